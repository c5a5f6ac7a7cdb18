"""From an indicator's readings to its errors and their budgets. The baths are those of a comparison."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from engine.additions import with_additions
from engine.budget import budget_of
from engine.comparison.baths import MeasuredBath, measured_baths
from engine.comparison.checks import bath_checks, reference_range_checks, sequence_checks
from engine.comparison.studies import with_immersion
from engine.comparison.thermometers import ZERO_POINTS_C
from engine.comparison.water_cell import water_cell_model
from engine.comparison.zero_checks import reference_checks, water_cell_checks
from engine.editions import Rule, edition_of
from engine.evaluation import Evaluation, verdict
from engine.indicator.checks import indicator_checks, reading_checks
from engine.indicator.visits import IndicatorVisit, indicator_visits
from engine.job import ICE, UNIT, Job, Reading
from engine.labels import set_point_C, used_readings
from engine.model import Inputs, Model, rectangular
from engine.problems import Problem
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import Check, PointResult, Result
from engine.scope import Scope
from engine.type_a import effective_count, mean_of


def _with_unit(job: Job, temperature: Model, indications_C: Sequence[float]) -> Model:
    """The error is the indication minus t90, so it has the rows of both."""
    thermometer = job.thermometer
    mean = mean_of([1e3 * each for each in indications_C], effective_count(indications_C))
    rows = {
        "unit_scatter": ("observed", Quantity(u=mean.standard_u, dof=mean.dof)),
        "hysteresis": ("estimate", thermometer.hysteresis_mK),
        "unit_other": ("estimate", thermometer.other_mK),
        "unit_resolution": ("resolution", rectangular(1e3 * (thermometer.resolution_C or 0.0) / 2)),
    }

    def equation_mK(inputs: Inputs) -> Any:
        own_mK = sum(inputs.take(source, name, quantity, "mK") for source, (name, quantity) in rows.items())
        return own_mK - temperature.equation_mK(inputs)

    return replace(
        temperature, equation_mK=equation_mK, rows=(*temperature.rows, *((source, "") for source in rows))
    )


def _with_change(model: Model, visits: Sequence[IndicatorVisit]) -> Model:
    """The change from the first visit to ice or to the triple point to the last, as a rectangular row."""
    if len(visits) < 2:
        return model
    change_mK = rectangular(1e3 * (visits[-1].error_C - visits[0].error_C))
    return model.with_row(
        "unit_tpw_change",
        lambda inputs: inputs.take("unit_tpw_change", "observed", change_mK, "mK"),
        shared=True,
    )


def _point(
    job: Job, temperature: Model, *, name: str, t90_C: float, indications_C: Sequence[float]
) -> tuple[PointResult, Model]:
    model = _with_change(_with_unit(job, temperature, indications_C), indicator_visits(job))
    model = with_immersion(model, job, t90_C)
    model = with_additions(model, job, point=name, t90_C=t90_C, sensitivity_ohm_per_K=None)
    point = PointResult(
        point=name,
        t90_C=t90_C,
        indication_C=fmean(indications_C),
        current_mA=None,
        resistance_ohm=math.nan,
        W=None,
        sensitivity_ohm_per_K=math.nan,
        budget=budget_of(model),
        cmc_mK=Scope.of(job).bath_point_mK(t90_C),
    )
    return point, model


def _bath_point(job: Job, bath: MeasuredBath) -> tuple[PointResult, Model]:
    temperature, sequence = bath.model(uniformity_shared=True), bath.sequence
    point, model = _point(
        job, temperature, name=sequence.point, t90_C=bath.t90_C, indications_C=sequence.values(UNIT)
    )
    return bath.placed(point, temperature), model


def _ice_model(job: Job) -> Model:
    ice_mK = job.ice_bath.temperature_mK if job.ice_bath else None
    return Model(lambda inputs: inputs.take("ice_bath", "temperature", ice_mK, "mK"), (("ice_bath", ""),))


def _zero_points(job: Job) -> Iterator[tuple[PointResult, Model]]:
    """One in ice and one at the triple point of water, from all the visits there."""
    every = indicator_visits(job)
    for name, t90_C in ZERO_POINTS_C.items():
        if visits := [each for each in every if each.point == name]:
            temperature = _ice_model(job) if name == ICE else water_cell_model(job)
            read = {index: value for visit in visits for index, value in visit.indications_C.items()}
            point, model = _point(job, temperature, name=name, t90_C=t90_C, indications_C=list(read.values()))
            errors_C = tuple(visit.error_C for visit in visits)
            yield replace(point, kind="zero", readings=tuple(read), visit_errors_C=errors_C), model


def before_adjustment_job(job: Job) -> Job | None:
    """The job with its `as-found` readings in the place of the calibration's, if it has any.

    Where the references have none at a set point, those of the calibration serve.
    """
    found = [each for each in job.readings if each.stage == "as-found" and not each.excluded]
    unit_C = {set_point_C(each.point) for each in found if each.thermometer == UNIT}
    references = {each.id for each in job.references}
    lent_C = (unit_C - {set_point_C(each.point) for each in found if each.thermometer in references}) | {None}

    def as_calibration(reading: Reading) -> Reading:
        at_C = set_point_C(reading.point)
        lent = not reading.stage and reading.thermometer in references and at_C in lent_C
        counts = lent or (reading.stage == "as-found" and (at_C is None or at_C in unit_C))
        return reading.model_copy(update={"stage": "" if counts else "as-found"})

    return job.model_copy(update={"readings": tuple(map(as_calibration, job.readings))}) if unit_C else None


def _before_adjustment(job: Job, readout: Readout) -> tuple[tuple[PointResult, ...], list[Check]]:
    """The points, and the checks that they fail. They are certified too."""
    if (before := before_adjustment_job(job)) is None:
        return (), []
    in_baths = any(set_point_C(reading.point) is not None for _index, reading in used_readings(before))
    baths = measured_baths(before, readout) if in_baths else []
    found = (*(_bath_point(before, each) for each in baths), *_zero_points(before))
    checks = [*bath_checks(baths), *reference_range_checks(before, baths), *reading_checks(before, baths)]
    failed = [verdict("as_found", False, check=each.message) for each in checks if not each.passed]
    return tuple(point for point, _model in found), failed


def evaluate(job: Job) -> Evaluation:
    """The bath points in measuring order, then any at the triple point of water and in ice."""
    if not Rule.INDICATOR.holds(job):
        raise Problem("job.method_not_in_edition", edition=edition_of(job)).at(key="method")
    if job.thermometer.resolution_C is None:
        raise Problem("job.needs_resolution").at(key="thermometer.resolution_C")
    readout = Readout.of(job)
    baths = measured_baths(job, readout)
    found = [*(_bath_point(job, each) for each in baths), *_zero_points(job)]
    before, failed_before = _before_adjustment(job, readout)
    result = Result(
        method=job.method,
        points=tuple(point for point, _model in found),
        fits=(),
        checks=(),
        resistor_ohm=readout.resistor_ohm,
        before_adjustment=before,
    )
    checks = (
        *bath_checks(baths),
        *sequence_checks(job, baths, result),
        *reference_checks(job, baths),
        *water_cell_checks(job, result),
        *indicator_checks(job, baths, result),
        *failed_before,
    )
    return Evaluation(
        result=replace(result, checks=checks),
        models=dict(enumerate(model for _point, model in found)),
        fits=(),
    )
