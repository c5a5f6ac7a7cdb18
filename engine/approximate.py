"""Each reading's approximate temperature, so that a slip is seen at once. It works on an unfinished job."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from engine import scale
from engine.curves import iec_60751
from engine.job import UNIT, Job
from engine.labels import named_points, used_readings
from engine.methods import method_of
from engine.model import Inputs
from engine.points import ZERO_C_K
from engine.problems import Problem
from engine.readout import standard_ohm
from engine.scale import Array

# (W − 1)/(Wr − 1) is 0.9995 or more for an SPRT, 0.981 for IEC 60751 and 0.955 for the least pure sensors.
_LEAST_PURE, _INDUSTRIAL, _MOST_PURE = 0.95, 0.99, 1.01
_WORST_INDICATOR_K = 15.0  # further from its set point, an indication is in °F or has the wrong label


@dataclass(frozen=True)
class Approximation:
    """About where a reading was taken, from its value alone."""

    t90_C: float | None = None
    off_K: float | None = None  # from the temperature of its label
    suspect: bool = False  # no platinum thermometer gives this reading at that temperature


def _reference_ratio(t_C: Array) -> Array:
    return scale.reference_ratio(np.clip(t_C + ZERO_C_K, scale.LOWEST_K, scale.HIGHEST_K))


def _tpw_value(values: Array, labels_C: Array, nominal: float | None) -> float:
    """The reading near 0 °C that agrees best with the rest, so that one wrong label does not mislead."""
    implied = values / _reference_ratio(labels_C)
    known = np.isfinite(implied)
    near_zero = known & (np.abs(labels_C) < 0.02)
    by_label = [np.median(implied[known & (labels_C == t_C)]) for t_C in np.unique(labels_C[known])[:50]]
    if near_zero.any():
        votes = [*implied[near_zero][[0, -1]], *by_label]
        return float(implied[near_zero][np.argmin(np.abs(implied[near_zero] - np.median(votes)))])
    if len(by_label) >= 3:
        # Near 0 °C the platinum's purity, which is not yet known, matters least.
        agreeing = known & (np.abs(implied / np.median(by_label) - 1) < 0.05)
        if agreeing.any():
            return float(implied[agreeing][np.argmin(np.abs(labels_C[agreeing]))])
    return nominal or math.nan


def _temperatures_C(W: Array, labels_C: Array) -> Array:
    far = np.abs(labels_C) > 20
    purity = (W[far] - 1) / (_reference_ratio(labels_C[far]) - 1)
    purity = purity[(purity > _LEAST_PURE) & (purity < _MOST_PURE)]
    if purity.size and np.median(purity) < _INDUSTRIAL:
        standard = iec_60751(1.0)
        return standard.temperature_C(W * standard.rtpw_ohm)
    return scale.temperature_K(W) - ZERO_C_K


def _implausible(W: Array, labels_C: Array, slack_K: float, measured_tpw: bool) -> list[bool]:
    low, high = _reference_ratio(labels_C - slack_K) - 1, _reference_ratio(labels_C + slack_K) - 1
    low, high = (
        np.minimum(low * _LEAST_PURE, low * _MOST_PURE) + 1,
        np.maximum(high * _LEAST_PURE, high * _MOST_PURE) + 1,
    )
    # An R(TPW) that was not measured is known to a few per cent at best.
    margin = 1.0 if measured_tpw else 1.05
    return list(map(bool, (low / margin > W) | (high * margin < W)))


def _resistor_ohm(job: Job) -> float | None:
    try:
        return (standard_ohm(Inputs(), job.resistor) or None) if job.resistor else None
    except Problem:
        return job.resistor.resistance_ohm.value if job.resistor and job.resistor.resistance_ohm else None


def _of_indication(indication_C: float, label_C: float | None) -> Approximation:
    off_K = None if label_C is None else indication_C - label_C
    return Approximation(t90_C=indication_C, off_K=off_K, suspect=abs(off_K or 0.0) > _WORST_INDICATOR_K)


def approximate(job: Job) -> list[Approximation]:
    """One for each of the job's readings."""
    method, points, resistor_ohm = method_of(job), named_points(job), _resistor_ohm(job)
    nominals = {UNIT: job.thermometer.nominal_ohm}
    nominals |= {each.id: each.rough_rtpw_ohm for each in job.references}
    nominals |= {each.id: each.thermometer.nominal_ohm for each in job.companions}
    leads_ohm = {UNIT: job.thermometer.leads_ohm} | {
        each.id: each.thermometer.leads_ohm for each in job.companions
    }
    # With no resistor, ratios can still be compared with one another.
    groups: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for index, reading in enumerate(job.readings):
        groups[reading.thermometer, bool(reading.resistance_ohm or resistor_ohm)].append(index)
    found = [Approximation()] * len(job.readings)
    for (thermometer, in_ohms), indices in groups.items():
        readings = [job.readings[index] for index in indices]
        values = np.array(
            [each.resistance_ohm or (each.ratio or math.nan) * (resistor_ohm or 1.0) for each in readings]
        )
        if in_ohms and (leads := leads_ohm.get(thermometer)):
            values = values - leads.value
        labels_C = np.array([method.label_C(each, points) for each in readings], dtype=float)
        trusted_C = np.where([bool(each.excluded or each.stage) for each in readings], np.nan, labels_C)
        with np.errstate(all="ignore"):
            W = values / _tpw_value(values, trusted_C, nominals.get(thermometer) if in_ohms else None)
            t_C = _temperatures_C(W, trusted_C)
            suspect = _implausible(W, labels_C, method.label_slack_K, bool((np.abs(trusted_C) < 0.02).any()))
        for index, t, off, wrong in zip(
            indices, t_C.tolist(), (t_C - labels_C).tolist(), suspect, strict=True
        ):
            found[index] = Approximation(
                None if math.isnan(t) else t, None if math.isnan(off) else off, wrong
            )
    for index, reading in enumerate(job.readings):
        if reading.indication_C is not None:
            found[index] = _of_indication(reading.indication_C, method.label_C(reading, points))
    return found


def check_plausible(job: Job) -> None:
    """Raise at the first reading in use that cannot have been taken where its label says."""
    approximations = approximate(job)
    for index, reading in used_readings(job):
        found = approximations[index]
        if found.suspect:
            label = reading.point or reading.t90_C
            if found.t90_C is None:
                value = reading.resistance_ohm or reading.ratio
                raise Problem("job.no_such_temperature", point=label, value=value).at(reading=index)
            raise Problem("job.wrong_temperature", point=label, t_C=found.t90_C).at(reading=index)
