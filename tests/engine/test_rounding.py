import math
from decimal import Decimal

import numpy as np
import pytest

from engine.budget import coverage_factor
from engine.curves import Its90Curve
from engine.problems import Refusal
from engine.rounding import printed_coefficients, printed_rtpw_ohm, round_like, round_uncertainty
from tests.engine.made_up import TYPICAL


@pytest.mark.parametrize(
    ("value", "U", "printed"),
    [
        (100.01234, 0.0996, "100.01 ± 0.10"),
        (693.1, 11.8, "693 ± 12"),
        (-0.001, 0.145, "0.00 ± 0.15"),
        (1234.0, 99.6, "1230 ± 100"),
    ],
)
def test_a_value_is_rounded_to_the_place_of_its_uncertainty(value, U, printed):
    rounded = round_uncertainty(U)
    assert f"{round_like(value, rounded):f} ± {rounded:f}" == printed


@pytest.mark.parametrize(
    ("U", "cmc", "printed"), [(0.8, 1.04, "1.1"), (1.04, 1.04, "1.1"), (2.94, 3.0, "3.0"), (4.45, 3.0, "4.5")]
)
def test_U_is_never_below_the_cmc(U, cmc, printed):
    assert str(round_uncertainty(U, cmc)) == printed


def test_no_uncertainty_cannot_be_issued():
    with pytest.raises(Refusal):
        round_uncertainty(0.0, cmc=1.0)


@pytest.mark.parametrize(
    ("dof", "k"), [(1, 13.97), (2, 4.53), (10, 2.28), (10.9, 2.28), (20, 2.13), (50, 2.05), (math.inf, 2.0)]
)
def test_coverage_factor_gives_gum_table_g2(dof, k):
    assert coverage_factor(dof) == k


@pytest.mark.parametrize("subrange", TYPICAL)
def test_printed_coefficients_give_back_the_curve(subrange):
    coefficients = {name: value * 1.0123456789123 for name, value in TYPICAL[subrange].items()}
    curve = Its90Curve.over_subrange(subrange, 25.123456789123, coefficients)
    printed = {name: float(value) for name, value in printed_coefficients(curve).items()}
    retyped = Its90Curve.over_subrange(subrange, float(printed_rtpw_ohm(curve)), printed)
    t_C = np.linspace(curve.low_C, curve.high_C, 301)
    assert np.abs(retyped.temperature_C(curve.resistance_ohm(t_C)) - t_C).max() < 1e-5


def test_a_value_may_need_more_digits_than_decimal_keeps_by_default():
    assert f"{round_like(25.5, Decimal('1.0E-30')):f}" == "25.5" + "0" * 30
