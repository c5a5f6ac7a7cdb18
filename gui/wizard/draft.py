"""The job in hand. Every page edits it through here, and each edit is stored before anything else is done."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from drivers.files.source import SourceFile
from engine.job import UNIT, Job, Reading
from engine.problems import Problem
from engine.result import Result
from engine.runs import reading_indices, split_run
from gui.kit.tasks import Task, read_records
from gui.wizard.sending import Sender
from gui.wizard.unfinished_input import UnfinishedInput
from laboratory.jobs.board import JobEntry, job_date
from laboratory.jobs.outbox import local_path
from laboratory.laboratory import Laboratory

T = TypeVar("T")
_Subject = tuple[Job, str]  # a job, and its certificate's number once it has one


@dataclass(frozen=True)
class Outcome:
    """One thermometer's job, with its result or with what stands in the way of one."""

    job: Job
    result: Result | None = None
    problem: Problem | None = None


def key_in_run(run: Job, thermometer: int, key: str) -> str:
    """Where the run keeps a dotted key of one thermometer's own job. The run's first thermometer is 0."""
    if thermometer == 0:
        return key
    companion = run.companions[thermometer - 1]
    own = "received" if key == "conditions.received" else key
    name = own.partition(".")[0]
    is_own = name in type(companion).model_fields and getattr(companion, name) is not None
    return f"companions.{thermometer - 1}.{own}" if is_own else key


def _outcomes(lab: Laboratory, run: Job, certificate: str) -> list[Outcome]:
    """Under the edition that the certificate was numbered in; before that, under the current one."""
    # The engine loads GTC, which is slow, so it is first imported here, off the window's thread.
    from engine.compute import compute

    try:
        run = run.under_edition(lab.archive.job(certificate).edition if certificate else None)
    except Problem as problem:
        return [Outcome(job, problem=problem) for job in split_run(run)]
    outcomes, names = [], [UNIT, *(companion.id for companion in run.companions)]
    for index, job in enumerate(split_run(run)):
        try:
            outcomes.append(Outcome(job, compute(job)))
        except Problem as problem:
            problem.at(key=key_in_run(run, index, problem.place.key))
            if run.companions and problem.place.reading is not None:
                problem.at(reading=reading_indices(run, names[index])[problem.place.reading])
            outcomes.append(Outcome(job, problem=problem))
    return outcomes


class Draft(QObject):
    """One open job, with its results, which are computed off the window's thread after each change."""

    changed = Signal()  # the job, its state, or whether it is stored
    computed = Signal()
    judged = Signal()  # one of its fields was marked as wrong, or is so no longer

    def __init__(self, lab: Laboratory, job_id: int, parent: QObject) -> None:
        super().__init__(parent)
        self.lab = lab
        self.job_id = job_id
        self.records = Sender(lab, job_id, self)
        self.unfinished_input = UnfinishedInput(local_path(lab.session, job_id, "typing"))
        self.unfinished_input.forget_if_added(len(self.job.readings))
        self.typed_keys: list[str] = []  # those edited in this window, the latest last
        self._editor = self.records.editor
        self._computed: tuple[_Subject, list[Outcome]] | None = None
        self._computing = False
        self.records.changed.connect(self._announce)
        self._compute()

    @property
    def job(self) -> Job:
        return self.records.job

    @property
    def entry(self) -> JobEntry:
        return self._editor.entry

    @property
    def step(self) -> str:
        return self._editor.step

    @property
    def editable(self) -> bool:
        return self._editor.editable

    @property
    def may_measure(self) -> bool:
        """The front desk may edit a job, but not its equipment or its readings."""
        return self.editable and self.lab.may("measure")

    @property
    def outcomes(self) -> list[Outcome] | None:
        """One for each thermometer, or none while the latest edit is being computed."""
        return self._computed[1] if self._computed and self._computed[0] == self._subject else None

    @property
    def edition(self) -> int | None:
        """The edition of the methods that its results follow; none for the current one."""
        return self._computed[1][0].job.edition if self._computed else None

    def save(self, job: Job, reason: str = "", sources: Sequence[SourceFile] = ()) -> None:
        if job_date(job) != job_date(self.job) and self.may_measure:
            job = self._with_equipment_of_its_date(job)
        self.records.save(job, reason, sources)

    def work_out(self, parent: QWidget, read: Callable[[Job], T]) -> T:
        """What `read` finds in the records for the job, off the window's thread.

        An instrument may add readings meanwhile. It is then read again, so that saving it loses none.
        """
        while True:
            job = self.job
            found = read_records(parent, partial(read, job))
            if job == self.job:
                return found

    def note_typed(self, key: str) -> None:
        """Remember that the user has just edited this dotted key."""
        self.typed_keys = [*(each for each in self.typed_keys if each != key), key]

    def change(self, reason: str = "", /, **changes: Any) -> None:
        self.save(self.job.changed(**changes), reason)

    def add_readings(
        self, readings: Sequence[Reading], sources: Sequence[SourceFile] = (), before: int | None = None
    ) -> None:
        held = self.job.readings
        at = len(held) if before is None else before
        self.save(self.job.changed(readings=(*held[:at], *readings, *held[at:])), sources=sources)

    def _with_equipment_of_its_date(self, job: Job) -> Job:
        """Copies from the register follow the job's date, unless someone has altered them for this job."""
        before, refreshed = self.job, self.lab.jobs.refreshed
        return self.records.look_up(lambda: refreshed(job) if refreshed(before) == before else job, job)

    @property
    def _subject(self) -> _Subject:
        return self.job, self.entry.certificate if self.entry.state in ("signing", "issued") else ""

    def _announce(self) -> None:
        self._compute()
        self.changed.emit()

    def _compute(self) -> None:
        if self.outcomes is None and not self._computing:
            self._computing, lab, subject = True, self.lab, self._subject
            task = Task(self, lambda _progress: (subject, _outcomes(lab, *subject)), self._take_outcomes)
            task.ended.connect(self._stop_computing)

    def _stop_computing(self) -> None:
        self._computing = False

    def _take_outcomes(self, computed: tuple[_Subject, list[Outcome]]) -> None:
        self._computed = computed
        self._compute()
        if self.outcomes is not None:
            self.computed.emit()
