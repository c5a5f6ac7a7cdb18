"""Every block is cut into strips, each a line or a picture high, and the strips are dealt onto pages."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.lines import Colour, Line, Style, draw_rule

# What is kept together moves to the next page only if that leaves no more than this much of a page empty.
_LONGEST_KEEP = 0.62


@dataclass
class Strip:
    """Positions are from the strip's top left corner, with y upwards."""

    height: float
    text: list[tuple[float, float, Line]] = field(default_factory=list)
    draw: Callable[[Canvas], None] | None = None
    keep: bool = False  # on one page with the next strip
    gap: bool = False  # dropped at the top of a page
    stretch: bool = False
    new_page: bool = False
    after_cover: bool = False  # a new page only if this is still the first
    header: Sequence["Strip"] = ()  # repeated above this strip if it opens a page
    fields: Sequence[tuple[str, float, float, float, float]] = ()  # a signature's name and corners

    def draw_at(self, canvas: Canvas, left: float, top: float) -> None:
        """Draw all but its text."""
        if self.draw:
            canvas.saveState()
            canvas.translate(left, top)
            self.draw(canvas)
            canvas.restoreState()

    def fields_at(self, left: float, top: float) -> list[tuple[str, float, float, float, float]]:
        """Its signature fields, when its top left corner is here."""
        return [(name, left + x0, top + y0, left + x1, top + y1) for name, x0, y0, x1, y1 in self.fields]


def gap(height: float, *, keep: bool = False) -> Strip:
    return Strip(height, gap=True, keep=keep)


def rule(left: float, right: float, weight: float, colour: Colour, *, keep: bool = True) -> Strip:
    return Strip(weight, draw=lambda canvas: draw_rule(canvas, left, right, 0, weight, colour), keep=keep)


def side_by_side(columns: Sequence[Sequence[tuple[float, Line]]], style: Style) -> list[Strip]:
    """One strip for each line of the deepest column; a column holds each line's x. They keep together."""
    depth = max(map(len, columns), default=0)
    return [
        Strip(
            style.leading,
            [(column[index][0], -style.size, column[index][1]) for column in columns if index < len(column)],
            keep=index < depth - 1,
        )
        for index in range(depth)
    ]


def at(x: float, lines: Sequence[Line]) -> list[tuple[float, Line]]:
    return [(x, line) for line in lines]


def kept(strips: list[Strip]) -> list[Strip]:
    for strip in strips:
        strip.keep = True
    return strips


def height_of(strips: Sequence[Strip]) -> float:
    return sum(strip.height for strip in strips)


def _groups(strips: Sequence[Strip], longest: float) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    height = 0.0
    for strip in strips:
        if group and (strip.new_page or height + strip.height > longest):
            yield group
            group, height = [], 0.0
        group.append(strip)
        height += strip.height
        if not strip.keep:
            yield group
            group, height = [], 0.0
    if group:
        yield group


def paginate(strips: Sequence[Strip], first_room: float, room: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = [[]]
    left = first_room
    for group in _groups(strips, _LONGEST_KEEP * room):
        if all(strip.gap for strip in group) and height_of(group) > left:
            left = 0.0
            continue
        asked = group[0].new_page and not (group[0].after_cover and len(pages) > 1)
        if pages[-1] and (asked or height_of(group) > left):
            pages.append(list(group[0].header))
            left = room - height_of(pages[-1])
        for strip in group:
            if pages[-1] or len(pages) == 1 or not (strip.gap or strip.new_page):
                pages[-1].append(strip)
                left -= strip.height
    _stretch(pages[0], first_room - height_of(pages[0]))
    return pages


def _stretch(page: Sequence[Strip], left: float) -> None:
    stretching = [strip for strip in page if strip.stretch]
    for strip in stretching:
        strip.height += max(left, 0.0) / len(stretching)
