"""The ambient conditions during a run, from a logger. Its faults are reported, and never stop the run."""

import math

from drivers.acquisition.operator import Note, Operator
from drivers.instruments.ambient import Ambient, AmbientLogger
from drivers.instruments.clock import Clock
from engine.problems import Problem, message

_INTERVAL_S = 300.0


class Room:
    """It does nothing until it is given a `logger`."""

    def __init__(self, operator: Operator, clock: Clock) -> None:
        self.logger: AmbientLogger | None = None
        self.latest: Ambient | None = None
        self._operator, self._clock = operator, clock
        self._seen: list[Ambient] = []
        self._due_s = -math.inf
        self._failing = False

    def read_if_due(self) -> None:
        """Read the logger at the start of each step, and every five minutes within it."""
        if self.logger is None or self._clock.now_s() < self._due_s:
            return
        self._due_s = self._clock.now_s() + _INTERVAL_S
        try:
            if self._failing:
                self.logger.open()
            self.latest = self.logger.read()
        except Problem as problem:
            if not self._failing:
                self._operator.tell(
                    Note(message("instruments.ambient_failed", reason=problem), is_fault=True)
                )
            self.latest, self._failing = None, True
        else:
            self._seen.append(self.latest)
            self._failing = False

    def take_spans(self) -> dict[str, tuple[float, float]]:
        """The extremes since the last call, rounded outwards to 0.1 °C and 1 %, as fields of `StepResult`."""
        seen, self._seen, self._due_s = self._seen, [], -math.inf
        if not seen:
            return {}
        return {
            "ambient_C": _span([each.t_C for each in seen], per_unit=10),
            "humidity_percent": _span([each.humidity_percent for each in seen], per_unit=1),
        }


def _span(values: list[float], per_unit: int) -> tuple[float, float]:
    steps = [round(value * per_unit, 6) for value in values]
    return math.floor(min(steps)) / per_unit, math.ceil(max(steps)) / per_unit
