"""Least squares on (t90, R) pairs from fixed points, baths or both (INM note)."""

from engine.budget import budget_of
from engine.currents import sole_current_mA
from engine.evaluation import Evaluation, FitPoint, caution
from engine.fits.checks import fit_checks
from engine.fits.least_squares import fits_of
from engine.job import Job, Reading
from engine.labels import named_points, set_point_C, used_readings
from engine.least_squares.pairs import pair_temperature_C
from engine.model import stated_model
from engine.points import TPW_C
from engine.readout import Readout
from engine.result import PointResult, Result
from engine.scope import point_cmc_mK


def _pair(job: Job, reading: Reading, t90_C: float, readout: Readout) -> FitPoint:
    local = next((each for each in job.local_points if each.name == reading.point), None)
    temperature_K = local.temperature_K if local and reading.t90_C is None else None
    model = None if reading.U_mK is None else stated_model(reading.U_mK, temperature_K)
    label = reading.point or ("TPW" if _at_tpw(t90_C) else f"{t90_C:.10g}")
    return FitPoint(label, t90_C, readout.ohm(reading), budget_of(model) if model else None, model)


def _at_tpw(t90_C: float) -> bool:
    return abs(t90_C - TPW_C) < 1e-6


def evaluate(job: Job) -> Evaluation:
    readout, named, current_mA = Readout.of(job), named_points(job), sole_current_mA(job)
    pairs = {
        index: _pair(job, reading, pair_temperature_C(reading, named) or 0.0, readout)
        for index, reading in used_readings(job)
    }
    tpw = next((each for each in reversed(pairs.values()) if _at_tpw(each.t90_C)), None)
    rtpw_ohm = tpw.resistance_ohm if tpw else None
    only_checked = {each.name for each in job.local_points if each.use == "check"}
    fitted: list[FitPoint] = []
    checked: list[FitPoint] = []
    for each in pairs.values():
        if job.fit != "its90" or each is not tpw:
            apart = each.point in only_checked or (job.fit == "its90" and _at_tpw(each.t90_C))
            (checked if apart else fitted).append(each)
    fits = [
        fit.fitted(job, current_mA, [p for p in checked if not fit.curve.extrapolated(p.t90_C)])
        for fit in fits_of(job, fitted, rtpw_ohm, correlation="unknown", tpw=tpw)
    ]
    points = tuple(
        PointResult(
            each.point,
            each.t90_C,
            current_mA,
            each.resistance_ohm,
            each.resistance_ohm / rtpw_ohm if rtpw_ohm else None,
            float(fits[0 if each.t90_C < TPW_C else -1].result.curve.sensitivity_ohm_per_K(each.t90_C)),
            each.budget,
            point_cmc_mK(job, each.t90_C),
            (index,),
        )
        for index, each in pairs.items()
    )
    checks = fit_checks(job, fits, points)
    if bare := [each.point for each in pairs.values() if not each.u_mK]:
        checks.append(caution("no_uncertainty", points=[set_point_C(name) or name for name in bare]))
    result = Result(
        job.method, points, tuple(fit.result for fit in fits), tuple(checks), (), readout.resistor_ohm
    )
    models = {index: each.model for index, each in enumerate(pairs.values()) if each.model}
    return Evaluation(result, models, fits)
