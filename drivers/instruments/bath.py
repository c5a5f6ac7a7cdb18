"""Hart and Fluke baths. Their echo, unasked readings and unit are worked around, and left as they are."""

from drivers.instruments.driver import DECIMAL, Driver
from engine.problems import Problem

# Its set point has two decimals, of either degree.
_SET_POINT_STEP_K = 0.011


class HartBath(Driver):
    identify = "*ver"
    identity_is_like = r"(?i)^(?!t:).*[a-z]{3}"

    # Where the thermometers in it are safe. Until this is given, the bath cannot be driven at all.
    allowed_C: tuple[float, float] | None = None
    _first_C: float | None = None

    def _read(self, command: str, label: str) -> tuple[float, str]:
        reply = self.link.ask(command, f"^{label}:")
        found = self._match(rf"{label}: *(?P<value>{DECIMAL}) *(?P<unit>[CFcf])", reply)
        value, unit = float(found["value"]), found["unit"].upper()
        return (value - 32) / 1.8 if unit == "F" else value, unit

    def temperature_C(self) -> float:
        return self._read("t", "t")[0]

    def allows(self, t_C: float) -> bool:
        return self.allowed_C is not None and self.allowed_C[0] <= t_C <= self.allowed_C[1]

    def drive_to(self, set_point_C: float) -> None:
        if not self.allows(set_point_C):
            raise Problem("instruments.bath_not_allowed", set_point=set_point_C)
        before_C, unit = self._read("s", "set")
        if self._first_C is None:
            self._first_C = before_C
            # Going back is driving too, and the thermometers may still be in it.
            if self.allows(before_C):
                self._remember("set point", _setting(before_C, unit))
        self._set(set_point_C, unit)

    def _restore(self, undo: list[str]) -> None:
        # The unit may have been changed at the panel, and 302 °F sent back as 302 °C would do harm.
        if self._first_C is not None:
            self._set(self._first_C, self._read("s", "set")[1])

    def _set(self, set_point_C: float, unit: str) -> None:
        command = _setting(set_point_C, unit)
        self.link.send(command)
        if abs(self._read("s", "set")[0] - set_point_C) > _SET_POINT_STEP_K:
            raise Problem("instruments.not_taken", name=self.name, command=command)

    def close(self) -> None:
        super().close()
        if self._first_C is not None and not self.allows(self._first_C):
            raise Problem("instruments.bath_left", before=self._first_C)


def _setting(t_C: float, unit: str) -> str:
    return f"s={t_C * 1.8 + 32 if unit == 'F' else t_C:.2f}"
