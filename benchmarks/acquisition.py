"""Memory over a 72-hour log, through the real driver, journal and trace, on the simulated bench's clock."""

import tempfile
import time
import tracemalloc
from pathlib import Path

from benchmarks.figure import Figure
from drivers.acquisition.bench import Bench
from drivers.acquisition.operator import Ended, NewSample
from drivers.acquisition.run import Run
from drivers.acquisition.setup import Rules, Setup
from drivers.acquisition.stability import Trace
from drivers.acquisition.tasks import long_log
from drivers.instruments.table import READOUTS
from drivers.simulators.bench import SimulatedBench
from engine.job import UNIT, Job
from reports.wording import describe

_INTERVAL_S = 20.0


def _peaks_kB(running: Run, hours: list[float]) -> list[float]:
    """The most memory that the log had taken by each of these times."""
    trace = Trace()
    peaks: list[float] = []
    tracemalloc.start()
    while len(peaks) < len(hours):
        time.sleep(0.01)
        for event in running.operator.events():
            if isinstance(event, Ended):
                raise RuntimeError(event.problems)
            if isinstance(event, NewSample) and len(peaks) < len(hours):
                trace.add(event.sample.time_s, event.sample.resistance_ohm)
                if event.sample.time_s >= hours[len(peaks)] * 3600:
                    peaks.append(tracemalloc.get_traced_memory()[1] / 1e3)
    tracemalloc.stop()
    return peaks


def run() -> list[Figure]:
    job, microk = Job.parse({"resistor": {"resistance_ohm": 25.0}}), READOUTS["microk"]
    simulation = SimulatedBench(speed=None)
    setup = Setup(log_interval_s=_INTERVAL_S).fitted_to(job, microk)
    with tempfile.TemporaryDirectory() as folder:
        bench = simulation.wire(
            Bench(
                job=job, setup=setup, rules=Rules(), instrument=microk, folder=Path(folder), describe=describe
            )
        )
        running = Run(bench, long_log(bench, "TPW", UNIT))
        try:
            early_kB, late_kB = _peaks_kB(running, [12, 72])
        finally:
            running.stop()
            simulation.close()
    return [Figure("Peak memory of a 72-hour log", late_kB, "kB", 1.5, early_kB, "its first 12 hours")]
