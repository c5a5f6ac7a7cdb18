"""From a comparison's readings to its points, budgets and curves (TH-005 5.4.5)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from engine import scale
from engine.additions import with_additions
from engine.budget import budget_of
from engine.comparison.baths import MeasuredBath, measured_baths
from engine.comparison.checks import bath_checks, point_count, sequence_checks, tpw_checks
from engine.comparison.far_zero import far_zero_checks
from engine.comparison.model import UnitInUse
from engine.comparison.self_heating import self_heating, set_aside, two_currents
from engine.comparison.studies import hysteresis_ohm, with_immersion
from engine.comparison.thermometers import ZERO_POINTS_C, zero_visits
from engine.comparison.water_cell import water_cell_model
from engine.comparison.zero_checks import reference_checks, unit_checks
from engine.currents import sole_current_mA
from engine.editions import Rule
from engine.evaluation import Evaluation, FitPoint, Fitted
from engine.findings import SelfHeating
from engine.fits.callendar import callendar_checks
from engine.fits.checks import fit_checks
from engine.fits.choice import deviation_fits, explicit_fit, on_last_tpw
from engine.fits.covariance import Correlation
from engine.fits.least_squares import LeastSquares
from engine.fits.platinum import consistency, purest_platinum
from engine.fits.readout import with_readout_below
from engine.job import ICE, UNIT, Job
from engine.labels import set_point_C
from engine.model import Model, rectangular
from engine.points import TPW_C, ZERO_C_K
from engine.problems import Problem
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import PointResult, Result, Visit
from engine.scope import Scope

# Platinum this pure follows the slope of the reference function closely enough for any budget.
PURE = 0.995
# The ice point joins a fit from at most this many of the baths' widest gaps away.
_FARTHEST_GAPS = 1.5


class _Comparison:
    def __init__(self, job: Job) -> None:
        self.job, self.readout, self.scope = job, Readout.of(job), Scope.of(job)
        self.current_mA = sole_current_mA(job, without=set_aside(job))
        self.baths = measured_baths(job, self.readout)
        self.zero_visits = zero_visits(job, self.readout, UNIT, list(ZERO_POINTS_C))
        self.ohm_per_wr = self._ohm_per_wr()
        self.visits = self._visits()
        self.tpw_ohm = [value for visit in self.visits for value in visit.resistance_ohm.values()]
        self.mean_tpw_ohm = (self.tpw_ohm[0] + self.tpw_ohm[-1]) / 2 if self.tpw_ohm else None
        self.unit = self._unit()

    def _ohm_per_wr(self) -> float:
        """dR/dWr of the unit: R(TPW) for pure platinum, and 2 % less for an IEC 60751 sensor."""
        known = [(each.t90_C, each.sequence.mean(UNIT)) for each in self.baths]
        known += [(ZERO_POINTS_C[each.point], each.mean_ohm) for each in self.zero_visits[:1]]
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
                point=each.point,
                readings=each.readings,
                measured_ohm={current_mA: each.mean_ohm},
                corrections_mK={"ice_bath": 1e3 * TPW_C} if each.point == ICE else {},
                sensitivity_ohm_per_K=s,
                resistance_ohm={current_mA: each.mean_ohm + (s * TPW_C if each.point == ICE else 0.0)},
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
        hysteresis, hysteresis_unit = self._hysteresis()
        return UnitInUse(
            readout=self.readout,
            hysteresis=hysteresis,
            hysteresis_unit=hysteresis_unit,
            other_mK=self.job.thermometer.other_mK,
            tpw_change_ohm=rectangular(self.tpw_ohm[-1] - self.tpw_ohm[0]) if self.tpw_ohm else None,
            in_ice=in_ice,
            ice_mK=self.job.ice_bath.temperature_mK if in_ice and self.job.ice_bath else None,
            tpw_sensitivity_ohm_per_K=self.sensitivity_ohm_per_K(TPW_C),
        )

    def _point(
        self, temperature: Model, *, name: str, t90_C: float, resistance_ohm: float
    ) -> tuple[PointResult, Model]:
        W, s = resistance_ohm / (self.mean_tpw_ohm or self.ohm_per_wr), self.sensitivity_ohm_per_K(t90_C)
        model = self.unit.model(temperature, resistance_ohm=resistance_ohm, W=W, sensitivity_ohm_per_K=s)
        model = with_immersion(model, self.job, t90_C)
        model = with_additions(model, self.job, point=name, t90_C=t90_C, sensitivity_ohm_per_K=s)
        point = PointResult(
            point=name,
            t90_C=t90_C,
            current_mA=self.current_mA,
            resistance_ohm=resistance_ohm,
            W=W if self.mean_tpw_ohm else None,
            sensitivity_ohm_per_K=s,
            budget=budget_of(model),
            cmc_mK=self.scope.point_mK(t90_C),
        )
        return point, model

    def bath_point(self, bath: MeasuredBath) -> tuple[PointResult, Model]:
        temperature = bath.model(uniformity_shared=Rule.UNIFORMITY_SHARED.holds(self.job))
        point, model = self._point(
            temperature, name=bath.sequence.point, t90_C=bath.t90_C, resistance_ohm=bath.sequence.mean(UNIT)
        )
        return bath.placed(point, temperature), model

    def zero_point(self) -> Iterator[tuple[PointResult, Model]]:
        """The mean of the first and the last visit. It is at 0 °C only if both were in ice."""
        if not (self.mean_tpw_ohm and Rule.ICE_POINT_RESULT.holds(self.job)):
            return
        ends = (self.zero_visits[0], self.zero_visits[-1])
        if all(each.point == ICE for each in ends):
            name, R, temperature = ICE, fmean(each.mean_ohm for each in ends), Model(lambda _inputs: 0.0, ())
        else:
            name, R, temperature = "TPW", self.mean_tpw_ohm, water_cell_model(self.job)
        point, model = self._point(temperature, name=name, t90_C=ZERO_POINTS_C[name], resistance_ohm=R)
        yield (
            replace(point, kind="zero", readings=tuple(dict.fromkeys(ends[0].readings + ends[1].readings))),
            model,
        )

    def _solved(self, baths: Sequence[FitPoint], zero: Sequence[FitPoint]) -> list[LeastSquares]:
        job = self.job
        correlation: Correlation = "by_row" if Rule.UNIFORMITY_SHARED.holds(job) else "modelled"
        if job.fit == "its90":
            return deviation_fits(job, baths, self.mean_tpw_ohm, correlation=correlation, unfitted=zero)
        if zero and _within_reach(zero[0].t90_C, sorted(each.t90_C for each in baths)):
            # Where the longer curve is not sound, the baths' own still is.
            with suppress(Problem):
                return [explicit_fit(job, [*baths, *zero], correlation)]
        return [explicit_fit(job, baths, correlation)]

    def fits(self, baths: Sequence[FitPoint], zero: Sequence[FitPoint]) -> list[Fitted]:
        fitted = (
            each.fitted(self.job, scope=self.scope, current_mA=self.current_mA)
            for each in self._solved(baths, zero)
        )
        fits = [with_readout_below(self.job, each) for each in fitted]
        return [on_last_tpw(each, self.tpw_ohm[-1]) for each in fits] if self.tpw_ohm else fits

    def self_heating(self) -> Iterator[SelfHeating]:
        for stay in two_currents(self.job):
            label = self.job.readings[stay.working[0]].point
            measured_C = (each.t90_C for each in self.baths if stay.working[0] in each.sequence.readings)
            t90_C = next(measured_C, ZERO_POINTS_C.get(label, set_point_C(label) or 0.0))
            yield self_heating(
                self.job, self.readout, stay, t90_C=t90_C, sensitivity_ohm_per_K=self.sensitivity_ohm_per_K
            )


def _within_reach(t_C: float, baths_C: Sequence[float]) -> bool:
    """Further away, a curve through it would certify a stretch that nobody measured."""
    reach_K = _FARTHEST_GAPS * max((high - low for low, high in pairwise(baths_C)), default=0.0)
    return baths_C[0] - reach_K <= t_C <= baths_C[-1] + reach_K


def evaluate(job: Job) -> Evaluation:
    """The bath points in the order of measurement, the point in ice or at TPW, and the curves."""
    comparison = _Comparison(job)
    baths, zero = list(map(comparison.bath_point, comparison.baths)), list(comparison.zero_point())
    fits = comparison.fits([FitPoint.of(*each) for each in baths], [FitPoint.of(*each) for each in zero])
    result = Result(
        method=job.method,
        points=tuple(point for point, _model in (*baths, *zero)),
        fits=tuple(fit.result for fit in fits),
        checks=(),
        visits=tuple(comparison.visits),
        resistor_ohm=comparison.readout.resistor_ohm,
        self_heating=tuple(comparison.self_heating()),
    )
    checks = (
        *bath_checks(comparison.baths),
        point_count(job, comparison.baths),
        *tpw_checks(comparison.baths, result),
        *sequence_checks(job, comparison.baths, result),
        *fit_checks(job, fits, result.points),
    )
    return Evaluation(
        result=replace(result, checks=checks),
        models=dict(enumerate(model for _point, model in (*baths, *zero))),
        fits=fits,
        later_checks=[
            *reference_checks(job, comparison.baths),
            *unit_checks(job, comparison.readout, result),
            *callendar_checks(job, fits),
            *purest_platinum(job, result.points),
            *consistency(job, result.points),
            *(check for point, _model in zero for check in far_zero_checks(job, point, fits)),
        ],
    )
