"""Which blocks of a file make one calibration.

As-found and as-left readings, or tables that repeat each other, are never merged unasked.
"""

from collections.abc import Sequence
from itertools import chain, groupby, islice, pairwise

from drivers.files.cells.grid import rough_number
from drivers.files.cells.words import key
from drivers.files.options import ALL, ImportOptions, Question
from drivers.files.readings.entry import Entry, Unused, place_of
from drivers.files.readings.thermometers import examples
from drivers.files.roles.blocks import Block
from drivers.files.roles.names import Names
from drivers.files.roles.physics import is_another_thermometer, is_steady_offset, relative_offset
from drivers.files.tables.labels import CAPTION, caption_labels
from drivers.files.tables.terms import STAGES
from engine.job import UNIT
from engine.labels import set_point_C
from engine.problems import Message, Problem, message

Entries = list[Entry]
_STAGE_ORDER = {stage: at for at, stage in enumerate(STAGES.values())} | {"": len(STAGES) - 1}
_MOST_STARTS = 50
_ALL = {ALL: message("files.all_of_one")}


def by_block(entries: Entries) -> list[Entries]:
    """The entries of each block."""
    return [list(found) for _block, found in groupby(entries, lambda each: each.block)]


def visits_of(entries: Entries) -> list[Entries]:
    """Each run of entries at one point."""
    return [
        list(found) for _visit, found in groupby(entries, lambda each: (place_of(each.where), each.stage))
    ]


def _sequence(entries: Entries) -> list[object]:
    return [(place_of(visit[0].where), visit[0].stage) for visit in visits_of(entries)]


def _is_stated(entry: Entry) -> bool:
    columns = entry.block.columns
    if column := columns.stage:
        return column.chosen or key(column.heading) == "stage"
    return bool(columns.anneal)


def _covered(entries: Entries) -> set[object]:
    return {place_of(each.where) for each in entries if each.thermometer == UNIT and not each.is_at_zero}


def _settle_unmarked(entries: Entries, names: Names) -> None:
    """Readings with no stage were taken before those that repeat them after annealing or adjustment.

    Where the file does not show that order, both stay as tables for the user to choose from.
    """
    free = [each for each in entries if not _is_stated(each)]
    later = [each for each in free if each.stage in ("annealed", "as-left")]
    rows = {each.row for each in later}
    unmarked = [
        each
        for each in free
        if not each.stage and not (each.row in rows and each.thermometer in names.references)
    ]
    if not (_covered(unmarked) and _covered(later)):
        return
    one_sheet = len({each.block.sheet_key for each in (*unmarked, *later)}) == 1
    comes_first = unmarked[-1].position < later[-1].position
    if one_sheet and comes_first and _covered(unmarked) <= _covered(later):
        for entry in unmarked:
            entry.stage = "as-found"
    elif len({place_of(each.where) for each in later}) > 1 and not {each.block for each in later} & {
        each.block for each in unmarked
    }:
        for entry in later:
            entry.stage = ""


def settle_stages(entries: Entries, names: Names, unused: Unused) -> Entries:
    """The latest stage that covers the range is the calibration. Of earlier ones, R(TPW) is kept.

    A column headed `stage` is taken as it stands, and an indicator keeps its readings before adjustment.
    """
    _settle_unmarked(entries, names)
    covering = [_STAGE_ORDER[each.stage] for each in entries if not each.is_at_zero]
    calibration = max(covering, default=_STAGE_ORDER[""])
    for entry in entries:
        if entry.stage == "as-left" or (_STAGE_ORDER[entry.stage] >= calibration and not _is_stated(entry)):
            entry.stage = ""
    if names.indicators:
        return _with_their_references(entries, names)
    kept = [
        each
        for each in entries
        if not each.stage
        or _is_stated(each)
        or (each.is_at_zero and each.thermometer not in names.references)
    ]
    return unused.keep(entries, kept, "as_found")


