"""Fields that show their unit, take a decimal comma or point, keep every digit and say what is wrong."""

import datetime
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QIcon, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.problems import Problem
from gui.kit.boxes import ComboBox, NumberBox
from gui.kit.date_picker import DatePicker
from gui.kit.layout import label, literal
from gui.kit.theme import GLYPHS, set_invalid
from gui.kit.typed_numbers import read_number, show_number
from reports.wording import _, describe

_TYPING_PAUSE_MS = 1500


class Field(QWidget):
    """An editor with a line under it for what is wrong."""

    edited = Signal()
    judged = Signal()  # the line under it has changed
    editor: Any

    def __init__(self) -> None:
        super().__init__()
        self._typed = False  # since the last valid edit
        self._marked: list[QWidget] = []
        # What another dotted key of the same record holds. A form that has a record sets it.
        self.other_value: Callable[[str], Any] = lambda _key: None
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._paused)
        self._fault = label(role="error")
        self._fault.hide()
        self.row = QHBoxLayout()
        self.row.setSpacing(6)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(self.row)
        column.addWidget(self._fault)

    def value(self) -> Any:
        raise NotImplementedError

    def _show(self, value: Any) -> None:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        self._show(value)
        self._typed = False
        self._pause.stop()
        self.show_problem(None)

    @property
    def unfinished(self) -> bool:
        """Whether it holds something typed that has not been accepted."""
        return self._typed

    @property
    def problem_text(self) -> str:
        return self._fault.text().removeprefix("⚠ ")

    def show_problem(self, problem: Problem | str | None) -> None:
        text = describe(problem.message) if isinstance(problem, Problem) else problem or ""
        is_news = text != self.problem_text
        self._fault.setText(text and f"⚠ {text}")
        self._fault.setVisible(bool(text))
        self.editor.setAccessibleDescription(text)
        for box in self._marked:
            set_invalid(box, False)
        at_fault = self._at_fault(problem) if isinstance(problem, Problem) else []
        self._marked = (at_fault or [self.editor]) if text else []
        for box in self._marked:
            set_invalid(box, True)
        if is_news:
            self.judged.emit()

    def reject(self, problem: Problem | str) -> None:
        """The value reads well, but its record will not have it."""
        self._typed = True
        self.show_problem(problem)

    def commit(self) -> bool:
        self._pause.stop()
        if not self._typed:
            return True
        try:
            self.value()
        except Problem as problem:
            self.show_problem(problem)
            return False
        self._typed = False
        self.show_problem(None)
        self.edited.emit()
        return not self._typed

    def set_read_only(self, read_only: bool) -> None:
        for child in self.findChildren(QWidget):
            if isinstance(child, QLineEdit | QPlainTextEdit):
                child.setReadOnly(read_only)
            elif isinstance(child, QComboBox | QCheckBox | QToolButton):
                child.setEnabled(not read_only)

    def _at_fault(self, problem: Problem) -> list[QWidget]:
        """Which of its boxes to mark."""
        return [self.editor]

    def _paused(self) -> None:
        """A pause in typing saves what is there. An emptied box waits, or its default would come back."""
        with suppress(Problem):
            if self.value() is not None:
                self.commit()

    def _keep_if_valid(self) -> None:
        try:
            self.value()
        except Problem:
            return
        self.commit()

    def _typing(self) -> None:
        self._typed = True
        self._pause.start()

    def _chosen(self) -> None:
        self._typed = True
        self.commit()

    def _left_box(self) -> None:
        """Moving on to another box of the same field is still typing."""
        others = (box for box in self.findChildren(QWidget) if box is not self.sender())
        if any(box.hasFocus() for box in others):
            self._keep_if_valid()
        else:
            self.commit()

    def _watch(self, box: QLineEdit) -> None:
        box.textChanged.connect(self._typing)
        box.editingFinished.connect(self._left_box)

    def _lay_out(self, editor: QWidget, *others: QWidget | str, fill: bool = False) -> None:
        self.editor = editor
        self.setFocusProxy(editor)
        for part in (editor, *others):
            if part:
                self.row.addWidget(label(part, wrap=False) if isinstance(part, str) else part)
        if not fill:
            self.row.addStretch()


class TextField(Field):
    """One line of text. Spaces at its ends are dropped, unless it is `secret`."""

    def __init__(self, placeholder: str = "", *, secret: bool = False) -> None:
        super().__init__()
        self._secret = secret
        self._lay_out(QLineEdit(placeholderText=placeholder), fill=True)
        if secret:
            self.editor.setEchoMode(QLineEdit.EchoMode.Password)
        self._watch(self.editor)

    def value(self) -> str:
        text: str = self.editor.text()
        return text if self._secret else text.strip()

    def _show(self, value: str | None) -> None:
        if self.value() != (value or ""):
            self.editor.setText(value or "")
            self.editor.setCursorPosition(0)


class NotesField(Field):
    """Text of several lines."""

    def __init__(self, lines: int = 3) -> None:
        super().__init__()
        self._lay_out(QPlainTextEdit(tabChangesFocus=True), fill=True)
        self.editor.setFixedHeight(self.editor.fontMetrics().lineSpacing() * lines + 20)
        self.editor.textChanged.connect(self._typing)
        self.editor.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.commit()
        return False

    def value(self) -> str:
        return str(self.editor.toPlainText()).strip()

    def _show(self, value: str | None) -> None:
        if self.value() != (value or ""):
            self.editor.setPlainText(value or "")


