"""What `run.py` does where system libraries are missing. `python -m installer.bare` tries the real thing."""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cli import system_packages
from gui import system_libraries
from reports.wording import _
from tests.support import ROOT, require_program

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has these system libraries")

INSTALL = "apt-get update && apt-get install -y --no-install-recommends libgl1 libegl1"


def test_the_table_has_every_library_that_qt_links_to():
    import PySide6

    qt = Path(PySide6.__file__).parent / "Qt"
    modules = ("Core", "Gui", "Widgets", "DBus", "OpenGL", "PrintSupport", "Svg", "Test", "XcbQpa")
    binaries = [qt / "lib" / f"libQt6{name}.so.6" for name in modules] + [qt / "plugins/platforms/libqxcb.so"]
    listing = subprocess.check_output([require_program("readelf"), "-d", *binaries], text=True)
    needed = set(re.findall(r"\(NEEDED\).*\[(.+)\]", listing))
    with_python_or_qt = re.compile(r"libQt6|libicu|ld-linux|lib(c|m|dl|rt|pthread|gcc_s)\.so")
    assert "libglib-2.0.so.0" in needed
    listed = system_libraries.FOR_QT | system_libraries.FOR_X11
    assert [name for name in needed if name not in listed and not with_python_or_qt.match(name)] == []


def test_only_a_library_that_does_not_load_is_missing():
    libraries = {"libc.so.6": "libc6", "libmade-up.so.1": "made-up", "libmade-up-too.so.1": "made-up"}
    assert system_libraries.missing_packages(libraries) == ["made-up"]


@pytest.mark.parametrize(
    ("user_id", "typed", "command"),
    [
        (0, None, INSTALL),
        (1000, None, None),
        (1000, "\n", f"sudo sh -c '{INSTALL}'"),
        (1000, "n\n", None),
        (0, "no\n", None),
        (0, "", None),
    ],
)
def test_it_asks_at_a_terminal_and_otherwise_installs_only_as_root(
    monkeypatch, capsys, user_id, typed, command
):
    keyboard = io.StringIO(typed or "")
    keyboard.isatty = lambda: typed is not None
    ran = []
    monkeypatch.setattr(sys, "stdin", keyboard)
    monkeypatch.setattr(os, "geteuid", lambda: user_id)
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.setattr(subprocess, "call", lambda words, **options: ran.append(words[-1]) or 0)
    assert system_packages.provide(["libgl1", "libegl1"]) == bool(command)
    assert ran == ([command] if command else [])
    assert INSTALL in capsys.readouterr().err


def test_run_py_needs_nothing_outside_python():
    script = "import run, cli.main, cli.window, cli.system_packages; print(run.command_as_started())"
    started = subprocess.check_output([sys.executable, "-S", "-c", script], cwd=ROOT, text=True)
    assert started.strip().endswith("-c")


def test_a_message_gives_the_command_as_it_was_started(monkeypatch):
    monkeypatch.setenv("SPRTCAL_COMMAND", "python3 {a}/run.py")
    assert _("Try sprtcal demo {folder}", folder="sprtcal demo") == "Try python3 {a}/run.py demo sprtcal demo"
    assert _("See `sprtcal --help` or sprtcal.db") == "See `python3 {a}/run.py --help` or sprtcal.db"
