"""The pages of a PDF, one under another, drawn by PDFium as they come into view."""

import atexit
from contextlib import ExitStack
from typing import Any

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import (
    QColor,
    QImage,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShortcut,
    QWheelEvent,
)
from PySide6.QtWidgets import QScrollArea, QWidget

from engine.problems import Problem
from gui.kit.layout import STRETCH, button, label, row
from gui.kit.notices import showing_problems
from gui.kit.theme import GAP, colours
from reports.wording import _

_WIDEST_PX = 1100
_PAGES_KEPT = 4
_ZOOMS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 3.0)  # of the width at which a page fits the view


class _Sheets(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.document: Any = None
        self.shapes: list[float] = []  # each page's height over its width
        self.pictures: dict[int, QImage] = {}
        self.page_px = 50

    def places(self, room_px: int) -> list[QRect]:
        width, top, places = self.page_px, GAP, []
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
    """A preview with zoom and, unless `prints` is false, a Print button.

    PDFium is not thread-safe, so every call to it is made here, on the window's thread.
    """

    def __init__(self, *, prints: bool = True) -> None:
        super().__init__()
        self.pdf = b""
        self.zoom = 1.0
        self._title = ""
        self._sheets = _Sheets()
        # Left to the garbage collector, a document could be closed on any thread.
        self._open = ExitStack()
        self.destroyed.connect(self._open.close)
        self.setWidget(self._sheets)
        self.setWidgetResizable(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setAccessibleName(_("Preview of the document"))
        self._tools = self._tool_bar(prints)
        self.setViewportMargins(0, self._tools.sizeHint().height(), 0, 0)

    @property
    def page_count(self) -> int:
        return len(self._sheets.shapes)

    def show_pdf(self, pdf: bytes, title: str = "SPRTcal") -> None:
        """Empty bytes show nothing. The place scrolled to is kept. `title` names the print job."""
        import pypdfium2

        self._title = title
        sheets = self._sheets
        self._open.close()
        self.pdf, sheets.document, sheets.shapes, sheets.pictures = pdf, None, [], {}
        if pdf:
            try:
                sheets.document = pypdfium2.PdfDocument(pdf)
                sheets.document.init_forms()  # or a signature's own appearance is not drawn
                self._open.callback(sheets.document.close)
                # Registered after PDFium's own farewell, and so run before it.
                atexit.register(sheets.document.close)
                self._open.callback(atexit.unregister, sheets.document.close)
                sizes = (sheets.document.get_page_size(index) for index in range(len(sheets.document)))
                sheets.shapes = [height / width for width, height in sizes]
            except pypdfium2.PdfiumError:
                raise Problem("window.cannot_show_pdf") from None
        self._fit()
        sheets.update()

    def set_zoom(self, zoom: float) -> None:
        """1 fits a page to the view's width. The middle of the view stays on the same place of the page."""
        bar, half_px = self.verticalScrollBar(), self.viewport().height() / 2
        middle = (bar.value() + half_px) / max(self._sheets.minimumHeight(), 1)
        self.zoom = zoom
        self._fit()
        self._sheets.resize(self._sheets.minimumSize().expandedTo(self.viewport().size()))
        bar.setValue(round(middle * self._sheets.minimumHeight() - half_px) if bar.value() else 0)
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().maximum() // 2)
        self._sheets.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self._zoom_by(1 if event.angleDelta().y() > 0 else -1)
        else:
            super().wheelEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._tools.setGeometry(0, 0, self.viewport().width(), self._tools.sizeHint().height())
        self._fit()

    def _tool_bar(self, prints: bool) -> QWidget:
        self.zoom_out_button = button("−", lambda: self._zoom_by(-1), "small")
        self.zoom_in_button = button("+", lambda: self._zoom_by(1), "small")
        self.fit_button = button(_("Fit the width"), lambda: self.set_zoom(1.0), "link")
        self.print_button = button(_("Print…"), self._print, "small")
        self._pages = label(role="muted", wrap=False)
        self._percent = label(role="muted", wrap=False)
        for each, name, keys in (
            (self.zoom_out_button, _("Zoom out"), "Ctrl+-"),
            (self.zoom_in_button, _("Zoom in"), "Ctrl++"),
            (self.fit_button, _("Fit the width"), "Ctrl+0"),
            (self.print_button, _("Print…"), "Ctrl+P"),
        ):
            each.setAccessibleName(name)
            each.setToolTip(f"{name} ({keys})")
            QShortcut(QKeySequence(keys), each, each.click)
        tools = QWidget(self)
        zooming = (self.zoom_out_button, self._percent, self.zoom_in_button, self.fit_button)
        tools.setLayout(inside := row(*zooming, STRETCH, self._pages, self.print_button))
        inside.setContentsMargins(0, 0, 0, 6)
        self.print_button.setVisible(prints)
        return tools

    def _zoom_by(self, steps: int) -> None:
        self.set_zoom(_ZOOMS[max(0, min(_ZOOMS.index(self.zoom) + steps, len(_ZOOMS) - 1))])

    def _print(self) -> None:
        from gui.kit import printing

        with showing_problems(self):
            printing.print_pdf(self, self._title, self.pdf)

    def _fit(self) -> None:
        sheets = self._sheets
        sheets.page_px = round(max(min(self.viewport().width() - 2 * GAP, _WIDEST_PX), 50) * self.zoom)
        places = sheets.places(self.viewport().width())
        sheets.setMinimumHeight(places[-1].bottom() + GAP if places else 0)
        sheets.setMinimumWidth(sheets.page_px + 2 * GAP if places and self.zoom > 1 else 0)
        self._percent.setText(f"{self.zoom * 100:.0f} %")
        self._pages.setText(_("Pages: {count}", count=self.page_count))
        self.print_button.setEnabled(bool(places))
