"""The list of what has happened during the runs."""

import datetime

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from gui.kit.layout import tooltip
from gui.kit.marks import State, state_icon
from reports.wording import _

_MOST_NOTES = 500


class NoteList(QListWidget):
    """Hidden until it has a line."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("What has happened"))
        self.setIconSize(QSize(16, 16))
        self.setFixedHeight(self.fontMetrics().height() * 3 + 34)
        self.hide()

    def add(self, text: str, state: State = "info") -> None:
        """Add a line, with the time."""
        item = QListWidgetItem(state_icon(state), f"{datetime.datetime.now():%H:%M:%S}  {text}", self)
        item.setToolTip(tooltip(text))
        if self.count() > _MOST_NOTES:
            self.takeItem(0)
        self.show()
        self.scrollToBottom()
