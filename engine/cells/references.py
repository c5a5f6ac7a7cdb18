"""A reference thermometer's curve as its certificate gives it, for its checks and for a bath's study."""

import numpy as np

from engine.curves import Curve, Its90Curve
from engine.equipment import Reference
from engine.problems import Problem
from engine.scale import Array
from engine.stated_curves import explicit_curve
from engine.subranges import SUBRANGES

_USUAL_RANGE_C = (0.0, 200.0)  # where a certificate states none


def certified_curve(reference: Reference, *, below_tpw: bool = False) -> Curve:
    """The curve with the certificate's own R(TPW). Raises `Problem` if the certificate is incomplete."""
    if reference.fit != "its90" and reference.coefficients:
        return explicit_curve(reference.fit, reference.coefficients, reference.range_C or _USUAL_RANGE_C)
    subrange, given = reference.subrange, reference.coefficients
    if below_tpw and reference.subrange_below:
        subrange, given = reference.subrange_below, reference.coefficients_below
    if not (reference.rtpw_ohm and given.keys() == {*SUBRANGES[subrange].coefficient_names}):
        raise Problem("cells.reference_incomplete", standard=reference.id)
    return Its90Curve.over_subrange(subrange, reference.rtpw_ohm, given)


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
