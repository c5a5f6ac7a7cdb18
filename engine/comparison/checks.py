"""The checks of a comparison (TH-005 5.3.2 and 5.3.3)."""

from collections.abc import Iterator, Sequence

from engine.comparison.model import PointModel
from engine.comparison.sequence import rejected_readings
from engine.comparison.thermometers import ReferenceInUse
from engine.evaluation import caution, verdict
from engine.job import Job
from engine.labels import set_point_C
from engine.problems import message
from engine.result import Check, Result
from engine.subranges import SUBRANGES

_RANGE_SLACK_K = 2.0  # a bath set to the end of a reference's range may sit a little beyond it
_NEVER_NIL = (
    "reference_calibration",
    "reference_drift",
    "unit_reading",
    "uniformity",
    "stability",
    "hysteresis",
    "ice_bath",
)


def _bath(name: str, models: Sequence[PointModel]) -> Iterator[Check]:
    """Each point that fails, or else the one that came nearest."""
    judged = []
    for each in models:
        size_mK, limit_mK = getattr(each.judgement, f"{name}_mK"), getattr(each.judgement, f"{name}_limit_mK")
        if size_mK is not None and limit_mK is not None:
            judged.append((size_mK - limit_mK, set_point_C(each.sequence.point), size_mK, limit_mK))
    for excess, t_C, size_mK, limit_mK in [each for each in judged if each[0] > 0] or sorted(judged)[-1:]:
        yield verdict(name, excess <= 0, t_C=t_C, size_mK=size_mK, limit_mK=limit_mK)


def _reference_range(used: ReferenceInUse, temperatures_C: Sequence[float]) -> Iterator[Check]:
    reference = used.reference
    subranges = [SUBRANGES[name] for name in (reference.subrange, reference.subrange_below) if name]
    by_subranges = min(each.low_C for each in subranges), max(each.high_C for each in subranges)
    low_C, high_C = reference.range_C or by_subranges
    outside = [t for t in temperatures_C if not low_C - _RANGE_SLACK_K <= t <= high_C + _RANGE_SLACK_K]
    values = {"id": reference.id, "low_C": low_C, "high_C": high_C}
    if outside and reference.range_C:
        yield verdict("reference_range", False, t_C=outside[0], **values)
    elif outside:
        yield caution("reference_subrange", t_C=outside[0], **values)


def _tpw(references: Sequence[ReferenceInUse], result: Result) -> Iterator[Check]:
    if not result.visits:
        yield caution("no_tpw")
        return
    once = len(result.visits) < 2 or any(len(each.tpw_values_ohm) == 1 for each in references)
    first, last = (
        next(iter(visit.resistance_ohm.values())) for visit in (result.visits[0], result.visits[-1])
    )
    change_mK = 1e3 * abs(last - first) / result.visits[-1].sensitivity_ohm_per_K
    yield verdict("tpw_twice", not once, change_mK=change_mK)


def comparison_checks(job: Job, models: Sequence[PointModel], result: Result) -> list[Check]:
    references = models[0].references
    count = len({set_point_C(each.sequence.point) for each in models})
    checks = [
        *_bath("stability", models),
        *_bath("uniformity", models),
        verdict("point_count", count >= job.limits.least_points, count=count, least=job.limits.least_points),
        *_tpw(references, result),
    ]
    for used in references:
        checks += _reference_range(used, [each.t90_C for each in models])
    if short := [set_point_C(each.sequence.point) for each in models if each.judgement.stability_mK is None]:
        checks.append(caution("short_sequence", id=references[0].reference.id, points=short))
    if rejected := rejected_readings(job, [each.sequence for each in models]):
        repeated_C = dict.fromkeys(set_point_C(job.readings[index].point) for index in rejected)
        checks.append(caution("repeated", points=list(repeated_C)))
    rows = [row for point in result.points if point.budget for row in point.budget.rows]
    if empty := dict.fromkeys(row.source for row in rows if not row.u_mK and row.source in _NEVER_NIL):
        checks.append(caution("rows_not_evaluated", rows=[message(f"row.{source}") for source in empty]))
    return checks
