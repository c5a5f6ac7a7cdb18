"""Analyse a freezing or melting curve (INM thesis 4.3): find its plateau, and say what that is worth."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine.cells import ends
from engine.cells.impurities import LiquidusFit, fit_liquidus
from engine.cells.realised import Realised
from engine.cells.stretches import LEAST_READINGS, Dip, Stretch, flat_stretches
from engine.cells.trace import FittedLine, Trace, noise_mK, resolution_mK, running_median, scatter
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.problems import Message, Problem, message
from engine.scale import Array

Transition = Literal["freeze", "melt"]
EndMethod = Literal["spline", "lines", "power"]

_BLOCKS = 2000
_SLICES = 20
# A good cell stays within the first band. The second is for impure ones, and for a melt after a fast freeze.
_BANDS_MK = (10.0, 60.0)
# (W − 1)/(Wr − 1) of a thermometer that meets ITS-90 equation 8, with a little to spare.
_PLATINUM = (0.9992, 1.0002)
_ENDS_AGREE = 0.03


@dataclass(frozen=True)
class Detection:
    """What the shape of a curve tells. `ends_s` is empty if the log stops before the plateau does."""

    transition: Transition
    start_s: float
    level_until_s: float
    ends_s: dict[EndMethod, float]
    supercool: Dip | None
    cold_rods: tuple[Dip, ...]
    liquidus: LiquidusFit | None  # only a whole plateau tells the liquid fraction
    notes: tuple[Message, ...]
    transition_s: tuple[float, float] | None  # from the first to the last of the change of phase, if logged


@dataclass(frozen=True)
class Plateau:
    """`method` is `manual` for limits that a person set, and `log` where the log stopped first."""

    transition: Transition
    method: EndMethod | Literal["manual", "log"]
    start_s: float
    end_s: float
    level_until_s: float  # where the figures stop, which leaves out any run-off before `end_s`
    mean_mK: float
    mean_ohm: float
    slope_mK_per_h: float
    change_mK: float
    noise_mK: float
    readings: int
    spikes_s: Array
    gaps_s: tuple[tuple[float, float], ...]
    slices: Trace  # the mean of each twentieth of the plateau
    detection: Detection | None
    notes: tuple[Message, ...]

    @property
    def duration_s(self) -> float:
        """From its start to its end."""
        return self.end_s - self.start_s

    @property
    def liquidus(self) -> LiquidusFit | None:
        """The 1/F fit, which needs a log of the whole plateau."""
        return self.detection.liquidus if self.detection else None


def usual_transition(point: str) -> Transition | None:
    """How the scale defines the point. A triple point may be realised either way."""
    state = FIXED_POINTS[point].state if point in FIXED_POINTS else "triple"
    return "freeze" if state == "freezing" else "melt" if state == "melting" else None


def _transition(stretch: Stretch, point: str) -> Transition:
    if stretch.passed_through:
        return "freeze" if stretch.left_to == "below" else "melt"
    if stretch.supercool:
        return "freeze"
    if stretch.came_from is None and stretch.left_to == "above":
        return "melt"
    # A thermometer put in or taken out looks like either, so the plateau's own slope decides.
    by_slope: Transition = "melt" if stretch.change_mK > 0 else "freeze"
    return by_slope if abs(stretch.change_mK) > 0.1 else usual_transition(point) or by_slope


def _beyond_platinum_mK(curve: Realised, stretch: Stretch) -> float:
    """How far a stretch lies from where any acceptable thermometer would read the point."""
    from_tpw_mK = (curve.ideal_ohm - curve.rtpw_ohm) / curve.ohm_per_mK
    low_mK, high_mK = sorted((ratio - 1) * from_tpw_mK for ratio in _PLATINUM)
    return max(low_mK - stretch.level_mK, stretch.level_mK - high_mK, 0.0)


def _is_plateau(curve: Realised, stretch: Stretch) -> bool:
    """The less its shape proves, the nearer to the point a stretch must be."""
    off_mK = _beyond_platinum_mK(curve, stretch)
    if stretch.passed_through:
        return off_mK <= (0.02e3 * curve.T90_K if stretch.supercool else 300.0)
    return off_mK <= 60.0 and abs(stretch.change_mK) <= (10.0 if stretch.supercool else 3.0)


def _choose(curve: Realised, wanted: Transition | None) -> tuple[Stretch, int]:
    """The likeliest plateau, and how many others the curve passes through."""
    coarse = curve.trace.thinned(4 * _BLOCKS).despiked()
    flat = [flat_stretches(coarse, band_mK) for band_mK in _BANDS_MK]
    preferred = wanted or usual_transition(curve.point)

    def merit(stretch: Stretch) -> tuple[bool, bool, bool, float]:
        is_preferred = _transition(stretch, curve.point) == preferred
        # A wider band always holds a little more, so it must hold much more to be chosen.
        duration_s = stretch.duration_s / (1.5 if stretch.band_mK >= _BANDS_MK[1] else 1.0)
        return stretch.passed_through, is_preferred, stretch.supercool is not None, duration_s

    plateaus = [each for found in flat for each in found if _is_plateau(curve, each)]
    candidates = [each for each in plateaus if wanted in (None, _transition(each, curve.point))]
    if candidates:
        best = max(candidates, key=merit)
        others = [each for each in plateaus if each.passed_through and each.band_mK == best.band_mK]
        return best, sum(each.start_s > best.end_s or each.end_s < best.start_s for each in others)
    if plateaus:
        raise Problem("cells.no_freeze" if wanted == "freeze" else "cells.no_melt")
    elsewhere = [each for each in flat[0] if np.isfinite(curve.t90_C(each.level_mK))]
    if elsewhere:
        t90_C = curve.t90_C(max(elsewhere, key=merit).level_mK)
        values = {"found_C": t90_C, "expected_C": curve.T90_K - ZERO_C_K}
        raise Problem("cells.no_plateau_here", point=curve.point, **values)
    raise Problem("cells.no_plateau", point=curve.point)


def _cautions(
    curve: Realised, stretch: Stretch, others: int, ends_s: dict[EndMethod, float]
) -> list[Message]:
    apart_s = max(ends_s.values(), default=0.0) - min(ends_s.values(), default=0.0)
    notes = {
        "cells.start_not_logged": stretch.came_from is None,
        "cells.end_not_logged": stretch.left_to is None,
        "cells.other_plateaus": others > 0,
        "cells.ends_differ": apart_s > _ENDS_AGREE * stretch.duration_s,
        "cells.off_the_point": _beyond_platinum_mK(curve, stretch) > 60.0,
        "cells.interrupted": bool(stretch.interruptions_s),
    }
    values = {"count": others, "minutes": apart_s / 60, "off_K": stretch.level_mK / 1e3}
    return [Message(code, values) for code, applies in notes.items() if applies]


def _deepened(curve: Realised, dip: Dip, level_mK: float, at_most: float) -> Dip:
    """Smoothing blunts a dip's sharp tip, so take it from the readings, unless that is a spike."""
    around = curve.trace.between(dip.start_s, dip.end_s)
    around = around[level_mK - around.mK < at_most * dip.depth_mK]
    if not len(around):
        return dip
    lowest = int(around.mK.argmin())
    return replace(dip, lowest_s=float(around.time_s[lowest]), depth_mK=level_mK - float(around.mK[lowest]))


