"""A cell's number, read by the decimal sign that the rest of its file shows."""

import math
from decimal import Decimal

from drivers.files.cells.grid import Cell, Row, Sheet, numeral_of, text_of
from drivers.files.cells.units import OVERLOAD, Unit, is_overload, unit_named
from drivers.files.options import DECIMAL_SIGNS, ImportOptions, Question
from drivers.files.tables.headings import Column
from drivers.numerals import Numeral
from engine.problems import Problem, message

# Above these, in the base unit, nothing is measured with a platinum thermometer. So 1,414 mA has decimals.
_CEILINGS = {"ohm": 10_000, "ratio": 500, "mA": 200, "C": 1500, "mK": 5000, "W": 5}
_LARGEST_READING = 100_000
_BASE_OF_ROLE = {"value": "ohm", "current": "mA", "temperature": "C", "point": "C", "set_point": "C"}


class NumberReader:
    """Reads the numbers of these columns, by the decimal signs that they show in these rows."""

    def __init__(self, sheet: Sheet, columns: list[Column], rows: list[Row], options: ImportOptions) -> None:
        self._stated = DECIMAL_SIGNS.get(options.decimal) or sheet.decimal_sign
        # A point is the decimal sign by default, unless semicolons or a number hint at the comma.
        self._presumed = set() if sheet.separator == ";" else {"."}
        self._signs: dict[int, set[str]] = {}
        self._grouped: set[int] = set()
        for column in columns:
            numerals = [each for row in rows if (each := numeral_of(row[column.index]))]
            if any(each.decimal_sign == "," for each in numerals):
                self._presumed = set()
            numerals = [each for each in numerals if not each.doubtful]
            self._signs[column.index] = {each.decimal_sign for each in numerals} - {""}
            if any(each.marks_thousands for each in numerals):
                self._grouped.add(column.index)

    @property
    def is_stated(self) -> bool:
        """Whether the user or the file's format states the decimal sign."""
        return bool(self._stated)

    def signs(self, column: Column) -> set[str]:
        """The decimal signs in use in a column, or else in the file."""
        if self._stated:
            return {self._stated}
        return self._signs.get(column.index) or set().union(*self._signs.values()) or self._presumed

    def _plain(self, numeral: Numeral, cell: Cell, column: Column, unit: Unit | None) -> str:
        if not numeral.doubtful:
            return numeral.plain
        whole, signs = numeral.plain.replace(".", ""), self.signs(column)
        base = unit.base if unit else _BASE_OF_ROLE.get(column.role, "")
        too_large = abs(int(whole)) * (unit.factor if unit else 1) > _CEILINGS.get(base, math.inf)
        if signs == {numeral.decimal_sign} or too_large:
            return numeral.plain
        if self._stated or (column.index in self._grouped and len(signs) == 1):
            return whole
        raise Question(message("files.which_decimal", given=text_of(cell)), "decimal", DECIMAL_SIGNS)

    def written(self, cell: Cell, column: Column) -> tuple[str, Unit | None]:
        """The number in plain digits, and the unit that the cell itself states."""
        numeral = numeral_of(cell)
        if numeral is None:
            text = text_of(cell)[:40]
            if is_overload(text):
                raise Problem("files.overload", given=text)
            raise Problem(
                "files.no_result" if text.startswith("#") else "files.bad_cell",
                given=text,
                column=column.name,
            )
        unit = unit_named(numeral.rest) if numeral.rest else None
        plain = self._plain(numeral, cell, column, unit or column.unit)
        if not abs(float(plain)) < OVERLOAD:
            raise Problem("files.overload", given=text_of(cell)[:40])
        if abs(float(plain)) > largest(column, unit):
            raise Problem("files.lost_decimal", given=text_of(cell)[:40])
        return plain, unit

    def read(self, cell: Cell, column: Column, base: str) -> float:
        """The number in the unit `base`, which is also presumed where none is stated."""
        plain, unit = self.written(cell, column)
        unit = unit or column.unit or Unit(base)
        if unit.base != base:
            raise Problem("files.wrong_unit", given=text_of(cell), column=column.name)
        return converted(plain, unit)


def largest(column: Column, unit: Unit | None = None) -> float:
    """Beyond this number a column holds no measurement. All ratios W would survive a lost decimal sign."""
    unit = unit or column.unit
    return _LARGEST_READING / float(unit.factor if unit else 1) if column.role == "value" else OVERLOAD


def converted(plain: str, unit: Unit) -> float:
    """In decimal arithmetic, so that 0.024965178 kΩ is the same float as 24.965178 Ω."""
    if unit.factor == 1 and not unit.offset:
        return float(plain)
    return float((Decimal(plain) + unit.offset) * unit.factor)
