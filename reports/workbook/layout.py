"""Widths and heights that show every cell whole. An .xlsx file must state them: no reader works them out."""

import math
import textwrap
from itertools import pairwise

from reports.workbook.sheets import ACROSS, Entry, Sheet

# Widths are in digits of the sheet's font, heights in points.
_NARROWEST, _WIDEST = 7.0, 48.0
_NARROWEST_SHEET = 80.0
_PADDING = 2.5
_INDENT = 2.0
_LINE_PT = 13.0
_WIDEST_UPRIGHT = 150.0
_DIGIT_PT = 5.25
# What is left of the smaller of A4 and Letter inside the margins, upright and on its side.
_PAGE_PT = {False: (523.0, 705.0), True: (720.0, 508.0)}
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
            last, length = column + entry.columns - 1, 0 if shares else _shown_length(entry) + _PADDING
            if length >= needed.get(last, 0):
                needed[last] = length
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
            room = max(1, int((width - 2 - _INDENT * entry.style.indent) / 0.95 / scale))
            lines = sum(
                1 if len(line) <= room else len(textwrap.wrap(line, room)) for line in entry.value.split("\n")
            )
            height = max(height, lines * _LINE_PT * scale)
    return min(409.0, round(height + 2, 1))  # Excel's limit


def is_landscape(widths: list[float]) -> bool:
    return sum(widths) > _WIDEST_UPRIGHT


def page_starts(sheet: Sheet, widths: list[float], heights_pt: list[float]) -> list[int]:
    """The rows of those headings that would else be parted from their tables, once fitted to the width."""
    if sheet.frozen_rows:  # one table, whose header every page repeats
        return []
    page_width_pt, page_height_pt = _PAGE_PT[is_landscape(widths)]
    room_pt = page_height_pt * max(1.0, _DIGIT_PT * sum(widths) / page_width_pt)
    headings = [at for at, row in enumerate(sheet.rows) if 1 in row and row[1].style.role == "heading"]
    starts, top = [], 0
    for heading, end in pairwise([*headings, len(sheet.rows)]):
        if heading != headings[0] and sum(heights_pt[top:end]) > room_pt:
            starts.append(heading + 1)
            top = heading
    return starts


def heads_text(sheet: Sheet, row: int, column: int) -> bool:
    """Whether a header stands over words, which are set to the left, rather than numbers."""
    below = (each[column] for each in sheet.rows[row:] if column in each)
    filled = (each for each in below if each.value is not None and each.style.role not in ACROSS)
    return next((each.style.is_text for each in filled), False)
