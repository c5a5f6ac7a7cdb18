"""Where a laboratory lives: a folder that holds its SQLite file, or the address of its server."""

import json
import os
import re
import sys
from pathlib import Path

from platformdirs import user_data_path

from engine.problems import Problem
from laboratory.storage.disk import read_whole, write_whole

DATABASE = "laboratory.sqlite"
SERVER = "sprtcal-server.json"
CERTIFICATES = "certificates"
BACKUPS = "backups"

_NETWORK_SYSTEMS = {"nfs", "nfs4", "cifs", "smb3", "smbfs", "9p", "afs", "ceph", "davfs"}
_NETWORK_SYSTEMS |= {"fuse.sshfs", "fuse.gvfsd-fuse", "fuse.rclone", "fuse.glusterfs"}
_MOUNTS = Path("/proc/self/mounts")
_WINDOWS_REMOTE_DRIVE = 4


def home() -> Path:
    """Outside the program's folder, so that neither an upgrade nor an uninstall touches it."""
    return Path(os.environ.get("SPRTCAL_HOME") or user_data_path("SPRTcal", appauthor=False))


def default_folder() -> Path:
    """Where the window sets up a laboratory, unless told otherwise."""
    return home() / "laboratory"


def demonstration_folder() -> Path:
    """Where the window keeps its demonstration."""
    return home() / "demonstration"


def holds_laboratory(folder: Path) -> bool:
    """Whether the folder has a database, or the address of one."""
    return any(os.path.isfile(folder / name) for name in (DATABASE, SERVER))  # noqa: PTH113 (never raises)


def require_free(folder: Path) -> None:
    """Raise a `Problem` if the folder holds a laboratory."""
    if holds_laboratory(folder):
        raise Problem("laboratory.folder_in_use", folder=str(folder))


def last_folder() -> Path | None:
    """The laboratory that the window opened last, if it is still there."""
    try:
        folder = Path((home() / "last-laboratory.txt").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return None
    return folder if holds_laboratory(folder) else None


def remember_folder(folder: Path) -> None:
    """Make this the laboratory that the window opens next time."""
    write_whole(home() / "last-laboratory.txt", str(folder.absolute()).encode(errors="replace"))


def server_of(folder: Path) -> str:
    """The URL that the folder points at; empty if the laboratory is in the folder itself."""
    path = folder / SERVER
    if not path.is_file():
        return ""
    try:
        return str(json.loads(read_whole(path))["url"])
    except (ValueError, KeyError, TypeError):
        raise Problem("laboratory.bad_server_file", path=str(path)) from None


def point_at_server(folder: Path, url: str) -> None:
    """Store the server's address in the folder, without its password."""
    from laboratory.storage.store import server_url, without_password

    write_whole(folder / SERVER, json.dumps({"url": without_password(server_url(url))}).encode())


def connect_folder(folder: Path, url: str) -> None:
    """Let this computer join a laboratory on a server, or correct the server's address."""
    if not (folder / SERVER).is_file():
        require_free(folder)
    point_at_server(folder, url)


def on_network_share(folder: Path) -> bool:
    """Whether the folder is on another computer's disk, as far as the system tells."""
    folder = folder.resolve()
    if sys.platform == "win32":
        import ctypes

        remote = ctypes.windll.kernel32.GetDriveTypeW(folder.anchor) == _WINDOWS_REMOTE_DRIVE
        return remote or folder.anchor.startswith("\\\\")
    try:
        mounts = [line.split() for line in _MOUNTS.read_text(encoding="utf-8", errors="replace").splitlines()]
    except OSError:
        return False
    # The table writes a space as \040.
    systems = {
        Path(re.sub(r"\\([0-7]{3})", lambda m: chr(int(m[1], 8)), mount[1])): mount[2] for mount in mounts
    }
    return (
        next((systems[place] for place in (folder, *folder.parents) if place in systems), "")
        in _NETWORK_SYSTEMS
    )
