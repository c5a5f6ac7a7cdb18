"""Expected values are the INM article's, or worked by hand from the equations."""

import math

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.fits.non_uniqueness import type_1_mK, type_3_mK
from engine.job import Job
from engine.problems import Problem
from tests.engine.made_up import (
    T90_K,
    TYPICAL,
    check_named,
    edited,
    exact_cells,
    fixed_point_job,
    point_at,
    rows_mK,
    true_W,
)
from tests.support import example_job

S_IN = 25 * 3.801024e-3  # Ω/K at indium for R(TPW) = 25 Ω
ROOT3 = math.sqrt(3)
HEATED_TPW = [("TPW", 0, 25.0), ("TPW", 1, 25.0001)]


def indium(cell=None, **keys):
    return fixed_point_job("tpw-in", cells={"In": cell or {}}, **keys)


def with_readings(*rows, **keys):
    readings = [{"point": p, "current_mA": float(i), "resistance_ohm": R} for p, i, R in rows]
    return Job.parse(
        {"subranges": ["tpw-in"], "readings": readings, "cells": exact_cells(["TPW", "In"])} | keys
    )


def test_inm_article_tables_3_and_6():
    result = compute(example_job("inm-in-sn"))
    assert [p.W for p in result.points[2:]] == approx([1.892403, 1.892398, 1.609518, 1.609514], abs=5e-7)
    # Table 3 prints 2.4 mK for indium, which leaves out the propagation that table 6 includes.
    assert [p.budget.U_mK for p in result.points[::2]] == approx([1.42, 4.45, 2.84], abs=5e-3)
    assert all(row.stated for row in result.points[2].budget.rows)


@pytest.mark.parametrize(("fit", "a", "b"), [(2, -5.0475e-4, 6.9967e-5), (3, -5.1516e-4, 7.4960e-5)])
def test_inm_article_table_5_holds_once_a_and_b_are_swapped_back(fit, a, b):
    curve = compute(example_job("inm-in-sn")).fits[fit].curve
    R = curve.resistance_ohm(np.linspace(0, 231.928, 50))
    apart_K = curve.with_coefficients({"a": a, "b": b}).temperature_C(R) - curve.temperature_C(R)
    assert np.abs(apart_K).max() < 0.7e-3  # the printed W(In) and coefficients are themselves 0.6 mK apart
    as_printed_K = curve.with_coefficients({"a": b, "b": a}).temperature_C(R[-1]) - 231.928
    assert abs(as_printed_K) == approx(15e-3, abs=1e-3)


def test_inm_article_tables_4_and_7():
    fits = compute(example_job("inm-in-sn")).fits
    assert fits[0].curve.coefficients["a"] == approx(-4.657e-4, abs=5e-8)
    assert [max(fits[i].uncertainty.U_mK) for i in (0, 2)] == approx([2.94, 4.45], abs=5e-3)
    cmc = [{"range_C": [0.0, 156.5985], "U_mK": 3.0}, {"range_C": [0.0, 231.928], "U_mK": 5.4}]
    floored = compute(example_job("inm-in-sn").changed(cmc=cmc)).fits
    assert [max(floored[i].uncertainty.U_mK) for i in (0, 2)] == [3.0, 5.4]


def test_inm_equation_6_propagates_the_triple_point():
    job = example_job("inm-in-sn")
    for point in ("In", "Sn"):
        job = edited(job, f"cells.{point}.stated_mK.tpw_propagation", None)
    result = compute(job)
    assert [rows_mK(point_at(result, p))["tpw_propagation"] for p in ("In", "Sn")] == approx(
        [1.20, 1.44], abs=5e-3
    )


