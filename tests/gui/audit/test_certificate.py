import json
import sqlite3
import zipfile
from contextlib import closing

import pytest
from PySide6.QtWidgets import QApplication

from gui.audit.key_names import key_name, value_text
from gui.calculator.page import CalculatorPage
from gui.kit.tables import TextTable
from laboratory.storage.location import DATABASE
from reports.signing.page_text import read_pages
from tests.gui.desk import become, cells, drop, open_row, wait, words_on
from tests.gui.wizard.user import accept, answering, click, pick, type_into
from tests.laboratories import issued_demonstration
from tests.support import EXAMPLES, example_job


def number_of(lab, serial="165"):
    return lab.archive.search(f"{serial} isotech")[-1].number


def examined(qtbot, window):
    page = window.workspace.page if window.workspace else window.centralWidget()
    wait(qtbot, lambda: page.found or page.banner.text())
    QApplication.processEvents()
    return page


def marks(page):
    return [answer.state for answer in page.answers.answers.values()]


@pytest.fixture
def page(qtbot, issued_window):
    archive = issued_window.workspace.show_section("archive")
    type_into(archive.search.box, "isotech")
    open_row(archive.listing, 0)
    return examined(qtbot, issued_window)


def test_the_way_down_from_a_result(issued_window, page, choosing, tmp_path):
    assert marks(page) == ["good"] * 4 and page.verdict.state == "good"
    results = page.tabs.built["results"]
    indium = cells(results.points, 0).index("In")
    expected = json.loads((EXAMPLES / "inm-in-sn" / "expected.json").read_text("utf-8"))
    u_mK = next(point["u_mK"] for point in expected["points"] if point["point"] == "In")
    for row in (indium, indium + 1):  # both currents
        results.points.choose(0)
        results.points.choose(row)
        (total,) = (texts for texts in results.budget.table.texts() if texts[0].startswith("Combined"))
        assert float(total[-3]) == pytest.approx(u_mK, abs=0.05)  # half a digit of two
    click(results.readings_button)
    readings = page.tabs.built["readings"]
    assert cells(readings.listing, 0, 1) == [("7", "In"), ("8", "In"), ("9", "TPW"), ("10", "TPW")]
    assert cells(readings.listing, 4, 6)[0] == ("40.18186823 Ω", "readings.csv, line 8")
    saved = choosing(tmp_path / "raw.csv")
    pick(readings.source.editor, "readings.csv")
    click(readings.save_button)
    assert saved.read_bytes() == (EXAMPLES / "inm-in-sn" / "readings.csv").read_bytes()
    assert cells(page.tabs.show_tab("changes").events, 2)[-1] == "J-00001 · Job received"
    standards = page.tabs.show_tab("standards")
    standards.listing.choose(cells(standards.listing, 0).index("RS-25"))
    assert standards.form.value() == page.found.job.resistor
    assert page.found.job.resistor.resistance_ohm == example_job("inm-in-sn").resistor.resistance_ohm
    click(standards.register_button)
    assert "RS-25" in words_on(issued_window.workspace.page)


def test_every_tab_opens_for_every_example(qtbot, issued_window):
    for entry in issued_window.lab.archive.search():
        issued_window.workspace.open_certificate(entry.number)
        page = examined(qtbot, issued_window)
        for index in range(page.tabs.count()):
            page.tabs.setCurrentIndex(index)
            assert "cannot be shown" not in words_on(page)
        assert len(page.tabs.built) == 8


def test_files_pack_and_calculator(issued_window, page, choosing, tmp_path):
    number = page.found.number
    choosing(tmp_path / "out")
    click(page.buttons["save"])
    assert (tmp_path / "out" / f"{number}.pdf").read_bytes() == issued_window.lab.archive.pdf(number)
    pack = choosing(tmp_path / "pack.zip")
    click(page.buttons["pack"])
    with zipfile.ZipFile(pack) as members:
        assert any(name.endswith(f"{number}.pdf") for name in members.namelist())
    click(page.buttons["calculator"])
    assert isinstance(issued_window.workspace.page, CalculatorPage)


