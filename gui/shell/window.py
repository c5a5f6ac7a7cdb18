"""The main window. It leads from no laboratory, through signing in, to the workspace and back."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QMimeData, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from engine.problems import Problem
from gui.audit.upgrade import offer_impact
from gui.context import Context
from gui.kit.files import choose_file
from gui.kit.focus import next_stop
from gui.kit.layout import label
from gui.kit.tasks import Progress, Task
from gui.kit.theme import DARK, apply_theme, colours
from gui.shell.menus import fill_menus
from gui.shell.pages import Address, load_board
from gui.shell.preferences import Preferences, speak
from gui.shell.workspace import BOARD, Workspace
from gui.start.sign_in import OpeningPage, SignInPage, ask_database_password
from laboratory.storage.location import default_folder, holds_laboratory, last_folder
from reports.wording import _

if TYPE_CHECKING:
    from laboratory.laboratory import Laboratory

_OPENABLE = (".pdf", ".toml", ".json")


def _open(folder: Path, database_password: str, progress: Progress) -> "Laboratory":
    """On a task's thread, with all that the first page needs, so that the window only has to build it."""
    from laboratory.laboratory import open_laboratory

    load_board()
    lab = open_laboratory(folder, database_password=database_password)
    with suppress(Problem):  # the pages report damaged settings
        lab.settings()
    if progress.cancelled:
        lab.close()
    return lab


