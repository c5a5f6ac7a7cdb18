import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QScrollArea, QTabWidget

from engine.equipment import Bridge, Cell, Reference, Resistor
from engine.job import Job
from gui.wizard.steps import STEPS
from gui.wizard.suggestions import Suggestions
from reports.wording import set_language
from tests.gui.desk import words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, pick, type_into
from tests.laboratories import complete
from tests.support import example_job


def test_equipment_is_copied_as_valid_on_the_jobs_date_or_typed(lab, sit_down):
    first = Bridge(
        id="B-1", certificate="First", issuer="Made-up Institute", calibrated="2024-01-10", due="2025-01-10"
    ).changed(resolution=1e-7)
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
    assert page.rows["bridge"].status.state == "bad"
    fill(page, {"conditions.started": "2025-07-01"})
    assert (user.job.bridge.certificate, page.rows["bridge"].status.state) == ("Second", "good")

    with answering(lambda dialog: accept(dialog, id="Borrowed")):
        pick(page.rows["multimeter"].choice.editor, "Enter unreg")
    assert user.job.multimeter.id == "Borrowed"
    assert page.rows["multimeter"].choice.editor.currentText() == "Borrowed (not registered)"
    pick(page.rows["multimeter"].choice.editor, "None")
    assert user.job.multimeter is None


def test_filling_in_takes_only_what_leaves_no_choice(lab, sit_down):
    user = sit_down(lab, Job(subranges=("tpw-in",)))
    page = user.go("equipment")
    assert page.banner.action_button.text() == "Open the register"

    for code, ohm in (("RS-100", 100), ("RS-25", 25)):
        lab.equipment.add("resistor", Resistor(id=code, resistance_ohm=ohm))
    lab.equipment.add("bridge", Bridge(id="Overdue", calibrated="2020-01-10", due="2021-01-10"))
    lab.equipment.add("bridge", Bridge(id="In date", certificate="C-1"))
    for point in ("TPW", "In"):
        lab.equipment.add("cell", Cell(id=point), point)
    click(page.fill_button)
    assert (user.job.resistor, user.job.bridge.id, set(user.job.cells)) == (None, "In date", {"TPW", "In"})
    assert "Standard resistor" in page.banner.text() and not page.banner.action_button.isVisible()
    assert page.rows["resistor"].choice.editor.hasFocus()
    assert user.status("equipment") == ("pending", "Still to choose: 1")
    assert "issuer" in page.rows["bridge"].status.text()


def test_a_new_job_opens_where_there_is_something_to_do(lab, sit_down):
    taken_in = complete(example_job("inm-in-sn"))
    job = Job(customer=taken_in.customer, thermometer=taken_in.thermometer)
    assert sit_down(lab, job).wizard.step == "service"


def test_a_step_is_not_ticked_while_the_certificate_lacks_one_of_its_details(lab, sit_down):
    job = complete(example_job("inm-in-sn"))
    user = sit_down(lab, job.changed(conditions=job.conditions.changed(ambient_C=None)))
    user.go("readings")
    user.computed()
    assert user.status("readings") == ("pending", "Details to fill in: 1")
    click(user.wizard.missing_button)
    ambient = field(user.wizard, "conditions.ambient_C")
    assert ambient.low.hasFocus() and "must state" in ambient.problem_text
    fill(user.wizard, {"conditions.ambient_C": ("22", "24")})
    user.computed()
    assert user.status("readings")[0] == "good"
    assert not (user.wizard.missing_button.isVisible() or ambient.problem_text)


@pytest.mark.parametrize(
    ("key", "wrong", "right"),
    [
        ("conditions.humidity_percent", ("41", "152"), ("41", "52")),
        ("conditions.finished", "2026-03-01", "2026-03-09"),
    ],
)
def test_a_value_that_the_job_cannot_have_is_marked_at_its_field(lab, sit_down, key, wrong, right):
    user = sit_down(lab, complete(example_job("inm-in-sn")))
    tab = user.go("readings", "conditions")
    for text, state in ((wrong, "bad"), (right, "good")):
        fill(tab, {key: text})
        user.computed()
        assert user.status("readings")[0] == state
        assert bool(field(tab, key).problem_text) == (state == "bad")


