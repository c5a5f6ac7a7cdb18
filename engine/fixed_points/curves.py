"""A fixed-point job's curves: through each subrange's points, or by least squares if it has more."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from engine.curves import Its90Curve
from engine.evaluation import FitPoint, Fitted
from engine.fits.choice import explicit_fit
from engine.fits.forms import DeviationForm
from engine.fits.interpolation import Interpolation, coefficients_through
from engine.fits.least_squares import LeastSquares, residual
from engine.fits.non_uniqueness import non_uniqueness_mK
from engine.job import Job
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.result import FitResult
from engine.scope import Scope
from engine.subranges import SUBRANGES


@dataclass(frozen=True, kw_only=True)
class PointsToFit:
    """A job's points at one current."""

    current_mA: float
    points: Sequence[FitPoint]
    extra: Sequence[FitPoint]  # those that the job wants fitted although the scale does not define them
    stand_ins: Mapping[str, FitPoint]  # those of `extra` that replace a fixed point, by its name
    scope: Scope


def _among(point: FitPoint, points: Iterable[FitPoint]) -> bool:
    return any(point is each for each in points)


def _span_C(name: str, given: PointsToFit) -> tuple[float, float]:
    """The subrange's own, unless a bath point stands in for one of its ends."""
    subrange = SUBRANGES[name]
    moved = {
        FIXED_POINTS[point].t90_C: given.stand_ins[point].t90_C
        for point in subrange.points
        if point in given.stand_ins
    }
    return moved.get(subrange.low_C, subrange.low_C), moved.get(subrange.high_C, subrange.high_C)


def _covers(span_C: tuple[float, float], point: FitPoint) -> bool:
    return span_C[0] <= point.t90_C <= span_C[1]


def _independent(point: FitPoint) -> FitPoint:
    """The interpolation takes R(TPW) and each W as independent, and so must the Monte Carlo check."""
    return replace(point, model=point.model and replace(point.model, shared=frozenset()))


def _subrange_fit(job: Job, name: str, given: PointsToFit) -> Fitted:
    by_name, span_C = (
        {each.point: each for each in given.points} | dict(given.stand_ins),
        _span_C(name, given),
    )
    tpw, own = by_name["TPW"], [by_name[point] for point in SUBRANGES[name].points]
    added = [each for each in given.extra if _covers(span_C, each) and not _among(each, own)]
    check_points = [
        each for each in given.points if _covers(span_C, each) and not _among(each, (tpw, *own, *added))
    ]
    below_neon_mK = job.options.non_uniqueness_below_neon_mK
    if added:
        fit = LeastSquares(
            form=DeviationForm(name, tpw.resistance_ohm),
            fit_points=sorted([*own, *added], key=lambda each: each.t90_C),
            span_C=span_C,
            weighted=job.weighted,
            tpw=tpw,
            scale_mK=partial(non_uniqueness_mK, name, below_neon_mK=below_neon_mK),
        )
        return fit.fitted(job, scope=given.scope, current_mA=given.current_mA, check_points=check_points)
    W = [each.resistance_ohm / tpw.resistance_ohm for each in own]
    coefficients = coefficients_through(name, [each.t90_C for each in own], W)
    curve = Its90Curve(
        coefficients=coefficients,
        low_C=span_C[0],
        high_C=span_C[1],
        rtpw_ohm=tpw.resistance_ohm,
        subrange=name,
    )
    if not all(abs(residual(curve, each, fitted=True).residual_mK) < 0.01 for each in own):
        raise Problem("fit.not_rising").at(key="readings")
    interpolation = Interpolation(curve, list(map(_independent, (tpw, *own))), below_neon_mK)
    result = FitResult(
        kind="its90",
        subrange=name,
        current_mA=given.current_mA,
        curve=curve,
        least_squares=False,
        residuals=tuple(residual(curve, each, fitted=False) for each in check_points),
        uncertainty=interpolation.uncertainty(given.scope),
    )
    return Fitted(result, interpolation)


def curves_at(job: Job, given: PointsToFit) -> list[Fitted]:
    """One for each subrange, or the job's one curve of another kind."""
    if job.fit != "its90":
        fitted = [each for each in given.points if each.point in FIXED_POINTS or _among(each, given.extra)]
        others = [each for each in given.points if not _among(each, fitted)]
        return [
            explicit_fit(job, fitted).fitted(
                job, scope=given.scope, current_mA=given.current_mA, check_points=others
            )
        ]
    for each in given.extra:
        if not any(_covers(_span_C(name, given), each) for name in job.subranges):
            raise Problem("fit.outside_subranges", t_C=each.t90_C).at(key="subranges")
    return [_subrange_fit(job, name, given) for name in dict.fromkeys(job.subranges)]
