"""No number is given twice, whatever is restored, put back or copied."""

import datetime
import json
import shutil
from functools import cache

import pytest

from engine.problems import Refusal
from laboratory import clock
from laboratory.access.number_pattern import Number, parse_number
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.backup import backup, restore
from laboratory.certificates.discrepancies import survey
from laboratory.certificates.holds import holds
from laboratory.certificates.numbering import next_number
from laboratory.laboratory import open_laboratory
from laboratory.reconciling import reconcile
from laboratory.server import move
from laboratory.storage import evidence, location
from tests.laboratories import PASSWORD, add_key, copy_of, demonstration, original
from tests.laboratory.offices import (
    as_,
    create_office,
    create_stocked,
    everything,
    issue,
    raises,
    sql,
    submitted,
)
from tests.release_fixtures import RELEASES


def create_later(folder):
    """The office later on: T/001 was withdrawn, T/002 stands, and the signer's key was stolen."""
    lab = copy_of(create_stocked, folder)
    as_(lab, "signer").issuing.withdraw("T/001", "A made-up reason")
    as_(lab, "administrator").keys.retire(2, "Stolen", compromised=True)
    for number in ("T/001", "T/002"):
        as_(lab, "auditor").archive.export(number, folder / "sent")
    return lab


@cache
def sent(name=""):
    return original(create_later) / "sent" / name


def put_back(lab):
    """As if its database had been put back in the folder of the later laboratory."""
    shutil.copy(original(create_later) / evidence.FILE, lab.folder)
    return lab


def reasons(lab):
    return [hold.code.removeprefix("laboratory.hold_") for hold in holds(lab.session)]


def states(lab):
    return {entry.number: entry.state for entry in lab.archive.search()}


def following(lab):
    with lab.session.reading() as connection:
        settings = lab.settings()
        return next_number(connection, settings.number_pattern, settings.first_number, clock.today()).text


def administrator_in(folder):
    return as_(open_laboratory(folder), "administrator")


def test_an_older_database_issues_nothing_until_its_certificates_are_recovered(office):
    lab = put_back(office)
    job_id = submitted(lab)  # other work goes on, and does not make it look up to date
    assert job_id == 4  # the receipts and the files of jobs 1 to 3 are still about
    for attempt in (lambda: issue(lab), lambda: as_(lab, "signer").issuing.approve(job_id)):
        with raises("on_hold", Refusal):
            attempt()
    with raises("not_allowed"):
        reconcile(as_(lab, "signer"), "Not for a signer")
    assert [each.number for each in survey(lab.session).missing] == ["T/001", "T/002"]
    assert not audit(lab, quick=True).passed

    before = (lab.folder / evidence.FILE).read_bytes()
    outcome = reconcile(lab, "An older file was put back", pdfs=[sent()])
    assert (outcome.recovered, outcome.lost, reasons(lab), following(lab)) == (
        ["T/001", "T/002"],
        [],
        [],
        "T/003",
    )
    assert states(lab) == {"T/001": "withdrawn", "T/002": "issued"}
    assert (lab.folder / evidence.FILE).read_bytes().startswith(before)
    assert [(key.retired, key.compromised) for key in lab.keys.all()] == [("", False), ("Stolen", True)]
    assert lab.archive.pdf("T/002") == sent("T-002.pdf").read_bytes()
    assert lab.archive.dcc("T/002") == sent("T-002.xml").read_bytes()
    assert lab.archive.workbook("T/002").startswith(b"PK")
    with administrator_in(shutil.copytree(original(create_later), lab.folder / "later")) as later:
        assert lab.archive.job("T/002") == later.archive.job("T/002")
        assert lab.archive.thermometer_history("T/002") == later.archive.thermometer_history("T/002")
    assert audit(lab, copies=[sent()]).findings == []


