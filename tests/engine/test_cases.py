"""The jobs that an assessor would fault under edition 1, each with a sound twin.

Expected values are the truth from which a case was made, or are worked by hand.
"""

import math

import numpy as np
import pytest
from pytest import approx

from drivers.jobfile import load_job
from engine.compute import compute
from engine.curves import Its90Curve
from engine.montecarlo import monte_carlo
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
from tests.support import DATA

ROOT3 = math.sqrt(3)
SPRT = {"a": -1.2e-4, "b": -1e-5}  # the fixed-point cases' thermometer, at zero current


def with_values(job, thermometer, value):
    """With one thermometer's resistances replaced by a function of each reading."""
    return job.changed(
        readings=[
            r.changed(resistance_ohm=value(r)) if r.thermometer == thermometer else r for r in job.readings
        ]
    )


def as_iec(job):
    return with_values(
        job,
        "unit",
        lambda r: iec_ohm({"ice": 0.0, "TPW": 0.01}.get(r.point) or float(r.point.replace("ice", "0"))),
    )


def scaled(job, thermometer, factor):
    return with_values(job, thermometer, lambda r: r.resistance_ohm * factor)


def with_cold_coefficients(job):
    below = {"subrange_below": "ar-tpw", "coefficients_below": SPRT}
    return job.changed(references=[each.changed(**below) for each in job.references])


def described(job):
    return job.changed(cells=dict.fromkeys(job.cells, case("one-tpw").cells["TPW"]))


