"""A log: one channel's readings against time, as arrays."""

import datetime
import re
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from drivers.files.cells.grid import numeral_of
from drivers.files.cells.sheets import open_sheets
from drivers.files.cells.units import Unit, unit_named
from drivers.files.cells.words import key
from drivers.files.logs.blocks import Arrays, LogColumns, Wanted, read_columns
from drivers.files.logs.clock import Floats, time_columns, timeline
from drivers.files.logs.layout import LogLayout, find_log
from drivers.files.options import NO_OPTIONS, ImportOptions, Question
from drivers.files.source import LOG_LIMIT_MB, SourceFile, read_source
from drivers.files.tables.contents import mostly
from drivers.files.tables.headings import Column
from drivers.files.tables.numbers import NumberReader
from engine.problems import Message, Problem, message

_LISTED_FAULTS = 10
_CHANNEL_LIMIT = 200


@dataclass(frozen=True, eq=False)
class Log:
    """`time_s` never decreases, and `values` are finite.

    `unit` is "ohm", "ratio", "C", some other, or empty if the file does not say. `start` is the moment at
    which `time_s` is zero. `notes` tell of every row that was left out and of what was presumed.
    """

    time_s: Floats
    values: Floats
    unit: str
    lines: NDArray[np.int32]
    source: SourceFile = field(repr=False)
    channel: str = ""
    power: Floats | None = None
    current_mA: Floats | None = None
    start: datetime.datetime | None = None
    notes: tuple[Message, ...] = ()
    origin_s: float = 0.0  # added to `time_s`, it puts the channels of a file on one clock


def load_log(path: Path, options: ImportOptions = NO_OPTIONS) -> Log:
    """The same as `read_log`, from a path."""
    source = read_source(Path(path), LOG_LIMIT_MB)
    try:
        return read_log(source, options)
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def read_log(source: SourceFile, options: ImportOptions = NO_OPTIONS) -> Log:
    """The channel that `options` names, or the only one that a thermometer could have given."""
    return log_in(find_log(open_sheets(source, options), options), source, options)


def read_logs(source: SourceFile, options: ImportOptions = NO_OPTIONS, preferred: str = "ohm") -> list[Log]:
    """Each thermometer's channel; in the `preferred` unit ("ohm", "ratio" or "C"), if the log has several."""
    layout = find_log(open_sheets(source, options), options)
    return likely_channels(layout, source, options, preferred)


def likely_channels(
    layout: LogLayout, source: SourceFile, options: ImportOptions, preferred: str
) -> list[Log]:
    """Those that a thermometer could have given; in the `preferred` unit, if the log has both."""
    columns = _likeliest(_measured(layout), options.values or preferred)
    return [log for column in columns for log in _logs(layout, column, source, options)]


def log_in(layout: LogLayout, source: SourceFile, options: ImportOptions) -> Log:
    """The one channel of a log that was found."""
    measured = _measured(layout)
    wanted = key(options.channel)
    named = [column for column in measured if wanted and wanted in _column_keys(column)]
    columns = named or _likeliest(measured, options.values or ("ratio" if options.resistor_ohm else "ohm"))
    if len(columns) > 1:
        alike = len({key(each.name) for each in columns}) < len(columns)
        raise _which_channel([str(each.index + 1) if alike else each.name for each in columns], options)
    logs = _logs(layout, columns[0], source, options)
    if not logs:
        raise Problem("files.no_rows")
    chosen = (
        [log for log in logs if wanted in (key(log.channel), re.sub(r"\D", "", log.channel))]
        if wanted
        else []
    )
    chosen = chosen or (logs if named or not wanted else [])
    if len(chosen) != 1:
        raise _which_channel([log.channel for log in logs], options)
    return chosen[0]


def _which_channel(names: list[str], options: ImportOptions) -> Question:
    cause = (
        message("files.no_such_channel", name=options.channel)
        if options.channel
        else message("files.which_channel")
    )
    return Question(cause, "channel", names)


def _column_keys(column: Column) -> set[str]:
    bare = re.sub(r"\s*\([^()]*\)$", "", column.heading)
    return {key(column.name), key(bare), key(column.label), key(column.point)} - {""}


def _measured(layout: LogLayout) -> list[Column]:
    if not layout.sample:
        raise Problem("files.no_rows")
    columns = layout.of("value", "temperature", "unknown")
    if layout.sheet.header_line:
        # The format itself says which columns are channels.
        columns = [each for each in layout.columns if each.heading not in ("time_s", "Comment")]
    return [column for column in columns if any(numeral_of(row[column.index]) for row in layout.sample)]


def _likeliest(columns: list[Column], preferred: str) -> list[Column]:
    if not columns:
        raise Problem(
            "files.add_column", cause=message("files.no_values"), heading=["resistance_ohm", "ratio"]
        )

    def rank(column: Column) -> tuple[bool, ...]:
        base = column.unit.base if column.unit else ""
        is_value = column.role == "value"
        return (
            column.chosen,
            base == preferred,
            is_value and bool(base),
            is_value,
            column.role == "temperature",
        )

    best = max(map(rank, columns))
    return [column for column in columns if rank(column) == best]


