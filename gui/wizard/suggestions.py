"""Offer what the laboratory already knows while a name is being typed."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Generic, TypeVar

from PySide6.QtCore import QStringListModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from engine.job import Customer
from gui.kit.forms import Form
from gui.kit.tasks import Task
from laboratory.laboratory import Laboratory
from laboratory.storage.searching import folded

T = TypeVar("T")
PROMPT_S = 0.25
_FEWEST_LETTERS = 2


class Suggestions(QCompleter, Generic[T]):
    """`find` gives the records that match some text, by what to call each. It runs off the window's thread.

    `take` gets the record that the user chose. If they leave the box without choosing, it gets the one
    record, if there is just one, of which `is_meant` says that the typed text names it in full.
    """

    def __init__(
        self,
        box: QLineEdit,
        find: Callable[[str], Mapping[str, T]],
        take: Callable[[T], None],
        is_meant: Callable[[T], bool],
    ) -> None:
        super().__init__(box)
        self._box, self._find, self._take = box, find, take
        self._is_meant = is_meant
        self._searching = self._typed = self._left = False
        self.found: Mapping[str, T] = {}
        self._names = QStringListModel(self)
        self.setModel(self._names)
        self.setWidget(box)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        box.textEdited.connect(self._edited)
        box.editingFinished.connect(self.finish)
        self.activated.connect(self._chosen)

    def _edited(self) -> None:
        self._typed, self._left = True, False
        self._offer()

    def finish(self) -> None:
        """The user has done typing. A shortcut does not leave the box, so its action must call this."""
        self._left = True
        self._take_if_meant()

    def _take_if_meant(self) -> None:
        """The answer may come before or after the user has moved on."""
        if self._typed and self._left and not self._searching:
            self._typed = False
            if len(meant := [each for each in self.found.values() if self._is_meant(each)]) == 1:
                self._take(meant[0])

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
        if self.found and self._box.hasFocus() and not self._left:
            self.complete()
        elif popup := self.popup():
            popup.hide()
        self._take_if_meant()

    def _chosen(self, name: str) -> None:
        if name in self.found:
            self._typed = False
            self._take(self.found[name])


def suggest_customers(
    lab: Laboratory, form: Form, prefix: str, take: Callable[[Customer], None]
) -> Suggestions[Customer]:
    """Offer known customers in the form's field for the name. `prefix` comes before the customer's keys."""
    name, address, contact = (form.fields[prefix + key] for key in ("name", "address", "contact"))

    def find(text: str) -> dict[str, Customer]:
        return {
            " · ".join([each.name, *each.address.splitlines()[:1]]): each for each in lab.jobs.customers(text)
        }

    def is_meant(known: Customer) -> bool:
        return folded(known.name) == folded(name.value()) and not (address.value() or contact.value())

    return Suggestions(name.editor, find, take, is_meant)
