"""A curve from the coefficients that a certificate states: a reference's, or a thermometer's previous one."""

from collections.abc import Mapping

import numpy as np

from engine.curves import WELL_BELOW_ZERO_C, Curve, CvdCurve, FitKind, PolynomialCurve
from engine.problems import Problem

IEC_RANGE_C = (-200.0, 850.0)
# The relative sensitivity of platinum, in 1/°C. At 0 °C this is Callendar's A.
PLATINUM_A = (3.6e-3, 4.1e-3)
_RELATIVE_SENSITIVITY = (2.5e-3, 4.8e-3)  # from 960 °C down to −200 °C
_CVD_NAMES = ("R0", "A", "B", "C")


def looks_like_cvd(coefficients: Mapping[str, float]) -> bool:
    """Whether a deviation function's `a` is really Callendar's A. No platinum's W exceeds Wr by so much."""
    return PLATINUM_A[0] <= coefficients.get("a", 0.0) <= PLATINUM_A[1]


def lacks_C(fit: FitKind, coefficients: Mapping[str, float], coldest_C: float) -> bool:
    """Whether a Callendar-Van Dusen curve with no C is used where that term matters. A stated 0 stands."""
    return fit == "cvd" and "C" not in coefficients and coldest_C <= WELL_BELOW_ZERO_C


def explicit_curve(fit: FitKind, coefficients: Mapping[str, float], range_C: tuple[float, float]) -> Curve:
    """A Callendar-Van Dusen or polynomial curve. Raises unless platinum can have it. C may be left out."""
    if fit == "cvd":
        names, given = list(_CVD_NAMES), {"C": 0.0, **coefficients}
    else:
        names, given = (
            [f"c{power}" for power in range(min(max(len(coefficients), 2), 10))],
            dict(coefficients),
        )
    if set(given) != set(names):
        raise Problem("job.wrong_curve_coefficients", needed=names, given=list(coefficients))
    kind = CvdCurve if fit == "cvd" else PolynomialCurve
    with np.errstate(all="ignore"):
        curve = kind.over({name: given[name] for name in names}, *range_C)
        t_C = np.linspace(max(range_C[0], IEC_RANGE_C[0]), range_C[1], 50)
        relative = curve.sensitivity_ohm_per_K(t_C) / curve.rtpw_ohm
    if not ((relative > _RELATIVE_SENSITIVITY[0]) & (relative < _RELATIVE_SENSITIVITY[1])).all():
        raise Problem("job.not_a_platinum_curve")
    return curve
