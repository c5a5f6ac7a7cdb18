"""A result as its certificate states it, for a later job: as a previous certificate, or as a reference."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.curves import Its90Curve
from engine.equipment import Reference
from engine.history import PreviousCertificate, StatedCurve
from engine.points import TPW_C
from engine.problems import Problem
from engine.quantity import Quantity, UncertaintyAt
from engine.result import CurveUncertainty, FitResult, Result

_TABLE_ROWS = 13  # for each curve
# More than a certificate prints, and few enough to read.
_DIGITS = 10


def fits_at(result: Result, current_mA: float | None) -> list[FitResult]:
    """The curves at this current if there are any, or else at the working current. Lowest range first."""
    currents = {fit.current_mA for fit in result.fits}
    if current_mA not in currents:
        current_mA = max(currents, key=lambda each: each or 0.0, default=None)
    return sorted(
        (fit for fit in result.fits if fit.current_mA == current_mA), key=lambda fit: fit.curve.low_C
    )


def _short(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def _rounded_up(U_mK: float) -> float:
    """To three digits."""
    places = 2 - math.floor(math.log10(U_mK)) if U_mK > 0 else 0
    return round(math.ceil(U_mK * 10.0**places - 1e-9) / 10.0**places, places)


def _rows(curve: CurveUncertainty) -> list[UncertaintyAt]:
    """A few rows, each raised just so far that no straight line between two lies below the curve."""
    t_C, U_mK = np.array(curve.t90_C), np.array(curve.U_mK)
    at = np.unique(np.linspace(0, len(t_C) - 1, _TABLE_ROWS).round().astype(int))
    excess = U_mK - np.interp(t_C, t_C[at], U_mK[at])
    beside = zip(np.r_[at[0], at[:-1]], np.r_[at[1:], at[-1]], strict=True)
    raised = U_mK[at] + [excess[before : after + 1].max() for before, after in beside]
    return [
        UncertaintyAt(t90_C=round(float(t), 3), uncertainty_mK=Quantity(U=_rounded_up(float(U)), k=curve.k))
        for t, U in zip(t_C[at], raised, strict=True)
    ]


def uncertainty_table(fits: Sequence[FitResult]) -> tuple[UncertaintyAt, ...]:
    """U against t90 for curves that follow one another. Where two meet, the row has the larger U."""
    table: list[UncertaintyAt] = []
    for fit in fits:
        for row in _rows(fit.uncertainty) if fit.uncertainty else ():
            if not table or row.t90_C > table[-1].t90_C:
                table.append(row)
            elif row.t90_C == table[-1].t90_C:
                table[-1] = max(table[-1], row, key=lambda each: each.uncertainty_mK.standard_u)
    return tuple(table)


def _stated(fit: FitResult) -> StatedCurve:
    return StatedCurve.parse(
        {
            "fit": fit.kind,
            "subrange": fit.subrange,
            "coefficients": {name: _short(value) for name, value in fit.curve.coefficients.items()},
            "range_C": (round(fit.curve.low_C, 4), round(fit.curve.high_C, 4)),
        }
    )


def as_previous(result: Result, current_mA: float | None = None) -> PreviousCertificate:
    """The figures that the thermometer's next calibration is compared with, without number or date."""
    fits = fits_at(result, current_mA)
    if not fits:
        return PreviousCertificate()
    return PreviousCertificate(
        current_mA=fits[0].current_mA,
        rtpw_ohm=_rtpw_ohm(result, fits[-1]),
        rtpw_uncertainty_mK=_rtpw_uncertainty(result),
        curves=tuple(map(_stated, fits)),
        uncertainty_table=uncertainty_table(fits),
    )


def _rtpw_ohm(result: Result, fit: FitResult) -> float | None:
    rtpw_ohm = result.rtpw_ohm(fit)
    return rtpw_ohm and _short(rtpw_ohm)


def _rtpw_uncertainty(result: Result) -> Quantity | None:
    for point in result.points:
        at_water = point.resistance_budget or point.budget if abs(point.t90_C - TPW_C) < 0.02 else None
        if budget := at_water or point.tpw_budget:
            return Quantity(U=_rounded_up(budget.U_mK), k=budget.k)
    return None


def _lies_within(fit: FitResult, other: FitResult) -> bool:
    own, wider = ((each.curve.low_C, each.curve.high_C) for each in (fit, other))
    return own != wider and wider[0] <= own[0] and own[1] <= wider[1]


def as_reference(result: Result, reference: Reference, current_mA: float | None = None) -> Reference:
    """The reference with this calibration's curves, range and U. Its drift and other influences stay.

    A subrange that lies within another of the certificate is left out.
    """
    every = fits_at(result, current_mA)
    fits = [fit for fit in every if not any(_lies_within(fit, other) for other in every)]
    if not fits or not all(fit.uncertainty for fit in fits):
        raise Problem("register.no_curve")
    *below, main = fits
    # A reference changes curve at the triple point of water, and nowhere else.
    if len(below) > 1 or any(fit.curve.high_C > TPW_C + 0.02 for fit in below):
        raise Problem("register.curves_overlap")
    curves = [_stated(fit) for fit in fits]
    keys: dict[str, Any] = {
        "fit": main.kind,
        "subrange": main.subrange or reference.subrange,
        "coefficients": curves[-1].coefficients,
        "subrange_below": below[0].subrange if below else None,
        "coefficients_below": curves[0].coefficients if below else {},
        "rtpw_ohm": _rtpw_ohm(result, main),
        "range_C": (round(fits[0].curve.low_C, 4), round(main.curve.high_C, 4)),
        "calibration_mK": None,
        "calibration_table": uncertainty_table(fits),
    }
    if main.readout_below and not below:
        keys |= _with_readout_curve(main, main.readout_below, keys["calibration_table"])
    return reference.changed(**keys)


def _with_readout_curve(fit: FitResult, curve: Its90Curve, table: Sequence[UncertaintyAt]) -> dict[str, Any]:
    """Below zero a reference takes the curve that a readout takes, and U grows by how far that departs."""
    last_cold = sum(row.t90_C < TPW_C for row in table)

    def widened(row: UncertaintyAt) -> UncertaintyAt:
        U_mK = _rounded_up(row.uncertainty_mK.quoted + (fit.readout_departure_mK or 0.0))
        return row.changed(uncertainty_mK=row.uncertainty_mK.changed(U=U_mK))

    return {
        "subrange_below": curve.subrange,
        "coefficients_below": {name: _short(value) for name, value in curve.coefficients.items()},
        "calibration_table": (*map(widened, table[: last_cold + 1]), *table[last_cold + 1 :]),
    }
