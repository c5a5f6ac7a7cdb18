import math

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.job import Job
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.readings.table import ReadingsModel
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
from tests.support import DATA, example_job


def shown(table, row, key):
    return table.view.model().text(row, key)


def test_a_slip_is_seen_while_it_is_typed_and_its_correction_keeps_the_old_value(demo, sit_down):
    user = sit_down(demo, Job(subranges=("tpw-in",)))
    table = user.go("readings", "table")
    user.add_reading("25,000000")
    # ITS-90 table 1: Wr is 1.609 801 85 at indium and 1.892 797 68 at tin.
    pick(table.editor.point, "In")
    type_into(table.editor.value, f"{25 * 1.60980185:.7f}", finish=None)
    assert table.editor.approximation.text() in ("About 156.598 °C", "About 156.599 °C")
    type_into(table.editor.value, f"{25 * 1.89279768:.7f}", finish=None)
    assert table.editor.approximation.state == "caution"
    click(table.add_button)
    assert shown(table, 1, "approximate") == "231.928" and "Check it" in shown(table, 1, "note")

    def correct(dialog):
        type_into(dialog.findChild(ReadingEditor).value, "40.24504625", finish=None)
        click(dialog.accept_button)
        assert field(dialog, "reason").problem_text
        accept(dialog, reason="Wrong line copied")

    click(table.banner.action_button)
    with answering(correct):
        click(table.correct_button)
    kept = [(each.resistance_ohm, each.excluded) for each in user.job.readings[1:]]
    assert kept == [(47.319942, "Corrected: Wrong line copied"), (40.24504625, "")]
    assert table.view.model().suspects() == []


@pytest.mark.parametrize("text", ["", "abc", "-1", "1e999", "1,000"])
def test_a_bad_reading_is_not_added_and_stays_in_its_box(demo, sit_down, text):
    user = sit_down(demo)
    editor = user.go("readings", "table").editor
    user.add_reading(text)
    assert editor.approximation.state == "bad" and editor.approximation.text().startswith("Reading: ")
    assert editor.value.text() == text and user.job.readings == ()


def test_an_excluded_reading_stays_visible_with_its_reason_and_can_be_used_again(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    before = user.job
    table = user.go("readings", "table")
    table.view.selectRow(5)
    with answering(give_reason("Door <b>opened</b>")):
        click(table.exclude_button)
    assert table.view.model().rowCount() == 10 and shown(table, 5, "resistance_ohm") == "24.96534259"
    assert shown(table, 5, "note") == "Excluded: Door <b>opened</b>"
    assert demo.history.of_job(user.wizard.draft.job_id)[0].reason == "Door <b>opened</b>"
    with answering(give_reason("It was shut")):
        click(table.restore_button)
    assert user.job == before


def test_a_missed_reading_is_inserted_and_a_wrong_label_is_changed_in_several(demo, sit_down):
    right = example_job("inm-in-sn")
    wrong = [each.changed(point="Zn") if each.point == "Sn" else each for each in right.readings[1:]]
    user = sit_down(demo, right.changed(readings=wrong))
    table = user.go("readings", "table")
    table.view.selectRow(0)
    click(table.insert)
    user.add_reading("24.96517841", current="0")
    table.view.selectRow(2)
    table.view.setSelectionMode(table.view.SelectionMode.MultiSelection)
    table.view.selectRow(3)

    def relabel(dialog):
        pick(dialog.findChild(ReadingEditor).point, "Sn")
        accept(dialog, reason="It was the tin cell")

    with answering(relabel):
        click(table.correct_button)
    labelled = [
        [(each.point, each.current_mA, each.resistance_ohm) for each in job.readings]
        for job in (user.job, right)
    ]
    assert labelled[0] == labelled[1]


def test_a_dropped_workbook_is_imported_and_archived(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn").changed(readings=()))
    table = user.go("readings", "table")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(DATA / "files" / "in-sn-workbook.xlsx"))])
    with answering() as answered:
        for kind in (QDragEnterEvent, QDropEvent):
            keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
            QApplication.sendEvent(table, kind(QPointF(50, 50), Qt.DropAction.CopyAction, data, *keys))
        user.wait(lambda: answered)
    values = [[each.resistance_ohm for each in job.readings] for job in (user.job, example_job("inm-in-sn"))]
    assert values[0] == values[1]
    assert [each.name for each in demo.jobs.sources(user.wizard.draft.job_id)] == ["in-sn-workbook.xlsx"]


