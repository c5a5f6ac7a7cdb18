"""A statement of conformity to IEC 60751 or to the customer's limits, under a decision rule of ILAC-G8."""

import math
from collections.abc import Iterator, Sequence
from typing import get_args

from engine.curves import iec_60751
from engine.editions import Rule
from engine.evaluation import verdict
from engine.job import Conformity, Construction, DecisionRule, Job
from engine.points import TPW_C
from engine.problems import Problem
from engine.result import Check, ConformityPoint, ConformityResult, PointResult, Result, Verdict
from engine.rounding import round_uncertainty

# The tolerance in °C is the first figure plus the second times |t|.
CLASSES = {"AA": (0.1, 0.0017), "A": (0.15, 0.002), "B": (0.3, 0.005), "C": (0.6, 0.01)}
# Where each class holds, in °C. These come from makers' summaries of the standard, not from its text.
CLASS_RANGES_C: dict[Construction, dict[str, tuple[float, float]]] = {
    "wire": {"AA": (-50.0, 250.0), "A": (-100.0, 450.0), "B": (-196.0, 600.0), "C": (-196.0, 600.0)},
    "film": {"AA": (0.0, 150.0), "A": (-30.0, 300.0), "B": (-50.0, 500.0), "C": (-50.0, 600.0)},
}
_RANGE_SLACK_K = 2.0  # a bath set to the end of a range may sit a little beyond it
_USUAL_OHM = (10.0, 20.0, 25.0, 50.0, 100.0, 200.0, 500.0, 1000.0, 2000.0)
_BEST_TO_WORST: tuple[Verdict, ...] = get_args(Verdict)


def limits_C(wanted: Conformity, t90_C: float) -> tuple[float | None, float | None]:
    """The lower and the upper limit on the error."""
    if wanted.specification in CLASSES:
        at_zero_C, per_degree = CLASSES[wanted.specification]
        return -(at_zero_C + per_degree * abs(t90_C)), at_zero_C + per_degree * abs(t90_C)
    widening_C = wanted.per_degree * abs(t90_C)
    return (
        None if wanted.lower_C is None else wanted.lower_C - widening_C,
        None if wanted.upper_C is None else wanted.upper_C + widening_C,
    )


def _margin(error: float, lower: float | None, upper: float | None) -> float:
    """How far the error lies inside its nearer limit."""
    return min(math.inf if lower is None else error - lower, math.inf if upper is None else upper - error)


def decide(rule: DecisionRule, error: float, U: float, lower: float | None, upper: float | None) -> Verdict:
    """The guard band is U. A value on a limit is within it."""
    margin = round(_margin(error, lower, upper), 12)
    if rule == "simple":
        return "pass" if margin >= 0 else "fail"
    if margin >= U:
        return "pass"
    if rule == "guarded" or margin < -U:
        return "fail"
    return "conditional-pass" if margin >= 0 else "conditional-fail"


def _nominal_ohm(job: Job, points: Sequence[PointResult]) -> float:
    """As stated, or the usual value within 1 % of what was measured."""
    temperatures_C = [each.t90_C for each in points]
    if iec_60751(1.0).extrapolated([min(temperatures_C) + 2, max(temperatures_C) - 2]).any():
        raise Problem("job.outside_iec").at(key="conformity")
    nearest = min(points, key=lambda each: abs(each.t90_C))
    measured_ohm = nearest.resistance_ohm / float(iec_60751(1.0).resistance_ohm(nearest.t90_C))
    stated = job.thermometer.nominal_ohm
    for nominal_ohm in [stated] if stated else _USUAL_OHM:
        if math.isclose(measured_ohm, nominal_ohm, rel_tol=0.1 if stated else 0.01):
            return nominal_ohm
    raise Problem("job.needs_nominal", measured_ohm=measured_ohm).at(key="thermometer.nominal_ohm")


def _check_limits(wanted: Conformity) -> None:
    if wanted.specification == "customer":
        lower_C, upper_C = wanted.lower_C, wanted.upper_C
        if lower_C is upper_C is None or (lower_C is not None and upper_C is not None and lower_C >= upper_C):
            raise Problem("job.needs_limits").at(key="conformity")


