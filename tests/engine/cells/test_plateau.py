import json

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from engine.cells.plateau import analyse, detect, detect_if_any, within
from engine.cells.realised import prepare
from engine.points import FIXED_POINTS
from engine.problems import Problem
from tests.engine.cells.curves import Recipe, as_made, make
from tests.support import EXAMPLES

TRUTH = json.loads((EXAMPLES / "plateaus" / "truth.json").read_text(encoding="utf-8"))


def example(name, rtpw_ohm=25.408, rows=slice(None), point=None):
    time_s, ohm = np.loadtxt(EXAMPLES / "plateaus" / name, delimiter=",", skiprows=1)[rows].T
    return prepare(time_s, ohm, point or TRUTH[name]["point"], rtpw_ohm)


def assert_found(plateau, made):
    assert abs(plateau.mean_ohm - made.mean_ohm) / made.ohm_per_mK < 0.15
    assert abs(plateau.end_s - made.end_s) < 0.03 * (made.end_s - made.start_s)


def codes(plateau):
    return {note.code for note in plateau.notes}


@pytest.mark.parametrize("method", ["spline", "lines"])
@pytest.mark.parametrize("name", TRUTH)
def test_the_example_curves_give_their_true_mean_and_limits(name, method):
    truth, plateau = TRUTH[name], analyse(example(name), method)
    slack_s = 0.03 * (truth["end_s"] - truth["start_s"])
    assert plateau.mean_ohm == pytest.approx(truth["mean_ohm"], abs=0.15 * truth["ohm_per_mK"])
    assert plateau.end_s == pytest.approx(truth["end_s"], abs=slack_s)
    assert plateau.start_s == pytest.approx(truth["start_s"], abs=slack_s)
    assert (plateau.transition, plateau.notes) == ("freeze", ())


def test_the_supercool_is_told_from_the_deeper_dip_of_the_cold_rod():
    detection = detect(example("indium.csv"))
    # Read from the file: the lowest reading before the rod is at 4620 s, and the rod's is at 4840 s.
    assert detection.supercool.lowest_s == 4620
    assert detection.supercool.depth_mK == pytest.approx(1148, abs=1)
    assert [rod.lowest_s for rod in detection.cold_rods] == [4840]


def test_exactly_the_spikes_are_left_out():
    assert list(analyse(example("tin-with-spikes.csv")).spikes_s) == [5660, 6020, 9640, 19560, 22200, 32320]


