import json
import threading

import numpy as np
import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QTableView, QWidget

from drivers.files.source import SourceFile
from engine.compute import compute
from engine.problems import message
from gui.importing.dialog import ImportDialog
from gui.importing.drops import accept_drops, paste
from gui.importing.meanings import offered_meanings
from gui.importing.opening import import_log, import_logs, import_readings
from tests.drivers.files.forms import COMPARISON, PAIRS, columns, essentials, workbook
from tests.support import DATA, EXAMPLES, example_job

FILES = DATA / "files"


@pytest.fixture
def job():
    return example_job("inm-in-sn").changed(readings=())


@pytest.fixture
def open_dialog(qtbot, job):
    def open_dialog(content, job=job, mappings=None):
        content = content.encode() if isinstance(content, str) else content
        dialog = ImportDialog(
            None, SourceFile("made-up.csv", content), job, {} if mappings is None else mappings
        )
        qtbot.addWidget(dialog)
        dialog.start()
        dialog.show()
        return dialog

    return open_dialog


@pytest.fixture
def in_the_dialog(monkeypatch):
    """Stand in for the user while the dialog is open."""

    def install(act):
        monkeypatch.setattr(ImportDialog, "exec", lambda dialog: (act(dialog), dialog.result())[1])

    return install


def pick(box, text):
    assert box.findText(text) >= 0
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def answer(dialog, text):
    assert not dialog.accept_button.isEnabled() and not dialog.question.answer_button.isEnabled()
    pick(dialog.question.answers, text)
    dialog.question.answer_button.click()


def add_stretch(picker, point, start_min, end_min):
    picker.point.choose(point)
    picker.start.editor.setText(str(start_min))
    picker.end.editor.setText(str(end_min))
    picker.add_button.click()


def test_a_file_gives_its_readings_and_its_original(in_the_dialog, job):
    in_the_dialog(lambda dialog: dialog.accept_button.click())
    path = FILES / "in-sn-spanish-excel.csv"
    found = import_readings(None, job, path=path, mappings={})
    assert essentials(found) == essentials(example_job("inm-in-sn"))
    assert (found.source.name, found.source.content) == (path.name, path.read_bytes())


def test_pasted_cells_are_imported_unless_cancelled(in_the_dialog, job):
    text = "PTA\t1\t24,965\u00a0289\r\nEstaño\t1\t47,244\u00a0364\r\n"
    in_the_dialog(ImportDialog.reject)
    assert import_readings(None, job, text=text, mappings={}) is None
    in_the_dialog(ImportDialog.accept)
    found = import_readings(None, job, text=text, mappings={})
    assert columns(found, "point", "resistance_ohm") == [("TPW", 24.965289), ("Sn", 47.244364)]


def test_enter_imports_only_from_the_button(qtbot, open_dialog):
    dialog = open_dialog((FILES / "in-sn-unicode-text.txt").read_bytes())
    qtbot.keyClick(dialog.format.header_line, Qt.Key.Key_Return)
    assert dialog.isVisible()
    qtbot.keyClick(dialog.accept_button, Qt.Key.Key_Return)
    assert dialog.result() == dialog.DialogCode.Accepted


def test_suspect_readings_are_flagged_and_kept(open_dialog):
    dialog = open_dialog((FILES / "bad-labels-swapped.csv").read_bytes())
    model = dialog.readings.model()
    flagged = [model.index(row, 0).data() for row in range(model.rowCount()) if model.index(row, 9).data()]
    assert (flagged, len(dialog.imported.readings)) == (["4", "5", "8", "9"], 10)
    assert dialog.status.state == "caution"


def test_an_overload_stops_the_import_until_its_line_is_left_out(open_dialog):
    dialog = open_dialog((FILES / "bad-overload.csv").read_bytes())
    dialog.accept()
    assert dialog.isVisible() and "Line 5" in dialog.banner.text()
    dialog.banner.action_button.click()
    assert len(dialog.imported.readings) == 9 and "as you asked: 5" in dialog.notes.text()
    dialog.reset_button.click()
    assert dialog.imported is None


