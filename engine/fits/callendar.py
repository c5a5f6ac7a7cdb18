"""Whether a fit of R against t has the Callendar-Van Dusen constants of platinum."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.curves import WELL_BELOW_ZERO_C
from engine.editions import Rule
from engine.evaluation import Fitted, verdict
from engine.fits.covariance import least_squares_solver, propagated
from engine.fits.forms import CvdForm
from engine.fits.least_squares import LeastSquares, distinct_count
from engine.fits.platinum import COLDEST_C, STANDARD_UNCERTAINTIES
from engine.job import Job
from engine.result import Check
from engine.scale import Array

# From the least pure sensors to the purest platinum. IEC 60751 has 3.851e-3, −5.775e-7 and −4.183e-12.
PLATINUM = {"alpha": (3.7e-3, 3.94e-3), "B": (-7e-7, -5e-7), "C": (-7e-12, -2e-12)}
# The equation itself departs from the ITS-90 by up to 45 mK. A test that the job's own fit does not need
# allows each point this much for it, as a standard uncertainty.
_EQUATION_MK = 20.0
# A curve with no spare point has no other test, and an error of 1 K can leave B within the span above.
# Sensors of the usual kinds have from −5.75e-7 to −6.1e-7.
_USUAL_B = (-6.3e-7, -5.5e-7)


def _judged(name: str, value: float, u: float, span: tuple[float, float] | None = None) -> Check:
    low, high = span or PLATINUM[name]
    low, high = low - STANDARD_UNCERTAINTIES * u, high + STANDARD_UNCERTAINTIES * u
    return verdict(f"platinum_{name}", low <= value <= high, **{name: value}, low=low, high=high)


def _constants(fit: LeastSquares) -> dict[str, tuple[float, float]]:
    """Those of an unweighted fit through the same points, each with its standard uncertainty."""
    points = [each for each in fit.fit_points if each.t90_C >= COLDEST_C]
    form = CvdForm(with_C=any(each.t90_C <= WELL_BELOW_ZERO_C for each in points))
    t_C, R = np.array([each.t90_C for each in points]), np.array([each.resistance_ohm for each in points])
    if distinct_count(t_C) < 3 + form.with_C:
        return {}
    solver = least_squares_solver(form.basis(t_C, R))
    R0, ohm_per_mK = float(solver[0] @ R), fit.curve.sensitivity_ohm_per_K(t_C) / 1e3

    def constant(row: Array) -> tuple[float, float]:
        value = float(row @ R) / R0
        per_mK = (row - value * solver[0]) * ohm_per_mK / R0
        return value, math.hypot(
            propagated(points, per_mK, fit.correlation), _EQUATION_MK * math.hypot(*per_mK)
        )

    rows = {"alpha": solver[1] + 100 * solver[2], "B": solver[2], **({"C": solver[3]} if form.with_C else {})}
    return {name: constant(row) for name, row in rows.items()}


def callendar_checks(job: Job, fits: Sequence[Fitted]) -> Iterator[Check]:
    """Each constant must lie within 3u of platinum's. With no budgets, B must be below zero."""
    fit = fits[-1].propagation
    if not (Rule.PLATINUM_CURVE.holds(job) and isinstance(fit, LeastSquares)) or fit.form.subrange:
        return
    has_budgets = all(each.u_mK for each in fit.points)
    exact = distinct_count(np.array([each.t90_C for each in fit.fit_points])) == fit.coefficient_count
    constants = _constants(fit) if has_budgets else {}
    B = constants.pop("B", None)
    if isinstance(fit.form, CvdForm) and not has_budgets:
        yield verdict("negative_B", fit.curve.coefficients["B"] < 0, B=fit.curve.coefficients["B"])
    elif isinstance(fit.form, CvdForm):
        own = _judged("B", fit.curve.coefficients["B"], fit.solution_u(2) / fit.curve.coefficients["R0"])
        usual = _judged("B", *B, _USUAL_B) if B and exact else own
        yield usual if own.passed and not usual.passed else own
    elif B:
        yield _judged("B", *B, _USUAL_B if exact else None)
    yield from (_judged(name, value, u) for name, (value, u) in constants.items())
