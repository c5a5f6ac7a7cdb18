"""A job's readings from a file. `extract` shows the steps in their order."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from drivers.files.cells.sheets import open_sheets
from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.readings import order, selection
from drivers.files.readings.entry import Entry, Unused
from drivers.files.readings.facts import Fact, check_resistor, check_serial, of_the_unit, title_facts
from drivers.files.readings.notes import check_unread_tables, import_notes, lines_note
from drivers.files.readings.rows import TableReader
from drivers.files.readings.rtpw import with_rtpw
from drivers.files.readings.thermometers import assign_thermometers
from drivers.files.readings.values import read_values, settle_kinds
from drivers.files.roles.blocks import ROW_LIMIT, Block, Survey, find_blocks, survey
from drivers.files.roles.names import Names
from drivers.files.roles.placing import placing_of
from drivers.files.source import MB, READINGS_LIMIT_MB, SourceFile
from drivers.files.tables.labels import Label
from engine.job import Job, Reading
from engine.problems import Message, Problem

_FIELDS = {"ohm": "resistance_ohm", "ratio": "ratio", "C": "indication_C"}


@dataclass(frozen=True)
class Imported:
    """`notes` tell of everything that was passed over or presumed. `facts` are for the job to take over."""

    readings: tuple[Reading, ...]
    source: SourceFile
    notes: tuple[Message, ...] = ()
    facts: tuple[Fact, ...] = ()


@dataclass(frozen=True)
class Extraction:
    """What was imported, with the entry behind each reading and the reason for all that gave none."""

    imported: Imported
    entries: list[Entry]
    unused: Unused


def read_readings(source: SourceFile, job: Job, options: ImportOptions = NO_OPTIONS) -> Imported:
    """Raises `Question` where the file can be read in several ways, and `Problem` where in none."""
    return extract(survey(open_sheets(source, options), job, options), source, job, options).imported


def extract(found: Survey, source: SourceFile, job: Job, options: ImportOptions) -> Extraction:
    """The readings in the tables that a survey has found."""
    if len(source.content) > READINGS_LIMIT_MB * MB:
        raise Problem("files.too_large", limit=READINGS_LIMIT_MB)
    names, unused = Names(job, options), Unused()
    blocks, notes = find_blocks(found, job, options, names)
    entries = _entries(blocks, job, options, unused, notes)
    entries = selection.without_results(entries, unused)
    entries = assign_thermometers(entries, job, options, names, unused, notes)
    entries = selection.settle_stages(entries, names, unused)
    if not entries:
        raise Problem("files.no_rows")
    selection.check_sheets(entries, names, options)
    if placing_of(job).in_sequence and not names.references:
        entries = order.in_reading_order(entries, notes)
    entries = selection.one_set(entries, names, options, unused)
    labels = of_the_unit(_labels_of(found, blocks, entries), job)
    check_serial(labels, job, names, options)
    check_unread_tables(found, blocks, entries, options)
    read_values(entries, names)
    settle_kinds(entries, job, options, notes)
    facts = title_facts(labels, job, options)
    check_resistor(entries, facts, job, options)
    if placing_of(job).in_sequence and not entries[0].block.columns.by_point:
        entries = order.in_time_order(entries, options)
        order.check_stated_order(entries, options)
    entries = with_rtpw(entries, job, options, unused, notes)
    notes += [
        *import_notes(found, entries, unused, job, options),
        *(fact.note for fact in facts if fact.held),
    ]
    readings = tuple(_reading(entry, source) for entry in entries)
    imported = Imported(readings=readings, source=source, notes=tuple(notes), facts=tuple(facts))
    return Extraction(imported=imported, entries=entries, unused=unused)


def _entries(
    blocks: Sequence[Block], job: Job, options: ImportOptions, unused: Unused, notes: list[Message]
) -> list[Entry]:
    entries: list[Entry] = []
    carried_down: list[tuple[str, int]] = []
    names = Names(job, options)
    for _layout, of_one_table in groupby(blocks, lambda each: each.layout):
        reader = TableReader(list(of_one_table), job, options, names, unused)
        entries += reader.entries()
        carried_down += [(reader.blocks[0].sheet_key, line) for line in reader.carried_down]
        if len(entries) > ROW_LIMIT:
            raise Problem("files.too_many_rows", limit=ROW_LIMIT)
    notes += lines_note("files.carried_down", carried_down)
    return entries


def _labels_of(found: Survey, blocks: Sequence[Block], entries: Sequence[Entry]) -> list[Label]:
    """Those of the blocks in use and of the cover sheets, but not those of another thermometer's block."""
    in_use = list(dict.fromkeys(each.block for each in entries))
    ours = {label for block in in_use for label in (*block.labels.values(), *block.own_labels)}
    theirs = {label for block in blocks for label in block.own_labels} - ours
    other_sheets = {block.sheet_key for block in blocks} - {block.sheet_key for block in in_use}
    structures = (each for each in found.structures if each.sheet.name not in other_sheets)
    return [label for structure in structures for label in structure.all_labels if label not in theirs]


def _reading(entry: Entry, source: SourceFile) -> Reading:
    try:
        return Reading.parse(
            {
                "point": entry.where.point,
                "t90_C": entry.where.t90_C,
                "thermometer": entry.thermometer,
                "current_mA": entry.current_mA,
                _FIELDS[entry.kind]: entry.value,
                "stage": entry.stage,
                "time": entry.time,
                "source": f"{source.name} [{sheet}]" if (sheet := entry.block.sheet_key) else source.name,
                "line": entry.position[0],
                **entry.remarks,
            }
        )
    except Problem as problem:
        raise entry.locate(problem) from None
