"""The figures in the checks of fits. They are worked by hand."""

import contextlib
import math

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.problems import Problem
from engine.scale import reference_ratio, reference_slope_per_K
from tests.engine.made_up import (
    check_named,
    edited,
    failed,
    fixed_point_job,
    iec_ohm,
    pairs_job,
    true_W,
)


def values(job, name):
    return check_named(compute(job), name).message.values


def with_ratios(ratios, U_mK=4.0):
    """Pairs that have these (W − 1)/(Wr − 1), by temperature."""
    pairs = [(t, 100 * (1 + S * (float(reference_ratio(t + 273.15)) - 1)), U_mK) for t, S in ratios.items()]
    return pairs_job([(0.01, 100, U_mK), *pairs], subranges=["tpw-zn"])


def ratio_u(t_C, S, u_K=2e-3):
    wr = float(reference_ratio(t_C + 273.15))
    return u_K * (float(reference_slope_per_K(t_C + 273.15)) + (1 + S * (wr - 1)) * 3.988528e-3) / abs(wr - 1)


@pytest.mark.parametrize(
    ("ratios", "allowance"),
    [
        ({231.928: 0.9995, 419.527: 0.9991}, 5e-4 * (2.5689173 - 1.89279768)),
        ({231.928: 0.981, 419.527: 0.9806}, 2e-3 * (2.5689173 - 1.89279768)),
        ({-189.3442: 0.981, -38.8344: 0.9806}, 2e-3 * (0.84414211 - 0.6 + 3 * (0.6 - 0.21585975))),
    ],
)
def test_the_limit_of_consistency(ratios, allowance):
    found = values(with_ratios(ratios), "consistency")
    assert (found["spread"], found["limit"]) == approx(
        (4e-4, 2e-4 + allowance + 3 * sum(ratio_u(*each) for each in ratios.items()))
    )


def test_the_worst_points_stand_for_consistency_and_for_the_purest_platinum():
    job = with_ratios({100: 1.0001, 200: 1.0001, 220: 1.0009, 400: 1.0002})
    assert values(job, "consistency")["points"] == ["200", "220"]
    found = values(job, "platinum_ratio")
    assert (found["point"], found["ratio"], found["limit"]) == (
        "220",
        approx(1.0009),
        approx(1.0005 + 3 * ratio_u(220, 1.0009)),
    )


def test_callendars_constants_and_their_limits():
    t = np.array([-150.0, -60, 0, 100, 200, 300])
    job = pairs_job([(each, iec_ohm(each), 30) for each in t], fit="polynomial", degree=4)
    solver = np.linalg.pinv(
        np.stack([t**0, t / 100, (t / 100) ** 2, (t - 100) * t**3 * (t < 0) / 1e8], axis=1)
    )
    ohm_u = math.hypot(15e-3, 20e-3) * np.array([iec_ohm(each + 0.5) - iec_ohm(each - 0.5) for each in t])
    constants = {
        "alpha": (3.85055e-3, (solver[1] + solver[2]) / 100, 3.7e-3, 3.94e-3),
        "B": (-5.775e-7, solver[2] / 1e4, -7e-7, -5e-7),
        "C": (-4.183e-12, solver[3] / 1e8, -7e-12, -2e-12),
    }
    for name, (value, row, low, high) in constants.items():
        found, u = values(job, f"platinum_{name}"), np.linalg.norm((row - value * solver[0]) * ohm_u) / 100
        assert found[name] == approx(value, rel=1e-6, abs=0)
        assert (low - found["low"], found["high"] - high) == approx((3 * u, 3 * u), rel=5e-3, abs=0)


@pytest.mark.parametrize("U_mK", [6, 30])
def test_a_residual_must_lie_within_U(U_mK):
    # A parabola through five even points leaves 18/35 of the middle one's error.
    job = pairs_job([(t, iec_ohm(t - 0.02 * (t == 100)), U_mK) for t in range(0, 201, 50)], fit="cvd")
    found = values(job, "residuals")
    assert (found["t_C"], found["size_mK"], found["limit_mK"]) == approx((100, 20 * 18 / 35, U_mK), rel=2e-3)


@pytest.mark.parametrize(("off_mK", "fails"), [(-12, ["check_point"]), (-9, []), (12, ["check_point"])])
def test_a_check_point_is_judged_on_either_side(off_mK, fails):
    T_K = 373.15 + off_mK / 1e3
    pair = {
        "t90_C": 100.0,
        "resistance_ohm": 25 * true_W("tpw-in", {"a": -1.5e-4}, T_K),
        "U_mK": 10.0,
        "use": "check",
    }
    job = fixed_point_job("tpw-in", bath_points=[pair])
    assert (values(job, "check_point")["size_mK"], failed(job)) == (approx(abs(off_mK), rel=1e-4), fails)


@pytest.mark.parametrize(("t_C", "in_lower_fit"), [(29.85, True), (29.9, False)])
def test_a_point_just_above_gallium_still_belongs_to_the_lower_fit(t_C, in_lower_fit):
    pairs = [(t, 25 * float(reference_ratio(t + 273.15))) for t in (-38, -20, 0.01, t_C, 200, 400)]
    lower = compute(pairs_job(pairs, subranges=["hg-ga", "tpw-zn"])).fits[0]
    assert (lower.curve.high_C == t_C) == in_lower_fit


def test_B_is_only_tested_for_its_sign_unless_every_pair_has_a_U():
    pairs = [(0, iec_ohm(0), 10), *((t, iec_ohm(t, B=-3e-7)) for t in (50, 100, 150))]
    assert [
        each.name for each in compute(pairs_job(pairs, fit="cvd")).checks if each.name.endswith("_B")
    ] == ["negative_B"]


