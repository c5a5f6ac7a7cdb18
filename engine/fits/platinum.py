"""Whether points and curves are such as platinum can give. An exact fit has no residuals to test it."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from engine import scale
from engine.editions import Rule
from engine.evaluation import caution, verdict
from engine.fits.least_squares import APART_K
from engine.job import Job
from engine.points import TPW_C, ZERO_C_K
from engine.result import Check, PointResult

# Below liquid nitrogen (W − 1)/(Wr − 1) is not constant, even for a sound thermometer.
COLDEST_C = -200.0
# How much that ratio may change for each unit of Wr. For an industrial sensor this is a B within 3e-8 of
# IEC 60751's. Purer platinum stays closer to the reference function: the Pt100 of TH-005 has 2e-4.
_PURE, _PURE_CURVATURE, _INDUSTRIAL_CURVATURE = 0.998, 5e-4, 2e-3
STANDARD_UNCERTAINTIES = 3.0
# Below −100 °C impurities matter more, and the ratio may change three times as fast.
_COLD_WR, _COLD_FACTOR = 0.6, 3.0
_PUREST = 1.0005  # no platinum is much purer than that of the reference function


class _Ratio(NamedTuple):
    point: str
    wr: float
    value: float  # (W − 1)/(Wr − 1)
    u: float

    @property
    def position(self) -> float:
        return self.wr - (_COLD_FACTOR - 1) * max(_COLD_WR - self.wr, 0.0)


def ratio_to_reference(W: float, t90_C: float) -> float:
    """(W − 1)/(Wr − 1), which is nearly the same at every temperature for one thermometer."""
    return (W - 1) / (float(scale.reference_ratio(t90_C + ZERO_C_K)) - 1)


def _ratios(job: Job, points: Sequence[PointResult]) -> Iterator[_Ratio]:
    def u_mK(point: PointResult) -> float:
        return point.budget.u_mK if point.budget and point.budget.u_mK else job.limits.residual_mK / 2

    near_zero = [each for each in points if abs(each.t90_C - TPW_C) < APART_K]
    tpw_u = min(map(u_mK, near_zero), default=0.0) / 1e3 * scale.TPW_SLOPE_PER_K
    far = [
        each for each in points if each.W and each.t90_C >= COLDEST_C and abs(each.t90_C - TPW_C) >= APART_K
    ]
    T_K = [each.t90_C + ZERO_C_K for each in far]
    for point, wr, slope in zip(
        far, scale.reference_ratio(T_K).tolist(), scale.reference_slope_per_K(T_K).tolist(), strict=True
    ):
        W = point.W or 0.0
        u_W = u_mK(point) / 1e3 * slope + W * tpw_u
        yield _Ratio(point=point.point, wr=wr, value=(W - 1) / (wr - 1), u=u_W / abs(wr - 1))


def consistency(job: Job, points: Sequence[PointResult]) -> Iterator[Check]:
    """The two points of an ITS-90 fit whose (W − 1)/(Wr − 1) agree worst, given their uncertainties."""
    if not (Rule.PLATINUM_CURVE.holds(job) and job.fit == "its90"):
        return
    ratios = list(_ratios(job, points))
    pure = any(each.value - STANDARD_UNCERTAINTIES * each.u > _PURE for each in ratios)
    curvature = _PURE_CURVATURE if pure else _INDUSTRIAL_CURVATURE
    pairs = [
        (
            abs(one.value - other.value),
            job.limits.consistency
            + curvature * abs(one.position - other.position)
            + STANDARD_UNCERTAINTIES * (one.u + other.u),
            [one.point, other.point],
        )
        for one, other in combinations(ratios[:: 1 + len(ratios) // 300], 2)
    ]
    if pairs:
        spread, limit, names = max(pairs, key=lambda pair: pair[0] / pair[1])
        yield verdict("consistency", spread <= limit, spread=spread, limit=limit, points=names)


def purest_platinum(job: Job, points: Sequence[PointResult]) -> Iterator[Check]:
    """No point of an ITS-90 fit may need purer platinum than exists. Nothing else tests a single point."""
    if not (Rule.PLATINUM_CURVE.holds(job) and job.fit == "its90"):
        return
    if ratios := list(_ratios(job, points)):
        worst = max(ratios, key=lambda each: each.value - STANDARD_UNCERTAINTIES * each.u)
        limit = _PUREST + STANDARD_UNCERTAINTIES * worst.u
        yield verdict(
            "platinum_ratio", worst.value <= limit, point=worst.point, ratio=worst.value, limit=limit
        )
    if len({each.point for each in ratios}) == 1:
        yield caution("single_point", point=ratios[0].point)
