"""Mean, scatter and drift of the latest readings, in millikelvin, and a trace of all that stays small."""

import math
import statistics
from collections import deque
from dataclasses import dataclass
from functools import lru_cache, partial

from drivers.acquisition.setup import Stability
from engine import scale
from engine.points import ZERO_C_K

_FEWEST_READINGS = 10
_MOST_READINGS = 4000
_USUAL_SLOPE_PER_K = 3.9e-3


@lru_cache(maxsize=64)
def _reference_at(t_C: float) -> tuple[float, float]:
    T_K = t_C + ZERO_C_K
    return float(scale.reference_ratio(T_K)), float(scale.reference_slope_per_K(T_K))


@dataclass(frozen=True)
class Gauge:
    """Turns ohms into rough temperatures, by the reference function and one of these two facts."""

    rtpw_ohm: float | None
    expected_C: float | None

    def t90_C(self, resistance_ohm: float) -> float | None:
        """In °C; none if R(TPW) is not known."""
        if self.rtpw_ohm is None:
            return None
        t_C = float(scale.temperature_K(resistance_ohm / self.rtpw_ohm)) - ZERO_C_K
        return t_C if math.isfinite(t_C) else None

    def ohm_per_mK(self, resistance_ohm: float) -> float:
        """The thermometer's sensitivity at this resistance, in Ω/mK."""
        t_C = self.t90_C(resistance_ohm) if self.expected_C is None else self.expected_C
        wr, wr_per_K = _reference_at(round(t_C or 0.0, 2))
        slope = (self.rtpw_ohm or resistance_ohm / wr) * wr_per_K
        return (slope if math.isfinite(slope) else resistance_ohm * _USUAL_SLOPE_PER_K) / 1e3


@dataclass(frozen=True)
class Statistics:
    """Of a window of readings. Scatter and drift are none until it has three."""

    mean_ohm: float
    ohm_per_mK: float
    t90_C: float | None  # of the latest reading, since the mean lags far behind a bath on its way
    scatter_mK: float | None
    drift_mK_per_min: float | None
    stable: bool


def within_limits(scatter_mK: float, drift_mK_per_min: float, limits: Stability) -> bool:
    """Whether both figures meet the limits."""
    return scatter_mK <= limits.scatter_mK and abs(drift_mK_per_min) <= limits.drift_mK_per_min


class Window:
    """The readings of the last `window_s`, but never fewer than ten."""

    def __init__(self, limits: Stability, gauge: Gauge) -> None:
        self._limits, self._gauge = limits, gauge
        self._readings: deque[tuple[float, float]] = deque(maxlen=_MOST_READINGS)

    def clear(self) -> None:
        """Start again."""
        self._readings.clear()

    @property
    def mean_ohm(self) -> float:
        """The mean of the window, in Ω."""
        return statistics.fmean(ohm for _time_s, ohm in self._readings)

    def add(self, time_s: float, resistance_ohm: float) -> Statistics:
        """Take a reading, and judge the window that it ends."""
        readings, limits = self._readings, self._limits
        readings.append((time_s, resistance_ohm))
        while len(readings) > _FEWEST_READINGS and time_s - readings[1][0] >= limits.window_s:
            readings.popleft()
        times, values = zip(*readings, strict=True)
        mean = statistics.fmean(values)
        ohm_per_mK = self._gauge.ohm_per_mK(mean)
        known = partial(
            Statistics, mean_ohm=mean, ohm_per_mK=ohm_per_mK, t90_C=self._gauge.t90_C(resistance_ohm)
        )
        if len(values) < 3 or times[0] == time_s:
            return known(scatter_mK=None, drift_mK_per_min=None, stable=False)
        scatter_mK = math.dist(values, [mean] * len(values)) / math.sqrt(len(values) - 1) / ohm_per_mK
        drift = statistics.linear_regression(times, values).slope * 60 / ohm_per_mK
        long_enough = time_s - times[0] >= limits.window_s or len(values) == _MOST_READINGS
        stable = within_limits(scatter_mK, drift, limits) and long_enough and len(values) >= _FEWEST_READINGS
        return known(scatter_mK=scatter_mK, drift_mK_per_min=drift, stable=stable)


class Trace:
    """(time, value) pairs for a plot: the latest as they came, and the whole run thinned to its extremes."""

    def __init__(self, most: int = 2000, latest: int = 150) -> None:
        self.latest: deque[tuple[float, float]] = deque(maxlen=latest)
        self._most = most
        self._thinned: list[tuple[float, float]] = []
        self._bucket: list[tuple[float, float]] = []
        self._in_bucket = 0
        self._bucket_size = 2

    def add(self, time_s: float, value: float) -> None:
        """Take the next pair."""
        self.latest.append((time_s, value))
        self._bucket = _extremes([*self._bucket, (time_s, value)])
        self._in_bucket += 1
        if self._in_bucket == self._bucket_size:
            self._thinned += self._bucket
            self._bucket, self._in_bucket = [], 0
        if len(self._thinned) >= self._most:
            fours = (self._thinned[start : start + 4] for start in range(0, len(self._thinned), 4))
            self._thinned = [pair for four in fours for pair in _extremes(four)]
            self._bucket_size *= 2

    @property
    def whole(self) -> list[tuple[float, float]]:
        """The whole run, thinned."""
        return self._thinned + self._bucket


def _extremes(pairs: list[tuple[float, float]]) -> list[tuple[float, float]]:
    by_value = sorted(pairs, key=lambda pair: pair[1])
    return sorted({by_value[0], by_value[-1]})
