import json
import sys
import threading
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialogButtonBox,
    QPushButton,
    QScrollArea,
    QTabWidget,
)

from cli.main import system_language
from engine.problems import Problem
from engine.version import VERSION
from gui.app import open_window
from gui.kit import theme
from gui.shell import faults
from gui.shell.pages import SECTIONS, Address
from gui.shell.preferences import Preferences
from gui.shell.window import MainWindow
from tests.gui.desk import become, drop, from_menu, press, wait, words_on
from tests.gui.wizard.user import accept, answering, click, type_into
from tests.laboratories import demonstration


def test_one_call_opens_the_window_and_leaves_the_preferences_alone(shown, tmp_path):
    demonstration(tmp_path).close()
    window = shown(open_window(tmp_path))
    assert window.workspace.address.kind == "board" and "Demo signer" in words_on(window)
    window.close()
    assert [each.name for each in faults.support_log().parent.iterdir()] == ["evidence"]


@pytest.mark.parametrize("name", ["English", "Español"])
def test_each_section_is_reached_by_keyboard_and_fits_a_small_screen(demo_window, name):
    from_menu(demo_window, name)
    for place, section in enumerate(SECTIONS, 1):
        press(demo_window, f"Alt+{place}")
        page = demo_window.workspace.page
        assert demo_window.workspace.address.kind == section and page.isAncestorOf(QApplication.focusWidget())
    for row in range(page.parts.count()):
        page.parts.setCurrentRow(row)
        QApplication.processEvents()
    assert (demo_window.width(), demo_window.height()) == (1366, 700)
    assert not any(area.horizontalScrollBar().maximum() for area in demo_window.findChildren(QScrollArea))


def test_spanish_reaches_qts_own_buttons_and_keeps_the_tabs(shown, tmp_path):
    window = MainWindow(Preferences(tmp_path / "window.json"))
    window.adopt(demonstration(tmp_path / "laboratory"))
    shown(window).workspace.open_equipment(1)
    from_menu(window, "Español")
    tabs = window.workspace.tabs
    assert (tabs.tabText(0), tabs.tabText(tabs.currentIndex())) == ("Trabajos", "CELL-TPW")
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert box.buttons()[0].text() == "Cancelar"
    from_menu(window, "Tema oscuro")
    dark = window.grab().toImage().pixelColor(4, 400).name()
    theme.apply_theme("light")
    stored = json.loads((tmp_path / "window.json").read_text("utf-8"))
    assert (dark, stored["language"], stored["theme"]) == (theme.DARK.window, "es", "dark")


@pytest.mark.parametrize("content", [b"", b"\xff{", b"[1]", b'{"geometry": 5, "theme": [], "language": {}}'])
def test_damaged_preferences_are_passed_over(tmp_path, content):
    (tmp_path / "window.json").write_bytes(content)
    assert Preferences(tmp_path / "window.json").get("theme", "system") == "system"


def test_each_person_finds_their_own_jobs_open(demo_window):
    demo_window.workspace.open_job(demo_window.lab.jobs.intake().id)
    become(demo_window, "auditor")
    assert demo_window.workspace.address.kind == "board"
    assert not demo_window.workspace.page.new_button.isEnabled()
    become(demo_window, "signer")
    assert demo_window.workspace.address == ("job", "1")


def test_a_page_that_cannot_be_built_says_why_and_can_be_tried_again(demo_window, monkeypatch):
    def offline():
        raise Problem("window.cannot_print")

    with monkeypatch.context() as patch:
        patch.setattr(demo_window.lab, "settings", offline)
        page = demo_window.workspace.show_section("settings")
    assert "The printer did not start" in words_on(page)
    click(page.action_button)
    assert demo_window.workspace.page.save_button.isVisible()


def test_a_bad_job_file_is_explained(demo_window, tmp_path):
    (tmp_path / "job.toml").write_text('methud = "comparison"\n', "utf-8")

    def read(dialog):
        assert "line 1" in words_on(dialog) and "method" in words_on(dialog)
        accept(dialog)

    with answering(read):
        drop(demo_window, tmp_path / "job.toml")
    assert demo_window.lab.jobs.search() == []


def test_about_names_the_version(demo_window):
    def read(dialog):
        assert VERSION in words_on(dialog)
        accept(dialog)

    with answering(read):
        from_menu(demo_window, "About SPRTcal")


