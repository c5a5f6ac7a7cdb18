"""What an analysed plateau can become: a line of the cell's history, a purity, or a job's readings."""

import datetime
from collections.abc import Sequence

import numpy as np

from engine.cells.plateau import Plateau
from engine.cells.realised import Realised
from engine.cells.studies import Analysis, Move, Purity, Realisation, ValueRule
from engine.cells.value import plateau_value
from engine.cells.views import reach_mK, surroundings
from engine.job import Reading
from engine.problems import Problem

_KEPT_POINTS = 300


def as_realisation(
    curve: Realised,
    plateau: Plateau,
    log: str,
    thermometer: str = "",
    moves: Sequence[Move] = (),
    reason: str = "",
    rule: ValueRule | None = None,
) -> Realisation:
    """The plateau as a line of the cell's history. Its W is the value by `rule`, or else the mean."""
    value = plateau_value(curve, plateau, rule or ValueRule())
    drawn = surroundings(curve, plateau).thinned(_KEPT_POINTS).despiked(3)
    drawn = drawn[np.abs(drawn.mK) <= 3 * reach_mK(plateau)]
    supercool = plateau.detection and plateau.detection.supercool
    analysis = Analysis(
        log=log,
        rtpw_ohm=curve.rtpw_ohm,
        method=plateau.method,
        start_s=plateau.start_s,
        end_s=plateau.end_s,
        mean_ohm=plateau.mean_ohm,
        slope_mK_per_h=plateau.slope_mK_per_h,
        supercool_mK=supercool.depth_mK if supercool else None,
        moves=tuple(moves),
        reason=reason,
        curve_s=tuple(drawn.time_s.round(1).tolist()),
        curve_mK=tuple(drawn.mK.round(4).tolist()),
        value_rule=value.rule,
        value_ohm=None if value.rule.kind == "mean" else value.ohm,
    )
    return Realisation(
        transition=plateau.transition,
        change_mK=-plateau.change_mK if plateau.transition == "freeze" else plateau.change_mK,
        duration_h=plateau.duration_s / 3600,
        thermometer=thermometer,
        W=value.ohm / curve.rtpw_ohm,
        analysis=analysis,
    )


def as_purity(plateau: Plateau, log: str) -> Purity:
    """The impurity content from the plateau's 1/F fit, if that stands out of the noise."""
    fit = plateau.liquidus
    if fit is None or fit.fraction is None or plateau.transition != "freeze":
        raise Problem("cells.no_liquidus")
    if not fit.resolved:
        raise Problem("cells.liquidus_unresolved")
    return Purity.parse({"method": "fit", "fraction": fit.fraction, "source": log})


def as_readings(
    curve: Realised,
    plateau: Plateau,
    current_mA: float,
    source: str,
    start: datetime.datetime | None = None,
    rule: ValueRule | None = None,
) -> list[Reading]:
    """The mean of each twentieth of the stretch that gives the value. `start` is the log's time 0.

    Thousands of readings that drift together are not independent, and would understate the scatter.
    """
    slices = plateau_value(curve, plateau, rule or ValueRule()).slices
    return [
        Reading.parse(
            {
                "point": curve.point,
                "current_mA": current_mA,
                "resistance_ohm": round(curve.ohm(mK), 10),
                "time": start and start + datetime.timedelta(seconds=round(time_s)),
                "source": source,
            }
        )
        for time_s, mK in zip(slices.time_s.tolist(), slices.mK.tolist(), strict=True)
    ]
