"""A log's time, from elapsed time, time stamps or a stated interval, made to run forwards."""

import datetime
import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from drivers.files.cells.grid import Cell, numeral_of
from drivers.files.cells.timestamps import DAY_S, Day, joined, possible_orders, spreadsheet_time, timestamp_of
from drivers.files.cells.units import unit_named
from drivers.files.logs.blocks import Arrays, LogColumns
from drivers.files.logs.layout import LogLayout, counts
from drivers.files.options import DATE_ORDERS, IGNORE, ROW_ORDERS, SECONDS_IN, ImportOptions, Question
from drivers.files.tables.contents import mostly, rough_numbers
from drivers.files.tables.headings import Column
from engine.problems import Message, Problem, message

Floats = NDArray[np.float64]
_LONGEST_STEP_DAYS = 0.009  # a logger that counted seconds would not take such small steps
_LONGEST_LOG_S = 3e8  # a larger time counts from some epoch


@dataclass(frozen=True)
class TimeColumns:
    elapsed: Column | None
    clock: Column | None
    date: Column | None  # where it is apart from the clock


@dataclass(frozen=True)
class Timeline:
    """`order` indexes the rows, if they had to be put in another."""

    time_s: Floats
    order: NDArray[np.intp] | None
    start: datetime.datetime | None
    notes: list[Message]
    origin_s: float = 0.0


def _has_clock(cell: Cell) -> bool:
    stamp = timestamp_of(cell)
    return bool(stamp and stamp.clock_s is not None)


def _has_day(cell: Cell) -> bool:
    stamp = timestamp_of(cell)
    return bool(stamp and stamp.day)


def time_columns(layout: LogLayout, value: Column, options: ImportOptions) -> TimeColumns:
    times, sample = layout.of("time"), layout.sample
    times = [each for each in times if each.chosen] or times
    numeric = [each for each in times if mostly(each, sample, numeral_of)]
    # Each channel may have its own, on its left.
    elapsed = next(
        (each for each in numeric[::-1] if each.index < value.index), numeric[0] if numeric else None
    )
    clocks = [each for each in times if mostly(each, sample, _has_clock)]
    clock = max(clocks, key=lambda each: len({row[each.index] for row in sample}), default=None)
    date = None
    if clock and not mostly(clock, sample, _has_day):
        date = next((each for each in times if mostly(each, sample, _has_day)), None)
    if options.interval_s and not (elapsed or clock):
        return TimeColumns(None, None, None)
    if elapsed and (not clock or (elapsed.unit and elapsed.unit.factor <= 1)):
        return TimeColumns(elapsed, None, None)
    if not clock:
        spare = [
            each for each in layout.of("unknown") if each != value and counts(rough_numbers(each, sample))
        ]
        if spare:
            choices = [f"{spare[0].index + 1}={each}" for each in ("time_s", "time_min", "time_h", IGNORE)]
            raise Question(message("files.no_time_column"), "column", choices)
        raise Question(message("files.no_times"), "interval_s", ("1", "10", "60"))
    return TimeColumns(None, clock, date)


def _counts_days(layout: LogLayout, column: Column) -> bool:
    """Fluke's NetDAQ, and a spreadsheet that has lost its formats, write a time as a spreadsheet's day."""
    numbers = np.unique(rough_numbers(column, layout.sample))
    is_recent = len(numbers) > 1 and all(map(spreadsheet_time, numbers[[0, -1]].tolist()))
    return is_recent and not column.unit and bool(np.median(np.diff(numbers)) < _LONGEST_STEP_DAYS)


def _unit_s(layout: LogLayout, column: Column, options: ImportOptions, notes: list[Message]) -> float:
    numeral = numeral_of(layout.sample[0][column.index])
    unit = (unit_named(numeral.rest) if numeral else None) or column.unit
    if options.time_unit or unit:
        return SECONDS_IN[options.time_unit] if options.time_unit or not unit else float(unit.factor)
    if _counts_days(layout, column):
        return DAY_S
    steps = np.diff(np.unique(rough_numbers(column, layout.sample)))
    if len(steps) and not 0.9 <= np.median(steps) < 500:
        raise Question(message("files.which_time_unit", name=column.name), "time_unit", SECONDS_IN)
    notes.append(message("files.presumed_seconds", name=column.name))
    return 1.0


