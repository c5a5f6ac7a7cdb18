"""Connections and transactions, on SQLite or PostgreSQL, with every failure put as a `Problem`."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import URL, Connection, Engine, QueuePool, create_engine, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError

from engine.problems import Problem
from laboratory.storage.disk import is_writable

# Only a migration or a move holds the write lock for long.
PATIENCE_S = 120
_WAL_LIMIT_BYTES = 4_000_000
# SQLite has no queue. A writer that waits tries again every 0.1 s, and must get its chance.
_LONG_WRITE_S, _PAUSE_S = 0.4, 0.11
PASSWORD_VARIABLE = "SPRTCAL_DATABASE_PASSWORD"

_SQLITE_FAULTS = {
    sqlite3.SQLITE_FULL: "laboratory.disk_full",
    sqlite3.SQLITE_BUSY: "laboratory.busy",
    sqlite3.SQLITE_LOCKED: "laboratory.busy",
    sqlite3.SQLITE_READONLY: "laboratory.read_only",
    sqlite3.SQLITE_PERM: "laboratory.read_only",
    sqlite3.SQLITE_IOERR: "laboratory.disk_fault",
    sqlite3.SQLITE_CANTOPEN: "laboratory.offline",
}
# By SQLSTATE, or by its class.
_SERVER_FAULTS = {
    "53100": "laboratory.disk_full",
    "55P03": "laboratory.busy",
    "25006": "laboratory.read_only",
    "42501": "laboratory.read_only",
    "25P03": "laboratory.offline",
    "08": "laboratory.offline",
    "53": "laboratory.offline",
    "57": "laboratory.offline",
}


def server_url(text: str) -> URL:
    """The message never repeats the text, which may hold a password."""
    try:
        url = make_url(text.strip())
    except (ArgumentError, ValueError):
        raise Problem("laboratory.bad_url") from None
    if url.get_backend_name() not in ("postgresql", "postgres") or not url.database:
        raise Problem("laboratory.bad_url")
    return url.set(drivername="postgresql")


def without_password(url: URL) -> str:
    """The address as it may be stored and shown."""
    query = {key: value for key, value in url.query.items() if "password" not in key}
    return URL.create(
        url.drivername, url.username, None, url.host, url.port, url.database, query
    ).render_as_string()


class Store:
    """A transaction begun inside another on the same thread joins it, so that steps combine into one."""

    def __init__(self, engine: Engine, name: str, *, read_only: bool = False) -> None:
        self.engine = engine
        self.name = name
        self.read_only = read_only  # a file in a folder that cannot be written
        self.on_server = engine.dialect.name == "postgresql"
        self._thread = threading.local()
        self._closed = False

    @classmethod
    def in_file(cls, path: Path, *, create: bool = False, read_only: bool = False) -> Self:
        """A SQLite database."""
        path = path.absolute()
        # On a disc or a locked folder, SQLite cannot make the side files that even reading needs.
        frozen = read_only or not (create or Path(f"{path}-wal").exists() or is_writable(path.parent))
        address = path.as_uri()
        if not address.startswith("file:///"):
            address = address.replace("file://", "file:////", 1)  # SQLite takes no host name
        address += "?immutable=1" if frozen else "?mode=rwc" if create else "?mode=rw"

        def connect() -> sqlite3.Connection:
            connection = sqlite3.connect(
                address, uri=True, timeout=PATIENCE_S, isolation_level=None, check_same_thread=False
            )
            try:
                connection.execute("PRAGMA synchronous = FULL")
                connection.execute("PRAGMA cache_size = -32000")  # kB: what a search of 100,000 jobs reads
                connection.execute("PRAGMA wal_autocheckpoint = 0")  # see _empty_write_ahead_log
                connection.execute(f"PRAGMA journal_size_limit = {_WAL_LIMIT_BYTES // 2}")
            except sqlite3.Error:
                connection.close()
                raise
            return connection

        engine = create_engine("sqlite://", creator=connect, poolclass=QueuePool, hide_parameters=True)
        return cls(engine, str(path), read_only=frozen)

    @classmethod
    def on_postgresql(cls, text: str, password: str = "") -> Self:
        """A PostgreSQL database. The address may hold any of libpq's options, such as `sslrootcert`."""
        url = server_url(text)
        name = without_password(url)
        password = password or url.password or os.environ.get(PASSWORD_VARIABLE, "")
        # Without these, a pulled cable would be noticed only after many minutes.
        prompt = {
            "connect_timeout": 5,
            "keepalives_idle": 5,
            "keepalives_interval": 2,
            "tcp_user_timeout": 15000,
        }
        try:
            engine = create_engine(
                url.set(drivername="postgresql+psycopg", password=password or None),
                connect_args={"client_encoding": "utf8"}
                | {k: v for k, v in prompt.items() if k not in url.query},
                pool_pre_ping=True,
                hide_parameters=True,
            )
        except ImportError:
            raise Problem("laboratory.no_postgresql_driver") from None
        return cls(engine, name)

    def close(self) -> None:
        """Give up the connections. Later use opens one for as long as it takes."""
        self._closed = True
        self.engine.pool.dispose()

    @contextmanager
    def _connected(self) -> Iterator[Connection]:
        """Work on another thread may outlast `close`, and Windows cannot move or delete an open file."""
        try:
            with self._as_problems(), self.engine.connect() as connection:
                yield connection
        finally:
            if self._closed:
                self.close()

    @property
    def in_transaction(self) -> bool:
        """Whether this thread is within a transaction."""
        return getattr(self._thread, "connection", None) is not None

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[Connection]:
        """A reader sees one moment throughout. On a server, a writer must go on to lock the chain's row."""
        if self.in_transaction:
            assert self._thread.writes or not write, "a write cannot join a reading transaction"
            yield self._thread.connection
            return
        with self._connected() as connection:
            connection.exec_driver_sql(self._beginning(write))
            self._thread.connection, self._thread.writes = connection, write
            began = time.monotonic()
            try:
                yield connection
                connection.commit()
            finally:
                self._thread.connection = None
        if write and not self.on_server:
            if time.monotonic() - began > _LONG_WRITE_S:
                time.sleep(_PAUSE_S)
            self._empty_write_ahead_log()

    def _empty_write_ahead_log(self) -> None:
        """Copy a long write-ahead log into the database, while a second connection holds the write lock.

        SQLite would do it just after a commit, with no lock. Before version 3.51.3, a commit by another
        connection at that moment can corrupt the database (sqlite.org/wal.html, "The WAL-Reset Bug").
        The only other checkpoint, when the last connection closes, has the whole file locked.
        """
        # The change is stored already, and the next writer will try again.
        with suppress(OSError, Problem):
            if Path(f"{self.name}-wal").stat().st_size > _WAL_LIMIT_BYTES:
                with self._connected() as guard, self._connected() as copier:
                    guard.exec_driver_sql("BEGIN IMMEDIATE")
                    copier.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()

    def _beginning(self, write: bool) -> str:
        if not self.on_server:
            return "BEGIN IMMEDIATE" if write else "BEGIN"
        if not write:
            return "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
        # The last setting frees the lock if our computer vanishes while it holds it.
        return (
            f"SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '{PATIENCE_S}s';"
            f" SET LOCAL idle_in_transaction_session_timeout = '{PATIENCE_S}s'"
        )

    def choose_journal(self, *, shared: bool) -> None:
        """With a write-ahead log an audit holds nobody up, but it needs memory that a share cannot give."""
        wanted = "delete" if shared else "wal"
        with self._connected() as connection:
            if connection.exec_driver_sql("PRAGMA journal_mode").scalar() != wanted:
                connection.exec_driver_sql(f"PRAGMA journal_mode = {wanted}")

    @contextmanager
    def _as_problems(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            detail = (str(error.orig).splitlines() or [""])[0]
            raise Problem(self._code_of(error), database=self.name, detail=detail) from None

    def _code_of(self, error: DBAPIError) -> str:
        if not self.on_server:
            return _SQLITE_FAULTS.get(getattr(error.orig, "sqlite_errorcode", 0) & 0xFF, "laboratory.damaged")
        state = getattr(error.orig, "sqlstate", None)
        if state:
            return _SERVER_FAULTS.get(state) or _SERVER_FAULTS.get(state[:2], "laboratory.damaged")
        # A failed connection has no SQLSTATE, and its text is in the server's language.
        attempt = getattr(error.orig, "pgconn", None)
        text = str(error.orig)
        if getattr(attempt, "needs_password", False) or "password" in text or "contraseña" in text:
            return "laboratory.database_password"
        if "certificate" in text or "SSL" in text:
            return "laboratory.server_not_trusted"
        return "laboratory.offline"
