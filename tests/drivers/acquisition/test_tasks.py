"""What a run does beyond the plain sequence."""

import ctypes
import math
import os
import sys
from contextlib import nullcontext
from dataclasses import replace
from types import SimpleNamespace

import pytest

from drivers.acquisition import awake, tasks
from drivers.acquisition import operator as events
from drivers.acquisition.bench import Bench
from drivers.acquisition.commissioning import KnownResistor
from drivers.acquisition.methods import PROCEDURES, procedure_of
from drivers.acquisition.plan import plan, step_at
from drivers.acquisition.results import StepResult
from drivers.acquisition.setup import SIMULATED, Connection, Rules, Setup, Stability
from drivers.acquisition.steps import Step
from drivers.acquisition.thermometer_tests import hysteresis_points, immersion_points
from drivers.acquisition.thermometers import largest_ohm
from drivers.instruments.table import READOUTS
from drivers.simulators.bench import HYSTERESIS_K, IMMERSION_MM, SELF_HEATING_K_PER_MA2
from drivers.simulators.loopback import LoopbackServer
from engine.compute import compute
from engine.job import UNIT, Cycle
from engine.methods import METHODS
from engine.problems import Problem
from reports.wording import describe
from tests.drivers.acquisition.conftest import SHORT, attend, bath_job, before_reading, certified, unmeasured
from tests.drivers.instruments.conftest import simulator_of

WATER = [Step("TPW", (UNIT,))]
DRIVEN = {"bath_address": SIMULATED}
LOGGER = Connection(model="fluke-1620", address=SIMULATED)


def failed_checks(job):
    return [check.message.code for check in compute(job).checks if not check.passed]


def test_every_method_has_a_procedure():
    assert PROCEDURES.keys() == METHODS.keys()


def test_half_power_leaves_the_working_current_as_the_jobs(bench_for):
    outcome = attend(bench_for(unmeasured("inm-in-sn", subranges=("tpw-in",)), second_mA=0.70711))
    heating = [each.message.values["heating"] for each in outcome.of(events.Note)]
    assert heating == pytest.approx([SELF_HEATING_K_PER_MA2 * 1e3] * 3, abs=0.12)
    assert (outcome.job.conditions.current_mA, failed_checks(outcome.job)) == (1.0, [])
    assert {fit.current_mA for fit in compute(outcome.job).fits} == {0.0, 1.0}
    with pytest.raises(Problem, match="other_current"):
        tasks.sequence(bench_for(outcome.job, current_mA=0.5), WATER)
    with pytest.raises(Problem, match="currents_too_close"):
        tasks.sequence(bench_for(outcome.job, second_mA=0.95), WATER)


def test_readings_as_found_and_after_each_anneal_stay_out_of_the_plan(bench_for):
    job, notes = unmeasured("inm-in-sn"), []
    for stage in ("as-found", "annealed", "annealed"):
        bench = bench_for(job, rules=SHORT)
        outcome = attend(bench, tasks.sequence(bench, procedure_of(job).staged_steps(job, stage)))
        job = outcome.job
        notes += [each.message.values for each in outcome.of(events.Note) if "anneal" in each.message.code]
    labels = [("as-found", None), ("annealed", 1), ("annealed", 2)]
    assert [(each.stage, each.anneal) for each in job.readings] == [each for each in labels for _ in range(9)]
    assert [each["change"] for each in notes] == pytest.approx([0, 0], abs=0.1)
    assert plan(job) == plan(unmeasured("inm-in-sn"))


def test_a_comparison_takes_a_second_current_once_and_drives_each_of_its_baths(bench_for, simulation):
    job = bath_job()
    oil, salt = job.bath.changed(id="OIL", range_C=(50, 150)), job.bath.changed(id="SALT", range_C=(160, 300))
    job = job.changed(bath=oil, other_baths=[salt])
    outcome = attend(bench_for(job, rules=SHORT, comparison_self_heating=True, ambient=LOGGER, **DRIVEN))
    asked = [each.message for each in outcome.of(events.Question) if "bath" in each.message.code]
    assert [(each.code, each.values["bath"]) for each in asked] == [
        ("instruments.put_in_bath", "OIL"),
        ("instruments.put_in_bath", "SALT"),
    ]
    assert [simulation.baths[key].set_point_C for key in ("OIL", "SALT")] == [23, 23]
    in_water = [
        each.current_mA for each in outcome.job.readings if (each.point, each.thermometer) == ("TPW", UNIT)
    ]
    assert (in_water, failed_checks(outcome.job)) == ([1, 1.4142, 1, 1], [])
    assert [point.t90_C for point in compute(outcome.job).points if point.kind == "bath"] == pytest.approx(
        job.set_points_C, abs=0.005
    )


