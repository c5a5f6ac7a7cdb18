"""A result as plain, unrounded JSON values: for `sprtcal compute --json` and a certificate's attachment."""

import math
from dataclasses import asdict
from typing import Any

from engine.calibration import annex_table
from engine.curves import CvdCurve
from engine.editions import Rule
from engine.montecarlo import Comparison, MonteCarlo
from engine.result import Budget, BudgetRow, FitResult, PointResult, Result
from reports.wording import describe


def _dof(dof: float) -> float | None:
    """JSON has no infinity."""
    return None if math.isinf(dof) else dof


def _row(row: BudgetRow) -> dict[str, Any]:
    inputs = [vars(each) | {"dof": _dof(each.dof), "u": each.u} for each in row.inputs]
    origin = {"origin": row.origin.as_data()} if row.origin else {}
    return {
        "source": row.source,
        **({"of": row.of} if row.of else {}),
        "u_mK": row.u_mK,
        "dof": _dof(row.dof),
        "share": row.share,
        "stated": row.stated,
        **origin,
        "inputs": inputs,
    }


def _point(point: PointResult, budget: Budget) -> dict[str, Any]:
    data: dict[str, Any] = {
        "point": point.point,
        "current_mA": point.current_mA,
        "t90_C": point.t90_C,
        "resistance_ohm": point.resistance_ohm,
        "W": point.W,
        "u_mK": budget.u_mK,
        "u_ohm": (point.resistance_budget or budget).u_mK * point.sensitivity_ohm_per_K / 1e3,
        "dof": _dof(budget.dof),
        "k": budget.k,
        "U_mK": max(budget.U_mK, point.cmc_mK or 0.0),
        "cmc_mK": point.cmc_mK,
        "budget": [_row(row) for row in budget.rows],
    }
    if point.reference_budget:
        data |= {
            "correlation_mK2": budget.correlation_mK2,
            "reference_u_mK": point.reference_budget.u_mK,
            "stability_mK": point.stability_mK,
            "uniformity_mK": point.uniformity_mK,
        }
    return data


def _fit(fit: FitResult) -> dict[str, Any]:
    curve = fit.curve
    data: dict[str, Any] = {
        "fit": fit.kind,
        "subrange": fit.subrange,
        "current_mA": fit.current_mA,
        "range_C": [curve.low_C, curve.high_C],
        "equation": curve.equation,
        "rtpw_ohm": curve.rtpw_ohm,
        "coefficients": dict(curve.coefficients),
        **(curve.alpha_delta_beta if isinstance(curve, CvdCurve) else {}),
        "residuals": [asdict(each) for each in fit.residuals],
    }
    if fit.least_squares:
        data["max_residual_mK"] = fit.max_residual_mK
    if fit.uncertainty:
        data |= {
            "max_u_mK": fit.uncertainty.max_u_mK,
            "k": fit.uncertainty.k,
            "max_U_mK": max(fit.uncertainty.U_mK),
        }
    return data


def _first_edition(result: Result) -> dict[str, Any]:
    data: dict[str, Any] = {
        "method": result.method,
        "points": [_point(point, point.budget) for point in result.points if point.budget],
        "fits": [_fit(fit) for fit in result.fits],
        "checks": [
            {
                "name": each.name,
                "passed": each.passed,
                "caution": each.caution,
                "message": describe(each.message),
            }
            for each in result.checks
        ],
    }
    if conformity := result.conformity:
        points = list(map(asdict, conformity.points))
        data["conformity"] = {
            "nominal_ohm": conformity.nominal_ohm,
            "points": points,
            "verdict": conformity.verdict,
        }
    if result.immersion:
        data["immersion"] = _fields(result.immersion, "t0_C", "x0_mm", "error_mK")
    return data


def _fields(record: object, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _later_of_point(point: PointResult) -> dict[str, Any]:
    stands_in = {"stands_in_for": point.stands_in_for} if point.stands_in_for else {}
    in_ohms = {"resistance_ohm": None, "u_ohm": None}
    indicated = {} if point.indication_C is None else in_ohms | _fields(point, "indication_C", "error_C")
    return {**_fields(point, "kind", "U_W"), **stands_in, **indicated}


def _later_of_fit(fit: FitResult, step_C: float | None) -> dict[str, Any]:
    data = _fields(fit, "readout_coefficients", *["readout_departure_mK"] * bool(fit.readout_below))
    if fit.uncertainty:
        keys = ("t90_C", "resistance_ohm", "W", "sensitivity_ohm_per_K", "U_mK")
        data["table"] = [_fields(row, *keys) for row in annex_table(fit, step_C)]
    return data


def _findings(result: Result) -> dict[str, Any]:
    """Those that the job has."""
    found = {
        "currents_mA": list(result.currents_mA),
        "purity": list(map(asdict, result.purity)),
        "stages": [
            _fields(each, "stage", "point", "current_mA", "resistance_ohm", "change_mK", "limit_mK")
            | {"anneal": each.anneal and each.anneal.as_data()}
            for each in result.stages
        ],
        "self_heating": [
            _fields(each, "point", "t90_C", "working_mA", "second_mA", "heating_mK", "mK_per_mW")
            for each in result.self_heating
        ],
        "before_adjustment": [
            _point(each, each.budget) | _later_of_point(each)
            for each in result.before_adjustment
            if each.budget
        ],
        "drift": result.drift
        and {
            key: list(value) if isinstance(value, tuple) else value
            for key, value in asdict(result.drift).items()
        },
    }
    return {key: value for key, value in found.items() if value}


def result_json(result: Result) -> dict[str, Any]:
    """The keys that docs/commands.md lists. Edition 1 has only those that release 1.0.0 had.

    A pair with no uncertainty is no calibration point: it shows only among its fit's residuals.
    """
    data = _first_edition(result)
    if not Rule.EDITION_STATED.holds(result):
        return data
    for shown, point in zip(data["points"], (each for each in result.points if each.budget), strict=True):
        shown |= _later_of_point(point)
    for shown, fit in zip(data["fits"], result.fits, strict=True):
        shown |= _later_of_fit(fit, result.table_step_C)
    if conformity := result.conformity:
        data["conformity"] |= {
            "range_C": conformity.range_C and list(conformity.range_C),
            **_fields(conformity, "construction", "construction_assumed"),
        }
    if result.immersion:
        data["immersion"] |= _fields(result.immersion, "D_K", "room_C")
    return data | {"edition": result.edition} | _findings(result)


def _comparison(each: Comparison) -> dict[str, Any]:
    return asdict(each) | {"agrees": each.agrees, "validated": each.validated}


def monte_carlo_json(check: MonteCarlo) -> dict[str, Any]:
    """The Monte Carlo check of each budget and curve, in mK."""
    return {
        "trials": check.trials,
        "curve_trials": check.curve_trials,
        "seed": check.seed,
        "agrees": check.agrees,
        "validated": check.validated,
        "points": [{"point": name, **_comparison(each)} for name, each in check.points],
        "curves": [
            {"fit": curve.fit, "along": list(map(_comparison, curve.along))} for curve in check.curves
        ],
    }
