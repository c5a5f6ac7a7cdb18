"""A reference thermometer's curve as its certificate gives it, for its checks and for a bath's study."""

import numpy as np

from engine.curves import Curve, CvdCurve, Its90Curve, PolynomialCurve
from engine.equipment import Reference
from engine.problems import Problem
from engine.scale import Array
from engine.subranges import SUBRANGES


def certified_curve(reference: Reference, *, below_tpw: bool = False) -> Curve:
    """The curve with the certificate's own R(TPW). Raises `Problem` if the certificate is incomplete."""
    low_C, high_C = reference.range_C or (-200.0, 660.0)
    subrange, given = reference.subrange, reference.coefficients
    if below_tpw and reference.subrange_below:
        subrange, given = reference.subrange_below, reference.coefficients_below
    if reference.fit == "cvd" and {"R0", "A", "B"} <= given.keys():
        return CvdCurve.over({"C": 0.0, **given}, low_C, high_C)
    if reference.fit == "polynomial" and given.keys() == {f"c{i}" for i in range(max(len(given), 2))}:
        return PolynomialCurve.over(given, low_C, high_C)
    if (
        reference.fit == "its90"
        and reference.rtpw_ohm
        and given.keys() == {*SUBRANGES[subrange].coefficient_names}
    ):
        return Its90Curve.over_subrange(subrange, reference.rtpw_ohm, given)
    raise Problem("cells.reference_incomplete", standard=reference.id)


def temperatures_C(reference: Reference, resistance_ohm: Array) -> Array:
    """t90 for each resistance, or NaN where the curve has none."""
    above, below = certified_curve(reference), certified_curve(reference, below_tpw=True)
    cold = resistance_ohm < above.rtpw_ohm
    t90_C = np.empty(len(resistance_ohm))
    t90_C[cold], t90_C[~cold] = (
        below.temperature_C(resistance_ohm[cold]),
        above.temperature_C(resistance_ohm[~cold]),
    )
    return t90_C
