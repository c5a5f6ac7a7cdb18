"""Sheets as an .xlsx file (ECMA-376).

openpyxl can store a formula or its result but not both, and without the result Protected View shows an empty
cell. So its writer is extended by one step, which writes the rows. It does all the rest as usual.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lxml.etree import Element, SubElement, _Element
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.dimensions import SheetDimension
from openpyxl.worksheet.header_footer import HeaderFooterItem
from openpyxl.worksheet.merge import MergeCell, MergeCells
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from reports.wording.phrases import Run
from reports.workbook import layout
from reports.workbook.formulas import literal
from reports.workbook.layout import FONT_PT, PLAIN_PT
from reports.workbook.sheets import ACROSS, Entry, Sheet, Style, column_letters

_FONT = "Arial"
_NAVY, _GREY = "FF1A3366", "FF555555"
_INKS = {
    "title": _NAVY,
    "heading": _NAVY,
    "note": _GREY,
    "part": _GREY,
    "input": "FF0000CC",
    "certified": "FF444444",
}
_FILLS = {"header": "FFDDE4F0", "input": "FFFFFBE0", "certified": "FFF0F0F0"}
_BOLD = ("title", "heading", "header", "total", "status")
_PAPER = {"Letter": 1, "A4": 9}
_LONGEST_TEXT = 32_767
# What XML cannot hold, and text that looks like the escape for it (ECMA-376 part 1, 22.9.2.19).
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_KEEP_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}


@dataclass(frozen=True)
class Cover:
    """What is true of the whole file. A status cell that reads one of `alarms` turns red."""

    title: str
    author: str
    paper: str
    alarms: tuple[str, ...]


def _escaped(text: str) -> str:
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT])


def _style_id(worksheet: Worksheet, style: Style) -> int:
    role, cell = style.role, WriteOnlyCell(worksheet)
    cell.font = Font(_FONT, FONT_PT.get(role, PLAIN_PT), b=role in _BOLD, color=_INKS.get(role, "FF000000"))
    if role in _FILLS:
        cell.fill = PatternFill("solid", fgColor=_FILLS[role])
    if role not in ACROSS:
        cell.border = Border(bottom=Side("thin", _NAVY if role == "header" else "FFD9D9D9"))
    side = "center" if role == "status" else "left" if style.is_text else "right"
    # The indent parts words from the number in the column before them.
    indent = 0 if side != "left" or role in ACROSS else 3 if style.indent else 1
    cell.alignment = Alignment(side, "center", wrap_text=style.is_text or role == "header", indent=indent)
    cell.number_format = style.number_format
    # Text stays text even when the reader edits the cell.
    cell.quotePrefix = style.is_text and role == "plain"
    return int(cell.style_id)


def _add_text(parent: _Element, runs: Sequence[Run], role: str) -> None:
    if all(run.shape == "upright" for run in runs):
        SubElement(parent, "t", _KEEP_SPACES).text = _escaped("".join(run.text for run in runs))
        return
    for run in runs:
        element = SubElement(parent, "r")
        font = SubElement(element, "rPr")
        if role in _BOLD:
            SubElement(font, "b")
        if run.shape == "italic":
            SubElement(font, "i")
        elif run.shape == "subscript":
            SubElement(font, "vertAlign", val="subscript")
        SubElement(font, "sz", val=f"{FONT_PT.get(role, PLAIN_PT):g}")
        SubElement(font, "color", rgb=_INKS.get(role, "FF000000"))
        SubElement(font, "rFont", val=_FONT)
        SubElement(element, "t", _KEEP_SPACES).text = _escaped(run.text)


def _fill(cell: _Element, entry: Entry) -> None:
    """Put the text in the cell, or the formula and its result."""
    value = entry.value
    if entry.runs:
        cell.set("t", "inlineStr")
        _add_text(SubElement(cell, "is"), entry.runs, entry.style.role)
        return
    if entry.formula:
        SubElement(cell, "f").text = entry.formula
    elif value is None or value == "":
        return
    if isinstance(value, str):
        cell.set("t", "str")
        SubElement(cell, "v").text = _escaped(value)
    elif value is None or math.isfinite(value):
        SubElement(cell, "v").text = repr(float(value or 0))
    else:
        cell.set("t", "e")
        SubElement(cell, "v").text = "#NUM!"


@dataclass(frozen=True)
class _LaidOut:
    sheet: Sheet
    widths: list[float]
    heights_pt: list[float]


class _SheetWriter(WorksheetWriter):
    """Takes the cells from our own sheet, since openpyxl's cells have no place for a formula's result."""

    def __init__(self, worksheet: Worksheet, content: _LaidOut, style_ids: dict[Style, str]) -> None:
        super().__init__(worksheet, io.BytesIO())
        self._worksheet, self._content, self._style_ids = worksheet, content, style_ids
        self._stream: Any = self.xf
        self._merged: list[MergeCell] = []

    def write_dimensions(self) -> None:
        corner = f"{column_letters(len(self._content.widths))}{len(self._content.sheet.rows)}"
        self._stream.send(SheetDimension(f"A1:{corner}").to_tree())

    def write_rows(self) -> None:
        file = self._stream.send(True)
        with file.element("sheetData"):
            for row in self._rows():
                file.write(row)
        self._stream.send(None)

    def write_merged_cells(self) -> None:
        if self._merged:
            self._stream.send(MergeCells(mergeCell=self._merged).to_tree())

    def _style(self, style: Style, row: int, column: int) -> str:
        if style.role == "header":
            style = replace(style, is_text=layout.heads_text(self._content.sheet, row, column))
        if (style_id := self._style_ids.get(style)) is None:
            style_id = self._style_ids[style] = str(_style_id(self._worksheet, style))
        return style_id

    def _rows(self) -> Iterator[_Element]:
        content = self._content
        for number, (entries, height_pt) in enumerate(
            zip(content.sheet.rows, content.heights_pt, strict=True), 1
        ):
            row = Element("row", r=str(number), ht=str(height_pt), customHeight="1")
            for column, entry in sorted(entries.items()):
                style_id = self._style(entry.style, number, column)
                address = f"{column_letters(column)}{number}"
                _fill(SubElement(row, "c", r=address, s=style_id), entry)
                if (columns := layout.merged_columns(entry, content.widths)) > 1:
                    others = [f"{column_letters(column + at)}{number}" for at in range(1, columns)]
                    for other in others:
                        SubElement(row, "c", r=other, s=style_id)
                    self._merged.append(MergeCell(f"{address}:{others[-1]}"))
            yield row


class _BookWriter(ExcelWriter):
    def __init__(self, book: Workbook, package: zipfile.ZipFile, contents: Mapping[str, _LaidOut]) -> None:
        super().__init__(book, package)
        self._package, self._contents = package, contents
        self._style_ids: dict[Style, str] = {}

    def write_worksheet(self, ws: Any) -> None:
        writer = _SheetWriter(ws, self._contents[ws.title], self._style_ids)
        writer.write()
        self._package.writestr(ws.path.removeprefix("/"), writer.read())
        self.manifest.append(ws)
        # openpyxl looks at these next. Our sheets have no pictures and no links.
        ws._drawing = ws._rels = None


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _set_up(worksheet: Worksheet, sheet: Sheet, widths: list[float], cover: Cover) -> None:
    for column, width in enumerate(widths, 1):
        worksheet.column_dimensions[column_letters(column)].width = width
    worksheet.sheet_view.showGridLines = False
    if sheet.frozen_rows:
        worksheet.freeze_panes = f"A{sheet.frozen_rows + 1}"
        worksheet.print_title_rows = f"{sheet.frozen_rows}:{sheet.frozen_rows}"
    worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page, margins = worksheet.page_setup, worksheet.page_margins
    page.orientation = "landscape" if layout.is_landscape(widths) else "portrait"
    page.paperSize, page.fitToWidth, page.fitToHeight = _PAPER[cover.paper], 1, 0
    margins.left = margins.right = margins.top = 0.5
    margins.bottom, margins.footer = 0.7, 0.3
    # In a footer, & starts a code, and the whole may have 255 characters.
    footer = worksheet.HeaderFooter.oddFooter = HeaderFooterItem()
    footer.left.text = _printable(cover.title)[:100].replace("&", "&&")
    footer.right.text = "&A   &P / &N"


def _colour_alarms(worksheet: Worksheet, sheet: Sheet, cover: Cover) -> None:
    statuses = [
        f"{column_letters(column)}{number}"
        for number, row in enumerate(sheet.rows, 1)
        for column, entry in row.items()
        if entry.style.role == "status"
    ]
    for alarm in cover.alarms if statuses else ():
        red = DifferentialStyle(font=Font(color="FFFFFFFF"), fill=PatternFill("solid", bgColor="FFB00020"))
        rule = Rule("cellIs", operator="equal", formula=[literal(alarm).text], dxf=red)
        worksheet.conditional_formatting.add(" ".join(statuses), rule)


def xlsx(sheets: Sequence[Sheet], cover: Cover) -> bytes:
    """The bytes of a workbook with these sheets, each set up for reading and printing."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = _printable(cover.title), _printable(cover.author)
    contents = {}
    for sheet in sheets:
        worksheet, widths = book.create_sheet(sheet.name), layout.column_widths(sheet)
        heights_pt = [layout.row_height_pt(row, widths) for row in sheet.rows]
        _set_up(worksheet, sheet, widths, cover)
        _colour_alarms(worksheet, sheet, cover)
        for row in layout.page_starts(sheet, widths, heights_pt):
            worksheet.row_breaks.append(Break(id=row - 1))
        contents[worksheet.title] = _LaidOut(sheet, widths, heights_pt)
    file = io.BytesIO()
    _BookWriter(book, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1), contents).save()
    return file.getvalue()
