"""Published cases, typed as they are printed, beside what this installation computes."""

import math
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from drivers.jobfile import load_job
from engine import scale
from engine.budget import coverage_factor
from engine.compute import compute
from engine.curves import Curve, iec_60751
from engine.editions import FIRST
from engine.job import UNIT, Job
from engine.points import FIXED_POINTS
from engine.result import PointResult, Result
from laboratory.demonstration import example_jobs
from reports.validation import Figure
from reports.wording import _, number
from reports.wording.terms import point_symbol

_ITS90_TABLE_1 = {
    "e-H2": ("13.8033", "0.00119007"),
    "Ne": ("24.5561", "0.00844974"),
    "O2": ("54.3584", "0.09171804"),
    "Ar": ("83.8058", "0.21585975"),
    "Hg": ("234.3156", "0.84414211"),
    "TPW": ("273.16", "1.00000000"),
    "Ga": ("302.9146", "1.11813889"),
    "In": ("429.7485", "1.60980185"),
    "Sn": ("505.078", "1.89279768"),
    "Zn": ("692.677", "2.56891730"),
    "Al": ("933.473", "3.37600860"),
    "Ag": ("1234.93", "4.28642053"),
}
# Annex II h: t90, R and W.
_TH005_POINTS = (
    ("80.106", "131.5389", "1.315406"),
    ("109.683", "142.9936", "1.429955"),
    ("140.952", "154.9900", "1.549920"),
    ("170.410", "166.1879", "1.661901"),
    ("200.835", "177.6425", "1.776448"),
)


def _figure(name: str, printed: str, computed: float | None, tolerance: str = "", reason: str = "") -> Figure:
    published = Decimal(printed)
    half_digit = Decimal(5).scaleb(int(published.as_tuple().exponent) - 1)
    value = np.nan if computed is None else float(computed)
    return Figure(name, published, value, Decimal(tolerance) if tolerance else half_digit, reason)


def _job(example: str) -> Job:
    return load_job(example_jobs()[example]).job


def _result(example: str) -> Result:
    return compute(_job(example))


def _from_printed_curve(curve: Curve, printed: dict[str, float], tolerance_mK: str, reason: str) -> Figure:
    R = curve.resistance_ohm(np.linspace(curve.low_C, curve.high_C, 101))
    apart_mK = 1e3 * np.abs(curve.with_coefficients(printed).temperature_C(R) - curve.temperature_C(R)).max()
    return _figure(_("Distance from the printed curve") + " / mK", "0", apart_mK, tolerance_mK, reason)


def its90() -> Iterator[Figure]:
    """The reference function at the fixed points, and its inverse."""
    for point, (_T_K, wr) in _ITS90_TABLE_1.items():
        yield _figure(
            f"Wr({point_symbol(point)})", wr, float(scale.reference_ratio(FIXED_POINTS[point].T90_K))
        )
    reason = _("Wr is printed to 8 decimals, which near 14 K is worth 0.02 mK.")
    for point, (T_K, wr) in _ITS90_TABLE_1.items():
        found_K = float(scale.temperature_K(float(wr)))
        yield _figure(f"T90({point_symbol(point)}) / K", T_K, found_K, "0.000025", reason)
    T90_K = np.linspace(13.8033, 1234.93, 400)
    apart_K = [scale.published_inverse_K(wr) for wr in scale.reference_ratio(T90_K)] - T90_K
    reason = _("The scale gives equations 9b and 10b as good to 0.13 mK. SPRTcal refines them to below 1 µK.")
    yield _figure(
        _("Error of the inverse functions") + " / mK", "0.13", 1e3 * np.abs(apart_K).max(), "", reason
    )


def th005() -> Iterator[Figure]:
    """The comparison of TH-005, annex II."""
    result = _result("th005-comparison")
    baths = [point for point in result.points if point.kind == "bath"]
    for point, (t_C, R_ohm, W) in zip(baths, _TH005_POINTS, strict=True):
        yield _figure(f"t90({point.point} °C) / °C", t_C, point.t90_C)
        yield _figure(f"R({point.point} °C) / Ω", R_ohm, point.resistance_ohm)
        yield _figure(f"W({point.point} °C)", W, point.W)
    curve, last = result.fits[0].curve, baths[-1]
    yield _figure(_("R(TPW)") + " / Ω", "99.9992", curve.rtpw_ohm)
    reason = _(
        "The printed a = −5.528e-4 and b = 1.380e-4 are near the least-squares minimum, but not on it."
    )
    yield _from_printed_curve(curve, {"a": -5.528e-4, "b": 1.380e-4}, "2.85", reason)
    reason = _("The procedure rounds each row of its budget, and takes the reading's uncertainty at 420 °C.")
    bath, unit = last.reference_budget, last.budget
    yield _figure("u(T90) / mK", "15.4", bath.u_mK if bath else None, "0.45", reason)
    yield _figure("2 u(R) / mK", "36", 2 * unit.u_mK if unit else None, "0.9", reason)


