"""Baths, dry-wells and circulators. Each drifts towards its set point while it runs."""

import math

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Simulator, no_sensor

_LAG_S = 30.0
_NUMBER = r"(-?\d+(?:\.\d\d?)?)"


class SimulatedBath(Simulator):
    """What they all have. One that is not `running` stays at the temperature that it has."""

    ending, unit, running = "\r\n", "C", True

    def __init__(self, clock: Clock, set_point_C: float = 23.0) -> None:
        super().__init__(no_sensor, clock)
        self.set_point_C = self._from_C = set_point_C
        self._since_s = clock.now_s()

    def temperature_C(self) -> float:
        """The true temperature in °C."""
        left = math.exp((self._since_s - self.clock.now_s()) / _LAG_S) if self.running else 1.0
        return self.set_point_C + (self._from_C - self.set_point_C) * left

    def _shown(self, t_C: float) -> float:
        return t_C * 1.8 + 32 if self.unit == "F" else t_C

    def _set(self, value: str) -> None:
        self._from_C, self._since_s = self.temperature_C(), self.clock.now_s()
        if "set_point_C" not in self.locked:
            self.set_point_C = (float(value) - 32) / 1.8 if self.unit == "F" else float(value)

    def _run(self, state: str) -> None:
        self._from_C, self._since_s = self.temperature_C(), self.clock.now_s()
        self.running = bool(int(state))


class SimulatedHartBath(SimulatedBath):
    """With echo and line feeds on, and now and then a temperature that nobody asked for."""

    echo = True

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*VER": lambda: "ver.7341,1.08",
            "T": lambda: self._line("t", self.temperature_C()),
            "S": lambda: (
                self._line("t", self.temperature_C()) + self.ending + self._line("set", self.set_point_C)
            ),
            f"S={_NUMBER}": self._set,
        }

    def _line(self, label: str, t_C: float) -> str:
        return f"{label}: {self._shown(t_C):.2f} {self.unit}"


class SimulatedFlukeWell(SimulatedBath):
    """Its output is off, as after power-on, and every third temperature that it sends is a false 1000."""

    ending, running, tripped = "\r", False, 0
    model, read_command = "9190A", r"SOUR:SENS:DATA\?"
    _reads = 0

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: f"FLUKE,{self.model},B00001,1.00",
            self.read_command: self._temperature,
            r"SOUR:SPO\?": lambda: f"{self._shown(self.set_point_C):.3f}",
            f"SOUR:SPO {_NUMBER}": self._set,
            r"UNIT:TEMP\?": lambda: self.unit,
            r"OUTP:STAT\?": lambda: str(int(self.running)),
            "OUTP:STAT ([01])": self._run,
            r"SOUR:PROT:TRIP\?": lambda: str(self.tripped),
        }

    def _temperature(self) -> str:
        self._reads += 1
        return f"{1000 if self._reads % 3 == 1 else self._shown(self.temperature_C()):.3f}"


class SimulatedFluke917x(SimulatedFlukeWell):
    """A 9173."""

    model, read_command = "9173", r"SOUR:SENS:DAT\? TEMP"


class SimulatedJulabo(SimulatedBath):
    """It does not answer its first query, and takes settings only in remote mode."""

    running, remote, active_set_point = False, True, 0
    _awake = False

    def commands(self) -> dict[str, Handler]:
        return {
            "VERSION": self._version,
            "STATUS": self._status,
            "IN_PV_00": lambda: f"{self._shown(self.temperature_C()):.2f}",
            "IN_SP_00": lambda: f"{self._shown(self.set_point_C):.1f}",
            "IN_SP_06": lambda: str(int(self.unit == "F")),
            "IN_MODE_01": lambda: str(self.active_set_point),
            "IN_MODE_05": lambda: str(int(self.running)),
            f"OUT_SP_00 {_NUMBER}": lambda value: self._set(value) if self.remote else None,
            "OUT_MODE_05 ([01])": lambda state: self._run(state) if self.remote else None,
        }

    def _version(self) -> str | None:
        was_awake, self._awake = self._awake, True
        return "JULABO HIGHTECH FL HL/SL VERSION 4.0" if was_awake else None

    def _status(self) -> str:
        words = f"{'REMOTE' if self.remote else 'MANUAL'} {'START' if self.running else 'STOP'}"
        return f"{2 * self.remote + self.running:02} {words}"


class SimulatedLauda(SimulatedBath):
    """It acknowledges each setting."""

    running, status = False, 0

    def commands(self) -> dict[str, Handler]:
        return {
            "TYPE": lambda: "RP4050C",
            "STATUS": lambda: str(self.status),
            "IN_PV_00": lambda: f"{self.temperature_C():06.2f}",
            "IN_SP_00": lambda: f"{self.set_point_C:06.2f}",
            f"OUT_SP_00_{_NUMBER}": self._take_set_point,
            "(START|STOP)": self._start_or_stop,
        }

    def _take_set_point(self, value: str) -> str:
        self._set(value)
        return "ERR_6" if "set_point_C" in self.locked else "OK"

    def _start_or_stop(self, word: str) -> str:
        self._run(str(int(word == "START")))
        return "OK"


class SimulatedHuber(SimulatedBath):
    """Its values are four hexadecimal digits, in hundredths of a degree."""

    running, status, has_sensor = False, 0, True

    def commands(self) -> dict[str, Handler]:
        return {r"\{M(00|01|0A|14)(\*{4}|[0-9A-F]{4})": self._exchange}

    def _exchange(self, address: str, digits: str) -> str:
        if digits != "****" and address == "14":
            self._run(digits)
        elif digits != "****" and address == "00":
            count = int(digits, 16)
            self._set(str((count - 65536 * (count > 0xC4F8)) / 100))
        values = {
            "00": round(100 * self.set_point_C),
            "01": round(100 * self.temperature_C()) if self.has_sensor else -15100,
            "0A": self.status,
            "14": int(self.running),
        }
        return f"{{S{address}{values[address] % 65536:04X}"
