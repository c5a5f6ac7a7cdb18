"""What every driver does: identify its instrument, refuse what is no reading, and put settings back."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from drivers.instruments.clock import Clock
from drivers.instruments.link import Link
from drivers.instruments.ports import SerialSettings
from engine.problems import Message, Problem, message

# A whole number is not taken for a reading: it is likelier to be a status or the stump of one.
DECIMAL = r"[+-]?[0-9]*\.[0-9]+(?:[Ee][+-]?[0-9]{1,3})?"
NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]{1,3})?"

# No platinum thermometer comes near these. Meters send 9.9E37 for an open circuit.
_LARGEST = {"ohm": 1e5, "ratio": 1e4}
_POLL_S = 0.25
_STALE_AFTER_S = 120.0
_LONGEST_CLOSE_S = 4.0

Unit = Literal["ohm", "ratio"]


@dataclass(frozen=True)
class Request:
    """What a readout is asked to measure."""

    channel: int = 1
    current_mA: float = 1.0
    largest_ohm: float = 400.0  # for the instruments that are told their range
    reference: int | None = None  # the standard resistor's channel
    options: Mapping[str, str] = field(default_factory=dict)  # a command for each of `Instrument.options`


@dataclass(frozen=True)
class Measurement:
    """One reading, in ohms or as a ratio to the standard resistor."""

    value: float
    unit: Unit
    current_mA: float | None = None  # if the instrument says what it really used
    settings: tuple[Message, ...] = ()  # its filter, range and the like, for the record


class Driver:
    """The part that readouts, baths and ambient loggers share."""

    identify = "*IDN?"
    identity_is_like = "[A-Za-z]{3}"
    start_commands: tuple[str, ...] = ()
    end_commands: tuple[str, ...] = ()

    def __init__(self, link: Link, name: str, identity_pattern: str, clock: Clock) -> None:
        self.link = link
        self.name = name
        self.identity = ""
        self._identity_pattern = identity_pattern
        self._clock = clock
        self._undo: dict[str, str] = {}
        self._prepared: set[int] = set()
        self._started = False
        self._in_doubt = False  # whether it may have lost its settings

    def open(self) -> None:
        """Connect, or connect again to the very same instrument, which may have been off meanwhile."""
        self.link.open()
        self._prepared.clear()
        self._start()
        reply = self._ask_identity()
        if not (reply.isascii() and reply.isprintable()) and self.identify:
            raise self.link.garbled(reply)
        if not re.search(self._identity_pattern, reply, re.IGNORECASE):
            self.link.close()
            raise Problem("instruments.wrong_instrument", expected=self.name, found=reply)
        if self.identity not in ("", reply):
            self.link.close()
            raise Problem("instruments.other_instrument", before=self.identity, found=reply)
        self.identity = reply
        self.link.sync_exchange = (self.identify, reply) if self.identify else None

    def _ask_identity(self) -> str:
        return self.link.ask(self.identify, self.identity_is_like) if self.identify else self.name

    def _start(self) -> None:
        for command in self.start_commands:
            self.link.send(command)
        self._started, self._in_doubt = True, False

    def close(self) -> None:
        """Restore each setting that was changed. Raises, after closing, if that could not be done."""
        link = self.link
        link.checkpoint = lambda: None
        settings = link.settings
        link.settings = settings.changed(timeout_s=min(settings.timeout_s, _LONGEST_CLOSE_S))
        undo = list(reversed(self._undo.values()))
        try:
            if self.identity and self._started and not link.is_open and (undo or self.end_commands):
                self.open()
            if undo:
                self._restore(undo)
            if undo and link.sync_exchange:
                link.synchronise()  # a serial port cannot tell that its cable is out, but silence does
            for command in self.end_commands if link.is_open and self._started else ():
                link.send(command)
        except Problem:
            if self.identity:
                commands = [*undo, *self.end_commands]
                raise Problem("instruments.not_restored", name=self.name, commands=commands) from None
        finally:
            self._undo.clear()
            self._started = False
            link.settings = settings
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


@dataclass(frozen=True)
class Filter:
    """A readout's filter as it was found and as it is left: its seconds or its readings, 0 for none."""

    found: float = 0.0
    left: float = 0.0

    def record(self, size: Callable[[float], Message]) -> Message:
        """What was done about it. `size` gives the words for a size."""
        if self.left:
            return message("instruments.filter_waited_out", filter=size(self.left))
        if self.found:
            return message("instruments.filter_switched_off", filter=size(self.found))
        return message("instruments.filter_off")


