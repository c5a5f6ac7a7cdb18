import re
import subprocess
import unicodedata
from decimal import Decimal

import numpy as np
import pytest

from engine.problems import Problem
from reports.pdf.blocks import Column, Facts, Notice, Paragraph, Plot, Series, Signatures, Signer, Table
from reports.pdf.document import render
from reports.pdf.pictures import check_picture, printable_picture
from reports.wording import describe
from tests.reports.certificate.cases import LETTERHEAD, page_texts, picture, text_of, words_with_boxes
from tests.support import require_program


def pdf_of(*blocks, letterhead=LETTERHEAD, **options):
    return render(blocks, letterhead, "Report", "R-1", **options).pdf


def test_a_long_table_repeats_its_header_and_loses_no_row():
    rows = [[f"row{index}", Decimal(index)] for index in range(150)]
    pages = page_texts(pdf_of(Table([Column("Name"), Column("Count")], rows, "Counts")))
    assert len(pages) > 2
    assert all("Name Count" in page for page in pages)
    assert all("Counts (continued)" in page for page in pages[1:])
    assert re.findall(r"row(\d+) \1\b", " ".join(pages)) == [str(index) for index in range(150)]


def test_a_column_is_aligned_on_its_decimal_sign():
    values = [Decimal("1.5"), Decimal("-123.456"), Decimal("22.25")]
    pdf = pdf_of(Table([Column("Name"), Column("Value")], [["x", value] for value in values]))
    right = {word: box[2] for word, box in words_with_boxes(pdf)}
    digit = 0.636 * 8  # DejaVu Sans, at 8 points
    assert right["22.25"] - right["1.5"] == pytest.approx(digit, abs=0.05)
    assert right["−123.456"] - right["1.5"] == pytest.approx(2 * digit, abs=0.05)


def test_text_longer_than_a_page_is_all_printed():
    words = [f"w{index}" for index in range(1500)]
    text = " ".join(words)
    for block in (
        Paragraph(text),
        Facts([("Label", text)]),
        Notice("Note", text),
        Table([Column("A")], [[text]]),
    ):
        assert re.findall(r"\bw\d+", text_of(pdf_of(block))) == words


@pytest.mark.parametrize(("paper", "size"), [("A4", "595.276 x 841.89"), ("Letter", "612 x 792")])
def test_paper(paper, size):
    pdf = pdf_of(Paragraph("x"), letterhead=LETTERHEAD.changed(paper=paper))
    assert (
        size
        in subprocess.run([require_program("pdfinfo"), "-"], input=pdf, capture_output=True).stdout.decode()
    )


@pytest.mark.parametrize(
    ("text", "number"), [("Lab 王", "U+738B"), ("שלום", "U+05E9"), ("a\x07b", "U+0007"), ("😀", "U+1F600")]
)
def test_a_character_that_cannot_be_printed_is_named(text, number):
    with pytest.raises(Problem) as raised:
        pdf_of(Paragraph(text))
    assert number in describe(raised.value)


def test_pasted_text_loses_only_its_invisible_marks():
    pasted = "\ufeff" + unicodedata.normalize("NFD", "Peña\u200b\tΩμέγα\r\nЖук")
    assert "Peña Ωμέγα Жук" in text_of(pdf_of(Paragraph(pasted)))


def test_more_letters_than_one_subset_of_a_font_holds_and_those_that_pdf_escapes():
    codes = [*range(0x21, 0x7F), *range(0xC0, 0x132), *range(0x3B1, 0x3CA), *range(0x410, 0x450)]
    words = [f"){chr(code)}\\(" for code in codes]
    assert len(codes) > 256
    assert " ".join(words) in text_of(pdf_of(Paragraph(" ".join(words))))


def test_a_letterhead_that_fills_the_page_is_refused():
    with pytest.raises(Problem, match="letterhead_too_long"):
        pdf_of(letterhead=LETTERHEAD.changed(address="line\n" * 60))


def test_each_signature_box_lies_between_its_role_and_its_name():
    signers = [Signer("technician", "First", "Alpha"), Signer("signer", "Second", "Beta")]
    rendered = render([Signatures(signers)], LETTERHEAD, "Report")
    boxes = dict(words_with_boxes(rendered.pdf))
    assert [box.name for box in rendered.boxes] == ["technician", "signer"]
    for box, signer in zip(rendered.boxes, signers, strict=True):
        left, bottom, _right, top = box.rect
        assert left == pytest.approx(boxes[signer.name][0], abs=0.1)
        assert boxes[signer.role][3] <= 841.89 - top < 841.89 - bottom <= boxes[signer.name][1]


def test_a_plot_of_a_long_log_stays_small_and_keeps_its_spike():
    y = np.zeros(200_000)
    y[123_457], y[5] = 70, np.nan
    pdf = pdf_of(Plot("x", "y", [Series(np.arange(y.size) / 1e5, y)]))
    assert len(pdf) < 80_000
    assert "60" in text_of(pdf).split()


@pytest.mark.parametrize("series", [[], [Series([5.0], [5.0], "points", error=[0.0])], [Series([], [])]])
def test_a_plot_with_next_to_nothing_still_has_its_axes(series):
    assert "Across" in text_of(pdf_of(Plot("Across", "Up", series)))


def test_pictures_become_opaque_rgb():
    assert printable_picture(picture("navy")).getpixel((0, 0)) == (255, 255, 255)
    large = printable_picture(picture("navy", (2800, 1400), "CMYK", "JPEG"))
    assert (large.mode, large.size) == ("RGB", (700, 350))


@pytest.mark.parametrize("content", [b"not a picture", picture("navy")[:200], picture("navy", kind="GIF")])
def test_a_bad_picture_is_a_problem(content):
    with pytest.raises(Problem, match="bad_picture"):
        check_picture(content)