def test_numbers_with_no_pdf_are_recorded_as_lost_and_can_come_back_later(local_office):
    lab = put_back(local_office)
    for number, code in (
        ("T/001", "last_number_too_low"),
        ("7", "not_our_number"),
        ("T/4000", "last_number_too_high"),
    ):
        with raises(code):
            reconcile(lab, "A slip", last_numbers=[number])
    assert states(lab) == {}
    assert reconcile(lab, "No copies", last_numbers=["T/4"]).lost == ["T/001", "T/002", "T/003", "T/004"]
    assert (following(lab), audit(lab).findings) == ("T/005", [])
    with raises("certificate_lost"):
        lab.archive.pdf("T/001")
    assert not verify(sent("T-002.pdf").read_bytes(), lab, recompute=False).passed
    for path in lab.session.evidence.paths:
        path.unlink()
    assert reconcile(lab, "Found", pdfs=[sent("T-001.pdf")]).recovered == ["T/001"]
    assert (states(lab)["T/001"], following(lab)) == ("withdrawn", "T/005")


def test_a_withdrawn_certificate_does_not_become_current_again(stocked):
    lab, pdf = put_back(stocked), sent("T-001.pdf").read_bytes()
    assert (states(lab)["T/001"], verify(pdf, lab, recompute=False).verdict) == ("issued", "withdrawn")
    assert reconcile(lab, "An older file was put back").changed == ["T/001"]
    assert (lab.archive.entry("T/001").reason, states(lab)["T/001"]) == ("A made-up reason", "withdrawn")


def test_a_restore_where_there_is_no_evidence_waits_and_takes_the_pdfs_word(office, tmp_path, request):
    url = request.getfixturevalue("server").new_database() if office.session.store.on_server else ""
    restore(backup(office, tmp_path).path, tmp_path / "restored", url=url)
    with administrator_in(tmp_path / "restored") as lab:
        assert reasons(lab) == ["restored"]
        with raises("on_hold"):
            move(lab, "postgresql:///never-reached")
        outcome = reconcile(lab, "A new computer", pdfs=[sent("T-002.pdf")])
        assert (outcome.recovered, outcome.lost, following(lab), reasons(lab)) == (
            ["T/002"],
            ["T/001"],
            "T/003",
            [],
        )


def test_a_restore_keeps_the_evidence_in_its_folder(local_office, tmp_path):
    path, folder = backup(local_office, tmp_path).path, put_back(local_office).folder
    local_office.close()
    (folder / location.DATABASE).unlink()
    restore(path, folder)
    with administrator_in(folder) as lab:
        assert survey(lab.session).last_number == "T/002"


def test_a_whole_folder_put_back_is_found_from_this_computers_own_copy(local_stocked, tmp_path):
    lab, folder = local_stocked, local_stocked.folder
    lab.close()
    shutil.copytree(folder, tmp_path / "earlier")
    as_(lab, "signer").issuing.withdraw("T/002", "A made-up reason")
    shutil.rmtree(folder)
    shutil.copytree(tmp_path / "earlier", folder)
    assert (reasons(lab), [each.number for each in survey(lab.session).changed]) == (["behind"], ["T/002"])


def test_only_one_of_two_copies_issues(local_office, tmp_path):
    local_office.close()
    with administrator_in(shutil.copytree(local_office.folder, tmp_path / "copy")) as copy:
        with raises("on_hold"):
            issue(copy)
        assert (reasons(copy), reasons(local_office)) == (["moved"], [])
        reconcile(copy, "A new disk")
        assert (reasons(copy), reasons(local_office)) == ([], ["behind"])
        reconcile(local_office, "Back to the old disk")
        assert (reasons(copy), reasons(local_office)) == (["behind"], [])


def test_the_same_folder_on_another_computer_is_another_place(local_office, monkeypatch):
    monkeypatch.setattr("socket.gethostname", lambda: "another-computer")
    with open_laboratory(local_office.folder) as lab:
        assert reasons(lab) == ["moved"]


def test_a_copied_database_on_a_server_waits_and_a_second_computer_does_not(local_office, server, tmp_path):
    url = server.new_database()
    move(local_office, url)
    copy = server.new_database(url.rpartition("/")[2])
    for name, address, expected in (("second", url, []), ("third", copy, ["moved"])):
        location.connect_folder(tmp_path / name, address)
        with open_laboratory(tmp_path / name) as lab:
            assert reasons(lab) == expected


