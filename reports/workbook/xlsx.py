"""Sheets as an .xlsx file (ECMA-376).

openpyxl writes the package, the styles and the page set-up. The cells are written here, because openpyxl can
store a formula or its result but not both, and without the result Protected View shows an empty cell.
"""

import io
import math
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.header_footer import HeaderFooterItem
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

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
_NO_CELLS = re.compile(r"<sheetData\s*/>|<sheetData></sheetData>")


@dataclass(frozen=True)
class Cover:
    """What is true of the whole file. A status cell that reads one of `alarms` turns red."""

    title: str
    author: str
    paper: str
    alarms: tuple[str, ...]


def _escaped(text: str) -> str:
    return escape(_TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT]))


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


def _text_xml(runs: Sequence[Run], style: Style) -> str:
    if all(run.shape == "upright" for run in runs):
        return f'<t xml:space="preserve">{_escaped("".join(run.text for run in runs))}</t>'
    role = style.role
    font = (
        f'<sz val="{FONT_PT.get(role, PLAIN_PT):g}"/><color rgb="{_INKS.get(role, "FF000000")}"/>'
        f'<rFont val="{_FONT}"/>'
    )
    shapes = {"upright": "", "italic": "<i/>", "subscript": '<vertAlign val="subscript"/>'}
    bold = "<b/>" if role in _BOLD else ""
    return "".join(
        f'<r><rPr>{bold}{shapes[run.shape]}{font}</rPr><t xml:space="preserve">{_escaped(run.text)}</t></r>'
        for run in runs
    )


def _cell_xml(address: str, style_id: int, entry: Entry) -> str:
    start, value = f'<c r="{address}" s="{style_id}"', entry.value
    if entry.runs:
        return f'{start} t="inlineStr"><is>{_text_xml(entry.runs, entry.style)}</is></c>'
    if value is None or (value == "" and not entry.formula):
        return f"{start}/>"
    formula = f"<f>{escape(entry.formula)}</f>" if entry.formula else ""
    if isinstance(value, str):
        return f'{start} t="str">{formula}<v>{_escaped(value)}</v></c>'
    if not math.isfinite(value):
        return f'{start} t="e">{formula}<v>#NUM!</v></c>'
    return f"{start}>{formula}<v>{float(value) + 0.0!r}</v></c>"


def _cells_xml(
    sheet: Sheet, worksheet: Worksheet, widths: list[float], heights_pt: list[float], ids: dict[Style, int]
) -> str:
    """The sheet's rows, and after them its merged cells, as the schema orders them."""
    rows, merged = [], []
    for number, (row, height_pt) in enumerate(zip(sheet.rows, heights_pt, strict=True), 1):
        rows.append(f'<row r="{number}" ht="{height_pt}" customHeight="1">')
        for column, entry in sorted(row.items()):
            style = entry.style
            if style.role == "header":
                style = replace(style, is_text=layout.heads_text(sheet, number, column))
            if (style_id := ids.get(style)) is None:
                style_id = ids[style] = _style_id(worksheet, style)
            address = f"{column_letters(column)}{number}"
            rows.append(_cell_xml(address, style_id, entry))
            if (columns := layout.merged_columns(entry, widths)) > 1:
                others = [f"{column_letters(column + at)}{number}" for at in range(1, columns)]
                rows += [f'<c r="{other}" s="{style_id}"/>' for other in others]
                merged.append(f'<mergeCell ref="{address}:{others[-1]}"/>')
        rows.append("</row>")
    merges = f"<mergeCells>{''.join(merged)}</mergeCells>" if merged else ""
    return f"<sheetData>{''.join(rows)}</sheetData>{merges}"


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
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = _printable(cover.title), _printable(cover.author)
    ids: dict[Style, int] = {}
    parts = {}
    for number, sheet in enumerate(sheets, 1):
        worksheet, widths = book.create_sheet(sheet.name), layout.column_widths(sheet)
        heights_pt = [layout.row_height_pt(row, widths) for row in sheet.rows]
        _set_up(worksheet, sheet, widths, cover)
        _colour_alarms(worksheet, sheet, cover)
        for row in layout.page_starts(sheet, widths, heights_pt):
            worksheet.row_breaks.append(Break(id=row - 1))
        extent = f'<dimension ref="A1:{column_letters(len(widths))}{len(sheet.rows)}"/>'
        parts[f"xl/worksheets/sheet{number}.xml"] = (
            extent,
            _cells_xml(sheet, worksheet, widths, heights_pt, ids),
        )
    empty, filled = io.BytesIO(), io.BytesIO()
    book.save(empty)
    with zipfile.ZipFile(empty) as source, zipfile.ZipFile(filled, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            if name in parts:
                extent, cells = parts[name]
                before, after = _NO_CELLS.split(content.decode())
                content = (re.sub(r"<dimension [^>]*>", extent, before) + cells + after).encode()
            target.writestr(name, content)
    return filled.getvalue()
