"""The repeatability of a cell's realisations, and whether it may be trusted (INM thesis 2.6.11 and 4.4.3)."""

import calendar
import datetime
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from engine.cells.plateau import usual_transition
from engine.cells.studies import Evidence, Realisation, Study, of_kind
from engine.problems import Message, message
from engine.scale import reference_slope_per_K

Charted = Literal["change", "W", "T90"]

LEAST_REALISATIONS = 3
SIGNIFICANCE = 0.05
_CHECK_MONTHS = 6
# The mean range of two normal values, in standard deviations (ISO 7870-2).
_D2 = 1.128


@dataclass(frozen=True)
class Chart:
    """A control chart of individual values. It needs two values or more."""

    dates: tuple[datetime.date, ...]
    mK: tuple[float, ...]

    @property
    def mean_mK(self) -> float:
        return statistics.fmean(self.mK)

    @property
    def deviation_mK(self) -> float:
        return statistics.stdev(self.mK)

    @property
    def limits_mK(self) -> tuple[float, float]:
        """From the moving range: none of ten values can lie three of their own deviations from the mean."""
        reach_mK = 3 * statistics.fmean(abs(b - a) for a, b in pairwise(self.mK)) / _D2
        return self.mean_mK - reach_mK, self.mean_mK + reach_mK

    @property
    def out_of_control(self) -> tuple[datetime.date, ...]:
        low, high = self.limits_mK
        outside = zip(self.dates, self.mK, strict=True)
        return tuple(date for date, mK in outside if not low - 1e-9 <= mK <= high + 1e-9)

    @property
    def lag_correlation(self) -> float:
        """Of each value with the one before it."""
        centred = [mK - self.mean_mK for mK in self.mK]
        return sum(a * b for a, b in pairwise(centred)) / (sum(a * a for a in centred) or 1.0)

    @property
    def independent(self) -> bool:
        return bool(abs(self.lag_correlation) <= 1.96 / len(self.mK) ** 0.5)

    def shapiro_wilk(self) -> tuple[float, float] | None:
        """W and p, where the values are enough and not all the same."""
        if len(self.mK) < LEAST_REALISATIONS or max(self.mK) - min(self.mK) < 1e-9:
            return None
        from scipy.stats import shapiro

        W, p = shapiro(self.mK)
        return float(W), float(p)


def comparable(studies: Sequence[Study[Evidence]], point: str) -> list[Study[Realisation]]:
    """The realisations that stand for the cell in use: a melt of a freezing point is only a diagnosis."""
    realisations = of_kind(studies, Realisation)
    if not realisations:
        return []
    transition = usual_transition(point) or realisations[-1].evidence.transition
    return [study for study in realisations if study.evidence.transition == transition]


def chart(realisations: Sequence[Study[Realisation]], charted: Charted, T90_K: float) -> Chart | None:
    """W is charted for the latest thermometer alone, from its first value. T90 is from the defined one."""
    if charted == "change":
        values = [(study.date, study.evidence.change_mK) for study in realisations]
    elif charted == "T90":
        values = [
            (study.date, 1e3 * (T_K - T90_K)) for study in realisations if (T_K := study.evidence.T90_K)
        ]
    else:
        read = [
            (study.date, study.evidence.thermometer, W) for study in realisations if (W := study.evidence.W)
        ]
        same = [(date, W) for date, thermometer, W in read if thermometer == read[-1][1]]
        values = [(date, 1e3 * (W - same[0][1]) / float(reference_slope_per_K(T90_K))) for date, W in same]
    if len(values) < 2:
        return None
    return Chart(tuple(date for date, _ in values), tuple(mK for _, mK in values))


def next_check(last: datetime.date) -> datetime.date:
    years, month = divmod(last.month - 1 + _CHECK_MONTHS, 12)
    year = last.year + years
    return datetime.date(year, month + 1, min(last.day, calendar.monthrange(year, month + 1)[1]))


def verdicts(charted: Chart) -> list[tuple[bool, Message]]:
    """Whether the values are in control, normal and independent, as their standard deviation presumes."""
    strays = [date.isoformat() for date in charted.out_of_control]
    found = [(not strays, message("cells.out_of_control" if strays else "cells.in_control", dates=strays))]
    if test := charted.shapiro_wilk():
        normal = test[1] > SIGNIFICANCE
        found.append(
            (normal, message("cells.normal" if normal else "cells.not_normal", W=test[0], p=test[1]))
        )
        code = "cells.independent" if charted.independent else "cells.correlated"
        found.append((charted.independent, message(code, r=charted.lag_correlation)))
    return found
