"""The exchange between a run, on its own thread, and the person at the window."""

import queue
import threading
from dataclasses import dataclass
from pathlib import Path

from drivers.acquisition.journal import Sample
from drivers.acquisition.stability import Statistics
from engine.problems import Message, Problem

_MOST_WAITING = 1000


class Cancelled(Exception):
    """The operator has stopped the run."""


@dataclass(frozen=True)
class NewSample:
    """It is on disk already. No `statistics` means a single reading in a sequence over channels."""

    sample: Sample
    statistics: Statistics | None


@dataclass(frozen=True)
class Status:
    """What the run is doing. While it is `settling`, the operator may accept the reading as stable."""

    message: Message
    settling: bool = False


@dataclass(frozen=True)
class Note:
    """Something for the run's list of events."""

    message: Message
    is_fault: bool = False


@dataclass(frozen=True)
class Question:
    """The run waits for one of these choices, which are message codes. With a `unit`, for a number too."""

    message: Message
    choices: tuple[str, ...]
    unit: str | None = None


@dataclass(frozen=True)
class Configured:
    """How the readout is set for one thermometer, in words."""

    thermometer: str | Message
    settings: str


@dataclass(frozen=True)
class Commissioned:
    """The outcome of a commissioning check. `report` has its figures and all the traffic."""

    passed: bool
    summary: str
    report: str


@dataclass(frozen=True)
class Interrupted:
    """No `problem` means that the trouble is over."""

    problem: Problem | None


@dataclass(frozen=True)
class Identified:
    """The readout has answered."""

    identity: str


@dataclass(frozen=True)
class Logging:
    """A long log is being written to this file."""

    path: Path


@dataclass(frozen=True)
class StepFinished:
    """A step is finished, and its readings are in this pending file."""

    path: Path


@dataclass(frozen=True)
class Ended:
    """The last event of every run."""

    problems: tuple[Problem, ...]
    cancelled: bool


Event = (
    NewSample
    | Status
    | Note
    | Question
    | Configured
    | Commissioned
    | Interrupted
    | Identified
    | Logging
    | StepFinished
    | Ended
)


class Operator:
    """Carries events from the run to the window, and answers back."""

    def __init__(self) -> None:
        self._events: queue.SimpleQueue[Event] = queue.SimpleQueue()
        self._changed = threading.Condition()
        self._cancelled = self._paused = self._retry = self._accepted = False
        self._answer: str | float | None = None

    # At the window.

    def events(self) -> list[Event]:
        """Those that have come since the last call."""
        return [self._events.get() for _ in range(self._events.qsize())]

    def cancel(self) -> None:
        """Stop the run at its next wait."""
        self._set(_cancelled=True)

    def pause(self, paused: bool) -> None:
        """Pause before the next reading, or resume."""
        self._set(_paused=paused)

    def answer(self, choice: str | float) -> None:
        """Answer the open question."""
        self._set(_answer=choice)

    def retry_now(self) -> None:
        """After an interruption, try again without waiting."""
        self._set(_retry=True)

    def accept_as_stable(self) -> None:
        """End the present settling, whatever the limits say."""
        self._set(_accepted=True)

    def _set(self, **values: object) -> None:
        with self._changed:
            vars(self).update(values)
            self._changed.notify_all()

    # In the run.

    def tell(self, event: Event) -> None:
        """Send an event to the window."""
        # A window that falls behind misses only the sight of some samples.
        if not isinstance(event, NewSample) or self._events.qsize() < _MOST_WAITING:
            self._events.put(event)

    def stop_if_cancelled(self) -> None:
        """Raise `Cancelled` if the operator has stopped the run."""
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
        """Wait for one of the choices."""
        return str(self._ask(Question(question, choices)))

    def ask_number(self, question: Message, unit: str, instead: str = "") -> float | None:
        """Wait for a number in this unit. None means that the choice `instead` was taken."""
        answer = self._ask(Question(question, (instead,) if instead else (), unit))
        return answer if isinstance(answer, float) else None

    def _ask(self, question: Question) -> str | float | None:
        def answered() -> bool:
            is_number = question.unit is not None and isinstance(self._answer, float)
            return self._cancelled or is_number or self._answer in question.choices

        self._set(_answer=None)
        self.tell(question)
        with self._changed:
            self._changed.wait_for(answered)
        self.stop_if_cancelled()
        return self._answer

    def wait_to_retry(self, longest_s: float) -> None:
        """Wait this many seconds, or until the operator asks for another try."""
        with self._changed:
            self._changed.wait_for(lambda: self._cancelled or self._retry, longest_s)
            self._retry = False
        self.stop_if_cancelled()

    def accepted_as_stable(self) -> bool:
        """Whether the operator has said "stable enough" since this was last asked."""
        with self._changed:
            accepted, self._accepted = self._accepted, False
        return accepted
