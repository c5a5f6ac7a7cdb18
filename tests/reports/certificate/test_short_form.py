"""The short form: two pages at most, with everything that a certificate must hold."""

import re
from decimal import Decimal
from itertools import combinations

import pytest

from engine.problems import Refusal
from reports.documents import certificate_pdf
from reports.signing.page_text import read_pages
from reports.wording import describe
from reports.wording.phrases import Scientific
from tests.reports.certificate.cases import (
    ACCREDITED,
    ISSUE,
    LETTERHEAD,
    adjusted_indicator,
    certificate_of,
    every_subrange_job,
    lacking,
    pairs_job,
    short_form,
    with_details,
    with_history,
    with_tests,
)
from tests.support import example_job

REPLACEMENT = ISSUE.changed(
    replaces="T-7", replacement_changes="The serial number", replacement_reason="A slip"
)
JOBS = {
    "pt100": (lambda: with_tests(example_job("th005-comparison")).changed(conformity={}), "es"),
    "sprt": (lambda: example_job("sprt-ar-to-zn"), "both"),
    "pairs": (lambda: pairs_job(conformity={"specification": "A", "rule": "four-way"}), "both"),
    "history": (lambda: with_history().changed(conformity={}), "es"),
    "indicator": (adjusted_indicator, "both"),
}


def pieces_of(pdf):
    return [[piece for line in page.lines for piece in line if piece.upright] for page in read_pages(pdf)]


def overlap(one, other):
    return (
        one.left < other.right - 0.1
        and other.left < one.right - 0.1
        and one.bottom < other.top
        and other.bottom < one.top
    )


@pytest.mark.parametrize("name", JOBS)
def test_it_fits_two_pages_of_letter_paper_with_every_figure_and_no_overprint(name):
    job, language = JOBS[name]
    job = short_form(with_details(job()).changed(cmc=[{"range_C": [-200, 200], "U_mK": 0.1}]))
    certificate = certificate_of(job, ACCREDITED.changed(language=language, paper="Letter"))
    pages = pieces_of(certificate_pdf(certificate))
    assert len(pages) <= 2
    for page in pages:
        assert all(39 < each.box.left < each.box.right < 612 - 39 and each.y > 20 for each in page)
        assert not [(a.text, b.text) for a, b in combinations(page, 2) if overlap(a.box, b.box)]
    text = " ".join(piece.text for page in pages for piece in page)
    assert not re.search(r"Incertidumb(?!re)", text)
    # These are attached but not printed: the first visit's change, and R(TPW) where the equation has none.
    figures = {
        key: value
        for key, value in certificate.figures().items()
        if not re.search("verdict|change_mK//1$|rtpw_ohm/.*/cvd", key)
    }

    def number(value):
        return certificate.voice.number(value).replace("\N{NO-BREAK SPACE}", " ")

    assert not [
        key
        for key, value in figures.items()
        if number(Decimal(value)) not in text and number(Scientific(Decimal(value))) not in text
    ]
    assert not [key for key in figures if key.startswith(("budget", "table"))]


def test_it_meets_the_checklist():
    job = short_form(with_details(example_job("th005-comparison")).changed(conformity={}))
    pages = pieces_of(certificate_pdf(certificate_of(job, issue=REPLACEMENT)))
    # The left column and then the right, so that a sentence reads on.
    text = " ".join(piece.text for page in pages for piece in sorted(page, key=lambda piece: piece.x > 300))
    assert not lacking(
        text,
        "Example Thermometry Laboratory 2 Example Avenue",
        "replaces certificate T-7",
        "Page 2 of 2",
        "End of the certificate",
        "Example Customer S.A. Address 1 Example Street",
        "No visible damage",
        "Date of receipt 2026-03-02",
        "Date of issue 2026-03-10",
        "Departures from the",
        "Place of calibration",
        "Relative humidity 41 % to 52 % Measuring current 1 mA Immersion depth 200 mm",
        "EX-25-001",
        "At the end",
        "W − Wr = a(W − 1) + b(W − 1)²",
        "Residuals of the fit",
        "Expanded uncertainty against temperature",
        "95.45 %",
        "Simple acceptance",
        "relate only to the item",
        "may not be reproduced",
        "Demo signer",
    )
    assert "Annex" not in text


def test_what_cannot_fit_is_refused_and_never_cut():
    certificate = certificate_of(short_form(every_subrange_job()), LETTERHEAD)
    with pytest.raises(Refusal) as refused:
        certificate_pdf(certificate)
    assert "Choose the full certificate" in describe(refused.value)
