"""Multimeters in four-wire ohms. The range is fixed, since each has its own current and calibration."""

import math
from abc import abstractmethod

from drivers.instruments.driver import NUMBER, Measurement, Ranges, Readout, Request, moving_average
from engine.problems import Message, Problem, message

# All four meters have these. A 3458A also has a 10 Ω range, whose 10 mA would overheat a thermometer.
RANGES = Ranges({100: 1.0, 1000: 1.0, 10_000: 0.1})
_READING = r"[+-]\d\.\d{8}E[+-]\d\d"
_FUNCTION = r'"?[A-Z:]+"?'


class _Multimeter(Readout):
    cycles = 10  # of the mains, over which it integrates
    compensates_offset = False

    def _measure(self, request: Request) -> Measurement:
        range_ohm, current_mA = RANGES.holding(request.largest_ohm)
        value = float(self._read(request.channel, range_ohm))
        settings = (
            message("instruments.range", ohm=range_ohm),
            message("instruments.integration", cycles=self.cycles),
            *([message("instruments.offset_compensated")] if self.compensates_offset else []),
            *self._other_settings(),
        )
        return Measurement(value, "ohm", current_mA=current_mA, settings=settings)

    @abstractmethod
    def _read(self, channel: int, range_ohm: int) -> str: ...

    def _other_settings(self) -> list[Message]:
        return []

    def _remember_present(self, *settings: str) -> None:
        """They are restored last to first."""
        for setting in settings:
            self._remember(setting, f"{setting} {self._query(f'{setting}?', NUMBER)}")

    def _confirm(self, query: str, expected: float, command: str) -> None:
        if not math.isclose(float(self._query(query, NUMBER)), expected):
            raise Problem("instruments.not_taken", name=self.name, command=command)


class _KeysightMultimeter(_Multimeter):
    def _start(self) -> None:
        # These two are needed on RS-232, and are errors on any other interface.
        serial = not self.link.is_bus
        self.start_commands, self.end_commands = (("SYST:REM",), ("SYST:LOC",)) if serial else ((), ())
        super()._start()


class Keysight34401(_KeysightMultimeter):
    """The 34401A, which has no offset compensation."""

    def _prepare(self, request: Request) -> None:
        function = self._query("FUNC?", _FUNCTION).strip('"')
        self._remember("function", f'FUNC "{function}"')
        # Setting a range switches the automatic range off, so that is restored after it.
        self._remember_present("FRES:RANG:AUTO", "FRES:RANG", "FRES:NPLC")

    def _read(self, channel: int, range_ohm: int) -> str:
        return self._query(f"MEAS:FRES? {range_ohm},DEF", _READING)


class Keysight34970(_KeysightMultimeter):
    """The 34970A, 34972A and DAQ970A, one channel of a multiplexer at a time."""

    compensates_offset = True

    def _scan_list(self) -> str:
        return self._match(r"#\d+\(@(?P<channels>[\d,:]*)\)", self.link.ask("ROUT:SCAN?"))["channels"]

    def _prepare(self, request: Request) -> None:
        self._remember("scan list", f"ROUT:SCAN (@{self._scan_list()})")

    def _read(self, channel: int, range_ohm: int) -> str:
        # Configuring makes this channel the scan list, and resets its integration and its compensation.
        only = f"(@{channel})"
        for command in (f"CONF:FRES {range_ohm}", f"FRES:NPLC {self.cycles}", "FRES:OCOM ON"):
            self.link.send(f"{command},{only}")
        # It refuses a channel that it lacks, and would then read the one before.
        if self._scan_list() != str(channel):
            raise Problem("instruments.no_channel", name=self.name, channel=channel)
        self._confirm(f"FRES:RANG? {only}", range_ohm, f"CONF:FRES {range_ohm},{only}")
        self._confirm(f"FRES:OCOM? {only}", 1, f"FRES:OCOM ON,{only}")
        return self._query("READ?", _READING)


class Keithley2000(_Multimeter):
    """The Model 2000, which has no offset compensation."""

    def _function(self) -> str:
        return self._query(":CONF?", _FUNCTION).strip('"')

    def _averaged(self) -> float:
        is_on = self._query(":SENS:FRES:AVER:STAT?", "[01]") == "1"
        return float(self._query(":SENS:FRES:AVER:COUN?", NUMBER)) if is_on else 0

    def _prepare(self, request: Request) -> None:
        # Configuring resets a function's settings, so they are noted before it and restored after it.
        self._remember_present(":SENS:FRES:RANG:AUTO", ":SENS:FRES:RANG", ":SENS:FRES:NPLC")
        self._switch_filter_off(self._averaged, ":SENS:FRES:AVER:STAT OFF", ":SENS:FRES:AVER:STAT ON")
        if (function := self._function()) != "FRES":
            self._remember("function", f":CONF:{function}")
        self.link.send(":CONF:FRES")
        self.link.send(f":SENS:FRES:NPLC {self.cycles}")

    def _read(self, channel: int, range_ohm: int) -> str:
        self.link.send(f":SENS:FRES:RANG {range_ohm}")
        pattern = rf"(?P<value>{_READING}|\+9\.9E37)(OHM4W)?(, *\+?\d+(INTCHAN|EXTCHAN)?)?"
        values = [self._match(pattern, self.link.ask(":READ?")) for _ in range(int(self._filter.left) or 1)]
        # Unless it is set to send units, volts would look just the same.
        if (function := self._function()) != "FRES":
            raise Problem("instruments.not_resistance", channel=channel, unit=function)
        self._confirm(":SENS:FRES:RANG:AUTO?", 0, f":SENS:FRES:RANG {range_ohm}")
        return values[-1]["value"]

    def _other_settings(self) -> list[Message]:
        return [self._filter.record(moving_average)]


class Keysight3458(_Multimeter):
    """The 3458A. It has GPIB only, and its commands are not SCPI."""

    identify = "ID?"
    identity_is_like = "[A-Za-z]{2}"
    # Until it is held it sends readings in place of answers. Without its buffer it would hold the bus.
    start_commands = ("END ALWAYS", "TARM HOLD", "INBUF ON")
    end_commands = ("TARM AUTO",)
    cycles = 100
    compensates_offset = True

    def _prepare(self, request: Request) -> None:
        self._remember_present("NPLC", "OCOMP")
        # The preset also switches off its mathematics, a filter and a null among them.
        for command in ("PRESET NORM", *self.start_commands, "OFORMAT ASCII", "TRIG AUTO", "AZERO ON"):
            self.link.send(command)
        for command in ("OCOMP ON", f"NPLC {self.cycles}", "DELAY 1"):
            self.link.send(command)

    def _read(self, channel: int, range_ohm: int) -> str:
        self.link.send(f"OHMF {range_ohm}")
        # Compensation is off after power-on, so this also shows that its settings were lost.
        self._confirm("OCOMP?", 1, "OCOMP ON")
        return self._query("TARM SGL", r"[+-]?\d\.\d{8,9}E[+-]\d\d")
