"""Runs the named benchmarks, or all but the long soak test. It exits 1 if a goal is missed."""

import multiprocessing
import pkgutil
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.figure import Figure, figures_of


def _line(figure: Figure) -> str:
    line = f"{'met   ' if figure.met else 'MISSED'} {figure.work}: {figure.value:.3g} {figure.unit}"
    if figure.baseline is None:
        return f"{line} (goal {figure.limit:g} {figure.unit})"
    ratio = figure.value / figure.baseline
    baseline = f"{figure.baseline:.3g} {figure.unit} for {figure.baseline_name}"
    return f"{line} = {ratio:.2f} × {baseline} (goal {figure.limit:.3g} ×)"


def main(names: list[str]) -> int:
    known = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    missed = False
    for name in names or [each for each in known if each not in ("__main__", "figure", "soak")]:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            for figure in process.submit(figures_of, name).result():
                print(_line(figure), flush=True)
                missed |= not figure.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
