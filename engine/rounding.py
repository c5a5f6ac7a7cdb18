"""Rounding for a certificate (JCGM 100, 7.2.6; ILAC-P14). It is done last, and in decimal."""

from decimal import MAX_PREC, ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

import numpy as np

from engine.curves import Curve
from engine.problems import Refusal

# Printed coefficients must give back the fitted curve within 0.01 mK; half is left for the printed R(TPW).
CURVE_TOLERANCE_MK = 0.005
_FEWEST_COEFFICIENT_DIGITS = 7


def _decimal(value: float) -> Decimal:
    """The number without the noise of its last binary digits, so that a true half is seen as one."""
    return Decimal(f"{value:.15g}")


def significant(value: float, digits: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """The value to this many significant digits."""
    exact = _decimal(value)
    if not exact:
        return Decimal(0)
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), rounding)
    # 0.0996 has become 0.100, which is one digit too many.
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1))


def round_uncertainty(U: float, cmc: float | None = None) -> Decimal:
    """The nearest two significant digits, and never below the CMC, which rounds upward."""
    if not U > 0:
        raise Refusal("result.no_uncertainty")
    rounded = significant(U, 2)
    return rounded if cmc is None else max(rounded, significant(cmc, 2, ROUND_CEILING))


def round_like(value: float, U: Decimal) -> Decimal:
    """A value to the place of its rounded uncertainty."""
    rounded = _decimal(value).quantize(U, ROUND_HALF_UP, Context(prec=MAX_PREC))
    return rounded if rounded else abs(rounded)


def _shift_mK(curve: Curve, resistance_factor: float, other: Curve) -> float:
    t_C = np.linspace(curve.low_C, curve.high_C, 41)
    back_C = other.temperature_C(curve.resistance_ohm(t_C) * resistance_factor)
    return 1e3 * float(np.abs(back_C - t_C).max())


def printed_coefficients(curve: Curve) -> dict[str, Decimal]:
    """The coefficients, with enough digits to give back the curve."""
    for digits in range(_FEWEST_COEFFICIENT_DIGITS, 16):
        printed = {name: significant(value, digits) for name, value in curve.coefficients.items()}
        rounded = curve.with_coefficients({name: float(value) for name, value in printed.items()})
        if _shift_mK(curve, 1.0, rounded) < CURVE_TOLERANCE_MK:
            break
    return printed


def printed_rtpw_ohm(curve: Curve) -> Decimal:
    """R(TPW) as it stands beside the coefficients: also with enough digits to give back the curve."""
    for digits in range(8, 16):
        printed = significant(curve.rtpw_ohm, digits)
        if _shift_mK(curve, curve.rtpw_ohm / float(printed), curve) < CURVE_TOLERANCE_MK:
            break
    return printed
