"""A logged curve as temperature against time, and the robust smoothing that its analysis rests on."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from engine.scale import Array

Mask = NDArray[np.bool_]

_MAD_TO_SIGMA = 1.4826


@dataclass(frozen=True)
class Trace:
    """`mK` is counted from the temperature that the point would have on an ideal thermometer."""

    time_s: Array
    mK: Array

    def __len__(self) -> int:
        return len(self.time_s)

    def __getitem__(self, which: slice | Mask) -> Self:
        return type(self)(self.time_s[which], self.mK[which])

    @property
    def duration_s(self) -> float:
        """From the first reading to the last."""
        return float(self.time_s[-1] - self.time_s[0])

    def span(self, start_s: float, end_s: float) -> slice:
        """The readings from one time to another, both included."""
        return slice(int(self.time_s.searchsorted(start_s)), int(self.time_s.searchsorted(end_s, "right")))

    def between(self, start_s: float, end_s: float) -> Self:
        """The readings from one time to another, both included."""
        return self[self.span(start_s, end_s)]

    def thinned(self, most: int) -> Self:
        """The medians of equal blocks of readings, so that a long log costs no more than a short one."""
        size = -(-len(self) // most)
        if size <= 1:
            return self
        whole = len(self) // size * size
        medians = np.median(self.mK[:whole].reshape(-1, size), axis=1)
        return type(self)(self.time_s[size // 2 : whole : size], medians)

    def despiked(self, width: int = 5) -> Self:
        """The running median of so many readings."""
        return type(self)(self.time_s, running_median(self.mK, width))


@dataclass(frozen=True)
class FittedLine:
    """The least-squares line through a trace."""

    middle_s: float
    middle_mK: float
    slope_mK_per_s: float

    @classmethod
    def through(cls, trace: Trace) -> Self:
        """Fit the line to all the readings."""
        middle_s, middle_mK = float(trace.time_s.mean()), float(trace.mK.mean())
        from_middle_s = trace.time_s - middle_s
        spread = float((from_middle_s**2).sum())
        slope = float((from_middle_s * (trace.mK - middle_mK)).sum()) / spread if spread else 0.0
        return cls(middle_s, middle_mK, slope)

    def at(self, time_s: float) -> float:
        """The line's temperature at a time, in mK."""
        return self.middle_mK + self.slope_mK_per_s * (time_s - self.middle_s)

    def residuals(self, trace: Trace) -> Array:
        """Each reading minus the line, in mK."""
        return trace.mK - self.middle_mK - self.slope_mK_per_s * (trace.time_s - self.middle_s)


def running_median(values: Array, width: int) -> Array:
    """It removes what is shorter than half its width, and leaves a steady rise or fall as it is."""
    half = min(width, len(values)) // 2
    padded = np.pad(values, half, mode="edge")
    medians: Array = np.median(sliding_window_view(padded, 2 * half + 1), axis=1)
    return medians


def scatter(residuals: Array) -> float:
    """A standard deviation that spikes do not inflate."""
    return _MAD_TO_SIGMA * float(np.median(np.abs(residuals - np.median(residuals))))


def noise_mK(trace: Trace) -> float:
    """The scatter from one reading to the next. Second differences leave out any steady drift."""
    return scatter(np.diff(trace.mK, 2)) / 6**0.5 if len(trace) > 2 else 0.0


def resolution_mK(trace: Trace) -> float:
    """The last digit of a log so quiet that most readings repeat, where the scatter alone would be zero."""
    steps = np.abs(np.diff(trace.mK))
    changes = steps[steps > 0]
    return min(float(changes.min()), 1.0) if 0 < len(changes) < 0.7 * len(steps) else 0.0


def spline_basis(time_s: Array, pieces: int) -> Array:
    """The cubic splines with evenly spaced knots, as truncated powers."""
    x = (time_s - time_s[0]) / max(time_s[-1] - time_s[0], 1e-9)
    knots = np.arange(1, pieces) / pieces
    return np.hstack([np.vander(x - 0.5, 4), np.maximum(x[:, None] - knots, 0) ** 3])


def fitted(basis: Array, values: Array) -> Array:
    """The least-squares combination of the basis's columns, at each reading."""
    level = values.mean()
    fit: Array = level + basis @ np.linalg.lstsq(basis, values - level)[0]
    return fit


def spline(trace: Trace) -> Array:
    """A least-squares spline, stiff enough to follow a plateau's droop but not its run-off."""
    return fitted(spline_basis(trace.time_s, min(max(len(trace) // 40, 1), 6)), trace.mK)


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The first and last index of each unbroken run of true values."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], mask, [False]])))
    return [(int(first), int(after) - 1) for first, after in edges.reshape(-1, 2)]