def test_a_worksheets_title_block_fills_in_the_job(demo, sit_down, choosing):
    user = sit_down(demo, Job(subranges=("tpw-in", "tpw-sn")))
    table = user.go("readings", "table")
    choosing(DATA / "worksheets" / "title-with-serial.csv")
    with answering():
        click(table.import_button)
    assert user.job.readings and user.job.thermometer.serial == "165"


def test_only_the_rows_in_view_of_a_long_table_are_worded(demo, sit_down, monkeypatch):
    job = example_job("inm-in-sn")
    user = sit_down(demo, job.changed(readings=[each for each in job.readings for _copy in range(500)]))
    worded, text = set(), ReadingsModel.text
    monkeypatch.setattr(
        ReadingsModel, "text", lambda model, row, key: worded.add(row) or text(model, row, key)
    )
    table = user.go("readings", "table")
    user.add_reading("24.96528383")
    table.view.grab()
    assert table.view.model().rowCount() == 5001 and 5000 in worded and len(worded) < 200


def test_a_bath_point_is_judged_at_once_and_can_be_repeated(demo, sit_down):
    job = example_job("th005-comparison")
    user = sit_down(demo, job.changed(readings=job.readings[:7], set_points_C=(80.0, 110.0)))
    table = user.go("readings", "table")
    assert table.progress.lines[1].state == "current"
    # 74 ppm of 100 Ω is 19 mK, against the bath's 5 mK.
    user.add_reading("1.315600")
    assert (
        table.progress.lines[1].state == "bad" and "Stability 19.0 > 5 mK" in table.progress.lines[1].detail
    )

    user.wait(table.progress.repeat_buttons["80"].isVisible)
    with answering():
        click(table.progress.repeat_buttons["80"])
    for reading in job.readings[3:8]:
        user.add_reading(str(reading.ratio))
    assert [bool(each.excluded) for each in user.job.readings[3:]] == [True] * 5 + [False] * 5
    assert [each.thermometer for each in user.job.readings[8:]] == ["P1", "unit", "P2", "unit", "P1"]
    assert [line.state for line in table.progress.lines] == ["good", "good", "current", "pending"]
    # One point is too few to fit, but that is no fault while there are more to measure.
    user.computed()
    assert [user.status(step)[0] for step in ("service", "readings")] == ["good", "pending"]
    assert not table.banner.isVisible()


def test_one_reference_a_multimeter_and_ice_are_read_in_their_own_order(demo, sit_down):
    job = example_job("th005-comparison")
    reference = job.references[0].changed(rtpw_ohm=100.0127)
    meter = {"id": "DMM", "calibration_ohm": {"u": 0.002}}
    job = job.changed(readings=(), references=[reference], bridge=None, resistor=None, multimeter=meter)
    user = sit_down(demo, job.changed(set_points_C=(80.0,)))
    table = user.go("readings", "table")
    user.add_reading("99.9943", point="ice")
    for text in ("131.5679", "131.5393", "131.5384", "131.5673", "99.9953"):
        user.add_reading(text)
    order = [("ice", "unit"), ("80", "P1"), ("80", "unit"), ("80", "unit"), ("80", "P1"), ("ice", "unit")]
    assert [(each.point, each.thermometer) for each in user.job.readings] == order
    assert all(each.resistance_ohm for each in user.job.readings)
    assert [line.state for line in table.progress.lines] == ["good"] * 3


def test_hysteresis_cycles_and_the_immersion_test_are_pasted_and_evaluated(demo, sit_down):
    job = example_job("th005-comparison")
    user = sit_down(demo, job.changed(thermometer=job.thermometer.changed(hysteresis_mK=None)))
    hysteresis = user.go("readings", "hysteresis")
    user.wait(hysteresis.form.isVisible)
    paste_into(field(hysteresis, "hysteresis_cycles").editor, "140\t154,627\n140\t154,630\n140\t154,633\n")
    user.computed()
    # This Pt100 has 0.375 Ω/K at its hottest point.
    assert hysteresis.finding.text().endswith("3.00 mΩ, or up to 8.0 mK")

    immersion = user.tab("immersion")
    steps = "\n".join(f"{x}\t{200 * (1 - math.exp(-x / 25)):.6f}" for x in (20, 40, 60, 100))
    paste_into(field(immersion, "immersion_test").editor, steps)
    assert "25.0 mm" in immersion.finding.text()
    assert f"{200e3 * math.exp(-8):.2f} mK" in immersion.finding.text()