def _stamped_s(arrays: Arrays, found: LogColumns, options: ImportOptions) -> tuple[Floats, list[str], float]:
    """Seconds from the first row, the orders of day and month that give them, and that row's own time."""
    days: list[Day | None] = list(found.days)
    codes = arrays["day"]
    if "date" in arrays:
        days = [stamp.day if (stamp := timestamp_of(label)) else None for label in found.labels]
        codes = arrays["date"]
    used = [days[code] for code in np.flatnonzero(np.bincount(codes))]
    first_s = float(arrays["clock_s"][0])
    clock_s = arrays["clock_s"] - first_s
    if not any(used):
        midnights = np.cumsum(np.rint(np.diff(clock_s, prepend=0.0) / -DAY_S))
        time_s = clock_s + DAY_S * midnights * (np.ptp(clock_s) < DAY_S)
        # Midnight may also pass between the file's first row and this channel's.
        is_next_day = time_s[-1] >= 0 and DAY_S / 2 < found.arrays["clock_s"][0] - first_s < DAY_S
        return time_s, [], first_s + (DAY_S if is_next_day else 0)
    dated = [day for day in used if day]
    orders = [options.dates] if options.dates else possible_orders(dated)
    spans = {}
    for order in orders or ["dmy"]:
        ordinals = np.array([day[DATE_ORDERS.index(order)] if day else 0 for day in days])[codes]
        if not ordinals.all():
            raise Problem("files.mixed_dates").at(line=int(arrays["line"][ordinals.argmin()]))
        spans[order] = ordinals
    # A log runs from one day into the next, not into the same day of the next month.
    shortest = min(np.ptp(span) for span in spans.values())
    orders = [order for order, span in spans.items() if np.ptp(span) == shortest]
    days_s = spans[orders[0]] * float(DAY_S)
    return days_s - days_s[0] + clock_s, orders, float(days_s[0]) + first_s


def _start(layout: LogLayout, line: int, orders: list[str], time_s: float) -> datetime.datetime | None:
    row = next((row for row in layout.sample if row.line == line), None)
    if row is None:
        return layout.sheet.start
    stamp = joined([each for column in layout.of("time") if (each := timestamp_of(row[column.index]))])
    if not stamp.day:
        return layout.sheet.start
    times = {stamp.on(order) for order in orders or possible_orders([stamp.day])}
    time = times.pop() if len(times) == 1 else None
    return time - datetime.timedelta(seconds=time_s) if time else None


def _forwards(time_s: Floats, lines: NDArray[np.int32], options: ImportOptions) -> Timeline:
    steps = np.diff(time_s)
    if not len(steps) or steps.min() >= 0:
        return Timeline(time_s, None, None, [])
    if steps.max() <= 0:
        return Timeline(time_s[::-1], np.arange(len(time_s))[::-1], None, [message("files.newest_first")])
    line = int(lines[1:][steps < 0][0])
    if not options.order:
        raise Question(message("files.runs_backwards"), "order", ROW_ORDERS).at(line=line)
    if options.order == "time":
        order = np.argsort(time_s, kind="stable")
        return Timeline(time_s[order], order, None, [])
    steps[steps < 0] = np.median(steps[steps > 0])
    carried_on = time_s[0] + np.concatenate(([0.0], np.cumsum(steps)))
    return Timeline(carried_on, None, None, [message("files.clock_carried_on", line=line)])


def timeline(
    layout: LogLayout, columns: TimeColumns, arrays: Arrays, found: LogColumns, options: ImportOptions
) -> Timeline:
    """For `arrays`, which are one channel's rows of `found`."""
    notes: list[Message] = []
    origin_s = 0.0
    orders = [options.dates] if options.dates else []
    if columns.clock:
        time_s, orders, origin_s = _stamped_s(arrays, found, options)
        if re.search(r"(?<![h:])\bmm?:ss", columns.clock.heading, re.I):
            time_s, origin_s = time_s / 60, origin_s / 60  # a bare 10:30 is otherwise hours and minutes
        time_s = np.round(time_s, 6)
    elif columns.elapsed:
        time_s = arrays["elapsed"] * _unit_s(layout, columns.elapsed, options, notes)
    else:
        # A row that gave no number still took its time.
        lost = np.searchsorted([fault.place.line or 0 for fault in found.faults], arrays["line"])
        time_s = (np.arange(len(lost)) + lost) * (options.interval_s or 1.0)
    first_s = float(time_s[0])
    forwards = _forwards(time_s, arrays["line"], options)
    zero_s = float(forwards.time_s[0]) if columns.clock or abs(first_s) > _LONGEST_LOG_S else 0.0
    start = _start(layout, int(arrays["line"][0]), orders, first_s - zero_s)
    time_s = forwards.time_s - zero_s if zero_s else forwards.time_s
    if columns.elapsed and zero_s and _counts_days(layout, columns.elapsed):
        time_s, start = np.round(time_s, 2), spreadsheet_time(zero_s / DAY_S)
    return Timeline(time_s, forwards.order, start, notes + forwards.notes, origin_s + zero_s)
