"""Whose readings the entries are. Two thermometers are never merged unasked."""

from collections import defaultdict
from collections.abc import Sequence

from drivers.files.cells.grid import Row, rough_number
from drivers.files.cells.words import key
from drivers.files.options import ALL, IGNORE, ImportOptions, Question
from drivers.files.readings.entry import Entry, Unused, place_of
from drivers.files.readings.series import name_hidden_series
from drivers.files.roles.columns import missing_column
from drivers.files.roles.names import Names
from drivers.files.roles.physics import STEADY_OFFSET
from drivers.files.tables.layout import Layout
from drivers.files.tables.terms import concepts
from engine.job import UNIT, Job
from engine.methods import method_of
from engine.problems import Message, Problem, message

# Repeats agree within this fraction, about 50 mK; within `STEADY_OFFSET` if one column is always higher.
_ANY_OFFSET = 2e-4
_LONGEST_REPEAT_NUMBER = 2


def examples(entries: Sequence[Entry]) -> list[str]:
    """The first few points and values, to show in a question."""
    return list(dict.fromkeys(each.example for each in entries[:20]))[:3]


def _is_unnamed(entry: Entry) -> bool:
    """A column that is only numbered, as R1 is, may be a repeat or another thermometer."""
    name = key(entry.column.label).removeprefix("r")
    numbered = name.isdigit() and len(name) <= _LONGEST_REPEAT_NUMBER and entry.name == entry.column.label
    return numbered or not (entry.column.label or entry.column.thermometer)


def _are_repeats(entries: Sequence[Entry]) -> bool:
    """Whether the unnamed columns of a table agree as the readings of one thermometer do."""
    rows: dict[tuple[Row, object], list[float]] = defaultdict(list)
    for each in entries:
        if value := rough_number(each.cell):
            rows[each.row, (each.column.point, each.current_mA, each.stage, each.column.base)].append(value)
    repeats = [values for values in rows.values() if len(values) > 1]
    offset = max((abs(max(values) / min(values) - 1) for values in repeats), default=0.0)
    steady = len({values.index(max(values)) for values in repeats}) == 1
    return offset < (STEADY_OFFSET if steady else _ANY_OFFSET)


def _name_the_columns(entries: Sequence[Entry], names: Names, notes: list[Message]) -> None:
    """Physics tells whether columns without a name are repeats."""
    tables: dict[Layout, list[Entry]] = defaultdict(list)
    for entry in entries:
        if len(entry.block.columns.values) > 1 and not (
            entry.block.columns.thermometer or entry.column.base == "C"
        ):
            tables[entry.block.layout].append(entry)
    for found in tables.values():
        unnamed = [each for each in found if _is_unnamed(each)]
        stated = all(each.column.chosen or "reading" in concepts(each.column.heading) for each in unnamed)
        one_thermometer = len(names.ids) == 1 or all(each.name != each.column.label for each in unnamed)
        if one_thermometer and len(unnamed) == len(found) and (stated or _are_repeats(unnamed)):
            numbered = list(dict.fromkeys(each.column.name for each in unnamed if each.column.label))
            notes += [message("files.repeats_by_physics", names=numbered)] if len(numbered) > 1 else []
            for entry in unnamed:
                entry.name = (
                    entry.block.labels["thermometer"].text if "thermometer" in entry.block.labels else ""
                )
        else:
            for entry in unnamed:
                entry.name = entry.column.label or str(entry.column.index + 1)


def _which_is_the_unit(groups: dict[str, list[Entry]]) -> Problem:
    details = {
        f"{each[0].name}={UNIT}": message("files.values", values=examples(each)) for each in groups.values()
    }
    cause = message("files.several_thermometers", names=[each[0].name for each in groups.values()])
    choices = [*details, f"{ALL}={UNIT}"]
    details[choices[-1]] = message("files.all_of_one")
    first = next(iter(groups.values()))[0]
    return first.block.locate(Question(cause, "thermometer", choices, details), None)


def _unknown_among_several(
    own: Sequence[Entry], groups: dict[str, list[Entry]], names: Names, options: ImportOptions
) -> str:
    """A name that is not this job's is another thermometer's, once the job's own is known."""
    chosen = {key(name) for name in options.thermometer}
    # A name such as UUT does not say which of two thermometers is this job's.
    particular = (
        each[0].name for name, each in groups.items() if name in chosen or not names.is_generic(each[0].name)
    )
    # On a single row, it may as well be a slip of the pen.
    if own[0].block.columns.thermometer and len({place_of(each.where) for each in own}) < 2:
        raise own[0].locate(names.which_thermometer(own[0].name))
    if UNIT not in map(names.known_thermometer, particular):
        raise _which_is_the_unit(groups)
    return IGNORE


def _of_the_only_thermometer(entries: Sequence[Entry], names: Names, options: ImportOptions) -> None:
    """With one thermometer in the job and one in the file, its name does not matter."""
    name_hidden_series(entries)
    groups: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        entry.thermometer = UNIT
        if entry.name:
            groups[key(entry.name)].append(entry)
    known = {name: names.known_thermometer(each[0].name) or names.all_are for name, each in groups.items()}
    wanted = {name: each for name, each in groups.items() if known[name] != IGNORE}
    for name, own in groups.items():
        thermometer = known[name] or (
            UNIT if len(wanted) == 1 else _unknown_among_several(own, wanted, names, options)
        )
        for entry in own:
            entry.thermometer = thermometer


def _of_several_thermometers(entries: Sequence[Entry], job: Job, names: Names) -> None:
    for entry in entries:
        sole_indicator = (
            names.indicators[0] if len(names.indicators) == 1 and entry.column.base == "C" else None
        )
        if not entry.name and not sole_indicator and "thermometer" in method_of(job).columns:
            problem = missing_column(
                entry.block.layout, "files.no_thermometers", ["thermometer"], numeric=False
            )
            raise entry.block.locate(problem, None)
        name = entry.name or entry.column.name
        known = (sole_indicator if names.is_generic(entry.name) else None) or names.known_thermometer(name)
        if not (known or names.all_are):
            raise entry.locate(names.which_thermometer(name))
        entry.thermometer = known or names.all_are


def assign_thermometers(
    entries: list[Entry], job: Job, options: ImportOptions, names: Names, unused: Unused, notes: list[Message]
) -> list[Entry]:
    """The entries of this job's thermometers, each with its id."""
    _name_the_columns(entries, names, notes)
    if len(names.ids) == 1 and "thermometer" not in method_of(job).columns:
        _of_the_only_thermometer(entries, names, options)
    else:
        _of_several_thermometers(entries, job, names)
    asked = {key(name) for name, meaning in options.thermometer.items() if meaning == IGNORE}
    entries = unused.keep(entries, [each for each in entries if key(each.name) not in asked], "asked")
    entries = unused.keep(
        entries, [each for each in entries if each.thermometer != IGNORE], "other_thermometer"
    )
    # A resistance thermometer's row may show its temperature too.
    in_ohms = (
        {(each.row, each.thermometer) for each in entries if each.column.base != "C"}
        if names.indicators
        else set()
    )
    kept = [
        each
        for each in entries
        if each.column.base != "C"
        or each.thermometer in names.indicators
        or (each.row, each.thermometer) not in in_ohms
    ]
    return unused.keep(entries, kept, "indicated")