def test_withdrawal(qtbot, issued_window, page):
    with answering(lambda dialog: accept(dialog, reason="The cell had cracked")):
        click(page.buttons["withdraw"])
    examined(qtbot, issued_window)
    assert marks(page) == ["good", "good", "bad", "good"] and "The cell had cracked" in page.verdict.text()
    assert "withdraw" not in page.buttons
    assert cells(issued_window.workspace.show_section("archive").listing, 1) == ["Withdrawn"]


def test_replacement_and_the_thermometers_history(qtbot, issued_window, page):
    lab, original = issued_window.lab, page.found.number
    with answering(lambda dialog: accept(dialog, changes="R(TPW)", reason="Misread")):
        click(page.buttons["replace"])
    job_id = issued_window.workspace.page.draft.job_id
    editor = lab.jobs.edit(job_id)
    higher = [each.changed(resistance_ohm=each.resistance_ohm * (1 + 4e-6)) for each in editor.job.readings]
    editor.save(editor.job.changed(readings=higher), "Made up")
    (replacement,) = lab.issuing.issue(job_id, concession="Made up")
    issued_window.workspace.open_certificate(original)
    examined(qtbot, issued_window)
    assert replacement.number in page.answers.answers["current"].text()
    history = page.tabs.show_tab("history")
    # dW/dT is 0.004 per kelvin at the water triple point, so 4e-6 is 1 mK.
    assert cells(history.listing, 3, 4) == [("−1.00", "Superseded"), ("+0.00", "Issued")]
    plotted = [y for item in history.plot.item.listDataItems() for y in item.yData]
    assert sorted(plotted) == pytest.approx([-1, 0], abs=0.005)


def test_a_dropped_file_that_was_altered(qtbot, issued_window, tmp_path):
    number = number_of(issued_window.lab)
    path = tmp_path / "copy.pdf"
    path.write_bytes(issued_window.lab.archive.pdf(number) + b"\n9 0 obj (added) endobj\n")
    drop(issued_window, path)
    page = examined(qtbot, issued_window)
    assert (marks(page), page.verdict.state, page.buttons) == (
        ["bad", "bad", "caution", "pending"],
        "bad",
        {},
    )
    path.write_bytes(issued_window.lab.archive.pdf(number))
    drop(issued_window, path)
    assert marks(examined(qtbot, issued_window)) == ["good"] * 4


def test_another_laboratorys_certificate_and_no_pdf_at_all(qtbot, own_window, tmp_path):
    with issued_demonstration(tmp_path / "other") as other:
        (tmp_path / "theirs.pdf").write_bytes(other.archive.pdf(number_of(other)))
    drop(own_window, tmp_path / "theirs.pdf")
    assert marks(examined(qtbot, own_window)) == ["good", "bad", "caution", "good"]
    (tmp_path / "text.pdf").write_text("no PDF", "utf-8")
    drop(own_window, tmp_path / "text.pdf")
    assert examined(qtbot, own_window).banner.state == "bad"


def test_a_release_that_computes_otherwise_shows_both_values(qtbot, issued_window, monkeypatch):
    from engine import compute

    true_compute = compute.compute

    def otherwise(job):
        return true_compute(
            job.changed(
                readings=[each.changed(resistance_ohm=each.resistance_ohm * 1.00001) for each in job.readings]
            )
        )

    monkeypatch.setattr(compute, "compute", otherwise)
    issued_window.workspace.open_certificate(number_of(issued_window.lab))
    page = examined(qtbot, issued_window)
    assert (marks(page), page.verdict.state) == (["good", "good", "good", "bad"], "bad")
    assert "Valid" not in page.title.text()
    differences = page.tabs.built["evidence"].findChild(TextTable)
    assert differences.isVisible() and ["24.96516", "24.96541"] in [row[1:] for row in differences.texts()]


