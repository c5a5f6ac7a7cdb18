"""The test console: try a description, or type a command, and see all that goes each way."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from drivers.acquisition.console import Console, Heard
from drivers.instruments.described import Description
from drivers.instruments.driver import Measurement, Request
from engine.problems import Problem
from gui.acquisition.ports import PortField
from gui.kit.layout import button, column, label, row
from gui.kit.theme import set_role
from reports.wording import _, describe


def _worded(heard: Heard) -> str:
    if isinstance(heard, Problem):
        return f"✗ {describe(heard)}"
    if isinstance(heard, Measurement):
        if heard.unit == "ohm":
            return "✓ " + _("Read as {value} Ω.", value=heard.value)
        return "✓ " + _("Read as the ratio {value}.", value=heard.value)
    direction, text = heard
    shown = "".join(each if " " <= each <= "~" else f"<{ord(each):02X}>" for each in text)
    return f"{'→' if direction == 'sent' else '←'} {shown}"


class ConsoleView(QWidget):
    """`description` gives the description as it stands in the editor."""

    def __init__(self, description: Callable[[], Description], address: str, others: Iterable[str]) -> None:
        super().__init__()
        self._description = description
        self._console: Console | None = None
        self.port = PortField(others)
        self.port.set_value(address)
        self.port.editor.setAccessibleName(_("Port"))
        self.traffic = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.traffic.setMaximumBlockCount(1000)
        self.traffic.setAccessibleName(_("Traffic"))
        self.traffic.setPlaceholderText(_("What is sent (→) and what comes back (←) appears here."))
        set_role(self.traffic, "mono")
        self.command = QLineEdit(placeholderText=_("A command, such as *IDN?"))
        self.command.setAccessibleName(_("Command"))
        self.command.installEventFilter(self)
        self.try_button = button(_("Try a reading"), lambda: self._order(lambda c: c.try_reading(Request())))
        self.send_button = button(_("Send"), self._send)
        caution = _(
            "Commands known to alter a calibration or erase a memory are refused. For the rest, see the "
            "manual."
        )
        self.setLayout(
            column(
                label(_("Test console"), "heading"),
                row((self.port, 1), self.try_button),
                (self.traffic, 1),
                row((self.command, 1), self.send_button),
                label(caution, "muted"),
                gap=8,
            )
        )
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._show_heard)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter sends the command, and must not reach the dialog's default button."""
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if pressed and isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._send()
            return True
        return False

    def release_port(self) -> None:
        self._timer.stop()
        if self._console:
            self._console.close(wait_s=1.0)
            self._console = None

    def _send(self) -> None:
        if command := self.command.text().strip():
            self._order(lambda console: console.send(command))
            self.command.clear()

    def _order(self, order: Callable[[Console], None]) -> None:
        try:
            wanted = self._description(), self.port.value()
        except Problem as problem:
            self.traffic.appendPlainText(_worded(problem))
            return
        if self._console is None or (self._console.description, self._console.address) != wanted:
            self._show_heard()
            self._console = Console(*wanted, after=self._console)
        order(self._console)
        self._timer.start()

    def _show_heard(self) -> None:
        while self._console and self._console.heard:
            self.traffic.appendPlainText(_worded(self._console.heard.popleft()))
