"""Two cells of one point, compared by the normalised error (INM thesis 4.5)."""

import math

from engine.cells.studies import Comparison
from engine.problems import Message, Problem, message
from engine.quantity import Quantity

_FARTHEST_K = 1.0


def difference_mK(comparison: Comparison) -> float:
    """This cell's temperature minus the reference cell's."""
    return 1e3 * (comparison.T90_K - comparison.reference_T90_K)


def normalised_error(comparison: Comparison) -> float:
    """Equation 4.2. The cells agree if it is at most 1."""
    return abs(difference_mK(comparison)) / math.hypot(comparison.U_mK, comparison.reference_U_mK)


def offsets_mK(comparison: Comparison, defined_K: float) -> tuple[float, float]:
    """Of this cell and of the reference, from the defined temperature."""
    return 1e3 * (comparison.T90_K - defined_K), 1e3 * (comparison.reference_T90_K - defined_K)


def offset_mK(comparison: Comparison, defined_K: float) -> Quantity:
    """The cell's temperature minus the defined one. Its temperature must be traceable to the scale."""
    return Quantity(value=round(offsets_mK(comparison, defined_K)[0], 6), U=comparison.U_mK, k=2.0)


def check_temperatures(comparison: Comparison, defined_K: float) -> None:
    """Catch a temperature typed in °C, or one of another point."""
    for key in ("T90_K", "reference_T90_K"):
        check_temperature(getattr(comparison, key), defined_K, key)


def check_temperature(T90_K: float, defined_K: float, key: str) -> None:
    """Raise, at `key`, for a temperature more than 1 K from the defined one."""
    if abs(T90_K - defined_K) > _FARTHEST_K:
        raise Problem("cells.not_this_point", given=T90_K, defined_K=defined_K).at(key=key)


def verdict(comparison: Comparison) -> tuple[bool, Message]:
    """Whether the cells agree, and the message that says so."""
    En = normalised_error(comparison)
    # Rounding in the difference of two temperatures in kelvin must not decide an En of exactly 1.
    agree = round(En, 6) <= 1
    code = "cells.agree" if agree else "cells.disagree"
    return agree, message(code, En=En, difference_mK=difference_mK(comparison))
