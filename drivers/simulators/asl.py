"""The ASL F18. No literal reply is documented: this one has the seven decimals of its display."""

import math

from drivers.instruments.clock import Clock
from drivers.simulators.simulator import Handler, Sensor, Simulator

_CURRENTS_MA = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50)
_BANDWIDTHS_HZ = (0.5, 0.1, 0.02)
_LARGEST_RATIO = 1.2999999


class SimulatedF18(Simulator):
    """It takes settings only when it is on line, and is out of balance for a while after each."""

    ending = "\r\n"
    mode, balance = "OFL", "MAN"
    resistor_ohm = 100.0

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        super().__init__(sensor, clock)
        self.codes = {"B": 0, "C": 3}
        self._changed_s: float | None = None

    def commands(self) -> dict[str, Handler]:
        return {
            "(ONL|OFL)": self.setter("mode"),
            "(AU|MAN)": self.setter("balance"),
            r"(B(?=[0-2]$)|C(?=1?[0-8]$)|G(?=[0-7]$)|SRC|FRQ|CHK)(\d+)": self._set,
            r"\?": self._read,
        }

    def _set(self, name: str, code: str) -> None:
        if self.mode == "ONL":
            self.codes[name], self._changed_s = int(code), None

    def _read(self) -> str:
        now_s = self.clock.now_s()
        # Timed from the first query, because the simulated clock does not wait for a setting to arrive.
        self._changed_s = now_s if self._changed_s is None else self._changed_s
        times_root2, step = divmod(self.codes["C"], 10)
        ratio = self.sensor(1, _CURRENTS_MA[step] * math.sqrt(2) ** times_root2) / self.resistor_ohm
        if not 0 < ratio <= _LARGEST_RATIO:
            return f"+{_LARGEST_RATIO:.7f}E"
        if self.balance == "MAN" or now_s - self._changed_s < 2 / _BANDWIDTHS_HZ[self.codes["B"]]:
            return f"+{0.999 * ratio:.7f}L"
        return f"+{ratio:.7f}B"
