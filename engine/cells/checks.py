"""Intermediate checks (ISO/IEC 17025, 6.4.10): a reference at TPW or in ice, a resistor against another."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from engine.cells.history import Chart
from engine.cells.references import certified_curve
from engine.cells.studies import Evidence, IntermediateCheck, ReferenceCheck, ResistorCheck, Study, of_kind
from engine.curves import reaches_zero
from engine.equipment import Origin, Reference, Resistor, Standard
from engine.points import TPW_C, ZERO_C_K
from engine.problems import Problem
from engine.quantity import Quantity
from engine.scale import TPW_SLOPE_PER_K, reference_ratio, reference_slope_per_K
from engine.subranges import SUBRANGES

# The standard with the certificate that was in force on a day.
CertifiedOn = Callable[[datetime.date], Standard]

# A departure beyond these is a slip of the pen or another instrument, and no drift.
_FARTHEST_MK, _FARTHEST_PPM = 5000.0, 5000.0


@dataclass(frozen=True)
class JudgedCheck:
    """`deviation` is from the certificate then in force: in mK for a reference, in ppm for a resistor."""

    study: Study[IntermediateCheck]
    deviation: float
    certified: datetime.date | None  # the date of that certificate

    @property
    def passed(self) -> bool:
        """Whether the deviation is within the limit that the check states."""
        return abs(self.deviation) <= self.study.evidence.limit + 1e-9


def _certified_ohm(reference: Reference, t90_C: float) -> tuple[float, float]:
    """The resistance that the certificate gives near 0 °C, and its slope in Ω/K."""
    rtpw_ohm, slope_per_K = reference.rtpw_ohm, TPW_SLOPE_PER_K
    if reference.fit != "its90" and reaches_zero(reference.range_C):
        curve = certified_curve(reference)
        rtpw_ohm = rtpw_ohm or curve.rtpw_ohm
        slope_per_K = float(curve.sensitivity_ohm_per_K(t90_C)) / curve.rtpw_ohm
    if rtpw_ohm is None:
        raise Problem("cells.no_certified_value")
    slope = rtpw_ohm * slope_per_K
    return rtpw_ohm + slope * (t90_C - TPW_C), slope


def deviation(check: IntermediateCheck, standard: Standard) -> float:
    """The check's value minus the certificate's: in mK for a reference, in ppm for a resistor."""
    if isinstance(check, ReferenceCheck) and isinstance(standard, Reference):
        ohm, slope = _certified_ohm(standard, TPW_C if check.point == "TPW" else 0.0)
        found, farthest, key = 1e3 * (check.resistance_ohm - ohm) / slope, _FARTHEST_MK, "resistance_ohm"
    elif isinstance(check, ResistorCheck) and isinstance(standard, Resistor) and standard.resistance_ohm:
        ohm = standard.resistance_ohm.value
        found, farthest, key = 1e6 * (check.resistance_ohm / ohm - 1), _FARTHEST_PPM, "ratio"
    else:
        raise Problem("cells.no_certified_value")
    if not abs(found) <= farthest:
        raise Problem("cells.far_from_certificate", given=check.resistance_ohm, certified=ohm).at(key=key)
    return found


def judge_checks(studies: Sequence[Study[Evidence]], certified_on: CertifiedOn) -> list[JudgedCheck]:
    """Oldest first. One that its certificate can no longer judge, after a correction, is left out."""
    judged = []
    for study in of_kind(studies, IntermediateCheck):
        standard = certified_on(study.date)
        try:
            judged.append(JudgedCheck(study, deviation(study.evidence, standard), standard.calibrated))
        except Problem:
            continue
    return judged


def check_chart(checks: Sequence[JudgedCheck]) -> Chart | None:
    """The deviations from the certificate of the latest check. A chart needs two."""
    same = [each for each in checks if each.certified == checks[-1].certified]
    if len(same) < 2:
        return None
    return Chart(tuple(each.study.date for each in same), tuple(each.deviation for each in same))


def last_good_day(checks: Sequence[JudgedCheck], failed: JudgedCheck) -> datetime.date | None:
    """The last check before it that passed, or its certificate if that is later. None if there is neither."""
    passed = [each.study.date for each in checks[: checks.index(failed)] if each.passed]
    days = [*passed, *filter(None, [failed.certified])]
    return max((day for day in days if day <= failed.study.date), default=None)


def growth(reference: Reference) -> float:
    """How many times as large a change at 0.01 °C is at the top of the reference's range.

    A resistance that changes by a fixed fraction errs by W/(dW/dT), which is about 3 times as much at 420 °C
    (CEM TH-005, 6.1.1).
    """
    top_C = reference.range_C[1] if reference.range_C else SUBRANGES[reference.subrange].high_C
    T_K = min(max(top_C, TPW_C), 961.78) + ZERO_C_K
    return float(reference_ratio(T_K) * TPW_SLOPE_PER_K / reference_slope_per_K(T_K))


def drift_half_width(standard: Standard, checks: Sequence[JudgedCheck]) -> float | None:
    """From the largest deviation: in mK for a reference, in ohms for a resistor.

    A failed check counts only until the next certificate, which deals with whatever happened.
    """
    counted = [each for each in checks if each.passed or each.certified == standard.calibrated]
    if not counted:
        return None
    largest = max(abs(each.deviation) for each in counted)
    if isinstance(standard, Reference):
        return largest * growth(standard)
    if isinstance(standard, Resistor) and standard.resistance_ohm:
        return largest * standard.resistance_ohm.value / 1e6
    return None


def with_drift(standard: Reference | Resistor, checks: Sequence[JudgedCheck]) -> Standard:
    """The standard with the drift that its checks show, unless its stated drift is larger.

    A few checks soon after a calibration say little of the months to come, so they never lower the row.
    """
    key = "drift_mK" if isinstance(standard, Reference) else "drift_ohm"
    half_width, stated = drift_half_width(standard, checks), getattr(standard, key)
    if half_width is None:
        return standard
    seen = Quantity(half_width=float(f"{half_width:.4g}"))
    if stated and stated.standard_u >= seen.standard_u:
        return standard
    latest = checks[-1].study
    origin = Origin(study="checks", date=latest.date, record=str(latest.id))
    changes: dict[str, Any] = {key: seen, "origins": {**standard.origins, key: origin}}
    return standard.changed(**changes)
