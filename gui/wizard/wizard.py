"""The wizard: a side bar of steps, the page of the present one, and whether the job is safely stored."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QStackedWidget, QWidget

from drivers.acquisition.journal import has_pending
from engine.problems import Problem
from gui.context import Context
from gui.kit.layout import STRETCH, button, column, holder, label, row
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, confirm, inform, showing_problems
from gui.kit.tasks import wait_for
from gui.kit.theme import MARGIN, set_role
from gui.wizard.certificate import CertificatePage
from gui.wizard.conflict import settle_conflict
from gui.wizard.customer import CustomerPage
from gui.wizard.draft import Draft
from gui.wizard.equipment import EquipmentPage
from gui.wizard.findings import Findings
from gui.wizard.page import JobForm, Page
from gui.wizard.readings.instrument import journal_folder
from gui.wizard.readings.step import ReadingsPage
from gui.wizard.results.step import ResultsPage
from gui.wizard.service import ServicePage
from gui.wizard.side_bar import SideBar
from gui.wizard.step_status import status_of
from gui.wizard.steps import STEPS, step_of
from gui.wizard.thermometer.step import ThermometerPage
from laboratory.jobs.board import STATE_NAMES
from laboratory.jobs.editing import Conflict
from reports.wording import _, describe

_NAMES = list(STEPS)
_SIDE_BAR_PX = 216


class Wizard(QWidget):
    """One open job. Each step's page is built when it is first shown."""

    closed = Signal()

    def __init__(self, context: Context, job_id: int) -> None:
        super().__init__()
        self._context = context
        self.draft = draft = Draft(context.lab, job_id, self)
        self._makers: dict[str, Callable[[], Page]] = {
            "customer": lambda: CustomerPage(draft),
            "thermometer": lambda: ThermometerPage(draft),
            "service": lambda: ServicePage(draft),
            "equipment": lambda: EquipmentPage(draft, context),
            "readings": lambda: ReadingsPage(draft),
            "results": lambda: ResultsPage(draft, context),
            "certificate": lambda: CertificatePage(draft, context, self._unfinished),
        }
        self._pages: dict[str, Page] = {}
        self._marking_missing = ""  # the step in which the user asked to be shown what is missing
        self._stack = QStackedWidget()
        self.side_bar, self.banner, self.stored = SideBar(), Banner(), StateLabel(role="muted")
        self._state = label(role="muted")
        self.missing_button = button("", self._show_missing, "link")
        self.back_button = button(_("Back"), lambda: self._step_by(-1))
        self.next_button = button("", lambda: self._step_by(1), "primary")
        self._lay_out()
        self._add_shortcuts()
        self.side_bar.currentRowChanged.connect(self._show_step)
        draft.changed.connect(self._show_state)
        draft.computed.connect(self._show_statuses)
        # Queued, since a field's edit is still under way when it is judged.
        draft.judged.connect(self._show_state, Qt.ConnectionType.QueuedConnection)
        self.go_to(self._first_step())
        self._show_state()

    @property
    def step(self) -> str:
        return _NAMES[self.side_bar.currentRow()]

    @property
    def page(self) -> Page:
        return self._pages[self.step]

    def go_to(self, step: str) -> None:
        self.side_bar.setCurrentRow(_NAMES.index(step))

    def refresh(self) -> None:
        if isinstance(self.page, CertificatePage):
            self.page.look_again()
        else:
            self.draft.records.reload()

    def leave(self) -> bool:
        """Finish the edit in hand and stop any instrument. False if the user would rather stay."""
        readings = self._pages.get("readings")
        acquiring = isinstance(readings, ReadingsPage) and readings.acquiring
        stop = _("An instrument is being read. Leaving stops it; what it has read so far is kept.")
        if acquiring and not confirm(self, _("Leave this job?"), stop, _("Stop and leave")):
            return False
        if isinstance(readings, ReadingsPage) and readings.holds_typed_reading:
            typed = _("You have typed a reading, but not added it to the table.")
            if not confirm(self, _("Leave this job?"), typed, _("Leave anyway")):
                return False
        if step := self._step_with_fault():
            self.go_to(step)
            wrong = _(
                "A marked field has a value that could not be saved. It will keep its last valid value."
            )
            if not confirm(self, _("Leave this job?"), wrong, _("Leave anyway")):
                return False
        if self.draft.records.trouble:
            self.draft.records.retry()
        if self.draft.records.pending:
            kept = _(
                "Your latest changes are not in the database yet. They are kept on this computer, "
                "and are sent when you next open this job here."
            )
            if not confirm(self, _("Leave this job?"), kept, _("Leave anyway")):
                return False
        if isinstance(readings, ReadingsPage):
            readings.stop_acquiring()
        return True

    def _lay_out(self) -> None:
        side = QFrame()
        set_role(side, "side")
        side.setFixedWidth(_SIDE_BAR_PX)
        heading = column(
            label(_("Job {number}", number=self.draft.entry.number), "heading"), self._state, gap=0
        )
        heading.setContentsMargins(10, 0, 0, 0)
        self.close_button = button(_("Close this tab"), self._close)
        history = button(_("Change history…"), self._show_history, "link")
        side.setLayout(inside := column(heading, (self.side_bar, 1), history, self.close_button))
        inside.setContentsMargins(10, 18, 10, 12)
        self._notice = holder(column(self.banner))
        self._notice.setContentsMargins(MARGIN, 12, MARGIN, 0)
        foot = row((self.stored, 3), STRETCH, self.missing_button, self.back_button, self.next_button)
        foot.setContentsMargins(MARGIN, 0, MARGIN, 12)
        self.setLayout(row(side, (column(self._notice, (self._stack, 1), foot, gap=0), 1), gap=0))

    def _add_shortcuts(self) -> None:
        keys = {f"Ctrl+{number}": partial(self._enter, name) for number, name in enumerate(_NAMES, 1)}
        keys |= {"Alt+Left": partial(self._step_by, -1), "Alt+Right": partial(self._step_by, 1)}
        for key, action in keys.items():
            shortcut = QShortcut(QKeySequence(key), self)
            shortcut.setContext(Qt.ShortcutContext.WindowShortcut)
            shortcut.activated.connect(action)

    def _first_step(self) -> str:
        if not self.draft.entry.editable:
            return "certificate"
        if self.draft.may_measure and (
            self.draft.unfinished_input.kept or has_pending(journal_folder(self.draft))
        ):
            return "readings"
        if self.draft.step in STEPS:
            return self.draft.step
        # What the front desk has just entered need not be gone through again.
        found = Findings(self.draft)
        to_do = (name for name in _NAMES[:4] if status_of(name, found)[0] != "good")
        return next(to_do, "customer" if self.draft.job.readings else "readings")

    def _step_by(self, count: int) -> None:
        position = self.side_bar.currentRow() + count
        if 0 <= position < len(_NAMES):
            self._enter(_NAMES[position])

    def _enter(self, step: str) -> None:
        self.go_to(step)
        self.page.setFocus()

    def _show_step(self, position: int) -> None:
        for page in self._pages.values():
            page.finish_edits()
        name = _NAMES[position]
        if name not in self._pages:
            self._pages[name] = page = self._makers[name]()
            page.wanted.connect(self._reveal)
            self._stack.addWidget(page)
        self._stack.setCurrentWidget(self._pages[name])
        self.setFocusProxy(self._pages[name])
        self.draft.records.remember_step(name)
        self.back_button.setEnabled(position > 0)
        self.next_button.setVisible(name != _NAMES[-1])
        if name != _NAMES[-1]:
            self.next_button.setText(_("Next: {step}", step=_(STEPS[_NAMES[position + 1]].title)))
        self._show_statuses()

    def focusNextPrevChild(self, forward: bool) -> bool:
        self._end_tab_order_with_buttons()
        return super().focusNextPrevChild(forward)

    def _end_tab_order_with_buttons(self) -> None:
        """Pages and tabs are built after the buttons below them, and would otherwise follow them."""
        last = self.nextInFocusChain()
        widget = last
        while widget is not None and widget is not self:
            if self._stack.isAncestorOf(widget) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                last = widget
            widget = widget.nextInFocusChain()
        if last is not None:
            QWidget.setTabOrder(last, self.missing_button)
            QWidget.setTabOrder(self.missing_button, self.back_button)
            QWidget.setTabOrder(self.back_button, self.next_button)

    def _reveal(self, key: str, reading: int | None) -> None:
        if not self.isVisible():
            self._context.open_job(self.draft.job_id)
        self.go_to(key if key in STEPS else step_of(key) or "readings")
        self.page.reveal(key, reading)

    def _step_with_fault(self) -> str | None:
        return next((name for name, page in self._pages.items() if not page.finish_edits()), None)

    def _unfinished(self) -> str:
        """Why what is on the screen is not what is stored, which must stop it from being submitted."""
        if step := self._step_with_fault():
            return _("Correct the marked field in the step “{step}” first.", step=_(STEPS[step].title))
        if self.draft.records.trouble and self.draft.records.pending:
            return _("The latest changes are not stored yet. See the notice at the top.")
        if self.draft.records.pending:
            return _("The database has not answered yet. Try again in a moment.")
        readings = self._pages.get("readings")
        if isinstance(readings, ReadingsPage) and readings.holds_typed_reading:
            return _("You have typed a reading, but not added it to the table.")
        if isinstance(readings, ReadingsPage) and readings.acquiring:
            return _("An instrument is still being read. Finish or stop that first.")
        if self.draft.may_measure and has_pending(journal_folder(self.draft)):
            return _(
                "Some readings from an instrument are not in the job yet. Add them or set them aside under "
                "Readings, From an instrument."
            )
        return ""

    def _show_statuses(self) -> None:
        found = Findings(self.draft)
        self._mark_fields(found)
        for name in STEPS:
            wrong = name in self._pages and self._pages[name].holds_wrong_field
            self.side_bar.show_status(
                name, ("bad", _("A field is wrong")) if wrong else status_of(name, found)
            )

    def _missing_here(self, found: Findings) -> list[Problem]:
        """The equipment's rows speak for themselves, and a job with no readings has no conditions yet."""
        if self.step == "equipment" or (self.step == "readings" and not found.job.readings):
            return []
        return found.missing_fields(self.step)

    def _mark_fields(self, found: Findings) -> None:
        missing = self._missing_here(found)
        self.missing_button.setVisible(bool(missing))
        self.missing_button.setText(_("Show missing details ({count})", count=len(missing)))
        faults = found.wrong_values + (missing if self._marking_missing == self.step else [])
        for form in self.findChildren(JobForm):
            form.mark(faults)

    def _show_missing(self) -> None:
        self._marking_missing = self.step
        missing = self._missing_here(Findings(self.draft))
        self._reveal(missing[0].place.key if missing else self.step, None)
        self._show_statuses()

    def _show_state(self) -> None:
        draft, entry = self.draft, self.draft.entry
        replaces = entry.replaces and _("Replaces {number}", number=entry.replaces)
        self._state.setText("\n".join(filter(None, (_(STATE_NAMES[entry.state]), replaces))))
        if draft.records.pending:
            self.stored.set(_("Not stored yet; kept on this computer"), "caution")
        elif draft.editable and any(page.holds_wrong_field for page in self._pages.values()):
            self.stored.set(_("The marked field is not saved"), "caution")
        elif draft.editable:
            self.stored.set(_("All changes are saved"), "good")
        elif entry.editable:
            self.stored.set(_("Read only: your role cannot edit jobs"), "info")
        else:
            self.stored.set(_("Read only: {state}", state=_(STATE_NAMES[entry.state]).lower()), "info")
        if isinstance(draft.records.trouble, Conflict):
            merge = (_("Compare and merge…"), self._settle_conflict)
            self.banner.say(describe(draft.records.trouble), "caution", merge)
        elif draft.records.trouble:
            self.banner.say(describe(draft.records.trouble), "bad", (_("Try again"), draft.records.retry))
        elif entry.note and entry.editable:
            self.banner.say(_("Sent back: {reason}", reason=entry.note), "caution")
        else:
            self.banner.clear()
        self._notice.setVisible(bool(self.banner.text()))
        self._show_statuses()

    def _settle_conflict(self) -> None:
        with showing_problems(self):
            settle_conflict(self, self.draft)

    def _show_history(self) -> None:
        from gui.audit.changes import ChangeList

        with showing_problems(self):
            history, job_id = self.draft.lab.history, self.draft.job_id
            events = wait_for(self, _("Waiting for the database…"), lambda _progress: history.of_job(job_id))
            changes = ChangeList()
            changes.set_events(events)
            changes.setMinimumSize(1200, 460)
            inform(self, _("History of job {number}", number=self.draft.entry.number), (changes, 1))

    def _close(self) -> None:
        if self.leave():
            self.closed.emit()
