"""`sprtcal [PDF or JOB]`: opens the window."""

import argparse
import os
import sys
from pathlib import Path

from engine.problems import Problem
from gui.system_libraries import window_problem
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, help=_("a certificate to check, or a job file to register")
    )
    parser.add_argument(
        "--lab",
        type=Path,
        metavar="DIR",
        help=_("the laboratory's folder; else the one that was opened last"),
    )
    # Qt's own option, for where the environment cannot be set.
    parser.add_argument("-platform", default="", help=argparse.SUPPRESS)


def has_display(platform: str) -> bool:
    named = ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY")
    return (
        bool(platform) or sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in named)
    )


def run(arguments: argparse.Namespace) -> int:
    # os.path answers no, where pathlib would raise, for a name that is too long or in a closed folder.
    if arguments.file and not os.path.isfile(arguments.file):  # noqa: PTH113
        raise Problem("window.no_such_file", name=str(arguments.file))
    if arguments.lab and not os.path.isdir(arguments.lab):  # noqa: PTH112
        raise Problem("window.no_such_folder", path=str(arguments.lab))
    if not has_display(arguments.platform):
        raise Problem("window.no_display")
    try:
        from gui.app import run_window
    except ImportError as error:
        raise window_problem(str(error)) from None
    language = arguments.language or os.environ.get("SPRTCAL_LANGUAGE", "")[:2]
    return run_window(arguments.file, arguments.lab, language, arguments.platform)
