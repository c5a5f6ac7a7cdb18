"""The two-way talk between a run, on its own thread, and the person at the window."""

import queue
import threading
from dataclasses import dataclass
from pathlib import Path

from drivers.acquisition.journal import Sample
from drivers.acquisition.stability import Statistics
from engine.problems import Message, Problem

_MOST_WAITING = 1000


class Cancelled(Exception):
    pass


@dataclass(frozen=True)
class Sampled:
    """It is on disk already. No `statistics` means a single reading in a sequence over channels."""

    sample: Sample
    statistics: Statistics | None


@dataclass(frozen=True)
class Doing:
    message: Message
    settling: bool = False


@dataclass(frozen=True)
class Noted:
    message: Message
    is_fault: bool = False


@dataclass(frozen=True)
class Asked:
    """The choices are codes too."""

    message: Message
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Interrupted:
    """No `problem` means that the trouble is over."""

    problem: Problem | None


@dataclass(frozen=True)
class Identified:
    identity: str


@dataclass(frozen=True)
class Logging:
    path: Path


@dataclass(frozen=True)
class Taken:
    """A step is finished, and its readings are in this pending file."""

    path: Path


@dataclass(frozen=True)
class Ended:
    problems: tuple[Problem, ...]
    cancelled: bool


Event = Sampled | Doing | Noted | Asked | Interrupted | Identified | Logging | Taken | Ended


class Operator:
    def __init__(self) -> None:
        self._events: queue.SimpleQueue[Event] = queue.SimpleQueue()
        self._changed = threading.Condition()
        self._cancelled = self._paused = self._retry = self._satisfied = False
        self._answer: str | None = None

    # At the window.

    def events(self) -> list[Event]:
        return [self._events.get() for _ in range(self._events.qsize())]

    def cancel(self) -> None:
        self._set(_cancelled=True)

    def pause(self, paused: bool) -> None:
        self._set(_paused=paused)

    def answer(self, choice: str) -> None:
        self._set(_answer=choice)

    def retry_now(self) -> None:
        self._set(_retry=True)

    def accept_as_stable(self) -> None:
        self._set(_satisfied=True)

    def _set(self, **values: object) -> None:
        with self._changed:
            vars(self).update(values)
            self._changed.notify_all()

    # In the run.

    def tell(self, event: Event) -> None:
        # A window that falls behind misses only the sight of some samples.
        if not isinstance(event, Sampled) or self._events.qsize() < _MOST_WAITING:
            self._events.put(event)

    def stop_if_cancelled(self) -> None:
        if self._cancelled:
            raise Cancelled

    def wait_while_paused(self) -> bool:
        """Whether there was a pause."""
        with self._changed:
            paused = self._paused
            self._changed.wait_for(lambda: self._cancelled or not self._paused)
        self.stop_if_cancelled()
        return paused

    def ask(self, question: Message, choices: tuple[str, ...] = ("instruments.continue",)) -> str:
        self._set(_answer=None)
        self.tell(Asked(question, choices))
        with self._changed:
            self._changed.wait_for(lambda: self._cancelled or self._answer in choices)
        self.stop_if_cancelled()
        return self._answer or ""

    def wait_to_retry(self, longest_s: float) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._cancelled or self._retry, longest_s)
            self._retry = False
        self.stop_if_cancelled()

    def was_satisfied(self) -> bool:
        """Whether the operator has said "stable enough" since this was last asked."""
        with self._changed:
            satisfied, self._satisfied = self._satisfied, False
        return satisfied