def inm_article() -> Iterator[Figure]:
    """The SPRT of the INM article, at indium and tin."""
    result = _result("inm-in-sn")
    for point, W in zip(result.points[2:], ("1.892403", "1.892398", "1.609518", "1.609514"), strict=True):
        yield _figure(f"W({point.point}, {point.current_mA:g} mA)", W, point.W)
    tpw, tin, indium = (point.budget.U_mK if point.budget else None for point in result.points[::2])
    yield _figure(f"U({point_symbol('TPW')}) / mK", "1.4", tpw)
    reason = _(
        "The expected value is the sum of table 6. Table 3 prints 4.5 mK for tin, and 2.4 mK for indium, "
        "where it leaves out the propagation from the water triple point."
    )
    yield _figure("U(Sn) / mK", "4.45", tin, "", reason)
    yield _figure("U(In) / mK", "2.84", indium, "", reason)
    reason = _(
        "Table 5 prints a and b swapped, and they imply a W(In) that lies 0.6 mK from that of table 3."
    )
    yield _from_printed_curve(result.fits[2].curve, {"a": -5.0475e-4, "b": 6.9967e-5}, "0.70", reason)


def inm_note() -> Iterator[Figure]:
    """The least-squares fit of the INM note."""
    curve = _result("inm-least-squares").fits[0].curve
    reason = _(
        "The note's coefficients differ from the least-squares minimum in their third or fourth digit."
    )
    yield _figure("a × 10⁴", "-5.3581671", 1e4 * curve.coefficients["a"], "0.002", reason)
    yield _figure("b × 10⁵", "2.0307049", 1e5 * curve.coefficients["b"], "0.007", reason)
    yield _from_printed_curve(curve, {"a": -5.3581671e-4, "b": 2.0307049e-5}, "0.035", reason)


def iec_and_gum() -> Iterator[Figure]:
    """The IEC 60751 curve, and Student's t."""
    for t_C, R_ohm in ((-200, "18.52"), (-100, "60.26"), (100, "138.51"), (850, "390.48")):
        yield _figure(
            f"Pt100, R({number(float(t_C))} °C) / Ω", R_ohm, float(iec_60751(100.0).resistance_ohm(t_C))
        )
    for dof, k in ((2, "4.53"), (10, "2.28"), (20, "2.13")):
        yield _figure(f"k(ν = {dof})", k, coverage_factor(dof))


def _row_mK(point: PointResult, source: str) -> float | None:
    return (
        next((row.u_mK for row in point.budget.rows if row.source == source), None) if point.budget else None
    )


def editions() -> Iterator[Figure]:
    """The TH-005 example under each edition, and with made-up additions whose effect is worked by hand."""
    job = _job("th005-comparison")
    # As release 1.0.0 computed it.
    first = compute(job.under_edition(FIRST)).fits[0].uncertainty
    yield _figure(
        _("Edition 1: the curve's largest U") + " / mK", "36.79895", max(first.U_mK) if first else None
    )
    result = compute(job)
    # The mean of the ratios 0.999978 and 0.999988, times 100.0004 Ω.
    yield _figure(_("Mean R(TPW) of the thermometer") + " / Ω", "99.99870", result.points[-1].resistance_ohm)
    # 177 K × exp(−200 mm / 20 mm) is 8.036 mK at 200 °C, and 8.074 mK at 200.835 °C. It is rectangular.
    steps = [{"depth_mm": x, "t_C": 200 - 177 * math.exp(-x / 20)} for x in (100.0, 120.0, 150.0, 200.0)]
    immersed = compute(job.changed(immersion_test=steps)).points[4]
    yield _figure(_("Immersion") + " / mK", "4.66", _row_mK(immersed, "immersion"))
    shown = [
        each.changed(ratio=None, indication_C=float(each.point)) if each.thermometer == UNIT else each
        for each in job.readings
        if (each.thermometer, each.point) != (UNIT, "TPW")
    ]
    point = compute(
        job.changed(method="indicator", readings=shown, thermometer={"resolution_C": 0.1})
    ).points[0]
    yield _figure(_("Error of an indicator that shows 80.0 °C") + " / °C", "-0.106", point.error_C)
    yield _figure(_("Resolution of the indicator") + " / mK", "28.87", _row_mK(point, "unit_resolution"))
