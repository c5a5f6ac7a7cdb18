"""The label that goes on a calibrated thermometer."""

from PySide6.QtWidgets import QWidget

from gui.kit.notices import showing_problems
from gui.kit.print_preview import offer_printing
from gui.kit.tasks import wait_for
from laboratory.laboratory import Laboratory
from reports.wording import _


def offer_calibration_label(parent: QWidget, lab: Laboratory, number: str) -> None:
    """The label for the calibrated thermometer, from its issued certificate."""

    def make() -> bytes:
        from reports.documents import read_attachments
        from reports.labels import calibration_label_pdf

        found = read_attachments(lab.archive.pdf(number))
        # The labels in the printer are today's, whatever they were when the certificate was issued.
        letterhead = found.letterhead.changed(label_size=lab.settings().letterhead.label_size)
        return calibration_label_pdf(found.job, found.issue, letterhead)

    title = _("Label for {number}", number=number)
    with showing_problems(parent):
        pdf = wait_for(parent, _("Making the labels…"), lambda _progress: make())
        offer_printing(parent, title, title, pdf, own_size=True)