def test_an_unexpected_error_keeps_the_work_and_logs_no_secret(
    qtbot, demo_window, monkeypatch, choosing, tmp_path
):
    secret = "hunter" + "2-made-up"

    def broken(job):
        try:
            raise OSError(f"postgresql://lab:{secret}@server/lab")
        except OSError as error:
            raise KeyError(job.customer.name) from error

    def save_log(dialog):
        assert "Your work is kept" in words_on(dialog) and "KeyError" not in words_on(dialog)
        click(next(each for each in dialog.findChildren(QPushButton) if "log" in each.text()))
        accept(dialog)

    page, copy = demo_window.workspace.open_intake(), choosing(tmp_path / "sent.log")
    type_into(page.thermometer.fields["serial"].editor, "S-1")
    type_into(page.customer.fields["name"].editor, "Confidential Customer")
    with monkeypatch.context() as patch, answering(save_log):
        patch.setattr(sys, "excepthook", faults.report_error)
        patch.setattr(demo_window.lab.jobs, "intake", broken)
        click(page.open_button)
    log = copy.read_text("utf-8")
    assert all(part in log for part in (VERSION, "KeyError", "OSError", "gui.board.intake, line"))
    assert not any(part in log for part in (secret, "Confidential", str(tmp_path)))
    click(page.open_button)
    wait(qtbot, lambda: demo_window.workspace.address.kind == "job")
    assert demo_window.lab.jobs.load(1).customer.name == "Confidential Customer"


@pytest.mark.parametrize(("choice", "applied"), [("system", ["system"]), ("light", [])])
def test_the_colours_follow_a_switch_of_the_system(demo_window, monkeypatch, choice, applied):
    asked, hints = [], QApplication.styleHints()
    demo_window.preferences.set("theme", choice)
    monkeypatch.setattr("gui.shell.window.apply_theme", asked.append)
    monkeypatch.setattr(type(hints), "colorScheme", lambda self: Qt.ColorScheme.Dark)
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    QApplication.processEvents()
    assert asked == applied


@pytest.mark.parametrize("name", ["English", "Español"])
def test_no_two_alt_keys_clash(demo_window, name):
    def clashes(things):
        keys = Counter(QKeySequence.mnemonic(each.text()).toString() for each in things)
        return [key for key, count in keys.items() if key and count > 1]

    def on_screen():
        QApplication.processEvents()
        return [*menus, *(each for each in demo_window.findChildren(QAbstractButton) if each.isVisible())]

    from_menu(demo_window, name)
    workspace, menus = demo_window.workspace, demo_window.menuBar().actions()
    found = [clash for menu in menus for clash in clashes(menu.menu().actions())]
    for section in SECTIONS:
        workspace.show_section(section)
        found += clashes(on_screen())
    cell = next(item for item in demo_window.lab.equipment.all() if item.point == "In")
    studies = workspace.open_cell(cell.id).tabs.built["studies"].findChild(QTabWidget)
    for index in range(studies.count()):
        studies.setCurrentIndex(index)
        QApplication.processEvents()
        found += clashes([*menus, *studies.currentWidget().findChildren(QAbstractButton)])
    assert found == []


def test_the_sections_stay_in_view_however_many_tabs_are_open(demo_window):
    from_menu(demo_window, "Español")
    demo_window.resize(1280, 720)
    workspace, items = demo_window.workspace, demo_window.lab.equipment.all()[:9]
    for item in items:
        workspace.add(Address("item", str(item.id)))
    workspace.step(-1)
    QApplication.processEvents()
    tabs, more = workspace.tabs, workspace.strip.more_button

    def in_view():
        return [
            i for i in range(tabs.count()) if tabs.isTabVisible(i) and tabs.rect().contains(tabs.tabRect(i))
        ]

    listed = more.menu().actions()
    assert in_view()[:7] == list(range(7)) and in_view()[-1] == tabs.currentIndex() == 15
    assert more.isVisible() and len(in_view()) + len(listed) == 16 and listed[0].text() == items[0].code
    listed[0].trigger()
    QApplication.processEvents()
    assert workspace.address == Address("item", str(items[0].id)) and in_view()[:8] == list(range(8))
    assert items[0].code in words_on(workspace.page)
    for item in items[1:]:
        workspace.close_tab(Address("item", str(item.id)))
    assert more.isHidden() and workspace.address == workspace.addresses[-1]


def test_the_language_can_be_changed_while_the_laboratory_opens(shown, qtbot, tmp_path, monkeypatch):
    lab, opened = demonstration(tmp_path), threading.Event()
    monkeypatch.setattr("gui.shell.window._open", lambda *_given: opened.wait(60) and lab)
    window = MainWindow(Preferences(None))
    window.open_folder(tmp_path)
    from_menu(shown(window), "Español")
    words = words_on(window)
    opened.set()
    wait(qtbot, lambda: window.workspace)
    assert "Abriendo el laboratorio" in words and str(tmp_path) in words


@pytest.mark.parametrize(
    ("name", "code"), [("Spanish_Colombia", "es"), ("es_MX", "es"), ("Estonian_Estonia", "en")]
)
def test_the_language_follows_the_name_of_the_systems_locale(monkeypatch, name, code):
    for variable in ("SPRTCAL_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr("locale.getlocale", lambda: (name, "1252"))
    assert system_language() == code
