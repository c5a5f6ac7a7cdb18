"""A sheet's cells as SpreadsheetML (ECMA-376 part 1, 18.3), each formula with its result.

The XML is joined as text, because building a tree of ten thousand cells takes several times as long.
"""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from html import escape

from reports.wording.phrases import Run
from reports.workbook import layout
from reports.workbook.sheets import Entry, Sheet, Style, column_letters

FONT = "Arial"
NAVY, _GREY = "FF1A3366", "FF555555"
BOLD = ("title", "heading", "header", "total", "status")
_INKS = {
    "title": NAVY,
    "heading": NAVY,
    "note": _GREY,
    "part": _GREY,
    "input": "FF0000CC",
    "certified": "FF444444",
}
_SHAPES = {"upright": "", "italic": "<i/>", "subscript": '<vertAlign val="subscript"/>'}
_LONGEST_TEXT = 32_767
# What XML cannot hold, and text that looks like the escape for it (ECMA-376 part 1, 22.9.2.19).
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def ink(role: str) -> str:
    """The colour of the text in a cell of this role."""
    return _INKS.get(role, "FF000000")


def _escaped(text: str) -> str:
    return escape(_TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT]), quote=False)


def _text(text: str) -> str:
    return f'<t xml:space="preserve">{_escaped(text)}</t>'


@lru_cache(maxsize=4096)
def _rich_text(runs: tuple[Run, ...], role: str) -> str:
    if all(run.shape == "upright" for run in runs):
        return _text("".join(run.text for run in runs))
    bold, size = "<b/>" * (role in BOLD), layout.FONT_PT.get(role, layout.PLAIN_PT)
    font = f'<sz val="{size:g}"/><color rgb="{ink(role)}"/><rFont val="{FONT}"/>'
    return "".join(f"<r><rPr>{bold}{_SHAPES[run.shape]}{font}</rPr>{_text(run.text)}</r>" for run in runs)


def _rest_of_cell(entry: Entry) -> str:
    """What follows the cell's address and style: its text, or its formula and the result."""
    value = entry.value
    if entry.runs:
        return f' t="inlineStr"><is>{_rich_text(entry.runs, entry.style.role)}</is></c>'
    if not entry.formula and (value is None or value == ""):
        return "/>"
    formula = f"<f>{escape(entry.formula, quote=False)}</f>" if entry.formula else ""
    if isinstance(value, str):
        return f' t="str">{formula}<v>{_escaped(value)}</v></c>'
    if value is None or math.isfinite(value):
        return f">{formula}<v>{float(value or 0)!r}</v></c>"
    return f' t="e">{formula}<v>#NUM!</v></c>'


def rows_xml(
    sheet: Sheet, widths: list[float], heights_pt: Sequence[float], style_id: Callable[[Style], int]
) -> str:
    """The elements `sheetData` and `mergeCells`."""
    parts, merged = ["<sheetData>"], []
    for row, (entries, height_pt) in enumerate(zip(sheet.rows, heights_pt, strict=True), 1):
        parts.append(f'<row r="{row}" ht="{height_pt}" customHeight="1">')
        for column, entry in sorted(entries.items()):
            style = entry.style
            if style.role == "header":
                style = style._replace(is_text=layout.heads_text(sheet, row, column))
            address, its_style = f"{column_letters(column)}{row}", style_id(style)
            parts.append(f'<c r="{address}" s="{its_style}"{_rest_of_cell(entry)}')
            if (columns := layout.merged_columns(entry, widths)) > 1:
                others = [f"{column_letters(column + at)}{row}" for at in range(1, columns)]
                parts += [f'<c r="{other}" s="{its_style}"/>' for other in others]
                merged.append(f'<mergeCell ref="{address}:{others[-1]}"/>')
        parts.append("</row>")
    parts.append("</sheetData>")
    if merged:
        parts += [f'<mergeCells count="{len(merged)}">', *merged, "</mergeCells>"]
    return "".join(parts)
