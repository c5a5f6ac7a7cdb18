"""The uncertainty of a mean of readings (JCGM 100, 4.2)."""

import math
import statistics
from collections.abc import Sequence
from itertools import pairwise

from engine.quantity import Quantity

_FEWEST_FOR_AUTOCORRELATION = 30


def effective_count(values: Sequence[float]) -> float:
    """How many independent readings these are worth. A readout's filter makes successive ones alike.

    With a lag-1 autocorrelation r above 2/√n, that is n(1 − r)/(1 + r), and at least 2.
    """
    count, mean = len(values), statistics.fmean(values)
    deviations = [value - mean for value in values]
    squares = math.fsum(each**2 for each in deviations)
    if count < _FEWEST_FOR_AUTOCORRELATION or not squares:
        return count
    r = math.fsum(one * following for one, following in pairwise(deviations)) / squares
    return max(count * (1 - r) / (1 + r), 2.0) if r > 2 / math.sqrt(count) else count


def mean_of(values: Sequence[float], independent: float | None = None) -> Quantity:
    """The mean with u = s/√n, where n is `independent` if that is given. One reading has no scatter."""
    mean, count = statistics.fmean(values), len(values)
    if count == 1:
        return Quantity(value=mean)
    variance = math.fsum((value - mean) ** 2 for value in values) / (count - 1)
    independent = independent or count
    return Quantity(value=mean, u=math.sqrt(variance / independent), dof=float(independent - 1))
