"""What every driver does: identify its instrument, refuse what is no reading, and put settings back."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from drivers.instruments.clock import Clock
from drivers.instruments.link import Line, Link
from engine.problems import Problem

# A whole number is not taken for a reading: it is likelier to be a status or the stump of one.
DECIMAL = r"[+-]?[0-9]*\.[0-9]+(?:[Ee][+-]?[0-9]{1,3})?"

# No platinum thermometer comes near these. Meters send 9.9E37 for an open circuit.
_LARGEST = {"ohm": 1e5, "ratio": 1e4}
_POLL_S = 0.25
_STALE_AFTER_S = 120.0
_LONGEST_FAREWELL_S = 4.0

Unit = Literal["ohm", "ratio"]


@dataclass(frozen=True)
class Request:
    channel: int = 1
    current_mA: float = 1.0
    largest_ohm: float = 400.0  # for the instruments that are told their range
    reference: int | None = None  # the standard resistor's channel


@dataclass(frozen=True)
class Measurement:
    value: float
    unit: Unit
    current_mA: float | None = None  # if the instrument says what it really used


class Driver:
    identify = "*IDN?"
    identity_is_like = "[A-Za-z]{3}"
    greeting: tuple[str, ...] = ()
    farewell: tuple[str, ...] = ()

    def __init__(self, link: Link, name: str, identity_pattern: str, clock: Clock) -> None:
        self.link = link
        self.name = name
        self.identity = ""
        self._identity_pattern = identity_pattern
        self._clock = clock
        self._undo: dict[str, str] = {}
        self._prepared: set[int] = set()
        self._greeted = False
        self._in_doubt = False  # whether it may have lost its settings

    def open(self) -> None:
        """Connect, or connect again to the very same instrument, which may have been off meanwhile."""
        self.link.open()
        self._prepared.clear()
        self._greet()
        reply = self.link.ask(self.identify, self.identity_is_like) if self.identify else self.name
        if not (reply.isascii() and reply.isprintable()) and self.identify:
            raise self.link.garbled(reply)
        if not re.search(self._identity_pattern, reply, re.IGNORECASE):
            self.link.close()
            raise Problem("instruments.wrong_instrument", expected=self.name, found=reply)
        if self.identity not in ("", reply):
            self.link.close()
            raise Problem("instruments.other_instrument", before=self.identity, found=reply)
        self.identity = reply
        self.link.landmark = (self.identify, reply) if self.identify else None

    def _greet(self) -> None:
        for command in self.greeting:
            self.link.send(command)
        self._greeted, self._in_doubt = True, False

    def close(self) -> None:
        """Put back each setting that was changed. Raises, after closing, if that could not be done."""
        link = self.link
        link.checkpoint = lambda: None
        line, link.line = (
            link.line,
            link.line.changed(timeout_s=min(link.line.timeout_s, _LONGEST_FAREWELL_S)),
        )
        undo = list(reversed(self._undo.values()))
        try:
            if self.identity and not link.is_open and (undo or self.farewell):
                self.open()
            if undo:
                self._restore(undo)
                link.get_in_step()  # a serial port cannot tell that its cable is out, but silence does
            for command in self.farewell if link.is_open and self._greeted else ():
                link.send(command)
        except Problem:
            if self.identity:
                commands = [*undo, *self.farewell]
                raise Problem("instruments.not_restored", name=self.name, commands=commands) from None
        finally:
            self._undo.clear()
            link.line = line
            link.close()

    def _restore(self, undo: list[str]) -> None:
        for command in undo:
            self.link.send(command)

    def _remember(self, setting: str, undo: str) -> None:
        """Call before a change. Only the first counts, since later ones would see our own value."""
        self._undo.setdefault(setting, undo)

    def _match(self, pattern: str, reply: str) -> re.Match[str]:
        found = re.fullmatch(pattern, reply, re.ASCII)
        if found is None:
            raise self.link.garbled(reply)
        return found

    def _query(self, command: str, pattern: str) -> str:
        return self._match(pattern, self.link.ask(command))[0]


class Readout(Driver, ABC):
    def measure(self, request: Request) -> Measurement:
        """One reading that was completed after this call began, or a `Problem`."""
        try:
            # Few replies name their channel, so one stray line would shift every later reading by one.
            if self.link.landmark:
                self.link.get_in_step()
            if self._in_doubt:
                self._prepared.clear()
                self._greet()
            if request.channel not in self._prepared:
                self._prepare(request.channel)
                self._prepared.add(request.channel)
            measurement = self._measure(request)
        except Problem:
            self._in_doubt = True  # someone may have touched the front panel, or the power
            raise
        self.link.note_good_reading()
        if not 0 < measurement.value < _LARGEST[measurement.unit]:
            raise Problem("instruments.overload", channel=request.channel)
        return measurement

    def _prepare(self, channel: int) -> None:
        """Set what must be set once for a channel."""

    @abstractmethod
    def _measure(self, request: Request) -> Measurement: ...

    def _polls(self, channel: int) -> Iterator[float]:
        """The time waited so far, again and again, for an instrument that only tells its latest value."""
        start_s = self._clock.now_s()
        while (waited_s := self._clock.now_s() - start_s) < _STALE_AFTER_S:
            self.link.checkpoint()
            self._clock.sleep(_POLL_S)
            yield waited_s + _POLL_S
        raise Problem("instruments.stale", channel=channel, wait=_STALE_AFTER_S)


D = TypeVar("D", bound=Driver, covariant=True)


@dataclass(frozen=True)
class Instrument(Generic[D]):
    """One entry of the table of instruments."""

    name: str
    driver: Callable[[Link, str, str, Clock], D]
    line: Line
    identity: str  # a pattern that its answer to "who are you" must hold
    channels: tuple[int, ...] = (1,)
    references: tuple[int, ...] = ()  # where a standard resistor can be, if it is chosen remotely
    # Who sets the current: the driver, to any value or only to 1 and √2 mA; the operator; or nobody.
    current: Literal["any", "root2", "operator", "fixed"] = "operator"

    def at(self, address: str, line: Line | None = None, clock: Clock | None = None) -> D:
        """Its driver, not yet opened."""
        return self.driver(Link(address, line or self.line), self.name, self.identity, clock or Clock())
