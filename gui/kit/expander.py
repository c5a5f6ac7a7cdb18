"""A card that stays closed until it is wanted."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from gui.kit.fields import Field
from gui.kit.layout import STRETCH, button, column, literal, row
from gui.kit.theme import set_role


class Expander(QFrame):
    """Optional fields under a title. They are built on first opening, so a closed one costs nothing."""

    def __init__(self, title: str, make: Callable[[], QWidget]) -> None:
        super().__init__()
        self._title, self._make = title, make
        self.content: QWidget | None = None
        self.toggle_button = button("", lambda: self.set_open(not self.is_open), "link")
        self._inside = column(row(self.toggle_button, STRETCH), gap=8)
        set_role(self, "card")
        self.setLayout(self._inside)
        self._show_state()

    @property
    def is_open(self) -> bool:
        """Whether its fields can be seen."""
        return self.content is not None and not self.content.isHidden()

    def set_open(self, opened: bool) -> None:
        """Show or hide the fields."""
        if opened and self.content is None:
            self.content = self._make()
            self.content.setContentsMargins(6, 0, 0, 0)
            self._inside.addWidget(self.content)
            self._follow_in_tab_order(self.content)
        if self.content:
            wrong = [field for field in self.content.findChildren(Field) if not field.commit()]
            # A value that could not be stored stays in sight.
            self.content.setVisible(opened or bool(wrong))
        self._show_state()

    def open_once(self, in_use: bool) -> None:
        """Open it if it holds a value, unless the user has closed it."""
        if in_use and self.content is None:
            self.set_open(True)

    def _follow_in_tab_order(self, content: QWidget) -> None:
        """Widgets that are built late would come last on the page."""
        last: QWidget = self.toggle_button
        for widget in content.findChildren(QWidget):
            is_stop = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.focusProxy() is None
            if is_stop and widget.window() is self.window():
                QWidget.setTabOrder(last, widget)
                last = widget

    def _show_state(self) -> None:
        self.toggle_button.setText(("▾ " if self.is_open else "▸ ") + literal(self._title))
        self.toggle_button.setAccessibleName(self._title)
        self._inside.setContentsMargins(10, 6, 16, 14 if self.is_open else 6)
