"""The engine: recomputing, the `compute` command, converting, and how it grows with the readings."""

import tracemalloc
from collections.abc import Callable

import numpy as np

from benchmarks.figure import Figure, best_s, process_s
from drivers.jobfile import load_job
from engine.compute import compute
from engine.job import Job
from laboratory.demonstration import example_jobs


def _peak_MB(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _with_each_reading(job: Job, times: int) -> Job:
    return job.changed(readings=[reading for reading in job.readings for _ in range(times)])


def _growth(job: Job) -> list[Figure]:
    small, large = (_with_each_reading(job, times) for times in (70, 700))
    work, baseline = f"Compute {len(large.readings)} readings", "a tenth of them"
    return [
        Figure(work, best_s(lambda: compute(large), 3), "s", 12, best_s(lambda: compute(small), 3), baseline),
        Figure(work, _peak_MB(lambda: compute(large)), "MB", 12, _peak_MB(lambda: compute(small)), baseline),
    ]


def _converting(job: Job) -> list[Figure]:
    curve = compute(job).fits[-1].curve
    t_C = np.random.default_rng(1).uniform(curve.low_C, curve.high_C, 1_000_000)
    R, coefficients = curve.resistance_ohm(t_C), np.ones(10)
    error_uK = 1e6 * float(np.abs(curve.temperature_C(R) - t_C).max())
    ours_s, polyval_s = best_s(lambda: curve.temperature_C(R)), best_s(lambda: np.polyval(coefficients, R))
    return [
        Figure("A million resistances to t90", ours_s, "s", 12, polyval_s, "one degree-9 numpy.polyval"),
        Figure("Their largest error", error_uK, "µK", 1),
    ]


def run() -> list[Figure]:
    path = example_jobs()["sprt-ar-to-zn"]
    job = load_job(path).job
    edit_s = best_s(lambda: compute(job.changed(thermometer=job.thermometer.changed(serial="1"))), 20)
    command_s = process_s("-m", "cli", "compute", str(path), "--json", repeats=9)
    import_s = process_s("-c", "import numpy, GTC", repeats=9)
    return [
        Figure("Recompute after an edit, Ar to Zn, with curves", 1e3 * edit_s, "ms", 50),
        Figure("sprtcal compute, whole process", command_s, "s", 1.6, import_s, "import numpy, GTC"),
        *_converting(job),
        *_growth(job),
    ]