def test_an_auditor_changes_nothing(qtbot, issued_window):
    become(issued_window, "auditor")
    issued_window.workspace.open_certificate(number_of(issued_window.lab))
    buttons = examined(qtbot, issued_window).buttons
    assert set(buttons) == {"calculator", "save", "pack", "more"}
    assert [each.text() for each in buttons["more"].menu().actions()] == ["Print the label…"]


@pytest.fixture
def adopted(monkeypatch):
    numbers = []
    monkeypatch.setattr("gui.audit.certificate.adopt_certificate", lambda *given: numbers.append(given[2]))
    return numbers


def test_the_label_and_the_use_as_a_reference(adopted, page, monkeypatch):
    printed = []
    monkeypatch.setattr(
        "gui.kit.printing.print_pdf", lambda _parent, _title, pdf, own_size: printed.append(pdf)
    )
    label, adopt = page.buttons["more"].menu().actions()
    with answering():
        label.trigger()
    assert page.found.number in "".join(
        piece.text for line in read_pages(printed[0])[0].lines for piece in line
    )
    adopt.trigger()
    assert adopted == [page.found.number]


def test_the_archives_audit_finds_an_edit_behind_its_back(qtbot, issued_window):
    tab = issued_window.workspace.show_section("audit").tabs.built["archive"]
    click(tab.run_button)
    assert tab.progress.isVisible()
    wait(qtbot, tab.banner.text)
    assert (
        tab.banner.state == "good"
        and "Certificates: 3." in tab.banner.text()
        and not tab.progress.isVisible()
    )
    with closing(sqlite3.connect(issued_window.lab.folder / DATABASE)) as database, database:
        database.execute("UPDATE equipment SET code = 'OTHER' WHERE id = 1")
    click(tab.run_button)
    wait(qtbot, tab.banner.text)
    assert tab.banner.state == "bad" and len(cells(tab.findings, 0)) == 1


def test_a_periods_pack_and_the_log(qtbot, issued_window, choosing, tmp_path):
    tabs = issued_window.workspace.show_section("audit").tabs
    pack, path = tabs.show_tab("pack"), choosing(tmp_path / "pack.zip")
    type_into(pack.period.since.editor, "2000-01-01")
    click(pack.export_button)
    assert "Certificates in it: 3." in pack.banner.text() and zipfile.is_zipfile(path)
    log = tabs.show_tab("log")
    wait(qtbot, lambda: log.changes.events.rows)
    assert cells(log.changes.events, 0)[0] == str(issued_window.lab.history.recent(1)[0].sequence)
    while log.older_button.isEnabled():
        shown = len(log.changes.events.rows)
        click(log.older_button)
        wait(qtbot, lambda shown=shown: len(log.changes.events.rows) > shown)
    assert cells(log.changes.events, 2)[-1] == "Laboratory set up"


def test_the_logs_keys_and_values_are_worded():
    assert key_name("readings.3.resistance_ohm") == "Reading 4 › Resistance / Ω"
    assert key_name("cells.In.depth_m.value") == "Fixed-point cell › In › Depth / m › Value"
    assert (
        value_text({"point": "In", "ratio": 0.4018186823, "excluded": ""})
        == "(Point: In; Ratio: 0.4018186823)"
    )
    assert value_text({"thermometer": "unit"}) == "(Thermometer: Under calibration)"
    assert (value_text("review", "state"), value_text("review", "customer.name")) == ("In review", "review")


def test_the_log_says_which_part_of_a_job_an_edit_touched(qtbot, own_window):
    lab = own_window.lab
    entry = lab.jobs.intake()
    editor = lab.jobs.edit(entry.id)
    editor.save(editor.job.changed(customer={"name": "Made-up Foods"}))
    log = own_window.workspace.show_section("audit").tabs.show_tab("log")
    wait(qtbot, lambda: log.changes.events.rows)
    assert cells(log.changes.events, 2)[0] == "J-00001 · Job edited · Customer"
