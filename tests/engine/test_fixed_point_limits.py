"""The figures in the checks and rows of the fixed points. They are worked by hand."""

import contextlib
import math

import pytest
from pytest import approx

from engine.compute import compute
from engine.problems import Problem
from engine.unused import unused_keys
from tests.engine.made_up import (
    T90_K,
    TYPICAL,
    case,
    check_named,
    edited,
    failed,
    fixed_point_job,
    rows_mK,
    true_W,
)

S_TPW, S_IN = 25 * 3.988528e-3, 25 * 3.801024e-3  # Ω/K for R(TPW) = 25 Ω
WATER = [("TPW", 1, 25.0001), ("TPW", 2, 25.0004)]


def values(job, name):
    return check_named(compute(job), name).message.values


def indium(*rows, **keys):
    readings = [{"point": p, "current_mA": float(i), "resistance_ohm": R} for p, i, R in rows]
    return fixed_point_job("tpw-in", **keys).changed(readings=readings)


def test_the_figures_of_the_fixed_point_checks():
    def visit(point, ohm, s, heating_mK):
        return [(point, 1, ohm + s * heating_mK / 1e3), (point, 2, ohm + 4 * s * heating_mK / 1e3)]

    scattered = [("In", 1, 40.24 + S_IN * mK / 1e3) for mK in (1.5, 4.5)]
    job = indium(
        *visit("TPW", 25 + 0.6e-3 * S_TPW, S_TPW, 1),
        *visit("In", 40.24, S_IN, 3),
        *scattered,
        *visit("TPW", 25.0, S_TPW, 2),
    )
    result = compute(job)
    found = {check.name: check.message.values for check in result.checks}
    assert found["tpw_stability"]["change_mK"] == approx(0.6, rel=1e-4)
    assert (found["self_heating"]["low_mK"], found["self_heating"]["high_mK"]) == approx((1, 3), rel=1e-4)
    assert (found["scatter"]["size_mK"], found["scatter"]["limit_mK"]) == approx((3, 10), rel=1e-4)
    assert rows_mK(result.points[2])["thermometer_repeatability"] == approx(
        0.6 * S_TPW / S_IN / math.sqrt(3), rel=1e-4
    )
    assert failed(job.changed(limits={"self_heating_mK": 2.9})) == ["self_heating"]
    of_100_ohm = job.changed(readings=[r.changed(resistance_ohm=4 * r.resistance_ohm) for r in job.readings])
    assert values(of_100_ohm, "self_heating")["limit_mK"] == 40


def test_of_three_currents_the_farthest_from_the_working_one_serves():
    def visit(point, ohm):
        return [(point, 0.5, ohm + 9e-4), (point, 1, ohm + 1e-4), (point, 2, ohm + 4e-4)]

    job = indium(
        *visit("TPW", 25.0), *visit("In", 40.24), *visit("TPW", 25.0), conditions={"current_mA": 1.0}
    )
    assert [each.resistance_ohm for each in compute(job).points[2:]] == approx([40.24, 40.2401], abs=1e-9)


def test_a_stand_in_ends_the_range_and_widens_the_limit_of_consistency():
    coefficients = {"a": -1.5e-4, "b": -2e-5}
    pairs = [
        {"t90_C": t, "resistance_ohm": 25 * true_W("tpw-zn", coefficients, t + 273.15), "U_mK": 20.0}
        for t in (410.5, 415.0)
    ]
    result = compute(fixed_point_job(visits=["TPW", "Sn", "TPW"], bath_points=pairs))
    assert [each.stands_in_for for each in result.points[2:]] == ["", "Zn"]
    assert (result.fits[0].curve.low_C, result.fits[0].curve.high_C) == (0, 415)
    assert dict(result.fits[0].curve.coefficients) == approx(coefficients, rel=1e-6)
    assert check_named(result, "consistency").message.values["limit"] == approx(
        2e-4 + 1.5 * 20e-3 * 3.501e-3 / 1.553, rel=1e-3
    )


def test_a_cold_stand_in_widens_it_too():
    # U = 5.3 mK, dWr/dT = 4.32e-3/K and 1 − W = 0.812 in liquid nitrogen.
    assert values(case("liquid-nitrogen"), "consistency")["limit"] == approx(
        2e-4 + 1.5 * 5.29e-3 * 4.32e-3 / 0.812, rel=2e-3
    )


