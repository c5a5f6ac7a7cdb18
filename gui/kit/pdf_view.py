"""The pages of a PDF, one under another, drawn by PDFium as they come into view."""

import atexit
from contextlib import ExitStack
from typing import Any

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from gui.kit.theme import GAP, colours
from reports.wording import _

_WIDEST_PX = 1100
_PAGES_KEPT = 4


class _Sheets(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.document: Any = None
        self.shapes: list[float] = []  # each page's height over its width
        self.pictures: dict[int, QImage] = {}

    def places(self, room_px: int) -> list[QRect]:
        width, top, places = max(min(room_px - 2 * GAP, _WIDEST_PX), 50), GAP, []
        for shape in self.shapes:
            places.append(QRect((room_px - width) // 2, top, width, round(width * shape)))
            top += places[-1].height() + GAP
        return places

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(colours().sunken))
            painter.setPen(QColor(colours().outline))
            for index, place in enumerate(self.places(self.width())):
                if place.adjusted(-1, -1, 1, 1).intersects(event.rect()):
                    # Pixel for pixel: stretched by even one, a page would lose a line of its letters.
                    painter.drawImage(place.topLeft(), self._picture(index, place.width()))
                    painter.drawRect(place.adjusted(-1, -1, 0, 0))

    def _picture(self, index: int, width_px: int) -> QImage:
        pixels = round(width_px * self.devicePixelRatioF())
        if index not in self.pictures or abs(self.pictures[index].width() - pixels) > 1:
            if len(self.pictures) >= _PAGES_KEPT:
                del self.pictures[next(iter(self.pictures))]
            page = self.document[index]
            bitmap = page.render(scale=pixels / page.get_width(), rev_byteorder=True, prefer_bgrx=True)
            size = (bitmap.width, bitmap.height, bitmap.stride)
            self.pictures[index] = QImage(bytes(bitmap.buffer), *size, QImage.Format.Format_RGBX8888).copy()
            self.pictures[index].setDevicePixelRatio(self.devicePixelRatioF())
            bitmap.close()
            page.close()
        return self.pictures[index]


class PdfView(QScrollArea):
    """PDFium is not thread-safe, so every call to it is made here, on the window's thread."""

    def __init__(self) -> None:
        super().__init__()
        self.pdf = b""
        self._sheets = _Sheets()
        # Left to the garbage collector, a document could be closed on any thread.
        self._open = ExitStack()
        self.destroyed.connect(self._open.close)
        self.setWidget(self._sheets)
        self.setWidgetResizable(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setAccessibleName(_("Preview of the document"))

    @property
    def page_count(self) -> int:
        return len(self._sheets.shapes)

    def show_pdf(self, pdf: bytes) -> None:
        """Empty bytes show nothing. The place scrolled to is kept."""
        import pypdfium2

        sheets = self._sheets
        self._open.close()
        self.pdf, sheets.document, sheets.shapes, sheets.pictures = pdf, None, [], {}
        if pdf:
            sheets.document = pypdfium2.PdfDocument(pdf)
            sheets.document.init_forms()  # or a signature's own appearance is not drawn
            self._open.callback(sheets.document.close)
            # Registered after PDFium's own farewell, and so run before it.
            atexit.register(sheets.document.close)
            self._open.callback(atexit.unregister, sheets.document.close)
            sizes = (sheets.document.get_page_size(index) for index in range(len(sheets.document)))
            sheets.shapes = [height / width for width, height in sizes]
        self._fit()
        sheets.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        places = self._sheets.places(self.viewport().width())
        self._sheets.setMinimumHeight(places[-1].bottom() + GAP if places else 0)
