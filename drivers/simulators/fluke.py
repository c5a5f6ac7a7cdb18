"""Fluke and Hart readouts, which measure at their own pace."""

import datetime
import math
from statistics import fmean

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Sensor, Simulator

_SWITCHED_ON = datetime.datetime(2009, 3, 23, 14, 33, 20)


def _displayed_C(resistance_ohm: float) -> float:
    return (resistance_ohm - 100) / 0.385


class _FreeRunning(Simulator):
    """It measures once in each period, and shows the values through its filter."""

    period_s = 2.0
    measuring = True
    current_mA = 1.0

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self._latest: dict[int, tuple[int, float]] = {}
        self._raw: dict[int, list[float]] = {}

    def weights(self) -> list[float]:
        """Its filter, as the weight of each measurement, the latest first."""
        raise NotImplementedError

    def latest(self, channel: int) -> tuple[bool, float, datetime.datetime]:
        """Whether it is new since it was last asked for, the resistance, and when it was measured."""
        cycle, weights = int(self.clock.now_s() / self.period_s), self.weights()
        missed = cycle - self._latest[channel][0] if channel in self._latest else 1
        new = channel not in self._latest or (self.measuring and missed > 0)
        if new:
            measured = [self.sensor(channel, self.current_mA) for _ in range(min(missed, len(weights)))]
            raw = self._raw[channel] = (measured[::-1] + self._raw.get(channel, []))[: len(weights)]
            self._latest[channel] = cycle, fmean(raw, weights[: len(raw)])
        cycle, resistance_ohm = self._latest[channel]
        return new, resistance_ohm, _SWITCHED_ON + datetime.timedelta(seconds=cycle * self.period_s)


class SimulatedSuperThermometer(_FreeRunning):
    """A 1595A. Its moving average is on, as it leaves the factory, and a password can keep it so."""

    status, filter_state, filter_count = 0, "ON", 30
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
            r"SENS:AVER2\?": lambda: str(int(self.filter_state == "ON")),
            r"SENS:AVER2:COUN\?": lambda: str(self.filter_count),
            "SENS:AVER2 (ON|OFF)": self.setter("filter_state"),
        }

    def weights(self) -> list[float]:
        return [1.0] * (self.filter_count if self.filter_state == "ON" else 1)

    def _fetch(self, channel: str) -> str | None:
        if channel not in self.types:
            return None
        _new, ohm, when = self.latest(int(channel))
        shown = {"TEMP": (_displayed_C(ohm), "C"), "RES": (ohm, "O"), "RAT": (ohm / self.resistor_ohm, "R")}
        value, unit = shown[self.types[channel]]
        return f"{value:.10g},{unit},{channel},{when:%Y-%m-%d %H:%M:%S}"


class SimulatedThermistorTweener(_FreeRunning):
    """A 1504, with the factory's filter. The form of its reply to `FI` is not documented: this is a guess."""

    ending, echo, unit, period_s = "\r\n", True, "C", 1.0
    model, filter_s, current_mA = "1504", 4.0, 0.01

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: f"HART,{self.model},6A1202,1.10",
            "U=([CFKO])": self.setter("unit"),
            "T": self._read,
            "FI": lambda: f"fi: {self.filter_s:g}",
            r"FI=([\d.]+)": self.setter("filter_s", float),
        }

    def weights(self) -> list[float]:
        ages_s = (self.period_s * age for age in range(1 + int(8 * self.filter_s / self.period_s)))
        return [math.exp(-age_s / self.filter_s) for age_s in ages_s] if self.filter_s else [1.0]

    def _read(self) -> str:
        ohm = self.latest(1)[1]
        return f"t: {ohm if self.unit == 'O' else _displayed_C(ohm):8.3f} {self.unit}"


class SimulatedTweener(SimulatedThermistorTweener):
    """A 1502A, which has only 1 and 0.5 mA."""

    model, current_mA = "1502A", 1.0

    def commands(self) -> dict[str, Handler]:
        return super().commands() | {
            "CU": lambda: f"cu: {self.current_mA:g}",
            r"CU=(1|\.5)": self.setter("current_mA", float),
        }


class SimulatedChubE4(_FreeRunning):
    """A 1529."""

    filter_count = 1
    ending, stamp, unit, period_s = "\r\n", "OFF", "O", 1.0

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "HART,1529,A09001,1.11",
            r"FORM:STAM\?": lambda: str(int(self.stamp == "ON")),
            "FORM:STAM (ON|OFF)": self.setter("stamp"),
            r"FETC\? ([1-4])": self._fetch,
            r"SENS:AVER:COUN\?": lambda: str(self.filter_count),
            r"SENS:AVER:COUN (10|[1-9])": self.setter("filter_count", int),
        }

    def weights(self) -> list[float]:
        return [1.0] * self.filter_count

    def _fetch(self, channel: str) -> str:
        new, ohm, when = self.latest(int(channel))
        if self.stamp == "OFF":
            return f"{ohm:.4f}"
        value = {"O": f"{ohm:.4f}", "KO": f"{ohm / 1e3:.7f}", "C": f"{_displayed_C(ohm):.4f}"}[self.unit]
        stamp = ",".join(map(str, (when.hour, when.minute, when.second, when.year, when.month, when.day)))
        return f"{int(new)},{channel},{value if ohm < 5e5 else '........'},{self.unit},{stamp}"


class SimulatedBlackStack(Simulator):
    """A 1560. Its filter's commands are not documented, so it has none."""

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
