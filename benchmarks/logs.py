"""Loading a log of a million rows, against `numpy.loadtxt` on the same numbers. The data are made up."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.figure import Figure, best_s
from drivers.files.logs import load_log

ROWS = 1_000_000
# A child reports the peak of its own memory: getrusage would count that of the parent that forked it.
_PEAK_KB = """
import re, sys
from pathlib import Path
from drivers.files.logs import load_log
load_log(Path(sys.argv[1]))
print(re.search(r"VmHWM:\\s*(\\d+)", Path("/proc/self/status").read_text())[1])
"""


def write_logs(folder: Path) -> tuple[Path, Path, Path]:
    """A clean log, the same as Spanish Excel saves it, and a bridge's log with time stamps and no header."""
    ohms = 41.03237 + np.random.default_rng(1).normal(0, 3e-6, ROWS)
    clean, spanish, bridge = folder / "clean.csv", folder / "spanish.csv", folder / "bridge.txt"
    rows = "".join(f"{second},{ohm:.7f}\n" for second, ohm in enumerate(ohms.tolist()))
    clean.write_bytes(f"time_s,resistance_ohm\n{rows}".encode())
    rows = rows.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    spanish.write_bytes(f"Calibración;\r\nTiempo (s);Resistencia (ohm)\r\n{rows}".encode("cp1252"))
    stamps = np.datetime64("2026-03-04T19:00:00.250000") + np.arange(ROWS) * np.timedelta64(1, "s")
    with bridge.open("w", encoding="ascii", newline="") as file:
        for index, (stamp, ohm) in enumerate(zip(stamps.tolist(), ohms.tolist(), strict=True)):
            file.write(f"{index / 60:.4f};{stamp};{ohm / 10:.10f}E-001;1mA;Channel2;{index + 1}\n")
    return clean, spanish, bridge


def _peak_MB(path: Path) -> float:
    done = subprocess.run([sys.executable, "-c", _PEAK_KB, path], check=True, capture_output=True, text=True)
    return int(done.stdout) * 1024 / 1e6


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        clean, spanish, bridge = write_logs(Path(folder))
        clean_s = best_s(lambda: np.loadtxt(clean, delimiter=",", skiprows=1))
        columns = np.dtype([("time", "M8[us]"), ("ratio", "f8"), ("current", "U4"), ("channel", "U9")])
        bridge_s = best_s(lambda: np.loadtxt(bridge, columns, delimiter=";", usecols=(1, 2, 3, 4)))
        cases = (
            ("A million-row log", clean, clean_s, "numpy.loadtxt"),
            ("The same with decimal commas", spanish, clean_s, "numpy.loadtxt on the clean log"),
            ("A million-row bridge log with time stamps", bridge, bridge_s, "numpy.loadtxt on those columns"),
        )
        figures = []
        for work, path, baseline_s, baseline_name in cases:
            figures.append(Figure(work, best_s(partial(load_log, path)), "s", 1.5, baseline_s, baseline_name))
            if sys.platform == "linux":
                figures.append(Figure(f"{work}, peak memory", _peak_MB(path), "MB", 400))
        return figures
