"""One standard: its certificates, the work that relied on it, its history and, for a cell, its studies."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QLabel, QWidget

from engine.problems import Message
from gui.audit.changes import ChangeList
from gui.context import Context
from gui.equipment.certificates import CertificatesTab
from gui.equipment.commissioning import CommissioningTab
from gui.equipment.missing_fields import missing_fields
from gui.equipment.register import STUDY_NAMES, kind_of, status_of
from gui.equipment.reliance import RelianceTab
from gui.kit.asking import marking_fields, require
from gui.kit.fields import TextField
from gui.kit.forms import Form
from gui.kit.layout import button, page
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, Prompt, ask_reason
from gui.kit.tasks import Reader, read_records
from laboratory.register.equipment import Equipment
from laboratory.register.reminders import recalled_certificate
from laboratory.register.studies import COMMISSIONING
from reports.wording import _, describe

_COMMISSIONED_KINDS = ("bridge", "multimeter")


class _Found(NamedTuple):
    item: Equipment
    recalled: Message | None  # its certificate was issued here, and is no longer current
    commissioned: bool


class ItemPage(QWidget):
    """The tab of one standard."""

    def __init__(self, context: Context, equipment_id: int) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self._item = item = context.lab.equipment.get(equipment_id)
        self.banner, self.status = Banner(), StateLabel(wrap=False)
        self._reader = Reader(self, self.banner.show_problem)
        self.service_button = button("", self._change_service)
        self.code_button = button(_("Correct the code…"), self._correct_code)
        for each in (self.service_button, self.code_button):
            each.setEnabled(self._lab.may("equipment"))
        self.tabs = LazyTabs()
        self.tabs.add(
            "certificates",
            _("Calibration certificates"),
            lambda: CertificatesTab(self._lab, self._item, self._written),
        )
        if item.kind in STUDY_NAMES:
            self.tabs.add("studies", _(STUDY_NAMES[item.kind]), self._studies)
        self.tabs.add(
            "commissioning", _("Commissioning checks"), lambda: CommissioningTab(self._lab, item.id)
        )
        self.tabs.add("reliance", _("Certificates that relied on it"), lambda: RelianceTab(context, item))
        self.tabs.add("changes", _("Change log"), self._changes)
        title = f"{item.code} · {kind_of(item)}"
        actions = [self.status, self.code_button, self.service_button]
        page(self, title, "", self.banner, (self.tabs, 1), actions=actions)
        self._title = next(each for each in self.findChildren(QLabel) if each.text() == title)
        self.setFocusProxy(self.tabs)
        self.tabs.currentChanged.connect(self._forget_changes)
        self._show(_Found(item, recalled=None, commissioned=False))
        self._reader.read(self._read, self._show)

    def refresh(self) -> None:
        """Show the standard and its studies as they are stored."""
        if certificates := self.tabs.built.get("certificates"):
            certificates.setEnabled(False)  # it is about to be replaced, and must not open a dialog first
        self._reader.read(self._read, self._show_afresh)

    def _read(self) -> _Found:
        lab = self._lab
        item = lab.equipment.get(self._item.id)
        recalled = recalled_certificate(lab.session, item.standard)
        return _Found(item, recalled, commissioned=bool(lab.studies.of(item.id, COMMISSIONING)))

    def _show_afresh(self, found: _Found) -> None:
        self._show(found)
        self.tabs.forget("certificates")
        if refresh := getattr(self.tabs.built.get("studies"), "refresh", None):
            refresh()

    def show_part(self, name: str) -> None:
        self.tabs.show_tab(name)

    def leave(self) -> bool:
        leave = getattr(self.tabs.built.get("studies"), "leave", None)
        return leave is None or bool(leave())

    def _studies(self) -> QWidget:
        from gui.cells.page import studies_page

        return studies_page(self._context, self._item)

    def _changes(self) -> QWidget:
        return ChangeList(read_records(self, partial(self._lab.history.of_equipment, self._item.id)))

    def _forget_changes(self) -> None:
        """What is done on the other tabs adds to them."""
        if self.tabs.current_name != "changes":
            self.tabs.forget("changes")

    def _written(self) -> None:
        self.refresh()
        self._context.tell(_("The register was updated."))

    def _show(self, found: _Found) -> None:
        self._item = item = found.item
        words, state = status_of(item)
        self.banner.clear()
        self.tabs.offer("commissioning", found.commissioned or item.kind in _COMMISSIONED_KINDS)
        due = item.standard.due
        self.status.set(
            _("{state}, due on {date}", state=words, date=due) if due and not item.retired else words, state
        )
        self._title.setText(f"{item.code} · {kind_of(item)}")
        self.service_button.setText(_("Put back in service…") if item.retired else _("Take out of service…"))
        if item.retired:
            self.banner.say(_("Out of service: {reason}", reason=item.retired), "caution")
        elif found.recalled:
            self.banner.say(describe(found.recalled), "bad")
        elif missing := missing_fields(item.kind, item.standard):
            self.banner.say(_("Still missing: {items}. Use Correct to enter this.", items=missing), "caution")

    def _correct_code(self) -> None:
        form = Form()
        form.add("id", _("Code"), TextField()).set_value(self._item.code)
        form.add("reason", _("Reason"), TextField())

        def correct() -> None:
            require(form, "id", "reason")
            values = form.values()
            with marking_fields(form):
                self._lab.equipment.correct_code(self._item.id, values["id"], values["reason"])

        text = _(
            "New jobs take the new code. Past jobs and certificates keep the old one, "
            "and are still found here."
        )
        if Prompt(self, _("Correct the code"), text, _("Save"), form, act=correct).exec():
            self._written()

    def _change_service(self) -> None:
        register, retired = self._lab.equipment, self._item.retired
        title = _("Put back in service") if retired else _("Take out of service")
        if reason := ask_reason(
            self, title, _("Give the reason. Past jobs and certificates are not affected."), title
        ):
            with self.banner.catching():
                (register.reinstate if retired else register.retire)(self._item.id, reason)
                self._written()
