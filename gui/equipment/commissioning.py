"""The commissioning checks that were filed for an instrument."""

from PySide6.QtWidgets import QWidget

from gui.kit.files import save_file
from gui.kit.layout import STRETCH, button, column, row
from gui.kit.listing import Listing, Row
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader
from laboratory.laboratory import Laboratory
from laboratory.register.studies import COMMISSIONING, StoredStudy
from reports.wording import _


def _row(check: StoredStudy) -> Row:
    passed = bool(check.data.get("passed"))
    cells = [
        str(check.date),
        _("Passed") if passed else _("Failed"),
        check.person,
        check.data.get("summary", ""),
    ]
    return Row(check, cells, "good" if passed else "bad")


class CommissioningTab(QWidget):
    """Each check read a known resistor through SPRTcal. Its report holds the traffic with the instrument."""

    def __init__(self, lab: Laboratory, equipment_id: int) -> None:
        super().__init__()
        self._lab = lab
        self.banner = Banner()
        empty = EmptyPage(
            _("No commissioning check yet"),
            _(
                "In a job, open Readings, From an instrument, and change Guided sequence to "
                "Commissioning check."
            ),
        )
        self.listing = Listing(
            [_("Date"), _("Result"), _("Recorded by"), _("Summary")], empty, state_column=1
        )
        self.save_button = button(_("Save the report…"), self._save)
        self.setLayout(column(self.banner, (self.listing, 1), row(self.save_button, STRETCH)))
        self.listing.chosen.connect(lambda check: self.save_button.setEnabled(bool(check and check.files)))
        self.save_button.setEnabled(False)
        Reader(self, self.banner.show_problem).read(
            lambda: lab.studies.of(equipment_id, COMMISSIONING),
            lambda checks: self.listing.set_rows([_row(each) for each in reversed(checks)]),
        )

    def _save(self) -> None:
        with self.banner.catching():
            for file in self.listing.current().files:
                save_file(self, _("Save the report"), file.name, self._lab.studies.content(file))
