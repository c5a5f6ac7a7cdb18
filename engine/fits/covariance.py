"""What a fit's points have in common, and the uncertainty of anything that is linear in their errors."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from engine.budget import shared_mK, shared_parts_mK
from engine.evaluation import FitPoint
from engine.scale import Array

# `modelled`: the points' shared rows are one error. `by_row`: each shared row is an error of its own, and the
# curve is never better known than the points. `unknown`: the worst case counts for the curve.
Correlation = Literal["modelled", "by_row", "unknown"]


def shared_errors_mK(points: Sequence[FitPoint], correlation: Correlation) -> Array:
    """A column for each error that the points share, with its standard uncertainty at each point."""
    if correlation != "by_row":
        return np.array([[shared_mK(each.budget) if each.budget else 0.0] for each in points])
    parts = [shared_parts_mK(each.budget) if each.budget else {} for each in points]
    keys = dict.fromkeys(key for own in parts for key in own)
    return np.array([[own.get(key, 0.0) for key in keys] for own in parts])


def propagated(points: Sequence[FitPoint], per_mK: Array, correlation: Correlation) -> Array:
    """The standard uncertainty of what has these sensitivities to the points' errors (JCGM 100, 5.2.2)."""
    shared = shared_errors_mK(points, correlation)
    own_mK2 = np.maximum(np.array([each.u_mK for each in points]) ** 2 - (shared**2).sum(axis=1), 0)
    return np.asarray(np.sqrt(per_mK**2 @ own_mK2 + ((per_mK @ shared) ** 2).sum(axis=-1)))


def least_squares_solver(design: Array) -> Array:
    """The matrix that turns the points' values into coefficients."""
    # Columns of one length keep the powers of t from spoiling the solution.
    lengths = np.linalg.norm(design, axis=0)
    return np.asarray(np.linalg.pinv(design / lengths) / lengths[:, None])
