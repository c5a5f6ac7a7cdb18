"""Step 5: what became of each cell of a file."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from drivers.files.cells.grid import Position, Row
from drivers.files.readings.importing import Extraction
from drivers.files.roles.blocks import Survey
from drivers.files.tables.headings import UNUSED_ROLES, Column
from drivers.files.tables.labels import CAPTION, OTHER
from drivers.files.tables.layout import Layout
from engine.job import Reading

Use = Literal["reading", "detail", "heading", "label", "unused"]
Marks = Iterator[tuple[str, Position, "Mark"]]


@dataclass(frozen=True, slots=True)
class Mark:
    """A cell is a reading, a detail of one, a heading, a label, or is not used.

    `what` is a detail's role, a label's kind, or the reason why the cell is not used.
    """

    use: Use
    what: str = ""
    column: Column | None = None  # of a table
    reading: Reading | None = None


@dataclass
class Account:
    """The mark of each filled cell, by sheet and position."""

    marks: dict[tuple[str, Position], Mark] = field(default_factory=dict)

    def mark(self, sheet_name: str, position: Position) -> Mark:
        """A cell that no table or label has taken lies outside what was read."""
        return self.marks.get((sheet_name, position), Mark("unused", "outside"))

    def add(self, marks: Marks) -> None:
        """Later marks replace earlier ones."""
        self.marks.update(((sheet_name, position), mark) for sheet_name, position, mark in marks)


def _cells(layout: Layout, row: Row) -> Iterator[tuple[Position, Column | None]]:
    for index in row.filled:
        yield row.position(index), layout.columns[index] if index < len(layout.columns) else None


def table_marks(layout: Layout, settled: bool = False) -> Marks:
    """What the roles of a table's columns promise. Once readings are `settled`, they mark what was used."""
    name, table = layout.sheet.name, layout.table
    for row in table.header:
        yield from (
            (name, position, Mark("heading", column=column)) for position, column in _cells(layout, row)
        )
    for row in table.rows:
        for position, column in _cells(layout, row):
            if settled or column is None or column.role in UNUSED_ROLES:
                yield name, position, Mark("unused", "column", column)
            else:
                yield (
                    name,
                    position,
                    Mark("reading" if column.role == "value" else "detail", column.role, column),
                )


def _label_marks(found: Survey) -> Marks:
    for structure in found.structures:
        for label in structure.all_labels:
            mark = Mark("unused", "text") if label.kind in (CAPTION, OTHER) else Mark("label", label.kind)
            yield from ((structure.sheet.name, position, mark) for position in label.positions)


def _unused_marks(found: Survey, extraction: Extraction) -> Marks:
    unused = extraction.unused
    read = {each.block.layout for each in extraction.entries} | {
        each.block.layout for each, _reason in unused.entries
    }
    rows = [
        (layout, row, "other_subject")
        for layout in found.layouts
        if layout not in read
        for row in layout.table.rows
    ]
    rows += [(block.layout, row, reason) for block, row, reason in unused.rows]
    for layout, row, reason in rows:
        yield from (
            (layout.sheet.name, position, Mark("unused", reason, column))
            for position, column in _cells(layout, row)
        )
    for entry, reason in unused.entries:
        for column in (entry.column, *entry.block.columns.beside):
            if entry.row[column.index] != "":
                yield (
                    entry.block.layout.sheet.name,
                    entry.row.position(column.index),
                    Mark("unused", reason, column),
                )


def _used_marks(extraction: Extraction) -> Marks:
    for entry, reading in zip(extraction.entries, extraction.imported.readings, strict=True):
        name, row = entry.block.layout.sheet.name, entry.row
        columns = {
            row.position(each.index): each for each in entry.block.columns.rtpw if row[each.index] != ""
        }
        for position in entry.rtpw_cells:
            yield name, position, Mark("detail", "rtpw", columns.get(position))
        if not entry.is_added:
            yield name, entry.position, Mark("reading", "value", entry.column, reading)
        for column in entry.block.columns.beside:
            if row[column.index] != "":
                yield name, row.position(column.index), Mark("detail", column.role, column)


def account_for(found: Survey, extraction: Extraction | None) -> Account:
    """Without an extraction, as while a question is open, the marks show the roles of the columns."""
    account = Account()
    account.add(_label_marks(found))
    for layout in found.layouts:
        account.add(table_marks(layout, settled=extraction is not None))
    if extraction:
        account.add(_unused_marks(found, extraction))
        account.add(_used_marks(extraction))
    return account
