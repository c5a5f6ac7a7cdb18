"""The system libraries that Qt needs on Linux, and the Debian package of each.

`run.py` reads this before anything is installed, so it imports no library from outside Python.
"""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterable, Mapping

from engine.problems import Problem

# Qt does not load without these, even off screen.
FOR_QT = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libstdc++.so.6": "libstdc++6",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libz.so.1": "zlib1g",
    "libzstd.so.1": "libzstd1",
}
# A window on an X display needs these too.
FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb.so.1": "libxcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(libraries: Mapping[str, str] = FOR_QT | FOR_X11) -> list[str]:
    """The Debian packages of those libraries that do not load on this computer."""
    if sys.platform != "linux":
        return []
    return sorted({package for library, package in libraries.items() if not _loads(library)})


def install_command(packages: Iterable[str]) -> str:
    """The one shell command that installs these packages, for the user who is running the program."""
    script = f"apt-get update && apt-get install -y --no-install-recommends {' '.join(packages)}"
    if os.geteuid() == 0:
        return script
    return f"sudo sh -c '{script}'" if shutil.which("sudo") else f"su -c '{script}'"


def missing_problem(packages: list[str]) -> Problem:
    """The message that names the packages and says how to install them."""
    if shutil.which("apt-get"):
        return Problem("system.missing_packages", packages=packages, command=install_command(packages))
    return Problem("system.missing_packages_elsewhere", packages=packages)


def window_problem(reason: str) -> Problem:
    """Why Qt cannot start. `reason` is the loader's own message, for a library that is not listed here."""
    packages = missing_packages()
    return missing_problem(packages) if packages else Problem("system.cannot_load", reason=reason)
