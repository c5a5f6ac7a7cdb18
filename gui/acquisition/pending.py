"""Giving the job what the journal holds, and asking about readings that a run left behind."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal

from drivers.acquisition.journal import load_pending, pending_files, release
from drivers.acquisition.results import StepResult
from engine.job import Job
from engine.problems import Problem
from gui.acquisition.question import QuestionBar
from reports.wording import _, describe


class PendingBar(QuestionBar):
    """Files go to the job strictly oldest first, since the order of readings is part of a result."""

    saved = Signal(object)  # the file of the samples behind them

    def __init__(self, job: Callable[[], Job], save: Callable[[Job], None], folder: Path) -> None:
        super().__init__()
        self._job, self._save, self._folder = job, save, folder
        self._running = False

    def hand_over(self, running: bool) -> None:
        """Give the job each finished step. The user decides about one that was cut short."""
        self._running = running
        self.clear()
        for path in pending_files(self._folder):
            try:
                result = load_pending(path)
            except Problem as problem:
                self.ask(describe(problem), {_("Discard"): partial(self._discard, path)}, "bad")
                return
            if not result.complete:
                if not running:
                    self._offer(path, result)
                return
            if not self._give(path, result):
                return

    def _offer(self, path: Path, result: StepResult) -> None:
        if result.added_to(self._job()).readings == self._job().readings:
            self._give_and_continue(path, result)
            return
        text = _(
            "A sequence at {point:point} was cut short. Its readings ({count}) are on disk, but not in the "
            "job.",
            point=result.readings[0].point,
            count=len(result.readings),
        )
        choices: dict[str, Callable[[], object]] = {
            _("Add to the job"): partial(self._give_and_continue, path, result),
            _("Discard"): partial(self._discard, path),
        }
        self.ask(text, choices, "caution")

    def _give(self, path: Path, result: StepResult) -> bool:
        try:
            # Even with nothing to add: a job may hold it from a try at which it could not be stored.
            self._save(result.added_to(self._job()))
            release(path)
        except Problem as problem:
            text = _(
                "The readings are safe on disk, but could not be added to the job. {reason}", reason=problem
            )
            self.ask(text, {_("Try again"): partial(self._give_and_continue, path, result)}, "bad")
            return False
        self.saved.emit(path.with_suffix(".csv"))
        return True

    def _give_and_continue(self, path: Path, result: StepResult) -> None:
        if self._give(path, result):
            self.hand_over(self._running)

    def _discard(self, path: Path) -> None:
        try:
            release(path)
        except Problem as problem:
            self.ask(describe(problem), {_("Try again"): partial(self._discard, path)}, "bad")
        else:
            self.hand_over(self._running)
