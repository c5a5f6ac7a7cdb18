"""Nothing altered gets signed, two signatures mean two people, and a wrong clock is noticed."""

import datetime
import threading

import pytest

from benchmarks.waiting import run_of
from engine.job import BudgetAddition
from engine.problems import Problem, Refusal
from laboratory import clock, unsigned
from laboratory.access.timekeeping import clock_doubts, confirm_clock
from laboratory.laboratory import open_laboratory
from reports.documents import read_attachments
from tests.laboratories import PASSWORD, add_key, as_person
from tests.laboratory.offices import as_, issue, measured_job, raises, sql, submitted

SETTINGS = "UPDATE entries SET data = replace(data, '{}', '{}') WHERE name = 'settings'"
EDITS = [
    SETTINGS.format("Made-up Road", "Other Road"),
    "UPDATE job_contents SET data = replace(data, 'Isotech', 'Other') WHERE id = 4",
    "UPDATE job_contents SET data = 'no job' WHERE id = 4",
    "UPDATE jobs SET submitted_by = 'Somebody else' WHERE id = 4",
    "UPDATE people SET title = 'Professor' WHERE login = 'technician'",
    "UPDATE signing_keys SET token = '{}' WHERE id = 1",
    "UPDATE calibrations SET data = replace(data, '2099', '2098')",
    "UPDATE equipment SET code = 'hidden' WHERE kind = 'resistor'",
    "DELETE FROM calibrations WHERE id = 2",
    "DELETE FROM attachments WHERE owner = 'job:4'",
    "DELETE FROM log WHERE id = 2",
    "UPDATE log SET person = 'Somebody else' WHERE subject = 'job_contents' AND subject_id = 4",
]


class Undo(Exception):
    pass


def refused_after(lab, statement, action):
    """Tampers, tries the action and undoes both. Returns the refusal's code."""
    with pytest.raises(Undo), lab.session.store.transaction(write=True):
        assert sql(lab, statement)
        with pytest.raises(Refusal) as refused:
            action()
        raise Undo
    return refused.value.code.removeprefix("laboratory.")


def codes(messages):
    return [each.code.removeprefix("laboratory.") for each in messages]


@pytest.fixture
def shift_clock(monkeypatch):
    true_now = clock.now
    return lambda **by: monkeypatch.setattr(clock, "now", lambda: true_now() + datetime.timedelta(**by))


def test_no_edit_of_the_database_is_approved_or_signed(stocked):
    job_id, signer, technician = submitted(stocked), as_(stocked, "signer"), as_(stocked, "technician")
    tampered = {"record_tampered", "log_incomplete"}
    assert {
        refused_after(stocked, each, lambda: signer.issuing.approve(job_id)) for each in EDITS
    } == tampered
    signer.issuing.approve(job_id)
    later = [
        "UPDATE documents SET workbook = pdf WHERE id = 3",
        "UPDATE certificates SET serial = 'x' WHERE id = 3",
    ]
    sign = lambda: technician.issuing.sign(job_id, PASSWORD)  # noqa: E731
    assert {refused_after(stocked, each, sign) for each in EDITS + later} == tampered


def test_an_edit_is_not_made_good_by_saving_or_copying_the_record(local_stocked):
    lab, technician = local_stocked, as_(local_stocked, "technician")
    edit = "UPDATE job_contents SET data = replace(data, 'Isotech', 'Other') WHERE id = {}"

    def save_and_submit():
        editor = technician.jobs.edit(3)
        editor.save(editor.job.changed(weighted=True))
        technician.issuing.submit(3)

    def save_settings_and_issue():
        lab.save_settings(lab.settings().changed(due_warning_days=9))
        issue(lab)

    for statement, action in (
        (edit.format(3), save_and_submit),
        (edit.format(1), lambda: technician.issuing.replace("T/001", "why", "what")),
        (EDITS[0], save_settings_and_issue),
        (EDITS[0], technician.jobs.intake),
    ):
        assert refused_after(lab, statement, action) == "record_tampered"


