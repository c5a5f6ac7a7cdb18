"""Baths, dry-wells and circulators. One driver serves them all, from a row of commands for each make."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from drivers.instruments.clock import Clock
from drivers.instruments.driver import NUMBER, Driver
from drivers.instruments.link import Link
from engine.problems import Problem

# A Fluke dry-well now and then sends 1000 °C in place of its temperature.
_FALSE_C = 1000.0
_TRIES = 3


@dataclass(frozen=True)
class Query:
    """A command, and the pattern of its reply. Lines that do not begin with `start` came unasked."""

    command: str
    reply: str = f"(?P<value>{NUMBER})"
    start: str = ""


@dataclass(frozen=True)
class BathCommands:
    """One make's commands. A temperature's reply has the group `value`, and may have `unit`, C or F."""

    temperature: Query
    set_point: Query
    write_set_point: Callable[[float], str]  # in the unit that the bath shows
    start: str = ""
    stop: str = ""
    is_running: Query | None = None  # the reply's `value` is 1 or 0
    identify: str = ""
    identity_is_like: str = "[A-Za-z]{3}"
    identify_twice: bool = False  # it does not answer the first query
    decode: Callable[[str], float] = float
    unit: Query | None = None  # the reply has the group `fahrenheit` only for °F
    acknowledgement: str = ""  # the pattern of its reply to a setting, if it gives one
    # Queries whose reply must match, each under the code of the problem that another reply means.
    conditions: Mapping[str, Query] = field(default_factory=dict)
    resolution_K: float = 0.01  # of the set point that it reports
    pause_s: float = 0.0  # before each command


class Bath(Driver):
    """It is driven only within `allowed_C`. Its echo, unasked readings and unit are left as they are."""

    def __init__(self, commands: BathCommands, link: Link, name: str, identity: str, clock: Clock) -> None:
        super().__init__(link, name, identity, clock)
        self._commands = commands
        self.identify, self.identity_is_like = commands.identify, commands.identity_is_like
        # Where the thermometers in it are safe. Until this is given, the bath cannot be driven at all.
        self.allowed_C: tuple[float, float] | None = None
        self._first_C: float | None = None
        self._driven = False
        if commands.pause_s:
            link.before_sending = lambda: clock.sleep(commands.pause_s)

    def _ask_identity(self) -> str:
        if not self.identify:
            self._read(self._commands.set_point)  # its form of reply must stand for an identity
        try:
            return super()._ask_identity()
        except Problem as problem:
            if not (self._commands.identify_twice and problem.code == "instruments.timeout"):
                raise
        return super()._ask_identity()

    def _ask(self, query: Query) -> re.Match[str]:
        return self._match(query.reply, self.link.ask(query.command, query.start and f"^{query.start}"))

    def _read(self, query: Query) -> tuple[float, bool]:
        """In °C, and whether the bath shows °F."""
        found, unit = self._ask(query), self._commands.unit
        if unit:
            fahrenheit = bool(self._ask(unit)["fahrenheit"])
        else:
            fahrenheit = found.groupdict().get("unit") in ("F", "f")
        value = self._commands.decode(found["value"])
        return (value - 32) / 1.8 if fahrenheit else value, fahrenheit

    def _is_running(self) -> bool | None:
        query = self._commands.is_running
        return None if query is None else bool(int(self._ask(query)["value"]))

    def _check_conditions(self) -> None:
        for code, query in self._commands.conditions.items():
            reply = self.link.ask(query.command)
            if not re.fullmatch(query.reply, reply):
                raise Problem(code, name=self.name, reply=reply)

    def temperature_C(self) -> float:
        """By its own sensor, in °C. Raises if the bath reports a fault, or has stopped while it is driven."""
        self._check_conditions()
        if self._driven and self._is_running() is False:
            raise Problem("instruments.bath_stopped", name=self.name)
        for _ in range(_TRIES):
            t_C, fahrenheit = self._read(self._commands.temperature)
            if _FALSE_C not in (round(t_C, 1), round(t_C * 1.8 + 32, 1) if fahrenheit else None):
                return t_C
        raise self.link.garbled(f"{t_C:g}")

    def allows(self, t_C: float) -> bool:
        """Whether the thermometers are safe at this temperature in °C."""
        return self.allowed_C is not None and self.allowed_C[0] <= t_C <= self.allowed_C[1]

    def drive_to(self, set_point_C: float) -> None:
        """Give it this set point in °C, read that back, and only then start it if it is stopped."""
        if not self.allows(set_point_C):
            raise Problem("instruments.bath_not_allowed", set_point=set_point_C)
        commands = self._commands
        self._check_conditions()
        before_C, fahrenheit = self._read(commands.set_point)
        if self._first_C is None:
            self._first_C = before_C
            # Going back is driving too, and the thermometers may still be in it.
            if self.allows(before_C):
                self._remember("set point", self._setting(before_C, fahrenheit))
        self._set(set_point_C, fahrenheit)
        if commands.start and not (running := self._is_running()):
            if running is False:
                self._remember("output", commands.stop)
            self._write(commands.start)
            if self._is_running() is False:
                raise Problem("instruments.not_taken", name=self.name, command=commands.start)
        self._driven = True

    def _setting(self, t_C: float, fahrenheit: bool) -> str:
        return self._commands.write_set_point(t_C * 1.8 + 32 if fahrenheit else t_C)

    def _write(self, command: str) -> None:
        if not self._commands.acknowledgement:
            self.link.send(command)
        elif not re.fullmatch(self._commands.acknowledgement, self.link.ask(command)):
            raise Problem("instruments.not_taken", name=self.name, command=command)

    def _set(self, set_point_C: float, fahrenheit: bool) -> None:
        command = self._setting(set_point_C, fahrenheit)
        self._write(command)
        if abs(self._read(self._commands.set_point)[0] - set_point_C) > 1.1 * self._commands.resolution_K:
            raise Problem("instruments.not_taken", name=self.name, command=command)

    def _restore(self, undo: list[str]) -> None:
        if self._commands.stop in undo:
            self._write(self._commands.stop)
        # The unit may have been changed at the panel, and 302 °F sent back as 302 °C would do harm.
        fahrenheit = self._read(self._commands.set_point)[1]
        if self._first_C is not None and self.allows(self._first_C):
            self._set(self._first_C, fahrenheit)

    def close(self) -> None:
        """Restore the set point and stop the bath, if it was found stopped."""
        super().close()
        if self._first_C is not None and not self.allows(self._first_C):
            raise Problem("instruments.bath_left", before=self._first_C)
