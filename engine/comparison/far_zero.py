"""The point in ice or at the triple point, where it is too far from the baths to join their fit."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine import scale
from engine.evaluation import FitPoint, Fitted, verdict
from engine.fits.covariance import least_squares_solver, propagated
from engine.fits.least_squares import LeastSquares, distinct_count
from engine.fits.platinum import STANDARD_UNCERTAINTIES
from engine.job import Job
from engine.points import ZERO_C_K
from engine.result import Check, PointResult

_DEGREE = 2


def far_zero_checks(job: Job, zero: PointResult, fits: Sequence[Fitted]) -> Iterator[Check]:
    """It must lie where the baths lead one to expect it.

    They are extended as a parabola in t, which suits IEC 60751, and as one in Wr, which suits pure platinum.
    The point may lie anywhere between the two, or beyond them by three standard uncertainties.
    """
    fit = fits[0].propagation
    if not isinstance(fit, LeastSquares) or fit.form.subrange or not fit.curve.extrapolated(zero.t90_C):
        return
    points = [*fit.fit_points, FitPoint.of(zero, None)]
    t_C, R = np.array([[each.t90_C, each.resistance_ohm] for each in points]).T
    if distinct_count(t_C[:-1]) <= _DEGREE:
        return
    slopes = np.append(fit.curve.sensitivity_ohm_per_K(t_C[:-1]) / zero.sensitivity_ohm_per_K, 1.0)
    misses_mK, u_mK = [], 0.0
    for x in (t_C, scale.reference_ratio(t_C + ZERO_C_K)):
        design = np.vander(x, _DEGREE + 1)
        weights = np.append(-design[-1] @ least_squares_solver(design[:-1]), 1.0)
        misses_mK.append(1e3 * float(weights @ R) / zero.sensitivity_ohm_per_K)
        u_mK = max(u_mK, float(propagated(points, weights * slopes, fit.correlation)))
    size_mK, half_gap_mK = abs(sum(misses_mK)) / 2, abs(misses_mK[0] - misses_mK[1]) / 2
    limit_mK = half_gap_mK + math.hypot(STANDARD_UNCERTAINTIES * u_mK, half_gap_mK, job.limits.residual_mK)
    yield verdict("far_zero", size_mK <= limit_mK, point=zero.point, size_mK=size_mK, limit_mK=limit_mK)
