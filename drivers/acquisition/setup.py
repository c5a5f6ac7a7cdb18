"""How the bench is wired, and the laboratory's limits for calling a reading stable."""

from typing import Annotated, Literal

from pydantic import Field

from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.link import Line
from engine.job import UNIT, Job
from engine.problems import Problem
from engine.quantity import Positive
from engine.record import Record

ROOT2_MA = 1.4142
Current = Annotated[float, Field(strict=True, ge=0.001, le=10)]


class Stability(Record):
    """Stable is: over the last `window_s`, a standard deviation and a slope within these."""

    window_s: Annotated[float, Field(strict=True, ge=5, le=1800)] = 60.0
    scatter_mK: Positive
    drift_mK_per_min: Positive


class Rules(Record):
    format: Literal[1] = 1
    cell: Stability = Stability(scatter_mK=0.2, drift_mK_per_min=0.1)
    bath: Stability = Stability(scatter_mK=3.0, drift_mK_per_min=1.0)
    readings_per_current: Annotated[int, Field(ge=2, le=1000)] = 10
    attempts: Annotated[int, Field(ge=1, le=20)] = 3  # at a bath point, before the operator is asked


class Setup(Record):
    """No `line` means the instrument's usual one, and no `bath_address` a bath that is set by hand."""

    format: Literal[1] = 1
    instrument: str = "microk"
    address: str = ""
    line: Line | None = None
    reference_channel: int | None = None
    channels: dict[str, int] = Field(default_factory=dict)  # by thermometer
    current_mA: Current = 1.0
    second_mA: Current | None = ROOT2_MA  # for the self-heating at a fixed point
    bath_address: str = ""
    bath_line: Line | None = None
    log_interval_s: Annotated[float, Field(strict=True, ge=0, le=3600)] = 0.0

    def fitted_to(self, job: Job, instrument: Instrument[Readout]) -> "Setup":
        """The same, with a channel for each thermometer, and only currents that the instrument has."""
        reference = self.reference_channel if self.reference_channel in instrument.references else None
        if reference is None and instrument.references:
            reference = instrument.references[1]
        usable = [channel for channel in instrument.channels if channel != reference]
        names = thermometers_of(job)
        channels = {name: self.channels[name] for name in names if self.channels.get(name) in usable}
        for name in names:
            free = [channel for channel in usable if channel not in channels.values()]
            channels.setdefault(name, (free or usable)[0])
        current_mA, second_mA = self.current_mA, self.second_mA
        if instrument.current in ("root2", "fixed"):
            current_mA = 1.0
            second_mA = ROOT2_MA if second_mA and instrument.current == "root2" else None
        return self.changed(
            reference_channel=reference, channels=channels, current_mA=current_mA, second_mA=second_mA
        )

    def check_currents(self, job: Job) -> None:
        if job.method == "fixed-points" and self.second_mA and self.second_mA < 1.1 * self.current_mA:
            raise Problem("instruments.currents_too_close")

    def check_for(self, job: Job, instrument: Instrument[Readout]) -> None:
        self.check_currents(job)
        stated_mA = job.conditions.current_mA
        if job.method == "comparison" and stated_mA not in (None, self.current_mA):
            raise Problem("instruments.other_current", stated=stated_mA, chosen=self.current_mA)
        if instrument.references and not (job.resistor and job.resistor.resistance_ohm):
            raise Problem("instruments.no_resistor")


def units_of(job: Job) -> list[str]:
    """The thermometers under calibration, by the names that their readings carry."""
    return [UNIT, *(companion.id for companion in job.companions)]


def thermometers_of(job: Job) -> list[str]:
    references = [reference.id for reference in job.references] if job.method == "comparison" else []
    return [*units_of(job), *references]
