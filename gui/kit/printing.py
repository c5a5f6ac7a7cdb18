"""Printing a PDF, with no other program."""

from contextlib import closing

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from engine.problems import Problem

_DOTS_PER_INCH = 300
_DOTS_PER_POINT = _DOTS_PER_INCH / 72


def print_on(printer: QPrinter, pdf: bytes) -> None:
    """The pages that the printer is set to, each at its true size, or smaller if the paper is."""
    import pypdfium2

    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise Problem("window.cannot_print")
    document = pypdfium2.PdfDocument(pdf)
    document.init_forms()  # or a signature's own appearance is not drawn
    try:
        ranges = printer.pageRanges()
        chosen = [index for index in range(len(document)) if ranges.isEmpty() or ranges.contains(index + 1)]
        paper = printer.paperRect(QPrinter.Unit.DevicePixel)
        for index in chosen:
            if index != chosen[0]:
                printer.newPage()
            bitmap = document[index].render(scale=_DOTS_PER_POINT, rev_byteorder=True, prefer_bgrx=True)
            pixels = bytes(bitmap.buffer)
            picture = QImage(
                pixels, bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
            )
            true_size = printer.resolution() / _DOTS_PER_INCH
            scale = min(true_size, paper.width() / picture.width(), paper.height() / picture.height())
            painter.drawImage(QRectF(0, 0, picture.width() * scale, picture.height() * scale), picture)
    finally:
        painter.end()
        document.close()


def _first_page_size(pdf: bytes) -> QSizeF:
    import pypdfium2

    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return QSizeF(*document.get_page_size(0))


def print_pdf(parent: QWidget, title: str, pdf: bytes, *, own_size: bool = False) -> bool:
    """Ask for the printer, and print. False if the user cancelled. `own_size` presets the paper."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    if own_size:
        printer.setPageSize(QPageSize(_first_page_size(pdf), QPageSize.Unit.Point))
    dialog = QPrintDialog(printer, parent)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    if accepted:
        print_on(printer, pdf)
    return accepted
