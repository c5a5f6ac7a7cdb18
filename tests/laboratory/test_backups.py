"""Backups happen and are good, files are private, and the database itself is kept safe."""

import datetime
import os
import secrets
import shutil
import sqlite3
import stat
import sys
from contextlib import closing

import pytest
from sqlalchemy import event, make_url

from engine.problems import Refusal
from laboratory import clock
from laboratory.audit.integrity import audit
from laboratory.backup import backup, backup_is_due, last_backup_had_faults, restore, scheduled_backup
from laboratory.laboratory import open_laboratory
from laboratory.server import move, protect_log
from laboratory.storage import disk, location, schema
from laboratory.storage.store import Store
from tests.laboratories import PASSWORD
from tests.laboratory.offices import SOURCE, as_, create_office, issue, raises, sql
from tests.laboratory.test_storage import later_release
from tests.release_fixtures import RELEASES

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")


def test_records_that_fail_the_audit_never_overwrite_a_backup(office, tmp_path):
    good = backup(office, tmp_path / "weekly").path.read_bytes()
    made = office.history.last_backup()
    sql(office, "UPDATE people SET title = 'Edited' WHERE login = 'auditor'")
    with raises("backup_kept", Refusal):
        backup(office, tmp_path / "weekly")
    assert (tmp_path / "weekly").read_bytes() == good
    assert backup(office, tmp_path / "evidence").fault.code == "laboratory.record_edited"
    assert last_backup_had_faults(office) and office.history.last_backup() == made


def test_records_that_await_reconciling_do_not_overwrite_a_newer_backup(local_office, tmp_path):
    restore(backup(local_office, tmp_path / "weekly").path, tmp_path / "restored")
    with open_laboratory(tmp_path / "restored") as lab, raises("backup_kept"):
        backup(as_(lab, "administrator"), tmp_path / "weekly")


def test_the_schedule_keeps_generations_and_removes_none_after_a_failed_audit(local_office, monkeypatch):
    lab, folder = as_(local_office, "technician"), local_office.folder / "backups"
    settings = lab.settings()
    local_office.save_settings(settings.changed(backups=settings.backups.changed(keep=3)))
    prefix, now = f"automatic-{lab.session.identity}", datetime.datetime(2031, 9, 5, 12).astimezone()
    monkeypatch.setattr(clock, "now", lambda: now)
    days = [f"2031-{month:02}-{day:02}" for month in range(1, 9) for day in (10, 20)]
    others = {
        "laboratory-2030-01-01-000000",
        f"{prefix}-2099-01-01-000000",
        "automatic-other-2030-01-01-000000",
    }
    folder.mkdir()
    for name in [
        *others,
        *(f"{prefix}-{day}-000000" for day in [*days, "2031-09-01", "2031-09-02", "2031-09-03"]),
    ]:
        (folder / f"{name}.sprtcal-backup").write_text("an older backup")
    assert backup_is_due(lab) and not backup_is_due(as_(lab, "auditor"))
    assert scheduled_backup(lab).fault is None
    kept = {path.stem for path in folder.iterdir()}
    assert sorted(name.removeprefix(prefix)[6:11] for name in kept - others) == [
        *(f"{month:02}-20" for month in range(3, 9)),
        *("09-02", "09-03", "09-05"),
    ]
    assert others < kept and not backup_is_due(lab)

    now += datetime.timedelta(days=1)
    sql(lab, "UPDATE people SET title = 'Edited' WHERE login = 'auditor'")
    assert backup_is_due(lab)
    failed = scheduled_backup(lab).path
    assert "failed-audit" in failed.name and {path.stem for path in folder.iterdir()} == {*kept, failed.stem}


def modes(folder):
    return {stat.S_IMODE(path.stat().st_mode) for path in folder.rglob("*") if path.is_file()}


@posix
@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o755, 0o600), (0o1777, 0o600), (0o2770, 0o660)])
def test_other_users_can_read_the_records_only_in_a_folder_shared_with_them(tmp_path, folder_mode, file_mode):
    (folder := tmp_path / "laboratory").mkdir()
    folder.chmod(folder_mode)
    with create_office(folder) as lab:
        backup(lab, folder)
        scheduled_backup(lab)
        assert len(list(folder.glob("laboratory.sqlite*"))) == 3
        assert modes(folder) == {file_mode}


@posix
def test_the_first_releases_files_are_made_private(tmp_path):
    shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path, dirs_exist_ok=True)
    tmp_path.chmod(0o755)
    for path in tmp_path.iterdir():
        path.chmod(0o644)
    with open_laboratory(tmp_path):
        assert modes(tmp_path) == {0o600}


