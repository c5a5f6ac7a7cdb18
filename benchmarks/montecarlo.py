"""A million trials of the INM article's indium budget, here and in suncal."""

import math

import numpy as np
import suncal

from benchmarks.figure import Figure, best_s
from drivers.jobfile import load_job
from engine.budget import COVERAGE
from engine.compute import evaluate
from engine.montecarlo import TRIALS, check_budget
from laboratory.demonstration import example_jobs


def run() -> list[Figure]:
    evaluation = evaluate(load_job(example_jobs()["inm-in-sn"]).job)
    index, point = next((i, each) for i, each in enumerate(evaluation.result.points) if each.point == "In")
    budget = point.budget
    assert budget
    rows = {f"x{number}": row.u_mK for number, row in enumerate(budget.rows) if row.u_mK}
    model = suncal.Model("t = " + " + ".join(rows))
    for name, u_mK in rows.items():
        model.var(name).measure(0).typeb(dist="normal", std=u_mK)

    def ours() -> float:
        generator = np.random.Generator(np.random.SFC64(1))
        return check_budget(evaluation.models[index], budget, point.t90_C, generator, TRIALS).half_width_mK

    def theirs() -> float:
        interval = model.monte_carlo(samples=TRIALS).expand("t", conf=COVERAGE)
        return float(interval.high - interval.low) / 2

    assert math.isclose(ours(), theirs(), rel_tol=0.01)
    return [
        Figure(
            "Monte Carlo, a million trials with their interval",
            best_s(ours),
            "s",
            1 / 3,
            best_s(theirs),
            "suncal",
        )
    ]
