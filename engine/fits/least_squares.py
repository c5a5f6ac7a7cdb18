"""Least squares, ordinary or weighted, and the uncertainty of the fitted curve (TH-005 6.1.5)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine import scale
from engine.curves import Curve
from engine.evaluation import FitPoint, Fitted, Propagation
from engine.fits.covariance import Correlation, least_squares_solver, propagated, shared_errors_mK
from engine.fits.forms import Form
from engine.job import Job
from engine.points import TPW_C
from engine.problems import Problem
from engine.result import FitResult, Residual
from engine.scale import Array
from engine.scope import Scope

# Points nearer to one another than this tell a fit no more than one of them does.
APART_K = 2.0
# How many times a fit may magnify an error of its points, anywhere in its range.
_MOST_GAIN = 30.0


def residual(curve: Curve, point: FitPoint, *, fitted: bool, weight: float = 1.0) -> Residual:
    """The curve's temperature at the point's resistance, minus the point's, in mK."""
    residual_mK = 1e3 * float(curve.temperature_C(point.resistance_ohm) - point.t90_C)
    return Residual(
        point=point.point, t90_C=point.t90_C, residual_mK=residual_mK, fitted=fitted, weight=weight
    )


def distinct_count(t_C: Array) -> int:
    """How many different temperatures these are, if those within `APART_K` of one another count as one."""
    distinct_C: list[float] = []
    for t in np.sort(t_C):
        if not distinct_C or t - distinct_C[-1] >= APART_K:
            distinct_C.append(t)
    return len(distinct_C)


def _check_spread(form: Form, t_C: Array, needed: int) -> None:
    """The deviation function is zero at the triple point of water, so a point there tells it nothing."""
    useful_C = t_C[np.abs(t_C - TPW_C) >= APART_K] if form.subrange else t_C
    if len(useful_C) < needed:
        raise Problem("fit.too_few_points", given=len(useful_C), needed=needed).at(key="fit")
    if distinct_count(useful_C) < needed:
        raise Problem("fit.too_close", needed=needed).at(key="fit")


def _between(points: Sequence[FitPoint], values: ArrayLike, t90_C: Array) -> Array:
    """The points' values, interpolated linearly."""
    points_C = np.array([each.t90_C for each in points])
    order = np.argsort(points_C)
    return np.asarray(np.interp(t90_C, points_C[order], np.asarray(values)[order]))


@dataclass
class LeastSquares(Propagation):
    """`fit_points`, and the triple point of water if the curve's R(TPW) has an uncertainty of its own."""

    form: Form
    fit_points: Sequence[FitPoint]
    span_C: tuple[float, float]
    weighted: bool
    correlation: Correlation = "modelled"
    tpw: FitPoint | None = None
    scale_mK: Callable[[Array], Array] = np.zeros_like  # the scale's non-uniqueness, where it counts
    unfitted: Sequence[FitPoint] = ()  # other results in its range, whose uncertainty it must reach too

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
        lengths = np.linalg.norm(design, axis=0)
        if not np.isfinite(design).all():
            raise Problem("fit.not_rising").at(key="fit")
        if not lengths.all() or np.linalg.matrix_rank(design / lengths) < self.coefficient_count:
            raise Problem("fit.too_close", needed=self.coefficient_count).at(key="fit")
        self._solver = least_squares_solver(design) * self.weights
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
            gains = np.column_stack([gains, (1 - f.sum(axis=1)) * scale.TPW_SLOPE_PER_K])
        return np.asarray(gains / self.form.target_per_K(self.curve, t90_C)[:, None])

    def _through(self, per_mK: Array) -> Array:
        return propagated(self.points, per_mK, self.correlation)

    def residual_u_mK(self) -> Array:
        """The standard uncertainty of each fitted point's residual, were the equation exact."""
        return self._through(self._gains(self._t_C) - np.eye(len(self.fit_points), len(self.points)))

    def solution_u(self, index: int) -> float:
        """The standard uncertainty of one coefficient of the form's basis, in that coefficient's unit."""
        per_mK = self._solver[index] * self.form.target_per_K(self.curve, self._t_C) / 1e3
        return float(self._through(np.pad(per_mK, (0, len(self.points) - len(per_mK)))))

    def propagated_mK(self, t90_C: Array) -> Array:
        """The points' covariance, through the fit."""
        return self._through(self._gains(t90_C))

    def _least_mK(self, point: FitPoint) -> float:
        """The curve's least standard uncertainty at a point, which keeps both u and U up to the point's."""
        return max(point.u_mK, point.budget.U_mK / self.k) if point.budget else 0.0

    def added_mK(self, t90_C: Array) -> Array:
        """The largest residual, undivided, and whatever keeps the curve from being better than its points."""
        gains, u_mK = self._gains(t90_C), np.array([each.u_mK for each in self.points])
        largest_mK = max(abs(each.residual_mK) for each in self.residuals)
        kept_mK = self._through(gains)
        if self.correlation == "by_row":
            floors = (
                _between(each, list(map(self._least_mK, each)), t90_C)
                for each in (self.points, [*self.points, *self.unfitted])
            )
            floor_mK, kept_mK = np.maximum(*floors), np.hypot(kept_mK, largest_mK)
        elif self.correlation == "unknown":
            floor_mK = np.maximum(np.abs(gains @ u_mK), _between(self.points, u_mK, t90_C))
        else:
            shared_mK = shared_errors_mK(self.points, self.correlation)[:, 0]
            floor_mK, kept_mK = _between(self.points, shared_mK, t90_C), gains @ shared_mK
        shortfall_mK2 = np.maximum(floor_mK**2 - kept_mK**2, 0)
        return np.asarray(np.sqrt(shortfall_mK2 + largest_mK**2 + self.scale_mK(t90_C) ** 2))

    def refitted_mK(self, errors_mK: Array, t90_C: Array) -> Array:
        """Solves the least squares again in each trial."""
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

    def fitted(
        self, job: Job, *, scope: Scope, current_mA: float | None, check_points: Sequence[FitPoint] = ()
    ) -> Fitted:
        """The fit's result, with the residuals of those check points that lie in its range."""
        checked = tuple(
            residual(self.curve, each, fitted=False)
            for each in check_points
            if not self.curve.extrapolated(each.t90_C)
        )
        result = FitResult(
            kind=job.fit,
            subrange=self.form.subrange,
            current_mA=current_mA,
            curve=self.curve,
            least_squares=True,
            residuals=self.residuals + checked,
            uncertainty=self.uncertainty(scope),
        )
        return Fitted(result, self)
