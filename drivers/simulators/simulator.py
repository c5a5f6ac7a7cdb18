"""What every simulated instrument has: a table of the commands it knows, and a clock that can run fast."""

import math
import re
import time
from collections import deque
from collections.abc import Callable

from drivers.instruments.clock import Clock

# The resistance on a channel at a current in mA.
Sensor = Callable[[int, float], float]
Handler = Callable[..., str | None]


def no_sensor(channel: int, current_mA: float) -> float:
    """For a simulator that measures no resistance."""
    return math.nan


class SimulatedClock(Clock):
    """Moves only when someone sleeps on it, so a simulation runs the same on a busy computer.

    With no `speed` it takes no real time at all.
    """

    def __init__(self, speed: float | None = None) -> None:
        self._speed = speed
        self._now_s = 0.0

    def now_s(self) -> float:
        return self._now_s

    def sleep(self, duration_s: float) -> None:
        self._now_s += duration_s
        if self._speed:
            time.sleep(duration_s / self._speed)

    def longest_sleep_s(self) -> float:
        return super().longest_sleep_s() * (self._speed or 1e4)


class Simulator:
    """Knows only documented commands. Any other gets no answer and is listed in `unknown`."""

    ending = "\r"
    echo = False
    on_bus = False  # whether it is reached through GPIB
    locked: tuple[str, ...] = ()  # the settings that a password protects

    def __init__(self, sensor: Sensor, clock: Clock) -> None:
        self.sensor = sensor
        self.clock = clock
        self.received: deque[str] = deque(maxlen=200)
        self.unknown: deque[str] = deque(maxlen=200)

    def commands(self) -> dict[str, Handler]:
        """Patterns in capitals, each with what to do with its groups."""
        raise NotImplementedError

    def answer(self, line: str) -> str:
        """All that goes down the wire in return for one line."""
        self.received.append(line)
        lines = (line if self.echo else None, self.obey(line))
        return "".join(text + self.ending for text in lines if text is not None)

    def obey(self, command: str) -> str | None:
        """The reply to one command, without its ending; none if it gives none."""
        for pattern, handler in self.commands().items():
            if found := re.fullmatch(pattern, command.strip().upper()):
                return handler(*found.groups())
        self.unknown.append(command)
        return None

    def setter(self, name: str, convert: Callable[[str], object] = str) -> Handler:
        """A handler that stores its one group in this attribute, unless that is `locked`."""
        return lambda value: None if name in self.locked else setattr(self, name, convert(value))
