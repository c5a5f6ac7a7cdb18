"""Which rows of a sheet are headers, and the headings that their several rows make together."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from drivers.files.cells.grid import Cell, Row, is_text, numeral_of, text_of
from drivers.files.cells.units import UNITS, unit_named
from drivers.files.cells.words import key
from drivers.files.tables.headings import UNUSED_ROLES, Column, Sought, read_heading
from drivers.files.tables.labels import is_names, is_pairs, name_kind
from drivers.files.tables.terms import point_named, terms

_ROWS_BELOW = 6  # within which a header's numbers begin
_ROW_ROLES = ("point", "set_point", "temperature", "time", "thermometer", "current", "counter")
_MEASURES = ("value", "temperature")


def texts_of(row: Row) -> list[str]:
    """A header's cells, without the # that makes it a comment for other programs."""
    texts = [text_of(cell) for cell in row.cells]
    return [texts[0].lstrip("# "), *texts[1:]] if row.is_comment else texts


def columns_of(headings: Sequence[str], sought: Sought) -> list[Column]:
    """The columns as their headings describe them."""
    return [read_heading(index, text, sought) for index, text in enumerate(headings)]


def _is_number(cell: Cell, sought: Sought) -> bool:
    """A heading may be "1 mA", but not "1" unless that is a thermometer's serial number."""
    if numeral := numeral_of(cell):
        is_serial = (
            not numeral.decimal_sign and numeral.plain in sought.thermometers and len(numeral.plain) > 2
        )
        return key(numeral.rest) != "ma" and not is_serial
    return cell != "" and not is_text(cell)


def holds_numbers(row: Row, sought: Sought) -> bool:
    """Whether a row has a number or a time that could not be a heading."""
    return any(_is_number(cell, sought) for cell in reversed(row.cells))


@lru_cache(maxsize=1024)
def _heads_the_rows(text: str) -> bool:
    """Whether a text is the heading of a first column, with no word or number added."""
    is_bare = all(term.concept not in ("", "digits") or unit_named(term.text) for term in terms(text))
    return is_bare and read_heading(0, text, Sought()).role in _ROW_ROLES


def _is_numbered_header(row: Row, sought: Sought) -> bool:
    """As "Point, 1, 2, 3" is, or "Time, 0101"."""
    if not (is_text(row.first) and _heads_the_rows(text_of(row.first))):
        return False
    numerals = [numeral_of(cell) for cell in row.cells if _is_number(cell, sought)]
    return all(each and (each.plain.lstrip("-").isdigit() or each.rest) for each in numerals)


def _could_head(rows: Sequence[Row], at: int, sought: Sought) -> bool:
    row = rows[at]
    if not holds_numbers(row, sought):
        return True
    if not _is_numbered_header(row, sought):
        return False
    above = rows[at - 1]
    in_a_body = at and row.follows(above) and len(above.filled) > 1 and holds_numbers(above, sought)
    return not in_a_body or is_pairs(above)


def _is_bare_name(column: Column) -> bool:
    """A point's or a thermometer's name may head a column, but may as well stand in a row of readings."""
    return (
        column.role == "value"
        and not column.unit
        and bool(column.thermometer or column.point or column.label)
    )


def _score(rows: Sequence[Row], at: int, sought: Sought) -> tuple[int, int]:
    """How many headings of a row are known for certain, and how many at all; zeros if it is no header."""
    row = rows[at]
    columns = [each for each in columns_of(texts_of(row), sought) if each.heading]
    columns = [each for each in columns if each.role != "counter"] or columns
    known = [each for each in columns if each.role not in UNUSED_ROLES]
    below = [each for each in rows[at + 1 : at + 1 + _ROWS_BELOW] if holds_numbers(each, sought)]
    measured = any(
        numeral_of(each[column.index]) for each in below for column in known if column.role in _MEASURES
    )
    if not measured or is_pairs(row) or is_names(row):
        return 0, 0
    if all(unit_named(each.heading) for each in columns):
        return 0, 1  # a row of units is the header only if no row above it is
    certain = len({each.heading for each in known if not _is_bare_name(each)})
    spans_the_numbers = len(row.filled) >= len(below[0].filled)
    if not certain:
        one_kind = len({bool(each.point) for each in known}) == 1
        return (
            (0, len(known)) if len(columns) == len(known) > 1 and one_kind and spans_the_numbers else (0, 0)
        )
    is_title = len({each.heading for each in columns}) == 1 and is_text(below[0].first)
    return (certain, len(known)) if not is_title and (len(known) > 1 or spans_the_numbers) else (0, 0)


def _shape(row: Row) -> list[tuple[int, bool]]:
    return [(index, is_text(row[index])) for index in row.filled]


def _heads_another_table(rows: Sequence[Row], at: int, sought: Sought) -> bool:
    """Words that are not known here, after a blank line, above numbers that stand otherwise than before."""
    if not 0 < at < len(rows) - 1 or rows[at].follows(rows[at - 1]) or is_pairs(rows[at]):
        return False
    row, below = rows[at], rows[at + 1]
    earlier = [_shape(each) for each in rows[max(at - 50, 0) : at] if holds_numbers(each, sought)]
    return (
        len({row[index] for index in row.filled}) >= max(len(below.filled) - 1, 2)
        and not any(point_named(text_of(cell)) for cell in (*row.cells, *below.cells))
        and holds_numbers(below, sought)
        and _shape(below) not in earlier
    )


def _known_headers(rows: Sequence[Row], sought: Sought) -> Iterator[int]:
    """Of each run of rows without numbers, the one with the most known headings."""
    found = False
    for could_head, run in groupby(range(len(rows)), lambda at: _could_head(rows, at, sought)):
        scores = {at: _score(rows, at, sought) for at in run} if could_head else {}
        best = max(scores, key=scores.__getitem__, default=None)
        if best is not None and any(scores[best]):
            found = True
            yield best
        elif found and scores and _heads_another_table(rows, max(scores), sought):
            yield max(scores)


