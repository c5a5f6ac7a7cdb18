"""A result is a pure function of a job, so any certificate can be recomputed from its own attachment."""

from dataclasses import replace

from engine.approximate import check_plausible
from engine.comparison.studies import immersion_of
from engine.conformity import conformity_checks, conformity_of
from engine.currents import unit_currents_mA
from engine.drift import drift_notes, drift_since
from engine.editions import Rule, edition_of
from engine.evaluation import Evaluation
from engine.general_checks import general_checks, surrounding_checks
from engine.job import Job
from engine.label_checks import check_labels
from engine.labels import used_readings
from engine.magnitudes import check_magnitudes
from engine.methods import method_of
from engine.problems import Problem
from engine.result import Result
from engine.stages import anneal_checks, stages_of


def _completed(job: Job, result: Result) -> Result:
    """With what every method finds in the same way."""
    at_tpw = [visit for visit in result.visits if visit.tpw_visit is None]
    result = replace(
        result,
        edition=edition_of(job),
        conformity=conformity_of(job, job.conformity, result) if job.conformity else None,
        immersion=immersion_of(job),
        currents_mA=tuple(sorted(filter(None, unit_currents_mA(job)))),
        stages=stages_of(job, at_tpw[-1].sensitivity_ohm_per_K if at_tpw else None),
        table_step_C=job.presentation.table_step_C,
    )
    previous = job.thermometer.previous
    return replace(result, drift=drift_since(previous, result)) if previous and result.fits else result


def evaluate(job: Job) -> Evaluation:
    """The job's result, with the measurement models behind it."""
    if not Rule.STAGES.holds(job) and any(reading.stage for reading in job.readings):
        job = job.changed(readings=[reading.changed(stage="") for reading in job.readings])
    if not any(used_readings(job)):
        raise Problem("job.no_readings").at(key="readings")
    check_labels(job)
    check_magnitudes(job)
    check_plausible(job)
    evaluation = method_of(job).evaluate(job)
    result, previous = _completed(job, evaluation.result), job.thermometer.previous
    checks = (
        *result.checks,
        *general_checks(job, result),
        *evaluation.later_checks,
        *conformity_checks(job, result.conformity),
        *surrounding_checks(job, result),
        *anneal_checks(job, result.stages),
        *(drift_notes(previous, result.drift) if previous and result.drift else ()),
    )
    return replace(evaluation, result=replace(result, checks=checks), later_checks=())


def compute(job: Job) -> Result:
    """The job's result under the edition that it states, or else the current one.

    For another edition, compute `job.under_edition(number)`.
    Raises `engine.problems.Problem` if the job is unfinished or its input cannot be right.
    """
    return evaluate(job).result
