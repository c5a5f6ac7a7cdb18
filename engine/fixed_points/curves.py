"""A fixed-point job's curves: through each subrange's points, or by least squares if it has more."""

from collections.abc import Sequence
from functools import partial

from engine.curves import Its90Curve
from engine.evaluation import FitPoint, Fitted
from engine.fits.forms import DeviationForm
from engine.fits.interpolation import Interpolation, coefficients_through
from engine.fits.least_squares import LeastSquares, fits_of, residual
from engine.fits.non_uniqueness import non_uniqueness_mK
from engine.job import Job
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.result import FitResult
from engine.subranges import SUBRANGES


def _covers(subrange: str, point: FitPoint) -> bool:
    return SUBRANGES[subrange].low_C <= point.t90_C <= SUBRANGES[subrange].high_C


def _subrange_fit(
    job: Job, name: str, current_mA: float, points: Sequence[FitPoint], extra: Sequence[FitPoint]
) -> Fitted:
    subrange, by_name = SUBRANGES[name], {each.point: each for each in points}
    tpw, own = by_name["TPW"], [by_name[point] for point in subrange.points]
    added = [each for each in extra if _covers(name, each)]
    used = {id(each) for each in (tpw, *own, *added)}
    check_points = [each for each in points if id(each) not in used and _covers(name, each)]
    below_neon_mK = job.options.non_uniqueness_below_neon_mK
    if added:
        fit = LeastSquares(
            DeviationForm(name, tpw.resistance_ohm),
            sorted([*own, *added], key=lambda each: each.t90_C),
            (subrange.low_C, subrange.high_C),
            job.weighted,
            tpw=tpw,
            scale_mK=partial(non_uniqueness_mK, name, below_neon_mK=below_neon_mK),
        )
        return fit.fitted(job, current_mA, check_points)
    W = [each.resistance_ohm / tpw.resistance_ohm for each in own]
    coefficients = coefficients_through(name, [each.t90_C for each in own], W)
    curve = Its90Curve.over_subrange(name, tpw.resistance_ohm, coefficients)
    if not all(abs(residual(curve, each, fitted=True).residual_mK) < 0.01 for each in own):
        raise Problem("fit.not_rising").at(key="readings")
    interpolation = Interpolation(curve, [tpw, *own], below_neon_mK)
    residuals = tuple(residual(curve, each, fitted=False) for each in check_points)
    result = FitResult("its90", name, current_mA, curve, False, residuals, interpolation.uncertainty(job))
    return Fitted(result, interpolation)


def curves_at(
    job: Job, current_mA: float, points: Sequence[FitPoint], extra: Sequence[FitPoint]
) -> list[Fitted]:
    """`extra` are those of `points` that the job wants fitted although the scale does not define them."""
    if job.fit != "its90":
        fitted = [each for each in points if each.point in FIXED_POINTS or any(each is one for one in extra)]
        fit = fits_of(job, fitted, None)[0]
        others = [each for each in points if not any(each is one for one in fitted)]
        return [
            fit.fitted(job, current_mA, [each for each in others if not fit.curve.extrapolated(each.t90_C)])
        ]
    for each in extra:
        if not any(_covers(name, each) for name in job.subranges):
            raise Problem("fit.outside_subranges", t_C=each.t90_C).at(key="subranges")
    return [_subrange_fit(job, name, current_mA, points, extra) for name in dict.fromkeys(job.subranges)]
