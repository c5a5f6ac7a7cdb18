"""`sprtcal` with no command, as a process."""

import os
import subprocess
import sys

import pytest

from cli.main import main
from gui.shell.preferences import Preferences
from laboratory.storage.location import home
from tests.laboratories import demonstration, empty_laboratory
from tests.support import ROOT

# Runs the real command, and then STEP on the main window as soon as READY holds.
DRIVEN = """
import os, sys
from cli.main import main
from gui.app import application
from PySide6.QtCore import QTimer
def look():
    for window in application().topLevelWidgets():
        if hasattr(window, "workspace") and ({ready}):
            timer.stop()
            {step}
timer = QTimer(application(), interval=0, timeout=look)
timer.start()
sys.exit(main(sys.argv[1:]))
"""


def sprtcal(*arguments, **environment):
    kept = {
        name: value
        for name, value in os.environ.items()
        if "DISPLAY" not in name and name != "QT_QPA_PLATFORM"
    }
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=ROOT,
        env=kept | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def driven(ready, step, *arguments):
    return sprtcal("-c", DRIVEN.format(ready=ready, step=step), *arguments, QT_QPA_PLATFORM="offscreen")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize(
    "environment", [{}, {"QT_QPA_PLATFORM": "xcb"}, {"QT_QPA_PLATFORM": "no-such-platform"}]
)
def test_with_no_display_it_says_so_and_does_not_abort(environment):
    ended = sprtcal("-m", "cli", **environment)
    assert ended.returncode == 2 and "sprtcal demo" in ended.stderr
    assert "Traceback" not in ended.stderr and "Qt platform plugin" not in ended.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["comptue"], "neither a file nor a command"), (["--lab", "nowhere"], "no folder")],
)
def test_a_mistyped_argument_opens_no_window(capsys, arguments, words):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err


def test_the_job_reopens_at_its_step_after_the_process_is_killed(tmp_path):
    with demonstration(tmp_path) as lab:
        lab.jobs.intake()
        job_id = lab.jobs.intake().id
    step = f"window.workspace.open_job({job_id}).go_to('service'); os._exit(9)"
    assert driven("window.workspace", step, "--lab", str(tmp_path)).returncode == 9
    step = "page = window.workspace.page; print(page.draft.job_id, page.step); window.close()"
    ended = driven("window.workspace", step)
    assert (ended.returncode, ended.stdout.split()) == (0, [str(job_id), "service"])
    assert not (home() / "support.log").exists()


def test_nothing_heavy_loads_before_the_first_page():
    ended = driven("window.isVisible()", "print(*sys.modules); window.close()")
    loaded = {name.partition(".")[0] for name in ended.stdout.split()}
    assert "gui" in loaded and not loaded & {"numpy", "pydantic", "sqlalchemy"}


def test_the_board_needs_no_engine_or_document_library(tmp_path):
    demonstration(tmp_path).close()
    ended = driven("window.workspace", "print(*sys.modules); window.close()", "--lab", str(tmp_path))
    loaded = {name.partition(".")[0] for name in ended.stdout.split()}
    assert "sqlalchemy" in loaded
    assert not loaded & {"scipy", "GTC", "pyhanko", "reportlab", "openpyxl", "alembic", "pyqtgraph"}


def test_it_can_be_closed_while_the_laboratory_is_opening(tmp_path):
    empty_laboratory(tmp_path).close()
    Preferences.of_this_user().remember_login(tmp_path, "head")
    ended = driven("window.isVisible()", "window.close()", "--lab", str(tmp_path))
    assert ended.returncode == 0 and "Traceback" not in ended.stderr
