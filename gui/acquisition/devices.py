"""The forms for an instrument beside the readout: a bath, or the ambient logger."""

from collections.abc import Mapping

from PySide6.QtWidgets import QWidget

from drivers.acquisition.setup import SIMULATED, Connection
from drivers.instruments.driver import Driver, Instrument
from engine.problems import Problem
from gui.acquisition.ports import PortField, serial_form
from gui.kit.fields import ChoiceField
from gui.kit.forms import Form
from gui.kit.layout import column
from reports.wording import _


class DeviceForm(QWidget):
    """Its model, its port and its port settings. `by_hand` words the choice of none."""

    def __init__(
        self,
        table: Mapping[str, Instrument[Driver]],
        connection: Connection | None,
        *,
        by_hand: str,
        hint: str,
        simulated: bool,
    ) -> None:
        super().__init__()
        self._table, self._simulated = table, simulated
        first = next(iter(table))
        names = {first: _("Simulated")} if simulated else {key: each.name for key, each in table.items()}
        self.form = Form(label_characters=17)
        self.model = self.form.add("model", _("Model"), ChoiceField({"": by_hand} | names), hint)
        self.port = self.form.add("address", _("Port"), PortField())
        used = connection if connection and connection.address and connection.model in table else None
        self.model.set_value("" if used is None else first if simulated else used.model)
        self.port.set_value(used.address if used else "")
        self.serial = serial_form((used and used.line) or table[used.model if used else first].settings)
        self.model.edited.connect(self._model_chosen)
        self.setLayout(column(self.form, self.serial, gap=8))
        self._show_rows()

    def _model_chosen(self) -> None:
        if model := self.model.value():
            self.serial.set_record(self._table[model].settings)
        self._show_rows()

    def _show_rows(self) -> None:
        has_port = bool(self.model.value()) and not self._simulated
        self.form.show_row("address", has_port)
        self.serial.setVisible(has_port)

    def connection(self, no_port: Problem) -> Connection:
        """As entered, with no address for none. Raises `no_port` for a model without a port."""
        model = self.model.value()
        if not model or self._simulated:
            return Connection(model=next(iter(self._table)), address=SIMULATED if model else "")
        if not self.serial.commit():
            raise Problem("instruments.fix_fields")
        if not self.port.value():
            raise no_port
        line = None if self.serial.record == self._table[model].settings else self.serial.record
        return Connection(model=model, address=self.port.value(), line=line)
