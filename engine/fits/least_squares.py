"""Least squares, ordinary or weighted, and the uncertainty of the fitted curve (TH-005 6.1.5)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine import scale
from engine.budget import shared_mK
from engine.curves import Curve
from engine.evaluation import FitPoint, Fitted, Propagation
from engine.fits.forms import WELL_BELOW_ZERO_C, CvdForm, DeviationForm, Form, PolynomialForm
from engine.job import Job
from engine.points import TPW_C, TPW_K
from engine.problems import Problem
from engine.result import FitResult, Residual
from engine.scale import Array
from engine.subranges import SUBRANGES

# Points nearer to one another than this tell a fit no more than one of them does.
APART_K = 2.0
# How many times a fit may magnify an error of its points, anywhere in its range.
_MOST_GAIN = 30.0


def residual(curve: Curve, point: FitPoint, *, fitted: bool, weight: float = 1.0) -> Residual:
    residual_mK = 1e3 * float(curve.temperature_C(point.resistance_ohm) - point.t90_C)
    return Residual(point.point, point.t90_C, residual_mK, fitted, weight)


def _check_spread(form: Form, t_C: Array, needed: int) -> None:
    """The deviation function is zero at the triple point of water, so a point there tells it nothing."""
    useful_C = np.sort(t_C[np.abs(t_C - TPW_C) >= APART_K] if form.subrange else t_C)
    if len(useful_C) < needed:
        raise Problem("fit.too_few_points", given=len(useful_C), needed=needed).at(key="fit")
    distinct_C = [useful_C[0]]
    for t in useful_C:
        if t - distinct_C[-1] >= APART_K:
            distinct_C.append(t)
    if len(distinct_C) < needed:
        raise Problem("fit.too_close", needed=needed).at(key="fit")


@dataclass
class LeastSquares(Propagation):
    """`fit_points`, and the triple point of water if the curve's R(TPW) has an uncertainty of its own."""

    form: Form
    fit_points: Sequence[FitPoint]
    span_C: tuple[float, float]
    weighted: bool
    # Pairs do not say how much of their uncertainty they share, so the worst case counts.
    correlation: Literal["modelled", "unknown"] = "modelled"
    tpw: FitPoint | None = None
    scale_mK: Callable[[Array], Array] = np.zeros_like  # the scale's non-uniqueness, where it counts

    def __post_init__(self) -> None:
        self.points = [*self.fit_points, *([self.tpw] if self.tpw else [])]
        self._t_C = np.array([each.t90_C for each in self.fit_points])
        self._R = np.array([each.resistance_ohm for each in self.fit_points])
        self._u_mK = np.array([each.u_mK for each in self.fit_points])
        self.coefficient_count = self.form.basis(self._t_C, self._R).shape[-1]
        _check_spread(self.form, self._t_C, self.coefficient_count)
        if self.weighted and not self._u_mK.all():
            raise Problem("fit.weights_need_U").at(key="weighted")
        self.weights = np.ones_like(self._t_C)
        self._solve()
        # The weights and W(Al) depend a little on the curve itself.
        for _ in range(3 if self.weighted or self.form.refined(self.curve) != self.form else 0):
            self.form = self.form.refined(self.curve)
            if self.weighted:
                weights = 1 / (self._u_mK * self.form.target_per_K(self.curve, self._t_C))
                self.weights = weights / weights.max()
            self._solve()
        self.residuals = tuple(
            residual(self.curve, point, fitted=True, weight=weight)
            for point, weight in zip(self.fit_points, self.weights.tolist(), strict=True)
        )
        self._check_sound()

    def _solve(self) -> None:
        design = self.form.basis(self._t_C, self._R) * self.weights[:, None]
        # Columns of one length keep the powers of t from spoiling the solution.
        lengths = np.linalg.norm(design, axis=0)
        if not np.isfinite(design).all():
            raise Problem("fit.not_rising").at(key="fit")
        if not lengths.all() or np.linalg.matrix_rank(design / lengths) < self.coefficient_count:
            raise Problem("fit.too_close", needed=self.coefficient_count).at(key="fit")
        self._solver = np.linalg.pinv(design / lengths) / lengths[:, None] * self.weights
        solution = self._solver @ self.form.target(self._t_C, self._R)
        self.curve = self.form.curve(solution.tolist(), *self.span_C)

    def _check_sound(self) -> None:
        grid_C = np.linspace(*self.span_C, 101)
        rising = (self.curve.sensitivity_ohm_per_K(grid_C) * self.curve.resistance_ohm(grid_C) > 0).all()
        if not rising or not np.isfinite([each.residual_mK for each in self.residuals]).all():
            raise Problem("fit.not_rising").at(key="fit")
        # In the fitted quantity, since near 14 K a small error of W is a large one of temperature anyway.
        if not np.abs(self._weights_at(grid_C)).sum(axis=1).max() <= _MOST_GAIN:
            raise Problem("fit.too_close", needed=self.coefficient_count).at(key="fit")

    def _weights_at(self, t90_C: Array) -> Array:
        return np.asarray(self.form.basis(t90_C, self.curve.resistance_ohm(t90_C)) @ self._solver)

    def _gains(self, t90_C: Array) -> Array:
        """The curve's error at each temperature, per unit error of each of `points`."""
        f = self._weights_at(t90_C)
        gains = f * self.form.target_per_K(self.curve, self._t_C)
        if self.tpw:
            gains = np.column_stack([gains, (1 - f.sum(axis=1)) * scale.reference_slope_per_K(TPW_K)])
        return np.asarray(gains / self.form.target_per_K(self.curve, t90_C)[:, None])

    def _shared_mK(self) -> Array:
        return np.array([shared_mK(p.model, p.budget) if p.model and p.budget else 0.0 for p in self.points])

    def _between_points(self, values: Array, t90_C: Array) -> Array:
        points_C = np.array([each.t90_C for each in self.points])
        order = np.argsort(points_C)
        return np.asarray(np.interp(t90_C, points_C[order], values[order]))

    def propagated_mK(self, t90_C: Array) -> Array:
        gains, shared = self._gains(t90_C), self._shared_mK()
        own_mK2 = np.maximum(np.array([each.u_mK for each in self.points]) ** 2 - shared**2, 0)
        return np.asarray(np.sqrt(gains**2 @ own_mK2 + (gains @ shared) ** 2))

    def added_mK(self, t90_C: Array) -> Array:
        """The largest residual, undivided, and whatever the fit took off the part that the points share."""
        gains = self._gains(t90_C)
        if self.correlation == "unknown":
            u_mK = np.array([each.u_mK for each in self.points])
            floor_mK = np.maximum(np.abs(gains @ u_mK), self._between_points(u_mK, t90_C))
            kept_mK = self.propagated_mK(t90_C)
        else:
            floor_mK, kept_mK = self._between_points(self._shared_mK(), t90_C), gains @ self._shared_mK()
        largest_mK = max(abs(each.residual_mK) for each in self.residuals)
        shortfall_mK2 = np.maximum(floor_mK**2 - kept_mK**2, 0)
        return np.asarray(np.sqrt(shortfall_mK2 + largest_mK**2 + self.scale_mK(t90_C) ** 2))

    def refitted_mK(self, errors_mK: Array, t90_C: Array) -> Array:
        count = len(self.fit_points)
        R = self._R + errors_mK[:, :count] / 1e3 * self.curve.sensitivity_ohm_per_K(self._t_C)
        design = self.form.basis(np.broadcast_to(self._t_C, R.shape), R) * self.weights[:, None]
        q, r = np.linalg.qr(design)
        target = self.form.target(self._t_C, R) * self.weights
        solution = np.linalg.solve(r, np.einsum("tpc,tp->tc", q, target)[..., None])[..., 0]
        read_R = self.curve.resistance_ohm(t90_C)
        shift = solution @ self.form.basis(t90_C, read_R).T - self.form.target(t90_C, read_R)
        curve_mK = 1e3 * shift / self.form.target_per_K(self.curve, t90_C)
        return np.asarray(curve_mK + errors_mK[:, count:] @ self._gains(t90_C)[:, count:].T)

    def fitted(self, job: Job, current_mA: float | None, check_points: Sequence[FitPoint] = ()) -> Fitted:
        checked = tuple(residual(self.curve, each, fitted=False) for each in check_points)
        result = FitResult(
            job.fit,
            self.form.subrange,
            current_mA,
            self.curve,
            True,
            self.residuals + checked,
            self.uncertainty(job),
        )
        return Fitted(result, self)


