"""The water cell of a comparison. Its readings are not corrected, so its corrections count as uncertainty."""

import math
from typing import Any

from engine.budget import budget_of
from engine.fixed_points.corrections import cell_at, cell_model
from engine.job import Job
from engine.model import Inputs, Model
from engine.points import FIXED_POINTS
from engine.quantity import Quantity

ROW = "tpw_cell"


def water_cell_model(job: Job) -> Model:
    """The error of taking the cell to be at 0.01 °C: one row, with its budget and its corrections' size."""
    cell = cell_at(job, "TPW")
    if cell.delta_D_permil is None or cell.delta_18O_permil is None:
        cell = cell.model_copy(update={"delta_D_permil": None, "delta_18O_permil": None})
    own = cell_model(cell, FIXED_POINTS["TPW"])
    budget = budget_of(own)
    estimate = Quantity(u=budget.u_mK, dof=None if math.isinf(budget.dof) else max(budget.dof, 1.0))
    uncorrected = Quantity(u=abs(float(own.equation_mK(Inputs()))))

    def equation_mK(inputs: Inputs) -> Any:
        return inputs.take(ROW, "estimate", estimate, "mK") + inputs.take(
            ROW, "uncorrected", uncorrected, "mK"
        )

    return Model(equation_mK=equation_mK, rows=((ROW, ""),))
