"""How much typing and clicking the usual jobs take, counted in the real window.

Every box that is typed into and every list that is picked from is a field, so a range counts twice. Tab leads
from one box to the next. A list takes two clicks, and so does choosing a file in the system's dialog.
"""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.app import start_window
from laboratory import clock
from tests.gui.desk import wait
from tests.gui.wizard.test_whole_path import register_equipment_of
from tests.gui.wizard.user import User, answering, click, field, pick, type_into
from tests.laboratories import PASSWORD, complete
from tests.support import EXAMPLES, example_job


class Effort:
    def __init__(self, choosing):
        self.fields = self.clicks = 0
        self._choosing = choosing

    def type(self, within, texts):
        for key, text in texts.items():
            found = field(within, key)
            boxes = (
                zip((found.low, found.high), text, strict=True)
                if isinstance(text, tuple)
                else [(found.editor, text)]
            )
            for box, each in boxes:
                type_into(box, each, finish=None)
                QTest.keyClick(QApplication.activePopupWidget() or box, Qt.Key.Key_Tab)
                self.fields += 1

    def pick(self, box, text):
        pick(box.editor, text)
        self.fields += 1
        self.clicks += 2

    def tick(self, box):
        click(box)
        self.fields += 1
        self.clicks += 1

    def click(self, button):
        self.clicks += 1
        click(button)

    def go(self, user, step):
        self.clicks += user.wizard.step != step
        return user.go(step)

    def enter_readings(self, user):
        table = self.go(user, "readings").tabs.pages["table"]
        self._choosing(EXAMPLES / "inm-in-sn" / "readings.csv")
        self.clicks += 2
        with answering(lambda dialog: self.click(dialog.accept_button)):
            self.click(table.import_button)
        self.clicks += 1
        conditions = user.tab("conditions")
        self.click(conditions.dates_button)
        self.type(
            conditions, {"conditions.ambient_C": ("22", "24"), "conditions.humidity_percent": ("40", "50")}
        )


@pytest.fixture
def effort(choosing):
    return Effort(choosing)


def test_the_first_certificate_takes_at_most_30_fields(qtbot, shown, effort, monkeypatch):
    monkeypatch.setattr("gui.app.apply_theme", lambda choice: None)
    window = shown(start_window(None, None))
    effort.click(window.centralWidget().set_up_button)
    page = window.centralWidget().currentWidget()
    effort.type(page.identity, {"name": "Made-up Lab", "address": "4 Made-up Way"})
    effort.type(
        page.person, {"name": "Test head", "login": "head", "password": PASSWORD, "password_again": PASSWORD}
    )
    effort.tick(field(page.person, "one_person").editor)
    effort.pick(field(page.identity, "country"), "Colombia")
    effort.type(page.key, {"new": PASSWORD, "new_again": PASSWORD})
    effort.click(page.create_button)
    wait(qtbot, lambda: window.workspace)
    register_equipment_of(window.lab, "inm-in-sn")

    board = window.workspace.show_section("board")
    wait(qtbot, lambda: "job" in board.checklist.links and board.checklist.links["job"].isVisible())
    effort.click(board.checklist.links["job"])
    intake = window.workspace.page
    effort.type(
        intake.thermometer, {"serial": "165", "maker": "Example", "model": "670", "condition": "Good"}
    )
    effort.type(intake.customer, {"name": "Made-up Foods", "address": "3 Made-up Lane"})
    effort.click(intake.open_button)
    user = User(qtbot, window.workspace.page)
    effort.type(effort.go(user, "thermometer"), {"thermometer.immersion_mm": "200"})
    effort.tick(field(effort.go(user, "service"), "subranges").boxes["tpw-sn"])
    effort.click(effort.go(user, "equipment").fill_button)
    effort.enter_readings(user)

    def sign(dialog):
        effort.type(dialog, {"password": PASSWORD})
        effort.click(dialog.accept_button)

    certificate = effort.go(user, "certificate")
    with answering(sign):
        effort.click(certificate.buttons["issue"])
    assert window.lab.jobs.entry(user.wizard.draft.job_id).state == "issued"
    print(f"first certificate: {effort.fields} fields, {effort.clicks} clicks")
    assert effort.fields <= 30
    window.workspace.show_section("board")
    wait(qtbot, board.checklist.isHidden)


def test_a_returning_thermometer_takes_at_most_8_fields_and_15_clicks(qtbot, own_window, effort):
    lab, earlier = own_window.lab, complete(example_job("inm-in-sn"))
    register_equipment_of(lab, "inm-in-sn")
    lab.jobs.intake(earlier)
    lab.procedures.save("SPRT to tin", earlier)

    effort.click(own_window.workspace.page.new_button)
    intake = own_window.workspace.page
    effort.type(intake.thermometer, {"serial": earlier.thermometer.serial, "condition": "Good"})
    wait(qtbot, lambda: intake.procedure.editor.findText("SPRT to tin") >= 0)
    effort.pick(intake.procedure, "SPRT to tin")
    effort.click(intake.open_button)
    own_window.activateWindow()
    wait(qtbot, own_window.isActiveWindow)
    user = User(qtbot, own_window.workspace.page)
    effort.enter_readings(user)
    certificate = effort.go(user, "certificate")
    with answering(lambda dialog: effort.click(dialog.accept_button)):
        effort.click(certificate.buttons["submit"])
    assert lab.jobs.entry(user.wizard.draft.job_id).state == "review"
    assert (user.job.customer.address, user.job.conditions.finished) == (
        earlier.customer.address,
        clock.today(),
    )
    print(f"returning thermometer: {effort.fields} fields, {effort.clicks} clicks")
    assert effort.fields <= 8 and effort.clicks <= 15
