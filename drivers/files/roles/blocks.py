"""The tables of a file that hold readings, as blocks of rows with the labels that hold for each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from drivers.files.cells.delimited import all_rows
from drivers.files.cells.grid import Row, Sheet
from drivers.files.cells.sheets import cropped
from drivers.files.cells.words import key
from drivers.files.options import ImportOptions
from drivers.files.roles.columns import NO_VALUES, ReadingColumns, missing_column, reading_columns
from drivers.files.roles.names import Names
from drivers.files.roles.placing import placing_of
from drivers.files.roles.temperatures import Evidence
from drivers.files.tables.contents import in_documented_order
from drivers.files.tables.headings import UNUSED_ROLES
from drivers.files.tables.labels import CAPTION, OTHER, Label, caption_labels
from drivers.files.tables.layout import Layout, check_chosen_columns, lay_out
from drivers.files.tables.numbers import NumberReader
from drivers.files.tables.structure import Structure, find_structure
from engine.job import Job
from engine.problems import Message, Problem

ROW_LIMIT = 100_000
_OF_ONE_TABLE = ("point", "temperature", "results", "run", CAPTION)  # labels that another table does not take

Labels = dict[str, Label]


@dataclass(frozen=True)
class Survey:
    """What stands on each sheet of a file, and the roles of its tables' columns."""

    structures: list[Structure]
    layouts: list[Layout]


@dataclass(frozen=True, eq=False)
class Block:
    """A section of a table of readings, with the labels that hold for it."""

    layout: Layout
    columns: ReadingColumns
    numbers: NumberReader
    rows: list[Row]
    labels: dict[str, Label]  # by kind: its own, and those that it takes from above
    own_labels: list[Label]
    continues: bool  # only a blank line or the same header again separates it from the rows before
    sheet_key: str = ""  # the sheet's name, if a place must name it

    def locate(self, problem: Problem, line: int | None) -> Problem:
        """The problem, placed at a line of this block's sheet."""
        return problem.at(line=problem.place.line or line, key=self.sheet_key)


def _structure(sheet: Sheet, names: Names, options: ImportOptions, is_only: bool) -> Structure:
    rows = list(islice(all_rows(sheet), ROW_LIMIT + 1))
    if len(rows) > ROW_LIMIT:
        raise Problem("files.too_many_rows", limit=ROW_LIMIT)
    skipped = options.skipped_lines(sheet.name)
    rows = [row for row in rows if row.line not in skipped]
    header_line = sheet.header_line if options.header_line is None else options.header_line
    if not is_only and header_line and all(row.line != header_line for row in rows):
        header_line = None
    return find_structure(sheet, rows, names.sought, header_line)


def survey(sheets: Sequence[Sheet], job: Job, options: ImportOptions) -> Survey:
    """Steps 2 and 3 for a job's readings."""
    names = Names(job, options)
    structures = [
        _structure(cropped(each, options.cells), names, options, len(sheets) == 1) for each in sheets
    ]
    layouts = []
    for table in (table for structure in structures for table in structure.tables):
        layout = lay_out(table, options, names.sought)
        if not table.header:
            columns = in_documented_order(layout.columns, layout.sample, placing_of(job).bare_columns)
            layout = replace(layout, columns=tuple(columns))
        layouts.append(layout)
    check_chosen_columns(layouts, options)
    return Survey(structures, layouts)


def _by_kind(labels: Sequence[Label]) -> Labels:
    """The last label of each kind. A serial number names the thermometer better than any other word."""
    found = {label.kind: label for label in labels if label.kind != OTHER}
    return found | ({"thermometer": found["serial"]} if "serial" in found else {})


def _taken_over(earlier: Labels, own: Labels) -> Labels:
    """A caption that is not understood may name another point, so the point above does not hold past it."""
    ended = {"results", "run"} if own else set()
    ended |= {"point", "temperature", CAPTION} if own.keys() & {"point", "temperature", CAPTION} else set()
    ended |= {"serial", "rtpw", "r0"} if "thermometer" in own and "thermometer" in earlier else set()
    return {kind: label for kind, label in earlier.items() if kind not in ended} | own


def _headings(layout: Layout) -> tuple[str, ...]:
    return tuple(key(column.heading) for column in layout.columns if column.heading)


