"""Each thermometer of a comparison at the triple point of water, and each reference's own scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from engine import scale
from engine.comparison.self_heating import working_readings
from engine.curves import Curve, Its90Curve, reaches_zero
from engine.equipment import Reference, check_coefficient_names
from engine.job import ICE, Job
from engine.points import TPW_C, ZERO_C_K
from engine.problems import Problem
from engine.quantity import Quantity, interpolated
from engine.readout import Readout
from engine.scale import TPW_SLOPE_PER_K
from engine.stated_curves import IEC_RANGE_C, explicit_curve

ZERO_POINTS_C = {"TPW": TPW_C, ICE: 0.0}


@dataclass(frozen=True)
class ZeroVisit:
    """One thermometer's readings during one stay at the triple point or in ice."""

    point: str
    readings: tuple[int, ...]
    mean_ohm: float


def zero_visits(job: Job, readout: Readout, thermometer: str, points: Sequence[str]) -> list[ZeroVisit]:
    """The thermometer's visits to any of these points, in order."""
    visits = []
    for point, run in groupby(working_readings(job), key=lambda pair: pair[1].point):
        own = {index: reading for index, reading in run if reading.thermometer == thermometer}
        if point in points and own:
            visits.append(ZeroVisit(point, tuple(own), fmean(map(readout.ohm, own.values()))))
    return visits


@dataclass(frozen=True, kw_only=True)
class ReferenceInUse:
    """A reference thermometer, with the R(TPW) that serves in this job."""

    reference: Reference
    rtpw_ohm: float
    tpw_values_ohm: tuple[float, ...]  # empty where its certificate's R(TPW) is used
    explicit: Curve | None = None  # its certificate's curve, if that gives R from t directly

    @property
    def certified_tpw_ohm(self) -> float | None:
        """R(TPW) as its certificate gives it. A curve that stops short of 0 °C does not give it."""
        if self.reference.rtpw_ohm or not (self.explicit and reaches_zero(self.reference.range_C)):
            return self.reference.rtpw_ohm
        return self.explicit.rtpw_ohm

    @property
    def tpw_change_mK(self) -> float:
        """From its first visit to the triple point to its last."""
        values = self.tpw_values_ohm or (self.rtpw_ohm,)
        return 1e3 * abs(values[-1] - values[0]) / (self.rtpw_ohm * TPW_SLOPE_PER_K)

    @property
    def to_certified(self) -> float:
        """What brings a resistance to the day of an explicit curve, so that W stays as it was certified."""
        return (self.certified_tpw_ohm or self.rtpw_ohm) / self.rtpw_ohm

    def curve(self, resistance_ohm: float) -> Its90Curve:
        """The deviation function that serves at this resistance."""
        each = self.reference
        if each.subrange_below and resistance_ohm < self.rtpw_ohm:
            return Its90Curve.over_subrange(each.subrange_below, self.rtpw_ohm, each.coefficients_below)
        return Its90Curve.over_subrange(each.subrange, self.rtpw_ohm, each.coefficients)

    def reference_ratio(self, resistance_ohm: float) -> float:
        """Wr through its own deviation function (TH-005 equation 5), or at the temperature that it gives."""
        if self.explicit:
            return float(scale.reference_ratio(self.temperature_C(resistance_ohm) + ZERO_C_K))
        return float(self.curve(resistance_ohm).reference_ratio(resistance_ohm / self.rtpw_ohm))

    def temperature_C(self, resistance_ohm: float) -> float:
        """t90 at this resistance."""
        if self.explicit:
            return float(self.explicit.temperature_C(resistance_ohm * self.to_certified))
        return float(self.curve(resistance_ohm).temperature_C(resistance_ohm))

    def sensitivity_ohm_per_K(self, resistance_ohm: float, t90_C: float) -> float:
        """dR/dt where it has this resistance and temperature."""
        return float((self.explicit or self.curve(resistance_ohm)).sensitivity_ohm_per_K(t90_C))

    def calibration_mK(self, t90_C: float) -> Quantity | None:
        """The uncertainty of its calibration at this temperature."""
        table = ((row.t90_C, row.uncertainty_mK) for row in self.reference.calibration_table)
        return interpolated(table, t90_C) or self.reference.calibration_mK


def _explicit(reference: Reference, path: str) -> Curve | None:
    """Raises unless the coefficients are those of the reference's kind of curve."""
    key = "coefficients"
    if reference.fit == "polynomial" and not reference.range_C:
        raise Problem("job.polynomial_needs_range").at(key=f"{path}.range_C")
    try:
        if reference.fit != "its90":
            return explicit_curve(reference.fit, reference.coefficients, reference.range_C or IEC_RANGE_C)
        check_coefficient_names(reference.subrange, reference.coefficients)
        if reference.subrange_below:
            key = "coefficients_below"
            check_coefficient_names(reference.subrange_below, reference.coefficients_below)
    except Problem as problem:
        raise problem.at(key=f"{path}.{key}") from None
    return None


def _in_use(job: Job, readout: Readout, number: int, reference: Reference) -> ReferenceInUse:
    """R(TPW) is the mean of the first and the last value (TH-005 5.4.5), or else the certificate's."""
    explicit = _explicit(reference, f"references.{number}")
    values = tuple(visit.mean_ohm for visit in zero_visits(job, readout, reference.id, ["TPW"]))
    certified_ohm = reference.rtpw_ohm or (explicit.rtpw_ohm if explicit else None)
    rtpw_ohm = (values[0] + values[-1]) / 2 if values else certified_ohm
    if rtpw_ohm is None:
        raise Problem("job.reference_needs_tpw", id=reference.id).at(key=f"references.{number}.rtpw_ohm")
    return ReferenceInUse(reference=reference, rtpw_ohm=rtpw_ohm, tpw_values_ohm=values, explicit=explicit)


def references_in_use(job: Job, readout: Readout) -> list[ReferenceInUse]:
    """The job's one or two references. Raises if one of them cannot give a temperature."""
    if not 1 <= len(job.references) <= 2:
        raise Problem("job.one_or_two_references").at(key="references")
    return [_in_use(job, readout, number, reference) for number, reference in enumerate(job.references)]
