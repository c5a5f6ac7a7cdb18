import datetime
import shutil

import pypdfium2
import pytest

from engine.editions import CURRENT, FIRST
from engine.job import Companion, Limits, Thermometer
from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.access.number_pattern import check_pattern
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.certificates.numbering import next_number
from laboratory.certificates.provenance import authors_of_readings
from laboratory.laboratory import open_laboratory
from reports.documents import read_attachments
from reports.wording import describe
from tests.laboratories import PASSWORD, complete, empty_laboratory
from tests.laboratory.offices import SOURCE, as_, issue, measured_job, raises, sql, submitted
from tests.release_fixtures import RELEASES
from tests.support import example_job


def codes(messages):
    return [each.code.removeprefix("laboratory.") for each in messages]


def review(lab, job):
    technician = as_(lab, "technician")
    return technician.issuing.review(technician.jobs.intake(job).id)


def with_resistor(**changes):
    return measured_job().changed(resistor=measured_job().resistor.changed(**changes))


def test_two_people_sign_in_turn_from_their_own_computers(office):
    job_id, signer = submitted(office), as_(office, "signer")
    assert signer.issuing.actions(job_id) == {"approve", "send-back"}
    signer.issuing.send_back(job_id, "The serial number is wrong")
    technician = as_(office, "technician")
    editor = technician.jobs.edit(job_id)
    editor.save(editor.job.changed(thermometer=editor.job.thermometer.changed(serial="166")))
    assert technician.history.of_job(job_id)[0].reason == "The serial number is wrong"
    technician.issuing.submit(job_id)
    with raises("wrong_state"):
        technician.jobs.edit(job_id).save(measured_job())

    entry = signer.issuing.approve(job_id)
    assert (entry.number, entry.state, entry.awaiting) == ("T/001", "signing", "Test technician")
    with raises("not_your_turn"):
        signer.issuing.sign(job_id, PASSWORD)
    with raises("not_issued"):
        signer.archive.export("T/001", office.folder)
    for role, state, verdict in (("technician", "signing", "unsigned"), ("signer", "issued", "valid")):
        with open_laboratory(office.folder) as elsewhere:
            elsewhere.sign_in(role, PASSWORD)
            assert "sign" in elsewhere.issuing.actions(job_id)
            with raises("signing.wrong_password"):
                elsewhere.issuing.sign(job_id, "not the password")
            assert elsewhere.issuing.sign(job_id, PASSWORD).state == state
        found = verify(office.archive.pdf("T/001"), office)
        assert found.verdict == verdict
    assert [each.person for each in found.signatures] == ["Test technician", "Test signer"]
    assert found.job.thermometer.serial == "166"
    assert sql(office, "SELECT hash FROM log WHERE id = :id", id=found.issue.chain_sequence) == [
        (found.issue.chain_head,)
    ]
    assert [job.certificate for job in office.jobs.board().columns["issued"]] == ["T/001"]
    assert audit(office).findings == []


def test_an_abandoned_number_stays_on_record_as_void(office):
    job_id, signer = submitted(office), as_(office, "signer")
    signer.issuing.approve(job_id)
    with raises("reason_needed"):
        signer.issuing.void(job_id, " ")
    signer.issuing.void(job_id, "The technician is away")
    as_(office, "technician").issuing.submit(job_id)
    signer.issuing.approve(job_id)
    assert [(e.number, e.state, e.reason) for e in office.archive.search()] == [
        ("T/002", "signing", ""),
        ("T/001", "void", "The technician is away"),
    ]
    assert verify(office.archive.pdf("T/001"), office).verdict == "void"
    assert audit(office).findings == []


def test_nobody_approves_their_own_work_unless_the_laboratory_is_one_person(tmp_path):
    with empty_laboratory(tmp_path) as lab:
        lab.save_settings(lab.settings().changed(one_person=False))
        job_id = lab.issuing.submit(lab.jobs.intake(measured_job()).id)[0]
        assert lab.issuing.actions(job_id) == {"send-back"}
        with raises("own_work", Refusal):
            lab.issuing.approve(job_id)
        lab.save_settings(
            lab.settings().changed(one_person=True, number_pattern="{number}", first_number=412)
        )
        (entry,) = lab.issuing.issue(job_id, PASSWORD)
        assert (entry.number, entry.state) == ("412", "issued")
        assert [each.role for each in lab.archive.issue("412").signatories] == ["signer"]
        assert audit(lab).findings == []


def test_a_wrong_key_password_or_an_unwritable_folder_leaves_nothing(office, tmp_path):
    lines = "SELECT hash FROM log WHERE action != 'person.signed_in'"
    before = sql(office, lines)
    (tmp_path / "a file").touch()
    with raises("signing.wrong_password"):
        issue(office, key_password="not the password", out=tmp_path / "out")
    with raises("cannot_write"):
        issue(office, out=tmp_path / "a file" / "out")
    assert sql(office, lines) == before
    assert office.jobs.search() == office.archive.search() == []
    assert not (tmp_path / "out").exists()


