"""The currents that flowed in the thermometer under calibration. The references' may be others."""

import math
from collections import Counter
from collections.abc import Collection, Iterable

from engine.job import UNIT, Job, Reading
from engine.labels import used_readings

LEAST_CURRENT_RATIO = 1.1  # closer than this, extrapolation to zero magnifies the noise more than sevenfold
_SAME_CURRENT = 0.005  # 1.414 mA and 1.4142 mA are one current


def same_current(one_mA: float, other_mA: float) -> bool:
    """Whether these are two spellings of one current."""
    return math.isclose(one_mA, other_mA, rel_tol=_SAME_CURRENT)


def spellings_mA(currents_mA: Iterable[float]) -> dict[float, float]:
    """Each current under the commonest spelling of those nearly equal to it, commonest first."""
    names: dict[float, float] = {}
    for current, _count in Counter(currents_mA).most_common():
        same = (name for name in names.values() if same_current(name, current))
        names[current] = next(same, current)
    return names


def working_current_mA(currents_mA: Iterable[float], stated_mA: float | None) -> float | None:
    """The stated current if it is among these, or else the first of them above zero."""
    applied = [each for each in currents_mA if each]
    stated = (each for each in applied if stated_mA and same_current(each, stated_mA))
    return next(stated, applied[0] if applied else None)


def current_of(job: Job, reading: Reading) -> float | None:
    """In mA. The job's conditions speak only for a reading that states none."""
    return job.conditions.current_mA if reading.current_mA is None else reading.current_mA


def unit_currents_mA(job: Job, without: Collection[int] = ()) -> list[float]:
    """Commonest first, leaving out the readings whose indices are in `without`."""
    stated = (
        current_of(job, each)
        for index, each in used_readings(job)
        if each.thermometer == UNIT and each.indication_C is None and index not in without
    )
    return list(dict.fromkeys(spellings_mA(each for each in stated if each is not None).values()))


def sole_current_mA(job: Job, without: Collection[int] = ()) -> float | None:
    """That of a comparison's or of the pairs' results. With several, none is true of them."""
    currents_mA = unit_currents_mA(job, without)
    return currents_mA[0] if len(currents_mA) == 1 else None
