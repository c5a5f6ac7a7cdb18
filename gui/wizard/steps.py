"""The seven steps: which keys of a job each one edits, and how far the job has come in it."""

from collections.abc import Callable
from dataclasses import dataclass

from drivers.acquisition.plan import plan
from engine.job import Job
from engine.problems import Message, Problem
from gui.audit.key_names import key_name
from gui.kit.marks import State
from gui.wizard.draft import Draft
from gui.wizard.equipment_places import empty_places
from gui.wizard.page import thermometer_name
from laboratory.jobs.board import STATE_NAMES, job_date
from reports.certificate.completeness import missing_details
from reports.wording import N_, _, describe, terms

Standing = tuple[State, str]
_UNFINISHED = ("job.reference_not_read", "job.unit_not_read", "job.no_common_current")
_OF_A_FIGURE = ("job.wrong_size", "job.vanishing")  # their words do not say which
_OUT_OF_ORDER = "certificate.dates_out_of_order"


@dataclass(frozen=True)
class Step:
    title: str
    keys: tuple[str, ...]
    standing: Callable[[Draft], Standing]


def needs_attention(problem: Problem, job: Job) -> bool:
    """Whether something is wrong, as against a job whose readings are just not all there yet."""
    step = step_of_problem(problem)
    if problem.code in _OF_A_FIGURE:
        return True
    if not job.readings or (step == "readings" and problem.place.reading is None):
        return False
    may_pass = step == "service" or problem.code in _UNFINISHED
    return not may_pass or all(each.done for each in plan(job))


def problem_words(problem: Problem) -> str:
    words = describe(problem.message)
    named = problem.code in _OF_A_FIGURE and problem.place.key
    return f"{key_name(problem.place.key)}: {words}" if named else words


def _problems(draft: Draft) -> list[Problem]:
    problems = (each.problem for each in draft.outcomes or () if each.problem)
    return [each for each in problems if needs_attention(each, draft.job)]


def _fault_in(step: str, draft: Draft) -> bool:
    keys = [each.place.key for each in _problems(draft)] + list(wrong_values(draft))
    return any((step_of(key) or "readings") == step for key in keys)


def wrong_values(draft: Draft) -> dict[str, str]:
    """By key, what is wrong with a value that its field took, but that the job as a whole cannot have."""
    found = [each for each in _details(draft) if each.code == _OUT_OF_ORDER]
    faults = {str(each.values["key"]): describe(each) for each in found}
    # A companion's keys are those of its own job, and would mark the first thermometer's fields.
    first = draft.outcomes[0].problem if draft.outcomes else None
    if first and first.code in _OF_A_FIGURE and first.place.key:
        faults[first.place.key] = describe(first.message)
    return faults


def _details(draft: Draft) -> list[Message]:
    return missing_details(draft.job) if draft.editable and not draft.lab.demonstration else []


def lacking(step: str, draft: Draft) -> list[Message]:
    """What the certificate must state, and this step has not been given."""
    return [
        each
        for each in _details(draft)
        if each.code != _OUT_OF_ORDER and step_of(str(each.values["key"])) == step
    ]


def standing_of(step: str, draft: Draft) -> Standing:
    if _fault_in(step, draft):
        return "bad", _("Needs attention")
    standing = STEPS[step].standing(draft)
    if standing[0] == "good" and (count := len(lacking(step, draft))):
        return "pending", _("Details to fill in: {count}", count=count)
    return standing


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
    return "good", _("Fixed points") if job.method == "fixed-points" else _(terms.METHODS[job.method])


def _equipment(draft: Draft) -> Standing:
    job = draft.job
    standards = [standard for _kind, standard in job.standards()] + list(job.cells.values())
    if not standards:
        return "pending", _("Not chosen")
    if empty := empty_places(job):
        return "pending", _("Still to choose: {count}", count=len(empty))
    last_day = job.conditions.finished or job_date(job)
    if any(standard.due and standard.due < last_day for standard in standards):
        return "caution", _("A standard is overdue")
    return "good", _("Chosen")


def _readings(draft: Draft) -> Standing:
    count = _("In use: {count}", count=sum(not reading.excluded for reading in draft.job.readings))
    if not draft.job.readings:
        return "pending", _("None yet")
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
    if any(result.conformity and result.conformity.verdict != "pass" for result in results):
        return "caution", _("See the conformity")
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
