import io
import subprocess
import zipfile

import pytest

from drivers.files.cells import workbooks
from reports.wording import describe
from tests.drivers.files.forms import COMPARISON, cause, columns, essentials, imported, refusal, workbook
from tests.support import DATA, example_job, require_program

HEADER = ["Point", "I (mA)", "R (Ω)"]
TABLE = [HEADER, ["TPW", 1, 25.51], ["Sn", 1, 48.26]]


def zipped(parts):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_libreoffices_formats(tmp_path, kind):
    command = [
        require_program("soffice"),
        f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
        "--headless",
    ]
    original = DATA / "files" / "in-sn-workbook.xlsx"
    subprocess.run(
        [*command, "--convert-to", kind, "--outdir", tmp_path, original], check=True, capture_output=True
    )
    found = imported((tmp_path / f"in-sn-workbook.{kind}").read_bytes())
    assert essentials(found) == essentials(example_job("inm-in-sn"))
    assert (found.readings[0].line, str(found.readings[0].time)) == (4, "2026-03-03 09:30:00")


def test_of_two_likely_sheets_neither_is_taken_unasked():
    content = workbook({"Cover": [["Made up"]], "Monday": TABLE, "Tuesday": [HEADER, ["In", 1, 41.03]]})
    assert refusal(imported, content).choices == ("Monday", "Tuesday", "*")
    assert columns(imported(content, sheet="tuesday"), "point") == [("In",)]
    assert cause(refusal(imported, content, sheet="Friday")) == "no_such_sheet"


def test_a_hidden_sheet_is_passed_over():
    content = workbook(
        {"New": TABLE, "Old": TABLE[:2]}, lambda book: setattr(book["Old"], "sheet_state", "hidden")
    )
    assert len(imported(content).readings) == 2


def test_merged_labels_hold_for_their_rows():
    def merge(book):
        book.active.merge_cells("A2:A3")
        book.active.merge_cells("B2:B3")

    content = workbook({"Data": [HEADER, ["TPW", 1, 25.51], [None, None, 25.52]]}, merge)
    assert columns(imported(content), "point", "current_mA") == [("TPW", 1)] * 2


@pytest.mark.parametrize("failed", ["#DIV/0!", "=1/3"])
def test_an_error_or_an_uncomputed_formula_is_not_a_blank(failed):
    content = workbook({"Data": [["Point", "P1 ratio", "unit ratio", "P1 ratio"], [80, 1.31, 1.32, failed]]})
    problem = refusal(imported, content, COMPARISON)
    assert (cause(problem), problem.place.line) == ("no_result", 2)


def test_a_workbook_is_measured_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(workbooks, "UNPACKED_LIMIT_MB", 1)
    assert cause(refusal(imported, zipped({"xl/workbook.xml": b" " * 1_000_001}))) == "unpacks_too_large"


def test_a_stray_cell_far_away_is_refused_before_memory_is_set_aside():
    far = workbook({"Data": TABLE}, lambda book: book.active.cell(1_048_576, 16_384, "x"))
    row = '<table:table-row table:number-rows-repeated="1000000">'
    cell = '<table:table-cell office:value="1" table:number-columns-repeated="900"/>'
    for content in (far, zipped({"content.xml": f"<table:table>{row}{cell}"})):
        assert cause(refusal(imported, content)) == "too_many_sheet_cells"


def test_damaged_and_foreign_files_are_refused():
    whole = workbook({"Data": TABLE})
    for content in (
        whole[: len(whole) // 2],
        b"\xd0\xcf\x11\xe0" + bytes(600),
        zipped({"xl/workbook.xml": "<"}),
    ):
        assert cause(refusal(imported, content)) == "broken_workbook"
    assert cause(refusal(imported, zipped({"word/document.xml": "<a/>"}))) == "not_a_table"


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_hidden_row_is_read_and_told_of(tmp_path, kind):
    def hide(book):
        book["In & Sn"].row_dimensions[3].hidden = True

    path = tmp_path / "hidden.xlsx"
    path.write_bytes(workbook({"In & Sn": [*TABLE, ["TPW", 1, 25.52]]}, hide))
    if kind == "ods":
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [require_program("soffice"), profile, "--headless", "--convert-to", kind, path]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    found = imported(path.with_suffix(f".{kind}").read_bytes())
    assert columns(found, "resistance_ohm") == [(25.51,), (48.26,), (25.52,)]
    assert list(map(describe, found.notes)) == [
        "Lines that are hidden in the sheet, and were read all the same: 3."
    ]
