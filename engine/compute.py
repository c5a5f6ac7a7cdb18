"""A result is a pure function of a job, so any certificate can be recomputed from its own attachment."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine import scale
from engine.approximate import check_plausible
from engine.comparison.studies import immersion_fit
from engine.conformity import conformity_of
from engine.currents import same_current, unit_currents_mA
from engine.editions import edition_of
from engine.evaluation import Evaluation, caution, verdict
from engine.job import Job
from engine.label_checks import check_labels
from engine.labels import used_readings
from engine.magnitudes import check_magnitudes
from engine.methods import method_of, uses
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


def _one_current(job: Job) -> Iterator[Check]:
    currents_mA, stated_mA = unit_currents_mA(job), job.conditions.current_mA
    if len(currents_mA) > 1:
        yield verdict("one_current", False, currents_mA=sorted(currents_mA))
    elif stated_mA and any(currents_mA) and not same_current(currents_mA[0], stated_mA):
        yield caution("readings_current", read_mA=currents_mA[0], stated_mA=stated_mA)


def _general_checks(job: Job, result: Result) -> Iterator[Check]:
    yield from _nominal(job, result)
    if uses(job, "conditions.current_mA"):
        yield from _one_current(job)
    if job.resistor and (job.resistor.coefficient_per_K is None) != (job.resistor.bath_C is None):
        yield caution("resistor_uncorrected")
    uncertainties_mK = [each.budget.u_mK for each in result.points if each.budget]
    if result.immersion and result.immersion.error_mK is not None and uncertainties_mK:
        size_mK, limit_mK = result.immersion.error_mK, max(uncertainties_mK)
        yield verdict("immersion", size_mK <= limit_mK, size_mK=size_mK, limit_mK=limit_mK)
    if excluded := sum(1 for reading in job.readings if reading.excluded):
        yield caution("excluded", count=excluded)


def evaluate(job: Job) -> Evaluation:
    """The job's result, with the measurement models behind it."""
    if not any(used_readings(job)):
        raise Problem("job.no_readings").at(key="readings")
    check_labels(job)
    check_magnitudes(job)
    check_plausible(job)
    evaluation = method_of(job).evaluate(job)
    result = replace(evaluation.result, edition=edition_of(job))
    if job.conformity:
        result = replace(result, conformity=conformity_of(job, job.conformity, result.points))
    if job.immersion_test:
        result = replace(result, immersion=immersion_fit(job.immersion_test, job.thermometer.immersion_mm))
    return replace(evaluation, result=replace(result, checks=(*result.checks, *_general_checks(job, result))))


def compute(job: Job) -> Result:
    """The job's result under the edition that it states, or else the current one.

    For another edition, compute `job.under_edition(number)`.
    Raises `engine.problems.Problem` if the job is unfinished or its input cannot be right.
    """
    return evaluate(job).result
