"""Coefficients for a readout below 0.01 °C, where it takes a4 and b4 whatever the certificate's equation."""

from dataclasses import replace

import numpy as np

from engine.curves import Its90Curve
from engine.editions import Rule
from engine.evaluation import FitPoint, Fitted
from engine.fits.forms import DeviationForm
from engine.fits.least_squares import LeastSquares
from engine.job import Job
from engine.points import TPW_C
from engine.problems import Problem
from engine.subranges import SUBRANGES

_BELOW_ZERO = "ar-tpw"
# A bath set to −10 °C may sit a little above it. Nearer to zero, W − Wr is too small to tell anything.
COLD_C = -9.5


def _coefficients(curve: Its90Curve, cold: list[FitPoint]) -> dict[str, float]:
    """Both from two points or more, a4 alone from one, and the certificate's own a from none."""
    if not cold:
        return {"a": curve.coefficients["a"], "b": 0.0}
    form = DeviationForm(_BELOW_ZERO, curve.rtpw_ohm)
    try:
        fit = LeastSquares(form=form, fit_points=cold, span_C=(curve.low_C, TPW_C), weighted=False)
    except Problem:
        t_C, R = np.array([[each.t90_C, each.resistance_ohm] for each in cold]).T
        x = form.basis(t_C, R)[:, 0]
        return {"a": float(x @ form.target(t_C, R) / (x @ x)), "b": 0.0}
    return dict(fit.curve.coefficients)


def with_readout_below(job: Job, fitted: Fitted) -> Fitted:
    """Where a subrange from 0 °C upwards serves below zero, the fit with a readout's curve for that part."""
    curve = fitted.result.curve
    if not (Rule.READOUT_BELOW_ZERO.holds(job) and isinstance(curve, Its90Curve)):
        return fitted
    if not curve.low_C < 0 <= SUBRANGES[curve.subrange].low_C:
        return fitted
    cold = [each for each in fitted.propagation.points if each.t90_C <= COLD_C]
    high_C = min(curve.high_C, TPW_C)
    below = replace(curve, coefficients=_coefficients(curve, cold), subrange=_BELOW_ZERO, high_C=high_C)
    t_C = np.linspace(curve.low_C, high_C, 101)
    departure_mK = 1e3 * float(np.abs(below.temperature_C(curve.resistance_ohm(t_C)) - t_C).max())
    return replace(
        fitted, result=replace(fitted.result, readout_below=below, readout_departure_mK=departure_mK)
    )
