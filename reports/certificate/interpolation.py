"""The table of R, W, dt/dR and U against t90, for each curve at all of its currents."""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from engine.calibration import table_step_C
from engine.job import Job
from engine.result import CurveUncertainty, FitResult
from engine.rounding import round_uncertainty, significant
from reports.certificate.digits import as_given, places_of, to_places
from reports.certificate.model import PrintedFit, PrintedTable, TableRow


def printed_tables(
    job: Job, fits: Sequence[FitResult], printed: Sequence[PrintedFit], has_scope: bool
) -> tuple[PrintedTable, ...]:
    """One table for each curve, with a column for each of its currents."""
    curves: dict[object, list[tuple[FitResult, PrintedFit]]] = {}
    for fit, its in zip(fits, printed, strict=True):
        curves.setdefault((fit.kind, fit.subrange), []).append((fit, its))
    return tuple(
        PrintedTable(
            tuple(its for _fit, its in curve),
            _rows(job, [fit for fit, _its in curve], curve[-1][1], has_scope),
        )
        for curve in curves.values()
    )


def _temperatures(fit: PrintedFit, step_C: float | None) -> list[Decimal]:
    """The ends of the range as they are printed, and the multiples of the step between them."""
    step = as_given(step_C or table_step_C(float(fit.high_C - fit.low_C)))
    counts = range(math.floor(fit.low_C / step) + 1, math.ceil(fit.high_C / step))
    return [fit.low_C, *(step * count for count in counts), fit.high_C]


def _uncertainties(spread: CurveUncertainty, t_C: Sequence[float]) -> list[tuple[Decimal, bool]]:
    """U at each temperature, and whether the CMC covers it."""
    cmcs_mK = [spread.scope.curve_mK(t) if spread.scope else None for t in t_C]
    u_mK = np.interp(t_C, spread.t90_C, spread.u_mK).tolist()
    return [
        (round_uncertainty(spread.k * u, cmc), cmc is not None) for u, cmc in zip(u_mK, cmcs_mK, strict=True)
    ]


def _rows(job: Job, fits: Sequence[FitResult], working: PrintedFit, has_scope: bool) -> tuple[TableRow, ...]:
    temperatures = _temperatures(working, job.presentation.table_step_C)
    t_C = [float(t) for t in temperatures]
    curve, spread = fits[-1].curve, fits[-1].uncertainty if working.uncertainty else None
    sensitivity = curve.sensitivity_ohm_per_K(t_C)
    stated: Sequence[tuple[Decimal | None, bool]] = (
        _uncertainties(spread, t_C) if spread else [(None, False)] * len(t_C)
    )
    # A column keeps one number of places throughout, that of its smallest U, so that it can be interpolated.
    least_ohm = min(
        float(U or 1) * abs(s) / 1e3 for (U, _covered), s in zip(stated, sensitivity, strict=True)
    )
    ohm_places = places_of(round_uncertainty(least_ohm))
    W_places = places_of(round_uncertainty(least_ohm / curve.rtpw_ohm))
    slope_places = places_of(significant(1 / float(sensitivity.max()), 5))
    columns = [(fit.curve.resistance_ohm(t_C).tolist(), fit.curve.rtpw_ohm) for fit in fits]
    return tuple(
        TableRow(
            t90_C=t,
            resistance_ohm=tuple(to_places(ohms[row], ohm_places) for ohms, _rtpw in columns),
            W=tuple(to_places(ohms[row] / rtpw_ohm, W_places) for ohms, rtpw_ohm in columns),
            slope_K_per_ohm=to_places(1 / float(sensitivity[row]), slope_places),
            U_mK=stated[row][0],
            outside_scope=has_scope and not stated[row][1],
        )
        for row, t in enumerate(temperatures)
    )
