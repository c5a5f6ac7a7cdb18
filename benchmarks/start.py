"""From starting the process to a usable window, beside an empty PySide6 window.

A window is shown and responding once it has been drawn and has then handled an event. The records open
behind it: in a laboratory while the password is typed, and in a demonstration behind a page that says so.
A demonstration therefore has two more figures: the longest time for which its window handled no event, and
the time until its job board is drawn with the jobs on it.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.figure import Figure
from drivers.jobfile import load_job
from gui.shell.preferences import Preferences
from laboratory.access.settings import Settings
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import create_laboratory
from reports.letterhead import Letterhead

_ROOT = Path(__file__).resolve().parent.parent
_REPEATS = 8
_LIMIT, _FILLED_LIMIT = 3.0, 9.0  # release 1.0.0 took 5 to 9 times the empty window to fill the board
_STALL_LIMIT_S = 0.2
# Each program prints moments of `time.perf_counter`, which all processes share.
_EMPTY_WINDOW = """
import os, time
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
def end():
    print('{"shown": %r}' % time.perf_counter(), flush=True)
    os._exit(0)
class Window(QMainWindow):
    def paintEvent(self, event):
        QTimer.singleShot(0, end)
application = QApplication([])
window = Window()
window.show()
application.exec()
"""
# The real command. It ends once the named page has been drawn, and a job board must hold a job by then.
_SPRTCAL = """
import json, os, sys, time
from cli.main import main
from gui.shell.window import MainWindow
from PySide6.QtCore import QTimer
ticks, drawn = [], []
def tick():
    ticks.append(time.perf_counter())
    if drawn[-1]:
        stall = max((b - a for a, b in zip(ticks, ticks[1:])), default=0)
        print(json.dumps({"shown": ticks[0], "ready": ticks[-1], "stall": stall}), flush=True)
        os._exit(0)
    QTimer.singleShot(5, tick)
def painted(window, event):
    if not drawn:
        QTimer.singleShot(0, tick)
    page = window.workspace.page if window.workspace else window.centralWidget()
    filled = not window.workspace or any(column.jobs for column in page.columns.values())
    drawn.append(type(page).__name__ == sys.argv[1] and filled)
    if not filled:
        QTimer.singleShot(20, window.update)
MainWindow.paintEvent = painted
main(sys.argv[2:])
sys.exit(1)
"""


def _start(home: Path, *arguments: str) -> dict[str, float]:
    """Seconds from the start until `shown` and `ready`, and the longest `stall` between them."""
    # An installed copy has its bytecode, so the first of the runs compiles it for the others.
    bytecode = home.with_name("bytecode")
    environment = {**os.environ, "SPRTCAL_HOME": str(home), "PYTHONPYCACHEPREFIX": str(bytecode)}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        environment["QT_QPA_PLATFORM"] = "offscreen"
    command = [sys.executable, "-c", *arguments]
    began = time.perf_counter()
    ended = subprocess.run(command, check=True, capture_output=True, env=environment, cwd=_ROOT, timeout=120)
    return {key: at_s if key == "stall" else at_s - began for key, at_s in json.loads(ended.stdout).items()}


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        home, own, demonstration = (Path(scratch) / name for name in ("home", "own", "demonstration"))
        settings = Settings(letterhead=Letterhead(name="Made-up laboratory"))
        create_laboratory(
            own, settings, login="head", name="Made-up head", password="a made-up password"
        ).close()
        with create_demonstration(demonstration) as lab:
            for example in map(load_job, example_jobs().values()):
                lab.jobs.intake(example.job, example.sources)
        Preferences(home / "window.json").remember_login(own, "head")
        programs = (
            (home, _EMPTY_WINDOW),
            (home.with_name("first start"), _SPRTCAL, "StartPages"),
            (home, _SPRTCAL, "SignInPage", "--lab", str(own)),
            (home, _SPRTCAL, "BoardPage", "--lab", str(demonstration)),
        )
        # In turns, so that a busy spell of the computer slows the baseline too.
        rounds = [[_start(*program) for program in programs] for _round in range(_REPEATS)]
    empty, welcome, sign_in, board = map(list, zip(*rounds, strict=True))

    def figure(work: str, runs: list[dict[str, float]], moment: str, limit: float = _LIMIT) -> Figure:
        best_s, empty_s = min(each[moment] for each in runs), min(each["shown"] for each in empty)
        return Figure(work, best_s, "s", limit, empty_s, "an empty PySide6 window")

    stall_s = statistics.median(each["stall"] for each in board)
    return [
        figure("First start, to the welcome page", welcome, "ready"),
        figure("Start, to the sign-in page", sign_in, "ready"),
        figure("Start a demonstration, to a window that responds", board, "shown"),
        Figure("The window's longest stall while the demonstration opens", stall_s, "s", _STALL_LIMIT_S),
        figure("Start a demonstration, to its filled job board", board, "ready", _FILLED_LIMIT),
    ]
