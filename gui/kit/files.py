"""Asking for files, and handing documents to the user."""

import atexit
import re
import shutil
import tempfile
from functools import cache
from pathlib import Path

from PySide6.QtCore import QIODevice, QSaveFile, QStandardPaths, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.problems import Problem
from gui.kit.notices import showing_problems
from reports.wording import _

_last_folder: Path | None = None


def _folder() -> Path:
    documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
    return _last_folder or (documents if documents.is_dir() else Path.home())


def _chosen(name: str) -> Path | None:
    global _last_folder
    if not name:
        return None
    _last_folder = Path(name).parent
    return Path(name)


def _file_name(name: str) -> str:
    """A certificate's number may hold a slash, which a file's name may not."""
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", name).strip(". ")


def choose_file(parent: QWidget | None, title: str, patterns: str) -> Path | None:
    """A file to open, or none if cancelled. `patterns` is like `*.csv *.txt`."""
    kinds = _("Suitable files") + f" ({patterns});;" + _("All files") + " (*)"
    return _chosen(QFileDialog.getOpenFileName(parent, title, str(_folder()), kinds)[0])


def choose_folder(parent: QWidget | None, title: str) -> Path | None:
    """A folder, or none if cancelled."""
    return _chosen(QFileDialog.getExistingDirectory(parent, title, str(_folder())))


def choose_target(parent: QWidget | None, title: str, name: str) -> Path | None:
    """Where to save a file that is offered under this name, or none if cancelled."""
    offered = _folder() / _file_name(name)
    path = _chosen(QFileDialog.getSaveFileName(parent, title, str(offered), f"*{offered.suffix}")[0])
    if path is None or path.suffix:
        return path
    # Without its ending the file would not be offered when it is wanted again. But nobody was asked about
    # overwriting a file that has the ending.
    whole = path.with_suffix(offered.suffix)
    return path if whole.exists() else whole


def read_file(path: Path) -> bytes:
    """Its bytes. Raises `Problem` if it cannot be read."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise Problem("window.cannot_read", path=str(path), reason=error.strerror or "") from None


def write_file(path: Path, content: bytes) -> None:
    """All or nothing: a file that was there stays whole if the new one cannot be written."""
    file = QSaveFile(str(path))
    if not (
        file.open(QIODevice.OpenModeFlag.WriteOnly) and file.write(content) == len(content) and file.commit()
    ):
        raise Problem("window.cannot_write", path=str(path), reason=file.errorString())


def save_file(parent: QWidget | None, title: str, name: str, content: bytes) -> Path | None:
    """Ask where, and write it. None if that was cancelled or failed; a failure is shown."""
    if path := choose_target(parent, title, name):
        with showing_problems(parent):
            write_file(path, content)
            return path
    return None


@cache
def _scratch() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="sprtcal-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def show_file(name: str, content: bytes) -> None:
    """Open a copy in the system's viewer, from which it can be printed."""
    path = Path(tempfile.mkdtemp(dir=_scratch())) / _file_name(name)
    write_file(path, content)
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
        raise Problem("window.no_viewer", path=str(path))
