"""A job's readings from the stretches of a log that the technician has picked."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drivers.files.logs.channels import Log
from drivers.files.logs.clock import Floats
from drivers.files.readings.importing import Imported
from engine.job import Method, Reading
from engine.methods import METHODS
from engine.problems import Message, Problem, message

MOST_READINGS = 30  # of one channel at one current; a longer run gives the means of so many equal parts
_SPIKE_SIGMAS = 8
_SIGMA_PER_MAD = 1.4826  # of a normal distribution
_CURRENT_STEP = 0.02  # a measured current wanders by less than this fraction

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Stretch:
    """The limits are on the clock of `shared_times`. A pair for least squares may have `t90_C`."""

    start_s: float
    end_s: float
    point: str = ""
    t90_C: float | None = None
    current_mA: float | None = None  # where the log does not state it


def shared_times(logs: Sequence[Log]) -> list[Floats]:
    """Each channel's times, on one clock."""
    first_s = min(log.origin_s for log in logs)
    return [log.time_s + (log.origin_s - first_s) for log in logs]


def rows_within(time_s: Floats, stretch: Stretch) -> Rows:
    return np.arange(
        np.searchsorted(time_s, stretch.start_s), np.searchsorted(time_s, stretch.end_s, "right")
    )


def _at_each_current(log: Log, rows: Rows) -> list[Rows]:
    if log.current_mA is None:
        return [rows]
    currents = np.nan_to_num(log.current_mA[rows])
    return np.split(
        rows, np.flatnonzero(np.abs(np.diff(currents)) > _CURRENT_STEP * np.abs(currents[1:])) + 1
    )


def _spikes(values: Floats) -> NDArray[np.bool_]:
    """By the median absolute deviation, but never less than the step between readings."""
    distances = np.abs(values - np.median(values))
    levels = np.unique(values)
    if len(values) < 10 or len(levels) < 3:
        return np.zeros(len(values), np.bool_)
    return np.asarray(
        distances > _SPIKE_SIGMAS * max(_SIGMA_PER_MAD * np.median(distances), np.diff(levels).min())
    )


def _parts(log: Log, rows: Rows, most: int, spike_reason: str) -> Iterator[tuple[Rows, str]]:
    for run in _at_each_current(log, rows):
        spiked = _spikes(log.values[run]) & bool(spike_reason)
        yield from ((part, "") for part in np.array_split(run[~spiked], min(most, int((~spiked).sum()))))
        if spiked.any():
            yield from (
                (part, spike_reason) for part in np.array_split(run[spiked], min(MOST_READINGS, spiked.sum()))
            )


def _reading(log: Log, rows: Rows, stretch: Stretch, method: Method) -> dict[str, Any]:
    current_mA = stretch.current_mA
    if log.current_mA is not None and np.isfinite(log.current_mA[rows]).all():
        current_mA = float(np.median(log.current_mA[rows]))
    if current_mA is None and "current_mA" in METHODS[method].columns:
        raise Problem("files.stretch_needs_current")
    value = float(log.values[rows].mean())
    if value <= 0:
        raise Problem("files.not_positive", given=value).at(line=int(log.lines[rows[0]]))
    return {
        "point": stretch.point,
        "t90_C": stretch.t90_C,
        "current_mA": current_mA,
        "ratio" if log.unit == "ratio" else "resistance_ohm": value,
        "time": log.start and log.start + datetime.timedelta(seconds=float(log.time_s[rows].mean())),
        "source": log.source.name,
        "line": int(log.lines[rows[0]]),
    }


def _same_currents(readings: list[dict[str, Any]]) -> None:
    """Give one value to each level of a measured current, since readings are grouped by it."""
    levels: list[list[dict[str, Any]]] = []
    for reading in sorted(
        (each for each in readings if each["current_mA"]), key=lambda each: each["current_mA"]
    ):
        if not levels or reading["current_mA"] > levels[-1][0]["current_mA"] * (1 + _CURRENT_STEP):
            levels.append([])
        levels[-1].append(reading)
    for level in levels:
        middle_mA = level[len(level) // 2]["current_mA"]
        for reading in level:
            reading["current_mA"] = middle_mA


def stretch_readings(
    logs: Sequence[Log],
    thermometers: Mapping[int, str],
    stretches: Sequence[Stretch],
    method: Method,
    spike_reason: str = "",
) -> Imported:
    """`thermometers` has an id for the index of each channel in use. Spikes are excluded, given a reason."""
    if len(set(thermometers.values())) < len(thermometers):
        raise Problem("files.channel_twice")
    times_s = shared_times(logs)
    readings: list[dict[str, Any]] = []
    notes: list[Message] = []
    earlier: Stretch | None = None
    for stretch in sorted(stretches, key=lambda each: each.start_s):
        if not stretch.point and stretch.t90_C is None:
            raise Problem("files.stretch_needs_point")
        if earlier and stretch.start_s <= earlier.end_s:
            other = stretch if stretches.index(stretch) < stretches.index(earlier) else earlier
            raise Problem("files.stretches_overlap", point=other.point or other.t90_C)
        earlier, found, row_count = stretch, [], 0
        for index, thermometer in thermometers.items():
            log, rows = logs[index], rows_within(times_s[index], stretch)
            notes += [note for note in log.notes if note not in notes]
            row_count += len(rows)
            most = 1 if "t90_C" in METHODS[method].columns else MOST_READINGS
            for part, reason in _parts(log, rows, most, spike_reason) if len(rows) else ():
                reading = _reading(log, part, stretch, method) | {
                    "thermometer": thermometer,
                    "excluded": reason,
                }
                found.append((float(times_s[index][part].mean()), reading))
        if not found:
            raise Problem("files.empty_stretch")
        readings += [reading for _time, reading in sorted(found, key=lambda each: (each[0], each[1]["line"]))]
        label = stretch.point or stretch.t90_C
        if row_count > len(found):
            notes.append(message("files.averaged", point=label, rows=row_count, readings=len(found)))
        if spikes := sum(bool(reading["excluded"]) for _time, reading in found):
            notes.append(message("files.spikes", point=label, count=spikes))
    _same_currents(readings)
    return Imported(tuple(map(Reading.parse, readings)), logs[0].source, tuple(notes))
