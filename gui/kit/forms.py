"""Forms: labelled fields in one column, alone or bound to a `Record`."""

from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from engine.problems import Problem
from engine.record import Record
from gui.kit import layout
from gui.kit.fields import Field

F = TypeVar("F", bound=Field)
R = TypeVar("R", bound=Record)

LABEL_CHARACTERS = 25


def value_at(holder: Any, key: str) -> Any:
    """What a dotted key names in a record, through records, dicts and tuples. None where there is nothing."""
    for name in key.split("."):
        if isinstance(holder, tuple):
            holder = holder[int(name)] if int(name) < len(holder) else None
        else:
            holder = holder.get(name) if isinstance(holder, dict) else getattr(holder, name, None)
    return holder


def with_value(holder: Any, key: str, value: Any) -> Any:
    """A changed copy. None gives a record's key its default, and removes from a dict or a tuple."""
    name, _dot, rest = key.partition(".")
    if rest:
        inner = value_at(holder, name)
        value = with_value({} if inner is None else inner, rest, value)
    if isinstance(holder, tuple):
        return (*holder[: int(name)], *(() if value is None else (value,)), *holder[int(name) + 1 :])
    if isinstance(holder, dict):
        changed = {**holder, name: value}
        if value is None:
            del changed[name]
        return changed
    if value is None:
        definition = type(holder).model_fields[name]
        if definition.is_required():
            raise Problem("field.needed")
        value = definition.get_default(call_default_factory=True)
    return holder.changed(**{name: value})


def caption(text: str, characters: int = LABEL_CHARACTERS) -> QLabel:
    """Labels of one width keep the fields of several forms on a page in line."""
    made = layout.label(text)
    unbroken = ("n" * characters, *text.split())
    made.setFixedWidth(max(map(made.fontMetrics().horizontalAdvance, unbroken)) + 2)
    return made


class _Rows(QFormLayout):
    def setGeometry(self, rect: QRect) -> None:
        # Qt may reuse the rows' heights from another width, and squash one. This makes it work them out anew.
        super().heightForWidth(rect.width() + 1)
        super().setGeometry(rect)

    def heightForWidth(self, width: int) -> int:
        """Qt asks for the whole width of the card, though a form with a greatest width will get less."""
        form = self.parentWidget()
        return super().heightForWidth(min(width, form.maximumWidth()) if form else width)


class Form(QWidget):
    """Fields by key. With `label_characters` 0 it shows no labels."""

    def __init__(self, label_characters: int = LABEL_CHARACTERS) -> None:
        super().__init__()
        self._label_characters = label_characters
        self.hints: dict[str, QLabel] = {}
        self.fields: dict[str, Field] = {}
        self._rows: dict[str, QWidget] = {}
        self._layout = _Rows(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setHorizontalSpacing(12)
        self._layout.setVerticalSpacing(8)
        self._layout.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self._layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add(self, key: str, label: str, field: F, hint: str = "") -> F:
        row: QWidget = field
        if hint:
            self.hints[key] = layout.label(hint, "muted")
            row = layout.holder(layout.column(field, self.hints[key], gap=2))
        if label:
            field.editor.setAccessibleName(label)
        field.setObjectName(key)
        self.fields[key], self._rows[key] = field, row
        self.add_row(label, row)
        return field

    def add_row(self, label: str, widget: QWidget) -> None:
        if not self._label_characters:
            self._layout.addRow(widget)
            return
        name = caption(label, self._label_characters)
        name.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        name.setContentsMargins(0, 5, 0, 0)
        self._layout.addRow(name, widget)

    def add_heading(self, text: str) -> QLabel:
        heading = layout.label(text, "heading")
        heading.setContentsMargins(0, 10 if self._layout.rowCount() else 0, 0, 0)
        self._layout.addRow(heading)
        return heading

    def show_row(self, key: str, visible: bool) -> None:
        self._layout.setRowVisible(self._rows[key], visible)

    def values(self) -> dict[str, Any]:
        return {key: field.value() for key, field in self.fields.items()}

    def commit(self) -> bool:
        """Finish every edit in hand. If a field is wrong, it takes the focus."""
        wrong = [field for field in list(self.fields.values()) if not field.commit()]
        if wrong:
            wrong[0].setFocus()
        return not wrong

    def show_problem(self, problem: Problem) -> bool:
        """Show it beside the field that its key names, if that is one of this form's."""
        for key, field in self.fields.items():
            if f"{problem.place.key}.".startswith(f"{key}."):
                field.show_problem(problem)
                return True
        return False

    def set_read_only(self, read_only: bool) -> None:
        for field in self.fields.values():
            field.set_read_only(read_only)


class RecordForm(Form, Generic[R]):
    """`record` is always valid: a field that is wrong says so, and its key keeps the last good value."""

    changed = Signal(object)

    def __init__(self, record: R, label_characters: int = LABEL_CHARACTERS) -> None:
        super().__init__(label_characters)
        self.record = record

    def add(self, key: str, label: str, field: F, hint: str = "") -> F:
        super().add(key, label, field, hint)
        field.other_value = lambda other: value_at(self.record, other)
        field.set_value(value_at(self.record, key))
        field.edited.connect(partial(self._take, key))
        return field

    def set_record(self, record: R) -> None:
        """Show another record, whatever was being typed."""
        self.record = record
        for key, field in self.fields.items():
            field.set_value(value_at(record, key))

    def follow(self, record: R) -> None:
        """Show a later state of the same record, and leave alone what is being typed."""
        before, self.record = self.record, record
        for key, field in self.fields.items():
            value = value_at(record, key)
            if value != value_at(before, key) and not field.unfinished:
                field.set_value(value)

    def _take(self, key: str) -> None:
        field = self.fields[key]
        try:
            record = with_value(self.record, key, field.value())
        except Problem as problem:
            field.reject(problem)
            return
        if field.value() is None and value_at(record, key) is not None:
            field.set_value(value_at(record, key))
        if record != self.record:
            self.record = record
            self.changed.emit(record)
