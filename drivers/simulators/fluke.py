"""Fluke and Hart readouts, which measure at their own pace, and a Hart bath."""

import datetime
import math

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Sensor, Simulator

_SWITCHED_ON = datetime.datetime(2009, 3, 23, 14, 33, 20)


def _displayed_C(resistance_ohm: float) -> float:
    return (resistance_ohm - 100) / 0.385


class _FreeRunning(Simulator):
    period_s = 2.0
    measuring = True

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self._latest: dict[int, tuple[int, float]] = {}

    def latest(self, channel: int) -> tuple[bool, float, datetime.datetime]:
        """Whether it is new since it was last asked for, the resistance, and when it was measured."""
        cycle = int(self.clock.now_s() / self.period_s)
        new = channel not in self._latest or (self.measuring and self._latest[channel][0] != cycle)
        if new:
            self._latest[channel] = cycle, self.sensor(channel, 1.0)
        cycle, resistance_ohm = self._latest[channel]
        return new, resistance_ohm, _SWITCHED_ON + datetime.timedelta(seconds=cycle * self.period_s)


class SimulatedSuperThermometer(_FreeRunning):
    status = 0
    resistor_ohm = 100.0

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self.types = {str(channel): "TEMP" for channel in range(1, 5)}

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "FLUKE,1595A,A00001,1.00",
            r"FETC\? (\d+)": self._fetch,
            r"CALC(\d+):TYPE (TEMP|RES|RAT)": self.types.__setitem__,
            r"STAT:QUES:COND\?": lambda: str(self.status),
        }

    def _fetch(self, channel: str) -> str | None:
        if channel not in self.types:
            return None
        _new, ohm, when = self.latest(int(channel))
        shown = {"TEMP": (_displayed_C(ohm), "C"), "RES": (ohm, "O"), "RAT": (ohm / self.resistor_ohm, "R")}
        value, unit = shown[self.types[channel]]
        return f"{value:.10g},{unit},{channel},{when:%Y-%m-%d %H:%M:%S}"


class SimulatedTweener(_FreeRunning):
    ending, echo, unit, period_s = "\r\n", True, "C", 1.0

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "HART,1502A,6A1202,1.10",
            "U=([CFKO])": self.setter("unit"),
            "T": self._read,
        }

    def _read(self) -> str:
        ohm = self.latest(1)[1]
        return f"t: {ohm if self.unit == 'O' else _displayed_C(ohm):8.3f} {self.unit}"


class SimulatedChubE4(_FreeRunning):
    ending, stamp, unit, period_s = "\r\n", "OFF", "O", 1.0

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "HART,1529,A09001,1.11",
            r"FORM:STAM\?": lambda: str(int(self.stamp == "ON")),
            "FORM:STAM (ON|OFF)": self.setter("stamp"),
            r"FETC\? ([1-4])": self._fetch,
        }

    def _fetch(self, channel: str) -> str:
        new, ohm, when = self.latest(int(channel))
        if self.stamp == "OFF":
            return f"{ohm:.4f}"
        value = {"O": f"{ohm:.4f}", "KO": f"{ohm / 1e3:.7f}", "C": f"{_displayed_C(ohm):.4f}"}[self.unit]
        stamp = ",".join(map(str, (when.hour, when.minute, when.second, when.year, when.month, when.day)))
        return f"{int(new)},{channel},{value if ohm < 5e5 else '........'},{self.unit},{stamp}"


class SimulatedBlackStack(Simulator):
    ending = "\r\n"

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self.conversions = {"1": "I90", "2": "CVD"}

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "HART,1560,641022,1.11",
            r"CALC([12]):CONV:NAME\?": self.conversions.get,
            r"CALC([12]):CONV:NAME (\w+)": self.conversions.__setitem__,
            r"MEAS\? \(@([12])\)": self._measure,
        }

    def _measure(self, channel: str) -> str:
        self.clock.sleep(2.0)
        ohm = self.sensor(int(channel), 1.0)
        return f"{ohm if self.conversions[channel] == 'RES' else _displayed_C(ohm):.4f}"


class SimulatedBath(Simulator):
    """With echo and line feeds on, and now and then a temperature that nobody asked for."""

    ending, echo, unit = "\r\n", True, "C"
    _LAG_S = 30.0

    def __init__(self, clock: Clock, set_point_C: float = 23.0) -> None:
        super().__init__(lambda channel, current_mA: math.nan, clock)
        self.set_point_C = self._from_C = set_point_C
        self._since_s = clock.now_s()

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*VER": lambda: "ver.7341,1.08",
            "T": lambda: self._line("t", self.temperature_C()),
            "S": lambda: (
                self._line("t", self.temperature_C()) + self.ending + self._line("set", self.set_point_C)
            ),
            r"S=(-?[\d.]+)": self._set,
        }

    def temperature_C(self) -> float:
        left = math.exp((self._since_s - self.clock.now_s()) / self._LAG_S)
        return self.set_point_C + (self._from_C - self.set_point_C) * left

    def _line(self, label: str, t_C: float) -> str:
        return f"{label}: {t_C * 1.8 + 32 if self.unit == 'F' else t_C:.2f} {self.unit}"

    def _set(self, value: str) -> None:
        self._from_C, self._since_s = self.temperature_C(), self.clock.now_s()
        self.set_point_C = (float(value) - 32) / 1.8 if self.unit == "F" else float(value)
