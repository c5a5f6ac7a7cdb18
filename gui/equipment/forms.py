"""The form of one piece of equipment: a record in, a record out."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from engine.equipment import Bath, Cell, Reference, Standard
from engine.problems import Problem
from gui.equipment.coefficients import with_own_coefficients
from gui.equipment.entries import FORMS, IDENTITY, ROW_KEYS, Entry, Tab
from gui.kit.fields import Field
from gui.kit.forms import RecordForm, value_at
from gui.kit.layout import STRETCH, Item, button, column, label, row, scrolled
from gui.kit.notices import Prompt
from laboratory.register.validity import check_standard
from reports.wording import _
from reports.wording.terms import standard_name


def _true_origins(standard: Standard, before: Standard) -> Standard:
    """A figure that was typed over no longer comes from its study."""

    def keys(source: str) -> tuple[str, ...]:
        if isinstance(standard, Cell):
            return (*ROW_KEYS.get(source, ()), f"stated_mK.{source}")
        return ("profile",) if isinstance(standard, Bath) else (source,)

    origins = {
        source: origin
        for source, origin in (value_at(standard, "origins") or {}).items()
        if all(value_at(standard, key) == value_at(before, key) for key in keys(source))
    }
    return standard.changed(origins=origins) if "origins" in type(standard).model_fields else standard


class EquipmentForm(QWidget):
    changed = Signal()

    def __init__(self, kind: str, record: Standard | None = None, *, point: str = "") -> None:
        super().__init__()
        record_type, tabs = FORMS[kind]
        self._given = self._record = record or record_type()
        self._kind, self._point = kind, point
        self._entries: list[tuple[RecordForm[Standard], Entry]] = []
        self._forms: list[RecordForm[Standard]] = []
        self._for_typing: list[QWidget] = []  # hidden where the form is only read
        self.next_buttons: list[QWidget] = []
        self.fields: dict[str, Field] = {}
        self.tabs = QTabWidget(tabBarAutoHide=True)
        for tab, following in zip((IDENTITY, *tabs), (*tabs, None), strict=True):
            form = RecordForm(self._record)
            for entry in tab.entries:
                form.add(entry.key, _(entry.name), entry.field(), _(entry.hint))
                self._entries.append((form, entry))
            form.changed.connect(self._edited)
            self._forms.append(form)
            self.fields |= form.fields
            introduction = [label(_(tab.introduction), "muted")] if tab.introduction else []
            self._for_typing += introduction
            onward = [row(STRETCH, self._next_button(following))] if following else []
            self.tabs.addTab(scrolled(*introduction, form, STRETCH, *onward), _(tab.title))
        self.setLayout(column(self.tabs))
        self.setFocusProxy(self.fields["id"])
        self._show_what_applies()

    def _next_button(self, tab: Tab) -> QWidget:
        """Without it, the Tab key leads from the first tab straight to Save."""
        made = button(_("Next: {step}", step=_(tab.title)), partial(self._go_on, len(self._forms)))
        self._for_typing.append(made)
        self.next_buttons.append(made)
        return made

    def _go_on(self, index: int) -> None:
        form = self._forms[index]
        self._reveal(next(key for key, field in form.fields.items() if field.isVisibleTo(form)))

    def value(self) -> Standard:
        for form in self._forms:
            for key, field in form.fields.items():
                if not field.commit() and field.isVisibleTo(form):
                    self._reveal(key)
                    raise Problem("window.mend_field").at(key=key)
        try:
            return self._finished(self._record)
        except Problem as problem:
            self.show_problem(problem)
            raise

    def set_value(self, record: Standard) -> None:
        self._given = self._record = record
        for form in self._forms:
            form.set_record(record)
        self._show_what_applies()

    def is_edited(self) -> bool:
        return self._record != self._given or any(field.unfinished for field in self.fields.values())

    def set_point(self, point: str) -> None:
        self._point = point
        self._show_what_applies()

    def set_read_only(self, read_only: bool) -> None:
        for form in self._forms:
            form.set_read_only(read_only)
        for each in self._for_typing:
            each.setHidden(read_only)

    def show_problem(self, problem: Problem) -> bool:
        """Beside the field that it names, if it names one."""
        key = next((key for key in self.fields if f"{problem.place.key}.".startswith(f"{key}.")), None)
        if key:
            self.fields[key].show_problem(problem)
            self._reveal(key)
        return key is not None

    def _finished(self, record: Standard) -> Standard:
        if isinstance(record, Reference):
            record = with_own_coefficients(record)
        check_standard(self._kind, record, self._point)
        return _true_origins(record, self._given)

    def _reveal(self, key: str) -> None:
        self.tabs.setCurrentIndex(next(index for index, form in enumerate(self._forms) if key in form.fields))
        if isinstance(area := self.tabs.currentWidget(), QScrollArea):
            area.ensureWidgetVisible(self.fields[key])
        self.fields[key].setFocus()

    def _edited(self, record: Standard) -> None:
        self._record = record
        for form in self._forms:
            form.follow(record)
        self._show_what_applies()
        self.changed.emit()

    def _show_what_applies(self) -> None:
        for form, entry in self._entries:
            # A value that counts must be seen. Another equation's coefficients and subranges do not count.
            of_equation = entry.key.startswith(("coefficients", "subrange"))
            counts = bool(value_at(self._record, entry.key)) and not of_equation
            form.show_row(entry.key, counts or entry.applies(self._record, self._point))


def ask_equipment(
    parent: QWidget | None,
    title: str,
    form: EquipmentForm,
    keep: Callable[[Standard], object],
    *,
    above: tuple[Item, ...] = (),
    below: tuple[Item, ...] = (),
    first: QWidget | None = None,
) -> bool:
    """The form in a dialog, which stays open until `keep` has taken its record."""

    def save() -> None:
        try:
            keep(form.value())
        except Problem as problem:
            if problem.code == "window.mend_field" or form.show_problem(problem):
                raise Problem("window.mend_field") from None
            raise

    dialog = Prompt(parent, title, "", _("Save"), *above, (form, 1), *below, act=save)
    dialog.accept_button.setDefault(False)  # Enter finishes a field, and there are several tabs of them
    dialog.holds_much = form.is_edited
    dialog.resize(900, 640)
    (first or form).setFocus()
    return bool(dialog.exec())


def edit_equipment(
    parent: QWidget | None, kind: str, record: Standard | None, *, point: str = ""
) -> Standard | None:
    kept: list[Standard] = []
    title = standard_name(f"{'other' if kind == 'ambient' else kind}:{point}")
    ask_equipment(parent, title, EquipmentForm(kind, record, point=point), kept.append)
    return kept[0] if kept else None
