"""Lists, such as customers or equipment: tables of headings and typed cells, from any file."""

from collections.abc import Callable
from dataclasses import dataclass

from drivers.files.cells.delimited import all_rows, cleaned
from drivers.files.cells.grid import HEAD_LINES, Row, Sheet, text_of
from drivers.files.cells.sheets import open_sheets
from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.source import SourceFile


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
    """The table of each sheet that has one. Its header is the first row with the most known headings.

    Text is kept as it was written, with its line breaks, dashes and quotes.
    """
    tables = (_table(sheet, is_heading) for sheet in open_sheets(source, options, verbatim=True))
    return [table for table in tables if table]


def _table(sheet: Sheet, is_heading: Callable[[str], bool]) -> ListTable | None:
    def known(row: Row) -> int:
        return len({cell for cell in row.cells if isinstance(cell, str) and cell and is_heading(cell)})

    header = max(sheet.rows[:HEAD_LINES], key=known)
    if not known(header):
        return None
    header, *below = (row for row in all_rows(sheet, verbatim=True) if row.line >= header.line)
    return ListTable(
        sheet=sheet.name,
        header_line=header.line,
        headings=tuple(cleaned(text_of(cell)) for cell in header.cells),
        rows=tuple(row for row in below if row.cells != header.cells),
    )
