"""What a method hands back: its result, and the models behind it for the Monte Carlo check."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from engine.curves import Curve
from engine.model import Model
from engine.problems import message
from engine.result import Budget, Check, CurveUncertainty, FitResult, PointResult, Result
from engine.scale import Array
from engine.scope import Scope

_GRID_STEPS = 200


@dataclass(frozen=True)
class FitPoint:
    """A calibration point as a fit sees it. Its resistance is on the fit's own R(TPW)."""

    point: str
    t90_C: float
    resistance_ohm: float
    budget: Budget | None = None
    model: Model | None = None
    sets_k: bool = True  # the ice point's few degrees of freedom must not widen the whole curve's U

    @classmethod
    def of(cls, point: PointResult, model: Model | None) -> Self:
        """A point whose resistance is fitted as it stands."""
        return cls(
            point.point, point.t90_C, point.resistance_ohm, point.budget, model, sets_k=point.kind != "zero"
        )

    @property
    def u_mK(self) -> float:
        """The point's standard uncertainty; zero if it has none."""
        return self.budget.u_mK if self.budget else 0.0


class Propagation(ABC):
    """How the errors of its points reach a curve."""

    curve: Curve
    points: Sequence[FitPoint]

    @abstractmethod
    def propagated_mK(self, t90_C: Array) -> Array:
        """The standard uncertainty that comes from the points."""

    @abstractmethod
    def added_mK(self, t90_C: Array) -> Array:
        """The standard uncertainty that is added to that in quadrature."""

    @abstractmethod
    def refitted_mK(self, errors_mK: Array, t90_C: Array) -> Array:
        """Fit again with these errors of the points, a row for each trial, and give the curve's errors."""

    @property
    def k(self) -> float:
        """The curve's coverage factor: the largest of its points'."""
        return max((each.budget.k for each in self.points if each.budget and each.sets_k), default=2.0)

    def uncertainty(self, scope: Scope) -> CurveUncertainty | None:
        """On an even grid, and at each point. None unless every point has a budget."""
        if not all(each.budget for each in self.points):
            return None
        low_C, high_C = self.curve.low_C, self.curve.high_C
        knots_C = [each.t90_C for each in self.points if low_C < each.t90_C < high_C]
        t_C = np.union1d(np.linspace(low_C, high_C, _GRID_STEPS + 1), knots_C)
        u_mK = np.hypot(self.propagated_mK(t_C), self.added_mK(t_C))
        grid_C = tuple(t_C.tolist())
        return CurveUncertainty(
            t90_C=grid_C,
            u_mK=tuple(u_mK.tolist()),
            k=self.k,
            cmc_mK=tuple(map(scope.curve_mK, grid_C)),
            scope=scope,
            propagation=self,
        )


@dataclass(frozen=True)
class Fitted:
    """A fit's result, and how its uncertainty came about."""

    result: FitResult
    propagation: Propagation


@dataclass(frozen=True)
class Evaluation:
    """A result with its models. `later_checks` go after all that the first edition had, whose order stays."""

    result: Result
    models: Mapping[int, Model]  # by index into the result's points
    fits: Sequence[Fitted]
    later_checks: Sequence[Check] = ()


def verdict(name: str, passed: bool, /, **values: Any) -> Check:
    """A check whose words are `check.NAME_passed` or `check.NAME_failed`."""
    return Check(
        name=name,
        passed=bool(passed),
        message=message(f"check.{name}_{'passed' if passed else 'failed'}", **values),
    )


def caution(name: str, /, **values: Any) -> Check:
    """A remark whose words are `check.NAME`."""
    return Check(name=name, passed=True, message=message(f"check.{name}", **values), caution=True)
