"""The fields that choose a port and state its settings."""

from collections.abc import Iterable
from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from drivers.instruments.ports import SerialSettings, serial_ports
from drivers.instruments.prologix import SCHEME
from drivers.instruments.visa import VISA_ADDRESS
from engine.problems import Problem
from gui.kit.asking import require
from gui.kit.boxes import ComboBox
from gui.kit.fields import ChoiceField, Field, NumberField, TextField
from gui.kit.forms import Form, RecordForm
from gui.kit.layout import button, tooltip
from gui.kit.notices import Prompt
from reports.wording import _

_BAUDS = (300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)


class _PortBox(ComboBox):
    """Lists the ports each time it opens, since adapters come and go."""

    def __init__(self, others: Iterable[str]) -> None:
        super().__init__()
        self._others = [(address, "") for address in others]
        self.setEditable(True)
        self.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        self.setMinimumContentsLength(21)
        self.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.list_ports()

    def list_ports(self) -> None:
        text = self.currentText()
        self.blockSignals(True)
        self.clear()
        for index, (address, description) in enumerate([*serial_ports(), *self._others]):
            self.addItem(address)
            self.setItemData(index, tooltip(description), Qt.ItemDataRole.ToolTipRole)
        self.setCurrentIndex(self.findText(text))
        self.setEditText(text)
        self.blockSignals(False)

    def showPopup(self) -> None:
        self.list_ports()
        super().showPopup()


class AddressDialog(Prompt):
    """Puts together the address of an instrument that is not on a serial port. It searches for none."""

    _ROWS: ClassVar = {
        "network": ("host", "tcp_port"),
        "gpib": ("gpib",),
        "visa": ("resource",),
        "prologix_usb": ("serial_port", "gpib"),
        "prologix_network": ("host", "gpib"),
    }

    def __init__(self, parent: QWidget) -> None:
        self.address, self.form = "", Form(17)
        kinds = {
            "network": _("Network socket"),
            "gpib": _("GPIB card or adapter, through VISA"),
            "visa": _("USB or network, through VISA"),
            "prologix_usb": _("Prologix GPIB-USB adapter"),
            "prologix_network": _("Prologix GPIB-Ethernet adapter"),
        }
        self.form.add("kind", _("Connection"), ChoiceField(kinds)).edited.connect(self._show_rows)
        self.form.add("serial_port", _("Adapter's port"), PortField(serial_only=True))
        self.form.add("host", _("Name or IP address"), TextField("192.0.2.10"))
        self.form.add("tcp_port", _("TCP port"), NumberField(whole=True))
        self.form.add(
            "gpib", _("GPIB address"), ChoiceField({each: str(each) for each in (*range(1, 31), 0)})
        )
        hint = _("Copy it from the program that came with your VISA library.")
        self.form.add("resource", _("VISA address"), TextField("TCPIP0::192.0.2.10::inst0::INSTR"), hint)
        self._show_rows()
        super().__init__(
            parent, _("Address"), "", _("Use this address"), self.form, act=self._take, width=560
        )

    def _show_rows(self) -> None:
        for key in self.form.fields.keys() - {"kind"}:
            self.form.show_row(key, key in self._ROWS[self.form.fields["kind"].value()])

    def _take(self) -> None:
        kind = self.form.fields["kind"].value()
        require(self.form, *(key for key in self._ROWS[kind] if key != "gpib"))
        given = {key: self.form.fields[key].value() for key in self._ROWS[kind]}
        forms = {
            "network": "socket://{host}:{tcp_port}",
            "gpib": "GPIB0::{gpib}::INSTR",
            "visa": "{resource}",
            "prologix_usb": SCHEME + "{serial_port}/{gpib}",
            "prologix_network": SCHEME + "{host}:1234/{gpib}",
        }
        self.address = forms[kind].format(**given)
        if kind == "visa" and not VISA_ADDRESS.fullmatch(self.address):
            raise Problem("instruments.bad_visa_address")


class PortField(Field):
    """A serial port from the list, or any other address."""

    def __init__(self, others: Iterable[str] = (), *, serial_only: bool = False) -> None:
        super().__init__()
        self.address_button = button("…", self._ask_address)
        self.address_button.setAccessibleName(_("Enter a GPIB, USB or network address"))
        self.address_button.setToolTip(tooltip(self.address_button.accessibleName()))
        self.address_button.setFixedWidth(3 * self.fontMetrics().height())
        self._lay_out(_PortBox(others), *([] if serial_only else [self.address_button]), fill=True)
        self.editor.lineEdit().setPlaceholderText("COM3" if serial_only else _("Port or address"))
        self._watch(self.editor.lineEdit())

    def _ask_address(self) -> None:
        dialog = AddressDialog(self)
        if dialog.exec():
            self.set_value(dialog.address)
            self.edited.emit()

    def value(self) -> str:
        return str(self.editor.currentText()).strip()

    def _show(self, value: str | None) -> None:
        if self.value() != (value or ""):
            self.editor.setEditText(value or "")


def serial_form(line: SerialSettings, with_ending: bool = False) -> RecordForm[SerialSettings]:
    """A form of these settings. Only a described instrument has a choice of ending."""
    form = RecordForm(line, label_characters=17)
    form.add("baud", _("Baud rate"), ChoiceField({baud: str(baud) for baud in sorted({*_BAUDS, line.baud})}))
    form.add("data_bits", _("Data bits"), ChoiceField({8: "8", 7: "7"}))
    form.add("parity", _("Parity"), ChoiceField({"N": _("No parity"), "E": _("Even"), "O": _("Odd")}))
    form.add("stop_bits", _("Stop bits"), ChoiceField({1: "1", 2: "2"}))
    flows = {"none": _("No flow control"), "rtscts": "RTS/CTS", "dsrdtr": "DTR/DSR", "xonxoff": "XON/XOFF"}
    form.add("flow", _("Flow control"), ChoiceField(flows))
    if with_ending:
        form.add("ending", _("Commands end in"), ChoiceField({"CR": "CR", "LF": "LF", "CRLF": "CR LF"}))
    form.add("timeout_s", _("Wait for a reply"), NumberField("s"))
    return form
