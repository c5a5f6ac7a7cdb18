"""Intermediate checks, a bath's study and a plateau's value, as a technician enters them."""

import datetime

import numpy as np
import pytest

from drivers.files.logs import load_log, read_logs
from drivers.files.source import SourceFile
from engine.cells.studies import ReferenceCheck
from engine.equipment import Bath
from gui.cells.page import studies_page
from gui.equipment.reliance import RelianceTab
from gui.kit.notices import Prompt
from laboratory import clock
from laboratory.register.checks import Checks
from tests.engine.cells.test_bath import TRUTH, made_up_log
from tests.laboratories import issued_demonstration
from tests.support import EXAMPLES


@pytest.fixture
def lab(tmp_path):
    with issued_demonstration(tmp_path) as lab:
        yield lab


@pytest.fixture
def open_studies(qtbot, make_context, lab):
    pages = []

    def opened(item):
        page = studies_page(make_context(lab), item)
        qtbot.addWidget(page)
        page.show()
        pages.append(page)
        return page

    return opened


@pytest.fixture
def dialogs(monkeypatch):
    """Each dialog is accepted as it stands, and collected."""
    seen = []
    monkeypatch.setattr(
        Prompt, "exec", lambda prompt: (seen.append(prompt), prompt.accept(), prompt.result())[-1]
    )
    return seen


def type_in(field, text):
    field.editor.setText(text)
    field.commit()


def test_a_check_out_of_limits_lists_the_certificates_since_the_last_good_one(lab, open_studies, dialogs):
    item = lab.equipment.find("P1")
    lab.equipment.correct(
        lab.equipment.calibrations(item.id)[0].id, item.standard.changed(rtpw_ohm=100.0), "Test"
    )
    good = ReferenceCheck(resistance_ohm=100.0, limit=5.0)
    Checks(lab.session, item.id).add(good, datetime.date(2026, 2, 1))
    tab = open_studies(item).tab
    type_in(tab.form.fields["resistance_ohm"], "10.0004")
    tab.save()
    assert "Check the digits" in tab.form.fields["resistance_ohm"].problem_text
    type_in(tab.form.fields["resistance_ohm"], "100,004")
    tab.save()
    # 4 mΩ at 0.398 853 Ω/K.
    assert (tab.listing.rows[0].cells[1:3], tab.banner.state) == (["10.03", "Out of limits"], "bad")
    tab.affected_button.click()
    shown = dialogs[0].findChild(RelianceTab)
    assert shown.period.dates() == (datetime.date(2026, 2, 1), None)
    assert [row.thing.serial for row in shown.listing.rows] == ["TH-005"]


def test_a_baths_log_becomes_its_study(lab, open_studies, dialogs, monkeypatch):
    fixed, moving = made_up_log(step_s=20.0, period_s=290.0)
    rows = np.column_stack([fixed.trace.time_s, fixed.trace.mK / 1e3, moving.trace.mK / 1e3])
    text = "time (s),A (°C),B (°C)\n" + "\n".join(f"{s:.0f},{a:.5f},{b:.5f}" for s, a, b in rows)
    logs = read_logs(SourceFile("bath.csv", text.encode()), preferred="C")
    monkeypatch.setattr("gui.cells.bath.import_logs", lambda *_arguments: logs)
    item = lab.equipment.add("bath", Bath(id="NEW"))
    tab = open_studies(item).tab
    tab.open_log()
    assert tab.unsaved
    for _twice in range(2):
        tab.save()
    (study,) = lab.studies.of(item.id)
    assert [file.name for file in study.files] == ["bath.csv"]
    assert [each.t_C for each in lab.equipment.copy(item.id, clock.today()).profile] == list(TRUTH)


def test_the_chosen_value_of_a_plateau_is_saved_and_offered_next_time(lab, open_studies, dialogs):
    item, log = lab.equipment.find("CELL-In"), load_log(EXAMPLES / "plateaus" / "indium.csv")
    tab = open_studies(item).show_tab("plateau")
    tab.show_log(log)
    type_in(tab.rtpw, "25.408")
    tab.rule.choose("window")
    tab.fractions.set_value((0.5, 90.0))
    tab.fractions.edited.emit()
    assert "between 0 and 1" in tab.banner.text() and not tab.save_button.isEnabled()
    tab.rule.choose("liquidus")
    tab.save()
    (study,) = tab.standard.all()
    assert study.evidence.analysis.value_ohm > study.evidence.analysis.mean_ohm
    again = open_studies(item).show_tab("plateau")
    again.show_log(log)
    assert again.facts.shown["Value taken as"] == "Maximum (liquidus)"
