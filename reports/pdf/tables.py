"""Tables with numbers aligned on the decimal sign, and a header that is repeated on each page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.blocks import Column, Row, Table
from reports.pdf.fonts import em_width
from reports.pdf.lines import GREY, INK, RULE, SMALL, Line, Piece, Setter, Style, draw_rule, width_of
from reports.pdf.strips import Strip, at, gap, height_of, kept, rule, side_by_side
from reports.wording import N_
from reports.wording.phrases import Scientific, Value, say

_NUMBERS = (Decimal, Scientific, int)
_PADDING = 3.5  # on each side of a cell, in points
_INDENT = 8.0
_SIZES = (8.0, 7.5, 7.0, 6.5, 6.0)
_LONGEST_UNBROKEN = 14  # a word that is wider, in ems, may be broken
_SHORT_TABLE = 330  # points; one as short as this is never split
_SHORT_SMALL_TABLE = 120  # there are many of these, and each would leave part of a page empty


@dataclass
class _Measure:
    """What a column needs, in points."""

    least: float = 0.0
    natural: float = 0.0
    before_sign: float = 0.0
    after_sign: float = 0.0
    has_numbers: bool = False
    left: float = 0.0
    width: float = 0.0
    margin: float = 0.0  # on each side

    @property
    def sign_x(self) -> float:
        return self.left + (self.width - self.before_sign - self.after_sign) / 2 + self.before_sign

    def place(self, lines: Sequence[Line], indent: float = 0.0) -> list[tuple[float, Line]]:
        if self.has_numbers:
            return [(self.left + (self.width - width_of(line)) / 2, line) for line in lines]
        return at(self.left + indent, lines)


def _row_style(row: Row, size: float) -> Style:
    return Style(size, bold=row.strong, colour=GREY if row.indent else INK)


def _measure(setter: Setter, column: Column, index: int, rows: Sequence[Row], size: float) -> _Measure:
    measure = _Measure()
    texts: set[tuple[float, float]] = set()
    for row in rows:
        cell, style = row.cells[index], _row_style(row, size)
        if isinstance(cell, _NUMBERS):
            before, after = (size * em_width(half, style.font) for half in setter.voice.halves(cell))
            measure.before_sign = max(measure.before_sign, before)
            measure.after_sign = max(measure.after_sign, after)
            measure.has_numbers = index > 0 or measure.has_numbers or bool(column.symbol)
        elif cell:
            indent = _INDENT if row.indent and not index else 0.0
            natural = max(map(width_of, setter.lines(cell, style, inline=True)), default=0.0)
            texts.add((setter.widest_word(cell, style) + indent, natural + indent))
    # A column of dashes stands where numbers would.
    measure.has_numbers |= all(row.cells[index] in (None, "—") for row in rows)
    head = Style(size)
    symbol = max(map(width_of, setter.lines(column.symbol, head)), default=0.0)
    name = max(map(width_of, setter.lines(column.name, head)), default=0.0)
    fixed = max(measure.before_sign + measure.after_sign, symbol)
    words = max((setter.widest_word(column.name, head), *(least for least, _natural in texts)))
    measure.least = max(fixed, min(words, _LONGEST_UNBROKEN * size))
    measure.natural = max(
        (measure.least, min(name, _LONGEST_UNBROKEN * size), *(natural for _least, natural in texts))
    )
    return measure


def _share_out(measures: Sequence[_Measure], width: float) -> None:
    """Narrow columns get all that they want first, so that only the wide ones wrap."""
    spare = width - sum(measure.least + 2 * _PADDING for measure in measures)
    by_want = sorted(measures, key=lambda measure: measure.natural - measure.least)
    for served, measure in enumerate(by_want):
        extra = min(measure.natural - measure.least, max(spare, 0.0) / (len(by_want) - served))
        measure.width = measure.least + extra
        spare -= extra
    left, margin = 0.0, _PADDING + spare / len(measures) / 2
    for index, measure in enumerate(measures):
        # Words at the table's edge line up with its rules.
        measure.left = left + (_PADDING if index == 0 and not measure.has_numbers else margin)
        measure.margin = margin
        left += measure.width + 2 * margin


def _widen(span: Sequence[_Measure], word: float, size: float) -> None:
    """Make room for the widest word of the name that these columns share."""
    has = sum(each.least for each in span) + 2 * _PADDING * (len(span) - 1)
    for each in span:
        each.least += max(min(word, _LONGEST_UNBROKEN * size) - has, 0.0) / len(span)
        each.natural = max(each.natural, each.least)


def _fitted(setter: Setter, table: Table, rows: Sequence[Row], width: float) -> tuple[float, list[_Measure]]:
    spanned = {index for span in _spans(table.columns) if len(span) > 1 for index in span}
    columns = [
        replace(each, name="") if index in spanned else each for index, each in enumerate(table.columns)
    ]
    for size in _SIZES[2 if table.small else 0 :]:
        measures = [_measure(setter, column, i, rows, size) for i, column in enumerate(columns)]
        for span in _spans(table.columns):
            _widen(
                [measures[i] for i in span],
                setter.widest_word(table.columns[span[0]].name, Style(size)),
                size,
            )
        comfortable = (max(each.least, min(each.natural, 11 * size)) for each in measures)
        if sum(comfortable) + 2 * _PADDING * len(measures) <= width:
            break
    _share_out(measures, width)
    return size, measures


def _cell(
    setter: Setter, cell: Value | None, measure: _Measure, style: Style, indent: float
) -> list[tuple[float, Line]]:
    if cell is None:
        return []
    if isinstance(cell, _NUMBERS) and measure.has_numbers:
        before, after = setter.voice.halves(cell)
        x = measure.sign_x - style.size * em_width(before, style.font)
        return [(x, [Piece(before + after, style.font, style.size, 0, style.colour)])]
    return measure.place(setter.lines(cell, style, measure.width - indent, inline=True), indent)


def _spans(columns: Sequence[Column]) -> list[list[int]]:
    """Neighbours with one name stand under it together."""
    spans: list[list[int]] = []
    for index, column in enumerate(columns):
        if index and column.symbol and column.name and column.name == columns[index - 1].name:
            spans[-1].append(index)
        else:
            spans.append([index])
    return spans


def _head(
    setter: Setter, table: Table, measures: Sequence[_Measure], size: float, width: float
) -> list[Strip]:
    """A row of names above a row of symbols."""
    style = Style(size)
    symbols = [
        measure.place(setter.lines(column.symbol, style, measure.width))
        for column, measure in zip(table.columns, measures, strict=True)
    ]
    names, brackets = [], []
    for span in _spans(table.columns):
        first, last, name = measures[span[0]], measures[span[-1]], table.columns[span[0]].name
        whole = replace(first, width=last.left + last.width - first.left)
        room = whole.width + (2 * (first.margin - _PADDING) if first.has_numbers else 0.0)
        lines = whole.place(setter.lines(name, style, room))
        if len(span) > 1:
            brackets.append((whole.left, whole.left + whole.width))
        names.append(lines)

    def draw_brackets(canvas: Canvas) -> None:
        for left, right in brackets:
            draw_rule(canvas, left, right, -1, 0.3, RULE)

    def from_below(cells: list[list[tuple[float, Line]]]) -> list[Strip]:
        depth = max(map(len, cells))
        return side_by_side([[(0.0, [])] * (depth - len(cell)) + cell for cell in cells], style)

    between = [Strip(2, draw=draw_brackets)] if brackets else []
    strips = [*from_below(names), *between, *side_by_side(symbols, style)]
    return kept(
        [rule(0, width, 0.8, INK), Strip(2), *strips, Strip(2.5), rule(0, width, 0.4, INK), Strip(1.5)]
    )


def caption_strips(setter: Setter, caption: Value, width: float) -> list[Strip]:
    style = Style(8)
    return side_by_side([at(0, setter.lines(caption, style, width, inline=True))], style)


def _rows(table: Table) -> list[Row]:
    return [row if isinstance(row, Row) else Row(row) for row in table.rows]


def is_too_wide(setter: Setter, table: Table, width: float) -> bool:
    """Whether the table would need smaller type than a note has, to fit this width."""
    return _fitted(setter, table, _rows(table), width)[0] < SMALL.size


def table_strips(setter: Setter, table: Table, width: float) -> list[Strip]:
    rows = _rows(table)
    size, measures = _fitted(setter, table, rows, width)
    head = [Strip(3, keep=True), *_head(setter, table, measures, size, width)]
    caption = kept(caption_strips(setter, table.caption, width))
    body: list[Strip] = []
    for number, row in enumerate(rows):
        style = _row_style(row, size)
        cells = [
            _cell(setter, cell, measure, style, _INDENT if row.indent and not index else 0.0)
            for index, (cell, measure) in enumerate(zip(row.cells, measures, strict=True))
        ]
        strips = side_by_side(cells, style) or [Strip(style.leading)]
        strips[-1].height += 0 if table.small else 1.6
        if row.rule and number:
            strips = [Strip(1, keep=True), rule(0, width, 0.3, RULE), Strip(1.2, keep=True), *strips]
        near_an_end = number < 2 or number >= len(rows) - 3
        strips[-1].keep = near_an_end or rows[number + 1].indent
        body += strips
    again = say(N_("{caption} (continued)"), caption=table.caption) if table.caption else ""
    repeated = [*caption_strips(setter, again, width), *head]
    if height_of(body) <= (_SHORT_SMALL_TABLE if table.small else _SHORT_TABLE):
        kept(body)
    for strip in body:
        strip.header = repeated
    foot = [Strip(1, keep=True), rule(0, width, 0.8, INK), Strip(3, keep=True)]
    for note in table.notes:
        foot += kept(side_by_side([at(0, setter.lines(note, SMALL, width))], SMALL))
    foot[-1] = replace(foot[-1], keep=False)
    return [gap(4, keep=True), *caption, *head, *body, *foot, gap(7)]
