import numpy as np
import pytest
from pytest import approx

from engine.montecarlo import _nth_lowest, monte_carlo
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
