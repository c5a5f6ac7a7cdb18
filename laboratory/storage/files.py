"""Files kept as they came: sources of readings, logs of studies, scans of standards' certificates."""

import hashlib
import lzma
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

from sqlalchemy import Connection, select

from engine.problems import Problem
from laboratory.storage.ledger import Ledger, storable
from laboratory.storage.packing import compressed, decompressed
from laboratory.storage.tables import attachments, files

_LARGEST_COMPRESSED = 2_000_000  # bytes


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


def _smallest(content: bytes) -> bytes:
    """Others wait while a file is stored, so a large one is not compressed."""
    return min(content, compressed(content), key=len) if len(content) <= _LARGEST_COMPRESSED else content


def attach(ledger: Ledger, owner: str, sources: Iterable[Source]) -> None:
    """The same content is stored once, however many jobs share it."""
    for source in sources:
        digest = hashlib.sha256(source.content).hexdigest()
        if not ledger.connection.scalar(select(files.c.id).where(files.c.digest == digest)):
            storing = ledger.about(action="file.stored", topic="")
            storing.insert(files, digest=digest, content=_smallest(source.content))
        link(ledger, owner, [StoredFile(storable(source.name), digest, len(source.content))])


def content(connection: Connection, digest: str) -> bytes:
    """A file's bytes, checked against its SHA-256."""
    found = connection.scalar(select(files.c.content).where(files.c.digest == digest))
    with suppress(lzma.LZMAError):
        for read in (bytes, decompressed) if isinstance(found, bytes) else ():
            if hashlib.sha256(original := read(found)).hexdigest() == digest:
                return original
    raise Problem("laboratory.file_damaged", digest=digest)
