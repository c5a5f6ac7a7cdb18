"""Files and text that are dropped on a page or pasted into it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QObject, Qt, QTimer
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QWidget

OnFile = Callable[[Path], object]
OnText = Callable[[str], object]


def _deliveries(
    data: QMimeData | None, on_file: OnFile, on_text: OnText | None
) -> list[Callable[[], object]]:
    if data is None:
        return []
    if data.hasUrls():
        return [partial(on_file, Path(url.toLocalFile())) for url in data.urls() if url.isLocalFile()]
    return [partial(on_text, data.text())] if on_text and data.text().strip() else []


class _DropFilter(QObject):
    def __init__(self, widget: QWidget, on_file: OnFile, on_text: OnText | None) -> None:
        super().__init__(widget)
        self._on_file, self._on_text = on_file, on_text

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        deliveries = _deliveries(event.mimeData(), self._on_file, self._on_text)
        # A move would make the spreadsheet delete the cells that were dragged.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.setAccepted(bool(deliveries))
        if event.type() == QEvent.Type.Drop:
            # The other program waits until this returns, so no dialog may open here.
            QTimer.singleShot(0, self, lambda: [deliver() for deliver in deliveries])
        return True


def accept_drops(widget: QWidget, on_file: OnFile, on_text: OnText | None = None) -> None:
    """Several files are handed over one after another."""
    widget.setAcceptDrops(True)
    widget.installEventFilter(_DropFilter(widget, on_file, on_text))


def paste(on_file: OnFile, on_text: OnText) -> bool:
    """Hand over the clipboard's files or text. False if it holds neither."""
    deliveries = _deliveries(QGuiApplication.clipboard().mimeData(), on_file, on_text)
    for deliver in deliveries:
        deliver()
    return bool(deliveries)
