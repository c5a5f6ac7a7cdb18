"""Fluke and Hart thermometer readouts. All but the 1560 tell only their latest value, which may be old."""

import re
from decimal import Decimal

from drivers.instruments.driver import DECIMAL, Measurement, Readout, Request
from engine.problems import Problem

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

    def _prepare(self, channel: int) -> None:
        if self._fetch(channel)["unit"] in _TEMPERATURE_UNITS:
            self._remember(f"type {channel}", f"CALC{channel}:TYPE TEMP")
            self.link.send(f"CALC{channel}:TYPE RES")

    def _measure(self, request: Request) -> Measurement:
        latest = old = self._fetch(request.channel)
        for _waited_s in self._polls(request.channel):
            latest = self._fetch(request.channel)
            if latest["time"] != old["time"]:
                break
        if latest["unit"] in _TEMPERATURE_UNITS:
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        if (status := int(self._query("STAT:QUES:COND?", r"\d{1,5}"))) != 0:
            raise Problem("instruments.questionable", channel=request.channel, status=status)
        return Measurement(float(latest["value"]), "ratio" if latest["unit"] == "R" else "ohm")


class Tweener(Readout):
    """The 1502A and 1504. Their echo and their unasked readings are passed over, not switched off."""

    # Nothing marks a reading as new. One is, once it differs or has stood for this long.
    _RENEWED_S = 3.0

    def _fetch(self) -> re.Match[str]:
        pattern = rf"t: *(?P<value>{DECIMAL}) +(?P<unit>[CFKO])( +[\d:]{{8}})?"
        return self._match(pattern, self.link.ask("T", "^t:"))

    def _prepare(self, channel: int) -> None:
        if (unit := self._fetch()["unit"]) != "O":
            self._remember("unit", f"U={unit}")
            self.link.send("U=O")

    def _measure(self, request: Request) -> Measurement:
        latest = old = self._fetch()
        for waited_s in self._polls(request.channel):
            latest = self._fetch()
            if latest["value"] != old["value"] or waited_s >= self._RENEWED_S:
                break
        if latest["unit"] != "O":
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        return Measurement(float(latest["value"]), "ohm")


class ChubE4(Readout):
    """The 1529. Only its stamped reply says both whether a value is new and whether it is in kilohms."""

    def _prepare(self, channel: int) -> None:
        if self._query("FORM:STAM?", "[01]") == "0":
            self._remember("stamp", "FORM:STAM OFF")
            self.link.send("FORM:STAM ON")

    def _fetch(self, channel: int) -> re.Match[str]:
        pattern = rf"(?P<new>[01]),{channel}, *(?P<value>{DECIMAL}|\.+),(?P<unit>\w+)(,\d+){{6}}"
        return self._match(pattern, self.link.ask(f"FETC? {channel}"))

    def _measure(self, request: Request) -> Measurement:
        # "New" only means not yet fetched, so the first may date from before a change of bath.
        latest = self._fetch(request.channel)
        for _waited_s in self._polls(request.channel):
            latest = self._fetch(request.channel)
            if latest["new"] == "1":
                break
        if not latest["value"].strip("."):
            raise Problem("instruments.overload", channel=request.channel)
        if latest["unit"].upper() not in _OHMS_PER:
            raise Problem("instruments.not_resistance", channel=request.channel, unit=latest["unit"])
        return Measurement(float(Decimal(latest["value"]) * _OHMS_PER[latest["unit"].upper()]), "ohm")


class BlackStack(Readout):
    """The 1560. Its reply has no unit, so the channel's conversion is asked for with every reading."""

    def _conversion(self, channel: int) -> str:
        return self._query(f"CALC{channel}:CONV:NAME?", r"[A-Z][\w-]*")

    def _prepare(self, channel: int) -> None:
        if (conversion := self._conversion(channel)) != "RES":
            self._remember(f"conversion {channel}", f"CALC{channel}:CONV:NAME {conversion}")
            self.link.send(f"CALC{channel}:CONV:NAME RES")

    def _measure(self, request: Request) -> Measurement:
        value = self._query(f"MEAS? (@{request.channel})", DECIMAL)
        if (conversion := self._conversion(request.channel)) != "RES":
            raise Problem("instruments.not_resistance", channel=request.channel, unit=conversion)
        return Measurement(float(value), "ohm")
