"""The comparison of an old certificate with the current edition, from its attachments alone."""

from dataclasses import replace

import pytest

from engine.compute import compute
from reports.documents import read_attachments
from reports.edition_changes import edition_changes
from tests.support import DATA


@pytest.fixture(scope="module")
def attached():
    return read_attachments((DATA / "pages/conformity-by-1.0.0.pdf").read_bytes())


def test_a_coefficient_changes_by_the_distance_between_the_curves(attached):
    old, new = (compute(attached.job.under_edition(each)).fits[0].curve for each in (1, 2))
    ends_C = [old.low_C + (old.high_C - old.low_C) * step / 200 for step in range(201)]
    apart_mK = max(1e3 * abs(float(old.temperature_C(new.resistance_ohm(t))) - t) for t in ends_C)
    U_mK = next(float(value) for key, value in attached.figures.items() if key.startswith("fit/max_U_mK"))
    coefficients = tuple(f"fit/{name}/" for name in old.coefficients)
    sizes = {each.size for each in edition_changes(attached).figures if each.key.startswith(coefficients)}
    assert list(sizes) == [pytest.approx(apart_mK / U_mK, rel=0.01)]  # the two grids differ


def test_a_damaged_result_is_reported(attached):
    changes = edition_changes(replace(attached, result={"fits": [{}]}))
    assert changes.problem.code == "verify.not_readable"
