"""The uncertainty of the temperature that a cell realises (INM thesis, table 4-3)."""

from engine.budget import budget_of
from engine.compute import compute
from engine.equipment import Cell
from engine.fixed_points.corrections import cell_model, corrections_mK
from engine.job import Job
from engine.model import Inputs
from engine.points import FixedPoint
from engine.problems import Problem
from engine.result import Budget


def own_budget(cell: Cell, point: FixedPoint) -> tuple[Budget, dict[str, float]]:
    """The rows that belong to the cell whatever measures it, and their corrections in mK."""
    return budget_of(cell_model(cell, point)), corrections_mK(Inputs(), cell, point)


def measured_budget(cell: Cell, point: str, job: Job) -> Budget:
    """The cell as it is now, with the bridge, resistor and thermometer of a job that measured it."""
    result = compute(job.changed(cells={**job.cells, point: cell}))
    for each in result.points:
        if each.point == point and each.budget:
            return each.budget
    raise Problem("cells.point_not_measured", point=point)
