"""From a fixed-point job's visits to W, the budgets and the curves."""

from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from engine import scale
from engine.additions import with_additions
from engine.budget import budget_of
from engine.editions import Rule
from engine.evaluation import Evaluation, FitPoint, Fitted
from engine.fits.callendar import callendar_checks
from engine.fits.checks import fit_checks
from engine.fits.platinum import purest_platinum
from engine.fixed_points.bath_points import bath_point_model, bath_point_W, stand_ins
from engine.fixed_points.checks import Repeats, cell_checks, fixed_point_checks, working_current_notes
from engine.fixed_points.corrections import cell_at, corrections_mK
from engine.fixed_points.curves import PointsToFit, curves_at
from engine.fixed_points.model import VisitModel, indicated_ohm
from engine.fixed_points.purity import purity_criteria
from engine.fixed_points.visits import dividing_tpw, raw_visits, reported_currents_mA
from engine.job import Job
from engine.labels import realised_K
from engine.model import Inputs, Model
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.problems import Problem, message
from engine.readout import RESISTOR_VALUE, Readout
from engine.result import Budget, PointResult, Result, Visit
from engine.scope import Scope
from engine.subranges import points_needed
from engine.type_a import mean_of


class _Calibration:
    def __init__(self, job: Job) -> None:
        self.job, self.readout = job, Readout.of(job)
        self.raw = raw_visits(job, self.readout)
        self.stand_ins, self.scope = stand_ins(job), Scope.of(job, own_covers_baths=False)
        self.repeats: list[Repeats] = []
        self._check_complete()
        self.currents_mA = reported_currents_mA(self.raw)
        self.tpw_of = [dividing_tpw(self.raw, index) for index in range(len(self.raw))]
        self.visit_models = [self._visit_model(index) for index in range(len(self.raw))]
        self.visits = [self._visit(index) for index in range(len(self.raw))]
        self.at_tpw = [visit for visit in self.visits if visit.point == "TPW"]

    def _check_complete(self) -> None:
        job = self.job
        if job.fit == "its90" and not job.subranges:
            raise Problem("job.needs_subrange").at(key="subranges")
        present = {*(visit.point.name for visit in self.raw), *self.stand_ins.values()}
        for point in ["TPW", *(points_needed(job.subranges) if job.fit == "its90" else [])]:
            if point not in present:
                raise Problem("job.missing_point", point=point, name=message(f"point.{point}")).at(
                    key="readings"
                )

    def _visit_model(self, index: int) -> VisitModel:
        """s = R_TPW dWr/dT at the point."""
        raw = self.raw[index]
        rtpw_ohm = indicated_ohm(Inputs(), self.raw[self.tpw_of[index]], self.currents_mA[0], self.readout)
        if rtpw_ohm <= 0:
            raise Problem("fit.not_rising").at(reading=raw.readings[0])
        s = rtpw_ohm * float(scale.reference_slope_per_K(raw.point.T90_K))
        return VisitModel(
            visit=raw, cell=cell_at(self.job, raw.point.name), readout=self.readout, sensitivity_ohm_per_K=s
        )

    def _visit(self, index: int) -> Visit:
        raw, model = self.raw[index], self.visit_models[index]
        measured = {each: indicated_ohm(Inputs(), raw, each, self.readout) for each in raw.currents_mA}
        heating_ohm = measured[raw.currents_mA[-1]] - measured[raw.currents_mA[0]]
        return Visit(
            point=raw.point.name,
            readings=raw.readings,
            measured_ohm=measured,
            corrections_mK=corrections_mK(Inputs(), model.cell, raw.point),
            sensitivity_ohm_per_K=model.sensitivity_ohm_per_K,
            resistance_ohm={each: model.corrected_ohm(Inputs(), each) for each in raw.currents_mA},
            tpw_visit=None if raw.point.name == "TPW" else self.tpw_of[index],
            self_heating_mK=1e3 * heating_ohm / model.sensitivity_ohm_per_K if len(measured) > 1 else None,
        )

    def _ohm(self, index: int, current_mA: float) -> float:
        return self.visits[index].resistance_ohm[current_mA]

    def _W(self, index: int, current_mA: float) -> float:
        return self._ohm(index, current_mA) / self._ohm(self.tpw_of[index], current_mA)

    def _added(self, model: Model, index: int) -> Model:
        point, s = self.raw[index].point, self.visits[index].sensitivity_ohm_per_K
        return with_additions(model, self.job, point=point.name, t90_C=point.t90_C, sensitivity_ohm_per_K=s)

    def _model(self, index: int, cancelled: frozenset[str]) -> tuple[Model, Budget | None]:
        """With the budget of the R(TPW) that divides it. Both currents share the uncertainty of the first."""
        current_mA, tpw_index = self.currents_mA[0], self.tpw_of[index]
        tpw_ohm = [visit.resistance_ohm[current_mA] for visit in self.at_tpw]
        spread_ohm = max(tpw_ohm) - min(tpw_ohm)
        if index == tpw_index:
            return self._added(self.visit_models[index].model(current_mA, spread_ohm), index), None
        tpw = self.visit_models[tpw_index]
        tpw_budget = budget_of(self._added(tpw.model(current_mA, spread_ohm, cancelled=cancelled), tpw_index))
        divisor = tpw.as_quantity(self._ohm(tpw_index, current_mA), tpw_budget)
        model = self.visit_models[index].model(current_mA, spread_ohm, divisor, cancelled)
        return self._added(model, index), tpw_budget

    def _with_repeats(self, model: Model, W_mK: list[float]) -> Model:
        """The standard deviation of the mean of the visits' W."""
        if len(W_mK) < 2 or not Rule.REPEATS_ROW.holds(self.job):
            return model
        scatter = mean_of(W_mK).model_copy(update={"value": 0.0})
        return model.with_row("repeats", lambda inputs: inputs.take("repeats", "observed", scatter, "mK"))

    def point(self, name: str) -> list[tuple[PointResult, Model]]:
        """Repeat visits are averaged in W. The budget is the last visit's, as is R(TPW)."""
        job, indices = self.job, [index for index, visit in enumerate(self.visits) if visit.point == name]
        averaged, last = indices[-1:] if name == "TPW" else indices, indices[-1]
        fixed_point, cancels = self.raw[last].point, job.options.resistor_cancels and name != "TPW"
        model, tpw_budget = self._model(last, RESISTOR_VALUE if cancels else frozenset())
        slope_per_K = float(scale.reference_slope_per_K(fixed_point.t90_C + ZERO_C_K))
        W_mK = [1e3 * self._W(index, self.currents_mA[0]) / slope_per_K for index in averaged]
        if len(averaged) > 1:
            self.repeats.append(Repeats(name, W_mK, budget_of(model).U_mK))
        model = self._with_repeats(model, W_mK)
        budget, resistance_budget = budget_of(model), None
        if cancels and Rule.RESISTOR_STAYS_IN_R.holds(job):
            resistance_budget = budget_of(self._with_repeats(self._model(last, frozenset())[0], W_mK))
        # A scope names a defining point, whatever the cell's small offset from it.
        realised = fixed_point.state != "measured" and name != "TPW" and realised_K(job, name) is not None
        points = [
            PointResult(
                point=name,
                kind="fixed_point",
                t90_C=fixed_point.t90_C,
                realised=realised,
                current_mA=current_mA,
                resistance_ohm=fmean(self._ohm(index, current_mA) for index in averaged),
                W=fmean(self._W(index, current_mA) for index in averaged),
                sensitivity_ohm_per_K=self.visits[last].sensitivity_ohm_per_K,
                budget=budget,
                resistance_budget=resistance_budget,
                tpw_budget=tpw_budget,
                cmc_mK=self.scope.point_mK((FIXED_POINTS[name] if realised else fixed_point).t90_C),
                readings=tuple(reading for index in averaged for reading in self.visits[index].readings),
            )
            for current_mA in self.currents_mA
        ]
        return [(point, model) for point in points]

    def bath_point(self, number: int) -> tuple[PointResult, Model]:
        """Measured at the working current. Its W serves for zero current too."""
        pair, rtpw_ohm = self.job.bath_points[number], self.at_tpw[-1].resistance_ohm[self.currents_mA[-1]]
        resistance_ohm, label = pair.resistance_ohm - self.readout.leads_ohm, f"{pair.t90_C:.10g}"
        W = bath_point_W(self.job, number, resistance_ohm / rtpw_ohm)
        s = rtpw_ohm * float(scale.reference_slope_per_K(pair.t90_C + ZERO_C_K))
        heating_mK = None
        if number in self.stand_ins and len(self.currents_mA) > 1:
            nearest = min(
                range(len(self.raw)), key=lambda index: abs(self.raw[index].point.t90_C - pair.t90_C)
            )
            heating_mK = self.visits[nearest].self_heating_mK
        model = bath_point_model(pair, heating_mK)
        model = with_additions(model, self.job, point=label, t90_C=pair.t90_C, sensitivity_ohm_per_K=s)
        point = PointResult(
            point=label,
            kind="bath",
            stands_in_for=self.stand_ins.get(number, ""),
            t90_C=pair.t90_C,
            current_mA=self.currents_mA[-1],
            resistance_ohm=resistance_ohm,
            W=W,
            sensitivity_ohm_per_K=s,
            budget=budget_of(model),
            cmc_mK=self.scope.bath_point_mK(pair.t90_C),
        )
        return point, model

    def curves(self, current_mA: float, found: list[tuple[PointResult, Model]]) -> list[Fitted]:
        job, rtpw_ohm = self.job, self.at_tpw[-1].resistance_ohm[current_mA]
        on_last_tpw = [
            (point, replace(FitPoint.of(point, model), resistance_ohm=(point.W or 0) * rtpw_ohm))
            for point, model in found
            if point.kind == "bath" or point.current_mA == current_mA
        ]
        in_cells = [each for point, each in on_last_tpw if point.kind != "bath"]
        in_baths = [each for point, each in on_last_tpw if point.kind == "bath"]
        fitted_locals = {each.name for each in job.local_points if each.use == "fit"}
        fitted_baths = [
            each for each, pair in zip(in_baths, job.bath_points, strict=True) if pair.use == "fit"
        ]
        given = PointsToFit(
            current_mA=current_mA,
            points=[*in_cells, *in_baths],
            extra=[*(each for each in in_cells if each.point in fitted_locals), *fitted_baths],
            stand_ins={name: in_baths[number] for number, name in self.stand_ins.items()},
            scope=self.scope.resting_on(
                baths_C=[each.t90_C for each in fitted_baths], fixed_C=[each.t90_C for each in in_cells]
            ),
        )
        return curves_at(job, given)


