"""The value of a plateau: its mean, its maximum (the liquidus), or its mean over a window of liquid fraction.

Each is the mean over a stretch of the plateau, so the readings that a job gets average to the same value.
"""

from dataclasses import dataclass

import numpy as np

from engine.cells.plateau import Plateau, measure
from engine.cells.realised import Realised
from engine.cells.stretches import LEAST_READINGS
from engine.cells.studies import ValueRule
from engine.cells.trace import Trace, spline
from engine.problems import Problem

# The liquidus is read over this part of the plateau: the highest single reading would be mostly noise.
_PEAK_SHARE = 0.02
_FRACTION_SLACK = 0.01


@dataclass(frozen=True)
class PlateauValue:
    """The mean from `start_s` to `end_s`. `mK` is on the trace's scale, and `slices` are up to 20 means."""

    rule: ValueRule
    start_s: float
    end_s: float
    mK: float
    ohm: float
    slices: Trace


def _peak_s(curve: Realised, plateau: Plateau) -> tuple[float, float]:
    """The stretch about the highest point of a spline through the plateau."""
    logged = curve.trace.between(plateau.start_s, plateau.level_until_s)
    smooth = logged[~np.isin(logged.time_s, plateau.spikes_s)].thinned(2000)
    peak = int(logged.time_s.searchsorted(smooth.time_s[spline(smooth).argmax()]))
    count = min(max(round(_PEAK_SHARE * len(logged)), LEAST_READINGS), len(logged))
    first = min(max(peak - count // 2, 0), len(logged) - count)
    return float(logged.time_s[first]), float(logged.time_s[first + count - 1])


def _window_s(plateau: Plateau, fractions: tuple[float, float]) -> tuple[float, float]:
    """A steady furnace changes the liquid fraction evenly with time: from 1 in a freeze, from 0 in a melt."""
    detection = plateau.detection
    whole_s = detection and detection.transition_s
    if whole_s is None and plateau.method != "manual":
        raise Problem("cells.fraction_unknown")
    began_s, completed_s = whole_s or (plateau.start_s, plateau.end_s)
    span_s, freezing = completed_s - began_s, plateau.transition == "freeze"

    def fraction(time_s: float) -> float:
        done = min(max((time_s - began_s) / span_s, 0.0), 1.0)
        return 1 - done if freezing else done

    low, high = sorted((fraction(plateau.start_s), fraction(plateau.level_until_s)))
    if fractions[0] < low - _FRACTION_SLACK or fractions[1] > high + _FRACTION_SLACK:
        raise Problem("cells.window_beyond_plateau", low=low, high=high)
    first_s, last_s = sorted(began_s + span_s * (1 - each if freezing else each) for each in fractions)
    return max(first_s, plateau.start_s), min(last_s, plateau.level_until_s)


def plateau_value(curve: Realised, plateau: Plateau, rule: ValueRule) -> PlateauValue:
    """The value by the laboratory's rule, in mK and in ohms."""
    part = plateau
    if rule.kind == "liquidus":
        part = measure(curve, plateau.transition, *_peak_s(curve, plateau))
    elif rule.liquid_fraction:
        part = measure(curve, plateau.transition, *_window_s(plateau, rule.liquid_fraction))
    return PlateauValue(
        rule=rule,
        start_s=part.start_s,
        end_s=part.level_until_s,
        mK=part.mean_mK,
        ohm=part.mean_ohm,
        slices=part.slices,
    )
