"""Handing readings from the journal to the job, and asking about those that a run left behind."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal

from drivers.acquisition.journal import Pending, pending_files, release
from engine.job import Job, Reading
from engine.problems import Problem
from gui.acquisition.question import QuestionBar
from reports.wording import _, describe


class UnkeptBar(QuestionBar):
    """Files go to the job strictly oldest first, since the order of readings is part of a result."""

    kept = Signal(object)  # the file of the samples behind them

    def __init__(
        self, job: Callable[[], Job], keep: Callable[[Sequence[Reading]], None], folder: Path
    ) -> None:
        super().__init__()
        self._job, self._keep, self._folder = job, keep, folder
        self._running = False

    def hand_over(self, running: bool) -> None:
        """Give the job each finished step. One that was cut short waits for the user's word."""
        self._running = running
        self.clear()
        for path in pending_files(self._folder):
            try:
                pending = Pending.load(path)
            except Problem as problem:
                self.ask(describe(problem), {_("Set aside"): partial(self._settle, path)}, "bad")
                return
            if not pending.complete:
                if not running:
                    self._offer(pending)
                return
            if not self._give(pending):
                return

    def _offer(self, pending: Pending) -> None:
        if not pending.lacking_from(self._job()):
            self._give_and_go_on(pending)
            return
        text = _(
            "A sequence at {point:point} was cut short. Its readings ({count}) are on disk, but not in the "
            "job.",
            point=pending.readings[0].point,
            count=len(pending.readings),
        )
        choices: dict[str, Callable[[], object]] = {
            _("Add to the job"): partial(self._give_and_go_on, pending),
            _("Set aside"): lambda: self._settle(pending.path),
        }
        self.ask(text, choices, "caution")

    def _give(self, pending: Pending) -> bool:
        try:
            # Even with none to add: a job may hold them from a try at which it could not store them.
            self._keep(pending.lacking_from(self._job()))
            release(pending.path)
        except Problem as problem:
            text = _(
                "The readings are safe on disk, but the job could not take them. {reason}", reason=problem
            )
            self.ask(text, {_("Try again"): partial(self._give_and_go_on, pending)}, "bad")
            return False
        self.kept.emit(pending.samples_file)
        return True

    def _give_and_go_on(self, pending: Pending) -> None:
        if self._give(pending):
            self.hand_over(self._running)

    def _settle(self, path: Path) -> None:
        try:
            release(path)
        except Problem as problem:
            self.ask(describe(problem), {_("Try again"): lambda: self._settle(path)}, "bad")
        else:
            self.hand_over(self._running)
