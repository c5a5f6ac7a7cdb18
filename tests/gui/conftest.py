import gc

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from gui.context import Context
from gui.kit.theme import apply_theme
from gui.shell.preferences import Preferences, speak
from gui.shell.window import MainWindow
from tests.laboratories import demonstration, empty_laboratory, issued_demonstration, quick_passwords


@pytest.fixture(scope="session", autouse=True)
def themed(qapp):
    qapp.setStyle("Fusion")
    apply_theme("light")


@pytest.fixture(autouse=True)
def garbage_on_this_thread():
    """As in the application: see `collect_garbage_here`."""
    gc.disable()
    yield
    gc.collect(0)
    gc.enable()


@pytest.fixture(autouse=True)
def patient_suggestions(monkeypatch):
    """However slow the machine, what is offered for a typed name is there when the key returns."""
    monkeypatch.setattr("gui.wizard.suggestions.PROMPT_S", 120)


@pytest.fixture(autouse=True)
def patient_readers(monkeypatch):
    """However slow the machine, a page has its list when it is shown."""
    monkeypatch.setattr("gui.kit.tasks.PROMPT_S", 120)


@pytest.fixture
def make_context():
    return Context


@pytest.fixture
def shown(qapp):
    """Shows a main window at a small screen's size, and does away with it unasked at the end."""
    windows = []

    def show(window):
        windows.append(window)
        window.resize(1366, 700)
        window.show()
        window.activateWindow()
        QApplication.processEvents()
        return window

    with quick_passwords():
        yield show
    for window in windows:
        window.hide()
        window.release()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    speak("en")


def _window_on(make):
    @pytest.fixture
    def window(shown, tmp_path):
        made = MainWindow(Preferences(None))
        made.adopt(make(tmp_path / "laboratory"))
        return shown(made)

    return window


own_window = _window_on(empty_laboratory)
demo_window = _window_on(demonstration)
issued_window = _window_on(issued_demonstration)


@pytest.fixture
def choosing(monkeypatch):
    """Has the system's file dialogs answer with a path."""

    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *asked: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *asked: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *asked: str(path))
        return path

    return choose
