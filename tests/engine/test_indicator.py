"""Expected values are the made-up case's own errors, or worked by hand."""

import json
import math

import pytest
from pytest import approx

from engine.compute import compute
from engine.montecarlo import monte_carlo
from engine.problems import Problem
from engine.runs import split_run
from engine.unused import unused_keys
from reports.result_json import result_json
from tests.engine.made_up import case, check_named, edited, failed, iec_ohm, rows_mK
from tests.support import DATA

ERRORS_C = json.loads((DATA / "cases" / "indicator" / "errors_C.json").read_text())


@pytest.fixture
def job():
    return case("indicator")


def shown_higher(readings, by_K, **changes):
    return [r.changed(indication_C=r.indication_C and r.indication_C + by_K, **changes) for r in readings]


def test_the_errors_and_their_budget(job):
    result = compute(job)
    data = json.loads(json.dumps(result_json(result), allow_nan=False))
    assert {each["point"]: each["error_C"] for each in data["points"]} == approx(ERRORS_C, abs=5e-5)
    assert rows_mK(result.points[0])["unit_resolution"] == approx(10 / math.sqrt(12))
    # Two references of 5 mK and ±3 mK, the bath's ±20 mK and ±5 mK, 2 mK of hysteresis, 0.6 mK of reading.
    expected_mK = math.sqrt(2 * (2.5**2 + 1.5**2 / 3) + (400 + 25) / 3 + 4 + 100 / 12 + 0.61**2)
    assert result.points[0].budget.u_mK == approx(expected_mK, abs=5e-3)
    assert (data["fits"], failed(job), unused_keys(job)) == ([], [], [])
    assert dict(monte_carlo(job, 20_000).points)["50"].u_mK == approx(expected_mK, rel=0.02)


def test_the_scatter_of_the_indications_is_a_row_and_a_slip_fails(job):
    point = compute(edited(job, "readings.1.indication_C", 50.02)).points[0]
    row = next(row for row in point.budget.rows if row.source == "unit_scatter")
    assert (point.error_C, row.u_mK, row.dof) == approx((0.01, 10, 1), abs=5e-5)
    assert failed(edited(job, "readings.1.indication_C", 50.50)) == ["indication_scatter"]


@pytest.mark.parametrize("references_marked", [True, False])
def test_errors_before_an_adjustment_are_reported_apart(job, references_marked):
    before = shown_higher(job.readings[:10], 0.3, stage="as-found")
    before = [r for r in before if references_marked or r.thermometer == "unit"]
    adjusted = edited(job, "thermometer.adjustment", "Offset lowered by 0.30 °C")
    result = compute(adjusted.changed(readings=(*before, *job.readings)))
    assert [each.error_C for each in result.before_adjustment] == approx([0.30, 0.29], abs=5e-5)
    assert [each.error_C for each in result.points] == approx(list(ERRORS_C.values()), abs=5e-5)
    assert (result.failed_checks, failed(adjusted)) == ((), ["before_adjustment"])


def test_conformity_is_to_the_customers_limits_and_judges_the_worse_visit_to_ice(job):
    ice = [{"point": "ice", "indication_C": each} for each in (0.0, 0.08)]
    job = job.changed(
        readings=(ice[0], *job.readings, ice[1]), conformity={"lower_C": -0.05, "upper_C": 0.05}
    )
    result = compute(job)
    assert (result.points[-1].point, result.points[-1].error_C) == ("ice", approx(0.04))
    assert [each.verdict for each in result.conformity.points] == ["pass"] * 5 + ["fail"]


def test_it_shares_a_run_with_a_resistance_thermometer(job):
    readings = []
    for each in job.readings:
        readings.append(each)
        if each.thermometer == "unit":
            readings.append(
                {"point": each.point, "thermometer": "B", "resistance_ohm": iec_ohm(float(each.point))}
            )
    limits = {"lower_C": -0.1, "upper_C": 0.1}
    run = job.changed(
        readings=readings, fit="cvd", conformity=limits, companions=[{"id": "B", "method": "comparison"}]
    )
    own, other = map(compute, split_run(run))
    assert [each.error_C for each in own.points] == approx(list(ERRORS_C.values()), abs=5e-5)
    assert other.fits[0].curve.coefficients["A"] == approx(3.9083e-3, rel=1e-6)
    assert (own.conformity.verdict, other.conformity, unused_keys(run)) == ("pass", None, [])


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        ("thermometer.resolution_C", None, "job.needs_resolution"),
        ("readings.1.resistance_ohm", 119.4, "job.needs_indication"),
        ("readings.0.indication_C", 50.0, "job.one_value"),
        ("readings.1.indication_C", 122.0, "job.wrong_temperature"),
        ("conformity", {"specification": "A"}, "job.indicator_needs_limits"),
        ("edition", 1, "job.method_not_in_edition"),
        ("method", "comparison", "job.not_an_indicator"),
    ],
)
def test_bad_input_is_refused(job, path, value, code):
    with pytest.raises(Problem) as raised:
        compute(edited(job, path, value))
    assert raised.value.code == code


@pytest.mark.parametrize(("slip_K", "fails"), [(0.0, []), (0.4, ["smooth_errors"])])
def test_one_error_far_from_the_curve_of_the_others_fails(job, slip_K, fails):
    def shown_C(t):
        return round(t + 2e-5 * t**2 + slip_K * (t == 150), 2)

    readings = [r.changed(indication_C=r.indication_C and shown_C(float(r.point))) for r in job.readings]
    assert failed(job.changed(readings=readings)) == fails


