"""Saving a blank worksheet for the job in hand."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.job import Job
from gui.kit.files import save_file
from gui.kit.tasks import wait_for
from reports.blank_worksheet import blank_worksheet
from reports.wording import _


def save_blank_worksheet(parent: QWidget | None, job: Job) -> Path | None:
    """Ask where to save it, and give that path."""
    name = " ".join(filter(None, (_("Worksheet"), job.thermometer.serial)))
    content = wait_for(parent, _("Making the worksheet…"), lambda _progress: blank_worksheet(job))
    return save_file(parent, _("Save a blank worksheet"), f"{name}.xlsx", content)
