"""How stated figures become a job's inputs: tables, pairs, meters, and the limits on labels."""

import math
from dataclasses import replace

import pytest

from engine.compute import compute
from engine.curves import iec_60751
from engine.job import Job, Reading
from engine.labels import realised_K
from engine.methods import method_of, uses
from engine.problems import Problem
from engine.quantity import Quantity, interpolated
from engine.readout import Readout
from engine.rounding import printed_coefficients, printed_rtpw_ohm
from tests.engine.made_up import (
    TYPICAL,
    check_named,
    edited,
    failed,
    fixed_point_job,
    iec_ohm,
    pairs_job,
    point_at,
    true_W,
)


def sprt_ohm(t_C):
    subrange = "ar-tpw" if t_C < 0.01 else "tpw-zn"
    return 25 * true_W(subrange, TYPICAL[subrange], t_C + 273.15)


def with_reading(job, **reading):
    return job.changed(readings=(*job.readings, Reading.parse(reading)))


def test_a_table_is_linear_between_its_rows_and_flat_beyond_them():
    rows = [(200, Quantity(u=2.0, dof=5.0)), (0, Quantity(u=8.0)), (100, Quantity(u=4.0, dof=9.0))]
    assert [interpolated(rows, t_C).u for t_C in (-50, 25, 150, 250)] == [8, 7, 3, 2]
    assert interpolated(rows, 150).dof == 5


def test_rows_of_different_kinds_are_interpolated_as_standard_uncertainties():
    def halfway(low, high):
        return interpolated([(0, Quantity.parse(low)), (2, Quantity.parse(high))], 1)

    assert halfway({"U": 2.0, "k": 2.0}, {"U": 6.0, "k": 2.0}) == Quantity(U=4.0, k=2.0)
    assert halfway({"U": 2.0, "k": 2.0}, {"U": 9.0, "k": 3.0}) == Quantity(u=2.0)
    assert halfway({"half_width": math.sqrt(3)}, {"u": 3.0}) == Quantity(u=2.0)


@pytest.mark.parametrize("others_C", [(-100, -50), (100, 200)])
def test_r_tpw_follows_from_a_pair_near_zero_on_either_side(others_C):
    subrange = "ar-tpw" if others_C[0] < 0 else "tpw-zn"
    job = pairs_job([(t, sprt_ohm(t)) for t in (-0.02, *others_C)], subranges=[subrange])
    assert compute(job).fits[0].curve.rtpw_ohm == pytest.approx(25, abs=3e-6)  # 0.03 mK, of a step of 30 mK


def test_r_tpw_from_ice_uses_the_slope_of_this_platinum_and_a_water_point_comes_first():
    """An industrial sensor's slope is 2 % below the reference function's, which is 0.08 mΩ over 0.01 K."""
    cold = pairs_job([(t, iec_ohm(t)) for t in (0, -50, -100)], subranges=["ar-tpw"])
    assert compute(cold).fits[0].curve.rtpw_ohm == pytest.approx(iec_ohm(0.01), abs=2e-5)
    both = pairs_job([(0.01, 25.0), (0, 24.9), *((t, sprt_ohm(t)) for t in (100, 200))], subranges=["tpw-zn"])
    assert compute(both).fits[0].curve.rtpw_ohm == 25


def test_a_pair_named_after_a_point_adds_the_u_of_that_points_temperature():
    local = [
        {"name": name, "temperature_K": {"value": T_K, "u": 0.004}, "use": use}
        for name, T_K, use in (("checked", 323.15, "check"), ("fitted", 353.15, "fit"))
    ]
    cells = {"Sn": {"temperature_K": {"value": 505.07, "u": 0.004}}}
    job = pairs_job(
        [(0.01, 25, 6), (419.527, sprt_ohm(419.527), 6)],
        subranges=["tpw-zn"],
        local_points=local,
        cells=cells,
    )
    for name, t_C in (("checked", 50), ("fitted", 80), ("Sn", 231.92)):
        job = with_reading(job, point=name, resistance_ohm=sprt_ohm(t_C), U_mK=6.0)
    result = compute(job)
    assert [each.budget.u_mK for each in result.points] == pytest.approx([3, 3, 5, 5, 5])
    assert [each.point for each in result.fits[0].residuals if not each.fitted] == ["checked"]
    stated = compute(edited(job, "readings.-1.t90_C", 231.92))
    assert point_at(stated, "Sn").budget.u_mK == pytest.approx(3)


