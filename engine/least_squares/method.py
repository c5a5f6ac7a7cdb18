"""From (t90, R) pairs to their points and curves (INM note)."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from engine import scale
from engine.additions import with_additions
from engine.budget import budget_of
from engine.currents import sole_current_mA
from engine.editions import Rule
from engine.evaluation import Evaluation, FitPoint, caution
from engine.fits.callendar import callendar_checks
from engine.fits.checks import fit_checks
from engine.fits.choice import deviation_fits, explicit_fit
from engine.fits.least_squares import APART_K, LeastSquares
from engine.fits.platinum import consistency, purest_platinum, ratio_to_reference
from engine.fits.readout import with_readout_below
from engine.fixed_points.corrections import cell_at
from engine.job import Job, Reading
from engine.labels import NEAR_TPW_K, named_points, set_point_C, used_readings
from engine.least_squares.pairs import pair_temperature_C
from engine.model import Inputs, Model, stated_model
from engine.points import TPW_C
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import PointResult, Result
from engine.scope import Scope

_AT_A_FIXED_POINT_K = 0.05


def _at_tpw(t90_C: float) -> bool:
    return abs(t90_C - TPW_C) < 1e-6


def _resistance_mK(U_ohm: float, sensitivity_ohm_per_K: float, stated: Model, inputs: Inputs) -> Any:
    error_ohm = inputs.take("pair", "stated_resistance", Quantity(U=U_ohm, k=2.0), "Ω")
    return stated.equation_mK(inputs) + 1e3 * error_ohm / sensitivity_ohm_per_K


def _with_budget(job: Job, reading: Reading, pair: FitPoint, sensitivity_ohm_per_K: float | None) -> FitPoint:
    """The U of its t90 and that of its R add in quadrature. A pair that states neither has no budget."""
    if reading.U_mK is None and reading.U_ohm is None:
        return pair
    is_local = any(each.name == reading.point for each in job.local_points)
    named = reading.t90_C is None and (
        is_local or (Rule.CELL_TEMPERATURE.holds(job) and reading.point != "TPW")
    )
    model = stated_model(reading.U_mK or 0.0, cell_at(job, reading.point).temperature_K if named else None)
    if reading.U_ohm and sensitivity_ohm_per_K:
        model = replace(
            model, equation_mK=partial(_resistance_mK, reading.U_ohm, sensitivity_ohm_per_K, model)
        )
    model = with_additions(
        model, job, point=pair.point, t90_C=pair.t90_C, sensitivity_ohm_per_K=sensitivity_ohm_per_K
    )
    return replace(pair, budget=budget_of(model), model=model)


class _Pairs:
    """The pairs, parted into R(TPW), those that are fitted and those that only check the curve."""

    def __init__(self, job: Job, pairs: Sequence[FitPoint]) -> None:
        self.job, self.pairs = job, pairs
        self.tpw = next((each for each in reversed(pairs) if _at_tpw(each.t90_C)), None)
        self.rtpw_ohm = self.tpw.resistance_ohm if self.tpw else None
        if not self.tpw and job.fit == "its90" and Rule.TPW_FROM_ICE.holds(job):
            self.tpw = next((each for each in reversed(pairs) if abs(each.t90_C) <= NEAR_TPW_K), None)
            self.rtpw_ohm = self._from_ice(self.tpw) if self.tpw else None
        only_checked = {each.name for each in job.local_points if each.use == "check"}
        self.fitted: list[FitPoint] = []
        self.checked: list[FitPoint] = []
        for each in pairs:
            if job.fit != "its90" or each is not self.tpw:
                repeats_tpw = job.fit == "its90" and self.tpw and abs(each.t90_C - self.tpw.t90_C) < 1e-6
                (self.checked if each.point in only_checked or repeats_tpw else self.fitted).append(each)

    def _from_ice(self, ice: FitPoint) -> float:
        """R(TPW) = R + s (0.01 °C − t) (TH-005 annex I), with s scaled by the purity at the farthest pair."""
        far = max(self.pairs, key=lambda each: abs(each.t90_C))
        W = far.resistance_ohm / ice.resistance_ohm
        purity = ratio_to_reference(W, far.t90_C) if abs(far.t90_C) > APART_K else 1.0
        return ice.resistance_ohm * (1 + purity * scale.TPW_SLOPE_PER_K * (TPW_C - ice.t90_C))

    def solved(self) -> list[LeastSquares]:
        if self.job.fit != "its90":
            return [explicit_fit(self.job, self.fitted, "unknown")]
        return deviation_fits(self.job, self.fitted, self.rtpw_ohm, correlation="unknown", tpw=self.tpw)


def _sensitivity_ohm_per_K(fits: Sequence[LeastSquares], t90_C: float) -> float:
    return float(fits[0 if t90_C < TPW_C else -1].curve.sensitivity_ohm_per_K(t90_C))


def _pairs(job: Job, readout: Readout) -> dict[int, FitPoint]:
    named, bare = named_points(job), {}
    for index, reading in used_readings(job):
        t90_C = pair_temperature_C(reading, named) or 0.0
        label = reading.point or ("TPW" if _at_tpw(t90_C) else f"{t90_C:.10g}")
        bare[index] = FitPoint(point=label, t90_C=t90_C, resistance_ohm=readout.ohm(reading))
    # An uncertainty in ohms becomes one in kelvin through the slope of a first, unweighted fit.
    in_ohms = job.thermometer.leads_ohm or any(job.readings[index].U_ohm for index in bare)
    first = (
        _Pairs(job.model_copy(update={"weighted": False}), list(bare.values())).solved() if in_ohms else []
    )
    return {
        index: _with_budget(
            job, job.readings[index], pair, _sensitivity_ohm_per_K(first, pair.t90_C) if first else None
        )
        for index, pair in bare.items()
    }


def evaluate(job: Job) -> Evaluation:
    """A point for each pair, in their order, and the curves through them."""
    readout, current_mA = Readout.of(job), sole_current_mA(job)
    by_index = _pairs(job, readout)
    pairs = _Pairs(job, list(by_index.values()))
    named_C = [point.t90_C for point in named_points(job).values()]
    fixed_C = {
        each.t90_C for each in pairs.pairs if any(abs(each.t90_C - t) <= _AT_A_FIXED_POINT_K for t in named_C)
    }
    scope = Scope.of(job).resting_on(
        baths_C={each.t90_C for each in pairs.fitted} - fixed_C, fixed_C=list(fixed_C)
    )
    solved = pairs.solved()
    fits = [
        with_readout_below(
            job, fit.fitted(job, scope=scope, current_mA=current_mA, check_points=pairs.checked)
        )
        for fit in solved
    ]
    points = tuple(
        PointResult(
            point=each.point,
            kind="pair",
            t90_C=each.t90_C,
            current_mA=current_mA,
            resistance_ohm=each.resistance_ohm,
            W=each.resistance_ohm / pairs.rtpw_ohm if pairs.rtpw_ohm else None,
            sensitivity_ohm_per_K=_sensitivity_ohm_per_K(solved, each.t90_C),
            budget=each.budget,
            cmc_mK=scope.point_mK(each.t90_C) if each.t90_C in fixed_C else scope.bath_point_mK(each.t90_C),
            readings=(index,),
        )
        for index, each in by_index.items()
    )
    checks = fit_checks(job, fits, points)
    if bare := [each.point for each in pairs.pairs if not each.u_mK]:
        checks.append(caution("no_uncertainty", points=[set_point_C(name) or name for name in bare]))
    return Evaluation(
        result=Result(
            method=job.method,
            points=points,
            fits=tuple(fit.result for fit in fits),
            checks=tuple(checks),
            resistor_ohm=readout.resistor_ohm,
        ),
        models={index: each.model for index, each in enumerate(pairs.pairs) if each.model},
        fits=fits,
        later_checks=[*callendar_checks(job, fits), *purest_platinum(job, points), *consistency(job, points)],
    )