def test_a_bath_keeps_its_port_by_its_code_and_an_old_setup_drives_only_the_first():
    job = bath_job(bath={"id": "OIL"}, other_baths=[{"id": "SALT"}])
    assert Setup.parse({"bath_address": "COM4"}).driven_baths(job) == {
        "OIL": Connection(model="hart", address="COM4")
    }
    lauda = Connection(model="lauda", address="COM5")
    assert Setup(baths={"SALT": lauda, "WATER": lauda}).driven_baths(job) == {"SALT": lauda}


def test_the_logger_widens_the_jobs_conditions_and_its_failure_stops_nothing(bench_for, simulation):
    job = unmeasured("inm-in-sn", subranges=("tpw-in",), conditions={"ambient_C": (22.0, 22.5)})
    simulation.clock.sleep(900)  # to the simulated room's warmest and driest: 23.4 °C and 42 %
    before_reading(simulation.microk, 80, lambda line: setattr(simulation.logger, "mean_C", 99.0))
    outcome = attend(bench_for(job, ambient=LOGGER))
    conditions = outcome.job.conditions
    assert (conditions.ambient_C, conditions.humidity_percent[0]) == ((22.0, 23.4), 42)
    assert (outcome.codes(events.Note).count("ambient_failed"), outcome.problems) == (1, [])
    assert all(step.done for step in plan(outcome.job))


def test_the_hysteresis_test_alternates_between_the_ends_and_can_be_continued(bench_for):
    def stop_at_the_fourth(event, operator):
        if isinstance(event, events.Question) and event.message.values.get("number") == 4:
            operator.cancel()

    job = certified(bath_job())
    assert hysteresis_points(job)[0] == 140
    bench = bench_for(job, rules=SHORT, **DRIVEN)
    job = attend(bench, tasks.hysteresis(bench, 140.0), stop_at_the_fourth).job
    with pytest.raises(Problem, match="cycles_elsewhere"):
        tasks.hysteresis(bench_for(job), 110.0)
    bench = bench_for(job, rules=SHORT, **DRIVEN)
    outcome = attend(bench, tasks.hysteresis(bench, 140.0))
    ends = [
        each.message.values["end"] for each in outcome.of(events.Question) if "end" in each.message.values
    ]
    assert ends == [80, 200] * 3 + [80]
    cycles = outcome.job.hysteresis_cycles
    assert [each.t90_C for each in cycles] == pytest.approx([140] * 10, abs=0.003)
    # dWr/dT is 3.82e-3 per kelvin at 140 °C, and an industrial thermometer's is up to 2 % less.
    steps_K = [
        (hot.resistance_ohm - cold.resistance_ohm) / 0.382
        for hot, cold in zip(cycles[::2], cycles[1::2], strict=True)
    ]
    assert (steps_K, outcome.job.readings) == (pytest.approx([2 * HYSTERESIS_K] * 5, abs=0.002), ())
    with pytest.raises(Problem, match="cycles_done"):
        tasks.hysteresis(bench_for(outcome.job), 140.0)


def test_the_immersion_test_records_the_error_of_conduction_at_each_depth(bench_for):
    def type_depth(event, operator):
        if isinstance(event, events.Question) and event.unit == "mm":
            offered.append(event.choices)
            return next(typed, "instruments.finish_test")
        return None

    job, offered, typed = certified(bath_job(set_points_C=(30, 200))), [], iter([400.0, -5.0, 200.0, 150.0])
    assert immersion_points(job) == [200]
    bench = bench_for(job, rules=SHORT, **DRIVEN)
    outcome = attend(bench, tasks.immersion(bench, 200.0), type_depth)
    depths = outcome.job.immersion_test
    assert [each.depth_mm for each in depths] == [400, 200, 150]
    expected_K = [-(200 - 23) * math.exp(-depth_mm / IMMERSION_MM) for depth_mm in (200, 150)]
    assert [each.t_C - depths[0].t_C for each in depths[1:]] == pytest.approx(expected_K, rel=0.025)
    assert ([bool(each) for each in offered], "bad_depth" in outcome.codes(events.Note)) == (
        [False] * 4 + [True],
        True,
    )


def test_a_result_that_is_added_twice_counts_once():
    result = StepResult(complete=True, cycles={UNIT: Cycle(t90_C=140.0, resistance_ohm=153.5)})
    once = result.added_to(bath_job(hysteresis_cycles=()))
    assert (len(once.hysteresis_cycles), result.added_to(once)) == (1, once)


