"""Loggers of the room's temperature and humidity, which both swing a little over an hour."""

import math

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Simulator, no_sensor


class _SimulatedLogger(Simulator):
    unit, mean_C, mean_percent = "C", 23.0, 45.0

    def __init__(self, clock: Clock) -> None:
        super().__init__(no_sensor, clock)

    def _values(self) -> tuple[float, float]:
        swing = math.sin(2 * math.pi * self.clock.now_s() / 3600)
        t_C = self.mean_C + 0.4 * swing
        return t_C * 1.8 + 32 if self.unit == "F" else t_C, self.mean_percent - 3 * swing


class SimulatedFluke1620(_SimulatedLogger):
    """Its reply has no unit until it is asked to stamp it."""

    stamp = "0"

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "HART,1620 (simulated),A00001,1.00",
            "FORM:TDST:STAT ([01])": self.setter("stamp"),
            r"MEAS\? 1": self._measure,
        }

    def _measure(self) -> str:
        t, humidity = self._values()
        if self.stamp == "0":
            return f"{t:.3f},{humidity:.2f}"
        return f"1,1,{t:.3f},{self.unit},{humidity:.2f},%,2003,9,16,11,2,38"


class SimulatedVaisala(_SimulatedLogger):
    """A PTU300, which ends each reply with a prompt."""

    ending = "\r\n"
    form = "P= 1013.2 hPa T= {t:.1f} '{unit} RH= {humidity:.1f} %RH"

    def commands(self) -> dict[str, Handler]:
        return {"SEND": self._send}

    def answer(self, line: str) -> str:
        return super().answer(line) + ">"

    def _send(self) -> str:
        t, humidity = self._values()
        return self.form.format(t=t, unit=self.unit, humidity=humidity)
