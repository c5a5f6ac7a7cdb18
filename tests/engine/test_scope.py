"""Which CMC entry serves a point or a stretch of a curve, and some limits on what a job may state."""

import math

import pytest

from engine.job import Job
from engine.problems import Problem
from engine.scale import reference_ratio, temperature_K
from engine.scope import Scope
from engine.stated_curves import explicit_curve
from engine.type_a import effective_count


def scope(*entries, **options):
    cmc = [
        {"range_C": [float(low), float(high)], "U_mK": float(U), "method": method}
        for low, high, U, method in entries
    ]
    return Scope.of(Job.parse({"cmc": cmc}), **options)


def test_an_entry_covers_a_hundredth_of_a_degree_beyond_each_end_and_the_smallest_serves():
    both = scope((0.01, 100, 5, None), (50, 80, 3, None))
    assert [both.point_mK(t) for t in (-0.005, 0, 20, 60, 100.01, 100.015)] == [None, 5, 5, 3, 5, None]


def test_a_curve_takes_an_entry_for_a_range_before_one_for_a_single_point():
    both = scope((0, 200, 5, None), (156.5985, 156.5985, 2, None))
    assert (both.point_mK(156.5985), both.curve_mK(156.5985)) == (2, 5)


def test_a_bath_point_takes_the_larger_cmc_and_carries_it_to_the_fixed_points_beside_it():
    both = scope((0, 700, 2, "fixed-points"), (0, 700, 20, "comparison"))
    resting = both.resting_on(baths_C=[100, 300], fixed_C=[0.01, 156, 232, 420, 660])
    assert both.bath_point_mK(300) == 20
    assert [resting.curve_mK(t) for t in (50, 200, 300, 500)] == [20, 2, 20, 2]


def test_autocorrelation_counts_from_thirty_readings_and_beyond_its_own_noise():
    def blocks(length, count):
        return [100.0 + (index // length) % 2 for index in range(count)]

    # Of the 39 neighbouring pairs, 3 differ in blocks of ten (r = 33/40), and 19 in blocks of two (r = 1/40).
    assert effective_count(blocks(10, 40)) == pytest.approx(40 * (1 - 33 / 40) / (1 + 33 / 40))
    assert effective_count(blocks(10, 29)) == 29
    assert effective_count([*blocks(2, 36), 100.0, 100.0, 100.0, 100.0]) == 40


def test_the_scale_is_continuous_through_the_triple_point_for_an_array():
    T_K = [273.14, 273.1500001, 273.155, 273.16, 273.165, 273.1699999, 273.17, 500.0, 14.0]
    wr = reference_ratio(T_K)
    assert wr[3] == 1 and wr[6] - wr[5] == pytest.approx(4e-10, rel=0.01)
    assert wr[1] - float(reference_ratio(273.15)) == pytest.approx(4e-10, rel=0.01)
    assert temperature_K(wr) == pytest.approx(T_K, abs=1e-6)
    assert all(map(math.isnan, reference_ratio([12.9, 1301.0])))


def test_a_stated_curve_must_have_platinums_slope_across_its_whole_range():
    turning = {"c0": 100.0, "c1": 0.39, "c2": -5e-4}
    assert explicit_curve("polynomial", turning, (0.0, 50.0)).resistance_ohm(10) == pytest.approx(103.85)
    for coefficients, range_C in ((turning, (0.0, 400.0)), (turning | {"c2": 1e-3}, (-190.0, 0.0))):
        with pytest.raises(Problem):
            explicit_curve("polynomial", coefficients, range_C)


@pytest.mark.parametrize("T_K", [13.7, 1235.0])
def test_a_local_point_lies_in_the_platinum_range(T_K):
    assert Job.parse({"local_points": [{"name": "A", "temperature_K": 14.0}]}).local_points
    with pytest.raises(Problem) as raised:
        Job.parse({"local_points": [{"name": "A", "temperature_K": T_K}]})
    assert raised.value.code == "job.outside_platinum_range"