def test_extrapolation_to_zero_current_and_its_uncertainty():
    root2 = math.sqrt(2)
    tpw = [("TPW", 1, 25.0001), ("TPW", root2, 25.0002)]
    low = [("In", 1, R) for R in (40.24009, 40.24011)]
    high = [("In", root2, R) for R in (40.24018, 40.24022)]
    result = compute(with_readings(*tpw, low[0], *high, low[1], *tpw))
    zero, working = result.points[2:]
    assert (zero.current_mA, zero.resistance_ohm, zero.W) == (0, approx(40.24, abs=1e-11), approx(1.6096))
    assert (working.current_mA, working.W) == (1, approx(40.2401 / 25.0001))
    # R(0) = 2 R1 − R2, with s/√n of 10 µΩ and 20 µΩ and one degree of freedom each.
    row = zero.budget.rows[2]
    assert (row.u_mK, row.dof) == (approx(1e3 * math.hypot(2e-5, 2e-5) / S_IN, rel=1e-4), approx(2))
    assert zero.budget is working.budget


def test_one_current_is_reported_alone_and_a_single_reading_is_remarked():
    result = compute(with_readings(("TPW", 1, 25.0), ("In", 1, 40.24), ("TPW", 1, 25.0)))
    assert [point.current_mA for point in result.points] == [1, 1]
    assert check_named(result, "single_reading").caution


def test_currents_spelt_differently_are_one_current():
    visits = [("TPW", 25.0, 1.414), ("In", 40.24, 1.4142), ("TPW", 25.0, 1.4142)]
    rows = [row for p, R, high in visits for row in ((p, 1, R + 1e-4), (p, high, R + 2e-4))]
    assert approx(1.6096, abs=1e-8) == compute(with_readings(*rows)).points[2].W


def test_W_uses_the_triple_point_that_follows_and_repeats_are_averaged():
    rows = [
        ("TPW", 0, 25.00002),
        ("In", 0, 40.24),
        ("TPW", 0, 25.00001),
        ("In", 0, 40.24004),
        ("TPW", 0, 25.0),
    ]
    result = compute(with_readings(*rows))
    assert approx((40.24 / 25.00001 + 40.24004 / 25) / 2, abs=1e-12) == result.points[1].W
    assert result.fits[0].curve.rtpw_ohm == 25.0


def test_with_no_following_triple_point_the_one_before_serves_and_a_check_fails():
    result = compute(with_readings(("TPW", 0, 25.0), ("In", 0, 40.24)))
    assert approx(1.6096) == result.points[1].W
    assert [check.name for check in result.failed_checks] == ["one_tpw", "tpw_follows"]


def test_an_excluded_visit_still_parts_its_neighbours():
    job = with_readings(
        ("TPW", 0, 25.00005), ("In", 0, 45.0), ("TPW", 0, 25.0), ("In", 0, 40.24), ("TPW", 0, 25.0)
    )
    result = compute(edited(job, "readings.1.excluded", "missed the plateau"))
    assert [visit.point for visit in result.visits] == ["TPW", "TPW", "In", "TPW"]


@pytest.mark.parametrize(
    ("cell", "source", "correction_mK", "u_mK"),
    [
        ({"depth_m": {"value": 0.2, "u": 0.01}}, "hydrostatic", -0.66, math.hypot(0.033, 0.099)),
        ({"pressure_Pa": {"value": 91_325.0, "u": 100.0}}, "gas_pressure", 0.49, 0.0049),
        ({"sealed": True}, "gas_pressure", 0, 0.15 * (429.7485 / 296.15 - 1) * 4.9e-5 * 101_325),
        ({"impurity_fraction": 1e-6}, "impurities", 0, 1 / 2.143 / ROOT3),
        (
            {
                "assay": [
                    {
                        "element": "Pb",
                        "fraction": {"value": 1e-6, "u": 3e-7},
                        "slope_K": {"value": -200.0, "u": 80.0},
                    }
                ]
            },
            "impurities",
            0.2,
            0.1,
        ),
        ({"offset_mK": {"value": -0.5, "U": 0.6, "k": 2.0}}, "cell_certificate", 0.5, 0.3),
        ({"plateau_mK": {"half_width": 0.3}}, "plateau", 0, 0.3 / ROOT3),
        ({"depth_m": 0.2, "stated_mK": {"hydrostatic": 0.07}}, "hydrostatic", -0.66, 0.07),
        ({"pressure_Pa": 91_325.0, "certificate_includes": ["gas_pressure"]}, "gas_pressure", 0, 0),
    ],
)
def test_each_correction_and_its_row(cell, source, correction_mK, u_mK):
    plain, corrected = (compute(indium(each)).points[1] for each in (None, cell))
    assert 1e3 * (corrected.resistance_ohm - plain.resistance_ohm) / S_IN == approx(correction_mK, abs=1e-5)
    assert rows_mK(corrected)[source] == approx(u_mK, rel=1e-6)


