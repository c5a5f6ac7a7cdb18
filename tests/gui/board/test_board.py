import datetime
import threading

import pypdfium2
import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.equipment import Bridge
from engine.job import Conditions, Customer, Job, Thermometer
from engine.problems import Problem
from gui.board.page import BoardPage
from gui.board.reminders import gather
from gui.kit.pdf_view import PdfView
from gui.shell.pages import SECTIONS
from gui.wizard.wizard import Wizard
from laboratory import clock
from laboratory.backup import backup
from tests.gui.desk import become, cells, dismiss, press, wait
from tests.gui.wizard.user import PATIENCE_MS, accept, answering, click, give_reason, type_into
from tests.laboratories import PASSWORD
from tests.support import example_job


def received(lab, customer, serial, day=datetime.date(2026, 5, 4)):
    job = Job(
        customer=Customer(name=customer),
        thermometer=Thermometer(serial=serial),
        conditions=Conditions(received=day),
    )
    return lab.jobs.intake(job)


def type_on(text):
    """Into whatever has the focus."""
    for character in text:
        widget = QApplication.activePopupWidget() or QApplication.focusWidget()
        QTest.keyClick(widget, Qt.Key.Key_Tab if character == "\t" else character)


def test_each_job_stands_in_its_column_and_opens_by_keyboard(issued_window):
    lab, workspace = issued_window.lab, issued_window.workspace
    new = received(lab, "Made-up Foods", "A-1")
    measured = lab.jobs.intake(example_job("inm-in-sn"))
    press(issued_window, "F5")
    board = workspace.page
    assert {name: [job.id for job in column.jobs] for name, column in board.columns.items()} == {
        "received": [new.id],
        "measuring": [measured.id],
        "review": [],
        "issued": [3, 2, 1],
    }
    board.columns["received"].setFocus()
    for keys in ("Right", "Right", "Left", "Return"):
        press(issued_window, keys)
    assert isinstance(workspace.page, Wizard) and workspace.page.draft.job_id == measured.id
    press(issued_window, "Ctrl+W")
    assert workspace.page is board


def test_search_by_words_and_dates(own_window):
    first = received(own_window.lab, "Cerámica Ficticia", "77-A")
    second = received(own_window.lab, "Made-up Foods", "77-B", datetime.date(2026, 6, 1))
    board = own_window.workspace.page
    type_into(board.search.box, "ceramica")
    assert cells(board.found, 0) == [first.number]
    type_into(board.search.box, f"Job={second.number} Serial=77-B")
    assert cells(board.found, 0) == [second.number]
    type_into(board.search.box, "77-")
    assert cells(board.found, 0) == [second.number, first.number]
    type_into(board.period.since.editor, "2026-05-20")
    assert cells(board.found, 0) == [second.number]
    type_into(board.period.until.editor, "2026-01-01")
    assert "ends before it starts" in board.banner.text()


def test_a_cancelled_job_leaves_the_board_with_its_reason(own_window):
    job = received(own_window.lab, "Made-up Foods", "A-1")
    press(own_window, "F5")
    board = own_window.workspace.page
    board.columns["received"].setFocus()
    with answering(give_reason("Arrived broken")):
        click(board.cancel_button)
    assert (board.columns["received"].jobs, own_window.lab.jobs.entry(job.id).note) == ([], "Arrived broken")


def test_reminders_name_what_is_due_and_lead_to_the_cure(qtbot, own_window):
    lab, board = own_window.lab, own_window.workspace.page
    lab.equipment.add("bridge", Bridge(id="B-1", due=datetime.date(2020, 1, 1)))
    lab.keys.retire(lab.keys.current().id, "Test")
    press(own_window, "F5")
    wait(qtbot, lambda: "key" in board.checklist.links)
    assert "Overdue for calibration: B-1 (2020-01-01)" in [each.text() for each in board.reminders.banners]
    assert "no signing key" in reminded(own_window.workspace.context)
    board.checklist.links["key"].click()
    assert own_window.workspace.page.panels["account"].isVisible()


