"""The demonstration's simulated bench, with the tick box that pulls its cable."""

from PySide6.QtWidgets import QCheckBox

from drivers.acquisition.bench import Bench
from drivers.simulators.bench import SimulatedBench
from reports.wording import _

DEMONSTRATION_SPEED: float | None = 80.0


class SimulatedCable(QCheckBox):
    """The bench is started when it is first needed."""

    def __init__(self) -> None:
        super().__init__(_("Pull the simulated cable"))
        self.simulation: SimulatedBench | None = None
        self.toggled.connect(self._plug)

    def wire(self, bench: Bench) -> Bench:
        """The same bench, with simulated instruments."""
        self.simulation = self.simulation or SimulatedBench(DEMONSTRATION_SPEED)
        self._plug()
        return self.simulation.wire(bench)

    def stop(self) -> None:
        """Release the simulated instruments' ports."""
        if self.simulation:
            self.simulation.close()
            self.simulation = None

    def _plug(self) -> None:
        if self.simulation:
            self.simulation.bridge_port.plugged_in = not self.isChecked()
