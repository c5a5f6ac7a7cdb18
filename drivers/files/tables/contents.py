"""What a column's cells say that it holds, where its heading does not."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from drivers.files.cells.grid import Cell, Row, is_text, numeral_of, rough_number, text_of
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.units import UNITS, unit_named
from drivers.files.cells.words import key
from drivers.files.tables.headings import Column, Role, Sought
from drivers.files.tables.terms import concepts, point_named, stage_in, stage_of_cell

_ROLE_OF_UNIT: dict[str, Role] = {"mA": "current", "ohm": "value", "C": "temperature", "s": "time"}
_LARGEST_DEVIATION = 0.1
_MOST_ANNEALS = 50


def mostly(column: Column, sample: Sequence[Row], test: Callable[[Cell], object]) -> bool:
    """Whether more than half of the column's filled cells pass a test."""
    cells = [row[column.index] for row in sample if row[column.index] != ""]
    return sum(bool(test(cell)) for cell in cells) > len(cells) / 2


def rough_numbers(column: Column, sample: Sequence[Row]) -> list[float]:
    """The column's numbers, read roughly: enough to tell a counter from a measurement."""
    return [number for row in sample if (number := rough_number(row[column.index])) is not None]


def has_decimals(cell: Cell) -> bool:
    """Whether a cell holds a number that is not written as a whole one."""
    numeral = numeral_of(cell)
    return bool(numeral and "." in numeral.plain)


@dataclass(frozen=True)
class _Cells:
    column: Column
    sample: Sequence[Row]
    sought: Sought

    def are(self, test: Callable[[Cell], object]) -> bool:
        return mostly(self.column, self.sample, test)

    def any_is(self, test: Callable[[str], object]) -> bool:
        cells = {row[self.column.index] for row in self.sample}
        return any(test(text_of(cell)) for cell in cells if is_text(cell) or text_of(cell).endswith("K"))

    def is_thermometer(self, cell: Cell) -> bool:
        return key(text_of(cell)) in self.sought.thermometers


def _is_unit(cell: Cell) -> bool:
    return is_text(cell) and bool(unit_named(text_of(cell)))


def _is_time(cell: Cell) -> bool:
    return not numeral_of(cell) and bool(timestamp_of(cell))


def _value_without_unit(cells: _Cells) -> Column:
    """A heading such as Unit, UUT or Data may stand over names or dates."""
    column = cells.column
    bare = Column(index=column.index, heading=column.heading, role="thermometer")
    if cells.are(_is_unit):
        return replace(bare, role="unit")
    if not (column.thermometer or column.label):
        return column
    if cells.are(lambda cell: not numeral_of(cell) or cells.is_thermometer(cell)):
        return replace(
            bare, weak=not column.thermometer, role="thermometer" if column.thermometer else "unknown"
        )
    return replace(bare, weak=True) if column.thermometer and not cells.are(has_decimals) else column


def _unknown(cells: _Cells) -> Column:
    column = cells.column
    found: dict[Role, bool] = {
        "time": cells.are(_is_time),
        "point": cells.any_is(point_named)
        and cells.are(lambda cell: point_named(text_of(cell)) or numeral_of(cell)),
        "thermometer": cells.are(lambda cell: is_text(cell) and cells.is_thermometer(cell)),
        "stage": cells.any_is(lambda text: stage_in(text) or stage_of_cell(text) == "as-found")
        and cells.are(lambda cell: stage_of_cell(text_of(cell))),
        "unit": not column.heading and cells.are(_is_unit),
    }
    if role := next((role for role, holds in found.items() if holds), None):
        return replace(column, role=role, weak=True)
    numerals = [numeral_of(row[column.index]) for row in cells.sample]
    bases = [unit.base for each in numerals if each and (unit := unit_named(each.rest))]
    for base, role in _ROLE_OF_UNIT.items():
        if bases.count(base) > len(numerals) / 2:
            return replace(column, role=role, label=column.heading if role == "value" else "")
    return column


def _is_not_a_measure(cells: _Cells) -> bool:
    """Std may be a standard or a standard deviation, and t a temperature or a time."""
    column = cells.column
    numbers = rough_numbers(column, cells.sample)
    if numbers and "standard" in concepts(column.heading) and column.owner == "reference":
        return 0 <= min(numbers) <= max(numbers) < _LARGEST_DEVIATION
    return column.role == "temperature" and cells.are(lambda cell: ":" in text_of(cell))


def _is_a_thermometer(cells: _Cells) -> bool:
    """Rref may be the standard resistor, or the reference thermometer, which changes from row to row."""
    numbers = rough_numbers(cells.column, cells.sample)
    return key(cells.column.heading).startswith(("rref", "rstd")) and len(set(numbers)) > max(
        len(numbers) / 2, 2
    )


def as_counter(column: Column, sample: Sequence[Row]) -> Column:
    """A heading such as Reading may stand over the numbers 1, 2, 3 of the readings."""
    if column.role != "value" or column.unit or concepts(column.heading) - {"filler"} != {"reading"}:
        return column
    numbers = rough_numbers(column, sample)
    counts = numbers[:1] == [1] and all(later in (1, one, one + 1) for one, later in pairwise(numbers))
    return replace(column, role="counter") if counts and not mostly(column, sample, has_decimals) else column


def anneal_number(cell: Cell) -> int | None:
    """The number of an anneal; none for 0, and for anything that is not a small whole number."""
    number = rough_number(cell)
    return int(number) if number and number.is_integer() and 0 < number <= _MOST_ANNEALS else None


def by_content(column: Column, sample: Sequence[Row], sought: Sought) -> Column:
    """Settle a heading that may mean two things, and know a column whose cells speak for themselves."""
    if column.counts_anneals and not mostly(
        column, sample, lambda cell: anneal_number(cell) or text_of(cell) in ("0", "-")
    ):
        column = Column(index=column.index, heading=column.heading, role="unknown")
    cells = _Cells(column, sample, sought)
    if column.role in ("value", "temperature") and _is_not_a_measure(cells):
        return replace(column, role="time" if cells.are(_is_time) else "ignore", weak=True)
    if column.role == "resistor" and _is_a_thermometer(cells):
        return replace(
            column, role="value", unit=column.unit or UNITS["ohm"], label="Reference", owner="reference"
        )
    if column.role in ("thermometer", "unit") and cells.are(has_decimals):
        point = column.heading if point_named(column.heading) else ""
        return replace(column, role="value", label="" if point else column.heading, point=point, weak=False)
    if column.role == "value" and not column.unit:
        cells = replace(cells, column=_value_without_unit(cells))
    return _unknown(cells) if cells.column.role == "unknown" else cells.column


def in_documented_order(
    columns: Sequence[Column], sample: Sequence[Row], roles: Sequence[Role]
) -> list[Column]:
    """Give these roles to the columns of bare numbers, where there is no header to do so."""
    filled = list(columns)
    free = [each for each in columns if each.role == "unknown" and mostly(each, sample, numeral_of)]
    if "current" in roles:
        # Of a current and a reading, the current takes the fewer values.
        free.sort(key=lambda column: len(set(rough_numbers(column, sample))))
    missing = [role for role in roles if not any(column.role == role for column in columns)]
    if len(free) < len(missing):
        missing = [role for role in missing if role == "value"]
    for column, role in zip(free, missing, strict=True) if len(free) == len(missing) else ():
        filled[column.index] = replace(column, role=role, unit=UNITS["ma"] if role == "current" else None)
    return filled
