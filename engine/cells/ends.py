"""Where a plateau starts, and the three ways of finding where it ends (INM thesis 4.3)."""

import numpy as np

from engine.cells.stretches import LEAST_READINGS, Stretch
from engine.cells.trace import (
    FittedLine,
    Trace,
    fitted,
    noise_mK,
    resolution_mK,
    running_median,
    scatter,
    spline,
    spline_basis,
)
from engine.scale import Array

# On a very quiet log, a departure smaller than this is still not called the end.
_LEAST_DEPARTURE_MK = 0.05


def undisturbed(trace: Trace, stretch: Stretch) -> tuple[Trace, float]:
    """A stretch without its spikes and interruptions, and the scatter of what is left."""
    inside = trace.between(stretch.start_s, stretch.end_s)
    inside = inside[np.abs(inside.mK - stretch.level_mK) <= stretch.band_mK]
    # A median would cut off the peak between a recalescence and a sloping plateau.
    level_mK = FittedLine.through(_middle(inside, 0.25)).residuals(inside)
    residuals = level_mK - running_median(level_mK, max(len(inside) // 10, 7))
    least_mK = max(resolution_mK(inside) / 2, _LEAST_DEPARTURE_MK / 5)
    inside = inside[np.abs(residuals) <= 5 * max(scatter(residuals), noise_mK(inside), least_mK)]
    middle = _middle(inside, 0.15)
    return inside, max(scatter(middle.mK - spline(middle)), least_mK)


def _middle(trace: Trace, margin: float) -> Trace:
    cut = int(margin * len(trace))
    return trace[cut : len(trace) - cut]


def settled(inside: Trace, sigma_mK: float) -> Trace:
    """The spline-residual method: drop readings from each end until a stiff spline explains those left."""
    line = FittedLine.through(_middle(inside, 0.25))
    # A spline can follow a run-off that is gentle enough, so the droop that it may follow is bounded.
    droop_mK = max(1.0, 6 * abs(line.slope_mK_per_s) * inside.duration_s, 5 * sigma_mK)
    near = np.flatnonzero(np.abs(line.residuals(inside)) <= droop_mK)
    inside = inside[int(near[0]) : int(near[-1]) + 1]
    limit_mK = max(2.5 * sigma_mK, _LEAST_DEPARTURE_MK)
    fewest = max(len(inside) // 2, LEAST_READINGS // 2)
    while True:
        explained = np.flatnonzero(np.abs(inside.mK - spline(inside)) <= limit_mK)
        if len(explained) < fewest or explained[-1] - explained[0] + 1 == len(inside):
            return inside
        # A little at a time, since a spline that chases the run-off misses good readings too.
        most = max(len(inside) // 300, 1)
        inside = inside[min(int(explained[0]), most) : max(int(explained[-1]) + 1, len(inside) - most)]


def corner_s(inside: Trace, plateau: Trace, sigma_mK: float) -> float:
    """The end of a settled plateau, moved back to where its run-off began, if that is a clear corner.

    A run-off takes a while to rise out of the noise. A cubic for the plateau, with a parabola that starts
    at the corner, finds its beginning. Where they do not explain the curve, the spline's end stands.
    """
    end_s = float(plateau.time_s[-1])
    tail = inside.between(end_s - 0.5 * plateau.duration_s, np.inf)
    line = FittedLine.through(_middle(plateau, 0.25))
    near = np.flatnonzero(np.abs(line.residuals(tail)) <= max(2.0, 12 * sigma_mK))
    if len(near) < 3 * LEAST_READINGS:
        return end_s
    tail = tail[: int(near[-1]) + 1]
    if abs(tail.mK[-1] - spline(plateau)[-1]) < max(0.5, 5 * sigma_mK):
        return end_s
    smooth = spline_basis(tail.time_s, 1)

    def misfit(at_s: float) -> float:
        past = np.maximum(tail.time_s - at_s, 0) / tail.duration_s
        return float(((tail.mK - fitted(np.column_stack([smooth, past**2]), tail.mK)) ** 2).sum())

    trials_s = end_s - plateau.duration_s * np.linspace(0, 0.15, 76)
    misfits = np.array([misfit(at_s) for at_s in trials_s]) / sigma_mK**2
    explains = misfits.min() <= len(tail) + 4 * (2 * len(tail)) ** 0.5
    # Of the corners that fit about equally well, the latest is nearest to the spline's.
    return float(trials_s[np.argmax(misfits <= misfits.min() + 2)]) if explains else end_s


def maximum_s(plateau: Trace, sigma_mK: float) -> float:
    """When a freeze first reaches the maximum that follows its recalescence, as far as the noise tells."""
    early = plateau.between(-np.inf, plateau.time_s[0] + 0.2 * plateau.duration_s)
    smooth = spline(plateau)[: len(early)]
    # Whatever the plateau itself gains by drifting upward is no part of the recovery.
    rise = max(FittedLine.through(_middle(plateau, 0.25)).slope_mK_per_s, 0.0)
    smooth = smooth - rise * (early.time_s - early.time_s[0])
    tolerance_mK = max(0.02, 25 * sigma_mK / len(plateau) ** 0.5)
    return float(early.time_s[np.argmax(smooth >= smooth.max() - tolerance_mK)])


def _gone_mK(away_mK: Array) -> float:
    """A departure that no droop of a plateau reaches, but that comes early in any run-off."""
    return min(50.0, 0.2 * float(away_mK.max(initial=0.0)))


def intersection_s(trace: Trace, plateau: Trace, sigma_mK: float) -> float | None:
    """Where the line through the plateau meets the line through the first part of its run-off."""
    end_s, reach_s = float(plateau.time_s[-1]), 0.25 * plateau.duration_s
    level = FittedLine.through(_middle(plateau, 0.25))
    after = trace.despiked().between(end_s, end_s + reach_s)
    away_mK = np.abs(level.residuals(after))
    gone = np.flatnonzero(away_mK > max(_gone_mK(away_mK), 30 * sigma_mK))
    last = max(int(gone[0]), 2) if len(gone) else len(after) - 1
    if not 2 <= last < len(after):
        return None
    first = min(int(np.argmax(away_mK > 0.2 * away_mK[last])), last - 1)
    run_off = FittedLine.through(after[first : last + 1])
    closing = run_off.slope_mK_per_s - level.slope_mK_per_s
    if not closing:
        return None
    crossing_s = end_s + (level.at(end_s) - run_off.at(end_s)) / closing
    return crossing_s if abs(crossing_s - end_s) <= reach_s else None


def completion_s(trace: Trace, plateau: Trace) -> float:
    """When the last of the metal has changed phase, which is well into the run-off of an impure cell."""
    after = trace.despiked().between(float(plateau.time_s[-1]), np.inf)
    away_mK = np.abs(after.mK - plateau.mK.mean())
    return float(after.time_s[np.argmax(away_mK >= _gone_mK(away_mK))])


def power_step_s(time_s: Array, power: Array, start_s: float, end_s: float) -> float | None:
    """When the furnace's power steps, as the metal stops giving or taking latent heat. Any unit will do."""
    duration_s = end_s - start_s
    logged = Trace(time_s, power).between(start_s + 0.5 * duration_s, end_s + 0.2 * duration_s)
    logged = logged[np.isfinite(logged.mK)]
    if len(logged) < 2 * LEAST_READINGS:
        return None
    logged = logged.thinned(1000).despiked()
    steady = logged[: len(logged) // 2]
    excess = FittedLine.through(steady).residuals(logged)
    count = len(excess)
    before = np.arange(1, count)
    # How much of the variance a step after each reading would explain.
    explained = np.cumsum(excess - excess.mean())[:-1] ** 2 * count / (before * (count - before))
    step = int(explained.argmax()) + 1
    size, sigma = float(excess[step:].mean()), float(excess[: len(steady)].std())
    if not len(steady) <= step <= count - 3 or abs(size) <= max(3 * sigma, 1e-6 * abs(steady.mK.mean())):
        return None
    unmoved = np.flatnonzero(excess[:step] * np.sign(size) <= max(sigma, 0.02 * abs(size)))
    return float(logged.time_s[unmoved[-1]])
