import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import scale
from engine.compute import compute
from engine.curves import Its90Curve, iec_60751
from engine.subranges import SUBRANGES, measuring_order
from tests.engine.made_up import T90_K, TYPICAL, fixed_point_job, true_W

ITS90_TABLE_1 = {
    "e-H2": 0.00119007, "Ne": 0.00844974, "O2": 0.09171804, "Ar": 0.21585975, "Hg": 0.84414211,
    "TPW": 1.0, "Ga": 1.11813889, "In": 1.60980185, "Sn": 1.89279768, "Zn": 2.56891730,
    "Al": 3.37600860, "Ag": 4.28642053,
}  # fmt: skip


@pytest.mark.parametrize("point", ITS90_TABLE_1)
def test_reference_function_gives_its90_table_1(point):
    assert scale.reference_ratio(T90_K[point]) == approx(ITS90_TABLE_1[point], abs=5e-9)


def test_inverse_is_exact_over_the_range_and_across_the_seam():
    T_K = np.concatenate([np.linspace(13.8033, 1234.93, 50_001), 273.16 + np.linspace(-0.02, 0.02, 4001)])
    assert np.abs(scale.temperature_K(scale.reference_ratio(T_K)) - T_K).max() < 1e-7
    wr = 1 + np.linspace(-3e-8, 3e-8, 61)
    assert (np.diff(scale.temperature_K(wr)) > 0).all()


def test_slope_is_the_reference_functions_own():
    T_K = np.array([14.0, 50.0, 200.0, 300.0, 1200.0])
    difference = (scale.reference_ratio(T_K + 1e-3) - scale.reference_ratio(T_K - 1e-3)) / 2e-3
    assert scale.reference_slope_per_K(T_K) == approx(difference, rel=1e-7)


def test_there_is_no_answer_outside_the_platinum_range():
    assert np.isnan(scale.reference_ratio([5.0, 1400.0, np.nan])).all()
    assert np.isnan(scale.temperature_K([-1.0, 0.0, 9.0])).all()


@pytest.mark.parametrize("subrange", SUBRANGES)
@given(factors=st.lists(st.floats(0.3, 1.7), min_size=7, max_size=7), rtpw_ohm=st.floats(0.25, 100))
def test_known_coefficients_are_recovered(subrange, factors, rtpw_ohm):
    # The powers of ln W nearly cancel in a real thermometer, so they vary together.
    known = {
        name: value * (factors[6] if name[-1].isdigit() else factor)
        for (name, value), factor in zip(TYPICAL[subrange].items(), factors, strict=False)
    }
    curve = compute(fixed_point_job(subrange, known, rtpw_ohm=rtpw_ohm)).fits[0].curve
    assert dict(curve.coefficients) == approx(known, rel=1e-4)
    t_C = np.linspace(curve.low_C, curve.high_C, 23)
    R = np.array([rtpw_ohm * true_W(subrange, known, t + 273.15) for t in t_C])
    assert np.abs(curve.temperature_C(R) - t_C).max() < 1e-6
    back = curve.resistance_ohm(curve.temperature_C(R))
    assert np.abs((back - R) / curve.sensitivity_ohm_per_K(t_C)).max() < 1e-6


def test_the_two_sets_of_a_certificate_are_not_interchangeable():
    right = Its90Curve.over_subrange("tpw-zn", 1.0, {"a": -8.4457421e-5, "b": -8.4233341e-6})
    swapped = right.with_coefficients({"a": -4.5216385e-5, "b": 6.3287577e-6})
    assert right.temperature_C(2.56876407) == approx(419.527, abs=1e-4)
    assert swapped.temperature_C(2.56876407) == approx(419.527 - 0.028, abs=5e-4)


@pytest.mark.parametrize(
    ("nominal", "ohm", "t_C", "within"),
    [
        (100, 216.64, 312.91, 5e-3),
        (100, 78.31887, -55, 2e-5),
        (100, 60.25584, -100, 2e-5),
        (1000, 803.06282, -50, 2e-6),
    ],
)
def test_iec_60751(nominal, ohm, t_C, within):
    assert iec_60751(nominal).temperature_C(ohm) == approx(t_C, abs=within)


def test_iec_60751_has_no_jump_across_R0():
    t_C = iec_60751(1000).temperature_C([999.9999, 1000.0, 1000.0001])
    assert t_C == approx([-1e-4 / 3.9083, 0, 1e-4 / 3.9083], abs=1e-10)


def test_the_hottest_point_is_measured_first_and_water_follows_each():
    assert measuring_order(("tpw-in", "tpw-sn")) == ["TPW", "Sn", "TPW", "In", "TPW"]


def test_the_triple_point_has_one_slope_whether_given_in_kelvin_or_celsius():
    # A central difference of equation 10a at 273.16 K; that of equation 9a is 3.9885280e-3.
    assert scale.reference_slope_per_K([273.16, 0.01 + 273.15]) == approx([3.9885285e-3] * 2, abs=5e-11)
