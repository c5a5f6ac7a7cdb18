"""Backups: one on request, those on a schedule with their generations, and restoring one."""

import datetime
import re
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from engine.problems import Message, Problem, Refusal
from laboratory import clock
from laboratory.access.roles import Permission
from laboratory.access.session import PROGRAM
from laboratory.audit.integrity import audit
from laboratory.certificates.holds import RESTORED, holds
from laboratory.laboratory import Laboratory, new_store
from laboratory.storage import evidence, location, schema
from laboratory.storage.changes import Change
from laboratory.storage.copying import Progress, copy_records
from laboratory.storage.disk import writing_to
from laboratory.storage.ledger import Ledger, last_line
from laboratory.storage.migrating import SUFFIX, read_seal, write_backup
from laboratory.storage.store import Store

MONTHS_KEPT = 6
_TOPIC = "backup"
_STAMP = "%Y-%m-%d-%H%M%S"
_WORKING: tuple[Permission, ...] = ("intake", "approve", "administer")
_EARLY = datetime.timedelta(hours=4)  # so that a daily backup does not slip later every day


@dataclass(frozen=True)
class Backup:
    """A file that was written and read back. It is good only if `fault` is None."""

    path: Path
    fault: Message | None  # the quick audit's first finding, or why the records await reconciling


def backup_name(prefix: str = "laboratory") -> str:
    """A file name with the date and the time."""
    return f"{prefix}-{clock.now().astimezone():{_STAMP}}{SUFFIX}"


def _is_backup(path: Path) -> bool:
    try:
        with closing(Store.in_file(path)) as copy:
            return bool(read_seal(copy))
    except Problem:
        return False


def _half(progress: Progress | None, which: int) -> Progress | None:
    return (lambda done, total: progress(which * total + done, 2 * total)) if progress else None


def _first_fault(lab: Laboratory, progress: Progress | None) -> Message | None:
    return next(iter([*holds(lab.session), *audit(lab, _half(progress, 0), quick=True).findings]), None)


def _write(lab: Laboratory, made: Backup, progress: Progress | None) -> Backup:
    if made.fault and made.path.exists() and made.path.stat().st_size:
        raise Refusal("laboratory.backup_kept", path=str(made.path), fault=made.fault)
    write_backup(lab.session.store, made.path, _half(progress, 1))
    action = "laboratory.backed_up_with_faults" if made.fault else "laboratory.backed_up"
    # A read-only or damaged laboratory may take no more lines, and is the more in need of its copy.
    with suppress(Problem), lab.session.writing(*_WORKING, action=action, topic=_TOPIC) as ledger:
        ledger.note([Change("file", None, made.path.name)])
    return made


def backup(lab: Laboratory, path: Path, progress: Progress | None = None) -> Backup:
    """Write a backup while others go on working. A folder gets a dated file.

    Only an older backup is overwritten, and only by records that pass the quick audit.
    """
    with lab.session.reading("administer"):
        pass
    with writing_to(path):
        path = path / backup_name() if path.is_dir() else path
        if path.exists() and path.stat().st_size and not _is_backup(path):
            raise Problem("laboratory.would_overwrite", path=str(path))
        return _write(lab, Backup(path, _first_fault(lab, progress)), progress)


def automatic_folder(lab: Laboratory) -> Path:
    """Where the scheduled backups go."""
    return lab.folder / (lab.settings().backups.folder or location.BACKUPS)


def last_backup_had_faults(lab: Laboratory) -> bool:
    """Whether the newest backup is of records that failed the quick audit."""
    with lab.session.reading() as connection:
        line = last_line(connection, _TOPIC)
    return line is not None and line["action"] != "laboratory.backed_up"


def backup_is_due(lab: Laboratory) -> bool:
    """Whether the schedule asks for a backup now. One that any computer has made counts."""
    if lab.demonstration or lab.session.store.read_only or not lab.session.me.may(*_WORKING):
        return False
    plan = lab.settings().backups
    with lab.session.reading() as connection:
        line = last_line(connection, _TOPIC)
    age = abs(clock.now() - datetime.datetime.fromisoformat(line["time"])) if line else datetime.timedelta.max
    return plan.automatic and age > datetime.timedelta(days=plan.every_days) - _EARLY


def scheduled_backup(lab: Laboratory, progress: Progress | None = None) -> Backup:
    """Write the next generation. Older ones are removed only after a good one."""
    lab.session.require(*_WORKING)
    folder, prefix = automatic_folder(lab), f"automatic-{lab.session.identity}"
    # A folder on a disk that is not plugged in must not be created on this one.
    if lab.settings().backups.folder and not folder.is_dir():
        raise Problem("laboratory.no_backup_folder", folder=str(folder))
    fault = _first_fault(lab, progress)
    with writing_to(folder):
        made = _write(
            lab, Backup(folder / backup_name(f"{prefix}-failed-audit" if fault else prefix), fault), progress
        )
    if not fault:
        _remove_old_generations(folder, prefix, lab.settings().backups.keep)
    return made


def _remove_old_generations(folder: Path, prefix: str, keep: int) -> None:
    """Keep the newest, and the last of each recent month. Files with other names are never touched."""
    name = re.compile(rf"{re.escape(prefix)}-(\d{{4}}-\d\d)-\d\d-\d{{6}}{re.escape(SUFFIX)}")
    now = backup_name(prefix)
    # One that a wrong clock dated ahead takes no real generation's place.
    dated = sorted(
        (path.name, found[1])
        for path in folder.iterdir()
        if (found := name.fullmatch(path.name)) and path.name <= now
    )
    monthly = list({month: each for each, month in dated}.values())[-MONTHS_KEPT - 1 :]
    old = [folder / each for each, _month in dated[:-keep] if each not in monthly]
    today = f".{prefix}-{clock.today()}"
    old += [
        partial for partial in folder.glob(f".{prefix}-*.part*") if partial.name < today
    ]  # left by a crash
    for path in old:
        with suppress(OSError):
            path.unlink()


def restore(
    path: Path, folder: Path, *, url: str = "", database_password: str = "", progress: Progress | None = None
) -> None:
    """Restore into a folder that holds no laboratory.

    Issuing there waits until the records are reconciled.
    """
    if not path.is_file():
        raise Problem("laboratory.not_a_backup", path=str(path))
    try:
        with closing(Store.in_file(path)) as copy:
            checksum, made = read_seal(copy)
            schema.revision_of(copy)
            with (
                new_store(folder, url, database_password) as store,
                store.transaction(write=True) as connection,
            ):
                if copy_records(copy, store, progress) != checksum:
                    raise Problem("laboratory.backup_damaged", path=str(path))
                ledger = Ledger(connection, PROGRAM, RESTORED, evidence.RESTORE_TOPIC)
                ledger.note([Change("file", None, path.name), Change("backup_made", None, made)])
    except Problem as problem:
        if problem.code in ("laboratory.damaged", "laboratory.copy_differs"):
            raise Problem("laboratory.backup_damaged", path=str(path)) from None
        raise
