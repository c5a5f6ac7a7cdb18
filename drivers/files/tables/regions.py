"""Tables that stand side by side, and tables with their headings down the first column."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from drivers.files.cells.grid import (
    COLUMN_LIMIT,
    HEAD_LINES,
    Row,
    is_text,
    numeral_of,
    rows_within,
    text_of,
    transposed,
)
from drivers.files.cells.units import unit_named
from drivers.files.tables.headers import columns_of, find_headers, holds_numbers, texts_of
from drivers.files.tables.headings import UNUSED_ROLES, Column, Sought, read_heading
from drivers.files.tables.labels import is_names, is_pairs
from drivers.files.tables.terms import point_named

_KEYS = ("point", "set_point", "temperature", "current", "thermometer")
_PLACES = {"point", "set_point", "temperature"}
_MOST_GAPS = 12


def is_title_block(rows: Sequence[Row], sought: Sought) -> bool:
    """Whether most rows are names with their values, and no other row holds a number."""
    others = [row for row in rows if not is_pairs(row)]
    return len(others) * 2 < len(rows) and not any(holds_numbers(row, sought) for row in others)


def _is_beside(rows: Sequence[Row], table: Sequence[Row], sought: Sought) -> bool:
    """Whether `rows` are a title block beside a table, or a table that begins on another line."""
    theirs = {table[at].line for at in find_headers(table, sought)}
    if not theirs:
        return False
    if is_title_block(rows, sought):
        return True
    own = [rows[at] for at in find_headers(rows, sought)]
    whole = all(_is_a_table(columns_of(texts_of(row), sought)) for row in own)
    return bool(own) and whole and any(row.line not in theirs for row in own)


def independent_regions(rows: list[Row], sought: Sought) -> list[list[Row]]:
    """The sheet cut at each blank column where the two sides do not share their rows."""
    head = rows[:HEAD_LINES]
    used = sorted({index for row in head if len(set(row.cells) - {""}) > 1 for index in row.filled})
    for start in [after for before, after in pairwise(used) if after > before + 1][:_MOST_GAPS]:
        sides = range(start - 1), range(start - 1, COLUMN_LIMIT)
        left, right = (rows_within(head, side) for side in sides)
        if _is_beside(right, left, sought) or _is_beside(left, right, sought):
            return [rows_within(rows, sides[0]), *independent_regions(rows_within(rows, sides[1]), sought)]
    return [rows]


def _is_a_table(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "value" in roles and bool(roles.intersection((*_KEYS, "counter", "time")))


def _begins_a_table(left: Sequence[Column], rest: Sequence[Column]) -> bool:
    """`rest` begins with the column before the one in question."""
    before, column, *_others = rest
    ours, theirs = ({each.role for each in columns} for columns in (left, rest[1:]))
    # "Point, I, R, I, R" is one table, since the point holds for both halves.
    if "value" not in ours & theirs or (ours & _PLACES and not theirs & _PLACES):
        return False
    whole = _is_a_table(left) and _is_a_table(rest[1:])
    if before.heading:
        return whole and column.heading == left[0].heading
    return column.heading == left[0].heading or (whole and column.role in ours.intersection(_KEYS))


def side_by_side(headings: Sequence[str], sought: Sought) -> list[range]:
    """The columns of each table under one row of headings. One begins where a first heading recurs."""
    columns = columns_of(headings, sought)
    starts = [0]
    for column in columns[1:]:
        left = [each for each in columns[starts[-1] : column.index] if each.heading]
        if column.heading and left and _begins_a_table(left, columns[column.index - 1 :]):
            starts.append(column.index)
    return [range(start, end) for start, end in pairwise([*starts, COLUMN_LIMIT])]


def _blocks(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Runs of rows with no blank line between them."""
    block: list[Row] = []
    for row in rows:
        if block and not row.follows(block[-1]):
            yield block
            block = []
        block.append(row)
    yield block


def _heads_its_row(row: Row, first: int, sought: Sought) -> Column | None:
    """The column that a row would be, if its first cell is a heading and its other cells are not."""
    if not is_text(row[first]) or len(row.filled) < 2:
        return None
    others = (read_heading(0, text_of(cell), sought) for cell in row.cells[first + 2 :] if is_text(cell))
    if any(each.unit or each.role in _KEYS for each in others):
        return None
    unit = text_of(row[first + 1]) if unit_named(text_of(row[first + 1])) else ""
    column = read_heading(0, f"{row[first]} {unit}".strip(), sought)
    return None if column.role == "value" and column.point and not column.unit else column


def _may_be_a_temperature(column: Column) -> bool:
    return column.owner == "reference" and not (column.unit or column.thermometer)


def _transposed_part(block: list[Row], sought: Sought) -> range:
    """The rows of a block that have their headings in its first column."""
    if not 1 < len(block) <= COLUMN_LIMIT:
        return range(0)
    first = min(row.filled[0] for row in block)
    columns = [_heads_its_row(row, first, sought) for row in block]
    numbers = [sum(bool(numeral_of(cell)) for cell in row.cells[first + 1 :]) for row in block]
    points = [sum(bool(point_named(text_of(cell))) for cell in row.cells[first + 1 :]) for row in block]
    values = [
        at
        for at, each in enumerate(columns)
        if each and each.role == "value" and not each.is_mean and numbers[at] > 1
    ]
    keys = [
        at
        for at, each in enumerate(columns)
        if points[at] > 1
        or (
            each and (each.role in _KEYS[:-1] or _may_be_a_temperature(each)) and numbers[at] + points[at] > 1
        )
    ]
    if not (values and keys) or _has_header_above(block[: values[0]], first, sought):
        return range(0)
    start, end = min(values + keys), max(values + keys) + 1
    width = len(block[start].cells)
    while (
        start
        and columns[start - 1]
        and len(block[start - 1].cells) == width
        and not is_pairs(block[start - 1])
    ):
        start -= 1
    while end < len(block) and len(block[end].filled) > 1 and not _is_footer(block[end], columns[end]):
        end += 1
    return range(start, end)


def _is_footer(row: Row, column: Column | None) -> bool:
    return is_pairs(row) and (column is None or column.role in UNUSED_ROLES or len(row.filled) > 2)


def _has_header_above(rows: Sequence[Row], first: int, sought: Sought) -> bool:
    return any(
        column.role == "value" and (column.unit or column.thermometer or not (column.point or column.label))
        for row in rows
        if not (is_pairs(row) or is_names(row) or holds_numbers(row, sought))
        for column in columns_of(texts_of(row), sought)[first + 2 :]
    )


def upright(rows: list[Row], sought: Sought) -> list[Row]:
    """The rows, with each table whose headings run down its first column transposed."""
    result: list[Row] = []
    for block in _blocks(rows):
        part = _transposed_part(block, sought)
        turned = transposed(block[part.start : part.stop]) if part else []
        result += [*block[: part.start], *turned, *block[part.stop :]]
    return result
