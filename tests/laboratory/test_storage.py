import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import make_url

from laboratory.access.settings import Settings
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.backup import backup, restore
from laboratory.laboratory import create_laboratory, open_laboratory
from laboratory.reconciling import reconcile
from laboratory.server import move
from laboratory.storage import location, schema, tables
from laboratory.storage.disk import file_name
from tests.laboratories import LETTERHEAD, PASSWORD, demonstration
from tests.laboratory.offices import as_, everything, issue, raises, sql
from tests.support import ROOT

NEXT_REVISION = """
import sqlalchemy as sa
from alembic import op
revision, down_revision = "next", {latest!r}
def upgrade():
    op.add_column("people", sa.Column("initials", sa.Text))
    op.execute({statement!r})
"""


def create(folder, **options):
    return create_laboratory(
        folder, Settings(letterhead=LETTERHEAD), login="head", name="Head", password=PASSWORD, **options
    )


def as_before_the_restore(lab):
    rows = everything(lab)
    assert rows["log"].pop().action == "laboratory.restored"
    return rows | {"chain": []}


def later_release(monkeypatch, folder, statement):
    shutil.copytree(schema.MIGRATIONS, folder)
    script = NEXT_REVISION.format(latest=schema.REVISIONS[-1], statement=statement)
    (folder / "versions" / "next.py").write_text(script, encoding="utf-8")
    monkeypatch.setattr(schema, "MIGRATIONS", folder)
    monkeypatch.setattr(schema, "REVISIONS", (*schema.REVISIONS, "next"))


def test_the_migrations_give_the_tables_that_the_code_expects(office):
    with office.session.store.transaction() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


def test_opening_loads_nothing_heavy(local_office):
    program = (
        "import sys, pathlib; from laboratory.laboratory import open_laboratory;"
        "open_laboratory(pathlib.Path(sys.argv[1])).settings(); print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", program, local_office.folder], cwd=ROOT, capture_output=True, text=True
    )
    loaded = set(run.stdout.split())
    assert "sqlalchemy" in loaded, run.stderr
    assert not loaded & {
        "alembic",
        "pyhanko",
        "reportlab",
        "GTC",
        "scipy",
        "openpyxl",
        "psycopg",
        "cryptography",
    }


def test_a_backup_restores_every_row(stocked, tmp_path):
    before = everything(stocked)
    path = backup(stocked, tmp_path).path
    restore(path, tmp_path / "restored ñ #%41")
    with open_laboratory(tmp_path / "restored ñ #%41") as restored:
        assert as_before_the_restore(restored) == before | {"chain": []}
        assert audit(restored).findings == []
        assert verify(stocked.archive.pdf("T/002"), restored).passed
    with raises("folder_in_use"):
        restore(path, stocked.folder)


def test_a_laboratory_restored_to_a_server_goes_on_with_the_next_number(local_stocked, server, tmp_path):
    restore(backup(local_stocked, tmp_path).path, tmp_path / "restored", url=server.new_database())
    with open_laboratory(tmp_path / "restored") as restored:
        assert restored.session.store.on_server
        reconcile(as_(restored, "administrator"), "A new server")
        assert issue(restored)[0].number == "T/003"