def test_water_with_no_analysis_has_35_microkelvin():
    assert rows_mK(compute(indium()).points[0])["isotopes"] == approx(0.035)


def test_degrees_of_freedom_set_k():
    point = compute(indium({"realisation_mK": {"u": 100.0, "dof": 10.0}})).points[1]
    assert point.budget.k == 2.28
    assert sum(row.share for row in point.budget.rows) == approx(1)


def test_the_resistor_cancels_only_by_choice():
    job = indium(resistor={"resistance_ohm": {"value": 25.0, "u": 25e-6}})
    counted = compute(job).points[1]
    assert rows_mK(counted)["resistor"] == approx(1e-3 * counted.resistance_ohm / S_IN, rel=1e-6)
    result = compute(edited(job, "options.resistor_cancels", True))
    # All that is left is the water's 35 µK, carried to indium.
    assert result.points[1].budget.u_mK == approx(0.035 * 1.60980185 * 3.988528 / 3.801024, rel=1e-5)
    assert rows_mK(result.points[0])["resistor"] > 0.2


def test_a_multimeter_takes_the_place_of_the_bridge():
    meter = {"calibration_ohm": {"u": 3e-5}, "calibration_relative": {"u": 1e-6}}
    point = compute(indium(multimeter=meter)).points[1]
    assert rows_mK(point)["bridge"] == approx(
        1e3 * math.hypot(3e-5, 1e-6 * point.resistance_ohm) / S_IN, rel=1e-6
    )


def test_an_unused_point_is_a_check_point():
    job = fixed_point_job(visits=["TPW", "Zn", "Sn", "In", "TPW"])
    job = edited(job, "readings.3.resistance_ohm", job.readings[3].resistance_ohm + 5e-3 * S_IN)
    result = compute(job)
    [residual] = result.fits[0].residuals
    assert (residual.point, residual.fitted, residual.residual_mK) == ("In", False, approx(5, abs=0.01))
    assert not check_named(result, "check_point").passed


@pytest.mark.parametrize("weighted", [False, True])
def test_bath_points_and_local_points_join_the_fit(weighted):
    def ohm(T_K):
        return 25 * true_W("ar-tpw", TYPICAL["ar-tpw"], T_K)

    job = fixed_point_job(
        "ar-tpw",
        weighted=weighted,
        bath_points=[{"t90_C": -80.0, "resistance_ohm": ohm(193.15), "U_mK": 6.0}],
        local_points=[{"name": "CCl3F", "temperature_K": {"value": 162.698, "u": 0.014}, "use": "fit"}],
    )
    local = {"point": "CCl3F", "current_mA": 0.0, "resistance_ohm": ohm(162.698)}
    result = compute(job.changed(readings=(local, *job.readings)))
    [fit] = result.fits
    assert [each.point for each in fit.residuals if each.fitted] == ["Ar", "CCl3F", "-80", "Hg"]
    assert dict(fit.curve.coefficients) == approx(TYPICAL["ar-tpw"], rel=1e-6)
    assert rows_mK(point_at(result, "CCl3F"))["cell_certificate"] == approx(14)
    assert (fit.uncertainty.max_u_mK < 2) == weighted


