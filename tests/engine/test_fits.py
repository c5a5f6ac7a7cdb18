import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine.alternatives import alternatives
from engine.compute import compute
from engine.conformity import decide
from engine.problems import Problem
from tests.engine.made_up import TYPICAL, check_named, edited, iec_ohm, pairs_job, true_W
from tests.support import example_job

BATH_C = [-80, -40, 0, 50, 100, 200, 300]


def test_inm_note():
    result = compute(example_job("inm-least-squares"))
    curve = result.fits[0].curve
    assert list(curve.coefficients.values()) == approx([-5.35971e-4, 2.03668e-5], abs=5e-10)
    R = curve.resistance_ohm(np.linspace(0.01, 419.527, 50))
    printed = curve.with_coefficients({"a": -5.3581671e-4, "b": 2.0307049e-5})
    assert np.abs(printed.temperature_C(R) - curve.temperature_C(R)).max() < 0.035e-3
    assert not result.has_budget


@given(
    st.floats(99.9, 100.1), st.floats(3.905e-3, 3.98e-3), st.floats(-6e-7, -5.6e-7), st.floats(-5e-12, -3e-12)
)
def test_callendar_van_dusen_is_recovered(R0, A, B, C):
    curve = compute(pairs_job([(t, iec_ohm(t, R0, A, B, C)) for t in BATH_C], fit="cvd")).fits[0].curve
    assert list(curve.coefficients.values()) == approx([R0, A, B, C], rel=1e-7, abs=0)


def test_alpha_delta_beta_of_iec_60751():
    curve = compute(pairs_job([(t, iec_ohm(t)) for t in BATH_C], fit="cvd")).fits[0].curve
    assert list(curve.alpha_delta_beta.values()) == approx([3.85055e-3, 1.49979, 0.10863], rel=5e-5)


def test_C_is_fitted_only_for_a_point_well_below_zero():
    curve = compute(pairs_job([(t, iec_ohm(t)) for t in (-2, 50, 100, 200)], fit="cvd")).fits[0].curve
    assert curve.coefficients["C"] == 0


@pytest.mark.parametrize("weighted", [False, True])
def test_a_polynomial_agrees_with_numpy(weighted):
    t, U = np.array(BATH_C, dtype=float), np.array([20, 10, 2, 5, 5, 10, 30.0])
    R = np.array([iec_ohm(each) for each in t]) + 1e-3 * np.array([1, -2, 0, 1, -1, 2, -1])
    fit = compute(pairs_job(zip(t, R, U, strict=True), fit="polynomial", degree=3, weighted=weighted)).fits[0]
    expected = np.polyfit(t, R, 3)
    for _ in range(3):
        slope = np.polyval(np.polyder(expected), t)
        expected = np.polyfit(t, R, 3, w=1 / (U * slope) if weighted else None)
    assert fit.curve.resistance_ohm(t) == approx(np.polyval(expected, t), abs=1e-6)
    assert [each.residual_mK for each in fit.residuals] == approx(
        1e3 * (R - np.polyval(expected, t)) / slope, abs=0.01
    )


@pytest.mark.parametrize("subranges", [("ar-tpw", "tpw-zn"), ("hg-ga", "tpw-ag")])
def test_split_at_zero_each_subrange_takes_its_side(subranges):
    def pair(t):
        subrange = subranges[t > 0]
        return t, 100 * true_W(subrange, TYPICAL[subrange], t + 273.15)

    points = [pair(t) for t in (-38, -25, -10, 100, 250, 420, 660, 800, 950)]
    fits = compute(pairs_job([(0.01, 100.5), *points, (0.01, 100)], subranges=list(subranges))).fits
    for fit, subrange in zip(fits, subranges, strict=True):
        assert dict(fit.curve.coefficients) == approx(TYPICAL[subrange], rel=1e-5)
    assert [(fit.curve.low_C, fit.curve.high_C) for fit in fits] == [(-38, 0.01), (0.01, 950)]


