import datetime
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from cli.main import main
from drivers.jobfile import save_job
from engine.editions import CURRENT
from laboratory import clock
from laboratory.laboratory import open_laboratory
from tests.laboratories import (
    PASSWORD,
    demonstration,
    empty_laboratory,
    issued_demonstration,
    quick_passwords,
)
from tests.laboratory.offices import measured_job
from tests.support import EXAMPLES, EXAMPLES_WITH_BUDGET, example_job


@pytest.fixture
def run(capsys):
    def call(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def demo(tmp_path):
    demonstration(tmp_path / "demo").close()
    return tmp_path / "demo"


@pytest.fixture
def issued(tmp_path):
    issued_demonstration(tmp_path / "issued").close()
    return tmp_path / "issued"


def test_demo_issues_every_example_with_a_budget_and_needs_no_concession(run, tmp_path):
    status, out, _err = run("demo", tmp_path / "new")
    files = sorted((tmp_path / "new" / "certificates").iterdir())
    assert status == 0
    assert [path.suffix for path in files] == [".pdf", ".xlsx", ".xml"] * len(EXAMPLES_WITH_BUDGET)
    assert all(str(path) in out for path in files)
    with open_laboratory(tmp_path / "new") as lab:
        numbers = [entry.number for entry in lab.archive.search()][::-1]
        assert [(job.edition, job.readings) for job in map(lab.archive.job, numbers)] == [
            (CURRENT, example_job(name).readings) for name in EXAMPLES_WITH_BUDGET
        ]
        assert {lab.archive.issue(number).concession for number in numbers} == {""}


def test_demo_again_keeps_what_is_there_and_numbers_on(run, issued):
    before = {path: path.read_bytes() for path in (issued / "certificates").iterdir()}
    status, out, _err = run("demo", issued)
    assert (status, out.count("-0006.")) == (0, 3)
    assert all(path.read_bytes() == content for path, content in before.items())


def test_demo_leaves_a_real_laboratory_alone(run, tmp_path):
    empty_laboratory(tmp_path).close()
    before = (tmp_path / "laboratory.sqlite").read_bytes()
    status, _out, err = run("demo", tmp_path)
    assert (status, (tmp_path / "laboratory.sqlite").read_bytes()) == (2, before)
    assert "real laboratory" in err
    assert run("demo", tmp_path / "laboratory.sqlite")[0] == 2


def test_verify(run, issued, tmp_path):
    empty_laboratory(tmp_path / "other").close()
    pdf = min((issued / "certificates").glob("*.pdf"))
    (tmp_path / "altered.pdf").write_bytes(pdf.read_bytes().replace(b"/Type /Page", b"/Type /Pago", 1))
    for words, status, verdict in (
        ([pdf], 0, "intact"),
        ([pdf, "--lab", issued], 0, "valid"),
        ([pdf, "--lab", tmp_path / "other"], 1, "unknown-key"),
        ([tmp_path / "altered.pdf"], 1, "altered"),
    ):
        result = run("verify", *words, "--json")
        assert (result[0], json.loads(result[1])["verdict"]) == (status, verdict)
    assert "Válido" in run("verify", pdf, "--lab", issued, "--language", "es")[1]
    for words in ([tmp_path / "absent.pdf"], [pdf.with_suffix(".xml")], [pdf, "--lab", tmp_path]):
        assert run("verify", *words, "--json")[:2] == (2, "")


def test_backup_restore_and_audit(run, issued, tmp_path):
    assert run("backup", tmp_path / "copy", "--lab", issued, "--user", "auditor")[0] == 1
    assert run("backup", tmp_path / "copy", "--lab", issued)[0] == 0
    assert run("restore", tmp_path / "copy", "--lab", issued)[0] == 2
    assert run("restore", tmp_path / "copy", "--lab", tmp_path / "new")[0] == 0
    status, out, _err = run("audit", "--lab", tmp_path / "new", "--copies", issued / "certificates", "--json")
    assert (status, json.loads(out)["certificates"]) == (0, 3)
    for statement, words in (
        ("UPDATE jobs SET serial = 'x'", "table jobs was edited"),
        ("DELETE FROM entries", "settings"),
    ):
        with closing(sqlite3.connect(issued / "laboratory.sqlite")) as database, database:
            database.execute(statement)
        status, out, _err = run("audit", "--lab", issued, "--quick")
        assert status == 1
        assert words in out


def test_issue_refuses_with_1_and_rejects_bad_input_with_2(run, demo, tmp_path):
    def issue(job, *more):
        if not hasattr(job, "exists"):
            save_job(job, tmp_path / "job.toml")
            job = tmp_path / "job.toml"
        return run("issue", job, "--lab", demo, "--out", tmp_path / "out", *more)

    job = measured_job()
    overdue = job.changed(bridge=job.bridge.changed(due="2026-02-01"))
    assert issue(EXAMPLES / "inm-least-squares" / "job.toml")[0] == 1
    assert issue(job, "--user", "auditor")[0] == 1
    status, _out, err = issue(job.changed(readings=[each for each in job.readings if each.point != "Sn"]))
    assert status == 2
    assert "job.toml" in err
    status, _out, err = issue(overdue)
    assert status == 1
    assert "MICROK was overdue" in err
    assert "--reason" in err
    assert not (tmp_path / "out").exists()
    assert issue(overdue, "--reason", "Checked since")[0] == 0
    assert [path.name[-8:] for path in (tmp_path / "out").glob("*.pdf")] == ["0001.pdf"]


def test_a_real_laboratory_asks_for_passwords(run, tmp_path, monkeypatch):
    empty_laboratory(tmp_path / "lab").close()
    save_job(measured_job(), tmp_path / "job.toml")
    command = ("issue", tmp_path / "job.toml", "--lab", tmp_path / "lab", "--out", tmp_path / "out")
    assert "SPRTCAL_PASSWORD" in run(*command)[2]
    monkeypatch.setenv("SPRTCAL_PASSWORD", PASSWORD)
    monkeypatch.setenv("SPRTCAL_KEY_PASSWORD", "a wrong one")
    status, _out, err = run(*command)
    assert status == 2
    assert "a wrong one" not in err
    monkeypatch.setenv("SPRTCAL_KEY_PASSWORD", PASSWORD)
    assert run(*command)[0] == 0
    assert len(list((tmp_path / "out").iterdir())) == 3


@pytest.mark.skipif(sys.platform != "linux", reason="other systems take only Unicode names")
@pytest.mark.parametrize(("name", "kept"), [(b"a\xf1o.csv", "a\ufffdo.csv"), ("年.csv".encode(), "年.csv")])
def test_a_readings_file_may_have_any_name(run, demo, tmp_path, name, kept):
    example, readings = EXAMPLES / "inm-in-sn", tmp_path / os.fsdecode(name)
    readings.write_bytes((example / "readings.csv").read_bytes())
    assert (
        run("issue", example / "job.toml", "--readings", readings, "--lab", demo, "--out", tmp_path)[0] == 0
    )
    with open_laboratory(demo) as lab:
        [entry] = lab.archive.search()
        assert lab.archive.job(entry.number).readings[0].source == kept


def test_a_reason_that_cannot_be_printed_is_named_as_the_option(run, demo, tmp_path):
    job = example_job("inm-in-sn")
    save_job(job.changed(readings=job.readings[:-2]), tmp_path / "job.toml")
    status, _out, err = run(
        "issue", tmp_path / "job.toml", "--lab", demo, "--out", tmp_path, "--reason", "好"
    )
    assert (status, err.partition(":")[0]) == (2, "--reason")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_output_redirected_to_a_full_disk_gets_plain_words():
    command = [sys.executable, "-m", "cli", "compute", EXAMPLES / "inm-least-squares" / "job.toml", "--json"]
    with Path("/dev/full").open("w") as full:
        ended = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (ended.returncode, len(ended.stderr.splitlines())) == (2, 1)
    assert "stdout" in ended.stderr


def test_a_restored_laboratory_issues_only_after_reconcile(run, issued, tmp_path):
    def issue(lab):
        return run("issue", EXAMPLES / "inm-in-sn" / "job.toml", "--lab", lab, "--out", tmp_path / "out")

    restored = tmp_path / "restored"
    run("backup", tmp_path / "copy", "--lab", issued)
    status, _out, err = issue(issued)
    assert status == 0 and "the same readings" in err
    (pdf,) = (tmp_path / "out").glob("*.pdf")
    run("restore", tmp_path / "copy", "--lab", restored)
    status, _out, err = issue(restored)
    assert (status, err.count("on hold")) == (1, 1)
    status, out, _err = run("reconcile", "--lab", restored)
    assert status == 1 and f"Missing from the archive (1): {pdf.stem}." in out
    assert run("reconcile", "--lab", restored, "--last-number", "nonsense")[0] == 2
    last = pdf.stem[:-4] + f"{int(pdf.stem[-4:]) + 1:04}"
    status, out, _err = run("reconcile", "--lab", restored, "--pdf", pdf, "--last-number", last, "--json")
    assert (status, json.loads(out)["recovered"], json.loads(out)["lost"]) == (0, [pdf.stem], [last])
    assert run("verify", pdf, "--lab", restored)[0] == run("reconcile", "--lab", restored)[0] == 0


def test_a_wrong_clock_warns_or_refuses(run, demo, tmp_path, monkeypatch):
    now = clock.now()
    monkeypatch.setattr(clock, "now", lambda: now + datetime.timedelta(days=100))
    status, _out, err = run("backup", tmp_path, "--lab", demo)
    assert status == 0 and "100 days after" in err
    monkeypatch.setattr(clock, "now", lambda: now)
    status, _out, err = run("issue", EXAMPLES / "inm-in-sn" / "job.toml", "--lab", demo, "--out", tmp_path)
    assert (status, err.count("--confirm-clock")) == (1, 1)
    assert run("reconcile", "--lab", demo, "--confirm-clock")[0] == 0
    assert run("reconcile", "--lab", demo)[2] == ""


def test_recover(run, tmp_path, monkeypatch):
    empty_laboratory(tmp_path).close()
    monkeypatch.setenv("SPRTCAL_PASSWORD", PASSWORD)
    with quick_passwords():
        monkeypatch.setenv(
            "SPRTCAL_RECOVERY_CODE", run("recover", "--lab", tmp_path, "--new-code")[1].split()[-1]
        )
        monkeypatch.setenv("SPRTCAL_NEW_PASSWORD", "a new password")
        assert [run("recover", "--lab", tmp_path)[0] for _ in range(2)] == [0, 2]
    with open_laboratory(tmp_path) as lab:
        assert lab.sign_in("head", "a new password").login == "head"
