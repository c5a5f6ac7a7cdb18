"""A model's uncertainty budget (JCGM 100, 5.1 and annex G)."""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import Any

from engine.gtc import UncertainReal, sensitivity, ureal
from engine.model import Input, Inputs, Model
from engine.quantity import Quantity
from engine.result import Budget, BudgetInput, BudgetRow
from engine.student import student_t

COVERAGE = 0.9545


def coverage_factor(dof: float) -> float:
    """Student's t at 95.45 % for the truncated degrees of freedom, to two decimals (JCGM 100, table G.2)."""
    if dof > 1e6:
        return 2.0
    # Rounding error must not truncate 9 degrees of freedom to 8.
    return round(student_t(max(1, math.floor(dof + 1e-9)), COVERAGE), 2)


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
        slope_mK = sensitivity(measurand, number) if isinstance(measurand, UncertainReal) else 0
        rows.setdefault((which.source, which.of), []).append(
            BudgetInput(
                name=which.name,
                estimate=quantity.value,
                unit=unit,
                quoted=quantity.quoted,
                divisor=quantity.divisor,
                distribution=quantity.distribution,
                dof=quantity.dof or math.inf,
                sensitivity_mK=float(slope_mK),
            )
        )
    return rows


def _combined(inputs: Iterable[BudgetInput]) -> tuple[float, float]:
    parts = [(each.contribution_mK, each.dof) for each in inputs]
    u_mK = math.hypot(*(part for part, _dof in parts))
    return u_mK, effective_dof(u_mK, parts)


def budget_of(model: Model) -> Budget:
    """Each row and their total, in mK. Correlated rows add, with the fewest of their degrees of freedom."""
    inputs = _inputs_by_row(model)
    combined = {row: _combined(taken) for row, taken in inputs.items()}
    parts = [part for (source, _of), part in combined.items() if source not in model.correlated]
    correlation_mK2 = 0.0
    if model.correlated:
        sizes_mK, dofs = zip(*(combined[source, ""] for source in model.correlated), strict=True)
        correlation_mK2 = sum((2 * one * other for one, other in combinations(sizes_mK, 2)), 0.0)
        parts.append((sum(sizes_mK), min(dofs)))
    u_mK = math.hypot(*(part for part, _dof in parts))
    dof = effective_dof(u_mK, parts)
    rows = tuple(
        BudgetRow(
            source=source,
            inputs=tuple(inputs[source, of]),
            u_mK=row_mK,
            dof=row_dof,
            share=(row_mK / u_mK) ** 2 if u_mK else 0.0,
            stated=source in model.stated_mK,
            of=of,
            origin=None if source in model.stated_mK else model.origins.get((source, of) if of else source),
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
        groups=model.groups,
    )


def shared_parts_mK(budget: Budget) -> dict[tuple[str, ...], float]:
    """The parts of a point's standard uncertainty that other points have too, each under its own key.

    Parts with one key are fully correlated, and parts with different keys are independent.
    """
    parts: dict[tuple[str, ...], float] = {}
    for row in budget.rows:
        if row.source in budget.shared:
            own = (row.source, row.of, budget.groups.get(row.source, ""))
            key = ("correlated",) if row.source in budget.correlated else own
            parts[key] = parts.get(key, 0.0) + row.u_mK
    return parts


def shared_mK(budget: Budget) -> float:
    """All of those parts together."""
    variance = sum(row.u_mK**2 for row in budget.rows if row.source in budget.shared)
    return math.sqrt(variance + budget.correlation_mK2)
