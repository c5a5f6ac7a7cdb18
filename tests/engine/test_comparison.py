"""Expected values are those of TH-005, annex II, or worked by hand from its equations."""

import math

import numpy as np
import pytest
from pytest import approx

from engine.comparison.sequence import judge
from engine.comparison.studies import immersion_fit
from engine.compute import compute
from engine.job import Depth
from engine.problems import Problem
from engine.runs import split_run
from tests.engine.made_up import check_named, edited, rows_mK
from tests.support import example_job

ROOT3 = math.sqrt(3)
S_80 = 0.38922  # Ω/K of a 100 Ω thermometer at 80 °C


@pytest.fixture
def job():
    return example_job("th005-comparison")


def keeping(job, keep, **keys):
    return job.changed(readings=tuple(filter(keep, job.readings)), **keys)


def test_annex_II_g_and_h(job):
    result = compute(job)
    points = result.points[:5]
    assert [p.t90_C for p in points] == approx([80.106, 109.683, 140.952, 170.410, 200.835], abs=5e-4)
    assert [p.resistance_ohm for p in points] == approx(
        [131.5389, 142.9936, 154.99, 166.1879, 177.6425], abs=5e-5
    )
    assert [p.W for p in points] == approx([1.315406, 1.429955, 1.549920, 1.661901, 1.776448], abs=5e-7)
    assert [p.stability_mK for p in points] == approx([2, 2, 3, 3, 3], abs=0.5)
    assert [p.uniformity_mK for p in points] == approx([5, 5, 1, 3, 2], abs=0.5)
    assert result.fits[0].curve.rtpw_ohm == approx(99.9992, abs=5e-5)
    assert not result.failed_checks


def test_annex_II_h_is_near_the_least_squares_minimum(job):
    curve = compute(job).fits[0].curve
    assert list(curve.coefficients.values()) == approx([-5.9903e-4, 2.1418e-4], abs=5e-9)
    R = curve.resistance_ohm(np.linspace(curve.low_C, curve.high_C, 50))
    printed = curve.with_coefficients({"a": -5.528e-4, "b": 1.380e-4})
    assert np.abs(printed.temperature_C(R) - curve.temperature_C(R)).max() < 2.85e-3
    assert (curve.low_C, curve.high_C) == approx((80.106, 200.835), abs=5e-4)


def test_annex_II_i(job):
    points = compute(job).points[:5]
    rows = rows_mK(points[0])
    printed = {
        "reference_calibration P1": 7.5,
        "reference_drift P2": 6,
        "uniformity": 6,
        "stability": 3,
        "hysteresis": 8,
    }
    assert {name: rows[name] for name in printed} == approx(printed, abs=0.5)
    # It prints 15.4 mK and 36 mK, from rounded rows and the reading at 420 °C.
    assert [p.reference_budget.u_mK for p in points] == approx([15.0] * 5, abs=0.05)
    assert [2 * points[i].budget.u_mK for i in (0, -1)] == approx([34.5, 35.2], abs=0.05)
    assert points[0].budget.correlation_mK2 == approx(2 * rows["reference_reading"] * rows["unit_reading"])


def test_what_the_points_share_does_not_average_down(job):
    uncertainty = compute(job).fits[0].uncertainty
    shared_mK2 = 2 * 7.5**2 + 2 * (10 / ROOT3) ** 2 + 8**2
    assert min(uncertainty.u_mK) > math.sqrt(shared_mK2 + 3.877**2)
    # At an end of the range the fit magnifies the stability, which is all that is new at each point.
    assert uncertainty.max_u_mK < math.hypot(17.6, 3.9) * 1.07


def test_one_reference_has_weight_one(job):
    point = compute(keeping(job, lambda r: r.thermometer != "P2", references=job.references[:1])).points[0]
    assert rows_mK(point)["reference_calibration P1"] == approx(15)
    # Its Wr is 1.315573 against the mean's 1.315582 (annex II f), so the point is 2.3 mK colder.
    assert point.t90_C == approx(80.1056 - 0.0023, abs=2e-4)
    assert point.uniformity_mK is None


