import time
from dataclasses import dataclass, field, replace

import pytest

from drivers.acquisition import operator as events
from drivers.acquisition import recovery, run, tasks
from drivers.acquisition.bench import Bench
from drivers.acquisition.journal import load_pending, release
from drivers.acquisition.plan import plan
from drivers.acquisition.setup import Rules, Setup, Stability
from drivers.instruments.table import READOUTS
from drivers.simulators.bench import SimulatedBench
from reports.wording import describe
from tests.support import example_job

SHORT = Rules(bath=Stability(window_s=5.0, scatter_mK=3.0, drift_mK_per_min=1.0), readings_per_current=3)
QUICK = Rules(readings_per_current=4)


def unmeasured(name, **changes):
    return example_job(name).changed(readings=(), **changes)


def bath_job(**changes):
    job = unmeasured("th005-comparison", set_points_C=(80, 110, 140, 170, 200))
    return job.changed(**{"thermometer": job.thermometer.changed(range_C=(0, 250))} | changes)


def certified(job, **changes):
    references = [each.changed(rtpw_ohm=25.5) for each in job.references]
    return job.changed(
        references=references, thermometer=job.thermometer.changed(nominal_ohm=100.0), **changes
    )


@dataclass
class Outcome:
    job: object
    events: list = field(default_factory=list)

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]

    def codes(self, kind):
        return [event.message.code.removeprefix("instruments.") for event in self.of(kind)]

    @property
    def problems(self):
        return [problem.code.removeprefix("instruments.") for problem in self.events[-1].problems]


@pytest.fixture
def simulation(monkeypatch):
    monkeypatch.setattr(recovery, "_RETRY_S", 0.01)
    bench = SimulatedBench(speed=None)
    yield bench
    bench.close()


@pytest.fixture
def bench_for(simulation, tmp_path):
    def bench_for(job, instrument=READOUTS["microk"], rules=QUICK, **setup):
        return simulation.wire(
            Bench(job, Setup(**setup).fitted_to(job, instrument), rules, instrument, tmp_path, describe)
        )

    return bench_for


def attend(bench, work=None, on_event=lambda event, operator: None):
    """Be the operator until the run ends: give the first answer, unless `on_event` returns another."""
    running = run.Run(
        bench, work or tasks.sequence(bench, [step for step in plan(bench.job) if not step.done])
    )
    outcome, deadline = Outcome(bench.job), time.monotonic() + 120
    try:
        while not (outcome.events and isinstance(outcome.events[-1], events.Ended)):
            assert time.monotonic() < deadline, outcome.events[-3:]
            time.sleep(0.002)
            for event in running.operator.events():
                outcome.events.append(event)
                if hasattr(event, "message"):
                    assert "{" not in describe(event.message)
                answer = on_event(event, running.operator)
                if isinstance(event, events.Question):
                    running.operator.answer(answer or event.choices[0])
                if isinstance(event, events.StepFinished):
                    outcome.job = load_pending(event.path).added_to(outcome.job)
                    release(event.path)
    finally:
        running.stop()
    return outcome


def before_reading(simulator, number, act):
    """Call `act` just before the simulator gives its nth reading, on the simulator's own thread."""
    answer, seen = simulator.answer, []

    def counted(line):
        if not line.startswith("MEAS"):
            return answer(line)
        seen.append(line)
        if len(seen) == number:
            return act(line) or answer(line)
        return answer(line)

    simulator.answer = counted


def spike_while_measuring(monkeypatch, simulator, number, reply):
    """Once settling is first over, the nth reading is `reply`."""
    tell, spiked = events.Operator.tell, []

    def spike_once(operator, event):
        if isinstance(event, events.Status) and event.message.code.endswith("measuring") and not spiked:
            spiked.append(before_reading(simulator, number, lambda line: reply))
        tell(operator, event)

    monkeypatch.setattr(events.Operator, "tell", spike_once)


def with_current(kind):
    return replace(READOUTS["microk"], current=kind)
