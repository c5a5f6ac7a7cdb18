"""Pages that show other figures than their attachments: of release 1.0.0, and of today's layouts."""

import io
import json
import re
from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from engine.compute import compute
from engine.job import Conformity
from laboratory.audit.verification import verify
from reports.certificate.build import build_certificate
from reports.documents import read_attachments
from reports.edition_changes import as_issued
from reports.page_check import check
from reports.page_check.rows import numbers_in
from reports.signing.page_text import read_pages
from tests.release_fixtures import RELEASES
from tests.reports.certificate.cases import LETTERHEAD, documents_of
from tests.reports.signing.documents import add_note, appended
from tests.reports.workbook.jobs import every_job
from tests.support import example_job

FIRST = RELEASES / "1.0.0"


def _judged(**presentation):
    job = every_job()["industrial"]
    return job.changed(
        conformity=Conformity(specification="AA", rule="four-way"),
        conditions=job.conditions.changed(remarks="Fail: the customer's word, and no verdict"),
        presentation=job.presentation.changed(**presentation),
    )


def _made(job, **letterhead):
    return documents_of(job, LETTERHEAD.changed(**letterhead))[0]


def _short(name):
    job = example_job(name)
    return _made(job.changed(presentation=job.presentation.changed(style="short")))


MAKERS = {
    "first-fixed-points": (FIRST / "certificates" / "T-002.pdf").read_bytes,
    "first-comparison": (FIRST / "certificates" / "T-003.pdf").read_bytes,
    "first-conformity": (FIRST.parents[1] / "pages" / "conformity-by-1.0.0.pdf").read_bytes,
    "conformity": lambda: _made(_judged(), language="both", decimal_sign=","),
    "fixed-points": lambda: _made(example_job("sprt-ar-to-zn")),
    "short": lambda: _made(_judged(style="short"), language="es", decimal_sign=","),
    "short-fixed-points": lambda: _short("sprt-ar-to-zn"),
    "indicator": lambda: _made(every_job()["adjusted-indicator"]),
    "every-part": lambda: _made(every_job()["whole-comparison"]),
    "short-pairs": lambda: _short("inm-least-squares"),
}


@cache
def document(name):
    pdf = MAKERS[name]()
    attached = read_attachments(pdf)
    job = as_issued(attached.job)
    return pdf, attached, build_certificate(job, compute(job), attached.issue, attached.letterhead)


def findings(name, change, monkeypatch, **attachment_changes):
    """After `change` has edited the pieces of the pages' lines."""
    pdf, attached, certificate = document(name)
    pages = read_pages(pdf)
    change([line for page in pages for line in page.lines])
    monkeypatch.setattr(check, "read_pages", lambda _pdf: pages)
    if attached.page_digests:  # as a careful forger would
        attached = replace(attached, page_digests=tuple(page.digest for page in pages))
    found = check.page_findings(pdf, replace(attached, **attachment_changes), certificate)
    return {each.code.removeprefix("verify.") for each in found}


def rows_of_numbers(lines):
    """The cells of each table row that has three decimal numbers or more."""
    rows = (
        [piece for piece in line if re.fullmatch(r"−?[\d\u202f]+[.,][\d\u202f]+", piece.text)]
        for line in lines
    )
    return [cells for cells in rows if len(cells) > 2 and len({cell.size for cell in cells}) == 1]


def test_numbers_are_read_as_they_are_printed():
    text = "t90 −1\u202f234,567\u202f8\t−5.775 × 10⁻⁷\t∞\t0.50†"
    assert numbers_in(text) == [Decimal(each) for each in ("-1234.5678", "-5.775e-7", "inf", "0.5")]


@pytest.mark.parametrize("name", MAKERS)
def test_a_sound_certificate_is_not_accused(name):
    assert check.page_findings(*document(name)) == []


@pytest.mark.parametrize("name", ["first-fixed-points", "first-comparison", "conformity", "short"])
@pytest.mark.parametrize("where", [0.0, 0.3, 0.6, 0.99])
def test_a_changed_digit_and_swapped_values_anywhere(name, where, monkeypatch):
    def cells(lines):
        rows = [row for row in rows_of_numbers(lines) if numbers_in(row[-1].text) != numbers_in(row[-2].text)]
        return rows[int(where * len(rows))]

    def change_digit(lines):
        cell = cells(lines)[-2]
        cell.text = cell.text[:-1] + str((int(cell.text[-1]) + 1) % 10)

    def swap(lines):
        *_others, a, b = cells(lines)
        a.text, b.text = b.text, a.text

    assert findings(name, change_digit, monkeypatch) == findings(name, swap, monkeypatch) == {"row_missing"}


@pytest.mark.parametrize("name", ["first-conformity", "conformity", "short"])
@pytest.mark.parametrize(("ending", "code"), [("(?= /|$)", "row_missing"), (":", "verdict_differs")])
def test_a_changed_verdict(name, ending, code, monkeypatch):
    def change(lines):
        word = re.compile(f"^(Cumple|No cumple)( condicionalmente)?(?={ending})")
        piece = next(piece for line in lines for piece in line if word.search(piece.text))
        piece.text = word.sub("Cumple" if piece.text.startswith("No") else "No cumple", piece.text)

    assert findings(name, change, monkeypatch) == {code}


@pytest.mark.parametrize("name", ["first-comparison", "fixed-points"])
def test_attachments_that_belong_to_another_certificate(name, monkeypatch):
    _pdf, attached, _certificate = document(name)
    result = json.loads(json.dumps(attached.result))
    result["points"][1]["resistance_ohm"] += 0.01
    other_dcc = document("short")[1].dcc
    other_job = attached.job.changed(thermometer=attached.job.thermometer.changed(serial="ANOTHER-7"))
    assert findings(name, list, monkeypatch, result=result) == {"attachment_differs"}
    assert findings(name, list, monkeypatch, dcc=other_dcc) == {"attachment_differs"}
    assert findings(name, list, monkeypatch, job=other_job) == {"text_missing"}


def drawn_over(pdf, page, x, y, text):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    font = generic.DictionaryObject({generic.NameObject("/BaseFont"): generic.NameObject("/Helvetica")})
    fonts = generic.DictionaryObject({generic.NameObject("/Added"): writer.add_object(font)})
    content = f"q 1 g {x} {y - 2} 50 10 re f 0 g BT /Added 8 Tf {x} {y} Td ({text}) Tj ET Q".encode()
    writer.add_stream_to_page(
        page,
        writer.add_object(generic.StreamObject(stream_data=content)),
        generic.DictionaryObject({generic.NameObject("/Font"): fonts}),
    )
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize("name", ["first-fixed-points", "short"])
def test_a_figure_that_is_painted_over(name):
    pdf = document(name)[0]
    page, cell = next(
        (number, row[0]) for number, page in enumerate(read_pages(pdf)) for row in rows_of_numbers(page.lines)
    )
    found = verify(drawn_over(pdf, page, cell.x, cell.y, "12.345"))
    assert (found.pages_agree, found.passed, found.as_data()["pages_agree"]) == (False, False, False)

    def note_over_it(writer):
        add_note(writer)
        note = writer.find_page_for_modification(0)[0].get_object()["/Annots"][-1].get_object()
        note["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 595, 842)))

    assert "verify.covered" in [each.code for each in verify(appended(pdf, note_over_it)).page_findings]


def test_any_changed_word_of_a_new_certificate():
    pdf, attached, certificate = document("short")
    (finding,) = check.page_findings(drawn_over(pdf, 0, 5, 5, "Accredited"), attached, certificate)
    assert (finding.code, finding.values) == ("verify.page_differs", {"page": 1})
