"""A clean Debian system in a folder, to try an installer in. It needs root."""

import shlex
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from installer.commands import BUILD, need, run

# What it takes to show a window and photograph it.
SCREEN = ("xvfb", "xauth", "x11-apps", "xdotool")
_ENVIRONMENT = "HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive PATH=/usr/sbin:/usr/bin:/sbin:/bin"


def _mirror() -> str:
    """The one that this machine's own packages come from."""
    return run("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian").split()[0]


@dataclass(frozen=True)
class Chroot:
    root: Path

    @classmethod
    def made(cls, suite: str, packages: Sequence[str], name: str = "") -> Self:
        """A fresh copy of a system that is fetched only once. `name` tells apart two of one suite."""
        name = name or suite
        need("debootstrap", "iproute2")
        pristine, copy = cls(BUILD / "chroots" / name), cls(BUILD / "chroots" / f"{name}-trial")
        if not (pristine.root / ".complete").exists():
            shutil.rmtree(pristine.root, ignore_errors=True)
            pristine.root.mkdir(parents=True)
            run(
                "debootstrap",
                "--variant=minbase",
                "--include=ca-certificates",
                suite,
                pristine.root,
                _mirror(),
            )
            pristine.apt_install(*packages)
            (pristine.root / ".complete").touch()
        shutil.rmtree(copy.root, ignore_errors=True)
        run("cp", "-a", pristine.root, copy.root)
        return copy

    def apt_install(self, *packages: str) -> str:
        install = f"apt-get install --yes --no-install-recommends {shlex.join(packages)}"
        return self.shell(f"apt-get update && {install}", online=True)

    def shell(self, script: str, *, online: bool = False) -> str:
        """In namespaces of its own: its mounts and processes end with it, and it has only a loopback."""
        root = shlex.quote(str(self.root))
        steps = [
            *([] if online else ["ip link set lo up"]),
            f"mount -t proc proc {root}/proc",
            f"mount --bind --read-only /sys {root}/sys",  # wine counts the cores there
            f"mount --rbind /dev {root}/dev",
            f"exec chroot {root} env -i {_ENVIRONMENT} bash -ec {shlex.quote(script)}",
        ]
        namespaces = ["--mount", "--pid", "--ipc", *([] if online else ["--net"])]
        return run("unshare", *namespaces, "--kill-child", "sh", "-c", " && ".join(steps), timeout_s=1800)