def test_a_stand_in_takes_the_last_triple_point_the_nearest_self_heating_and_the_leads():
    leads = {"wires": 2, "leads_ohm": 0.5}
    rows = [("TPW", 1, 25.0002), ("TPW", 2, 25.0005), ("Sn", 1, 47.3202), ("Sn", 2, 47.3208), *WATER]
    job = indium(
        *((p, i, R + 0.5) for p, i, R in rows),
        thermometer=leads,
        bath_points=[{"t90_C": 160.0, "resistance_ohm": 41.06, "U_mK": 5.0}],
    )
    point = compute(job).points[-1]
    assert approx(40.56 / 25.0001, abs=1e-9) == point.W
    assert rows_mK(point)["self_heating"] == approx(0.2 / (25 * 3.712721e-3) / math.sqrt(3), rel=1e-4)


@pytest.mark.parametrize(("purity", "refused"), [(0.945, False), (0.93, True), (1.055, False), (1.07, True)])
def test_a_bath_point_must_be_possible_for_platinum(purity, refused):
    # At 100 °C, Wr − 1 = 0.3928, and the slack of 1 K is worth 1 % of that.
    pair = {"t90_C": 100.0, "resistance_ohm": 25 * (1 + purity * 0.392773), "U_mK": 5.0, "use": "check"}
    with pytest.raises(Problem, match="no_such_temperature") if refused else contextlib.nullcontext():
        compute(fixed_point_job("tpw-in", bath_points=[pair]))


def test_a_bath_point_joins_only_the_subrange_that_covers_it():
    pair = {"t90_C": 200.0, "resistance_ohm": 25 * true_W("tpw-sn", TYPICAL["tpw-sn"], 473.15), "U_mK": 5.0}
    fits = compute(fixed_point_job("tpw-sn", subranges=["tpw-in", "tpw-sn"], bath_points=[pair])).fits
    assert [fit.least_squares for fit in fits] == [False, True]


def test_one_purity_criterion_is_enough_and_each_is_at_zero_current():
    cold, warm = {"a": -5.7e-4, "b": 0.0}, {"a": -6.2e-4}
    rows = [
        ("Hg", 0, 25 * true_W("hg-ga", cold, T90_K["Hg"])),
        ("Ga", 0, 25 * true_W("tpw-ga", warm, T90_K["Ga"])),
    ]
    rows = [
        (p, i, R + i * 1e-4) for p, _zero, R in (("TPW", 0, 25.0), *rows, ("TPW", 0, 25.0)) for i in (0, 1)
    ]
    result = compute(indium(*rows, subranges=["hg-ga"]))
    assert [(each.point, each.met) for each in result.purity] == [("Ga", False), ("Hg", True)]
    assert approx(true_W("hg-ga", cold, T90_K["Hg"]), abs=1e-10) == result.purity[1].W
    assert (
        check_named(result, "purity").passed,
        check_named(result, "purity").message.values["criterion"].code,
    ) == (True, "check.mercury")


@pytest.mark.parametrize(("subranges", "judged"), [(["tpw-al"], False), (["tpw-zn", "tpw-ag"], True)])
def test_silver_is_judged_only_where_a_subrange_uses_it(subranges, judged):
    purity = compute(fixed_point_job("tpw-ag", subranges=subranges)).purity
    assert any(each.point == "Ag" for each in purity) == judged


def test_consistency_is_not_asked_of_points_below_argon_or_of_another_fit():
    assert set(values(fixed_point_job("ne-tpw"), "consistency")["points"]) == {"Ar", "Hg"}
    assert "consistency" not in {each.name for each in compute(fixed_point_job(fit="cvd")).checks}


def test_an_excluded_reading_inside_a_visit_does_not_part_it():
    job = indium(*WATER, ("In", 1, 40.2401), ("TPW", 1, 25.1), ("In", 2, 40.2404), *WATER)
    result = compute(edited(job, "readings.3.excluded", "wrong channel"))
    assert ([each.point for each in result.visits], result.points[2].resistance_ohm) == (
        ["TPW", "In", "TPW"],
        approx(40.24, abs=1e-9),
    )


def test_a_point_after_the_last_triple_point_takes_that_one():
    result = compute(indium(("TPW", 0, 25.00002), ("In", 0, 40.24), ("TPW", 0, 25.0), ("In", 0, 40.24)))
    assert approx(40.24 / 25, abs=1e-12) == result.points[1].W


def test_visits_that_differ_in_their_currents_or_readings_are_remarked():
    twice = [("TPW", 1, 25.0001), *WATER]
    result = compute(
        edited(indium(*twice, *[("In", 1, 40.2401)] * 2, *twice), "cells.In.stated_mK.self_heating", 0.1)
    )
    assert check_named(result, "currents_differ").message.values == {"currents_mA": [1]}
    assert (
        check_named(result, "single_reading").message.values,
        check_named(result, "single_reading").caution,
    ) == ({"points": ["TPW"]}, True)


def test_isotopes_count_only_in_water():
    job = edited(fixed_point_job("tpw-ga"), "cells.Ga.delta_D_permil", -50.0)
    assert unused_keys(job) == ["cells.Ga.delta_D_permil"]
