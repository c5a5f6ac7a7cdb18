"""A model's uncertainty budget (JCGM 100, 5.1 and annex G)."""

import math
from collections.abc import Iterable
from typing import Any

from GTC import reporting, ureal
from GTC.lib import UncertainReal
from scipy.special import stdtrit

from engine.model import Input, Inputs, Model
from engine.quantity import Quantity
from engine.result import Budget, BudgetInput, BudgetRow

COVERAGE = 0.9545


def coverage_factor(dof: float) -> float:
    """Student's t at 95.45 % for the truncated degrees of freedom, to two decimals (JCGM 100, table G.2)."""
    if dof > 1e6:
        return 2.0
    # Rounding error must not truncate 9 degrees of freedom to 8.
    return round(float(stdtrit(max(1, math.floor(dof + 1e-9)), (1 + COVERAGE) / 2)), 2)


def effective_dof(u: float, contributions: Iterable[tuple[float, float]]) -> float:
    """Welch-Satterthwaite (JCGM 100, equation G.2b), from each contribution and its degrees of freedom."""
    spread = sum((part / u) ** 4 / dof for part, dof in contributions if part)
    return 1 / spread if spread else math.inf


class _UncertainNumbers(Inputs):
    def __init__(self) -> None:
        self.taken: list[tuple[Input, Quantity, str, Any]] = []

    def varying(self, which: Input, quantity: Quantity, unit: str) -> Any:
        # GTC does not follow an exact number, whose sensitivity the workbook needs all the same.
        number = ureal(quantity.value, quantity.standard_u or 1.0)
        self.taken.append((which, quantity, unit, number))
        return number


def _inputs_by_row(model: Model) -> dict[tuple[str, str], list[BudgetInput]]:
    numbers = _UncertainNumbers()
    measurand = model.measurand_mK(numbers)
    rows: dict[tuple[str, str], list[BudgetInput]] = {row: [] for row in model.rows}
    for which, quantity, unit, number in numbers.taken:
        sensitivity = reporting.sensitivity(measurand, number) if isinstance(measurand, UncertainReal) else 0
        rows.setdefault((which.source, which.of), []).append(
            BudgetInput(
                which.name,
                quantity.value,
                unit,
                quantity.quoted,
                quantity.divisor,
                quantity.distribution,
                quantity.dof or math.inf,
                float(sensitivity),
            )
        )
    return rows


def _combined(inputs: Iterable[BudgetInput]) -> tuple[float, float]:
    parts = [(each.contribution_mK, each.dof) for each in inputs]
    u_mK = math.hypot(*(part for part, _dof in parts))
    return u_mK, effective_dof(u_mK, parts)


def budget_of(model: Model) -> Budget:
    inputs = _inputs_by_row(model)
    combined = {row: _combined(taken) for row, taken in inputs.items()}
    parts = [part for (source, _of), part in combined.items() if source not in model.correlated]
    correlation_mK2 = 0.0
    if model.correlated:
        (first_mK, first_dof), (second_mK, second_dof) = (combined[source, ""] for source in model.correlated)
        correlation_mK2 = 2 * first_mK * second_mK
        parts.append((first_mK + second_mK, min(first_dof, second_dof)))
    u_mK = math.hypot(*(part for part, _dof in parts))
    dof = effective_dof(u_mK, parts)
    rows = tuple(
        BudgetRow(
            source,
            tuple(inputs[source, of]),
            row_mK,
            row_dof,
            share=(row_mK / u_mK) ** 2 if u_mK else 0.0,
            stated=source in model.stated_mK,
            of=of,
            origin=None if source in model.stated_mK else model.origins.get(source),
        )
        for (source, of), (row_mK, row_dof) in combined.items()
    )
    return Budget(
        rows=rows,
        u_mK=u_mK,
        dof=dof,
        k=coverage_factor(dof),
        correlation_mK2=correlation_mK2,
        correlated=model.correlated,
        shared=model.shared,
    )


def shared_mK(model: Model, budget: Budget) -> float:
    """The part of a point's standard uncertainty that all the points of the job have in common."""
    variance = sum(row.u_mK**2 for row in budget.rows if row.source in model.shared)
    return math.sqrt(variance + budget.correlation_mK2)
