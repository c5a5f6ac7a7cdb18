"""What the technician sees and types while a run is on, and the dialogs for the rest of the bench."""

import pytest
from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from drivers.acquisition.setup import Connection, Setup
from drivers.instruments.table import READOUTS
from gui.acquisition import attention
from gui.acquisition.ports import AddressDialog
from gui.acquisition.wiring import WiringDialog
from tests.drivers.acquisition.conftest import SHORT, bath_job, unmeasured
from tests.drivers.acquisition.test_displays import indicator_job
from tests.gui.acquisition.conftest import PATIENCE_MS, attend
from tests.gui.wizard.conftest import demo, sit_down  # noqa: F401
from tests.gui.wizard.user import answering, click


def type_number(qtbot, panel, text):
    attend(qtbot, panel, lambda: panel.question.number is not None)
    panel.question.number.editor.clear()
    qtbot.keyClicks(panel.question.number.editor, text + "\r")


def test_displays_are_typed_as_the_references_are_read(qtbot, host_of):
    host = host_of(indicator_job().changed(set_points_C=[80]))
    host.settings["rules"] = SHORT.as_data()
    panel = host.open()
    panel.start_button.click()
    for wrong in ("", "eighty"):
        type_number(qtbot, panel, wrong)
        assert panel.question.number.problem_text
    assert ("P1" in panel.live.subject.text(), "P1" in panel.live.latest.text()) == (True, True)
    type_number(qtbot, panel, "80,02")
    type_number(qtbot, panel, "80.03")
    attend(qtbot, panel)
    assert [each.indication_C for each in host.job.readings] == [None, 80.02, None, 80.03, None]
    assert 22.5 < host.job.conditions.ambient_C[0] <= host.job.conditions.ambient_C[1] < 23.5


def test_a_waiting_run_calls_the_technician_from_another_page_and_shows_no_old_chart(
    qtbot, host_of, monkeypatch
):
    beeps, asked = [], []
    monkeypatch.setattr(QApplication, "beep", lambda: beeps.append(1))
    monkeypatch.setattr(attention, "_REPEAT_MS", 20)
    host = host_of(unmeasured("inm-in-sn"))
    panel, window = host.open(), QStackedWidget()
    for page in (panel, QWidget()):
        window.addWidget(page)
    window.show()
    panel.attention.show_requested.connect(lambda: asked.append(window.setCurrentIndex(0)))
    panel.start_button.click()
    qtbot.waitUntil(lambda: bool(panel.question.buttons), timeout=PATIENCE_MS)
    panel.question.buttons[0].click()
    window.setCurrentIndex(1)
    beeps.clear()
    qtbot.waitUntil(lambda: len(beeps) >= 3, timeout=PATIENCE_MS)
    assert "Sn cell" in panel.attention.notice.text()
    panel.attention.notice.action_button.click()
    qtbot.waitUntil(lambda: panel.attention.notice is None)
    assert (len(asked), panel.live.figures["mean"].text(), panel.live.plot.view.isVisible()) == (
        1,
        "–",
        False,
    )
    panel.stop_button.click()
    attend(qtbot, panel)
    beeps.clear()
    qtbot.wait(80)
    assert beeps == []
    panel.setParent(None)


def test_the_chart_is_up_to_date_when_its_page_is_opened_again(qtbot, host_of):
    panel = host_of(unmeasured("inm-in-sn")).open()
    panel.chooser.task.choose("log")
    panel.start_button.click()
    panel.hide()
    attend(qtbot, panel, lambda: panel.live.light.text() == "Stable")
    panel.pause_button.click()
    panel.show()
    assert len(panel.live.curve.xData) >= 10


def test_a_commissioning_check_is_filed_with_the_bridge(qtbot, demo, sit_down):  # noqa: F811
    def describe_resistor(dialog):
        for key, text in {"name": "R-25", "resistance_ohm": "25", "tolerance_ohm": "0.001"}.items():
            qtbot.keyClicks(dialog.form.fields[key].editor, text)
        chosen.append(dialog.form.fields["meter"].value())
        dialog.accept()

    chosen = []
    user = sit_down(demo, unmeasured("inm-in-sn", resistor={"resistance_ohm": 25.0}))
    panel = user.go("readings", "instrument").panel
    panel.chooser.task.choose("commissioning")
    with answering(describe_resistor):
        click(panel.start_button)
    type_number(qtbot, panel, "1")
    attend(qtbot, panel)
    [study] = demo.studies.of(demo.equipment.find(chosen[0]).id, "commissioning")
    assert (study.data["passed"], panel.commissioning.text().startswith("Passed")) == (True, True)
    assert user.job.readings == ()


def test_each_bath_gets_its_own_model_and_port(qtbot):
    job = bath_job(bath={"id": "OIL"}, other_baths=[{"id": "SALT"}])
    setup = Setup(address="COM3", bath_address="COM4").fitted_to(job, READOUTS["microk"])
    dialog = WiringDialog(None, job, setup, READOUTS["microk"])
    salt = dialog.baths["SALT"]
    salt.model.choose("julabo")
    assert salt.serial.fields["parity"].value() == "E"
    for address, complaint in (("", "Choose the bath's port"), ("COM4", "Two instruments"), ("COM5", "")):
        salt.port.set_value(address)
        dialog.accept()
        assert complaint in dialog.banner.text() and bool(complaint) == bool(dialog.banner.text())
    swapped = job.changed(bath={"id": "WATER"}, other_baths=[{"id": "SALT"}, {"id": "OIL"}])
    assert dialog.setup.driven_baths(swapped) == {
        "OIL": Connection(model="hart", address="COM4"),
        "SALT": Connection(model="julabo", address="COM5"),
    }


def test_a_multimeters_current_is_not_carried_over_to_a_bridge(host_of):
    host = host_of(unmeasured("inm-in-sn", thermometer={"nominal_ohm": 1000.0}))
    host.settings["setup"] = Setup(instrument="keithley-2000", current_mA=0.1, second_mA=None).model_dump()
    bar = host.open(demonstration=False).connection
    assert "0.1 mA" in bar.summary.text()
    bar.choice.choose("microk")
    assert "1 mA → 1.4142 mA → 1 mA" in bar.summary.text()


def test_a_1502a_is_offered_its_own_currents(qtbot):
    job, instrument = unmeasured("inm-in-sn"), READOUTS["fluke-1502"]
    dialog = WiringDialog(None, job, Setup().fitted_to(job, instrument), instrument)
    second = dialog.form.fields["second_mA"]
    assert [second.editor.itemText(row) for row in range(second.editor.count())] == ["0.5 mA", "1 mA"]
    second.choose(1.0)
    dialog.accept()
    assert "must differ" in dialog.banner.text()


@pytest.mark.parametrize(
    ("kind", "given", "address"),
    [
        ("gpib", {"gpib": 22}, "GPIB0::22::INSTR"),
        ("network", {"host": "192.0.2.10", "tcp_port": 1000}, "socket://192.0.2.10:1000"),
        ("prologix_usb", {"serial_port": "COM3", "gpib": 4}, "prologix://COM3/4"),
        ("prologix_network", {"host": "192.0.2.10", "gpib": 4}, "prologix://192.0.2.10:1234/4"),
    ],
)
def test_an_address_is_put_together_from_its_parts(kind, given, address, qtbot):
    dialog = AddressDialog(None)
    dialog.form.fields["kind"].choose(kind)
    for key, value in given.items():
        dialog.form.fields[key].set_value(value)
    dialog.accept()
    assert dialog.address == address
