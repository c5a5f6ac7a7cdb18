import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QListWidget, QPushButton

from gui.shell.pages import SECTIONS
from gui.wizard.steps import STEPS
from tests.gui.wizard.user import User
from tests.support import example_job

MOST_STOPS = 120


def missed(window, key):
    """The buttons and side bars at which this key never stops."""
    stops = set()
    for _press in range(MOST_STOPS):
        QTest.keyClick(QApplication.focusWidget(), key)
        stops.add(QApplication.focusWidget())
    return [
        each.accessibleName() or each.text()
        for each in (*window.findChildren(QPushButton), *window.findChildren(QListWidget))
        if each.isVisible() and each.isEnabled() and each.focusPolicy() & Qt.FocusPolicy.TabFocus
        if each not in stops
    ]


@pytest.mark.parametrize("key", [Qt.Key.Key_Tab, Qt.Key.Key_Backtab], ids=["forward", "back"])
def test_tab_stops_at_every_button(qtbot, demo_window, key):
    workspace, found = demo_window.workspace, {}
    for name in SECTIONS:
        workspace.show_section(name)
        QApplication.processEvents()
        found[name] = missed(demo_window, key)
    user = User(qtbot, workspace.open_job(demo_window.lab.jobs.intake(example_job("inm-in-sn")).id))
    for step in STEPS:
        user.go(step)
        found[f"step {step}"] = missed(demo_window, key)
    assert {page: names for page, names in found.items() if names} == {}
