"""The checks that every method has."""

import math
from collections.abc import Iterator

from engine import scale
from engine.additions import serves
from engine.comparison.studies import NEAR_ROOM_K
from engine.currents import same_current, unit_currents_mA
from engine.evaluation import caution, verdict
from engine.job import UNIT, Job
from engine.methods import uses
from engine.points import ZERO_C_K
from engine.problems import Problem
from engine.result import Check, Result

_NOMINAL_RELATIVE = 0.2


def _nominal(job: Job, result: Result) -> Iterator[Check]:
    """A wrong resistor or a wrong unit scales every resistance alike, so that no W shows it."""
    nearest = min(result.points, key=lambda each: abs(each.t90_C))
    measured_ohm = nearest.resistance_ohm / float(scale.reference_ratio(nearest.t90_C + ZERO_C_K))
    nominal_ohm = job.thermometer.nominal_ohm
    if nominal_ohm and not math.isclose(measured_ohm, nominal_ohm, rel_tol=_NOMINAL_RELATIVE):
        yield verdict("nominal", False, measured_ohm=measured_ohm, nominal_ohm=nominal_ohm)


def _one_current(job: Job, result: Result) -> Iterator[Check]:
    second = {index for each in result.self_heating for index in each.readings}
    currents_mA, stated_mA = unit_currents_mA(job, without=second), job.conditions.current_mA
    if len(currents_mA) > 1:
        yield verdict("one_current", False, currents_mA=sorted(currents_mA))
    elif stated_mA and any(currents_mA) and not same_current(currents_mA[0], stated_mA):
        yield caution("readings_current", read_mA=currents_mA[0], stated_mA=stated_mA)


def general_checks(job: Job, result: Result) -> Iterator[Check]:
    """Those that the first edition had already."""
    if uses(job, "thermometer.nominal_ohm", UNIT):
        yield from _nominal(job, result)
    if uses(job, "conditions.current_mA", UNIT):
        yield from _one_current(job, result)
    if job.resistor and (job.resistor.coefficient_per_K is None) != (job.resistor.bath_C is None):
        yield caution("resistor_uncorrected")
    uncertainties_mK = [each.budget.u_mK for each in result.points if each.budget]
    if result.immersion and result.immersion.error_mK is not None and uncertainties_mK:
        size_mK, limit_mK = result.immersion.error_mK, max(uncertainties_mK)
        yield verdict("immersion", size_mK <= limit_mK, size_mK=size_mK, limit_mK=limit_mK)
    if excluded := sum(1 for reading in job.readings if reading.excluded):
        yield caution("excluded", count=excluded)


def _immersion_test(result: Result) -> Iterator[Check]:
    fit = result.immersion
    if fit and fit.room_C is not None:
        size_K = abs(fit.t0_C - fit.room_C)
        yield verdict("immersion_temperature", size_K > NEAR_ROOM_K, size_K=size_K, limit_K=NEAR_ROOM_K)
        if fit.error_mK is None:
            yield caution("immersion_no_depth")


def _ambient(job: Job) -> Iterator[Check]:
    for name, key in (("ambient", "ambient_C"), ("humidity", "humidity_percent")):
        found, allowed = getattr(job.conditions, key), getattr(job.limits, key)
        if found and allowed:
            within = allowed[0] <= found[0] and found[1] <= allowed[1]
            yield verdict(name, within, low=found[0], high=found[1], least=allowed[0], most=allowed[1])


def _insulation(job: Job) -> Iterator[Check]:
    found_Mohm, voltage_V = job.thermometer.insulation_Mohm, job.thermometer.insulation_V
    if (found_Mohm is None) != (voltage_V is None):
        missing = "insulation_Mohm" if found_Mohm is None else "insulation_V"
        raise Problem("job.insulation_needs_both").at(key=f"thermometer.{missing}")
    if found_Mohm:
        limit_Mohm = job.limits.insulation_Mohm
        yield verdict(
            "insulation",
            found_Mohm >= limit_Mohm,
            size_Mohm=found_Mohm,
            limit_Mohm=limit_Mohm,
            voltage_V=voltage_V,
        )


def surrounding_checks(job: Job, result: Result) -> Iterator[Check]:
    """The immersion test, the room, the insulation and the laboratory's own rows."""
    yield from _immersion_test(result)
    yield from _ambient(job)
    yield from _insulation(job)
    for row in job.budget_rows:
        if not any(each.budget and serves(row, each.point, each.t90_C) for each in result.points):
            yield caution("own_row_unused", name=row.name)
