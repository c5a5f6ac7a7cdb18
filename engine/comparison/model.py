"""The measurement model of the thermometer's resistance at a point (TH-005 equation 13, table III)."""

from dataclasses import dataclass, replace
from typing import Any

from engine.model import Inputs, Model
from engine.quantity import Quantity
from engine.readout import Readout


@dataclass(frozen=True, kw_only=True)
class UnitInUse:
    """What is known of the thermometer under calibration, at all its points."""

    readout: Readout
    hysteresis: Quantity | None
    hysteresis_unit: str  # mK if stated, Ω if from the cycles
    other_mK: Quantity | None
    tpw_change_ohm: Quantity | None
    in_ice: bool
    ice_mK: Quantity | None
    tpw_sensitivity_ohm_per_K: float

    def model(
        self, temperature: Model, *, resistance_ohm: float, W: float, sensitivity_ohm_per_K: float
    ) -> Model:
        """The model of the point's temperature, with the thermometer's own rows after it."""
        mK_per_ohm = 1e3 / sensitivity_ohm_per_K

        def equation_mK(inputs: Inputs) -> Any:
            """Equation 13, over the sensitivity. The two readings add, as equation 15 prints them."""
            hysteresis = inputs.take("hysteresis", "estimate", self.hysteresis, self.hysteresis_unit)
            [reading_ohm] = self.readout.errors_ohm(inputs, "unit_reading", [resistance_ohm])
            tpw_ohm = inputs.take("unit_tpw_change", "observed", self.tpw_change_ohm, "Ω")
            ice_ohm = (
                inputs.take("ice_bath", "temperature", self.ice_mK, "mK")
                * self.tpw_sensitivity_ohm_per_K
                / 1e3
            )
            return (
                temperature.equation_mK(inputs)
                + hysteresis * (mK_per_ohm if self.hysteresis_unit == "Ω" else 1.0)
                + inputs.take("unit_other", "estimate", self.other_mK, "mK")
                + (reading_ohm + W * (tpw_ohm + ice_ohm)) * mK_per_ohm
            )

        own = ["hysteresis", "unit_reading", "unit_other", "unit_tpw_change", *["ice_bath"] * self.in_ice]
        readings = [source for source, _of in temperature.rows if source == "reference_reading"]
        return replace(
            temperature,
            equation_mK=equation_mK,
            rows=(*temperature.rows, *((source, "") for source in own)),
            correlated=(*readings, "unit_reading"),
            shared=temperature.shared | set(own),
        )
