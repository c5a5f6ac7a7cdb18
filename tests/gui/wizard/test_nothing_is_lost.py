import subprocess
import sys
import threading
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLineEdit

from engine.problems import Problem
from gui.kit.tables import TextTable
from gui.kit.tasks import Task, finish_work
from gui.wizard.sending import Sender
from gui.wizard.steps import STEPS
from laboratory.register.equipment import Register
from laboratory.storage.store import Store
from tests.gui.wizard.user import accept, answering, click, field, fill, paste_into, pick, type_into
from tests.laboratories import as_person
from tests.support import ROOT, example_job

KEPT = {
    "customer": lambda job: job.customer.name == "Made-up Ltd",
    "thermometer": lambda job: job.thermometer.serial == "165",
    "service": lambda job: job.subranges == ("tpw-in",),
    "equipment": lambda job: job.resistor is not None,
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
        assert said == "All changes are saved"
        user = sit_down(demo, job_id)
        assert user.wizard.step == step
        assert [kept(user.wizard.draft.job) for kept in KEPT.values()][:count] == [True] * count
        user.go(step)


def test_a_reading_that_was_typed_but_not_added_comes_back_unadded(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    job_id, editor = user.wizard.draft.job_id, user.go("readings", "table").editor
    pick(editor.point, "Sn")
    type_into(editor.current, "1,414", finish=None)
    type_into(editor.value, "47,24444", finish=None)
    user.go("customer")

    # The first window is never told to leave, as if it had been killed.
    user = sit_down(demo, job_id)
    assert "not added" in user.wizard.page.tabs.pages["table"].editor.approximation.text()
    click(user.go("certificate").buttons["issue"])
    assert "not added" in user.wizard.page.banner.text() and len(user.job.readings) == 10
    click(user.go("readings", "table").add_button)
    added = user.job.readings[-1]
    assert (added.point, added.current_mA, added.resistance_ohm) == ("Sn", 1.414, 47.24444)
    assert sit_down(demo, job_id).go("readings", "table").editor.value.text() == ""


@pytest.mark.parametrize("added_meanwhile", [(), ((3.0, 101.2),)])
def test_half_a_row_of_a_table_comes_back_with_its_open_cell(demo, sit_down, added_meanwhile):
    user = sit_down(demo, example_job("th005-comparison"))
    job_id, grid = (
        user.wizard.draft.job_id,
        field(user.go("readings", "hysteresis"), "hysteresis_cycles").editor,
    )
    paste_into(grid, "1,50\t100,6")
    grid.setCurrentCell(1, 0)
    QTest.keyClick(grid, Qt.Key.Key_F2)
    QTest.keyClicks(grid.findChild(QLineEdit), "2,25")
    other = as_person(demo, "technician").jobs.edit(job_id)
    more = [{"t90_C": t_C, "resistance_ohm": ohm} for t_C, ohm in added_meanwhile]
    other.save(other.job.changed(hysteresis_cycles=(*other.job.hysteresis_cycles, *more)))
    # A killed window does not finish its edits when it loses the focus.
    user.wizard.draft.unfinished_input.keep = lambda *_input: None

    user = sit_down(demo, job_id)
    table = field(user.wizard, "hysteresis_cycles")
    assert "still being typed" in table.problem_text
    table.editor.setCurrentCell(1 + len(more), 1)
    paste_into(table.editor, "100.9")
    cycles = [(each.t90_C, each.resistance_ohm) for each in user.job.hysteresis_cycles]
    assert cycles == [(1.5, 100.6), *added_meanwhile, (2.25, 100.9)]
    assert not sit_down(demo, job_id).wizard.draft.unfinished_input.kept


@pytest.fixture
def silence(demo, monkeypatch):
    """Has the laboratory pass for one on a server. While the event is clear, no call to it returns."""
    answering, transaction, window = threading.Event(), Store.transaction, threading.current_thread()

    def held(*arguments, **options):
        assert answering.is_set() or threading.current_thread() is not window, "the window would stall"
        answering.wait()
        return transaction(*arguments, **options)

    as_server = SimpleNamespace(on_server=True)
    made = Sender.__init__

    def on_a_server(sender, lab, job_id, parent):
        session = SimpleNamespace(store=as_server, identity=lab.session.identity, me=lab.session.me)
        made(sender, SimpleNamespace(jobs=lab.jobs, folder=lab.folder, session=session), job_id, parent)

    monkeypatch.setattr(Sender, "__init__", on_a_server)
    monkeypatch.setattr(Store, "transaction", held)
    monkeypatch.setattr("gui.wizard.suggestions.PROMPT_S", 0)
    answering.set()
    yield answering
    answering.set()
    finish_work()


@pytest.mark.parametrize("killed", [False, True])
def test_work_goes_on_while_a_server_is_silent(demo, sit_down, silence, killed):
    user = sit_down(demo, example_job("inm-in-sn"))
    records = user.wizard.draft.records
    silence.clear()
    fill(user.wizard, {"customer.order": "PO-1", "customer.name": "Typed in silence"})
    for step in list(STEPS)[1:-1]:
        user.go(step)
    user.go("readings")
    user.add_reading("24.96528383")
    assert records.busy and user.wizard.stored.state == "caution"

    if killed:
        for task in records.findChildren(Task):
            task.cancel()
        # The call that is on its way dies with the window.
        records.editor._store = Mock(side_effect=Problem("laboratory.offline", database="", detail=""))
    silence.set()
    finish_work()
    if killed:
        assert len(user.job.readings) == 10
        user = sit_down(demo, user.wizard.draft.job_id)
    user.wait(lambda: user.wizard.stored.state == "good")
    job = user.job
    assert (job.customer.order, job.customer.name, len(job.readings)) == ("PO-1", "Typed in silence", 11)
    assert not list((demo.folder / "outbox").iterdir())


@pytest.mark.parametrize(("stored", "offered"), [(True, ""), (False, "24.96528383")])
def test_a_crash_while_a_reading_is_added_neither_loses_nor_doubles_it(demo, sit_down, stored, offered):
    user = sit_down(demo, example_job("inm-in-sn"))
    table, draft = user.go("readings", "table"), user.wizard.draft
    table.editor.advance = lambda: None
    if not stored:
        draft.add_readings = lambda _readings: None
    user.add_reading("24.96528383")
    again = sit_down(demo, draft.job_id)
    assert again.go("readings", "table").editor.value.text() == offered
    assert len(again.job.readings) == 10 + stored


def test_a_silent_server_is_not_taken_for_an_empty_register(demo, sit_down, silence):
    user = sit_down(demo)
    silence.clear()
    fill(user.go("customer"), {"customer.order": "PO-1"})
    page = user.go("equipment")
    assert "not answered" in page.banner.text()
    assert page.rows["bridge"].status.text() == "Still to be chosen"
    click(page.fill_button)
    silence.set()
    user.wait(lambda: not page.banner.text())
    assert page.rows["bridge"].choice.editor.count() > 2


def test_the_register_is_not_read_on_the_windows_thread(demo, sit_down, monkeypatch):
    user, answering, every = sit_down(demo), threading.Event(), Register.all

    def slowly(*arguments):
        assert threading.current_thread() is not threading.main_thread()
        answering.wait(60)
        return every(*arguments)

    monkeypatch.setattr(Register, "all", slowly)
    monkeypatch.setattr("gui.kit.tasks.PROMPT_S", 0)
    page = user.go("equipment")
    assert page.banner.text() == "Reading the records…"
    answering.set()
    user.wait(lambda: page.rows["bridge"].choice.editor.count() > 2)
    assert not page.banner.text()
    click(page.fill_button)
    assert user.job.other_standards


@pytest.mark.parametrize("question", ["as last time", "another reference"])
def test_a_reading_that_an_instrument_adds_during_a_question_is_kept(demo, sit_down, question):
    job = example_job("th005-comparison")
    demo.jobs.intake(job)
    demo.equipment.add("reference", job.references[0].changed(id="P9"))
    user, late = sit_down(demo, job), job.readings[-2].changed(ratio=1.0001)

    def answer(dialog):
        user.wizard.draft.add_readings([late])
        accept(dialog)

    with answering(answer):
        if question == "as last time":
            click(user.go("service").use_button)
        else:
            pick(user.go("equipment").rows["references.0"].choice.editor, "P9")
    assert user.job.readings[len(job.readings) :] == (late,)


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
    assert user.status("thermometer") == ("bad", "A field is wrong")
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
    other = as_person(demo, "desk").jobs.edit(user.wizard.draft.job_id)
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
    as_person(demo, "technician").issuing.submit(job_id)
    fill(user.wizard, {"customer.order": "Too late"})
    with answering():
        click(user.wizard.banner.action_button)
    order = field(user.wizard, "customer.order")
    assert (user.job.customer.order, order.value(), order.editor.isReadOnly()) == ("", "", True)
    assert "Too late" in str(demo.history.of_job(job_id)[0].changes)
