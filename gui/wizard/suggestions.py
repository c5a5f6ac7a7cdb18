"""Offer what the laboratory already knows while a name is being typed."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Generic, TypeVar

from PySide6.QtCore import QStringListModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from engine.problems import Problem

T = TypeVar("T")


class Suggestions(QCompleter, Generic[T]):
    """`find` gives the records that match some text, by what to call each. `take` gets the one chosen."""

    def __init__(
        self, box: QLineEdit, find: Callable[[str], Mapping[str, T]], take: Callable[[T], None]
    ) -> None:
        super().__init__(box)
        self._find, self._take = find, take
        self.found: Mapping[str, T] = {}
        self._names = QStringListModel(self)
        self.setModel(self._names)
        self.setWidget(box)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        box.textEdited.connect(self._offer)
        self.activated.connect(self._chosen)

    def _offer(self, text: str) -> None:
        self.found = {}
        # A dropped connection is told when the edit is saved; it is no reason to interrupt typing.
        with suppress(Problem):
            self.found = self._find(text.strip()) if len(text.strip()) >= 2 else {}
        self._names.setStringList(list(self.found))
        if self.found:
            self.complete()
        elif popup := self.popup():
            popup.hide()

    def _chosen(self, name: str) -> None:
        if name in self.found:
            self._take(self.found[name])
