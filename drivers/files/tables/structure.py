"""Every table on a sheet, with its headings, its rows, and the labels that belong to them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from drivers.files.cells.grid import COLUMN_LIMIT, Row, Sheet, is_text, numeral_of, rows_within, text_of
from drivers.files.cells.units import is_overload
from drivers.files.cells.words import key
from drivers.files.tables.contents import has_decimals
from drivers.files.tables.headers import (
    columns_of,
    continues_header,
    find_headers,
    heads_the_columns,
    holds_numbers,
    joined_headings,
    texts_of,
)
from drivers.files.tables.headings import Column, Sought
from drivers.files.tables.labels import Label, is_names, is_pairs, read_labels
from drivers.files.tables.regions import independent_regions, is_title_block, side_by_side, upright
from drivers.files.tables.terms import point_named, take_temperature
from engine.problems import Problem

_MOST_HEADER_ROWS = 5
_ALL_COLUMNS = range(COLUMN_LIMIT)


@dataclass
class Section:
    """Rows that stand together, and the labels directly above them."""

    labels: list[Label]
    rows: list[Row] = field(default_factory=list)


@dataclass
class Table:
    """`headings[index]` stands over `row[index]`. A header that is repeated begins a section, not a table."""

    sheet: Sheet
    header: list[Row]  # none if the file has no header
    headings: list[str]
    sections: list[Section]
    footer: list[Label] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        """The rows of all its sections."""
        return [row for section in self.sections for row in section.rows]

    @property
    def header_line(self) -> int:
        """The first line of its header, or 0."""
        return self.header[0].line if self.header else 0


@dataclass
class Structure:
    """A sheet's tables in reading order, and the labels that stand apart from them."""

    sheet: Sheet
    tables: list[Table] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def all_labels(self) -> list[Label]:
        """Every label on the sheet, once."""
        labels = [*self.labels]
        for table in self.tables:
            labels += [*(label for section in table.sections for label in section.labels), *table.footer]
        return list(dict.fromkeys(labels))


def looks_like_a_row(text: str) -> bool:
    """A row with another separator than the rest of its file is one long cell."""
    parts = [part for mark in "\t;," if mark in text for part in text.split(mark)[1:]]
    numerals = (numeral_of(part) for part in parts)
    return not numeral_of(text) and any(each and each.decimal_sign and not each.rest for each in numerals)


class _Body:
    """Tells the rows under a header from the captions and title blocks between them."""

    def __init__(self, headings: Sequence[str], sought: Sought) -> None:
        self.sought = sought
        self.columns: list[Column] = columns_of(headings, sought)
        self.values = [each.index for each in self.columns if each.role == "value"]
        self.points = [each.index for each in self.columns if each.role in ("point", "set_point")]
        self.names = [each.index for each in self.columns if each.role in ("thermometer", "note")]

    def holds(self, row: Row) -> bool:
        """Any possible reading belongs to the body, so that a spoilt one is refused and not lost."""
        if row.is_comment:
            return True
        first = row.filled[0]
        if len(set(row.cells) - {""}) == 1 and not (numeral_of(row[first]) and len(row.filled) > 1):
            return self._holds_alone(row, first)
        if is_text(row[first]) and is_pairs(row):
            return first in self.names and not text_of(row[first]).endswith(":") and self._has_value(row)
        if any(numeral_of(cell) for index, cell in enumerate(row.cells) if index not in self.points):
            return True
        return self._is_spoilt(row) or (not self.values and holds_numbers(row, self.sought))

    def _has_value(self, row: Row) -> bool:
        return any((each := numeral_of(row[index])) and "." in each.plain for index in self.values)

    def _holds_alone(self, row: Row, index: int) -> bool:
        text = text_of(row[index])
        if numeral := numeral_of(row[index]):
            is_caption = index in self.points or take_temperature(text)[0] or numeral.rest == "mA"
            return not is_caption or len(self.columns) == 1
        in_a_value_column = index in self.values and any(each.heading for each in self.columns[:index])
        return (
            looks_like_a_row(text)
            or is_overload(text)
            or (in_a_value_column and len(row.filled) == 1 and not point_named(text))
        )

    def _is_spoilt(self, row: Row) -> bool:
        """Words where a reading should be, in a row that says where it was taken."""
        cells = [text_of(row[index]) for index in self.values if row[index] != ""]
        placed = any(point_named(text_of(row[index])) or numeral_of(row[index]) for index in self.points)
        named = any(row[index] != "" for index in self.names if self.columns[index].role == "thermometer")
        suspects = cells if self.values else map(text_of, row.cells)
        failed = any(is_overload(text) or text.startswith("#") or key(text) == "nan" for text in suspects)
        return failed or (placed and bool(cells or named))

    def flags(self, rows: Sequence[Row]) -> list[bool]:
        """For each row, whether it belongs to the body. The values under a row of names do not."""
        flags = [self.holds(row) for row in rows]
        for at, (above, row) in enumerate(pairwise(rows), 1):
            if not flags[at - 1] and row.follows(above) and is_names(above):
                flags[at] = False
        return flags


def _header_below(rows: Sequence[Row], sought: Sought) -> tuple[list[str], int]:
    """The headings that the first row and those below it make, and the number of those rows."""
    headings, count = texts_of(rows[0]), 1
    while count < min(len(rows), _MOST_HEADER_ROWS):
        below = rows[count + 1] if count + 1 < len(rows) else None
        if not continues_header(headings, rows[count], below, sought):
            break
        headings = joined_headings(headings, texts_of(rows[count]))
        count += 1
    return headings, count


