"""What a stated purity does to a budget, by the budget's own model."""

from engine.cells.studies import Purity
from engine.equipment import Cell
from engine.points import FixedPoint


def effect_mK(purity: Purity, point: FixedPoint) -> tuple[float, float]:
    """The correction and its standard uncertainty."""
    from engine.cells.budget import own_budget

    budget, corrections_mK = own_budget(Cell(impurity_fraction=purity.fraction, assay=purity.assay), point)
    return corrections_mK["impurities"], next(row.u_mK for row in budget.rows if row.source == "impurities")
