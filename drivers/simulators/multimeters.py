"""Multimeters. Left to choose their range, they change their current with it, as the real ones do."""

from statistics import fmean
from typing import ClassVar

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Sensor, Simulator


class _Multimeter(Simulator):
    ending = "\r\n"
    currents_mA: ClassVar[dict[float, float]] = {100: 1.0, 1e3: 1.0, 1e4: 0.1, 1e5: 0.01}  # by range in Ω
    overload = 9.9e37
    mode, cycles, range_ohm, automatic, compensated = "LOC", 1.0, 1e3, 1, 0
    thermal_emf_V = 0.0  # in the leads, which only offset compensation takes out

    def set_range(self, text: str) -> None:
        self.automatic = int(text in ("DEF", "AUTO"))
        if not self.automatic:
            self.range_ohm = min(each for each in self.currents_mA if each >= float(text))

    def resistance_ohm(self, channel: int = 1) -> float:
        self.clock.sleep(self.cycles / 25 * (1 + self.compensated))
        if self.automatic:
            rough_ohm = self.sensor(channel, 0.0)
            self.range_ohm = min((each for each in self.currents_mA if rough_ohm <= 1.2 * each), default=1e5)
        current_mA = self.currents_mA[self.range_ohm]
        ohm = (
            self.sensor(channel, current_mA) + (1 - self.compensated) * self.thermal_emf_V / current_mA * 1e3
        )
        return ohm if ohm <= 1.2 * self.range_ohm else self.overload

    def remote_commands(self) -> dict[str, Handler]:
        """On GPIB, these are errors."""
        return {} if self.on_bus else {"SYST:(REM|LOC)": self.setter("mode")}

    def ohms_commands(self, prefix: str) -> dict[str, Handler]:
        return {
            rf"{prefix}FRES:NPLC\?": lambda: f"{self.cycles:+.8E}",
            rf"{prefix}FRES:NPLC (\S+)": self.setter("cycles", float),
            rf"{prefix}FRES:RANG\?": lambda: f"{self.range_ohm:+.8E}",
            rf"{prefix}FRES:RANG (\S+)": self.set_range,
            rf"{prefix}FRES:RANG:AUTO\?": lambda: str(self.automatic),
            rf"{prefix}FRES:RANG:AUTO ([01])": self.setter("automatic", int),
        }


class Simulated34401(_Multimeter):
    """On RS-232, it measures only in remote mode."""

    function = "VOLT"

    def commands(self) -> dict[str, Handler]:
        commands = self.remote_commands() | self.ohms_commands("")
        commands[r"\*IDN\?"] = lambda: "HEWLETT-PACKARD,34401A,0,11-5-2"
        commands[r"FUNC\?"] = lambda: f'"{self.function}"'
        commands['FUNC "([A-Z:]+)"'] = self.setter("function")
        commands[r"MEAS:FRES\? (\w+),DEF"] = self._measure
        return commands

    def _measure(self, range_ohm: str) -> str | None:
        if self.mode != "REM" and not self.on_bus:
            return None
        self.function, self.cycles = "FRES", 10.0
        self.set_range(range_ohm)
        return f"{self.resistance_ohm():+.8E}"


class Simulated34970(_Multimeter):
    """With one 34901A multiplexer, in slot 100. It ignores a command for any other channel."""

    scan_list = "103,104"

    def commands(self) -> dict[str, Handler]:
        present = r"\(@(?:10[1-9]|110)\)"
        return {
            **self.remote_commands(),
            r"\*IDN\?": lambda: "HEWLETT-PACKARD,34970A,0,13-2-2",
            r"ROUT:SCAN\?": lambda: f"#2{len(self.scan_list) + 3:02}(@{self.scan_list})",
            r"ROUT:SCAN \(@([\d,]*)\)": self.setter("scan_list"),
            r"CONF:FRES (\w+),\(@(10[1-9]|110)\)": self._configure,
            rf"FRES:NPLC (\d+),{present}": self.setter("cycles", float),
            rf"FRES:OCOM (ON|OFF),{present}": self.setter("compensated", lambda state: int(state == "ON")),
            rf"FRES:OCOM\? {present}": lambda: str(self.compensated),
            rf"FRES:RANG\? {present}": lambda: f"{self.range_ohm:+.8E}",
            r"READ\?": lambda: ",".join(
                f"{self.resistance_ohm(int(channel)):+.8E}" for channel in self.scan_list.split(",")
            ),
        }

    def _configure(self, range_ohm: str, channel: str) -> None:
        self.scan_list, self.cycles, self.compensated = channel, 1.0, 0
        self.set_range(range_ohm)


class SimulatedKeithley2000(_Multimeter):
    """With its moving average on. Configuring a function switches that off and its automatic range on."""

    ending = "\r"
    function, filter_state, filter_count = "VOLT:DC", "ON", 10
    elements = ""  # what follows the number, if it is set to send more

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self._raw: list[float] = []

    def commands(self) -> dict[str, Handler]:
        return {
            **self.ohms_commands(":SENS:"),
            r"\*IDN\?": lambda: "KEITHLEY INSTRUMENTS INC.,MODEL 2000,0000001,A19  /A02  ",
            r":CONF\?": lambda: f'"{self.function}"',
            ":CONF:([A-Z:]+)": self._configure,
            r":SENS:FRES:AVER:STAT\?": lambda: str(int(self.filter_state == "ON")),
            r":SENS:FRES:AVER:COUN\?": lambda: str(self.filter_count),
            ":SENS:FRES:AVER:STAT (ON|OFF)": self.setter("filter_state"),
            r":READ\?": self._read,
        }

    def _configure(self, function: str) -> None:
        self.function = function
        if function == "FRES":
            self.automatic, self.cycles = 1, 1.0
            self.setter("filter_state")("OFF")

    def _read(self) -> str:
        value = self.resistance_ohm() if self.function == "FRES" else 0.1
        if value == self.overload:
            return "+9.9E37"
        self._raw = [value, *self._raw][: self.filter_count if self.filter_state == "ON" else 1]
        return f"{fmean(self._raw):+.8E}{self.elements}"


class Simulated3458(_Multimeter):
    """Its 10 Ω range drives 10 mA. Its readings begin with a space where the manual has a plus sign."""

    currents_mA: ClassVar = {10: 10.0, **_Multimeter.currents_mA}
    overload = 1e38
    function, trigger_arm = "DCV", "AUTO"

    def commands(self) -> dict[str, Handler]:
        return {
            r"ID\?": lambda: "HP3458A",
            "END ALWAYS|INBUF ON|OFORMAT ASCII|TRIG AUTO|AZERO ON|DELAY 1": lambda: None,
            "TARM (HOLD|AUTO)": self.setter("trigger_arm"),
            "TARM SGL": lambda: f"{self.resistance_ohm() if self.function == 'OHMF' else 0.1: .9E}",
            "PRESET NORM": self._preset,
            r"OHMF (\w+)": self._four_wire,
            r"NPLC\?": lambda: f"{self.cycles: .7E}",
            r"NPLC (\S+)": self.setter("cycles", float),
            r"OCOMP\?": lambda: str(self.compensated),
            "OCOMP (ON|OFF|1|0)": self.setter("compensated", lambda state: int(state in ("ON", "1"))),
        }

    def _preset(self) -> None:
        self.function, self.trigger_arm, self.cycles, self.compensated = "DCV", "AUTO", 1.0, 0
        self.automatic = 1

    def _four_wire(self, range_ohm: str) -> None:
        self.function = "OHMF"
        self.set_range(range_ohm)