def _sections(rows: Sequence[Row], body: _Body, labels: list[Label]) -> tuple[list[Section], list[Label]]:
    """A section begins after a caption or a blank line. Also gives the labels after the last row."""
    sections, between = [Section(labels)], []
    for row, belongs in zip(rows, body.flags(rows), strict=True):
        if not belongs:
            between.append(row)
            continue
        last = sections[-1]
        if last.rows and (between or not row.follows(last.rows[-1])):
            sections.append(last := Section([]))
        last.labels += read_labels(between, body.sought)
        last.rows.append(row)
        between = []
    return sections, read_labels(between, body.sought)


def _labels_over(labels: list[Label], columns: range, several: bool) -> list[Label]:
    """Of tables side by side, each has the labels above it, and shares any that is alone of its kind."""
    kinds = Counter(label.kind for label in labels)
    return [
        each for each in labels if not several or kinds[each.kind] == 1 or each.positions[0][1] in columns
    ]


def _tables(sheet: Sheet, lead: list[Row], rows: Sequence[Row], sought: Sought) -> Iterator[Table]:
    """The tables under one header, which is the first of `rows`. `lead` are the rows above it."""
    pieces = [_ALL_COLUMNS] if sought.is_log or rows[0].lines else side_by_side(texts_of(rows[0]), sought)
    for columns in pieces:
        own = rows_within(rows, columns) if len(pieces) > 1 else list(rows)
        headings, count = _header_below(own, sought)
        header, above = own[:count], list(lead)
        while above and len(header) < _MOST_HEADER_ROWS and header[0].follows(above[-1]):
            row = above[-1].within(columns)
            if not (row and (texts := heads_the_columns(row, headings, own[count:], sought))):
                break
            headings, header = joined_headings(texts, headings), [row, *header]
            above.pop()
        labels = _labels_over(read_labels(above, sought), columns, len(pieces) > 1)
        sections, footer = _sections(own[count:], _Body(headings, sought), labels)
        yield Table(sheet, header, headings, sections, footer)


def _end_of_body(rows: Sequence[Row], sought: Sought) -> int:
    """Where the rows under a header end, and those above the next header begin."""
    headings, count = _header_below(rows, sought)
    flags = _Body(headings, sought).flags(rows)
    end = len(rows)
    # The row just above a header may hold the serial numbers of its columns.
    while end > count and (not flags[end - 1] or (end == len(rows) and _begins_with_a_pair(rows[-1]))):
        end -= 1
    # What stands directly under the body and is followed by a blank line is a footer.
    gaps = [at for at in range(end, len(rows)) if not rows[at].follows(rows[at - 1])]
    return gaps[0] if gaps else end


def _begins_with_a_pair(row: Row) -> bool:
    """Whether a row begins with a name and a value, whatever follows."""
    start = row.within(range(row.filled[1] + 1)) if len(row.filled) > 2 else None
    is_a_reading = point_named(text_of(row.first)) or any(map(has_decimals, row.cells))
    return bool(start and is_text(start.first) and is_pairs(start) and not is_a_reading)


def _without_header(sheet: Sheet, rows: Sequence[Row], sought: Sought) -> Table:
    sections, footer = _sections(rows, _Body([], sought), [])
    widths = Counter(len(row.cells) for section in sections for row in section.rows if not row.is_comment)
    return Table(sheet, [], [""] * (widths.most_common(1)[0][0] if widths else 0), sections, footer)


def _add(tables: list[Table], table: Table) -> None:
    last = tables[-1] if tables else None
    if last and last.headings == table.headings and last.header:
        last.sections += table.sections
        last.header += table.header
        last.footer += table.footer
    else:
        tables.append(table)


def _region_tables(sheet: Sheet, rows: list[Row], headers: Sequence[int], sought: Sought) -> list[Table]:
    tables: list[Table] = []
    lead = rows[: headers[0]]
    for start, stop in pairwise([*headers, len(rows)]):
        band = rows[start:stop]
        end = _end_of_body(band, sought) if stop < len(rows) else len(band)
        for table in _tables(sheet, lead, band[:end], sought):
            _add(tables, table)
        lead = band[end:]
    return tables


def _stated_headers(rows: Sequence[Row], header_line: int) -> list[int]:
    stated = next((row for row in rows if row.line == header_line), None)
    if header_line and stated is None:
        raise Problem("files.no_header_there").at(line=header_line)
    return [
        at for at, row in enumerate(rows) if stated and row.cells == stated.cells and row.line >= header_line
    ]


def find_structure(
    sheet: Sheet, rows: list[Row], sought: Sought, header_line: int | None = None
) -> Structure:
    """The tables among these rows of a sheet. A stated `header_line`, 0 for none, makes them one table."""
    found = Structure(sheet)
    is_plain = sought.is_log or header_line is not None
    regions = [rows] if is_plain else [upright(each, sought) for each in independent_regions(rows, sought)]
    for region in regions:
        if len(regions) > 1 and is_title_block(region, sought):
            found.labels += read_labels(region, sought)
            continue
        headers = (
            find_headers(region, sought) if header_line is None else _stated_headers(region, header_line)
        )
        found.tables += (
            _region_tables(sheet, region, headers, sought)
            if headers
            else [_without_header(sheet, region, sought)]
        )
    return found