def test_a_laboratory_cannot_be_edited_into_a_demonstration(local_office):
    sql(local_office, "UPDATE entries SET data = replace(data, 'false', 'true') WHERE name = 'identity'")
    with open_laboratory(local_office.folder) as lab, raises("wrong_password"):
        lab.sign_in("signer")
    assert lab.person is None


def test_whoever_touched_the_readings_cannot_approve(office):
    office.people.change(as_(office, "signer").person.id, roles=["signer", "technician"])
    signer, technician = as_(office, "signer"), as_(office, "technician")
    touched, untouched = (technician.jobs.intake(measured_job()).id for _ in range(2))
    editor = signer.jobs.edit(touched)
    first, *rest = editor.job.readings
    editor.save(
        editor.job.changed(readings=[first.changed(resistance_ohm=first.resistance_ohm + 1e-7), *rest])
    )
    editor = signer.jobs.edit(untouched)
    editor.save(editor.job.changed(customer=editor.job.customer.changed(name='["readings of Made-up Ltd')))
    for job_id in (touched, untouched):
        technician.issuing.submit(job_id)
    assert [signer.issuing.actions(each) for each in (touched, untouched)] == [
        {"send-back"},
        {"approve", "send-back"},
    ]
    with raises("own_readings", Refusal):
        signer.issuing.approve(touched)
    office.save_settings(office.settings().changed(one_person=True))
    assert "approve" in signer.issuing.actions(touched)


def test_the_author_of_a_certificates_readings_cannot_approve_its_replacement(local_stocked):
    lab = local_stocked
    for login, roles in (("technician", ["technician", "signer"]), ("signer", ["technician", "signer"])):
        lab.people.change(as_(lab, login).person.id, roles=roles)
    signer = as_(lab, "signer")
    job_id = signer.issuing.submit(signer.issuing.replace("T/001", "why", "what").id)[0]
    with raises("own_readings"):
        as_(lab, "technician").issuing.approve(job_id)


def take_over(lab, login, key):
    """What an administrator can do alone: reset a password, sign in with it, change it and add a key."""
    person = as_(lab, login).person
    lab.people.set_password(person.id, "known to both")
    account = as_person(lab, login, "known to both")
    account.people.set_password(person.id, PASSWORD, "known to both")
    return account, add_key(account, key)


def test_one_administrator_cannot_sign_as_two_colleagues(office, shift_clock):
    job_id = submitted(office)
    technician, first = take_over(office, "technician", "Demo technician")
    signer, second = take_over(office, "signer", "Demo signer")
    with raises("key_unconfirmed", Refusal):
        signer.issuing.approve(job_id)
    with raises("key_unconfirmed", Refusal):
        signer.keys.sign_document(b"", "signer", PASSWORD)
    for account in (office, technician):
        with raises("cannot_confirm"):
            account.keys.confirm(first.id, PASSWORD)
    with raises("key_unconfirmed"):
        signer.keys.confirm(first.id, PASSWORD)
    office.people.add("puppet", "Made for this", ["signer"], PASSWORD)
    with raises("account_too_new"):
        as_(office, "puppet").keys.confirm(first.id)
    assert codes(signer.notices())[:3] == ["password_was_reset", "key_was_added", "key_unconfirmed"]
    with raises("wrong_password_since_reset"):
        as_person(office, "signer", "what its owner remembers")

    desk = as_(office, "front-desk")
    assert codes(desk.notices()) == ["key_to_confirm"] * 2
    desk.keys.confirm(first.id)
    shift_clock(days=8)
    as_(office, "puppet").keys.confirm(second.id)
    assert signer.issuing.approve(job_id).number == "T/001"


def test_a_key_made_for_a_colleague_before_the_reset_needs_confirming_too(local_office):
    lab = local_office
    assert add_key(lab, "Demo signer", as_(lab, "signer").person.id).unconfirmed
    assert not add_key(as_(lab, "technician"), "Demo technician").unconfirmed


