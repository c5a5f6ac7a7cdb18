"""What a platinum thermometer can do. It chooses between ways of reading a file, and alters no number."""

from collections.abc import Sequence

import numpy as np

from drivers.files.cells.units import Unit
from engine import scale
from engine.job import Job
from engine.points import ZERO_C_K

# The resistances at 0 °C in which thermometers are made. A 25 Ω one has 25 to 25.5 Ω.
_NOMINALS_OHM = (0.25, 2.5, 10.0, 25.25, 50.0, 100.0, 200.0, 500.0, 1000.0, 2000.0)
_NOMINAL_TOLERANCE = 0.035
_LEAST_PURE, _MOST_PURE = 0.95, 1.01  # (W − 1)/(Wr − 1), from the least pure sensors to an SPRT
_SLACK_K = 1.5
_AGREEING = 0.8  # the share of rows that must agree, so that one slip does not hide what the rest show
_MOST_ROWS = 200
# At one point, another thermometer reads differently by more than 25 mK; a wrong label, by far more.
_ANOTHER_THERMOMETER = (1e-4, 0.02)
# A smaller difference, down to about 5 mK, tells two thermometers apart only if it is found again and again.
STEADY_OFFSET = 2e-5
_LEAST_STEADY_POINTS = 4

Pairs = Sequence[tuple[float, float]]  # each a temperature in °C and a reading


def in_celsius(number: float, unit: Unit | None) -> float:
    """A temperature in this unit, or in °C if none is stated."""
    return (number + float(unit.offset)) * float(unit.factor) if unit else number


def implied_rtpw(pairs: Pairs) -> float | None:
    """R(TPW), in the readings' unit, of a platinum thermometer that gives these pairs; none if none could."""
    if not pairs:
        return None
    t_C, values = np.array(pairs[:: len(pairs) // _MOST_ROWS + 1], dtype=float).T
    T_K = t_C + ZERO_C_K
    possible = (
        (T_K > scale.LOWEST_K - _SLACK_K) & (T_K < scale.HIGHEST_K + _SLACK_K) & (values > 0) & (values < 1e9)
    )
    below, at, above = (
        scale.reference_ratio(np.clip(T_K + step, scale.LOWEST_K, scale.HIGHEST_K))
        for step in (-_SLACK_K, 0, _SLACK_K)
    )
    least_W = np.maximum(np.minimum((below - 1) * _LEAST_PURE, (below - 1) * _MOST_PURE) + 1, below / 2)
    most_W = np.maximum((above - 1) * _LEAST_PURE, (above - 1) * _MOST_PURE) + 1
    lowest, highest = values / most_W, values / least_W
    # Row j agrees with candidate i if that R(TPW) lies in its interval.
    agree = (lowest <= lowest[:, None]) & (lowest[:, None] <= highest) & possible
    best = agree[agree.sum(axis=1).argmax()]
    if best.sum() < _AGREEING * len(values):
        return None
    # Near 0 °C the platinum's purity, which is not known, matters least.
    return float((values / at)[best][np.abs(t_C[best]).argmin()])


def is_platinum(pairs: Pairs) -> bool:
    """Whether readings at different temperatures change as platinum's resistance does."""
    spread_K = max(t for t, _value in pairs) - min(t for t, _value in pairs) if pairs else 0.0
    return spread_K > 4 * _SLACK_K and implied_rtpw(pairs) is not None


def levels(pairs: Pairs) -> list[float]:
    """Each reading divided by Wr. One thermometer gives one level at nearly the same temperatures."""
    t_C, values = np.array(pairs, dtype=float).T
    T_K = np.clip(t_C + ZERO_C_K, scale.LOWEST_K, scale.HIGHEST_K)
    return [float(each) for each in values / scale.reference_ratio(T_K)]


def is_another_thermometer(offset: float) -> bool:
    """Whether two thermometers would differ by this fraction at one point, and repeats would not."""
    return _ANOTHER_THERMOMETER[0] < abs(offset) < _ANOTHER_THERMOMETER[1]


def is_steady_offset(offsets: Sequence[float]) -> bool:
    """Whether one series reads above another at every point, or below it, as repeats rarely would."""
    sizes = [abs(each) for each in offsets]
    return (
        len(offsets) >= _LEAST_STEADY_POINTS
        and len({each > 0 for each in offsets}) == 1
        and STEADY_OFFSET < min(sizes) <= max(sizes) < _ANOTHER_THERMOMETER[1]
    )


def relative_offset(one: tuple[float, float], other: tuple[float, float]) -> float:
    """By which fraction two readings at nearly the same temperature differ, beyond what that explains."""
    ours, theirs = levels([one, other])
    return ours / theirs - 1


def is_near(value: float, nominal: float) -> bool:
    """Whether an implied R(TPW) is that of a thermometer of this nominal value."""
    return abs(value / nominal - 1) < _NOMINAL_TOLERANCE


def is_usual(rtpw_ohm: float, job: Job) -> bool:
    """Whether thermometers are made with this resistance, or the job has one."""
    stated = [job.thermometer.nominal_ohm, *(each.rtpw_ohm for each in job.references)]
    return any(is_near(rtpw_ohm, nominal) for nominal in (*_NOMINALS_OHM, *filter(None, stated)))


def resistor_ohm(job: Job) -> float | None:
    """The value of the job's standard resistor, if it has one."""
    return job.resistor.resistance_ohm.value if job.resistor and job.resistor.resistance_ohm else None
