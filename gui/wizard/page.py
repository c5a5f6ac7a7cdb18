"""What the wizard's pages are made of: a page that keeps up with the job, and forms that save into it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from engine.job import Job, Thermometer
from engine.problems import Problem
from gui.kit.expander import Expander
from gui.kit.fields import Field
from gui.kit.forms import LABEL_CHARACTERS, F, Form, RecordForm
from gui.kit.lazy_tabs import LazyTabs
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

    @property
    def holds_wrong_field(self) -> bool:
        """Whether a field is marked because what was typed in it could not be stored."""
        return any(field.unfinished and field.problem_text for field in self._fields_in_use())

    def finish_edits(self) -> bool:
        """Store what is still being typed. False if a field is wrong."""
        return not [field for field in self._fields_in_use() if not field.commit()]

    def _fields_in_use(self) -> list[Field]:
        """Without those that the job's choices have hidden, which the user could not correct."""
        forms = [form for form in self.findChildren(Form) if not form.isHidden()]
        return [field for form in forms for field in form.fields.values() if field.isVisibleTo(form)]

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


class Tabs(LazyTabs):
    """A step's tabs. Each is built when it is first opened, since some load the plots or the instruments."""

    def __init__(self, step: Page) -> None:
        super().__init__()
        self.pages: dict[str, Page] = {}
        self._step = step

    def add_page(self, name: str, title: str, make: Callable[[], Page]) -> None:
        """Add a tab whose requests to go elsewhere pass on to the step."""

        def build() -> Page:
            self.pages[name] = page = make()
            page.wanted.connect(self._step.wanted)
            return page

        self.add(name, title, build)

    def open(self, name: str) -> Page | None:
        """Bring a tab to the front. Gives its page, or none if that could not be built."""
        self.show_tab(name)
        return self.pages.get(name)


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
