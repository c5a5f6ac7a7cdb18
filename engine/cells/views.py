"""The traces in which a plateau is plotted."""

import numpy as np

from engine.cells.impurities import FITTED_FRACTIONS, LiquidusFit
from engine.cells.plateau import Plateau
from engine.cells.realised import Realised
from engine.cells.trace import Trace, spline


def reach_mK(plateau: Plateau) -> float:
    """How far from the mean a plot of the plateau should reach."""
    return max(3 * float(np.abs(plateau.slices.mK - plateau.mean_mK).max()), 8 * plateau.noise_mK, 0.5)


def surroundings(curve: Realised, plateau: Plateau) -> Trace:
    """The plateau with its shoulders, counted from its mean."""
    margin_s = 0.1 * plateau.duration_s
    around = curve.trace.between(plateau.start_s - margin_s, plateau.end_s + margin_s)
    return Trace(around.time_s, around.mK - plateau.mean_mK)


def residuals(curve: Realised, plateau: Plateau) -> Trace:
    """The same, minus the spline through the plateau (INM thesis, figure 4-10)."""
    around = surroundings(curve, plateau)
    inside = around.between(plateau.start_s, plateau.end_s).thinned(2000).despiked()
    return Trace(around.time_s, around.mK - np.interp(around.time_s, inside.time_s, spline(inside)))


def against_inverse(fit: LiquidusFit) -> tuple[Trace, Trace]:
    """The readings and the fitted line against 1/F, counted from the pure metal."""
    inverse = np.array([0.0, 1 / FITTED_FRACTIONS[0]])
    measured = fit.against_inverse
    return Trace(measured.time_s, measured.mK - fit.pure_mK), Trace(inverse, -fit.depression_mK * inverse)