def test_a_curve_is_never_surer_than_its_pairs():
    fit = compute(pairs_job([(t, iec_ohm(t), 20) for t in range(0, 300, 10)], fit="cvd")).fits[0]
    assert fit.uncertainty.U_mK == approx([20] * len(fit.uncertainty.U_mK))


def test_a_fit_with_no_spare_point_is_remarked():
    assert check_named(
        compute(pairs_job([(t, iec_ohm(t)) for t in (0, 100, 200)], fit="cvd")), "no_spare_point"
    ).caution


@pytest.mark.parametrize(
    ("temperatures", "keys", "code"),
    [
        ((0, 100), {"fit": "cvd"}, "fit.too_few_points"),
        ((0.01, 100), {"subranges": ["tpw-zn"]}, "fit.too_few_points"),
        ((100, 100.01, 100.02, 100.03), {"fit": "cvd"}, "fit.too_close"),
        ((0, 400, 403), {"fit": "cvd"}, "fit.too_close"),
        ((0.01, 100, 100.1, 100.2), {"subranges": ["tpw-zn"]}, "fit.too_close"),
        ((50, 100, 150), {"subranges": ["tpw-zn"]}, "fit.needs_tpw"),
        ((0, 100, 200), {"fit": "cvd", "weighted": True}, "fit.weights_need_U"),
    ],
)
def test_a_fit_that_cannot_be_trusted_is_refused(temperatures, keys, code):
    with pytest.raises(Problem) as raised:
        compute(pairs_job([(t, iec_ohm(t)) for t in temperatures], **keys))
    assert raised.value.code == code


def test_the_fits_stand_side_by_side():
    job = example_job("th005-comparison").changed(degree=5)
    found = alternatives(job)
    assert [(each.changes["fit"], each.chosen) for each in found[:2]] == [("its90", True), ("cvd", False)]
    assert found[0].max_residual_mK == approx(3.878, abs=5e-4)
    assert found[-1].problem.code == "fit.too_few_points"
    assert compute(job.changed(**found[1].changes)).fits[0].kind == "cvd"


@pytest.mark.parametrize(
    ("error", "simple", "guarded", "four_way"),
    [
        (0.25, "pass", "pass", "pass"),
        (-0.27, "pass", "fail", "conditional-pass"),
        (0.30, "pass", "fail", "conditional-pass"),
        (0.35, "fail", "fail", "conditional-fail"),
        (-0.36, "fail", "fail", "fail"),
    ],
)
def test_the_decision_rules_of_ilac_g8(error, simple, guarded, four_way):
    verdicts = [decide(rule, error, 0.05, -0.3, 0.3) for rule in ("simple", "guarded", "four-way")]
    assert verdicts == [simple, guarded, four_way]


@pytest.mark.parametrize(
    ("conformity", "limits", "verdict"),
    [
        ({"specification": "AA"}, (None, None), "fail"),
        ({"specification": "A", "rule": "four-way"}, (-0.31, 0.31), "conditional-pass"),
        ({"specification": "B", "rule": "guarded"}, (-0.7, 0.7), "pass"),
        ({"specification": "C"}, (-1.4, 1.4), "pass"),
        ({"specification": "customer", "lower_C": -0.1, "rule": "guarded"}, (-0.1, None), "pass"),
    ],
)
def test_a_sensor_that_reads_high(conformity, limits, verdict):
    job = pairs_job([(t, iec_ohm(t + 0.14, 1000), 30) for t in BATH_C], fit="cvd", conformity=conformity)
    found = compute(job).conformity
    assert (found.nominal_ohm, found.verdict) == (1000, verdict)
    coldest = found.points[0]
    assert (coldest.error_C, coldest.U_C, coldest.lower_C, coldest.upper_C) == approx((0.14, 0.03, *limits))


def test_conformity_does_not_guess_an_unusual_nominal_value():
    job = pairs_job([(t, iec_ohm(t, 46), 30) for t in BATH_C], fit="cvd", conformity={})
    with pytest.raises(Problem, match="needs_nominal"):
        compute(job)
    assert compute(edited(job, "thermometer.nominal_ohm", 46.0)).conformity.verdict == "pass"