def test_a_point_that_fails_takes_its_observed_value(job):
    drifted = edited(job, "readings.7.ratio", 1.315674 - 40e-6)
    result = compute(drifted)
    observed_mK = 40e-6 * 100 / S_80 * 1e3
    assert rows_mK(result.points[0])["stability"] == approx(observed_mK / ROOT3, rel=1e-3)
    assert rows_mK(result.points[1])["stability"] == approx(5 / ROOT3)
    assert not check_named(result, "stability").passed
    unfinished = drifted.changed(readings=drifted.readings[:8])
    assert (judge(unfinished, "80.0").passed, judge(job, "80").passed, judge(unfinished, "110")) == (
        False,
        True,
        None,
    )


def test_a_repeated_point_replaces_the_excluded_attempt(job):
    failed = [
        r.changed(ratio=r.ratio + 1e-4 * i, excluded="unstable") for i, r in enumerate(job.readings[3:8])
    ]
    result = compute(job.changed(readings=(*job.readings[:3], *failed, *job.readings[3:])))
    assert result.points[0].t90_C == approx(80.106, abs=5e-4)
    assert not result.failed_checks


def unsteady(job):
    """The sequence at 80 °C while the bath climbs by some 25 mK for each reading."""
    return [r.changed(ratio=r.ratio + 1e-4 * i) for i, r in enumerate(job.readings[3:8])]


@pytest.mark.parametrize("repeats_each_reading", [1, 3])
@pytest.mark.parametrize("repeated_at", [3, 23], ids=["at once", "after the last point"])
def test_a_failed_sequence_is_rejected_once_it_is_repeated(job, repeated_at, repeats_each_reading):
    readings = [*job.readings[:3], *job.readings[8:]]
    readings[repeated_at:repeated_at] = job.readings[3:8]
    readings[3:3] = unsteady(job)
    result = compute(job.changed(readings=[r for r in readings for _ in range(repeats_each_reading)]))
    [point] = [each for each in result.points if each.point == "80"]
    assert (point.t90_C, point.W) == (approx(80.106, abs=5e-4), approx(1.315406, abs=5e-7))
    assert list(result.fits[0].curve.coefficients.values()) == approx([-5.9903e-4, 2.1418e-4], abs=5e-9)
    assert not result.failed_checks
    assert check_named(result, "repeated").message.values == {"points": [80]}


def test_a_failed_sequence_that_comes_last_still_fails(job):
    result = compute(job.changed(readings=(*job.readings[:8], *unsteady(job), *job.readings[8:])))
    assert [each.point for each in result.points[:3]] == ["80", "80", "110"]
    assert not check_named(result, "stability").passed


@pytest.mark.parametrize(("step", "expected_mK"), [(4e-6, [0.514]), (4e-4, [0, 102.8])])
def test_two_good_sequences_are_one_point_unless_the_bath_moved(job, step, expected_mK):
    again = [r.changed(ratio=r.ratio + step) for r in job.readings[3:8]]
    result = compute(job.changed(readings=(*job.readings[:8], *again, *job.readings[8:])))
    rises_mK = [1e3 * (each.t90_C - 80.105586) for each in result.points if each.point == "80"]
    assert rises_mK == approx(expected_mK, abs=0.05)  # step × 100 Ω / S_80, halved in the mean of two
    assert not result.failed_checks


def test_the_unit_may_be_read_in_ice(job):
    kept = [r for r in job.readings if r.point != "TPW" or r.thermometer == "unit"]
    iced = [r.changed(point="ice", ratio=r.ratio - 3.99e-5) if r.point == "TPW" else r for r in kept]
    in_ice = job.changed(readings=iced, ice_bath={"temperature_mK": {"u": 5.0}})
    with pytest.raises(Problem, match="reference_needs_tpw"):
        compute(in_ice)
    in_ice = edited(edited(in_ice, "references.0.rtpw_ohm", 100.01275), "references.1.rtpw_ohm", 100.00145)
    point = compute(in_ice).points[0]
    assert (point.t90_C, point.W) == (approx(80.106, abs=5e-4), approx(1.315406, abs=5e-7))
    assert rows_mK(point)["ice_bath"] == approx(5 * 1.3154 * 0.39885 / S_80, rel=1e-3)


