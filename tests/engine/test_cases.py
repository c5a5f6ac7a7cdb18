"""The jobs that an assessor would fault under edition 1, each with a sound twin.

Expected values are the truth from which a case was made, or are worked by hand.
"""

import math

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.montecarlo import monte_carlo
from reports.result_json import result_json
from tests.engine.made_up import (
    case,
    check_named,
    edited,
    failed,
    iec_ohm,
    pairs_job,
    point_at,
    rows_mK,
)
from tests.support import DATA

ROOT3 = math.sqrt(3)
SPRT = {"a": -1.2e-4, "b": -1e-5}  # the fixed-point cases' thermometer, at zero current


def with_values(job, thermometer, value):
    """With one thermometer's resistances replaced by a function of each reading."""
    return job.changed(
        readings=[
            r.changed(resistance_ohm=value(r)) if r.thermometer == thermometer else r for r in job.readings
        ]
    )


def as_iec(job):
    return with_values(
        job,
        "unit",
        lambda r: iec_ohm({"ice": 0.0, "TPW": 0.01}.get(r.point) or float(r.point.replace("ice", "0"))),
    )


def scaled(job, thermometer, factor):
    return with_values(job, thermometer, lambda r: r.resistance_ohm * factor)


def with_cold_coefficients(job):
    below = {"subrange_below": "ar-tpw", "coefficients_below": SPRT}
    return job.changed(references=[each.changed(**below) for each in job.references])


def described(job):
    return job.changed(cells=dict.fromkeys(job.cells, case("one-tpw").cells["TPW"]))


