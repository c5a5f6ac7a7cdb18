"""What is wrong with the job in hand, and what it still lacks, by the job's keys."""

from functools import cached_property

from drivers.acquisition.plan import plan
from drivers.acquisition.steps import Step
from engine.job import Job
from engine.methods import uses
from engine.problems import Message, Problem
from engine.result import Check
from engine.runs import split_run
from gui.audit.key_names import key_name
from gui.wizard.draft import Draft, key_in_run
from gui.wizard.steps import step_of, step_of_problem
from reports.certificate.completeness import missing_details
from reports.wording import _, describe

_NOT_READ_YET = ("job.reference_not_read", "job.unit_not_read", "job.no_common_current")
_OF_A_NUMBER = ("job.wrong_size", "job.vanishing")  # their words do not say which
_OUT_OF_ORDER = "certificate.dates_out_of_order"
_DATES = ("conditions.received", "conditions.started", "conditions.finished")


def problem_words(problem: Problem) -> str:
    """The problem in a sentence, with the name of its field where the sentence alone would not say."""
    words = describe(problem.message)
    named = problem.code in _OF_A_NUMBER and problem.place.key
    return f"{key_name(problem.place.key)}: {words}" if named else words


def is_done(job: Job, step: Step) -> bool:
    """Whether a step of the plan is measured. A reference with a certified R(TPW) need not be read there."""
    certified = {each.id for each in job.references if each.rtpw_ohm}
    return step.done or certified.issuperset(step.thermometers)


def optional_details(job: Job) -> dict[str, str]:
    """What the certificate would print, but is easily overlooked: a sentence, and its first field's key."""
    found: dict[str, str] = {}
    for index, own in enumerate(split_run(job)):
        thermometer, key = own.thermometer, key_in_run(job, index, "thermometer")
        if uses(own, "thermometer.wires") and thermometer.wires is None:
            words = _("The number of wires is not entered, so the certificate prints “not stated”.")
            found.setdefault(words, f"{key}.wires")
        adjusted = any(each.stage == "as-found" and not each.excluded for each in own.readings)
        if uses(own, "thermometer.adjustment") and adjusted and not thermometer.adjustment:
            words = _("There are readings before an adjustment, but the adjustment is not described.")
            found.setdefault(words, f"{key}.adjustment")
    return found


def _as_problem(found: Message, key: str) -> Problem:
    return Problem(found.code, **found.values).at(key=key)


class Findings:
    """A view of one state of the draft. Make a new one after each change."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.job: Job = draft.job

    @cached_property
    def measuring(self) -> bool:
        """Whether the plan has points that are still to be measured."""
        return self.draft.entry.editable and not all(is_done(self.job, step) for step in plan(self.job))

    @cached_property
    def problems(self) -> list[Problem]:
        """What keeps a thermometer's result from being computed."""
        return [each.problem for each in self.draft.outcomes or () if each.problem]

    def needs_attention(self, problem: Problem) -> bool:
        """Whether something is wrong, as against a job whose readings are just not all there yet."""
        step = step_of_problem(problem)
        if problem.code in _OF_A_NUMBER:
            return True
        if not self.job.readings or (step == "readings" and problem.place.reading is None):
            return False
        return not (self.measuring and (step == "service" or problem.code in _NOT_READ_YET))

    def is_early(self, check: Check) -> bool:
        """Whether the check speaks only of points that are still to be measured."""
        return self.measuring and check.awaits_readings and (check.caution or not check.passed)

    @cached_property
    def wrong_values(self) -> list[Problem]:
        """Values that their fields took, but that the job as a whole cannot have."""
        dates = [
            each.at(key=self._date_at_fault(each.place.key))
            for each in self._details
            if each.code == _OUT_OF_ORDER
        ]
        return dates + [each for each in self.problems if each.code in _OF_A_NUMBER and each.place.key]

    def missing_fields(self, step: str) -> list[Problem]:
        """What the certificate must state, and this step has not been given."""
        return [
            each for each in self._details if each.code != _OUT_OF_ORDER and step_of(each.place.key) == step
        ]

    def has_fault_in(self, step: str) -> bool:
        """Whether something in this step is wrong, and not merely unfinished."""
        faults = [*filter(self.needs_attention, self.problems), *self.wrong_values]
        return any(step_of_problem(each) == step for each in faults)

    @cached_property
    def _details(self) -> list[Problem]:
        """Of every thermometer in the run, since each gets a certificate."""
        if not self.draft.editable or self.draft.lab.demonstration:
            return []
        found = {
            (key := key_in_run(self.job, index, str(each.values["key"])), describe(each)): _as_problem(
                each, key
            )
            for index, job in enumerate(split_run(self.job))
            for each in missing_details(job)
        }
        return list(found.values())

    def _date_at_fault(self, later: str) -> str:
        """Of two dates that are out of order, the one that was typed last."""
        stated = [key for key in _DATES if getattr(self.job.conditions, key.partition(".")[2])]
        earlier = stated[stated.index(later) - 1] if later in stated[1:] else later
        typed = [key for key in self.draft.typed_keys if key in (earlier, later)]
        return typed[-1] if typed else later
