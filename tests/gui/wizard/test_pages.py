import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QScrollArea, QTabWidget

from engine.equipment import Bridge, Cell
from engine.job import Job
from gui.wizard.steps import STEPS
from gui.wizard.suggestions import Suggestions
from reports.wording import set_language
from tests.gui.wizard.user import accept, answering, click, field, fill, pick, type_into
from tests.support import example_job


def test_equipment_is_copied_as_valid_on_the_jobs_date_or_typed(lab, sit_down):
    first = Bridge(id="B-1", certificate="First", calibrated="2024-01-10", due="2025-01-10")
    bridge = lab.equipment.add("bridge", first)
    lab.equipment.add_calibration(
        bridge.id, first.changed(certificate="Second", calibrated="2025-06-01", due="2026-06-01")
    )
    origins = {"plateau": {"study": "plateau", "date": "2024-02-01"}}
    user = sit_down(lab, Job(cells={"TPW": Cell(id="C-1", origins=origins)}))
    page = user.go("equipment")
    assert page.rows["cells.TPW"].origins.text() == "Plateau: Plateau analysis of 2024-02-01"

    fill(page, {"conditions.started": "2024-05-01"})
    pick(page.rows["bridge"].choice.editor, "B-1")
    assert user.job.bridge.certificate == "First"
    fill(page, {"conditions.started": "2025-03-01"})
    assert page.rows["bridge"].standing.state == "bad"
    fill(page, {"conditions.started": "2025-07-01"})
    assert (user.job.bridge.certificate, page.rows["bridge"].standing.state) == ("Second", "good")

    with answering(lambda dialog: accept(dialog, id="Borrowed")):
        pick(page.rows["multimeter"].choice.editor, "Type in")
    assert user.job.multimeter.id == "Borrowed"
    assert page.rows["multimeter"].choice.editor.currentText() == "Borrowed (typed)"
    pick(page.rows["multimeter"].choice.editor, "None")
    assert user.job.multimeter is None


def test_a_returning_customer_and_thermometer_fill_themselves_in(demo, sit_down):
    earlier = example_job("inm-in-sn")
    demo.jobs.intake(earlier)
    user = sit_down(demo)
    for step, key, text in (
        ("customer", "customer.name", "Example C"),
        ("thermometer", "thermometer.serial", "16"),
    ):
        box = field(user.go(step), key).editor
        type_into(box, text, finish=None)
        suggestions = box.findChild(Suggestions)
        suggestions.popup().setCurrentIndex(suggestions.popup().model().index(0, 0))
        QTest.keyClick(suggestions.popup(), Qt.Key.Key_Return)
    assert user.wizard.leave()
    assert (user.job.customer, user.job.thermometer) == (earlier.customer, earlier.thermometer)


def test_two_thermometers_share_a_run_and_get_a_certificate_each(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn").changed(subranges=("tpw-in",)))
    page = user.go("thermometer")
    click(page.add_button)
    fill(page, {"companions.0.thermometer.serial": "166"})
    click(page.tabs.currentWidget().own_customer.editor)
    fill(page, {"companions.0.customer.name": "Another Made-up Ltd"})
    user.go("readings")
    for point, ohm in (("TPW", "25.5"), ("In", "41.0475"), ("TPW", "25.5")):
        user.add_reading(ohm, point=point, thermometer="Thermometer 2 (166)")

    results = user.go("results")
    pick(results.thermometer.editor, "Thermometer 2")
    assert [point.W for point in results.shown.result.points] == pytest.approx([1, 41.0475 / 25.5])

    def concede_if_asked(dialog):
        for reason in dialog.findChildren(QPlainTextEdit):
            type_into(reason, "Single readings, as agreed")
        accept(dialog)

    members = user.act("issue", concede_if_asked).standing.members
    issued = {(each.serial, each.customer, each.state) for each in members}
    assert issued == {("165", "Example Customer S.A.", "issued"), ("166", "Another Made-up Ltd", "issued")}


@pytest.mark.parametrize("name", ["sprt-ar-to-zn", "th005-comparison"])
def test_every_page_fits_a_small_screen_in_spanish(demo, sit_down, name):
    set_language("es")
    user = sit_down(demo, example_job(name))
    for step in STEPS:
        page = user.go(step)
        tabs = getattr(page, "tabs", None) or QTabWidget()
        for index in [index for index in range(tabs.count()) if tabs.isTabVisible(index)] or [0]:
            tabs.setCurrentIndex(index)
            QApplication.processEvents()
            needed = user.wizard.minimumSizeHint()
            assert needed.width() <= 1366 and needed.height() <= 640, (step, index, needed)
            areas = [area for area in page.findChildren(QScrollArea) if area.isVisible()]
            assert not any(area.horizontalScrollBar().maximum() for area in areas), (step, index)
    assert user.wizard.leave()


def test_tab_goes_down_a_page_and_ends_at_the_next_step(demo, sit_down):
    user = sit_down(demo)
    user.next()
    keys = []
    while QApplication.focusWidget() is not user.wizard.next_button and len(keys) < 20:
        keys.append(QApplication.focusWidget().parentWidget().objectName().removeprefix("thermometer."))
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    assert keys[:5] == ["serial", "maker", "model", "description", "nominal_ohm"]
    assert keys[-2:] == ["immersion_mm", ""]
