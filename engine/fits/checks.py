"""Whether a curve agrees with its points (TH-005 5.4.5 and 6.2)."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.editions import Rule
from engine.evaluation import Fitted, caution, verdict
from engine.fits.least_squares import LeastSquares
from engine.fits.platinum import STANDARD_UNCERTAINTIES
from engine.job import Job
from engine.result import Check, PointResult, Residual

# TH-005's limit on a residual. A laboratory that sets a lower one means it to hold, whatever the budgets.
_USUAL_LIMIT_MK = 10.0


def _U_mK(points: Sequence[PointResult], t90_C: float) -> float | None:
    return next((each.budget.U_mK for each in points if each.t90_C == t90_C and each.budget), None)


def _residual_limit_mK(
    job: Job, points: Sequence[PointResult], residual: Residual, scatter_mK: float
) -> float:
    """The laboratory's limit, or three times the scatter that the budgets explain, but never more than U.

    The ice point shares no error with the baths, so its residual holds theirs as well as its own.
    """
    own_mK = _U_mK([each for each in points if each.point == residual.point], residual.t90_C)
    if any(each.kind == "zero" and each.point == residual.point for each in points):
        nearest = min((each for each in points if each.kind != "zero"), key=lambda each: abs(each.t90_C))
        return (
            math.hypot(own_mK or 0.0, nearest.budget.U_mK if nearest.budget else 0.0)
            or job.limits.residual_mK
        )
    limit_mK = job.limits.residual_mK
    if Rule.RESIDUALS_EXPLAINED.holds(job) and limit_mK >= _USUAL_LIMIT_MK:
        limit_mK = max(limit_mK, STANDARD_UNCERTAINTIES * scatter_mK)
    return min(limit_mK, _U_mK(points, residual.t90_C) or math.inf)


def _residuals(job: Job, fits: Sequence[Fitted], points: Sequence[PointResult]) -> Iterator[Check]:
    solved = [fit.propagation for fit in fits if isinstance(fit.propagation, LeastSquares)]
    if not solved:
        return
    fitted = [each for fit in solved for each in fit.residuals]
    scatters_mK = [u for fit in solved for u in fit.residual_u_mK().tolist()]
    limits_mK = [_residual_limit_mK(job, points, *each) for each in zip(fitted, scatters_mK, strict=True)]
    worst, limit_mK = max(
        zip(fitted, limits_mK, strict=True), key=lambda pair: abs(pair[0].residual_mK) / pair[1]
    )
    exact = [each for each in solved if len(each.fit_points) == each.coefficient_count]
    if exact:
        yield caution("no_spare_point")
    if len(exact) < len(solved):
        size_mK = abs(worst.residual_mK)
        yield verdict("residuals", size_mK <= limit_mK, t_C=worst.t90_C, size_mK=size_mK, limit_mK=limit_mK)


def _check_points(fits: Sequence[Fitted], points: Sequence[PointResult]) -> Iterator[Check]:
    for fit in fits:
        if fit.result.current_mA != fits[0].result.current_mA or not (curve := fit.result.uncertainty):
            continue
        for each in fit.result.residuals:
            if not each.fitted:
                curve_mK = curve.k * float(np.interp(each.t90_C, curve.t90_C, curve.u_mK))
                limit_mK = math.hypot(curve_mK, _U_mK(points, each.t90_C) or 0.0)
                values = {"point": each.point, "size_mK": abs(each.residual_mK), "limit_mK": limit_mK}
                yield verdict("check_point", abs(each.residual_mK) <= limit_mK, **values)


def fit_checks(job: Job, fits: Sequence[Fitted], points: Sequence[PointResult]) -> list[Check]:
    """The residuals of the fitted points, and of the check points."""
    return [*_residuals(job, fits, points), *_check_points(fits, points)]
