"""The points as they are printed: each value to the place of its U (JCGM 100, 7.2.6)."""

from collections.abc import Sequence
from decimal import Decimal

from engine.editions import Rule
from engine.job import ICE
from engine.labels import set_point_C
from engine.points import FIXED_POINTS, TPW_C
from engine.result import ConformityResult, PointResult, Result
from engine.rounding import round_like, round_uncertainty
from reports.certificate.digits import as_given, as_given_or_none, places_of, to_places
from reports.certificate.model import JudgedPoint, PrintedConformity, PrintedPoint, TpwVisit
from reports.wording.phrases import Text, say

# A draft may have no uncertainty yet. Its values then keep the digits that this one would give them.
_NOMINAL_U_MK = 1.0


def point_label(point: str) -> Text:
    """A fixed point's symbol, a set point with its unit, or a local point's own name."""
    if (t_C := set_point_C(point)) is not None:
        return say("{t} °C", t=as_given(t_C))
    return say("{point:point}", point=point)


def _is_defined(point: str, t90_C: float) -> bool:
    fixed = FIXED_POINTS.get(point)
    exact = fixed is not None and fixed.state != "measured" and abs(t90_C - fixed.t90_C) < 1e-9
    return exact or abs(t90_C - TPW_C) < 1e-9


def _in_unit(U_mK: float, cmc_mK: float | None, per_mK: float) -> Decimal:
    return round_uncertainty(U_mK * per_mK, cmc_mK and cmc_mK * per_mK)


def printed_point(point: PointResult, result: Result, has_scope: bool) -> PrintedPoint:
    """One point of the result. `has_scope` says whether the laboratory is accredited."""
    budget = point.budget if point.budget and point.budget.U_mK > 0 else None
    U_mK, cmc_mK = (budget.U_mK, point.cmc_mK) if budget else (_NOMINAL_U_MK, None)
    rounded_mK = round_uncertainty(U_mK, cmc_mK)
    rounded_C = rounded_mK.scaleb(-3)
    of_resistance = point.resistance_budget or budget
    resistance_ohm = U_ohm = W = U_W = None
    if point.indication_C is None:
        ohm_per_mK = abs(point.sensitivity_ohm_per_K) / 1e3
        U_ohm = _in_unit(of_resistance.U_mK if of_resistance else U_mK, cmc_mK, ohm_per_mK)
        resistance_ohm = round_like(point.resistance_ohm, U_ohm)
        if point.W == 1:
            W = Decimal(1)
        elif point.W is not None and Rule.FULL_CERTIFICATE.holds(result):
            U_W = _in_unit(U_mK, cmc_mK, ohm_per_mK * point.W / point.resistance_ohm)
            W = round_like(point.W, U_W)
        elif point.W is not None:
            W = round_like(point.W, round_uncertainty(float(U_ohm) * point.W / point.resistance_ohm))
    defined = point.kind == "zero" or _is_defined(point.point, point.t90_C)
    return PrintedPoint(
        point=point.point,
        label=point_label(point.point),
        kind=point.kind,
        current_mA=as_given_or_none(point.current_mA),
        t90_C=as_given(point.t90_C) if defined else round_like(point.t90_C, rounded_C),
        resistance_ohm=resistance_ohm,
        W=W,
        indication_C=None if point.indication_C is None else round_like(point.indication_C, rounded_C),
        error_C=None if point.error_C is None else round_like(point.error_C, rounded_C),
        U_mK=rounded_mK if budget else None,
        U_ohm=U_ohm if budget else None,
        U_W=U_W if budget else None,
        k=to_places(budget.k, 2) if budget else None,
        k_of_resistance=to_places(of_resistance.k, 2) if budget and of_resistance else None,
        outside_scope=has_scope and point.cmc_mK is None,
        at_cmc=rounded_mK > round_uncertainty(U_mK),
        resistor_cancels=point.resistance_budget is not None,
        realised=point.realised,
        stands_in_for=point.stands_in_for,
    )


def difference_places(points: Sequence[PrintedPoint]) -> int:
    """Of a difference in mK: one more than the finest U has, so that small ones can be told apart."""
    places = (places_of(point.U_mK) + 1 for point in points if point.U_mK and point.kind != "zero")
    return min(3, max(places, default=2))


def rtpw_places(points: Sequence[PrintedPoint]) -> int:
    """Of R(TPW) through the work: one more than the result has, since its small changes matter."""
    at_water = [point for point in points if point.point == "TPW" and point.kind != "zero"] or [
        point for point in points if point.kind != "zero"
    ]
    return 1 + max((places_of(each.resistance_ohm) for each in at_water if each.resistance_ohm), default=3)


def printed_visits(result: Result, points: Sequence[PrintedPoint]) -> tuple[TpwVisit, ...]:
    """Each visit to the triple point of water or to ice, in the order measured."""
    places = rtpw_places(points)
    visits = [(index, visit) for index, visit in enumerate(result.visits) if visit.point in ("TPW", ICE)]
    shared = set.intersection(*(set(visit.resistance_ohm) for _index, visit in visits)) if visits else set()
    printed = []
    for index, visit in visits:
        first = visits[0][1].resistance_ohm
        current = min(shared) if shared else None
        change_ohm = visit.resistance_ohm[current] - first[current] if current is not None else 0.0
        heating_mK = visit.self_heating_mK
        printed.append(
            TpwVisit(
                point=visit.point,
                after=result.visits[index - 1].point if index else "",
                resistance_ohm={
                    None if points[0].current_mA is None else as_given(at): to_places(ohm, places)
                    for at, ohm in sorted(visit.resistance_ohm.items())
                },
                change_mK=to_places(
                    1e3 * change_ohm / visit.sensitivity_ohm_per_K, difference_places(points)
                ),
                self_heating_mK=None if heating_mK is None else to_places(heating_mK, 2),
            )
        )
    return tuple(printed)


def printed_conformity(
    judged: ConformityResult, result: Result, points: Sequence[PrintedPoint]
) -> PrintedConformity:
    """Errors and limits to the place of their U."""
    by_t90 = {point.t90_C: printed for point, printed in zip(result.points, points, strict=True)}
    printed_points = []
    for point in judged.points:
        U_C, measured = round_uncertainty(point.U_C or _NOMINAL_U_MK / 1e3), by_t90[point.t90_C]
        printed_points.append(
            JudgedPoint(
                t90_C=measured.t90_C,
                error_C=round_like(point.error_C, U_C),
                U_C=U_C if point.U_C else None,
                k=measured.k,
                lower_C=None if point.lower_C is None else round_like(point.lower_C, U_C),
                upper_C=None if point.upper_C is None else round_like(point.upper_C, U_C),
                verdict=point.verdict,
                outside_scope=measured.outside_scope,
            )
        )
    return PrintedConformity(
        nominal_ohm=as_given_or_none(judged.nominal_ohm),
        points=tuple(printed_points),
        verdict=judged.verdict,
        range_C=(as_given(judged.range_C[0]), as_given(judged.range_C[1])) if judged.range_C else None,
        construction=judged.construction,
        construction_assumed=judged.construction_assumed,
    )
