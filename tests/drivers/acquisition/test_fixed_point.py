import csv
from itertools import groupby

import pytest

from drivers.acquisition import operator as events
from drivers.acquisition import tasks
from drivers.acquisition.journal import Journal, load_pending, pending_files
from drivers.acquisition.plan import plan
from drivers.acquisition.setup import Rules, Stability
from drivers.acquisition.steps import Step
from drivers.simulators.bench import SELF_HEATING_K_PER_MA2, SPRT_A
from engine.compute import compute
from engine.job import UNIT, Companion, Reading
from engine.problems import Problem
from engine.runs import split_run
from tests.drivers.acquisition.conftest import (
    attend,
    before_reading,
    spike_while_measuring,
    unmeasured,
    with_current,
)

WATER = [Step("TPW", (UNIT,))]


def in_sn(**changes):
    return unmeasured("inm-in-sn", **changes)


def assert_is_the_simulated_thermometer(job):
    result = compute(job)
    assert [check.message.code for check in result.checks if not check.passed] == []
    # W − Wr = a (W − 1); 1e-6 of a is 0.2 mK at tin.
    fit = result.fits[0].curve
    assert fit.coefficients["a"] == pytest.approx(SPRT_A, abs=3e-6)


def test_a_whole_job_is_acquired_and_gives_the_simulated_thermometer(bench_for, simulation):
    outcome = attend(bench_for(in_sn()))
    blocks = [key for key, _ in groupby(outcome.job.readings, lambda each: (each.point, each.current_mA))]
    points = ("TPW", "Sn", "TPW", "In", "TPW")
    assert blocks == [(point, current) for point in points for current in (1, 1.4142, 1)]
    assert {reading.source for reading in outcome.job.readings} == {simulation.microk.identity}
    assert all(reading.time.tzinfo for reading in outcome.job.readings)
    assert_is_the_simulated_thermometer(outcome.job)
    heating = [each.message.values["heating"] for each in outcome.of(events.Note)]
    assert heating == pytest.approx([SELF_HEATING_K_PER_MA2 * 1e3] * 5, abs=0.08)
    assert all(step.done for step in plan(outcome.job))
    assert not simulation.microk.unknown


def test_a_job_from_argon_to_zinc_can_be_taken_up_again_another_day(bench_for):
    job = unmeasured("sprt-ar-to-zn")
    bench = bench_for(job)
    job = attend(bench, tasks.sequence(bench, plan(job)[:2])).job
    assert [step.point for step in plan(job) if not step.done][:2] == ["TPW", "Sn"]
    assert_is_the_simulated_thermometer(attend(bench_for(job)).job)


def test_thermometers_of_a_run_take_turns_on_each_plateau(bench_for):
    job = in_sn(subranges=("tpw-in",), companions=(Companion(id="B", thermometer={"nominal_ohm": 100.0}),))
    job = attend(bench_for(job, second_mA=None)).job
    turns = [key for key, _ in groupby(job.readings, lambda each: (each.point, each.thermometer))]
    assert turns == [(point, name) for point in ("TPW", "In", "TPW") for name in (UNIT, "B")]
    rtpw = [compute(each).fits[0].curve.rtpw_ohm for each in split_run(job)]
    assert rtpw == pytest.approx([25, 100], rel=1e-3)


def test_each_reading_is_on_disk_before_it_is_shown(bench_for, tmp_path, monkeypatch):
    tell, shown = events.Operator.tell, []

    def checked(operator, event):
        if isinstance(event, events.NewSample):
            [path] = tmp_path.glob("*.csv")
            with path.open(encoding="utf-8") as file:
                last = list(csv.DictReader(file))[-1]
            shown.append(float(last["ratio"]) == event.sample.ratio and "microK" in last["instrument"])
        tell(operator, event)

    monkeypatch.setattr(events.Operator, "tell", checked)
    bench = bench_for(in_sn(), second_mA=None)
    attend(bench, tasks.sequence(bench, WATER))
    assert len(shown) > 20
    assert all(shown)


