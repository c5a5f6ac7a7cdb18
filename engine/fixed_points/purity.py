"""The ITS-90's criteria for the platinum of an SPRT (equations 8a to 8c)."""

from engine import scale
from engine.findings import PurityCriterion
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.result import PointResult, Result

LEAST_W_GA, MOST_W_HG, LEAST_W_AG = 1.11807, 0.844235, 4.2844


def first_current(result: Result) -> list[PointResult]:
    """The points that were measured in cells, at zero current if that is reported."""
    current_mA = result.points[0].current_mA
    return [each for each in result.points if each.current_mA == current_mA and each.readings]


def _at_defined_temperature(point: PointResult) -> float:
    """The point's W, moved along the reference function if its cell realised another temperature."""
    if not point.realised:
        return point.W or 0.0
    defined, realised = scale.reference_ratio([FIXED_POINTS[point.point].T90_K, point.t90_C + ZERO_C_K])
    return (point.W or 0.0) + float(defined - realised)


def purity_criteria(result: Result) -> tuple[PurityCriterion, ...]:
    """Each criterion that the points or the curves allow. The scale sets none for another kind of fit."""
    if result.fits[0].kind != "its90":
        return ()
    W = {each.point: _at_defined_temperature(each) for each in first_current(result)}
    criteria = []
    if "Ga" in W:
        criteria.append(PurityCriterion(point="Ga", W=W["Ga"], limit=LEAST_W_GA, met=W["Ga"] >= LEAST_W_GA))
    if "Hg" in W:
        criteria.append(PurityCriterion(point="Hg", W=W["Hg"], limit=MOST_W_HG, met=W["Hg"] <= MOST_W_HG))
    gallium_C = FIXED_POINTS["Ga"].t90_C
    curves = [fit.curve for fit in result.fits if not fit.curve.extrapolated(gallium_C)]
    if "Ga" not in W and curves and not any(each.met for each in criteria):
        W_Ga = float(curves[0].resistance_ohm(gallium_C)) / curves[0].rtpw_ohm
        criteria.append(
            PurityCriterion(point="Ga", W=W_Ga, limit=LEAST_W_GA, met=W_Ga >= LEAST_W_GA, interpolated=True)
        )
    if "Ag" in W and any(fit.subrange == "tpw-ag" for fit in result.fits):
        criteria.append(PurityCriterion(point="Ag", W=W["Ag"], limit=LEAST_W_AG, met=W["Ag"] >= LEAST_W_AG))
    return tuple(criteria)