def test_the_front_desk_takes_a_job_in_by_keyboard_and_prints_its_receipt(demo_window, monkeypatch, tmp_path):
    def to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return 1

    def check_and_print(dialog):
        text = pypdfium2.PdfDocument(dialog.findChild(PdfView).pdf)[0].get_textpage().get_text_range()
        assert "J-00001" in text and "Bent sheath" in text
        accept(dialog)

    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    become(demo_window, "desk")
    press(demo_window, "Ctrl+N")
    type_on("S-9\tExample\tPt100\t\t100\tBent sheath\t<b>Made-up</b> Foods\t3 Made-up Lane")
    page = demo_window.workspace.page
    with answering(check_and_print):
        click(page.receipt_button)
    job = demo_window.lab.jobs.load(1)
    assert job.thermometer == Thermometer(
        serial="S-9", maker="Example", model="Pt100", nominal_ohm=100, condition="Bent sheath"
    )
    assert (
        job.customer
        == page.customer.record
        == Customer(name="<b>Made-up</b> Foods", address="3 Made-up Lane")
    )
    printed = pypdfium2.PdfDocument(tmp_path / "printed.pdf")
    assert len(printed) == 1 and printed[0].render().to_pil().convert("L").getextrema()[0] < 100


def test_a_returning_thermometer_fills_in_its_customer_and_service(own_window):
    earlier = example_job("th005-comparison")
    own_window.lab.jobs.intake(earlier.changed(thermometer=earlier.thermometer.changed(condition="Dented")))
    press(own_window, "Ctrl+N")
    page = own_window.workspace.page
    type_on("th-0")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(page.known_thermometers.popup(), key)
    click(page.open_button)
    job = own_window.lab.jobs.load(2)
    assert (job.thermometer.serial, job.thermometer.condition, job.readings) == ("TH-005", "", ())
    assert (job.customer, job.method, job.subranges) == (earlier.customer, "comparison", ("tpw-zn",))
    assert [address.kind for address in own_window.workspace.addresses if address.kind not in SECTIONS] == [
        "job"
    ]


def test_an_unfinished_intake_is_neither_registered_nor_lost(own_window):
    page = own_window.workspace.open_intake()
    type_on("S-9")
    click(page.open_button)
    assert page.customer.fields["name"].problem_text and own_window.lab.jobs.search() == []
    with answering(dismiss):
        own_window.close()
    assert own_window.isVisible() and page.thermometer.record.serial == "S-9"


def test_a_customers_whole_name_fills_in_the_address_without_the_list(own_window):
    known = Customer(name="Cerámica Ficticia", address="3 Made-up Lane")
    own_window.lab.jobs.intake(Job(customer=known))
    page = own_window.workspace.open_intake()
    page.customer.fields["name"].setFocus()
    type_on("ceramica ficticia\t")
    assert page.customer.record == known


@pytest.mark.parametrize(("customer", "model"), [("", "Pt100"), ("Another Made-up Firm", "")])
def test_a_whole_serial_number_fills_in_the_rest_unless_the_customer_is_another(own_window, customer, model):
    own_window.lab.jobs.intake(example_job("th005-comparison"))
    page = own_window.workspace.open_intake()
    type_into(page.customer.fields["name"].editor, customer)
    page.setFocus()
    type_on("th-005\t")
    assert page.thermometer.record.model == model


def test_a_whole_serial_number_is_recognised_even_if_the_answer_comes_late(qtbot, own_window, monkeypatch):
    jobs, answers = own_window.lab.jobs, threading.Event()
    jobs.intake(example_job("th005-comparison"))
    search = jobs.thermometers
    monkeypatch.setattr(jobs, "thermometers", lambda text: answers.wait(PATIENCE_MS / 1000) and search(text))
    monkeypatch.setattr("gui.wizard.suggestions.PROMPT_S", 0)
    page = own_window.workspace.open_intake()
    assert page.procedure.value() == ("method", "comparison")
    type_on("th-005\t")
    answers.set()
    wait(qtbot, lambda: page.thermometer.record.model == "Pt100")
    assert page.procedure.editor.currentText() == "Same as last time"


