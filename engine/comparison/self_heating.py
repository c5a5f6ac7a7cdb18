"""Readings at a second current. They give the thermometer's self-heating, and serve for nothing else."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from engine.currents import current_of, same_current, unit_currents_mA, working_current_mA
from engine.editions import Rule
from engine.findings import SelfHeating
from engine.job import UNIT, Job, Reading
from engine.labels import used_readings
from engine.readout import Readout


@dataclass(frozen=True, kw_only=True)
class TwoCurrents:
    """One stay at a point, with the unit read at both currents. The lists hold indices of readings."""

    working_mA: float
    second_mA: float
    working: list[int]
    second: list[int]
    set_aside: list[int]  # those of `second`, and a reference's that were repeated at that current


def _at(job: Job, indices: list[int], current_mA: float) -> list[int]:
    return [i for i in indices if same_current(current_of(job, job.readings[i]) or 0.0, current_mA)]


def _stay(job: Job, stay: list[int], working_mA: float, second_mA: float) -> TwoCurrents | None:
    own = [index for index in stay if job.readings[index].thermometer == UNIT]
    working, second = _at(job, own, working_mA), _at(job, own, second_mA)
    if not (working and second):
        return None
    # The readings next to the second current's have seen least of the bath's drift.
    for _name, turn in groupby(stay, key=lambda index: job.readings[index].thermometer):
        if set(block := list(turn)) >= set(second):
            working = _at(job, block, working_mA) or working
    raised = set(_at(job, stay, second_mA))
    read_otherwise = {job.readings[index].thermometer for index in stay if index not in raised}
    set_aside = [index for index in sorted(raised) if job.readings[index].thermometer in read_otherwise]
    return TwoCurrents(
        working_mA=working_mA, second_mA=second_mA, working=working, second=second, set_aside=set_aside
    )


def two_currents(job: Job) -> list[TwoCurrents]:
    """Each stay that has both. The working current is the stated one, or else the commonest."""
    currents_mA = unit_currents_mA(job) if Rule.SECOND_CURRENT.holds(job) else []
    working_mA = working_current_mA(currents_mA, job.conditions.current_mA)
    if len(currents_mA) != 2 or not all(currents_mA) or not working_mA:
        return []
    second_mA = next(each for each in currents_mA if each != working_mA)
    stays = (
        [index for index, _reading in run]
        for _point, run in groupby(used_readings(job), lambda pair: pair[1].point)
    )
    return list(filter(None, (_stay(job, stay, working_mA, second_mA) for stay in stays)))


def set_aside(job: Job) -> frozenset[int]:
    """The indices of the readings at a second current."""
    return frozenset(index for stay in two_currents(job) for index in stay.set_aside)


def working_readings(job: Job) -> Iterator[tuple[int, Reading]]:
    """The calibration's readings with their indices, without those at a second current."""
    second = set_aside(job)
    return ((index, reading) for index, reading in used_readings(job) if index not in second)


def self_heating(
    job: Job,
    readout: Readout,
    stay: TwoCurrents,
    *,
    t90_C: float,
    sensitivity_ohm_per_K: Callable[[float], float],
) -> SelfHeating:
    """At the working current the heating is (R2 − R1) i1²/(i2² − i1²), over the sensitivity."""
    R1, R2 = (fmean(readout.ohm(job.readings[i]) for i in indices) for indices in (stay.working, stay.second))
    i1, i2 = stay.working_mA, stay.second_mA
    heating_mK = 1e3 * (R2 - R1) * i1**2 / (i2**2 - i1**2) / sensitivity_ohm_per_K(t90_C)
    return SelfHeating(
        point=job.readings[stay.second[0]].point,
        t90_C=t90_C,
        working_mA=i1,
        second_mA=i2,
        heating_mK=heating_mK,
        mK_per_mW=heating_mK / (i1**2 * R1 / 1e3),
        readings=tuple(stay.set_aside),
    )