class NumberField(Field):
    """One number with its unit. Its value is none while it is empty."""

    def __init__(
        self, unit: str = "", *, whole: bool = False, placeholder: str = "", unit_shown: bool = True
    ) -> None:
        super().__init__()
        self._whole = whole
        self._lay_out(NumberBox(unit, 8 if whole else 16, placeholder), unit if unit_shown else "")
        self._watch(self.editor)

    def value(self) -> float | None:
        number: float | None = self.editor.number()
        if number is None or not self._whole:
            return number
        if not number.is_integer():
            raise Problem("field.not_whole")
        return int(number)

    def _show(self, value: float | None) -> None:
        self.editor.set_number(value)


class NumbersField(Field):
    """Numbers separated by semicolons, by spaces, or by a comma and a space."""

    def __init__(self, unit: str = "") -> None:
        super().__init__()
        self._unit = unit
        self._lay_out(QLineEdit(placeholderText="0; 50; 100"), unit, fill=True)
        self._watch(self.editor)

    def value(self) -> tuple[float, ...]:
        parts = re.split(r",?[;\s]+", self.editor.text())
        return tuple(read_number(part, self._unit) for part in parts if part)

    def _show(self, value: tuple[float, ...] | None) -> None:
        self.editor.setText("; ".join(show_number(number) for number in value or ()))


class DateField(Field):
    """Year first, because 03/04/2026 is a different day in different countries."""

    def __init__(self) -> None:
        super().__init__()
        box = QLineEdit(placeholderText=_("YYYY-MM-DD"))
        box.setFixedWidth(box.fontMetrics().horizontalAdvance("0" * 13) + 20)
        self.calendar_button = QToolButton()
        self.calendar_button.setIcon(QIcon(str(GLYPHS / "calendar.svg")))
        self.calendar_button.setToolTip(_("Choose from a calendar") + " (Alt+↓)")
        self.calendar_button.setAccessibleName(_("Choose from a calendar"))
        self.calendar_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.calendar_button.clicked.connect(self._offer_calendar)
        QShortcut(
            QKeySequence("Alt+Down"),
            box,
            self.calendar_button.click,
            context=Qt.ShortcutContext.WidgetShortcut,
        )
        self._lay_out(box, self.calendar_button)
        self._watch(box)

    def value(self) -> datetime.date | None:
        text = self.editor.text().strip()
        parts = re.fullmatch(r"([12]\d{3})[-/.](\d\d?)[-/.](\d\d?)", text)
        if not text:
            return None
        try:
            if parts:
                return datetime.date(*map(int, parts.groups()))
        except ValueError:
            pass
        raise Problem("field.not_a_date")

    def _show(self, value: datetime.date | None) -> None:
        self.editor.setText(value.isoformat() if value else "")

    def _offer_calendar(self) -> None:
        day = None
        with suppress(Problem):
            day = self.value()
        picker = DatePicker(self, day)
        picker.picked.connect(self._pick)
        picker.open_beside(self.editor)

    def _pick(self, day: datetime.date) -> None:
        self._show(day)
        self.commit()


class ChoiceField(Field):
    """A drop-down list of values, each with its words."""

    def __init__(self, choices: Mapping[Any, str]) -> None:
        super().__init__()
        self._values: list[Any] = []
        self._showing = False
        self._lay_out(ComboBox())
        self.set_choices(choices)
        self.editor.currentIndexChanged.connect(self._index_changed)

    def set_choices(self, choices: Mapping[Any, str]) -> None:
        """The present choice stays if it is still offered."""
        kept, self._showing = self.value(), True
        self._values = list(choices)
        self.editor.clear()
        for value, text in choices.items():
            self.editor.addItem(text, value if isinstance(value, str) else "")
        self.editor.setCurrentIndex(self._values.index(kept) if kept in self._values else 0)
        self._showing = False

    def choose(self, value: Any) -> None:
        """As if the user had."""
        self.editor.setCurrentIndex(self._values.index(value))

    def value(self) -> Any:
        index = self.editor.currentIndex()
        return self._values[index] if index >= 0 else None

    def _show(self, value: Any) -> None:
        self._showing = True
        self.editor.setCurrentIndex(self._values.index(value) if value in self._values else -1)
        self._showing = False

    def _index_changed(self) -> None:
        if not self._showing:
            self._chosen()


class CheckField(Field):
    """A tick box."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._lay_out(QCheckBox(literal(text)))
        self.editor.clicked.connect(self._chosen)

    def value(self) -> bool:
        return bool(self.editor.isChecked())

    def _show(self, value: bool | None) -> None:
        self.editor.setChecked(bool(value))


class ChecksField(Field):
    """Any number of some choices, which fill one column after another."""

    def __init__(self, choices: Mapping[Any, str], columns: int = 1) -> None:
        super().__init__()
        self.boxes = {value: QCheckBox(literal(text)) for value, text in choices.items()}
        holder = QWidget()
        grid = QGridLayout(holder)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(24)
        height = -(-len(self.boxes) // columns)
        for index, box in enumerate(self.boxes.values()):
            grid.addWidget(box, index % height, index // height)
            box.clicked.connect(self._chosen)
        self._lay_out(holder)

    def value(self) -> tuple[Any, ...]:
        return tuple(value for value, box in self.boxes.items() if box.isChecked())

    def _show(self, value: tuple[Any, ...] | None) -> None:
        for choice, box in self.boxes.items():
            box.setChecked(choice in (value or ()))
