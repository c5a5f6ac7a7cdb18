"""No page reads a list on the window's thread, where a slow server would freeze the window."""

import threading
import traceback

import pytest
from PySide6.QtWidgets import QApplication, QTabWidget
from sqlalchemy import event

from gui.calculator.sources import choose_certificate
from gui.shell.pages import SECTIONS
from tests.gui.desk import dismiss, press, wait
from tests.gui.wizard.user import answering

# Each of these reads one record by its key, such as for a tab's title.
ONE_RECORD = {"Laboratory.settings", "Register.get", "Archive.entry", "CellStudies.__init__"}
ONE_RECORD |= {"StandardStudies.__init__"}
_BELOW = ("sqlalchemy", "laboratory", "contextlib")


@pytest.fixture
def calls_on_this_thread(issued_window):
    """For each statement that this thread runs, the function of the laboratory that the window called."""
    calls = set()

    def note(*_statement):
        if threading.current_thread() is threading.main_thread():
            frames = [(frame.f_globals["__name__"], frame.f_code) for frame, _ in traceback.walk_stack(None)]
            window = next(place for place, (module, _) in enumerate(frames) if not module.startswith(_BELOW))
            calls.add(frames[window - 1][1].co_qualname)

    event.listen(issued_window.lab.session.store.engine, "before_cursor_execute", note)
    return calls


def open_every_tab(page):
    for tabs in page.findChildren(QTabWidget):
        for index in range(tabs.count()):
            known = set(tabs.findChildren(QTabWidget))
            tabs.setCurrentIndex(index)
            if set(tabs.findChildren(QTabWidget)) - known:
                open_every_tab(tabs.currentWidget())


def test_no_list_is_read_on_the_windows_thread(issued_window, calls_on_this_thread, qtbot):
    lab, workspace = issued_window.lab, issued_window.workspace
    items, certificate = {each.kind: each for each in lab.equipment.all()}, lab.archive.search()[0]
    assert {"cell", "reference", "resistor", "bath"} <= items.keys()
    assert calls_on_this_thread == {"Register.all", "Archive.search"}
    calls_on_this_thread.clear()

    for section in SECTIONS:
        open_every_tab(page := workspace.show_section(section))
        workspace.refresh()
    for row in range(page.parts.count()):
        page.parts.setCurrentRow(row)
    with answering(dismiss):
        choose_certificate(workspace, lab)
    for item in items.values():
        open_every_tab(workspace.open_equipment(item.id))
        workspace.refresh()
    page = workspace.open_certificate(certificate.number)
    wait(qtbot, lambda: page.found)
    open_every_tab(page)
    workspace.open_intake()
    press(issued_window, "Ctrl+L")
    QApplication.processEvents()
    assert issued_window.workspace is None
    assert calls_on_this_thread - ONE_RECORD == set()
