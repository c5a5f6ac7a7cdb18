"""A table with the role of each column: from its heading, its cells and the user's choices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from drivers.files.cells.grid import Row, Sheet, numeral_of, text_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.tables.contents import as_counter, by_content
from drivers.files.tables.headers import columns_of, holds_numbers
from drivers.files.tables.headings import DOUBTFUL, UNUSED_ROLES, Column, Role, Sought, read_heading
from drivers.files.tables.structure import Table
from drivers.files.tables.summaries import summary_kind
from engine.problems import Problem, message

SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False)
class Layout:
    """`sample` holds the table's first rows of numbers."""

    table: Table
    columns: tuple[Column, ...]
    sample: list[Row]

    @property
    def sheet(self) -> Sheet:
        """The sheet on which the table stands."""
        return self.table.sheet

    @property
    def header_line(self) -> int:
        """The first line of its header, or 0."""
        return self.table.header_line

    def of(self, *roles: Role) -> list[Column]:
        """The columns that have one of these roles."""
        return [column for column in self.columns if column.role in roles]

    def one(self, role: Role) -> Column | None:
        """The column for a role that only one can have."""
        found = [each for each in self.of(role) if not each.counts_anneals]
        found = [each for each in found if each.chosen] or [each for each in found if not each.weak] or found
        if len(found) > 1:
            raise self.which_of(found)
        return found[0] if found else None

    def which_of(self, rivals: Sequence[Column]) -> Problem:
        """The question about columns that claim the same role."""
        cause = message("files.rival_columns", names=[column.name for column in rivals])
        return self.at_header(Question(cause, "column", [each.meaning(IGNORE) for each in rivals]))

    def at_header(self, problem: Problem) -> Problem:
        """The problem, placed at the header's line."""
        return problem.at(line=self.header_line or None)

    def examples(self, column: Column) -> list[str]:
        """The first few of a column's cells, to show in a question."""
        cells = dict.fromkeys(text_of(row[column.index])[:24] for row in self.sample)
        return [cell for cell in cells if cell][:3]

    def check_unit(self, column: Column) -> None:
        """Ask about a heading that hints at a factor or a unit that is not known."""
        if column.unit == DOUBTFUL:
            meanings = ("resistance_ohm", "resistance_kohm", "resistance_mohm", "ratio")
            choices = [column.meaning(f"{column.thermometer} {each}".strip()) for each in meanings]
            raise self.at_header(Question(message("files.which_unit", name=column.name), "column", choices))

    def check_cells(self, row: Row, values: Sequence[Column], decimal_is_known: bool) -> None:
        """Refuse a row in which the separator has cut a number in two."""
        if len(row.cells) > len(self.columns):
            raise Problem("files.too_many_cells", cells=len(row.cells), columns=len(self.columns))
        if decimal_is_known or row.lines or self.sheet.separator not in (",", " "):
            return
        for column in values:
            cell, after = text_of(row[column.index]), text_of(row[column.index + 1])
            if after and self._is_cut(cell, after, self.columns[column.index + 1]):
                raise Problem("files.cut_number", first=cell, second=after)

    def _is_cut(self, cell: str, after: str, next_column: Column) -> bool:
        if self.sheet.separator == " ":
            return (
                cell[-4:-3] in (".", ",") and after.isdigit() and len(after) <= 3 and bool(self.header_line)
            )
        if not cell.isdigit():
            return False
        # A whole number is sound if the next column holds such numbers in the other rows too.
        index = next_column.index
        others = [row for row in self.sample if not text_of(row[index - 1]).isdigit()]
        if others and all("." in text_of(row[index]) for row in others) and "." in after:
            return False
        spare = next_column.role in UNUSED_ROLES or next_column.weak
        return after.split(" ")[0].isdigit() or (spare and bool(numeral_of(after)))


def _chosen(column: Column, options: ImportOptions, sought: Sought) -> Column:
    by_key = {key(name): meaning for name, meaning in options.column.items()}
    meaning = by_key.get(str(column.index + 1)) or (
        by_key.get(key(column.heading)) if column.heading else None
    )
    if not meaning:
        return column
    chosen = read_heading(column.index, meaning, sought)
    if chosen.role == "unknown":
        raise Problem("files.unknown_meaning", meaning=meaning)
    return replace(chosen, heading=column.heading, chosen=True, weak=False)


def lay_out(table: Table, options: ImportOptions, sought: Sought) -> Layout:
    """The role of each of a table's columns."""
    headings = list(table.headings)
    if table.sheet.separator == " " and table.header and table.header[0].cells[0] == "#":
        headings = headings[1:]
    rows = (row for row in table.rows if holds_numbers(row, sought) and not row.is_comment)
    sample = list(islice(rows, SAMPLE_ROWS))
    if table.header and (table.sheet.separator not in (",", " ") or table.header[0].lines):
        # No number is cut by these, so cells beyond the header are a column with no heading.
        headings += [""] * (max((len(row.cells) for row in table.rows), default=0) - len(headings))
    described = [as_counter(column, sample) for column in columns_of(headings, sought)]
    sample = [row for row in sample if not summary_kind(row, described, sought)] or sample
    columns = (_chosen(by_content(column, sample, sought), options, sought) for column in described)
    return Layout(table, tuple(columns), sample)


def check_chosen_columns(layouts: Sequence[Layout], options: ImportOptions) -> None:
    """Refuse a `column` option that names no column of these tables."""
    columns = [column for layout in layouts for column in layout.columns]
    known = {str(each.index + 1) for each in columns} | {key(each.heading) for each in columns}
    for name in options.column:
        if key(name) not in known:
            names = list(dict.fromkeys(column.name for column in columns))
            raise Problem("files.no_such_column", name=name, names=names)
