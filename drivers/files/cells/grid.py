"""Rows of cells, from text or from a sheet, before any meaning is given to them."""

import datetime
import re
from dataclasses import dataclass, field

from drivers.files.cells.words import unit_named
from drivers.numerals import Numeral, scan

Cell = str | float | datetime.date | datetime.time | datetime.timedelta
HEAD_LINES = 500  # from which a file's form is judged
COLUMN_LIMIT = 1000
# A row's number and a spreadsheet's error may begin with # too.
_COMMENT = re.compile(r"//|#(?!\d+$|N/|DIV|REF|VAL|NUM|NAME|ERROR|[¡¿])")


@dataclass(frozen=True, slots=True)
class Row:
    """`cells` has no blank at its end, and is never empty."""

    line: int
    cells: tuple[Cell, ...]

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def is_comment(self) -> bool:
        first = self.cells[0]
        return isinstance(first, str) and bool(_COMMENT.match(first))


@dataclass(frozen=True)
class Sheet:
    """A sheet, with all its rows; or `text`, with the rows of its first `HEAD_LINES` lines."""

    rows: list[Row]
    name: str = ""
    text: str = field(default="", repr=False)
    separator: str = ""
    hidden_lines: frozenset[int] = frozenset()
    # What a format declares for itself.
    decimal_sign: str = ""
    header_line: int | None = None
    start: datetime.datetime | None = None


def row_of(line: int, cells: list[Cell]) -> Row | None:
    while cells and cells[-1] == "":
        cells.pop()
    return Row(line, tuple(cells)) if cells else None


def text_of(cell: Cell) -> str:
    return format(cell, ".15g") if isinstance(cell, float) else str(cell)


def numeral_of(cell: Cell) -> Numeral | None:
    """The number that a cell holds, alone or with a unit."""
    if isinstance(cell, float):
        return Numeral(repr(cell).removesuffix(".0"), "", False, False, "")
    numeral = scan(cell) if isinstance(cell, str) else None
    return numeral if numeral and (not numeral.rest or unit_named(numeral.rest)) else None
