"""The equations that least squares can fit. Each is linear in its coefficients: target = basis × them.

docs/architecture.md says how to add a kind of fit.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from engine import scale
from engine.curves import Curve, CvdCurve, Its90Curve, PolynomialCurve
from engine.points import ZERO_C_K
from engine.scale import Array
from engine.subranges import SUBRANGES


class Form(ABC):
    """An equation that is linear in its coefficients."""

    subrange: str | None = None

    @abstractmethod
    def basis(self, t90_C: Array, resistance_ohm: Array) -> Array:
        """The terms at each point, without their coefficients, along the last axis."""

    @abstractmethod
    def curve(self, solution: Sequence[float], low_C: float, high_C: float) -> Curve:
        """The curve that has these coefficients of the terms, over this range."""

    def target(self, t90_C: Array, resistance_ohm: Array) -> Array:
        """What is fitted at each point; by default the resistance in ohms."""
        return resistance_ohm

    def target_per_K(self, curve: Curve, t90_C: Array) -> Array:
        """How much the target changes for each kelvin."""
        return curve.sensitivity_ohm_per_K(t90_C)

    def refined(self, curve: Curve) -> "Form":
        """The form to fit again with, where its basis depends on the result."""
        return self


@dataclass(frozen=True)
class DeviationForm(Form):
    """Least squares on W − Wr (TH-005 5.4.5; INM note)."""

    subrange: str = field()  # no default, although its base has one
    rtpw_ohm: float
    W_Al: float = 3.376

    def basis(self, t90_C: Array, resistance_ohm: Array) -> Array:
        return np.asarray(SUBRANGES[self.subrange].basis(resistance_ohm / self.rtpw_ohm, self.W_Al))

    def target(self, t90_C: Array, resistance_ohm: Array) -> Array:
        return resistance_ohm / self.rtpw_ohm - scale.reference_ratio(t90_C + ZERO_C_K)

    def target_per_K(self, curve: Curve, t90_C: Array) -> Array:
        return scale.reference_slope_per_K(t90_C + ZERO_C_K)

    def curve(self, solution: Sequence[float], low_C: float, high_C: float) -> Curve:
        coefficients = dict(zip(SUBRANGES[self.subrange].coefficient_names, solution, strict=True))
        return Its90Curve(coefficients, low_C, high_C, self.rtpw_ohm, self.subrange)

    def refined(self, curve: Curve) -> Form:
        if isinstance(curve, Its90Curve) and np.isfinite(curve.W_Al):
            return DeviationForm(self.subrange, self.rtpw_ohm, curve.W_Al)
        return self


@dataclass(frozen=True)
class CvdForm(Form):
    """R = R0 + R0 A t + R0 B t² + R0 C (t − 100) t³, the last below 0 °C only (IEC 60751)."""

    with_C: bool

    def basis(self, t90_C: Array, resistance_ohm: Array) -> Array:
        t = t90_C
        below_zero = [(t - 100) * t**3 * (t < 0)] if self.with_C else []
        return np.stack([np.ones_like(t), t, t**2, *below_zero], axis=-1)

    def curve(self, solution: Sequence[float], low_C: float, high_C: float) -> Curve:
        R0, R0_A, R0_B, R0_C = (*solution, 0.0)[:4]
        return CvdCurve.over({"R0": R0, "A": R0_A / R0, "B": R0_B / R0, "C": R0_C / R0}, low_C, high_C)


@dataclass(frozen=True)
class PolynomialForm(Form):
    """R = c0 + c1 t + c2 t² + …"""

    degree: int

    def basis(self, t90_C: Array, resistance_ohm: Array) -> Array:
        return np.stack([t90_C**power for power in range(self.degree + 1)], axis=-1)

    def curve(self, solution: Sequence[float], low_C: float, high_C: float) -> Curve:
        return PolynomialCurve.over({f"c{i}": value for i, value in enumerate(solution)}, low_C, high_C)
