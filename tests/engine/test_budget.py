"""Expected values are worked by hand from JCGM 100, annex G."""

import math
import subprocess
import sys

import pytest
from pytest import approx
from scipy.special import stdtrit

from engine.budget import budget_of, coverage_factor
from engine.model import Model
from engine.quantity import Quantity
from engine.student import student_t
from engine.type_a import effective_count
from tests.support import ROOT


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


def test_students_t_and_every_coverage_factor_are_those_of_scipy():
    for dof in (*range(1, 700), 10**4, 10**6):
        expected = float(stdtrit(dof, (1 + 0.9545) / 2))
        assert student_t(dof, 0.9545) == approx(expected, rel=1e-9)
        assert coverage_factor(dof + 0.5) == round(expected, 2)


def test_a_budget_does_not_load_scipys_slow_parts_and_gtc_can_still_use_them():
    script = (
        "import sys, engine.budget; from GTC import reporting;"
        "print({'scipy.special', 'scipy.optimize'} & set(sys.modules), round(reporting.k_factor(10), 2))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert printed.split() == ["set()", "2.23"]  # JCGM 100, table G.2, at 95 %
