"""Taking a job's edits to the database. A server may go silent, so it is called off the window's thread."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Literal, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from engine.job import Job
from engine.problems import Problem
from gui.kit.tasks import Task
from laboratory.jobs.editing import Conflict
from laboratory.laboratory import Laboratory
from laboratory.storage.files import Source

T = TypeVar("T")
_RETRY_MS = 15_000
# How long the window waits for a server before it goes on without the answer.
_SAVING_S, _LOOKING_S = 0.3, 2.0


def _attempt(work: Callable[[], object]) -> Problem | None:
    try:
        work()
    except Problem as problem:
        return problem
    return None


class Sender(QObject):
    """One call is on its way at a time. Edits made meanwhile wait in the job's outbox on this computer."""

    changed = Signal()

    def __init__(self, lab: Laboratory, job_id: int, parent: QObject) -> None:
        super().__init__(parent)
        self.editor = lab.jobs.edit(job_id)
        self.trouble: Problem | None = None  # why the latest edit is not yet in the database
        self.busy = False
        self._on_server = lab.session.store.on_server
        self.job = self.editor.job  # as the pages have it; the editor's own may change on another thread
        self._looking = False
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self.retry)
        if self.pending:
            self.retry()

    @property
    def pending(self) -> bool:
        """Whether an edit is waiting on this computer for the database to take it."""
        return self.editor.pending

    def save(self, job: Job, reason: str, sources: Sequence[Source]) -> None:
        """Store an edit. What goes wrong is left in `trouble`, and is not raised."""
        if not self._on_server:
            self._call(partial(self.editor.save, job, reason, sources))
            return
        refusal = _attempt(partial(self.editor.queue, job, reason, sources, based_on=self.job))
        self.job = self.editor.job
        if self.pending and not self.busy:
            self._call(self.editor.flush)
        else:
            self.trouble = refusal or (self.trouble if self.pending else None)
            self.changed.emit()

    def retry(self) -> None:
        """Send what is in the outbox."""
        if not self.busy:
            self._call(self.editor.flush)

    def merge(self, side: Literal["mine", "theirs"]) -> None:
        """If a call is still on its way, the conflict stays on show, to be settled after it."""
        if not self.busy:
            self._call(partial(self.editor.resolve, side))

    def reload(self, patiently: bool = False) -> None:
        """What is not yet stored goes first."""
        if self.trouble:
            self.retry()
        elif not self.busy:
            self._call(self._reload_if_possible, _LOOKING_S if patiently else _SAVING_S)

    def remember_step(self, name: str) -> None:
        """Note where the job should reopen."""
        if not self._on_server:
            self.editor.set_step(name)
        elif not self.busy:
            Task(self, lambda _progress: self.editor.set_step(name), lambda _nothing: None)

    def look_up(self, read: Callable[[], T], otherwise: T) -> T:
        """For what a page can do without. A database that is down is told of when an edit is saved."""
        answers = [otherwise]
        if self.busy or self.trouble or self._looking:
            return otherwise
        if self._on_server:
            self._looking = True
            task = Task(self, lambda _progress: read(), answers.append, lambda _problem: None)
            task.ended.connect(self._looked)
            task.finish_within(_LOOKING_S)
        else:
            with suppress(Problem):
                answers.append(read())
        return answers[-1]

    def _looked(self) -> None:
        self._looking = False

    def _reload_if_possible(self) -> None:
        with suppress(Problem):
            self.editor.reload()

    def _call(self, work: Callable[[], object], patience_s: float = _SAVING_S) -> None:
        if not self._on_server:
            self._answered(_attempt(work))
            return
        self.busy = True
        task = Task(self, lambda _progress: _attempt(work), self._answered)
        task.ended.connect(self._ended)
        if not task.finish_within(patience_s):
            self.changed.emit()

    def _ended(self) -> None:
        self.busy = False

    def _answered(self, trouble: Problem | None) -> None:
        self.trouble = trouble
        self.job = self.editor.job
        if self.pending and not trouble:
            self._call(self.editor.flush)
            return
        if trouble and not isinstance(trouble, Conflict):
            self._retry.start()
        else:
            self._retry.stop()
        self.changed.emit()