def test_another_computer_goes_on_only_once_all_that_it_saw_is_accounted_for(local_office, tmp_path):
    lab = local_office
    shutil.copy(original(create_later) / evidence.FILE, tmp_path / "theirs.txt")
    theirs = evidence.Evidence(lab.session.identity, (tmp_path / "theirs.txt",))
    reconcile(lab, "Unaware of any certificate")
    assert theirs.is_ahead_of(lab.session.store)
    reconcile(lab, "Told of two", last_numbers=["T/002"])
    assert not theirs.is_ahead_of(lab.session.store)
    theirs.update(lab.session.store)
    assert theirs.first_contradiction(lab.session.store) is None


def test_a_number_that_was_given_twice_is_reported_and_ends_the_hold(local_stocked):
    path = local_stocked.folder / evidence.FILE
    line = next(each for each in path.read_text("ascii").splitlines() if '"T/002"' in each)
    other = json.loads(line.split(" ", 2)[2])
    other["certificate"] |= {"serial": "another", "state": "withdrawn"}
    with path.open("a") as file:
        file.write(f"\n9999 {'0' * 64} {json.dumps(other)}\n10000 cut sho")
    assert reconcile(local_stocked, "Two copies were in use").given_twice == ["T/002"]
    assert (states(local_stocked)["T/002"], reasons(local_stocked)) == ("issued", [])


def test_a_pdf_that_cannot_be_trusted_is_not_archived_and_its_number_is_not_ignored(local_office, tmp_path):
    (tmp_path / "T-001.pdf").write_bytes(sent("T-001.pdf").read_bytes() + b"% appended\n")
    before = everything(local_office)
    with raises("pdf_not_accounted_for"):
        reconcile(local_office, "Altered", pdfs=[tmp_path / "T-001.pdf"])
    # It has this laboratory's name and pattern, and the keys of another.
    with raises("pdf_not_accounted_for"):
        reconcile(local_office, "Foreign", pdfs=[RELEASES / "1.0.0" / "certificates" / "T-003.pdf"])
    assert everything(local_office) == before
    outcome = reconcile(local_office, "Altered", pdfs=[tmp_path / "T-001.pdf"], last_numbers=["T/001"])
    assert (outcome.recovered, outcome.lost, len(outcome.passed_over)) == ([], ["T/001"], 1)


def test_a_certificate_signed_after_the_backup_with_a_newer_key_comes_back(local_office, tmp_path):
    lab, signer = local_office, as_(local_office, "signer")
    lab.save_settings(lab.settings().changed(technician_signs=False))
    job_id = submitted(lab)
    signer.issuing.approve(job_id)
    restore(backup(lab, tmp_path).path, tmp_path / "restored")
    add_key(signer, "Demo signer")
    signer.issuing.sign(job_id, PASSWORD)
    signer.archive.export("T/001", tmp_path / "sent")
    with administrator_in(tmp_path / "restored") as restored:
        with raises("on_hold"):
            as_(restored, "signer").issuing.sign(job_id, PASSWORD)
        reconcile(restored, "The disk failed", pdfs=[tmp_path / "sent"])
        assert [(job.id, job.state) for job in restored.jobs.search()] == [(job_id, "issued")]
        assert verify(lab.archive.pdf("T/001"), restored, recompute=False).verdict == "valid"


def test_a_demonstration_that_was_moved_only_warns(tmp_path):
    demonstration(tmp_path / "first").close()
    with open_laboratory((tmp_path / "first").rename(tmp_path / "second")) as lab:
        assert ([each.code for each in lab.warnings], reasons(lab)) == (
            ["laboratory.demonstration_moved"],
            [],
        )


