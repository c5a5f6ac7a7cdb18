"""Setting text in lines.

reportlab's own paragraphs read their text as markup, break a number at its thin spaces, and are slow in
tables of thousands of cells. So lines are made here, from runs that are never parsed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.fonts import BOLD, OBLIQUE, REGULAR, em_width, printable
from reports.wording.phrases import Run, Value, Voice

Colour = tuple[float, float, float]
INK: Colour = (0.08, 0.09, 0.11)
GREY: Colour = (0.36, 0.38, 0.42)
RULE: Colour = (0.72, 0.74, 0.77)
FAINT: Colour = (0.90, 0.91, 0.92)
BLUE: Colour = (0.08, 0.22, 0.42)
RED: Colour = (0.66, 0.13, 0.10)

_WORDS = re.compile(r"\n| +|[^ \n]+")


class Style(NamedTuple):
    size: float = 8.5
    bold: bool = False
    colour: Colour = INK

    @property
    def font(self) -> str:
        return BOLD if self.bold else REGULAR

    @property
    def leading(self) -> float:
        return 1.28 * self.size


BODY = Style()
SMALL = Style(7)
LABEL = Style(8, colour=GREY)


class Piece(NamedTuple):
    text: str
    font: str
    size: float
    rise: float
    colour: Colour

    @property
    def width(self) -> float:
        return self.size * em_width(self.text, self.font)


Line = list[Piece]


def width_of(line: Sequence[Piece]) -> float:
    return sum(piece.width for piece in line)


def _words(runs: Sequence[Run], style: Style) -> Iterator[Line]:
    """Each word, run of spaces and line end. A word may change its shape part way, as t90 does."""
    word: Line = []
    for run in runs:
        font = OBLIQUE if run.shape == "italic" else style.font
        size, rise = (0.72 * style.size, -0.18 * style.size) if run.shape == "subscript" else (style.size, 0)
        for text in _WORDS.findall(printable(run.text, font)):
            piece = Piece(text, font, size, rise, style.colour)
            if text[0] in " \n":
                yield from ([word] if word else [])
                yield [piece]
                word = []
            else:
                word.append(piece)
    yield from ([word] if word else [])


@lru_cache(maxsize=4096)
def _widest_word(runs: tuple[Run, ...], style: Style) -> float:
    return max((width_of(word) for word in _words(runs, style) if word[0].text != "\n"), default=0.0)


@lru_cache(maxsize=4096)  # a table sets each text several times, to find its columns' widths
def _wrapped(runs: tuple[Run, ...], style: Style, width: float) -> list[Line]:
    lines: list[Line] = [[]]
    used = 0.0
    spaces: Line = []
    for word in _words(runs, style):
        if word[0].text == "\n":
            lines.append([])
            used, spaces = 0.0, []
        elif word[0].text[0] == " ":
            spaces = word if lines[-1] else []
        else:
            too_long = width_of(word) > width + 0.01
            letters = ([piece._replace(text=letter)] for piece in word for letter in piece.text)
            for part in letters if too_long else [word]:
                if lines[-1] and used + width_of(spaces + part) > width + 0.01:
                    lines.append([])
                    used, spaces = 0.0, []
                lines[-1] += spaces + part
                used += width_of(spaces + part)
                spaces = []
    while lines and not lines[-1]:
        lines.pop()
    return list(map(_joined, lines))


def _joined(line: Line) -> Line:
    joined = line[:1]
    for piece in line[1:]:
        if piece[1:] == joined[-1][1:]:
            joined[-1] = Piece(joined[-1].text + piece.text, *piece[1:])
        else:
            joined.append(piece)
    return joined


@dataclass(frozen=True)
class Setter:
    """Sets values in a document's voice. A second language follows the first, in grey."""

    voice: Voice

    def _styled(self, value: Value, style: Style) -> list[tuple[tuple[Run, ...], Style]]:
        first, *others = map(tuple, self.voice.versions(value))
        return [(first, style), *((other, Style(style.size, colour=GREY)) for other in others)]

    def lines(self, value: Value, style: Style, width: float = 1e9, *, inline: bool = False) -> list[Line]:
        """With `inline`, two languages share one line if they fit in it."""
        versions = [_wrapped(runs, its, width) for runs, its in self._styled(value, style)]
        if inline and [len(version) for version in versions] == [1, 1]:
            shared = [*versions[0][0], Piece(" / ", REGULAR, style.size, 0, GREY), *versions[1][0]]
            if width_of(shared) <= width + 0.01:
                return [shared]
        return [line.copy() for version in versions for line in version]

    def line(self, value: Value, style: Style) -> Line:
        """For labels that are short by nature."""
        return [piece for line in self.lines(value, style, inline=True) for piece in line]

    def widest_word(self, value: Value, style: Style) -> float:
        return max(_widest_word(runs, its) for runs, its in self._styled(value, style))


def draw_rule(canvas: Canvas, left: float, right: float, y: float, weight: float, colour: Colour) -> None:
    canvas.setLineWidth(weight)
    canvas.setStrokeColorRGB(*colour)
    canvas.line(left, y, right, y)
