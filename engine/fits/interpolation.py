"""The ITS-90 curve through a subrange's own fixed points, and its uncertainty between them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine import scale
from engine.curves import Its90Curve
from engine.evaluation import FitPoint, Propagation
from engine.fits.non_uniqueness import non_uniqueness_mK
from engine.points import FIXED_POINTS, TPW_C, ZERO_C_K
from engine.scale import Array
from engine.subranges import SUBRANGES


def coefficients_through(subrange: str, t90_C: Sequence[float], W: Sequence[float]) -> Mapping[str, float]:
    """Solve W − Wr = ΔW(W) at the subrange's points, which are given in its own order."""
    own, ratios = SUBRANGES[subrange], np.array(W)
    deviations = ratios - scale.reference_ratio(np.array(t90_C) + ZERO_C_K)

    def solved(W_Al: float) -> dict[str, float]:
        solution = np.linalg.solve(own.basis(ratios, W_Al), deviations)
        return dict(zip(own.coefficient_names, solution.tolist(), strict=True))

    if "Ag" not in own.points:
        return solved(np.inf)
    aluminium = own.points.index("Al")
    coefficients = solved(W[aluminium])
    # The term in d starts at the defined temperature of aluminium, even where another was measured.
    for _ in range(0 if t90_C[aluminium] == FIXED_POINTS["Al"].t90_C else 3):
        coefficients = solved(Its90Curve.over_subrange(subrange, 1.0, coefficients).W_Al)
    return coefficients


def _slope_per_mK(t90_C: Array) -> Array:
    return scale.reference_slope_per_K(t90_C + ZERO_C_K) / 1e3


@dataclass
class Interpolation(Propagation):
    """`points` are the triple point of water, then the subrange's own."""

    curve: Its90Curve
    points: Sequence[FitPoint]
    below_neon_mK: float | None

    def __post_init__(self) -> None:
        self._t_C = np.array([TPW_C, *(each.t90_C for each in self.points[1:])])
        self._W = np.array([1.0, *(each.resistance_ohm / self.curve.rtpw_ohm for each in self.points[1:])])

    def _basis(self, W: Array) -> Array:
        """With a constant term, whose weight is f_TPW = 1 − Σ fi."""
        terms = SUBRANGES[self.curve.subrange].basis(W, self.curve.W_Al)
        return np.concatenate([np.ones_like(terms[..., :1]), terms], axis=-1)

    def propagated_mK(self, t90_C: Array) -> Array:
        """u²(W) = f_TPW² u²(R_TPW)/R_TPW² + Σ fi² u²(Wi) (INM thesis 6.2; CCT Guide 5, equation 48)."""
        f = np.linalg.solve(self._basis(self._W).T, self._basis(self.curve.ratio(t90_C)).T).T
        u_W = np.array([each.u_mK for each in self.points]) * _slope_per_mK(self._t_C)
        return np.asarray(np.sqrt(f**2 @ u_W**2) / _slope_per_mK(t90_C))

    def added_mK(self, t90_C: Array) -> Array:
        """The scale's non-uniqueness."""
        return non_uniqueness_mK(self.curve.subrange, t90_C, self.below_neon_mK)

    def refitted_mK(self, errors_mK: Array, t90_C: Array) -> Array:
        """Solves through the moved points."""
        W = self._W + errors_mK * _slope_per_mK(self._t_C)
        deviation = W - scale.reference_ratio(self._t_C + ZERO_C_K)
        coefficients = np.linalg.solve(self._basis(W), deviation[..., None])[..., 0]
        read_W = self.curve.ratio(t90_C)
        wr = read_W - coefficients @ self._basis(read_W).T
        return 1e3 * (scale.temperature_K(wr) - ZERO_C_K - t90_C)
