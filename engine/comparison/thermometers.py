"""Each thermometer of a comparison at the triple point of water, and each reference's own scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from engine import scale
from engine.curves import Its90Curve
from engine.equipment import Reference, check_coefficient_names
from engine.job import Job
from engine.labels import used_readings
from engine.points import TPW_K
from engine.problems import Problem
from engine.readout import Readout

TPW_SLOPE_PER_K = float(scale.reference_slope_per_K(TPW_K))


@dataclass(frozen=True)
class ZeroVisit:
    """One thermometer's readings during one stay at the triple point or in ice."""

    point: str
    readings: tuple[int, ...]
    mean_ohm: float


def zero_visits(job: Job, readout: Readout, thermometer: str, points: Sequence[str]) -> list[ZeroVisit]:
    visits = []
    for point, run in groupby(used_readings(job), key=lambda pair: pair[1].point):
        own = {index: reading for index, reading in run if reading.thermometer == thermometer}
        if point in points and own:
            visits.append(ZeroVisit(point, tuple(own), fmean(map(readout.ohm, own.values()))))
    return visits


@dataclass(frozen=True)
class ReferenceInUse:
    reference: Reference
    rtpw_ohm: float
    tpw_values_ohm: tuple[float, ...]  # empty where its certificate's R(TPW) is used

    @property
    def tpw_change_mK(self) -> float:
        values = self.tpw_values_ohm or (self.rtpw_ohm,)
        return 1e3 * abs(values[-1] - values[0]) / (self.rtpw_ohm * TPW_SLOPE_PER_K)

    def curve(self, resistance_ohm: float) -> Its90Curve:
        each = self.reference
        if each.subrange_below and resistance_ohm < self.rtpw_ohm:
            return Its90Curve.over_subrange(each.subrange_below, self.rtpw_ohm, each.coefficients_below)
        return Its90Curve.over_subrange(each.subrange, self.rtpw_ohm, each.coefficients)

    def reference_ratio(self, resistance_ohm: float) -> float:
        """Wr through its own deviation function (TH-005 equation 5)."""
        return float(self.curve(resistance_ohm).reference_ratio(resistance_ohm / self.rtpw_ohm))

    def temperature_C(self, resistance_ohm: float) -> float:
        return float(self.curve(resistance_ohm).temperature_C(resistance_ohm))


def _in_use(job: Job, readout: Readout, number: int, reference: Reference) -> ReferenceInUse:
    """R(TPW) is the mean of the first and the last value (TH-005 5.4.5), or else the certificate's."""
    for subrange, key in (
        (reference.subrange, "coefficients"),
        (reference.subrange_below, "coefficients_below"),
    ):
        try:
            if subrange:
                check_coefficient_names(subrange, getattr(reference, key))
        except Problem as problem:
            raise problem.at(key=f"references.{number}.{key}") from None
    values = tuple(visit.mean_ohm for visit in zero_visits(job, readout, reference.id, ["TPW"]))
    rtpw_ohm = (values[0] + values[-1]) / 2 if values else reference.rtpw_ohm
    if rtpw_ohm is None:
        raise Problem("job.reference_needs_tpw", id=reference.id).at(key=f"references.{number}.rtpw_ohm")
    return ReferenceInUse(reference, rtpw_ohm, values)


def references_in_use(job: Job, readout: Readout) -> list[ReferenceInUse]:
    if not 1 <= len(job.references) <= 2:
        raise Problem("job.one_or_two_references").at(key="references")
    return [_in_use(job, readout, number, reference) for number, reference in enumerate(job.references)]
