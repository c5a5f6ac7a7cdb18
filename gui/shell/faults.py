"""An error that nothing expected: a plain dialog, and a log that can be sent to support.

An exception's message may quote a password, a database address or a customer's data, so the log holds none:
only the kind of each exception and the lines of the program that it passed through.
"""

import datetime
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QApplication

from engine.problems import Problem
from engine.version import VERSION
from gui.kit.files import read_file, save_file
from gui.kit.layout import STRETCH, button, label, row
from gui.kit.notices import inform, show_problem, showing_problems
from gui.kit.tasks import Cancelled
from laboratory.storage.location import home
from reports.wording import _

_LOG_LIMIT_BYTES = 200_000
_telling = threading.Lock()


def support_log() -> Path:
    return home() / "support.log"


def _lines(error: BaseException | None) -> Iterator[str]:
    import traceback

    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        kind = f"{type(error).__module__}.{type(error).__qualname__}"
        if isinstance(error, AttributeError | NameError | ImportError):
            kind += f" name={error.name}"
        elif isinstance(error, OSError):
            kind += f" errno={error.errno}"
        elif isinstance(error, Problem):
            kind += f" code={error.code}"
        yield kind
        # A module's name, since its file's path would hold the user's.
        for frame, line in traceback.walk_tb(error.__traceback__):
            yield f"  {frame.f_globals.get('__name__')}, line {line}, in {frame.f_code.co_qualname}"
        error = error.__cause__ or error.__context__


def log_error(error: BaseException | None) -> bool:
    """Whether the log could be written."""
    import platform

    now = datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")
    heading = (
        f"{now} SPRTcal {VERSION}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
    )
    path = support_log()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        earlier = path.read_bytes()[-_LOG_LIMIT_BYTES:] if path.exists() else b""
        path.write_bytes(earlier + "\n".join([heading, *_lines(error), "", ""]).encode())
    except OSError:
        return False
    return True


def save_support_log() -> None:
    parent = QApplication.activeWindow()
    if not support_log().exists():
        inform(parent, _("Support log"), label(_("No unexpected error has been logged on this computer.")))
        return
    with showing_problems(parent):
        save_file(parent, _("Support log"), "sprtcal-support.log", read_file(support_log()))


def _tell(error: BaseException, logged: bool) -> None:
    parent = QApplication.activeWindow()
    if isinstance(error, Problem):
        show_problem(parent, error)
        return
    words = _(
        "SPRTcal met an error that it did not expect, and the last action may not have finished. "
        "Your work is kept: what was saved is safe, and what you typed is still on its page."
    )
    about_log = _(
        "A log for support is in {path}. It holds no passwords, keys or customer data.", path=support_log()
    )
    details = [
        label(about_log, "muted", selectable=True),
        row(button(_("Save the log…"), save_support_log), STRETCH),
    ]
    inform(parent, _("Something went wrong"), label(words), *(details if logged else ()))


def report_error(kind: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
    if isinstance(error, Cancelled):
        return
    if isinstance(error, KeyboardInterrupt):
        QApplication.closeAllWindows()
        return
    logged = not isinstance(error, Problem) and log_error(error)
    on_screen = QApplication.instance() and threading.current_thread() is threading.main_thread()
    # An error in painting comes again with each repaint, and must not stack up dialogs.
    if on_screen and _telling.acquire(blocking=False):
        try:
            _tell(error, logged)
        finally:
            _telling.release()


def catch_unexpected_errors() -> None:
    sys.excepthook = report_error
    threading.excepthook = lambda failure: log_error(failure.exc_value)
