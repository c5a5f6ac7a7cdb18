import datetime

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine.equipment import LocalPoint, Resistor
from gui.cells.page import CellPage
from gui.equipment.forms import EquipmentForm
from tests.gui.desk import become, cells, dismiss, open_row, press, words_on
from tests.gui.wizard.user import (
    accept,
    answering,
    click,
    field,
    fill,
    give_reason,
    paste_into,
    pick,
    type_into,
)

OLD = Resistor.parse(
    {
        "id": "RS-1",
        "certificate": "A",
        "issuer": "Made-up Institute",
        "calibrated": "2020-01-10",
        "due": "2021-01-10",
        "resistance_ohm": 25.0001,
    }
)


def choose_kind(page, name):
    next(action for action in page.kinds_menu.actions() if action.text().startswith(name)).trigger()


def test_a_resistor_is_registered_with_its_scan(own_window, tmp_path):
    page, lab = own_window.workspace.show_section("equipment"), own_window.lab
    assert "Add equipment" in words_on(page.listing)
    (tmp_path / "scan.pdf").write_bytes(b"%PDF made up")

    def enter(dialog):
        form = dialog.findChild(EquipmentForm)
        form.tabs.setCurrentIndex(1)
        value = form.fields["resistance_ohm"]
        type_into(value.estimate, "100,000272")
        type_into(value.figure, "5e-5")
        pick(value.kind, "expanded")
        click(dialog.accept_button)
        assert form.fields["id"].isVisible() and form.fields["id"].problem_text
        accept(dialog, id="RS-100", due="2001-01-01", scan=str(tmp_path / "scan.pdf"))

    with answering(enter):
        choose_kind(page, "Standard resistor")
    assert cells(page.listing, 0, 2, 3) == [("RS-100", "Overdue", "2001-01-01")]
    (stored,) = lab.equipment.calibrations(lab.equipment.find("RS-100").id)
    assert stored.standard.resistance_ohm.as_data() == {"value": 100.000272, "U": 5e-5, "k": 2}
    assert lab.archive.file(stored.files[0].digest) == b"%PDF made up"


def test_escape_asks_before_a_filled_form_is_lost(own_window):
    page = own_window.workspace.show_section("equipment")

    def enter(dialog):
        fill(dialog, {"id": "B-1"})
        with answering(dismiss):
            QTest.keyClick(dialog, Qt.Key.Key_Escape)
        accept(dialog)

    with answering(enter) as _outcome:
        choose_kind(page, "Bridge")
    assert cells(page.listing, 0) == ["B-1"]


def test_a_new_certificate_follows_the_old_and_a_correction_is_logged(own_window):
    lab = own_window.lab
    item = lab.equipment.add("resistor", OLD)
    page = own_window.workspace.open_equipment(item.id)
    assert page.status.state == "bad"
    with answering(lambda dialog: accept(dialog, certificate="B", calibrated="2021-01-05", due="2099-01-05")):
        click(page.tabs.built["certificates"].add_button)
    tab = page.tabs.built["certificates"]
    assert (cells(tab.listing, 2), page.status.state) == (["B (in force)", "A"], "good")
    assert lab.equipment.copy(item.id, datetime.date(2020, 6, 1)).certificate == "A"

    def correct(dialog):
        accept(dialog, certificate="B-7")
        assert field(dialog, "reason").problem_text
        accept(dialog, reason="A slip")

    with answering(correct):
        click(tab.correct_button)
    changes = page.tabs.show_tab("changes")
    assert cells(changes.values, 0, 1, 2) == [("Certificate number", "B", "B-7")]
    assert changes.reason.text() == "Reason: A slip"


def test_what_is_out_of_service_leaves_the_list_and_can_be_found(own_window):
    item = own_window.lab.equipment.add("resistor", OLD)
    with answering(give_reason("Dropped")):
        click(own_window.workspace.open_equipment(item.id).service_button)
    page = own_window.workspace.show_section("equipment")
    assert cells(page.listing, 0) == []
    click(page.retired)
    assert cells(page.listing, 0, 2) == [("RS-1", "Out of service")]


