"""From a log as it was read to a curve of temperature against time."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from engine.cells.stretches import LEAST_READINGS
from engine.cells.trace import Trace
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.problems import Message, Problem, message
from engine.scale import Array, reference_ratio, reference_slope_per_K, temperature_K

_CURRENT_WANDERS = 0.02  # a measured current, by less than this fraction


class Logged(Protocol):
    """What is needed of a log. `unit` is `ohm`, `ratio`, `C`, or empty where the file does not say."""

    @property
    def time_s(self) -> Array:
        """The time of each reading."""

    @property
    def values(self) -> Array:
        """The readings, in `unit`."""

    @property
    def unit(self) -> str:
        """The unit of `values`."""

    @property
    def power(self) -> Array | None:
        """The furnace's power in any unit, if it was logged."""

    @property
    def current_mA(self) -> Array | None:
        """The measuring current of each reading, if it was logged."""


@dataclass(frozen=True)
class Realised:
    """The log of one realisation, ready for analysis: in order of time, and in mK."""

    point: str
    T90_K: float
    rtpw_ohm: float
    trace: Trace
    power: Array | None
    ideal_ohm: float
    ohm_per_mK: float
    current_mA: float | None = None
    notes: tuple[Message, ...] = ()

    @property
    def span_s(self) -> tuple[float, float]:
        """The times of the first and the last reading."""
        return float(self.trace.time_s[0]), float(self.trace.time_s[-1])

    def ohm(self, mK: float) -> float:
        """The resistance at a temperature on the trace's scale."""
        return self.ideal_ohm + mK * self.ohm_per_mK

    def t90_C(self, mK: float) -> float:
        """By the reference function alone, without the thermometer's calibration."""
        return float(temperature_K(self.ohm(mK) / self.rtpw_ohm)) - ZERO_C_K


def prepare(
    time_s: ArrayLike,
    resistance_ohm: ArrayLike,
    point: str,
    rtpw_ohm: float,
    *,
    power: ArrayLike | None = None,
    T90_K: float | None = None,
) -> Realised:
    """`T90_K` is needed only for a local reference point."""
    if T90_K is None:
        if point not in FIXED_POINTS:
            raise Problem("cells.unknown_point", given=point, choices=list(FIXED_POINTS))
        T90_K = FIXED_POINTS[point].T90_K
    if not 0 < rtpw_ohm < np.inf:
        raise Problem("cells.bad_rtpw")
    ideal_ohm = rtpw_ohm * float(reference_ratio(T90_K))
    ohm_per_mK = rtpw_ohm * float(reference_slope_per_K(T90_K)) / 1e3
    if not np.isfinite(ideal_ohm):
        raise Problem("job.outside_platinum_range")
    times, ohms = np.asarray(time_s, dtype=float), np.asarray(resistance_ohm, dtype=float)
    powers = None if power is None else np.asarray(power, dtype=float)
    usable = np.isfinite(times) & np.isfinite(ohms)
    if not usable.all() or (np.diff(times) < 0).any():
        order = np.flatnonzero(usable)[np.argsort(times[usable], kind="stable")]
        times, ohms, powers = times[order], ohms[order], None if powers is None else powers[order]
    if len(times) < LEAST_READINGS:
        raise Problem("cells.short_log", count=len(times), least=LEAST_READINGS)
    trace = Trace(times, (ohms - ideal_ohm) / ohm_per_mK)
    return Realised(
        point=point,
        T90_K=T90_K,
        rtpw_ohm=rtpw_ohm,
        trace=trace,
        power=powers,
        ideal_ohm=ideal_ohm,
        ohm_per_mK=ohm_per_mK,
    )


def _commonest_mA(currents_mA: Array) -> float:
    """A measured current never repeats exactly, so its level is found first, and then its usual value."""
    ordered = np.sort(currents_mA)
    ends = ordered.searchsorted(ordered + _CURRENT_WANDERS * np.abs(ordered), "right")
    first = int((ends - np.arange(len(ordered))).argmax())
    values, counts = np.unique(ordered[first : ends[first]], return_counts=True)
    return float(values[counts.argmax()])


def from_log(log: Logged, point: str, rtpw_ohm: float, T90_K: float | None = None) -> Realised:
    """Only the readings at the commonest current are used: self-heating would put steps in the curve."""
    if log.unit == "ratio":
        raise Problem("cells.log_of_ratios")
    if log.unit not in ("", "ohm", "C"):
        raise Problem("cells.foreign_unit", unit=log.unit)
    ohms = rtpw_ohm * reference_ratio(log.values + ZERO_C_K) if log.unit == "C" else log.values
    notes = [message("cells.log_in_celsius")] if log.unit == "C" else []
    current_mA = None
    if log.current_mA is not None and np.isfinite(log.current_mA).any():
        current_mA = _commonest_mA(log.current_mA[np.isfinite(log.current_mA)])
        other = np.abs(log.current_mA - current_mA) > _CURRENT_WANDERS * abs(current_mA)
        if other.any():
            ohms = np.where(other, np.nan, ohms)
            notes.append(message("cells.other_currents", count=int(other.sum()), current_mA=current_mA))
    curve = prepare(log.time_s, ohms, point, rtpw_ohm, power=log.power, T90_K=T90_K)
    typical_ohm = curve.ohm(float(np.median(curve.trace.thinned(1000).mK)))
    if not log.unit and not 0.3 < typical_ohm / curve.ideal_ohm < 3:
        raise Problem("cells.not_ohms", typical=typical_ohm, expected_ohm=curve.ideal_ohm, point=point)
    return replace(curve, current_mA=current_mA, notes=tuple(notes))
