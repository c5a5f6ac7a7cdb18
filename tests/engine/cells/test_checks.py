"""Intermediate checks of made-up standards, and the drift row that they give."""

import datetime

import pytest

from engine.cells.checks import (
    check_chart,
    deviation,
    drift_half_width,
    growth,
    judge_checks,
    last_good_day,
    with_drift,
)
from engine.cells.studies import ReferenceCheck, ResistorCheck, Study
from engine.equipment import Reference, Resistor
from engine.problems import Problem

# ITS-90 table 1, and the slopes of the reference function in 1/K (CCT Guide, part 5).
WR = {"In": 1.60980185, "Zn": 2.56891730, "Ag": 4.28642053}
SLOPE = {"TPW": 3.9885e-3, "In": 3.8010e-3, "Zn": 3.4954e-3, "Ag": 2.8409e-3}
OHM_PER_MK = 25 * SLOPE["TPW"] / 1e3


def day(month):
    return datetime.date(2025, month, 1)


SPRT = Reference(rtpw_ohm=25.0, subrange="tpw-zn", calibrated=day(1))
RENEWED = SPRT.changed(calibrated=day(6))
RESISTOR = Resistor(resistance_ohm=100.0, calibrated=day(1))


def at_tpw(mK):
    return ReferenceCheck(resistance_ohm=25 + mK * OHM_PER_MK, limit=2.0)


def against_25_ohm(ppm):
    return ResistorCheck(ratio=4 * (1 + ppm / 1e6), against_ohm=25.0, limit=3.0)


def judged(mK_by_month, renewed=False):
    """With `renewed`, the thermometer gets a new certificate in June."""
    studies = [Study(month, day(month), at_tpw(mK)) for month, mK in mK_by_month.items()]
    return judge_checks(studies, lambda date: RENEWED if renewed and date >= day(6) else SPRT)


def test_an_sprt_deviates_by_its_change_of_resistance_over_its_sensitivity():
    assert deviation(at_tpw(-1.5), SPRT) == pytest.approx(-1.5, abs=1e-4)


def test_ice_is_ten_millikelvin_below_the_triple_point():
    assert deviation(at_tpw(-9.0).changed(point="ice"), SPRT) == pytest.approx(1.0, abs=1e-3)


