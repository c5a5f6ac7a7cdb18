"""A statement of conformity to IEC 60751 or to the customer's limits, under a decision rule of ILAC-G8."""

import math
from collections.abc import Sequence
from typing import get_args

from engine.curves import iec_60751
from engine.job import Conformity, DecisionRule, Job
from engine.problems import Problem
from engine.result import ConformityPoint, ConformityResult, PointResult, Verdict
from engine.rounding import round_uncertainty

# The tolerance in °C is the first figure plus the second times |t|.
CLASSES = {"AA": (0.1, 0.0017), "A": (0.15, 0.002), "B": (0.3, 0.005), "C": (0.6, 0.01)}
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


def decide(rule: DecisionRule, error: float, U: float, lower: float | None, upper: float | None) -> Verdict:
    """The guard band is U. A value on a limit is within it."""
    margin = min(math.inf if lower is None else error - lower, math.inf if upper is None else upper - error)
    margin = round(margin, 12)
    if rule == "simple":
        return "pass" if margin >= 0 else "fail"
    if margin >= U:
        return "pass"
    if rule == "guarded" or margin < -U:
        return "fail"
    return "conditional-pass" if margin >= 0 else "conditional-fail"


def _nominal_ohm(job: Job, points: Sequence[PointResult]) -> float:
    """As stated, or the usual value within 1 % of what was measured."""
    nearest = min(points, key=lambda each: abs(each.t90_C))
    measured_ohm = nearest.resistance_ohm / float(iec_60751(1.0).resistance_ohm(nearest.t90_C))
    stated = job.thermometer.nominal_ohm
    for nominal_ohm in [stated] if stated else _USUAL_OHM:
        if math.isclose(measured_ohm, nominal_ohm, rel_tol=0.1 if stated else 0.01):
            return nominal_ohm
    raise Problem("job.needs_nominal", measured_ohm=measured_ohm).at(key="thermometer.nominal_ohm")


def conformity_of(job: Job, wanted: Conformity, points: Sequence[PointResult]) -> ConformityResult:
    """Judged at the working current, which is how the thermometer is used."""
    if wanted.specification == "customer":
        both = wanted.lower_C is not None and wanted.upper_C is not None
        if wanted.lower_C is wanted.upper_C is None or (
            both and (wanted.lower_C or 0) >= (wanted.upper_C or 0)
        ):
            raise Problem("job.needs_limits").at(key="conformity")
    working_mA = max(each.current_mA or 0.0 for each in points)
    judged = sorted((p for p in points if (p.current_mA or 0.0) == working_mA), key=lambda each: each.t90_C)
    if iec_60751(1.0).extrapolated([judged[0].t90_C + 2, judged[-1].t90_C - 2]).any():
        raise Problem("job.outside_iec").at(key="conformity")
    nominal_ohm = _nominal_ohm(job, judged)
    found = []
    for point in judged:
        if point.budget and point.budget.u_mK:
            U_C = float(round_uncertainty(point.budget.U_mK, point.cmc_mK).scaleb(-3))
        elif wanted.rule == "simple":
            U_C = 0.0
        else:
            raise Problem("job.rule_needs_U").at(key="conformity.rule")
        error_C = float(iec_60751(nominal_ohm).temperature_C(point.resistance_ohm)) - point.t90_C
        lower_C, upper_C = limits_C(wanted, point.t90_C)
        verdict = decide(wanted.rule, error_C, U_C, lower_C, upper_C)
        found.append(ConformityPoint(point.t90_C, error_C, U_C, lower_C, upper_C, verdict))
    worst = max((each.verdict for each in found), key=_BEST_TO_WORST.index)
    return ConformityResult(nominal_ohm, tuple(found), worst)
