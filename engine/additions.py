"""The budget rows that a job can add under any method: the leads, and the laboratory's own rows."""

from functools import partial
from typing import Any

from engine.job import BudgetAddition, Job
from engine.labels import set_point_C
from engine.model import Inputs, Model
from engine.quantity import Quantity

OWN = "own"
_RANGE_SLACK_K = 2.0  # a bath set to the end of a row's range may sit a little beyond it


def serves(row: BudgetAddition, point: str, t90_C: float) -> bool:
    """Whether one of the laboratory's own rows belongs in this point's budget."""
    at_C = set_point_C(point)
    named = any(each == point or (at_C is not None and set_point_C(each) == at_C) for each in row.points)
    within = not row.range_C or row.range_C[0] - _RANGE_SLACK_K <= t90_C <= row.range_C[1] + _RANGE_SLACK_K
    return (named or not row.points) and within


def _own_mK(row: BudgetAddition, inputs: Inputs) -> Any:
    return inputs.take(OWN, "estimate", row.uncertainty_mK, "mK", row.name)


def _leads_mK(leads_ohm: Quantity, sensitivity_ohm_per_K: float, inputs: Inputs) -> Any:
    """The readings have the estimate subtracted already, so only its error is left."""
    return (
        1e3
        * (inputs.take("leads", "lead_resistance", leads_ohm, "Ω") - leads_ohm.value)
        / sensitivity_ohm_per_K
    )


def with_additions(
    model: Model, job: Job, *, point: str, t90_C: float, sensitivity_ohm_per_K: float | None
) -> Model:
    """The model with the job's added rows. Each is one error for all the points that it serves."""
    if job.thermometer.leads_ohm and sensitivity_ohm_per_K:
        term = partial(_leads_mK, job.thermometer.leads_ohm, sensitivity_ohm_per_K)
        model = model.with_row("leads", term, shared=True)
    for row in job.budget_rows:
        if serves(row, point, t90_C):
            model = model.with_row(OWN, partial(_own_mK, row), of=row.name, shared=True)
    return model