def test_a_mapping_is_saved_and_serves_a_file_with_its_columns_in_another_order(open_dialog):
    mappings = {}
    dialog = open_dialog("Where,Drive,Out\nF2,1,0.4724\nF2,1,0.4725", mappings=mappings)
    for index, meaning in enumerate(("Point", "Current / mA", "Ratio")):
        dialog.sheets.view.go_to((2, index))
        pick(dialog.sheets.meaning, meaning)
    answer(dialog, "Freezing point of tin")
    dialog.mappings.save("Old bridge")
    later = open_dialog("Out,Where,Drive\n0.4726,F2,2", mappings=json.loads(json.dumps(mappings)))
    assert columns(later.imported, "point", "current_mA", "ratio") == [("Sn", 2, 0.4726)]
    assert "“Old bridge” was applied" in later.banner.text()
    later.banner.action_button.click()
    assert later.imported is None
    pick(later.mappings.names, "Old bridge")
    assert columns(later.imported, "point", "current_mA", "ratio") == [("Sn", 2, 0.4726)]
    other = open_dialog("Out,Place,Drive\n0.4726,F2,2", mappings=mappings)
    assert other.imported is None and other.mappings.names.currentIndex() == 0


def test_the_sheet_is_asked_for_and_can_be_changed(open_dialog):
    header = ["Point", "I", "R"]
    dialog = open_dialog(workbook({"A": [header, ["In", 1, 40.1]], "B": [header, ["In", 1, 40.2]]}))
    answer(dialog, "B: values In: 40.2")
    assert columns(dialog.imported, "resistance_ohm") == [(40.2,)]
    pick(dialog.format.boxes["sheet"], "A")
    assert columns(dialog.imported, "resistance_ohm") == [(40.1,)]


def test_a_log_of_ratios_asks_for_its_resistor(in_the_dialog):
    def act(dialog):
        answer(dialog, "Bridge ratios")
        for typed in ("much", "100,0004"):
            dialog.question.answers.setEditText(typed)
            dialog.question.answer_button.click()
        dialog.accept()

    in_the_dialog(act)
    log = import_log(None, FILES / "indium-bridge-log.txt")
    assert (log.unit, log.values[0]) == ("ohm", 0.410323768 * 100.0004)


def test_stretches_picked_on_a_log_give_the_examples_result(open_dialog, job):
    original = example_job("inm-in-sn")
    held = [reading for reading in original.readings for _minute in range(50)]
    rows = (f"{60 * n},{each.current_mA},{each.resistance_ohm}" for n, each in enumerate(held))
    dialog = open_dialog("time_s,current_mA,R\n" + "\n".join(rows))
    dialog.accept_button.click()
    assert not dialog.accept_button.isEnabled()
    for visit, point in reversed(list(enumerate(["TPW", "Sn", "TPW", "In", "TPW"]))):
        add_stretch(dialog.picker, point, 100 * visit + 10, 100 * visit + 90)
    add_stretch(dialog.picker, "In", 80, 120)
    assert "overlaps" in dialog.picker.banner.text() and len(dialog.picker.stretches) == 5
    dialog.accept_button.click()
    found = compute(job.changed(readings=dialog.imported.readings))
    expected = compute(original)
    assert [point.W for point in found.points] == pytest.approx(
        [point.W for point in expected.points], abs=1e-12
    )


def test_dragged_limits_pick_the_rows_and_a_stretch_can_be_removed(open_dialog):
    dialog = open_dialog((EXAMPLES / "plateaus" / "indium.csv").read_bytes(), PAIRS)
    dialog.accept()
    picker = dialog.picker
    for limit, minutes in zip(picker.limits, (300, 200), strict=True):
        limit.setValue(minutes)
        limit.sigPositionChangeFinished.emit(limit)
    assert (picker.start.value(), picker.end.value()) == (200, 300)
    picker.point.choose("In")
    picker.add_button.click()
    time_s, ohms = np.loadtxt(EXAMPLES / "plateaus" / "indium.csv", delimiter=",", skiprows=1).T
    mean_ohm = ohms[(time_s >= 12_000) & (time_s <= 18_000)].mean()
    assert columns(dialog.imported, "point", "resistance_ohm") == [("In", pytest.approx(mean_ohm, abs=1e-12))]
    picker.remove_button.click()
    assert dialog.imported is None and not dialog.accept_button.isEnabled()