def test_non_uniqueness_is_nil_at_the_points_and_as_published_between():
    points_K = np.array([T90_K[name] for name in ("Ne", "O2", "Ar", "Hg", "TPW", "Sn", "Zn", "Al", "Ag")])
    assert type_3_mK(points_K) == approx(0, abs=1e-4)
    assert type_1_mK("h2-tpw", points_K) == approx(0, abs=1e-6)
    expected = [1.5e-4 * 10 * 19.8023**1.5, 1.1e-5 * 400 * 18.8444, 1.5e-5 * 100 * 131.928]
    assert type_3_mK(np.array([34.5561, 254.3156, 373.15])) == approx(expected)
    assert type_1_mK("hg-ga", np.array([254.3156])) == approx(
        9.61622e-4 * 20 - 1.95292e-5 * 400 - 1.27628e-7 * 8000
    )


@pytest.mark.parametrize(
    ("job", "name"),
    [
        (with_readings(("TPW", 0, 25.0002), ("In", 0, 40.24), ("TPW", 0, 25.0)), "tpw_stability"),
        (fixed_point_job("tpw-ga", {"a": -7e-4}), "purity"),
        (fixed_point_job("ar-tpw", {"a": -7e-4, "b": 0.0}), "purity"),
        (fixed_point_job("tpw-ag", {"a": -5e-4, "b": 0.0, "c": 0.0, "d": -6e-4}), "silver"),
        (fixed_point_job("tpw-sn", {"a": -4e-4, "b": 1e-3}), "consistency"),
        (fixed_point_job("h2-tpw"), "below_neon"),
        (with_readings(("TPW", 0, 25.0), ("In", 0, 40.24), ("In", 0, 40.242), ("TPW", 0, 25.0)), "scatter"),
        (
            with_readings(*HEATED_TPW, ("In", 0, 40.24), ("In", 1, 40.2399), *HEATED_TPW),
            "self_heating",
        ),
    ],
)
def test_each_check_can_fail(job, name):
    assert [check.name for check in compute(job).failed_checks] == [name]


def test_the_laboratory_may_change_a_limit():
    job = with_readings(
        ("TPW", 0, 25.0002), ("In", 0, 40.24), ("TPW", 0, 25.0), limits={"tpw_change_mK": 2.5}
    )
    assert not compute(job).failed_checks


@pytest.mark.parametrize(
    ("path", "value", "code", "reading"),
    [
        ("readings", [], "job.no_readings", None),
        ("subranges", ["tpw-al"], "job.missing_point", None),
        ("subranges", [], "job.needs_subrange", None),
        ("readings.1.point", "In", "job.wrong_temperature", 1),
        ("readings.0.resistance_ohm", 40.24, "job.wrong_temperature", 0),
        ("readings.4.resistance_ohm", 2.5, "job.wrong_temperature", 4),
        ("readings.1.resistance_ohm", 6422.0, "job.no_such_temperature", 1),
        ("readings.1.point", "Pb", "job.unknown_point", 1),
        ("readings.1.ratio", 0.64, "job.one_value", 1),
        ("readings.1.current_mA", None, "job.needs_current", 1),
        ("readings.1.current_mA", 1.0, "job.no_common_current", 1),
        ("readings.1.thermometer", "P1", "job.unknown_thermometer", 1),
        ("cells.Zinc", {}, "job.unknown_key", None),
        ("cells.TPW.delta_D_permil", -50.0, "job.both_isotopes", None),
        ("bridge.calibration", {"u": 1e-8}, "job.needs_resistor", None),
    ],
)
def test_bad_input_is_refused_at_its_place(path, value, code, reading):
    with pytest.raises(Problem) as raised:
        compute(edited(fixed_point_job(), path, value))
    assert (raised.value.code, raised.value.place.reading) == (code, reading)


def test_swapped_cryogenic_labels_are_refused():
    job = edited(edited(fixed_point_job("h2-tpw"), "readings.9.point", "17K"), "readings.11.point", "20K")
    with pytest.raises(Problem, match="labels_swapped"):
        compute(job)


def test_a_scope_from_the_triple_point_covers_zero_and_no_more():
    job = fixed_point_job("tpw-sn", cmc=[{"range_C": [0.01, 156.5985], "U_mK": 1.5}])
    uncertainty = compute(job).fits[0].uncertainty
    assert (uncertainty.cmc_mK[0], uncertainty.U_mK[0], uncertainty.cmc_mK[-1]) == (1.5, 1.5, None)
