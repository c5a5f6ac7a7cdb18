"""The plateau analysis of a long log, and the freeze planner."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.figure import Figure, best_s, process_s
from engine.cells.planner import Design, predict

_ROWS = 1_000_000
_EXAMPLE = Path(__file__).resolve().parent.parent / "examples" / "plateaus" / "indium.csv"


def _write_long_log(path: Path) -> None:
    """The example's freeze, as a much faster bridge would have logged it."""
    example_s, example_ohm = np.loadtxt(_EXAMPLE, delimiter=",", skiprows=1).T
    time_s = np.linspace(0, example_s[-1], _ROWS)
    ohm = np.interp(time_s, example_s, example_ohm) + np.random.default_rng(1).normal(0, 1e-5, _ROWS)
    np.savetxt(path, np.column_stack([time_s, ohm]), "%.3f,%.7f", header="time_s,resistance_ohm", comments="")


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "long.csv"
        _write_long_log(log)
        ours_s = process_s("-m", "cli", "plateau", str(log), "--point", "In", "--rtpw", "25.408", "--json")
        loading = (
            "import sys, numpy, scipy.interpolate; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)"
        )
        baseline_s = process_s("-c", loading, str(log))
    baseline = "a process that imports scipy.interpolate and calls numpy.loadtxt"
    return [
        Figure("sprtcal plateau on a million rows", ours_s, "s", 2.5, baseline_s, baseline),
        Figure("One run of the freeze planner", best_s(lambda: predict(Design()), 3), "s", 10.0),
    ]
