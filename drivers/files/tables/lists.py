"""Lists, such as customers or equipment: tables of headings and typed cells, from any file."""

from collections.abc import Callable
from dataclasses import dataclass

from drivers.files.cells.delimited import all_rows
from drivers.files.cells.grid import HEAD_LINES, Row, Sheet, text_of
from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.source import SourceFile
from drivers.files.tables.layout import open_sheets


@dataclass(frozen=True)
class ListTable:
    """`row[index]` is the cell under `headings[index]`, and `row.line` is its line in the file."""

    sheet: str
    header_line: int
    headings: tuple[str, ...]
    rows: tuple[Row, ...]


def read_tables(
    source: SourceFile, is_heading: Callable[[str], bool], options: ImportOptions = NO_OPTIONS
) -> list[ListTable]:
    """The table of each sheet that has one. Its header is the first row with the most known headings."""
    tables = (_table(sheet, is_heading) for sheet in open_sheets(source, options))
    return [table for table in tables if table]


def _table(sheet: Sheet, is_heading: Callable[[str], bool]) -> ListTable | None:
    def known(row: Row) -> int:
        return len({cell for cell in row.cells if isinstance(cell, str) and cell and is_heading(cell)})

    header = max(sheet.rows[:HEAD_LINES], key=known)
    if not known(header):
        return None
    rows = (row for row in all_rows(sheet) if row.line > header.line and row.cells != header.cells)
    return ListTable(sheet.name, header.line, tuple(map(text_of, header.cells)), tuple(rows))
