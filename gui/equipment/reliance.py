"""The certificates whose work relied on a standard."""

import datetime

from PySide6.QtWidgets import QWidget

from gui.audit.archive import certificate_listing, certificate_row
from gui.context import Context
from gui.kit.files import save_file
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.listing import Period
from gui.kit.notices import Banner, EmptyPage, Prompt
from gui.kit.tasks import wait_for
from laboratory.certificates.archive import STATUS_NAMES, CertificateEntry
from laboratory.register.equipment import Equipment
from reports.list_workbook import ListColumn, ListSheet, list_workbook
from reports.wording import _

_MOST_SHOWN = 5000


class RelianceTab(QWidget):
    """If a standard is found out of tolerance, these are the certificates to look at again."""

    def __init__(self, context: Context, item: Equipment, since: datetime.date | None = None) -> None:
        super().__init__()
        self._lab, self._item = context.lab, item
        self._found: list[CertificateEntry] = []
        self.banner, self.period = Banner(), Period(_("Work done since"))
        self.count = label(role="muted", wrap=False)
        self.export_button = button(_("Export…"), self._export)
        empty = EmptyPage(_("No certificate relied on it"), _("Clear the dates to see all certificates."))
        self.listing = certificate_listing(empty)
        top = row(self.period, STRETCH, self.count, self.export_button)
        self.setLayout(column(top, self.banner, (self.listing, 1)))
        self.period.since.set_value(since)
        self.period.changed.connect(self._look)
        self.listing.opened.connect(lambda entry: context.open_certificate(entry.number))
        self._look()

    def _look(self) -> None:
        lab, equipment_id = self._lab, self._item.id
        with self.banner.catching():
            dates = self.period.dates()

            def search(_progress: object) -> list[CertificateEntry]:
                codes = lab.equipment.codes(equipment_id)
                return [entry for code in codes for entry in lab.archive.relying_on(code, *dates)]

            self._found = found = wait_for(None, _("Searching…"), search)
            self.listing.set_rows([certificate_row(entry) for entry in found[:_MOST_SHOWN]])
            if len(found) > _MOST_SHOWN:
                self.banner.say(_("Only the newest {count} are shown. Narrow the search.", count=_MOST_SHOWN))
            self.count.setText(_("Certificates: {count}", count=len(found)))
            self.export_button.setEnabled(bool(found))

    def _export(self) -> None:
        names = (_("Certificate"), _("Date"), _("State"), _("Customer"), _("Thermometer"), _("Serial number"))
        rows = [
            (
                each.number,
                each.date,
                _(STATUS_NAMES[each.state]),
                each.customer,
                each.thermometer,
                each.serial,
            )
            for each in self._found
        ]
        sheet = ListSheet(_("Certificates"), [ListColumn(name) for name in names], rows)
        with self.banner.catching():
            workbook = wait_for(self, _("Writing the list…"), lambda _progress: list_workbook([sheet]))
            save_file(self, _("Export the list"), f"{self._item.code}.xlsx", workbook)


def show_reliance(parent: QWidget, context: Context, item: Equipment, since: datetime.date | None) -> None:
    """The same list in a dialog, which closes when a certificate is opened."""
    tab = RelianceTab(context, item, since)
    title = _("Certificates that relied on {code} since its last good check", code=item.code)
    text = _("Judge whether the deviation changes their results, and record what you decide.")
    dialog = Prompt(parent, title, text, _("Close"), (tab, 1), width=980)
    dialog.cancel_button.hide()
    dialog.resize(980, 520)
    tab.listing.opened.connect(dialog.accept)
    dialog.exec()
