"""Work done off the window's thread, with progress and a way to cancel it."""

import gc
import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from engine.problems import Problem
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.theme import MARGIN
from reports.wording import _

T = TypeVar("T")
PROMPT_S = 0.1  # for which a page waits for its list, so that a prompt one shows with no flicker
_QUIET_MS = 400  # quicker work shows no dialog
_POLL_MS = 15
_COLLECT_MS = 1000
_STEPS = 1000


def collect_garbage_here(owner: QObject) -> None:
    """Python's own collector runs on any thread, and a plot or a dialog freed by a worker crashes Qt."""

    def collect() -> None:
        counts = zip(gc.get_count(), gc.get_threshold(), strict=True)
        due = [generation for generation, (count, threshold) in enumerate(counts) if count > threshold]
        if due:
            gc.collect(due[-1])

    gc.disable()
    timer = QTimer(owner, interval=_COLLECT_MS)
    timer.timeout.connect(collect)
    timer.start()


class Cancelled(Exception):
    """Raised inside the work, at its next report of progress."""


class Progress:
    """What the work calls as it goes. It holds no Qt object, so any thread may keep or drop it."""

    def __init__(self) -> None:
        self.fraction: float | None = None
        self.cancelled = False

    def __call__(self, done: float, total: float = 1.0) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction = min(done / total, 1.0) if total else None


class _Worker(threading.Thread, Generic[T]):
    value: T

    def __init__(self, work: Callable[[Progress], T]) -> None:
        super().__init__(daemon=True)
        self._work = work
        self.progress = Progress()
        self.error: BaseException | None = None
        self.start()

    def run(self) -> None:
        try:
            self.value = self._work(self.progress)
        except BaseException as error:
            self.error = error

    def outcome(self) -> T:
        if self.error:
            raise self.error
        return self.value


def finish_work() -> None:
    """Block until no work is running, and so none has a file open."""
    for thread in threading.enumerate():
        if isinstance(thread, _Worker):
            thread.join()


class Task(QObject):
    """Starts at once. The window asks after the work on a timer, so nothing reaches a page that is gone."""

    progressed = Signal(float)
    ended = Signal()

    def __init__(
        self,
        parent: QObject,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        failed: Callable[[Problem], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.running = True
        self._done: Callable[[Any], object] = done
        self._failed = failed
        self._worker: _Worker[Any] = _Worker(work)
        progress = self._worker.progress
        self.destroyed.connect(lambda: setattr(progress, "cancelled", True))
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        self._timer.start()

    def cancel(self) -> None:
        self._worker.progress.cancelled = True
        if self.running:
            self._end()

    def finish_within(self, seconds: float) -> bool:
        """Hold the window for so long at most. True if the work ended, and its outcome was handed over."""
        self._worker.join(seconds)
        self._poll()
        return not self.running

    def _end(self) -> None:
        self.running = False
        self._timer.stop()
        self.ended.emit()
        self.deleteLater()

    def _poll(self) -> None:
        if self._worker.is_alive():
            if self._worker.progress.fraction is not None:
                self.progressed.emit(self._worker.progress.fraction)
            return
        self._end()
        try:
            value = self._worker.outcome()
        except Problem as problem:
            if self._failed is None:
                raise
            self._failed(problem)
        else:
            self._done(value)


class Reader(QObject):
    """Reads a page's records off the window's thread. A new reading replaces one that is under way."""

    def __init__(self, parent: QObject, failed: Callable[[Problem], object]) -> None:
        super().__init__(parent)
        self._failed = failed
        self._task: Task | None = None

    @property
    def running(self) -> bool:
        """Whether an answer is still to come."""
        return bool(self._task and self._task.running)

    def start(self, work: Callable[[], T], done: Callable[[T], object]) -> Task:
        """For what is slow, or of which the user needs nothing at once."""
        self.cancel()
        self._task = task = Task(self, lambda _progress: work(), done, self._failed)
        return task

    def read(self, work: Callable[[], T], done: Callable[[T], object]) -> Task:
        """A prompt answer is handed over before this returns. A slow one does not hold the window."""
        task = self.start(work, done)
        task.finish_within(PROMPT_S)
        return task

    def cancel(self) -> None:
        """Drop the answer that is still to come, if any."""
        if self._task:
            self._task.cancel()


def _show_fraction(bar: QProgressBar, fraction: float | None) -> None:
    bar.setRange(0, 0 if fraction is None else _STEPS)
    bar.setValue(round(_STEPS * (fraction or 0)))


class TaskBar(QWidget):
    """A task's progress within a page. It takes no room while there is none."""

    def __init__(self) -> None:
        super().__init__()
        self._task: Task | None = None
        self._title = label(role="muted", wrap=False)
        self.bar = QProgressBar(textVisible=False)
        self.cancel_button = button(_("Cancel"), self._cancel)
        self.setLayout(row(self._title, (self.bar, 1), self.cancel_button, gap=12))
        self.hide()

    def follow(self, task: Task, title: str, cancellable: bool = True) -> None:
        self._task = task
        self._title.setText(title)
        self.cancel_button.setVisible(cancellable)
        _show_fraction(self.bar, None)
        task.progressed.connect(self._progress)
        task.ended.connect(self._ended)
        self.setVisible(task.running)

    def _cancel(self) -> None:
        if self._task:
            self._task.cancel()

    def _progress(self, fraction: float) -> None:
        _show_fraction(self.bar, fraction)

    def _ended(self) -> None:
        self.setVisible(bool(self._task and self._task.running))


class _Waiting(QDialog):
    def __init__(self, parent: QWidget | None, title: str, progress: Progress, cancellable: bool) -> None:
        super().__init__(parent)
        self._progress = progress
        self._cancellable = cancellable
        self.setWindowTitle("SPRTcal")
        self.setWindowFlag(Qt.WindowType.WindowCloseButtonHint, cancellable)
        self.setModal(True)
        self.setMinimumWidth(400)
        self.bar = QProgressBar(textVisible=False)
        layout = column(label(title), self.bar)
        if cancellable:
            layout.addLayout(row(STRETCH, button(_("Cancel"), self.reject)))
        layout.setContentsMargins(MARGIN, MARGIN, MARGIN, MARGIN)
        self.setLayout(layout)

    def reject(self) -> None:
        """The dialog stays until the work has stopped."""
        self._progress.cancelled = self._cancellable


def wait_for(
    parent: QWidget | None, title: str, work: Callable[[Progress], T], *, cancellable: bool = False
) -> T:
    """Return the work's value, or raise what it raised, while the window goes on painting."""
    worker = _Worker(work)
    worker.join(_POLL_MS / 1000)
    loop = QEventLoop()
    timer = QTimer(interval=_POLL_MS)
    timer.timeout.connect(loop.quit)
    timer.start()
    for _poll in range(_QUIET_MS // _POLL_MS):
        if worker.is_alive():
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if worker.is_alive():
        dialog = _Waiting(parent, title, worker.progress, cancellable)
        dialog.show()
        while worker.is_alive():
            _show_fraction(dialog.bar, worker.progress.fraction)
            if loop.exec():  # the application is quitting, and runs no more loops
                worker.join()
        dialog.hide()
        dialog.deleteLater()
    timer.stop()
    return worker.outcome()


def read_records(parent: QWidget | None, work: Callable[[], T]) -> T:
    """`wait_for`, for records without which a dialog or a tab cannot be built."""
    return wait_for(parent, _("Reading the records…"), lambda _progress: work())
