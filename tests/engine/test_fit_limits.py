"""The figures in the checks of fits, fixed points and indicators. They are worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.scale import reference_ratio, reference_slope_per_K
from tests.engine.made_up import (
    case,
    check_named,
    edited,
    failed,
    fixed_point_job,
    iec_ohm,
    pairs_job,
    rows_mK,
    true_W,
)

S_TPW, S_IN = 25 * 3.988528e-3, 25 * 3.801024e-3  # Ω/K for R(TPW) = 25 Ω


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


def indium(*rows, **keys):
    readings = [{"point": p, "current_mA": float(i), "resistance_ohm": R} for p, i, R in rows]
    return fixed_point_job("tpw-in", **keys).changed(readings=readings)


def test_the_figures_of_the_fixed_point_checks():
    def visit(point, ohm, s, heating_mK):
        return [(point, 1, ohm + s * heating_mK / 1e3), (point, 2, ohm + 4 * s * heating_mK / 1e3)]

    scattered = [("In", 1, 40.24 + S_IN * mK / 1e3) for mK in (1.5, 4.5)]
    job = indium(
        *visit("TPW", 25 + 0.6e-3 * S_TPW, S_TPW, 1),
        *visit("In", 40.24, S_IN, 3),
        *scattered,
        *visit("TPW", 25.0, S_TPW, 2),
    )
    result = compute(job)
    found = {check.name: check.message.values for check in result.checks}
    assert found["tpw_stability"]["change_mK"] == approx(0.6, rel=1e-4)
    assert (found["self_heating"]["low_mK"], found["self_heating"]["high_mK"]) == approx((1, 3), rel=1e-4)
    assert (found["scatter"]["size_mK"], found["scatter"]["limit_mK"]) == approx((3, 10), rel=1e-4)
    assert rows_mK(result.points[2])["thermometer_repeatability"] == approx(
        0.6 * S_TPW / S_IN / math.sqrt(3), rel=1e-4
    )
    assert failed(job.changed(limits={"self_heating_mK": 2.9})) == ["self_heating"]
    of_100_ohm = job.changed(readings=[r.changed(resistance_ohm=4 * r.resistance_ohm) for r in job.readings])
    assert values(of_100_ohm, "self_heating")["limit_mK"] == 40


def test_of_three_currents_the_farthest_from_the_working_one_serves():
    def visit(point, ohm):
        return [(point, 0.5, ohm + 9e-4), (point, 1, ohm + 1e-4), (point, 2, ohm + 4e-4)]

    job = indium(
        *visit("TPW", 25.0), *visit("In", 40.24), *visit("TPW", 25.0), conditions={"current_mA": 1.0}
    )
    assert [each.resistance_ohm for each in compute(job).points[2:]] == approx([40.24, 40.2401], abs=1e-9)


def test_a_stand_in_ends_the_range_and_widens_the_limit_of_consistency():
    coefficients = {"a": -1.5e-4, "b": -2e-5}
    pairs = [
        {"t90_C": t, "resistance_ohm": 25 * true_W("tpw-zn", coefficients, t + 273.15), "U_mK": 20.0}
        for t in (410.5, 415.0)
    ]
    result = compute(fixed_point_job(visits=["TPW", "Sn", "TPW"], bath_points=pairs))
    assert [each.stands_in_for for each in result.points[2:]] == ["", "Zn"]
    assert (result.fits[0].curve.low_C, result.fits[0].curve.high_C) == (0, 415)
    assert dict(result.fits[0].curve.coefficients) == approx(coefficients, rel=1e-6)
    assert check_named(result, "consistency").message.values["limit"] == approx(
        2e-4 + 1.5 * 20e-3 * 3.501e-3 / 1.553, rel=1e-3
    )


def shown(errors_C):
    job = case("indicator")
    errors = dict(zip(("50", "100", "150", "200", "250"), errors_C, strict=True))
    readings = [
        r.changed(indication_C=r.indication_C and float(r.point) + errors[r.point]) for r in job.readings
    ]
    return job.changed(readings=readings)


def test_the_limit_on_an_indicators_single_error():
    result = compute(shown([0, 0, -0.3, 0, 0]))
    found = check_named(result, "smooth_errors").message.values
    # The others' parabola has the weights (−1, 4, 4, −1)/6 of stability, resolution and hysteresis.
    expected_mK = math.sqrt(25 / 3 + 25 / 3 + 4) * math.sqrt(34) / 6
    assert (found["t_C"], found["size_mK"], found["limit_mK"]) == approx(
        (150, 300, 3 * (result.points[2].budget.U_mK + expected_mK)), rel=1e-3
    )
    assert failed(shown([0.3, -0.3, 0.1, 0.3, -0.3])) == []  # no curve is smooth enough to judge by


@pytest.mark.parametrize(("resolution_C", "limit_K"), [(0.01, 0.11), (0.1, 0.51)])
def test_the_limit_on_the_scatter_of_indications(resolution_C, limit_K):
    job = edited(
        edited(case("indicator"), "readings.6.indication_C", 100.09), "thermometer.resolution_C", resolution_C
    )
    assert values(job, "indication_scatter") == approx({"t_C": 100, "size_K": 0.1, "limit_K": limit_K})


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
