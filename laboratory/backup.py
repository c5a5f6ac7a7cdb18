"""Backup to one file, restore from it, and the move to a server."""

from contextlib import closing
from pathlib import Path

from engine.problems import Problem
from laboratory import clock
from laboratory.laboratory import Laboratory, new_store
from laboratory.storage import location, schema, tables
from laboratory.storage.changes import Change
from laboratory.storage.copying import Progress, copy_records
from laboratory.storage.disk import writing_to
from laboratory.storage.migrating import SUFFIX, stated_checksum, write_backup
from laboratory.storage.store import Store


def backup_name() -> str:
    return f"laboratory-{clock.now().astimezone():%Y-%m-%d-%H%M%S}{SUFFIX}"


def _is_backup(path: Path) -> bool:
    try:
        with closing(Store.in_file(path)) as copy:
            return bool(stated_checksum(copy))
    except Problem:
        return False


def backup(lab: Laboratory, path: Path, progress: Progress | None = None) -> Path:
    """Others may go on working meanwhile. A folder gets a dated file; only an older backup is overwritten."""
    with lab.session.reading("administer"), writing_to(path):
        path = path / backup_name() if path.is_dir() else path
        if path.exists() and path.stat().st_size and not _is_backup(path):
            raise Problem("laboratory.would_overwrite", path=str(path))
        write_backup(lab.session.store, path, progress)
    with lab.session.writing("administer", action="laboratory.backed_up") as ledger:
        ledger.note([Change("file", None, path.name)])
    return path


def restore(
    path: Path, folder: Path, *, url: str = "", database_password: str = "", progress: Progress | None = None
) -> None:
    """Into a folder that holds no laboratory, so that a restore can never destroy one."""
    if not path.is_file():
        raise Problem("laboratory.not_a_backup", path=str(path))
    try:
        with closing(Store.in_file(path)) as copy:
            stated = stated_checksum(copy)
            schema.revision_of(copy)
            with new_store(folder, url, database_password) as store, store.transaction(write=True):
                if copy_records(copy, store, progress) != stated:
                    raise Problem("laboratory.backup_damaged", path=str(path))
    except Problem as problem:
        if problem.code in ("laboratory.damaged", "laboratory.copy_differs"):
            raise Problem("laboratory.backup_damaged", path=str(path)) from None
        raise


def move(lab: Laboratory, url: str, database_password: str = "", progress: Progress | None = None) -> None:
    """The old database is kept, but takes no more changes, so no number can be given out in both."""
    session = lab.session
    with (
        closing(Store.on_postgresql(url, database_password)) as server,
        session.writing("administer", action="laboratory.moved") as ledger,
    ):
        ledger.note([Change("database", session.store.name, server.name)])
        before = location.server_of(lab.folder)
        try:
            with server.transaction(write=True):
                copy_records(session.store, server, progress)
                ledger.connection.execute(tables.chain.update(), {"moved_to": server.name})
                location.point_at_server(lab.folder, url)
        except BaseException:
            if before:
                location.point_at_server(lab.folder, before)
            else:
                (lab.folder / location.SERVER).unlink(missing_ok=True)
            raise
