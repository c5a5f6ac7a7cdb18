"""Where a laboratory's database is, and where it is meant to be. A copy elsewhere must not issue too."""

import socket
from pathlib import Path

from sqlalchemy import Connection

from laboratory.storage.changes import Change
from laboratory.storage.ledger import Ledger, last_line, noted, storable
from laboratory.storage.store import Store

_TOPIC = "place"
# Computers may know one server by different names. These numbers change only when the database is copied.
_SERVER_PLACE = """
    SELECT datname || ' (PostgreSQL ' || system_identifier || '/' || oid || ')'
    FROM pg_database, pg_control_system() WHERE datname = current_database()
"""


def current_place(store: Store, folder: Path) -> str:
    """The computer and the folder of a SQLite database, or the identity of a database on a server."""
    if not store.on_server:
        return storable(f"{socket.gethostname()}: {folder.resolve()}")
    with store.transaction() as connection:
        return str(connection.exec_driver_sql(_SERVER_PLACE).scalar())


def folder_of(place: str) -> Path | None:
    """The folder of a place, if that is on this computer."""
    computer, _separator, folder = place.partition(": ")
    return Path(folder) if computer == socket.gethostname() else None


def recorded_places(connection: Connection) -> list[str]:
    """One place, or one for each computer that uses a network share. Release 1.0.0 recorded none."""
    line = last_line(connection, _TOPIC)
    return [str(place) for place in noted(line).get("place", [])] if line else []


def record_places(ledger: Ledger, places: list[str]) -> None:
    """Log that the laboratory belongs in these places."""
    before = recorded_places(ledger.connection)
    if places != before:
        ledger.about(action="laboratory.located", topic=_TOPIC).note(
            [Change("place", before or None, places)]
        )
