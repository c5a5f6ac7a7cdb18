"""From a reading to ohms: the standard resistor and the bridge, or a multimeter (TH-005 equations 11, 12)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from engine.equipment import Bridge, Multimeter, Resistor
from engine.job import UNIT, Job, Reading
from engine.model import Inputs, rectangular
from engine.problems import Problem
from engine.quantity import Quantity

# What is the same in both readings of W when one resistor serves them (CCT Guide 5, 6.1.2).
RESISTOR_VALUE = frozenset(
    {"resistor_certificate", "resistor_drift", "resistor_ac_dc", "temperature_coefficient"}
)


def standard_ohm(inputs: Inputs, resistor: Resistor, source: str = "resistor") -> Any:
    """Rs = Rs,cert [1 + β(t_bath − t_cert)] (INM article, equation 5)."""
    certified = inputs.take(source, "resistor_certificate", resistor.resistance_ohm, "Ω")
    drift = inputs.take(source, "resistor_drift", resistor.drift_ohm, "Ω")
    if resistor.ac_dc_relative:
        drift = drift + certified * inputs.take(source, "resistor_ac_dc", resistor.ac_dc_relative, "Ω/Ω")
    if resistor.coefficient_per_K is None or resistor.bath_C is None:
        return certified + drift
    if resistor.calibrated_at_C is None:
        raise Problem("job.resistor_temperature").at(key="resistor.calibrated_at_C")
    # Left out, the value is 0 °C, and the resistor would be corrected to a bath of ice.
    if not resistor.bath_C.value and resistor.calibrated_at_C:
        raise Problem("job.missing").at(key="resistor.bath_C.value")
    beta = inputs.take(source, "temperature_coefficient", resistor.coefficient_per_K, "1/K")
    t_bath = inputs.take(source, "bath_temperature", resistor.bath_C, "°C")
    return (certified + drift) * (1 + beta * (t_bath - resistor.calibrated_at_C))


@dataclass(frozen=True)
class Readout:
    """What the readings of a job were taken with."""

    resistor: Resistor | None
    resistor_ohm: float | None
    bridge: Bridge
    multimeter: Multimeter | None
    leads_ohm: float = 0.0  # of the thermometer under calibration

    @classmethod
    def of(cls, job: Job) -> Self:
        """Raises if the job's meters and readings do not fit together."""
        resistor = job.resistor if job.resistor and job.resistor.resistance_ohm else None
        resistor_ohm = standard_ohm(Inputs(), resistor) if resistor else None
        ratios = [reading for reading in job.readings if reading.ratio is not None and not reading.excluded]
        bridge = job.bridge or Bridge()
        bridge_counts = bool(bridge.calibration or bridge.drift or bridge.resolution)
        multimeter = None if any(not each.stage for each in ratios) else job.multimeter
        if multimeter and bridge_counts:
            raise Problem("job.bridge_and_multimeter").at(key="multimeter")
        if resistor is None and (ratios or bridge_counts):
            raise Problem("job.needs_resistor").at(key="resistor.resistance_ohm")
        leads = job.thermometer.leads_ohm
        if leads and job.thermometer.wires not in (2, 3):
            raise Problem("job.leads_need_wires").at(key="thermometer.wires")
        return cls(
            resistor=resistor,
            resistor_ohm=resistor_ohm,
            bridge=bridge,
            multimeter=multimeter,
            leads_ohm=leads.value if leads else 0.0,
        )

    def ohm(self, reading: Reading) -> float:
        """The reading in ohms, less the leads if it is the unit's."""
        read_ohm = reading.resistance_ohm or (reading.ratio or 0.0) * (self.resistor_ohm or 0.0)
        return read_ohm - self.leads_ohm if reading.thermometer == UNIT else read_ohm

    @property
    def resolution_ohm(self) -> Quantity | None:
        """The error of rounding to the meter's last digit."""
        if self.multimeter:
            step = self.multimeter.resolution_ohm
        else:
            step = (self.bridge.resolution or 0.0) * (self.resistor_ohm or 0.0)
        return rectangular(step / 2) if step else None

    @property
    def current_relative(self) -> Quantity | None:
        """The uncertainty of the measuring current, as a fraction of it."""
        return (self.multimeter or self.bridge).current_relative

    def model(self, inputs: Inputs, resistor_row: str, bridge_row: str) -> Callable[[Any], Any]:
        """Takes the instrument's inputs once, and gives the true resistance for an indicated one."""
        if meter := self.multimeter:
            offset = inputs.take(bridge_row, "calibration", meter.calibration_ohm, "Ω")
            gain = inputs.take(bridge_row, "calibration_relative", meter.calibration_relative, "Ω/Ω")
            offset = offset + inputs.take(bridge_row, "drift", meter.drift_ohm, "Ω")
            gain = gain + inputs.take(bridge_row, "drift_relative", meter.drift_relative, "Ω/Ω")
            return lambda indicated_ohm: indicated_ohm * (1 + gain) + offset
        if self.resistor is None:
            return lambda indicated_ohm: indicated_ohm
        Rs = standard_ohm(inputs, self.resistor, resistor_row)
        ratio_error = inputs.take(bridge_row, "bridge_calibration", self.bridge.calibration, "Ω/Ω")
        ratio_error = ratio_error + inputs.take(bridge_row, "bridge_drift", self.bridge.drift, "Ω/Ω")
        return lambda indicated_ohm: (indicated_ohm / self.resistor_ohm + ratio_error) * Rs

    def errors_ohm(self, inputs: Inputs, row: str, resistances_ohm: Sequence[float]) -> list[Any]:
        """TH-005 equation 12. One set of inputs serves all the resistances, so they are fully correlated."""
        true_ohm = self.model(inputs, row, row)
        resolution = inputs.take(row, "resolution", self.resolution_ohm, "Ω")
        return [true_ohm(R) - R + resolution for R in resistances_ohm]
