"""One standard: its certificates, the work that relied on it, its history and, for a cell, its studies."""

from PySide6.QtWidgets import QWidget

from gui.audit.archive import certificate_listing, certificate_row
from gui.audit.changes import ChangeList
from gui.context import Context
from gui.equipment.certificates import CertificatesTab
from gui.equipment.missing_fields import missing_fields
from gui.equipment.register import kind_of, status_of
from gui.kit.layout import STRETCH, button, column, label, page, row
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.listing import Period
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, EmptyPage, ask_reason
from gui.kit.tasks import wait_for
from reports.wording import _

_MOST_SHOWN = 5000


class RelianceTab(QWidget):
    """If a standard is found out of tolerance, these are the certificates to look at again."""

    def __init__(self, context: Context, code: str) -> None:
        super().__init__()
        self._lab, self._code = context.lab, code
        self.banner, self.period, self.count = (
            Banner(),
            Period(_("Work done since")),
            label(role="muted", wrap=False),
        )
        empty = EmptyPage(
            _("No certificate relied on it"), _("None did between these dates. Clear them to see all.")
        )
        self.listing = certificate_listing(empty)
        self.setLayout(column(row(self.period, STRETCH, self.count), self.banner, (self.listing, 1)))
        self.period.changed.connect(self._look)
        self.listing.opened.connect(lambda entry: context.open_certificate(entry.number))
        self._look()

    def _look(self) -> None:
        with self.banner.catching():
            archive, dates = self._lab.archive, self.period.dates()
            found = wait_for(None, _("Searching…"), lambda progress: archive.relying_on(self._code, *dates))
            self.listing.set_rows([certificate_row(entry) for entry in found[:_MOST_SHOWN]])
            if len(found) > _MOST_SHOWN:
                self.banner.say(_("Only the newest {count} are shown. Narrow the search.", count=_MOST_SHOWN))
            self.count.setText(_("Certificates: {count}", count=len(found)))


class ItemPage(QWidget):
    def __init__(self, context: Context, equipment_id: int) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self._item = item = context.lab.equipment.get(equipment_id)
        self.banner, self.status = Banner(), StateLabel(wrap=False)
        self.service_button = button("", self._change_service)
        self.service_button.setEnabled(self._lab.may("equipment"))
        self.tabs = LazyTabs()
        self.tabs.add(
            "certificates",
            _("Its certificates"),
            lambda: CertificatesTab(self._lab, self._item, self._written),
        )
        if item.kind == "cell":
            self.tabs.add("studies", _("Studies of the cell"), self._studies)
        self.tabs.add(
            "reliance", _("Certificates that relied on it"), lambda: RelianceTab(context, item.code)
        )
        self.tabs.add(
            "changes", _("Who changed what"), lambda: ChangeList(self._lab.history.of_equipment(item.id))
        )
        title = f"{item.code} · {kind_of(item)}"
        page(self, title, "", self.banner, (self.tabs, 1), actions=[self.status, self.service_button])
        self.setFocusProxy(self.tabs)
        self.tabs.currentChanged.connect(self._forget_changes)
        self._show_status()

    def refresh(self) -> None:
        with self.banner.catching():
            self._item = self._lab.equipment.get(self._item.id)
            self._show_status()
            self.tabs.forget("certificates")
            if refresh := getattr(self.tabs.built.get("studies"), "refresh", None):
                refresh()

    def show_part(self, name: str) -> None:
        self.tabs.show_tab(name)

    def leave(self) -> bool:
        leave = getattr(self.tabs.built.get("studies"), "leave", None)
        return leave is None or bool(leave())

    def _studies(self) -> QWidget:
        from gui.cells.page import CellPage

        return CellPage(self._context, self._item.id)

    def _forget_changes(self) -> None:
        """What is done on the other tabs adds to them."""
        if self.tabs.current_name != "changes":
            self.tabs.forget("changes")

    def _written(self) -> None:
        self.refresh()
        self._context.tell(_("The register was updated."))

    def _show_status(self) -> None:
        item, (words, state) = self._item, status_of(self._item)
        due = item.standard.due
        self.status.set(
            _("{state}, due on {date}", state=words, date=due) if due and not item.retired else words, state
        )
        self.service_button.setText(_("Put back in service…") if item.retired else _("Take out of service…"))
        if item.retired:
            self.banner.say(_("Out of service: {reason}", reason=item.retired), "caution")
        elif missing := missing_fields(item.kind, item.standard):
            self.banner.say(_("It lacks: {items}. Complete it with Correct.", items=missing), "caution")

    def _change_service(self) -> None:
        register, retired = self._lab.equipment, self._item.retired
        title = _("Put back in service") if retired else _("Take out of service")
        if reason := ask_reason(
            self, title, _("Say why. Past jobs and certificates are not affected."), title
        ):
            with self.banner.catching():
                (register.reinstate if retired else register.retire)(self._item.id, reason)
                self._written()
