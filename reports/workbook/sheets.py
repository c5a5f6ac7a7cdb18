"""A sheet, filled in line by line. Putting something in a cell gives back a reference for later formulas."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple

from reports.wording.phrases import NO_BREAK, Run, Text, Voice
from reports.workbook.formulas import Formula

Role = Literal["title", "heading", "note", "header", "plain", "part", "input", "certified", "total", "status"]
Content = Formula | Text | float | Decimal | datetime.date | None
# Text in these roles runs across the whole sheet.
ACROSS: tuple[Role, ...] = ("title", "heading", "note")
INFINITE = "∞"  # degrees of freedom; it lines up with the numbers


class Style(NamedTuple):
    role: Role = "plain"
    number_format: str = "General"
    indent: bool = False
    is_text: bool = False


class Entry(NamedTuple):
    """What a cell holds: runs of text, or a value with the formula that gave it, if any."""

    style: Style
    value: Any = None
    formula: str = ""
    runs: tuple[Run, ...] = ()
    columns: int = 1  # that it is merged across


@dataclass(eq=False, slots=True, kw_only=True)
class Cell(Formula):
    """A reference to a cell, with the cell's value."""

    sheet: "Sheet"
    row: int
    column: int


@cache
def column_letters(column: int) -> str:
    """A for 1, AA for 27."""
    before, letter = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + letter)


def places(count: int) -> str:
    return "0." + "0" * count if count > 0 else "0"


def scientific(digits: int) -> str:
    return places(digits - 1) + "E+00"


def to_digits(operand: Formula | float, digits: int) -> str:
    """So many significant digits at the present value, with a power of ten only where it needs one."""
    size = abs(operand.value if isinstance(operand, Formula) else operand)
    if not size:
        return "General"
    return places(digits - 1 - math.floor(math.log10(size))) if 0.01 <= size < 1e4 else scientific(digits)


def as_typed(value: float | Decimal) -> str:
    """The format that shows a figure's own digits, and no others."""
    number = value if isinstance(value, Decimal) else Decimal(f"{value:.12g}")
    if not number.is_finite():
        return "General"
    if number and number.adjusted() < -4:
        return scientific(max(2, len(number.as_tuple().digits)))
    return places(-int(number.as_tuple().exponent))


def _is_words(value: Any) -> bool:
    return isinstance(value, str) and value != INFINITE


class Sheet:
    """Rows of entries, worded in the voice of the document."""

    def __init__(self, name: str, voice: Voice) -> None:
        self.name, self.voice = name, voice
        self.prefix = f"{name}!" if name.isascii() and name.isalpha() else f"'{name}'!"
        self.rows: list[dict[int, Entry]] = []
        self.frozen_rows = 0  # which are also repeated on each printed page

    def line(self, *contents: Content, role: Role = "plain") -> "Line":
        self.rows.append({})
        line = Line(self, len(self.rows), role)
        for content in contents:
            line.put(content)
        return line

    def line_at(self, cell: Cell) -> "Line":
        """The line that holds this cell, to put more on it."""
        return Line(self, cell.row, "plain")

    def title(self, text: Text, *notes: Text) -> None:
        self.line(text, role="title")
        for note in notes:
            self.note(note)

    def heading(self, text: Text) -> None:
        self.line()
        self.line(text, role="heading")

    def note(self, text: Text) -> None:
        self.line(text, role="note")

    def header(self, *labels: Text, freeze: bool = False) -> None:
        self.line(*labels, role="header")
        if freeze:
            self.frozen_rows = len(self.rows)

    def runs(self, text: Text, role: Role) -> tuple[Run, ...]:
        between = Run("\n" if role in ("header", "note") else " / ")
        runs = [run for version in self.voice.versions(text) for run in (between, *version)][1:]
        if isinstance(text, str):
            return tuple(runs)
        # A reader's search for "0 mA" would not find a no-break space.
        return tuple(Run(run.text.replace(NO_BREAK, " "), run.shape) for run in runs)


class Line:
    """One row. Each `put` fills the next cell, unless it is told which."""

    def __init__(self, sheet: Sheet, row: int, role: Role) -> None:
        self.sheet, self.row, self.role = sheet, row, role
        self.column = 0

    def put(
        self,
        content: Content,
        number_format: str = "",
        *,
        role: Role | None = None,
        at: int | None = None,
        indent: bool = False,
        columns: int = 1,
    ) -> Cell:
        column = at or self.column + 1
        self.column = column + columns - 1
        entry = self._entry(content, number_format, role or self.role, indent)
        self.sheet.rows[self.row - 1][column] = entry if columns == 1 else entry._replace(columns=columns)
        address = f"{self.sheet.prefix}{column_letters(column)}{self.row}"
        return Cell(address, entry.value, sheet=self.sheet, row=self.row, column=column)

    def given(self, value: float, number_format: str = "", *, at: int | None = None) -> Cell:
        """A figure that the reader may change."""
        return self.put(value, number_format, role="input", at=at)

    def _entry(self, content: Content, number_format: str, role: Role, indent: bool) -> Entry:
        if content is None:
            return Entry(Style(role))
        if isinstance(content, Formula):
            formula = content.text.replace(self.sheet.prefix, "")
            style = Style(role, number_format or "General", is_text=_is_words(content.value))
            return Entry(style, content.value, formula)
        if isinstance(content, int | float | Decimal):
            return Entry(Style(role, number_format or as_typed(content)), float(content))
        if isinstance(content, datetime.date):
            # As text, in ISO 8601: a spreadsheet's own dates cannot hold a time zone.
            content = str(content)
        runs = self.sheet.runs(content, role)
        return Entry(
            Style(role, indent=indent, is_text=content != INFINITE),
            "".join(run.text for run in runs),
            runs=runs,
        )


def span(cells: Iterable[Cell]) -> Formula:
    """The smallest range that holds all these cells, which are on one sheet. Its values are row by row."""
    cells = list(cells)
    sheet = cells[0].sheet
    top, bottom = min(cell.row for cell in cells), max(cell.row for cell in cells)
    left, right = min(cell.column for cell in cells), max(cell.column for cell in cells)
    values = [
        row[column].value if column in row else None
        for row in sheet.rows[top - 1 : bottom]
        for column in range(left, right + 1)
    ]
    corners = dict.fromkeys([f"${column_letters(left)}${top}", f"${column_letters(right)}${bottom}"])
    return Formula(sheet.prefix + ":".join(corners), values)
