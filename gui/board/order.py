"""The thermometers that are already on the order being taken in."""

from PySide6.QtWidgets import QWidget

from engine.job import Job
from gui.kit.layout import STRETCH, button, card, column, row
from gui.kit.tables import TextTable
from reports.wording import _


class OrderList(QWidget):
    """It hides while it is empty."""

    def __init__(self) -> None:
        super().__init__()
        self._items: list[tuple[Job, str]] = []
        self.table = TextTable([_("Serial number"), _("Thermometer"), _("Procedure")])
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.table.itemSelectionChanged.connect(self._offer)
        self.remove_button = button(_("Remove from the order"), self._remove)
        self.setLayout(column(card(_("Already on this order"), self.table, row(self.remove_button, STRETCH))))
        self.clear()

    @property
    def jobs(self) -> list[Job]:
        """In the order in which they were added."""
        return [job for job, _procedure in self._items]

    def add(self, job: Job, procedure: str) -> None:
        """`procedure` says in words how the thermometer will be calibrated."""
        self._show([*self._items, (job, procedure)])

    def clear(self) -> None:
        """Empty the list."""
        self._show([])

    def _remove(self) -> None:
        self._show([each for index, each in enumerate(self._items) if index != self.table.currentRow()])

    def _show(self, items: list[tuple[Job, str]]) -> None:
        self._items = items
        self.table.set_rows(
            [
                [each.serial, f"{each.maker} {each.model}".strip(), procedure]
                for job, procedure in items
                for each in [job.thermometer]
            ]
        )
        self.setHidden(not items)
        self._offer()

    def _offer(self) -> None:
        self.remove_button.setEnabled(bool(self.table.selectedItems()))
