"""The thermometer against its previous certificate: the change of R(TPW), and the old coefficients' error."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine import scale
from engine.calibration import Calibration
from engine.currents import same_current
from engine.curves import Curve, Its90Curve, reaches_zero
from engine.equipment import check_coefficient_names
from engine.evaluation import caution
from engine.findings import Drift
from engine.history import PreviousCertificate, StatedCurve
from engine.labels import NEAR_TPW_K
from engine.points import TPW_C
from engine.problems import Problem
from engine.quantity import Quantity, interpolated
from engine.result import Check, FitResult, Result
from engine.stated_curves import explicit_curve, lacks_C, looks_like_cvd
from engine.subranges import SUBRANGES

_KEY = "thermometer.previous"
_STEPS = 20
# A change beyond these may be a fault of this calibration, or another thermometer's certificate.
_TIMES_U, _FAR_WITHOUT_U_MK = 3.0, 500.0


def _old_curve(previous: PreviousCertificate, stated: StatedCurve, span_C: tuple[float, float]) -> Curve:
    if stated.fit != "its90":
        return explicit_curve(stated.fit, stated.coefficients, stated.range_C or span_C)
    if stated.subrange is None:
        raise Problem("job.needs_subrange")
    check_coefficient_names(stated.subrange, stated.coefficients)
    if looks_like_cvd(stated.coefficients):
        raise Problem("job.cvd_as_its90")
    subrange = SUBRANGES[stated.subrange]
    low_C, high_C = stated.range_C or (subrange.low_C, subrange.high_C)
    return Its90Curve(
        coefficients=stated.coefficients,
        low_C=low_C,
        high_C=high_C,
        rtpw_ohm=previous.rtpw_ohm or 0.0,
        subrange=stated.subrange,
    )


def old_curves(previous: PreviousCertificate, span_C: tuple[float, float]) -> list[Curve]:
    """The previous certificate's curves, narrowest first. One that states no range takes `span_C`."""
    curves = []
    for number, stated in enumerate(previous.curves):
        if stated.fit == "its90" and not previous.rtpw_ohm:
            raise Problem("job.missing").at(key=f"{_KEY}.rtpw_ohm")
        try:
            curves.append(_old_curve(previous, stated, span_C))
        except Problem as problem:
            raise problem.at(key=f"{_KEY}.curves.{number}") from None
    return sorted(curves, key=lambda curve: curve.high_C - curve.low_C)


def _old_uncertainty_mK(previous: PreviousCertificate, t90_C: float) -> Quantity | None:
    table = ((row.t90_C, row.uncertainty_mK) for row in previous.uncertainty_table)
    return interpolated(table, t90_C) or previous.uncertainty_mK


def _difference_U_mK(now_mK: float | None, old: Quantity | None) -> float:
    """The two calibrations count as independent. An old U counts as at least twice its u."""
    return math.hypot(now_mK or 0.0, max(old.U or 0.0, 2 * old.standard_u) if old else 0.0)


def _errors(
    previous: PreviousCertificate, now: Calibration, old: Sequence[Curve]
) -> Iterator[tuple[float, float, float]]:
    """t90 in °C, then the error and its U in mK, wherever both certificates hold."""
    low_C = max(now.span_C[0], min((curve.low_C for curve in old), default=math.inf))
    high_C = min(now.span_C[1], max((curve.high_C for curve in old), default=-math.inf))
    for each in now.at_temperatures(np.linspace(low_C, high_C, _STEPS + 1)) if low_C < high_C else ():
        curve = next((curve for curve in old if not curve.extrapolated(each.t90_C)), None)
        error_mK = 1e3 * (float(curve.temperature_C(each.resistance_ohm)) - each.t90_C) if curve else math.nan
        if math.isfinite(error_mK) and not each.extrapolated:
            yield each.t90_C, error_mK, _difference_U_mK(each.U_mK, _old_uncertainty_mK(previous, each.t90_C))


