"""Which table of a file is its log, below any preamble, and what its columns hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from drivers.files.cells.delimited import all_rows
from drivers.files.cells.grid import HEAD_LINES, Cell, Row, Sheet, numeral_of, text_of
from drivers.files.cells.sheets import cropped
from drivers.files.cells.words import key
from drivers.files.options import ImportOptions, Question
from drivers.files.tables.contents import mostly, rough_numbers
from drivers.files.tables.headers import columns_of, holds_numbers, texts_of
from drivers.files.tables.headings import LOG, UNUSED_ROLES, Column, Role
from drivers.files.tables.layout import SAMPLE_ROWS, Layout, check_chosen_columns, lay_out
from drivers.files.tables.structure import find_structure
from drivers.files.tables.terms import concepts
from engine.problems import Problem, message

_MOST_NUMBERED_CHANNELS = 40


@dataclass(frozen=True, eq=False)
class LogLayout(Layout):
    """Its table has only the first rows; `body` gives them all."""

    last_header_line: int

    def body(self) -> Iterator[Row]:
        """Every row below the header."""
        return (row for row in all_rows(self.sheet) if row.line > self.last_header_line)

    @cached_property
    def _top(self) -> set[tuple[Cell, ...]]:
        return {row.cells for row in self.sheet.rows[:HEAD_LINES] if row.line <= self.last_header_line}

    def repeats_top(self, row: Row) -> bool:
        """Whether this is a title or the header again. The header of another table is refused."""
        if row.cells in self._top:
            return True
        theirs = [] if holds_numbers(row, LOG) else _meanings(texts_of(row))
        if not _is_log_header(theirs):
            return False
        if theirs != _meanings([column.heading for column in self.columns]):
            raise Problem("files.second_table").at(line=row.line)
        return True


def _meanings(headings: Sequence[str]) -> list[Column]:
    columns = (each for each in columns_of(headings, LOG) if each.role not in UNUSED_ROLES)
    return [replace(each, heading="", label=key(each.label)) for each in columns]


def _is_log_header(columns: Sequence[Column]) -> bool:
    known = [each.role for each in columns if each.role not in UNUSED_ROLES]
    return len(known) > 1 and bool({"value", "temperature"}.intersection(known))


def counts(values: list[float]) -> bool:
    """Whether it rises by steps, as a counter or a clock does. Interleaved channels may share a step."""
    steps = [after - before for before, after in pairwise(values)]
    rises = sorted(step for step in steps if step > 0)
    if len(rises) < len(steps) / 10 or not rises or sum(step < 0 for step in steps) > len(steps) / 50:
        return False
    whole = all(value.is_integer() for value in values)
    # A warming thermometer rises steadily too, but by far less than its own value.
    even = 0.1 <= rises[0] > 0.999 * rises[-1]
    return whole or even or values[0] <= 1000 * rises[len(rises) // 2] or values[0] > 30_000


def _role_of_numbers(values: list[float], is_first: bool) -> Role:
    whole = all(value.is_integer() for value in values)
    if (is_first or whole) and (counts(values) or counts(values[::-1])):
        return "time"
    if whole and len(set(values)) <= _MOST_NUMBERED_CHANNELS:
        return "thermometer" if len(set(values)) > 1 else "ignore"
    return "value"


def _without_headings(layout: Layout) -> Iterator[Column]:
    """The columns of numbers that have no heading, each with the role that its numbers suggest."""
    timed, measured = bool(layout.of("time")), bool(layout.of("value", "temperature"))
    free = [
        each for each in layout.of("unknown") if not each.heading and mostly(each, layout.sample, numeral_of)
    ]
    for column in free:
        alone = len(free) + measured == 1
        role = "value" if alone else _role_of_numbers(rough_numbers(column, layout.sample), column is free[0])
        if role == "time":
            role, timed = ("ignore" if timed else "time"), True
        if role != "value" or not measured:
            yield replace(column, role=role, weak=True)


def _as_log(layout: Layout) -> LogLayout:
    columns = list(layout.columns)
    for column in _without_headings(layout):
        columns[column.index] = column
    for column in columns:
        names = {text_of(row[column.index]).rstrip("0123456789") for row in layout.sample}
        if column.role == "unknown" and names and all(concepts(name) == {"channel"} for name in names):
            columns[column.index] = replace(column, role="thermometer")
    table = layout.table
    first_line = table.rows[0].line if table.rows else HEAD_LINES
    last = max((row.line for row in table.header if row.line < first_line), default=first_line - 1)
    return LogLayout(table=table, columns=tuple(columns), sample=layout.sample, last_header_line=last)


def _head(rows: list[Row]) -> list[Row]:
    """Enough rows to judge by: a preamble has no such run of rows with numbers and of one length."""
    run = 0
    for at, (above, row) in enumerate(pairwise(rows), 1):
        run = run + 1 if len(row.cells) == len(above.cells) and holds_numbers(row, LOG) else 0
        if run == SAMPLE_ROWS:
            return rows[:at]
    return rows


def _log_of(sheet: Sheet, options: ImportOptions) -> LogLayout:
    """The first table of readings against time; else the longest."""
    skipped = options.skipped_lines(sheet.name)
    rows = _head([row for row in sheet.rows[:HEAD_LINES] if row.line not in skipped])
    header_line = sheet.header_line if options.header_line is None else options.header_line
    layouts = [lay_out(table, options, LOG) for table in find_structure(sheet, rows, LOG, header_line).tables]
    timed = [each for each in layouts if each.of("time") and each.of("value") and len(each.sample) > 1]
    return _as_log(timed[0] if timed else max(layouts, key=lambda each: len(each.sample)))


def find_log(sheets: Sequence[Sheet], options: ImportOptions) -> LogLayout:
    """The log of the only sheet that holds one."""
    sheets = [cropped(sheet, options.cells) for sheet in sheets]
    if len(sheets) > 1:
        layouts = [_log_of(sheet, replace(options, column={}, header_line=None)) for sheet in sheets]
        headed = [
            each for each in layouts if each.header_line and each.sample and _is_log_header(each.columns)
        ]
        likely = headed or [each for each in layouts if len(each.sample) > 1] or layouts
        if len(likely) > 1:
            raise Question(message("files.which_sheet"), "sheet", [each.sheet.name for each in likely])
        sheets = [likely[0].sheet]
    layout = _log_of(sheets[0], options)
    check_chosen_columns([layout], options)
    return layout
