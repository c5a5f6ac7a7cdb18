"""Whether a made-up curve at indium is a freeze, a melt or no plateau, and what is noted of it."""

import numpy as np
import pytest

from engine.cells.plateau import detect, detect_if_any
from engine.cells.realised import prepare
from engine.problems import Problem

# A 25 Ω thermometer that follows the reference function (ITS-90 table 1).
IDEAL_OHM, OHM_PER_MK = 25 * 1.60980185, 25 * 3.801024e-6
TIME_S = np.arange(0.0, 12_001.0, 40.0)


def curve(mK_by_s, level_mK=0.0):
    """Straight lines through these points, moved by `level_mK`."""
    mK = level_mK + np.interp(TIME_S, list(mK_by_s), list(mK_by_s.values()))
    return prepare(TIME_S, IDEAL_OHM + OHM_PER_MK * mK, "In", 25.0)


@pytest.mark.parametrize(
    ("mK_by_s", "transition"),
    [
        ({0: 0.0, 12_000: 0.5}, "melt"),
        ({0: 0.0, 12_000: -0.5}, "freeze"),
        ({0: 0.0, 12_000: 0.05}, "freeze"),  # too level to tell, so it is as the scale defines the point
        ({0: 0.0, 11_000: -0.5, 12_000: 500.0}, "melt"),
        ({0: -500.0, 1000: 0.0, 11_000: -0.5, 12_000: 500.0}, "melt"),
        ({0: 500.0, 1000: -500.0, 1080: 0.0, 12_000: 0.5}, "freeze"),
    ],
)
def test_the_sides_of_a_plateau_tell_its_kind_and_failing_that_its_slope(mK_by_s, transition):
    assert detect(curve(mK_by_s)).transition == transition


@pytest.mark.parametrize(("edge_mK", "sign"), [(32.1, 1), (-128.3, -1)])
def test_the_more_its_shape_proves_the_farther_from_the_point_a_plateau_may_be(edge_mK, sign):
    """An acceptable thermometer reads from −8e-4 to 2e-4 of (Wr − 1)/(dWr/dT) = 160.4 K off the point."""
    level = {0: 0.0}
    passed_through = {0: 500.0, 1000: 0.0, 11_000: 0.0, 12_000: -500.0}
    recalesced = {0: 500.0, 920: -500.0, 1000: 0.0, 11_000: 0.0, 12_000: -500.0}
    for shape, limit_mK in [(level, 60), (passed_through, 300), (recalesced, 0.02 * 429_748.5)]:
        near = detect(curve(shape, edge_mK + sign * 0.95 * limit_mK))
        assert ("cells.off_the_point" in [note.code for note in near.notes]) == (limit_mK > 60)
        assert detect_if_any(curve(shape, edge_mK + sign * 1.05 * limit_mK)) is None


def test_the_supercool_and_each_cold_rod_have_their_depth_below_the_plateau():
    supercool = {0: 500.0, 1000: -800.0, 1080: 0.0}
    rods = {1200: 0.0, 1240: -2000.0, 1640: 0.0, 1800: 0.0, 1840: -1000.0, 2240: 0.0}
    found = detect(curve(supercool | rods | {11_000: 0.0, 12_000: -500.0}, level_mK=-50.0))
    dips = (found.supercool, *found.cold_rods)
    assert [dip.lowest_s for dip in dips] == [1000, 1240, 1840]
    assert [dip.depth_mK for dip in dips] == pytest.approx([800, 2000, 1000], abs=0.01)
    assert (found.start_s, found.level_until_s) == pytest.approx((2240, 11_000), abs=40)


def test_a_plateau_away_from_the_point_is_reported_with_where_it_lies():
    passed_through = {0: 500.0, 1000: 0.0, 11_000: 0.0, 12_000: -500.0}
    [note] = [
        each for each in detect(curve(passed_through, 200.0)).notes if each.code == "cells.off_the_point"
    ]
    assert note.values["off_K"] == pytest.approx(0.2, abs=1e-3)
    with pytest.raises(Problem) as raised:
        detect(curve({0: 0.0}, 2000.0))
    values = raised.value.message.values
    assert (values["found_C"], values["expected_C"]) == pytest.approx((158.5985, 156.5985), abs=0.01)


def test_a_falling_plateau_at_gallium_is_a_freeze_although_the_scale_defines_a_melt():
    falling_ohm = 25 * (1.11813889 - 3.952412e-6 * 0.5 * TIME_S / 12_000)
    assert detect(prepare(TIME_S, falling_ohm, "Ga", 25.0)).transition == "freeze"