def test_a_board_that_could_not_be_read_offers_nothing_to_do_to_a_job(own_window, qtbot, monkeypatch):
    def unreachable(_jobs):
        raise Problem("window.mend_field")

    monkeypatch.setattr(type(own_window.lab.jobs), "board", unreachable)
    page = BoardPage(own_window.workspace.context)
    qtbot.addWidget(page)
    assert page.banner.text() and not (page.open_button.isEnabled() or page.cancel_button.isEnabled())


@pytest.mark.parametrize(("asked", "words"), [("board", ""), ("search", "A-1")])
def test_a_silent_database_does_not_hold_the_window(own_window, qtbot, monkeypatch, asked, words):
    board, jobs, answers = own_window.workspace.page, own_window.lab.jobs, threading.Event()
    type_into(board.search.box, words)
    job, ask = received(own_window.lab, "Made-up Foods", "A-1"), getattr(jobs, asked)

    def silent(*given, **named):
        assert threading.current_thread() is not threading.main_thread()
        answers.wait(PATIENCE_MS / 1000)
        return ask(*given, **named)

    monkeypatch.setattr(jobs, asked, silent)
    monkeypatch.setattr("gui.kit.tasks.PROMPT_S", 0)
    press(own_window, "F5")
    waiting = board.waiting.isVisible()
    answers.set()
    wait(qtbot, board.waiting.isHidden)
    shown = [row.thing for row in board.found.rows] if words else board.columns["received"].jobs
    assert waiting and [each.id for each in shown] == [job.id]


def reminded(context):
    return " ".join(each.text for each in gather(context, context.lab.jobs.board().columns["review"]))


def test_the_head_is_told_when_nobody_could_approve(own_window):
    lab, context = own_window.lab, own_window.workspace.context
    lab.save_settings(lab.settings().changed(one_person=False))
    assert "nothing can be issued yet" in reminded(context)
    lab.people.add("desk", "Test desk", ["front-desk"], PASSWORD)
    assert "nothing can be issued yet" in reminded(context)
    lab.people.add("bench", "Test technician", ["technician"], PASSWORD)
    assert "nothing can be issued yet" not in reminded(context)


def test_only_a_signer_is_told_of_a_job_to_approve(demo_window):
    become(demo_window, "technician")
    job = demo_window.lab.jobs.intake(example_job("inm-in-sn"))
    demo_window.lab.issuing.submit(job.id)
    assert "approval" not in reminded(demo_window.workspace.context)
    become(demo_window, "signer")
    assert f"Waiting for your approval: {job.number}" in reminded(demo_window.workspace.context)


def test_a_card_shows_that_its_certificate_was_withdrawn(issued_window):
    board = issued_window.workspace.page
    column = board.columns["issued"]
    number = column.jobs[0].certificate
    issued_window.lab.issuing.withdraw(number, "A wrong standard")
    press(issued_window, "F5")
    assert [column.item(row).text().endswith("Withdrawn") for row in range(3)] == [True, False, False]
    type_into(board.search.box, number)
    assert cells(board.found, 1) == ["Withdrawn"]


def test_the_head_is_reminded_of_a_backup_once_there_is_work_to_lose(own_window, tmp_path, monkeypatch):
    lab, context = own_window.lab, own_window.workspace.context
    assert "backup" not in reminded(context)
    received(lab, "Made-up Foods", "A-1")
    assert "No good backup" in reminded(context)
    backup(lab, tmp_path)
    assert "backup" not in reminded(context)
    later = clock.now() + datetime.timedelta(days=31)
    monkeypatch.setattr(clock, "now", lambda: later)
    assert "The last good backup was made 31 days ago" in reminded(context)
