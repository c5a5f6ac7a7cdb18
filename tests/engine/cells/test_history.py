"""The control chart of a cell's realisations, on made-up values."""

import datetime

import pytest

from engine.cells import history
from engine.cells.studies import Realisation, Study


def day(number):
    return datetime.date(2025, 1, 1) + datetime.timedelta(days=number)


def chart_of(*values):
    return history.Chart(tuple(map(day, range(len(values)))), values)


def studies(*realisations):
    return [Study(n, day(n), each) for n, each in enumerate(realisations)]


def freeze(**keys):
    return Realisation(transition="freeze", change_mK=0.3, **keys)


def verdicts(*values):
    return [(good, words.code.removeprefix("cells.")) for good, words in history.verdicts(chart_of(*values))]


def test_a_value_below_the_lower_limit_is_named_by_its_date():
    # The mean is −1 and the mean moving range 10/9, so the lower limit is −3.96.
    good, words = history.verdicts(chart_of(*[0.0] * 9, -10.0))[0]
    assert (good, words.code, words.values) == (False, "cells.out_of_control", {"dates": ["2025-01-10"]})


def test_equal_values_are_in_control_and_get_no_other_test():
    assert verdicts(0.4, 0.4, 0.4) == [(True, "in_control")]
    assert chart_of(2.0, 2.0, 2.0).lag_correlation == 0


def test_three_values_are_the_fewest_that_are_tested_for_normality():
    assert verdicts(1.0, 2.0) == [(True, "in_control")]
    assert verdicts(1.0, 2.0, 4.0) == [(True, "in_control"), (True, "normal"), (True, "independent")]


@pytest.mark.parametrize(
    ("middle", "W", "p", "normal"), [(0.04, 0.77995, 0.06748, True), (0.02, 0.76499, 0.03341, False)]
)
def test_normality_is_judged_at_five_percent(middle, W, p, normal):
    """For 0, x and 1, W = 3/(4 (1 − x + x²)) and p = (6/π)(asin √W − π/3) (Shapiro and Wilk, 1965)."""
    good, words = history.verdicts(chart_of(0.0, middle, 1.0))[1]
    assert (good, words.code) == (normal, "cells.normal" if normal else "cells.not_normal")
    assert words.values == pytest.approx({"W": W, "p": p}, abs=1e-5)


@pytest.mark.parametrize(("count", "r", "independent"), [(4, -3 / 4, True), (6, -5 / 6, False)])
def test_values_that_alternate_are_correlated_once_they_are_enough(count, r, independent):
    """The limit is 1.96/√n: 0.98 for four values, and 0.80 for six."""
    good, words = history.verdicts(chart_of(*[1.0, 3.0] * (count // 2)))[2]
    assert (good, words.code) == (independent, "cells.independent" if independent else "cells.correlated")
    assert words.values["r"] == pytest.approx(r)


@pytest.mark.parametrize(("point", "kept"), [("In", [0, 1]), ("Ga", [2]), ("Hg", [2])])
def test_a_triple_point_counts_the_kind_of_its_latest_realisation(point, kept):
    realised = studies(freeze(), freeze(), freeze().changed(transition="melt"))
    assert [study.id for study in history.comparable(realised, point)] == kept


def test_W_is_charted_in_millikelvin_from_its_first_value():
    realised = studies(freeze(W=1.6096), freeze(), freeze(W=1.6096 - 7.602e-6))
    chart = history.chart(realised, "W", 429.7485)
    assert chart.dates == (day(0), day(2))
    assert chart.values == pytest.approx((0, -2), abs=1e-3)  # dWr/dT is 3.801e-3/K at indium
    assert history.chart(realised[:2], "W", 429.7485) is None


@pytest.mark.parametrize(("last", "due"), [("2025-06-30", "2025-12-30"), ("2023-08-30", "2024-02-29")])
def test_the_next_check_in_december_and_in_a_leap_year(last, due):
    assert str(history.next_check(datetime.date.fromisoformat(last))) == due
