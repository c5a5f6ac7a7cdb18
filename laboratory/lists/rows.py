"""The rows of a list, and their cells as text, dates, numbers and uncertainties. Nothing is guessed."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from drivers.files.cells.grid import Cell, text_of
from drivers.files.cells.timestamps import possible_orders, timestamp_of
from drivers.files.options import DECIMAL_SIGNS, ImportOptions, Question
from drivers.files.tables.lists import ListTable
from drivers.numerals import scan
from engine.problems import Message, Problem, message
from laboratory.lists.headings import COVERAGE, STATED_K, Heading, Vocabulary, plain_words

# For each unit of a field, the units that a list may use for it. The empty one needs no stating.
_FACTORS: dict[str, dict[str, str]] = {
    "": {"": "1", "ppm": "1e-6", "percent": "0.01"},
    "mK": {"mk": "1", "k": "1e3", "degc": "1e3", "c": "1e3"},
    "Ω": {"": "1", "ohm": "1", "ohms": "1", "ohmios": "1", "kohm": "1e3", "mohm": "1e-3", "uohm": "1e-6"},
    "°C": {"": "1", "degc": "1", "c": "1"},
    "mA": {"": "1", "ma": "1"},
    "m": {"m": "1", "cm": "0.01", "mm": "1e-3"},
    "Pa": {"pa": "1", "hpa": "100", "kpa": "1e3"},
}
_RELATIVE = ("ppm", "percent")
_NOTHING = {"", "na", "noa", "nod", "nd", "noaplica", "none", "ninguno", "pendiente", "pending"}
_STANDARD = {"u", "standard", "estandar", "tipica"}
_EXPANDED = {"expanded", "expandida"}
_USUAL_K = 2.0


@dataclass(frozen=True)
class Conventions:
    """How the file writes numbers and dates. No decimal sign means that it shows none, or both."""

    decimal_sign: str
    date_order: str


def _is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and "".join(plain_words(cell)) in _NOTHING


@dataclass
class ListRow:
    """One row. Each reader returns none for an empty cell, and raises `Problem` for a bad one."""

    sheet: str
    line: int
    cells: Sequence[tuple[Heading, Cell]]
    vocabulary: Vocabulary
    conventions: Conventions = Conventions("", "")
    notes: list[Message] = field(default_factory=list)

    def has_column(self, key: str) -> bool:
        """Whether the row's table has such a column, filled or not."""
        return any(heading.key == key for heading, _cell in self.cells)

    def filled(self, key: str) -> list[tuple[int, Heading, Cell]]:
        """The cells under that column's headings that hold something, with their places."""
        is_text = self.vocabulary.columns[key].kind == "text"
        return [
            (index, heading, cell)
            for index, (heading, cell) in enumerate(self.cells)
            if heading.key == key and cell != "" and (is_text or not _is_nothing(cell))
        ]

    def _one(self, key: str) -> tuple[int, Heading, Cell] | None:
        found = self.filled(key)
        for _index, heading, cell in found[1:]:
            if cell != found[0][2]:
                raise Problem("lists.columns_differ", first=found[0][1].text, second=heading.text)
        return found[0] if found else None

    def text(self, key: str) -> str:
        """As it was typed. A number that a spreadsheet made of a code comes back as its digits."""
        if joiner := self.vocabulary.columns[key].joiner:
            return joiner.join(dict.fromkeys(_text(cell) for _index, _heading, cell in self.filled(key)))
        found = self._one(key)
        return _text(found[2]) if found else ""

    def date(self, key: str) -> datetime.date | None:
        """In the order of day and month that the whole file has."""
        found = self._one(key)
        if found is None:
            return None
        stamp = timestamp_of(found[2])
        moment = stamp and stamp.on(self.conventions.date_order)
        if not moment:
            raise Problem("lists.not_a_date", column=found[1].text, given=_text(found[2]))
        return moment.date()

    def number(self, key: str, unit: str = "") -> float | None:
        """In `unit`, whichever the cell or its heading has."""
        found = self._one(key)
        return found and self._converted(found[1], *self.figure(found[1], found[2]), unit)

    def figure(self, heading: Heading, cell: Cell) -> tuple[Decimal, str]:
        """A cell's number, and the word of its unit: its own, its heading's, or that of a column of units."""
        numeral = scan(re.sub(r"^(±|\+/-)\s*", "", cell)) if isinstance(cell, str) else None
        if isinstance(cell, float):
            value, rest = Decimal(repr(cell)), ""
        elif numeral is None:
            raise Problem("lists.not_a_number", column=heading.text, given=_text(cell))
        elif numeral.doubtful and numeral.decimal_sign != self.conventions.decimal_sign:
            raise Problem("lists.doubtful_number", column=heading.text, given=cell)
        else:
            value, rest = Decimal(numeral.plain), numeral.rest
        in_column = self.text("unit") if heading.key == "uncertainty" and self.has_column("unit") else ""
        own = "".join(plain_words(rest)) or rest
        return value, own or heading.unit or "".join(plain_words(in_column))

    def _converted(self, heading: Heading, value: Decimal, given_unit: str, unit: str) -> float:
        factor = _FACTORS[unit].get(given_unit)
        if factor is None and not unit:
            raise Problem("lists.not_a_number", column=heading.text, given=f"{value} {given_unit}")
        if factor is None:
            code = "lists.wrong_unit" if given_unit else "lists.no_unit"
            raise Problem(code, column=heading.text, given=given_unit, unit=unit)
        return float(value * Decimal(factor))

    def is_relative(self, key: str) -> bool:
        """Whether an uncertainty is given in ppm or in %."""
        found = self._one(key)
        return found is not None and self.figure(found[1], _without_k(found[2]))[1] in _RELATIVE

    def uncertainty(self, key: str, unit: str, whole: float | None = None) -> dict[str, Any] | None:
        """The keys of a `Quantity`, in `unit`. With `whole`, the cell may be in ppm or % of it."""
        found = self._one(key)
        if found is None:
            return None
        index, heading, cell = found
        value, given_unit = self.figure(heading, _without_k(cell))
        if whole and given_unit in _RELATIVE:
            value, unit = value * Decimal(repr(whole)), ""
        size = self._converted(heading, value, given_unit, unit)
        coverage = self._coverage(index, heading, cell)
        return {coverage: size} if isinstance(coverage, str) else {"U": size, "k": coverage}

    def _coverage(self, index: int, heading: Heading, cell: Cell) -> float | str:
        """k, or else the key `u` or `half_width`."""
        if isinstance(cell, str) and (stated := STATED_K.search(cell)):
            return float(stated[1].replace(",", "."))
        if heading.rectangular:
            return "half_width"
        beside = self._k_cell(index)
        if beside and not _is_nothing(beside[1]):
            said = "".join(plain_words(_text(beside[1])))
            if said in _STANDARD or said.startswith("rect"):
                return "u" if said in _STANDARD else "half_width"
            given = beside[1] if isinstance(beside[1], float) else re.sub(r"^k ?= ?", "", _text(beside[1]))
            return float(self.figure(beside[0], given)[0])
        if heading.k:
            return heading.k
        said_above = set(plain_words(heading.text))
        if re.match(r"U\b", heading.text) or said_above & _EXPANDED:
            # A larger true k would only make the standard uncertainty smaller than this takes it.
            self.notes.append(message("lists.k_taken_as_two", column=heading.text))
            return _USUAL_K
        if said_above & _STANDARD:
            return "u"
        raise Problem("lists.no_k", column=heading.text)

    def _k_cell(self, index: int) -> tuple[Heading, Cell] | None:
        """A column of k belongs to the nearest uncertainty on its left, or else to the only one."""
        columns = self.vocabulary.columns
        alone = (
            sum(
                each.key != COVERAGE and columns[each.key].kind == "uncertainty" for each, _cell in self.cells
            )
            == 1
        )
        for heading, cell in self.cells if alone else self.cells[index + 1 :]:
            if heading.key == COVERAGE:
                return heading, cell
            if columns[heading.key].kind == "uncertainty" and not alone:
                break
        return None


