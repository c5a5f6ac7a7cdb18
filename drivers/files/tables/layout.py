"""Which table of a file holds the data, where its header is, and what each column holds."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from drivers.files.cells.delimited import lines_of, parted_again, split_rows, text_sheet
from drivers.files.cells.grid import HEAD_LINES, Cell, Row, Sheet, numeral_of, text_of
from drivers.files.cells.labview import is_labview, labview_sheet
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.words import key, unit_named
from drivers.files.cells.workbooks import is_workbook, workbook_sheets
from drivers.files.options import ImportOptions, Question
from drivers.files.source import SourceFile, decode
from drivers.files.tables.contents import by_content, fill_in
from drivers.files.tables.headings import DOUBTFUL, Column, Role, read_heading
from engine.problems import Problem, message

_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Sought:
    """What a file is read for: a log, or the readings of a method and of thermometers with these keys."""

    method: str = "log"
    thermometers: Collection[str] = ()

    def heading(self, index: int, text: str) -> Column:
        return read_heading(index, text, self.thermometers, self.method == "log")


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    columns: tuple[Column, ...]
    header_line: int  # 0 if there is none
    last_header_line: int
    sample: list[Row]  # the first rows that hold numbers
    sought: Sought

    def of(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def one(self, role: Role) -> Column | None:
        """The column for a role that only one can have."""
        found = self.of(role)
        found = [each for each in found if each.chosen] or [each for each in found if not each.weak] or found
        if len(found) > 1:
            cause = message("files.rival_columns", names=[column.name for column in found])
            raise Question(cause, "column", [f"{each.index + 1}=ignore" for each in found]).at(
                line=self.header_line or None
            )
        return found[0] if found else None

    def body(self) -> Iterator[Row]:
        table = self.sheet
        rows = split_rows(lines_of(table.text), table.separator) if table.text else table.rows
        return (row for row in rows if row.line > self.last_header_line)

    @cached_property
    def _top(self) -> set[tuple[Cell, ...]]:
        return {row.cells for row in self.sheet.rows[:HEAD_LINES] if row.line <= self.last_header_line}

    def repeats_top(self, row: Row) -> bool:
        """Is this a title or the header again? The header of another table is refused."""
        if row.cells in self._top:
            return True
        if _holds_numbers(row):
            return False
        theirs = _meanings(
            [self.sought.heading(index, text_of(cell)) for index, cell in enumerate(row.cells)]
        )
        ours = _meanings([self.sought.heading(column.index, column.heading) for column in self.columns])
        # "TPW, P1, overload" is a spoilt reading, though its words could head a wide table.
        only_values = [all(each.role == "value" for each in columns) for columns in (theirs, ours)]
        if _recognised(theirs) < 2 or only_values == [True, False]:
            return False
        if theirs != ours:
            raise Problem("files.second_table").at(line=row.line)
        return True

    def check_unit(self, column: Column) -> None:
        if column.unit == DOUBTFUL:
            meanings = ("resistance_ohm", "resistance_kohm", "resistance_mohm", "ratio")
            choices = [f"{column.index + 1}={column.label} {each}".replace("= ", "=") for each in meanings]
            cause = message("files.which_unit", name=column.name)
            raise Question(cause, "column", choices).at(line=self.header_line)

    def check_cells(self, row: Row, values: list[Column], decimal_is_known: bool) -> None:
        """Refuse a row in which the separator has cut a number in two."""
        if len(row.cells) > len(self.columns):
            raise Problem("files.too_many_cells", cells=len(row.cells), columns=len(self.columns))
        separator = self.sheet.separator
        for column in values if separator in (",", " ") and not decimal_is_known else ():
            cell, after = text_of(row[column.index]), text_of(row[column.index + 1])
            if separator == ",":
                spare = after and self.columns[column.index + 1].role in ("ignore", "unknown")
                cut = cell.isdigit() and (after.split(" ")[0].isdigit() or (spare and numeral_of(after)))
            else:
                cut = (
                    cell[-4:-3] in (".", ",")
                    and after.isdigit()
                    and len(after) <= 3
                    and bool(self.header_line)
                )
            if cut:
                raise Problem("files.cut_number", first=cell, second=after)


def _meanings(columns: list[Column]) -> list[Column]:
    return [
        replace(each, heading="", label=key(each.label))
        for each in columns
        if each.role not in ("unknown", "ignore")
    ]


def _holds_numbers(row: Row, serials: Collection[str] = ()) -> bool:
    """Has it a bare number or a time? A heading may be "1 mA", but not "1" unless that is a serial."""
    for cell in (cell for cell in row.cells if not serials or text_of(cell) not in serials):
        numeral = numeral_of(cell)
        if (numeral and key(numeral.rest) != "ma") or (not numeral and timestamp_of(cell)):
            return True
    return False


def _recognised(columns: list[Column]) -> int:
    measures = any(column.role in ("value", "temperature") for column in columns)
    return sum(column.role not in ("unknown", "ignore") for column in columns) if measures else 0


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    width = max(len(upper), len(lower))
    pairs = zip(upper + [""] * (width - len(upper)), lower + [""] * (width - len(lower)), strict=True)
    return [above if above == below else f"{above} {below}".strip() for above, below in pairs]


def _headings_at(rows: list[Row], at: int, sought: Sought) -> tuple[list[str], int]:
    """The headings, with a row of units below or of names above; and the index of their last row."""
    headings = [text_of(cell) for cell in rows[at].cells]
    if headings[0].startswith("#") and headings[0] != "#":
        headings[0] = headings[0].lstrip("# ")
    if at + 1 < len(rows) and not _holds_numbers(rows[at + 1]):
        below = [text_of(cell) for cell in rows[at + 1].cells]
        new = [cell for index, cell in enumerate(below) if key(cell) and rows[at][index] not in ("", cell)]
        if new and all(unit_named(cell) or numeral_of(cell) for cell in new):
            return _merged(headings, below), at + 1
    values = [each for each in map(sought.heading, range(len(headings)), headings) if each.role == "value"]
    bare = [(each.current_mA, each.unit) for each in values if not each.label]
    titled = (
        at
        and rows[at - 1].line == rows[at].line - 1
        and not _holds_numbers(rows[at - 1], sought.thermometers)
    )
    # The row above names the columns only if it tells them apart; else it is a title.
    if len(set(bare)) < len(bare) and titled and sum(rows[at - 1][each.index] != "" for each in values) > 1:
        above = [text_of(rows[at - 1][index]) for index in range(len(headings))]
        for column in values[1:]:
            above[column.index] = above[column.index] or above[column.index - 1]
        headings = _merged(above, headings)
    return headings, at


def _find_header(rows: list[Row], sought: Sought) -> int | None:
    """The first row with two known headings; else the row of words just above the figures."""
    for measure in ("value", "temperature"):
        for at, row in enumerate(rows):
            if len(row.cells) > 1 and not _holds_numbers(row, sought.thermometers):
                headings, last = _headings_at(rows, at, sought)
                columns = [sought.heading(index, text) for index, text in enumerate(headings)]
                measured = [column.index for column in columns if column.role == measure]
                below = (each[index] for each in rows[last + 1 : last + 6] for index in measured)
                if _recognised(columns) >= 2 and any(map(numeral_of, below)):
                    return at
    figures = [at for at, row in enumerate(rows) if _holds_numbers(row) and not row.is_comment]
    if not figures:
        return 0
    width = Counter(len(rows[at].cells) for at in figures).most_common(1)[0][0]
    first = next(at for at in figures if len(rows[at].cells) == width)
    while first and first - 1 in figures:
        first -= 1
    if not first:
        return None
    above = rows[first - 1]
    known = sum(sought.heading(i, text_of(cell)).role != "unknown" for i, cell in enumerate(above.cells))
    spaced_title = above.is_comment and not known
    return first - 1 if (len(above.cells) >= width or known >= 2) and not spaced_title else None


def _chosen(column: Column, options: ImportOptions, sought: Sought) -> Column:
    by_key = {key(name): meaning for name, meaning in options.column.items()}
    meaning = by_key.get(str(column.index + 1)) or (
        by_key.get(key(column.heading)) if column.heading else None
    )
    if not meaning:
        return column
    chosen = sought.heading(column.index, meaning)
    if chosen.role == "unknown":
        raise Problem("files.unknown_meaning", meaning=meaning)
    return replace(chosen, heading=column.heading, chosen=True, weak=False)


def _layout(table: Sheet, options: ImportOptions, sought: Sought) -> Layout:
    rows = [row for row in table.rows[:HEAD_LINES] if row.line not in options.skip_line]
    stated = table.header_line if options.header_line is None else options.header_line
    if stated is None:
        at = _find_header(rows, sought) if rows else None
    else:
        at = next((index for index, row in enumerate(rows) if row.line == stated), None)
        if stated and at is None:
            raise Problem("files.no_header_there").at(line=stated)
    headings, last = ([], -1) if at is None else _headings_at(rows, at, sought)
    if table.separator == " " and headings[:1] == ["#"]:
        headings = headings[1:]
    sample = [row for row in rows[last + 1 :] if _holds_numbers(row) and not row.is_comment][:_SAMPLE_ROWS]
    widths = Counter(len(row.cells) for row in sample)
    if at is None:
        headings = [""] * (widths.most_common(1)[0][0] if widths else 0)
    elif table.separator not in (",", " "):
        # No number is cut by these, so cells beyond the header are a column with no heading.
        headings += [""] * (max(widths, default=0) - len(headings))
    columns = [sought.heading(index, text) for index, text in enumerate(headings)]
    columns = [
        _chosen(by_content(column, sample, sought.thermometers), options, sought) for column in columns
    ]
    known = {str(each.index + 1) for each in columns} | {key(each.heading) for each in columns}
    for name in (name for name in options.column if key(name) not in known):
        raise Problem("files.no_such_column", name=name, names=[column.name for column in columns])
    if at is None or sought.method == "log":
        columns = fill_in(columns, sample, sought.method)
    lines = (0, 0) if at is None else (rows[at].line, rows[last].line)
    return Layout(table, tuple(columns), *lines, sample, sought)


def open_sheets(source: SourceFile, options: ImportOptions) -> list[Sheet]:
    """The file's tables. Its content tells its kind, since names mislead."""
    if is_workbook(source.content):
        tables = workbook_sheets(source.content, options.sheet)
    else:
        text = decode(source.content, options.encoding)
        tables = [labview_sheet(text) if is_labview(text) else text_sheet(text, options.separator)]
    if not any(table.rows for table in tables):
        raise Problem("files.empty")
    return [parted_again(table, options.separator) for table in tables]


def find_layout(tables: list[Sheet], options: ImportOptions, sought: Sought) -> Layout:
    if len(tables) == 1:
        return _layout(tables[0], options, sought)
    unsettled = replace(options, column={}, header_line=None)
    layouts = [_layout(table, unsettled, sought) for table in tables]
    headed = [
        each for each in layouts if each.header_line and each.sample and _recognised(list(each.columns)) > 1
    ]
    likely = headed or [each for each in layouts if len(each.sample) > 1] or layouts
    if len(likely) > 1:
        raise Question(message("files.which_sheet"), "sheet", [each.sheet.name for each in likely])
    return _layout(likely[0].sheet, options, sought)