def test_each_channel_of_a_bath_log_is_given_its_thermometer(open_dialog):
    rows = (f"{20 * n},{('P1', 'Ch 7', 'P2')[n % 3]},{130.5 + n % 3}" for n in range(300))
    dialog = open_dialog("time_s,channel,R\n" + "\n".join(rows), COMPARISON)
    dialog.accept()
    picker = dialog.picker
    assert [field.value() for field in picker.channels] == ["ignore", "P1", "P2"]
    picker.channels[0].choose("unit")
    picker.t90.editor.setText("80")
    add_stretch(picker, "", 1, 1.9)
    assert columns(dialog.imported, "point", "thermometer", "resistance_ohm") == [
        ("80", "P1", 130.5),
        ("80", "unit", 131.5),
        ("80", "P2", 132.5),
    ]


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")
def test_dropped_files_and_text_are_handed_over_as_copies(qtbot, tmp_path):
    widget, received = QWidget(), []
    qtbot.addWidget(widget)
    accept_drops(widget, received.append, received.append)
    files, text, link = QMimeData(), QMimeData(), QMimeData()
    files.setUrls([QUrl.fromLocalFile(str(tmp_path / name)) for name in ("a ñ.csv", "b.csv")])
    text.setText("TPW\t1\t25.5")
    link.setUrls([QUrl("mailto:nobody@example.invalid")])
    keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for data in (link, files, text):
        actions = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
        entering = QDragEnterEvent(QPoint(1, 1), actions, data, *keys)
        QApplication.sendEvent(widget, entering)
        assert entering.isAccepted() == (data is not link)
        if entering.isAccepted():
            drop = QDropEvent(QPointF(1, 1), actions, data, *keys)
            QApplication.sendEvent(widget, drop)
            assert drop.dropAction() == Qt.DropAction.CopyAction
    qtbot.waitUntil(lambda: len(received) == 3)
    assert received == [tmp_path / "a ñ.csv", tmp_path / "b.csv", "TPW\t1\t25.5"]


def test_the_clipboard_is_handed_over_if_it_holds_anything():
    received = []
    QGuiApplication.clipboard().setText(" ")
    assert not paste(received.append, received.append)
    QGuiApplication.clipboard().setText("In\t1\t41.0")
    assert paste(received.append, received.append) and received == ["In\t1\t41.0"]


def explanation(dialog, line, index):
    dialog.sheets.view.go_to((line, index))
    return dialog.sheets.explanation.text()


def test_each_cell_says_how_it_was_used_or_why_not(open_dialog):
    dialog = open_dialog("Serial no.:,165\nPoint,I (mA),R (Ω),Bath\nSn,1,47.24436,3\nMean,,47.24436\nThe end")
    assert [
        explanation(dialog, *position)
        for position in ((1, 1), (2, 0), (3, 0), (3, 2), (3, 3), (4, 2), (5, 0))
    ] == [
        "B1 — Title or caption: Serial number",
        "A2 — Heading",
        "A3 — Point",
        "C3 — Resistance · Freezing point of tin · Under calibration · 1 mA",
        "D3 — Not used: this column is not needed for the readings.",
        "C4 — Not used: this row is a mean or another summary of readings.",
        "A5 — Not used: this text says nothing about the readings.",
    ]