@pytest.mark.parametrize(("point", "mK"), [("ice", 20.0), ("TPW", 10.0)])
def test_a_pt100_is_checked_against_its_own_curve(point, mK):
    """By IEC 60751 it has 100 Ω + 0.02 K × 0.390 83 Ω/K at 0.02 °C."""
    pt100 = Reference(fit="cvd", coefficients={"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7})
    check = ReferenceCheck(point=point, resistance_ohm=100.0078166, limit=30.0)
    assert deviation(check, pt100) == pytest.approx(mK, abs=1e-3)


def test_a_pt100_is_checked_against_its_certified_r_tpw_and_never_an_extrapolated_one():
    pt100 = Reference(fit="cvd", coefficients={"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7})
    check = ReferenceCheck(resistance_ohm=100.01, limit=30.0)
    assert deviation(check, pt100.changed(rtpw_ohm=100.01)) == 0
    with pytest.raises(Problem, match="no_certified_value"):
        deviation(check, pt100.changed(range_C=(300.0, 400.0)))


def test_a_resistor_deviates_in_parts_per_million():
    assert deviation(against_25_ohm(-2.5), RESISTOR) == pytest.approx(-2.5)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("check", "standard", "key"), [(at_tpw, SPRT, "resistance_ohm"), (against_25_ohm, RESISTOR, "ratio")]
)
def test_a_value_far_from_the_certificate_is_refused_as_mistyped(check, standard, key, sign):
    assert deviation(check(sign * 4900), standard) == pytest.approx(sign * 4900, rel=1e-4)
    with pytest.raises(Problem, match="far_from_certificate") as raised:
        deviation(check(sign * 5100), standard)
    assert raised.value.place.key == key


@pytest.mark.parametrize(
    ("check", "standard"),
    [
        (at_tpw(0), Reference()),
        (at_tpw(0), RESISTOR),
        (against_25_ohm(0), Resistor()),
        (against_25_ohm(0), SPRT),
    ],
)
def test_a_check_needs_a_certified_value_of_its_own_kind(check, standard):
    with pytest.raises(Problem, match="no_certified_value"):
        deviation(check, standard)
    assert judge_checks([Study(1, day(2), check)], lambda _date: standard) == []


def test_the_limit_holds_on_both_sides_and_a_check_exactly_on_it_passes():
    studies = [Study(n, day(2), against_25_ohm(ppm)) for n, ppm in enumerate((-3.01, -3, 0, 3, 3.01))]
    checks = judge_checks(studies, lambda _date: RESISTOR)
    assert [each.passed for each in checks] == [False, True, True, True, False]


def test_the_chart_starts_again_with_each_certificate():
    chart = check_chart(judged({2: 0.1, 3: 0.2, 7: -0.3, 8: 0.4}, renewed=True))
    assert chart.dates == (day(7), day(8))
    assert chart.values == pytest.approx((-0.3, 0.4), abs=1e-4)
    assert check_chart(judged({2: 0.1, 3: 0.2, 7: -0.3}, renewed=True)) is None


@pytest.mark.parametrize(("renewed", "month"), [(False, 3), (True, 6)])
def test_the_last_good_day_is_the_last_check_that_passed_or_a_later_certificate(renewed, month):
    checks = judged({2: 0.1, 3: 0.2, 4: 5.0, 8: 5.0, 9: 0.1}, renewed)
    assert last_good_day(checks, checks[3]) == day(month)


@pytest.mark.parametrize(
    ("range_C", "point"), [(None, "Zn"), ((-40.0, 156.5985), "In"), ((0.0, 1100.0), "Ag")]
)
def test_a_change_at_the_triple_point_grows_towards_the_top_of_the_range(range_C, point):
    expected = WR[point] * SLOPE["TPW"] / SLOPE[point]
    assert growth(SPRT.changed(range_C=range_C)) == pytest.approx(expected, rel=1e-4)


def test_a_range_below_zero_does_not_shrink_the_change():
    assert growth(SPRT.changed(range_C=(-190.0, -40.0))) == pytest.approx(1.0)


def test_the_drift_of_a_reference_is_its_largest_deviation_at_the_top_of_its_range():
    drifted = with_drift(SPRT, judged({2: 0.5, 3: -1.5, 4: 1.0}))
    assert drifted.drift_mK.half_width == 4.397  # 1.5 mK × 2.9313, at zinc
    origin = drifted.origins["drift_mK"]
    assert (origin.study, origin.date, origin.record) == ("checks", day(4), "4")


def test_the_drift_of_a_resistor_is_in_ohms():
    checks = judge_checks([Study(1, day(2), against_25_ohm(-2.5))], lambda _date: RESISTOR)
    assert with_drift(RESISTOR, checks).drift_ohm.half_width == 0.00025
    assert drift_half_width(Resistor(), checks) is None


def test_a_failed_check_counts_in_the_drift_until_the_next_certificate():
    checks = judged({2: 1.0, 3: 10.0})
    assert drift_half_width(SPRT, checks) == pytest.approx(29.313, rel=1e-4)
    assert drift_half_width(RENEWED, checks) == pytest.approx(2.9313, rel=1e-4)
    assert with_drift(RENEWED, checks[1:]) == RENEWED


def test_checks_raise_a_stated_drift_but_never_lower_it():
    checks = judged({2: 1.0})  # u = 2.931 mK/√3 = 1.692 mK
    larger, smaller = (SPRT.changed(drift_mK={"u": u}) for u in (1.70, 1.68))
    assert with_drift(larger, checks) == larger
    assert with_drift(smaller, checks).drift_mK.half_width == 2.931
