"""How far the job has come in each step. A step is ticked only if nothing in it blocks the certificate."""

from collections.abc import Callable

from engine.job import UNIT
from engine.methods import standards_of, uses
from gui.kit.marks import State
from gui.wizard.equipment_places import empty_places, incomplete_places
from gui.wizard.findings import Findings
from gui.wizard.methods.table import view_of
from gui.wizard.page import thermometer_name
from gui.wizard.steps import step_of_problem
from laboratory import clock
from laboratory.jobs.board import STATE_NAMES, job_date
from reports.wording import _

StepStatus = tuple[State, str]


def status_of(step: str, found: Findings) -> StepStatus:
    """The step's mark, and the words beside it."""
    if found.has_fault_in(step):
        return "bad", _("Needs attention")
    status = _STATUS[step](found)
    if status[0] == "good" and (count := len(found.missing_fields(step))):
        return "pending", _("Details to fill in: {count}", count=count)
    # While points are still to be measured, a fit that lacks them is no fault of the service.
    blocked = any(step_of_problem(each) == step for each in found.problems) and not found.measuring
    return ("pending", _("Not finished")) if status[0] == "good" and blocked else status


def _customer(found: Findings) -> StepStatus:
    customer = found.job.customer
    if not customer.name:
        return "pending", _("Not entered")
    return ("good", customer.name) if customer.address else ("caution", _("No address"))


def _thermometer(found: Findings) -> StepStatus:
    job = found.job
    name = thermometer_name(job.thermometer)
    if not name:
        return "pending", _("Not entered")
    if not (job.thermometer.serial and all(each.thermometer.serial for each in job.companions)):
        return "caution", _("No serial number")
    units = {UNIT: job.thermometer} | {each.id: each.thermometer for each in job.companions}
    if any(
        uses(job, "thermometer.resolution_C", key) and not each.resolution_C for key, each in units.items()
    ):
        return "pending", _("No resolution entered")
    return "good", _("{count} thermometers", count=len(job.companions) + 1) if job.companions else name


def _service(found: Findings) -> StepStatus:
    job, view = found.job, view_of(found.job)
    if not job.subranges and "subranges" in view.service_fields(job):
        return "pending", _("No subrange chosen")
    asked = job.conformity
    if asked and asked.specification not in view.specifications:
        return "pending", _("No limits entered")
    if asked and asked.specification == "customer" and asked.lower_C is None and asked.upper_C is None:
        return "pending", _("No limits entered")
    if not (job.set_points_C or job.readings) and "set_points_C" in view.service_fields(job):
        return "pending", _("No set points entered")
    return "good", view.name(job)


def _equipment(found: Findings) -> StepStatus:
    job = found.job
    standards = [standard for _kind, standard in standards_of(job)] + list(job.cells.values())
    if not standards:
        return "pending", _("Not chosen")
    if empty := empty_places(job):
        return "pending", _("Still to choose: {count}", count=len(empty))
    last_day = job.conditions.finished or job_date(job)
    if any(standard.due and standard.due < last_day for standard in standards):
        return "caution", _("A standard is overdue")
    if any(standard.calibrated and standard.calibrated > job_date(job) for standard in standards):
        return "caution", _("Check the dates")
    if not found.draft.lab.demonstration and found.draft.editable and incomplete_places(job):
        return "caution", _("A standard lacks data")
    return "good", _("Chosen")


def _readings(found: Findings) -> StepStatus:
    job, draft = found.job, found.draft
    count = _("In use: {count}", count=sum(not reading.excluded for reading in job.readings))
    if not job.readings:
        return "pending", _("None yet")
    if draft.outcomes is None or found.problems or found.measuring:
        return "pending", count
    if draft.editable and draft.unfinished_input.kept:
        return "pending", _("Not finished")
    if not draft.lab.demonstration and (job.conditions.finished or clock.today()) > clock.today():
        return "caution", _("Check the dates")
    return "good", count


def _results(found: Findings) -> StepStatus:
    outcomes = found.draft.outcomes
    if outcomes is None:
        return "pending", _("Computing…")
    results = [each.result for each in outcomes if each.result]
    if len(results) < len(outcomes):
        return "pending", _("None yet")
    if any(not found.is_early(check) for result in results for check in result.failed_checks):
        return "bad", _("A check failed")
    if found.measuring:
        return "pending", _("Points still to measure")
    if not all(result.has_budget for result in results):
        return "caution", _("No uncertainty")
    if any(result.conformity and result.conformity.verdict != "pass" for result in results):
        return "caution", _("See the conformity")
    if any(check.caution for result in results for check in result.checks):
        return "caution", _("Passed, with warnings")
    return "good", _("All checks passed")


def _certificate(found: Findings) -> StepStatus:
    entry = found.draft.entry
    if entry.state == "issued":
        return "good", entry.certificate
    return ("pending", _("Draft")) if entry.editable else ("info", _(STATE_NAMES[entry.state]))


_STATUS: dict[str, Callable[[Findings], StepStatus]] = {
    "customer": _customer,
    "thermometer": _thermometer,
    "service": _service,
    "equipment": _equipment,
    "readings": _readings,
    "results": _results,
    "certificate": _certificate,
}
