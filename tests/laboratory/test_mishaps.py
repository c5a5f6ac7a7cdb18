"""Issue is all or nothing: killed at any moment, on a full disk, and with eight at once."""

import itertools
import json
import os
import signal
import subprocess
import sys

import pytest

from laboratory.audit.integrity import audit
from laboratory.laboratory import open_laboratory
from tests.laboratories import without_a_place
from tests.laboratory.offices import as_, create_office, everything, issue, raises, sql
from tests.support import ROOT, require


@pytest.fixture(autouse=True)
def equal_logs():
    with without_a_place():
        yield


@pytest.fixture(scope="module")
def order():
    require(hasattr(os, "fork"), "a system that can fork")
    from sqlalchemy import make_url

    password = make_url(os.environ.get("SPRTCAL_TEST_POSTGRESQL", "postgresql://")).password or ""
    with subprocess.Popen(
        [sys.executable, "-m", "tests.laboratory.issuer"],
        cwd=ROOT,
        env=os.environ | {"SPRTCAL_DATABASE_PASSWORD": password, "OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as issuer:

        def send(folder, **mishaps):
            print(
                json.dumps({"folder": str(folder), "out": str(folder / "out"), **mishaps}),
                file=issuer.stdin,
                flush=True,
            )
            return json.loads(issuer.stdout.readline())

        yield send


def whole_certificates(folder):
    """How many there are, having checked that the records and the output folder hold no part of another."""
    with open_laboratory(folder) as lab:
        lab = as_(lab, "auditor")
        entries = lab.archive.search()[::-1]
        assert [(e.number, e.state) for e in entries] == [
            (f"T/{n + 1:03}", "issued") for n in range(len(entries))
        ]
        assert [job.state for job in lab.jobs.search()] == ["issued"] * len(entries)
        assert audit(lab, quick=True).findings == []
        expected = {}
        for entry in entries:
            contents = {"pdf": lab.archive.pdf, "xlsx": lab.archive.workbook, "xml": lab.archive.dcc}
            expected |= {
                f"T-{entry.number[2:]}.{kind}": read(entry.number) for kind, read in contents.items()
            }
    for path in (folder / "out").glob("*"):
        if path.name.startswith("."):
            assert entries or not path.read_bytes().startswith(b"%PDF")
        else:
            assert path.read_bytes() == expected[path.name]
            assert path.suffix != ".pdf" or (
                path.with_suffix(".xml").exists() and path.with_suffix(".xlsx").exists()
            )
    return len(entries)


def files_of(count):
    return {f"T-{n + 1:03}.{kind}" for n in range(count) for kind in ("pdf", "xlsx", "xml")}


def check_next_issue_follows_on(order, folder, count):
    assert order(folder) == [0]
    assert whole_certificates(folder) == count + 1
    assert {path.name for path in (folder / "out").iterdir()} == files_of(count + 1)


def test_a_kill_at_any_moment_leaves_no_gap_duplicate_or_half_certificate(order, fresh_folder):
    assert order(fresh_folder(create_office)) == [0]
    folder, counts = fresh_folder(create_office), []
    with open_laboratory(folder) as lab:
        untouched, on_server = everything(lab), lab.session.store.on_server
        # Kills before the commit pile up in one laboratory, which is harder on it than a fresh one for each.
        for moment in itertools.count(1):
            assert order(folder, processes=1, die_at=moment) == [-signal.SIGKILL]
            if everything(lab) != untouched:
                break
            assert all(not path.read_bytes().startswith(b"%PDF") for path in (folder / "out").glob("*"))
    assert moment > 15
    # After the commit only files are written, in the same way whichever the database.
    for later in [moment + 1] if on_server else itertools.count(moment + 1):
        counts.append(whole_certificates(folder))
        check_next_issue_follows_on(order, folder, 1)
        folder = fresh_folder(create_office)
        if order(folder, processes=1, die_at=later) == [0]:
            break
    assert set(counts) == {1}
    assert on_server or len(counts) > 8


def test_a_full_disk_leaves_nothing_and_the_next_issue_takes_the_number(order, fresh_folder):
    folder = fresh_folder(create_office)
    assert order(fresh_folder(create_office)) == [0]
    # No file may grow beyond this, so the write that fails comes later each time.
    for failures, largest_file in enumerate(itertools.count(0, 40_000)):  # noqa: B007
        if (status := order(folder, processes=1, largest_file=largest_file)) == [0]:
            break
        assert status == [2]
        assert whole_certificates(folder) == 0
        assert list((folder / "out").glob("*")) == []
    assert failures > 2
    assert whole_certificates(folder) == 1


def test_a_full_database_is_said_to_be_full(office, tmp_path):
    if office.session.store.on_server:
        raising = "BEGIN RAISE EXCEPTION 'no space' USING ERRCODE = 'disk_full'; END"
        sql(office, f"CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ {raising} $$")
        sql(office, "CREATE TRIGGER no_room BEFORE INSERT ON documents EXECUTE FUNCTION no_room()")
    else:
        sql(office, f"PRAGMA max_page_count = {sql(office, 'PRAGMA page_count')[0][0] + 12}")
    with raises("disk_full"):
        issue(office, out=office.folder / "out")
    assert whole_certificates(office.folder) == 0


def test_eight_processes_at_once_get_distinct_consecutive_numbers(order, fresh_folder):
    assert order(fresh_folder(create_office)) == [0]
    folder = fresh_folder(create_office)
    assert order(folder, processes=8) == [0] * 8
    assert whole_certificates(folder) == 8
    assert {path.name for path in (folder / "out").iterdir()} == files_of(8)
