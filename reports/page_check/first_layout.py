"""Where release 1.0.0 printed each figure. Its certificates hold no digest of their pages.

This describes documents that exist, so it never follows a change of today's layout.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.labels import set_point_C
from engine.points import FIXED_POINTS
from reports.certificate.digits import aligned, as_given
from reports.certificate.model import Certificate, PrintedBudget, PrintedFit, PrintedInput
from reports.page_check.rows import FigureRow, figure_row, may_wrap

_POINTS_ACROSS = 7
_TRANSLATED_POINTS = ("TPW", "17K", "20K")


def _symbol(point: str) -> str:
    return point if point in FIXED_POINTS and point not in _TRANSLATED_POINTS else ""


def _set_point(point: str) -> Decimal | None:
    return None if (t_C := set_point_C(point)) is None else as_given(t_C)


def _conditions(certificate: Certificate) -> Iterator[FigureRow]:
    job = certificate.job
    if job.thermometer.nominal_ohm:
        yield figure_row(as_given(job.thermometer.nominal_ohm))
    if ends := [end for fit in certificate.fits for end in (fit.low_C, fit.high_C)]:
        yield figure_row(min(ends), max(ends))
    for span in (job.conditions.ambient_C, job.conditions.humidity_percent):
        yield figure_row(*map(as_given, dict.fromkeys(span or ())))
    if job.thermometer.immersion_mm:
        yield figure_row(as_given(job.thermometer.immersion_mm))


def _results(certificate: Certificate) -> Iterator[FigureRow]:
    points = sorted(certificate.points, key=lambda point: (point.t90_C, point.current_mA or 0))
    several = len({point.current_mA for point in points}) > 1
    for before, point in zip([None, *points], points, strict=False):
        again = before and (before.point, before.t90_C) == (point.point, point.t90_C)
        again = before and again and before.current_mA != point.current_mA
        yield figure_row(
            *(() if again else (_set_point(point.point), point.t90_C)),
            point.current_mA if several else None,
            *(point.resistance_ohm, point.W, point.U_ohm, point.U_mK, point.k),
            word="" if again else _symbol(point.point),
        )
    for index, visit in enumerate(certificate.tpw_visits):
        change_mK = visit.change_mK if index else None
        yield figure_row(*visit.resistance_ohm.values(), change_mK, visit.self_heating_mK)


def _curve(fits: Sequence[PrintedFit]) -> Iterator[FigureRow]:
    first = fits[0]
    yield figure_row(first.low_C, first.high_C)
    if first.kind == "its90":
        yield figure_row(*(fit.rtpw_ohm for fit in fits), word="RTPW")
    for name in first.coefficients | first.callendar:
        word = first.readout_names.get(name, name.upper())
        yield figure_row(*((fit.coefficients | fit.callendar)[name] for fit in fits), word=word)
    residuals: dict[tuple[Decimal, str, int], list[Decimal]] = {}
    for fit in fits:
        places = [(each.t90_C, each.point) for each in fit.residuals]
        for index, each in enumerate(fit.residuals):
            residuals.setdefault((*places[index], places[:index].count(places[index])), []).append(
                each.residual_mK
            )
    yield from (figure_row(_set_point(key[1]), key[0], *residuals[key]) for key in sorted(residuals))


def _tests(certificate: Certificate) -> Iterator[FigureRow]:
    cycles, steps = certificate.job.hysteresis_cycles, certificate.job.immersion_test
    yield figure_row(certificate.hysteresis_mK)
    ohms = aligned([each.resistance_ohm for each in cycles])
    yield from map(figure_row, aligned([each.t90_C for each in cycles]), ohms)
    if fit := certificate.immersion:
        depths = aligned([each.depth_mm for each in steps])
        yield from map(figure_row, depths, aligned([each.t_C for each in steps]))
        yield from map(figure_row, (fit.t0_C, fit.x0_mm, fit.error_mK))
    judged = certificate.conformity.points if certificate.conformity else ()
    for point in sorted(judged, key=lambda point: point.t90_C):
        cells = point.t90_C, point.error_C, point.U_C, point.lower_C, point.upper_C
        yield figure_row(*cells, verdict=point.verdict or "")


def _side_by_side(budgets: Sequence[PrintedBudget]) -> Iterator[FigureRow]:
    by_key = [{each.key: each.u_mK for each in budget.sources if each.evaluated} for budget in budgets]
    longest_first = sorted((budget.sources for budget in budgets), key=len, reverse=True)
    for key in dict.fromkeys(source.key for sources in longest_first for source in sources):
        yield figure_row(*(sources.get(key) for sources in by_key))
    for name in ("correlation_mK2", "u_mK", "dof"):
        yield figure_row(*(getattr(budget, name) for budget in budgets))
    yield figure_row(*(budget.point.k for budget in budgets))
    yield figure_row(*(budget.point.U_mK for budget in budgets))


def _input(given: PrintedInput) -> list[Decimal | None]:
    return [
        None if may_wrap(given.estimate) else given.estimate,
        given.divisor,
        given.u,
        given.sensitivity_mK,
    ]


def _detail(budget: PrintedBudget) -> Iterator[FigureRow]:
    bath = budget.of_bath
    if bath:
        yield figure_row(budget.point.t90_C)  # the captions
        yield from _detail(bath)
        yield figure_row(budget.point.t90_C)
        yield figure_row(bath.u_mK, bath.dof, budget.bath_percent)
    of_bath = {source.key for source in bath.sources} if bath else ()
    for source in budget.sources:
        if source.evaluated and source.key not in of_bath:
            inputs = [given for given in source.inputs if given.u]
            sole = _input(inputs[0]) if len(inputs) == 1 else []
            yield figure_row(*sole, source.u_mK, source.dof, source.share_percent)
            for given in inputs if len(inputs) > 1 else ():
                yield figure_row(*_input(given), given.contribution_mK, given.dof)
    yield figure_row(budget.correlation_mK2, budget.correlation_percent)
    yield figure_row(budget.u_mK, budget.dof)


def _budgets(budgets: Sequence[PrintedBudget]) -> Iterator[FigureRow]:
    ordered = sorted(budgets, key=lambda budget: budget.point.t90_C)
    tables = -(-len(ordered) // _POINTS_ACROSS)
    across = -(-len(ordered) // tables)
    for start in range(0, len(ordered), across):
        yield from _side_by_side(ordered[start : start + across])
    for budget in ordered:
        if any(each.u_mK and not each.stated and each.key != "pair" for each in budget.sources):
            yield from _detail(budget)
            point = budget.point
            yield figure_row(budget.sensitivity_ohm_per_K, budget.u_ohm, point.k, point.U_ohm, point.U_mK)


def rows_of_first_layout(certificate: Certificate) -> Iterator[FigureRow]:
    """Every row of figures, from the first page to the last."""
    yield from _conditions(certificate)
    yield from _results(certificate)
    for fits in certificate.curves():
        yield from _curve(fits)
    for fits in certificate.curves():
        fit = max(reversed(fits), key=lambda each: each.max_U_mK or 0)
        if fit.uncertainty:
            yield figure_row(fit.low_C, fit.high_C, fit.max_U_mK, fit.k)
    yield from _tests(certificate)
    presentation = certificate.job.presentation
    if presentation.annex_budgets and certificate.budgets:
        yield from _budgets(certificate.budgets)
    for table in certificate.tables if presentation.annex_table else ():
        for row in table.rows:
            pairs = (value for pair in zip(row.resistance_ohm, row.W, strict=True) for value in pair)
            yield figure_row(row.t90_C, *pairs, row.slope_K_per_ohm, row.U_mK)