def _dropped_files(data: QMimeData) -> list[Path]:
    paths = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
    return [path for path in paths if path.suffix.lower() in _OPENABLE]


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.lab: Laboratory | None = None
        self.workspace: Workspace | None = None
        self._opening: Task | None = None
        self._folder = Path()  # the one that is being opened
        self._waiting_file: Path | None = None  # until somebody has signed in
        self._who = label(role="muted", wrap=False)
        self._who.setContentsMargins(0, 3, 12, 0)
        self.menuBar().setCornerWidget(self._who)
        self.setAcceptDrops(True)
        # Queued, since applying a theme sends this signal too.
        queued = Qt.ConnectionType.QueuedConnection
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system_colours, queued)
        if not self.restoreGeometry(QByteArray.fromHex(preferences.get("geometry", "").encode())):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1366), min(room.height() - 40, 800))

    def start(self, folder: Path | None, file: Path | None) -> None:
        self._waiting_file = file
        known = [folder] if folder else [last_folder(), default_folder()]
        if found := next((each for each in known if each and holds_laboratory(each)), None):
            self.open_folder(found)
        elif file and file.suffix.lower() == ".pdf":
            self._waiting_file = None
            self.open_file(file)
        else:
            self.show_welcome(folder)

    def open_folder(self, folder: Path, database_password: str = "") -> None:
        """Whoever signed in last can type a password while the laboratory is opening."""
        self.release()
        self._folder = folder
        self._show_opening()
        failed = partial(self._not_opened, folder)
        self._opening = Task(self, partial(_open, folder, database_password), self.adopt, failed)

    def _show_opening(self) -> None:
        login = self.preferences.last_login(self._folder)
        self._show(self._sign_in_page(login) if login else OpeningPage(self._folder, self.change_laboratory))

    def adopt(self, lab: "Laboratory") -> None:
        self.lab = lab
        self.preferences.remember_laboratory(lab.folder)
        if lab.person:
            self._enter()
            return
        page = self.centralWidget()
        if not isinstance(page, SignInPage):
            page = self._sign_in_page(self.preferences.last_login(lab.folder))
            self._show(page)
        page.set_laboratory(lab)

    def release(self) -> None:
        """Close the laboratory. Its pages must have been left."""
        if self._opening and self._opening.running:
            self._opening.cancel()
        if self.lab:
            self.lab.close()
        self.lab = self._opening = None

    def show_welcome(self, folder: Path | None = None, problem: Problem | None = None) -> None:
        from gui.start.welcome import StartPages

        self.release()
        pages = StartPages(folder, problem)
        queued = Qt.ConnectionType.QueuedConnection  # each of these replaces the page that sends it
        pages.opened.connect(self.adopt, queued)
        pages.folder_chosen.connect(self.open_folder, queued)
        pages.language_chosen.connect(self.choose_language, queued)
        pages.file_wanted.connect(self.choose_file, queued)
        self._show(pages)

    def sign_out(self) -> None:
        if self.lab and self._leave():
            self.lab.sign_out()
            self.adopt(self.lab)

    def change_laboratory(self) -> None:
        if self._leave():
            self.show_welcome()

    def choose_file(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in _OPENABLE)
        if path := choose_file(self, _("Open a certificate or job file"), patterns):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        """Anybody may check a certificate by itself. A job file waits for a laboratory and a person."""
        if self.workspace:
            self.workspace.open_file(path)
        elif path.suffix.lower() == ".pdf" and not (self._opening and self._opening.running):
            from gui.audit.certificate import CertificatePage

            page = CertificatePage(None, path)
            page.closed.connect(self._rebuild)
            self._show(page)
        else:
            self._waiting_file = path

    def choose_language(self, code: str) -> None:
        if self._leave():
            self.preferences.set("language", code)
            speak(code)
            self._rebuild()
        else:
            fill_menus(self.menuBar(), self)

    def choose_theme(self, choice: str) -> None:
        self.preferences.set("theme", choice)
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            apply_theme(choice)
        finally:
            QApplication.restoreOverrideCursor()

    def _follow_system_colours(self) -> None:
        dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        if self.preferences.get("theme", "system") == "system" and dark != (colours() is DARK):
            apply_theme("system")

    def _rebuild(self) -> None:
        if self._opening and self._opening.running:
            self._show_opening()
            return
        if self.lab is None:
            self.show_welcome()
            return
        former = self.workspace
        tabs = (former.addresses, former.address) if former else None
        self._show(QWidget())
        if tabs:
            self._enter(*tabs)
        else:
            self.adopt(self.lab)

    def _sign_in_page(self, login: str) -> SignInPage:
        page = SignInPage(login)
        page.signed_in.connect(self._enter)
        page.other_laboratory_wanted.connect(self.change_laboratory)
        return page

    def _not_opened(self, folder: Path, problem: Problem) -> None:
        if problem.code == "laboratory.database_password" and (
            password := ask_database_password(self, problem)
        ):
            self.open_folder(folder, password)
        else:
            self.show_welcome(folder, problem)

    def _jobs_key(self) -> str:
        assert self.lab and self.lab.person
        return f"jobs {self.lab.person.login} {self.lab.folder.absolute()}"

    def _enter(self, tabs: list[Address] | None = None, front: Address | None = None) -> None:
        """Show the workspace, with the jobs that this person had open, however the last run ended."""
        assert self.lab and self.lab.person
        if not self.lab.demonstration:
            self.preferences.remember_login(self.lab.folder, self.lab.person.login)
        if tabs is None:
            stored: dict[str, list[object]] = self.preferences.get(self._jobs_key(), {})
            tabs = [Address("job", str(key)) for key in stored.get("open", []) if isinstance(key, int)]
            front = next((tab for tab in tabs if [int(tab.key)] == stored.get("front")), None)
        workspace = Workspace(Context(self.lab))
        for tab in tabs:
            with suppress(Problem):  # it is gone, as after an older backup was restored
                workspace.add(tab)
        workspace.context.laboratory_requested.connect(self._change_to, Qt.ConnectionType.QueuedConnection)
        workspace.context.settings_saved.connect(self._show_names)
        self._show(workspace)
        workspace.go(front if front in workspace.addresses and front else BOARD)
        workspace.moved.connect(self._remember_jobs)
        offer_impact(self, workspace.context)
        if self._waiting_file:
            QTimer.singleShot(0, workspace, partial(workspace.open_file, self._waiting_file))
            self._waiting_file = None

    def _remember_jobs(self) -> None:
        if self.workspace and self.lab:
            jobs = {tab: int(tab.key) for tab in self.workspace.addresses if tab.kind == "job"}
            front = [job_id for tab, job_id in jobs.items() if tab == self.workspace.address]
            self.preferences.set(self._jobs_key(), {"open": list(jobs.values()), "front": front})

    def _change_to(self, folder: Path, database_password: str) -> None:
        if self._leave():
            self.open_folder(folder, database_password)

    def _show(self, page: QWidget) -> None:
        self.workspace = page if isinstance(page, Workspace) else None
        if focused := self.focusWidget():
            focused.clearFocus()  # or Qt would search the leaving page for a widget to give it to
        # The page that asked for this change may still be handling its key, so it must outlive the call.
        if former := self.takeCentralWidget():
            former.setParent(self)
            former.deleteLater()
        self.setCentralWidget(page)
        page.show()
        page.setFocus()
        self._show_names()
        fill_menus(self.menuBar(), self)

    def _show_names(self) -> None:
        name = self.lab.settings().letterhead.name if self.workspace and self.lab else ""
        person = self.lab.person.name if self.workspace and self.lab and self.lab.person else ""
        self.setWindowTitle(f"{name} – SPRTcal" if name else "SPRTcal")
        who = "  ·  ".join(part for part in (name, person) if part)
        self._who.setText(self.fontMetrics().elidedText(who, Qt.TextElideMode.ElideLeft, 640))
        # The menu bar makes room for its corner only when it is given one.
        self.menuBar().setCornerWidget(self._who)

    def _leave(self) -> bool:
        return self.workspace is None or self.workspace.leave()

    def focusNextPrevChild(self, forward: bool) -> bool:
        if forward and (focused := self.focusWidget()) and (stop := next_stop(focused)):
            stop.setFocus(Qt.FocusReason.TabFocusReason)
            return True
        return super().focusNextPrevChild(forward)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._leave():
            event.ignore()
            return
        self.preferences.set("geometry", self.saveGeometry().toHex().toStdString())
        self._show(QWidget())
        self.release()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        # Later, so that the program the file came from is not kept waiting on a dialog.
        for path in _dropped_files(event.mimeData()):
            QTimer.singleShot(0, self, partial(self.open_file, path))
        event.acceptProposedAction()