def _words_above_numbers(rows: Sequence[Row], sought: Sought) -> int | None:
    """Where no heading is known: the row of words just above the rows of the usual length."""
    numbered = [
        at
        for at, row in enumerate(rows)
        if holds_numbers(row, sought) and not (row.is_comment or is_pairs(row))
    ]
    if not numbered:
        return 0
    width = Counter(len(rows[at].cells) for at in numbered).most_common(1)[0][0]
    first = next(at for at in numbered if len(rows[at].cells) == width)
    while first - 1 in numbered:
        first -= 1
    if not first or is_pairs(above := rows[first - 1]):
        return None
    known = sum(column.role != "unknown" for column in columns_of(texts_of(above), sought))
    if point_named(text_of(above.first)) or (above.is_comment and not known):
        return None
    over_the_numbers = sum(index < width for index in above.filled) > (width - 1) / 2
    return first - 1 if (len(above.cells) >= width and over_the_numbers) or known >= 2 else None


def find_headers(rows: Sequence[Row], sought: Sought) -> list[int]:
    """The index of the main row of each header."""
    if known := list(_known_headers(rows, sought)):
        return known
    first = _words_above_numbers(rows, sought) if rows else None
    return [] if first is None else [at for at, row in enumerate(rows) if row.cells == rows[first].cells]


def _is_heading_part(text: str, sought: Sought) -> bool:
    said = terms(text)
    known = all(term.concept or term.text.casefold() in UNITS for term in said)
    return known or text.startswith(("(", "[")) or read_heading(0, text, sought).role != "unknown"


def _numbers_the_columns(row: Row, new: Sequence[int], first: int, below: Row | None) -> bool:
    """The numbers of repeats or of thermometers, with nothing under the first heading."""
    whole = all(is_text(row[index]) or text_of(row[index]).isdigit() for index in new)
    return whole and len(new) > 1 and first not in new and below is not None and below[first] != ""


def _names_its_row(cell: Cell, column: Column, sought: Sought) -> bool:
    named = read_heading(0, text_of(cell), sought)
    if column.role == "thermometer":
        return _is_bare_name(named)
    return column.role != "value" and column.role != "unknown" and bool(named.point) and not named.unit


def continues_header(headings: Sequence[str], row: Row, below: Row | None, sought: Sought) -> bool:
    """Whether a row under a header belongs to it, as a row of units, currents or thermometers does."""
    columns = columns_of([*headings, *[""] * len(row.cells)], sought)
    new = [index for index in row.filled if text_of(row[index]) != columns[index].heading]
    if not new or is_pairs(row) or row.is_comment:
        return not new
    if holds_numbers(row, sought):
        return _numbers_the_columns(
            row, new, next((each.index for each in columns if each.heading), 0), below
        )
    if any(_names_its_row(row[index], columns[index], sought) for index in new):
        return False
    texts = [text_of(row[index]) for index in new]
    over_values = all(columns[index].role in ("value", "unknown") for index in new)
    if len(set(texts)) == 1 and not unit_named(texts[0]):
        is_caption = columns[new[0]].role != "value" or point_named(texts[0])
        return not is_caption and _is_heading_part(texts[0], sought)
    return over_values or sum(_is_heading_part(text, sought) for text in texts) * 2 > len(texts)


def _spread(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """In text, a heading over several columns stands only in the first of them."""
    spread, group = [], ""
    for above, below in zip(upper, lower, strict=True):
        group = (above or group) if below and not unit_named(below) else ""
        spread.append(above or group)
    return spread


def joined_headings(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """The headings that two rows make together."""
    width = max(len(upper), len(lower))
    upper, lower = ([*texts, *[""] * (width - len(texts))] for texts in (upper, lower))
    pairs = zip(_spread(upper, lower), lower, strict=True)
    return [
        below if below.startswith(above) else above if above.endswith(below) else f"{above} {below}"
        for above, below in pairs
    ]


def _tells_apart(row: Row, columns: Sequence[Column]) -> bool:
    """Whether a row has different words over columns of values that have one heading."""
    values = [each for each in columns if each.role == "value"]
    are_alike = len({each.heading for each in values}) < len(values)
    return (
        are_alike and len({row[each.index] for each in values} - {""}) > 1 and len(row.cells) <= len(columns)
    )


def heads_the_columns(row: Row, headings: Sequence[str], body: Sequence[Row], sought: Sought) -> list[str]:
    """What a row above a header adds to each heading; nothing if it is a title or a caption."""
    texts, columns, start = texts_of(row), columns_of(headings, sought), row.filled[0]
    if is_pairs(row):
        return []
    if _tells_apart(row, columns):
        # A name before the words, such as "Serial no.", heads nothing.
        is_name = columns[start].role != "value" and headings[start] and name_kind(texts[start])
        return ["" if is_name and index == start else text for index, text in enumerate(texts)]
    parts = [texts[index] for index in row.filled]
    is_alone = len(set(parts)) == 1
    if holds_numbers(row, sought) or (
        is_alone and not any(headings[:start]) and any(headings[start : start + 1])
    ):
        return []
    unheaded = [index for index in row.filled if index >= len(headings) or not headings[index]]
    if unheaded:
        return texts if any(each[index] != "" for index in unheaded for each in body[:_ROWS_BELOW]) else []
    is_caption = is_alone and (name_kind(parts[0]) or not read_heading(0, parts[0], sought).unit)
    return texts if not is_caption and all(_is_heading_part(text, sought) for text in parts) else []
