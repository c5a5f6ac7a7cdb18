"""Rows of figures that the pages must show, and how a line of a page is read for them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from reports.signing.page_text import Piece
from reports.wording import LANGUAGES, catalogue
from reports.wording.phrases import THIN_SPACE
from reports.wording.terms import VERDICTS

_NUMBER = re.compile(
    rf"(?<![\w.,])(−?\d+(?:{THIN_SPACE}\d+)*(?:[.,]\d+(?:{THIN_SPACE}\d+)*)?)(?:\s×\s10([⁻⁰¹²³⁴-⁹]+))?|∞"
)
_PLAIN = str.maketrans("−,⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-.-0123456789", THIN_SPACE)
# As release 1.0.0 printed them, whatever the catalogues come to say.
_FIRST_WORDS = {
    "pass": ("Pass", "Cumple"),
    "conditional-pass": ("Conditional pass", "Cumple condicionalmente"),
    "conditional-fail": ("Conditional fail", "No cumple condicionalmente"),
    "fail": ("Fail", "No cumple"),
}
# The figures that every layout prints on one line, in this order.
_TOGETHER = {
    "point": ("t90_C", "indication_C", "error_C", "resistance_ohm", "W", "U_W", "U_ohm", "U_mK", "k"),
    "conformity": ("error_C", "U_C", "lower_C", "upper_C"),
    "table": ("resistance_ohm", "W"),
}
_COEFFICIENT = re.compile(r"[a-dA-C]|c\d|R0")


@dataclass(frozen=True)
class FigureRow:
    """Numbers that stand on one line in this order. The line also holds `word`, and ends in `verdict`."""

    numbers: tuple[Decimal, ...]
    word: str = ""
    verdict: str = ""


def figure_row(*cells: Decimal | None, word: str = "", verdict: str = "") -> FigureRow:
    """The row of those cells that are not empty."""
    return FigureRow(tuple(cell for cell in cells if cell is not None), word, verdict)


def may_wrap(number: Decimal) -> bool:
    """Whether a number in a narrow cell is so long that it may run on to a second line."""
    return number.is_finite() and len(number.as_tuple().digits) >= 10 and not -2 <= number.adjusted() <= 5


@cache
def _verdict_words() -> tuple[dict[str, str], re.Pattern[str]]:
    words = {word: verdict for verdict, pair in _FIRST_WORDS.items() for word in pair}
    for verdict in _FIRST_WORDS:
        words |= {catalogue(code).get(VERDICTS[verdict], VERDICTS[verdict]): verdict for code in LANGUAGES}
    choices = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return words, re.compile(rf"\b({choices})\b(:?)")


def verdicts_in(text: str, *, before_colon: bool = False) -> list[str]:
    """The verdicts that a text names, in any language."""
    words, pattern = _verdict_words()
    return [words[word] for word, colon in pattern.findall(text) if colon or not before_colon]


def numbers_in(text: str) -> list[Decimal]:
    """The numbers as a certificate prints them: in groups of three digits, perhaps with a power of ten."""
    return [
        Decimal(f"{digits}E{power or 0}".translate(_PLAIN) if digits else "Infinity")
        for digits, power in _NUMBER.findall(text)
    ]


class PrintedLine:
    """One line of a page, read for its numbers. It may run through two tables that stand side by side."""

    def __init__(self, pieces: Sequence[Piece], below: Sequence[Piece]) -> None:
        self._pieces, self._below = pieces, below
        self._placed = [(number, at) for at, piece in enumerate(pieces) for number in numbers_in(piece.text)]
        self.numbers = {number for number, _at in self._placed}

    def shows(self, row: FigureRow) -> bool:
        """Whether it has the row's numbers in order, with its word and its verdict."""
        placed, last = iter(self._placed), -1
        for wanted in row.numbers:
            if (last := next((at for number, at in placed if number == wanted), -1)) < 0:
                return False
        if row.word and not any(row.word in piece.text for piece in self._pieces):
            return False
        return not row.verdict or self._verdicts_after(last) == {row.verdict}

    def _verdicts_after(self, at: int) -> set[str]:
        cell = next((piece for piece in self._pieces[at + 1 :] if piece.text != "—"), None)
        if cell is None:
            return set()
        # A long verdict, or its second language, goes on in a line that has no figures of this table.
        goes_on = not any(piece.x < cell.x and numbers_in(piece.text) for piece in self._below)
        rest = [piece.text for piece in self._below if goes_on and abs(piece.x - cell.x) < 0.1]
        return set(verdicts_in(" ".join([cell.text, *rest])))


def missing_anywhere(rows: Iterable[FigureRow], lines: Sequence[PrintedLine]) -> Iterator[FigureRow]:
    """The rows that no line shows."""
    by_number: dict[Decimal, list[PrintedLine]] = {}
    for line in lines:
        for number in line.numbers:
            by_number.setdefault(number, []).append(line)
    return (row for row in rows if not any(line.shows(row) for line in by_number.get(row.numbers[0], ())))


def missing_in_order(rows: Iterable[FigureRow], lines: Sequence[PrintedLine]) -> Iterator[FigureRow]:
    """The first row that no line shows after the line of the row before it."""
    remaining = iter(lines)
    for row in rows:
        if row.numbers and not any(line.shows(row) for line in remaining):
            yield row
            return


def main_rows(figures: Mapping[str, str]) -> Iterator[FigureRow]:
    """The points, coefficients, tables and verdicts among a certificate's figures, in any layout."""
    groups: dict[tuple[str, str, str], dict[str, str]] = {}
    for key, value in figures.items():
        part, quantity, current, subject = (*key.split("/", 3), "", "", "")[:4]
        groups.setdefault((part, current, subject), {})[quantity] = value
    labelled = set()
    for (part, _current, subject), values in groups.items():
        if part == "fit":
            yield from (figure_row(Decimal(values[name])) for name in values if _COEFFICIENT.fullmatch(name))
        if "indication_C" in values and "U_mK" in values:  # an indicator's U is printed in °C
            values["U_mK"] = str(Decimal(values["U_mK"]).scaleb(-3))
        cells = [Decimal(values[name]) for name in _TOGETHER.get(part, ()) if name in values]
        if part == "point" and subject in labelled:
            cells = cells[1:]  # a point's second current does not repeat its temperature
        elif part == "point":
            labelled.add(subject)
        elif cells:
            cells.insert(0, Decimal(subject.partition(" °C")[0].split()[-1]))
        if cells:
            verdict = values.get("verdict", "")
            yield figure_row(*cells, verdict=verdict if verdict in _FIRST_WORDS else "")
