"""The comparison with the previous certificate: which curves, which current, and which U."""

import math
from dataclasses import replace
from functools import cache

import pytest

from engine.as_certified import as_previous
from engine.compute import compute
from engine.drift import drift_notes, drift_since
from engine.findings import StageResult
from engine.history import PreviousCertificate
from tests.engine.made_up import iec_ohm, pairs_job
from tests.support import example_job

OHM_PER_MK = 0.39083e-3  # of a Pt100 at 0 °C


def pt100(temperatures_C=(0.01, 50, 100, 150, 200), **keys):
    return compute(pairs_job([(t, iec_ohm(t), 10 + t / 10) for t in temperatures_C], fit="cvd", **keys))


@cache
def sprt():
    return compute(example_job("sprt-ar-to-zn"))


def old_curve(range_C, R0=100.0):
    return {"fit": "cvd", "coefficients": {"R0": R0, "A": 3.9083e-3, "B": -5.775e-7}, "range_C": range_C}


def previous(*curves, **keys):
    return PreviousCertificate.parse({"curves": curves, **keys})


def test_the_errors_span_what_both_certificates_cover():
    within = drift_since(previous(old_curve([20.0, 70.0]), old_curve([70.0, 120.0])), pt100())
    assert within.t90_C == pytest.approx(list(range(20, 121, 5)))
    beyond = drift_since(previous(old_curve([0.0, 400.0])), pt100((100, 150, 200, 250, 300)))
    assert beyond.t90_C == pytest.approx(list(range(100, 301, 10)))


def test_the_narrowest_old_curve_serves_where_two_do():
    drift = drift_since(previous(old_curve([0.0, 200.0], 100.1), old_curve([150.0, 200.0])), pt100())
    assert drift.error_mK[0] == pytest.approx(-0.1 / OHM_PER_MK, rel=0.01)
    assert drift.error_mK[-1] == pytest.approx(0, abs=1e-3)


def test_the_change_of_r_tpw_has_the_u_of_the_water_point_and_twice_an_old_standard_u():
    old = previous(rtpw_ohm=iec_ohm(0.01) - 20 * OHM_PER_MK, rtpw_uncertainty_mK={"u": 12.0})
    drift = drift_since(old, pt100((-40, -20, 0.01, 50, 100, 150)))
    assert drift.rtpw_change_mK == pytest.approx(20, abs=0.01)
    assert drift.rtpw_U_mK == pytest.approx(math.hypot(10, 24), abs=0.01)
    assert drift_since(previous(), pt100()).rtpw_U_mK is None


def test_an_old_uncertainty_stated_with_k_1_is_doubled_too():
    old = previous(rtpw_ohm=iec_ohm(0.01), rtpw_uncertainty_mK={"U": 12.0, "k": 1.0})
    assert drift_since(old, pt100()).rtpw_U_mK == pytest.approx(math.hypot(10, 24), abs=0.01)


def test_an_old_curve_that_stops_short_of_zero_gives_no_r_tpw():
    assert drift_since(previous(old_curve([100.0, 200.0])), pt100()).rtpw_change_mK is None
    assert as_previous(pt100((100, 150, 200, 250))).rtpw_ohm is None


def test_r_tpw_is_not_compared_where_the_curve_does_not_reach_it():
    old = previous(rtpw_ohm=100.0)
    assert drift_since(old, pt100((100, 150, 200, 250))).rtpw_change_mK is None
    assert drift_since(old, pt100((-60, -40, -20, -10, 0))).rtpw_change_mK == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize(("then_mA", "now_mA"), [(0.0, 0), (1.0, 1), (2.0, 1), (None, 1)])
def test_the_last_r_tpw_is_taken_at_the_old_current_or_else_the_working_one(then_mA, now_mA):
    old = previous(rtpw_ohm=25.0, current_mA=then_mA)
    drift = drift_since(old, sprt())
    last = [visit for visit in sprt().visits if visit.point == "TPW"][-1]
    assert (drift.current_mA, drift.rtpw_ohm) == (now_mA, last.resistance_ohm[now_mA])
    assert ("previous_current" in [each.name for each in drift_notes(old, drift)]) == (then_mA == 2)


def test_the_as_found_change_takes_the_as_found_reading_in_water():
    def stage(name, point, mK):
        ohm = iec_ohm(0.01) + mK * OHM_PER_MK
        return StageResult(
            stage=name, point=point, readings=(0,), current_mA=None, resistance_ohm=ohm, change_mK=None
        )

    stages = (stage("annealed", "TPW", 3), stage("as-found", "100", 1e5), stage("as-found", "TPW", 7))
    drift = drift_since(previous(rtpw_ohm=iec_ohm(0.01)), replace(pt100(), stages=stages))
    assert drift.as_found_change_mK == pytest.approx(7, abs=0.01)


@pytest.mark.parametrize(("errors_mK", "noted_mK"), [((29, -29), None), ((31, -40), 40), ((0, -31), 31)])
def test_a_change_beyond_three_times_its_u_is_noted(errors_mK, noted_mK):
    old = previous(old_curve([0.0, 200.0]))
    drift = replace(drift_since(old, pt100()), t90_C=(0, 1), error_mK=errors_mK, U_mK=(10, 10))
    notes = [(each.name, each.message.values) for each in drift_notes(old, drift)]
    assert notes == ([("previous_far", {"size_mK": noted_mK})] if noted_mK else [])
