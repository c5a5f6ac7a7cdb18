"""The Isotech microK and milliK, each with its scanners."""

import math

from drivers.instruments.driver import DECIMAL, Measurement, Readout, Request
from engine.problems import Problem, message


class MicroK(Readout):
    """Reads the ratio, so that the job's certified resistor gives the ohms and not a value in the bridge."""

    def _measure(self, request: Request) -> Measurement:
        range_ohm, current = math.ceil(request.largest_ohm), f"{request.current_mA:.6g}"
        command = f"MEAS:RAT{request.channel}:REF{request.reference}? {range_ohm},{current}"
        # The width is fixed, so a lost or doubled character shows.
        ratio = self._query(command, r"[+-]?\d\.\d{10}E[+-]\d{3}")
        settings = (message("instruments.range", ohm=range_ohm),)
        return Measurement(float(ratio), "ratio", current_mA=float(current), settings=settings)


class MilliK(Readout):
    """Reads ohms, at 1 or √2 mA."""

    start_commands = ("MILLIK:REMOTE",)
    end_commands = ("MILLIK:LOCAL",)

    # Its next range is for thermistors, and drives 2 µA whatever is asked.
    _RANGES_OHM = (115, 460)

    def _channels(self) -> list[int]:
        """It lists its scanners and then itself. The first scanner takes up channel 2."""
        scanners = sum(",millisKanner," in line for line in self.link.ask_for_list("mill:list?", ",milliK,"))
        scanned = [10 * (scanner + 1) + each for scanner in range(scanners) for each in range(8)]
        return [1, *(scanned or [2])]

    def _prepare(self, request: Request) -> None:
        channel = request.channel
        # It ignores a bad parameter, so it could go on reading the channel that it had before.
        if channel not in self._channels():
            raise Problem("instruments.no_channel", name=self.name, channel=channel)
        self._remember("current", f"SENS:CURR {'ROOT2' if self._current_mA() > 1.2 else 'NORM'}")
        self._remember("wires", f"SENSE:RESISTANCE:WIRES {self._query('SENS:RES:WIR?', '[234]')}")

    def _current_mA(self) -> float:
        return round(float(self._query("SENS:CURR?", DECIMAL)) * 1e3, 6)

    def _measure(self, request: Request) -> Measurement:
        low_ohm, high_ohm = self._RANGES_OHM
        range_ohm = low_ohm if request.largest_ohm <= low_ohm else high_ohm
        # Settings sent apart from the read have been seen to bring two lines back.
        commands = (
            f"SENSE:CHANNEL {request.channel}",
            "SENSE:FUNCTION RESISTANCE",
            f"SENSE:RESISTANCE:RANGE {range_ohm}",
            "SENSE:RESISTANCE:WIRES 4",
            f"SENSE:CURRENT {'ROOT2' if request.current_mA > 1.2 else 'NORMAL'}",
            "READ?",
        )
        resistance_ohm = float(self._query(";".join(commands), DECIMAL))
        if resistance_ohm > range_ohm:
            raise Problem("instruments.overload", channel=request.channel)
        # It ignores a setting that it dislikes, and accounts differ on its higher current: so ask.
        current_mA = self._current_mA()
        if not math.isclose(current_mA, request.current_mA, rel_tol=0.03):
            raise Problem("instruments.not_taken", name=self.name, command=commands[4])
        if self._query("SENS:RES:WIR?", "[234]") != "4":
            raise Problem("instruments.not_taken", name=self.name, command=commands[3])
        settings = (message("instruments.range", ohm=range_ohm),)
        return Measurement(resistance_ohm, "ohm", current_mA=current_mA, settings=settings)
