"""An edit that has not reached the database yet, kept on this computer."""

import base64
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drivers.files.source import SourceFile
from engine.problems import Problem
from laboratory.storage.disk import read_whole, write_whole
from laboratory.storage.files import Source

FORMAT = 1


@dataclass(frozen=True)
class Edit:
    """`data` is the job as typed; `base` the stored job, at `revision`, that it was made from."""

    revision: int
    base: dict[str, Any]
    data: dict[str, Any]
    reasons: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    # What was being sent when the connection dropped: the server may have stored it all the same.
    in_doubt: dict[str, Any] | None = None

    @property
    def is_empty(self) -> bool:
        return self.data == self.base and not self.sources


def keep(path: Path, edit: Edit) -> None:
    sources = [(source.name, base64.b64encode(source.content).decode()) for source in edit.sources]
    write_whole(path, json.dumps({**vars(edit), "sources": sources, "format": FORMAT}).encode())


def recover(path: Path) -> Edit | None:
    if not path.is_file():
        return None
    try:
        kept = json.loads(read_whole(path))
        sources = tuple(SourceFile(name, base64.b64decode(content)) for name, content in kept["sources"])
        return Edit(
            kept["revision"], kept["base"], kept["data"], tuple(kept["reasons"]), sources, kept["in_doubt"]
        )
    except (ValueError, KeyError, TypeError):
        raise Problem("laboratory.unsent_damaged", path=str(path)) from None