def detect(curve: Realised, transition: Transition | None = None) -> Detection:
    """Find the plateau, or raise a `Problem` that says that there is none."""
    stretch, others = _choose(curve, transition)
    transition = _transition(stretch, curve.point)
    margin_s = 0.25 * stretch.duration_s
    around = curve.trace.between(stretch.start_s - margin_s, stretch.end_s + margin_s).thinned(_BLOCKS)
    inside, sigma_mK = ends.undisturbed(around, stretch)
    level = ends.settled(inside, sigma_mK)
    start_s, until_s = float(level.time_s[0]), float(level.time_s[-1])
    if stretch.came_from is None:
        start_s = stretch.start_s
    elif transition == "freeze":
        start_s = ends.maximum_s(level, sigma_mK)
    ends_s: dict[EndMethod, float] = {}
    if stretch.left_to:
        until_s = ends.corner_s(inside, level, sigma_mK)
        found: dict[EndMethod, float | None] = {
            "spline": until_s,
            "lines": ends.intersection_s(around, level, sigma_mK),
        }
        if curve.power is not None:
            found["power"] = ends.power_step_s(curve.trace.time_s, curve.power, start_s, until_s)
        ends_s = {method: end_s for method, end_s in found.items() if end_s is not None}
    supercool = stretch.supercool and _deepened(curve, stretch.supercool, stretch.level_mK, 1.25)
    rods = tuple(_deepened(curve, rod, stretch.level_mK, 10.0) for rod in stretch.cold_rods)
    notes = (*curve.notes, *_cautions(curve, stretch, others, ends_s))
    liquidus, transition_s = None, None
    if stretch.came_from and stretch.left_to:
        constant = FIXED_POINTS[curve.point].cryoscopic_per_K if curve.point in FIXED_POINTS else None
        transition_s = start_s, ends.completion_s(around, level)
        liquidus = fit_liquidus(level, *transition_s, transition == "freeze", constant)
    return Detection(
        transition=transition,
        start_s=start_s,
        level_until_s=until_s,
        ends_s=ends_s,
        supercool=supercool,
        cold_rods=rods,
        liquidus=liquidus,
        notes=notes,
        transition_s=transition_s,
    )


def detect_if_any(curve: Realised, transition: Transition | None = None) -> Detection | None:
    """The same, but none in place of the `Problem`."""
    try:
        return detect(curve, transition)
    except Problem:
        return None


def analyse(curve: Realised, method: EndMethod = "spline", transition: Transition | None = None) -> Plateau:
    """Find the plateau and measure it, with its end dated by `method`."""
    return by_method(curve, detect(curve, transition), method)