def _with_their_references(entries: Entries, names: Names) -> Entries:
    """Where one row shows an indicator before and after adjustment, its references cannot serve for both."""
    for entry in entries:
        if entry.column.stage and entry.stage:
            beside = [
                each for each in entries if each.row is entry.row and each.thermometer in names.references
            ]
            if beside and not any(each.stage for each in beside):
                cause = message("files.stage_without_references", name=entry.column.name)
                raise entry.locate(Question(cause, "column", [entry.column.meaning("ignore")]))
    return entries


def _is_results(block: Block) -> bool:
    return "results" in block.labels or all(each.is_mean or each.base == "W" for each in block.columns.values)


def without_results(entries: Entries, unused: Unused) -> Entries:
    """A table of results or of means repeats what the readings beside it say."""
    results = {block for block in {each.block for each in entries} if _is_results(block)}
    measured = {place_of(each.where) for each in entries if each.block not in results}
    repeating = {
        part[0].block
        for part in by_block(entries)
        if part[0].block in results
        and measured
        and all(place_of(each.where) in measured or each.is_at_zero for each in part)
        if len({place_of(each.where) for each in part}) > 1 or "results" in part[0].block.labels
    }
    return unused.keep(entries, [each for each in entries if each.block not in repeating], "results")


def check_sheets(entries: Entries, names: Names, options: ImportOptions) -> None:
    """Sheets are read together only if each holds one point, or its name says which part it holds."""
    sheets = {
        name: list(found) for name, found in groupby(entries, lambda each: each.block.layout.sheet.name)
    }
    if len(sheets) < 2 or options.sheet == ALL:
        return
    points = [{place_of(each.where) for each in found} for found in sheets.values()]
    one_each = all(len(each) == 1 for each in points) and all(one != other for one, other in pairwise(points))
    named = all(_says_its_part(name, found, names) for name, found in sheets.items())
    if not (one_each or named):
        details = {name: message("files.values", values=examples(found)) for name, found in sheets.items()}
        raise Question(message("files.which_sheet"), "sheet", [*sheets, ALL], details | _ALL)


def _says_its_part(name: str, entries: Entries, names: Names) -> bool:
    kinds = {label.kind for label in caption_labels(name, names.sought)} | entries[0].block.labels.keys()
    return (
        bool(kinds & {"point", "stage", "run"})
        or (len(names.ids) > 1 and "thermometer" in kinds)
        or any(label.kind == "current" for label in caption_labels(name, names.sought))
    )


def _series(entries: Entries) -> set[tuple[str, float | None]]:
    return {(each.thermometer, each.current_mA) for each in entries}


def _interleaved(parts: Sequence[Entries]) -> list[Entries]:
    """A table for each current or thermometer goes through the same visits, which belong together."""
    merged: list[Entries] = []
    for part in parts:
        last = merged[-1] if merged else []
        in_step = len(_sequence(part)) > 1 and _sequence(part) == _sequence(last)
        if in_step and not _series(part) & _series(last):
            merged[-1] = [
                each
                for pair in zip(visits_of(last), visits_of(part), strict=True)
                for visit in pair
                for each in visit
            ]
        else:
            merged.append(part)
    return merged


def _temperatures(entries: Entries) -> list[float]:
    found = (
        each.where.t90_C if each.where.t90_C is not None else set_point_C(each.where.point)
        for each in entries
    )
    return [t_C for t_C in found if t_C is not None]


def _covers_again(part: Entries, earlier: Entries) -> bool:
    """Whether most of a table's points lie within what was measured before it."""
    units = {(each.thermometer, each.stage) for each in part}
    earlier = [each for each in earlier if (each.thermometer, each.stage) in units]
    seen, span = {place_of(each.where) for each in earlier}, _temperatures(earlier)
    places = {place_of(each.where): each for each in part}
    again = [
        place in seen or any(min(span) < t_C < max(span) for t_C in _temperatures([each]) if span)
        for place, each in places.items()
        if not each.is_at_zero
    ]
    return len(places) > 1 and bool(again) and sum(again) * 2 >= len(again)