def _without_k(cell: Cell) -> Cell:
    return STATED_K.sub("", cell).strip() if isinstance(cell, str) else cell


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return text_of(cell).strip()


def _cells_of_kind(rows: Sequence[ListRow], *kinds: str) -> Iterator[Cell]:
    for row in rows:
        for heading, cell in row.cells:
            column = row.vocabulary.columns.get(heading.key)
            if cell != "" and (column.kind if column else "number") in kinds:
                yield cell


def _decimal_sign(rows: Sequence[ListRow], options: ImportOptions) -> str:
    if options.decimal:
        return DECIMAL_SIGNS[options.decimal]
    texts = [cell for cell in _cells_of_kind(rows, "number", "uncertainty") if isinstance(cell, str)]
    numerals = [numeral for text in texts if (numeral := scan(text.lstrip("± ")))]
    signs = {each.decimal_sign for each in numerals if not each.doubtful} - {""}
    doubtful = [text for text in texts if (numeral := scan(text.lstrip("± "))) and numeral.doubtful]
    if len(signs) != 1 and doubtful:
        raise Question(message("lists.which_decimal", given=doubtful[0]), "decimal", DECIMAL_SIGNS)
    return signs.pop() if len(signs) == 1 else ""


def _date_order(rows: Sequence[ListRow], options: ImportOptions) -> str:
    if options.dates:
        return options.dates
    dated = [(cell, stamp.day) for cell in _cells_of_kind(rows, "date") if (stamp := timestamp_of(cell))]
    days = [day for _cell, day in dated if day]
    orders = possible_orders(days)
    if len(orders) == 1 or not days:
        return orders[0] if orders else "dmy"
    example = next(cell for cell, day in dated if day and len(set(day)) > 1)
    raise Question(message("lists.which_dates", given=_text(example)), "dates", orders or ("dmy", "mdy"))


def list_rows(tables: Sequence[ListTable], vocabulary: Vocabulary, options: ImportOptions) -> list[ListRow]:
    """Raises `Question` if the file does not show its decimal sign, or its order of day and month."""
    rows = []
    for table in tables:
        known = [
            (index, found) for index, text in enumerate(table.headings) if (found := vocabulary.read(text))
        ]
        for row in table.rows:
            cells = [(heading, row[index]) for index, heading in known]
            if row.line not in options.skipped_lines(table.sheet) and any(
                cell != "" for _heading, cell in cells
            ):
                rows.append(ListRow(table.sheet, row.line, cells, vocabulary))
    conventions = Conventions(_decimal_sign(rows, options), _date_order(rows, options))
    for each in rows:
        each.conventions = conventions
    return rows