def _logs(layout: LogLayout, value: Column, source: SourceFile, options: ImportOptions) -> list[Log]:
    layout.check_unit(value)
    times = time_columns(layout, value, options)
    numbers = {"value": value, "elapsed": times.elapsed, "power": next(iter(layout.of("power")), None)}
    labels = {"channel": layout.one("thermometer"), "unit_name": layout.one("unit"), "date": times.date}
    if current := next(iter(layout.of("current")), None):
        bare = mostly(current, layout.sample, lambda cell: (each := numeral_of(cell)) and not each.rest)
        (numbers if bare else labels)["current"] = current
    wanted = Wanted(
        {name: each for name, each in numbers.items() if each},
        {name: each for name, each in labels.items() if each},
        times.clock,
    )
    found = read_columns(layout, wanted, options)
    _drop_unfinished_line(layout, found, value)
    if current and "current" in found.arrays:
        found.arrays["current"] = _currents_mA(layout, found, current, "current" in wanted.labels, options)
    logs = []
    for channel, arrays in _channels(found):
        unit, values, notes = _in_one_unit(arrays, found, value, options)
        line = timeline(layout, times, arrays, found, options)
        rows = slice(None) if line.order is None else line.order
        log = Log(line.time_s, values[rows], unit, arrays["line"][rows], source, channel or value.name)
        logs.append(
            replace(
                log,
                power=arrays["power"][rows] if "power" in arrays else None,
                current_mA=arrays["current"][rows] if "current" in arrays else None,
                start=line.start,
                origin_s=line.origin_s,
                notes=(*_fault_notes(found.faults, options), *notes, *line.notes),
            )
        )
    return logs


def _ends_short(texts: list[str], by: int) -> bool:
    """Whether all have one width but the last, which lacks at least so many characters."""
    *before, last = map(len, texts)
    return len(set(before)) == 1 and last <= before[0] - by


def _drop_unfinished_line(layout: LogLayout, found: LogColumns, value: Column) -> None:
    """A logger that was stopped may have written 4.07 of 4.0752E-001."""
    text, lines = layout.sheet.text, found.arrays["line"]
    if len(lines) < 10 or not text or text[-1].isspace() or value.index != len(layout.columns) - 1:
        return
    cells = [row.rsplit(layout.sheet.separator)[-1].strip() for row in text[-2000:].split("\n")[-9:]]
    exponents = [cell.lower().partition("e")[2] for cell in cells]
    # Spreadsheets drop the zeros at a number's end, but none from its exponent.
    is_cut = _ends_short(cells, by=3) or _ends_short(exponents, by=1)
    if is_cut and lines[-1] == text.count("\n") + 1:
        found.faults.append(Problem("files.unfinished_line").at(line=int(lines[-1])))
        found.arrays = {name: array[:-1] for name, array in found.arrays.items()}


def _currents_mA(
    layout: LogLayout, found: LogColumns, column: Column, labelled: bool, options: ImportOptions
) -> Floats:
    if not labelled:
        return np.asarray(found.arrays["current"] * float(column.unit.factor if column.unit else 1), float)
    numbers = NumberReader(layout.sheet, [column], layout.sample, options)

    def read(label: str) -> float:
        try:
            return numbers.read(label, column, "mA")
        except Problem:
            return np.nan

    return np.asarray(np.take([read(label) for label in found.labels], found.arrays["current"]), float)


def _channels(found: LogColumns) -> list[tuple[str, Arrays]]:
    arrays = found.arrays
    if not len(arrays["line"]):
        return []
    if "channel" not in arrays:
        return [("", arrays)]
    names, codes = list(found.labels), np.flatnonzero(np.bincount(arrays["channel"]))
    if len(codes) > _CHANNEL_LIMIT:
        raise Problem("files.too_many_channels", limit=_CHANNEL_LIMIT)
    if len(codes) == 1:
        return [(names[codes[0]], arrays)]
    rows = {names[code]: arrays["channel"] == code for code in codes}
    return [(name, {each: array[rows[name]] for each, array in arrays.items()}) for name in sorted(rows)]


def _in_one_unit(
    arrays: Arrays, found: LogColumns, column: Column, options: ImportOptions
) -> tuple[str, Floats, list[Message]]:
    """An instrument may pass from ohms to kilohms as it changes range."""
    codes, units = arrays["unit"], list(found.units)
    if "unit_name" in arrays:
        codes, units = arrays["unit_name"], [unit_named(label) for label in found.labels]
    values, bases = arrays["value"], set()
    for code in np.flatnonzero(np.bincount(codes)):
        unit = units[code] or column.unit or Unit("")
        bases.add(unit.base)
        if len(bases - {""}) > 1:
            raise Problem("files.unit_changes").at(line=int(arrays["line"][(codes == code).argmax()]))
        if unit.factor != 1 or unit.offset:
            values = np.where(codes == code, (values + float(unit.offset)) * float(unit.factor), values)
    stated = re.search(r"\(([^()]+)\)$", column.heading) if column.role != "value" else None
    base = max(bases) or ("C" if column.role == "temperature" else stated[1] if stated else options.values)
    if options.resistor_ohm and base in ("", "ratio"):
        return "ohm", values * options.resistor_ohm, []
    return base, values, [message("files.resistor_unused")] if options.resistor_ohm else []


def _fault_notes(faults: list[Problem], options: ImportOptions) -> list[Message]:
    notes = [
        message("files.row_left_out", line=fault.place.line, reason=message("files.unread", given=given))
        if (given := fault.message.values.get("given"))
        else message("files.row_left_out", line=fault.place.line, reason=fault.message)
        for fault in faults[:_LISTED_FAULTS]
    ]
    if len(faults) > _LISTED_FAULTS:
        notes.append(message("files.more_left_out", count=len(faults) - _LISTED_FAULTS))
    if options.skip_line:
        notes.append(message("files.left_out", lines=list(options.skip_line)))
    return notes