def by_method(curve: Realised, detection: Detection, method: EndMethod) -> Plateau:
    """Whichever method dates the end, the figures leave out the run-off."""
    if detection.ends_s and method not in detection.ends_s:
        raise Problem("cells.no_power_step" if method == "power" else "cells.no_intersection")
    end_s = detection.ends_s.get(method, detection.level_until_s)
    plateau = measure(curve, detection.transition, detection.start_s, min(end_s, detection.level_until_s))
    return replace(
        plateau,
        method=method if detection.ends_s else "log",
        end_s=end_s,
        detection=detection,
        notes=detection.notes + plateau.notes,
    )


def within(curve: Realised, start_s: float, end_s: float, detection: Detection | None = None) -> Plateau:
    """The plateau between limits that a person chose. They may be anywhere, even if none was detected."""
    start_s, end_s = max(start_s, curve.span_s[0]), min(end_s, curve.span_s[1])
    transition = detection.transition if detection else usual_transition(curve.point) or "melt"
    plateau = measure(curve, transition, start_s, end_s)
    if detection is None:
        return replace(plateau, notes=(*curve.notes, message("cells.not_detected"), *plateau.notes))
    slack_s = 0.002 * plateau.duration_s
    beyond = start_s < detection.start_s - 5 * slack_s or end_s > detection.level_until_s + slack_s
    notes = detection.notes + plateau.notes + ((message("cells.beyond_plateau"),) if beyond else ())
    return replace(plateau, detection=detection, notes=notes)


def measure(curve: Realised, transition: Transition, start_s: float, end_s: float) -> Plateau:
    """The figures of the readings between two times, without their spikes."""
    logged = curve.trace.between(start_s, end_s)
    if len(logged) < LEAST_READINGS // 2 or not logged.duration_s > 0:
        raise Problem("cells.limits_too_close", least=LEAST_READINGS // 2)
    blocks = logged.thinned(_BLOCKS // 2)
    trend_mK = running_median(blocks.mK, max(len(blocks) // 6, 7))
    residuals = logged.mK - np.interp(logged.time_s, blocks.time_s, trend_mK)
    # Where the slope outweighs the noise, a running median is the reading itself and shows no scatter.
    sigma_mK = max(scatter(residuals[:: -(-len(logged) // 50_000)]), noise_mK(logged[:50_000]))
    good = np.abs(residuals) <= max(5 * sigma_mK, 2.5 * resolution_mK(logged[:50_000]), 0.05)
    kept = logged[good]
    slices, mean_mK = _time_average(kept, start_s, end_s)
    tenth = max(len(kept) // 10, 3)
    change_mK = FittedLine.through(kept[-tenth:]).at(end_s) - FittedLine.through(kept[:tenth]).at(start_s)
    gaps_s = _gaps_s(logged)
    missing = sum(after - before for before, after in gaps_s) / (end_s - start_s)
    return Plateau(
        transition=transition,
        method="manual",
        start_s=start_s,
        end_s=end_s,
        level_until_s=end_s,
        mean_mK=mean_mK,
        mean_ohm=curve.ohm(mean_mK),
        slope_mK_per_h=3600 * FittedLine.through(kept).slope_mK_per_s,
        change_mK=change_mK,
        noise_mK=sigma_mK,
        readings=len(kept),
        spikes_s=logged.time_s[~good],
        gaps_s=gaps_s,
        slices=slices,
        detection=None,
        notes=(message("cells.long_gaps", percent=100 * missing),) if missing > 0.1 else (),
    )


def _time_average(kept: Trace, start_s: float, end_s: float) -> tuple[Trace, float]:
    """The mean over time, so that neither a gap nor a change of sampling rate tilts it."""
    edges_s = np.linspace(start_s, end_s, _SLICES + 1)
    firsts = np.unique(kept.time_s.searchsorted(edges_s[:-1]))
    firsts = firsts[firsts < len(kept)]
    counts = np.diff(firsts, append=len(kept))
    slices = Trace(np.add.reduceat(kept.time_s, firsts) / counts, np.add.reduceat(kept.mK, firsts) / counts)
    middles_s = (edges_s[:-1] + edges_s[1:]) / 2
    # The noise of a sliver beside a gap would be drawn right across it.
    spans_s = kept.time_s[firsts + counts - 1] - kept.time_s[firsts]
    whole = slices[spans_s >= 0.5 * np.median(spans_s)]
    return slices, float(np.interp(middles_s, whole.time_s, whole.mK).mean())


def _gaps_s(logged: Trace) -> tuple[tuple[float, float], ...]:
    steps_s = np.diff(logged.time_s)
    longest_s = max(5 * float(np.median(steps_s[:50_000])), 0.005 * logged.duration_s)
    before = np.flatnonzero(steps_s > longest_s)
    return tuple((float(logged.time_s[index]), float(logged.time_s[index + 1])) for index in before)
