"""Calling the technician, who may be across the room or on another page, when a run needs them."""

import time

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QSystemTrayIcon, QWidget

from gui.kit.notices import Banner
from reports.wording import _

_REPEAT_MS = 60_000
# Whoever pressed a button this recently is still at the screen.
_STILL_THERE_S = 15.0
_MARGIN, _TOP, _WIDTH = 16, 72, 620  # below the window's menu and tabs


class Attention(QObject):
    """Flashes the taskbar, sounds, and shows a notice over whichever page of the window is open."""

    show_requested = Signal()

    def __init__(self, panel: QWidget) -> None:
        super().__init__(panel)
        self.sound = True
        self.notice: Banner | None = None
        self._panel, self._text = panel, ""
        self._present_s = time.monotonic()
        self._tray: QSystemTrayIcon | None = None
        self._timer = QTimer(self, interval=_REPEAT_MS)
        self._timer.timeout.connect(self._ring)
        panel.installEventFilter(self)

    def call(self, text: str, until_answered: bool = True) -> None:
        """Once, or every minute until `dismiss`. The same text again does not start it anew."""
        if text == self._text:
            return
        self._text = text
        self._update_notice()
        if until_answered:
            self._timer.start()
        else:
            self._timer.stop()
        if time.monotonic() - self._present_s > _STILL_THERE_S or not self._panel.isVisible():
            self._ring()
            self._notify()

    def dismiss(self, by_user: bool = False) -> None:
        """Stop calling."""
        self._text = ""
        self._timer.stop()
        self._update_notice()
        if self._tray:
            self._tray.hide()
        if by_user:
            self._present_s = time.monotonic()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and not self._timer.isActive():
            self.dismiss()  # news that needs no answer has now been seen
        elif event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            QTimer.singleShot(0, self, self._update_notice)
        return False

    def _ring(self) -> None:
        self._update_notice()
        QApplication.alert(self._panel.window())
        if self.sound:
            QApplication.beep()

    def _notify(self) -> None:
        window = self._panel.window()
        if window.isActiveWindow() or not QSystemTrayIcon.isSystemTrayAvailable():
            return
        if self._tray is None:
            self._tray = QSystemTrayIcon(window.windowIcon(), self)
            self._tray.messageClicked.connect(window.activateWindow)
        self._tray.show()
        self._tray.showMessage("SPRTcal", self._text)

    def _update_notice(self) -> None:
        if self.notice:
            self.notice.hide()
            self.notice.deleteLater()
            self.notice = None
        window = self._panel.window()
        if not self._text or self._panel.isVisible() or window is self._panel:
            return
        self.notice = notice = Banner()
        notice.setParent(window)
        self.destroyed.connect(notice.deleteLater)
        notice.say(self._text, "caution", (_("Go to the measurement"), self.show_requested.emit))
        width = min(_WIDTH, window.width() - 2 * _MARGIN)
        notice.setGeometry(window.width() - width - _MARGIN, _TOP, width, notice.heightForWidth(width))
        notice.raise_()
