"""What is typed but is not yet part of the job: a reading before Enter, or half a row of a table."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from engine.problems import Problem
from laboratory.disk import read_whole, write_whole

_FORMAT = 1


class Scraps:
    """Texts by the key of the job that they are meant for, in a file on this computer."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.kept: dict[str, Any] = {}
        with suppress(Problem, ValueError, KeyError, TypeError):
            stored = json.loads(read_whole(path))
            self.kept = dict(stored["scraps"]) if stored["format"] == _FORMAT else {}

    def keep(self, key: str, scrap: Any) -> None:
        """None forgets it. A disk that refuses is told of when the job itself is saved."""
        if scrap == self.kept.get(key):
            return
        self.kept = {name: each for name, each in (self.kept | {key: scrap}).items() if each is not None}
        with suppress(Problem, OSError):
            if self.kept:
                write_whole(self._path, json.dumps({"format": _FORMAT, "scraps": self.kept}).encode())
            else:
                self._path.unlink()