def test_a_damaged_backup_restores_nothing(local_stocked, tmp_path):
    content = backup(local_stocked, tmp_path / "good").path.read_bytes()
    assert b"Isotech" in content
    for damaged in (
        content.replace(b"Isotech", b"Isotoch"),
        content[: len(content) // 2],
        b"no database at all" * 99,
    ):
        (tmp_path / "bad").write_bytes(damaged)
        with raises("backup_damaged"):
            restore(tmp_path / "bad", tmp_path / "restored")
        assert not location.holds_laboratory(tmp_path / "restored")
    with raises("not_a_backup"):
        restore(tmp_path / "absent", tmp_path / "restored")
    with raises("would_overwrite"):
        backup(local_stocked, local_stocked.folder / location.DATABASE)


def test_a_migration_begins_with_a_backup_that_restores(stocked, tmp_path, monkeypatch):
    before = everything(stocked)
    with monkeypatch.context() as patch:
        later_release(patch, tmp_path / "migrations", "SELECT 1")
        with open_laboratory(stocked.folder) as migrated:
            assert sql(migrated, "SELECT count(*), count(initials) FROM people") == [(5, 0)]
    (made,) = (stocked.folder / "backups").iterdir()
    restore(made, tmp_path / "restored")
    with open_laboratory(tmp_path / "restored") as restored:
        assert as_before_the_restore(restored) == before | {"chain": []}


def test_a_failed_migration_or_a_failed_backup_changes_nothing(office, tmp_path, monkeypatch):
    before = everything(office)
    later_release(monkeypatch, tmp_path / "migrations", "SELECT * FROM absent")
    (office.folder / "backups").touch()
    with raises("cannot_write"):
        open_laboratory(office.folder)
    (office.folder / "backups").unlink()
    with raises("damaged"):
        open_laboratory(office.folder)
    assert everything(office) == before


def test_a_newer_database_is_refused_untouched(office):
    sql(office, "UPDATE alembic_version SET version_num = 'future'")
    rows = everything(office)
    office.close()
    files = {path.name: path.read_bytes() for path in office.folder.iterdir()}
    with raises("newer_database"):
        open_laboratory(office.folder)
    assert {path.name: path.read_bytes() for path in office.folder.iterdir()} == files
    assert everything(office) == rows


def test_a_move_takes_everything_and_closes_the_old_database(local_stocked, server, tmp_path):
    url, before = server.new_database(), everything(local_stocked)
    secret = make_url(url).password or "a-made-up-database-password"
    move(local_stocked, make_url(url).set(password=secret).render_as_string(hide_password=False))
    with raises("moved"):
        as_(local_stocked, "technician").jobs.intake()
    location.connect_folder(tmp_path / "second computer", url)
    for folder in (local_stocked.folder, tmp_path / "second computer"):
        with open_laboratory(folder) as moved:
            after = everything(moved)
            assert moved.session.store.on_server
            assert all(after[table.name] == before[table.name] for table in tables.records())
            assert audit(moved).findings == []
            assert secret not in repr(after["log"]) + moved.database + (folder / location.SERVER).read_text(
                "utf-8"
            )


def test_a_move_to_a_database_in_use_changes_nothing(local_office, server, tmp_path):
    url, before = server.new_database(), everything(local_office)
    create(tmp_path / "other", url=url).close()
    with raises("database_in_use"):
        move(local_office, url)
    assert (everything(local_office), location.server_of(local_office.folder)) == (before, "")


@pytest.mark.parametrize("url", ["sqlite:///x", "user:secret@server", "postgresql://user:secret@server"])
def test_a_bad_address_is_refused_without_repeating_it(tmp_path, url):
    with raises("bad_url"):
        location.connect_folder(tmp_path, url)
    assert not location.holds_laboratory(tmp_path)


def test_a_laboratory_is_made_whole_or_not_at_all(tmp_path):
    def fail(_lab):
        raise RuntimeError

    with pytest.raises(RuntimeError):
        create(tmp_path, furnish=fail)
    with raises("not_here"):
        open_laboratory(tmp_path)
    create(tmp_path).close()
    with raises("folder_in_use"):
        create(tmp_path)


def test_a_file_that_is_no_laboratory_is_refused(tmp_path):
    with closing(sqlite3.connect(tmp_path / location.DATABASE)) as other:
        other.execute("CREATE TABLE recipes (name TEXT)")
    with raises("not_a_laboratory"):
        open_laboratory(tmp_path)
    (tmp_path / location.DATABASE).write_bytes(b"not a database" * 99)
    with raises("damaged"):
        open_laboratory(tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no table of mounts")
def test_sqlite_on_a_network_share_gets_a_warning_and_a_journal_that_is_safe_there(tmp_path, monkeypatch):
    escaped = str(tmp_path.resolve() / "the share").replace(" ", "\\040")
    (tmp_path / "mounts").write_text(
        f"/dev/sda / ext4 rw 0 0\n//files/x {escaped} cifs rw 0 0\n", encoding="utf-8"
    )
    monkeypatch.setattr(location, "_MOUNTS", tmp_path / "mounts")
    with (
        demonstration(tmp_path / "the share" / "lab") as shared,
        demonstration(tmp_path / "the share 2") as local,
    ):
        assert [warning.code for warning in shared.warnings] == ["laboratory.network_share"]
        assert local.warnings == []
        assert [sql(lab, "PRAGMA journal_mode") for lab in (shared, local)] == [[("delete",)], [("wal",)]]


def test_a_demonstration_keeps_its_mark_and_can_equip_both_methods(tmp_path):
    from tests.support import example_job

    with demonstration(tmp_path) as lab:
        lab.save_settings(lab.settings().changed(letterhead=LETTERHEAD))
        assert lab.settings().letterhead.demonstration
        for name in ("sprt-ar-to-zn", "th005-comparison"):
            bare = example_job(name).changed(cells={}, references=(), bath=None, bridge=None, resistor=None)
            review = lab.issuing.review(lab.jobs.intake(lab.equipment.equip(bare)).id)
            assert (review.obstacles, review.result.has_budget) == ([], True)


@pytest.mark.parametrize(
    ("text", "name"), [("../../x", "x"), ("LT/7:1*", "LT-7-1"), ("nul", "_nul"), ("..", "file")]
)
def test_text_becomes_a_file_name_and_never_a_path(text, name):
    assert file_name(text) == name


def test_work_that_outlasts_closing_leaves_no_file_open(local_office):
    # SQLite removes its write-ahead log when the last connection closes.
    with local_office.session.reading():
        local_office.jobs.search()
        local_office.close()
        assert list(local_office.folder.glob("*-wal"))
    assert not list(local_office.folder.glob("*-wal"))
    local_office.jobs.search()
    assert not list(local_office.folder.glob("*-wal"))
