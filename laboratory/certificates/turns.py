"""Taking turns at making certificates, without holding up anybody's other work.

A certificate prints its number, but gets it only when it is stored, so that a failure leaves no gap. Two
people who made theirs at once would both print the same number, and the second would have to start again.
The turn only spares them that work. The write lock alone decides who gets a number.
"""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from laboratory.storage.disk import make_private_file
from laboratory.storage.store import Store

_PATIENCE_S = 20  # whoever has the turn may be waiting for a token or a time-stamp server
_POLL_S = 0.005
_ADVISORY_LOCK = 0x53505254  # any number that no other program on the database uses


@contextmanager
def turn(store: Store) -> Iterator[None]:
    """Wait until nobody else is making a certificate. A process that dies gives up its turn."""
    with ExitStack() as held:
        if not store.in_transaction:
            with suppress(OSError, sqlite3.Error, DBAPIError):
                (_wait_on_server if store.on_server else _wait_for_file)(store, held)
        yield


def _wait_for_file(store: Store, held: ExitStack) -> None:
    """An empty SQLite file is a lock that works between threads and between processes, on every system."""
    path = Path(store.name).with_name("sprtcal-turn.lock")
    make_private_file(path)
    lock = held.enter_context(closing(sqlite3.connect(path, timeout=0, isolation_level=None)))
    deadline = time.monotonic() + _PATIENCE_S
    while time.monotonic() < deadline:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN IMMEDIATE")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            time.sleep(_POLL_S)  # SQLite's own waits are too long to catch the gaps in a long run


def _wait_on_server(store: Store, held: ExitStack) -> None:
    connection = store.engine.connect()

    def release() -> None:
        with suppress(DBAPIError):
            connection.close()

    held.callback(release)
    connection.exec_driver_sql(
        f"SET LOCAL lock_timeout = '{_PATIENCE_S}s';"
        f" SET LOCAL idle_in_transaction_session_timeout = '{_PATIENCE_S}s';"
        f" SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})"
    )
