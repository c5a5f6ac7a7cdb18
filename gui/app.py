"""Starting the application."""

import gc
import os
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, QMessageLogContext, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from engine.problems import Problem
from engine.version import VERSION
from gui.kit.tasks import collect_garbage_here
from gui.kit.theme import ICON, apply_theme
from gui.shell.faults import catch_unexpected_errors
from gui.shell.preferences import Preferences, speak
from gui.shell.window import MainWindow
from gui.system_libraries import window_problem
from reports.wording import describe, language


def _why_qt_cannot_start() -> Problem:
    """Qt's own message always blames libxcb-cursor, whichever library is missing."""
    if sys.platform == "linux":
        import ctypes

        plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
        try:
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        except OSError as error:
            return window_problem(str(error))
    return Problem("window.no_display")


def _leave_before_qt_aborts(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
    if kind == QtMsgType.QtFatalMsg:
        print(describe(_why_qt_cannot_start()), file=sys.stderr, flush=True)
        os._exit(2)


def application(platform: str = "") -> QApplication:
    """The one application, made on first use. With no usable display the process says so and exits."""
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    previous = qInstallMessageHandler(_leave_before_qt_aborts)
    # `setStyle` would have PySide build all of QStyle's enumerations before the first page is drawn.
    made = QApplication(["sprtcal", "-style", "Fusion", *(["-platform", platform] if platform else [])])
    qInstallMessageHandler(previous)
    made.setApplicationName("SPRTcal")
    made.setApplicationVersion(VERSION)
    made.setDesktopFileName("sprtcal")
    made.setWindowIcon(QIcon(str(ICON)))
    return made


def open_window(folder: Path) -> MainWindow:
    """The main window on this laboratory, shown and ready. The user's own preferences are left alone."""
    from laboratory.laboratory import open_laboratory

    if not application().styleSheet():
        apply_theme("light")
    speak(language())
    window = MainWindow(Preferences(None))
    window.adopt(open_laboratory(folder))
    window.show()
    application().processEvents()
    return window


def start_window(file: Path | None, folder: Path | None, chosen_language: str = "") -> MainWindow:
    """The window as the user left it. The laboratory opens in the background."""
    application()
    preferences = Preferences.of_this_user()
    apply_theme(preferences.get("theme", "system"))
    speak(chosen_language or preferences.get("language", language()))
    window = MainWindow(preferences)
    window.start(folder, file)
    window.show()
    return window


def _tune_interpreter() -> None:
    """Keep the window responding while a task's thread loads the libraries, or computes."""
    # Qt waits its turn each time that it calls into Python, which is many times for one repaint.
    sys.setswitchinterval(0.001)
    # PySide reads the source of every module that is imported after it, for a feature that we do not use.
    if feature := sys.modules.get("shibokensupport.feature"):
        vars(feature)["_mod_uses_pyside"] = lambda module: False


def run_window(file: Path | None, folder: Path | None, chosen_language: str = "", platform: str = "") -> int:
    """Run the application until its window is closed, and return its exit status."""
    _tune_interpreter()
    catch_unexpected_errors()
    collect_garbage_here(application(platform))
    window = start_window(file, folder, chosen_language)
    status = application().exec()
    window.release()
    # Pages and dialogs close their files as they go, which must be while Qt is still there.
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return status