def shown(errors_C):
    job = case("indicator")
    errors = dict(zip(("50", "100", "150", "200", "250"), errors_C, strict=True))
    readings = [
        r.changed(indication_C=r.indication_C and float(r.point) + errors[r.point]) for r in job.readings
    ]
    return job.changed(readings=readings)


def test_the_limit_on_an_indicators_single_error():
    result = compute(shown([0, 0, -0.3, 0, 0]))
    found = check_named(result, "smooth_errors").message.values
    # The others' parabola has the weights (−1, 4, 4, −1)/6 of stability, resolution and hysteresis.
    expected_mK = math.sqrt(25 / 3 + 25 / 3 + 4) * math.sqrt(34) / 6
    assert (found["t_C"], found["size_mK"], found["limit_mK"]) == approx(
        (150, 300, 3 * (result.points[2].budget.U_mK + expected_mK)), rel=1e-3
    )
    assert failed(shown([0.3, -0.3, 0.1, 0.3, -0.3])) == []  # no curve is smooth enough to judge by


@pytest.mark.parametrize(("resolution_C", "limit_K"), [(0.01, 0.11), (0.1, 0.51)])
def test_the_limit_on_the_scatter_of_indications(resolution_C, limit_K):
    job = edited(
        edited(case("indicator"), "readings.6.indication_C", 100.09), "thermometer.resolution_C", resolution_C
    )
    assert check_named(compute(job), "indication_scatter").message.values == approx(
        {"t_C": 100, "size_K": 0.1, "limit_K": limit_K}
    )


def test_two_wrong_points_or_too_few_leave_the_errors_unjudged(job):
    assert failed(shown([0, 0.2, 0, -0.3, 0])) == []
    four = shown([0, 0, 0.4, 0, 0])
    assert failed(four.changed(readings=four.readings[:20])) == []


def test_the_triple_point_and_ice_are_points_before_an_adjustment_too(job):
    at_zero = [{"point": "TPW", "indication_C": 0.03}, {"point": "ice", "indication_C": -0.02}]
    before = [each | {"stage": "as-found"} for each in at_zero] + shown_higher(
        job.readings[:5], 0.3, stage="as-found"
    )
    result = compute(job.changed(readings=(*before, *job.readings, *at_zero), conformity={"upper_C": 0.5}))
    assert [each.error_C for each in result.before_adjustment] == approx([0.3, 0.02, -0.02], abs=5e-5)
    assert [each.error_C for each in result.conformity.points[-2:]] == approx([-0.02, 0.02])
    assert [each.budget.rows[0].source for each in result.points[-2:]] == ["tpw_cell", "ice_bath"]
    assert result.points[0].budget.rows[0].inputs[0].sensitivity_mK == -0.5


def test_a_single_indication_and_a_reference_read_once_are_remarked(job):
    tpw = {"point": "TPW", "thermometer": "P2", "resistance_ohm": 25.5}
    result = compute(job.changed(readings=(tpw, job.readings[0], *job.readings[2:])))
    remarks = {each.name: each.message.values for each in result.checks if each.caution}
    assert remarks == {"single_indication": {"points": [50]}, "reference_read_once": {"id": "P2"}}


def in_ice(job, first, last):
    ice = [[{"point": "ice", "indication_C": each} for each in visit] for visit in (first, last)]
    return job.changed(readings=(*ice[0], *job.readings, *ice[1]))


@pytest.mark.parametrize(
    ("first", "last", "fails"),
    [
        ([-0.03, -0.01], [0.04], []),
        ([-0.03], [0.04], ["indicator_stability"]),
        ([0.0, 0.03], [0.0], ["indication_agreement"]),
    ],
)
def test_in_ice_the_limits_of_a_comparison_hold_with_one_digit_more(job, first, last, fails):
    assert failed(in_ice(job, first, last)) == fails


def test_the_change_in_ice_is_a_row_of_the_bath_points(job):
    points = compute(in_ice(job, [0.02], [-0.03])).points
    assert (rows_mK(points[0])["unit_tpw_change"], rows_mK(points[-1])["unit_scatter"]) == approx(
        (50 / math.sqrt(3), 25)
    )


def test_many_indications_in_ice_do_not_average_away_the_change_between_the_visits(job):
    ice = compute(in_ice(job, [0.02] * 10, [-0.03] * 10)).points[-1]
    assert rows_mK(ice)["unit_tpw_change"] == approx(50 / math.sqrt(3))
    assert ice.budget.U_mK > 25  # each visit lies this far from the reported error


def test_indications_as_found_on_a_stay_without_the_references_are_remarked(job):
    before = [r for r in shown_higher(job.readings[:10], 0.3, stage="as-found") if r.thermometer == "unit"]
    checks = compute(job.changed(readings=(*job.readings, *before[2:]))).checks
    assert [each.message.values for each in checks if each.name == "as_found_without_references"] == [
        {"points": [100]}
    ]
    beside = compute(job.changed(readings=(*before[:2], *job.readings)))
    assert "as_found_without_references" not in [each.name for each in beside.checks]


def test_the_readings_before_an_adjustment_are_checked_too(job):
    adjusted = job.changed(readings=(*shown_higher(job.readings[:5], 0.3, stage="as-found"), *job.readings))
    for path, value, code in (
        ("readings.1.indication_C", 60.3, "indication_scatter"),
        ("readings.4.resistance_ohm", 30.546, "stability"),
    ):
        [check] = compute(edited(adjusted, path, value)).failed_checks
        assert (check.name, check.message.values["check"].code) == ("as_found", f"check.{code}_failed")