def test_one_pair_may_give_its_u_in_ohms_and_the_others_in_kelvin():
    job = with_reading(
        pairs_job([(t, iec_ohm(t), 6) for t in (0, 50, 100)], fit="cvd"),
        t90_C=200.0,
        resistance_ohm=iec_ohm(200),
        U_ohm=0.003,
    )
    assert compute(job).points[-1].budget.U_mK == pytest.approx(3 / (0.39083 - 400 * 5.775e-5))


@pytest.mark.parametrize(("off_K", "counts"), [(-1.5, False), (-0.5, True), (0.5, True), (1.5, False)])
def test_a_cells_temperature_counts_within_one_kelvin_of_the_defined_one(off_K, counts):
    job = Job.parse({"cells": {"Sn": {"temperature_K": 505.078 + off_K}}})
    assert (realised_K(job, "Sn") is not None) == counts


@pytest.mark.parametrize("t_C", [220.0, 240.0])
def test_a_pair_far_from_the_point_that_it_names_is_refused(t_C):
    job = pairs_job([(t, iec_ohm(t)) for t in (0, 50, 100)], fit="cvd")
    with pytest.raises(Problem) as raised:
        compute(with_reading(job, point="Sn", t90_C=t_C, resistance_ohm=iec_ohm(t_C)))
    assert raised.value.code == "job.wrong_temperature"


def test_leads_are_subtracted_from_the_units_readings_alone():
    readout = Readout.of(Job.parse({"thermometer": {"wires": 2, "leads_ohm": 0.5}}))
    assert [readout.ohm(Reading(thermometer=name, resistance_ohm=100.0)) for name in ("unit", "P1")] == [
        99.5,
        100,
    ]


def test_a_ratio_taken_before_the_calibration_leaves_the_multimeter_in_the_budget():
    found, own = {"ratio": 1.0, "stage": "as-found"}, {"ratio": 1.0}
    keys = {"multimeter": {"id": "M"}, "resistor": {"resistance_ohm": 100.0}}
    assert Readout.of(Job.parse(keys | {"readings": [found]})).multimeter
    assert not Readout.of(Job.parse(keys | {"readings": [found, own]})).multimeter


def test_a_run_uses_the_keys_of_each_thermometers_method():
    job = Job.parse({"method": "comparison", "companions": [{"id": "A"}, {"id": "B", "method": "indicator"}]})
    assert [method_of(job, name).name for name in ("unit", "A", "B")] == [
        "comparison",
        "comparison",
        "indicator",
    ]
    assert uses(job, "thermometer.resolution_C") and not uses(job, "thermometer.resolution_C", "A")


def test_the_nominal_value_may_be_a_fifth_off():
    assert [failed(fixed_point_job(thermometer={"nominal_ohm": ohm})) for ohm in (30.0, 33.0)] == [
        [],
        ["nominal"],
    ]


def test_the_ambient_check_gives_what_was_found_beside_the_limits():
    job = fixed_point_job(conditions={"ambient_C": [20.0, 24.0]}, limits={"ambient_C": [21.0, 25.0]})
    assert check_named(compute(job), "ambient").message.values == {
        "low": 20,
        "high": 24,
        "least": 21,
        "most": 25,
    }


def test_one_point_without_a_budget_is_enough_to_stop_issuing():
    result = compute(pairs_job([(t, iec_ohm(t), 6) for t in (0, 50, 100, 150)], fit="cvd"))
    first, *others = result.points
    assert result.has_budget
    for budget in (None, replace(first.budget, u_mK=0.0)):
        assert not replace(result, points=(replace(first, budget=budget), *others)).has_budget


def test_printed_figures_give_back_the_curve_with_no_digit_to_spare():
    """At 850 °C, 0.005 mK is 3.7e-9 of R."""
    exact = iec_60751(100.0)
    assert str(printed_coefficients(exact)["R0"]) == "100.0000"
    odd = exact.with_coefficients({**exact.coefficients, "R0": 100.0000123456})
    assert str(printed_coefficients(odd)["R0"]) == "100.000012"
    [sprt] = compute(fixed_point_job(rtpw_ohm=25.1234564)).fits
    assert str(printed_rtpw_ohm(sprt.curve)) == "25.1234564"
    [sprt] = compute(fixed_point_job(rtpw_ohm=25.1234561)).fits
    assert str(printed_rtpw_ohm(sprt.curve)) == "25.123456"
