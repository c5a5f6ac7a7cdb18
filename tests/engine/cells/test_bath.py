"""A bath's study, on a made-up log: a sine of known amplitude, and known differences between positions."""

import numpy as np
import pytest

from engine.cells.bath import Channel, bath_profile, bath_rows
from engine.cells.studies import BathRow, BathStudy
from engine.cells.trace import Trace
from engine.problems import Problem

# Set point in °C: the amplitude of the bath's swing, and each position minus the fixed one, in mK.
TRUTH = {-20.0: (2.0, (1.5, -1.0)), 50.0: (3.0, (4.0, 2.0)), 150.0: (6.0, (-7.0, 5.0))}
NOISE_MK = 0.05


def made_up_log(seed=0, period_s=170.0, step_s=5.0, moved_through_air=True):
    """At each set point: an approach, then half an hour in each position."""
    random, fixed, moving, level_mK = np.random.default_rng(seed), [], [], 20_000.0
    for t_C, (amplitude_mK, differences_mK) in TRUTH.items():
        t = np.arange(0, 2400 + 3600, step_s)
        bath = (
            1e3 * t_C
            + (level_mK - 1e3 * t_C) * np.exp(-t / 150)
            + amplitude_mK * np.sin(2 * np.pi * t / period_s)
        )
        since_move = np.maximum(t - 4200, 0)
        chill = (t >= 4200) * moved_through_air * 3000 * np.exp(-since_move / 20)
        fixed.append(bath)
        moving.append(bath + np.where(t < 4200, *differences_mK) - chill)
        level_mK = 1e3 * t_C
    traces = [np.concatenate(each) for each in (fixed, moving)]
    time_s = step_s * np.arange(len(traces[0]))
    return [
        Channel(name, Trace(time_s + offset_s, mK + random.normal(0, NOISE_MK, len(mK))))
        for name, mK, offset_s in zip("AB", traces, (0.0, step_s / 2), strict=True)
    ]


@pytest.mark.parametrize("options", [{}, {"period_s": 60.0, "seed": 1}, {"step_s": 20.0, "period_s": 290.0}])
def test_each_set_point_gets_its_own_stability_and_uniformity(options):
    profile = bath_profile(BathStudy(rows=bath_rows(made_up_log(**options))))
    assert [each.t_C for each in profile] == list(TRUTH)
    for values, (amplitude_mK, differences_mK) in zip(profile, TRUTH.values(), strict=True):
        # The range of the noise adds to the swing, and so may the very end of the approach.
        assert amplitude_mK <= values.stability_mK.half_width <= 1.25 * amplitude_mK
        spread_mK = max(0, *differences_mK) - min(0, *differences_mK)
        assert values.uniformity_mK.half_width == pytest.approx(spread_mK, abs=0.15)


def test_a_readout_with_a_coarse_last_digit():
    channels = [
        Channel(each.name, Trace(each.trace.time_s, each.trace.mK.round(-1))) for each in made_up_log()
    ]
    assert [each.t_C for each in bath_profile(BathStudy(rows=bath_rows(channels)))] == list(TRUTH)


def test_a_row_taken_side_by_side_removes_the_thermometers_own_difference():
    def row(difference_mK, **others):
        return BathRow(t_C=100.0, thermometer="B", stability_mK=1.0, difference_mK=difference_mK, **others)

    rows = [row(12.0, placed="together"), row(9.0), row(14.5)]
    (values,) = bath_profile(BathStudy(rows=rows))
    assert values.uniformity_mK.half_width == 5.5
    with pytest.raises(Problem, match="no_positions"):
        bath_profile(BathStudy(rows=rows[:1]))


def test_logs_that_show_nothing_are_refused():
    fixed, moving = made_up_log()
    time_s = fixed.trace.time_s
    for channels, code in [
        ([fixed], "one_thermometer"),
        ([fixed, Channel("ramp", Trace(time_s, 0.05 * time_s))], "never_steady"),
        ([fixed, Channel("short", moving.trace[:5])], "never_steady"),
        ([fixed, Channel("room", Trace(time_s, np.full(len(time_s), 23_000.0)))], "not_in_the_bath"),
    ]:
        with pytest.raises(Problem, match=code):
            bath_rows(channels)