def test_a_reset_under_the_first_release_counts(local_office):
    with local_office.session.writing("administer", action="person.password") as ledger:
        from laboratory.storage.ledger import fetch
        from laboratory.storage.tables import people

        other = sql(local_office, "SELECT password_hash FROM people WHERE id = 1")[0][0]
        ledger.update(people, fetch(ledger.connection, people, 4), password_hash=other)
    assert add_key(as_(local_office, "signer"), "Demo signer").unconfirmed


def test_sign_ins_are_logged_and_repeated_failures_wait_longer_each_time(office, shift_clock):
    with open_laboratory(office.folder) as lab:
        for login in ("a password in the wrong field", *["signer"] * 5):
            with raises("wrong_password"):
                lab.sign_in(login, "not the password")
        with raises("too_many_attempts", Refusal):
            lab.sign_in("signer", PASSWORD)
        lab.sign_in("auditor", PASSWORD)
        shift_clock(seconds=16)
        with raises("wrong_password"):
            lab.sign_in("signer", "still not")
        shift_clock(seconds=32)
        with raises("too_many_attempts"):
            lab.sign_in("signer", PASSWORD)
        shift_clock(seconds=50)
        lab.sign_in("signer", PASSWORD)
    actions = [event.action.removeprefix("person.") for event in office.history.recent(9)][::-1]
    assert actions == ["sign_in_failed"] * 6 + ["signed_in", "sign_in_failed", "signed_in"]
    assert "wrong field" not in repr(sql(office, "SELECT * FROM log"))


def test_a_recovery_code_works_once(local_office):
    lab = local_office
    assert codes(lab.notices()) == ["no_recovery_code"]
    with raises("wrong_recovery_code"):
        lab.people.recover("administrator", "", "a new password")
    code = lab.people.make_recovery_code()
    assert lab.notices() == []
    with raises("wrong_recovery_code"):
        lab.people.recover("signer", code, "a new password")
    following = lab.people.recover("administrator", code.lower().replace("-", " "), "a new password")
    assert as_person(lab, "administrator", "a new password").may("administer")
    with raises("wrong_recovery_code"):
        lab.people.recover("administrator", code, "another password")
    lab.people.recover("administrator", following, "another password")
    assert "scrypt" not in repr(sql(lab, "SELECT * FROM log"))
    assert code[:5] not in repr(sql(lab, "SELECT * FROM entries"))


def test_a_key_that_is_about_to_expire_is_mentioned(local_office, monkeypatch):
    signer = as_(local_office, "signer")
    end = signer.keys.current().valid_to
    for days, expected in ((61, []), (59, ["key_expires"]), (-1, ["key_expired"])):
        monkeypatch.setattr(clock, "now", lambda days=days: end - datetime.timedelta(days=days))
        assert codes(signer.notices()) == expected


def doubts(lab):
    with lab.session.reading() as connection:
        return codes(clock_doubts(connection))


def test_a_clock_behind_the_log_stops_approval_even_after_it_has_written_lines(office, shift_clock):
    job_id = submitted(office)
    shift_clock(minutes=-4)
    assert doubts(office) == []
    shift_clock(minutes=-7)
    with open_laboratory(office.folder) as lab:
        lab.sign_in("signer", PASSWORD)
        with raises("clock_behind", Refusal):
            lab.issuing.approve(job_id)
        with raises("not_allowed"):
            confirm_clock(lab.session, "Not for a signer")
    confirm_clock(office.session, "The other computer was wrong")
    assert doubts(office) == []


def test_a_clock_far_ahead_is_questioned_up_to_the_approval(local_office, shift_clock):
    job_id = submitted(local_office)
    shift_clock(days=89)
    assert doubts(local_office) == []
    shift_clock(days=91)
    with open_laboratory(local_office.folder) as lab:
        lab.sign_in("signer", PASSWORD)
        assert codes(lab.warnings) == ["clock_ahead"]
        assert "clock_ahead" in codes(lab.issuing.review(job_id).cautions)


