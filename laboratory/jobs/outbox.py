"""The edit of a job that has not reached the database yet, kept in a file on this computer."""

import base64
import json
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from drivers.files.source import SourceFile
from engine.job import Job
from engine.problems import Problem
from laboratory.access.session import Session
from laboratory.storage.changes import merge
from laboratory.storage.disk import read_whole, write_whole
from laboratory.storage.files import Source

FORMAT = 1
JobData = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class Edit:
    """`data` is the job as typed; `base` the stored job, at `revision`, that it was made from."""

    revision: int
    base: JobData
    data: JobData
    reasons: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    # What was being sent when the connection dropped: the server may have stored it all the same.
    in_doubt: JobData | None = None

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to send."""
        return self.data == self.base and not self.sources and self.in_doubt is None

    def followed_by(self, data: JobData, reasons: tuple[str, ...], sources: tuple[Source, ...]) -> Self:
        """This edit and a later one, as one."""
        return replace(self, data=data, reasons=self.reasons + reasons, sources=self.sources + sources)


def rebased(base: JobData, typed: JobData, newer: JobData) -> JobData:
    """What was typed over `base`, carried over to a newer state of the job. In a clash the typing wins."""
    if newer == base:
        return typed
    try:
        return Job.parse(merge(base, typed, newer, prefer_mine=True)[0]).as_data()
    except Problem:
        return typed


def local_path(session: Session, job_id: int, folder: str) -> Path:
    """Where this computer keeps, for one person and one job, what the database does not have."""
    return session.folder / folder / f"{session.identity}-job-{job_id}-person-{session.me.id}.json"


class Outbox:
    """One person's pending edit of one job.

    Release 1.0.0 kept the edit being sent in `unsent/`, and what was typed meanwhile in `waiting/`.
    Both are still read, and removed once their content is in the outbox or in the database.
    """

    def __init__(self, session: Session, job_id: int) -> None:
        self._path, self._unsent, self._waiting = (
            local_path(session, job_id, folder) for folder in ("outbox", "unsent", "waiting")
        )
        self._left_over = [path for path in (self._unsent, self._waiting) if path.is_file()]

    def recover(self) -> Edit | None:
        """The edit that an earlier run of the program could not send."""
        return _read(self._path) or _read(self._unsent)

    def recover_waiting(self) -> Edit | None:
        """What was typed after that edit in release 1.0.0. Its `revision` means nothing."""
        return _read(self._waiting)

    def keep(self, edit: Edit) -> None:
        """Write the edit in place of whatever was kept."""
        sources = [(source.name, base64.b64encode(source.content).decode()) for source in edit.sources]
        write_whole(self._path, json.dumps({**vars(edit), "sources": sources, "format": FORMAT}).encode())
        _remove(*self._left_over)

    def clear(self) -> None:
        """Forget the edit, since the database has it."""
        _remove(*self._left_over, self._path)


def _remove(*paths: Path) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _read(path: Path) -> Edit | None:
    if not path.is_file():
        return None
    try:
        kept = json.loads(read_whole(path))
        return Edit(
            revision=kept["revision"],
            base=kept["base"],
            data=kept["data"],
            reasons=tuple(kept["reasons"]),
            sources=tuple(SourceFile(name, base64.b64decode(content)) for name, content in kept["sources"]),
            in_doubt=kept["in_doubt"],
        )
    except (ValueError, KeyError, TypeError):
        raise Problem("laboratory.unsent_damaged", path=str(path)) from None
