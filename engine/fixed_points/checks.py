"""The checks of a fixed-point calibration (ITS-90 3.3; INM article, section 2)."""

from collections.abc import Iterator, Sequence

from engine import scale
from engine.equipment import Cell
from engine.evaluation import caution, verdict
from engine.fixed_points.visits import RawVisit
from engine.job import Job
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.problems import message
from engine.result import Check, PointResult, Result

# ITS-90 equations 8a to 8c.
LEAST_W_GA, MOST_W_HG, LEAST_W_AG = 1.11807, 0.844235, 4.2844
_SPRT_OHM = 25.0
# Readings on one plateau that lie further apart than this many times the limit on R(TPW) hold a slip.
_SCATTER_FACTOR = 10.0
_ALWAYS_EVALUATED = ("self_heating", "thermometer_repeatability", "tpw_propagation", "isotopes")


def _first_current(result: Result) -> list[PointResult]:
    """Zero if it is reported."""
    current_mA = result.points[0].current_mA
    return [each for each in result.points if each.current_mA == current_mA and each.readings]


def _tpw(job: Job, result: Result) -> Iterator[Check]:
    visits = [each for each in result.visits if each.point == "TPW"]
    values = [each.resistance_ohm[result.points[0].current_mA or 0.0] for each in visits]
    if len(visits) > 1:
        change_mK = 1e3 * (max(values) - min(values)) / visits[-1].sensitivity_ohm_per_K
        limit_mK = job.limits.tpw_change_mK
        yield verdict("tpw_stability", change_mK <= limit_mK, change_mK=change_mK, limit_mK=limit_mK)
    else:
        yield caution("one_tpw")
    late = [each.point for index, each in enumerate(result.visits) if index > (each.tpw_visit or 0)]
    late = [point for point in late if point != "TPW"]
    yield verdict("tpw_follows", not late, points=late)


def _purity(result: Result) -> Iterator[Check]:
    W = {each.point: each.W for each in _first_current(result) if each.W}
    criteria = []
    if "Ga" in W:
        criteria.append((W["Ga"] >= LEAST_W_GA, message("check.gallium", W=W["Ga"], limit=LEAST_W_GA)))
    if "Hg" in W:
        criteria.append((W["Hg"] <= MOST_W_HG, message("check.mercury", W=W["Hg"], limit=MOST_W_HG)))
    gallium_C = FIXED_POINTS["Ga"].t90_C
    curves = [fit.curve for fit in result.fits if not fit.curve.extrapolated(gallium_C)]
    if "Ga" not in W and curves and not any(met for met, _words in criteria):
        W_Ga = float(curves[0].resistance_ohm(gallium_C)) / curves[0].rtpw_ohm
        criteria.append((W_Ga >= LEAST_W_GA, message("check.gallium_interpolated", W=W_Ga, limit=LEAST_W_GA)))
    # The scale sets these for its own interpolation, not for an industrial thermometer's.
    if criteria and result.fits[0].kind == "its90":
        met, words = max(criteria, key=lambda criterion: criterion[0])
        yield verdict("purity", met, criterion=words)
    if "Ag" in W and any(fit.subrange == "tpw-ag" for fit in result.fits):
        yield verdict("silver", W["Ag"] >= LEAST_W_AG, W=W["Ag"], limit=LEAST_W_AG)


def _consistency(job: Job, result: Result) -> Iterator[Check]:
    """Below argon the ratio is no longer constant, even for a sound thermometer."""
    ratios = {
        each.point: (each.W - 1) / (float(scale.reference_ratio(each.t90_C + ZERO_C_K)) - 1)
        for each in _first_current(result)
        if each.W and each.point in FIXED_POINTS.keys() - {"TPW"} and each.t90_C >= FIXED_POINTS["Ar"].t90_C
    }
    if len(ratios) > 1 and job.fit == "its90":
        lowest, highest = min(ratios, key=ratios.__getitem__), max(ratios, key=ratios.__getitem__)
        spread, limit = ratios[highest] - ratios[lowest], job.limits.consistency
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


def _repeats(result: Result) -> Iterator[Check]:
    for point in _first_current(result):
        current_mA = point.current_mA or 0.0
        ratios = [
            visit.resistance_ohm[current_mA] / result.visits[visit.tpw_visit].resistance_ohm[current_mA]
            for visit in result.visits
            if visit.point == point.point and visit.tpw_visit is not None
        ]
        if len(ratios) > 1 and point.budget:
            slope_per_K = float(scale.reference_slope_per_K(point.t90_C + ZERO_C_K))
            size_mK, limit_mK = 1e3 * (max(ratios) - min(ratios)) / slope_per_K, point.budget.U_mK
            yield verdict(
                "repeat", size_mK <= limit_mK, point=point.point, size_mK=size_mK, limit_mK=limit_mK
            )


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
        yield Check("single_reading", True, message(f"check.{words}", points=points), caution=not stated)
    reported = list(dict.fromkeys(each.current_mA for each in result.points if each.readings))
    if any(each.currents_mA != reported for each in raw):
        yield caution("currents_differ", currents_mA=reported)
    if spare := [each.point.name for each in raw if len(each.values_ohm) > 2]:
        yield caution("spare_currents", points=list(dict.fromkeys(spare)))


def _not_evaluated(job: Job, result: Result) -> Iterator[Check]:
    for point in _first_current(result):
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


def fixed_point_checks(job: Job, raw: Sequence[RawVisit], result: Result) -> list[Check]:
    return [
        *_tpw(job, result),
        *_purity(result),
        *_consistency(job, result),
        *_self_heating(job, result),
        *_repeats(result),
        *_readings(job, raw, result),
        *_not_evaluated(job, result),
    ]
