"""Made-up immersion profiles, against the hydrostatic coefficients of ITS-90 table 2."""

import pytest

from engine.cells.immersion import judge_profile
from engine.cells.studies import Height, Profile
from engine.problems import Problem


def judged(readings, point="In", **keys):
    heights = [Height(height_cm=float(cm), reading=float(reading)) for cm, reading in readings]
    return judge_profile(Profile(heights=heights, **keys), point, 429.7485)


@pytest.mark.parametrize(("point", "hydrostatic_mK"), [("In", -0.099), ("TPW", 0.0219), ("CO2", 0.0)])
def test_a_curved_profile_is_judged_by_its_line_at_three_centimetres(point, hydrostatic_mK):
    """From the mean at the bottom it reads ±0.1, 0 and −1.1 mK. The line is 0.1 − 0.25 h."""
    found = judged([(0, 7.1), (2, 7.0), (4, 5.9), (0, 6.9)], point)
    assert found.mK == pytest.approx([0.1, 0.0, -1.1, -0.1])
    assert (found.intercept_mK, found.slope_mK_per_cm) == pytest.approx((0.1, -0.25))
    assert found.departure_mK == pytest.approx(-0.65 - hydrostatic_mK)


def test_a_reading_at_five_centimetres_is_fitted_and_a_higher_one_is_only_shown():
    found = judged([(0, 0), (1, -1), (5, -5), (6, -3000)])
    assert (found.slope_mK_per_cm, found.mK[-1]) == pytest.approx((-1, -3000))


def test_three_heights_up_to_three_centimetres_are_enough():
    assert judged([(0, 0), (1, 1), (3, 3)]).fitted_mK(3) == pytest.approx(3)


@pytest.mark.parametrize("mK", [-1100, 1100])
def test_a_change_of_over_a_kelvin_is_refused_as_mistyped(mK):
    with pytest.raises(Problem, match="profile_too_steep"):
        judged([(0, 0), (2, mK), (4, 0)])


def test_readings_in_ohms_need_the_resistance_at_the_triple_point():
    with pytest.raises(Problem, match="bad_rtpw"):
        judged([(0, 40.9), (2, 40.9), (4, 40.9)], unit="ohm")
