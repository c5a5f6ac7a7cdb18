"""The laboratory's calibration and measurement capability at a temperature (ILAC-P14)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from engine.editions import Rule
from engine.job import Cmc, Job, Method

# A scope that starts or ends at the triple point of water covers 0 °C, and the other way round.
_END_SLACK_K = 0.0101
_METHOD_OF_A_BATH_POINT: Method = "comparison"


def _smallest_mK(entries: Sequence[Cmc], t90_C: float, *, ranges_first: bool = False) -> float | None:
    covering = [e for e in entries if e.range_C[0] - _END_SLACK_K <= t90_C <= e.range_C[1] + _END_SLACK_K]
    ranges = [each for each in covering if each.range_C[0] < each.range_C[1]] if ranges_first else []
    return min((each.U_mK for each in ranges or covering), default=None)


@dataclass(frozen=True)
class Scope:
    """The CMC entries that serve a job. Each answer is a U in mK, or none outside the laboratory's scope."""

    own: tuple[Cmc, ...]  # for the job's method
    in_baths: tuple[Cmc, ...]
    own_covers_baths: bool
    bath_spans_C: tuple[tuple[float, float], ...] = ()  # where a curve rests on a bath point

    @classmethod
    def of(cls, job: Job, *, own_covers_baths: bool = True) -> Self:
        """Without `own_covers_baths`, a bath point is in scope only if a comparison is."""
        in_baths = _METHOD_OF_A_BATH_POINT if Rule.BATH_POINT_CMC.holds(job) else job.method
        own, baths = (
            tuple(e for e in job.cmc if e.method in (None, name)) for name in (job.method, in_baths)
        )
        return cls(own, baths, own_covers_baths)

    def resting_on(self, *, baths_C: Iterable[float], fixed_C: Sequence[float]) -> Self:
        """For a curve: each bath point carries it as far as the fixed points on either side."""
        spans = (
            (
                max((t for t in fixed_C if t < at), default=-math.inf),
                min((t for t in fixed_C if t > at), default=math.inf),
            )
            for at in baths_C
        )
        return replace(self, bath_spans_C=tuple(dict.fromkeys(spans)))

    def point_mK(self, t90_C: float) -> float | None:
        """The smallest entry that covers the point."""
        return _smallest_mK(self.own, t90_C)

    def bath_point_mK(self, t90_C: float, *, ranges_first: bool = False) -> float | None:
        """The same for a point measured in a bath, which is a comparison whatever the job's method."""
        tables = (self.in_baths, self.own) if self.own_covers_baths else (self.in_baths,)
        found = (_smallest_mK(entries, t90_C, ranges_first=ranges_first) for entries in tables)
        return max(filter(None, found), default=None)

    def curve_mK(self, t90_C: float) -> float | None:
        """The same for a curve, where an entry for a range goes before one for a single point."""
        if not (self.own or self.in_baths):
            return None
        if any(low < t90_C < high for low, high in self.bath_spans_C):
            return self.bath_point_mK(t90_C, ranges_first=True)
        return _smallest_mK(self.own, t90_C, ranges_first=True)
