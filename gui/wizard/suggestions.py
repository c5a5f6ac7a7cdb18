"""Offer what the laboratory already knows while a name is being typed."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Generic, TypeVar

from PySide6.QtCore import QStringListModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from gui.kit.tasks import Task

T = TypeVar("T")
PROMPT_S = 0.25
_FEWEST_LETTERS = 2


class Suggestions(QCompleter, Generic[T]):
    """`find` gives the records that match some text, by what to call each. It runs off the window's thread.

    `take` gets the record that the user chose.
    """

    def __init__(
        self, box: QLineEdit, find: Callable[[str], Mapping[str, T]], take: Callable[[T], None]
    ) -> None:
        super().__init__(box)
        self._box, self._find, self._take = box, find, take
        self._searching = False
        self.found: Mapping[str, T] = {}
        self._names = QStringListModel(self)
        self.setModel(self._names)
        self.setWidget(box)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        box.textEdited.connect(self._offer)
        self.activated.connect(self._chosen)

    def _offer(self) -> None:
        """One search runs at a time. A prompt answer is shown at once, and a slow one holds nothing up."""
        text, find = self._box.text().strip(), self._find
        if len(text) < _FEWEST_LETTERS:
            self._show(text, {})
        elif not self._searching:
            self._searching = True
            # A dropped connection is told when the edit is saved; it is no reason to interrupt typing.
            task = Task(self, lambda _progress: find(text), partial(self._show, text), lambda _problem: None)
            task.ended.connect(self._ended)
            task.finish_within(PROMPT_S)

    def _ended(self) -> None:
        self._searching = False

    def _show(self, text: str, found: Mapping[str, T]) -> None:
        if text != self._box.text().strip():
            self._offer()
            return
        self.found = found
        self._names.setStringList(list(self.found))
        if self.found and self._box.hasFocus():
            self.complete()
        elif popup := self.popup():
            popup.hide()

    def _chosen(self, name: str) -> None:
        if name in self.found:
            self._take(self.found[name])