def moving_average(count: float) -> Message:
    """The words for a filter that averages this many readings."""
    return message("instruments.moving_average", count=int(count))


class Readout(Driver, ABC):
    """A bridge, a thermometer readout or a multimeter."""

    _filter = Filter()

    def measure(self, request: Request) -> Measurement:
        """One reading that was completed after this call began and owes nothing to earlier ones."""
        try:
            # Few replies name their channel, so one stray line would shift every later reading by one.
            if self.link.sync_exchange:
                self.link.synchronise()
            if self._in_doubt:
                self._prepared.clear()
                self._start()
            if request.channel not in self._prepared:
                self._prepare(request)
                self._prepared.add(request.channel)
            measurement = self._measure(request)
        except Problem:
            self._in_doubt = True  # someone may have touched the front panel, or the power
            raise
        self.link.note_good_reading()
        if not 0 < measurement.value < _LARGEST[measurement.unit]:
            raise Problem("instruments.overload", channel=request.channel)
        return measurement

    def _prepare(self, request: Request) -> None:
        """Set what must be set once for a channel."""

    @abstractmethod
    def _measure(self, request: Request) -> Measurement: ...

    def _switch_filter_off(self, size: Callable[[], float], off: str, back_on: str) -> None:
        """`size` asks for the filter's size, 0 for none. `back_on` restores it, with `{size}` filled in."""
        found = left = size()
        if found:
            self._remember("filter", back_on.format(size=f"{found:g}"))
            self.link.send(off)
            left = size()  # a password or a locked panel may have kept it on
        self._filter = Filter(found=self._filter.found or found, left=left)

    def _wait(self, duration_s: float) -> None:
        self._clock.wait(duration_s, self.link.checkpoint)

    def _polls(self, channel: int) -> Iterator[float]:
        """The time waited so far, again and again, for an instrument that only tells its latest value."""
        start_s = self._clock.now_s()
        while (waited_s := self._clock.now_s() - start_s) < _STALE_AFTER_S:
            self.link.checkpoint()
            self._clock.sleep(_POLL_S)
            yield waited_s + _POLL_S
        raise Problem("instruments.stale", channel=channel, wait=_STALE_AFTER_S)


@dataclass(frozen=True)
class Ranges:
    """A multimeter's resistance ranges in Ω, smallest first, each with its test current in mA."""

    currents_mA: Mapping[int, float]
    overrange: float = 1.2

    def holding(self, largest_ohm: float) -> tuple[int, float]:
        """The smallest range that reads this resistance, and its current."""
        fitting = [each for each in self.currents_mA if largest_ohm <= each * self.overrange]
        range_ohm = min(fitting, default=max(self.currents_mA))
        return range_ohm, self.currents_mA[range_ohm]


D = TypeVar("D", bound=Driver, covariant=True)


@dataclass(frozen=True)
class Instrument(Generic[D]):
    """One entry of the table of instruments."""

    name: str
    driver: Callable[[Link, str, str, Clock], D]
    settings: SerialSettings
    identity: str  # a pattern that its identity must hold
    channels: tuple[int, ...] = (1,)
    references: tuple[int, ...] = ()  # where a standard resistor can be, if it is chosen remotely
    gives_ratio: bool = False
    # Who sets the current: the driver, to any value or to one of `currents_mA`; the operator; or the range.
    current: Literal["any", "listed", "operator", "range"] = "operator"
    currents_mA: tuple[float, ...] = ()
    ranges: Ranges | None = None
    filter_by_hand: bool = False  # it may filter its readings, and cannot be asked whether it does
    handshake_above_baud: int | None = None  # faster than this, it needs the DTR/DSR handshake
    # Settings that the laboratory chooses: for each, the commands and their meaning, the default first.
    options: Mapping[str, Mapping[str, Message]] = field(default_factory=dict)

    def at(self, address: str, settings: SerialSettings | None = None, clock: Clock | None = None) -> D:
        """Its driver, not yet opened."""
        link = Link(address, settings or self.settings)
        return self.driver(link, self.name, self.identity, clock or Clock())
