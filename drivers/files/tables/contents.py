"""What a column's cells say that it holds, where its heading does not."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import pairwise

from drivers.files.cells.grid import Cell, Row, numeral_of, text_of
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.words import UNITS, key, point_named, unit_named
from drivers.files.tables.headings import Column, Role


def mostly(column: Column, sample: list[Row], test: Callable[[Cell], object]) -> bool:
    cells = [row[column.index] for row in sample if row[column.index] != ""]
    return sum(bool(test(cell)) for cell in cells) > len(cells) / 2


def rough_numbers(column: Column, sample: list[Row]) -> list[float]:
    """The column's numbers, read roughly: enough to tell a counter from a measurement."""
    numerals = (numeral_of(row[column.index]) for row in sample)
    return [float(numeral.plain) for numeral in numerals if numeral]


def has_decimals(cell: Cell) -> bool:
    numeral = numeral_of(cell)
    return bool(numeral and "." in numeral.plain)


def _unit_base(cell: Cell) -> str:
    numeral = numeral_of(cell)
    unit = unit_named(numeral.rest) if numeral else None
    return unit.base if unit else ""


_ROLE_OF_UNIT: dict[str, Role] = {"mA": "current", "ohm": "value", "C": "temperature", "s": "time"}


def by_content(column: Column, sample: list[Row], thermometers: Collection[str]) -> Column:
    """Settle a heading that may mean two things, and know a column whose cells speak for themselves."""

    def holds(test: Callable[[Cell], object]) -> bool:
        return mostly(column, sample, test)

    if column.role == "value" and not column.unit:
        if holds(lambda cell: unit_named(text_of(cell))):
            return replace(column, role="unit", label="")
        if holds(lambda cell: not numeral_of(cell) or key(text_of(cell)) in thermometers) and column.label:
            return replace(column, role="thermometer", label="")
        if column.label and holds(lambda cell: not has_decimals(cell)):
            return replace(column, role="thermometer", label="", weak=True)
    if column.role in ("thermometer", "unit") and holds(has_decimals):
        return replace(column, role="value", label=column.heading, weak=False)
    if column.role != "unknown":
        return column
    if holds(lambda cell: not numeral_of(cell) and timestamp_of(cell)):
        return replace(column, role="time", weak=True)
    named = any(point_named(text_of(row[column.index])) for row in sample)
    if named and holds(lambda cell: point_named(text_of(cell)) or numeral_of(cell)):
        return replace(column, role="point", weak=True)
    if holds(lambda cell: not numeral_of(cell) and key(text_of(cell)) in thermometers):
        return replace(column, role="thermometer", weak=True)
    if holds(lambda cell: unit_named(text_of(cell))) and not column.heading:
        return replace(column, role="unit", weak=True)
    bases = [_unit_base(row[column.index]) for row in sample]
    for base, role in _ROLE_OF_UNIT.items():
        if bases.count(base) > len(bases) / 2:
            return replace(column, role=role, label=column.heading if role == "value" else "")
    return column


def counts(values: list[float]) -> bool:
    """Does it rise by steps, as a counter or a clock does? Interleaved channels may share a step."""
    steps = [after - before for before, after in pairwise(values)]
    rises = sorted(step for step in steps if step > 0)
    if len(rises) < len(steps) / 10 or not rises or sum(step < 0 for step in steps) > len(steps) / 50:
        return False
    whole = all(value.is_integer() for value in values)
    # A warming thermometer rises steadily too, but by far less than its own value.
    return (
        whole
        or 0.1 <= rises[0] > 0.999 * rises[-1]
        or values[0] <= 1000 * rises[len(rises) // 2]
        or values[0] > 30_000
    )


def _in_documented_order(columns: list[Column], free: list[Column], roles: list[Role]) -> list[Column]:
    missing = [role for role in roles if not any(column.role == role for column in columns)]
    if len(free) < len(missing):
        missing = [role for role in missing if role == "value"]
    if len(free) != len(missing):
        return columns
    for column, role in zip(free, missing, strict=True):
        columns[column.index] = replace(column, role=role, unit=UNITS["ma"] if role == "current" else None)
    return columns


def _log_columns(columns: list[Column], free: list[Column], sample: list[Row]) -> list[Column]:
    timed = any(column.role == "time" for column in columns)
    measured = any(column.role in ("value", "temperature") for column in columns)
    free = [column for column in free if not column.heading]
    for column in free:
        values = rough_numbers(column, sample)
        whole = all(value.is_integer() for value in values)
        role: Role = "value"
        if (
            len(free) + measured > 1
            and (column is free[0] or whole)
            and (counts(values) or counts(values[::-1]))
        ):
            role, timed = ("ignore" if timed else "time"), True
        elif whole and len(set(values)) <= 40 and len(free) + measured > 1:
            role = "thermometer" if len(set(values)) > 1 else "ignore"
        elif measured:
            continue
        columns[column.index] = replace(column, role=role, weak=True)
    for column in columns:
        names = {text_of(row[column.index]) for row in sample}
        numbered = all(key(name).rstrip("0123456789") in ("ch", "chan", "channel", "canal") for name in names)
        if column.role == "unknown" and names and numbered:
            columns[column.index] = replace(column, role="thermometer")
    return columns


def fill_in(columns: list[Column], sample: list[Row], method: str) -> list[Column]:
    """Give the columns of bare numbers their roles, where there is no header to do so."""
    free = [each for each in columns if each.role == "unknown" and mostly(each, sample, numeral_of)]
    if method == "log":
        return _log_columns(columns, free, sample)
    if method == "least-squares":
        named = any(column.role == "point" for column in columns) and len(free) == 1
        return _in_documented_order(columns, free, ["value"] if named else ["temperature", "value"])
    if method == "comparison":
        return _in_documented_order(columns, free, ["point", "value"])
    # Of a current and a reading, the current takes the fewer values.
    free.sort(key=lambda column: len(set(rough_numbers(column, sample))))
    return _in_documented_order(columns, free, ["current", "value"])
