"""A dialog that shows a document, to print or to save it."""

from PySide6.QtWidgets import QWidget

from gui.kit import files
from gui.kit.layout import STRETCH, button, row
from gui.kit.notices import Prompt
from gui.kit.pdf_view import PdfView
from reports.wording import _


def offer_printing(
    parent: QWidget, title: str, file_stem: str, pdf: bytes, *links: QWidget, own_size: bool = False
) -> None:
    """With `own_size`, the printer is first set to paper of the pages' size, as labels need."""
    from gui.kit import printing

    view = PdfView(prints=False)
    view.show_pdf(pdf)
    save = button(_("Save as PDF…"), lambda: files.save_file(dialog, title, f"{file_stem}.pdf", pdf), "link")
    items = ((view, 1), row(save, *links, STRETCH))
    dialog = Prompt(
        parent,
        title,
        "",
        _("Print…"),
        *items,
        act=lambda: printing.print_pdf(dialog, title, pdf, own_size=own_size),
    )
    dialog.cancel_button.setText(_("Close"))
    dialog.accept_button.setFocus()
    dialog.resize(760, 660)
    dialog.exec()
