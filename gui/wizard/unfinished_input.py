"""What is typed but is not yet part of the job: a reading before Enter, or half a row of a table."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from engine.problems import Problem
from laboratory.storage.disk import read_whole, write_whole

_FORMAT = 1


class UnfinishedInput:
    """Texts by the key of the job that they are meant for, in a file on this computer."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.kept: dict[str, Any] = {}
        with suppress(Problem, ValueError, KeyError, TypeError):
            stored = json.loads(read_whole(path))
            self.kept = dict(stored["scraps"]) if stored["format"] == _FORMAT else {}

    def note_adding(self, key: str, count: int) -> None:
        """The reading typed under this key is on its way into a job that will then have this many."""
        if typed := self.kept.get(key):
            self.keep(key, typed | {"count": count})

    def forget_if_added(self, count: int) -> None:
        """After a crash between storing a reading and emptying its box, it must not be offered again."""
        for key, typed in list(self.kept.items()):
            if "count" in typed and count >= typed["count"]:
                self.keep(key, None)

    def keep(self, key: str, typed: Any) -> None:
        """None forgets it. A disk that refuses is told of when the job itself is saved."""
        if typed == self.kept.get(key):
            return
        self.kept = {name: each for name, each in (self.kept | {key: typed}).items() if each is not None}
        with suppress(Problem, OSError):
            if self.kept:
                write_whole(self._path, json.dumps({"format": _FORMAT, "scraps": self.kept}).encode())
            else:
                self._path.unlink()
