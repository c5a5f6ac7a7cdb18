"""Limits, nominal values and the check of U against the tolerance."""

import pytest

from engine.compute import compute
from engine.conformity import conformity_checks, limits_C
from engine.job import Conformity, Job
from engine.problems import Problem
from engine.result import ConformityPoint, ConformityResult
from tests.engine.made_up import case, check_named, edited, iec_ohm, pairs_job
from tests.support import example_job


def judged(temperatures_C=(0, 50, 100, 150), R0=100.0, U_mK=(10,), rule="simple", **keys):
    pairs = [(t, iec_ohm(t, R0), *U_mK) for t in temperatures_C]
    conformity = {"specification": "B", "rule": rule}
    return compute(pairs_job(pairs, fit="cvd", conformity=conformity, **keys)).conformity


def refusal(**arguments):
    with pytest.raises(Problem) as raised:
        judged(**arguments)
    return raised.value.code


@pytest.mark.parametrize("t_C", [-100, 100])
def test_a_customers_limits_widen_away_from_zero(t_C):
    wanted = Conformity.parse({"lower_C": -0.1, "upper_C": 0.2, "per_degree": 0.003})
    assert limits_C(wanted, t_C) == pytest.approx((-0.4, 0.5))


def test_the_iec_curve_serves_two_kelvin_beyond_its_range_and_no_further():
    assert judged((-201, -100, 0, 400, 851)).verdict == "pass"
    assert refusal(temperatures_C=(-203, -100, 0, 400)) == "job.outside_iec"
    assert refusal(temperatures_C=(0, 200, 400, 853)) == "job.outside_iec"


def test_a_nominal_value_is_guessed_within_one_per_cent_and_taken_as_stated_within_ten():
    assert judged(R0=100.9).nominal_ohm == 100 and refusal(R0=101.5) == "job.needs_nominal"
    stated = {"nominal_ohm": 100.0}
    assert judged(R0=109, thermometer=stated).verdict == "fail"
    assert refusal(R0=115, thermometer=stated) == "job.needs_nominal"


def test_the_nominal_value_comes_from_the_point_nearest_to_zero():
    """Pure platinum lies several per cent from the IEC curve at −190 °C."""
    pairs = [(-190, 21.2, 10), (-100, 59.5, 10), (0, 100.0, 10), (100, 139.27, 10), (200, 177.36, 10)]
    job = pairs_job(pairs, fit="cvd", conformity={"specification": "B"})
    assert compute(job).conformity.nominal_ohm == 100


@pytest.mark.parametrize("U_mK", [(), (0,)])
def test_only_simple_acceptance_can_do_without_u(U_mK):
    assert judged(U_mK=U_mK).verdict == "pass"
    assert refusal(U_mK=U_mK, rule="guarded") == "job.rule_needs_U"


def test_a_reading_at_the_triple_point_is_judged_at_a_hundredth_of_a_degree():
    """TH-005's first reading is 0.999978 × 100.0004 Ω, and IEC 60751 has 0.39083 Ω/K there."""
    job = edited(example_job("th005-comparison"), "conformity", {"specification": "B"})
    expected_C = (0.999978 * 100.0004 - 100) / 0.39083 - 0.01
    assert compute(job).conformity.points[-1].error_C == pytest.approx(expected_C, abs=1e-5)


def test_a_thermometer_is_judged_at_its_working_current():
    job = example_job("sprt-ar-to-zn").changed(conformity={"lower_C": -9.0, "upper_C": 9.0})
    result = compute(edited(job, "thermometer.nominal_ohm", 25.0))
    [water] = [each for each in result.points if each.point == "TPW" and each.current_mA == 1]
    [found] = [each for each in result.conformity.points if each.t90_C == water.t90_C]
    # Self-heating is 1.2 mK, which this tolerance tells apart.
    assert iec_ohm(0.01 + found.error_C, 25.0) == pytest.approx(water.resistance_ohm, abs=2e-5)


def test_the_tolerance_check_takes_the_point_whose_u_is_the_largest_share():
    def point(t90_C, U_C, lower_C, upper_C):
        return ConformityPoint(
            t90_C=t90_C, error_C=0, U_C=U_C, lower_C=lower_C, upper_C=upper_C, verdict="pass"
        )

    points = (point(0, 0.5, -2, 2), point(50, 0.11, -0.1, None), point(100, 0.01, -1, 1))
    [check] = conformity_checks(Job(), ConformityResult(nominal_ohm=100, points=points, verdict="pass"))
    assert not check.passed and check.message.values == {"t_C": 50, "size_C": 0.11, "limit_C": 0.1}


def test_a_statement_with_no_point_in_the_range_of_its_class_names_that_range():
    pairs = [(t, iec_ohm(t), 10) for t in (300, 350, 400, 450)]
    result = compute(pairs_job(pairs, fit="cvd", conformity={"specification": "AA"}))
    assert check_named(result, "class_range").message.values == {"low_C": -50, "high_C": 250}
    assert compute(case("class-beyond-range")).conformity.verdict == "pass"
