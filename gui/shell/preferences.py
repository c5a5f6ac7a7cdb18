"""What this user chose on this computer. Nothing here is a record, so a lost file loses only comfort."""

import json
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, Self, TypeVar

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from engine.problems import Problem
from gui.kit.files import write_file
from laboratory.storage.location import home, remember_folder
from reports.wording import language, set_language

T = TypeVar("T")


class Preferences:
    """Each change is written at once, so that it outlives a killed process. With no path, none is."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._values: dict[str, Any] = {}
        if path:
            with suppress(OSError, ValueError, TypeError):
                self._values = dict(json.loads(path.read_bytes()))

    @classmethod
    def of_this_user(cls) -> Self:
        return cls(home() / "window.json")

    def get(self, key: str, default: T) -> T:
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: object) -> None:
        if self._values.get(key) == value:
            return
        self._values[key] = value
        if self._path:
            with suppress(OSError, Problem):
                self._path.parent.mkdir(parents=True, exist_ok=True)
                write_file(self._path, json.dumps(self._values, indent=1).encode())

    def last_login(self, folder: Path) -> str:
        return self.get(f"login {folder.absolute()}", "")

    def remember_login(self, folder: Path, login: str) -> None:
        self.set(f"login {folder.absolute()}", login)

    def remember_laboratory(self, folder: Path) -> None:
        if self._path:
            with suppress(OSError, Problem):
                remember_folder(folder)


@cache
def _qt_translator() -> QTranslator:
    return QTranslator()


def speak(code: str) -> None:
    """Choose the language of our words, and of Qt's own buttons, menus and dialogs."""
    set_language(code)
    QLocale.setDefault(QLocale(language()))
    QCoreApplication.removeTranslator(_qt_translator())
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language() != "en" and _qt_translator().load(f"qtbase_{language()}", folder):
        QCoreApplication.installTranslator(_qt_translator())
