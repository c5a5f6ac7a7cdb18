"""A job's readings, gathered into visits and averaged for each current."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from engine.currents import LEAST_CURRENT_RATIO, current_of, same_current, spellings_mA, working_current_mA
from engine.editions import Rule
from engine.job import UNIT, Job
from engine.labels import named_points, used_readings
from engine.points import MEASURED_SPANS_K, FixedPoint
from engine.problems import Problem
from engine.quantity import Quantity
from engine.readout import Readout
from engine.type_a import effective_count, mean_of


def zero_current(R1: Any, i1: Any, R2: Any, i2: Any) -> Any:
    """R(0) = (R1 i2² − R2 i1²)/(i2² − i1²) (INM thesis 2.6.3), in the form that keeps its digits."""
    return R1 - (R2 - R1) * i1**2 / (i2**2 - i1**2)


@dataclass(frozen=True)
class RawVisit:
    """Consecutive readings at one point, before any correction."""

    point: FixedPoint
    readings: tuple[int, ...]
    values_ohm: Mapping[float, Sequence[float]]  # by current in mA, lowest first
    stated_mA: float | None = None  # the working current that the job asks for
    filtered: bool = False  # whether successive readings may be alike

    @cached_property
    def working_mA(self) -> float | None:
        """The stated current if it was measured, or else the lowest above zero."""
        return working_current_mA(self.values_ohm, self.stated_mA)

    @cached_property
    def second_mA(self) -> float | None:
        """The current that the extrapolation uses beside the working one: the farthest from it in power."""
        working_mA = self.working_mA
        if not working_mA or 0.0 in self.values_ohm or len(self.values_ohm) < 2:
            return None
        return max(self.values_ohm, key=lambda current: abs(current**2 - working_mA**2))

    @cached_property
    def currents_mA(self) -> list[float]:
        """Those that can be reported: zero if it was given or can be extrapolated, and the working one."""
        zero = [0.0] if 0.0 in self.values_ohm or self.second_mA else []
        return zero + ([self.working_mA] if self.working_mA else [])

    @cached_property
    def _means_ohm(self) -> dict[float, Quantity]:
        return {
            current: mean_of(values, effective_count(values) if self.filtered else None)
            for current, values in self.values_ohm.items()
        }

    def mean_ohm(self, current_mA: float) -> Quantity:
        """The mean at one current, with its standard uncertainty."""
        return self._means_ohm[current_mA]


def _currents_mA(job: Job) -> dict[int, float]:
    """Each reading's current, with nearly equal ones under their commonest spelling."""
    stated = {}
    for index, reading in used_readings(job):
        current = current_of(job, reading)
        if current is None:
            raise Problem("job.needs_current").at(reading=index)
        stated[index] = current
    names = spellings_mA(stated.values())
    return {index: names[current] for index, current in stated.items()}


def _runs(job: Job, currents_mA: Mapping[int, float]) -> list[list[int]]:
    """Consecutive readings at one point. Excluded ones part two visits only if each side is a whole one."""
    own = [
        index
        for index, reading in enumerate(job.readings)
        if reading.thermometer == UNIT and not reading.stage
    ]
    runs: list[list[int]] = []
    for point, indices in groupby(own, key=lambda index: job.readings[index].point):
        if not (run := [index for index in indices if index in currents_mA]):
            continue
        resumes = runs and job.readings[runs[-1][0]].point == point
        if resumes and {currents_mA[each] for each in run} != {currents_mA[each] for each in runs[-1]}:
            runs[-1] += run
        else:
            runs.append(run)
    return runs


def _check_temperature(job: Job, point: FixedPoint) -> None:
    if point.name in MEASURED_SPANS_K:
        low_K, high_K = MEASURED_SPANS_K[point.name]
        cell = job.cells.get(point.name)
        if not cell or not cell.temperature_K or not low_K <= point.T90_K <= high_K:
            problem = Problem("job.needs_temperature", point=point.name, low_K=low_K, high_K=high_K)
            raise problem.at(key=f"cells.{point.name}.temperature_K")


def _stated_mA(job: Job, measured_mA: Sequence[set[float]]) -> float | None:
    """The job's working current, if every visit was read at it."""
    stated_mA = job.conditions.current_mA if Rule.STATED_WORKING_CURRENT.holds(job) else None
    everywhere = stated_mA and all(any(same_current(each, stated_mA) for each in own) for own in measured_mA)
    return stated_mA if everywhere else None


def raw_visits(job: Job, readout: Readout) -> list[RawVisit]:
    """The job's visits in the order in which they were made, with their readings in ohms."""
    points, currents_mA = named_points(job), _currents_mA(job)
    runs = _runs(job, currents_mA)
    stated_mA = _stated_mA(job, [{currents_mA[index] for index in run} for run in runs])
    visits = []
    for run in runs:
        values: dict[float, list[float]] = {}
        for index in sorted(run, key=currents_mA.__getitem__):
            values.setdefault(currents_mA[index], []).append(readout.ohm(job.readings[index]))
        visit = RawVisit(
            point=points[job.readings[run[0]].point],
            readings=tuple(run),
            values_ohm=values,
            stated_mA=stated_mA,
            filtered=Rule.AUTOCORRELATION.holds(job),
        )
        _check_temperature(job, visit.point)
        if visit.second_mA and max(values) < LEAST_CURRENT_RATIO * min(values):
            raise Problem("job.currents_too_close", low_mA=min(values), high_mA=max(values)).at(
                reading=run[0]
            )
        visits.append(visit)
    return visits


def reported_currents_mA(visits: Sequence[RawVisit]) -> list[float]:
    """The currents that every visit has."""
    currents = visits[0].currents_mA
    for visit in visits:
        currents = [current for current in currents if current in visit.currents_mA]
        if not currents:
            raise Problem("job.no_common_current", point=visit.point.name).at(reading=visit.readings[0])
    return currents


def dividing_tpw(visits: Sequence[RawVisit], index: int) -> int:
    """The visit to the triple point of water that follows; if none does, the one before."""
    at_tpw = [each for each, visit in enumerate(visits) if visit.point.name == "TPW"]
    return next((each for each in at_tpw if each >= index), at_tpw[-1])
