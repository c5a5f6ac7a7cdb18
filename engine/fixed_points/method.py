"""From a fixed-point job's visits to W, the budgets and the curves."""

from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from engine import scale
from engine.budget import budget_of
from engine.equipment import Cell
from engine.evaluation import Evaluation, FitPoint, Fitted
from engine.fits.checks import fit_checks
from engine.fixed_points.checks import fixed_point_checks
from engine.fixed_points.corrections import corrections_mK
from engine.fixed_points.curves import curves_at
from engine.fixed_points.model import VisitModel, indicated_ohm
from engine.fixed_points.visits import RawVisit, dividing_tpw, raw_visits, reported_currents_mA
from engine.job import BathPoint, Job
from engine.model import Inputs, Model, stated_model
from engine.points import ZERO_C_K
from engine.problems import Problem, message
from engine.readout import RESISTOR_VALUE, Readout
from engine.result import PointResult, Result, Visit
from engine.scope import point_cmc_mK
from engine.subranges import points_needed


def _check_complete(job: Job, visits: list[RawVisit]) -> None:
    if job.fit == "its90" and not job.subranges:
        raise Problem("job.needs_subrange").at(key="subranges")
    needed = ["TPW", *(points_needed(job.subranges) if job.fit == "its90" else [])]
    for point in needed:
        if all(visit.point.name != point for visit in visits):
            raise Problem("job.missing_point", point=point, name=message(f"point.{point}")).at(key="readings")


def _cell(job: Job, name: str) -> Cell:
    cell = job.cells.get(name, Cell())
    local = next((each for each in job.local_points if each.name == name), None)
    return cell.model_copy(update={"temperature_K": local.temperature_K}) if local else cell