def test_a_fixed_point_job_takes_a_bath_point_and_a_local_point(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    extra = user.go("readings", "extra")
    paste_into(field(extra, "bath_points").editor, "100\t34.7658\t8")

    def define(dialog):
        fill(dialog, {"name": "CCl3F", "temperature_K": "2000"})
        click(dialog.accept_button)
        assert field(dialog, "temperature_K").problem_text
        type_into(field(dialog, "temperature_K").estimate, "162.698", finish=None)
        pick(field(dialog, "temperature_K").kind, "standard")
        type_into(field(dialog, "temperature_K").figure, "0.007", finish=None)
        accept(dialog)

    with answering(define):
        click(extra.local.add_button)
    assert user.job.local_points[0].temperature_K.u == 0.007
    pick(user.tab("table").editor.point, "CCl3F")
    assert user.go("results", "summary").points.texts()[-1][2].startswith("100.0")
    assert user.tab("fits").isVisible()


def test_a_local_point_is_changed_and_removed(demo, sit_down):
    points = [{"name": name, "temperature_K": T_K} for name, T_K in (("CO2", 216.592), ("SF6", 223.555))]
    user = sit_down(demo, example_job("inm-in-sn").changed(local_points=points))
    extra = user.go("readings", "extra")
    assert not extra.local.change_button.isEnabled()
    extra.local.table.selectRow(1)
    with answering(lambda dialog: accept(dialog, temperature_K="223,556")):
        click(extra.local.change_button)
    assert [each.temperature_K.value for each in user.job.local_points] == [216.592, 223.556]
    extra.local.table.selectRow(0)
    with answering():
        click(extra.local.remove_button)
    assert [each.name for each in user.job.local_points] == ["SF6"]


def test_ohms_typed_as_a_ratio_are_doubted_even_at_the_first_reading(demo, sit_down):
    job = example_job("inm-in-sn")
    user = sit_down(demo, job.changed(readings=(), thermometer=job.thermometer.changed(nominal_ohm=25.5)))
    table = user.go("readings", "table")
    type_into(table.editor.value, "24.965", finish=None)
    # 24.965 times the resistor's 25.000014 Ω
    assert table.editor.approximation.text().startswith("624.13 Ω")
    click(table.add_button)
    assert table.view.readings.suspects() == [0]

    def give_reason_and_press_enter(dialog):
        QTest.keyClicks(dialog.focusWidget(), "Wrong unit")
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    table.view.selectRow(0)
    with answering(give_reason_and_press_enter):
        click(table.exclude_button)
    user.add_reading("0.9986")
    assert (user.job.readings[0].excluded, table.view.readings.suspects()) == ("Wrong unit", [])


def test_importing_the_same_readings_again_is_warned_of(demo, sit_down, choosing):
    user = sit_down(demo, example_job("inm-in-sn").changed(readings=()))
    table = user.go("readings", "table")
    said = []

    def look(dialog):
        said.append((dialog.status.state, "twice" in dialog.status.text()))
        click(dialog.accept_button)

    for name in ("in-sn-spanish-excel.csv", "in-sn-workbook.xlsx"):
        choosing(DATA / "files" / name)
        with answering(look):
            click(table.import_button)
    assert said == [("good", False), ("caution", True)]


def test_the_unit_follows_the_table_once_the_value_in_hand_is_gone(lab, sit_down):
    user = sit_down(lab, example_job("inm-in-sn").changed(readings=()))
    editor = user.go("readings", "table").editor
    type_into(editor.value, "0.99", finish=None)
    user.wizard.draft.add_readings(example_job("inm-in-sn").readings)
    assert editor.quantity.value() == "ratio"
    editor.value.clear()
    assert editor.quantity.value() == "resistance_ohm"


def test_half_a_row_stays_in_reach_when_the_method_changes(lab, sit_down):
    user = sit_down(lab, Job(subranges=("tpw-in",)))
    field(user.go("readings", "extra"), "bath_points").paste("100")
    pick(field(user.go("service"), "method").editor, "Comparison")
    assert field(user.go("readings", "extra"), "bath_points").problem_text
