"""Fluke and Hart thermometer readouts. All but the 1560 tell only their latest value, which may be old."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import ClassVar

from drivers.instruments.driver import DECIMAL, NUMBER, Measurement, Readout, Request, moving_average
from engine.problems import Message, Problem, message

_TEMPERATURE_UNITS = ("C", "F", "K")
_OHMS_PER = {"O": 1, "KO": 1000}


class SuperThermometer(Readout):
    """The 1594A and 1595A. The operator enables the channels and sets their current and resistor."""

    def _fetch(self, channel: int) -> re.Match[str]:
        # Trailing zeros are dropped, so here a value may have no point.
        pattern = (
            rf"(?P<value>{DECIMAL}|[+-]?\d+),(?P<unit>[CFKOR]),{channel},(?P<time>[\d-]{{10}} [\d:]{{8}})"
        )
        return self._match(pattern, self.link.ask(f"FETC? {channel}"))

    def _prepare(self, request: Request) -> None:
        channel = request.channel
        if self._fetch(channel)["unit"] in _TEMPERATURE_UNITS:
            self._remember(f"type {channel}", f"CALC{channel}:TYPE TEMP")
            self.link.send(f"CALC{channel}:TYPE RES")
        self._switch_filter_off(self._averaged, off="SENS:AVER2 OFF", back_on="SENS:AVER2 ON")

    def _averaged(self) -> float:
        is_on = self._query("SENS:AVER2?", "[01]") == "1"
        return int(self._query("SENS:AVER2:COUN?", r"\d{1,3}")) if is_on else 0

    def _next(self, channel: int, old: re.Match[str]) -> re.Match[str]:
        fetched = (self._fetch(channel) for _waited_s in self._polls(channel))
        return next(each for each in fetched if each["time"] != old["time"])

    def _measure(self, request: Request) -> Measurement:
        latest = self._fetch(request.channel)
        for _ in range(int(self._filter.left) or 1):
            latest = self._next(request.channel, latest)
        if latest["unit"] in _TEMPERATURE_UNITS:
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        if (status := int(self._query("STAT:QUES:COND?", r"\d{1,5}"))) != 0:
            raise Problem("instruments.questionable", channel=request.channel, status=status)
        return Measurement(
            float(latest["value"]),
            "ratio" if latest["unit"] == "R" else "ohm",
            settings=(self._filter.record(moving_average),),
        )


def _time_constant(seconds: float) -> Message:
    return message("instruments.time_constant", seconds=seconds)


class Tweener(Readout):
    """The 1504, and most of the 1502A. Their echo and unasked readings are passed over, not switched off."""

    # Nothing marks a reading as new. One is, once it differs or has stood for this long.
    _RENEWED_S = 3.0
    # After so many time constants, less than 1 % of a value is left in an exponential filter.
    _TIME_CONSTANTS = 5

    def _fetch(self) -> re.Match[str]:
        pattern = rf"t: *(?P<value>{DECIMAL}) +(?P<unit>[CFKO])( +[\d:]{{8}})?"
        return self._match(pattern, self.link.ask("T", "^t:"))

    def _setting(self, name: str) -> float:
        """The form of this reply is not documented, so its label and its unit are optional."""
        pattern = rf"(?i)^(?:{name}[a-z]* *[:=]? *)?(?:(?P<value>{NUMBER}) *[a-z]*|off?)$"
        return float(self._match(pattern, self.link.ask(name, pattern))["value"] or 0)

    def _prepare(self, request: Request) -> None:
        if (unit := self._fetch()["unit"]) != "O":
            self._remember("unit", f"U={unit}")
            self.link.send("U=O")
        self._switch_filter_off(lambda: self._setting("FI"), off="FI=0", back_on="FI={size}")

    def _measure(self, request: Request) -> Measurement:
        self._wait(self._TIME_CONSTANTS * self._filter.left)
        latest = old = self._fetch()
        for waited_s in self._polls(request.channel):
            latest = self._fetch()
            if latest["value"] != old["value"] or waited_s >= self._RENEWED_S:
                break
        if latest["unit"] != "O":
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        return Measurement(float(latest["value"]), "ohm", settings=(self._filter.record(_time_constant),))


class Tweener1502(Tweener):
    """The 1502A, whose current is 1 or 0.5 mA."""

    def _measure(self, request: Request) -> Measurement:
        if (present_mA := self._setting("CU")) != request.current_mA:
            self._remember("current", _current_command(present_mA))
            self.link.send(_current_command(request.current_mA))
            if self._setting("CU") != request.current_mA:
                command = _current_command(request.current_mA)
                raise Problem("instruments.not_taken", name=self.name, command=command)
            self._wait(self._RENEWED_S)  # the value under way was begun at the former current
        return replace(super()._measure(request), current_mA=request.current_mA)


def _current_command(current_mA: float) -> str:
    return "CU=" + f"{current_mA:g}".lstrip("0")


class ChubE4(Readout):
    """The 1529. Only its stamped reply says both whether a value is new and whether it is in kilohms."""

    # Its range for thermometers of more than 400 Ω shows kilohms, and has a far smaller current.
    _CURRENTS_MA: ClassVar = {"O": 1.0, "KO": 0.01}

    def _prepare(self, request: Request) -> None:
        if self._query("FORM:STAM?", "[01]") == "0":
            self._remember("stamp", "FORM:STAM OFF")
            self.link.send("FORM:STAM ON")
        self._switch_filter_off(self._averaged, off="SENS:AVER:COUN 1", back_on="SENS:AVER:COUN {size}")

    def _averaged(self) -> float:
        count = int(self._query("SENS:AVER:COUN?", r"\d{1,2}"))
        return count if count > 1 else 0

    def _fetch(self, channel: int) -> re.Match[str]:
        pattern = rf"(?P<new>[01]),{channel}, *(?P<value>{DECIMAL}|\.+),(?P<unit>\w+)(,\d+){{6}}"
        return self._match(pattern, self.link.ask(f"FETC? {channel}"))

    def _measure(self, request: Request) -> Measurement:
        # "New" only means not yet fetched, so the first may date from before a change of bath.
        latest = self._fetch(request.channel)
        for _ in range(int(self._filter.left) or 1):
            fetched = (self._fetch(request.channel) for _waited_s in self._polls(request.channel))
            latest = next(each for each in fetched if each["new"] == "1")
        if not latest["value"].strip("."):
            raise Problem("instruments.overload", channel=request.channel)
        if (unit := latest["unit"].upper()) not in _OHMS_PER:
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        return Measurement(
            float(Decimal(latest["value"]) * _OHMS_PER[unit]),
            "ohm",
            current_mA=self._CURRENTS_MA[unit],
            settings=(self._filter.record(moving_average),),
        )


class BlackStack(Readout):
    """The 1560. Its reply has no unit, so the channel's conversion is asked for with every reading."""

    def _conversion(self, channel: int) -> str:
        return self._query(f"CALC{channel}:CONV:NAME?", r"[A-Z][\w-]*")

    def _prepare(self, request: Request) -> None:
        channel = request.channel
        if (conversion := self._conversion(channel)) != "RES":
            self._remember(f"conversion {channel}", f"CALC{channel}:CONV:NAME {conversion}")
            self.link.send(f"CALC{channel}:CONV:NAME RES")

    def _measure(self, request: Request) -> Measurement:
        value = self._query(f"MEAS? (@{request.channel})", DECIMAL)
        if (conversion := self._conversion(request.channel)) != "RES":
            raise Problem("instruments.not_resistance", channel=request.channel, unit=conversion)
        return Measurement(float(value), "ohm")
