"""From a log as it was read to temperatures: its unit, its currents, and a reference's certificate."""

from types import SimpleNamespace

import numpy as np
import pytest

from engine.cells.realised import from_log, prepare
from engine.cells.references import temperatures_C
from engine.equipment import Reference
from engine.problems import Problem

WR_INDIUM, WR_MERCURY = 1.60980185, 0.84414211  # ITS-90 table 1
TIME_S = 10.0 * np.arange(20)


def curve_of(value, unit, current_mA=None):
    log = SimpleNamespace(
        time_s=TIME_S, values=np.full(20, value), unit=unit, power=None, current_mA=current_mA
    )
    return from_log(log, "In", 25.0)


@pytest.mark.parametrize(
    ("value", "unit"), [(156.6005, "C"), *((25 * (WR_INDIUM + 2 * 3.801e-6), unit) for unit in ("ohm", ""))]
)
def test_a_log_two_millikelvin_above_indium(value, unit):
    curve = curve_of(value, unit)
    assert curve.trace.mK == pytest.approx(2, abs=0.002)
    assert curve.t90_C(2.0) == pytest.approx(156.6005, abs=1e-6)
    assert [note.code for note in curve.notes] == ["cells.log_in_celsius"] * (unit == "C")


@pytest.mark.parametrize(
    ("value", "unit", "code"),
    [
        (1.6, "ratio", "log_of_ratios"),
        (313.9, "F", "foreign_unit"),
        (1.6, "", "not_ohms"),
        (156.6, "", "not_ohms"),
    ],
)
def test_a_log_in_another_unit_is_refused(value, unit, code):
    with pytest.raises(Problem, match=code):
        curve_of(value, unit)


def test_only_the_readings_within_two_percent_of_the_commonest_current_are_used():
    curve = curve_of(40.2, "ohm", np.array([1.0, 2.83, 2.06, 2.03, np.nan, *[2.0] * 15]))
    assert (curve.current_mA, curve.span_s) == (2.0, (30, 190))
    assert [note.values for note in curve.notes] == [{"count": 3, "current_mA": 2.0}]


def test_the_power_stays_with_its_reading_when_a_log_is_put_in_order():
    curve = prepare(TIME_S[::-1], np.full(20, 40.2), "In", 25.0, power=TIME_S[::-1])
    assert list(curve.power) == list(curve.trace.time_s) == list(TIME_S)


def test_a_reference_uses_its_own_coefficients_on_each_side_of_the_triple_point():
    """With only the coefficient a, W − 1 = (Wr − 1)/(1 − a)."""
    reference = Reference(
        rtpw_ohm=25.0,
        subrange="tpw-in",
        coefficients={"a": -1e-4},
        subrange_below="ar-tpw",
        coefficients_below={"a": -3e-4, "b": 0.0},
    )
    ohm = 25 * (1 + np.array([(WR_INDIUM - 1) / 1.0001, (WR_MERCURY - 1) / 1.0003]))
    assert temperatures_C(reference, ohm) == pytest.approx([156.5985, -38.8344], abs=5e-6)
    for changes in ({"rtpw_ohm": None}, {"coefficients": {}}):
        with pytest.raises(Problem, match="reference_incomplete"):
            temperatures_C(reference.changed(**changes), ohm)


def test_a_pt100_reference_follows_its_callendar_van_dusen_curve():
    pt100 = Reference(fit="cvd", coefficients={"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7})
    assert temperatures_C(pt100, np.array([138.5055])) == pytest.approx([100.0], abs=1e-6)  # IEC 60751


def test_a_measured_current_is_counted_by_its_level_and_not_by_its_digits():
    currents_mA = np.repeat([1.0, 0.707], [900, 100]) + np.random.default_rng(1).normal(0, 1e-5, 1000)
    log = SimpleNamespace(
        time_s=np.arange(1000.0), values=np.full(1000, 40.9), unit="ohm", power=None, current_mA=currents_mA
    )
    curve = from_log(log, "In", 25.408)
    assert (curve.current_mA, len(curve.trace)) == (pytest.approx(1, abs=1e-4), 900)