def test_a_multimeter(job):
    ohms = [r.changed(ratio=None, resistance_ohm=r.ratio * 100.0004) for r in job.readings]
    meter = {
        "calibration_ohm": {"U": 0.004, "k": 2.0},
        "drift_ohm": {"half_width": 0.003},
        "resolution_ohm": 0.001,
    }
    rows = rows_mK(
        compute(job.changed(readings=ohms, bridge=None, resistor=None, multimeter=meter)).points[0]
    )
    expected_mK = math.sqrt(2**2 + 3**2 / 3 + 1 / 12) / S_80
    assert (rows["unit_reading"], rows["reference_reading"]) == approx((expected_mK, expected_mK), rel=1e-3)


def test_hysteresis_cycles_are_referred_to_one_temperature(job):
    s_140 = 0.38205
    steps = [(0.0, -3e-3), (0.1, 0.0), (-0.1, 3e-3)]
    cycles = [{"t90_C": 140 + dt, "resistance_ohm": 154.6 + s_140 * dt + dR} for dt, dR in steps]
    point = compute(edited(job, "thermometer.hysteresis_mK", None).changed(hysteresis_cycles=cycles)).points[
        0
    ]
    row = next(row for row in point.budget.rows if row.source == "hysteresis")
    assert (row.u_mK, row.dof) == (approx(3 / S_80, rel=2e-3), approx(2))


def test_the_immersion_fit_recovers_its_constants(job):
    steps = [Depth(depth_mm=x, t_C=200 * (1 - math.exp(-x / 22))) for x in (80.0, 100.0, 130.0, 160.0, 200.0)]
    fit = immersion_fit(steps, 200.0)
    assert (fit.t0_C, fit.x0_mm, fit.error_mK) == approx((200, 22, 2e5 * math.exp(-200 / 22)), rel=1e-5)
    assert not check_named(compute(job.changed(immersion_test=steps)), "immersion").passed


@pytest.mark.parametrize(
    ("change", "name"),
    [
        (lambda job: keeping(job, lambda r: r.point != "200"), "point_count"),
        (lambda job: job.changed(readings=job.readings[:-3]), "tpw_twice"),
        (lambda job: edited(job, "bath.uniformity_mK.half_width", 4.8), "uniformity"),
        (lambda job: edited(job, "readings.14.ratio", 1.5501), "residuals"),
        (lambda job: edited(job, "references.0.range_C", [0.0, 150.0]), "reference_range"),
    ],
)
def test_each_check_can_fail(job, change, name):
    assert {check.name for check in compute(change(job)).failed_checks} == {name}


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        ("references", [], "job.unknown_thermometer"),
        ("references.1.id", "P1", "job.name_taken"),
        ("references.1.coefficients.b", None, "job.wrong_coefficients"),
        ("readings.5", None, "job.reference_not_read"),
        ("readings.4.ratio", 1.43, "job.wrong_temperature"),
        ("readings.4.point", "warm", "job.no_temperature"),
        ("subranges", ["tpw-in", "tpw-sn"], "fit.one_each_side"),
        ("subranges", ["ar-tpw", "tpw-zn"], "fit.too_few_points"),
        ("resistor", None, "job.needs_resistor"),
    ],
)
def test_bad_input_is_refused(job, path, value, code):
    with pytest.raises(Problem) as raised:
        compute(edited(job, path, value))
    assert raised.value.code == code


def test_thermometers_of_one_run_share_the_references(job):
    readings = []
    for reading in job.readings:
        readings.append(reading)
        if reading.thermometer == "unit":
            readings.append(reading.changed(thermometer="B", ratio=reading.ratio * 10))
    run = job.changed(readings=readings, companions=[{"id": "B", "thermometer": {"serial": "1000"}}])
    own, other = split_run(run)
    assert own == job
    assert compute(run).points[0].W == compute(job).points[0].W
    point = compute(other).points[0]
    assert other.thermometer.serial == "1000"
    assert (point.t90_C, point.resistance_ohm) == approx((80.106, 1315.389), abs=5e-4)
