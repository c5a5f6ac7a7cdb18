"""Files kept as they came: sources of readings, logs of studies, scans of standards' certificates."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from sqlalchemy import Connection, select

from engine.problems import Problem
from laboratory.storage.ledger import Ledger, storable
from laboratory.storage.tables import attachments, files


class Source(Protocol):
    """Such as `drivers.jobfile.SourceFile`."""

    @property
    def name(self) -> str: ...
    @property
    def content(self) -> bytes: ...


@dataclass(frozen=True)
class StoredFile:
    """A file in the archive. `size` is in bytes."""

    name: str
    digest: str  # SHA-256
    size: int


def attached(connection: Connection, owner: str) -> list[StoredFile]:
    """An owner's files, such as those of `job:12`, oldest first."""
    rows = connection.execute(
        select(attachments).where(attachments.c.owner == owner).order_by(attachments.c.id)
    )
    return [StoredFile(row.name, row.digest, row.size) for row in rows]


def link(ledger: Ledger, owner: str, stored: Iterable[StoredFile]) -> None:
    """Give an owner files that are stored already."""
    for file in stored:
        if file not in attached(ledger.connection, owner):
            linking = ledger.about(action="file.attached")
            linking.insert(attachments, owner=owner, name=file.name, digest=file.digest, size=file.size)


def attach(ledger: Ledger, owner: str, sources: Iterable[Source]) -> None:
    """The same content is stored once, however many jobs share it."""
    for source in sources:
        digest = hashlib.sha256(source.content).hexdigest()
        if not ledger.connection.scalar(select(files.c.id).where(files.c.digest == digest)):
            ledger.about(action="file.stored", topic="").insert(files, digest=digest, content=source.content)
        link(ledger, owner, [StoredFile(storable(source.name), digest, len(source.content))])


def content(connection: Connection, digest: str) -> bytes:
    """A file's bytes, checked against its SHA-256."""
    found = connection.scalar(select(files.c.content).where(files.c.digest == digest))
    if not isinstance(found, bytes) or hashlib.sha256(found).hexdigest() != digest:
        raise Problem("laboratory.file_damaged", digest=digest)
    return found