def test_a_time_stamp_server_that_is_down_loses_nothing(local_office, tmp_path):
    from tests.reports.signing.stamp_server import stamp_server

    job_id, signer, settings = submitted(local_office), as_(local_office, "signer"), local_office.settings()
    with stamp_server(tmp_path) as server:
        stamping = server.stamping()
        local_office.save_settings(settings.changed(time_stamping=stamping, technician_signs=False))
        server.stop()
        signer.issuing.approve(job_id)
        with raises("signing.stamp_unreachable"):
            signer.issuing.sign(job_id, PASSWORD)
    local_office.save_settings(settings)
    entry = signer.issuing.sign(job_id, PASSWORD)
    assert (entry.number, entry.state) == ("T/001", "issued")


def test_no_number_is_spent_where_a_signatory_has_no_key(local_office):
    job_id = submitted(local_office)
    local_office.keys.retire(1, "Lost")
    with raises("no_key"):
        as_(local_office, "signer").issuing.approve(job_id)
    assert local_office.archive.search() == []


def test_export_never_overwrites_another_file(local_stocked, tmp_path):
    (tmp_path / "T-001.pdf").write_bytes(b"someone else's")
    for _ in range(2):
        paths = local_stocked.archive.export("T/001", tmp_path)
        assert [path.name for path in paths] == ["T-001_2.pdf", "T-001_2.xlsx", "T-001_2.xml"]
    assert (tmp_path / "T-001.pdf").read_bytes() == b"someone else's"


def test_a_standard_is_overdue_from_the_day_after_its_due_date(local_office):
    finished = measured_job().conditions.finished
    assert review(local_office, with_resistor(due=finished)).concerns == []
    overdue = with_resistor(due=finished - datetime.timedelta(days=1))
    assert codes(review(local_office, overdue).concerns) == ["overdue"]
    assert codes(review(local_office, with_resistor(calibrated=finished)).concerns) == ["calibrated_later"]
    local_office.equipment.add("resistor", overdue.resistor)
    assert codes(review(local_office, with_resistor(due=None)).concerns) == ["overdue"]


def test_a_failed_check_and_an_overdue_standard_block_issue_until_a_signer_gives_a_reason(local_office):
    job = with_resistor(due=datetime.date(2026, 2, 1))
    # 0.5 mΩ is 5 mK at the triple point.
    shifted = [each.changed(resistance_ohm=each.resistance_ohm + 0.0005) for each in job.readings[-2:]]
    job = job.changed(readings=[*job.readings[:-2], *shifted])
    job_id, signer = submitted(local_office, job), as_(local_office, "signer")
    concerns = signer.issuing.review(job_id).concerns
    assert {"check.tpw_stability_failed", "overdue"} <= set(codes(concerns))
    with pytest.raises(Refusal) as refused:
        signer.issuing.approve(job_id, " ")
    assert all(describe(concern) in describe(refused.value) for concern in concerns)
    entry = signer.issuing.approve(job_id, "Checked against another resistor")
    assert (entry.number, signer.archive.issue(entry.number).concession) == (
        "T/001",
        "Checked against another resistor",
    )
    (event,) = [event for event in signer.history.of_job(job_id) if event.action == "job.conceded"]
    assert [change.new for change in event.changes] == [describe(concern) for concern in concerns]


def test_limits_loosened_in_a_job_are_a_concern_but_the_laboratorys_earlier_ones_are_not(local_office):
    technician = as_(local_office, "technician")
    job_id = technician.jobs.intake(measured_job()).id
    local_office.save_settings(local_office.settings().changed(limits=Limits(tpw_change_mK=2.0)))
    assert technician.issuing.review(job_id).concerns == []
    editor = technician.jobs.edit(job_id)
    editor.save(editor.job.changed(limits=Limits(tpw_change_mK=50.0)))
    assert codes(technician.issuing.review(job_id).concerns) == ["own_rules"]
    editor.save(technician.jobs.refreshed(editor.job))
    assert technician.issuing.review(job_id).concerns == []


def test_a_real_laboratory_refuses_missing_details_and_a_job_with_no_budget(local_office):
    with raises("obstacles", Refusal):
        issue(local_office, example_job("inm-in-sn"), concession="no reason will do")
    assert "no_budget" in codes(review(local_office, complete(example_job("inm-least-squares"))).obstacles)
    with pytest.raises(Problem) as raised:
        issue(local_office, measured_job().changed(readings=()))
    assert not isinstance(raised.value, Refusal)