def test_a_thermometer_that_does_not_conform_is_not_shown_as_having_passed(demo, sit_down):
    # The TH-005 thermometer is of pure platinum, and reads some degrees above the IEC 60751 curve.
    user = sit_down(demo, example_job("th005-comparison").changed(conformity={"specification": "B"}))
    assert user.go("results", "summary").conformity.text().startswith("Fail")
    assert user.status("results") == ("caution", "See the conformity")


def test_the_keyboard_enters_the_results_at_their_tabs(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    user.go("readings")
    results = user.next()
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Right)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    assert results.tabs.pages["budgets"].point.editor.hasFocus()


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


@pytest.mark.parametrize("owner", ["Another Made-up Ltd", "example customer s.a."])
def test_a_known_thermometer_joins_a_run_with_its_own_customer(demo, sit_down, owner):
    measured = Job(readings=example_job("inm-in-sn").readings)
    demo.jobs.intake(measured.changed(customer={"name": owner}, thermometer={"serial": "S-200"}))
    demo.jobs.intake(
        measured.changed(customer={"name": "Chosen by Mistake Ltd"}, thermometer={"serial": "SLIP-1"})
    )
    user = sit_down(demo, example_job("inm-in-sn"))
    page = user.go("thermometer")
    click(page.add_button)
    tab = page.tabs.currentWidget()
    for typed in ("SLIP", "S-2"):
        type_into(field(tab, "companions.0.thermometer.serial").editor, typed, finish=None)
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
            QTest.keyClick(tab.suggestions.popup(), key)
    (companion,) = user.job.companions
    assert companion.thermometer.serial == "S-200"
    if owner.startswith("Another"):
        assert companion.customer.name == field(tab, "companions.0.customer.name").value() == owner
    else:
        assert companion.customer is None


def test_a_thermometer_that_is_waiting_moves_into_a_run(demo, sit_down):
    thermometer = {"serial": "S-200", "condition": "Bent"}
    waiting = demo.jobs.intake(
        Job(customer={"name": "Made-up Foods", "order": "PO-7"}, thermometer=thermometer)
    )
    user = sit_down(demo, example_job("inm-in-sn"))
    page = user.go("thermometer")
    click(page.add_button)
    tab = page.tabs.currentWidget()
    type_into(field(tab, "companions.0.thermometer.serial").editor, "S-2", finish=None)
    with answering():
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
            QTest.keyClick(tab.suggestions.popup(), key)
    (companion,) = user.job.companions
    assert (companion.thermometer.condition, companion.customer.order) == ("Bent", "PO-7")
    assert companion.received == waiting.received and demo.jobs.entry(waiting.id).state == "cancelled"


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
        assert "Thermometer 2 (166)" in words_on(dialog)
        for reason in dialog.findChildren(QPlainTextEdit):
            type_into(reason, "Single readings, as agreed")
        accept(dialog)

    members = user.act("issue", concede_if_asked).status.members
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
    assert keys[-4:] == ["immersion_mm", "", "", ""]  # two closed cards, and Back


def test_a_choice_left_by_filling_in_is_brought_into_view_and_no_item_fills_two_places(lab, sit_down):
    for code in ("P1", "P2"):
        lab.equipment.add("reference", Reference(id=code))
        lab.equipment.add("cell", Cell(id=f"Water {code}"), "TPW")
    user = sit_down(lab, Job(method="comparison"))
    page = user.go("equipment")
    click(page.fill_button)
    box = page.rows["cells.TPW"].choice.editor
    user.wait(lambda: box.hasFocus() and not box.visibleRegion().isEmpty())
    second = page.rows["references.1"].choice.editor
    assert (second.currentText(), second.findText("P1")) == ("P2", -1)


def test_the_side_bar_and_the_foot_follow_a_field_that_is_wrong_and_then_mended(lab, sit_down):
    user = sit_down(lab)
    page, wizard = user.go("equipment"), user.wizard
    fill(page, {"conditions.started": "15/12/2026"})
    QApplication.processEvents()
    assert (user.status("equipment")[0], wizard.stored.state) == ("bad", "caution")
    fill(page, {"conditions.started": ""})
    QApplication.processEvents()
    assert (user.status("equipment")[0], wizard.stored.state) == ("pending", "good")