FAULTS = {
    "reference-shifted-in-ice": ("reference_shift", lambda job: scaled(job, "P1", 25.498983 / 25.508982)),
    "reference-shifted-in-tpw": ("reference_shift", lambda job: scaled(job, "P1", 25.5 / 25.55)),
    "reference-extrapolated": ("reference_subrange", with_cold_coefficients),
    "unit-unstable": (
        "unit_stability",
        lambda job: edited(
            edited(job, "readings.0.resistance_ohm", 100.011), "readings.-1.resistance_ohm", 100.029
        ),
    ),
    "tpw-readings-disagree": (
        "tpw_agreement",
        lambda job: edited(job, "readings.0.resistance_ohm", 100.0039),
    ),
    "positive-b": ("platinum_B", as_iec),
    "u-above-tolerance": ("tolerance", lambda job: edited(job, "bath.uniformity_mK.half_width", 80.0)),
    "bare-cells": ("cell_described", described),
    "one-tpw": ("one_tpw", lambda job: job.changed(readings=(*job.readings[-6:], *job.readings))),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_fails_its_check_and_its_sound_twin_fails_none(name):
    check, mended = FAULTS[name]
    assert check in failed(case(name))
    assert failed(case(name).under_edition(1)) == []
    assert failed(mended(case(name))) == []


@pytest.mark.parametrize(
    "name", sorted({each.parent.name for each in DATA.glob("cases/*/job.toml")} - set(FAULTS))
)
def test_every_other_case_is_sound(name):
    assert failed(case(name)) == []


def test_the_curve_is_never_better_known_than_the_points():
    result = compute(case("curve-below-points"))
    baths, table = result.points[:5], result_json(result)["fits"][0]["table"]
    least_mK = np.interp(
        [row["t90_C"] for row in table], [p.t90_C for p in baths], [p.budget.U_mK for p in baths]
    )
    assert len(table) >= 10
    assert all(row["U_mK"] >= least - 1e-9 >= 25 for row, least in zip(table, least_mK, strict=True))


def test_each_baths_uniformity_is_an_error_of_its_own():
    job = case("ice-not-judged").changed(readings=case("ice-not-judged").readings[1:-1], conformity=None)
    bath = {"uniformity_mK": {"u": 500.0}}
    one = job.changed(bath=bath)
    two = job.changed(bath=bath, other_baths=[bath | {"id": "SALT", "range_C": [190.0, 300.0]}])
    # A parabola through five even points gives the first these weights: (31, 9, −3, −5, 3)/35.
    expected_mK = [500, 500 * math.hypot(37 / 35, 2 / 35)]
    assert [compute(each).fits[0].uncertainty.u_mK[0] for each in (one, two)] == approx(expected_mK, rel=3e-3)
    assert monte_carlo(two, 20_000).curves[0].along[0].u_mK == approx(expected_mK[1], rel=0.02)


def test_the_reading_in_ice_is_a_result_and_is_judged():
    result = compute(case("ice-not-judged"))
    ice, judged = result.points[-1], result.conformity.points[-1]
    assert (ice.point, ice.t90_C, ice.resistance_ohm) == ("ice", 0, 100.07)
    # The ice's 2 mK, 2 mK of hysteresis, and 2e-6 of the reading.
    assert ice.budget.u_mK == approx(math.hypot(2, 2, 2e-3 / 3.9083e-3), rel=2e-3)
    assert (judged.error_C, judged.verdict, result.conformity.verdict) == (
        approx(0.07 / 0.39083, abs=1e-4),
        "fail",
        "fail",
    )
    assert compute(as_iec(case("ice-not-judged"))).conformity.verdict == "pass"


def test_conformity_judges_the_worse_visit_to_ice():
    job = scaled(case("ice-not-judged"), "unit", 100.055 / 100.07)
    result = compute(edited(job, "readings.0.resistance_ohm", 100.060))
    assert result.points[-1].resistance_ohm == approx(100.0575)  # 0.147 °C, which would pass
    assert (result.conformity.points[-1].error_C, result.conformity.verdict) == (
        approx(0.1535, abs=1e-4),
        "fail",
    )


def test_the_point_at_the_triple_point_has_the_cells_uncertainty():
    job = case("curve-below-points")
    # Depth, impurities, isotopes, offset, plateau, immersion and realisation; and the uncorrected 0.146 mK.
    parts = [
        0.73 * math.hypot(0.005, 0.03),
        0.2 / 9.684 / ROOT3,
        0.035,
        0.05,
        0.05 / ROOT3,
        0.05 / ROOT3,
        0.03,
    ]
    assert rows_mK(compute(job).points[-1])["tpw_cell"] == approx(math.hypot(*parts, 0.146))
    assert check_named(compute(job.changed(cells={})), "water_cell_not_described").caution
    assert failed(job.changed(cells={})) == []


@pytest.mark.parametrize(("dropped", "low_C"), [((), 0), (("50",), 100)])
def test_the_ice_point_joins_a_fit_only_from_nearby(dropped, low_C):
    job = case("ice-not-judged")
    curve = compute(job.changed(readings=[r for r in job.readings if r.point not in dropped])).fits[0].curve
    assert curve.low_C == approx(low_C, abs=1e-3)


def test_the_ice_points_few_degrees_of_freedom_widen_only_its_own_U():
    result = compute(edited(case("ice-not-judged"), "ice_bath.temperature_mK", {"u": 2.0, "dof": 1.0}))
    assert result.points[-1].budget.k > 2.5 > 2.2 > result.fits[0].uncertainty.k


def test_the_immersion_error_is_a_row_that_scales_with_the_distance_from_the_room():
    result = compute(case("immersion-not-in-u"))
    assert point_at(result, "250").budget.u_mK == approx(9.2, abs=0.05)
    assert rows_mK(point_at(result, "50"))["immersion"] == approx(7.9 * 27 / 227 / ROOT3, rel=5e-3)


@pytest.mark.parametrize(("t0_C", "fails"), [(0.0, []), (40.0, ["immersion_temperature"])])
def test_an_immersion_test_in_ice_shows_an_error_and_one_near_the_room_fails(t0_C, fails):
    steps = [
        {"depth_mm": x, "t_C": t0_C - (t0_C - 23) * math.exp(-x / 20)} for x in (80.0, 100.0, 140.0, 200.0)
    ]
    job = case("curve-below-points").changed(immersion_test=steps)
    fit = compute(job).immersion
    assert (fit.D_K, fit.error_mK) == approx((t0_C - 23, abs(t0_C - 23) * 1e3 * math.exp(-10)), rel=1e-5)
    assert failed(job) == fails


def test_an_immersion_test_that_shows_only_noise_gives_no_large_error():
    steps = [
        {"depth_mm": 100.0 + 25 * i, "t_C": 250 + 1e-3 * mK} for i, mK in enumerate((-1, -0.6, 0, 0.4, 1))
    ]
    assert compute(case("curve-below-points").changed(immersion_test=steps)).immersion.error_mK < 4


def test_the_limit_on_a_references_shift_is_three_standard_uncertainties():
    values = check_named(compute(case("reference-shifted-in-ice")), "reference_shift").message.values
    assert values["size_mK"] == approx(0.01 / 25.5 / 3.9880e-6, abs=0.05)
    assert values["limit_mK"] == approx(3 * math.hypot(5, 3 / ROOT3, 2, 2e-3 / 3.988e-3), abs=0.01)
    uncertified = edited(case("reference-shifted-in-tpw"), "references.0.rtpw_ohm", None)
    assert check_named(compute(uncertified), "reference_not_compared").caution


def test_a_stated_range_does_not_widen_a_references_subranges():
    job = edited(case("reference-extrapolated"), "references.0.range_C", [-190.0, 420.0])
    assert failed(job) == ["reference_subrange"] * 2


def test_a_references_readings_in_ice_must_agree_too():
    job = FAULTS["reference-shifted-in-ice"][1](case("reference-shifted-in-ice"))
    again = job.readings[0].changed(resistance_ohm=job.readings[0].resistance_ohm + 0.0012)
    assert failed(job.changed(readings=(again, *job.readings))) == ["reference_agreement"]


def test_a_reading_as_found_enters_nothing():
    job = case("tpw-as-found")
    found, without = (result_json(compute(each)) for each in (job, job.changed(readings=job.readings[1:])))
    stages = found.pop("stages")
    assert found == without
    assert [each["change_mK"] for each in stages] == [None, approx(-20 / 0.39885, rel=1e-3)]


@pytest.mark.parametrize(
    ("construction", "verdicts"),
    [(None, ["pass"] * 4 + [None, "pass"]), ("film", [None, "pass", "pass", None, None, "pass"])],
)
def test_a_class_holds_only_in_its_range(construction, verdicts):
    job = case("class-beyond-range")
    found = compute(job.changed(thermometer=job.thermometer.changed(construction=construction))).conformity
    assert [each.verdict for each in found.points] == verdicts
    assert (found.verdict, found.construction_assumed) == ("pass", construction is None)
    assert found.points[1].upper_C == approx(0.185)


def test_with_no_point_in_the_range_of_its_class_a_check_fails():
    job = pairs_job(
        [(t, iec_ohm(t), 10) for t in (253, 300, 350, 400)], fit="cvd", conformity={"specification": "AA"}
    )
    assert (failed(job), compute(job).conformity.verdict) == (["class_range"], None)
    assert (
        failed(edited(edited(job, "readings.0.t90_C", 251.5), "readings.0.resistance_ohm", iec_ohm(251.5)))
        == []
    )


@pytest.mark.parametrize(
    ("limits", "fails"),
    [
        ({"lower_C": -0.01, "upper_C": 0.05}, ["tolerance"]),
        ({"lower_C": -0.012, "upper_C": 0.05}, []),
        ({"upper_C": 0.03}, ["tolerance"]),
    ],
)
def test_U_must_be_smaller_than_half_the_width_of_the_customers_limits(limits, fails):
    assert (
        failed(pairs_job([(t, iec_ohm(t), 30) for t in (0, 50, 100, 200)], fit="cvd", conformity=limits))
        == fails
    )


@pytest.mark.parametrize(("ice_K", "fails"), [(0.0, []), (0.15, ["far_zero"])])
def test_an_ice_point_that_joins_no_fit_must_still_agree_with_the_baths(ice_K, fails):
    job = with_values(
        as_iec(case("ice-not-judged")), "unit", lambda r: r.resistance_ohm + (r.point == "ice") * ice_K * 0.39
    )
    job = job.changed(
        readings=[r for r in job.readings if r.point != "50"], limits={"least_points": 4}, conformity=None
    )
    assert failed(job) == fails


@pytest.mark.parametrize(
    ("stability_mK", "limit_mK", "fails"),
    [(40.0, 10.0, []), (5.0, 10.0, ["residuals"]), (40.0, 9.0, ["residuals"])],
)
def test_a_residual_that_the_baths_stability_explains_passes(stability_mK, limit_mK, fails):
    job = with_values(
        case("curve-below-points"), "unit", lambda r: r.resistance_ohm + (r.point == "150") * 0.025 * 0.385
    )
    assert (
        failed(
            edited(job, "bath.stability_mK.half_width", stability_mK).changed(
                limits={"residual_mK": limit_mK}
            )
        )
        == fails
    )
