"""How a thermometer that is being taken in will be calibrated."""

from engine.job import Job
from engine.problems import Problem
from gui.kit.fields import ChoiceField
from laboratory.jobs.procedures import Procedure
from laboratory.laboratory import Laboratory
from reports.wording import _
from reports.wording.terms import METHODS

LAST_TIME = ("last time", "")


class ProcedureChoice(ChoiceField):
    """The last visit's plan, a saved procedure, or only a method. A value is a kind and a name."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__({})
        self._lab = lab
        self._saved: dict[str, Procedure] = {}
        self._returning = False
        self._picked = False
        self._usual = ("method", next(iter(METHODS)))
        self.edited.connect(self._note_picked)
        self._list()

    def show_saved(self, procedures: list[Procedure]) -> None:
        """Offer these saved procedures."""
        self._saved = {each.name: each for each in procedures}
        self._list()

    def set_returning(self, returning: bool) -> None:
        """A returning thermometer is most likely back for the same, unless the user has picked otherwise."""
        self._returning, was_last_time = returning, self.value() == LAST_TIME
        self._list()
        if was_last_time and not returning:
            self.set_value(self._usual)
        if returning and not self._picked:
            self.set_value(LAST_TIME)

    def suggest_method(self, method: str) -> None:
        """Start from this method, unless there is a better choice already."""
        self._usual = ("method", method)
        if not self._picked and self.value()[0] == "method":
            self.set_value(self._usual)

    def forget_pick(self) -> None:
        """The next order's returning thermometers are offered their own last visit again."""
        self._picked = False

    def applied_to(self, job: Job) -> Job:
        """The job with the chosen method, or with the whole procedure and its equipment."""
        kind, name = self.value()
        if kind == "method":
            return job.changed(method=name)
        if kind == "saved":
            return self._lab.procedures.apply(self._saved[name], job)
        if same := self._lab.jobs.same_as_last_time(job):
            return same
        self.show_problem(Problem("window.no_last_time"))
        self.setFocus()
        raise Problem("window.mend_field")

    def _note_picked(self) -> None:
        self._picked = self.value() != LAST_TIME

    def _list(self) -> None:
        choices = {LAST_TIME: _("Same as last time")} if self._returning else {}
        choices |= {("method", method): _(name) for method, name in METHODS.items()}
        self.set_choices(choices | {("saved", name): name for name in self._saved})
