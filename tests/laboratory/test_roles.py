import pytest

from engine.equipment import Bridge
from engine.job import Customer, Job
from engine.problems import Refusal
from laboratory.access import session
from laboratory.audit.packs import certificate_pack
from laboratory.backup import backup
from laboratory.laboratory import open_laboratory
from laboratory.server import move
from tests.laboratories import PASSWORD, as_person
from tests.laboratory.offices import DAY, ROLES, SOURCE, as_, measured_job, raises, sql, submitted

DESK, TECHNICIAN, SIGNER, ADMINISTRATOR, AUDITOR = ROLES
KEEPERS = {TECHNICIAN, SIGNER, ADMINISTRATOR}


def edit(lab, **changes):
    editor = lab.jobs.edit(3)
    editor.save(editor.job.changed(**changes))


# Each deed, and the roles that may do it. Job 3 is being measured, and job 4 is in review.
DEEDS = {
    "intake": (lambda lab: lab.jobs.intake(Job(customer=Customer(name="Made-up"))), {DESK, TECHNICIAN}),
    "intake with readings": (lambda lab: lab.jobs.intake(measured_job()), {TECHNICIAN}),
    "edit the customer": (lambda lab: edit(lab, customer=Customer(name="Made-up")), {DESK, TECHNICIAN}),
    "edit readings": (lambda lab: edit(lab, readings=()), {TECHNICIAN}),
    "cancel a measured job": (lambda lab: lab.jobs.cancel(3, "why"), {TECHNICIAN, SIGNER}),
    "submit": (lambda lab: lab.issuing.submit(3), {TECHNICIAN}),
    "send back": (lambda lab: lab.issuing.send_back(4, "why"), {TECHNICIAN, SIGNER}),
    "approve": (lambda lab: lab.issuing.approve(4), {SIGNER}),
    "replace": (lambda lab: lab.issuing.replace("T/001", "why", "what"), {TECHNICIAN, SIGNER}),
    "withdraw": (lambda lab: lab.issuing.withdraw("T/001", "why"), {SIGNER}),
    "register": (lambda lab: lab.equipment.add("bridge", Bridge(id="B")), KEEPERS),
    "recalibrate": (lambda lab: lab.equipment.add_calibration(2, measured_job().resistor), KEEPERS),
    "correct": (lambda lab: lab.equipment.correct(2, measured_job().resistor, "why"), KEEPERS),
    "retire": (lambda lab: lab.equipment.retire(1, "why"), KEEPERS),
    "add a study": (lambda lab: lab.studies.add(1, "plateau", DAY, {}, [SOURCE]), KEEPERS),
    "change a study": (lambda lab: lab.studies.change(1, {}, "why"), KEEPERS),
    "store a mapping": (lambda lab: lab.stored("mappings").update(a={}), {TECHNICIAN, ADMINISTRATOR}),
    "settings": (lambda lab: lab.save_settings(lab.settings().changed(one_person=True)), {ADMINISTRATOR}),
    "add a person": (lambda lab: lab.people.add("new", "New", ["signer"], PASSWORD), {ADMINISTRATOR}),
    "give a role": (lambda lab: lab.people.change(2, roles=["signer"]), {ADMINISTRATOR}),
    "reset a password": (lambda lab: lab.people.set_password(1, PASSWORD, PASSWORD), {ADMINISTRATOR}),
    "retire the signer's key": (lambda lab: lab.keys.retire(2, "why"), {SIGNER, ADMINISTRATOR}),
    "read": (lambda lab: (lab.jobs.board(), lab.archive.pdf("T/001"), lab.history.recent()), set(ROLES)),
}
# These are done in full by other tests.
REFUSALS = {
    "issue": (lambda lab: lab.issuing.issue(4, PASSWORD), {SIGNER}),
    "issue a file": (lambda lab: lab.issuing.issue_job(measured_job(), (), PASSWORD), {SIGNER}),
    "sign": (lambda lab: lab.issuing.sign(4, PASSWORD), {TECHNICIAN, SIGNER}),
    "sign a report": (lambda lab: lab.keys.sign_document(b"", "signer", PASSWORD), {SIGNER}),
    "void": (lambda lab: lab.issuing.void(4, "why"), {SIGNER}),
    "make another's key": (lambda lab: lab.keys.make(PASSWORD, 1), {ADMINISTRATOR}),
    "back up": (lambda lab: backup(lab, lab.folder / "copy"), {ADMINISTRATOR}),
    "move": (lambda lab: move(lab, "postgresql:///never-reached"), {ADMINISTRATOR}),
}


