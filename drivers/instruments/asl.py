"""The ASL F18 bridge, on GPIB."""

import math

from drivers.instruments.driver import DECIMAL, Measurement, Readout, Request
from engine.problems import Problem, message

# Adding 10 to a code multiplies its current by √2. Codes 6 to 8 give 10 to 50 mA, and are never used.
_STEPS_MA = (0.1, 0.2, 0.5, 1.0, 2.0, 5.0)
CURRENT_CODES = {
    **{current_mA: code for code, current_mA in enumerate(_STEPS_MA)},
    **{float(f"{each * math.sqrt(2):.5g}"): code + 10 for code, each in enumerate(_STEPS_MA[:-1])},
}
_BANDWIDTHS_HZ = {"B1": 0.1, "B0": 0.5, "B2": 0.02}
OPTIONS = {
    "bandwidth": {
        code: message("instruments.bandwidth", hertz=each) for code, each in _BANDWIDTHS_HZ.items()
    },
    "gain": {f"G{power}": message("instruments.gain", gain=10**power) for power in (5, 2, 3, 4, 6, 7)},
    "source": {f"SRC{power}": message("instruments.source_impedance", ohm=10**power) for power in (2, 1, 0)},
    "carrier": {"FRQ1": message("instruments.carrier_high"), "FRQ0": message("instruments.carrier_low")},
}
_SETTLING_PERIODS = 10  # of 1/bandwidth, after the current has changed
_BALANCED_IN_A_ROW = 5  # before the first reading after that
_MOST_UNBALANCED = 60


class F18(Readout):
    """It has no identity, and its settings cannot be read. The front panel's apply again once it is local."""

    identify = ""
    start_commands = ("ONL",)
    end_commands = ("OFL",)
    _sent: tuple[str, ...] = ()

    def _start(self) -> None:
        self._wait(1.0)  # opening the link has cleared it
        super()._start()

    def _ask_identity(self) -> str:
        self._ratio()  # only an ASL bridge answers in this form
        return self.name

    def _ratio(self) -> tuple[float, str]:
        found = self._match(rf"(?P<value>{DECIMAL}) *(?P<state>[BLHE])", self.link.ask("?"))
        return float(found["value"]), found["state"]

    def _prepare(self, request: Request) -> None:
        self._sent = ()

    def _measure(self, request: Request) -> Measurement:
        if request.current_mA not in CURRENT_CODES:
            raise Problem("instruments.no_such_current", name=self.name, current=request.current_mA)
        chosen = {name: request.options.get(name) or next(iter(each)) for name, each in OPTIONS.items()}
        # The detector's filter forgets a value within 1/bandwidth, which is six of its time constants.
        period_s, needed = 1 / _BANDWIDTHS_HZ[chosen["bandwidth"]], 1
        commands = ("CHK0", *chosen.values(), f"C{CURRENT_CODES[request.current_mA]}", "AU")
        if commands != self._sent:
            for command in commands:
                self.link.send(command)
            self._wait(_SETTLING_PERIODS * period_s)
            self._sent, needed = commands, _BALANCED_IN_A_ROW
        settings = (
            *(OPTIONS[name][code] for name, code in chosen.items()),
            message("instruments.spaced", seconds=period_s),
        )
        ratio = self._balanced(request.channel, period_s, needed)
        return Measurement(ratio, "ratio", current_mA=request.current_mA, settings=settings)

    def _balanced(self, channel: int, period_s: float, needed: int) -> float:
        in_a_row = 0
        for _ in range(_MOST_UNBALANCED):
            self._wait(period_s)
            ratio, state = self._ratio()
            if state == "E":
                raise Problem("instruments.overload", channel=channel)
            in_a_row = in_a_row + 1 if state == "B" else 0
            if in_a_row == needed:
                return ratio
        raise Problem("instruments.not_balanced", name=self.name)
