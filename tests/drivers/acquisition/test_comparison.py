import pytest

from drivers.acquisition import operator as events
from drivers.acquisition import tasks
from drivers.acquisition.journal import load_pending, pending_files
from drivers.acquisition.plan import plan, step_at
from drivers.acquisition.setup import Rules
from drivers.acquisition.steps import Step
from engine.compute import compute
from engine.job import UNIT, Companion
from engine.problems import Problem
from engine.runs import split_run
from tests.drivers.acquisition.conftest import (
    attend,
    bath_job,
    spike_while_measuring,
    with_current,
)

BATH = bath_job().bath.id
DRIVEN = {"bath_address": "simulated"}


def failed_checks(job):
    return [check.message.code for check in compute(job).checks if not check.passed]


def order_at(job, point):
    return [each.thermometer for each in job.readings if each.point == point and not each.excluded]


def test_a_run_of_two_with_a_driven_bath_computes_and_passes(bench_for, simulation):
    job = bath_job()
    job = job.changed(companions=[Companion(id="B", thermometer=job.thermometer.changed(serial="2"))])
    outcome = attend(bench_for(job, **DRIVEN))
    assert outcome.problems == []
    assert order_at(outcome.job, "140") == ["P1", UNIT, "B", "P2", "B", UNIT, "P1"]
    assert order_at(outcome.job, "TPW") == ["P1", UNIT, "B", "P2"] * 2
    assert outcome.codes(events.Question).count("put_in_bath") == 1
    for each in split_run(outcome.job):
        assert failed_checks(each) == []
        assert [point.t90_C for point in compute(each).points if point.kind == "bath"] == pytest.approx(
            job.set_points_C, abs=0.005
        )
    assert all(step.done for step in plan(outcome.job))
    assert (simulation.baths[BATH].set_point_C, list(simulation.baths[BATH].unknown)) == (23, [])


def test_one_reference_one_channel_ice_and_a_bath_set_by_hand(bench_for):
    job = bath_job(fit="cvd", subranges=(), ice_bath={"id": "ICE"})
    job = job.changed(
        references=[job.references[0].changed(rtpw_ohm=25.5)], thermometer={"nominal_ohm": 100.0}
    )
    outcome = attend(bench_for(job, channels={UNIT: 1, "P1": 1}))
    assert order_at(outcome.job, "ice") == [UNIT] * 2
    assert outcome.codes(events.Question)[:4] == ["put_in_ice", "set_bath", "connect", "connect"]
    assert failed_checks(outcome.job) == []
    assert compute(outcome.job).fits[0].curve.coefficients["A"] == pytest.approx(3.9083e-3, rel=1e-5)


@pytest.mark.parametrize("answer", ["instruments.repeat", "instruments.keep_point"])
def test_a_point_that_fails_is_repeated_and_then_the_operator_is_asked(answer, bench_for, simulation):
    def decide(event, operator):
        if isinstance(event, events.Question) and event.message.code.endswith("still_bad"):
            simulation.gradient_K.clear()
            return answer
        return None

    simulation.gradient_K["P2"] = 0.025
    bench = bench_for(bath_job(), rules=Rules(attempts=2), **DRIVEN)
    outcome = attend(bench, tasks.sequence(bench, plan(bench.job)[:2]), decide)
    repeated = answer == "instruments.repeat"
    verdicts = [code for code in outcome.codes(events.Note) if code.startswith("point")]
    assert verdicts == ["point_bad"] * 2 + ["point_good"] * repeated
    excluded = [each.excluded for each in outcome.job.readings if each.excluded]
    assert len(excluded) == (10 if repeated else 5)
    assert "uniformity 25.0 mK (limit 10.0 mK)" in excluded[0]
    assert len(order_at(outcome.job, "80")) == 5
    with pytest.raises(Problem, match="exclude_first"):
        tasks.sequence(bench_for(outcome.job), [step_at(outcome.job, "80")])


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"thermometer": {"range_C": (0, 199)}}, "beyond_range"),
        ({"companions": [{"id": "B", "thermometer": {"range_C": (100, 400)}}]}, "beyond_range"),
        ({"thermometer": {}}, "no_range"),
        ({"bath": {"range_C": (90, 300)}}, "bath_not_allowed"),
        ({"references": ()}, "no_references"),
        ({"set_points_C": ()}, "no_set_points"),
        ({"conditions": {"current_mA": 0.5}}, "other_current"),
    ],
)
def test_a_run_that_cannot_be_right_is_refused_before_the_bath_moves(changes, code, bench_for):
    bench = bench_for(bath_job(**changes), **DRIVEN)
    with pytest.raises(Problem, match=code):
        tasks.sequence(bench, plan(bench.job))


def test_thermometers_stay_out_of_a_bath_that_is_too_hot_and_it_is_not_sent_back(bench_for, simulation):
    def note(event, operator):
        if isinstance(event, events.Question):
            at_entry_C.append(simulation.baths[BATH].temperature_C())

    at_entry_C = []
    bench = bench_for(bath_job(), **DRIVEN)
    simulation.baths[BATH].obey("s=300")
    simulation.clock.sleep(1000)
    outcome = attend(bench, tasks.sequence(bench, [step_at(bench.job, "80")]), note)
    assert "bath_unsafe" in outcome.codes(events.Status)
    assert 80 < at_entry_C[0] <= 250
    assert (outcome.problems, simulation.baths[BATH].set_point_C) == (["bath_left"], 80)


def test_the_last_failed_attempt_is_kept_if_the_operator_stops_at_the_question(
    bench_for, simulation, tmp_path
):
    def stop(event, operator):
        if isinstance(event, events.Question) and event.message.code.endswith("still_bad"):
            operator.cancel()

    simulation.gradient_K["P2"] = 0.025
    bench = bench_for(bath_job(), rules=Rules(attempts=1))
    attend(bench, tasks.sequence(bench, plan(bench.job)[:2]), stop)
    held = [each for path in pending_files(tmp_path) for each in load_pending(path).readings]
    assert [bool(each.excluded) for each in held] == [True] * 5


def test_a_spike_is_not_kept_as_the_single_reading_in_water(bench_for, simulation, monkeypatch):
    spike_while_measuring(monkeypatch, simulation.microk, 1, "2.5040680462E-001\r")
    bench = bench_for(bath_job())
    outcome = attend(bench, tasks.sequence(bench, [Step("TPW", (UNIT,))]))
    [reading] = outcome.job.readings
    assert reading.ratio != 0.25040680462
    assert "unsteady" in outcome.codes(events.Note)


def test_a_current_set_by_hand_in_mid_sequence_settles_before_it_is_read(bench_for):
    bench = bench_for(bath_job(), with_current("operator"))
    outcome = attend(bench, tasks.sequence(bench, [step_at(bench.job, "80")]))
    first_stage = {each.sample.thermometer: each.sample.stage for each in outcome.of(events.NewSample)[::-1]}
    assert first_stage == dict.fromkeys(("P1", UNIT, "P2"), "settling")
