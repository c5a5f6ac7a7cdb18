"""The start and the ends of made-up plateaus, whose corners are known exactly."""

import numpy as np
import pytest

from engine.cells import ends
from engine.cells.stretches import Stretch
from engine.cells.trace import Trace

TIME_S = np.arange(1000.0, 13_001.0, 20.0)
CORNER_S = 11_000.0
PAST_S = np.maximum(TIME_S - CORNER_S, 0)
LEVEL_MK = -40 - 2e-5 * TIME_S
SIGMA_MK = 0.1
NOISE_MK = SIGMA_MK * np.resize([1.0, -1.0], len(TIME_S))

either_way = pytest.mark.parametrize("sign", [1, -1], ids=["freeze", "melt"])


@either_way
def test_spikes_are_left_out_of_a_stretch_and_of_its_scatter(sign):
    mK = LEVEL_MK + np.random.default_rng(0).normal(0, SIGMA_MK, len(TIME_S))
    mK[100] -= 1.0
    mK[300:400] -= 50.0
    stretch = Stretch(1000.0, 13_000.0, -40.0 * sign, 10.0, 0.0, None, None, None, (), ())
    kept, sigma_mK = ends.undisturbed(Trace(TIME_S, sign * mK), stretch)
    assert list(kept.time_s) == list(np.delete(TIME_S, [100, *range(300, 400)]))
    assert sigma_mK == pytest.approx(SIGMA_MK, rel=0.15)


@either_way
def test_the_spline_keeps_the_whole_plateau_and_none_of_its_steep_sides(sign):
    mK = LEVEL_MK + NOISE_MK - 0.03 * PAST_S - 0.03 * np.maximum(1400 - TIME_S, 0)
    level = ends.settled(Trace(TIME_S, sign * mK), SIGMA_MK)
    assert level.time_s[[0, -1]] == pytest.approx([1400, CORNER_S], abs=20)


@either_way
def test_an_end_found_late_moves_back_to_where_the_run_off_began(sign):
    trace = Trace(TIME_S, sign * (LEVEL_MK + NOISE_MK - (PAST_S / 600) ** 2))
    assert ends.corner_s(trace, trace.between(0, 11_300), SIGMA_MK) == pytest.approx(CORNER_S, abs=60)


@pytest.mark.parametrize(
    "run_off_mK",
    [(PAST_S / 4000) ** 2, (PAST_S / 600) ** 2 + 0.4 * np.sin(TIME_S / 100)],
    ids=["faint", "wavy"],
)
def test_an_end_stays_where_there_is_no_clear_corner(run_off_mK):
    trace = Trace(TIME_S, LEVEL_MK + NOISE_MK - run_off_mK)
    assert ends.corner_s(trace, trace.between(0, 11_300), SIGMA_MK) == 11_300


def test_a_freeze_starts_when_it_comes_within_twenty_microkelvin_of_its_maximum():
    # The parabola is 0.02 mK below its top 1000 s × √0.02 = 141 s before it.
    trace = Trace(TIME_S, -(((TIME_S - 2510) / 1000) ** 2))
    assert ends.maximum_s(trace, 0.001) == 2380


def test_a_freeze_that_drifts_upward_starts_at_once():
    assert ends.maximum_s(Trace(TIME_S, 1e-4 * TIME_S), 0.001) == 1000


@either_way
@pytest.mark.parametrize("end_s", [10_600, CORNER_S])
def test_the_lines_meet_at_the_corner_whatever_follows_the_first_fifty_millikelvin(sign, end_s):
    trace = Trace(TIME_S, sign * (LEVEL_MK - 0.1 * PAST_S - np.maximum(PAST_S - 600, 0)))
    assert ends.intersection_s(trace, trace.between(0, end_s), 0.01) == pytest.approx(CORNER_S)


def test_lines_that_are_parallel_or_meet_far_away_give_no_end():
    for mK in (-5.0 * (PAST_S > 0), -(PAST_S > 0).astype(float) * (5 + 1e-4 * PAST_S)):
        trace = Trace(TIME_S, mK)
        assert ends.intersection_s(trace, trace.between(0, CORNER_S), 1.0) is None


@either_way
@pytest.mark.parametrize(("mK_per_s", "after_s"), [(0.24, 220), (0.01, 400)])
def test_the_last_liquid_is_gone_at_fifty_millikelvin_or_a_fifth_of_the_run_off(sign, mK_per_s, after_s):
    trace = Trace(TIME_S, sign * (-40 - mK_per_s * np.minimum(PAST_S, 1990)))
    assert ends.completion_s(trace, trace.between(0, CORNER_S)) == CORNER_S + after_s


@either_way
def test_the_power_steps_where_it_leaves_its_own_trend(sign):
    power = 40 + 1e-3 * TIME_S + sign * np.minimum(PAST_S / 50, 2)
    power[400] = np.nan
    assert ends.power_step_s(TIME_S, power, 1000.0, 11_200.0) == pytest.approx(CORNER_S, abs=20)


@either_way
def test_the_power_has_left_its_trend_once_it_has_made_a_fiftieth_of_its_step(sign):
    power = 40 + sign * np.interp(PAST_S, [0, 600, 620], [0, 0.03, 2])
    assert ends.power_step_s(TIME_S, power, 1000.0, 11_200.0) == CORNER_S + 600


def test_what_the_power_does_in_the_first_half_of_the_plateau_is_ignored():
    power = 40 + 30 * (TIME_S < 8900) + 2.0 * (PAST_S > 0)
    assert ends.power_step_s(TIME_S, power, 7000.0, CORNER_S) == CORNER_S


def test_a_step_of_the_power_needs_twenty_readings_and_three_of_them_after_it():
    power = 40 + 2.0 * (PAST_S > 0)
    for kept in (TIME_S <= CORNER_S + 40, TIME_S % 500 == 0):
        assert ends.power_step_s(TIME_S[kept], power[kept], 1000.0, CORNER_S) is None
