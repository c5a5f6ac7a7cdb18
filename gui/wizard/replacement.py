"""What a replacement certificate will say of the one that it replaces."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from gui.kit.asking import require
from gui.kit.fields import NotesField
from gui.kit.forms import Form
from gui.kit.layout import button, card, column, label
from gui.kit.notices import Prompt
from gui.wizard.draft import Draft
from reports.wording import _


class ReplacementCard(QWidget):
    """It shows only in a job that replaces a certificate, until that job is issued."""

    def __init__(self, draft: Draft, reworded: Callable[[], object]) -> None:
        super().__init__()
        self._draft, self._reworded = draft, reworded
        self.words = label(selectable=True)
        self.reword_button = button(_("Edit the text…"), self._reword)
        title = _("Replaces {number}", number=draft.entry.replaces)
        self.setLayout(column(card(title, self.words, self.reword_button)))

    def refresh(self) -> None:
        entry, lab = self._draft.entry, self._draft.lab
        self.setVisible(bool(entry.replaces) and entry.state != "issued")
        if not entry.replaces:
            return
        parts = {_("What changes"): entry.replacement_changes, _("Why"): entry.replacement_reason}
        self.words.setText("\n".join(f"{name}: {text}" for name, text in parts.items()))
        self.reword_button.setVisible(entry.editable and (lab.may("measure") or lab.may("approve")))

    def _reword(self) -> None:
        entry, form = self._draft.entry, Form(label_characters=16)
        changes = form.add("changes", _("What changes"), NotesField())
        reason = form.add("reason", _("Why"), NotesField(), _("The replacement prints both."))
        changes.set_value(entry.replacement_changes)
        reason.set_value(entry.replacement_reason)

        def keep() -> None:
            require(form, *form.fields)
            self._draft.lab.issuing.reword_replacement(entry.id, reason.value(), changes.value())

        title = _("Replaces {number}", number=entry.replaces)
        if Prompt(self, title, "", _("Save"), form, act=keep, width=600).exec():
            self._reworded()
