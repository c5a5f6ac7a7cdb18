"""Files that appear whole or not at all."""

import errno
import os
import re
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.problems import Problem

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def file_name(text: str) -> str:
    """Text such as a certificate's number as a name that every system takes, and that is no path."""
    name = re.sub(r"[^\w.+-]+", "-", text).strip(".-")[-100:] or "file"
    return f"_{name}" if _DEVICES.match(name) else name


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG):
            raise Problem("laboratory.no_room", path=str(path)) from None
        raise Problem(
            "laboratory.cannot_write", path=str(path), detail=error.strerror or str(error)
        ) from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to fill and close, which then takes the place of `path`."""
    with writing_to(path):
        partial = path.parent / f".{path.name}.{secrets.token_hex(4)}.part"
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield partial
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            with suppress(OSError):
                partial.unlink()


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as partial:
        partial.write_bytes(content)


def read_whole(path: Path) -> bytes:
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
