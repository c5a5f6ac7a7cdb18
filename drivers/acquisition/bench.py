"""What a run is given, and what it is asked to read."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path

from drivers.acquisition.setup import Rules, Setup
from drivers.instruments.clock import Clock
from drivers.instruments.driver import Instrument, Readout
from engine.job import Job
from engine.problems import Message

# For `Bench.moved`. A bath that is set by hand goes by its set point.
DRIVEN_BATH = "driven bath "  # before the bath's key
WHOLE_PLATEAU = "whole plateau at "  # before the point's name
THERE_AND_BACK = "there and back from "  # before a hysteresis cycle's temperature


@dataclass(frozen=True)
class Bench:
    """Everything that a run is given. `describe` gives the words for what is stored with a reading.

    A simulation is told where the operator has put a thermometer by `moved(thermometer, point)`, where no
    point means that it was only connected; how deep by `immersed`; and of a known resistor likewise.
    """

    job: Job
    setup: Setup
    rules: Rules
    instrument: Instrument[Readout]
    folder: Path
    describe: Callable[[Message], str]
    clock: Clock = field(default_factory=Clock)
    moved: Callable[[str, str], None] = lambda thermometer, point: None
    immersed: Callable[[str, float], None] = lambda thermometer, depth_mm: None
    resistor_connected: Callable[[int, float], None] = lambda channel, ohm: None
    # Keeps the computer awake, and gives whether it could.
    awake: Callable[[], AbstractContextManager[bool]] = lambda: nullcontext(True)


@dataclass(frozen=True)
class Target:
    """One thermometer at one point and one current."""

    point: str
    thermometer: str
    current_mA: float