class _Calibration:
    def __init__(self, job: Job) -> None:
        self.job, self.readout = job, Readout.of(job)
        self.raw = raw_visits(job, self.readout)
        _check_complete(job, self.raw)
        self.currents_mA = reported_currents_mA(self.raw)
        self.tpw_of = [dividing_tpw(self.raw, index) for index in range(len(self.raw))]
        self.visit_models = [self._visit_model(index) for index in range(len(self.raw))]
        self.visits = [self._visit(index) for index in range(len(self.raw))]
        self.at_tpw = [visit for visit in self.visits if visit.point == "TPW"]

    def _visit_model(self, index: int) -> VisitModel:
        """s = R_TPW dWr/dT at the point."""
        raw = self.raw[index]
        rtpw_ohm = indicated_ohm(Inputs(), self.raw[self.tpw_of[index]], self.currents_mA[0], self.readout)
        if rtpw_ohm <= 0:
            raise Problem("fit.not_rising").at(reading=raw.readings[0])
        s = rtpw_ohm * float(scale.reference_slope_per_K(raw.point.T90_K))
        return VisitModel(raw, _cell(self.job, raw.point.name), self.readout, s)

    def _visit(self, index: int) -> Visit:
        raw, model = self.raw[index], self.visit_models[index]
        measured = {each: indicated_ohm(Inputs(), raw, each, self.readout) for each in raw.currents_mA}
        heating_ohm = measured[raw.currents_mA[-1]] - measured[raw.currents_mA[0]]
        return Visit(
            raw.point.name,
            raw.readings,
            measured,
            corrections_mK(Inputs(), model.cell, raw.point),
            model.sensitivity_ohm_per_K,
            {each: model.corrected_ohm(Inputs(), each) for each in raw.currents_mA},
            None if raw.point.name == "TPW" else self.tpw_of[index],
            1e3 * heating_ohm / model.sensitivity_ohm_per_K if len(measured) > 1 else None,
        )

    def _model(self, index: int) -> Model:
        """Both currents share the uncertainty of the first, which is zero where that is reported."""
        current_mA, tpw_index = self.currents_mA[0], self.tpw_of[index]
        tpw_ohm = [visit.resistance_ohm[current_mA] for visit in self.at_tpw]
        spread_ohm = max(tpw_ohm) - min(tpw_ohm)
        if index == tpw_index:
            return self.visit_models[index].model(current_mA, spread_ohm)
        cancelled = RESISTOR_VALUE if self.job.options.resistor_cancels else frozenset()
        tpw = self.visit_models[tpw_index]
        tpw_budget = budget_of(tpw.model(current_mA, spread_ohm, cancelled=cancelled))
        divisor = tpw.as_quantity(self.visits[tpw_index].resistance_ohm[current_mA], tpw_budget)
        return self.visit_models[index].model(current_mA, spread_ohm, divisor, cancelled)

    def point(self, name: str) -> list[tuple[PointResult, Model]]:
        """Repeat visits are averaged in W. The budget is the last visit's, as is R(TPW)."""
        indices = [index for index, visit in enumerate(self.visits) if visit.point == name]
        averaged = indices[-1:] if name == "TPW" else indices
        model, t90_C = self._model(indices[-1]), self.raw[indices[0]].point.t90_C
        budget = budget_of(model)

        def ohm(index: int, current_mA: float) -> float:
            return self.visits[index].resistance_ohm[current_mA]

        points = [
            PointResult(
                name,
                t90_C,
                current_mA,
                fmean(ohm(index, current_mA) for index in averaged),
                fmean(ohm(index, current_mA) / ohm(self.tpw_of[index], current_mA) for index in averaged),
                self.visits[indices[-1]].sensitivity_ohm_per_K,
                budget,
                point_cmc_mK(self.job, t90_C),
                tuple(reading for index in averaged for reading in self.visits[index].readings),
            )
            for current_mA in self.currents_mA
        ]
        return [(point, model) for point in points]

    def bath_point(self, number: int, pair: BathPoint) -> tuple[PointResult, Model]:
        """Measured at the working current. Its W serves for zero current too."""
        rtpw_ohm = self.at_tpw[-1].resistance_ohm[self.currents_mA[-1]]
        W, T_K = pair.resistance_ohm / rtpw_ohm, pair.t90_C + ZERO_C_K
        wr, slope_per_K = float(scale.reference_ratio(T_K)), float(scale.reference_slope_per_K(T_K))
        if not abs(W - wr) <= 0.05 * abs(wr - 1) + slope_per_K:
            problem = Problem("job.no_such_temperature", point=pair.t90_C, value=pair.resistance_ohm)
            raise problem.at(key=f"bath_points.{number}")
        model = stated_model(pair.U_mK)
        point = PointResult(
            f"{pair.t90_C:.10g}",
            pair.t90_C,
            self.currents_mA[-1],
            pair.resistance_ohm,
            W,
            rtpw_ohm * slope_per_K,
            budget_of(model),
            point_cmc_mK(self.job, pair.t90_C),
        )
        return point, model

    def curves(self, current_mA: float, found: list[tuple[PointResult, Model]]) -> list[Fitted]:
        rtpw_ohm = self.at_tpw[-1].resistance_ohm[current_mA]
        fitted_locals = {each.name for each in self.job.local_points if each.use == "fit"}
        uses = iter(each.use for each in self.job.bath_points)
        points, extra = [], []
        for point, model in found:
            if point.readings and point.current_mA != current_mA:
                continue
            points.append(FitPoint(point.point, point.t90_C, (point.W or 0) * rtpw_ohm, point.budget, model))
            if point.point in fitted_locals if point.readings else next(uses) == "fit":
                extra.append(points[-1])
        return curves_at(self.job, current_mA, points, extra)


def _check_rising(points: list[PointResult]) -> None:
    """Below argon, swapped labels are near enough to pass as a thermometer's own deviation."""
    measured = [each for each in points if each.readings and each.current_mA == points[0].current_mA]
    for colder, warmer in pairwise(sorted(measured, key=lambda each: each.t90_C)):
        if warmer.t90_C - colder.t90_C > 1 and warmer.resistance_ohm <= colder.resistance_ohm:
            problem = Problem("job.labels_swapped", colder=colder.point, warmer=warmer.point)
            raise problem.at(reading=colder.readings[0])


def evaluate(job: Job) -> Evaluation:
    calibration = _Calibration(job)
    names = dict.fromkeys(visit.point for visit in calibration.visits)
    found = [each for name in names for each in calibration.point(name)]
    found += [calibration.bath_point(number, pair) for number, pair in enumerate(job.bath_points)]
    points = [point for point, _model in found]
    _check_rising(points)
    by_current = [calibration.curves(current_mA, found) for current_mA in calibration.currents_mA]
    fits = [fit for of_one_subrange in zip(*by_current, strict=True) for fit in of_one_subrange]
    result = Result(
        job.method,
        tuple(points),
        tuple(fit.result for fit in fits),
        (),
        tuple(calibration.visits),
        calibration.readout.resistor_ohm,
    )
    checks = (*fixed_point_checks(job, calibration.raw, result), *fit_checks(job, fits, points))
    return Evaluation(replace(result, checks=checks), dict(enumerate(model for _point, model in found)), fits)
