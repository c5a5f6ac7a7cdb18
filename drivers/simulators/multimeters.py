"""The Keysight 34401A and the Keithley 2000."""

from drivers.simulators.simulator import Handler, Simulator

_HIGHEST_OHM = 1.2e8


class Simulated34401(Simulator):
    ending = "\r\n"
    mode, function, cycles, range_ohm, automatic = "LOC", "VOLT", "1", "1000", "0"

    def commands(self) -> dict[str, Handler]:
        set_range: Handler = self._set_range
        return {
            "SYST:(REM|LOC)": self.setter("mode"),
            r"\*IDN\?": lambda: "HEWLETT-PACKARD,34401A,0,11-5-2",
            r"FUNC\?": lambda: f'"{self.function}"',
            'FUNC "([A-Z:]+)"': self.setter("function"),
            r"FRES:NPLC\?": lambda: f"{float(self.cycles):+.8E}",
            r"FRES:NPLC (\S+)": self.setter("cycles"),
            r"FRES:RANG\?": lambda: f"{float(self.range_ohm):+.8E}",
            r"FRES:RANG (\S+)": set_range,
            r"FRES:RANG:AUTO\?": lambda: self.automatic,
            "FRES:RANG:AUTO ([01])": self.setter("automatic"),
            r"MEAS:FRES\? DEF,DEF": self._measure,
        }

    def _set_range(self, range_ohm: str) -> None:
        self.range_ohm, self.automatic = range_ohm, "0"

    def _measure(self) -> str | None:
        if self.mode != "REM":
            return None
        self.function, self.cycles, self.range_ohm, self.automatic = "FRES", "10", "100", "1"
        self.clock.sleep(0.5)
        ohm = self.sensor(1, 1.0)
        return f"{ohm if ohm < _HIGHEST_OHM else 9.9e37:+.8E}"


class SimulatedKeithley2000(Simulator):
    function, cycles = "VOLT:DC", "1"
    elements = ""  # what follows the number, if it is set to send more

    def commands(self) -> dict[str, Handler]:
        return {
            r"\*IDN\?": lambda: "KEITHLEY INSTRUMENTS INC.,MODEL 2000,0000001,A19  /A02  ",
            r":CONF\?": lambda: f'"{self.function}"',
            ":CONF:([A-Z:]+)": self.setter("function"),
            r":SENS:FRES:NPLC\?": lambda: f"{float(self.cycles):+.6E}",
            r":SENS:FRES:NPLC (\S+)": self.setter("cycles"),
            r":READ\?": self._read,
        }

    def _read(self) -> str:
        self.clock.sleep(0.5)
        value = self.sensor(1, 1.0) if self.function == "FRES" else 0.1
        return f"{value:+.8E}{self.elements}" if value < _HIGHEST_OHM else "+9.9E37"
