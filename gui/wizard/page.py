"""What the wizard's pages are made of: a page that keeps up with the job, and forms that save into it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QTabWidget, QVBoxLayout, QWidget

from engine.job import Job, Thermometer
from engine.problems import Problem
from gui.kit.expander import Expander
from gui.kit.forms import LABEL_CHARACTERS, F, RecordForm
from gui.kit.layout import column, holder
from gui.kit.tables import RecordTable
from gui.wizard.draft import Draft
from gui.wizard.steps import is_within

_WIDEST_FORM_PX = 860


class Page(QWidget):
    """A step, or a tab of one. It is brought up to date only while it can be seen."""

    wanted = Signal(str, object)  # the user asks to be taken to a job key, and perhaps to a reading's index

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft = draft
        draft.changed.connect(self.refresh_if_seen)

    def refresh(self) -> None:
        """Show the job as it now is."""

    def reveal(self, key: str, reading: int | None) -> None:
        """Bring into view the place where a job key is edited."""
        for form in self.findChildren(JobForm):
            for field in (field for own, field in form.fields.items() if is_within(key, own)):
                for expander in self.findChildren(Expander):
                    if expander.isAncestorOf(field):
                        expander.set_open(True)
                field.setFocus()
                self.scroll_to_focus()

    def scroll_to_focus(self) -> None:
        focused = self.focusWidget()
        for area in self.findChildren(QScrollArea):
            if focused and area.isAncestorOf(focused):
                area.ensureWidgetVisible(focused)

    def refresh_if_seen(self) -> None:
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()


class Tabs(QTabWidget):
    """A step's tabs. Each is built when it is first opened, since some load the plots or the instruments."""

    def __init__(self, step: Page) -> None:
        super().__init__()
        self.pages: dict[str, Page] = {}
        self._step = step
        self._rooms: dict[str, QVBoxLayout] = {}
        self._makers: dict[str, Callable[[], Page]] = {}
        self.currentChanged.connect(self._build)

    def add(self, name: str, title: str, make: Callable[[], Page]) -> None:
        self._makers[name] = make
        self._rooms[name] = column()
        self.addTab(holder(self._rooms[name]), title)

    def offer(self, name: str, offered: bool) -> None:
        self.setTabVisible(list(self._makers).index(name), offered)

    def open(self, name: str) -> Page:
        self.setCurrentIndex(list(self._makers).index(name))
        return self.pages[name]

    def _build(self, index: int) -> None:
        name = list(self._makers)[index]
        if name not in self.pages:
            self.pages[name] = page = self._makers[name]()
            page.wanted.connect(self._step.wanted)
            self._rooms[name].addWidget(page)
            page.show()


class JobForm(RecordForm[Job]):
    """Its keys are the job's. `measuring` marks the ones that the front desk may not change."""

    def __init__(
        self, draft: Draft, *, measuring: bool = False, label_characters: int = LABEL_CHARACTERS
    ) -> None:
        super().__init__(draft.job, label_characters)
        self._draft, self._measuring = draft, measuring
        self._locked = self._is_locked()
        self._marked: set[str] = set()
        self.setMaximumWidth(_WIDEST_FORM_PX)
        self.changed.connect(self._save)
        draft.changed.connect(self._follow_draft)

    def add(self, key: str, label: str, field: F, hint: str = "") -> F:
        field.set_read_only(self._locked)
        field.edited.connect(lambda: self._draft.note_typed(key))
        super().add(key, label, field, hint)
        field.judged.connect(self._draft.judged)
        if isinstance(field, RecordTable) and not self._locked:
            unfinished = self._draft.unfinished_input
            if key in unfinished.kept:
                field.restore_input(unfinished.kept[key])
            field.retyped.connect(lambda: unfinished.keep(key, field.unfinished_input()))
        return field

    def mark(self, faults: Sequence[Problem]) -> None:
        """Say beside each field what the job as a whole has against its value."""
        for key, field in self.fields.items():
            fault = next((each for each in faults if is_within(each.place.key, key)), None)
            if not field.unfinished and (fault or key in self._marked):
                field.show_problem(fault)
                self._marked = self._marked | {key} if fault else self._marked - {key}

    def _is_locked(self) -> bool:
        return not (self._draft.may_measure if self._measuring else self._draft.editable)

    def _save(self, job: Job) -> None:
        self._draft.save(job)

    def _follow_draft(self) -> None:
        self.follow(self._draft.job)
        if self._locked != self._is_locked():
            self._locked = not self._locked
            self.set_read_only(self._locked)


def thermometer_name(thermometer: Thermometer) -> str:
    """Its maker, model and serial number in one line."""
    return " ".join(part for part in (thermometer.maker, thermometer.model, thermometer.serial) if part)
