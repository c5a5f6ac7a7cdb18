"""From a comparison's readings to its points, budgets and curves (TH-005 5.4.5)."""

import math
from dataclasses import replace
from statistics import fmean

from engine import scale
from engine.budget import budget_of
from engine.comparison.checks import comparison_checks
from engine.comparison.model import PointModel, UnitInUse
from engine.comparison.sequence import BathSequence, bath_sequences
from engine.comparison.studies import hysteresis_ohm
from engine.comparison.thermometers import references_in_use, zero_visits
from engine.currents import sole_current_mA
from engine.evaluation import Evaluation, FitPoint
from engine.fits.checks import fit_checks
from engine.fits.least_squares import fits_of, on_last_tpw
from engine.job import ICE, UNIT, Job
from engine.labels import set_point_C
from engine.model import rectangular
from engine.points import TPW_C, ZERO_C_K
from engine.problems import Problem
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import PointResult, Result, Visit
from engine.scope import point_cmc_mK

# Platinum this pure follows the slope of the reference function closely enough for any budget.
PURE = 0.995
_FARTHEST_FROM_SET_POINT_K = 10.0


class _Comparison:
    def __init__(self, job: Job) -> None:
        self.job, self.readout = job, Readout.of(job)
        self.current_mA = sole_current_mA(job)
        self.references = references_in_use(job, self.readout)
        self.sequences = bath_sequences(job, self.readout)
        if not self.sequences:
            raise Problem("job.no_bath_points").at(key="readings")
        self.t90_C = [self._temperature_C(sequence) for sequence in self.sequences]
        self.zero_visits = zero_visits(job, self.readout, UNIT, ["TPW", ICE])
        self.ohm_per_wr = self._ohm_per_wr()
        self.visits = self._visits()
        self.tpw_ohm = [value for visit in self.visits for value in visit.resistance_ohm.values()]
        self.mean_tpw_ohm = (self.tpw_ohm[0] + self.tpw_ohm[-1]) / 2 if self.tpw_ohm else None
        self.unit = self._unit()

    def _temperature_C(self, sequence: BathSequence) -> float:
        """The mean of the references' Wr gives t90 (equation 7)."""
        for name in (UNIT, *(each.reference.id for each in self.references)):
            if not sequence.has(name):
                code = "job.unit_not_read" if name == UNIT else "job.reference_not_read"
                raise Problem(code, id=name, point=sequence.point).at(reading=sequence.readings[0])
        wr = fmean(each.reference_ratio(sequence.mean_ohm(each.reference.id)) for each in self.references)
        t90_C = float(scale.temperature_K(wr)) - ZERO_C_K
        if not abs(t90_C - (set_point_C(sequence.point) or 0.0)) <= _FARTHEST_FROM_SET_POINT_K:
            raise Problem("job.references_disagree", point=sequence.point).at(reading=sequence.readings[0])
        return t90_C

    def _ohm_per_wr(self) -> float:
        """dR/dWr of the unit: R(TPW) for pure platinum, and 2 % less for an IEC 60751 sensor."""
        known = [(t_C, each.mean_ohm(UNIT)) for t_C, each in zip(self.t90_C, self.sequences, strict=True)]
        known += [(TPW_C if each.point == "TPW" else 0.0, each.mean_ohm) for each in self.zero_visits[:1]]
        (low_C, low_ohm), (high_C, high_ohm) = min(known), max(known)
        low_wr, high_wr = scale.reference_ratio([low_C + ZERO_C_K, high_C + ZERO_C_K]).tolist()
        if high_C - low_C < 5 or high_ohm <= low_ohm:
            return float(low_ohm / low_wr)
        slope = float((high_ohm - low_ohm) / (high_wr - low_wr))
        rtpw_ohm = self.zero_visits[0].mean_ohm if self.zero_visits else low_ohm + slope * (1 - low_wr)
        return rtpw_ohm if slope / rtpw_ohm > PURE else slope

    def sensitivity_ohm_per_K(self, t90_C: float) -> float:
        return self.ohm_per_wr * float(scale.reference_slope_per_K(t90_C + ZERO_C_K))

    def _visits(self) -> list[Visit]:
        """A reading in ice is brought to the triple point with 0.01 K × the sensitivity (annex I)."""
        s, current_mA = self.sensitivity_ohm_per_K(TPW_C), self.current_mA or 0.0
        return [
            Visit(
                each.point,
                each.readings,
                {current_mA: each.mean_ohm},
                {"ice_bath": 1e3 * TPW_C} if each.point == ICE else {},
                s,
                {current_mA: each.mean_ohm + (s * TPW_C if each.point == ICE else 0.0)},
            )
            for each in self.zero_visits
        ]

    def _hysteresis(self) -> tuple[Quantity | None, str]:
        """Stated, or from the cycles; the larger where the job has both."""
        stated, cycles = self.job.thermometer.hysteresis_mK, self.job.hysteresis_cycles
        if not cycles:
            return stated, "mK"
        measured = hysteresis_ohm(cycles, self.sensitivity_ohm_per_K)
        measured_mK = 1e3 * measured.standard_u / self.sensitivity_ohm_per_K(cycles[0].t90_C)
        return (stated, "mK") if stated and stated.standard_u > measured_mK else (measured, "Ω")

    def _unit(self) -> UnitInUse:
        in_ice = any(visit.point == ICE for visit in (*self.visits[:1], *self.visits[-1:]))
        return UnitInUse(
            *self._hysteresis(),
            self.job.thermometer.other_mK,
            rectangular(self.tpw_ohm[-1] - self.tpw_ohm[0]) if self.tpw_ohm else None,
            in_ice,
            self.job.ice_bath.temperature_mK if in_ice and self.job.ice_bath else None,
            self.sensitivity_ohm_per_K(TPW_C),
        )

    def point_model(self, sequence: BathSequence, t90_C: float) -> PointModel:
        judgement = sequence.judged(self.references)
        if math.isnan((judgement.stability_mK or 0) + (judgement.uniformity_mK or 0)):
            raise Problem("job.references_disagree", point=sequence.point).at(reading=sequence.readings[0])
        return PointModel(
            sequence,
            judgement,
            self.references,
            self.unit,
            self.readout,
            t90_C,
            sequence.mean_ohm(UNIT) / (self.mean_tpw_ohm or self.ohm_per_wr),
            self.sensitivity_ohm_per_K(t90_C),
        )

    def point(self, each: PointModel) -> PointResult:
        return PointResult(
            each.sequence.point,
            each.t90_C,
            self.current_mA,
            each.sequence.mean_ohm(UNIT),
            each.W if self.mean_tpw_ohm else None,
            each.sensitivity_ohm_per_K,
            budget_of(each.model()),
            point_cmc_mK(self.job, each.t90_C),
            each.sequence.readings,
            budget_of(each.reference_model()),
            each.judgement.stability_mK,
            each.judgement.uniformity_mK,
        )


def evaluate(job: Job) -> Evaluation:
    comparison = _Comparison(job)
    point_models = list(map(comparison.point_model, comparison.sequences, comparison.t90_C))
    points = tuple(map(comparison.point, point_models))
    models = [each.model() for each in point_models]
    fit_points = [
        FitPoint(point.point, point.t90_C, point.resistance_ohm, point.budget, model)
        for point, model in zip(points, models, strict=True)
    ]
    fits = [
        fit.fitted(job, comparison.current_mA) for fit in fits_of(job, fit_points, comparison.mean_tpw_ohm)
    ]
    if comparison.tpw_ohm:
        fits = [on_last_tpw(fit, comparison.tpw_ohm[-1]) for fit in fits]
    result = Result(
        job.method,
        points,
        tuple(fit.result for fit in fits),
        (),
        tuple(comparison.visits),
        comparison.readout.resistor_ohm,
    )
    checks = (*comparison_checks(job, point_models, result), *fit_checks(job, fits, points))
    return Evaluation(replace(result, checks=checks), dict(enumerate(models)), fits)