@pytest.mark.parametrize(
    ("resistor_ohm", "display", "passed"), [(25.0, 1.0, True), (25.01, 1.0004, False), (25.0, 1.001, False)]
)
def test_the_commissioning_check_needs_the_resistor_and_the_display_to_agree(
    resistor_ohm, display, passed, bench_for
):
    bench = bench_for(unmeasured("inm-in-sn", resistor={"resistance_ohm": 25.0}))
    connected = bench.resistor_connected
    bench = replace(bench, resistor_connected=lambda channel, ohm: connected(channel, resistor_ohm))
    known = KnownResistor(name="R-25", channel=3, resistance_ohm=25.0, tolerance_ohm=0.001)

    def type_display(event, operator):
        return display if getattr(event, "unit", None) == "" else None

    [check] = attend(bench, tasks.commissioning_check(bench, known), type_display).of(events.Commissioned)
    assert (check.passed, check.report.count("-> MEAS:RAT3:REF2? 27,1")) == (passed, 10)
    assert all(part in check.report for part in ("R-25", "microK", check.summary, f"{resistor_ohm:.6f} Ω"))


def test_an_instrument_that_answers_nonsense_fails_the_check_with_its_traffic(bench_for, simulation):
    before_reading(simulation.microk, 2, lambda line: "ERR\xff\r")
    bench = bench_for(unmeasured("inm-in-sn"))
    work = tasks.commissioning_check(
        bench, KnownResistor(channel=3, resistance_ohm=25.0, tolerance_ohm=0.001)
    )
    [check] = attend(bench, work).of(events.Commissioned)
    assert (check.passed, r"<- ERR\xff" in check.report) == (False, True)


def on_a_real_instrument(key, job, tmp_path, steps, sensor):
    simulator = simulator_of(key, sensor)
    rules = Rules(cell=Stability(window_s=5.0, scatter_mK=3.0, drift_mK_per_min=1.0), readings_per_current=2)
    with LoopbackServer(simulator) as server:
        setup = Setup(address=server.address, second_mA=None).fitted_to(job, READOUTS[key])
        bench = Bench(job, setup, rules, READOUTS[key], tmp_path, describe, simulator.clock)
        return attend(bench, tasks.sequence(bench, steps))


def test_a_pt1000s_readings_carry_the_multimeters_range_and_true_current(tmp_path):
    job = unmeasured("inm-in-sn", thermometer={"nominal_ohm": 1000.0})
    outcome = on_a_real_instrument("keithley-2000", job, tmp_path, WATER, lambda *_: 1000.04)
    assert {(each.current_mA, each.settings) for each in outcome.job.readings} == {
        (0.1, "range 10000 Ω; integration 10 NPLC; filter switched off for the run (moving average of 10)")
    }
    with pytest.raises(Problem, match="range_needs_nominal"):
        on_a_real_instrument("keithley-2000", job.changed(thermometer={}), tmp_path, WATER, lambda *_: 1.0)


def test_the_range_does_not_change_once_the_thermometer_has_been_read():
    job = unmeasured("inm-in-sn", thermometer={})
    read = job.changed(readings=[{"point": "TPW", "resistance_ohm": 25.5}])
    assert largest_ohm(read, UNIT) == largest_ohm(job, UNIT)


def test_the_operator_switches_off_a_filter_that_cannot_be_asked_for(tmp_path):
    job = unmeasured("inm-in-sn")
    outcome = on_a_real_instrument("fluke-1560", job, tmp_path, [step_at(job, "TPW")] * 2, lambda *_: 25.5)
    assert outcome.codes(events.Question).count("switch_filter_off") == 1
    assert {each.settings for each in outcome.job.readings} == {"filter off, as the operator confirmed"}


def test_a_run_says_so_if_the_computer_may_go_to_sleep(bench_for):
    bench = replace(bench_for(unmeasured("inm-in-sn")), awake=lambda: nullcontext(False))
    assert attend(bench, tasks.identify).codes(events.Note) == ["may_sleep"]


def test_windows_is_told_to_stay_awake_until_the_run_ends(monkeypatch):
    def set_state(flags):
        states.append(flags)
        return 0x80000000

    states = []
    kernel32 = SimpleNamespace(SetThreadExecutionState=set_state)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel32), raising=False)
    monkeypatch.setattr(awake, "sys", SimpleNamespace(platform="win32"))
    with awake.keep_awake() as agreed:
        assert (agreed, states) == (True, [0x80000001])
    assert states == [0x80000001, 0x80000000]


@pytest.mark.skipif(sys.platform == "win32", reason="systemd is Linux's")
@pytest.mark.parametrize(
    ("script", "agrees"),
    [('echo "$@" > "$0.lock"; /bin/cat; /bin/rm "$0.lock"', True), ("exit 1", False), (None, False)],
)
def test_linux_holds_a_sleep_lock_until_the_run_ends(script, agrees, tmp_path, monkeypatch):
    program, lock = tmp_path / "systemd-inhibit", tmp_path / "systemd-inhibit.lock"
    if script:
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("PATH", os.fspath(tmp_path))
    with awake.keep_awake() as agreed:
        assert (agreed, lock.exists() and "--what=sleep" in lock.read_text()) == (agrees, agrees)
    assert not lock.exists()
