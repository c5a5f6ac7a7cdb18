import subprocess
import sys

import pytest
from PySide6.QtWidgets import QComboBox

from engine.problems import Problem
from gui.kit.tables import TextTable
from gui.wizard.steps import STEPS
from laboratory.storage.store import Store
from tests.gui.wizard.user import accept, answering, click, field, fill, pick, type_into
from tests.support import ROOT, example_job

KEPT = {
    "customer": lambda job: job.customer.name == "Made-up Ltd",
    "thermometer": lambda job: job.thermometer.serial == "165",
    "service": lambda job: job.subranges == ("tpw-in",),
    "equipment": lambda job: set(job.cells) == {"TPW", "In"},
    "readings": lambda job: [each.ratio for each in job.readings] == [0.998607123],
    "results": lambda job: len(job.readings) == 1,
    "certificate": lambda job: not job.presentation.annex_table,
}


def test_a_process_killed_at_any_step_reopens_there_with_every_edit(demo, sit_down):
    job_id = demo.jobs.intake().id
    for count, step in enumerate(STEPS, 1):
        command = [sys.executable, "-m", "tests.gui.wizard.doomed", str(demo.folder), str(job_id), step]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8") as process:
            said = process.stdout.readline().strip()
            process.kill()
        assert said == "Every change is saved"
        user = sit_down(demo, job_id)
        assert user.wizard.step == step
        assert [kept(user.wizard.draft.job) for kept in KEPT.values()][:count] == [True] * count
        user.go(step)


def test_going_back_and_changing_the_subrange_or_the_method_loses_nothing(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    before = user.job
    points = user.go("results", "summary").points.texts()
    for _step in range(3):
        click(user.wizard.back_button)
    boxes = field(user.wizard, "subranges").boxes
    for name in ("tpw-in", "tpw-sn", "tpw-zn"):
        click(boxes[name])
    assert "Zn" in user.go("results").empty.text.text()
    assert {"cells.In", "cells.Zn"} <= user.go("equipment").rows.keys()

    method = field(user.go("service"), "method").editor
    pick(method, "Comparison")
    assert user.go("readings", "table").view.model().rowCount() == len(before.readings)
    user.go("service")
    pick(method, "Fixed points")
    for name in ("tpw-zn", "tpw-sn", "tpw-in"):
        click(boxes[name])
    assert user.job == before
    assert user.go("results", "summary").points.texts() == points


@pytest.mark.parametrize(
    ("key", "text"), [("thermometer.nominal_ohm", "NaN"), ("thermometer.immersion_mm", "-5")]
)
def test_bad_input_stays_beside_its_field_and_stops_the_issue(demo, sit_down, key, text):
    user = sit_down(demo, example_job("inm-in-sn"))
    before = user.job
    wrong = field(user.go("thermometer"), key)
    type_into(wrong.editor, text)
    assert text.strip("-") in wrong.problem_text and user.job == before

    certificate = user.go("certificate")
    assert user.wizard.side_bar.standing("thermometer") == ("bad", "A field is wrong")
    click(certificate.buttons["issue"])
    assert "Thermometer" in certificate.banner.text() and user.wizard.draft.editable
    with answering(lambda dialog: click(dialog.cancel_button)):
        assert not user.wizard.leave()
    assert wrong.isVisible() and wrong.editor.text() == text


def test_leaving_saves_what_is_still_being_typed(demo, sit_down):
    user = sit_down(demo)
    type_into(field(user.wizard, "customer.address").editor, "1 Example Street", finish=None)
    assert user.job.customer.address == ""
    assert user.wizard.leave()
    assert user.job.customer.address == "1 Example Street"


@pytest.mark.parametrize(("keep", "name"), [("Keep my", "Mine"), ("Keep their", "Theirs")])
def test_two_people_editing_one_job_get_a_conflict_and_a_merge(demo, sit_down, keep, name):
    user = sit_down(demo)
    other = demo.as_person("desk").jobs.edit(user.wizard.draft.job_id)
    other.save(other.job.changed(customer={"name": "Theirs", "order": "PO-1"}))
    fill(user.wizard, {"customer.name": "Mine", "customer.contact": "Front office"})
    assert user.wizard.stored.state == "caution" and user.job.customer.name == "Theirs"

    def merge(dialog):
        rows = [texts[1:] for table in dialog.findChildren(TextTable) for texts in table.texts()]
        assert ["Mine", "Theirs"] in rows
        pick(dialog.findChild(QComboBox), keep)
        accept(dialog)

    with answering(merge):
        click(user.wizard.banner.action_button)
    customer = user.job.customer
    assert (customer.name, customer.order, customer.contact) == (name, "PO-1", "Front office")
    assert [field(user.wizard, f"customer.{key}").value() for key in ("name", "order")] == [name, "PO-1"]
    assert not user.wizard.banner.isVisible()


@pytest.mark.parametrize("reopened", [False, True])
def test_a_dropped_connection_is_told_and_loses_nothing(demo, sit_down, monkeypatch, reopened):
    def unreachable(*_arguments, **_options):
        raise Problem("laboratory.offline", database="the test's", detail="cable pulled")

    user = sit_down(demo, example_job("inm-in-sn"))
    with monkeypatch.context() as dropped:
        dropped.setattr(Store, "transaction", unreachable)
        fill(user.wizard, {"customer.name": "Typed while offline"})
        for step in list(STEPS)[1:-1]:
            user.go(step)
        user.go("readings")
        user.add_reading("24.96528383")
        assert user.wizard.banner.state == "bad" and user.wizard.stored.state == "caution"
        if reopened:
            with answering():
                assert user.wizard.leave()
    assert len(user.job.readings) == 10
    if reopened:
        user = sit_down(demo, user.wizard.draft.job_id)
    else:
        click(user.wizard.banner.action_button)
    assert (user.job.customer.name, len(user.job.readings)) == ("Typed while offline", 11)
    assert user.wizard.stored.state == "good"


def test_an_edit_to_a_job_that_was_submitted_meanwhile_goes_to_its_history(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    job_id = user.wizard.draft.job_id
    demo.as_person("technician").issuing.submit(job_id)
    fill(user.wizard, {"customer.order": "Too late"})
    with answering():
        click(user.wizard.banner.action_button)
    order = field(user.wizard, "customer.order")
    assert (user.job.customer.order, order.value(), order.editor.isReadOnly()) == ("", "", True)
    assert "Too late" in str(demo.history.of_job(job_id)[0].changes)