def test_points_below_liquid_nitrogen_or_near_zero_are_left_out_and_a_doubtful_one_is_not_pure():
    job = with_ratios({-210: 0.975, -1.5: 0.9, 200: 0.981, 400: 0.981}).changed(subranges=["tpw-al"])
    assert values(job, "consistency")["points"] == ["200", "400"]
    doubtful = values(with_ratios({5: 1.0, 200: 0.981, 400: 0.9801}, U_mK=100), "consistency")
    assert doubtful["limit"] > 2e-3 * (2.5 - 1.774)
    one_pure = values(with_ratios({231.928: 0.9995, 419.527: 0.997}), "consistency")
    assert one_pure["limit"] < 2e-4 + 5e-4 * 0.68 + 3 * 2 * ratio_u(231.928, 1)


def test_a_pair_with_no_U_is_allowed_half_the_limit_on_residuals():
    job = with_ratios({100: 1.0, 200: 1.0})
    found = values(job.changed(readings=[each.changed(U_mK=None) for each in job.readings]), "consistency")
    assert found["limit"] == approx(
        2e-4 + 5e-4 * (1.773663 - 1.392773) + 3 * (ratio_u(100, 1, 5e-3) + ratio_u(200, 1, 5e-3))
    )


@pytest.mark.parametrize(("coldest_C", "fitted"), [(-15, True), (-14, False)])
def test_C_is_fitted_from_minus_fifteen_down(coldest_C, fitted):
    curve = (
        compute(pairs_job([(t, iec_ohm(t)) for t in (coldest_C, 0, 50, 100, 150)], fit="cvd")).fits[0].curve
    )
    assert bool(curve.coefficients["C"]) == fitted


@pytest.mark.parametrize(("t_C", "own_a4"), [(-9.6, True), (-9.4, False)])
def test_a_bath_set_to_minus_ten_counts_for_a4(t_C, own_a4):
    named = (
        compute(pairs_job([(t, iec_ohm(t)) for t in (t_C, 0.01, 100, 200)], subranges=["tpw-zn"]))
        .fits[0]
        .readout_coefficients
    )
    assert (named["a4"] != named["a8"]) == own_a4


@pytest.mark.parametrize(
    ("temperatures", "degree", "refused"),
    [
        ((0, 2.1), 1, False),
        ((0, 1.9), 1, True),
        ((0, 50, 51), 2, True),
        ((0, 390, 400), 2, False),
        ((0, 395, 400), 2, True),
    ],
)
def test_points_must_be_far_enough_apart(temperatures, degree, refused):
    # With the last two a gap g apart, an error is magnified about 200 K/g times at 200 °C.
    job = pairs_job([(t, iec_ohm(t)) for t in temperatures], fit="polynomial", degree=degree)
    with pytest.raises(Problem, match="too_close") if refused else contextlib.nullcontext():
        compute(job)


def test_weights_are_fractions_of_the_largest_and_need_every_U():
    job = pairs_job(
        [(t, iec_ohm(t), U) for t, U in ((0, 10), (10, 20), (20, 40))],
        fit="polynomial",
        degree=1,
        weighted=True,
    )
    assert [each.weight for each in compute(job).fits[0].residuals] == approx([1, 0.5, 0.25])
    with pytest.raises(Problem, match="weights_need_U"):
        compute(edited(job, "readings.1.U_mK", None))


def test_the_curve_of_pairs_takes_the_worse_of_shared_errors_and_the_points_beside_it():
    def middle_mK(*U_mK):
        job = pairs_job(
            [(t, 100 + 0.39 * t, U) for t, U in zip((0, 10, 20), U_mK, strict=True)],
            fit="polynomial",
            degree=1,
        )
        spread = compute(job).fits[0].uncertainty
        return np.interp(10, spread.t90_C, spread.U_mK)

    assert (middle_mK(30, 3, 30), middle_mK(3, 30, 3)) == approx((21, 30))


def test_the_largest_residual_is_added_whatever_its_sign():
    job = pairs_job(
        [(t, 100 + 0.39 * (t - 0.03 * (t == 10)), 2) for t in (0, 10, 20)], fit="polynomial", degree=1
    )
    assert compute(job).fits[0].uncertainty.max_u_mK == approx(math.hypot(1, 20))


def test_the_triple_points_uncertainty_reaches_the_curve_through_what_the_others_leave():
    pairs = [(0.01, 25, 200), *((t, 25 * float(reference_ratio(t + 273.15)), 0.002) for t in (50, 100))]
    spread = compute(pairs_job(pairs, subranges=["tpw-in"])).fits[0].uncertainty
    # At 100 °C the line through W − 1 = 0.1979 and 0.3928 has weights that add up to 1.199.
    assert spread.u_mK[-1] == approx(100 * 0.199 * 3.98853 / 3.8682, rel=5e-3)


def test_the_residual_that_counts_is_the_largest_against_its_own_limit():
    pairs = [(t, iec_ohm(t + 0.02 * (t == 100)), 4 if t == 50 else 30) for t in range(0, 201, 50)]
    assert values(pairs_job(pairs, fit="cvd"), "residuals")["t_C"] == 50


def test_a_curve_that_turns_back_is_refused():
    pairs = [(0, 100.0), (2.1, 101.3), (4.2, 101.4)]
    with pytest.raises(Problem, match="not_rising"):
        compute(pairs_job(pairs, fit="polynomial"))
