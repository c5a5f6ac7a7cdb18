"""Calibration curves: resistance to temperature and back. Each owns the range in which it is valid.

The conversions take a number or an array, and give NaN where the equation has no answer.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine import scale
from engine.points import FIXED_POINTS, TPW_C, ZERO_C_K
from engine.scale import Array
from engine.subranges import SUBRANGES

FitKind = Literal["its90", "cvd", "polynomial"]

# Above this, Callendar-Van Dusen's term in C is below 0.5 mK, and fitting it would only fit noise.
WELL_BELOW_ZERO_C = -15.0
# Readings at a range's own end points scatter by about this much, and are no extrapolation.
_END_SLACK_K = 1e-3
_NEAR_ZERO_K = 2.0  # a bath set to 0 °C may sit a little beside it


def reaches_zero(range_C: tuple[float, float] | None) -> bool:
    """Whether a curve with this range tells R(TPW). One that states no range is taken to."""
    return range_C is None or range_C[0] - _NEAR_ZERO_K <= 0 <= range_C[1] + _NEAR_ZERO_K


def slope(function: Callable[[Any], Any], x: Any) -> Any:
    """A derivative by complex step, which loses no digits to a difference."""
    return np.imag(function(x + 1e-30j)) / 1e-30


def _solve(function: Callable[[Any], Any], target: Array, guess: Array, tolerance: float) -> Array:
    """Newton's method on a rising function; NaN where it does not settle."""
    x, step, gradient = guess, guess, guess
    with np.errstate(all="ignore"):
        for _ in range(40):
            stepped = function(x + 1e-30j)
            gradient = np.imag(stepped) / 1e-30
            step = (np.real(stepped) - target) / gradient
            x = x - step
            if not (np.abs(step) > tolerance).any():
                break
    return np.where((np.abs(step) <= tolerance) & (gradient > 0), x, np.nan)


@dataclass(frozen=True)
class Curve(ABC):
    """A thermometer's equation with its coefficients, its range in °C and its R(TPW)."""

    coefficients: Mapping[str, float]
    low_C: float
    high_C: float
    rtpw_ohm: float

    @property
    @abstractmethod
    def equation(self) -> str:
        """As a certificate prints it."""

    @abstractmethod
    def resistance_ohm(self, t90_C: ArrayLike) -> Array:
        """R in ohms at each t90."""

    @abstractmethod
    def temperature_C(self, resistance_ohm: ArrayLike) -> Array:
        """t90 in °C at each resistance."""

    @abstractmethod
    def sensitivity_ohm_per_K(self, t90_C: ArrayLike) -> Array:
        """dR/dt at each t90."""

    def extrapolated(self, t90_C: ArrayLike) -> NDArray[np.bool_]:
        """Whether each t90 lies outside the range."""
        t = np.asarray(t90_C, dtype=float)
        return ~((t >= self.low_C - _END_SLACK_K) & (t <= self.high_C + _END_SLACK_K))

    def with_coefficients(self, coefficients: Mapping[str, float]) -> Self:
        """The same equation and range, with other coefficients."""
        return replace(self, coefficients=coefficients)


@dataclass(frozen=True)
class Its90Curve(Curve):
    """W − Wr = the subrange's deviation function (ITS-90 equations 12 to 14)."""

    subrange: str

    @classmethod
    def over_subrange(cls, subrange: str, rtpw_ohm: float, coefficients: Mapping[str, float]) -> Self:
        """A curve that holds over the whole of its subrange."""
        return cls(coefficients, SUBRANGES[subrange].low_C, SUBRANGES[subrange].high_C, rtpw_ohm, subrange)

    @property
    def equation(self) -> str:
        """The subrange's deviation function."""
        return SUBRANGES[self.subrange].equation

    @cached_property
    def W_Al(self) -> float:
        """W at aluminium, where the term in d starts. It follows from a, b and c."""
        if "d" not in self.coefficients:
            return np.inf
        below = Its90Curve.over_subrange("tpw-al", 1.0, {name: self.coefficients[name] for name in "abc"})
        return float(below.ratio(FIXED_POINTS["Al"].t90_C))

    def reference_ratio(self, W: Any) -> Any:
        """Wr = W − ΔW(W)."""
        terms = SUBRANGES[self.subrange].terms
        return W - sum(self.coefficients[term.coefficient] * term.at(W, self.W_Al) for term in terms)

    @cached_property
    def _rising_branch(self) -> tuple[Array, Array]:
        """ln W and Wr, from 13 K or from where the curve turns back, up to the triple point.

        The powers of ln W make a start from W = Wr unsafe near 13.8 K, so the start is looked up here.
        """
        log_W = np.linspace(np.log(5e-4), 0, 4000)
        wr = self.reference_ratio(np.exp(log_W))
        falling = np.flatnonzero(np.diff(wr) <= 0)
        first = falling[-1] + 1 if falling.size else 0
        return log_W[first:], wr[first:]

    def ratio(self, t90_C: ArrayLike) -> Array:
        """The thermometer's W."""
        wr = scale.reference_ratio(np.asarray(t90_C, dtype=float) + ZERO_C_K)
        guess = wr
        if np.any(wr < 0.1):
            log_W, tabled_wr = self._rising_branch
            guess = np.where(wr < 0.1, np.exp(np.interp(wr, tabled_wr, log_W)), wr)
        return _solve(self.reference_ratio, wr, guess, 1e-12)

    def resistance_ohm(self, t90_C: ArrayLike) -> Array:
        """W times R(TPW), in ohms."""
        return self.ratio(t90_C) * self.rtpw_ohm

    def temperature_C(self, resistance_ohm: ArrayLike) -> Array:
        """t90 in °C, from Wr = W − ΔW(W) and the inverse of the reference function."""
        with np.errstate(all="ignore"):
            W = np.asarray(resistance_ohm, dtype=float) / self.rtpw_ohm
            wr = self.reference_ratio(W)
        if np.any(W < 0.1):
            wr = np.where(np.exp(self._rising_branch[0][0]) <= W, wr, np.nan)
        return scale.temperature_K(wr) - ZERO_C_K

    def sensitivity_ohm_per_K(self, t90_C: ArrayLike) -> Array:
        """R(TPW) dWr/dT over dWr/dW."""
        reference_slope = scale.reference_slope_per_K(np.asarray(t90_C, dtype=float) + ZERO_C_K)
        return np.asarray(self.rtpw_ohm * reference_slope / slope(self.reference_ratio, self.ratio(t90_C)))


