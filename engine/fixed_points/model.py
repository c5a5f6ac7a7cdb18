"""The resistance at a fixed point (INM article, equations 5 to 7)."""

import math
from dataclasses import dataclass
from typing import Any

from engine import scale
from engine.equipment import ALWAYS_SHOWN, Cell
from engine.fixed_points.corrections import corrections_mK
from engine.fixed_points.visits import RawVisit, zero_current
from engine.model import Inputs, Model, rectangular, relative_to
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import Budget


def indicated_ohm(inputs: Inputs, visit: RawVisit, current_mA: float, readout: Readout) -> Any:
    """The visit's mean at this current; at zero, extrapolated unless it was given."""

    def mean(current: float, name: str) -> Any:
        scatter = inputs.take("self_heating", f"mean_{name}", visit.mean_ohm(current), "Ω")
        return scatter + inputs.take("self_heating", f"resolution_{name}", readout.resolution_ohm, "Ω")

    def current(nominal_mA: float, name: str) -> Any:
        stated = relative_to(nominal_mA, readout.current_relative)
        return inputs.take("self_heating", f"current_{name}", stated, "mA")

    low, high = visit.working_mA, visit.second_mA
    if current_mA or not (low and high):
        return mean(current_mA, "low" if current_mA else "zero")
    return zero_current(mean(low, "low"), current(low, "low"), mean(high, "high"), current(high, "high"))


@dataclass(frozen=True)
class VisitModel:
    """One visit with its cell and its meters."""

    visit: RawVisit
    cell: Cell
    readout: Readout
    sensitivity_ohm_per_K: float  # s = R_TPW dWr/dT

    def corrected_ohm(self, inputs: Inputs, current_mA: float) -> Any:
        """R = ratio × Rs + s ΣΔT."""
        true_ohm = self.readout.model(inputs, "resistor", "bridge")
        R = true_ohm(indicated_ohm(inputs, self.visit, current_mA, self.readout))
        delta_mK = sum(corrections_mK(inputs, self.cell, self.visit.point).values())
        return R + self.sensitivity_ohm_per_K / 1e3 * delta_mK

    def model(
        self,
        current_mA: float,
        tpw_spread_ohm: float,
        tpw_ohm: Quantity | None = None,
        cancelled: frozenset[str] = frozenset(),
    ) -> Model:
        """With the thermometer's own repeatability, and the uncertainty of the R(TPW) that divides it."""
        wr = float(scale.reference_ratio(self.visit.point.T90_K))

        def equation_mK(inputs: Inputs) -> Any:
            R = self.corrected_ohm(inputs, current_mA)
            R = R + inputs.take("thermometer_repeatability", "observed", rectangular(tpw_spread_ohm), "Ω")
            if tpw_ohm:
                R = R - wr * (inputs.take("tpw_propagation", "tpw_resistance", tpw_ohm, "Ω") - tpw_ohm.value)
            return R * (1e3 / self.sensitivity_ohm_per_K)

        rows = tuple((source, "") for source in ALWAYS_SHOWN if tpw_ohm or source != "tpw_propagation")
        return Model(
            equation_mK=equation_mK,
            rows=rows,
            stated_mK=self.cell.stated_mK,
            origins=self.cell.origins,
            cancelled=cancelled,
        )

    def as_quantity(self, resistance_ohm: float, budget: Budget) -> Quantity:
        """The resistance with the budget's standard uncertainty in ohms, as an input of another model."""
        dof = None if math.isinf(budget.dof) else max(budget.dof, 1.0)
        return Quantity(value=resistance_ohm, u=budget.u_mK * self.sensitivity_ohm_per_K / 1e3, dof=dof)