def test_a_replacement_supersedes_the_original_only_once_it_is_issued(stocked):
    signer, technician, original = (
        as_(stocked, "signer"),
        as_(stocked, "technician"),
        stocked.archive.pdf("T/001"),
    )
    job_id = signer.issuing.replace("T/001", "A slip in the address", "The customer's address").id
    with raises("being_replaced"):
        signer.issuing.replace("T/001", "again", "again")
    assert [stocked.archive.file(each.digest) for each in stocked.jobs.sources(job_id)] == [SOURCE.content]
    technician.issuing.submit(job_id)
    assert verify(original, stocked).verdict == "valid"
    stocked.save_settings(stocked.settings().changed(technician_signs=False))
    (entry,) = signer.issuing.issue(job_id, PASSWORD)
    stated = read_attachments(stocked.archive.pdf(entry.number)).issue
    assert (stated.number, stated.replaces, stated.replacement_reason) == (
        "T/003",
        "T/001",
        "A slip in the address",
    )
    found = verify(original, stocked)
    assert (found.verdict, found.passed, found.standing.replaced_by) == ("superseded", False, "T/003")
    assert stocked.archive.pdf("T/001") == original
    with raises("not_current"):
        signer.issuing.withdraw("T/001", "too late")
    assert audit(stocked).findings == []


def test_a_shared_run_gives_each_thermometer_its_own_certificate(local_office):
    job = measured_job()
    other = Thermometer.parse(job.thermometer.as_data() | {"serial": "SECOND"})
    readings = [each for reading in job.readings for each in (reading, reading.changed(thermometer="second"))]
    entries = issue(
        local_office, job.changed(companions=[Companion(id="second", thermometer=other)], readings=readings)
    )
    assert [(entry.number, entry.serial) for entry in entries] == [("T/001", "165"), ("T/002", "SECOND")]
    assert [job.certificate for job in local_office.jobs.of_run(1)] == ["T/001", "T/002"]
    assert local_office.jobs.entry(1).state == "split"
    received = local_office.history.of_job(entries[1].job_id)[-1]
    assert (received.action, received.changes[-1].new) == ("job.received", len(readings))
    assert list(local_office.jobs.load(1).readings) == readings  # which are compressed by now
    technician = as_(local_office, "technician").session
    with technician.reading() as connection:
        assert authors_of_readings(connection, entries[1].job_id) == {technician.me.id}
    assert audit(local_office).passed


def test_the_count_starts_again_when_the_rest_of_the_number_changes(stocked):
    def following(pattern, date=datetime.date(2031, 2, 3)):
        with stocked.session.store.transaction() as connection:
            return next_number(connection, pattern, 77, date).text

    assert following("T/{number:03}") == "T/003"
    assert following("T/{number:05}") == "T/00003"
    assert following("{year}.{yy}.{month}-{number}") == "2031.31.02-1"
    with raises("number_taken"):
        following("T/00{number}")


def test_the_certificate_is_dated_on_the_day_of_approval(local_office, monkeypatch):
    job_id = submitted(local_office)
    later = clock.now() + datetime.timedelta(days=400)
    monkeypatch.setattr(clock, "now", lambda: later)
    local_office.save_settings(local_office.settings().changed(number_pattern="{year}-{number}"))
    entry = as_(local_office, "signer").issuing.approve(job_id)
    assert (entry.date, entry.number) == (later.astimezone().date(), f"{later.astimezone().year}-1")


@pytest.mark.parametrize(
    "pattern", ["", "{year}", "{number}{number}", "{number.real}", "{day}-{number}", "a\n{number}"]
)
def test_a_pattern_must_hold_the_count_once_and_nothing_unknown(pattern):
    with raises("bad_pattern"):
        check_pattern(pattern)


def test_a_replacements_draft_prints_what_it_will_say(local_stocked):
    issuing = as_(local_stocked, "signer").issuing
    job_id = issuing.replace("T/001", "A slip of the pen", "The address").id
    with pypdfium2.PdfDocument(issuing.draft(job_id)) as document:
        text = document[0].get_textpage().get_text_range()
    assert "replaces certificate T/001" in text and "A slip of the pen" in text


def test_a_number_from_the_first_release_is_signed_as_it_was_and_replaced_under_the_current_edition(tmp_path):
    shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path, dirs_exist_ok=True)
    with open_laboratory(tmp_path) as lab:
        signer, technician = as_(lab, "signer"), as_(lab, "technician")
        job_id, approved = signer.archive.entry("T/007").job_id, signer.archive.pdf("T/007")
        assert signer.issuing.review(job_id).result.edition == FIRST
        assert signer.issuing.sign(job_id, PASSWORD).state == "issued"
        found = verify(signer.archive.pdf("T/007"), lab)
        assert (
            found.passed
            and found.result.edition == FIRST
            and signer.archive.pdf("T/007").startswith(approved)
        )
        job_id = technician.issuing.submit(signer.issuing.replace("T/007", "The methods", "The figures").id)[
            0
        ]
        number = signer.issuing.approve(job_id, "A made-up reason").number
        assert (number, read_attachments(signer.archive.pdf(number)).job.edition) == ("T/008", CURRENT)
