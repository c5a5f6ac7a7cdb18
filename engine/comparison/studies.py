"""The two tests made on a thermometer before it is calibrated: hysteresis and immersion."""

import math
import statistics
from collections.abc import Callable, Sequence

import numpy as np

from engine.job import Cycle, Depth
from engine.problems import Problem
from engine.quantity import Quantity
from engine.result import ImmersionFit

# Cycles further apart than this cannot be referred to one temperature by a straight line.
_CYCLES_SPAN_K = 2.0


def hysteresis_ohm(cycles: Sequence[Cycle], sensitivity_ohm_per_K: Callable[[float], float]) -> Quantity:
    """The standard deviation of the cycles, each referred to their mean temperature (TH-005 equation 6)."""
    temperatures_C = [each.t90_C for each in cycles]
    if len(cycles) < 2 or max(temperatures_C) - min(temperatures_C) > _CYCLES_SPAN_K:
        raise Problem("job.hysteresis_cycles", span_K=_CYCLES_SPAN_K).at(key="hysteresis_cycles")
    mean_C = statistics.fmean(temperatures_C)
    s = sensitivity_ohm_per_K(mean_C)
    if math.isnan(s):
        raise Problem("job.outside_platinum_range").at(key="hysteresis_cycles")
    referred_ohm = [each.resistance_ohm - s * (each.t90_C - mean_C) for each in cycles]
    return Quantity(u=statistics.stdev(referred_ohm), dof=float(len(cycles) - 1))


def immersion_fit(steps: Sequence[Depth], immersion_mm: float | None) -> ImmersionFit:
    """t = t0 (1 − exp(−x/x0)) (TH-005 5.3.1). For each x0 the best t0 is linear, so only x0 is searched."""
    x, t = np.array([[each.depth_mm, each.t_C] for each in steps]).T
    if len(set(x)) < 3:
        raise Problem("job.immersion_steps").at(key="immersion_test")
    low, high = math.log(x.min() / 50), math.log(x.max() * 50)
    for _ in range(8):
        candidates = np.linspace(low, high, 101)
        shapes = -np.expm1(-x / np.exp(candidates)[:, None])
        t0 = shapes @ t / (shapes**2).sum(axis=1)
        best = int(np.argmin(((shapes * t0[:, None] - t) ** 2).sum(axis=1)))
        low, high = candidates[max(best - 1, 0)], candidates[min(best + 1, 100)]
    t0_C, x0_mm = float(t0[best]), math.exp(candidates[best])
    error_mK = None if immersion_mm is None else 1e3 * abs(t0_C) * math.exp(-immersion_mm / x0_mm)
    return ImmersionFit(t0_C, x0_mm, error_mK)
