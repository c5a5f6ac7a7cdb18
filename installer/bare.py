"""`python -m installer.bare [PYTEST ARGUMENTS]`: the README's commands on a Debian 12 that has only Python.

Each command gets a fresh chroot with the last commit in it. It needs root, and the network for apt and pip.
"""

import os
import shlex
import ssl
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from installer.chroot import Chroot
from installer.commands import BUILD, ROOT, fresh, need, place, run
from installer.computers import expect

_CHECKOUT = "/srv/sprtcal"
_TRUSTED = "/etc/trusted-certificates.pem"


def _machine() -> Chroot:
    chroot = Chroot.made("bookworm", ["python3"], name="bare")
    run("git", "clone", "--quiet", "--no-hardlinks", ROOT, chroot.root / _CHECKOUT.lstrip("/"))
    # pip in the chroot must trust what this machine trusts, such as a proxy's certificate.
    trusted = ssl.get_default_verify_paths().cafile or "/etc/ssl/certs/ca-certificates.crt"
    place(Path(trusted), chroot.root / _TRUSTED.lstrip("/"))
    return chroot


def _in_checkout(chroot: Chroot, script: str) -> str:
    return chroot.shell(f"cd {_CHECKOUT}; export PIP_CERT={_TRUSTED}; {script}", online=True)


def _tests(arguments: list[str]) -> Iterator[str]:
    chroot = _machine()
    output = _in_checkout(chroot, "runuser -u nobody -- python3 run.py test || echo status $?")
    *_message, command, status = output.strip().splitlines()
    expect(status == "status 2" and "libglib2.0-0" in command, f"no command was offered:\n{output}")
    yield f"an ordinary user with no terminal is given: {command}"
    output = _in_checkout(chroot, f"python3 run.py test -q {shlex.join(arguments)}")
    yield f"python3 run.py test: {output.strip().splitlines()[-1]}"


def _window() -> Iterator[str]:
    """The X server runs outside the chroot, since installing one would bring in the libraries."""
    chroot = _machine()
    output = _in_checkout(chroot, "python3 run.py demo demo")
    expect("python3 run.py verify" in output, f"the message names another command:\n{output}")
    changed = run("git", "status", "--short", cwd=chroot.root / _CHECKOUT.lstrip("/"))
    expect(not changed, f"git does not ignore what the demonstration made:\n{changed}")
    yield f"python3 run.py demo demo: {output.strip().splitlines()[-1]}"
    picture = fresh(BUILD / "trial" / "bare") / "window.png"
    server = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(server, stdout=subprocess.PIPE, text=True) as screen:
        try:
            assert screen.stdout
            display = {"DISPLAY": f":{screen.stdout.readline().strip()}"}
            photograph = (
                "timeout 600 xdotool search --sync --onlyvisible --name Demonstration && sleep 5 && "
                f"import -window root {shlex.quote(str(picture))} && touch {chroot.root}/tmp/seen"
            )
            with subprocess.Popen(
                photograph, shell=True, env=os.environ | display, stdout=subprocess.DEVNULL
            ):
                start = f"DISPLAY={display['DISPLAY']} python3 run.py --lab demo"
                _in_checkout(chroot, f"{start} & until [ -e /tmp/seen ]; do kill -0 $!; sleep 1; done")
        finally:
            screen.terminate()
    yield f"python3 run.py: the window opened; look at {picture}"


def main() -> None:
    if os.geteuid():
        raise SystemExit("A chroot needs root.")
    need("imagemagick", "xdotool", "xvfb")
    for steps in (_window(), _tests(sys.argv[1:])):
        for line in steps:
            print(line, flush=True)


if __name__ == "__main__":
    main()
