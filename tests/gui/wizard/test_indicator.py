"""A thermometer with its own display, alone and beside a resistance thermometer. All data are made up."""

import json

import pytest

from engine.job import Companion, Job, Thermometer
from gui.wizard.readings.entry import ReadingEditor
from tests.engine.made_up import case
from tests.gui.desk import words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, pick, type_into
from tests.support import DATA, example_job

ERRORS_C = json.loads((DATA / "cases" / "indicator" / "errors_C.json").read_text(encoding="utf-8"))


def type_values(user, readings):
    """Only the values: the wizard offers each point, thermometer and unit."""
    for each in readings:
        user.add_reading(repr(each.ratio or each.resistance_ohm or each.indication_C))


def test_an_indicator_is_measured_before_and_after_its_adjustment(demo, sit_down):
    job = case("indicator")
    readings = [each for each in job.readings if each.point in ("100", "150")]
    user = sit_down(demo, job.changed(readings=(), thermometer=job.thermometer.changed(resolution_C=None)))
    assert user.status("thermometer") == ("pending", "No resolution entered")
    fill(user.go("thermometer"), {"thermometer.resolution_C": "0.01"})
    service = user.go("service")
    assert user.status("service") == ("pending", "No set points entered")
    fill(service, {"set_points_C": "100; 150"})
    click(service.conformity.wanted.editor)
    fill(service, {"conformity.upper_C": "0.02"})

    editor = user.go("readings", "table").editor
    pick(editor.stage.editor, "As found")
    type_values(user, [each.changed(indication_C=each.indication_C and 100.5) for each in readings[:5]])
    reopened = sit_down(demo, user.wizard.draft.job_id)
    assert reopened.go("readings", "table").editor.stage.value() == "as-found"
    reopened.wizard.hide()
    user.wizard.activateWindow()
    pick(editor.stage.editor, "Calibration")
    type_values(user, readings)
    labels = ("point", "thermometer", "resistance_ohm", "indication_C", "stage")
    typed, expected = (
        [[getattr(each, key) for key in labels] for each in some]
        for some in (user.job.readings[5:], readings)
    )
    assert typed == expected

    summary = user.go("results", "summary")
    errors_C = [float(each.error_C) for each in summary.shown.printed.points]
    assert errors_C == pytest.approx([ERRORS_C["100"], ERRORS_C["150"]], abs=5e-4)
    assert "0.500" in summary.before.texts()[0] and summary.conformity.state == "bad"
    assert user.tab("budgets").view.expanded.text().startswith("U = 0.0")
    certificate = user.go("certificate")
    assert certificate.preview.page_count and "adjustment is not described" in words_on(certificate)
    assert not certificate.form.fields["presentation.annex_table"].isVisible()


def test_a_mistyped_display_is_corrected(demo, sit_down):
    user = sit_down(demo, case("indicator"))
    table = user.go("readings", "table")
    table.view.selectRow(1)

    def correct(dialog):
        type_into(dialog.findChild(ReadingEditor).value, "50.01", finish=None)
        accept(dialog, reason="Misread")

    with answering(correct):
        click(table.correct_button)
    assert [(each.indication_C, bool(each.excluded)) for each in user.job.readings[1:3]] == [
        (50, True),
        (50.01, False),
    ]


def test_an_indicator_shares_a_run_with_a_resistance_thermometer(demo, sit_down):
    job = example_job("th005-comparison")
    user = sit_down(demo, job.changed(readings=job.readings[:3], set_points_C=(80.0,)))
    page = user.go("thermometer")
    click(page.add_button)
    method = field(page, "companions.0.method").editor
    method.setCurrentIndex(1)
    fill(page, {"companions.0.thermometer.serial": "D-1", "companions.0.thermometer.resolution_C": "0.1"})
    user.go("readings")
    first, unit, second, unit_again, last = (repr(each.ratio) for each in job.readings[3:8])
    for text in (first, unit, "80.3", second, "80.3", unit_again, last):
        user.add_reading(text)
    shown = [(each.thermometer, each.indication_C) for each in user.job.readings[3:] if each.ratio is None]
    assert shown == [("unit2", 80.3)] * 2
    results = user.go("results")
    pick(results.thermometer.editor, "Thermometer 2")
    # TH-005's example: the references put this bath at 80.106 °C.
    assert results.shown.result.points[0].error_C == pytest.approx(80.3 - 80.106, abs=2e-3)


def test_a_waiting_indicator_keeps_its_method_when_it_is_moved_into_a_run(demo, sit_down):
    waiting = demo.jobs.intake(Job(method="indicator", thermometer=Thermometer(serial="D-9", model="D")))
    user = sit_down(demo, Job(method="comparison"))
    page = user.go("thermometer")
    click(page.add_button)
    with answering():
        page.tabs.currentWidget().suggestions._take(demo.jobs.thermometers("D-9")[0])
    assert [each.method for each in user.job.companions] == ["indicator"]
    assert demo.jobs.entry(waiting.id).state == "cancelled"


def test_a_resistance_as_found_does_not_put_its_shared_run_into_that_stage(demo, sit_down):
    job = example_job("th005-comparison")
    as_found = job.readings[1].changed(stage="as-found")
    run = job.changed(readings=[as_found], companions=[Companion(id="unit2", method="indicator")])
    stage = sit_down(demo, run).go("readings", "table").editor.stage
    assert stage.isVisible() and stage.value() == ""