def test_the_same_job_again_is_a_caution_and_its_replacement_is_not(local_stocked):
    technician = as_(local_stocked, "technician")
    review = technician.issuing.review(3)
    assert [each.values["number"] for each in review.cautions if each.code == "laboratory.issued_before"] == [
        "T/001"
    ]
    assert review.concerns == review.obstacles == []
    for job_id in (1, technician.issuing.replace("T/001", "why", "what").id):
        assert "issued_before" not in codes(technician.issuing.review(job_id).cautions)


def test_a_job_may_add_budget_rows_but_not_drop_the_laboratorys(local_office):
    ours, extra = (BudgetAddition(name=name, uncertainty_mK={"u": 0.1}) for name in ("Scanner", "Leads"))
    local_office.save_settings(local_office.settings().changed(budget_rows=[ours]))
    technician = as_(local_office, "technician")
    editor = technician.jobs.edit(job_id := technician.jobs.intake(measured_job()).id)
    for rows, expected in (([ours], []), ([extra, ours], []), ([extra], ["own_rules"]), ([], ["own_rules"])):
        editor.save(editor.job.changed(budget_rows=rows))
        assert codes(technician.issuing.review(job_id).concerns) == expected


def test_others_work_while_a_run_is_issued_and_a_failure_keeps_what_was_issued(office, monkeypatch, tmp_path):
    make, desk, taken_in = unsigned.make, as_(office, "front-desk"), []

    def while_others_work(job, facts, *rest):
        other = threading.Thread(target=lambda: taken_in.append(desk.jobs.intake().id))
        other.start()
        other.join(30)
        assert not other.is_alive(), "the write lock is held while documents are made"
        if facts.number == "T/002":
            raise Problem("laboratory.no_room", path="anywhere")
        return make(job, facts, *rest)

    monkeypatch.setattr(unsigned, "make", while_others_work)
    with raises("run_interrupted"):
        issue(office, run_of(measured_job(), 3), out=tmp_path)
    assert len(taken_in) == 2
    assert [job.state for job in office.jobs.of_run(1)] == ["issued", "review", "review"]
    assert [path.name for path in tmp_path.glob("*.pdf")] == ["T-001.pdf"]


def test_documents_are_made_again_under_the_current_edition_if_the_settings_change_meanwhile(
    local_office, monkeypatch
):
    lab, make = local_office, unsigned.make
    job_id = submitted(lab, measured_job().under_edition(1))

    def while_the_pattern_changes(*arguments):
        lab.save_settings(lab.settings().changed(number_pattern="U/{number}"))
        return make(*arguments)

    monkeypatch.setattr(unsigned, "make", while_the_pattern_changes)
    signer = as_(lab, "signer")
    assert "edition_ignored" in codes(signer.issuing.review(job_id).cautions)
    attached = read_attachments(lab.archive.pdf(signer.issuing.approve(job_id).number))
    assert (attached.issue.number, attached.job.edition, lab.archive.job("U/1").edition) == ("U/1", 2, 2)


def test_a_long_run_is_made_by_workers_and_gives_way_to_another_certificate(local_office, monkeypatch):
    monkeypatch.setattr("laboratory.certificates.making._WORTH_WORKERS", 3)
    lab = local_office
    lab.save_settings(lab.settings().changed(technician_signs=False))
    other = submitted(lab)
    entries = issue(
        lab,
        run_of(measured_job(), 3),
        progress=lambda done, _all: done == 1 and as_(lab, "signer").issuing.approve(other),
    )
    printed = [read_attachments(lab.archive.pdf(entry.number)) for entry in entries]
    assert [(each.issue.number, each.job.thermometer.serial) for each in printed] == [
        ("T/001", "165"),
        ("T/003", "t1"),
        ("T/004", "t2"),
    ]
    assert [entry.number for entry in entries] == ["T/001", "T/003", "T/004"]
