"""The row that chooses the instrument and its port, with the dialogs behind it."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from drivers.acquisition.settings import DESCRIBED, InstrumentSettings
from drivers.acquisition.setup import SIMULATED, Connection, Setup
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.table import READOUTS
from engine.job import Job
from gui.acquisition.editor import DescriptionEditor
from gui.acquisition.limits import LimitsDialog
from gui.acquisition.ports import PortField
from gui.acquisition.wiring import WiringDialog, wiring_summary
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.notices import showing_problems
from reports.wording import _


class ConnectionBar(QWidget):
    """`practice_ports` gives the addresses that the test console may offer besides the computer's ports."""

    changed = Signal()

    def __init__(
        self,
        job: Callable[[], Job],
        stored: InstrumentSettings,
        demonstration: bool,
        practice_ports: Callable[[], list[str]],
    ) -> None:
        super().__init__()
        self._job, self._stored, self._demonstration = job, stored, demonstration
        self._practice_ports = practice_ports
        logger = Connection(model="fluke-1620", address=SIMULATED)
        simulated = Setup(instrument=SIMULATED, bath_address=SIMULATED, ambient=logger)
        self._setup = stored.setup(simulated if demonstration else Setup())
        self._instruments: dict[str, Instrument[Readout]] = {}
        self.choice, self.port = ChoiceField({}), PortField()
        self.choice.editor.setAccessibleName(_("Instrument"))
        self.choice.editor.setMaximumWidth(300)
        self.port.editor.setAccessibleName(_("Port"))
        self.port.set_value(self._setup.address)
        self.choice.edited.connect(lambda: self._choose(self.choice.value()))
        self.port.edited.connect(self.changed)
        self.identify_button = button(_("Identify"))
        self.wiring_button = button(_("Wiring…"), self._edit_wiring)
        self.limits_button = button(_("Limits…"), lambda: LimitsDialog(self, stored).exec())
        self.describe_button = button("", self._describe)
        self.summary = label(role="muted")
        buttons = (self.wiring_button, self.limits_button, self.describe_button)
        self.setLayout(
            column(row(self.choice, self.port, self.identify_button, STRETCH, *buttons), self.summary, gap=4)
        )
        self._list_instruments()

    @property
    def simulated(self) -> bool:
        return self._setup.instrument == SIMULATED

    @property
    def instrument(self) -> Instrument[Readout]:
        return self._instruments[self._setup.instrument]

    def setup(self) -> Setup:
        return self._setup.changed(address=self.port.value()).fitted_to(self._job(), self.instrument)

    def refresh(self) -> None:
        self.port.setVisible(not self.simulated)
        described = self._setup.instrument.startswith(DESCRIBED)
        self.describe_button.setText(_("Description…") if described else _("Other instrument…"))
        self.summary.setText(wiring_summary(self._job(), self.setup()))

    def _list_instruments(self) -> None:
        self._instruments = (
            {SIMULATED: READOUTS["microk"]} if self._demonstration else {}
        ) | self._stored.instruments()
        names = {
            key: _("Simulated microK") if key == SIMULATED else each.name
            for key, each in self._instruments.items()
        }
        self.choice.set_choices(names)
        self._choose(self._setup.instrument if self._setup.instrument in names else next(iter(names)))

    def _choose(self, key: str) -> None:
        if key != self._setup.instrument:
            # Port settings and currents belong to one instrument, and simulated baths to the simulated one.
            if self.simulated:
                self._setup = self._setup.changed(bath_address="", baths={}, ambient=None)
            bath_address = SIMULATED if key == SIMULATED else self._setup.bath_address
            usual = {name: getattr(Setup(), name) for name in ("line", "current_mA", "second_mA")}
            self._setup = self._setup.changed(instrument=key, bath_address=bath_address, **usual)
        self.choice.set_value(key)
        self.refresh()
        self.changed.emit()

    def _edit_wiring(self) -> None:
        dialog = WiringDialog(self, self._job(), self.setup(), self.instrument)
        if dialog.exec():
            self._setup = dialog.setup
            self.refresh()
            with showing_problems(self):
                self._stored.save_setup(self._setup)

    def _describe(self) -> None:
        key = self._setup.instrument
        name = key.removeprefix(DESCRIBED) if key.startswith(DESCRIBED) else ""
        others: list[str] = []
        with showing_problems(self):
            others = self._practice_ports()
        address = others[0] if self.simulated and others else self.port.value()
        editor = DescriptionEditor(self, self._stored, name, address, others)
        if editor.exec():
            self._setup = self._setup.changed(line=None)
            self._list_instruments()
            if editor.name:
                self._choose(DESCRIBED + editor.name)
                if editor.console.port.value() not in others:
                    self.port.set_value(editor.console.port.value())
