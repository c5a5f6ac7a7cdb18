"""The front desk's daily work. All names and data are made up."""

import datetime

import openpyxl
import pypdfium2
import pytest
from PySide6.QtPrintSupport import QPrintDialog

from engine.job import Job
from gui.board.agreed_dates import AgreedDates
from gui.kit.pdf_view import PdfView
from laboratory import clock
from tests.gui.board.test_board import received
from tests.gui.desk import become, cells, dismiss, press, wait
from tests.gui.wizard.user import User, accept, answering, click, field, fill, pick
from tests.support import example_job


def text_of(dialog):
    document = pypdfium2.PdfDocument(dialog.findChild(PdfView).pdf)
    return [page.get_textpage().get_text_range() for page in document]


def choose(board, column):
    press(board.window(), "F5")
    board.columns[column].setCurrentRow(0)
    return board.columns[column].item(0).text()


def test_an_order_of_several_has_one_receipt_and_a_job_for_each(demo_window):
    lab = demo_window.lab
    lab.procedures.save("Tin", lab.equipment.equip(Job(subranges=("tpw-sn",))))
    become(demo_window, "desk")
    page = demo_window.workspace.open_intake()
    promised = clock.today() + datetime.timedelta(days=10)
    pick(page.procedure.editor, "Tin")
    fill(page.thermometer, {"serial": "A-1", "maker": "Example", "model": "Pt25"})
    click(page.another_button)
    fill(page.thermometer, {"serial": "a-1"})
    click(page.another_button)
    assert field(page.thermometer, "serial").problem_text and len(page.order.jobs) == 1
    fill(page.thermometer, {"serial": "A-2"})
    fill(page.customer, {"name": "Made-up Foods", "order": "PO-7"})
    fill(page.service, {"promised": "2020-01-01"})
    click(page.receipt_button)
    assert field(page.service, "promised").problem_text and lab.jobs.search("PO-7") == []
    fill(page.service, {"promised": promised.isoformat()})
    field(page.service, "assignee_id").editor.setCurrentIndex(1)
    assignee = field(page.service, "assignee_id").editor.currentText()

    def read(dialog):
        text = " ".join(text_of(dialog))
        assert all(part in text for part in ("A-1", "A-2", promised.isoformat(), assignee))
        dismiss(dialog)

    with answering(read):
        click(page.receipt_button)
    jobs = [lab.jobs.load(entry.id) for entry in lab.jobs.search("Made-up Foods")]
    planned = {(job.thermometer.model, job.customer.order, job.subranges, "Sn" in job.cells) for job in jobs}
    assert len(jobs) == 2 and planned == {("Pt25", "PO-7", ("tpw-sn",), True)}
    assert page.leave()


def test_a_job_is_scheduled_shown_late_and_returned(own_window):
    job, board = received(own_window.lab, "Made-up Foods", "A-1"), own_window.workspace.page
    choose(board, "received")

    def schedule(dialog):
        pick(field(dialog, "assignee_id").editor, "Test head")
        accept(dialog, promised="2026-05-08")

    with answering(schedule):
        click(board.schedule_button)
    assert choose(board, "received").endswith("Late: 2026-05-08 · Test head")
    with answering(lambda dialog: accept(dialog, returned="2026-05-11", note="By courier")):
        click(board.return_button)
    assert choose(board, "received").endswith("Returned on 2026-05-11")
    assert own_window.lab.jobs.entry(job.id).returned_note == "By courier"


def test_labels_are_printed_on_paper_of_their_own_size(issued_window, monkeypatch):
    papers = []
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: papers.append(dialog.printer().pageLayout()) or 0
    )
    job, board = received(issued_window.lab, "Made-up Foods", "A-1"), issued_window.workspace.page
    choose(board, "received")
    for column, number in (("received", job.number), ("issued", board.columns["issued"].jobs[0].certificate)):

        def read(dialog, number=number):
            size = pypdfium2.PdfDocument(dialog.findChild(PdfView).pdf).get_page_size(0)
            assert number in text_of(dialog)[0]
            accept(dialog)
            assert papers[-1].fullRectPoints().size().toTuple() == pytest.approx(size, abs=1)

        choose(board, column)
        with answering(read):
            click(board.label_button)


def test_agreed_dates_are_listed_and_exported(qtbot, demo_window, choosing, tmp_path):
    job, due = example_job("inm-in-sn"), clock.today() + datetime.timedelta(days=80)
    demo_window.lab.issuing.issue_job(job.changed(conditions=job.conditions.changed(recalibration_due=due)))
    path = choosing(tmp_path / "dates.xlsx")

    def export(dialog):
        dates = dialog.findChild(AgreedDates)
        pick(dates.period.editor, "The next 90")
        wait(qtbot, dates.export_button.isEnabled)
        assert cells(dates.listing, 0, 4) == [(due.isoformat(), job.thermometer.serial)]
        click(dates.export_button)
        accept(dialog)

    with answering(export):
        click(demo_window.workspace.page.dates_button)
    assert due in [cell.value.date() for cell in openpyxl.load_workbook(path).active["A"] if cell.is_date]


def test_a_procedure_is_saved_from_one_job_and_used_in_another(qtbot, demo_window):
    lab = demo_window.lab
    first = lab.equipment.equip(Job(subranges=("tpw-in",), presentation={"style": "short"}))
    service = User(qtbot, demo_window.workspace.open_job(lab.jobs.intake(first).id)).go("service")
    with answering(lambda dialog: accept(dialog, name="Indium")):
        click(service.save_button)
    user = User(qtbot, demo_window.workspace.open_job(lab.jobs.intake().id))

    def use(dialog):
        pick(field(dialog, "procedure").editor, "Indium")
        accept(dialog)

    service = user.go("service")
    with answering(use):
        click(service.use_button)
    assert (user.job.subranges, user.job.cells, user.job.presentation.style) == (
        ("tpw-in",),
        first.cells,
        "short",
    )


def test_the_checklist_leads_to_the_next_step_of_a_new_laboratory(qtbot, own_window):
    board = own_window.workspace.page
    wait(qtbot, board.checklist.isVisible)
    assert set(board.checklist.links) == {"scope", "equipment", "customers"}
    assert not any("equipment" in each.text for each in board.reminders.reminders)
    board.checklist.links["equipment"].click()
    assert own_window.workspace.address.kind == "equipment"
