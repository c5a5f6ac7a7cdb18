"""Bench multimeters in four-wire ohms, with automatic range and an integration of ten mains cycles."""

from drivers.instruments.driver import DECIMAL, Measurement, Readout, Request
from engine.problems import Problem

_READING = r"[+-]\d\.\d{8}E[+-]\d\d"
_FUNCTION = r'"?[A-Z:]+"?'
_NUMBER = rf"{DECIMAL}|\+?\d+"


class Keysight34401(Readout):
    greeting = ("SYST:REM",)
    farewell = ("SYST:LOC",)

    def _prepare(self, channel: int) -> None:
        # These are undone last to first: setting a range switches the automatic range off.
        function = self._query("FUNC?", _FUNCTION).strip('"')
        self._remember("function", f'FUNC "{function}"')
        for setting in ("FRES:RANG:AUTO", "FRES:RANG", "FRES:NPLC"):
            self._remember(setting, f"{setting} {self._query(f'{setting}?', _NUMBER)}")

    def _measure(self, request: Request) -> Measurement:
        return Measurement(float(self._query("MEAS:FRES? DEF,DEF", _READING)), "ohm")


class Keithley2000(Readout):
    def _function(self) -> str:
        return self._query(":CONF?", _FUNCTION).strip('"')

    def _prepare(self, channel: int) -> None:
        self._remember("integration", f":SENS:FRES:NPLC {self._query(':SENS:FRES:NPLC?', _NUMBER)}")
        if (function := self._function()) != "FRES":
            self._remember("function", f":CONF:{function}")
        self.link.send(":CONF:FRES")
        self.link.send(":SENS:FRES:NPLC 10")

    def _measure(self, request: Request) -> Measurement:
        pattern = rf"(?P<value>{_READING}|\+9\.9E37)(OHM4W)?(, *\+?\d+(INTCHAN|EXTCHAN)?)?"
        value = self._match(pattern, self.link.ask(":READ?"))["value"]
        # Unless it is set to send units, volts would look just the same.
        if (function := self._function()) != "FRES":
            raise Problem("instruments.not_resistance", channel=request.channel, unit=function)
        return Measurement(float(value), "ohm")
