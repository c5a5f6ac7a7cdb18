"""The microK and the milliK. What they send on an overload is not documented, and is not simulated."""

import math

from drivers.instruments.table import INTERNAL_RESISTORS_OHM
from drivers.simulators.simulator import Handler, Simulator


def _eleven_digits(value: float) -> str:
    mantissa, exponent = f"{value:.10E}".split("E")
    return f"{mantissa}E{int(exponent):+04d}"


class SimulatedMicroK(Simulator):
    """Takes as long over a reading as a real one was recorded to."""

    identity = "Isothermal Technology,microK (simulated),0,0"
    reading_s = 3.632
    resistors_ohm: dict[int, float] | None = None  # by channel, if not the sensor's or the nominal ones

    def commands(self) -> dict[str, Handler]:
        return {r"\*IDN\?": lambda: self.identity, r"MEAS:RAT(\d+):REF(\d+)\? [\d.]+,([\d.]+)": self._ratio}

    def _ratio(self, channel: str, reference: str, current: str) -> str:
        self.clock.sleep(self.reading_s)
        known = self.resistors_ohm or INTERNAL_RESISTORS_OHM
        resistor_ohm = known.get(int(reference)) or self.sensor(int(reference), float(current))
        return _eleven_digits(self.sensor(int(channel), float(current)) / resistor_ohm)


class SimulatedMilliK(Simulator):
    """The form of its numbers is not documented: these are the microK's."""

    mode, channel, current, wires = "LOCAL", "1", "NORM", "4"
    root2_mA = math.sqrt(2)
    _UNITS = (
        "Isothermal Technology,millisKanner,21-P2593,2.01",
        "Isothermal Technology,milliK,21-P2460,4.0.0",
    )

    def commands(self) -> dict[str, Handler]:
        return {
            r"(.*);(.*)": lambda first, last: self.obey(first) or self.obey(last),
            r"\*IDN\?": lambda: self._UNITS[-1],
            r"MILL:LIST\?": lambda: self.ending.join(self._UNITS),
            r"MILLIK:(REMOTE|LOCAL)": self.setter("mode"),
            r"SENSE:CHANNEL (\d+)": self.setter("channel"),
            r"SENSE:FUNCTION RESISTANCE|SENSE:RESISTANCE:RANGE \d+": lambda: None,
            r"SENSE:RESISTANCE:WIRES ([34])": self.setter("wires"),
            r"SENSE?:CURR(?:ENT)? (NORM|ROOT2)(?:AL)?": self.setter("current"),
            r"SENS:CURR\?": lambda: _eleven_digits(self._current_mA() / 1e3),
            r"SENS:RES:WIR\?": lambda: self.wires,
            r"READ\?": self._read,
        }

    def _current_mA(self) -> float:
        return self.root2_mA if self.current == "ROOT2" else 1.0

    def _read(self) -> str:
        self.clock.sleep(1.0)
        return _eleven_digits(self.sensor(int(self.channel), self._current_mA()))