def test_garbled_replies_and_a_pulled_cable_are_reported_and_outlasted(bench_for, simulation):
    def pull(line):
        simulation.bridge_port.plugged_in = False

    def plug_in(event, operator):
        if isinstance(event, events.Interrupted):
            simulation.bridge_port.plugged_in = True

    before_reading(simulation.microk, 30, lambda line: "9.99\xff\r")
    before_reading(simulation.microk, 90, lambda line: "9.9000000000E+037\r")
    before_reading(simulation.microk, 200, pull)
    outcome = attend(bench_for(in_sn()), on_event=plug_in)
    faults = [code for code in outcome.codes(events.Note) if code != "zero_current"]
    assert faults == ["garbled", "overload", "disconnected", "resumed"]
    assert len(outcome.job.readings) == 5 * 3 * 4
    assert_is_the_simulated_thermometer(outcome.job)


def test_a_block_with_a_spike_is_taken_again(bench_for, simulation, monkeypatch):
    spike_while_measuring(monkeypatch, simulation.microk, 2, "1.0002000000E+000\r")
    bench = bench_for(in_sn(), second_mA=None)
    outcome = attend(bench, tasks.sequence(bench, WATER))
    assert "unsteady" in outcome.codes(events.Note)
    assert 1.0002 not in [reading.ratio for reading in outcome.job.readings]


def test_the_operator_sets_the_current_and_is_told_to_set_it_back(bench_for, tmp_path):
    def stop_at_the_third(event, operator):
        if isinstance(event, events.Question) and event.message.code.endswith("set_current"):
            currents.append(event.message.values["current"])
            if len(currents) == 3:
                operator.cancel()

    currents = []
    outcome = attend(bench_for(in_sn(), with_current("operator")), on_event=stop_at_the_third)
    assert currents == [1, 1.4142, 1]
    assert outcome.problems == ["set_current_back"]
    [pending] = map(load_pending, pending_files(tmp_path))
    assert (pending.complete, len(pending.readings), outcome.job.readings) == (False, 8, ())


def test_a_thermometer_that_is_stable_in_the_wrong_place_is_questioned(bench_for, simulation):
    def put_it_right(event, operator):
        if isinstance(event, events.Question) and event.message.code.endswith("elsewhere"):
            simulation.move(UNIT, "In")

    bench = bench_for(in_sn(thermometer={"nominal_ohm": 25.0}), second_mA=None)
    bench = type(bench)(**vars(bench) | {"moved": lambda thermometer, point: None})
    outcome = attend(bench, tasks.sequence(bench, [Step("In", (UNIT,))]), put_it_right)
    assert outcome.codes(events.Question) == ["put_in_cell", "elsewhere"]
    assert [reading.ratio for reading in outcome.job.readings] == pytest.approx([1.6098] * 4, abs=1e-3)


def test_limits_that_cannot_be_met_hold_the_run_until_the_operator_overrules_them(bench_for):
    def overrule(event, operator):
        if isinstance(event, events.NewSample) and event.sample.time_s > 600:
            operator.accept_as_stable()

    strict = Rules(cell=Stability(scatter_mK=1e-4, drift_mK_per_min=1), readings_per_current=2)
    bench = bench_for(in_sn(), rules=strict, second_mA=None)
    outcome = attend(bench, tasks.sequence(bench, WATER), overrule)
    assert not any(each.statistics.stable for each in outcome.of(events.NewSample))
    assert "overruled" in outcome.codes(events.Note)
    assert len(outcome.job.readings) == 2


def test_a_full_disk_stops_the_run_with_a_plain_problem(bench_for, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    outcome = attend(bench_for(in_sn()))
    assert (outcome.problems, outcome.of(events.NewSample)) == (["cannot_write"], [])


def test_a_ratio_needs_the_resistor_before_anything_starts(bench_for):
    bench = bench_for(in_sn(resistor=None))
    with pytest.raises(Problem, match="no_resistor"):
        tasks.sequence(bench, WATER)


def test_the_plan_follows_what_was_measured_in_any_order():
    readings = [Reading(point=point, ratio=1.0) for point in ("TPW", "In")]
    steps = plan(in_sn().changed(readings=[*readings, Reading(point="Sn", ratio=1.0, excluded="spoilt")]))
    expected = [("TPW", True), ("In", True), ("TPW", False), ("Sn", False), ("TPW", False)]
    assert [(step.point, step.done) for step in steps] == expected


def test_journals_begun_in_one_second_keep_their_order(tmp_path):
    journals = [Journal(tmp_path, "step") for _ in range(12)]
    for journal in journals:
        journal.hold([])
        journal.close()
    assert pending_files(tmp_path) == [journal.pending_path for journal in journals]
