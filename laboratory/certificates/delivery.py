"""Copies of a new certificate's files in an output folder, which the database cannot commit with.

Before the commit we only reserve room there. That proves that the folder can be written, and leaves no signed
page with a number that may yet be rolled back. After the commit the files take the room. If the process dies
between the two, the next issue into that folder finishes the work. Both steps run under the write lock.
"""

import os
from contextlib import suppress
from pathlib import Path

from sqlalchemy import Connection

from laboratory.certificates.archive import EVER_ISSUED, export_files
from laboratory.storage.disk import require_writable, writing_to
from laboratory.storage.ledger import Row, fetch
from laboratory.storage.tables import certificates, documents

_PACKING = 4  # the workbook and the DCC together are up to this many times their stored size
_SPARE_BYTES = 16384  # three files waste more of their last blocks than one


def _marker(folder: Path, identity: str, certificate_id: int | str) -> Path:
    return folder / f".sprtcal-{identity}-{certificate_id}.reserved"


def check_folder(folder: Path) -> None:
    """Create the folder if need be, and raise a `Problem` unless it can be written."""
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
    require_writable(folder)


def reserve(connection: Connection, folder: Path, identity: str, certificate: Row) -> None:
    """Take the room that a certificate's files will need."""
    stored = fetch(connection, documents, certificate["id"])
    size = len(stored["pdf"]) + _PACKING * (len(stored["workbook"]) + len(stored["dcc"])) + _SPARE_BYTES
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with _marker(folder, identity, certificate["id"]).open("wb") as file:
            file.write(os.urandom(size))  # zeros would take no room on a disk that compresses
            file.flush()
            os.fsync(file.fileno())


def deliver(connection: Connection, folder: Path, identity: str) -> None:
    """Fill each reservation whose certificate was issued, and give up the others."""
    with writing_to(folder):
        for marker in sorted(folder.glob(_marker(folder, identity, "*").name)):
            certificate_id = marker.stem.rpartition("-")[2]
            if not certificate_id.isdecimal():
                continue
            query = certificates.select().where(certificates.c.id == int(certificate_id))
            row = connection.execute(query).mappings().first()
            if row and row["state"] in EVER_ISSUED:
                marker.write_bytes(b"")
                for path in export_files(connection, row, folder):
                    _remove_partial_copies(path)
            marker.unlink()


def _remove_partial_copies(path: Path) -> None:
    for partial in path.parent.glob(f".{path.name}.*.part"):
        with suppress(OSError):
            partial.unlink()