def _span_C(points: Sequence[FitPoint], *more_C: float) -> tuple[float, float]:
    temperatures_C = [*(each.t90_C for each in points), *more_C] or [TPW_C]
    return min(temperatures_C), max(temperatures_C)


def explicit_form(job: Job, points: Sequence[FitPoint]) -> Form:
    if job.fit == "polynomial":
        return PolynomialForm(job.degree)
    return CvdForm(with_C=any(each.t90_C <= WELL_BELOW_ZERO_C for each in points))


def _sides(job: Job, points: Sequence[FitPoint]) -> list[tuple[str, list[FitPoint]]]:
    """One subrange's equation serves all the points; of two, each takes its side of 0.01 °C."""
    subranges = sorted(set(job.subranges), key=lambda name: SUBRANGES[name].low_C)
    if not subranges:
        raise Problem("job.needs_subrange").at(key="subranges")
    if len(subranges) == 1:
        return [(subranges[0], list(points))]
    if len(subranges) > 2 or not SUBRANGES[subranges[0]].low_C < 0 <= SUBRANGES[subranges[1]].low_C:
        raise Problem("fit.one_each_side").at(key="subranges")
    below, above = subranges
    return [
        (below, [each for each in points if each.t90_C < TPW_C]),
        (above, [each for each in points if each.t90_C >= TPW_C]),
    ]


def fits_of(
    job: Job,
    points: Sequence[FitPoint],
    rtpw_ohm: float | None,
    *,
    correlation: Literal["modelled", "unknown"] = "modelled",
    tpw: FitPoint | None = None,
) -> list[LeastSquares]:
    """The job's own kind of fit, over the span that was measured."""
    if job.fit != "its90":
        return [LeastSquares(explicit_form(job, points), points, _span_C(points), job.weighted, correlation)]
    sides = _sides(job, points)
    if rtpw_ohm is None:
        raise Problem("fit.needs_tpw").at(key="readings")
    ends_C = [TPW_C] if tpw or len(sides) > 1 else []
    return [
        LeastSquares(
            DeviationForm(name, rtpw_ohm), own, _span_C(own, *ends_C), job.weighted, correlation, tpw
        )
        for name, own in sides
    ]


def on_last_tpw(fitted: Fitted, rtpw_ohm: float) -> Fitted:
    """W is fitted on the mean R(TPW), and the certificate gives the last (TH-005 5.4.5)."""
    if fitted.result.kind != "its90":
        return fitted
    curve = replace(fitted.result.curve, rtpw_ohm=rtpw_ohm)
    return replace(fitted, result=replace(fitted.result, curve=curve))
