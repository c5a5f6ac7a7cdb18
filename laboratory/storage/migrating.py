"""A backup file, and the migration that always begins with one.

A backup is a SQLite database with the laboratory's tables, whichever kind they came from, and a checksum.
"""

from contextlib import closing
from pathlib import Path

from sqlalchemy import inspect, text

from engine.problems import Problem
from laboratory import clock
from laboratory.storage import schema
from laboratory.storage.copying import SEAL, Progress, copy_records
from laboratory.storage.disk import replacing
from laboratory.storage.store import Store

SUFFIX = ".sprtcal-backup"


def write_backup(store: Store, path: Path, progress: Progress | None = None) -> None:
    with replacing(path) as partial, closing(Store.in_file(partial, create=True)) as copy:
        copy.name = str(path)
        with copy.transaction(write=True) as connection:
            checksum = copy_records(store, copy, progress)
            connection.execute(text(f"CREATE TABLE {SEAL} (checksum TEXT NOT NULL, made TEXT NOT NULL)"))
            seal = {"checksum": checksum, "made": clock.now().isoformat()}
            connection.execute(text(f"INSERT INTO {SEAL} VALUES (:checksum, :made)"), seal)


def stated_checksum(copy: Store) -> str:
    with copy.transaction() as connection:
        if not inspect(connection).has_table(SEAL):
            raise Problem("laboratory.not_a_backup", path=copy.name)
        return str(connection.scalar(text(f"SELECT checksum FROM {SEAL}")))


def migrate(store: Store, backups: Path) -> None:
    """If the backup cannot be written, nothing is migrated."""
    with store.transaction(write=True) as connection:
        if store.on_server:
            connection.execute(text("SELECT id FROM chain FOR UPDATE"))
        # Another computer may have done it while we waited for the lock.
        revision = schema.revision_of(store)
        if revision != schema.REVISIONS[-1]:
            write_backup(store, backups / f"revision-{revision}-{clock.now():%Y%m%d-%H%M%S}{SUFFIX}")
            schema.upgrade(connection)
