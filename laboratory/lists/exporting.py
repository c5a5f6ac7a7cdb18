"""What exports share: columns with their units, and cells that read back as their record."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from drivers.files.cells.grid import Cell
from engine.problems import Problem
from engine.quantity import Quantity
from engine.record import Record
from laboratory.lists.headings import COVERAGE, Column, Heading, Vocabulary, plain_words
from laboratory.lists.plan import OTHER_DATA, other_data
from laboratory.lists.rows import Conventions, ListRow
from reports.list_workbook import ListColumn, ListSheet, Value
from reports.wording import _

Cells = dict[str, Value]  # by the column's key; the k of an uncertainty is under `k_key` of its key


@dataclass(frozen=True)
class Exported:
    """A column of an export, and the keys of the record that it states, unless it identifies the row."""

    column: Column
    unit: str = ""
    fields: tuple[str, ...] = ()
    choices: Sequence[str] = ()
    required: bool = False


def _k_key(key: str) -> str:
    return f"{COVERAGE}:{key}"


def uncertainty_cells(column: Column, quantity: Quantity | None) -> Cells:
    """The figure as it was stated, and beside it k, "u" or "rectangular"."""
    if quantity is None or (quantity.u, quantity.U, quantity.half_width) == (None, None, None):
        return {}
    how = quantity.k or ("u" if quantity.half_width is None else "rectangular")
    return {column.key: quantity.quoted, _k_key(column.key): how}


def _headings(columns: Sequence[Exported]) -> list[tuple[str, Heading]]:
    found = []
    for each in columns:
        unit = "".join(plain_words(each.unit))
        found.append((each.column.key, Heading(each.column.heading(each.unit), each.column.key, unit)))
        if each.column.kind == "uncertainty":
            found.append((_k_key(each.column.key), Heading(f"k: {each.column.heading()}", COVERAGE)))
    return found


def _as_read(value: Value) -> Cell:
    return "" if value is None else value.strip() if isinstance(value, str) else value


def _list_column(heading: str, exported: Exported | None) -> ListColumn:
    if exported is None:
        note = _(
            "The coverage factor, such as 2. Or “u” for a standard uncertainty, or “rectangular” for a "
            "half-width."
        )
        return ListColumn(heading, "number", note)
    column = exported.column
    kind = "number" if column.kind == "uncertainty" else column.kind
    return ListColumn(heading, kind, _(column.note), exported.choices, exported.required)


class SheetWriter:
    """Collects a sheet's rows. `read` makes a record of a row, as an import would."""

    def __init__(
        self,
        title: str,
        columns: Sequence[Exported],
        vocabulary: Vocabulary,
        read: Callable[[ListRow], Record],
    ) -> None:
        self._title, self._columns, self._vocabulary, self._read = title, columns, vocabulary, read
        self._headings = _headings(columns)
        self._rows: list[Cells] = []

    def add(self, record: Record, cells: Mapping[str, Value]) -> None:
        """What the cells do not give back exactly goes to the column of other data, in place of its own."""
        try:
            inexact = set(other_data(record, self._read_back(cells)))
        except Problem:
            inexact = set(type(record).model_fields)
        row = dict(cells)
        for each in self._columns:
            if inexact.intersection(each.fields):
                row |= {each.column.key: None, _k_key(each.column.key): None}
        others = other_data(record, self._read_back(row)) if inexact else {}
        self._rows.append(row | {OTHER_DATA.key: json.dumps(others, ensure_ascii=False) if others else None})

    def _read_back(self, cells: Mapping[str, Value]) -> Record:
        read = [(heading, _as_read(cells.get(key))) for key, heading in self._headings]
        return self._read(ListRow(self._title, 0, read, self._vocabulary, Conventions(".", "dmy")))

    def sheet(self, *, annotated: bool) -> ListSheet:
        """With `annotated`, the headings have notes and the columns their choices."""
        by_key = {each.column.key: each for each in self._columns}
        keys, columns = [], []
        for key, heading in self._headings:
            each = by_key.get(key)
            keys.append(key)
            column = _list_column(heading.text, each)
            columns.append(column if annotated else ListColumn(column.heading, column.kind))
        if any(row[OTHER_DATA.key] for row in self._rows):
            keys.append(OTHER_DATA.key)
            columns.append(ListColumn(OTHER_DATA.heading()))
        return ListSheet(self._title, columns, [[row.get(key) for key in keys] for row in self._rows])
