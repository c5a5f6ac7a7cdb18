"""Sheets as an .xlsx file (ECMA-376).

openpyxl can store a formula or its result but not both, and without the result Protected View shows an empty
cell. So `cell_xml` writes the rows, and openpyxl does all the rest as usual.
"""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.header_footer import HeaderFooterItem
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from reports.workbook import layout
from reports.workbook.cell_xml import BOLD, FONT, NAVY, ink, rows_xml
from reports.workbook.formulas import literal
from reports.workbook.layout import FONT_PT, PLAIN_PT
from reports.workbook.sheets import ACROSS, Role, Sheet, Style, column_letters

_FILLS = {"header": "FFDDE4F0", "input": "FFFFFBE0", "certified": "FFF0F0F0"}
_PAPER = {"Letter": 1, "A4": 9}
_NO_CELLS = re.compile(r"<sheetData ?/>|<sheetData></sheetData>")


@dataclass(frozen=True)
class Cover:
    """What is true of the whole file. A status cell that reads one of `alarms` turns red."""

    title: str
    author: str
    paper: str
    alarms: tuple[str, ...]


@cache  # openpyxl takes long to make these
def _look(role: Role, is_text: bool, indented: bool) -> dict[str, Any]:
    """A cell's attributes, apart from its number format."""
    side = "center" if role == "status" else "left" if is_text else "right"
    # The indent parts words from the number in the column before them.
    indent = 0 if side != "left" or role in ACROSS else 3 if indented else 1
    look: dict[str, Any] = {
        "font": Font(FONT, FONT_PT.get(role, PLAIN_PT), b=role in BOLD, color=ink(role)),
        "alignment": Alignment(side, "center", wrap_text=is_text or role == "header", indent=indent),
        # Text stays text even when the reader edits the cell.
        "quotePrefix": is_text and role == "plain",
    }
    if role in _FILLS:
        look["fill"] = PatternFill("solid", fgColor=_FILLS[role])
    if role not in ACROSS:
        look["border"] = Border(bottom=Side("thin", NAVY if role == "header" else "FFD9D9D9"))
    return look


def _style_id(worksheet: Worksheet, style: Style) -> int:
    cell = WriteOnlyCell(worksheet)
    for name, value in _look(style.role, style.is_text, style.indent).items():
        setattr(cell, name, value)
    cell.number_format = style.number_format
    return int(cell.style_id)


class _BookWriter(ExcelWriter):
    """Lets openpyxl write each sheet with no cells, and puts our own rows in."""

    def __init__(self, book: Workbook, package: zipfile.ZipFile, rows: Mapping[str, str]) -> None:
        super().__init__(book, package)
        self._package, self._rows = package, rows

    def write_worksheet(self, ws: Any) -> None:
        writer = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        before, after = _NO_CELLS.split(writer.read().decode())
        self._package.writestr(ws.path.removeprefix("/"), before + self._rows[ws.title] + after)
        self.manifest.append(ws)
        # openpyxl looks at these next. Our sheets have no pictures and no links.
        ws._drawing = ws._rels = None


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _set_up(worksheet: Worksheet, sheet: Sheet, widths: list[float], cover: Cover) -> None:
    for column, width in enumerate(widths, 1):
        worksheet.column_dimensions[column_letters(column)].width = width
    corner = f"{column_letters(len(widths))}{len(sheet.rows)}"
    worksheet.calculate_dimension = lambda: f"A1:{corner}"  # type: ignore[method-assign]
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
    rows, style_id = {}, cache(partial(_style_id, Worksheet(book)))
    for sheet in sheets:
        worksheet, widths = book.create_sheet(sheet.name), layout.column_widths(sheet)
        heights_pt = [layout.row_height_pt(row, widths) for row in sheet.rows]
        _set_up(worksheet, sheet, widths, cover)
        _colour_alarms(worksheet, sheet, cover)
        for row in layout.page_starts(sheet, widths, heights_pt):
            worksheet.row_breaks.append(Break(id=row - 1))
        rows[worksheet.title] = rows_xml(sheet, widths, heights_pt, style_id)
    file = io.BytesIO()
    _BookWriter(book, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1), rows).save()
    return file.getvalue()