def _labels_in_force(
    structure: Structure, layouts: Sequence[Layout], names: Names
) -> Iterator[tuple[Layout, list[Labels]]]:
    """For each table of a sheet, the labels that hold for each of its sections."""
    name = structure.sheet.name
    labels = _by_kind([*(caption_labels(name, names.sought) if name else ()), *structure.labels])
    previous: Layout | None = None
    for layout in (each for each in layouts if each.sheet is structure.sheet):
        if previous and previous.of("value") and _headings(previous) != _headings(layout):
            labels = {kind: label for kind, label in labels.items() if kind not in _OF_ONE_TABLE}
        found: list[Labels] = []
        for section in layout.table.sections:
            own = _by_kind(section.labels)
            # A title does not undo what the sheet's name says.
            labels = _taken_over(labels, own) if previous or found else labels | own
            found.append(labels)
        footer = {
            kind: label for kind, label in _by_kind(layout.table.footer).items() if kind in ("rtpw", "r0")
        }
        yield layout, [footer | each for each in found]
        previous = layout


class _Finder:
    def __init__(self, found: Survey, job: Job, options: ImportOptions, names: Names) -> None:
        self.job, self.options, self.names, self.placing = job, options, names, placing_of(job)
        self.labels = dict(
            pair for each in found.structures for pair in _labels_in_force(each, found.layouts, names)
        )
        self.has_sheets = len(found.structures) > 1
        self.notes: list[Message] = []

    def _is_captioned(self, layout: Layout) -> bool:
        """Whether labels say where the rows of tables with these headings were taken."""
        alike = [
            each
            for other, all in self.labels.items()
            if _headings(other) == _headings(layout)
            for each in all
        ]
        placed = {label for each in alike if (label := self.placing.label(each))}
        # One bare temperature in a title block is the room's.
        if len(placed) > 1 or any(label.kind == "point" for label in placed):
            return True
        return len({each[CAPTION] for each in alike if CAPTION in each}) > 1 and not layout.of("unknown")

    def columns(self, layout: Layout) -> ReadingColumns:
        evidence = Evidence(layout=layout, job=self.job, names=self.names)
        columns = reading_columns(evidence, self.options)
        if not (columns.places or columns.by_point or self._is_captioned(layout)):
            placing = self.placing
            raise missing_column(
                layout, placing.no_column, [placing.heading], numeric=not placing.in_sequence
            )
        self.notes += [note for note in evidence.notes if note not in self.notes]
        return columns

    def is_about_something_else(self, layout: Layout, problem: Problem) -> bool:
        """Whether a table that cannot be read is about something else, and so need not be."""
        cause = problem.message.values.get("cause", problem.message)
        is_results = all("results" in labels for labels in self.labels[layout])
        return is_results or not layout.header_line or cause.code in (NO_VALUES, self.placing.no_column)

    def blocks(self, layout: Layout, columns: ReadingColumns) -> Iterator[Block]:
        numbers = NumberReader(layout.sheet, columns.numeric, layout.table.rows, self.options)
        title = {(label.kind, label.value) for label in layout.table.sections[0].labels}
        for at, (section, labels) in enumerate(zip(layout.table.sections, self.labels[layout], strict=True)):
            yield Block(
                layout=layout,
                columns=columns,
                numbers=numbers,
                rows=section.rows,
                labels=labels,
                own_labels=section.labels,
                continues=at > 0 and all((label.kind, label.value) in title for label in section.labels),
                sheet_key=self.sheet_key(layout),
            )

    def sheet_key(self, layout: Layout) -> str:
        return layout.sheet.name if self.has_sheets else ""


def _likelihood(layout: Layout) -> tuple[bool, bool, int]:
    known = any(column.role not in UNUSED_ROLES for column in layout.columns)
    return bool(layout.header_line and layout.of("value")), known, len(layout.sample)


def find_blocks(
    found: Survey, job: Job, options: ImportOptions, names: Names
) -> tuple[list[Block], list[Message]]:
    """The blocks of readings in reading order, and notes on what physics has settled."""
    finder = _Finder(found, job, options, names)
    usable: dict[Layout, ReadingColumns] = {}
    failed: dict[Layout, Problem] = {}
    for layout in (each for each in found.layouts if each.sample):
        try:
            usable[layout] = finder.columns(layout)
        except Problem as problem:
            failed[layout] = problem.at(key=finder.sheet_key(layout))
    if any(each.header_line and each.of("value") for each in (*usable, *failed)):
        usable = {layout: columns for layout, columns in usable.items() if layout.header_line}
    if not usable:
        raise failed[max(failed, key=_likelihood)] if failed else Problem("files.no_rows")
    for layout, fault in failed.items():
        if not finder.is_about_something_else(layout, fault):
            raise fault
    return [
        block for layout, columns in usable.items() for block in finder.blocks(layout, columns)
    ], finder.notes
