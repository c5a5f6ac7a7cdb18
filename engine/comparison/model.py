"""The measurement model of one bath point (TH-005 equations 9 and 13, tables II and III)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.comparison.sequence import BathSequence, Judgement
from engine.comparison.thermometers import ReferenceInUse
from engine.job import UNIT
from engine.model import Inputs, Model, rectangular
from engine.quantity import Quantity
from engine.readout import Readout

# A change at the triple point grows to about three times as much by 420 °C (TH-005 6.1.1).
DRIFT_FACTOR = 3.0
# Only the bath behaves anew at each point.
_OWN_ROWS = ("uniformity", "stability")


@dataclass(frozen=True)
class UnitInUse:
    """What is known of the thermometer under calibration, at all its points."""

    hysteresis: Quantity | None
    hysteresis_unit: str  # mK if stated, Ω if from the cycles
    other_mK: Quantity | None
    tpw_change_ohm: Quantity | None
    in_ice: bool
    ice_mK: Quantity | None
    tpw_sensitivity_ohm_per_K: float


@dataclass(frozen=True)
class PointModel:
    sequence: BathSequence
    judgement: Judgement
    references: Sequence[ReferenceInUse]
    unit: UnitInUse
    readout: Readout
    t90_C: float
    W: float
    sensitivity_ohm_per_K: float

    def _reading_error_ohm(self, inputs: Inputs, row: str, resistances_ohm: Sequence[float]) -> list[Any]:
        """Equation 12. One set of inputs serves all the resistances, which makes them fully correlated."""
        true_ohm = self.readout.model(inputs, row, row)
        resolution = inputs.take(row, "resolution", self.readout.resolution_ohm, "Ω")
        return [true_ohm(R) - R + resolution for R in resistances_ohm]

    def _bath_mK(self, inputs: Inputs, row: str, within: bool, observed_mK: float | None) -> Any:
        """What was observed replaces the bath's own figure where it is larger, or the bath has none."""
        stated = getattr(self.sequence.bath, f"{row}_mK")
        if observed_mK is not None and (stated is None or not within):
            return inputs.take(row, "observed", rectangular(observed_mK), "mK")
        return inputs.take(row, "estimate", stated, "mK")

    def temperature_mK(self, inputs: Inputs) -> Any:
        """Equation 9: the error of the bath's temperature, as the references give it."""
        resistances = [self.sequence.mean_ohm(each.reference.id) for each in self.references]
        errors_ohm = self._reading_error_ohm(inputs, "reference_reading", resistances)
        total = 0.0
        for used, R, error_ohm in zip(self.references, resistances, errors_ohm, strict=True):
            reference, of = used.reference, used.reference.id
            in_job = rectangular(DRIFT_FACTOR * used.tpw_change_mK) if used.tpw_values_ohm else None
            total = total + (
                inputs.take("reference_calibration", "calibration", reference.calibration_mK, "mK", of)
                + inputs.take("reference_drift", "drift", reference.drift_mK, "mK", of)
                + inputs.take("reference_drift", "drift_in_job", in_job, "mK", of)
                + inputs.take("reference_other", "estimate", reference.other_mK, "mK", of)
                + 1e3 * error_ohm / float(used.curve(R).sensitivity_ohm_per_K(self.t90_C))
            )
        judged = self.judgement
        return (
            total / len(self.references)
            + self._bath_mK(inputs, "uniformity", judged.uniform, judged.uniformity_mK)
            + self._bath_mK(inputs, "stability", judged.stable, judged.stability_mK)
        )

    def resistance_mK(self, inputs: Inputs) -> Any:
        """Equation 13, over the sensitivity. The two readings add, as equation 15 prints them."""
        unit, mK_per_ohm = self.unit, 1e3 / self.sensitivity_ohm_per_K
        hysteresis = inputs.take("hysteresis", "estimate", unit.hysteresis, unit.hysteresis_unit)
        [reading_ohm] = self._reading_error_ohm(inputs, "unit_reading", [self.sequence.mean_ohm(UNIT)])
        tpw_ohm = inputs.take("unit_tpw_change", "observed", unit.tpw_change_ohm, "Ω")
        ice_ohm = (
            inputs.take("ice_bath", "temperature", unit.ice_mK, "mK") * unit.tpw_sensitivity_ohm_per_K / 1e3
        )
        return (
            self.temperature_mK(inputs)
            + hysteresis * (mK_per_ohm if unit.hysteresis_unit == "Ω" else 1.0)
            + inputs.take("unit_other", "estimate", unit.other_mK, "mK")
            + (reading_ohm + self.W * (tpw_ohm + ice_ohm)) * mK_per_ohm
        )

    def reference_model(self) -> Model:
        """Table II."""
        ids = [each.reference.id for each in self.references]
        rows = [(source, of) for source in ("reference_calibration", "reference_drift") for of in ids]
        rows += [("reference_reading", ""), *(("reference_other", of) for of in ids)]
        return Model(self.temperature_mK, (*rows, *((source, "") for source in _OWN_ROWS)))

    def model(self) -> Model:
        """Tables II and III together."""
        own = ["hysteresis", "unit_reading", "unit_other", "unit_tpw_change"] + [
            "ice_bath"
        ] * self.unit.in_ice
        rows = (*self.reference_model().rows, *((source, "") for source in own))
        shared = frozenset(source for source, _of in rows if source not in _OWN_ROWS)
        return Model(
            self.resistance_mK, rows, correlated=("reference_reading", "unit_reading"), shared=shared
        )
