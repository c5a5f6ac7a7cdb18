import dataclasses
import datetime

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QPlainTextEdit

from drivers.acquisition.journal import Journal, Sample
from drivers.files.logs import load_log
from engine.job import Job
from gui.cells.page import CellPage
from gui.kit.fields import Field
from gui.kit.notices import Prompt
from gui.kit.tables import RecordTable
from laboratory import clock
from laboratory.register.cell_studies import CellStudies
from reports.wording import set_language
from tests.engine.cells import thesis
from tests.laboratories import as_person, demonstration
from tests.support import EXAMPLES, example_job

INDIUM = EXAMPLES / "plateaus" / "indium.csv"
SLOW_MS = 60_000


@pytest.fixture
def lab(tmp_path):
    with demonstration(tmp_path) as lab:
        yield lab


@pytest.fixture
def cell(lab):
    return CellStudies(lab.session, lab.equipment.find(example_job("inm-in-sn").cells["In"].id).id)


@pytest.fixture
def open_page(qtbot, make_context, lab, cell):
    def opened(lab=lab):
        page = CellPage(make_context(lab), cell.equipment.id)
        qtbot.addWidget(page)
        page.resize(1326, 520)
        page.show()
        budget = page.show_tab("budget")
        qtbot.waitUntil(lambda: budget.table.rowCount() > 0, timeout=SLOW_MS)
        return page

    return opened


@pytest.fixture
def answer(monkeypatch):
    """Fill in the next dialogs and press their button. Returns what each then said."""

    def answering(fill=None, **texts):
        said = []

        def run(prompt):
            for key, text in texts.items():
                prompt.findChild(Field, key).editor.setText(text)
            if fill:
                fill(prompt)
            prompt.accept_button.click()
            said.append(prompt.banner.text())
            return prompt.result()

        monkeypatch.setattr(Prompt, "exec", run)
        return said

    return answering


def type_in(field, text):
    field.editor.setText(text)
    field.commit()


def analysed(page):
    tab = page.show_tab("plateau")
    tab.show_log(load_log(INDIUM))
    type_in(tab.rtpw, "25,4081")
    return tab


def budget_row(qtbot, page, name):
    tab = page.show_tab("budget")
    qtbot.waitUntil(lambda: tab.progress.isHidden(), timeout=SLOW_MS)
    return next(row[1:3] for row in tab.table.texts() if row[0] == name)


def drag(qtbot, plot, from_h, to_h):
    viewport, box = plot.view.viewport(), plot.item.vb
    qtbot.wait(50)
    places = [plot.view.mapFromScene(box.mapViewToScene(QPointF(h, 0))) for h in np.linspace(from_h, to_h, 6)]
    qtbot.mouseMove(viewport, places[0])
    qtbot.mousePress(viewport, Qt.MouseButton.LeftButton, pos=places[0])
    for place in places[1:]:
        qtbot.wait(20)  # pyqtgraph drops moves that come faster
        qtbot.mouseMove(viewport, place)
    qtbot.mouseRelease(viewport, Qt.MouseButton.LeftButton, pos=places[-1])


def test_a_saved_plateau_feeds_the_budget_with_its_origin(qtbot, open_page, answer):
    page = open_page()
    tab = analysed(page)
    assert tab.facts.shown["Mean resistance"].startswith("40.89715")
    for view in ("whole", "residuals", "liquidus", "close"):
        tab.view.choose(view)
        assert tab.plot.item.listDataItems()
    answer()
    tab.save_button.click()
    tab.purity_button.click()
    origin, u_mK = budget_row(qtbot, page, "Plateau")
    assert origin == f"Plateau analysis of {clock.today()}"
    assert float(u_mK) == pytest.approx(0.4 / 3**0.5, abs=0.02)  # the curve falls from +0.14 mK to −0.26 mK
    assert budget_row(qtbot, page, "Impurities")[0] == f"1/F fit of {clock.today()}"


