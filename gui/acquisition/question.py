"""A line within the panel that asks something, with a button for each answer."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from engine.problems import Problem
from gui.kit.fields import NumberField
from gui.kit.layout import button, clear, row
from gui.kit.marks import State, StateLabel
from gui.kit.theme import set_role
from reports.wording import _


class QuestionBar(QFrame):
    """No dialog, so that a run that asks never blocks the rest of the window."""

    def __init__(self, afterwards: QWidget | None = None) -> None:
        """`afterwards` takes the keyboard from an answer's button as that goes."""
        super().__init__()
        self._afterwards = afterwards
        self._words, self._answers = StateLabel(), row()
        self.buttons: list[QPushButton] = []
        self.number: NumberField | None = None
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
        set_role(self, state if state in ("good", "caution", "bad") else "info")
        for words, act in answers.items():
            self.buttons.append(button(words, partial(self._answer, act), "" if self.buttons else "primary"))
            self._answers.addWidget(self.buttons[-1])
        self.show()

    def ask_number(
        self,
        text: str,
        unit: str,
        take: Callable[[float], object],
        others: Mapping[str, Callable[[], object]],
    ) -> None:
        """The same, with a field for a number. Enter or the first button gives it to `take`."""
        self.ask(text, others)
        self.number = field = NumberField(unit)
        field.editor.setAccessibleName(text)

        def enter() -> None:
            if not field.commit():
                return
            if (value := field.value()) is None:
                field.show_problem(Problem("field.needed"))
            else:
                self._answer(partial(take, float(value)))

        for each in self.buttons:
            set_role(each, "")
        self.buttons.insert(0, button(_("Continue"), enter, "primary"))
        field.editor.returnPressed.connect(enter)
        self._answers.insertWidget(0, self.buttons[0])
        self._answers.insertWidget(0, field)

    def take_focus(self) -> None:
        """Put the keyboard on the number, or else on the first answer."""
        (self.number.editor if self.number else self.buttons[0]).setFocus()

    def clear(self) -> None:
        self.hide()
        self._words.set("", "info")
        self.buttons, self.number = [], None
        clear(self._answers)

    def _answer(self, act: Callable[[], object]) -> None:
        if self._afterwards and (focused := self.window().focusWidget()) and self.isAncestorOf(focused):
            self._afterwards.setFocus()
        self.clear()
        act()