def _check_rising(points: list[PointResult]) -> None:
    """Below argon, swapped labels are near enough to pass as a thermometer's own deviation."""
    measured = [each for each in points if each.readings and each.current_mA == points[0].current_mA]
    for colder, warmer in pairwise(sorted(measured, key=lambda each: each.t90_C)):
        if warmer.t90_C - colder.t90_C > 1 and warmer.resistance_ohm <= colder.resistance_ohm:
            problem = Problem("job.labels_swapped", colder=colder.point, warmer=warmer.point)
            raise problem.at(reading=colder.readings[0])


def evaluate(job: Job) -> Evaluation:
    """Each point at each reported current, then each subrange's curves, with their checks."""
    calibration = _Calibration(job)
    names = dict.fromkeys(visit.point for visit in calibration.visits)
    found = [each for name in names for each in calibration.point(name)]
    found += [calibration.bath_point(number) for number in range(len(job.bath_points))]
    points = [point for point, _model in found]
    _check_rising(points)
    by_current = [calibration.curves(current_mA, found) for current_mA in calibration.currents_mA]
    fits = [fit for of_one_subrange in zip(*by_current, strict=True) for fit in of_one_subrange]
    result = Result(
        method=job.method,
        points=tuple(points),
        fits=tuple(fit.result for fit in fits),
        checks=(),
        visits=tuple(calibration.visits),
        resistor_ohm=calibration.readout.resistor_ohm,
    )
    result = replace(result, purity=purity_criteria(result))
    checks = fixed_point_checks(job, result, raw=calibration.raw, repeats=calibration.repeats)
    return Evaluation(
        result=replace(result, checks=(*checks, *fit_checks(job, fits, points))),
        models=dict(enumerate(model for _point, model in found)),
        fits=fits,
        later_checks=[
            *cell_checks(job, result),
            *working_current_notes(job, calibration.raw),
            *callendar_checks(job, fits),
            *purest_platinum(job, points),
        ],
    )
