"""The signed-in person's pages: a tab for each section, and one for each job or certificate that is open."""

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from engine.problems import Problem
from gui.context import Context
from gui.kit.layout import column, label
from gui.kit.notices import EmptyPage, confirm, showing_problems
from gui.kit.tasks import wait_for
from gui.settings.schedule import BackupSchedule
from gui.shell.pages import SECTIONS, Address, build, title_of
from gui.shell.tab_strip import TabStrip
from reports.wording import _, describe

if TYPE_CHECKING:
    from engine.job import Job

BOARD = Address("board")
_TOAST_MS = 6000


class _Unopened(EmptyPage):
    """Stands for a page that could not be built, such as while the database is out of reach."""


class Workspace(QWidget):
    moved = Signal()  # another tab is in front, or one was opened or closed

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self.addresses = [Address(name) for name in SECTIONS]
        self._pages: dict[Address, QWidget] = {}
        self._visited: list[Address] = []
        self._stack = QStackedWidget()
        self.strip = TabStrip()
        self.tabs = self.strip.tabs
        self.setLayout(column(self.strip, (self._stack, 1), gap=0))
        self.toast = label(role="toast", wrap=False)
        self.toast.setParent(self)
        self.toast.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.toast.hide()
        self._toast_timer = QTimer(self, singleShot=True, interval=_TOAST_MS)
        self._toast_timer.timeout.connect(self.toast.hide)
        self.tabs.currentChanged.connect(self.refresh)
        context.intake_requested.connect(self.open_intake)
        context.section_requested.connect(self.show_section)
        context.job_requested.connect(self.open_job)
        context.certificate_requested.connect(self.open_certificate)
        context.file_requested.connect(self.open_file)
        context.equipment_requested.connect(self.open_equipment)
        context.cell_requested.connect(self.open_cell)
        context.calculator_requested.connect(self._open_calculator)
        context.told.connect(self._tell)
        context.settle = self.leave
        self.backups = BackupSchedule(self, context)

    @property
    def address(self) -> Address:
        return self.addresses[self.tabs.currentIndex()]

    @property
    def page(self) -> Any:
        return self._stack.currentWidget()

    def show_section(self, name: str, part: str = "") -> Any:
        return self.go(Address(name), part)

    def open_intake(self) -> Any:
        return self.go(Address("intake"))

    def open_job(self, job_id: int) -> Any:
        return self.go(Address("job", str(job_id)))

    def open_certificate(self, number: str) -> Any:
        return self.go(Address("certificate", number))

    def open_equipment(self, equipment_id: int) -> Any:
        return self.go(Address("item", str(equipment_id)))

    def open_cell(self, equipment_id: int) -> Any:
        return self.go(Address("item", str(equipment_id)), "studies")

    def open_file(self, path: Path) -> None:
        """Check a certificate, or take in a job file."""
        with showing_problems(self):
            if path.suffix.lower() == ".pdf":
                self.go(Address("file", str(path.absolute())))
            elif path.suffix.lower() in (".toml", ".json"):
                self._take_in(path)
            else:
                raise Problem("window.unknown_kind_of_file", name=path.name)

    def _take_in(self, path: Path) -> None:
        from drivers.jobfile import load_job

        lab = self.context.lab
        loaded = wait_for(self, _("Reading {name}…", name=path.name), lambda progress: load_job(path))
        question = _("{name} will be registered as a new job of this laboratory.", name=path.name)
        notes = [describe(note) for note in loaded.notes]
        if (lab.demonstration and not notes) or confirm(
            self, _("Register a job file"), "\n\n".join([question, *notes]), _("Register")
        ):
            entry = wait_for(self, _("Saving…"), lambda progress: lab.jobs.intake(loaded.job, loaded.sources))
            self.open_job(entry.id)

    def add(self, address: Address) -> None:
        """Give it a tab, without building its page."""
        if address in self.addresses:
            return
        title = title_of(self.context, address)
        self.addresses.append(address)
        self.strip.add(title, partial(self.close_tab, address))

    def _retitle(self, address: Address) -> None:
        """A standard's code can be corrected while its tab is open."""
        with suppress(Problem):
            self.strip.set_title(self.addresses.index(address), title_of(self.context, address))

    def go(self, address: Address, part: str = "") -> Any:
        self.add(address)
        self.strip.select(self.addresses.index(address))
        page = self._present(address)
        if part and not isinstance(page, _Unopened):
            page.show_part(part)
        page.setFocus()
        return page

    def step(self, by: int) -> None:
        self.go(self.addresses[(self.tabs.currentIndex() + by) % len(self.addresses)])

    def refresh(self) -> None:
        self._present(self.address)

    def close_tab(self, address: Address | None = None) -> None:
        address = address or self.address
        if address.kind not in SECTIONS and self._leave(address):
            self._remove(address)

    def leave(self) -> bool:
        """Ask each page to save what is pending. False if the user chose to stay on one."""
        return all(self._leave(address) for address in list(self._pages))

    def _leave(self, address: Address) -> bool:
        leave = getattr(self._pages.get(address), "leave", None)
        if leave is None or leave():
            return True
        self.go(address)
        return False

    def _remove(self, address: Address) -> None:
        if address not in self.addresses:
            return
        self._visited = [each for each in self._visited if each != address]
        if address == self.address:
            self.go(self._visited[-1] if self._visited else BOARD)
        self._discard(address)
        self.strip.remove(self.addresses.index(address))
        self.addresses.remove(address)
        self.moved.emit()

    def _discard(self, address: Address) -> None:
        if page := self._pages.pop(address, None):
            self._stack.removeWidget(page)
            page.deleteLater()

    def _present(self, address: Address) -> Any:
        if isinstance(self._pages.get(address), _Unopened):
            self._discard(address)
        page = self._pages.get(address)
        if page is None:
            page = self._pages[address] = self._built(address)
            self._stack.addWidget(page)
            if hasattr(page, "closed"):
                page.closed.connect(partial(self._remove, address))
        elif hasattr(page, "refresh"):
            page.refresh()
            if address.kind == "item":
                self._retitle(address)
        self._stack.setCurrentWidget(page)
        self._visited = [*(each for each in self._visited if each != address), address]
        self.moved.emit()
        return page

    def _built(self, address: Address) -> QWidget:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            return build(self.context, address)
        except Problem as problem:
            return _Unopened(
                _("This page cannot be shown"), describe(problem), (_("Try again"), self.refresh)
            )
        except Exception as error:
            # Told once the tab and its page agree again.
            QTimer.singleShot(0, partial(sys.excepthook, type(error), error, error.__traceback__))
            return _Unopened(
                _("This page cannot be shown"), _("Something went wrong"), (_("Try again"), self.refresh)
            )
        finally:
            QApplication.restoreOverrideCursor()

    def _open_calculator(self, job: "Job", title: str) -> None:
        self.show_section("calculator").load(job, title)

    def _tell(self, text: str) -> None:
        self.toast.setText(
            self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, self.width() - 120)
        )
        self.toast.adjustSize()
        self._place_toast()
        self.toast.show()
        self.toast.raise_()
        self._toast_timer.start()

    def _place_toast(self) -> None:
        self.toast.move((self.width() - self.toast.width()) // 2, self.height() - self.toast.height() - 18)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_toast()
