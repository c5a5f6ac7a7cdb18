"""Making workbooks, having LibreOffice recalculate them, and finding figures in them as a reader would."""

import datetime
import io
import subprocess

import openpyxl

from engine.compute import compute
from reports.certificate.build import build_certificate
from reports.letterhead import Issue, Letterhead
from reports.workbook.build import workbook
from tests.support import require_program

# Without this, LibreOffice keeps the stored results.
_ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>
"""


def made(job, **letterhead):
    result = compute(job)
    issue = Issue(number="R&D-0001", date=datetime.date(2026, 3, 10))
    certificate = build_certificate(job, result, issue, Letterhead(name="Made-up Laboratory", **letterhead))
    return workbook(job, result, certificate)


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def values(content):
    """Each sheet's rows of stored values, by its name."""
    return {sheet.title: list(sheet.values) for sheet in opened(content, data_only=True, read_only=True)}


def recalculated(workbooks, folder):
    """All in one run, since LibreOffice is slow to start."""
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(_ALWAYS_RECALCULATE, "utf-8")
    for name, content in workbooks.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    command = [require_program("soffice"), f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", "out", *(f"{name}.xlsx" for name in workbooks)]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: values((folder / "out" / f"{name}.xlsx").read_bytes()) for name in workbooks}


def table_under(rows, first_label):
    """The rows under the first header that starts with this label, as far as a blank one, by column."""
    start = next(number for number, row in enumerate(rows) if row and row[0] == first_label)
    found = []
    for row in rows[start + 1 :]:
        if all(each is None for each in row):
            break
        found.append(dict(zip(rows[start], row, strict=False)))
    return found


def typed_over(content, sheet, path, column, change):
    """The workbook after a reader has changed one input. `path` is the labels that lead down to its row."""
    book = opened(content)
    rows = iter(book[sheet].iter_rows())
    header = next(row for row in book[sheet].iter_rows() if column in [cell.value for cell in row])
    for label in path:
        row = next(row for row in rows if row[0].value == label)
    cell = row[[each.value for each in header].index(column)]
    assert cell.fill.fgColor.rgb == "FFFFFBE0", "it should be marked as an input"
    cell.value = change(cell.value)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
