"""The Monte Carlo check of every budget and curve (JCGM 101), through the same models as the budgets."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.budget import COVERAGE
from engine.compute import evaluate
from engine.evaluation import Fitted
from engine.job import Job
from engine.model import Input, Inputs, Model
from engine.problems import Refusal
from engine.quantity import Quantity
from engine.result import Budget
from engine.rounding import significant
from engine.scale import Array

TRIALS = 1_000_000
SEED = 90
AGREEMENT = 0.05
# A curve is fitted anew in each trial, so it takes fewer; they still fix a half-width to 0.5 %.
_CURVE_TRIALS = 100_000
_CURVE_TEMPERATURES = 9
_BLOCK = 50_000  # small enough to stay in the processor's cache
_THREADS = 3


@dataclass(frozen=True)
class Comparison:
    """A GUM interval, ±`U_mK` about the estimate, beside the trials' probabilistically symmetric one."""

    t90_C: float
    gum_u_mK: float
    U_mK: float
    u_mK: float
    low_mK: float
    high_mK: float

    @property
    def half_width_mK(self) -> float:
        """Of the trials' interval."""
        return (self.high_mK - self.low_mK) / 2

    @property
    def difference(self) -> float:
        """Of the half-widths, as a fraction of U."""
        return self.half_width_mK / self.U_mK - 1

    @property
    def agrees(self) -> bool:
        """Whether the two half-widths are within 5 % of each other."""
        return abs(self.difference) <= AGREEMENT

    @property
    def validated(self) -> bool:
        """The stricter test of JCGM 101, 8.2: each end within half the second digit of u."""
        tolerance_mK = 0.5 * 10.0 ** (significant(self.gum_u_mK, 2).adjusted() - 1)
        return max(abs(self.low_mK + self.U_mK), abs(self.high_mK - self.U_mK)) <= tolerance_mK


@dataclass(frozen=True)
class CurveComparison:
    """One curve, at temperatures across its range."""

    fit: int  # index into the result's fits
    along: tuple[Comparison, ...]

    @property
    def worst(self) -> Comparison:
        """Where the half-widths differ most."""
        return max(self.along, key=lambda each: abs(each.difference))


@dataclass(frozen=True)
class MonteCarlo:
    """The outcome of the check, with the trials and the seed that repeat it."""

    trials: int
    curve_trials: int
    seed: int
    points: tuple[tuple[str, Comparison], ...]  # by the point's name; its currents share one budget
    curves: tuple[CurveComparison, ...]

    @property
    def _all(self) -> list[Comparison]:
        return [each for _name, each in self.points] + [each for curve in self.curves for each in curve.along]

    @property
    def agrees(self) -> bool:
        """Whether every budget and curve agrees within 5 %."""
        return all(each.agrees for each in self._all)

    @property
    def validated(self) -> bool:
        """Whether all of them pass the stricter test of JCGM 101."""
        return all(each.validated for each in self._all)


class _Draws(Inputs):
    """One block of trials. Inputs that are one and the same error get the same draws."""

    def __init__(
        self, model: Model, generator: np.random.Generator, count: int, kept: dict[Any, Array]
    ) -> None:
        self.model, self.generator, self.count, self.kept = model, generator, count, kept

    def _standard(self, quantity: Quantity) -> Array:
        """JCGM 101, 6.4.2, 6.4.7 and 6.4.9."""
        if quantity.distribution == "rectangular":
            return self.generator.uniform(-math.sqrt(3), math.sqrt(3), self.count)
        if quantity.dof:
            return self.generator.standard_t(quantity.dof, self.count)
        return self.generator.standard_normal(self.count)

    def varying(self, which: Input, quantity: Quantity, unit: str) -> Any:
        if not quantity.standard_u:
            return quantity.value
        if which.source not in self.model.shared:
            draws = self._standard(quantity)
        else:
            own = (which, self.model.groups.get(which.source))
            key = which.name if which.source in self.model.correlated else own
            if key not in self.kept:
                self.kept[key] = self._standard(quantity)
            draws = self.kept[key]
        scaled = draws * quantity.standard_u
        return scaled + quantity.value if quantity.value else scaled


