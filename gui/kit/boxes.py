"""The bare boxes that fields are made of: one number, and a drop-down list."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
)

from engine.problems import Problem
from gui.kit.type_ahead import TypeAhead
from gui.kit.typed_numbers import read_number, show_number


class NumberBox(QLineEdit):
    """One number, without a unit or an error line, for fields to be made of."""

    def __init__(self, unit: str = "", digits: int = 16, placeholder: str = "") -> None:
        super().__init__()
        self._unit = unit
        self.setPlaceholderText(placeholder)
        self.setMaximumWidth(self.fontMetrics().horizontalAdvance("0" * digits) + 20)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * min(digits, 9)) + 20)

    def number(self) -> float | None:
        return read_number(self.text(), self._unit) if self.text().strip() else None

    def holds(self, number: str) -> bool:
        """Whether it reads as this number, which is written as Python writes it."""
        try:
            return self.number() == float(number)
        except (Problem, ValueError):
            return False

    def set_number(self, value: float | None) -> None:
        """Text that already means this number stays as it was typed, trailing zeros and all."""
        try:
            if self.number() == value:
                return
        except Problem:
            pass
        self.setText(show_number(value))


class ComboBox(QComboBox):
    """A drop-down list. Typing finds an entry by any of its words, or by the code in its user data."""

    def __init__(self) -> None:
        super().__init__()
        self._type_ahead = TypeAhead()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a page must not change the choices that pass under the pointer."""
        event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._is_search(event):
            super().keyPressEvent(event)
        elif (index := self._find(event, self.currentIndex())) is not None:
            self.setCurrentIndex(index)
            self.activated.emit(index)

    def showPopup(self) -> None:
        self.view().installEventFilter(self)
        super().showPopup()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            event.type() != QEvent.Type.KeyPress
            or not isinstance(event, QKeyEvent)
            or not self._is_search(event)
        ):
            return False
        if (index := self._find(event, self.view().currentIndex().row())) is not None:
            self.view().setCurrentIndex(self.model().index(index, 0))
        return True

    def _is_search(self, event: QKeyEvent) -> bool:
        text = event.text()
        is_text = bool(text) and text.isprintable() and (text != " " or self._type_ahead.searching)
        return is_text and not self.isEditable() and event.modifiers() != Qt.KeyboardModifier.ControlModifier

    def _find(self, event: QKeyEvent, current: int) -> int | None:
        texts = [self.itemText(index) for index in range(self.count())]
        codes = [self.itemData(index) or "" for index in range(self.count())]
        return self._type_ahead.find(event.text(), texts, codes, current)