@dataclass(frozen=True)
class _ExplicitCurve(Curve):
    """A curve that gives R from t directly. Its `rtpw_ohm` is the equation's value at 0.01 °C."""

    @classmethod
    def over(cls, coefficients: Mapping[str, float], low_C: float, high_C: float) -> Self:
        curve = cls(coefficients, low_C, high_C, 0.0)
        return replace(curve, rtpw_ohm=float(curve.resistance_ohm(TPW_C)))

    @abstractmethod
    def _resistance(self, t: Any) -> Any: ...

    def resistance_ohm(self, t90_C: ArrayLike) -> Array:
        t = np.asarray(t90_C, dtype=float)
        resistance = self._resistance(t)
        return np.where((t > -ZERO_C_K) & (resistance > 0), resistance, np.nan)

    def sensitivity_ohm_per_K(self, t90_C: ArrayLike) -> Array:
        return np.asarray(slope(self._resistance, np.asarray(t90_C, dtype=float)))

    def temperature_C(self, resistance_ohm: ArrayLike) -> Array:
        resistance = np.asarray(resistance_ohm, dtype=float)
        grid_C = np.linspace(self.low_C, self.high_C, 200)
        guess = np.asarray(np.interp(resistance, self._resistance(grid_C), grid_C))
        t = _solve(self._resistance, resistance, guess, 1e-8)
        return np.where((t > -ZERO_C_K) & (resistance > 0), t, np.nan)


@dataclass(frozen=True)
class CvdCurve(_ExplicitCurve):
    """Callendar-Van Dusen (IEC 60751): coefficients R0, A, B and C."""

    @property
    def equation(self) -> str:
        """The term in C serves below 0 °C only."""
        return "R = R0 [1 + At + Bt² + C(t − 100)t³]"

    def _resistance(self, t: Any) -> Any:
        R0, A, B, C = (self.coefficients[name] for name in ("R0", "A", "B", "C"))
        return R0 * (1 + A * t + B * t**2 + C * (t - 100) * t**3 * (np.real(t) < 0))

    @property
    def alpha_delta_beta(self) -> dict[str, float]:
        """The same curve in Callendar's own constants."""
        A, B, C = (self.coefficients[name] for name in "ABC")
        alpha = A + 100 * B
        return {"alpha": alpha, "delta": -1e4 * B / alpha, "beta": -1e8 * C / alpha + 0.0}


@dataclass(frozen=True)
class PolynomialCurve(_ExplicitCurve):
    """R = c0 + c1 t + c2 t² + …, with t in °C and R in ohms."""

    @property
    def equation(self) -> str:
        """With as many terms as it has coefficients."""
        powers = ("", " t", " t²", " t³", " t⁴", " t⁵", " t⁶", " t⁷", " t⁸", " t⁹")
        return "R = " + " + ".join(f"c{i}{powers[i]}" for i in range(len(self.coefficients)))

    def _resistance(self, t: Any) -> Any:
        return scale.horner([self.coefficients[f"c{i}"] for i in range(len(self.coefficients))], t)


def iec_60751(nominal_ohm: float) -> CvdCurve:
    """The standard's own curve."""
    return CvdCurve.over({"R0": nominal_ohm, "A": 3.9083e-3, "B": -5.775e-7, "C": -4.183e-12}, -200, 850)