def test_a_dragged_limit_needs_a_reason_is_logged_and_comes_back(qtbot, open_page, answer, lab, cell):
    page = open_page()
    tab = analysed(page)
    answer()
    tab.save_button.click()
    found = tab.plateau
    drag(qtbot, tab.plot, found.end_s / 3600, 6.0)
    qtbot.waitUntil(lambda: bool(tab.moves))
    assert tab.plateau.end_s == pytest.approx(6 * 3600, abs=100)  # two pixels
    assert tab.plateau.mean_ohm > found.mean_ohm
    assert tab.unsaved

    said = answer()
    tab.save_button.click()
    assert said[0] and tab.unsaved
    answer(reason="The bath was opened")
    tab.save_button.click()
    (study,) = cell.all()
    assert [(move.limit, move.from_s) for move in study.evidence.analysis.moves] == [("end", found.end_s)]
    event = lab.history.of_equipment(cell.equipment.id)[0]
    assert (event.action, event.person) == ("study.changed", "Demo signer (signer)")
    assert "The bath was opened" in event.reason

    again = open_page()
    again.show_tab("history").open_button.click()
    assert again.show_tab("plateau").plateau.end_s == tab.plateau.end_s


def test_limits_can_be_typed_even_where_no_plateau_is_found(qtbot, open_page):
    tab = analysed(open_page())
    log = load_log(INDIUM)
    tab.show_log(dataclasses.replace(log, time_s=log.time_s[:200], values=log.values[:200]))
    assert "no plateau" in tab.banner.text()
    assert not tab.save_button.isEnabled()
    for limit, text in (("end", "600"), ("start", "900")):
        box = tab.limits[limit].editor
        box.selectAll()
        qtbot.keyClicks(box, text)
        qtbot.keyClick(box, Qt.Key.Key_Return)
    assert "start must come before the end" in tab.banner.text()
    assert (tab.plateau.start_s, tab.plateau.end_s, len(tab.moves)) == (0, 600, 1)


def test_an_acquired_log_is_offered_and_analysed(open_page, answer, lab, monkeypatch):
    tab = open_page().show_tab("plateau")
    tab.open_acquired()
    assert "No log has been acquired" in tab.banner.text()
    journal, example = Journal(lab.folder / "acquisition" / "1", "log"), load_log(INDIUM)
    began = datetime.datetime(2024, 5, 6, 12, tzinfo=datetime.UTC)
    for time_s, ohm in zip(example.time_s[::5].tolist(), example.values[::5].tolist(), strict=True):
        time = began + datetime.timedelta(seconds=time_s)
        journal.write(Sample(time_s, ohm, time, 1.0, 1, "Made-up bridge", None, "", "unit", "measuring"))
    journal.close()
    answer()
    monkeypatch.setattr("gui.cells.plateau.import_log", lambda parent, path, mappings: load_log(path))
    tab.open_acquired()
    type_in(tab.rtpw, "25.4081")
    assert tab.plateau.mean_ohm == pytest.approx(40.8971538, abs=0.15 * thesis.OHM_PER_MK)
    assert tab.curve.current_mA == 1.0


def test_the_stretch_becomes_a_jobs_readings(open_page, answer, lab):
    tab = analysed(open_page())
    tab.job_button.click()
    assert "No fixed-point job" in tab.banner.text()
    entry = lab.jobs.intake(Job(subranges=["tpw-in"]))
    answer(current_mA="1")
    tab.job_button.click()
    readings = lab.jobs.load(entry.id).readings
    assert {(each.point, each.current_mA, each.source) for each in readings} == {("In", 1.0, "indium.csv")}
    assert np.mean([each.resistance_ohm for each in readings]) == pytest.approx(40.8971538, abs=2e-6)
    assert any("Spline residual" in event.reason for event in lab.history.of_job(entry.id))


