"""The checks of a fixed-point calibration (ITS-90 3.3; INM article, section 2)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.additions import OWN
from engine.currents import same_current
from engine.editions import Rule
from engine.equipment import Cell
from engine.evaluation import caution, verdict
from engine.fits.platinum import ratio_to_reference
from engine.fixed_points.corrections import cell_at, states_its_temperature
from engine.fixed_points.purity import first_current
from engine.fixed_points.visits import RawVisit
from engine.job import Job
from engine.points import FIXED_POINTS
from engine.problems import message
from engine.result import Check, Result

_SPRT_OHM, _USUAL_MA = 25.0, 1.0
# Readings on one plateau that lie further apart than this many times the limit on R(TPW) hold a slip.
_SCATTER_FACTOR = 10.0
_ALWAYS_EVALUATED = (
    "repeats",
    "leads",
    OWN,
    "self_heating",
    "thermometer_repeatability",
    "tpw_propagation",
    "isotopes",
)


class Repeats(NamedTuple):
    """The W of each visit to one point, as temperatures from any origin, and the U without their scatter."""

    point: str
    W_mK: Sequence[float]
    U_mK: float


def _tpw(job: Job, result: Result) -> Iterator[Check]:
    visits = [each for each in result.visits if each.point == "TPW"]
    values = [each.resistance_ohm[result.points[0].current_mA or 0.0] for each in visits]
    if len(visits) > 1:
        change_mK = 1e3 * (max(values) - min(values)) / visits[-1].sensitivity_ohm_per_K
        limit_mK = job.limits.tpw_change_mK
        yield verdict("tpw_stability", change_mK <= limit_mK, change_mK=change_mK, limit_mK=limit_mK)
    else:
        yield verdict("one_tpw", False) if Rule.TWO_TPW_VISITS.holds(job) else caution("one_tpw")
    late = [each.point for index, each in enumerate(result.visits) if index > (each.tpw_visit or 0)]
    late = [point for point in late if point != "TPW"]
    yield verdict("tpw_follows", not late, points=late)


def _purity(result: Result) -> Iterator[Check]:
    if criteria := [each for each in result.purity if each.point != "Ag"]:
        best = max(criteria, key=lambda each: each.met)
        name = "mercury" if best.point == "Hg" else "gallium_interpolated" if best.interpolated else "gallium"
        yield verdict("purity", best.met, criterion=message(f"check.{name}", W=best.W, limit=best.limit))
    for each in result.purity:
        if each.point == "Ag":
            yield verdict("silver", each.met, W=each.W, limit=each.limit)


def _consistency(job: Job, result: Result) -> Iterator[Check]:
    """Below argon the ratio is no longer constant, even for a sound thermometer."""
    defining = [each for each in first_current(result) if each.point in FIXED_POINTS.keys() - {"TPW"}]
    stand_ins = [each for each in result.points if each.stands_in_for]
    ratios = {
        each.point: ratio_to_reference(each.W, each.t90_C)
        for each in (*defining, *stand_ins)
        if each.W and FIXED_POINTS[each.stands_in_for or each.point].t90_C >= FIXED_POINTS["Ar"].t90_C
    }
    if len(ratios) > 1 and job.fit == "its90":
        lowest, highest = min(ratios, key=ratios.__getitem__), max(ratios, key=ratios.__getitem__)
        # A bath point is less well known than the fixed point that it replaces.
        widening = sum(
            1.5 * (each.U_W or 0.0) / abs((each.W or 0.0) - 1)
            for each in stand_ins
            if each.point in (lowest, highest)
        )
        spread, limit = ratios[highest] - ratios[lowest], job.limits.consistency + widening
        yield verdict("consistency", spread <= limit, spread=spread, limit=limit, points=[lowest, highest])


def _self_heating(job: Job, result: Result) -> Iterator[Check]:
    heated = [
        (each.self_heating_mK, each.point) for each in result.visits if each.self_heating_mK is not None
    ]
    if not heated:
        return
    tpw_ohm = next(each.resistance_ohm for each in result.points if each.point == "TPW")
    limit_mK = job.limits.self_heating_mK * max(1.0, round(tpw_ohm / _SPRT_OHM))
    (low_mK, low_point), (high_mK, high_point) = min(heated), max(heated)
    size_mK, point = (low_mK, low_point) if low_mK <= 0 else (high_mK, high_point)
    values = {"low_mK": low_mK, "high_mK": high_mK, "limit_mK": limit_mK, "size_mK": size_mK, "point": point}
    yield verdict("self_heating", low_mK > 0 and high_mK <= limit_mK, **values)


def _repeats(repeats: Sequence[Repeats]) -> Iterator[Check]:
    for each in repeats:
        size_mK = max(each.W_mK) - min(each.W_mK)
        yield verdict("repeat", size_mK <= each.U_mK, point=each.point, size_mK=size_mK, limit_mK=each.U_mK)


def _readings(job: Job, raw: Sequence[RawVisit], result: Result) -> Iterator[Check]:
    spreads = [
        (1e3 * (max(values) - min(values)) / visit.sensitivity_ohm_per_K, visit.point)
        for each, visit in zip(raw, result.visits, strict=True)
        for values in each.values_ohm.values()
        if len(values) > 1
    ]
    if spreads:
        (size_mK, point), limit_mK = max(spreads), _SCATTER_FACTOR * job.limits.tpw_change_mK
        yield verdict("scatter", size_mK <= limit_mK, point=point, size_mK=size_mK, limit_mK=limit_mK)
    single = [each.point.name for each in raw if any(len(values) == 1 for values in each.values_ohm.values())]
    if single:
        stated = all("self_heating" in job.cells.get(point, Cell()).stated_mK for point in single)
        words = "single_reading_stated" if stated else "single_reading"
        points = list(dict.fromkeys(single))
        yield Check(
            name="single_reading",
            passed=True,
            message=message(f"check.{words}", points=points),
            caution=not stated,
        )
    reported = list(dict.fromkeys(each.current_mA for each in result.points if each.readings))
    if any(each.currents_mA != reported for each in raw):
        yield caution("currents_differ", currents_mA=reported)
    if spare := [each.point.name for each in raw if len(each.values_ohm) > 2]:
        yield caution("spare_currents", points=list(dict.fromkeys(spare)))


def _not_evaluated(job: Job, result: Result) -> Iterator[Check]:
    for point in first_current(result):
        cell = job.cells.get(point.point, Cell())
        void = {*_ALWAYS_EVALUATED, *cell.certificate_includes}
        state = FIXED_POINTS[point.point].state if point.point in FIXED_POINTS else "measured"
        void |= {"triple": {"gas_pressure"}, "measured": {"gas_pressure", "hydrostatic", "impurities"}}.get(
            state, set()
        )
        void |= {"resistor"} if job.multimeter or job.options.resistor_cancels else set()
        rows = point.budget.rows if point.budget else ()
        empty = [row.source for row in rows if not (row.u_mK or row.stated or row.source in void)]
        if empty:
            yield caution("not_evaluated", point=point.point, rows=[message(f"row.{each}") for each in empty])
    if job.thermometer.hysteresis_mK or job.thermometer.other_mK or job.hysteresis_cycles:
        yield caution("comparison_only")
    if "h2-tpw" in job.subranges and job.fit == "its90":
        yield verdict("below_neon", job.options.non_uniqueness_below_neon_mK is not None)


def working_current_notes(job: Job, raw: Sequence[RawVisit]) -> Iterator[Check]:
    """With half power as the second current, the lowest is not the working one."""
    working_mA = raw[0].working_mA
    usual = any(same_current(each, _USUAL_MA) for each in raw[0].values_ohm)
    if (
        Rule.STATED_WORKING_CURRENT.holds(job)
        and working_mA
        and usual
        and not raw[0].stated_mA
        and not same_current(working_mA, _USUAL_MA)
    ):
        yield caution("working_current", working_mA=working_mA, usual_mA=_USUAL_MA)


def cell_checks(job: Job, result: Result) -> Iterator[Check]:
    """Each cell must say something of its depth and of its own temperature, and must say it once."""
    for point in (each.point for each in first_current(result)):
        cell, stated = cell_at(job, point), job.cells.get(point, Cell())
        defined = FIXED_POINTS.get(point)
        if Rule.CELLS_DESCRIBED.holds(job):
            needs_depth = defined and defined.state != "measured" and "hydrostatic" not in cell.stated_mK
            if needs_depth and cell.depth_m is None:
                yield verdict("cell_depth", False, point=point)
            if not states_its_temperature(cell):
                yield verdict("cell_described", False, point=point)
        if Rule.CELL_TEMPERATURE.holds(job):
            if cell.temperature_K and cell.offset_mK and cell.offset_mK.value:
                yield verdict("cell_corrected_once", False, point=point)
            if defined and stated.temperature_K and not cell.temperature_K:
                yield verdict(
                    "cell_temperature",
                    False,
                    point=point,
                    given_K=stated.temperature_K.value,
                    defined_K=defined.T90_K,
                )


def fixed_point_checks(
    job: Job, result: Result, *, raw: Sequence[RawVisit], repeats: Sequence[Repeats]
) -> list[Check]:
    """Those of the thermometer and of its readings."""
    return [
        *_tpw(job, result),
        *_purity(result),
        *_consistency(job, result),
        *_self_heating(job, result),
        *_repeats(repeats),
        *_readings(job, raw, result),
        *_not_evaluated(job, result),
    ]
