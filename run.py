"""Install SPRTcal into an environment of its own beside this file, and run it. It needs only Python.

python run.py [ARGUMENTS]        the same as `sprtcal [ARGUMENTS]`
python run.py test [ARGUMENTS]   the tests; the arguments go to pytest
python run.py benchmark [NAMES]  the benchmarks
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def create_environment() -> None:
    """Debian ships the part of Python that makes environments as a separate package."""
    from cli.system_packages import provide

    package = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
    if not importlib.util.find_spec("ensurepip") and not provide([package, *missing_packages()]):
        raise SystemExit(2)
    venv.create(ENVIRONMENT, clear=True, with_pip=True)


def install(extras: str) -> None:
    """Once for each version of the dependencies, so that later starts need no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extras}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. This takes a few minutes, once.", file=sys.stderr)
    try:
        if not any(PYTHON.parent.glob("pip*")) or not PYTHON.exists():
            create_environment()
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--editable", f".[{extras}]"], cwd=ROOT, stdout=sys.stderr, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(
            f"The installation failed: {error}\nIt needs the network, and permission to write to {ROOT}."
        ) from None
    stamp.write_text(wanted, encoding="ascii")


def missing_packages() -> list[str]:
    """The system packages that the window and the tests need and this computer lacks."""
    from gui import system_libraries

    return system_libraries.missing_packages()


def provide_libraries(*, on_screen: bool) -> None:
    """Install the missing system libraries, or print the command that does. Exits if Qt cannot start."""
    from gui import system_libraries

    packages = missing_packages()
    if not packages or subprocess.call([str(PYTHON), "-P", "-m", "cli.system_packages", *packages]) == 0:
        return
    if on_screen or system_libraries.missing_packages(system_libraries.FOR_QT):
        raise SystemExit(2)


def command_as_started() -> str:
    """Such as `python3 run.py`, for the messages that name a command."""
    python = Path(sys.orig_argv[0])
    if os.name == "nt":
        return subprocess.list2cmdline(["py" if shutil.which("py") else python.stem, sys.argv[0]])
    return shlex.join([python.name if shutil.which(python.name) else str(python), sys.argv[0]])


def run_program(arguments: list[str]) -> int:
    from cli.main import COMMANDS
    from cli.window import has_display

    install("postgresql,token")
    if has_display("") and not {*COMMANDS, "-h", "--help", "--version"}.intersection(arguments):
        chooses_platform = "-platform" in arguments or {"QT_QPA_PLATFORM", "WAYLAND_DISPLAY"} & {*os.environ}
        provide_libraries(on_screen=not chooses_platform)
    # -P keeps a folder named `reports` or `cli` in the current directory from hiding ours.
    command = [str(PYTHON), "-P", "-m", "cli", *arguments]
    return subprocess.call(command, env=os.environ | {"SPRTCAL_COMMAND": command_as_started()})


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        raise SystemExit("SPRTcal needs Python 3.11 or later.")
    try:
        if arguments[:1] not in (["test"], ["benchmark"]):
            return run_program(arguments)
        install(arguments[0])
        provide_libraries(on_screen=False)
        module = ["pytest", "-n", "auto"] if arguments[0] == "test" else ["benchmarks"]
        return subprocess.call([str(PYTHON), "-m", *module, *arguments[1:]], cwd=ROOT)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
