"""An indicator's visits to ice or to the triple point of water."""

from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from engine.comparison.thermometers import ZERO_POINTS_C
from engine.job import Job
from engine.labels import used_readings


@dataclass(frozen=True, kw_only=True)
class IndicatorVisit:
    """Consecutive indications there, by the index of their reading."""

    point: str
    indications_C: dict[int, float]

    @property
    def error_C(self) -> float:
        """The mean indication minus the point's temperature."""
        return fmean(self.indications_C.values()) - ZERO_POINTS_C[self.point]


def indicator_visits(job: Job) -> list[IndicatorVisit]:
    """In measuring order."""
    visits = []
    for point, run in groupby(used_readings(job), key=lambda pair: pair[1].point):
        indications_C = {index: each.indication_C for index, each in run if each.indication_C is not None}
        if point in ZERO_POINTS_C and indications_C:
            visits.append(IndicatorVisit(point=point, indications_C=indications_C))
    return visits
