import csv

import numpy as np
import pytest

from drivers.acquisition import operator as events
from drivers.acquisition import tasks
from drivers.acquisition.setup import Stability
from drivers.acquisition.stability import Gauge, Trace, Window
from drivers.files.logs import load_log
from engine.job import UNIT
from tests.drivers.acquisition.conftest import attend, unmeasured

LIMITS = Stability(window_s=60, scatter_mK=0.2, drift_mK_per_min=0.1)
# 25 Ω times dWr/dT at the triple point, 3.9885e-3 per kelvin.
OHM_PER_MK = 9.971e-5


def judged(mK, step_s=4.0):
    window = Window(LIMITS, Gauge(25.0, 0.01))
    return [window.add(index * step_s, 25 + each * OHM_PER_MK) for index, each in enumerate(mK)]


def test_scatter_and_drift_are_those_of_the_last_minute():
    mK = np.random.default_rng(1).normal(0, 0.1, 50) + 0.02 * np.arange(50)
    state, last = judged(mK)[-1], mK[-16:]
    assert state.scatter_mK == pytest.approx(np.std(last, ddof=1), rel=1e-3)
    assert state.drift_mK_per_min == pytest.approx(np.polyfit(np.arange(16) * 4 / 60, last, 1)[0], rel=1e-3)


@pytest.mark.parametrize(
    ("mK", "step_s", "first_stable"),
    [
        ([0.0] * 40, 4.0, 15),
        ([0.0] * 40, 30.0, 9),
        ([0.3, -0.3] * 20, 4.0, None),
        ([0.008 * index for index in range(40)], 4.0, None),
    ],
)
def test_stable_needs_the_time_the_count_and_both_limits(mK, step_s, first_stable):
    assert (
        next((index for index, state in enumerate(judged(mK, step_s)) if state.stable), None) == first_stable
    )


def test_the_trace_of_72_hours_stays_small_and_keeps_a_single_spike():
    trace = Trace()
    for index in range(72 * 1000):
        trace.add(index * 3.6, 5.0 if index == 1234 else index % 7 / 100)
    times = [time_s for time_s, _value in trace.whole]
    assert len(times) <= 2002
    assert times == sorted(times)
    assert times[-1] > 71.9 * 3600
    assert (1234 * 3.6, 5.0) in trace.whole


def test_a_log_is_read_back_as_it_was_shown(bench_for, simulation, tmp_path):
    def stop_after_four_hours(event, operator):
        if isinstance(event, events.NewSample) and event.sample.time_s > 4 * 3600:
            operator.cancel()

    bench = bench_for(unmeasured("inm-in-sn"), log_interval_s=60.0)
    outcome = attend(bench, tasks.long_log(bench, "In", UNIT), stop_after_four_hours)
    shown = [each.sample for each in outcome.of(events.NewSample)]
    [path] = tmp_path.glob("log-*.csv")
    log = load_log(path)
    assert log.values[: len(shown)].tolist() == [sample.resistance_ohm for sample in shown]
    assert np.diff(log.time_s) == pytest.approx(60)
    assert outcome.events[-1] == events.Ended((), cancelled=True)
    stable = [each.sample.time_s for each in outcome.of(events.NewSample) if each.statistics.stable]
    assert stable[0] > 400
    with path.open(encoding="utf-8") as file:
        assert {row["instrument"] for row in csv.DictReader(file)} == {simulation.microk.identity}
