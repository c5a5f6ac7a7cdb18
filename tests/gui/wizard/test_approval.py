import datetime

import pytest

from gui.audit.edition_changes import EditionChangesView
from gui.kit.forms import Form
from gui.wizard.steps import STEPS
from laboratory.audit.verification import verify
from reports.wording import describe
from tests.engine.made_up import case
from tests.gui.wizard.user import accept, answering, click, field
from tests.laboratories import as_person, complete
from tests.laboratory.test_impact import changes_of, old  # noqa: F401
from tests.support import example_job


def editable_fields(user):
    """By key, over every step."""
    found = set()
    for step in STEPS:
        for form in user.go(step).findChildren(Form):
            for key, each in form.fields.items():
                box = each.editor
                locked = (
                    box.isReadOnly()
                    if hasattr(box, "isReadOnly")
                    else not any(part.isEnabled() for part in getattr(each, "boxes", {"": box}).values())
                )
                found |= set() if locked else {key}
    return found


def test_a_job_is_submitted_sent_back_approved_with_a_concession_and_signed_by_two(demo, sit_down):
    job = example_job("inm-in-sn")
    overdue = job.bridge.changed(due=datetime.date(2026, 3, 5))
    technician = sit_down(as_person(demo, "technician"), job.changed(bridge=overdue))
    job_id = technician.wizard.draft.job_id
    assert "Overdue since 2026-03-05" in technician.go("equipment").rows["bridge"].status.text()
    assert "customer.name" in editable_fields(technician)
    technician.act("submit")
    assert editable_fields(technician) == set()
    assert not technician.go("readings", "table").add_button.isVisible()

    signer = sit_down(demo, job_id)
    assert signer.wizard.step == "certificate"
    signer.act("send-back", lambda dialog: accept(dialog, reason="Check the address"))
    technician.wizard.refresh()
    assert technician.wizard.banner.text() == "Sent back: Check the address"
    technician.act("submit")

    def concede(dialog):
        click(dialog.accept_button)
        assert field(dialog, "reason").problem_text
        accept(dialog, reason="Its next calibration showed no drift")

    signer.wizard.refresh()
    assert "waits for the signature" in signer.act("approve", concede).headline.text()
    assert "sign" not in signer.wizard.page.buttons
    for person in (technician, signer):
        person.wizard.refresh()
        certificate = person.act("sign")
    verified = verify(certificate.preview.pdf, demo)
    assert (verified.verdict, len(verified.signatures)) == ("valid", 2)
    assert verified.issue.concession == "Its next calibration showed no drift"
    assert editable_fields(signer) == set()


def test_a_voided_number_is_never_used_again(demo, sit_down):
    job_id = demo.jobs.intake(example_job("inm-in-sn")).id
    as_person(demo, "technician").issuing.submit(job_id)
    user = sit_down(demo, job_id)
    voided = user.act("approve").status.certificate.number
    user.act("void", lambda dialog: accept(dialog, reason="Wrong customer"))
    entry = demo.archive.entry(voided)
    assert (entry.state, entry.reason) == ("void", "Wrong customer")
    assert user.wizard.draft.editable and "Wrong customer" in user.wizard.banner.text()
    assert user.act("issue").status.certificate.number > voided


def test_a_replacement_shows_what_it_will_say_and_can_be_reworded(demo, sit_down):
    [original] = demo.issuing.issue_job(example_job("inm-in-sn"))
    user = sit_down(demo, demo.issuing.replace(original.number, "A slip", "The address").id)
    card = user.go("certificate").replacement
    assert card.words.text() == "What changes: The address\nWhy: A slip"
    with answering(lambda dialog: accept(dialog, changes="The name")):
        click(card.reword_button)
    assert card.words.text() == "What changes: The name\nWhy: A slip"
    number = user.act("issue").status.certificate.number
    assert "The name" in str(demo.archive.issue(number))


def test_nobody_signs_a_job_that_changed_after_they_saw_it(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    certificate = user.go("certificate")
    other = as_person(demo, "technician").jobs.edit(user.wizard.draft.job_id)
    other.save(other.job.changed(subranges=("tpw-in",)))
    click(certificate.buttons["issue"])
    user.wait(lambda: certificate.status)
    assert "changed" in certificate.banner.text() and user.wizard.draft.editable


@pytest.mark.parametrize("login", ["auditor", "desk"])
def test_a_role_is_offered_only_what_it_may_do(demo, sit_down, login):
    user = sit_down(as_person(demo, login), demo.jobs.intake(example_job("inm-in-sn")).id)
    assert ("customer.name" in editable_fields(user)) == (login == "desk")
    assert user.go("certificate").buttons.keys() == {"pdf"}
    assert not user.go("equipment").rows["bridge"].choice.editor.isEnabled()
    assert not user.go("readings", "table").import_button.isVisible()


def test_nobody_signs_a_replacement_that_was_reworded_after_they_saw_it(demo, sit_down):
    [original] = demo.issuing.issue_job(example_job("inm-in-sn"))
    job_id = demo.issuing.replace(original.number, "A slip", "The address").id
    user = sit_down(demo, job_id)
    certificate = user.go("certificate")
    as_person(demo, "technician").issuing.reword_replacement(job_id, "A slip", "The name")
    click(certificate.buttons["issue"])
    user.wait(lambda: certificate.status)
    assert "changed" in certificate.banner.text() and user.wizard.draft.editable

    later = user.act("issue").status.certificate.number
    headline = sit_down(demo, original.job_id).go("certificate").headline
    assert headline.text() == f"{original.number}: Replaced by {later}"


def test_whoever_submits_is_told_of_a_missing_key_and_of_the_need_for_another_signer(lab, sit_down):
    lab.save_settings(lab.settings().changed(one_person=False, technician_signs=True))
    lab.keys.retire(lab.keys.current().id, "Its password was forgotten")
    user = sit_down(lab, complete(example_job("inm-in-sn")))
    assert "no signing key" in user.go("certificate").banner.text()
    assert "another signer" in user.act("submit").headline.text()


def test_jobs_of_the_first_release_keep_their_edition_and_warn_their_signers(old, sit_down, monkeypatch):  # noqa: F811
    comparison = next(each for each in old.jobs.search() if each.serial == "TH-005")
    summary = sit_down(old, comparison.id).go("results", "summary")
    # Edition 2 would add the reading at the triple point of water to these five.
    assert "edition 1 " in summary.edition.text() and summary.points.rowCount() == 5

    changed = changes_of(case("one-tpw"))
    monkeypatch.setattr("laboratory.audit.impact.changes_in_pdf", lambda pdf: changed)
    page = sit_down(old, old.archive.entry("T/007").job_id).go("certificate")
    assert page.banner.text() == describe(changed.message)

    def read(dialog):
        assert dialog.findChild(EditionChangesView).findings
        click(dialog.cancel_button)

    with answering(read):
        click(page.buttons["sign"])
