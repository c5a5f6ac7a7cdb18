"""A restore or a move that is cancelled changes nothing, and can be started again."""

import time

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from gui.kit.tasks import Progress
from laboratory.backup import backup
from laboratory.storage.location import holds_laboratory, server_of
from tests.gui.desk import wait
from tests.gui.wizard.user import accept, answering, click
from tests.laboratory.conftest import server, session_server  # noqa: F401 (fixtures)


@pytest.fixture
def cancelled_once(monkeypatch):
    """The next work waits at its first report of progress, until its Cancel button has been pressed."""
    report, timer = Progress.__call__, QTimer(interval=10)

    def press_cancel():
        dialog = QApplication.activeModalWidget()
        if hasattr(dialog, "bar") and (cancel := dialog.findChild(QPushButton)):
            cancel.click()

    def slow(progress, *done):
        monkeypatch.setattr(Progress, "__call__", report)
        deadline = time.monotonic() + 30
        while not progress.cancelled and time.monotonic() < deadline:
            time.sleep(0.01)
        report(progress, *done)

    def cancel(dialog, **typed):
        monkeypatch.setattr(Progress, "__call__", slow)
        timer.start()
        accept(dialog, **typed)
        timer.stop()

    timer.timeout.connect(press_cancel)
    return cancel


def test_a_restore_can_be_stopped(own_window, cancelled_once, tmp_path):
    path, folder = backup(own_window.lab, tmp_path).path, tmp_path / "restored"
    panel = own_window.workspace.show_section("settings", "backups").panels["backups"]

    def answer(dialog):
        cancelled_once(dialog, backup=str(path), folder=str(folder))
        assert dialog.isVisible() and not holds_laboratory(folder)
        accept(dialog)

    with answering(answer):
        click(panel.restore_button)
    assert holds_laboratory(folder)


def test_a_move_can_be_stopped(qtbot, demo_window, cancelled_once, server):  # noqa: F811
    lab, url = demo_window.lab, server.new_database()
    storage = demo_window.workspace.show_section("settings", "storage").panels["storage"]

    def answer(dialog):
        cancelled_once(dialog, url=url)
        assert dialog.isVisible() and not server_of(lab.folder)
        lab.jobs.intake()
        accept(dialog)

    with answering(answer):
        click(storage.move_button)
    wait(qtbot, lambda: demo_window.workspace and demo_window.lab.database.startswith("postgresql"))
    assert len(demo_window.lab.jobs.search()) == 1
