"""What the readings at the triple point of water or in ice show of each thermometer of a comparison."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from engine.budget import budget_of
from engine.comparison.baths import MeasuredBath
from engine.comparison.thermometers import ReferenceInUse, ZeroVisit, zero_visits
from engine.comparison.water_cell import water_cell_model
from engine.editions import Rule
from engine.evaluation import caution, verdict
from engine.fits.platinum import STANDARD_UNCERTAINTIES
from engine.fixed_points.corrections import cell_at, states_its_temperature
from engine.job import ICE, UNIT, Job
from engine.model import Model
from engine.points import TPW_C
from engine.readout import Readout
from engine.result import Check, Result

_LEAST_LIMIT_MK = 0.01  # so that a job with no uncertainties does not fail by rounding alone


def _agreement(
    job: Job, readout: Readout, visits: Sequence[ZeroVisit], *, of: str, ohm_per_mK: float
) -> Iterator[Check]:
    """The visit whose successive readings lie farthest apart."""
    read = ([readout.ohm(job.readings[index]) for index in visit.readings] for visit in visits)
    spans = [
        (max(ohms) - min(ohms), visit.point)
        for ohms, visit in zip(read, visits, strict=True)
        if len(ohms) > 1
    ]
    if spans and Rule.TPW_READINGS_AGREE.holds(job):
        size_mK, limit_mK = max(spans)[0] / ohm_per_mK, job.limits.tpw_agreement_mK
        name = "tpw_agreement" if of == UNIT else "reference_agreement"
        yield verdict(
            name, size_mK <= limit_mK, id=of, point=max(spans)[1], size_mK=size_mK, limit_mK=limit_mK
        )


def _medium_u_mK(job: Job, point: str) -> float:
    if point != ICE:
        return budget_of(water_cell_model(job)).u_mK
    return job.ice_bath.temperature_mK.standard_u if job.ice_bath and job.ice_bath.temperature_mK else 0.0


def _shift(
    readout: Readout, used: ReferenceInUse, visits: Sequence[ZeroVisit], medium_u_mK: Callable[[str], float]
) -> Iterator[Check]:
    """Against its certificate, with the uncertainties of that, its drift, the reading and the ice or cell."""
    reference, certified_ohm = used.reference, used.certified_tpw_ohm
    if certified_ohm is None:
        yield caution("reference_not_compared", id=reference.id)
        return
    s = used.sensitivity_ohm_per_K(certified_ohm, TPW_C)
    reading = Model(lambda inputs: 1e3 * readout.errors_ohm(inputs, "reading", [certified_ohm])[0] / s, ())
    stated_mK = [each.standard_u for each in (used.calibration_mK(TPW_C), reference.drift_mK) if each]
    own_mK = math.hypot(*stated_mK, budget_of(reading).u_mK)
    limits_mK = {
        point: max(STANDARD_UNCERTAINTIES * math.hypot(own_mK, medium_u_mK(point)), _LEAST_LIMIT_MK)
        for point in {visit.point for visit in visits}
    }
    shifts = [
        (
            1e3 * abs((visit.mean_ohm - certified_ohm) / s + (TPW_C if visit.point == ICE else 0.0)),
            visit.point,
        )
        for visit in visits
    ]
    size_mK, point = max(shifts, key=lambda shift: shift[0] / limits_mK[shift[1]])
    yield verdict(
        "reference_shift",
        size_mK <= limits_mK[point],
        id=reference.id,
        point=point,
        size_mK=size_mK,
        limit_mK=limits_mK[point],
    )


def reference_checks(job: Job, baths: Sequence[MeasuredBath]) -> Iterator[Check]:
    """Each reference that was read there must agree with itself, and with its certificate."""
    readout, medium_u_mK = baths[0].readout, cache(partial(_medium_u_mK, job))
    for used in baths[0].references:
        if visits := zero_visits(job, readout, used.reference.id, ["TPW", ICE]):
            ohm_per_mK = used.sensitivity_ohm_per_K(used.rtpw_ohm, TPW_C) / 1e3
            yield from _agreement(job, readout, visits, of=used.reference.id, ohm_per_mK=ohm_per_mK)
            if Rule.REFERENCE_SHIFT.holds(job):
                yield from _shift(readout, used, visits, medium_u_mK)


def water_cell_checks(job: Job, result: Result) -> Iterator[Check]:
    """A result at the triple point needs a cell of which something is known."""
    at_tpw = any(each.kind == "zero" and each.point == "TPW" for each in result.points)
    if at_tpw and not states_its_temperature(cell_at(job, "TPW")):
        yield caution("water_cell_not_described")


def unit_checks(job: Job, readout: Readout, result: Result) -> Iterator[Check]:
    """The thermometer's readings there must agree within each visit, and from one visit to another."""
    if result.visits:
        ohm_per_mK = result.visits[0].sensitivity_ohm_per_K / 1e3
        yield from _agreement(
            job, readout, zero_visits(job, readout, UNIT, ["TPW", ICE]), of=UNIT, ohm_per_mK=ohm_per_mK
        )
        ohms = [value for visit in result.visits for value in visit.resistance_ohm.values()]
        if len(ohms) > 1 and Rule.UNIT_STABILITY.holds(job):
            size_mK, limit_mK = (max(ohms) - min(ohms)) / ohm_per_mK, job.limits.unit_change_mK
            yield verdict("unit_stability", size_mK <= limit_mK, size_mK=size_mK, limit_mK=limit_mK)
    yield from water_cell_checks(job, result)
    for each in result.self_heating:
        if each.heating_mK <= 0:
            yield caution("self_heating_not_seen", point=each.point, size_mK=each.heating_mK)
