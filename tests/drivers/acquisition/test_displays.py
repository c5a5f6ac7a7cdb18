"""Thermometers with their own indicator, alone and beside a resistance thermometer."""

import pytest

from drivers.acquisition import operator as events
from drivers.acquisition import tasks
from drivers.acquisition.methods import procedure_of
from drivers.acquisition.plan import plan
from engine.compute import compute
from engine.job import UNIT
from engine.runs import split_run
from tests.drivers.acquisition.conftest import SHORT, attend, bath_job, certified

PROBE = {"serial": "D-1", "resolution_C": 0.01, "range_C": (0, 250)}


def typing(error_K):
    def type_display(event, operator):
        return float(event.message.values["point"]) + error_K if getattr(event, "unit", None) else None

    return type_display


def indicator_job():
    return certified(bath_job()).changed(method="indicator", thermometer=PROBE, set_points_C=(80, 200))


def test_an_indicator_is_read_before_and_after_its_adjustment_with_no_visit_to_water(bench_for):
    job = indicator_job()
    assert [step.point for step in plan(job)] == ["80", "200"]
    bench = bench_for(job, rules=SHORT)
    job = attend(
        bench, tasks.sequence(bench, procedure_of(job).staged_steps(job, "as-found")), typing(0.3)
    ).job
    assert (list(bench.setup.channels), [step.done for step in plan(job)]) == (["P1", "P2"], [False] * 2)
    outcome = attend(bench_for(job, rules=SHORT), on_event=typing(0.02))
    assert outcome.codes(events.Note) == ["point_good"] * 2
    result = compute(outcome.job)
    assert [point.error_C for point in result.before_adjustment] == pytest.approx([0.3] * 2, abs=0.003)
    assert [point.error_C for point in result.points] == pytest.approx([0.02] * 2, abs=0.003)


def test_an_indicator_shares_a_run_with_a_resistance_thermometer(bench_for):
    job = bath_job(companions=[{"id": "D", "method": "indicator", "thermometer": PROBE}])
    job = attend(bench_for(job, rules=SHORT), on_event=typing(-0.05)).job
    order = {
        point: [each.thermometer for each in job.readings if each.point == point] for point in ("TPW", "140")
    }
    assert order == {"TPW": ["P1", UNIT, "P2"] * 2, "140": ["P1", UNIT, "D", "P2", "D", UNIT, "P1"]}
    resistance, indicator = map(compute, split_run(job))
    assert [check.name for each in (resistance, indicator) for check in each.checks if not check.passed] == []
    assert [point.error_C for point in indicator.points] == pytest.approx([-0.05] * 5, abs=0.003)


def test_a_mistyped_display_is_questioned_and_a_late_one_starts_the_sequence_again(bench_for, simulation):
    def type_display(event, operator):
        if not getattr(event, "unit", None):
            return None
        if (shown_C := next(typed)) == 80.5:
            simulation.clock.sleep(3600)
        return shown_C

    typed = iter([80.5, 8001.0, 80.01, 80.02])
    bench = bench_for(indicator_job(), rules=SHORT)
    outcome = attend(bench, tasks.sequence(bench, plan(bench.job)[:1]), type_display)
    assert [each.indication_C for each in outcome.job.readings] == [None, 80.01, None, 80.02, None]
    assert (outcome.codes(events.Note)[0], outcome.codes(events.Question).count("display_far")) == (
        "display_late",
        1,
    )