def _offset(one: Entry, other: Entry) -> float:
    """Of two entries at one point; zero if unknown. A bath's set point says too little of its temperature."""
    ours, theirs = rough_number(one.cell), rough_number(other.cell)
    if (
        not (ours and theirs)
        or set_point_C(one.where.point) is not None
        or one.column.unit != other.column.unit
    ):
        return 0.0
    return relative_offset((one.where.t90_C or 0.0, ours), (other.where.t90_C or 0.0, theirs))


def _reads_otherwise(part: Entries, earlier: Entries) -> bool:
    """Whether a named point gives another value than before, as another thermometer would."""
    first = next((each for each in part if each.thermometer == UNIT), part[0])
    alike = (first.where, first.thermometer, first.stage)
    before = next(
        (each for each in reversed(earlier) if (each.where, each.thermometer, each.stage) == alike), None
    )
    return bool(first.where.point and before and is_another_thermometer(_offset(first, before)))


def _cut_where_it_begins_again(part: Entries) -> list[Entries]:
    """One table may go through its points twice, for two thermometers, with nothing between them."""
    visits, sequence = visits_of(part), _sequence(part)
    starts = (at for at in range(2, len(visits) // 2 + 1) if sequence[at] == sequence[0])
    for start in islice(starts, _MOST_STARTS):
        if sequence[:start] != sequence[start : 2 * start]:
            continue
        offsets = [_offset(visits[at][0], visits[start + at][0]) for at in range(start)]
        if all(map(is_another_thermometer, offsets)) or is_steady_offset(offsets):
            return [list(chain.from_iterable(visits[at : at + start])) for at in range(0, len(visits), start)]
    return [part]


def _begins_another_set(part: Entries, earlier: Entries, names: Names) -> bool:
    block = part[0].block
    if block.continues and block.layout is earlier[-1].block.layout:
        return (
            len(_sequence(part)) > 2
            and _sequence(part) == _sequence(earlier)
            and bool(_series(part) & _series(earlier))
        )
    if part[0].name and not earlier[-1].name and not names.known_thermometer(part[0].name):
        return True
    return _reads_otherwise(part, earlier) or ("run" not in block.labels and _covers_again(part, earlier))


def _described(entries: Entries) -> Message:
    block, lines = entries[0].block, [each.position[0] for each in entries]
    labels = (
        label.text[:40] for label in block.own_labels if label.kind in ("serial", "thermometer", CAPTION)
    )
    name = " ".join([block.sheet_key, *list(labels)[-1:]]).strip()
    about = {"first": min(lines), "last": max(lines), "values": examples(entries)}
    return message("files.named_table", name=name, **about) if name else message("files.table", **about)


def one_set(entries: Entries, names: Names, options: ImportOptions, unused: Unused) -> Entries:
    """Of tables that repeat each other, the one that the user has chosen."""
    sets: list[Entries] = []
    for whole in _interleaved(by_block(entries)):
        part, *again = _cut_where_it_begins_again(whole)
        if sets and not _begins_another_set(part, sets[-1], names):
            sets[-1] += part
        else:
            sets.append(list(part))
        sets += again
    numbered = {str(number): found for number, found in enumerate(sets, 1)}
    if options.table == ALL or (len(sets) == 1 and options.table in ("", "1")):
        return [entry for found in sets for entry in found]
    if options.table in numbered:
        return unused.keep(entries, numbered[options.table], "other_table")
    if options.table:
        raise Problem("files.no_such_table", given=options.table, count=len(sets))
    details = {number: _described(found) for number, found in numbered.items()}
    raise Question(message("files.which_table"), "table", [*numbered, ALL], details | _ALL)
