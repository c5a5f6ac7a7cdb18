"""The rules of edition 2 at the fixed points.

Expected values are the truth from which a case was made, or are worked by hand.
"""

import math

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.problems import Problem
from reports.result_json import result_json
from tests.engine.made_up import (
    TYPICAL,
    case,
    check_named,
    edited,
    failed,
    fixed_point_job,
    iec_ohm,
    pairs_job,
    point_at,
    rows_mK,
    true_W,
)

ROOT3 = math.sqrt(3)
SPRT = {"a": -1.2e-4, "b": -1e-5}  # the fixed-point cases' thermometer, at zero current


def curve_error_mK(fit, subrange, coefficients, rtpw_ohm=25.5):
    t_C = np.linspace(fit.curve.low_C, fit.curve.high_C, 12)
    R = [rtpw_ohm * true_W(subrange, coefficients, t + 273.15) for t in t_C]
    return 1e3 * np.abs(fit.curve.temperature_C(R) - t_C).max()


def test_the_resistor_cancels_from_W_and_not_from_R():
    job = case("resistor-cancels")
    zinc, counted = (result_json(compute(each))["points"][2] for each in (job, job.changed(options={})))
    assert zinc["u_ohm"] == counted["u_ohm"] > 65.5 * 2.5e-6
    assert zinc["u_mK"] < 0.5 < counted["u_mK"]
    assert zinc["U_W"] == approx(zinc["U_mK"] * 3.495367e-6, rel=1e-4)


@pytest.mark.parametrize(
    ("cell", "fails"),
    [
        ({"depth_m": 0.2}, ["cell_described"]),
        ({"offset_mK": {"u": 0.3}}, ["cell_depth"]),
        ({"depth_m": 0.2, "impurity_fraction": 1e-7}, []),
        ({"stated_mK": {"hydrostatic": 0.1, "impurities": 0.3}}, []),
        ({"depth_m": 0.2, "temperature_K": 692.676, "offset_mK": {"u": 0.3}}, []),
        ({"depth_m": 0.2, "temperature_K": 692.676, "offset_mK": -1.0}, ["cell_corrected_once"]),
        ({"depth_m": 0.2, "temperature_K": 419.526, "offset_mK": 0.0}, ["cell_temperature"]),
    ],
)
def test_what_a_cell_must_say_of_itself(cell, fails):
    assert failed(edited(case("half-power"), "cells.Zn", cell)) == fails


def test_repeat_visits_add_a_row_that_their_check_leaves_out():
    result = compute(case("repeats-disagree"))
    zinc, values = point_at(result, "Zn"), check_named(result, "repeat").message.values
    assert (zinc.budget.u_mK, zinc.budget.rows[-1].u_mK, zinc.budget.rows[-1].dof) == approx(
        (0.98, 1.36 / 2, 1), abs=5e-3
    )
    assert (values["size_mK"], values["limit_mK"]) == approx((1.36, 2 * 0.71), abs=0.01)


@pytest.mark.parametrize(("stated_mA", "working_mA"), [(1.0, 1.0), (None, 0.7071), (2.0, 0.7071)])
def test_the_working_current_is_the_stated_one_if_it_was_measured(stated_mA, working_mA):
    job = case("half-power")
    result = compute(job.changed(conditions=job.conditions.changed(current_mA=stated_mA)))
    assert ([fit.current_mA for fit in result.fits], result.currents_mA) == ([0, working_mA], (0.7071, 1))
    assert curve_error_mK(result.fits[0], "tpw-zn", SPRT) < 0.01
    assert any(each.name == "working_current" for each in result.checks) == (working_mA != 1)


def test_filtered_readings_count_as_fewer():
    job = case("filtered-readings")
    values = np.array([r.resistance_ohm for r in job.readings if (r.point, r.current_mA) == ("Zn", 1)])
    deviations = values - values.mean()
    r = deviations[1:] @ deviations[:-1] / (deviations @ deviations)
    count = 120 * (1 - r) / (1 + r)
    [mean] = [each for each in point_at(compute(job), "Zn").budget.rows[2].inputs if each.name == "mean_low"]
    assert (mean.u, mean.dof) == approx((values.std(ddof=1) / math.sqrt(count), count - 1))
    assert count < 120 / 4


def test_a_cells_stated_temperature_is_the_one_that_is_fitted():
    result = compute(case("cell-temperature"))
    zinc = point_at(result, "Zn")
    assert curve_error_mK(result.fits[0], "tpw-zn", SPRT) < 0.1
    assert (zinc.t90_C, zinc.realised, rows_mK(zinc)["cell_certificate"] >= 0.4) == (419.427, True, True)


