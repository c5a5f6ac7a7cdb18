"""The archive: every certificate number ever given out."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.context import Context
from gui.kit import files
from gui.kit.layout import button, page
from gui.kit.listing import Listing, Period, Row, SearchBar, day_text
from gui.kit.marks import State
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader
from gui.lists.buttons import list_buttons
from laboratory.certificates.archive import STATUS_NAMES, CertificateEntry, CertificateStatus
from reports.wording import _

STANDING_MARKS: dict[CertificateStatus, State] = {
    "signing": "current",
    "issued": "good",
    "void": "pending",
    "superseded": "caution",
    "withdrawn": "bad",
    "lost": "bad",
    "imported": "info",
}
_MOST_FOUND = 200


def certificate_listing(empty: EmptyPage) -> Listing:
    """An empty list with the columns of `certificate_row`."""
    headers = [
        _("Number"),
        _("State"),
        _("Date"),
        _("Customer"),
        _("Thermometer"),
        _("Serial number"),
        _("Remarks"),
    ]
    return Listing(headers, empty, state_column=1)


def certificate_row(entry: CertificateEntry) -> Row:
    """One certificate's row, with the mark of its status."""
    remarks = [
        entry.replaces and _("Replaces {number}", number=entry.replaces),
        entry.replaced_by and _("Replaced by {number}", number=entry.replaced_by),
        entry.awaiting and _("Next to sign: {name}", name=entry.awaiting),
        entry.reason,
    ]
    cells = [
        entry.number,
        _(STATUS_NAMES[entry.state]),
        day_text(entry.date),
        entry.customer,
        entry.thermometer,
    ]
    return Row(entry, [*cells, entry.serial, " · ".join(filter(None, remarks))], STANDING_MARKS[entry.state])


class ArchivePage(QWidget):
    """The section Certificates: a search, and its list."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.banner = Banner()
        self._reader = Reader(self, self.banner.show_problem)
        self.period = Period(_("Issued since"))
        self.search = SearchBar(_("Search by number, customer or serial number"), self.period)
        self.listing = certificate_listing(EmptyPage(_("Reading the list…"), ""))
        self.open_button = button(_("Open"), self._open, "primary")
        self.open_button.setEnabled(False)
        self.check_button = button(_("Check a PDF…"), self._check)
        self.lists_button = list_buttons(self, context, "certificates", self.refresh)
        page(
            self,
            _("Certificates"),
            _("Open one to audit, save, replace or withdraw it. A PDF can also be dropped on the window."),
            self.search,
            self.banner,
            (self.listing, 1),
            actions=[self.lists_button, self.check_button, self.open_button],
        )
        self.setFocusProxy(self.search)
        self.search.changed.connect(self.refresh)
        self.search.entered.connect(self.listing.setFocus)
        self.period.changed.connect(self.refresh)
        self.listing.opened.connect(self._open)
        self.refresh()

    def refresh(self) -> None:
        """Search again. A slow database leaves the window free, and the list follows when it answers."""
        self._reader.cancel()
        with self.banner.catching():
            archive, text, (since, until) = self._context.lab.archive, self.search.text(), self.period.dates()
            self._reader.read(
                lambda: archive.search(text, since=since, until=until, limit=_MOST_FOUND),
                partial(self._show, searched=bool(text or since or until)),
            )

    def _show(self, found: list[CertificateEntry], *, searched: bool) -> None:
        if searched:
            self.listing.empty.set(_("No certificate matches"), _("Try fewer words, or other dates."))
        else:
            self.listing.empty.set(_("No certificates yet"), _("A job's last step issues its certificate."))
        self.listing.set_rows([certificate_row(entry) for entry in found])
        if len(found) == _MOST_FOUND:
            self.banner.say(_("Only the newest {count} are shown. Narrow the search.", count=_MOST_FOUND))
        self.open_button.setEnabled(bool(found))

    def _open(self) -> None:
        self._context.open_certificate(self.listing.current().number)

    def _check(self) -> None:
        if path := files.choose_file(self, _("Check a PDF"), "*.pdf"):
            self._context.open_file(path)