def test_an_immersion_profile_is_judged_saved_and_withdrawn(qtbot, open_page, answer, cell):
    page = open_page()
    tab = page.show_tab("immersion")
    tab.form.fields["unit"].choose("mK")
    tab.save_button.click()
    assert "reading at 0 cm" in tab.form.fields["heights"].problem_text
    tab.form.fields["heights"].paste("\n".join(f"{cm}\t{-0.2 * cm:.1f}" for cm in range(6)))
    assert tab.facts.shown["Departure at 3 cm"] == "−0.501 mK"
    answer(lambda prompt: prompt.accept_button.setEnabled(False))
    assert not page.leave()
    tab.save_button.click()
    tab.save_button.click()
    assert page.leave()
    assert len(cell.all()) == 1
    assert budget_row(qtbot, page, "Immersion") == [f"Immersion profile of {clock.today()}", "0.289"]
    answer(lambda prompt: prompt.findChild(QPlainTextEdit).setPlainText("Wrong well"))
    tab.withdraw_button.click()
    assert budget_row(qtbot, page, "Immersion") == ["Stated by the laboratory", "0.870"]


def test_impurities_by_total_and_by_assay(open_page, cell):
    tab = open_page().show_tab("impurities")
    type_in(tab.form.fields["fraction"], "1")
    assert tab.facts.shown["Standard uncertainty"] == "0.269 mK"
    tab.form.fields["method"].choose("assay")
    tab.form.fields["assay"].paste("Sn\t2e-7\t1e-7\t-200\t50")
    tab.save_button.click()
    assert tab.facts.shown["Correction"] == "0.040 mK"
    assert cell.cell().assay[0].element == "Sn"


def test_the_thesis_history_pasted(qtbot, open_page, answer):
    page = open_page()
    tab = page.show_tab("history")
    rows = "\n".join(
        f"{date}\t{each.change_mK:.5f}\t\t\t{each.T90_K}" for date, each in thesis.realisations()
    )
    said = answer(lambda prompt: prompt.findChild(RecordTable).paste(rows))
    tab.add_button.click()
    assert said == [""]
    qtbot.waitUntil(lambda: bool(tab.verdicts), timeout=SLOW_MS)
    assert "W = 0.9134" in tab.verdicts[1].text()
    assert len(tab.lag.item.listDataItems()[0].xData) == 9
    tab.charted.choose("T90")
    assert "mean −2.007 mK" in tab.figures.text()
    assert budget_row(qtbot, page, "Repeatability of the realisation")[1] == "0.475"


def test_the_thesis_comparison_in_spanish(open_page, cell):
    set_language("es")
    tab = open_page().show_tab("comparison")
    typed = {"T90_K": "429,746493", "U_mK": "2,7", "reference_T90_K": "156,5985", "reference_U_mK": "2"}
    for key, text in typed.items():
        type_in(tab.form.fields[key], text)
    tab.save_button.click()
    assert "en kelvin" in tab.form.fields["reference_T90_K"].problem_text
    type_in(tab.form.fields["reference_T90_K"], "429,747455")
    tab.save_button.click()
    assert "En = 0,29" in tab.verdict.text()
    assert len(cell.all()) == 1


def test_the_planner_compares_geometries(qtbot, open_page):
    tab = open_page().show_tab("planner")
    for count, below_mm in enumerate(("20", "5"), 1):
        type_in(tab.form.fields["below_well_mm"], below_mm)
        tab.run_button.click()
        qtbot.waitUntil(lambda count=count: len(tab.predictions) == count, timeout=SLOW_MS)
    first, second = tab.table.texts()
    assert float(second[1]) < float(first[1])
    assert second[-1] == "Metal below the well 5 mm"
    type_in(tab.form.fields["well_wall_mm"], "9")
    tab.run_button.click()
    qtbot.waitUntil(lambda: "no room" in tab.form.fields["well_wall_mm"].problem_text, timeout=SLOW_MS)


def test_a_report_is_signed_and_an_auditor_can_only_look(qtbot, open_page, answer, lab):
    page = open_page()
    answer()
    page.show_tab("budget").sign_button.click()
    assert budget_row(qtbot, page, "Plateau") == ["Stated by the laboratory", "0.420"]
    seen = open_page(as_person(lab, "auditor"))
    budget = seen.show_tab("budget")
    assert budget.reports.current().number.endswith("-R1")
    tab = analysed(seen)
    assert tab.plateau is not None
    assert not any(each.isEnabled() for each in (budget.sign_button, tab.save_button, tab.job_button))