class Undo(Exception):
    pass


@pytest.mark.parametrize("role", ROLES)
def test_each_role_does_what_it_may_and_is_refused_the_rest(stocked, role):
    assert submitted(stocked) == 4
    lab, head = as_(stocked, role), sql(stocked, "SELECT head FROM chain")
    for name, (deed, allowed) in (DEEDS | REFUSALS).items():
        if role not in allowed:
            with raises("not_allowed", Refusal):
                deed(lab)
        elif name in DEEDS:
            with pytest.raises(Undo), stocked.session.store.transaction(write=True):
                deed(lab)
                raise Undo
    assert sql(stocked, "SELECT head FROM chain") == head


def test_nobody_signed_in_may_read_or_change_anything(local_stocked):
    with open_laboratory(local_stocked.folder) as lab:
        pack = {"pack": (lambda lab: certificate_pack(lab, "T/001", lab.folder / "pack.zip"), set())}
        for deed, _allowed in (DEEDS | REFUSALS | pack).values():
            with raises("not_signed_in", Refusal):
                deed(lab)


def test_a_role_taken_away_stops_a_session_that_is_already_open(office):
    desk = as_(office, DESK)
    office.people.change(desk.person.id, roles=["auditor"])
    with raises("not_allowed"):
        desk.jobs.intake()
    office.people.change(desk.person.id, active=False)
    with raises("person_inactive"):
        desk.jobs.board()
    with raises("person_inactive"):
        as_(office, DESK)


def test_the_last_administrator_stays(office):
    with raises("last_administrator"):
        office.people.change(office.person.id, roles=["signer"])
    assert office.people.all()[0].roles == {"administrator"}


def test_passwords(office):
    for login, password in (("signer", "not the password"), ("nobody", PASSWORD), ("signer", "")):
        with raises("wrong_password"):
            as_person(office, login, password)
    signer = as_person(office, " Signer ", PASSWORD)
    with raises("wrong_password"):
        signer.people.set_password(signer.person.id, "a new password", old="not the password")
    with raises("password_too_short"):
        signer.people.set_password(signer.person.id, "short", old=PASSWORD)
    signer.people.set_password(signer.person.id, "contrase\u00f1a nueva", old=PASSWORD)
    assert as_person(office, "signer", "contrasen\u0303a nueva").person == signer.person
    with raises("login_taken"):
        office.people.add("SIGNER", "Another", ["signer"], PASSWORD)
    with raises("auditor_only_reads"):
        office.people.add("new", "Another", ["auditor", "signer"], PASSWORD)


def test_no_password_or_private_key_is_stored_in_the_clear_or_logged(local_stocked):
    from cryptography.hazmat.primitives.serialization import pkcs12

    lab = local_stocked
    signer = as_(lab, "signer")
    signer.keys.change_password(signer.keys.current().id, PASSWORD, "a new key password")
    ((stored_key,),) = sql(lab, "SELECT encrypted_key FROM signing_keys WHERE id = 2")
    prime = pkcs12.load_key_and_certificates(stored_key, b"a new key password")[0].private_numbers().p
    hashes = [stored for (stored,) in sql(lab, "SELECT password_hash FROM people")]
    assert len(set(hashes)) == len(ROLES)
    assert "scrypt" not in repr(sql(lab, "SELECT * FROM log"))
    lab.close()
    everything = b"".join(path.read_bytes() for path in lab.folder.rglob("*") if path.is_file())
    for secret in (
        PASSWORD.encode(),
        b"a new key password",
        prime.to_bytes(256, "big")[-64:],
        b"PRIVATE KEY",
    ):
        assert secret not in everything


@pytest.mark.parametrize("successor", [None, AUDITOR])
def test_a_read_that_outlasts_a_sign_out_signs_nobody_back_in(local_office, monkeypatch, successor):
    lab, fetch = as_(local_office, SIGNER), session.fetch
    following = successor and as_(local_office, successor).person

    def while_the_person_changes(*arguments):
        monkeypatch.setattr(session, "fetch", fetch)
        lab.session.become(following)
        return fetch(*arguments)

    monkeypatch.setattr(session, "fetch", while_the_person_changes)
    with raises("not_signed_in"):
        lab.jobs.board()
    assert (lab.person and lab.person.login) == successor
