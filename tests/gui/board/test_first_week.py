"""What a laboratory meets in its first week, in the real window. All data are made up."""

import datetime
import zipfile
from unittest.mock import patch

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton, QScrollArea

from engine.equipment import Cell
from engine.job import Customer, Job, Thermometer
from gui.lists.preview import PreviewDialog
from gui.shell.preferences import speak
from laboratory import clock
from laboratory.lists.transfer import carry_out, preview
from laboratory.register.reminders import reminders
from tests.gui.desk import cells, wait, words_on
from tests.gui.wizard.user import User, click, field, type_into
from tests.laboratories import complete
from tests.support import example_job


def open_job(qtbot, window, job):
    return User(qtbot, window.workspace.open_job(window.lab.jobs.intake(job).id))


def test_a_shortcut_registers_the_known_customer_whose_name_was_just_typed(own_window):
    lab = own_window.lab
    lab.jobs.intake(Job(customer=Customer(name="Made-up Foods", address="3 Made-up Lane")))
    intake = own_window.workspace.open_intake()
    type_into(field(intake.thermometer, "serial").editor, "7", Qt.Key.Key_Tab)
    type_into(field(intake.customer, "name").editor, "made-up foods", finish=None)
    intake.open_button.click()
    assert own_window.workspace.page.draft.job.customer.address == "3 Made-up Lane"


def test_the_last_step_leads_to_the_number_of_wires(qtbot, demo_window):
    job = complete(example_job("inm-in-sn"))
    user = open_job(qtbot, demo_window, job.changed(thermometer=job.thermometer.changed(wires=None)))
    page = user.go("certificate")
    assert "number of wires" in words_on(page)
    wait(qtbot, lambda: [each for each in page.findChildren(QPushButton) if each.text() == "Show"])
    next(each for each in page.findChildren(QPushButton) if each.text() == "Show").click()
    wait(qtbot, lambda: user.wizard.step == "thermometer")
    wires = field(user.wizard.page, "thermometer.wires")
    assert wires.isAncestorOf(user.wizard.focusWidget())
    wires.choose(4)
    assert "number of wires" not in words_on(user.go("certificate"))


@pytest.mark.parametrize(("own", "expected"), [(None, 4), (2, 2)])
def test_a_procedure_gives_its_wires_only_to_a_thermometer_with_none(own_window, own, expected):
    procedures = own_window.lab.procedures
    saved = procedures.save("Four wires", Job(thermometer=Thermometer(wires=4)))
    assert procedures.apply(saved, Job(thermometer=Thermometer(wires=own))).thermometer.wires == expected


def test_the_service_step_fits_a_narrow_window_in_spanish(qtbot, own_window):
    speak("es")
    page = open_job(qtbot, own_window, Job(method="comparison")).go("service")
    area = page.findChild(QScrollArea)
    for width in (1120, 1366, 1120):
        own_window.resize(width, 700)
        QTest.qWait(30)
        assert area.horizontalScrollBar().maximum() == 0


def test_the_preview_warns_of_unread_columns_and_incomplete_standards(qtbot, own_window, tmp_path):
    path = tmp_path / "equipment.csv"
    path.write_text(
        "Code;Kind;Certificate;Issued by;Value;U / ohm;Deriva (rectangular) / ohm;k;Room\n"
        "R-1;Resistor;C-1;Made-up Institute;100.0001;0.00002;0.00003;2;A\n"
        "R-2;Resistor;C-2;Made-up Institute;;;;;A\n"
    )
    dialog = PreviewDialog(own_window, own_window.workspace.context, "equipment", path)
    dialog.show()
    wait(qtbot, lambda: dialog.found)
    assert "Not imported: Room" in dialog.summary.text() and "Incomplete: 1" in dialog.summary.text()
    (first, lacking), second = cells(dialog.listing, 2, 4)
    assert (first, second[0]) == ("R-2", "R-1") and "its certified value" in lacking
    click(dialog.accept_button)
    drift = own_window.lab.equipment.find("R-1").standard.drift_ohm
    assert drift.standard_u == pytest.approx(3e-5 / 3**0.5)


def test_an_imported_certificate_has_an_audit_pack(own_window, choosing, tmp_path):
    path, session = tmp_path / "past.csv", own_window.lab.session
    path.write_text("Certificate;Date;Serial\nA-1;2020-04-03;123\n")
    carry_out(session, preview(session, "certificates", path))
    page, pack = own_window.workspace.open_certificate("A-1"), choosing(tmp_path / "pack.zip")
    QApplication.processEvents()
    click(page.pack_button)
    assert "certificates/001-A-1/imported.json" in zipfile.ZipFile(pack).namelist()


def test_an_old_cell_certificate_brings_no_reminder_on_the_first_day(own_window):
    lab, today = own_window.lab, clock.today()
    lab.equipment.add("cell", Cell(id="In-1", calibrated=today - datetime.timedelta(days=400)), "In")
    assert reminders(lab.session) == []
    with patch("laboratory.clock.today", return_value=today + datetime.timedelta(days=185)):
        assert [each.equipment.code for each in reminders(lab.session)] == ["In-1"]
