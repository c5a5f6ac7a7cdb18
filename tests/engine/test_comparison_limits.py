"""The figures in a comparison's checks and rows, on both sides of each limit. They are worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from engine.comparison.sequence import judge
from engine.comparison.studies import immersion_fit
from engine.compute import compute
from engine.job import Depth, Job
from engine.problems import Problem
from engine.unused import unused_keys
from tests.engine.made_up import case, check_named, edited, failed, iec_ohm, point_at, rows_mK

ROOT3 = math.sqrt(3)
IEC = {"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7, "C": -4.183e-12}
AT_C = {"ice": 0.0, "TPW": 0.01}


def slope(t):
    return (iec_ohm(t + 0.01) - iec_ohm(t - 0.01)) / 0.02


def reading(point, name="unit", off_mK=0.0, **keys):
    """Every thermometer follows IEC 60751."""
    t_C = float(AT_C.get(point, point)) + off_mK / 1e3
    return {"point": str(point), "thermometer": name, "resistance_ohm": iec_ohm(t_C), **keys}


def sequence(point, P1=(0, 0), P2=0, unit=0):
    turns = [("P1", P1[0]), ("unit", unit), ("P2", P2), ("unit", unit), ("P1", P1[1])]
    return [reading(point, name, off_mK) for name, off_mK in turns]


def baths(*points):
    return [each for point in points for each in sequence(point)]


def job_of(*readings, **keys):
    reference = {"fit": "cvd", "coefficients": IEC, "calibration_mK": {"u": 4.0}}
    return Job.parse(
        {
            "method": "comparison",
            "fit": "cvd",
            "readings": readings,
            "references": [reference | {"id": name} for name in ("P1", "P2")],
            "bath": {"stability_mK": {"u": 3.0}, "uniformity_mK": {"half_width": 10.0}},
            "conditions": {"current_mA": 2.0},
            "limits": {"least_points": 1},
        }
        | keys
    )


def values(job, name):
    return check_named(compute(job), name).message.values


def names(job):
    return {check.name for check in compute(job).checks}


def test_only_the_figure_that_was_exceeded_is_replaced():
    result = compute(job_of(*sequence(50, P2=12), *sequence(100, P1=(-3, 3)), *baths(150)))
    found = [
        ROOT3 * rows_mK(point)[row] for point in result.points[:2] for row in ("uniformity", "stability")
    ]
    assert found == approx([12, 3 * ROOT3, 10, 6])
    assert check_named(result, "stability").message.values["limit_mK"] == approx(3 * ROOT3)


def test_a_bath_with_no_figures_takes_what_was_observed():
    point = compute(job_of(*sequence(50, P1=(-1, 1), P2=4), *baths(100, 150), bath={})).points[0]
    assert (rows_mK(point)["uniformity"], rows_mK(point)["stability"]) == approx((4 / ROOT3, 2 / ROOT3))


def test_each_bath_serves_the_set_points_in_its_range():
    others = [
        {"range_C": span, "stability_mK": {"u": u}}
        for span, u in (([-50.0, 0.0], 5.0), ([100.0, 150.0], 7.0))
    ]
    points = compute(job_of(*baths(-40, 50, 100, 150, 200), other_baths=others)).points
    assert [rows_mK(each)["stability"] for each in points] == [5, 3, 7, 7, 3]


@pytest.mark.parametrize("R0", [97.4, 102.9])
def test_references_that_put_a_bath_far_from_its_set_point_are_refused(R0):
    job = job_of(
        *baths(200, 250, 300),
        references=[{"id": name, "fit": "cvd", "coefficients": IEC | {"R0": R0}} for name in ("P1", "P2")],
    )
    with pytest.raises(Problem, match="references_disagree") as raised:
        compute(job)
    assert raised.value.message.values["point"] == "200"  # some 13 K off


def test_attempts_at_one_set_point():
    unsteady, later = sequence(50, P1=(0, 30)), sequence(50, P1=(500, 500), P2=500, unit=500)
    job = job_of(*unsteady, *unsteady, *later, *baths(100, 150))
    assert (compute(job).points[0].t90_C, len(compute(job).points), failed(job)) == (approx(50.5), 3, [])
    assert not judge(job_of(*baths(50, 100), *unsteady), "50").passed
    # The start of another sequence, or a further reading of the unit, joins the sequence before it.
    for readings in ([*baths(50), *sequence(50)[:2], *baths(100)], [*baths(50, 100), reading(50)]):
        points = compute(job_of(*readings, *baths(150))).points
        assert [len(each.readings) for each in points] == [len(readings) - 5, 5, 5]


def test_a_short_sequence_names_the_first_reference():
    assert values(job_of(*sequence(50)[:4], *baths(100, 150)), "short_sequence") == {
        "id": "P1",
        "points": [50],
    }


@pytest.mark.parametrize(
    ("key", "span_C", "name"),
    [
        ("range_C", (51.9, 148.1), None),
        ("range_C", (52.1, 150.0), "reference_range"),
        ("range_C", (50.0, 147.9), "reference_range"),
        ("calibration_table", (54.9, 145.1), None),
        ("calibration_table", (55.1, 150.0), "reference_table"),
        ("calibration_table", (50.0, 144.9), "reference_table"),
    ],
)
def test_a_reference_may_be_used_a_little_outside_its_range(key, span_C, name):
    stated = span_C if key == "range_C" else [{"t90_C": t, "uncertainty_mK": {"u": 4.0}} for t in span_C]
    found = compute(edited(job_of(*baths(50, 100, 150)), f"references.0.{key}", stated)).failed_checks
    assert [(each.name, each.message.values["low_C"], each.message.values["high_C"]) for each in found] == (
        [(name, *span_C)] if name else []
    )


@pytest.mark.parametrize(("studied_C", "remarked"), [(141.0, False), (139.0, True)])
def test_a_baths_study_reaches_ten_kelvin_beyond_its_ends(studied_C, remarked):
    job = edited(job_of(*baths(50, 100, 150)), "bath.profile", [{"t_C": 50.0}, {"t_C": studied_C}])
    assert ("bath_not_studied" in names(job)) == remarked


def test_the_units_change_is_from_first_to_last_and_its_stability_over_every_visit():
    job = job_of(
        reading("TPW", off_mK=4), *baths(50), reading("TPW", off_mK=9), *baths(100, 150), reading("ice")
    )
    result = compute(job)
    zero = result.points[-1]
    assert check_named(result, "tpw_twice").message.values["change_mK"] == approx(4, rel=2e-3)
    assert check_named(result, "unit_stability").message.values["size_mK"] == approx(9, rel=2e-3)
    assert (zero.point, zero.resistance_ohm, zero.readings) == (
        "TPW",
        approx(iec_ohm(0.012), abs=1e-5),
        (0, 17),
    )
    assert [dict(each.corrections_mK) for each in result.visits] == [{}, {}, {"ice_bath": 10}]
    assert {"tpw_cell", "ice_bath"} <= rows_mK(zero).keys()


def test_in_ice_the_point_is_the_mean_of_both_visits_and_needs_no_cell():
    job = job_of(reading("ice", off_mK=4), *baths(50, 100, 150), reading("ice"))
    assert compute(job).points[-1].resistance_ohm == approx(iec_ohm(0.002))
    assert "water_cell_not_described" not in names(job)


def test_a_cell_counts_with_its_degrees_of_freedom_and_an_offset_of_either_sign():
    cell = {"offset_mK": 3.0, "realisation_mK": {"u": 4.0, "dof": 5.0}}
    job = job_of(reading("TPW"), *baths(50, 100, 150), reading("TPW"), cells={"TPW": cell})
    row = compute(job).points[-1].budget.rows[0]
    assert (row.u_mK, row.dof) == approx((5, 5 * (5 / 4) ** 4), rel=1e-3)
    assert (unused_keys(job), unused_keys(edited(job, "references.0.subrange_below", "ar-tpw"))) == (
        [],
        ["references.0.subrange_below"],
    )


def test_one_reference_read_once_fails_and_a_fall_counts_like_a_rise():
    around = [reading("TPW"), reading("TPW", "P1", 1)], [reading("TPW"), reading("TPW", "P1", -1)]
    job = job_of(*around[0], *baths(50, 100, 150), *around[1])
    assert rows_mK(compute(job).points[0])["reference_drift P1"] == approx(3 * 2 * 0.98 / ROOT3 / 2, rel=1e-3)
    assert failed(job.changed(readings=(reading("TPW", "P2"), *job.readings))) == ["tpw_twice"]


def test_the_worst_visit_stands_for_a_thermometer():
    first = [reading("TPW"), reading("TPW", off_mK=2), reading("TPW", "P1", 5)]
    last = [reading("ice"), reading("ice", off_mK=7), reading("ice", "P1", -14)]
    job = job_of(*first, *baths(50, 100, 150), *last, ice_bath={"temperature_mK": {"u": 3.0}})
    agreement, shift = values(job, "tpw_agreement"), values(job, "reference_shift")
    assert (agreement["point"], agreement["size_mK"]) == ("ice", approx(7, rel=2e-3))
    assert (shift["point"], shift["size_mK"], shift["limit_mK"]) == ("ice", approx(14, abs=1e-3), approx(15))
    assert values(edited(job, "ice_bath.temperature_mK.u", 30.0), "reference_shift")["point"] == "TPW"


@pytest.mark.parametrize("points_C", [(50, 100, 150), (-120, -80, -40)])
def test_without_a_reading_at_zero_the_sensitivity_comes_from_the_baths(points_C):
    for point in compute(job_of(*baths(*points_C), fit="polynomial")).points:
        assert point.sensitivity_ohm_per_K == approx(slope(point.t90_C), rel=2e-3)


def test_over_a_few_kelvin_the_sensitivity_is_that_of_pure_platinum():
    point = compute(job_of(*baths(100, 103), fit="polynomial", degree=1)).points[0]
    # Wr(100 °C) = 1.392773, and dWr/dT = 3.8682e-3/K.
    assert point.sensitivity_ohm_per_K == approx(iec_ohm(100) / 1.392773 * 3.8682e-3, rel=1e-4)


@pytest.mark.parametrize(("stated_mK", "counted_mK"), [(4.0, 5.0), (6.0, 6.0)])
def test_the_larger_hysteresis_counts(stated_mK, counted_mK):
    cycles = [
        {"t90_C": 100 + dt, "resistance_ohm": iec_ohm(100 + dt + mK / 1e3)}
        for dt, mK in ((-0.01, -5), (0, 0), (0.01, 5))
    ]
    job = job_of(
        *baths(50, 100, 150), hysteresis_cycles=cycles, thermometer={"hysteresis_mK": {"u": stated_mK}}
    )
    assert rows_mK(point_at(compute(job), "100"))["hysteresis"] == approx(counted_mK, rel=3e-3)
    with pytest.raises(Problem, match="hysteresis_cycles"):
        compute(edited(job, "hysteresis_cycles.2.t90_C", 102.1))


@pytest.mark.parametrize(
    ("points_C", "range_C"),
    [
        ((70, 80, 130), (0, 130)),
        ((80, 90, 140), (80, 140)),
        ((-130, -120, -110, -70), (-130, -70)),
        ((-130, -120, -110, -60), (-130, 0)),
    ],
)
def test_the_ice_point_reaches_one_and_a_half_of_the_widest_gaps(points_C, range_C):
    curve = compute(job_of(reading("ice"), *baths(*points_C), reading("ice"))).fits[0].curve
    assert (curve.low_C, curve.high_C) == approx(range_C, abs=1e-6)


@pytest.mark.parametrize("off_mK", [-200, 200])
def test_a_far_ice_point_is_judged_with_the_uncertainty_of_the_extrapolation(off_mK):
    ice = reading("ice", off_mK=off_mK)
    found = values(
        job_of(
            ice, *baths(100, 150, 200), ice, bath={"stability_mK": {"u": 3.0}, "uniformity_mK": {"u": 0.0}}
        ),
        "far_zero",
    )
    # Lagrange's weights for 0 °C, in Wr. Those in t are 6, −8 and 3, which give a smaller uncertainty.
    wr = {100: 1.392773, 150: 1.584743, 200: 1.773663}
    weights = {
        t: math.prod((0.99996 - wr[other]) / (wr[t] - wr[other]) for other in wr if other != t) for t in wr
    }
    ohm_weights = [weight * slope(t) / slope(0) for t, weight in weights.items()]
    u_mK = math.hypot(3 * math.hypot(*ohm_weights), 4 / math.sqrt(2) * sum(ohm_weights))
    half_gap_mK = abs(found["size_mK"] - 200)
    assert 1 < half_gap_mK < 20
    assert found["limit_mK"] == approx(half_gap_mK + math.hypot(3 * u_mK, half_gap_mK, 10), rel=5e-3)


def test_self_heating_uses_the_readings_beside_the_second_current():
    first, *rest = sequence(100)
    rest[2] = reading(100, off_mK=4)
    job = job_of(*baths(50), first, rest[0], reading(100, off_mK=24, current_mA=4.0), *rest[1:], *baths(150))
    [found] = compute(job).self_heating
    assert (found.heating_mK, found.mK_per_mW) == approx((8, 8 / (4 * 0.1385055)), rel=2e-3)
    assert "self_heating_not_seen" in names(edited(job, "readings.7.resistance_ohm", iec_ohm(99.99))) - names(
        job
    )
    assert failed(edited(job, "readings.7.current_mA", 0.0)) == ["one_current"]


def test_an_immersion_test_below_the_room_with_no_ambient_temperature():
    steps = [Depth(depth_mm=x, t_C=-80 + 103 * math.exp(-x / 25)) for x in np.linspace(100, 200, 5).tolist()]
    job = job_of(*baths(-80, -40, 50, 126), immersion_test=steps, thermometer={"immersion_mm": 200.0})
    rows = [ROOT3 * rows_mK(each)["immersion"] for each in compute(job).points]
    assert rows == approx([1e3 * math.exp(-8) * K for K in (103, 63, 27, 103)], rel=1e-4)
    assert compute(job.under_edition(1)).immersion.error_mK > 0


@pytest.mark.parametrize(("depth_mm", "error_K"), [(100.0, 3000 * math.exp(-10)), (10.0, 103)])
def test_no_immersion_error_exceeds_the_distance_from_the_room(depth_mm, error_K):
    steps = [Depth(depth_mm=x, t_C=-80 + 3000 * math.exp(-x / 10)) for x in (100.0, 110.0, 130.0, 200.0)]
    assert immersion_fit(steps, depth_mm).error_mK == approx(1e3 * error_K, rel=1e-5)


def test_a_residual_may_be_three_times_the_scatter_that_the_bath_explains():
    readings = [*baths(50, 100), *sequence(150, unit=-20), *baths(200, 250)]
    found = values(
        job_of(*readings, bath={"stability_mK": {"u": 10.0}, "uniformity_mK": {"u": 30.0}}), "residuals"
    )
    # A parabola through five even points leaves 18/35 of the middle one's error, and of its variance.
    assert (found["size_mK"], found["limit_mK"]) == approx((20 * 18 / 35, 30 * math.sqrt(18 / 35)), rel=2e-3)


def test_the_residual_in_ice_may_hold_the_nearest_baths_uncertainty_too():
    ice = reading("ice", off_mK=-60)
    others = [{"range_C": [-100.0, -70.0], "uniformity_mK": {"u": 90.0}}]
    job = job_of(
        ice,
        *baths(-80, -10, 20, 50, 80),
        ice,
        other_baths=others,
        ice_bath={"temperature_mK": {"u": 6.0}},
        limits={"residual_mK": 500.0},
        bath={"uniformity_mK": {"u": 8.0}},
    )
    found = values(job, "residuals")
    # The nearest bath has 8 mK and two references of 4 mK, and the ice bath's 6 mK times W.
    assert (found["t_C"], found["limit_mK"]) == approx(
        (0, 2 * math.hypot(6, 8, math.sqrt(8), 6 * 0.958)), rel=2e-3
    )


def test_the_curves_U_reaches_that_of_a_triple_point_in_its_range():
    cell = {"realisation_mK": {"u": 40.0, "dof": 2.0}}
    job = job_of(
        reading("TPW"),
        *baths(-40, 50, 100),
        reading("TPW"),
        fit="its90",
        subranges=["tpw-zn"],
        cells={"TPW": cell},
    )
    spread = compute(job).fits[0].uncertainty
    # Student's t for two degrees of freedom is 4.53. The grid's nearest temperature is 0.1 K away.
    assert max(spread.U_mK) == approx(4.53 * 40, rel=5e-3)


@pytest.mark.parametrize(
    ("coldest_C", "C", "fails"), [(-20, None, True), (-20, 0.0, False), (-10, None, False)]
)
def test_a_reference_needs_its_C_well_below_zero(coldest_C, C, fails):
    job = edited(job_of(*baths(coldest_C, 20, 50, 100)), "references.0.coefficients.C", C)
    assert failed(job) == ["reference_needs_C"] * fails
    previous = {"curves": [{"fit": "cvd", "coefficients": job.references[0].coefficients}]}
    assert ("previous_needs_C" in names(edited(job, "thermometer.previous", previous))) == fails


def test_a_references_two_sets_of_coefficients_must_not_be_swapped():
    job = edited(
        edited(case("curve-below-points"), "references.0.subrange", "ar-tpw"),
        "references.0.subrange_below",
        "tpw-zn",
    )
    assert "reference_subrange" in set(failed(job)) - set(failed(job.under_edition(1)))
