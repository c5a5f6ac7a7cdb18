"""A quick part of the simulated laboratory. docs/validation.md has the full figures."""

import ast
from functools import cache
from pathlib import Path

import pytest

from tests.simulation import platinum
from tests.simulation.study import METHODS, coverage, covered, detection

# These come from TH-005 with its own limits, and docs/validation.md gives their false alarms.
CHECKS_OF_TH005 = {"residuals", "uniformity"}
# The readings cannot always show these. docs/validation.md says when.
NOT_ALWAYS_SHOWN = {
    "fixed-points": {
        "other resistor of the same value",
        "missed plateau",
        "moist thermometer",
        "swapped channels",
    },
    "comparison": {
        "another reference's coefficients",
        "moist thermometer",
        "other resistor of the same value",
    },
    "least-squares": {"missed plateau", "swapped channels", "mistyped reading", "mistyped temperature"},
    "indicator": {"another reference's coefficients", "unit not settled"},
}


@cache
def sound(method):
    return coverage(method, range(60))


def test_the_simulation_does_not_use_the_engine():
    for path in Path(__file__).parent.glob("*.py"):
        imports = [
            node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.ImportFrom)
        ]
        assert path.name == "study.py" or not any(node.module.startswith("engine") for node in imports)


@pytest.mark.parametrize(("point", "wr"), [("Ar", 0.21585975), ("Hg", 0.84414211), ("Zn", 2.56891730)])
def test_its_reference_function_gives_its90_table_1(point, wr):
    assert platinum.reference_ratio(platinum.POINTS_C[point]) == pytest.approx(wr, abs=5e-9)


@pytest.mark.parametrize("method", METHODS)
def test_u_covers_the_truth_and_is_not_inflated(method):
    found = sound(method)
    # A job's trials share their errors, so 60 jobs give the coverage to about 2 %.
    assert covered(found.points) >= 0.92 and covered(found.rows or found.points) >= 0.92
    assert covered([(2.5 * error, U) for error, U in found.points]) < 0.9


@pytest.mark.parametrize("method", METHODS)
def test_sound_jobs_are_computed_and_raise_no_alarm(method):
    assert {name: count for name, count in sound(method).alarms.items() if name not in CHECKS_OF_TH005} == {}


@pytest.mark.parametrize(
    ("method", "option"), [(name, each) for name in METHODS for each in METHODS[name].options]
)
def test_u_covers_the_truth_with_each_optional_part(method, option):
    """Each option's error dominates, so a part that is left out of the result or of U covers about half."""
    found = coverage(method, range(8), option=option)
    assert len(found.points) >= 16 and covered(found.points + found.rows) >= 0.8


FAULTS = [(name, each) for name in METHODS for each in METHODS[name].faults]


@pytest.mark.parametrize(
    ("method", "fault"), [each for each in FAULTS if each[1] not in NOT_ALWAYS_SHOWN[each[0]]]
)
def test_a_fault_that_moves_a_result_is_noticed(method, fault):
    assert detection(method, fault, range(4)).missed == {}


@pytest.mark.parametrize(
    ("method", "fault", "seed"),
    [
        ("comparison", "poor ice bath", 8),
        ("comparison", "poor ice bath", 27),
        ("comparison", "strained reference", 1),
        ("least-squares", "missed plateau", 19),
        ("least-squares", "missed plateau", 46),
        ("indicator", "unit not settled", 22),
    ],
)
def test_a_fault_that_no_residual_shows_fails_a_check(method, fault, seed):
    assert detection(method, fault, [seed]).noticed.total() == 1
