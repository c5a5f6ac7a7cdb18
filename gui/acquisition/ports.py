"""The fields that choose a port and state its settings."""

from collections.abc import Iterable

from PySide6.QtCore import Qt

from drivers.instruments.link import Line, serial_ports
from gui.kit.fields import ChoiceField, ComboBox, Field, NumberField
from gui.kit.forms import RecordForm
from gui.kit.layout import tooltip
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


class PortField(Field):
    def __init__(self, others: Iterable[str] = ()) -> None:
        super().__init__()
        self._lay_out(_PortBox(others), fill=True)
        self.editor.lineEdit().setPlaceholderText(_("COM3, or socket://host:port"))
        self._watch(self.editor.lineEdit())

    def value(self) -> str:
        return str(self.editor.currentText()).strip()

    def _show(self, value: str | None) -> None:
        if self.value() != (value or ""):
            self.editor.setEditText(value or "")


def line_form(line: Line, with_ending: bool = False) -> RecordForm[Line]:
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
