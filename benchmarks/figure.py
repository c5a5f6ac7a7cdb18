"""One measured figure, and the ways of taking one."""

import importlib
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """The goal is `limit` times the baseline, or `limit` itself where there is no baseline."""

    work: str
    value: float
    unit: str
    limit: float
    baseline: float | None = None
    baseline_name: str = ""

    @property
    def met(self) -> bool:
        return self.value <= self.limit * (1.0 if self.baseline is None else self.baseline)


def best_s(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, which is the one that other programs disturbed least."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process_s(*arguments: str, repeats: int = 5) -> float:
    """The same, of a whole Python process."""
    command = [sys.executable, *arguments]
    return best_s(lambda: subprocess.run(command, check=True, capture_output=True), repeats)


def figures_of(name: str) -> list[Figure]:
    """A benchmark is a module of this package with a function `run`."""
    module = importlib.import_module(f"benchmarks.{name}")
    figures: list[Figure] = module.run() if hasattr(module, "run") else []
    return figures
