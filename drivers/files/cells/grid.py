"""Rows of cells, from text or from a workbook, before any meaning is given to them."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.units import unit_named
from drivers.numerals import Numeral, scan

Cell = str | float | datetime.date | datetime.time | datetime.timedelta
Position = tuple[int, int]  # a line, counted from 1, and a column, counted from 0
HEAD_LINES = 500  # from which a file's form is judged
COLUMN_LIMIT = 1000
# A row's number and a spreadsheet's error may begin with # too.
_COMMENT = re.compile(r"//|#(?!\d*$|N/|DIV|REF|VAL|NUM|NAME|ERROR|WERT|NV|NOM|[¡¿])")


@dataclass(frozen=True, slots=True)
class Row:
    """`cells` has no blank at its end, and is never empty.

    In a table with its headings down the first column, a row is a `column` of the sheet, on several `lines`.
    """

    line: int
    cells: tuple[Cell, ...]
    lines: tuple[int, ...] = ()
    column: int = 0

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    def position(self, index: int) -> Position:
        """Where a cell stands on the sheet."""
        return (self.lines[index], self.column) if self.lines else (self.line, index)

    @property
    def filled(self) -> list[int]:
        """The indices of the cells that are not blank."""
        return [index for index, cell in enumerate(self.cells) if cell != ""]

    @property
    def first(self) -> Cell:
        """The first cell that is not blank."""
        return next(cell for cell in self.cells if cell != "")

    @property
    def is_comment(self) -> bool:
        """Whether it begins with # or //."""
        first = self.cells[0]
        return isinstance(first, str) and bool(_COMMENT.match(first))

    def follows(self, other: "Row") -> bool:
        """Whether it comes directly after another row, with no blank one between."""
        if self.lines or other.lines:
            return self.lines == other.lines
        return self.line == other.line + 1

    def within(self, columns: range) -> "Row | None":
        """The row with the cells of other columns blanked, if anything is left."""
        kept = row_of(self.line, [*[""] * columns.start, *self.cells[columns.start : columns.stop]])
        return kept and replace(self, cells=kept.cells)


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet, with all its rows; or `text`, with the rows of its first `HEAD_LINES` lines.

    A merged label stands in each cell that it spans.
    """

    rows: list[Row]
    name: str = ""
    text: str = field(default="", repr=False)
    separator: str = ""
    hidden_lines: frozenset[int] = frozenset()
    merged: tuple[tuple[Position, Position], ...] = ()  # the first and the last cell of each range
    # What a format declares for itself.
    decimal_sign: str = ""
    header_line: int | None = None
    start: datetime.datetime | None = None


def row_of(line: int, cells: list[Cell]) -> Row | None:
    """A row without its blank end; none if all of it is blank."""
    while cells and cells[-1] == "":
        cells.pop()
    return Row(line, tuple(cells)) if cells else None


def rows_within(rows: Sequence[Row], columns: range) -> list[Row]:
    """What these rows hold in these columns."""
    return [kept for row in rows if (kept := row.within(columns))]


def transposed(rows: Sequence[Row]) -> list[Row]:
    """The columns of these rows, each as a row."""
    lines = tuple(row.line for row in rows)
    width = max(len(row.cells) for row in rows)
    columns = (row_of(lines[0], [row[index] for row in rows]) for index in range(width))
    return [replace(row, lines=lines, column=index) for index, row in enumerate(columns) if row]


def column_letters(index: int) -> str:
    """A for column 0, and AA for column 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    """0 for column A."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def text_of(cell: Cell) -> str:
    """A cell as text, with a workbook's number in at most 15 digits."""
    return format(cell, ".15g") if isinstance(cell, float) else str(cell)


@lru_cache(maxsize=1 << 15)
def numeral_of(cell: Cell) -> Numeral | None:
    """The number that a cell holds, alone or with a unit."""
    if isinstance(cell, float):
        return Numeral(repr(cell + 0.0).removesuffix(".0"), "", False, False, "")
    numeral = scan(cell) if isinstance(cell, str) else None
    return numeral if numeral and (not numeral.rest or unit_named(numeral.rest)) else None


def rough_number(cell: Cell) -> float | None:
    """A cell's number without its unit, and with 1,234 taken as a decimal: good enough to judge a column."""
    numeral = numeral_of(cell)
    return float(numeral.plain) if numeral else None


@lru_cache(maxsize=4096)
def is_text(cell: Cell) -> bool:
    """Whether a cell holds words, and not a number, a date or nothing."""
    return cell != "" and not numeral_of(cell) and not timestamp_of(cell)
