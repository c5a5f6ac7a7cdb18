"""The optional parts of a job, from as found to as left. All data are made up."""

import pytest

from engine.job import Job
from engine.quantity import Quantity
from gui.kit.fields import Field
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.steps import STEPS
from tests.gui.desk import words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, paste_into, pick, type_into
from tests.laboratories import issued_demonstration
from tests.support import example_job

# ITS-90: dWr/dT at the triple point of water, per kelvin.
SLOPE_AT_TPW = 0.003_988_5


def state_uncertainty(box, text, kind="standard"):
    pick(box.kind, kind)
    type_into(box.figure, text)


def test_a_job_that_uses_nothing_optional_has_the_fields_of_the_first_release(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    pages = (user.go(step) for step in list(STEPS)[:4])
    keys = {each.objectName() for page in pages for each in page.findChildren(Field) if each.isVisible()}
    identity = ("serial", "maker", "model", "description", "nominal_ohm", "range_C")
    assert keys - {""} == {
        *(f"customer.{key}" for key in ("name", "address", "contact", "order")),
        *(f"conditions.{key}" for key in ("received", "recalibration_due", "started")),
        *(f"thermometer.{key}" for key in (*identity, "condition", "annealing", "immersion_mm")),
        *("method", "subranges"),
    }


def test_annealing_is_guided_until_the_thermometer_is_stable(demo, sit_down):
    job = example_job("inm-in-sn")
    user = sit_down(demo, job)
    tab = user.go("readings", "stages")
    rtpw_ohm = job.readings[0].resistance_ohm
    type_into(tab.editor.current, "0", finish=None)

    def read(above_mK):
        type_into(tab.editor.value, f"{rtpw_ohm * (1 + SLOPE_AT_TPW * above_mK / 1e3):.8f}")
        return tab.guide.text()

    def anneal(row):
        grid = field(tab, "thermometer.anneals").editor
        grid.setCurrentCell(row, 0)
        paste_into(grid, "450\t4")
        return tab.guide.text()

    assert "as it arrived" in tab.guide.text()
    assert "If it needs annealing" in read(3.0)
    assert "after anneal 1" in anneal(0)
    assert "−2.80 mK" in read(0.2) and tab.guide.state == "caution"
    assert "after anneal 2" in anneal(1)
    assert "−0.20 mK" in read(0.0) and tab.guide.state == "good"
    staged = [(each.stage, each.anneal) for each in user.job.readings[:4]]
    assert staged == [("as-found", None), ("annealed", 1), ("annealed", 2), ("", None)]
    assert user.job.readings[3:] == job.readings
    stages = user.go("results", "summary").stages
    assert [texts[0] for texts in stages.texts()] == [
        "As found",
        "After annealing",
        "After annealing",
        "As left",
    ]


def test_an_imported_reading_is_marked_as_found(demo, sit_down):
    job = example_job("inm-in-sn")
    user = sit_down(demo, job.changed(readings=(job.readings[0], *job.readings)))
    table = user.go("readings", "table")
    table.view.selectRow(0)

    def mark(dialog):
        pick(dialog.findChild(ReadingEditor).stage.editor, "As found")
        accept(dialog, reason="Read on receipt")

    with answering(mark):
        click(table.correct_button)
    assert [each.stage for each in user.job.readings[:2]] == ["as-found", ""]
    assert table.view.model().text(0, "stage") == "As found"


def test_wires_leads_and_insulation_reach_the_result(demo, sit_down):
    user = sit_down(demo, example_job("th005-comparison"))
    user.computed()
    before_ohm = user.wizard.draft.outcomes[0].result.points[0].resistance_ohm
    tab = user.go("thermometer").tabs.currentWidget()
    click(tab.electrical.toggle_button)
    pick(field(tab, "thermometer.wires").editor, "2")
    leads = field(tab, "thermometer.leads_ohm")
    type_into(leads.estimate, "0.25")
    state_uncertainty(leads, "0.4 %")
    fill(tab, {"thermometer.insulation_Mohm": "20", "thermometer.insulation_V": "100"})
    assert user.job.thermometer.leads_ohm == Quantity(value=0.25, u=0.001)
    summary = user.go("results", "summary")
    assert summary.shown.result.points[0].resistance_ohm == pytest.approx(before_ohm - 0.25, abs=1e-7)
    assert summary.verdict.state == "bad" and "below the laboratory's minimum" in words_on(summary)


def test_a_second_current_gives_the_self_heating(demo, sit_down):
    job = example_job("th005-comparison")
    user = sit_down(demo, job)
    tab = user.go("readings", "self-heating")
    pick(tab.point.editor, "80")
    ratios = [each.ratio for each in job.readings if (each.point, each.thermometer) == ("80", "unit")]
    # At twice the power, 3.89 mΩ more than just before: 10 mK for this Pt100, which has 0.389 Ω/K at 80 °C.
    fill(tab, {"conditions.current_mA": "1", "current_mA": "1", "value": f"{ratios[-1] + 3.89e-5:.8f}"})
    click(tab.add_button)
    assert "must differ" in field(tab, "current_mA").problem_text and user.job.readings == job.readings
    fill(tab, {"current_mA": "1.41421"})
    click(tab.add_button)
    user.computed()
    assert float(tab.table.texts()[0][2]) == pytest.approx(10.0, abs=0.15)


def test_a_laboratorys_own_row_joins_the_budget_of_its_point(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    page = user.go("equipment")
    click(page.budget_rows.toggle_button)

    def describe(dialog):
        state_uncertainty(field(dialog, "uncertainty_mK"), "3", "expanded")
        assert dialog.isVisible()
        click(field(dialog, "points").boxes["Sn"])
        accept(dialog, name="Furnace gradient")

    with answering(describe):
        click(field(page, "budget_rows").add_button)
    budgets, found = user.go("results", "budgets"), {}
    for point in ("Sn", "In"):
        pick(budgets.point.editor, point)
        found[point] = [texts[-3] for texts in budgets.view.table.texts() if texts[0] == "Furnace gradient"]
    assert [list(map(float, each)) for each in found.values()] == [[1.5], []]


def test_a_typed_previous_certificate_gives_the_drift_and_its_plot(demo, sit_down):
    user = sit_down(demo, example_job("inm-in-sn"))
    user.computed()
    curve = user.wizard.draft.outcomes[0].result.fits[-1].curve
    tab = user.go("thermometer").tabs.currentWidget()
    click(tab.previous.toggle_button)
    then_ohm = curve.rtpw_ohm * (1 - SLOPE_AT_TPW * 5e-3)
    fill(tab, {"thermometer.previous.current_mA": "0", "thermometer.previous.rtpw_ohm": f"{then_ohm:.8f}"})

    def coefficients(dialog):
        pick(field(dialog, "subrange").editor, "TPW – Sn")
        accept(dialog, **{"coefficients.a": "-1e-4"})
        assert field(dialog, "coefficients.b").problem_text
        accept(dialog, **{"coefficients.b": "0"})

    with answering(coefficients):
        click(field(tab, "thermometer.previous.curves").add_button)
    previous = user.go("results", "previous")
    drift = previous.shown.printed.drift
    expected_mK = 1e3 * (float(drift.rtpw_ohm) / then_ohm - 1) / SLOPE_AT_TPW
    assert float(drift.change_mK) == pytest.approx(expected_mK, abs=0.06)
    user.wait(lambda: f"{drift.change_mK} mK" in words_on(previous))
    assert len(previous.plot.item.listDataItems()) == 3 and previous.table.rowCount() > 3
    click(field(previous, "presentation.show_previous").editor)
    assert user.job.presentation.show_previous


def test_the_previous_certificate_comes_from_the_archive(tmp_path, sit_down):
    with issued_demonstration(tmp_path / "issued") as lab:
        earlier = example_job("inm-in-sn")
        user = sit_down(lab, Job(thermometer=earlier.thermometer))
        tab = user.go("thermometer").tabs.currentWidget()
        click(tab.previous.toggle_button)
        click(tab.previous.content.archive_button)
        previous = user.job.thermometer.previous
        assert lab.archive.entry(previous.number).serial == earlier.thermometer.serial and previous.curves
        with answering():
            click(tab.previous.content.clear_button)
        assert user.job.thermometer.previous is None


def test_a_pairs_uncertainty_may_be_typed_in_ohms(demo, sit_down):
    user = sit_down(demo, Job(method="least-squares"))
    type_into(user.go("readings", "table").editor.U_ohm, "0.002", finish=None)
    user.add_reading("138.5", point="100")
    assert [(each.t90_C, each.U_mK, each.U_ohm) for each in user.job.readings] == [(100.0, None, 0.002)]


def test_the_construction_decides_which_points_a_class_judges(demo, sit_down):
    user = sit_down(demo, example_job("th005-comparison").changed(conformity={"specification": "AA"}))
    pick(field(user.go("service"), "thermometer.construction").editor, "Thin film")
    tab = user.go("results", "conformity")
    # IEC 60751: class AA holds from 0 °C to 150 °C for a film sensor.
    unjudged = [round(float(texts[0]), -1) for texts in tab.table.texts() if texts[-1] == "Not assessed"]
    assert unjudged == [170, 200] and "150" in tab.scope.text()
    summary = user.tab("summary")
    assert summary.points.texts()[-1][0] == "TPW" and "edition 2" in summary.edition.text()
