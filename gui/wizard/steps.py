"""The seven steps: which keys of a job each one edits, and how far the job has come in it."""

from collections.abc import Callable
from dataclasses import dataclass

from drivers.acquisition.plan import plan
from engine.job import Job
from engine.problems import Problem
from gui.kit.marks import State
from gui.wizard.draft import Draft
from gui.wizard.page import thermometer_name
from laboratory.jobs import STATE_NAMES, job_date
from reports.wording import N_, _, terms

Standing = tuple[State, str]
_UNFINISHED = ("job.reference_not_read", "job.unit_not_read", "job.no_common_current")


@dataclass(frozen=True)
class Step:
    title: str
    keys: tuple[str, ...]
    standing: Callable[[Draft], Standing]


def needs_attention(problem: Problem, job: Job) -> bool:
    """Whether something is wrong, as against a job whose readings are just not all there yet."""
    step = step_of_problem(problem)
    if not job.readings or (step == "readings" and problem.place.reading is None):
        return False
    may_pass = step == "service" or problem.code in _UNFINISHED
    return not may_pass or all(each.done for each in plan(job))


def _fault_in(step: str, draft: Draft) -> bool:
    problems = [each.problem for each in draft.outcomes or () if each.problem]
    return any(step_of_problem(each) == step and needs_attention(each, draft.job) for each in problems)


def _customer(draft: Draft) -> Standing:
    customer = draft.job.customer
    if not customer.name:
        return "pending", _("Not entered")
    return ("good", customer.name) if customer.address else ("caution", _("No address"))


def _thermometer(draft: Draft) -> Standing:
    job = draft.job
    name = thermometer_name(job.thermometer)
    if not name:
        return "pending", _("Not entered")
    if not (job.thermometer.serial and all(each.thermometer.serial for each in job.companions)):
        return "caution", _("No serial number")
    return "good", _("{count} thermometers", count=len(job.companions) + 1) if job.companions else name


def _service(draft: Draft) -> Standing:
    job = draft.job
    if not job.subranges and (job.method == "fixed-points" or job.fit == "its90"):
        return "pending", _("No subrange chosen")
    if _fault_in("service", draft):
        return "bad", _("Needs attention")
    return "good", _(terms.METHODS[job.method])


def _equipment(draft: Draft) -> Standing:
    job = draft.job
    standards = [standard for _kind, standard in job.standards()] + list(job.cells.values())
    if not standards:
        return "pending", _("Not chosen")
    if _fault_in("equipment", draft):
        return "bad", _("Needs attention")
    last_day = job.conditions.finished or job_date(job)
    if any(standard.due and standard.due < last_day for standard in standards):
        return "caution", _("A standard is overdue")
    return "good", _("Chosen")


def _readings(draft: Draft) -> Standing:
    count = _("In use: {count}", count=sum(not reading.excluded for reading in draft.job.readings))
    if not draft.job.readings:
        return "pending", _("None yet")
    if _fault_in("readings", draft):
        return "bad", _("Needs attention")
    computes = draft.outcomes is not None and all(each.result for each in draft.outcomes)
    return "good" if computes and all(each.done for each in plan(draft.job)) else "pending", count


def _results(draft: Draft) -> Standing:
    if draft.outcomes is None:
        return "pending", _("Computing…")
    results = [each.result for each in draft.outcomes if each.result]
    if len(results) < len(draft.outcomes):
        return "pending", _("None yet")
    if any(result.failed_checks for result in results):
        return "bad", _("A check failed")
    if not all(result.has_budget for result in results):
        return "caution", _("No uncertainty")
    if any(check.caution for result in results for check in result.checks):
        return "caution", _("Passed, with remarks")
    return "good", _("All checks passed")


def _certificate(draft: Draft) -> Standing:
    entry = draft.entry
    if entry.state == "issued":
        return "good", entry.certificate
    return ("pending", _("Draft")) if entry.editable else ("info", _(STATE_NAMES[entry.state]))


_RECEIPT = ("conditions.received", "conditions.recalibration_due")
_STANDARDS = ("resistor", "bridge", "multimeter", "cells", "references", "bath", "other_baths", "ice_bath")
_SERVICE = ("method", "subranges", "fit", "degree", "weighted", "set_points_C", "conformity")
_TESTS = ("bath_points", "local_points", "hysteresis_cycles", "immersion_test")

STEPS = {
    "customer": Step(N_("Customer"), ("customer", *_RECEIPT), _customer),
    "thermometer": Step(N_("Thermometer"), ("thermometer", "companions"), _thermometer),
    "service": Step(N_("Service"), _SERVICE, _service),
    "equipment": Step(N_("Equipment"), (*_STANDARDS, "other_standards"), _equipment),
    "readings": Step(N_("Readings"), ("readings", "conditions", *_TESTS), _readings),
    "results": Step(N_("Results"), (), _results),
    "certificate": Step(N_("Certificate"), ("presentation", "conditions.remarks"), _certificate),
}


def step_of(key: str) -> str | None:
    """The step that edits a dotted key of the job: the one whose own key matches most of it."""
    matches = [
        (len(own), name)
        for name, step in STEPS.items()
        for own in step.keys
        if f"{key}.".startswith(f"{own}.")
    ]
    return max(matches)[1] if matches else None


def step_of_problem(problem: Problem) -> str:
    return step_of(problem.place.key) or "readings"