def test_at_the_triple_point_a_stated_temperature_acts_as_an_offset():
    cells = [{"temperature_K": {"value": 273.1595, "u": 1e-4}}, {"offset_mK": {"value": -0.5, "u": 0.1}}]
    stated, offset = (compute(edited(fixed_point_job(), "cells.TPW", each)).points[0] for each in cells)
    assert (stated.t90_C, stated.resistance_ohm) == (0.01, approx(25 * (1 + 0.5 * 3.98853e-6), abs=1e-9))
    assert rows_mK(stated) == approx(rows_mK(offset))


@pytest.mark.parametrize(("subrange", "point", "T_K"), [("tpw-ag", "Al", 934.2), ("tpw-ga", "Ga", 302.7)])
def test_the_defined_temperature_still_serves_where_the_scale_names_it(subrange, point, T_K):
    job = edited(fixed_point_job(subrange), f"cells.{point}.temperature_K", T_K)
    R = 25 * true_W(subrange, TYPICAL[subrange], T_K)
    result = compute(
        job.changed(readings=[r.changed(resistance_ohm=R) if r.point == point else r for r in job.readings])
    )
    assert dict(result.fits[0].curve.coefficients) == approx(TYPICAL[subrange], rel=1e-6)
    assert approx(true_W(subrange, TYPICAL[subrange], 302.9146), abs=2e-7) == result.purity[0].W


def test_liquid_nitrogen_stands_in_for_argon():
    result = compute(case("liquid-nitrogen"))
    bath, heating_mK = (
        result.points[-1],
        next(each.self_heating_mK for each in result.visits if each.point == "Hg"),
    )
    assert curve_error_mK(result.fits[0], "ar-tpw", SPRT) < 2
    assert (bath.stands_in_for, result.fits[0].curve.low_C) == ("Ar", -195.8)
    assert rows_mK(bath) == approx({"pair": 2.5, "self_heating": heating_mK / ROOT3})
    assert failed(edited(case("liquid-nitrogen"), "bath_points.0.t90_C", -196.0)) == ["consistency"]


@pytest.mark.parametrize(
    ("subrange", "missing", "T_K", "use"),
    [
        ("ar-tpw", "Ar", 73.5, "fit"),
        ("ar-tpw", "Ar", 77.35, "check"),
        ("o2-tpw", "O2", 60.0, "fit"),
        ("tpw-ga", "TPW", 274.0, "fit"),
    ],
)
def test_what_a_bath_point_cannot_stand_in_for(subrange, missing, T_K, use):
    pair = {
        "t90_C": T_K - 273.15,
        "resistance_ohm": 25 * true_W(subrange, TYPICAL[subrange], T_K),
        "U_mK": 5.0,
        "use": use,
    }
    job = fixed_point_job(subrange, bath_points=[pair])
    with pytest.raises(Problem, match="missing_point"):
        compute(job.changed(readings=[r for r in job.readings if r.point != missing]))


def test_a_bath_point_takes_the_cmc_and_the_scope_of_a_comparison():
    job = case("bath-point-cmc")
    assert [each["U_mK"] for each in result_json(compute(job))["points"]][-2:] == [2, 20]
    assert compute(job.changed(cmc=job.cmc[:1])).points[-1].cmc_mK is None
    scope = compute(edited(job, "bath_points.0.use", "fit")).fits[0].uncertainty.scope
    assert [scope.curve_mK(t) for t in (100, 231.928, 300, 419.527)] == [2, 2, 20, 2]
    pairs = pairs_job([(t, iec_ohm(t), 5) for t in (0.01, 100, 231.928, 300)], fit="cvd", cmc=job.cmc)
    assert [each.cmc_mK for each in compute(pairs).points] == [None, 20, None, 20]


@pytest.mark.parametrize(("a", "fails"), [(4e-4, []), (6e-4, ["platinum_ratio"])])
def test_a_single_fixed_point_is_tested_against_the_purest_platinum(a, fails):
    job = fixed_point_job("tpw-in", {"a": a}, budget_rows=[{"name": "All", "uncertainty_mK": {"u": 0.5}}])
    assert (failed(job), check_named(compute(job), "single_point").caution) == (fails, True)


def test_a_stated_current_that_one_visit_lacks_is_not_the_working_one():
    job = case("half-power")
    result = compute(job.changed(readings=[r for r in job.readings if (r.point, r.current_mA) != ("Sn", 1)]))
    assert [fit.current_mA for fit in result.fits] == [0.7071]
