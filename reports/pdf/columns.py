"""Blocks in two columns, which stay on one page."""

from collections.abc import Sequence
from itertools import accumulate, dropwhile

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.strips import Strip, gap, height_of

GUTTER = 18.0  # points


def _trimmed(strips: Sequence[Strip]) -> list[Strip]:
    """Without the gaps at its top and bottom."""
    from_below = dropwhile(lambda strip: strip.gap or not strip.height, reversed(strips))
    return list(dropwhile(lambda strip: strip.gap, reversed(list(from_below))))


def _balanced(blocks: Sequence[list[Strip]]) -> tuple[list[Strip], list[Strip]]:
    """Divided between two blocks, where the longer column is shortest. A heading stays with what follows."""
    strips = [strip for block in blocks for strip in block]
    ends = [end for end in accumulate(map(len, blocks)) if end and not strips[end - 1].keep] or [len(strips)]
    splits = ((_trimmed(strips[:end]), _trimmed(strips[end:])) for end in reversed(ends))
    return min(splits, key=lambda split: max(map(height_of, split)))


def column_strips(blocks: Sequence[list[Strip]], width: float) -> list[Strip]:
    """Each block's strips must have been set for half of the width, less the gutter."""
    placed: list[tuple[float, float, Strip]] = []
    columns = _balanced(blocks)
    for left, column in zip((0.0, (width + GUTTER) / 2), columns, strict=True):
        tops = accumulate((-strip.height for strip in column), initial=0.0)
        placed += [(left, top, strip) for top, strip in zip(tops, column, strict=False)]

    def draw(canvas: Canvas) -> None:
        for left, top, strip in placed:
            strip.draw_at(canvas, left, top)

    whole = Strip(
        max(map(height_of, columns)),
        [(left + x, top + y, line) for left, top, strip in placed for x, y, line in strip.text],
        draw,
        fields=[box for left, top, strip in placed for box in strip.fields_at(left, top)],
    )
    return [whole, gap(6)] if placed else []
