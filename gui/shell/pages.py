"""Each kind of page: its tab's title, and how it is built. A page's module loads on its first use."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from gui.context import Context
from reports.wording import N_, _

SECTIONS = {
    "board": N_("Jobs"),
    "archive": N_("Certificates"),
    "equipment": N_("Equipment"),
    "customers": N_("Customers"),
    "calculator": N_("Calculator"),
    "audit": N_("Audit"),
    "settings": N_("Settings"),
}


class Address(NamedTuple):
    """A section, or one thing that is open in a tab of its own."""

    kind: str
    key: str = ""


def title_of(context: Context, address: Address) -> str:
    match address.kind:
        case "job":
            return context.lab.jobs.entry(int(address.key)).number
        case "item":
            return context.lab.equipment.get(int(address.key)).code
        case "certificate":
            return address.key
        case "file":
            return Path(address.key).name
        case "intake":
            return _("New job")
    return _(SECTIONS[address.kind])


def load_board() -> None:
    """Import the job board's modules, which makes no widget and so may be done on any thread."""
    import gui.board.page  # noqa: F401


def build(context: Context, address: Address) -> QWidget:
    match address.kind:
        case "board":
            from gui.board.page import BoardPage

            return BoardPage(context)
        case "intake":
            from gui.board.intake import IntakePage

            return IntakePage(context)
        case "job":
            from gui.wizard.wizard import Wizard

            return Wizard(context, int(address.key))
        case "archive":
            from gui.audit.archive import ArchivePage

            return ArchivePage(context)
        case "certificate" if context.lab.archive.entry(address.key).state == "imported":
            from gui.lists.past import PastCertificatePage

            return PastCertificatePage(context, address.key)
        case "certificate" | "file":
            from gui.audit.certificate import CertificatePage

            return CertificatePage(context, Path(address.key) if address.kind == "file" else address.key)
        case "equipment":
            from gui.equipment.register import RegisterPage

            return RegisterPage(context)
        case "item":
            from gui.equipment.item import ItemPage

            return ItemPage(context, int(address.key))
        case "customers":
            from gui.customers.page import CustomersPage

            return CustomersPage(context)
        case "calculator":
            from gui.calculator.page import CalculatorPage

            return CalculatorPage(context)
        case "audit":
            from gui.audit.page import AuditPage

            return AuditPage(context)
        case "settings":
            from gui.settings.page import SettingsPage

            return SettingsPage(context)
    raise ValueError(address)
