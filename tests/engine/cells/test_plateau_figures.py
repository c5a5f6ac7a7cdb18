"""What is printed and kept of a plateau, on made-up curves with no noise."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

from engine.cells import outcomes, views
from engine.cells.impurities import LiquidusFit
from engine.cells.plateau import Detection, by_method, measure, within
from engine.cells.realised import prepare
from engine.cells.stretches import Dip
from engine.cells.studies import ValueRule
from engine.cells.value import plateau_value
from engine.problems import Problem

# A 25 Ω thermometer at indium: Wr of ITS-90 table 1, and dWr/dT = 3.801 024e-3/K.
IDEAL_OHM, OHM_PER_MK = 25 * 1.60980185, 25 * 3.801024e-6
TIME_S = np.arange(5.0, 9000.0, 10.0)
START_S, END_S = 1000.0, 8200.0
FALLING_MK = 3 - (TIME_S - START_S) / 3600  # from 3 mK to 1 mK in two hours
FIT = LiquidusFit(pure_mK=3.0, depression_mK=0.2, u_depression_mK=0.01, fraction=4e-7, against_inverse=None)
DETECTION = Detection(
    transition="freeze",
    start_s=START_S,
    level_until_s=END_S,
    ends_s={"spline": END_S, "lines": 8500.0},
    supercool=Dip(100.0, 500.0, 600.0, 900.0),
    cold_rods=(),
    liquidus=FIT,
    notes=(),
    transition_s=(START_S, 9000.0),
)


def curve_of(mK=FALLING_MK, kept=slice(None)):
    return prepare(TIME_S[kept], IDEAL_OHM + OHM_PER_MK * mK[kept], "In", 25.0)


def ohm(mK):
    return pytest.approx(IDEAL_OHM + OHM_PER_MK * mK, abs=1e-3 * OHM_PER_MK)


def test_the_figures_of_a_straight_plateau_with_a_spike_on_each_side():
    mK = FALLING_MK + 0.5 * (TIME_S == 2005) - 0.5 * (TIME_S == 6005)
    plateau = measure(curve_of(mK), "freeze", START_S, END_S)
    assert plateau.mean_ohm == ohm(2)
    assert (plateau.change_mK, plateau.slope_mK_per_h) == pytest.approx((-2, -1), abs=1e-5)
    assert (plateau.readings, list(plateau.spikes_s), plateau.gaps_s) == (718, [2005, 6005], ())


def test_the_change_of_a_bent_plateau_comes_from_its_first_and_last_tenth():
    mK = np.interp(TIME_S, [START_S, 1720, 7480, END_S], [3.0, 2.5, 2.4, 1.5])
    assert measure(curve_of(mK), "freeze", START_S, END_S).change_mK == pytest.approx(-1.5, abs=1e-5)


def test_the_noise_is_a_standard_deviation_whatever_the_slope():
    noise_mK = np.random.default_rng(0).normal(0, 0.1, len(TIME_S))
    for mK in (FALLING_MK, 500 * FALLING_MK):
        plateau = measure(curve_of(mK + noise_mK), "freeze", START_S, END_S)
        assert (plateau.noise_mK, plateau.readings) == (pytest.approx(0.1, rel=0.15), 720)


def test_a_flickering_last_digit_is_no_spike():
    assert measure(curve_of(0.1 * (TIME_S % 500 == 5)), "freeze", START_S, END_S).readings == 720


@pytest.mark.parametrize(("resumed_s", "percents"), [(3095, []), (3635, []), (3905, [12.5])])
def test_a_gap_is_bridged_and_gets_a_note_beyond_a_tenth_of_the_plateau(resumed_s, percents):
    curve = curve_of(kept=(TIME_S <= 3005) | (resumed_s <= TIME_S))
    plateau = measure(curve, "freeze", START_S, END_S)
    assert (plateau.mean_ohm, plateau.gaps_s) == (ohm(2), ((3005, resumed_s),))
    assert [note.values["percent"] for note in plateau.notes] == percents


@pytest.mark.parametrize(
    ("start_s", "end_s", "beyond"), [(940, 8210, False), (900, END_S, True), (START_S, 8220, True)]
)
def test_limits_moved_outside_the_plateau_get_a_note(start_s, end_s, beyond):
    notes = within(curve_of(), start_s, end_s, DETECTION).notes
    assert [note.code for note in notes] == ["cells.beyond_plateau"] * beyond


def test_limits_set_by_hand_stop_at_the_ends_of_the_log():
    plateau = within(curve_of(), -100.0, 20_000.0)
    assert (plateau.start_s, plateau.end_s, plateau.transition) == (5, 8995, "freeze")
    assert [note.code for note in plateau.notes] == ["cells.not_detected"]


@pytest.mark.parametrize(("transition", "mK"), [("freeze", 3 - 2000 / 3600), ("melt", 3 - 6000 / 3600)])
def test_a_window_counts_the_liquid_fraction_until_the_last_of_the_metal_has_changed(transition, mK):
    """The change of phase takes 8000 s, and the middle of the window is three quarters liquid."""
    curve = curve_of()
    plateau = by_method(curve, replace(DETECTION, transition=transition), "spline")
    assert plateau_value(curve, plateau, ValueRule(kind="window", liquid_fraction=(0.6, 0.9))).ohm == ohm(mK)


def test_a_window_may_pass_the_limits_by_a_hundredth_and_is_then_cut_to_them():
    curve = curve_of()
    plateau = within(curve, 1800.0, END_S, DETECTION)  # from a liquid fraction of 0.9 to one of 0.1
    value = plateau_value(curve, plateau, ValueRule(kind="window", liquid_fraction=(0.095, 0.905)))
    assert (value.start_s, value.end_s) == (1800, END_S)
    for fractions in [(0.085, 0.5), (0.5, 0.915)]:
        with pytest.raises(Problem, match="window_beyond_plateau") as raised:
            plateau_value(curve, plateau, ValueRule(kind="window", liquid_fraction=fractions))
        assert raised.value.message.values == pytest.approx({"low": 0.1, "high": 0.9})


@pytest.mark.parametrize(("top_s", "first_s"), [(500, 1005), (4005, 3935), (9000, 8065)])
def test_the_liquidus_is_read_over_a_fiftieth_of_the_plateau_about_its_top(top_s, first_s):
    curve = curve_of(-(((TIME_S - top_s) / 4000) ** 2))
    value = plateau_value(curve, within(curve, START_S, END_S), ValueRule(kind="liquidus"))
    assert (value.start_s, value.end_s) == (first_s, first_s + 130)  # 14 of 720 readings


@pytest.mark.parametrize(("transition", "sign"), [("freeze", 1), ("melt", -1)])
def test_the_history_keeps_the_change_the_way_that_the_plateau_runs(transition, sign):
    curve = curve_of(sign * FALLING_MK)
    plateau = by_method(curve, replace(DETECTION, transition=transition), "lines")
    kept = outcomes.as_realisation(curve, plateau, "log")
    assert (kept.change_mK, kept.duration_h) == pytest.approx((2, 7500 / 3600), abs=1e-5)
    assert ohm(2 * sign) == 25 * kept.W
    assert (kept.analysis.supercool_mK, kept.analysis.value_ohm) == (900, None)
    drawn_s = np.array(kept.analysis.curve_s)
    assert drawn_s[[0, -1]] == pytest.approx([250, 8995], abs=40)  # a tenth more on each side, if logged
    assert kept.analysis.curve_mK == pytest.approx(sign * (4600 - drawn_s) / 3600, abs=0.003)


def test_a_job_gets_the_mean_and_the_time_of_each_twentieth():
    curve, start = curve_of(), datetime.datetime(2025, 1, 1, 8)
    readings = outcomes.as_readings(curve, within(curve, START_S, END_S), 1.0, "log", start)
    assert [each.resistance_ohm for each in readings] == [ohm(2.95 - 0.1 * n) for n in range(20)]
    assert [(each.time - start).total_seconds() for each in readings] == list(range(1180, 8200, 360))


def test_only_a_resolved_fit_of_a_freeze_gives_a_purity():
    def purity(**changes):
        return outcomes.as_purity(by_method(curve_of(), replace(DETECTION, **changes), "spline"), "log")

    assert (purity().method, purity().fraction) == ("fit", 4e-7)
    for changes, code in [
        ({"transition": "melt"}, "no_liquidus"),
        ({"liquidus": None}, "no_liquidus"),
        ({"liquidus": replace(FIT, fraction=None)}, "no_liquidus"),
        ({"liquidus": replace(FIT, u_depression_mK=0.15)}, "liquidus_unresolved"),
    ]:
        with pytest.raises(Problem, match=code):
            purity(**changes)


def test_the_residuals_of_a_straight_plateau_are_zero():
    curve = curve_of()
    residuals = views.residuals(curve, within(curve, START_S, END_S))
    assert residuals.between(START_S, END_S).mK == pytest.approx(0, abs=1e-6)
