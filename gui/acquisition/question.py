"""A line within the panel that asks something, with a button for each answer."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtWidgets import QApplication, QFrame, QPushButton, QWidget

from gui.kit.layout import button, clear, row
from gui.kit.marks import State, StateLabel
from gui.kit.theme import set_role


class QuestionBar(QFrame):
    """No dialog, so that a run that asks never blocks the rest of the window."""

    def __init__(self, afterwards: QWidget | None = None) -> None:
        """`afterwards` takes the keyboard from an answer's button as that goes."""
        super().__init__()
        self._afterwards = afterwards
        self._words, self._answers = StateLabel(), row()
        self.buttons: list[QPushButton] = []
        layout = row((self._words, 1), self._answers, gap=12)
        layout.setContentsMargins(12, 6, 12, 6)
        self.setLayout(layout)
        self.hide()

    def text(self) -> str:
        return self._words.text()

    def ask(self, text: str, answers: Mapping[str, Callable[[], object]], state: State = "current") -> None:
        self.clear()
        self._words.set(text, state)
        self.setAccessibleName(text)
        set_role(self, state if state in ("caution", "bad") else "info")
        for words, act in answers.items():
            self.buttons.append(button(words, partial(self._answer, act), "" if self.buttons else "primary"))
            self._answers.addWidget(self.buttons[-1])
        self.show()
        QApplication.alert(self.window())

    def clear(self) -> None:
        self.hide()
        self._words.set("", "info")
        self.buttons = []
        clear(self._answers)

    def _answer(self, act: Callable[[], object]) -> None:
        if self._afterwards and any(each.hasFocus() for each in self.buttons):
            self._afterwards.setFocus()
        self.clear()
        act()
