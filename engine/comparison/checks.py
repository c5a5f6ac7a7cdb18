"""The checks of a comparison (TH-005 5.3.2 and 5.3.3)."""

from collections.abc import Iterator, Sequence

from engine.comparison.baths import MeasuredBath
from engine.comparison.sequence import rejected_readings
from engine.comparison.thermometers import ReferenceInUse
from engine.editions import Rule
from engine.equipment import Reference
from engine.evaluation import caution, verdict
from engine.job import Job
from engine.labels import set_point_C
from engine.problems import message
from engine.result import Check, Result
from engine.stated_curves import lacks_C, looks_like_cvd
from engine.subranges import SUBRANGES

_RANGE_SLACK_K = 2.0  # a bath set to the end of a reference's range may sit a little beyond it
_SUBRANGE_SLACK_K = 5.0
_PROFILE_SLACK_K = 10.0
_NEVER_ZERO = (
    "reference_calibration",
    "reference_drift",
    "unit_reading",
    "uniformity",
    "stability",
    "hysteresis",
    "ice_bath",
)


def _bath(name: str, baths: Sequence[MeasuredBath]) -> Iterator[Check]:
    """Each point that fails, or else the one that came nearest."""
    judged = []
    for each in baths:
        size_mK, limit_mK = getattr(each.judgement, f"{name}_mK"), getattr(each.judgement, f"{name}_limit_mK")
        if size_mK is not None and limit_mK is not None:
            judged.append((size_mK - limit_mK, set_point_C(each.sequence.point), size_mK, limit_mK))
    for excess, t_C, size_mK, limit_mK in [each for each in judged if each[0] > 0] or sorted(judged)[-1:]:
        yield verdict(name, excess <= 0, t_C=t_C, size_mK=size_mK, limit_mK=limit_mK)


def _first_outside(
    temperatures_C: Sequence[float], span_C: tuple[float, float], slack_K: float
) -> float | None:
    return next((t for t in temperatures_C if not span_C[0] - slack_K <= t <= span_C[1] + slack_K), None)


def _subranges_C(job: Job, reference: Reference) -> tuple[float, float]:
    """Where its coefficients hold. Each set serves only its own side of 0.01 °C, whatever its subrange."""
    above, below = SUBRANGES[reference.subrange], SUBRANGES[reference.subrange_below or reference.subrange]
    if Rule.REFERENCE_SUBRANGES.holds(job):
        return below.low_C, above.high_C
    return min(above.low_C, below.low_C), max(above.high_C, below.high_C)


def _reference_range(job: Job, used: ReferenceInUse, temperatures_C: Sequence[float]) -> Iterator[Check]:
    """Against its stated range, its subranges and its table of uncertainty."""
    reference = used.reference

    def outside(span_C: tuple[float, float], slack_K: float) -> dict[str, object]:
        t_C = _first_outside(temperatures_C, span_C, slack_K)
        return (
            {} if t_C is None else {"t_C": t_C, "id": reference.id, "low_C": span_C[0], "high_C": span_C[1]}
        )

    if reference.range_C and (values := outside(reference.range_C, _RANGE_SLACK_K)):
        yield verdict("reference_range", False, **values)
    elif used.explicit:
        if not reference.range_C:
            yield caution("reference_no_range", id=reference.id)
    elif Rule.REFERENCE_SUBRANGES.holds(job) and (
        values := outside(_subranges_C(job, reference), _SUBRANGE_SLACK_K)
    ):
        yield verdict("reference_subrange", False, **values)
    elif not reference.range_C and (values := outside(_subranges_C(job, reference), _RANGE_SLACK_K)):
        yield caution("reference_subrange", **values)
    if lacks_C(reference.fit, reference.coefficients, min(temperatures_C)):
        yield verdict("reference_needs_C", False, id=reference.id, t_C=min(temperatures_C))
    tabled_C = [row.t90_C for row in reference.calibration_table]
    if tabled_C and (values := outside((min(tabled_C), max(tabled_C)), _SUBRANGE_SLACK_K)):
        yield verdict("reference_table", False, **values)
    if Rule.PLATINUM_CURVE.holds(job) and looks_like_cvd(reference.coefficients):
        yield verdict("reference_coefficients", False, id=reference.id)


def tpw_checks(baths: Sequence[MeasuredBath], result: Result) -> Iterator[Check]:
    """Each thermometer that is read at the triple point or in ice must be read there before and after."""
    if not result.visits:
        yield caution("no_tpw")
        return
    once = len(result.visits) < 2 or any(len(each.tpw_values_ohm) == 1 for each in baths[0].references)
    first, last = (
        next(iter(visit.resistance_ohm.values())) for visit in (result.visits[0], result.visits[-1])
    )
    change_mK = 1e3 * abs(last - first) / result.visits[-1].sensitivity_ohm_per_K
    yield verdict("tpw_twice", not once, change_mK=change_mK)


def bath_checks(baths: Sequence[MeasuredBath]) -> list[Check]:
    """The bath's stability and uniformity."""
    return [*_bath("stability", baths), *_bath("uniformity", baths)]


def point_count(job: Job, baths: Sequence[MeasuredBath]) -> Check:
    """A fit needs enough different set points."""
    count, least = len({set_point_C(each.sequence.point) for each in baths}), job.limits.least_points
    return verdict("point_count", count >= least, count=count, least=least)


def _beyond_study(bath: MeasuredBath) -> bool:
    studied_C = [row.t_C for row in bath.sequence.bath.profile]
    return (
        bool(studied_C)
        and _first_outside([bath.t90_C], (min(studied_C), max(studied_C)), _PROFILE_SLACK_K) is not None
    )


def reference_range_checks(job: Job, baths: Sequence[MeasuredBath]) -> Iterator[Check]:
    """Whether each reference's certificate covers these baths."""
    for used in baths[0].references if baths else ():
        yield from _reference_range(job, used, [each.t90_C for each in baths])


def sequence_checks(job: Job, baths: Sequence[MeasuredBath], result: Result) -> Iterator[Check]:
    """Where the references were used, which sequences are short or repeated, and which rows are empty."""
    references = baths[0].references
    yield from reference_range_checks(job, baths)
    if short := [set_point_C(each.sequence.point) for each in baths if each.judgement.stability_mK is None]:
        yield caution("short_sequence", id=references[0].reference.id, points=short)
    if rejected := rejected_readings(job, [each.sequence for each in baths]):
        repeated_C = dict.fromkeys(set_point_C(job.readings[index].point) for index in rejected)
        yield caution("repeated", points=list(repeated_C))
    rows = [row for point in result.points if point.budget for row in point.budget.rows]
    if empty := dict.fromkeys(row.source for row in rows if not row.u_mK and row.source in _NEVER_ZERO):
        yield caution("rows_not_evaluated", rows=[message(f"row.{source}") for source in empty])
    if unstudied := [set_point_C(each.sequence.point) for each in baths if _beyond_study(each)]:
        yield caution("bath_not_studied", points=unstudied)
