import numpy as np
import pytest
from pytest import approx

from engine.montecarlo import Comparison, CurveComparison, MonteCarlo, _nth_lowest, monte_carlo
from engine.problems import Refusal
from tests.engine.made_up import fixed_point_job, iec_ohm, pairs_job
from tests.support import EXAMPLES_WITH_BUDGET, example_job


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_it_agrees_with_the_gum_on_every_example(name):
    fractions = []
    check = monte_carlo(example_job(name), 100_000, progress=fractions.append)
    assert check.agrees
    assert check.points
    assert all(len(curve.along) >= 9 for curve in check.curves)
    assert (fractions[0], fractions[-1]) == (0, 1)


def test_the_stricter_verdict_is_negative_for_th005_and_positive_for_normal_rows():
    assert not monte_carlo(example_job("th005-comparison"), 50_000).validated
    assert all(each.validated for _name, each in monte_carlo(example_job("inm-in-sn"), 200_000).points)


def test_one_dominant_rectangular_row_disagrees():
    job = fixed_point_job("tpw-in", cells={"In": {"plateau_mK": {"half_width": 10.0}}})
    indium = dict(monte_carlo(job, 100_000).points)["In"]
    assert indium.half_width_mK == approx(0.9545 * 10, rel=5e-3)
    assert not indium.agrees


def test_it_is_seeded():
    job = example_job("inm-in-sn")
    assert monte_carlo(job, 10_000) == monte_carlo(job, 10_000) != monte_carlo(job, 10_000, seed=1)


@pytest.mark.parametrize(
    "keys", [{"fit": "cvd"}, {"fit": "polynomial", "degree": 4, "weighted": True}, {"subranges": ["tpw-al"]}]
)
def test_refitting_agrees_with_each_kind_of_fit(keys):
    pairs = [(t, iec_ohm(t), 10 + abs(t) / 5) for t in (-80, -40, 0.01, 100, 200, 350, 400)]
    assert monte_carlo(pairs_job(pairs, **keys), 40_000).agrees


def test_there_is_nothing_to_check_with_no_budget():
    with pytest.raises(Refusal):
        monte_carlo(example_job("inm-least-squares"))


@pytest.mark.parametrize("order", ["drawn", "rising", "falling", "sample lowest"])
def test_an_intervals_end_is_that_of_the_sorted_trials(order):
    values = np.random.default_rng(1).standard_t(3, 20_000)
    rising = np.sort(values)
    orders = {"rising": rising, "falling": rising[::-1], "sample lowest": rising.reshape(100, -1).T.ravel()}
    values = orders.get(order, values)
    assert [_nth_lowest(values, n) for n in (0, 455)] == [rising[0], rising[455]]


def interval(low_mK, high_mK):
    return Comparison(t90_C=0, gum_u_mK=0.5, U_mK=1.0, u_mK=0.5, low_mK=low_mK, high_mK=high_mK)


def test_half_widths_agree_within_five_per_cent_either_way():
    assert [interval(-size, size).agrees for size in (0.94, 0.96, 1.04, 1.06)] == [False, True, True, False]


@pytest.mark.parametrize("ends", [(-1.006, 1), (-0.994, 1), (-1, 1.006), (-1, 0.994)])
def test_the_stricter_verdict_holds_each_end_to_half_the_second_digit_of_u(ends):
    """JCGM 101, 7.9.2: for u = 0.50 mK the tolerance is 0.005 mK."""
    assert interval(-1.004, 0.996).validated and not interval(*ends).validated


def test_one_interval_that_disagrees_decides_and_is_named():
    good, wide, narrow = interval(-1, 1), interval(-1.06, 1.06), interval(-0.9, 0.9)
    curve = CurveComparison(fit=0, along=(good, narrow, wide))
    check = MonteCarlo(trials=1, curve_trials=1, seed=0, points=(("In", good),), curves=(curve,))
    assert curve.worst is narrow and not check.agrees and not check.validated


def test_a_laboratorys_own_row_does_not_part_it_from_the_curve_between_fixed_points():
    job = fixed_point_job("ar-tpw", budget_rows=[{"name": "Stem", "uncertainty_mK": {"u": 5.0}}])
    assert monte_carlo(job, 20_000).agrees
