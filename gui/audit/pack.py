"""Saving the audit pack of one certificate."""

from PySide6.QtWidgets import QWidget

from gui.kit import files
from gui.kit.notices import Banner
from gui.kit.tasks import wait_for
from laboratory.laboratory import Laboratory
from reports.wording import _


def save_pack(parent: QWidget, banner: Banner, lab: Laboratory, number: str) -> None:
    """Ask where to save it, and tell the outcome on the banner."""
    from laboratory.audit.packs import certificate_pack

    if path := files.choose_target(parent, _("Audit pack"), f"audit-{number}.zip"):
        with banner.catching():
            wait_for(
                parent, _("Making the audit pack…"), lambda _progress: certificate_pack(lab, number, path)
            )
            banner.say(_("Saved as {path}.", path=str(path)), "good")
