"""Making workbooks, having LibreOffice recalculate them, and finding figures in them as a reader would."""

import datetime
import io
import subprocess
import zipfile

import openpyxl
from lxml import etree
from python_calamine import CalamineWorkbook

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
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = {
        name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names
    }
    return {
        name: [[None if each == "" else each for each in row] for row in rows]
        for name, rows in sheets.items()
    }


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
    book = opened(content, read_only=True)
    rows = list(book[sheet].iter_rows())
    header = next(labels for row in rows if column in (labels := [cell.value for cell in row]))
    below = iter(rows)
    for label in path:
        row = next(row for row in below if row[0].value == label)
    cell = row[header.index(column)]
    assert cell.fill.fgColor.rgb == "FFFFFBE0", "it should be marked as an input"
    part = f"xl/worksheets/sheet{book.sheetnames.index(sheet) + 1}.xml"

    def typed(xml):
        tree = etree.fromstring(xml)
        (value,) = tree.find(f".//{{*}}c[@r='{cell.coordinate}']")  # and so no formula
        value.text = repr(change(cell.value))
        return etree.tostring(tree)

    return with_parts_changed(content, lambda name, xml: typed(xml) if name == part else xml)


def with_parts_changed(content, change):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(name, source.read(name)))
    return changed.getvalue()
