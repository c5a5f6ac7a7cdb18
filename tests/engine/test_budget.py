"""Expected values are worked by hand from JCGM 100, annex G."""

import math

import pytest
from pytest import approx

from engine.budget import budget_of
from engine.model import Model
from engine.quantity import Quantity
from engine.type_a import effective_count


def test_correlated_rows_add_and_keep_the_fewer_degrees_of_freedom():
    rows = {"first": Quantity(u=1.0, dof=4.0), "second": Quantity(u=2.0, dof=40.0), "other": Quantity(u=4.0)}
    model = Model(
        lambda inputs: sum(inputs.take(source, "estimate", each, "mK") for source, each in rows.items()),
        tuple((source, "") for source in rows),
        correlated=("first", "second"),
    )
    budget = budget_of(model)
    assert (budget.u_mK, budget.correlation_mK2, budget.dof) == approx((5, 4, 5**4 / (3**4 / 4)))
    assert budget.k == 2.09  # table G.2, for 30 degrees of freedom


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([0.0] * 14 + [1.0] * 15, 29),  # too few to tell
        ([0.0, 1.0] * 20, 40),  # r is negative
        ([0.0, 0.0, 1.0, 1.0] * 10, 40),  # r = 1/40, below 2/√n
        (([0.0] * 4 + [1.0] * 4) * 5, 40 * (1 - 21 / 40) / (1 + 21 / 40)),
        ([math.sqrt(2) * i for i in range(40)], 2),  # a steady drift
        ([1.0] * 40, 40),
    ],
)
def test_the_effective_number_of_readings(values, expected):
    assert effective_count(values) == approx(expected)
