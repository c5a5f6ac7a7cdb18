"""The ITS-90 reference functions and their exact inverses (ITS-90 equations 9 and 10; TH-005 table I).

Every function takes a number or an array and returns an array of the same shape. Outside `LOWEST_K` to
`HIGHEST_K`, a little wider than the platinum range, the answer is NaN.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.points import TPW_C, TPW_K, ZERO_C_K

Array = NDArray[np.float64]

# fmt: off
A = (-2.13534729, 3.18324720, -1.80143597, 0.71727204, 0.50344027, -0.61899395, -0.05332322,
     0.28021362, 0.10715224, -0.29302865, 0.04459872, 0.11868632, -0.05248134)
B = (0.183324722, 0.240975303, 0.209108771, 0.190439972, 0.142648498, 0.077993465, 0.012475611,
     -0.032267127, -0.075291522, -0.056470670, 0.076201285, 0.123893204, -0.029201193, -0.091173542,
     0.001317696, 0.026025526)
C = (2.78157254, 1.64650916, -0.13714390, -0.00649767, -0.00234444, 0.00511868, 0.00187982,
     -0.00204472, -0.00046122, 0.00045724)
D = (439.932854, 472.418020, 37.684494, 7.472018, 2.920828, 0.005184, -0.963864, -0.188732,
     0.191203, 0.049025)
# fmt: on

LOWEST_K = 13.0
HIGHEST_K = 1300.0
# In binary 0.01 + 273.15 falls just short of 273.16. Both must take equation 10a, since the slopes differ.
_LIMITS_K = (LOWEST_K, min(TPW_K, TPW_C + ZERO_C_K), HIGHEST_K)

# Equations 9a and 10a miss 1 at the triple point by up to 1e-8, which leaves values of Wr that no temperature
# has. Each miss is tapered out over this distance, so that Wr is continuous and exactly 1 there.
SEAM_K = 0.01

# A Newton step leaves an error of about its square over 10 K, so one smaller than this is the last needed.
_LAST_STEP_K = 3e-4
# Blocks of this size stay in the processor's cache through a whole polynomial.
_BLOCK = 16_384


def horner(coefficients: Sequence[float], x: Any) -> Any:
    """Σ coefficients[i] x^i."""
    if isinstance(x, np.ndarray) and x.shape == (1,):
        # The same arithmetic on a plain number, which is ten times as quick.
        return np.array([horner(coefficients, x.item())])
    total = x * 0.0
    for coefficient in reversed(coefficients[1:]):
        total += coefficient
        total *= x
    return total + coefficients[0]


def derivative(coefficients: Sequence[float]) -> list[float]:
    """The coefficients of a polynomial's derivative, lowest power first."""
    return [power * coefficient for power, coefficient in enumerate(coefficients)][1:]


_A_SLOPE, _C_SLOPE = derivative(A), derivative(C)


def _below(T_K: Array) -> tuple[Array, Array]:
    """Equation 9a, and its slope."""
    x = (np.log(T_K / TPW_K) + 1.5) / 1.5
    wr = np.exp(horner(A, x))
    return wr, wr * horner(_A_SLOPE, x) / (1.5 * T_K)


def _above(T_K: Array) -> tuple[Array, Array]:
    """Equation 10a, and its slope."""
    x = (T_K - 754.15) / 481
    return horner(C, x), horner(_C_SLOPE, x) / 481


def _guess_below(wr: Array) -> Array:
    """Equation 9b."""
    T_K: Array = TPW_K * horner(B, (np.cbrt(np.sqrt(wr)) - 0.65) / 0.35)
    return T_K


def _guess_above(wr: Array) -> Array:
    """Equation 10b."""
    T_K: Array = ZERO_C_K + horner(D, (wr - 2.64) / 1.64)
    return T_K


Branch = Callable[[Array], tuple[Array, Array]]


def _joined(branch: Branch, T_K: Array) -> tuple[Array, Array]:
    wr, slope = branch(T_K)
    near = np.abs(T_K - TPW_K) < SEAM_K
    if near.any():
        miss = 1 - branch(np.array([TPW_K]))[0]
        wr[near] += miss * (1 - np.abs(T_K[near] - TPW_K) / SEAM_K)
    return wr, slope


def _inverted(branch: Branch, guess: Callable[[Array], Array], wr: Array) -> Array:
    T_K = guess(wr)
    for _ in range(20):
        value, slope = _joined(branch, T_K)
        step = (value - wr) / slope
        T_K -= step
        if np.abs(step).max() < _LAST_STEP_K:
            break
    return T_K


def _by_branch(
    values: ArrayLike,
    limits: tuple[float, float, float],
    below: Callable[[Array], Array],
    above: Callable[[Array], Array],
) -> Array:
    given = np.asarray(values, dtype=float)
    flat = given.reshape(-1)
    lowest, seam, highest = limits
    if flat.size == 1 and lowest <= (value := flat.item()) <= highest:
        return (below if value < seam else above)(flat).reshape(given.shape)
    answer = np.full(flat.shape, np.nan)
    for start in range(0, flat.size, _BLOCK):
        block, out = flat[start : start + _BLOCK], answer[start : start + _BLOCK]
        cold, warm = (block >= lowest) & (block < seam), (block >= seam) & (block <= highest)
        for side, function in ((cold, below), (warm, above)):
            if side.all():
                out[:] = function(block)
            elif side.any():
                chosen = np.flatnonzero(side)
                out[chosen] = function(block[chosen])
    return answer.reshape(given.shape)


def reference_ratio(T90_K: ArrayLike) -> Array:
    """Wr(T90)."""
    return _by_branch(T90_K, _LIMITS_K, lambda T: _joined(_below, T)[0], lambda T: _joined(_above, T)[0])


def reference_slope_per_K(T90_K: ArrayLike) -> Array:
    """dWr/dT."""
    return _by_branch(T90_K, _LIMITS_K, lambda T: _below(T)[1], lambda T: _above(T)[1])


def published_inverse_K(wr: float) -> float:
    """Equations 9b and 10b as they stand, which are good to only 0.13 mK."""
    return float((_guess_below if wr < 1 else _guess_above)(np.array(wr)))


TPW_SLOPE_PER_K = float(reference_slope_per_K(TPW_K))  # dWr/dT at the triple point of water
_LOWEST_WR, _HIGHEST_WR = (float(wr) for wr in reference_ratio([LOWEST_K, HIGHEST_K]))


def temperature_K(wr: ArrayLike) -> Array:
    """T90(Wr), to well below 1 µK: the published inverse, refined by Newton's method."""
    return _by_branch(
        wr,
        (_LOWEST_WR, 1.0, _HIGHEST_WR),
        lambda block: _inverted(_below, _guess_below, block),
        lambda block: _inverted(_above, _guess_above, block),
    )
