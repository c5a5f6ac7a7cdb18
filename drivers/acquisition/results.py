"""What one step of a run has for the job."""

from typing import Literal

from pydantic import Field

from engine.job import UNIT, Cycle, Depth, Job, Reading
from engine.quantity import Positive, Span
from engine.record import Record


class StepResult(Record):
    """It is not `complete` if its sequence was cut short."""

    format: Literal[1] = 1
    complete: bool
    readings: tuple[Reading, ...] = ()
    current_mA: Positive | None = None  # the working current, where the readings have two
    cycles: dict[str, Cycle] = Field(default_factory=dict)  # one more for each of these thermometers
    immersion_test: tuple[Depth, ...] = ()  # the whole test so far
    ambient_C: Span | None = None
    humidity_percent: Span | None = None

    def added_to(self, job: Job) -> Job:
        """The job with this result. Adding it twice, as after a crash, changes nothing."""
        there = set(map(_identity, job.readings))
        conditions = job.conditions
        return job.changed(
            readings=(*job.readings, *(each for each in self.readings if _identity(each) not in there)),
            conditions=conditions.changed(
                current_mA=conditions.current_mA or self.current_mA,
                ambient_C=_widened(conditions.ambient_C, self.ambient_C),
                humidity_percent=_widened(conditions.humidity_percent, self.humidity_percent),
            ),
            hysteresis_cycles=self._cycles(UNIT, job.hysteresis_cycles),
            companions=[
                each.changed(hysteresis_cycles=self._cycles(each.id, each.hysteresis_cycles))
                for each in job.companions
            ],
            immersion_test=self.immersion_test or job.immersion_test,
        )

    def _cycles(self, name: str, earlier: tuple[Cycle, ...]) -> tuple[Cycle, ...]:
        cycle = self.cycles.get(name)
        return earlier if cycle is None or (cycle,) == earlier[-1:] else (*earlier, cycle)


def _identity(reading: Reading) -> tuple[object, ...]:
    return reading.time, reading.thermometer, reading.source, reading.ratio, reading.resistance_ohm


def _widened(
    span: tuple[float, float] | None, other: tuple[float, float] | None
) -> tuple[float, float] | None:
    return (min(span[0], other[0]), max(span[1], other[1])) if span and other else span or other