def test_a_demonstration_waits_too_if_its_folder_is_put_back_or_a_restored_copy_takes_over(tmp_path):
    folder = tmp_path / "demonstration"
    demonstration(folder).close()
    shutil.copytree(folder, tmp_path / "earlier")
    with open_laboratory(folder) as lab:
        restore(backup(lab, tmp_path).path, tmp_path / "restored")
    shutil.rmtree(folder)
    with open_laboratory(shutil.copytree(tmp_path / "earlier", folder)) as lab:
        assert reasons(lab) == ["behind"]
        reconcile(lab, "The folder was put back")
        assert reasons(lab) == []
        with open_laboratory(tmp_path / "restored") as restored:
            reconcile(restored, "It takes over")
            assert (reasons(restored), reasons(lab)) == ([], ["behind"])
    with open_laboratory(tmp_path / "earlier") as copy:
        assert reasons(copy) == []


def test_a_folder_of_the_first_release_is_accepted_where_it_is_found_and_only_there(tmp_path):
    shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path / "found")
    with open_laboratory(tmp_path / "found") as lab:
        assert reasons(lab) == []
        assert lab.session.evidence.certificates()["T/005"].state == "withdrawn"
    with open_laboratory(shutil.copytree(tmp_path / "found", tmp_path / "copied")) as lab:
        assert reasons(lab) == ["moved"]


def test_a_rollback_that_the_first_release_worked_on_after_is_found(tmp_path):
    shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path, dirs_exist_ok=True)
    heads = (tmp_path / evidence.FILE).read_text("ascii")
    (tmp_path / evidence.FILE).write_text(f"20 {'0' * 64}" + heads * 5, "ascii")
    with open_laboratory(tmp_path) as lab:
        assert reasons(lab) == ["behind"]


def test_a_new_laboratory_keeps_the_evidence_of_an_earlier_one_aside(tmp_path):
    shutil.copy(original(create_later) / evidence.FILE, tmp_path)
    with create_office(tmp_path) as lab:
        assert reasons(lab) == []
    (kept,) = tmp_path.glob("sprtcal-witness-before-*")
    assert b"T/002" in kept.read_bytes()


def test_a_changed_first_number_is_applied_once_or_refused(stocked):
    with raises("first_number_too_low"):
        stocked.save_settings(stocked.settings().changed(first_number=2))
    stocked.save_settings(stocked.settings().changed(first_number=500, technician_signs=False))
    assert as_(stocked, "signer").issuing.approve(submitted(stocked)).number == "T/500"
    assert (following(stocked), audit(stocked, quick=True).findings) == ("T/501", [])
    stocked.save_settings(stocked.settings().changed(number_pattern="U/{number}"))
    assert following(stocked) == "U/1"


def test_the_numbering_goes_on_above_the_imported_certificates(local_office):
    from laboratory.register.past_certificates import PastCertificate, store_past

    with local_office.session.writing("equipment", action="past.imported") as ledger:
        for number in ("T/001", "T/040", "T/9x9", "OLD-77"):
            store_past(ledger, PastCertificate(number=number, date=datetime.date(2020, 1, 2)))
    assert following(local_office) == "T/041"
    assert sql(local_office, "SELECT count(*) FROM certificates") == [(0,)]


@pytest.mark.parametrize(
    ("pattern", "text", "number"),
    [
        ("{year}-{number:04}", "2031-0012", Number("2031-0012", "2031-{number}", 12)),
        ("{yy}{month}{number:03}", "3102007", Number("3102007", "3102{number}", 7)),
        ("(A.{number})", "(Ax7)", None),
    ],
)
def test_a_number_is_read_by_its_pattern(pattern, text, number):
    assert parse_number(pattern, text) == number


def test_a_laboratory_is_not_put_on_hold_wherever_the_end_of_its_evidence_is_cut(local_stocked, monkeypatch):
    """Only the last lines are read. A cut within a line's number leaves what looks like an earlier line."""
    for size in range(600, 900):
        monkeypatch.setattr(evidence, "_TAIL_BYTES", size)
        assert not local_stocked.session.evidence.is_ahead_of(local_stocked.session.store)
