"""The two tests made on a thermometer before it is calibrated: hysteresis and immersion."""

import math
import statistics
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from engine.editions import Rule
from engine.job import Cycle, Depth, Job
from engine.model import Model, rectangular
from engine.problems import Problem
from engine.quantity import Quantity
from engine.result import ImmersionFit
from engine.scale import Array

# Cycles further apart than this cannot be referred to one temperature by a straight line.
_CYCLES_SPAN_K = 2.0
ROOM_C = 23.0  # where the job states no ambient temperature
NEAR_ROOM_K = 20.0  # nearer to the room's temperature, an immersion test shows too little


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


def _depths_and_temperatures(steps: Sequence[Depth]) -> tuple[Array, Array]:
    x, t = np.array([[each.depth_mm, each.t_C] for each in steps]).T
    if len(set(x)) < 3:
        raise Problem("job.immersion_steps").at(key="immersion_test")
    return x, t


def _best_length_mm(squares: Callable[[Array], Array], shortest_mm: float, longest_mm: float) -> float:
    """The x0 with the least sum of squares, on ever finer grids. The other constants are linear in each."""
    low, high = math.log(shortest_mm), math.log(longest_mm)
    for _ in range(8):
        candidates = np.linspace(low, high, 101)
        best = int(np.argmin(squares(np.exp(candidates)[:, None])))
        low, high = candidates[max(best - 1, 0)], candidates[min(best + 1, 100)]
    return math.exp(candidates[best])


def _printed_immersion_fit(steps: Sequence[Depth], immersion_mm: float | None) -> ImmersionFit:
    """t = t0 (1 − exp(−x/x0)), as TH-005 5.3.1 prints it, which takes the room to be at 0 °C."""
    x, t = _depths_and_temperatures(steps)

    def solved(x0_mm: Array) -> tuple[Array, Array]:
        shapes = -np.expm1(-x / x0_mm)
        t0 = shapes @ t / (shapes**2).sum(axis=1)
        return t0, ((shapes * t0[:, None] - t) ** 2).sum(axis=1)

    x0_mm = _best_length_mm(lambda lengths: solved(lengths)[1], x.min() / 50, x.max() * 50)
    t0_C = float(solved(np.array([[x0_mm]]))[0][0])
    error_mK = None if immersion_mm is None else 1e3 * abs(t0_C) * math.exp(-immersion_mm / x0_mm)
    return ImmersionFit(t0_C=t0_C, x0_mm=x0_mm, error_mK=error_mK)


def immersion_fit(steps: Sequence[Depth], immersion_mm: float | None, room_C: float = ROOM_C) -> ImmersionFit:
    """t = t0 − D exp(−x/x0), and the size of the last term at the depth of the calibration, in mK.

    x0 is at most the deepest step, or a test that shows only noise would be extrapolated to a large error.
    """
    x, t = _depths_and_temperatures(steps)

    def solved(x0_mm: Array) -> tuple[Array, Array, Array]:
        shapes = np.exp(-(x - x.min()) / x0_mm)
        centred = shapes - shapes.mean(axis=1, keepdims=True)
        slopes = centred @ (t - t.mean()) / (centred**2).sum(axis=1)
        squares = ((centred * slopes[:, None] - (t - t.mean())) ** 2).sum(axis=1)
        return t.mean() - slopes * shapes.mean(axis=1), -slopes, squares

    x0_mm = _best_length_mm(lambda lengths: solved(lengths)[2], x.min() / 50, x.max())
    t0_C, shallowest_K, _squares = (float(each[0]) for each in solved(np.array([[x0_mm]])))
    D_K = shallowest_K * math.exp(x.min() / x0_mm)
    # No thermometer is further from the bath than the room is.
    error_K = (
        None
        if immersion_mm is None
        else min(abs(D_K) * math.exp(-immersion_mm / x0_mm), max(abs(t0_C - room_C), NEAR_ROOM_K))
    )
    return ImmersionFit(t0_C=t0_C, x0_mm=x0_mm, error_mK=error_K and 1e3 * error_K, D_K=D_K, room_C=room_C)


_fitted_once = lru_cache(maxsize=8)(immersion_fit)  # every point of a job asks for it


def immersion_of(job: Job) -> ImmersionFit | None:
    """The job's immersion test, if it has one. The room is at the middle of its ambient temperatures."""
    steps, depth_mm, ambient_C = job.immersion_test, job.thermometer.immersion_mm, job.conditions.ambient_C
    if not steps:
        return None
    if not Rule.IMMERSION_ROW.holds(job):
        return _printed_immersion_fit(steps, depth_mm)
    return _fitted_once(steps, depth_mm, statistics.fmean(ambient_C) if ambient_C else ROOM_C)


def with_immersion(model: Model, job: Job, t90_C: float) -> Model:
    """The model with the test's error as a rectangular row, scaled by (t − t_room)/(t0 − t_room)."""
    fit = immersion_of(job)
    if fit is None or fit.error_mK is None or fit.room_C is None:
        return model
    error = rectangular(fit.error_mK * (t90_C - fit.room_C) / max(abs(fit.t0_C - fit.room_C), NEAR_ROOM_K))
    return model.with_row(
        "immersion", lambda inputs: inputs.take("immersion", "immersion_test", error, "mK"), shared=True
    )
