"""The rules of edition 2 for fits and for pairs.

Expected values are the truth from which a case was made, or are worked by hand.
"""

import math

import numpy as np
import pytest
from pytest import approx

from drivers.jobfile import load_job
from engine.compute import compute
from engine.curves import Its90Curve
from engine.problems import Problem
from tests.engine.made_up import (
    case,
    check_named,
    edited,
    failed,
    iec_ohm,
    pairs_job,
    true_W,
)
from tests.support import DATA

SPRT = {"a": -1.2e-4, "b": -1e-5}  # the fixed-point cases' thermometer, at zero current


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


@pytest.mark.parametrize(
    ("temperatures", "fails"), [((0, 232, 420), ["platinum_B"]), ((0, 100, 232, 420), [])]
)
def test_a_curve_with_no_spare_point_must_have_a_usual_B(temperatures, fails):
    assert failed(pairs_job([(t, iec_ohm(t, B=-5.2e-7), 10) for t in temperatures], fit="cvd")) == fails