def _trials_mK(
    models: Sequence[Model],
    generator: np.random.Generator,
    trials: int,
    then: Callable[[Array], Array] = np.asarray,
) -> Array:
    """A row for each trial: each model's error, or what `then` makes of those.

    Each block has a generator of its own, so the result does not depend on how many run at once.
    """
    estimates = [model.measurand_mK(Inputs()) for model in models]

    def block(own: np.random.Generator, count: int) -> Array:
        kept: dict[Any, Array] = {}
        errors = np.empty((count, len(models)))
        for column, model in enumerate(models):
            errors[:, column] = model.measurand_mK(_Draws(model, own, count, kept)) - estimates[column]
        return then(errors)

    counts = [min(_BLOCK, trials - start) for start in range(0, trials, _BLOCK)]
    with ThreadPoolExecutor(_THREADS) as threads:
        return np.concatenate(list(threads.map(block, generator.spawn(len(counts)), counts)))


def _nth_lowest(values: Array, n: int) -> float:
    """`np.sort(values)[n]`. A sample's bound on it spares ordering all that lie far from the tail."""
    bound = np.quantile(values[::100], 2 * n / len(values))
    lowest = values[values <= bound]
    return float(np.partition(lowest if len(lowest) > n else values, n)[n])


def _compared(t90_C: float, u_mK: float, k: float, errors_mK: Array) -> Comparison:
    tail = round(len(errors_mK) * (1 - COVERAGE) / 2)
    low_mK, high_mK = _nth_lowest(errors_mK, tail), -_nth_lowest(-errors_mK, tail)
    return Comparison(
        t90_C=t90_C, gum_u_mK=u_mK, U_mK=k * u_mK, u_mK=float(errors_mK.std()), low_mK=low_mK, high_mK=high_mK
    )


def check_budget(
    model: Model, budget: Budget, t90_C: float, generator: np.random.Generator, trials: int
) -> Comparison:
    """One budget's interval beside that of the trials through its model, in mK."""
    errors_mK = _trials_mK([model], generator, trials)
    return _compared(t90_C, budget.u_mK, budget.k, errors_mK[:, 0])


def _check_curve(fit: Fitted, generator: np.random.Generator, trials: int) -> tuple[Comparison, ...]:
    uncertainty, propagation = fit.result.uncertainty, fit.propagation
    if uncertainty is None:
        return ()
    evenly = np.linspace(0, len(uncertainty.t90_C) - 1, _CURVE_TEMPERATURES).astype(int)
    chosen = [i for i in np.union1d(evenly, [np.argmax(uncertainty.u_mK)]) if uncertainty.u_mK[i]]
    t_C = np.array(uncertainty.t90_C)[chosen]
    models = [each.model for each in propagation.points if each.model]
    errors_mK = _trials_mK(models, generator, trials, lambda errors: propagation.refitted_mK(errors, t_C))
    errors_mK += generator.standard_normal((trials, 1)) * propagation.added_mK(t_C)
    return tuple(
        _compared(uncertainty.t90_C[index], uncertainty.u_mK[index], uncertainty.k, errors_mK[:, column])
        for column, index in enumerate(chosen)
    )


def monte_carlo(
    job: Job, trials: int = TRIALS, seed: int = SEED, progress: Callable[[float], object] | None = None
) -> MonteCarlo:
    """`progress` is told the fraction done, and may raise to cancel."""
    evaluation = evaluate(job)
    result, generator = evaluation.result, np.random.Generator(np.random.SFC64(seed))
    if not result.has_budget:
        raise Refusal("result.no_uncertainty")
    indices = list({id(model): index for index, model in reversed(list(evaluation.models.items()))}.values())
    fits = [i for i, fit in enumerate(result.fits) if fit.current_mA == result.fits[0].current_mA]
    points: list[tuple[str, Comparison]] = []
    curves: list[CurveComparison] = []

    def report() -> None:
        if progress:
            progress((len(points) + len(curves)) / (len(indices) + len(fits)))

    for index in sorted(indices):
        report()
        point = result.points[index]
        if point.budget:
            found = check_budget(evaluation.models[index], point.budget, point.t90_C, generator, trials)
            points.append((point.point, found))
    curve_trials = min(trials, _CURVE_TRIALS)
    for index in fits:
        report()
        curves.append(CurveComparison(index, _check_curve(evaluation.fits[index], generator, curve_trials)))
    report()
    return MonteCarlo(
        trials=trials, curve_trials=curve_trials, seed=seed, points=tuple(points), curves=tuple(curves)
    )