def select(dialog, first, last):
    view = dialog.sheets.view
    corners = (view.model().index(line - 1, index) for line, index in (first, last))
    view.selectionModel().select(QItemSelection(*corners), QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_a_selection_changes_the_range_or_leaves_lines_out(open_dialog):
    dialog = open_dialog("Point,I (mA),R (Ω)\nTPW,1,24.96529\nSn,1,47.24436\nIn,1,40.18197")
    select(dialog, (1, 0), (3, 2))
    dialog.sheets.range_button.click()
    assert (dialog.options.cells, columns(dialog.imported, "point")) == ("A1:C3", [("TPW",), ("Sn",)])
    assert "outside the cells that are read" in explanation(dialog, 4, 2)
    for points in ([("Sn",)], [("TPW",), ("Sn",)]):
        select(dialog, (2, 0), (2, 0))
        dialog.sheets.skip_button.click()
        assert columns(dialog.imported, "point") == points


def test_a_fault_on_one_sheet_is_shown_and_left_out_there_only(open_dialog):
    header = ["I (mA)", "R (Ω)"]
    dialog = open_dialog(workbook({"TPW": [header, [1, 24.96529]], "Sn": [header, [1, "OL"], [1, 47.24436]]}))
    assert (dialog.sheets.view.sheet.name, dialog.sheets.view.position()[0]) == ("Sn", 2)
    dialog.banner.action_button.click()
    assert columns(dialog.imported, "point", "resistance_ohm") == [("TPW", 24.96529), ("Sn", 47.24436)]


def test_the_title_block_is_offered_and_never_replaces_a_value_unasked(open_dialog, job):
    content = (DATA / "worksheets" / "title-merged-cells.xlsx").read_bytes()
    dialog = open_dialog(content, job.changed(customer={"name": "Another Firm"}))
    assert {box.text(): box.isChecked() for box in dialog.facts.boxes} == {
        "Customer: Example Customer S.A. (the job has Another Firm)": False,
        "Order: 4711": True,
    }
    assert [(fact.key, fact.value) for fact in dialog.imported.facts] == [("customer.order", "4711")]


def test_W_asks_for_a_typed_rtpw_which_no_mapping_keeps(open_dialog):
    mappings, content = {}, (DATA / "worksheets" / "w-read-as-ohms.csv").read_bytes()
    dialog = open_dialog(content, mappings=mappings)
    dialog.question.answers.setEditText("24,96528")
    dialog.question.answer_button.click()
    assert columns(dialog.imported, "point", "resistance_ohm")[-1] == ("TPW", 24.96528)
    dialog.mappings.save("W")
    assert open_dialog(content, mappings=mappings).imported is None


def test_readings_of_another_certificate_give_a_warning(in_the_dialog, job):
    seen = []
    in_the_dialog(lambda dialog: seen.append(dialog.banner.text()))

    def reused(job):
        about = {"serial": "165", "other": "166", "number": "T/001"}
        return [message("files.reused_readings", shared=len(job.readings), count=10, **about)]

    import_readings(None, job, path=FILES / "in-sn-workbook.xlsx", mappings={}, reused=reused)
    assert seen[0].startswith("10 of the 10 readings of thermometer 165")


def test_a_log_of_several_thermometers_gives_each_channel(in_the_dialog, tmp_path):
    (tmp_path / "bath.csv").write_text("time_s,Top (°C),Bottom (°C)\n0,50.01,50.02\n9,50.02,50.03", "utf-8")
    in_the_dialog(ImportDialog.accept)
    assert [(log.channel, log.unit) for log in import_logs(None, tmp_path / "bath.csv")] == [
        ("Top (°C)", "C"),
        ("Bottom (°C)", "C"),
    ]


def test_a_column_of_anneal_numbers_is_previewed_and_can_be_chosen(qtbot, open_dialog, job):
    dialog = open_dialog("point,anneal,current_mA,resistance_ohm\nTPW,1,1,24.96520\nTPW,2,1,24.96519\n")
    qtbot.waitUntil(dialog.accept_button.isEnabled)
    assert "After annealing" in {
        view.model().index(0, place).data()
        for view in dialog.findChildren(QTableView)
        for place in range(view.model().columnCount())
    }
    assert offered_meanings(job)["anneal"] == "Number of the anneal"


def test_reading_a_slow_file_can_be_given_up(qtbot, job, open_dialog, monkeypatch):
    dialog = open_dialog((EXAMPLES / "inm-in-sn" / "readings.csv").read_bytes())
    before, parsed = (dialog.options, dialog.imported), threading.Event()
    monkeypatch.setattr("gui.importing.dialog.preview", lambda *_given: parsed.wait(60) and dialog.preview)
    cancelling = QTimer(interval=20)
    cancelling.timeout.connect(lambda: (waiting := QApplication.activeModalWidget()) and waiting.reject())
    cancelling.start()
    dialog.format.header_line.setValue(7)
    assert (dialog.options, dialog.imported) == before and dialog.format.header_line.value() == 1
    assert import_readings(None, job, text="1\t2", mappings={}) is None
    cancelling.stop()
    parsed.set()
