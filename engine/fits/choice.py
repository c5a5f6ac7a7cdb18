"""Which least-squares fits a job asks for, and which points each of them takes."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.curves import WELL_BELOW_ZERO_C
from engine.editions import Rule
from engine.evaluation import FitPoint, Fitted
from engine.fits.covariance import Correlation
from engine.fits.forms import CvdForm, DeviationForm, Form, PolynomialForm
from engine.fits.least_squares import LeastSquares
from engine.job import Job
from engine.points import TPW_C
from engine.problems import Problem
from engine.subranges import SUBRANGES

_END_SLACK_K = 0.1  # a point at gallium may be stated or realised a little above it


def _span_C(points: Sequence[FitPoint], *more_C: float) -> tuple[float, float]:
    temperatures_C = [*(each.t90_C for each in points), *more_C] or [TPW_C]
    return min(temperatures_C), max(temperatures_C)


def explicit_form(job: Job, points: Sequence[FitPoint]) -> Form:
    """The equation of a fit that gives R from t directly."""
    if job.fit == "polynomial":
        return PolynomialForm(job.degree)
    return CvdForm(with_C=any(each.t90_C <= WELL_BELOW_ZERO_C for each in points))


def explicit_fit(job: Job, points: Sequence[FitPoint], correlation: Correlation = "modelled") -> LeastSquares:
    """Callendar-Van Dusen or a polynomial, over the span that was measured."""
    fit = LeastSquares(
        form=explicit_form(job, points),
        fit_points=points,
        span_C=_span_C(points),
        weighted=job.weighted,
        correlation=correlation,
    )
    figures = [*fit.curve.coefficients.values(), fit.curve.rtpw_ohm]
    if Rule.PLATINUM_CURVE.holds(job) and not (figures[0] > 0 and all(map(math.isfinite, figures))):
        raise Problem("fit.no_resistance_at_zero").at(key="fit")
    return fit


def _subranges(job: Job) -> list[str]:
    """One, or one on each side of zero with the colder first."""
    names: list[str] = sorted(set(job.subranges), key=lambda name: SUBRANGES[name].low_C)
    if not names:
        raise Problem("job.needs_subrange").at(key="subranges")
    if len(names) > 2 or (len(names) == 2 and not SUBRANGES[names[0]].low_C < 0 <= SUBRANGES[names[1]].low_C):
        raise Problem("fit.one_each_side").at(key="subranges")
    return names


def deviation_fits(
    job: Job,
    points: Sequence[FitPoint],
    rtpw_ohm: float | None,
    *,
    correlation: Correlation,
    tpw: FitPoint | None = None,
    unfitted: Sequence[FitPoint] = (),
) -> list[LeastSquares]:
    """One subrange's equation serves all the points; of two, each takes its side of the lower one's end."""
    names = _subranges(job)
    if rtpw_ohm is None:
        raise Problem("fit.needs_tpw").at(key="readings")
    ends_C = [TPW_C, tpw.t90_C] if tpw else [TPW_C] if len(names) > 1 else []

    def fit(name: str, own: Sequence[FitPoint]) -> LeastSquares:
        return LeastSquares(
            form=DeviationForm(name, rtpw_ohm),
            fit_points=own,
            span_C=_span_C(own, *ends_C),
            weighted=job.weighted,
            correlation=correlation,
            tpw=tpw,
            unfitted=unfitted,
        )

    if len(names) == 1:
        return [fit(names[0], points)]
    lower, upper = names
    parting_C = TPW_C
    if Rule.GALLIUM_IN_LOWER_FIT.holds(job) and SUBRANGES[lower].high_C > TPW_C:
        parting_C = SUBRANGES[lower].high_C + _END_SLACK_K
    below = fit(lower, [each for each in points if each.t90_C < parting_C])
    try:
        return [below, fit(upper, [each for each in points if each.t90_C >= parting_C])]
    except Problem:
        # With too few points above gallium, the upper fit shares those from 0.01 °C up to it.
        return [below, fit(upper, [each for each in points if each.t90_C >= TPW_C])]


def on_last_tpw(fitted: Fitted, rtpw_ohm: float) -> Fitted:
    """W is fitted on the mean R(TPW), and the certificate gives the last (TH-005 5.4.5)."""
    result = fitted.result
    if result.kind != "its90":
        return fitted
    below = result.readout_below and replace(result.readout_below, rtpw_ohm=rtpw_ohm)
    return replace(
        fitted, result=replace(result, curve=replace(result.curve, rtpw_ohm=rtpw_ohm), readout_below=below)
    )
