"""The thermometers whose next calibration, as agreed with the customer, is near."""

from PySide6.QtWidgets import QWidget

from gui.kit import files
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.listing import Listing, Row, day_text
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader, TaskBar
from laboratory import clock
from laboratory.certificates.recalibration import AgreedDate, agreed_dates, agreed_dates_workbook
from laboratory.laboratory import Laboratory
from reports.wording import _

_PERIODS_DAYS = (30, 60, 90, 180, 365)


def _row(date: AgreedDate) -> Row:
    cells = [day_text(date.due), date.customer, date.contact, date.thermometer, date.serial, date.certificate]
    return Row(date, cells, "caution" if date.due < clock.today() else None)


class AgreedDates(QWidget):
    """The list for a chosen period, with a button that exports it."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self.period = ChoiceField({days: _("The next {count} days", count=days) for days in _PERIODS_DAYS})
        self.period.editor.setAccessibleName(_("Period"))
        self.period.set_value(60)
        self.period.edited.connect(self._look)
        self.banner, self._busy = Banner(), TaskBar()
        self._reader = Reader(self, self.banner.show_problem)
        self.export_button = button(_("Export to Excel…"), self._export)
        headers = [
            _("Agreed date"),
            _("Customer"),
            _("Contact"),
            _("Thermometer"),
            _("Serial number"),
            _("Certificate"),
        ]
        how = _("A date is listed when a certificate states one. Enter it in the job's Customer step.")
        self.listing = Listing(headers, EmptyPage(_("No agreed date in this period"), how))
        about = _(
            "Dates that passed in the last year are marked. A thermometer that has come back is not listed."
        )
        tools = row(self.period, STRETCH, self.export_button)
        self.setLayout(
            column(label(about, "muted"), tools, self.banner, self._busy, (self.listing, 1), gap=8)
        )
        self.setMinimumSize(980, 420)
        self._look()

    def _look(self) -> None:
        session, days = self._lab.session, self.period.value()
        self.export_button.setEnabled(False)
        task = self._reader.start(lambda: agreed_dates(session, days), self._show)
        self._busy.follow(task, _("Waiting for the database…"), cancellable=False)

    def _show(self, dates: list[AgreedDate]) -> None:
        self.banner.clear()
        self.listing.set_rows([_row(each) for each in dates])
        self.export_button.setEnabled(bool(dates))

    def _export(self) -> None:
        workbook = agreed_dates_workbook([each.thing for each in self.listing.rows])
        title = _("Agreed dates")
        if path := files.save_file(self, title, f"{title} {clock.today()}.xlsx", workbook):
            self.banner.say(_("Saved as {path}", path=str(path)), "good")
