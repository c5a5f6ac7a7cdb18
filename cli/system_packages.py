"""Installs the system packages that `run.py` finds missing: `python -m cli.system_packages PACKAGE ...`."""

import os
import shutil
import subprocess
import sys

from cli.main import system_language
from gui.system_libraries import install_command, missing_problem
from reports.wording import _, describe, set_language


def _may_install(packages: list[str]) -> bool:
    """At a terminal the user decides. Without one, only root installs."""
    if not shutil.which("apt-get"):
        return False
    if not (sys.stdin and sys.stdin.isatty()):
        return os.geteuid() == 0
    print(_("SPRTcal needs these system packages: {packages}.", packages=packages), file=sys.stderr)
    print(_("Install them now? [Y/n]"), end=" ", file=sys.stderr, flush=True)
    answer = sys.stdin.readline()
    return bool(answer) and answer.strip().casefold() in ("", "y", "yes", _("yes"), _("yes")[0], "si")


def provide(packages: list[str]) -> bool:
    """Whether the packages were installed. If they were not, it prints the command that installs them."""
    if _may_install(packages):
        command = install_command(packages)
        print(command, file=sys.stderr, flush=True)
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        if subprocess.call(["/bin/sh", "-c", command], stdout=sys.stderr, env=environment) == 0:
            return True
    print(describe(missing_problem(packages)), file=sys.stderr)
    return False


if __name__ == "__main__":
    set_language(system_language())
    sys.exit(0 if provide(sys.argv[1:]) else 2)
