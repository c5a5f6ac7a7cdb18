"""Widths and heights that show every cell whole. An .xlsx file must state them: no reader works them out."""

import math
import textwrap

from reports.workbook.sheets import ACROSS, Entry, Sheet

# Widths are in digits of the sheet's font, heights in points.
_NARROWEST, _WIDEST = 7.0, 44.0
_NARROWEST_SHEET = 80.0
_PADDING = 2.0
_INDENT = 2.0
_LINE_PT = 13.0
FONT_PT = {"title": 14.0, "heading": 11.0, "note": 9.0}
PLAIN_PT = 10.0


def _shown_length(entry: Entry) -> float:
    shown = entry.style.number_format
    if isinstance(entry.value, str):
        if entry.style.role == "header":
            return max((len(word) for word in entry.value.split()), default=0) + 0.5
        return max(len(line) for line in entry.value.split("\n")) * 0.95 + _INDENT * entry.style.indent
    if entry.value is None or not math.isfinite(entry.value):
        return 0
    if shown == "General":
        return 10
    if shown.startswith("["):
        return 8
    # One more than it needs now, for a sign or a digit that a changed input may bring.
    return len(shown) + 1 + (0 if "E" in shown else len(f"{abs(entry.value):.0f}") - 1)


def column_widths(sheet: Sheet) -> list[float]:
    needed: dict[int, float] = {}
    for row in sheet.rows:
        for column, entry in row.items():
            shares = entry.style.role in ACROSS or entry.columns > 1
            last = column + entry.columns - 1
            needed[last] = max(needed.get(last, 0), 0 if shares else _shown_length(entry) + _PADDING)
    widths = [min(_WIDEST, max(_NARROWEST, needed.get(column, 0))) for column in range(1, max(needed) + 1)]
    stretch = max(1.0, _NARROWEST_SHEET / sum(widths))
    return [round(width * stretch, 1) for width in widths]


def merged_columns(entry: Entry, widths: list[float]) -> int:
    return len(widths) if entry.style.role in ACROSS else entry.columns


def row_height_pt(row: dict[int, Entry], widths: list[float]) -> float:
    height = _LINE_PT
    for column, entry in row.items():
        if isinstance(entry.value, str):
            scale = FONT_PT.get(entry.style.role, PLAIN_PT) / PLAIN_PT
            width = sum(widths[column - 1 : column - 1 + merged_columns(entry, widths)])
            room = max(1, int((width - 1 - _INDENT * entry.style.indent) / 0.95 / scale))
            lines = sum(
                1 if len(line) <= room else len(textwrap.wrap(line, room)) for line in entry.value.split("\n")
            )
            height = max(height, lines * _LINE_PT * scale)
    return min(409.0, round(height + 2, 1))  # Excel's limit
