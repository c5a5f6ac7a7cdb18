"""A backup file, and the migration that always begins with one.

A backup is a SQLite database with the laboratory's tables, whichever kind they came from, and a checksum.
"""

import shutil
import tempfile
import weakref
from contextlib import closing
from pathlib import Path

from sqlalchemy import inspect, text

from engine.problems import Problem
from laboratory import clock
from laboratory.storage import accounts, schema
from laboratory.storage.copying import SEAL, Progress, copy_records
from laboratory.storage.disk import replacing, writing_to
from laboratory.storage.store import Store

SUFFIX = ".sprtcal-backup"


def write_backup(store: Store, path: Path, progress: Progress | None = None) -> None:
    """Copy one moment of the records to a file, and read it back."""
    with replacing(path, private=True) as partial, closing(Store.in_file(partial, create=True)) as copy:
        copy.name = str(path)
        with copy.transaction(write=True) as connection:
            checksum = copy_records(store, copy, progress)
            connection.execute(text(f"CREATE TABLE {SEAL} (checksum TEXT NOT NULL, made TEXT NOT NULL)"))
            seal = {"checksum": checksum, "made": clock.now().isoformat()}
            connection.execute(text(f"INSERT INTO {SEAL} VALUES (:checksum, :made)"), seal)


def read_seal(copy: Store) -> tuple[str, str]:
    """A backup's checksum, and the time at which it was made."""
    with copy.transaction() as connection:
        if not inspect(connection).has_table(SEAL):
            raise Problem("laboratory.not_a_backup", path=copy.name)
        checksum, made = connection.execute(text(f"SELECT checksum, made FROM {SEAL}")).first() or ("", "")
        return str(checksum), str(made)


def migrate(store: Store, backups: Path) -> None:
    """If the backup cannot be written, nothing is migrated."""
    with store.transaction(write=True) as connection:
        if store.on_server:
            connection.execute(text("SELECT id FROM chain FOR UPDATE"))
            if not accounts.owns_tables(connection):
                raise Problem("laboratory.upgrade_needs_owner", database=store.name)
        # Another computer may have done it while we waited for the lock.
        revision = schema.revision_of(store)
        if revision != schema.REVISIONS[-1]:
            write_backup(store, backups / f"revision-{revision}-{clock.now():%Y%m%d-%H%M%S}{SUFFIX}")
            schema.upgrade(connection)


def migrated_copy(store: Store) -> Store:
    """For a file that cannot be written, as on a disc: a migrated temporary copy, read-only too."""
    folder = Path(tempfile.mkdtemp(prefix="sprtcal-"))
    try:
        with writing_to(folder):
            for suffix in ("", "-wal"):
                if Path(store.name + suffix).exists():
                    shutil.copyfile(store.name + suffix, folder / f"copy{suffix}")
        with closing(Store.in_file(folder / "copy")) as copy, copy.transaction(write=True) as connection:
            schema.upgrade(connection)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    migrated = Store.in_file(folder / "copy", read_only=True)
    migrated.name = store.name
    weakref.finalize(migrated, shutil.rmtree, folder, ignore_errors=True)
    return migrated
