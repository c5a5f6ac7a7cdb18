"""The currents that flowed in the thermometer under calibration. The references' may be others."""

import math
from collections import Counter
from collections.abc import Iterable

from engine.job import UNIT, Job
from engine.labels import used_readings

_SAME_CURRENT = 0.005  # 1.414 mA and 1.4142 mA are one current


def same_current(one_mA: float, other_mA: float) -> bool:
    return math.isclose(one_mA, other_mA, rel_tol=_SAME_CURRENT)


def spellings_mA(currents_mA: Iterable[float]) -> dict[float, float]:
    """Each current under the commonest spelling of those nearly equal to it, commonest first."""
    names: dict[float, float] = {}
    for current, _count in Counter(currents_mA).most_common():
        same = (name for name in names.values() if same_current(name, current))
        names[current] = next(same, current)
    return names


def unit_currents_mA(job: Job) -> list[float]:
    """Commonest first. The job's conditions speak only for a reading that states none."""
    stated = (
        job.conditions.current_mA if reading.current_mA is None else reading.current_mA
        for _index, reading in used_readings(job)
        if reading.thermometer == UNIT
    )
    return list(dict.fromkeys(spellings_mA(each for each in stated if each is not None).values()))


def sole_current_mA(job: Job) -> float | None:
    """That of a comparison's or of the pairs' results. With several, none is true of them."""
    currents_mA = unit_currents_mA(job)
    return currents_mA[0] if len(currents_mA) == 1 else None