def _rtpw_now(result: Result, fit: FitResult) -> tuple[float | None, float, float | None]:
    """The last R(TPW) in ohms, its sensitivity in Ω/K, and its U in mK."""
    near = [p for p in result.points if abs(p.t90_C - TPW_C) <= NEAR_TPW_K and p.current_mA == fit.current_mA]
    budget = near[-1].budget if near else None
    U_mK = max(budget.U_mK, near[-1].cmc_mK or 0.0) if budget else None
    visits = [visit for visit in result.visits if visit.tpw_visit is None]
    s = visits[-1].sensitivity_ohm_per_K if visits else float(fit.curve.sensitivity_ohm_per_K(TPW_C))
    return result.rtpw_ohm(fit), s if s > 0 else fit.curve.rtpw_ohm * scale.TPW_SLOPE_PER_K, U_mK


def drift_since(previous: PreviousCertificate, result: Result) -> Drift:
    """At the previous certificate's current if this result has it too, or else at the working current."""
    then_mA = previous.current_mA
    alike = [
        fit
        for fit in result.fits
        if None not in (then_mA, fit.current_mA) and same_current(fit.current_mA or 0.0, then_mA or 0.0)
    ]
    fits = alike or [fit for fit in result.fits if fit.current_mA == result.fits[-1].current_mA]
    now, current_mA = Calibration.of(fits), fits[0].current_mA
    old = old_curves(previous, now.span_C)
    rows = list(_errors(previous, now, old))
    rtpw_ohm, s, U_mK = _rtpw_now(result, fits[0])
    at_zero = [each for each in previous.curves if reaches_zero(each.range_C)]
    then_ohm = previous.rtpw_ohm or next(
        (_old_curve(previous, each, now.span_C).rtpw_ohm for each in at_zero), None
    )
    old_mK = previous.rtpw_uncertainty_mK or _old_uncertainty_mK(previous, TPW_C)
    found = (each for each in result.stages if each.stage == "as-found" and each.point in ("TPW", "ice"))
    as_found_ohm = next((each.resistance_ohm for each in found if each.current_mA == current_mA), None)

    def change_mK(resistance_ohm: float | None) -> float | None:
        return 1e3 * (resistance_ohm - then_ohm) / s if resistance_ohm and then_ohm else None

    return Drift(
        current_mA=current_mA,
        rtpw_ohm=rtpw_ohm,
        rtpw_change_mK=change_mK(rtpw_ohm),
        rtpw_U_mK=_difference_U_mK(U_mK, old_mK) if U_mK and then_ohm else None,
        as_found_change_mK=change_mK(as_found_ohm),
        t90_C=tuple(row[0] for row in rows),
        error_mK=tuple(row[1] for row in rows),
        U_mK=tuple(row[2] for row in rows),
        old_U_known=_old_uncertainty_mK(previous, TPW_C) is not None if rows else old_mK is not None,
    )


def drift_notes(previous: PreviousCertificate, drift: Drift) -> Iterator[Check]:
    """What makes the comparison doubtful. It is no part of the calibration, so nothing here fails."""
    then_mA, now_mA = previous.current_mA, drift.current_mA
    if then_mA is not None and now_mA is not None and not same_current(then_mA, now_mA):
        yield caution("previous_current", then_mA=then_mA, now_mA=now_mA)
    changes = [(drift.rtpw_change_mK or 0.0, drift.rtpw_U_mK), *zip(drift.error_mK, drift.U_mK, strict=True)]
    if far_mK := [abs(size) for size, U in changes if abs(size) > (_TIMES_U * U if U else _FAR_WITHOUT_U_MK)]:
        yield caution("previous_far", size_mK=max(far_mK))
    stated = (
        (each, max(drift.t90_C[0], (each.range_C or drift.t90_C)[0]))
        for each in previous.curves
        if drift.t90_C
    )
    if any(lacks_C(each.fit, each.coefficients, coldest_C) for each, coldest_C in stated):
        yield caution("previous_needs_C")
    if previous.curves and not drift.t90_C:
        yield caution("previous_no_overlap")