def _printed_U_C(point: PointResult, rule: DecisionRule) -> float:
    if point.budget and point.budget.u_mK:
        return float(round_uncertainty(point.budget.U_mK, point.cmc_mK).scaleb(-3))
    if rule != "simple" and point.kind != "zero":
        raise Problem("job.rule_needs_U").at(key="conformity.rule")
    return 0.0


def _errors_C(point: PointResult, result: Result, nominal_ohm: float | None) -> list[float]:
    """An indicator's, or against the IEC 60751 curve. In ice or at the triple point, each visit has one."""
    if nominal_ohm is None:
        return list(point.visit_errors_C) or [point.error_C or 0.0]
    standard = iec_60751(nominal_ohm)
    if point.kind != "zero":
        return [float(standard.temperature_C(point.resistance_ohm)) - point.t90_C]
    return [
        float(standard.temperature_C(R)) - (TPW_C if visit.point == "TPW" else 0.0)
        for visit in result.visits
        for R in visit.measured_ohm.values()
    ]


def _judged(
    wanted: Conformity, point: PointResult, errors_C: Sequence[float], range_C: tuple[float, float] | None
) -> ConformityPoint:
    lower_C, upper_C = limits_C(wanted, point.t90_C)
    error_C, U_C = (
        min(errors_C, key=lambda error: _margin(error, lower_C, upper_C)),
        _printed_U_C(point, wanted.rule),
    )
    if range_C and not range_C[0] - _RANGE_SLACK_K <= point.t90_C <= range_C[1] + _RANGE_SLACK_K:
        return ConformityPoint(
            t90_C=point.t90_C, error_C=error_C, U_C=U_C, lower_C=None, upper_C=None, verdict=None
        )
    found = decide(wanted.rule, error_C, U_C, lower_C, upper_C)
    return ConformityPoint(
        t90_C=point.t90_C, error_C=error_C, U_C=U_C, lower_C=lower_C, upper_C=upper_C, verdict=found
    )


def conformity_of(job: Job, wanted: Conformity, result: Result) -> ConformityResult:
    """Judged at the working current, which is how the thermometer is used. Coldest first, and ice last."""
    _check_limits(wanted)
    working_mA = max(each.current_mA or 0.0 for each in result.points)
    working = (each for each in result.points if (each.current_mA or 0.0) == working_mA)
    points = sorted(working, key=lambda each: (each.kind == "zero", each.t90_C))
    indicates = points[0].indication_C is not None
    if indicates and wanted.specification in CLASSES:
        raise Problem("job.indicator_needs_limits").at(key="conformity.specification")
    nominal_ohm = None if indicates else _nominal_ohm(job, points)
    construction = job.thermometer.construction or "wire"
    range_C = CLASS_RANGES_C[construction].get(wanted.specification) if Rule.CLASS_RANGE.holds(job) else None
    found = tuple(_judged(wanted, each, _errors_C(each, result, nominal_ohm), range_C) for each in points)
    return ConformityResult(
        nominal_ohm=nominal_ohm,
        points=found,
        verdict=max((each.verdict for each in found if each.verdict), key=_BEST_TO_WORST.index, default=None),
        range_C=range_C,
        construction=construction if range_C else None,
        construction_assumed=bool(range_C) and job.thermometer.construction is None,
    )


def _tolerance_C(point: ConformityPoint) -> float:
    """Half the width between two limits, or the size of one alone. A limit of zero gives none."""
    limits = [each for each in (point.lower_C, point.upper_C) if each is not None]
    return (limits[1] - limits[0]) / 2 if len(limits) == 2 else abs(sum(limits))


def conformity_checks(job: Job, found: ConformityResult | None) -> Iterator[Check]:
    """A statement needs a point to judge, and a U that is smaller than the tolerance (TH-005 6.2)."""
    if found is None:
        return
    if found.range_C and found.verdict is None:
        yield verdict("class_range", False, low_C=found.range_C[0], high_C=found.range_C[1])
    limited = [each for each in found.points if each.U_C and _tolerance_C(each)]
    if limited and Rule.U_BELOW_TOLERANCE.holds(job):
        worst = max(limited, key=lambda each: each.U_C / _tolerance_C(each))
        limit_C = round(_tolerance_C(worst), 12)
        yield verdict("tolerance", limit_C > worst.U_C, t_C=worst.t90_C, size_C=worst.U_C, limit_C=limit_C)