FAULTS = {
    "reference-shifted-in-ice": ("reference_shift", lambda job: scaled(job, "P1", 25.498983 / 25.508982)),
    "reference-shifted-in-tpw": ("reference_shift", lambda job: scaled(job, "P1", 25.5 / 25.55)),
    "reference-extrapolated": ("reference_subrange", with_cold_coefficients),
    "unit-unstable": (
        "unit_stability",
        lambda job: edited(
            edited(job, "readings.0.resistance_ohm", 100.011), "readings.-1.resistance_ohm", 100.029
        ),
    ),
    "tpw-readings-disagree": (
        "tpw_agreement",
        lambda job: edited(job, "readings.0.resistance_ohm", 100.0039),
    ),
    "positive-b": ("platinum_B", as_iec),
    "u-above-tolerance": ("tolerance", lambda job: edited(job, "bath.uniformity_mK.half_width", 80.0)),
    "bare-cells": ("cell_described", described),
    "one-tpw": ("one_tpw", lambda job: job.changed(readings=(*job.readings[-6:], *job.readings))),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_fails_its_check_and_its_sound_twin_fails_none(name):
    check, mended = FAULTS[name]
    assert check in failed(case(name))
    assert failed(case(name).under_edition(1)) == []
    assert failed(mended(case(name))) == []


@pytest.mark.parametrize(
    "name", sorted({each.parent.name for each in DATA.glob("cases/*/job.toml")} - set(FAULTS))
)
def test_every_other_case_is_sound(name):
    assert failed(case(name)) == []


def curve_error_mK(fit, subrange, coefficients, rtpw_ohm=25.5):
    t_C = np.linspace(fit.curve.low_C, fit.curve.high_C, 12)
    R = [rtpw_ohm * true_W(subrange, coefficients, t + 273.15) for t in t_C]
    return 1e3 * np.abs(fit.curve.temperature_C(R) - t_C).max()


def test_the_curve_is_never_better_known_than_the_points():
    result = compute(case("curve-below-points"))
    baths, table = result.points[:5], result_json(result)["fits"][0]["table"]
    least_mK = np.interp(
        [row["t90_C"] for row in table], [p.t90_C for p in baths], [p.budget.U_mK for p in baths]
    )
    assert len(table) >= 10
    assert all(row["U_mK"] >= least - 1e-9 >= 25 for row, least in zip(table, least_mK, strict=True))


def test_each_baths_uniformity_is_an_error_of_its_own():
    job = case("ice-not-judged").changed(readings=case("ice-not-judged").readings[1:-1], conformity=None)
    bath = {"uniformity_mK": {"u": 500.0}}
    one = job.changed(bath=bath)
    two = job.changed(bath=bath, other_baths=[bath | {"id": "SALT", "range_C": [190.0, 300.0]}])
    # A parabola through five even points gives the first these weights: (31, 9, −3, −5, 3)/35.
    expected_mK = [500, 500 * math.hypot(37 / 35, 2 / 35)]
    assert [compute(each).fits[0].uncertainty.u_mK[0] for each in (one, two)] == approx(expected_mK, rel=3e-3)
    assert monte_carlo(two, 20_000).curves[0].along[0].u_mK == approx(expected_mK[1], rel=0.02)


def test_the_reading_in_ice_is_a_result_and_is_judged():
    result = compute(case("ice-not-judged"))
    ice, judged = result.points[-1], result.conformity.points[-1]
    assert (ice.point, ice.t90_C, ice.resistance_ohm) == ("ice", 0, 100.07)
    # The ice's 2 mK, 2 mK of hysteresis, and 2e-6 of the reading.
    assert ice.budget.u_mK == approx(math.hypot(2, 2, 2e-3 / 3.9083e-3), rel=2e-3)
    assert (judged.error_C, judged.verdict, result.conformity.verdict) == (
        approx(0.07 / 0.39083, abs=1e-4),
        "fail",
        "fail",
    )
    assert compute(as_iec(case("ice-not-judged"))).conformity.verdict == "pass"


def test_conformity_judges_the_worse_visit_to_ice():
    job = scaled(case("ice-not-judged"), "unit", 100.055 / 100.07)
    result = compute(edited(job, "readings.0.resistance_ohm", 100.060))
    assert result.points[-1].resistance_ohm == approx(100.0575)  # 0.147 °C, which would pass
    assert (result.conformity.points[-1].error_C, result.conformity.verdict) == (
        approx(0.1535, abs=1e-4),
        "fail",
    )


def test_the_point_at_the_triple_point_has_the_cells_uncertainty():
    job = case("curve-below-points")
    # Depth, impurities, isotopes, offset, plateau, immersion and realisation; and the uncorrected 0.146 mK.
    parts = [
        0.73 * math.hypot(0.005, 0.03),
        0.2 / 9.684 / ROOT3,
        0.035,
        0.05,
        0.05 / ROOT3,
        0.05 / ROOT3,
        0.03,
    ]
    assert rows_mK(compute(job).points[-1])["tpw_cell"] == approx(math.hypot(*parts, 0.146))
    assert check_named(compute(job.changed(cells={})), "water_cell_not_described").caution
    assert failed(job.changed(cells={})) == []


@pytest.mark.parametrize(("dropped", "low_C"), [((), 0), (("50",), 100)])
def test_the_ice_point_joins_a_fit_only_from_nearby(dropped, low_C):
    job = case("ice-not-judged")
    curve = compute(job.changed(readings=[r for r in job.readings if r.point not in dropped])).fits[0].curve
    assert curve.low_C == approx(low_C, abs=1e-3)


def test_the_ice_points_few_degrees_of_freedom_widen_only_its_own_U():
    result = compute(edited(case("ice-not-judged"), "ice_bath.temperature_mK", {"u": 2.0, "dof": 1.0}))
    assert result.points[-1].budget.k > 2.5 > 2.2 > result.fits[0].uncertainty.k


def test_a_readout_gets_a4_and_b4():
    fit = compute(case("readout-below-zero")).fits[0]
    named = fit.readout_coefficients
    below = Its90Curve.over_subrange("ar-tpw", fit.curve.rtpw_ohm, {"a": named["a4"], "b": named["b4"]})
    assert list(named) == ["a4", "b4", "a8", "b8"]
    assert below.temperature_C([68.32545, 84.270652]) == approx([-80, -40], abs=1e-4)
    R = fit.curve.resistance_ohm(t_C := np.linspace(-80, 0, 400))
    assert fit.readout_departure_mK == approx(1e3 * np.abs(below.temperature_C(R) - t_C).max(), abs=0.01)


def test_with_fewer_cold_points_a_readout_gets_a4_alone():
    def named(*cold_C):
        pairs = [(t, iec_ohm(t), 10) for t in (*cold_C, 0.01, 50, 100, 200)]
        return compute(pairs_job(pairs, subranges=["tpw-zn"])).fits[0].readout_coefficients

    W = iec_ohm(-38.8344) / iec_ohm(0.01)
    assert (named(-38.8344, -5)["a4"], named(-38.8344, -5)["b4"]) == (
        approx((W - 0.84414211) / (W - 1), abs=1e-7),
        0,
    )
    assert (named(-5)["a4"], named(-5)["b4"], "a4" in named()) == (named(-5)["a8"], 0, False)


def test_the_immersion_error_is_a_row_that_scales_with_the_distance_from_the_room():
    result = compute(case("immersion-not-in-u"))
    assert point_at(result, "250").budget.u_mK == approx(9.2, abs=0.05)
    assert rows_mK(point_at(result, "50"))["immersion"] == approx(7.9 * 27 / 227 / ROOT3, rel=5e-3)


@pytest.mark.parametrize(("t0_C", "fails"), [(0.0, []), (40.0, ["immersion_temperature"])])
def test_an_immersion_test_in_ice_shows_an_error_and_one_near_the_room_fails(t0_C, fails):
    steps = [
        {"depth_mm": x, "t_C": t0_C - (t0_C - 23) * math.exp(-x / 20)} for x in (80.0, 100.0, 140.0, 200.0)
    ]
    job = case("curve-below-points").changed(immersion_test=steps)
    fit = compute(job).immersion
    assert (fit.D_K, fit.error_mK) == approx((t0_C - 23, abs(t0_C - 23) * 1e3 * math.exp(-10)), rel=1e-5)
    assert failed(job) == fails


def test_an_immersion_test_that_shows_only_noise_gives_no_large_error():
    steps = [
        {"depth_mm": 100.0 + 25 * i, "t_C": 250 + 1e-3 * mK} for i, mK in enumerate((-1, -0.6, 0, 0.4, 1))
    ]
    assert compute(case("curve-below-points").changed(immersion_test=steps)).immersion.error_mK < 4


def test_the_limit_on_a_references_shift_is_three_standard_uncertainties():
    values = check_named(compute(case("reference-shifted-in-ice")), "reference_shift").message.values
    assert values["size_mK"] == approx(0.01 / 25.5 / 3.9880e-6, abs=0.05)
    assert values["limit_mK"] == approx(3 * math.hypot(5, 3 / ROOT3, 2, 2e-3 / 3.988e-3), abs=0.01)
    uncertified = edited(case("reference-shifted-in-tpw"), "references.0.rtpw_ohm", None)
    assert check_named(compute(uncertified), "reference_not_compared").caution


def test_a_stated_range_does_not_widen_a_references_subranges():
    job = edited(case("reference-extrapolated"), "references.0.range_C", [-190.0, 420.0])
    assert failed(job) == ["reference_subrange"] * 2


def test_a_references_readings_in_ice_must_agree_too():
    job = FAULTS["reference-shifted-in-ice"][1](case("reference-shifted-in-ice"))
    again = job.readings[0].changed(resistance_ohm=job.readings[0].resistance_ohm + 0.0012)
    assert failed(job.changed(readings=(again, *job.readings))) == ["reference_agreement"]


def test_a_reading_as_found_enters_nothing():
    job = case("tpw-as-found")
    found, without = (result_json(compute(each)) for each in (job, job.changed(readings=job.readings[1:])))
    stages = found.pop("stages")
    assert found == without
    assert [each["change_mK"] for each in stages] == [None, approx(-20 / 0.39885, rel=1e-3)]


@pytest.mark.parametrize(
    ("B", "U_mK", "fails"),
    [(-4e-7, 10, True), (-8e-7, 10, True), (-4e-7, 200, False), (-1e-8, None, False), (1e-8, None, True)],
)
def test_B_is_judged_with_its_uncertainty(B, U_mK, fails):
    pairs = [(t, iec_ohm(t, B=B), U_mK)[: 3 if U_mK else 2] for t in (0, 50, 100)]
    [check] = [each for each in compute(pairs_job(pairs, fit="cvd")).checks if each.name.endswith("_B")]
    assert check.passed != fails
    if U_mK:
        # B = (R1 − 2 R2 + R3)/(2 h² R0), and each R has u = U/2 × 0.39 Ω/K.
        assert check.message.values["high"] + 5e-7 == approx(
            3 * math.sqrt(6) * U_mK / 2e3 * 0.385 / 5e5, rel=0.02
        )


def test_a_curve_with_no_positive_resistance_at_zero_is_refused():
    pairs = [(400, iec_ohm(400)), (405, iec_ohm(405) + 0.03), (410, iec_ohm(410))]
    with pytest.raises(Problem, match="no_resistance_at_zero"):
        compute(pairs_job(pairs, fit="cvd"))


@pytest.mark.parametrize("B", [-5.6e-7, -5.775e-7, -6e-7])
def test_sound_industrial_thermometers_are_consistent(B):
    pairs = [(t, iec_ohm(t, B=B), 5) for t in (-196, -80, 0.01, 30, 232, 420, 660)]
    assert check_named(compute(pairs_job(pairs, subranges=["tpw-al"])), "consistency").passed


def test_a_wrong_point_of_an_industrial_thermometer_is_not():
    pairs = [(0.01, iec_ohm(0.01), 10), (231.928, iec_ohm(231.128), 10), (419.527, iec_ohm(419.527), 10)]
    assert failed(pairs_job(pairs, subranges=["tpw-zn"])) == ["consistency"]


@pytest.mark.parametrize(
    ("construction", "verdicts"),
    [(None, ["pass"] * 4 + [None, "pass"]), ("film", [None, "pass", "pass", None, None, "pass"])],
)
def test_a_class_holds_only_in_its_range(construction, verdicts):
    job = case("class-beyond-range")
    found = compute(job.changed(thermometer=job.thermometer.changed(construction=construction))).conformity
    assert [each.verdict for each in found.points] == verdicts
    assert (found.verdict, found.construction_assumed) == ("pass", construction is None)
    assert found.points[1].upper_C == approx(0.185)


def test_with_no_point_in_the_range_of_its_class_a_check_fails():
    job = pairs_job(
        [(t, iec_ohm(t), 10) for t in (253, 300, 350, 400)], fit="cvd", conformity={"specification": "AA"}
    )
    assert (failed(job), compute(job).conformity.verdict) == (["class_range"], None)
    assert (
        failed(edited(edited(job, "readings.0.t90_C", 251.5), "readings.0.resistance_ohm", iec_ohm(251.5)))
        == []
    )


@pytest.mark.parametrize(
    ("limits", "fails"),
    [
        ({"lower_C": -0.01, "upper_C": 0.05}, ["tolerance"]),
        ({"lower_C": -0.012, "upper_C": 0.05}, []),
        ({"upper_C": 0.03}, ["tolerance"]),
    ],
)
def test_U_must_be_smaller_than_half_the_width_of_the_customers_limits(limits, fails):
    assert (
        failed(pairs_job([(t, iec_ohm(t), 30) for t in (0, 50, 100, 200)], fit="cvd", conformity=limits))
        == fails
    )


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


def field(job, readings):
    return load_job(DATA / "field" / job, DATA / "field" / readings).job


def test_an_exact_fit_with_a_wrong_point_fails():
    job = field("zn.toml", "exact-fit-wrong-point.csv")
    assert failed(job) == ["consistency"]
    assert failed(edited(job, "readings.1.resistance_ohm", 188.9624 + 0.8 * 0.3712)) == []


def test_mercury_to_gallium_keeps_gallium_beside_an_upper_subrange():
    lower, upper = compute(field("hg-ga-and-zn.toml", "hg-ga-with-upper-subrange.csv")).fits
    expected = {"a5": -1.550009e-4, "b5": -3.942861e-5, "a8": -1.599369e-4, "b8": -1.204763e-5}
    assert lower.readout_coefficients | upper.readout_coefficients == approx(expected, rel=5e-7)


def test_with_too_few_points_above_gallium_the_upper_fit_shares_those_below_it():
    pairs = [(t, 25 * true_W("tpw-zn", SPRT, t + 273.15)) for t in (-38, -20, 0.01, 25, 200)]
    fits = compute(pairs_job(pairs, subranges=["hg-ga", "tpw-zn"])).fits
    assert [[each.t90_C for each in fit.residuals] for fit in fits] == [[-38, -20, 25], [25, 200]]


def test_pairs_get_the_triple_point_from_ice():
    curve = compute(field("zn.toml", "ice-point-no-tpw.csv")).fits[0].curve
    assert (curve.rtpw_ohm, curve.low_C) == (approx(100.00420, abs=5e-6), 0)
    # The file's resistances have five decimals, which is worth 1e-7 in a and b.
    assert dict(curve.coefficients) == approx({"a": -3e-4, "b": -2e-5}, abs=1e-7)
    industrial = pairs_job([(t, iec_ohm(t)) for t in (0, 100, 200, 300)], subranges=["tpw-zn"])
    assert compute(industrial).fits[0].curve.rtpw_ohm == approx(iec_ohm(0.01), abs=5e-6)


@pytest.mark.parametrize(
    ("name", "U_ohm", "U_mK"),
    [("uncertainty-in-ohms.csv", 5, 0), ("uncertainty-in-kelvin-and-ohms.csv", 8, 5)],
)
def test_a_pairs_U_may_be_in_ohms(name, U_ohm, U_mK):
    points = compute(field("cvd.toml", name).changed(weighted=True)).points
    expected = [
        math.hypot(U_ohm / (100.031 * (3.9102e-3 - 2 * 5.83e-7 * t)), U_mK) for t in range(0, 101, 25)
    ]
    assert [each.budget.U_mK for each in points] == approx(expected, abs=5e-3)


@pytest.mark.parametrize(("ice_K", "fails"), [(0.0, []), (0.15, ["far_zero"])])
def test_an_ice_point_that_joins_no_fit_must_still_agree_with_the_baths(ice_K, fails):
    job = with_values(
        as_iec(case("ice-not-judged")), "unit", lambda r: r.resistance_ohm + (r.point == "ice") * ice_K * 0.39
    )
    job = job.changed(
        readings=[r for r in job.readings if r.point != "50"], limits={"least_points": 4}, conformity=None
    )
    assert failed(job) == fails


@pytest.mark.parametrize(
    ("keys", "wrong_C", "by_K", "check"),
    [({"fit": "polynomial"}, 232, -1.5, "platinum_B"), ({"fit": "cvd"}, -196, -1.9, "platinum_C")],
)
def test_an_exact_curve_must_have_the_constants_of_platinum(keys, wrong_C, by_K, check):
    def job(error_K):
        temperatures = dict.fromkeys((0.01, 232, 300, wrong_C))
        return pairs_job(
            [(t, iec_ohm(t, C=-5.5e-12) + 0.4 * error_K * (t == wrong_C), 10) for t in temperatures], **keys
        )

    assert (failed(job(0)), failed(job(by_K))) == ([], [check])


@pytest.mark.parametrize(("A", "fails"), [(3.985e-3, []), (4.01e-3, ["platinum_alpha"])])
def test_no_platinum_has_a_larger_slope_than_the_purest(A, fails):
    assert failed(pairs_job([(t, iec_ohm(t, A=A), 10) for t in (0, 50, 100, 150)], fit="cvd")) == fails


@pytest.mark.parametrize(("a", "fails"), [(4e-4, []), (6e-4, ["platinum_ratio"])])
def test_a_single_fixed_point_is_tested_against_the_purest_platinum(a, fails):
    job = fixed_point_job("tpw-in", {"a": a}, budget_rows=[{"name": "All", "uncertainty_mK": {"u": 0.5}}])
    assert (failed(job), check_named(compute(job), "single_point").caution) == (fails, True)


@pytest.mark.parametrize(
    ("stability_mK", "limit_mK", "fails"),
    [(40.0, 10.0, []), (5.0, 10.0, ["residuals"]), (40.0, 9.0, ["residuals"])],
)
def test_a_residual_that_the_baths_stability_explains_passes(stability_mK, limit_mK, fails):
    job = with_values(
        case("curve-below-points"), "unit", lambda r: r.resistance_ohm + (r.point == "150") * 0.025 * 0.385
    )
    assert (
        failed(
            edited(job, "bath.stability_mK.half_width", stability_mK).changed(
                limits={"residual_mK": limit_mK}
            )
        )
        == fails
    )


def test_a_stated_current_that_one_visit_lacks_is_not_the_working_one():
    job = case("half-power")
    result = compute(job.changed(readings=[r for r in job.readings if (r.point, r.current_mA) != ("Sn", 1)]))
    assert [fit.current_mA for fit in result.fits] == [0.7071]


@pytest.mark.parametrize(
    ("temperatures", "fails"), [((0, 232, 420), ["platinum_B"]), ((0, 100, 232, 420), [])]
)
def test_a_curve_with_no_spare_point_must_have_a_usual_B(temperatures, fails):
    assert failed(pairs_job([(t, iec_ohm(t, B=-5.2e-7), 10) for t in temperatures], fit="cvd")) == fails
