"""Which parts of a bath's log count, on made-up logs with no noise, whose rows can be worked out by hand."""

import datetime

import numpy as np
import pytest

from engine.cells.bath import Channel, bath_profile, bath_rows, steady_stretches, with_profile
from engine.cells.studies import BathRow, BathStudy, Study
from engine.cells.trace import Trace
from engine.equipment import Bath
from engine.problems import Problem


def minutes(last, first=0, step_s=10.0):
    return np.arange(60.0 * first, 60.0 * last + 1, step_s)


def channel(time_s, mK=0.0, swing_mK=1.0):
    """It swings about `mK`, through five values."""
    return Channel("B", Trace(time_s, mK + swing_mK * np.resize([1, -1, -0.5, 0.5, 0], len(time_s))))


def test_ten_steady_minutes_are_enough_and_their_first_quarter_is_left_out():
    assert steady_stretches([channel(minutes(10))]) == [(150, 600)]
    assert steady_stretches([channel(minutes(9))]) == []


def test_a_long_stretch_loses_five_minutes_and_needs_every_thermometer():
    channels = [channel(minutes(70)), channel(minutes(90, first=10))]
    assert steady_stretches(channels) == [(900, 4200)]


def test_a_thermometer_that_is_read_seldom_needs_twelve_readings():
    def stretches(last):
        return steady_stretches([channel(minutes(last)), channel(minutes(last, step_s=120.0))])

    assert stretches(24) == [(360, 1440)]
    assert stretches(22) == []


@pytest.mark.parametrize(("mK_per_window", "steady"), [(0.25, True), (-0.35, False), (0.35, False)])
def test_a_very_quiet_bath_may_drift_by_three_tenths_of_a_millikelvin(mK_per_window, steady):
    time_s = minutes(20)
    assert bool(steady_stretches([channel(time_s, mK_per_window * time_s / 600, 0.02)])) == steady


@pytest.mark.parametrize("size_mK", [-15.0, 15.0])
def test_a_disturbance_in_either_direction_is_left_out_of_the_stability(size_mK):
    time_s = minutes(60)
    fixed = channel(time_s, size_mK * (time_s == 1830))
    rows = bath_rows([fixed, channel(time_s)])
    assert [(row.position, row.stability_mK) for row in rows] == [("5–30 min", 1.0), ("36–60 min", 1.0)]


@pytest.mark.parametrize(
    ("flicker_mK", "steady"), [((10, 10), True), ((5, 10), False), ((10, 20), False), ((20, 20), False)]
)
def test_a_coarse_readout_may_flicker_by_one_digit_of_up_to_ten_millikelvin(flicker_mK, steady):
    mK = np.zeros(61)
    mK[[25, 35]] = flicker_mK
    assert bool(steady_stretches([Channel("A", Trace(minutes(10), mK))])) == steady


def test_stability_spans_the_stretches_of_one_set_point_and_no_other():
    """The bath stands half an hour at each level. It comes down, and then shifts by 0.1 K."""
    time_s = minutes(120)[:-1]
    level_mK = np.repeat([80_000.0, 50_700.0, 50_000.0, 50_100.0], 180)
    rows = bath_rows([channel(time_s, level_mK), channel(time_s, level_mK - 2.5)])
    assert [(row.t_C, row.stability_mK) for row in rows] == [(80, 1), (50.7, 1), (50, 51), (50.1, 51)]
    assert {row.difference_mK for row in rows} == {-2.5}


@pytest.mark.parametrize("apart_K", [-21.0, 21.0])
def test_a_thermometer_over_twenty_kelvin_away_is_not_in_the_bath(apart_K):
    with pytest.raises(Problem, match="not_in_the_bath") as raised:
        bath_rows([channel(minutes(10)), channel(minutes(10), 1e3 * apart_K)])
    assert raised.value.message.values["K"] == pytest.approx(apart_K)


def test_a_figure_that_rounds_to_zero_has_no_minus_sign():
    (row,) = bath_rows([channel(minutes(10), -1.0), channel(minutes(10), -1.001)])
    (values,) = bath_profile(BathStudy(rows=[row.changed(t_C=-0.001)]))
    assert [str(each) for each in (row.t_C, row.difference_mK, values.t_C)] == ["0.0"] * 3


def test_rows_within_half_a_kelvin_of_the_coldest_are_one_set_point_with_their_worst_stability():
    rows = [
        BathRow(t_C=t_C, stability_mK=stability_mK, difference_mK=difference_mK)
        for t_C, stability_mK, difference_mK in [(50.8, 1.0, -3.0), (50.0, 2.0, 1.0), (50.4, 4.0, 5.0)]
    ]
    bath = with_profile(Bath(), Study(7, datetime.date(2025, 1, 1), BathStudy(rows=rows)))
    found = [(each.t_C, each.stability_mK.half_width, each.uniformity_mK.half_width) for each in bath.profile]
    assert found == [(50.2, 4.0, 5.0), (50.8, 1.0, 3.0)]
    assert {bath.origins[key].record for key in ("stability_mK", "uniformity_mK")} == {"7"}
