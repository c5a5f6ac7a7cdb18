"""The repeatability of a cell's realisations, and whether it may be trusted (INM thesis 2.6.11 and 4.4.3)."""

import calendar
import datetime
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from engine.cells.plateau import usual_transition
from engine.cells.studies import Evidence, Realisation, Study, ValueRule, of_kind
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
    """A control chart of two or more individual values: in mK, or in ppm for a resistor."""

    dates: tuple[datetime.date, ...]
    values: tuple[float, ...]

    @property
    def mean(self) -> float:
        """The centre line."""
        return statistics.fmean(self.values)

    @property
    def deviation(self) -> float:
        """The experimental standard deviation of the values."""
        return statistics.stdev(self.values)

    @property
    def limits(self) -> tuple[float, float]:
        """From the moving range: none of ten values can lie three of their own deviations from the mean."""
        reach = 3 * statistics.fmean(abs(b - a) for a, b in pairwise(self.values)) / _D2
        return self.mean - reach, self.mean + reach

    @property
    def out_of_control(self) -> tuple[datetime.date, ...]:
        """The days whose values lie outside the limits."""
        low, high = self.limits
        dated = zip(self.dates, self.values, strict=True)
        return tuple(date for date, value in dated if not low - 1e-9 <= value <= high + 1e-9)

    @property
    def lag_correlation(self) -> float:
        """Of each value with the one before it."""
        centred = [value - self.mean for value in self.values]
        return sum(a * b for a, b in pairwise(centred)) / (sum(a * a for a in centred) or 1.0)

    @property
    def independent(self) -> bool:
        """Whether the lag correlation is one that independent values give, at the 5 % level."""
        return bool(abs(self.lag_correlation) <= 1.96 / len(self.values) ** 0.5)

    def shapiro_wilk(self) -> tuple[float, float] | None:
        """W and p, where the values are enough and not all the same."""
        if len(self.values) < LEAST_REALISATIONS or max(self.values) - min(self.values) < 1e-9:
            return None
        from scipy.stats import shapiro

        W, p = shapiro(self.values)
        return float(W), float(p)


def comparable(studies: Sequence[Study[Evidence]], point: str) -> list[Study[Realisation]]:
    """The realisations that stand for the cell in use: a melt of a freezing point is only a diagnosis."""
    realisations = of_kind(studies, Realisation)
    if not realisations:
        return []
    transition = usual_transition(point) or realisations[-1].evidence.transition
    return [study for study in realisations if study.evidence.transition == transition]


def _series(realisation: Realisation) -> tuple[str, ValueRule]:
    return realisation.thermometer, realisation.analysis.value_rule if realisation.analysis else ValueRule()


def chart(realisations: Sequence[Study[Realisation]], charted: Charted, T90_K: float) -> Chart | None:
    """In mK. T90 is from the defined one.

    W is from its first value, for the latest thermometer and the latest rule of taking the value alone.
    """
    if charted == "change":
        values = [(study.date, study.evidence.change_mK) for study in realisations]
    elif charted == "T90":
        values = [
            (study.date, 1e3 * (T_K - T90_K)) for study in realisations if (T_K := study.evidence.T90_K)
        ]
    else:
        read = [(study.date, _series(study.evidence), W) for study in realisations if (W := study.evidence.W)]
        same = [(date, W) for date, series, W in read if series == read[-1][1]]
        values = [(date, 1e3 * (W - same[0][1]) / float(reference_slope_per_K(T90_K))) for date, W in same]
    if len(values) < 2:
        return None
    return Chart(tuple(date for date, _ in values), tuple(mK for _, mK in values))


def next_check(last: datetime.date) -> datetime.date:
    """The day six months after the last check."""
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
