"""Blocks that flow in two columns. A block is never split, and one that is too wide takes the full width."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, dropwhile

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.strips import Strip, gap, height_of

_GUTTER = 18.0  # points

Unit = list[Strip]  # of blocks that stay together, such as a heading and its first paragraph


def column_width(width: float) -> float:
    """Of each of two columns, in points."""
    return (width - _GUTTER) / 2


def _column(units: Sequence[Unit]) -> list[Strip]:
    """Without the gaps at its top and bottom."""
    strips = [strip for unit in units for strip in unit]
    from_below = list(dropwhile(lambda strip: strip.gap or not strip.height, reversed(strips)))
    return list(dropwhile(lambda strip: strip.gap, reversed(from_below)))


def _balanced(units: Sequence[Unit]) -> tuple[list[Strip], list[Strip]]:
    """Divided where the longer column is shortest."""
    splits = ((_column(units[:end]), _column(units[end:])) for end in range(len(units), 0, -1))
    return min(splits, key=lambda split: max(map(height_of, split)))


def _beside(columns: tuple[list[Strip], list[Strip]], width: float) -> Strip:
    placed: list[tuple[float, float, Strip]] = []
    for left, column in zip((0.0, width - column_width(width)), columns, strict=True):
        tops = accumulate((-strip.height for strip in column), initial=0.0)
        placed += [(left, top, strip) for top, strip in zip(tops, column, strict=False)]

    def draw(canvas: Canvas) -> None:
        for left, top, strip in placed:
            strip.draw_at(canvas, left, top)

    text = [(left + x, top + y, line) for left, top, strip in placed for x, y, line in strip.text]
    return Strip(max(map(height_of, columns)), text, draw)


def column_strips(units: Sequence[Unit], width: float, *, left: float, room: float) -> Iterator[Strip]:
    """Fill the height that is `left` on this page, and then pages of height `room`."""
    while units:
        counts = range(len(units), 0, -1)
        count = next((n for n in counts if max(map(height_of, _balanced(units[:n]))) <= left), 0)
        if count or left == room:
            yield _beside(_balanced(units[: count or 1]), width)
            yield gap(9)
            units = units[count or 1 :]
        left = room
