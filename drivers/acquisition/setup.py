"""How the bench is wired, and the laboratory's limits for calling a reading stable."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field

from drivers.acquisition import thermometers
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.ports import SerialSettings
from drivers.instruments.table import ROOT2_MA
from engine.currents import LEAST_CURRENT_RATIO, same_current
from engine.equipment import Bath
from engine.job import UNIT, Job
from engine.problems import Problem
from engine.quantity import Positive
from engine.record import Record

SIMULATED = "simulated"  # in a `Setup`, the demonstration's instrument, or the address of one beside it
Current = Annotated[float, Field(strict=True, ge=0.001, le=10)]


class Stability(Record):
    """Stable is: over the last `window_s`, a standard deviation and a slope within these."""

    window_s: Annotated[float, Field(strict=True, ge=5, le=1800)] = 60.0
    scatter_mK: Positive
    drift_mK_per_min: Positive


class Rules(Record):
    """When a thermometer is stable, and how often it is read."""

    format: Literal[1] = 1
    cell: Stability = Stability(scatter_mK=0.2, drift_mK_per_min=0.1)
    bath: Stability = Stability(scatter_mK=3.0, drift_mK_per_min=1.0)
    readings_per_current: Annotated[int, Field(ge=2, le=1000)] = 10
    attempts: Annotated[int, Field(ge=1, le=20)] = 3  # at a bath point, before the operator is asked
    sound: bool = True  # when a run waits for the operator


class Connection(Record):
    """A bath or an ambient logger. With no `address` it is not used; no `line` means its usual settings."""

    model: str
    address: str = ""
    line: SerialSettings | None = None


class Setup(Record):
    """The readout with its channels and currents, and the instruments beside it."""

    format: Literal[1] = 1
    instrument: str = "microk"
    address: str = ""
    line: SerialSettings | None = None  # none means the instrument's usual settings
    options: dict[str, str] = Field(default_factory=dict)  # see `Instrument.options`
    reference_channel: int | None = None
    channels: dict[str, int] = Field(default_factory=dict)  # by thermometer
    current_mA: Current = 1.0
    second_mA: Current | None = ROOT2_MA  # for the self-heating; none if that is not measured
    comparison_self_heating: bool = False  # whether a comparison measures it too
    baths: dict[str, Connection] = Field(default_factory=dict)  # by their keys in `baths_of`
    # A Hart bath that serves as a job's first bath, if that has no entry in `baths`.
    bath_address: str = ""
    bath_line: SerialSettings | None = None
    ambient: Connection | None = None
    log_interval_s: Annotated[float, Field(strict=True, ge=0, le=3600)] = 0.0

    def fitted_to(self, job: Job, instrument: Instrument[Readout]) -> Self:
        """The same, with a channel for each thermometer, and only what the instrument has."""
        reference = self.reference_channel if self.reference_channel in instrument.references else None
        if reference is None and instrument.references:
            reference = instrument.references[1]
        usable = [channel for channel in instrument.channels if channel != reference]
        names = thermometers.wired(job, thermometers.thermometers_of(job))
        channels = {name: self.channels[name] for name in names if self.channels.get(name) in usable}
        for name in names:
            free = [channel for channel in usable if channel not in channels.values()]
            channels.setdefault(name, (free or usable)[0])
        current_mA, second_mA = self._currents_on(job, instrument, next(iter(names), UNIT))
        line, limit = self.line, instrument.handshake_above_baud
        if line and limit and line.flow == "none" and line.baud > limit:
            line = line.changed(flow="dsrdtr")
        return self.changed(
            line=line,
            options={
                name: code for name, code in self.options.items() if code in instrument.options.get(name, ())
            },
            reference_channel=reference,
            channels=channels,
            current_mA=current_mA,
            second_mA=second_mA,
        )

    def _currents_on(
        self, job: Job, instrument: Instrument[Readout], name: str
    ) -> tuple[float, float | None]:
        if instrument.ranges:
            return instrument.ranges.holding(thermometers.largest_ohm(job, name))[1], None
        if not instrument.currents_mA:
            return self.current_mA, self.second_mA
        current_mA = _nearest(self.current_mA, instrument.currents_mA)
        others = tuple(each for each in instrument.currents_mA if each != current_mA)
        return current_mA, _nearest(self.second_mA, others) if self.second_mA and others else None

    def driven_baths(self, job: Job) -> dict[str, Connection]:
        """The job's baths that are driven from here, by their keys."""
        keys = list(baths_of(job))
        usual = Connection(model="hart", address=self.bath_address, line=self.bath_line)
        usual_for = keys if self.bath_address == SIMULATED else keys[:1]
        found = {key: self.baths.get(key, usual if key in usual_for else None) for key in keys}
        return {key: each for key, each in found.items() if each and each.address}

    def check_currents(self) -> None:
        """Raise unless the two currents differ enough to give the self-heating."""
        currents_mA = sorted((self.current_mA, self.second_mA or 0.0))
        if currents_mA[1] < LEAST_CURRENT_RATIO * currents_mA[0]:
            raise Problem("instruments.currents_too_close")

    def check_for(self, job: Job, instrument: Instrument[Readout]) -> None:
        """Raise unless the job has what this instrument needs, and states no other working current."""
        if instrument.ranges:
            for name in thermometers.units_of(job):
                unit = thermometers.unit_named(job, name)
                if name in self.channels and unit and unit.nominal_ohm is None:
                    raise Problem(
                        "instruments.range_needs_nominal", thermometer=thermometers.label(job, name)
                    )
        stated_mA = job.conditions.current_mA
        if stated_mA is not None and not same_current(stated_mA, self.current_mA):
            raise Problem("instruments.other_current", stated=stated_mA, chosen=self.current_mA)
        if instrument.gives_ratio:
            thermometers.resistor_ohm(job)


def _nearest(current_mA: float, choices: tuple[float, ...]) -> float:
    return min(choices, key=lambda each: abs(math.log(each / current_mA)))


def baths_of(job: Job) -> dict[str, Bath]:
    """By their codes, so that a bath keeps its port from job to job. One with no code goes by its place."""
    baths = (job.bath or Bath(), *job.other_baths)
    codes = [bath.id for bath in baths]
    return {
        bath.id if bath.id and codes.count(bath.id) == 1 else f"#{place}": bath
        for place, bath in enumerate(baths, start=1)
    }