def test_a_read_only_archive_of_the_first_release_opens_and_is_left_untouched(tmp_path, monkeypatch):
    shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path, dirs_exist_ok=True)
    before, touch = {path: path.read_bytes() for path in tmp_path.iterdir()}, type(tmp_path).touch

    def as_on_windows(path, *arguments, **options):
        """There `os.access` says yes to any folder, and only the attempt fails. The tests may run as root."""
        if path.parent == tmp_path:
            raise PermissionError(13, "Access is denied")
        touch(path, *arguments, **options)

    monkeypatch.setattr(type(tmp_path), "touch", as_on_windows)
    assert os.access(tmp_path, os.W_OK) and not disk.is_writable(tmp_path)
    with open_laboratory(tmp_path) as lab:
        lab.sign_in("signer", PASSWORD)
        assert len(lab.archive.search()) == 7 and audit(lab, quick=True).passed
        with raises("read_only"):
            lab.issuing.withdraw("T/002", "It takes no changes")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_no_checkpoint_runs_while_anybody_could_commit(local_office):
    """The WAL-reset bug needs a commit during a checkpoint."""
    lab, locked = as_(local_office, "technician"), []
    database = lab.folder / location.DATABASE

    @event.listens_for(lab.session.store.engine, "before_cursor_execute")
    def try_to_write(_connection, _cursor, statement, *_rest):
        if "wal_checkpoint" in statement:
            with (
                closing(sqlite3.connect(database, timeout=0)) as other,
                pytest.raises(sqlite3.OperationalError) as error,
            ):
                other.execute("BEGIN IMMEDIATE")
            locked.append(error.value.sqlite_errorname)

    assert sql(lab, "PRAGMA wal_autocheckpoint") == [(0,)]
    for _ in range(9):
        lab.jobs.intake(sources=[type(SOURCE)("large.csv", secrets.token_bytes(1_500_000))])
    assert locked == ["SQLITE_BUSY"] * 3
    lab.jobs.intake()
    assert database.with_name(f"{database.name}-wal").stat().st_size <= 2_000_000


@pytest.fixture
def account(server):
    """An ordinary account that owns its database, as the first release's manual had it."""
    name = f"sprtcal_test_{secrets.token_hex(4)}"
    server.run(f"CREATE ROLE {name} LOGIN PASSWORD '{server.url.password or 'made-up'}'")
    url = make_url(server.new_database()).set(username=name)
    server.run(f"ALTER DATABASE {url.database} OWNER TO {name}")
    yield url.render_as_string(hide_password=False)
    server.run(f"DROP DATABASE {server.made.pop()} WITH (FORCE)")
    server.run(f'DROP ROLE IF EXISTS {name}, {url.database}_owner, "{name} 100%"'.replace("%", "%%"))


def test_the_working_account_of_a_moved_laboratory_cannot_change_the_log(
    local_office, server, account, tmp_path, monkeypatch
):
    folder, administrator = local_office.folder, {"administrator": server.url.username, "password": ""}
    with raises("not_on_a_server"):
        protect_log(folder, **administrator)
    move(local_office, account)
    with open_laboratory(folder) as opened:
        lab = as_(opened, "administrator")
        assert "laboratory.log_unprotected" in [each.code for each in lab.notices()]
        with raises("not_a_server_administrator"):
            protect_log(folder, administrator=make_url(account).username, password="")
        with raises("account_too_powerful"):
            protect_log(folder, **administrator, account=server.url.username)
        protect_log(folder, **administrator)
        assert not lab.log_is_unprotected()
        for statement in (
            "DELETE FROM log",
            "UPDATE log SET person = 'x'",
            "TRUNCATE log",
            "DROP TABLE log",
            "ALTER TABLE log RENAME TO other",
            "DROP SCHEMA public CASCADE",
            "DELETE FROM certificates",
        ):
            with raises("read_only"):
                sql(lab, statement)
        assert issue(lab)[0].number == "T/001"
        assert backup(lab, tmp_path).fault is None

    later_release(monkeypatch, tmp_path / "migrations", "SELECT 1")
    with raises("upgrade_needs_owner"):
        open_laboratory(folder)
    new = {"account": f"{make_url(account).username} 100%", "account_password": "it's 100% made up"}
    url = protect_log(folder, **administrator, **new)
    with open_laboratory(folder, database_password=new["account_password"]) as lab:
        assert (make_url(url).username, schema.revision_of(lab.session.store)) == (new["account"], "next")
        assert not lab.log_is_unprotected()


def test_the_address_keeps_its_tls_options_and_a_server_that_fails_them_is_not_used(server, tmp_path):
    authority = tmp_path / "our authority.crt"
    url = server.url.update_query_dict({"sslmode": "verify-full", "sslrootcert": str(authority)})
    location.connect_folder(tmp_path, url.render_as_string())
    assert make_url(location.server_of(tmp_path)).query["sslrootcert"] == str(authority)
    with closing(Store.on_postgresql(location.server_of(tmp_path))) as store, raises("server_not_trusted"):
        schema.revision_of(store)
