"""Find the flat stretches of a log, and how the curve enters and leaves each.

A furnace at its set point is as flat as a plateau. What tells them apart is that the curve passes through a
plateau, from one side to the other, and that a freeze begins with a recalescence.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from engine.cells.trace import FittedLine, Trace, noise_mK, runs

Side = Literal["above", "below"]

LEAST_READINGS = 10
_LEAST_DURATION_S = 180.0
_MOST_LEVELS = 12
# In a band four times as wide, a ramp stays four times as long, a turn twice, a plateau hardly longer.
_WIDER, _MOST_LONGER = 4.0, 1.6
_LONGEST_INTERRUPTION_S = 3600.0


@dataclass(frozen=True)
class Dip:
    """An excursion below the plateau before it starts: the supercool, or a cold rod."""

    start_s: float
    lowest_s: float
    end_s: float
    depth_mK: float

    @property
    def sudden(self) -> bool:
        """A rod chills at once and the well recovers slowly. A supercool does the opposite."""
        return self.lowest_s - self.start_s < 0.5 * (self.end_s - self.lowest_s)


@dataclass(frozen=True)
class Stretch:
    """`came_from` or `left_to` is none where the log begins or ends on the stretch."""

    start_s: float
    end_s: float
    level_mK: float
    band_mK: float
    change_mK: float
    came_from: Side | None
    left_to: Side | None
    supercool: Dip | None
    cold_rods: tuple[Dip, ...]
    interruptions_s: tuple[tuple[float, float], ...]

    @property
    def duration_s(self) -> float:
        """From its start to its end."""
        return self.end_s - self.start_s

    @property
    def passed_through(self) -> bool:
        """Whether the curve came from one side and left to the other."""
        return {self.came_from, self.left_to} == {"above", "below"}


def flat_stretches(trace: Trace, band_mK: float) -> list[Stretch]:
    """Every stretch of a despiked trace that stays within a band, at the levels where it stays longest."""
    band_mK = max(band_mK, 12 * noise_mK(trace))
    unclaimed = np.ones(len(trace), dtype=bool)
    found: list[Stretch] = []
    for _ in range(_MOST_LEVELS):
        values = np.sort(trace.mK[unclaimed])
        counts = values.searchsorted(values + band_mK, "right") - np.arange(len(values))
        if not len(values) or counts.max() < LEAST_READINGS:
            break
        lowest = int(counts.argmax())
        level_mK = float(values[lowest + counts[lowest] // 2])
        found += _at_level(trace, level_mK, band_mK)
        unclaimed &= np.abs(trace.mK - level_mK) > band_mK
    return found


def _at_level(trace: Trace, level_mK: float, band_mK: float) -> list[Stretch]:
    trace = Trace(trace.time_s, trace.mK - level_mK)
    found, since = [], 0
    for pieces in _grouped(trace, band_mK):
        first, last = pieces[0][0], pieces[-1][1]
        if not _is_flat(trace, first, last, band_mK):
            continue
        came_from, dips = _entry(trace[since : first + 1], band_mK)
        supercool = dips[0] if dips and came_from == "above" and not dips[0].sudden else None
        inside = trace[first : last + 1]
        inside = inside[np.abs(inside.mK) <= band_mK / 2]
        middle = FittedLine.through(inside[len(inside) // 4 : len(inside) * 3 // 4 + 1])
        breaks = pairwise(pieces)
        found.append(
            Stretch(
                start_s=float(trace.time_s[first]),
                end_s=float(trace.time_s[last]),
                level_mK=level_mK,
                band_mK=band_mK,
                change_mK=middle.slope_mK_per_s * inside.duration_s,
                came_from=came_from,
                left_to=_exit(trace[last:], band_mK),
                supercool=supercool,
                cold_rods=tuple(dip for dip in dips if dip is not supercool),
                interruptions_s=tuple((trace.time_s[a[1]], trace.time_s[b[0]]) for a, b in breaks),
            )
        )
        since = last
    return found


def _grouped(trace: Trace, band_mK: float) -> list[list[tuple[int, int]]]:
    """The runs within the band, joined across brief excursions, such as a change of thermometer."""
    time_s = trace.time_s
    pieces = [piece for piece in runs(np.abs(trace.mK) <= band_mK / 2) if piece[1] - piece[0] >= 2]
    groups: list[list[tuple[int, int]]] = []
    for piece in pieces:
        if groups and _is_interruption(trace, groups[-1], piece, band_mK):
            groups[-1].append(piece)
        else:
            groups.append([piece])
    for group in groups:
        whole_s = time_s[group[-1][1]] - time_s[group[0][0]]
        # What comes before an early cold rod is not yet the plateau.
        while len(group) > 1:
            (first, last), (resumed, _) = group[:2]
            lasted_s, away_s = time_s[last] - time_s[first], time_s[resumed] - time_s[last]
            if lasted_s > min(0.15 * whole_s, 5 * away_s) or trace.mK[last:resumed].min() > -band_mK:
                break
            del group[0]
    return groups


def _is_interruption(
    trace: Trace, group: list[tuple[int, int]], piece: tuple[int, int], band_mK: float
) -> bool:
    left, resumed = group[-1][1], piece[0]
    away = trace[left : resumed + 1]
    flat_s = trace.time_s[piece[1]] - trace.time_s[group[0][0]] - away.duration_s
    both_sides = away.mK.max() > band_mK and away.mK.min() < -band_mK
    brief = resumed - left <= 6 or away.duration_s <= min(0.5 * flat_s, _LONGEST_INTERRUPTION_S)
    return bool(brief and not (both_sides and resumed - left > 12))


def _is_flat(trace: Trace, first: int, last: int, band_mK: float) -> bool:
    duration_s = trace.time_s[last] - trace.time_s[first]
    if last - first + 1 < LEAST_READINGS or duration_s < _LEAST_DURATION_S:
        return False
    outside = np.flatnonzero(np.abs(trace.mK) > _WIDER * band_mK / 2)
    wide_first = outside[outside < first].max(initial=-1) + 1
    wide_last = outside[outside > last].min(initial=len(trace)) - 1
    return bool(wide_last - wide_first <= _MOST_LONGER * (last - first))


def _entry(before: Trace, band_mK: float) -> tuple[Side | None, list[Dip]]:
    """The side from which the curve came, and its dips since it was last above the stretch."""
    above = np.flatnonzero(before.mK > band_mK)
    if len(above):
        return "above", _dips(before[int(above[-1]) :], band_mK)
    if before.mK.min() < -band_mK:
        return "below", [dip for dip in _dips(before, band_mK)[1:] if dip.sudden]
    return None, []


def _exit(after: Trace, band_mK: float) -> Side | None:
    outside = after.mK[np.abs(after.mK) > 0.75 * band_mK]
    if not len(outside):
        return None
    return "above" if outside[0] > 0 else "below"


def _dips(trace: Trace, band_mK: float) -> list[Dip]:
    """A dip is over once the curve has climbed halfway back; a new one begins if it then falls again."""
    tops, lows = [0], [0]
    top: int | None = None
    for index, value in enumerate(trace.mK):
        if top is None:
            if value < trace.mK[lows[-1]]:
                lows[-1] = index
            elif trace.mK[lows[-1]] < -band_mK and value > trace.mK[lows[-1]] / 2:
                top = index
        elif value >= trace.mK[top]:
            top = index
        elif value < min(1.5 * trace.mK[top], trace.mK[top] - band_mK):
            tops.append(top)
            lows.append(index)
            top = None
    bounds = zip(tops, lows, [*tops[1:], len(trace) - 1], strict=True)
    return [_dip(trace, *each) for each in bounds if trace.mK[each[1]] < -band_mK]


def _dip(trace: Trace, first: int, lowest: int, last: int) -> Dip:
    shallow = first + np.flatnonzero(trace.mK[first : last + 1] > 0.1 * trace.mK[lowest])
    start, end = shallow[shallow < lowest].max(initial=first), shallow[shallow > lowest].min(initial=last)
    start_s, lowest_s, end_s = (float(trace.time_s[index]) for index in (start, lowest, end))
    return Dip(start_s, lowest_s, end_s, -float(trace.mK[lowest]))
