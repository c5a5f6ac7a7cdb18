"""Help, About: the versions that a validation record names."""

import platform

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QWidget

from engine.version import VERSION
from gui.kit.layout import emblem, facts, label, row
from gui.kit.notices import inform
from laboratory.storage.location import home
from reports.wording import _


def show_about(parent: QWidget) -> None:
    details = [
        (_("Version"), VERSION),
        ("Python", platform.python_version()),
        ("Qt", qVersion()),
        (_("System"), platform.platform()),
        (_("Data folder"), str(home())),
    ]
    purpose = _("Calibration of platinum resistance thermometers, from the readings to a signed certificate.")
    licence = _(
        "Free software under the MIT licence, with no warranty. It uses Qt under the LGPL, version 3."
    )
    inform(
        parent,
        "SPRTcal",
        row(emblem(56), (label(purpose), 1), gap=16),
        facts(details),
        label(licence, "muted"),
    )
