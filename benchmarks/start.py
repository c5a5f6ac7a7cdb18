"""From starting the process to a usable window, beside an empty PySide6 window.

A laboratory's window is usable once its sign-in page is drawn and takes keys: the records open while the
password is typed. A demonstration asks for none, so its figure runs on until the job board is filled.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.figure import Figure, best_s
from gui.shell.preferences import Preferences
from laboratory.access.settings import Settings
from laboratory.demonstration import create_demonstration
from laboratory.laboratory import create_laboratory
from reports.letterhead import Letterhead

_ROOT = Path(__file__).resolve().parent.parent
_LIMIT = 3.0
_EMPTY_WINDOW = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow
class Window(QMainWindow):
    def paintEvent(self, event):
        os._exit(0)
application = QApplication([])
window = Window()
window.show()
application.exec()
"""
# The real command, which ends as soon as the named page has been drawn.
_SPRTCAL = """
import os, sys
from cli.main import main
from gui.shell.window import MainWindow
from PySide6.QtCore import QTimer
def painted(window, event):
    page = window.workspace.page if window.workspace else window.centralWidget()
    if type(page).__name__ == sys.argv[1]:
        QTimer.singleShot(0, lambda: os._exit(0))
MainWindow.paintEvent = painted
main(sys.argv[2:])
sys.exit(1)
"""


def _start_s(home: Path, *arguments: str) -> float:
    # An installed copy has its bytecode, so the first of the runs compiles it for the others.
    environment = {**os.environ, "SPRTCAL_HOME": str(home), "PYTHONPYCACHEPREFIX": str(home / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        environment["QT_QPA_PLATFORM"] = "offscreen"
    command = [sys.executable, "-c", *arguments]
    return best_s(
        lambda: subprocess.run(
            command, check=True, capture_output=True, env=environment, cwd=_ROOT, timeout=60
        )
    )


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        home, own, demonstration = (Path(scratch) / name for name in ("home", "own", "demonstration"))
        settings = Settings(letterhead=Letterhead(name="Made-up laboratory"))
        create_laboratory(
            own, settings, login="head", name="Made-up head", password="a made-up password"
        ).close()
        create_demonstration(demonstration).close()
        Preferences(home / "window.json").remember_login(own, "head")
        empty_s = _start_s(home, _EMPTY_WINDOW)
        cases = {
            "First start, to the welcome page": ("StartPages",),
            "Start, to the sign-in page": ("SignInPage", "--lab", str(own)),
            "Start a demonstration, to its filled job board": ("BoardPage", "--lab", str(demonstration)),
        }
        return [
            Figure(
                work, _start_s(home, _SPRTCAL, *arguments), "s", _LIMIT, empty_s, "an empty PySide6 window"
            )
            for work, arguments in cases.items()
        ]
