"""A bath's study: its stability and uniformity against temperature, from two or more thermometers.

As in EURAMET cg-13, stability is half the range of the temperature over time, and uniformity is the largest
difference between two positions. Both are half-widths of rectangular distributions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from engine.cells.studies import BathRow, BathStudy, Study
from engine.cells.trace import FittedLine, Trace, resolution_mK, runs, scatter
from engine.equipment import Bath, BathValues, Origin
from engine.problems import Problem
from engine.quantity import Quantity

WINDOW_S = 600.0
_LEAST_READINGS = 10  # of each thermometer, in a window
_STEPS = 10  # by which the window moves along its own length
_SAME_SET_POINT_K = 0.5
# A change over a window that counts as none, however quiet the bath.
_LEAST_DRIFT_MK = 0.3
_WIDEST_MK = 1000.0
_FARTHEST_APART_MK = 20_000.0

Span = tuple[float, float]


@dataclass(frozen=True)
class Channel:
    """One thermometer's log. The trace's `mK` is its temperature, counted from 0 °C."""

    name: str
    trace: Trace


def _is_steady(trace: Trace) -> bool:
    """Whether it has neither a drift that stands out of its fluctuation, nor a step or a disturbance."""
    if len(trace) < _LEAST_READINGS or np.ptp(trace.mK) > _WIDEST_MK:
        return False
    line = FittedLine.through(trace)
    residuals = line.residuals(trace)
    last_digit_mK = 1.5 * max(resolution_mK(trace), _coarse_step_mK(trace))
    drift_mK = abs(line.slope_mK_per_s) * trace.duration_s
    level = drift_mK <= max(np.ptp(residuals) / 2, _LEAST_DRIFT_MK, last_digit_mK)
    return bool(
        level and np.abs(residuals).max() <= max(6 * scatter(residuals), _LEAST_DRIFT_MK, last_digit_mK)
    )


def _coarse_step_mK(trace: Trace) -> float:
    """The last digit of a readout, up to 10 mK, that shows only a few different values."""
    values = np.unique(trace.mK)
    return min(float(np.diff(values).min()), 10.0) if 1 < len(values) <= 3 else 0.0


def steady_stretches(channels: Sequence[Channel]) -> list[Span]:
    """When every thermometer was steady for at least ten minutes, in seconds.

    The first minutes of each stretch are left out, since they may hold the very end of the approach.
    """
    traces = [each.trace for each in channels]
    if min(map(len, traces)) < _LEAST_READINGS:
        return []
    slowest_s = max(float(np.median(np.diff(trace.time_s))) for trace in traces)
    window_s = max(WINDOW_S, 1.2 * _LEAST_READINGS * slowest_s)
    first_s, last_s = max(each.time_s[0] for each in traces), min(each.time_s[-1] for each in traces)
    starts_s = np.arange(first_s, last_s - window_s + slowest_s, window_s / _STEPS)
    steady = [all(_is_steady(each.between(at, at + window_s)) for each in traces) for at in starts_s]
    found: list[Span] = []
    for first, last in runs(np.array(steady, dtype=bool)):
        start_s, end_s = float(starts_s[first]), float(starts_s[last] + window_s)
        # A step fails nearly every window that holds it, so a shorter break was chance.
        if found and found[-1][1] - start_s >= window_s / 2:
            start_s = found.pop()[0]
        found.append((start_s, end_s))
    return [(start_s + min(window_s / 2, (end_s - start_s) / 4), end_s) for start_s, end_s in found]


def bath_rows(channels: Sequence[Channel]) -> list[BathRow]:
    """A row for each steady stretch and each thermometer but the first, which stays in its place."""
    if len(channels) < 2:
        raise Problem("cells.one_thermometer")
    fixed, *others = channels
    visits: list[list[tuple[Span, Trace]]] = []
    for span in steady_stretches(channels):
        trace = fixed.trace.between(*span)
        if not visits or abs(trace.mK.mean() - visits[-1][0][1].mK.mean()) > 1e3 * _SAME_SET_POINT_K:
            visits.append([])
        visits[-1].append((span, trace))
    if not visits:
        raise Problem("cells.never_steady", minutes=WINDOW_S / 60)
    rows = []
    for visit in visits:
        # Over the whole visit, so that a slow swing counts in full.
        stability_mK = float(np.ptp(np.concatenate([trace.mK for _span, trace in visit]))) / 2
        for span, trace in visit:
            for other in others:
                difference_mK = float(other.trace.between(*span).mK.mean() - trace.mK.mean())
                if abs(difference_mK) > _FARTHEST_APART_MK:
                    raise Problem("cells.not_in_the_bath", name=other.name, K=difference_mK / 1e3)
                rows.append(
                    BathRow(
                        t_C=round(float(trace.mK.mean()) / 1e3, 2) + 0.0,
                        thermometer=other.name,
                        position=f"{span[0] / 60:.0f}–{span[1] / 60:.0f} min",
                        stability_mK=round(stability_mK, 2),
                        difference_mK=round(difference_mK, 2) + 0.0,
                    )
                )
    return rows


def _values(rows: Sequence[BathRow]) -> BathValues:
    """Of one set point. What a thermometer differs by beside the fixed one is its own, and not the bath's."""

    def own_mK(thermometer: str) -> float:
        beside = [row for row in rows if row.placed == "together" and row.thermometer == thermometer]
        return fmean([row.difference_mK for row in beside] or [0.0])

    apart_mK = [row.difference_mK - own_mK(row.thermometer) for row in rows if row.placed == "apart"]
    spread_mK = max([0.0, *apart_mK]) - min([0.0, *apart_mK])
    return BathValues(
        t_C=round(fmean(row.t_C for row in rows), 2) + 0.0,
        stability_mK=Quantity(half_width=max(row.stability_mK for row in rows)),
        uniformity_mK=Quantity(half_width=round(spread_mK, 4)) if apart_mK else None,
    )


def bath_profile(study: BathStudy) -> tuple[BathValues, ...]:
    """The stability and the uniformity at each set point, coldest first."""
    if not any(row.placed == "apart" for row in study.rows):
        raise Problem("cells.no_positions").at(key="rows")
    groups: list[list[BathRow]] = []
    for row in sorted(study.rows, key=lambda row: row.t_C):
        if not groups or row.t_C - groups[-1][0].t_C > _SAME_SET_POINT_K:
            groups.append([])
        groups[-1].append(row)
    return tuple(map(_values, groups))


def with_profile(bath: Bath, study: Study[BathStudy]) -> Bath:
    """The bath with the study's values, from which each point of a job takes its own."""
    origin = Origin(study="bath", date=study.date, record=str(study.id))
    origins = dict.fromkeys(("stability_mK", "uniformity_mK", "profile"), origin)
    return bath.changed(profile=bath_profile(study.evidence), origins={**bath.origins, **origins})
