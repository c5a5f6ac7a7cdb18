"""The receipt that the customer takes away."""

from PySide6.QtWidgets import QWidget

from gui.kit import files
from gui.kit.layout import STRETCH, button, row
from gui.kit.notices import Prompt
from gui.kit.pdf_view import PdfView
from gui.kit.tasks import wait_for
from laboratory.jobs.board import JobEntry
from laboratory.laboratory import Laboratory
from reports.wording import _


def offer_receipt(parent: QWidget, lab: Laboratory, job: JobEntry) -> None:
    from gui.kit import printing

    pdf = wait_for(parent, _("Making the receipt…"), lambda progress: lab.jobs.receipt(job.id))
    title = _("Receipt for {job}", job=job.number)
    view = PdfView(prints=False)
    view.show_pdf(pdf)
    save = button(_("Save as PDF…"), lambda: files.save_file(dialog, title, f"{job.number}.pdf", pdf), "link")
    items = ((view, 1), row(save, STRETCH))
    dialog = Prompt(
        parent, title, "", _("Print…"), *items, act=lambda: printing.print_pdf(dialog, title, pdf)
    )
    dialog.cancel_button.setText(_("Close"))
    dialog.accept_button.setFocus()
    dialog.resize(760, 660)
    dialog.exec()
