"""Where the file can be read in several ways, the question and its answers."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from drivers.files.options import Question
from drivers.files.tables.headings import Column
from engine.problems import Problem
from gui.importing.meanings import answer_text
from gui.kit.boxes import ComboBox
from gui.kit.layout import button, label, row
from gui.kit.marks import StateLabel
from gui.kit.theme import set_role
from reports.wording import _, describe

_UNIT_OF_TYPED = {"current_mA": "mA", "interval_s": "s", "resistor_ohm": "Ω", "rtpw_ohm": "Ω"}


class QuestionBar(QFrame):
    """No answer is chosen beforehand, so that none is given by habit."""

    answered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._choices: tuple[str, ...] = ()
        self.words = StateLabel()
        self.answers = ComboBox()
        self.answers.setAccessibleName(_("Answer"))
        self.answers.setMinimumWidth(180)
        self.answers.setMaximumWidth(420)
        self.answers.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self._unit = label(wrap=False)
        self.answer_button = button(_("Confirm"), self._answer, "primary")
        self.answers.currentTextChanged.connect(lambda text: self.answer_button.setEnabled(bool(text)))
        layout = row((self.words, 1), self.answers, self._unit, self.answer_button)
        layout.setContentsMargins(12, 8, 12, 8)
        self.setLayout(layout)
        set_role(self, "caution")

    def ask(self, question: Question, columns: Sequence[Column]) -> None:
        """`columns` are those of the table that the question is about."""
        cause = Problem(question.cause.code, **question.cause.values)
        cause.place = replace(question.place, file="")
        text = describe(cause)
        self.words.set(text[:1].upper() + text[1:], "caution")
        self._choices = question.choices
        self._unit.setText(_UNIT_OF_TYPED.get(question.option, ""))
        self.answers.clear()
        self.answers.setEditable(question.option in _UNIT_OF_TYPED)
        self.answers.setPlaceholderText(_("Choose the answer"))
        # On the command line, R stands for the value that is to be typed.
        self.answers.addItems(
            [
                answer_text(question, each, columns)
                for each in question.choices
                if question.option != "rtpw_ohm"
            ]
        )
        self.answers.view().setMinimumWidth(min(self.answers.view().sizeHintForColumn(0) + 30, 900))
        self.answers.setCurrentIndex(-1)
        self.answer_button.setEnabled(False)
        self.show()
        self.answers.setFocus()

    def _answer(self) -> None:
        box = self.answers
        self.answered.emit(box.currentText() if box.isEditable() else self._choices[box.currentIndex()])