def logarithmic(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


@st.composite
def recipes(draw):
    duration_s = draw(logarithmic(7200, 200_000))
    readings = draw(logarithmic(150, 20_000))
    gap_from = draw(st.floats(0.05, 0.7))
    return Recipe(
        point=draw(st.sampled_from(["Ar", "Hg", "Ga", "In", "Sn", "Zn", "Al", "Ag"])),
        melt=draw(st.booleans()),
        duration_s=duration_s,
        step_s=max(min(duration_s / readings, 120), 0.5),
        # Above this the mean of the readings is itself not within 0.15 mK at five standard deviations.
        noise_mK=min(draw(logarithmic(0.003, 1.0)), 0.025 * readings**0.5),
        change_mK=draw(logarithmic(0.02, 2.5)),
        raoult=draw(st.booleans()),
        furnace_mK=draw(logarithmic(150, 5000)),
        supercool_mK=draw(logarithmic(30, 15_000)),
        recovery_s=draw(logarithmic(15, 120)),
        run_off_s=draw(logarithmic(100, 2500)),
        hold_s=draw(logarithmic(100, 72_000)),
        cold_rod=draw(st.booleans()),
        spikes=draw(st.integers(0, 8)),
        gap=draw(st.sampled_from([None, (gap_from, gap_from + 0.03), (gap_from, gap_from + 0.2)])),
        resolution_mK=draw(st.sampled_from([0.0, 0.1])),
        ripple_mK=draw(st.sampled_from([0.0, 0.1])),
        seed=draw(st.integers(0, 10_000)),
    )


@settings(max_examples=100)
@given(recipes())
def test_curves_of_any_metal_rate_and_noise(recipe):
    # No method can date an end that is still hidden in the noise 3 % later.
    assume(recipe.furnace_mK * (0.03 * recipe.duration_s / recipe.run_off_s) ** 2 > 5 * recipe.noise_mK)
    made = make(recipe)
    plateau = analyse(made.curve())
    assert_found(plateau, made)
    assert plateau.transition == ("melt" if recipe.melt else "freeze")


@pytest.mark.parametrize(("melt", "sign"), [(False, -1), (True, 1)])
def test_slope_and_change(melt, sign):
    plateau = analyse(make(Recipe(melt=melt, change_mK=0.8, duration_s=36_000.0)).curve())
    assert plateau.change_mK == pytest.approx(sign * 0.8, abs=0.06)  # the noise is 0.03 mK
    assert plateau.slope_mK_per_h == pytest.approx(sign * 0.08, abs=0.002)
    assert (plateau.detection.supercool is None) == melt


def test_a_curve_with_no_noise_at_all():
    made = make(Recipe(noise_mK=0.0, change_mK=0.0, spikes=5))
    assert_found(analyse(made.curve()), made)


def test_a_long_log_in_which_the_plateau_is_a_small_part():
    made = make(Recipe(step_s=2.0, hold_s=600_000.0, duration_s=10_000.0, spikes=300))
    assert_found(analyse(made.curve()), made)


def test_an_impure_melt_that_spans_thirty_millikelvin():
    made = make(Recipe(melt=True, change_mK=30.0))
    plateau = analyse(made.curve())
    assert plateau.end_s == pytest.approx(made.end_s, abs=900)
    assert plateau.change_mK == pytest.approx(30, rel=0.05)


def test_a_gap_does_not_tilt_the_mean():
    made = make(Recipe(change_mK=3.0, gap=(0.05, 0.45)))
    plateau = analyse(made.curve())
    inside = made.mK[(made.time_s > made.start_s) & (made.time_s < made.end_s)]
    assert abs(inside.mean()) > 0.4
    assert_found(plateau, made)
    assert len(plateau.gaps_s) == 1
    assert "cells.long_gaps" in codes(plateau)


def test_a_lone_reading_at_the_edge_of_a_gap_does_not_stand_for_the_gap():
    made = make(Recipe(noise_mK=1.0, change_mK=0.0, step_s=10.0, gap=(0.3002, 0.5)))
    made.mK[np.diff(made.time_s).argmax()] = 4.0
    plateau = within(made.curve(), made.start_s, made.end_s)
    assert abs(plateau.mean_ohm - made.mean_ohm) / made.ohm_per_mK < 0.07  # three standard deviations


@pytest.mark.parametrize("at", [0.3, 0.6, 0.9])
def test_a_thermometer_taken_out_and_put_back_does_not_end_the_plateau(at):
    made = make(Recipe())
    since_s = made.time_s - (made.start_s + at * 30_000)
    made.mK[since_s > 0] -= 50_000 * np.exp(-np.maximum(since_s[since_s > 0] - 120, 0) / 40)
    plateau = analyse(made.curve())
    assert_found(plateau, made)
    assert "cells.interrupted" in codes(plateau)


@pytest.mark.parametrize("settling_s", [1.0, 600.0])
@pytest.mark.parametrize("melt", [False, True])
def test_the_end_by_furnace_power(melt, settling_s):
    made = make(Recipe(melt=melt))
    step = 1 - np.exp(-np.maximum(made.time_s - made.end_s, 0) / settling_s)
    power = 40 + (-2 if melt else 2) * step + np.random.default_rng(1).normal(0, 0.2, len(step))
    plateau = analyse(made.curve(power=power), "power")
    assert plateau.end_s == pytest.approx(made.end_s, abs=300)
    assert_found(plateau, made)


@pytest.mark.parametrize("noise", [0.0, 0.2])
def test_power_with_no_step_is_said_to_have_none(noise):
    made = make(Recipe())
    power = 40 + np.random.default_rng(1).normal(0, noise, len(made.time_s))
    with pytest.raises(Problem, match="no_power_step"):
        analyse(made.curve(power=power), "power")


def test_a_late_end_does_not_bring_the_run_off_into_the_mean():
    made = make(Recipe())
    plateau = analyse(made.curve(power=1.0 * (made.time_s > made.end_s + 800)), "power")
    assert plateau.end_s > made.end_s + 700
    assert_found(plateau, made)


TIME_S = np.arange(0, 40_000.0, 20)
NO_PLATEAU = {
    "a furnace above the point": 1400 + 0 * TIME_S,
    "a furnace below the point": -1000 + 0 * TIME_S,
    "a ramp through the point": 1000 - 0.05 * TIME_S,
    "a slow ramp through the point": 40 - 0.002 * TIME_S,
    "a very slow drift": 6 - 0.0003 * TIME_S,
    "cooling from one set point to another": -1500 + 3000 * np.exp(-np.maximum(TIME_S - 8000, 0) / 2500),
    "a furnace that undershoots": np.interp(TIME_S, [5e3, 9e3, 9.5e3], [1400, -1900, -1500]),
    "a step on the way down": np.interp(TIME_S, [5e3, 6e3, 25e3, 26e3], [1400, -900, -900, -3000]),
    "a turn at the point": ((TIME_S - 20_000) / 500) ** 2,
    "a furnace that swings": 300 * np.sin(TIME_S / 2000),
}


@pytest.mark.parametrize("name", NO_PLATEAU)
def test_a_log_with_no_plateau_is_said_to_have_none(name):
    mK = NO_PLATEAU[name] + np.random.default_rng(2).normal(0, 0.05, len(TIME_S))
    with pytest.raises(Problem, match="no_plateau"):
        analyse(as_made("In", TIME_S, mK).curve())


def test_the_wrong_point_is_told_where_the_plateau_is():
    with pytest.raises(Problem) as raised:
        analyse(example("indium.csv", point="Sn"))
    assert raised.value.message.values["found_C"] == pytest.approx(156.6, abs=0.1)


def test_a_nominal_rtpw_still_finds_the_freeze_and_not_the_furnace():
    plateau = analyse(example("indium.csv", rtpw_ohm=25.5))
    assert plateau.mean_ohm == pytest.approx(TRUTH["indium.csv"]["mean_ohm"], abs=1e-5)
    assert codes(plateau) == {"cells.off_the_point"}


def test_a_log_that_is_cut_short_says_so_and_gives_no_impurity_fit():
    early, late = (
        analyse(example("indium.csv", rows=slice(1000))),
        analyse(example("indium.csv", rows=slice(600, None))),
    )
    assert (codes(early), early.method, early.liquidus) == ({"cells.end_not_logged"}, "log", None)
    assert early.end_s == pytest.approx(19_980, abs=100)
    assert (codes(late), late.start_s, late.liquidus) == ({"cells.start_not_logged"}, 12_000, None)


def test_a_log_of_a_melt_and_then_a_freeze():
    melt, freeze = make(Recipe(melt=True, duration_s=40_000.0)), make(Recipe())
    later_s = melt.time_s[-1] + 20
    both = as_made("In", np.r_[melt.time_s, freeze.time_s + later_s], np.r_[melt.mK, freeze.mK]).curve()
    assert analyse(both).end_s == pytest.approx(freeze.end_s + later_s, abs=100)
    assert analyse(both, transition="melt").end_s == pytest.approx(melt.end_s, abs=100)
    assert codes(analyse(both)) == {"cells.other_plateaus"}
    with pytest.raises(Problem, match="no_melt"):
        analyse(freeze.curve(), transition="melt")


@pytest.mark.parametrize("point", ["In", "Zn", "Al"])
def test_the_1_over_F_fit_recovers_the_impurity_content(point):
    made, fraction = make(Recipe(point=point, change_mK=0.0, noise_mK=0.01)), 3e-7
    liquid = np.clip((made.end_s - made.time_s) / 30_000, 0.002, 1)
    made.mK[:] -= 1e3 * fraction / FIXED_POINTS[point].cryoscopic_per_K / liquid
    curve = made.curve()
    fit = analyse(curve).liquidus
    assert fit.resolved
    assert fit.fraction == pytest.approx(fraction, rel=0.05)  # 1 % off in F's origin makes 5 %
    assert curve.ohm(fit.pure_mK) == pytest.approx(made.mean_ohm, abs=0.02 * made.ohm_per_mK)


def test_limits_set_by_hand():
    made = make(Recipe(change_mK=2.0))
    curve = made.curve()
    half = within(curve, made.start_s, made.start_s + 15_000, detect(curve))
    assert (half.mean_ohm - made.mean_ohm) / made.ohm_per_mK == pytest.approx(0.5, abs=0.01)
    assert (half.method, half.notes) == ("manual", ())
    assert codes(within(curve, made.start_s, made.end_s + 500, half.detection)) == {"cells.beyond_plateau"}
    with pytest.raises(Problem, match="limits_too_close"):
        within(curve, made.end_s, made.start_s)


def test_readings_out_of_order_or_missing_are_put_right():
    made = make(Recipe())
    order = np.random.default_rng(3).permutation(len(made.time_s))
    ohm = made.ohm[order]
    ohm[::50] = np.nan
    assert_found(analyse(prepare(made.time_s[order], ohm, "In", 25.5)), made)


@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(st.integers(1, 60), st.sampled_from([0, 0.5, -3, 7, -20, 400, -900, 1e30])), min_size=1
    ),
    st.sampled_from([0.0, 0.01, 20.0, 5000.0]),
    st.sampled_from([0.0, 0.05, 5.0]),
)
def test_any_log_gives_finite_figures_or_a_problem(steps, step_s, noise_mK):
    mK = np.concatenate([np.zeros(10), *(np.full(count, level) for count, level in steps)])
    mK += np.random.default_rng(4).normal(0, noise_mK, len(mK))
    curve = as_made("In", np.arange(len(mK)) * step_s, mK).curve()
    if detect_if_any(curve):
        plateau = analyse(curve)
        assert plateau.duration_s > 0
        assert np.isfinite([plateau.mean_ohm, plateau.change_mK, plateau.slope_mK_per_h]).all()
