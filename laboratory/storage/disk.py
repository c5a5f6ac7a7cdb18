"""Files that appear whole or not at all, and who may read them."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from drivers.renaming import replace_file
from engine.problems import Problem

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_OWNER_ONLY = 0o600


def file_name(text: str) -> str:
    """Text such as a certificate's number as a name that every system takes, and that is no path."""
    name = re.sub(r"[^\w.+-]+", "-", text).strip(".-")[-100:] or "file"
    return f"_{name}" if _DEVICES.match(name) else name


def is_writable(folder: Path) -> bool:
    """Whether a file can be created there. On Windows only trying tells, since `os.access` ignores ACLs."""
    probe = folder / f".sprtcal-{secrets.token_hex(4)}.probe"
    try:
        probe.touch(_OWNER_ONLY, exist_ok=False)
    except OSError as error:
        return error.errno in (errno.ENOSPC, errno.EDQUOT)
    with suppress(OSError):
        probe.unlink()
    return True


def require_writable(folder: Path) -> None:
    """Raise a `Problem` unless a file can be created in the folder."""
    if not is_writable(folder):
        raise Problem("laboratory.cannot_write", path=str(folder), detail=os.strerror(errno.EACCES))


def _private_mode(folder: Path) -> int:
    """For the owner alone, and for whoever was given permission to write to the folder.

    A sticky folder that all may write to, such as /tmp, is nobody's decision to share.
    """
    mode = folder.stat().st_mode
    if mode & stat.S_ISVTX and mode & stat.S_IWOTH:
        return _OWNER_ONLY
    group = 0o060 if mode & stat.S_IWGRP else 0o040 if mode & stat.S_ISGID else 0
    return _OWNER_ONLY | group | (0o006 if mode & stat.S_IWOTH else 0)


def make_private_folder(folder: Path) -> None:
    """Create a folder that is as private as the one that it lies in. One that exists is left as it is."""
    if folder.is_dir():
        return
    make_private_folder(folder.parent)
    mode = _private_mode(folder.parent)
    mode |= (mode & 0o444) >> 2
    folder.mkdir(mode, exist_ok=True)
    with suppress(OSError):  # a FAT disk has no modes
        folder.chmod(mode | folder.stat().st_mode & stat.S_ISGID)


def make_private_file(path: Path) -> None:
    """Create an empty file that other users cannot read, unless its folder is shared with them."""
    if not path.exists():
        mode = _private_mode(path.parent)
        path.touch(mode)
        with suppress(OSError):
            path.chmod(mode)


def make_private(paths: Iterable[Path]) -> None:
    """Take other users' permissions from existing files, as far as we may. Windows goes by the folder."""
    for path in paths if sys.platform != "win32" else ():
        with suppress(OSError):
            mode = stat.S_IMODE(path.stat().st_mode)
            if mode & ~(allowed := _private_mode(path.parent)):
                path.chmod(mode & allowed)


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Turn a failure to write into a `Problem` that names the path."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG):
            raise Problem("laboratory.no_room", path=str(path)) from None
        raise Problem(
            "laboratory.cannot_write", path=str(path), detail=error.strerror or str(error)
        ) from None


@contextmanager
def replacing(path: Path, *, private: bool = False) -> Iterator[Path]:
    """Give a path to fill and close, which then takes the place of `path`."""
    with writing_to(path):
        partial = path.parent / f".{path.name}.{secrets.token_hex(4)}.part"
        if private:
            make_private_folder(path.parent)
            make_private_file(partial)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield partial
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            replace_file(partial, path)
        finally:
            with suppress(OSError):
                partial.unlink()


def write_whole(path: Path, content: bytes) -> None:
    """Write a file, or leave what was there untouched."""
    with replacing(path) as partial:
        partial.write_bytes(content)


def read_whole(path: Path) -> bytes:
    """A file's content, or a `Problem` that names it."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise Problem("laboratory.cannot_read", path=str(path), detail=error.strerror or str(error)) from None


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """`TemporaryDirectory` can raise on Windows over a file that is held open, whatever it is told."""
    folder = Path(tempfile.mkdtemp())
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