def test_a_local_point_can_have_a_cell(own_window):
    page = own_window.workspace.show_section("equipment")

    def define(dialog):
        paste_into(field(dialog, "points").editor, "CO2\t216,592\t0,001")
        accept(dialog)

    def register(dialog):
        assert field(dialog, "point").editor.hasFocus()
        accept(dialog, id="CELL-CO2")
        assert field(dialog, "point").problem_text
        pick(field(dialog, "point").editor, "CO2")
        accept(dialog)

    with answering(define):
        click(page.points_button)
    with answering(register):
        choose_kind(page, "Fixed-point cell")
    (point,) = own_window.lab.settings().local_points
    assert (point.name, point.temperature_K.value, point.temperature_K.u) == ("CO2", 216.592, 0.001)
    click(page.studies_button)
    assert own_window.workspace.page.findChild(CellPage).isVisible()
    assert own_window.lab.equipment.find("CELL-CO2").point == "CO2"


def test_a_standard_lists_the_certificates_that_relied_on_it(issued_window):
    register = issued_window.workspace.show_section("equipment")
    type_into(register.search.box, "bath-oil")
    open_row(register.listing, 0)
    tab = issued_window.workspace.page.tabs.show_tab("reliance")
    assert cells(tab.listing, 5) == ["TH-005"]
    type_into(tab.period.since.editor, "2026-03-10")  # the example's work ended on the 9th
    assert cells(tab.listing, 5) == []


def test_an_auditor_can_only_look(demo_window):
    become(demo_window, "auditor")
    register = demo_window.workspace.show_section("equipment")
    open_row(register.listing, 0)
    page = demo_window.workspace.page
    tab = page.tabs.built["certificates"]
    assert not any(
        each.isEnabled()
        for each in (register.add_button, page.service_button, tab.add_button, tab.correct_button)
    )


def test_a_local_point_keeps_its_uncertainty_as_it_was_stated(own_window):
    lab = own_window.lab
    stated = {"value": 162.6, "half_width": 0.01, "dof": 4}
    earlier = LocalPoint.parse({"name": "R11", "temperature_K": stated, "use": "fit"})
    lab.save_settings(lab.settings().changed(local_points=[earlier]))

    def define(dialog):
        table = field(dialog, "points")
        table.editor.setCurrentCell(1, 0)
        paste_into(table.editor, "CO2\t216,592\t0,002\texpanded, U")
        click(dialog.accept_button)
        assert table.problem_text.startswith("Row 2, k:")
        paste_into(table.editor, "CO2\t216,592\t0,002\texpanded, U\t2")
        accept(dialog)

    with answering(define):
        click(own_window.workspace.show_section("equipment").points_button)
    kept, added = lab.settings().local_points
    assert (kept, added.temperature_K.as_data()) == (earlier, {"value": 216.592, "U": 0.002, "k": 2})


def test_a_standard_with_no_value_is_not_shown_as_valid(own_window):
    page = own_window.workspace.show_section("equipment")
    with answering(lambda dialog: accept(dialog, id="RS-2", certificate="C", due="2099-01-01")):
        choose_kind(page, "Standard resistor")
    assert cells(page.listing, 2) == ["Incomplete"]
    click(page.banner.action_button)
    assert "the issuer of its certificate, its certified value" in own_window.workspace.page.banner.text()


def test_the_tab_key_leads_through_every_tab_of_the_form(own_window):
    def enter(dialog):
        fill(dialog, {"id": "B-1", "due": "2099-01-01"})
        press(dialog, "Space")
        assert field(dialog, "calibration").figure.hasFocus()
        accept(dialog)

    page = own_window.workspace.show_section("equipment")
    with answering(enter):
        choose_kind(page, "Bridge")
