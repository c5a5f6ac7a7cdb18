"""The optional parts of a job, from as found to as left. Expected values are worked by hand."""

import math

import pytest
from pytest import approx

from engine.as_certified import as_previous, as_reference
from engine.compute import compute
from engine.drift import drift_since
from engine.equipment import Reference
from engine.montecarlo import monte_carlo
from engine.problems import Problem
from engine.readout import Readout
from engine.stages import stages_of
from reports.result_json import result_json
from tests.engine.made_up import (
    TYPICAL,
    case,
    check_named,
    edited,
    failed,
    fixed_point_job,
    iec_ohm,
    pairs_job,
    point_at,
    rows_mK,
)
from tests.support import example_job

ROOT3 = math.sqrt(3)
OHM_PER_MK = 25 * 3.98853e-6  # of a 25 Ω SPRT at the triple point
IEC = {"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7, "C": -4.183e-12}


def iec_slope(t):
    return 100 * (3.9083e-3 - 2 * 5.775e-7 * t)


def read(job, thermometer, ohm):
    at_C = {"ice": 0.0, "TPW": 0.01}
    return job.changed(
        readings=[
            r.changed(resistance_ohm=ohm(float(at_C.get(r.point, r.point))))
            if r.thermometer == thermometer
            else r
            for r in job.readings
        ]
    )


@pytest.fixture(scope="module")
def pt100():
    """A sensor that follows IEC 60751, in ice and from 50 °C to 250 °C."""
    return read(case("ice-not-judged"), "unit", iec_ohm)


def with_thermometer(job, **keys):
    return job.changed(thermometer=job.thermometer.changed(**keys))


def annealed(*above_mK, numbered=True, anneals=None):
    """An SPRT that lay so far above its final R(TPW) as found, and after each anneal."""
    job = fixed_point_job()
    staged = [
        {
            "point": "TPW",
            "current_mA": 0.0,
            "resistance_ohm": 25 + size * OHM_PER_MK,
            "stage": "annealed" if number else "as-found",
            "anneal": number if numbered and number else None,
        }
        for number, size in enumerate(above_mK)
    ]
    anneals = anneals or [{"temperature_C": 450.0, "duration_h": 4.0 + i} for i in range(len(above_mK) - 1)]
    return job.changed(
        readings=(*staged, *job.readings), thermometer={"range_C": [-200.0, 480.0], "anneals": anneals}
    )


@pytest.mark.parametrize("numbered", [True, False])
def test_each_stage_has_its_change_and_enters_nothing(numbered):
    job = annealed(6.0, 0.7, 0.2, numbered=numbered)
    result = compute(job)
    assert [each.stage for each in result.stages] == ["as-found", "annealed", "annealed", "as-left"]
    assert [each.change_mK for each in result.stages[1:]] == approx([-5.3, -0.5, -0.2], abs=1e-4)
    assert [(each.anneal.duration_h, each.settled) for each in result.stages[1:3]] == [(4, False), (5, True)]
    assert result_json(result)["points"] == result_json(compute(fixed_point_job()))["points"]
    assert not result.failed_checks
    assert [each.settled for each in stages_of(job.changed(readings=job.readings[:2]))] == [None, False]


def test_as_left_is_the_certificates_corrected_resistance():
    result = compute(edited(annealed(0.5, 0.0), "cells.TPW.depth_m", 0.25))
    assert result.stages[-1].resistance_ohm == approx(result.fits[0].curve.rtpw_ohm, abs=1e-12)
    assert result.stages[0].resistance_ohm == approx(25 + (0.5 + 0.73 * 0.25) * OHM_PER_MK, abs=1e-9)


def test_a_reading_as_found_in_ice_is_brought_to_the_triple_point(pt100):
    found = pt100.readings[0].changed(resistance_ohm=100.02, stage="as-found")
    first, last = compute(pt100.changed(readings=(found, *pt100.readings))).stages
    assert (first.resistance_ohm, last.change_mK) == approx((100.0239083, -20 / 0.39083), rel=1e-3)
    assert first.resistance_ohm == approx(100.0239083, abs=5e-6)


def test_anneals_are_judged():
    assert failed(annealed(6.0, 0.7)) == ["anneal_settled"]
    assert failed(annealed(6.0, 0.7).changed(limits={"anneal_change_mK": 6.0})) == []
    assert failed(annealed(0.5, 0.0, anneals=[{"temperature_C": 500.0, "duration_h": 1.0}])) == [
        "anneal_range"
    ]
    assert check_named(
        compute(edited(annealed(6.0, 0.7), "thermometer.anneals", [])), "anneal_not_described"
    ).caution


def test_the_old_coefficients_error_and_its_uncertainty(pt100):
    previous = {
        "curves": [{"fit": "cvd", "coefficients": IEC | {"R0": 99.99}, "range_C": [0.0, 200.0]}],
        "uncertainty_mK": {"U": 24.0, "k": 2.0},
    }
    result = compute(with_thermometer(pt100, previous=previous))
    drift = result.drift
    assert (drift.t90_C[0], drift.t90_C[-1], drift.rtpw_change_mK) == approx((0, 200, 10 / 0.39083), rel=1e-3)
    assert drift.error_mK == approx([0.1 * iec_ohm(t) / iec_slope(t) for t in drift.t90_C], abs=0.03)
    now_mK = next(row["U_mK"] for row in result_json(result)["fits"][0]["table"] if row["t90_C"] == 200)
    assert drift.U_mK[-1] == approx(math.hypot(24, now_mK))
    assert drift.rtpw_U_mK == approx(math.hypot(24, result.points[-1].budget.U_mK))


def test_an_sprt_is_compared_at_the_previous_certificates_current():
    curve = {"subrange": "tpw-zn", "coefficients": {"a": -1.2e-4, "b": -1e-5}}
    previous = {"current_mA": 0.0, "rtpw_ohm": 25.5 - 2 * 1.02 * OHM_PER_MK, "curves": [curve]}
    drift = compute(with_thermometer(case("half-power"), previous=previous)).drift
    assert (drift.current_mA, drift.old_U_known) == (0, False)
    # A change of R(TPW) grows with W, and with the fall of dWr/dT.
    assert (drift.rtpw_change_mK, drift.error_mK[-1]) == approx((2, 2 * 2.5687 * 3.98853 / 3.4949), abs=0.01)
    other = with_thermometer(case("half-power"), previous=previous | {"current_mA": 2.0, "rtpw_ohm": 25.0})
    assert {"previous_current", "previous_far"} <= {each.name for each in compute(other).checks}


@pytest.mark.parametrize("method", ["comparison", "fixed-points", "least-squares"])
def test_leads_are_subtracted_with_their_uncertainty(method, pt100):
    pairs = pairs_job([(t, iec_ohm(t), 10) for t in (0, 50, 100, 200)], fit="cvd")
    job = {"comparison": pt100, "fixed-points": fixed_point_job(), "least-squares": pairs}[method]
    readings = [
        r.changed(resistance_ohm=r.resistance_ohm + 6) if r.thermometer == "unit" else r for r in job.readings
    ]
    two_wires = with_thermometer(
        job.changed(readings=readings), wires=2, leads_ohm={"value": 6.0, "u": 0.002}
    )
    found, plain = compute(two_wires), compute(job)
    assert dict(found.fits[0].curve.coefficients) == approx(dict(plain.fits[0].curve.coefficients), rel=1e-7)
    slope = 25 * 3.495367e-3 if method == "fixed-points" else iec_slope(found.points[1].t90_C)
    assert rows_mK(found.points[1])["leads"] == approx(2 / slope, rel=1e-3)


@pytest.mark.parametrize(("point", "t_C", "second_mA"), [("ice", 0, math.sqrt(2)), ("100", 100, 0.5)])
def test_a_second_current_gives_the_self_heating_and_nothing_else(pt100, point, t_C, second_mA):
    readings = list(pt100.readings)
    at = next(i for i, r in enumerate(readings) if (r.point, r.thermometer) == (point, "unit"))
    rise_ohm = 0.030 * (second_mA**2 - 1) * iec_slope(t_C)
    readings.insert(
        at + 1, readings[at].changed(current_mA=second_mA, resistance_ohm=iec_ohm(t_C) + rise_ohm)
    )
    result = compute(pt100.changed(readings=readings))
    [found] = result.self_heating
    assert (found.heating_mK, found.mK_per_mW) == approx((30, 30 / (iec_ohm(t_C) / 1e3)), rel=1e-3)
    assert result_json(result)["points"] == result_json(compute(pt100))["points"]
    assert (result.failed_checks, result.currents_mA) == ((), tuple(sorted([1, second_mA])))


def test_other_mixtures_of_currents_fail(pt100):
    whole_point = [r.changed(current_mA=2.0) if r.point == "100" else r for r in pt100.readings]
    three = edited(edited(pt100, "readings.2.current_mA", 2.0), "readings.7.current_mA", 0.5)
    assert failed(pt100.changed(readings=whole_point)) == failed(three) == ["one_current"]


@pytest.mark.parametrize(
    ("fit", "coefficients"), [("cvd", IEC), ("polynomial", {"c0": 100.0, "c1": 0.39083, "c2": -5.775e-5})]
)
@pytest.mark.parametrize("shift", [1.0, 1.00002], ids=["as certified", "read at the triple point"])
def test_a_reference_may_have_another_kind_of_curve(pt100, fit, coefficients, shift):
    first = {
        "id": "P1",
        "fit": fit,
        "coefficients": coefficients,
        "range_C": [0.0, 300.0],
        "calibration_mK": {"u": 5.0},
    }
    job = pt100.changed(references=[first, pt100.references[1]])
    if shift != 1:
        tpw = {"point": "TPW", "thermometer": "P1", "resistance_ohm": 100.0}
        job = job.changed(readings=(tpw, *job.readings, tpw))
    result = compute(read(job, "P1", lambda t: shift * iec_ohm(t)))
    assert [each.t90_C for each in result.points[:5]] == approx([50, 100, 150, 200, 250], abs=2e-5)
    assert not result.failed_checks


def test_a_references_curve_that_stops_short_of_zero_gives_no_r_tpw(pt100):
    """This one is IEC 60751's from 50 to 250 °C, and its R(TPW) is 30 mK off that curve's extrapolation."""
    first = {"id": "P1", "fit": "cvd", "coefficients": IEC, "range_C": [50.0, 250.0]}
    job = pt100.changed(references=[first, pt100.references[1]])
    tpw = {"point": "TPW", "thermometer": "P1", "resistance_ohm": 100.0}
    job = job.changed(readings=(tpw, *job.readings, tpw))
    result = compute(read(job, "P1", lambda t: iec_ohm(t if t > 1 else 0.04)))
    assert [each.t90_C for each in result.points[:5]] == approx([50, 100, 150, 200, 250], abs=2e-5)
    assert check_named(result, "reference_not_compared").caution


@pytest.mark.parametrize("fit", ["its90", "cvd", "polynomial"])
def test_a_calibration_has_not_drifted_from_its_own_certificate(fit):
    """The certified R(TPW) is the last one read, which a fitted curve does not pass through."""
    job = example_job("th005-comparison").changed(fit=fit)
    result = compute(job)
    last = [each for each in job.readings if (each.point, each.thermometer) == ("TPW", "unit")][-1]
    assert as_reference(result, Reference()).rtpw_ohm == approx(Readout.of(job).ohm(last), rel=1e-9)
    drift = drift_since(as_previous(result), result)
    assert [drift.rtpw_change_mK, *drift.error_mK] == approx([0] * 22, abs=1e-3)


def test_a_references_uncertainty_may_vary_with_temperature(pt100):
    table = [{"t90_C": t, "uncertainty_mK": {"U": U, "k": 2.0}} for t, U in ((300.0, 20.0), (0.0, 8.0))]
    job = edited(pt100, "references.0.calibration_table", table)
    rows = [rows_mK(point_at(compute(job), name))["reference_calibration P1"] for name in ("50", "250")]
    assert (rows, failed(job)) == (approx([10 / 4, 18 / 4]), [])
    assert failed(edited(job, "references.0.calibration_table.0.t90_C", 200.0)) == ["reference_table"]


def test_callendar_van_dusen_coefficients_in_an_its90_reference_fail(pt100):
    job = pt100.changed(
        readings=[r for r in pt100.readings if r.thermometer != "P2"], references=pt100.references[:1]
    )
    assert "reference_coefficients" in failed(
        edited(job, "references.0.coefficients", {"a": 3.9083e-3, "b": -5.775e-7})
    )


def test_each_point_takes_its_own_values_from_the_baths_study(pt100):
    profile = [
        {"t_C": t, "uniformity_mK": {"half_width": size}}
        for t, size in ((50.0, 4.0), (150.0, 12.0), (200.0, 30.0))
    ]
    origin = {"study": "bath", "date": "2026-01-05"}
    result = compute(pt100.changed(bath=pt100.bath.changed(profile=profile, origins={"profile": origin})))
    assert [ROOT3 * rows_mK(each)["uniformity"] for each in result.points[:5]] == approx([4, 8, 12, 30, 30])
    assert rows_mK(result.points[0])["stability"] == approx(5 / ROOT3)
    assert (
        next(row.origin.study for row in result.points[0].budget.rows if row.source == "uniformity") == "bath"
    )
    assert check_named(result, "bath_not_studied").message.values == {"points": [250]}


def test_the_ac_dc_term_belongs_to_the_resistors_value():
    job = fixed_point_job(resistor={"resistance_ohm": 25.0, "ac_dc_relative": {"half_width": 1e-6}})
    assert rows_mK(compute(job).points[0])["resistor"] == approx(25e-6 / ROOT3 / OHM_PER_MK, rel=1e-5)
    assert rows_mK(compute(job.changed(options={"resistor_cancels": True})).points[1])["resistor"] == 0


def test_a_laboratorys_own_rows_join_the_budgets_that_they_name(pt100):
    rows = [
        {"name": "Stem", "uncertainty_mK": {"u": 30.0}, "range_C": [200.0, 400.0]},
        {"name": "Stirrer", "uncertainty_mK": {"half_width": 6.0}, "points": ["50.0", "ice"]},
        {"name": "Spare", "uncertainty_mK": {"u": 1.0}, "points": ["Zn"]},
    ]
    job = pt100.changed(budget_rows=rows)
    found, plain = compute(job), compute(pt100)
    added = [
        one.budget.u_mK**2 - other.budget.u_mK**2
        for one, other in zip(found.points, plain.points, strict=True)
    ]
    assert added == approx([12, 0, 0, 900, 900, 12], abs=1e-9)
    assert check_named(found, "own_row_unused").message.values == {"name": "Spare"}
    assert dict(monte_carlo(job, 20_000).points)["250"].u_mK == approx(found.points[4].budget.u_mK, rel=0.02)


def test_an_own_row_at_the_triple_point_reaches_every_W():
    job = fixed_point_job(
        "tpw-in",
        TYPICAL["tpw-in"],
        budget_rows=[{"name": "Mantle", "uncertainty_mK": {"u": 5.0}, "points": ["TPW"]}],
    )
    assert rows_mK(compute(job).points[1])["tpw_propagation"] == approx(
        5 * 1.6098 * 3.98853 / 3.801024, rel=1e-4
    )


@pytest.mark.parametrize(
    ("path", "value", "fails"),
    [
        ("limits.ambient_C", [22.6, 23.4], []),
        ("limits.ambient_C", [22.7, 25.0], ["ambient"]),
        ("limits.humidity_percent", [0.0, 50.0], ["humidity"]),
        ("thermometer", {"insulation_Mohm": 100.0, "insulation_V": 100.0}, []),
        ("thermometer", {"insulation_Mohm": 99.0, "insulation_V": 100.0}, ["insulation"]),
    ],
)
def test_the_room_and_the_insulation_have_limits(pt100, path, value, fails):
    assert failed(edited(pt100, path, value)) == fails


@pytest.mark.parametrize(
    ("path", "value", "code", "key"),
    [
        ("thermometer.leads_ohm", 0.01, "job.leads_need_wires", "thermometer.wires"),
        ("thermometer.insulation_Mohm", 500.0, "job.insulation_needs_both", "thermometer.insulation_V"),
        (
            "thermometer.previous",
            {"curves": [{"subrange": "tpw-in", "coefficients": {"a": 0.0}}]},
            "job.missing",
            "thermometer.previous.rtpw_ohm",
        ),
        (
            "thermometer.previous",
            {"curves": [{"fit": "cvd", "coefficients": IEC | {"A": 3.9083}}]},
            "job.not_a_platinum_curve",
            "thermometer.previous.curves.0",
        ),
        ("references.0.fit", "cvd", "job.wrong_curve_coefficients", "references.0.coefficients"),
        ("references.0.fit", "polynomial", "job.polynomial_needs_range", "references.0.range_C"),
        ("budget_rows", [{"name": "A", "uncertainty_mK": {"u": 1.0}}] * 2, "job.name_taken", "budget_rows"),
    ],
)
def test_bad_input_is_refused_at_its_key(pt100, path, value, code, key):
    with pytest.raises(Problem) as raised:
        compute(edited(pt100, path, value))
    assert (raised.value.code, raised.value.place.key) == (code, key)


def test_unnumbered_readings_are_not_shared_equally_across_a_jump():
    anneals = [{"temperature_C": 450.0, "duration_h": 4.0}] * 2
    job = annealed(9.0, 1.8, 1.8, 1.8, 0.0, numbered=False, anneals=anneals)
    assert [each.change_mK for each in compute(job).stages[1:3]] == approx([-7.2, -1.8], abs=1e-4)
    assert failed(job) == ["anneal_settled"]


def test_with_no_anneals_listed_a_large_last_change_is_remarked():
    result = compute(edited(annealed(6.0, 0.7), "thermometer.anneals", []))
    assert (check_named(result, "anneal_unsettled").message.values["size_mK"], result.failed_checks) == (
        approx(5.3, abs=1e-4),
        (),
    )


def test_with_no_anneals_listed_the_readings_are_parted_at_their_jumps_and_a_single_anneal_takes_all():
    job = annealed(9.0, 3.0, 3.4, 0.2, numbered=False)
    parted = compute(edited(job, "thermometer.anneals", [])).stages
    assert [each.change_mK for each in parted[1:]] == approx([-5.8, -3.0, -0.2], abs=1e-4)
    [_found, one, _left] = compute(
        edited(job, "thermometer.anneals", [{"temperature_C": 450.0, "duration_h": 1.0}])
    ).stages
    assert one.change_mK == approx(2.2 - 9, abs=1e-4)


def test_as_left_is_the_last_visit_and_the_hottest_and_the_last_anneal_are_judged():
    anneals = [{"temperature_C": t, "duration_h": 1.0} for t in (500.0, 400.0)]
    job = edited(
        annealed(3.0, 2.9, 1.0, anneals=anneals), "readings.-1.resistance_ohm", 25 + 0.4 * OHM_PER_MK
    )
    result = compute(job)
    assert result.stages[-1].change_mK == approx(-0.6, abs=1e-4)
    assert [each.name for each in result.failed_checks] == ["anneal_range", "anneal_settled"]
    assert check_named(result, "anneal_settled").message.values["size_mK"] == approx(1.9, abs=1e-4)


@pytest.mark.parametrize(("t_C", "point", "change_mK"), [(-0.03, "TPW", -20), (-0.06, "-0.06", None)])
def test_a_pair_as_found_near_zero_is_brought_to_the_triple_point(t_C, point, change_mK):
    job = pairs_job([(t, iec_ohm(t), 10) for t in (0.01, 50, 100, 200)], fit="cvd")
    found = {"t90_C": t_C, "resistance_ohm": iec_ohm(t_C + 0.02), "stage": "as-found"}
    first, last = compute(job.changed(readings=(found, *job.readings))).stages
    # Pairs have no visit to give the sensitivity, so pure platinum's serves, which is 2 % larger.
    assert (first.point, last.change_mK) == (point, change_mK and approx(change_mK, abs=0.5))
