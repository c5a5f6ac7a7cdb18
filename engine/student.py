"""Student's t distribution for whole degrees of freedom. scipy has it, but takes long to load."""

import math
from functools import lru_cache
from statistics import NormalDist

_MOST_SUMMED = 200  # degrees of freedom; beyond them the expansion is good to 1e-10


def _probability(angle: float, dof: int) -> float:
    """That |t| is below √dof tan(angle) (Abramowitz and Stegun, 26.7.3 and 26.7.4)."""
    odd, cosine = dof % 2, math.cos(angle)
    term, total = cosine if odd else 1.0, 0.0
    for power in range(odd, dof - 1, 2):
        total += term
        term *= cosine**2 * (power + 1) / (power + 2)
    return (angle + math.sin(angle) * total) * 2 / math.pi if odd else math.sin(angle) * total


def _expanded(coverage: float, dof: int) -> float:
    """From the normal distribution's quantile (Abramowitz and Stegun, 26.7.5)."""
    x = NormalDist().inv_cdf((1 + coverage) / 2)
    terms = (
        x,
        (x**3 + x) / 4,
        (5 * x**5 + 16 * x**3 + 3 * x) / 96,
        (3 * x**7 + 19 * x**5 + 17 * x**3 - 15 * x) / 384,
        (79 * x**9 + 776 * x**7 + 1482 * x**5 - 1920 * x**3 - 945 * x) / 92160,
    )
    return sum(term / float(dof) ** power for power, term in enumerate(terms))


@lru_cache(maxsize=512)
def student_t(dof: int, coverage: float) -> float:
    """The t for which the interval from −t to t holds this fraction of the distribution."""
    if dof > _MOST_SUMMED:
        return _expanded(coverage, dof)
    low, high = 0.0, math.pi / 2
    for _ in range(52):
        angle = (low + high) / 2
        low, high = (angle, high) if _probability(angle, dof) < coverage else (low, angle)
    return math.sqrt(dof) * math.tan(low)
