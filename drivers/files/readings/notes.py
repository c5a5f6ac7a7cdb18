"""Notes on everything in a file that was passed over or presumed, and a question if that may be a loss."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from drivers.files.cells.grid import Row, is_text, numeral_of, rough_number, text_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.readings.entry import Entry, Unused
from drivers.files.roles.blocks import Block, Survey
from drivers.files.roles.names import Names
from drivers.files.roles.placing import placing_of
from drivers.files.tables.contents import mostly
from drivers.files.tables.headings import Sought
from drivers.files.tables.labels import CAPTION, caption_labels
from drivers.files.tables.layout import Layout
from drivers.files.tables.terms import concepts, says
from engine.job import Job
from engine.problems import Message, message

_LISTED_LINES = 20
_PRECISE_DIGITS = 5
_ALIKE = 3e-4  # readings at one point differ by less than this fraction
_SPARE_ROLES = ("unknown", "value", "temperature", "uncertainty_ohm")
_NOTE_OF_REASON = {
    "as_found": "files.as_found_left_out",
    "results": "files.results_left_out",
    "w_is_one": "files.W_is_one",
    "other_table": "files.left_out",
    "asked": "files.left_out",
}
Lines = Iterable[tuple[str, int]]  # each with its sheet's name, if a place must name it


def lines_note(code: str, lines: Lines) -> list[Message]:
    """A note that lists the first few of these lines; none if there are none."""
    places = sorted(set(lines))
    listed = [f"{sheet}!{line}" if sheet else str(line) for sheet, line in places[:_LISTED_LINES]]
    return [message(code, lines=listed + ["…"] * (len(places) > _LISTED_LINES))] if places else []


def _precise_numbers(layout: Layout, index: int) -> list[float]:
    numerals = (numeral_of(row[index]) for row in layout.sample)
    return [
        float(each.plain)
        for each in numerals
        if each and "." in each.plain and len(each.plain.strip("0.-")) > _PRECISE_DIGITS
    ]


def check_unread_tables(
    found: Survey, blocks: Sequence[Block], entries: Sequence[Entry], options: ImportOptions
) -> None:
    """Ask before passing over a table whose numbers repeat each other or the readings, as readings do."""
    read = {block.layout for block in blocks}
    values = [number for each in entries[:: len(entries) // 500 + 1] if (number := rough_number(each.cell))]
    for layout in found.layouts if values and not options.other_tables else ():
        labels = [*layout.table.sections[0].labels, *caption_labels(layout.sheet.name, Sought())]
        if layout in read or any(label.kind == "results" for label in labels):
            continue
        for column in layout.of("value", "unknown"):
            numbers = [
                each
                for each in _precise_numbers(layout, column.index)
                if min(values) / 5 < each < max(values) * 5
            ]
            repeats = sum(
                any(
                    math.isclose(each, other, rel_tol=_ALIKE)
                    for other in (*values, *numbers[:at], *numbers[at + 1 :])
                )
                for at, each in enumerate(numbers)
            )
            if repeats > 1:
                cause = message("files.unread_table", values=layout.examples(column))
                sheet = layout.sheet.name if len(found.structures) > 1 else ""
                raise Question(cause, "other_tables", [IGNORE]).at(line=layout.sample[0].line, key=sheet)


def _without_readings(found: Survey, unused: Unused, entries: Sequence[Entry]) -> Lines:
    read = {each.block.layout for each in entries} | {each.block.layout for each, _reason in unused.entries}
    captions = {each.block.labels.get(CAPTION) for each in entries if not each.block.columns.places}
    for layout in found.layouts:
        sheet, table = layout.sheet.name if len(found.structures) > 1 else "", layout.table
        if layout not in read:
            yield from ((sheet, row.line) for row in layout.sample if len(layout.sample) > 1 or table.header)
            continue
        labels = [*(label for section in table.sections for label in section.labels), *table.footer]
        lines = [label.positions[0][0] for label in labels if label.kind == CAPTION and label not in captions]
        # Above the header, only what might have been a row of readings.
        numbers = [
            label.positions[0][0] for label in labels if label.kind == CAPTION and numeral_of(label.value)
        ]
        yield from ((sheet, line) for line in lines if line > table.header_line or numbers.count(line) > 1)
    yield from ((block.sheet_key, row.line) for block, row, reason in unused.rows if reason != "asked")


def _left_out(unused: Unused, entries: Sequence[Entry], options: ImportOptions) -> Iterator[Message]:
    asked = [(block.sheet_key, row.line) for block, row, reason in unused.rows if reason == "asked"]
    asked += [
        (sheet, int(line)) for sheet, _mark, line in (str(each).rpartition("!") for each in options.skip_line)
    ]
    lines: dict[str, list[tuple[str, int]]] = {"files.left_out": asked}
    in_use = {each.row for each in entries}
    for entry, reason in unused.entries:
        if reason in _NOTE_OF_REASON and (reason != "asked" or entry.row not in in_use):
            lines.setdefault(_NOTE_OF_REASON[reason], []).append((entry.block.sheet_key, entry.position[0]))
    for code, listed in lines.items():
        yield from lines_note(code, listed)
    if others := list(
        dict.fromkeys(each.name for each, reason in unused.entries if reason == "other_thermometer")
    ):
        yield message("files.other_thermometers", names=others[:_LISTED_LINES])


def _is_sorted_otherwise(rows: Sequence[Row], index: int) -> bool:
    """Rows that each have a number of their own, and do not stand in its order, were probably sorted."""
    numerals = [numeral_of(row[index]) for row in rows]
    numbers = [int(each.plain) for each in numerals if each and each.plain.isdecimal()]
    return len(set(numbers)) == len(rows) and any(later < earlier for earlier, later in pairwise(numbers))


def _of_a_table(
    layout: Layout, entries: Sequence[Entry], job: Job, options: ImportOptions
) -> Iterator[Message]:
    columns, rows = entries[0].block.columns, list(dict.fromkeys(each.row for each in entries))
    for column in layout.of("counter", "ignore") if placing_of(job).in_sequence and not options.order else ():
        if (
            concepts(column.heading) <= {"number", "order"}
            and not column.chosen
            and _is_sorted_otherwise(rows, column.index)
        ):
            yield message("files.numbered_otherwise", name=column.name)
    used = {
        column.index
        for column in columns.numeric
        if column not in columns.rtpw or any(each.rtpw_cells for each in entries)
    }
    spare = (
        each
        for each in layout.columns
        if each.role in _SPARE_ROLES or (says(each.heading, "correction") and not each.chosen)
        if each.index not in used
    )
    if names := [each.name for each in spare if mostly(each, layout.sample, numeral_of)]:
        yield message("files.unused_columns", names=names)
    if not layout.header_line:
        yield message("files.no_header")


def _other_name(entry: Entry, job: Job, names: Names) -> Iterator[Message]:
    column, serial = entry.block.columns.thermometer, job.thermometer.serial
    if not (column and serial and len(names.ids) == 1) or (
        column.weak and "serial" not in concepts(column.heading)
    ):
        return
    if key(serial) not in key(entry.name) and not names.known_thermometer(entry.name):
        yield message("files.other_name", name=entry.name, serial=serial)


def import_notes(
    found: Survey, entries: Sequence[Entry], unused: Unused, job: Job, options: ImportOptions
) -> list[Message]:
    """For the entries that became readings."""
    notes = [
        *lines_note("files.passed_over", _without_readings(found, unused, entries)),
        *_left_out(unused, entries, options),
    ]
    hidden = (each for each in entries if each.position[0] in each.block.layout.sheet.hidden_lines)
    notes += lines_note("files.hidden", ((each.block.sheet_key, each.position[0]) for each in hidden))
    for layout in dict.fromkeys(each.block.layout for each in entries):
        notes += _of_a_table(layout, [each for each in entries if each.block.layout is layout], job, options)
    notes += _other_name(entries[0], job, Names(job, options))
    undated = (
        (each.block.sheet_key, each.row.line)
        for each in entries
        if any(
            is_text(text_of(each.row[column.index])) for column in each.block.columns.times if not each.time
        )
    )
    notes += lines_note("files.undated", undated)
    return [note for at, note in enumerate(notes) if note not in notes[:at]]
