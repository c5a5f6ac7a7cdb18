"""Loggers of the room's temperature and humidity."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass

from drivers.instruments.driver import DECIMAL, Driver, Instrument
from drivers.instruments.ports import SerialSettings
from engine.problems import Problem

# No laboratory lies outside this, so such a value comes from a missing sensor or one in a bath.
_ROOM_C = (-10.0, 60.0)


@dataclass(frozen=True)
class Ambient:
    """The room's temperature and relative humidity."""

    t_C: float
    humidity_percent: float


class AmbientLogger(Driver, ABC):
    """A thermo-hygrometer."""

    def read(self) -> Ambient:
        """Its latest values, in °C whatever unit it shows."""
        temperature, humidity = self._fetch()
        t, humidity_percent = float(temperature["t"]), float(humidity["humidity"])
        t_C = round((t - 32) / 1.8, 3) if temperature["unit"] == "F" else t
        if not (_ROOM_C[0] <= t_C <= _ROOM_C[1] and 0 < humidity_percent <= 100):
            raise Problem("instruments.not_a_room", name=self.name, t=t_C, humidity=humidity_percent)
        return Ambient(t_C=t_C, humidity_percent=humidity_percent)

    @abstractmethod
    def _fetch(self) -> tuple[re.Match[str], re.Match[str]]:
        """A match with the groups `t` and `unit`, and one with `humidity`."""


class Fluke1620(AmbientLogger):
    """The first sensor of a 1620A. Only its stamped reply has the unit."""

    def _fetch(self) -> tuple[re.Match[str], re.Match[str]]:
        reply = self.link.ask("MEAS? 1")
        if reply.count(",") == 1:
            self._remember("stamp", "FORM:TDST:STAT 0")
            self.link.send("FORM:TDST:STAT 1")
            reply = self.link.ask("MEAS? 1")
        pattern = rf"[01],1, *(?P<t>{DECIMAL}),(?P<unit>[CF]), *(?P<humidity>{DECIMAL}),%(,\d+){{6}}"
        found = self._match(pattern, reply)
        return found, found


class Vaisala(AmbientLogger):
    """A PTU300 or an HMT330. Its user chooses the order of the values, so they are found by their labels."""

    identify = ""

    def _ask_identity(self) -> str:
        self.link.prompt = b">"
        self._fetch()  # its identity is many lines long, and this form of reply tells as much
        return self.name

    def _fetch(self) -> tuple[re.Match[str], re.Match[str]]:
        reply = self.link.ask("SEND", "RH *=")
        return (
            self._match(rf"(.* )?T *= *(?P<t>{DECIMAL}) *'(?P<unit>[CF]).*", reply),
            self._match(rf"(.* )?RH *= *(?P<humidity>{DECIMAL}) *%.*", reply),
        )


AMBIENT_LOGGERS: dict[str, Instrument[AmbientLogger]] = {
    "fluke-1620": Instrument("Fluke 1620A", Fluke1620, SerialSettings(), identity=",1620"),
    "vaisala": Instrument(
        "Vaisala PTU300, HMT330", Vaisala, SerialSettings(baud=4800, data_bits=7, parity="E"), identity=""
    ),
}
