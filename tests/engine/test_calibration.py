import pytest
from pytest import approx

from engine.approximate import approximate
from engine.calibration import Calibration, derived, readout_coefficients, shorter_subranges
from engine.compute import compute
from engine.curves import Its90Curve
from engine.problems import Problem
from tests.engine.made_up import edited, iec_ohm, pairs_job
from tests.support import example_job

SPRT = Its90Curve.over_subrange("tpw-zn", 25.319871, {"a": -1.2134e-4, "b": -9.919e-6})


@pytest.fixture
def calibration():
    return Calibration.of([fit for fit in compute(example_job("sprt-ar-to-zn")).fits if fit.current_mA == 0])


def test_a_shorter_subrange_is_derived_and_not_copied():
    assert shorter_subranges(SPRT) == ["tpw-sn", "tpw-in", "tpw-ga"]
    short = derived(SPRT, "tpw-in")
    assert short.coefficients["a"] == approx(-1.2739e-4, abs=5e-9)
    copied = short.with_coefficients({"a": -1.2134e-4})
    assert abs(copied.temperature_C(SPRT.resistance_ohm(156.5985)) - 156.5985) == approx(0.97e-3, abs=5e-6)
    with pytest.raises(Problem, match="not_shorter"):
        derived(SPRT, "ar-tpw")


def test_readout_names_and_order():
    assert [(name, float(value)) for name, value in readout_coefficients(SPRT)] == [
        ("RTPW", 25.319871),
        ("a8", -1.2134e-4),
        ("b8", -9.919e-6),
    ]


def test_each_resistance_takes_its_own_subrange_and_U(calibration):
    argon, zinc, beyond = calibration.at_resistances(
        [25.267851144 * W for W in (0.21593468898, 2.5687058141, 2.7)]
    )
    assert (argon.t90_C, zinc.t90_C) == approx((-189.3442, 419.527), abs=1e-6)
    assert (argon.U_mK, zinc.U_mK) == approx((2 * 0.612337, 2 * 1.213375), rel=1e-3)
    assert (zinc.extrapolated, beyond.extrapolated, beyond.U_mK) == (False, True, None)


def test_a_table_in_fahrenheit_ends_on_its_last_step(calibration):
    assert [row.t90_C for row in calibration.table(32, 212, 90, "°F")] == approx([0, 50, 100])
    assert len(calibration.table(273.15, 274.15, 0.1, "K")) == 11
    with pytest.raises(Problem, match="table_rows"):
        calibration.table(0, 100, 0)


def test_each_reading_shows_its_temperature_in_an_unfinished_job():
    job = example_job("sprt-ar-to-zn")
    slipped = edited(job.changed(readings=job.readings[:20], resistor=None), "readings.17.ratio", 0.469056)
    found = approximate(slipped)
    assert [found[i].t90_C for i in (0, 16, 17)] == approx([0.01, 419.527, 222], abs=0.2)
    assert [index for index, each in enumerate(found) if each.suspect] == [17]


def test_an_industrial_sensor_is_shown_on_its_own_curve():
    found = approximate(pairs_job([(t, iec_ohm(t)) for t in (0, 100, 400)], fit="cvd"))
    assert [each.t90_C for each in found] == approx([0, 100, 400], abs=0.01)
    assert not any(each.suspect for each in found)
