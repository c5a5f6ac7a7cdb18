"""Budgets as they are printed: to 0.01 mK or finer, so that a reader can add them up."""

from collections.abc import Sequence
from decimal import Decimal

from engine.result import Budget, BudgetInput, BudgetRow, PointResult
from engine.rounding import significant
from reports.certificate.digits import degrees_of_freedom, places_of, to_places, trimmed
from reports.certificate.model import PrintedBudget, PrintedInput, PrintedPoint, PrintedSource
from reports.wording.phrases import say
from reports.wording.terms import INPUTS, SOURCES, STUDIES


def printed_budgets(
    points: Sequence[PointResult], printed: Sequence[PrintedPoint], *, inputs: bool
) -> tuple[PrintedBudget, ...]:
    """One for each point. Of a point's currents, the working one stands for both."""
    working: dict[object, tuple[PointResult, Budget, PrintedPoint]] = {}
    for index, (point, its) in enumerate(zip(points, printed, strict=True)):
        if point.budget and its.U_mK:
            same = [each for each in points if (each.point, each.t90_C) == (point.point, point.t90_C)]
            by_current = len({each.current_mA for each in same}) == len(same)
            working[(point.point, point.t90_C) if by_current else index] = (point, point.budget, its)
    places = max([2, *(places_of(significant(budget.u_mK, 2)) for _point, budget, _its in working.values())])
    return tuple(
        _budget(point, budget, its, places=places, inputs=inputs) for point, budget, its in working.values()
    )


def _budget(
    point: PointResult, budget: Budget, printed: PrintedPoint, *, places: int, inputs: bool
) -> PrintedBudget:
    bath = point.reference_budget if budget is point.budget else None
    correlation = budget.correlation_mK2
    slope = None if printed.resistance_ohm is None else point.sensitivity_ohm_per_K
    of_resistance = point.resistance_budget or budget
    return PrintedBudget(
        point=printed,
        sources=tuple(_source(row, places, inputs) for row in budget.rows),
        u_mK=to_places(budget.u_mK, places),
        u_ohm=significant(of_resistance.u_mK * abs(slope) / 1e3, 3) if slope else None,
        dof=degrees_of_freedom(budget.dof),
        sensitivity_ohm_per_K=significant(slope, 4) if slope else None,
        correlation_mK2=to_places(correlation, places) if correlation else None,
        correlation_percent=to_places(100 * correlation / budget.u_mK**2, 1) if correlation else None,
        of_bath=_budget(point, bath, printed, places=places, inputs=inputs) if bath else None,
        bath_percent=to_places(100 * (bath.u_mK / budget.u_mK) ** 2, 1) if bath else None,
    )


def _source(row: BudgetRow, places: int, inputs: bool) -> PrintedSource:
    return PrintedSource(
        key=f"{row.source}:{row.of}" if row.of else row.source,
        name=say(SOURCES[row.source], id=row.of),
        inputs=tuple(_input(each, places) for each in row.inputs) if inputs else (),
        u_mK=to_places(row.u_mK, places),
        dof=degrees_of_freedom(row.dof),
        share_percent=to_places(100 * row.share, 1),
        stated=row.stated,
        origin=say(STUDIES[row.origin.study], date=row.origin.date) if row.origin else None,
    )


def _estimate(given: BudgetInput, u: Decimal) -> Decimal:
    """To the place of its standard uncertainty, but with no zeros added to a figure that was typed."""
    short = trimmed(given.estimate, 10)
    return to_places(given.estimate, places_of(u)) if u and places_of(short) > places_of(u) else short


def _input(given: BudgetInput, places: int) -> PrintedInput:
    kind, _colon, which = given.name.partition(":")
    u = significant(given.u, 2)
    return PrintedInput(
        name=say(INPUTS[kind], id=which),
        estimate=_estimate(given, u),
        unit=given.unit,
        distribution=given.distribution,
        divisor=trimmed(given.divisor, 3),
        u=u,
        sensitivity_mK=trimmed(given.sensitivity_mK, 3),
        contribution_mK=to_places(given.contribution_mK, places),
        dof=degrees_of_freedom(given.dof),
    )
