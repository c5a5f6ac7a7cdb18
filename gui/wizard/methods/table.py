"""The window's one table of methods. A new method is a view in this folder, and one line here."""

from engine.job import UNIT, Job, Method
from engine.methods import method_of
from gui.wizard.methods.comparison import ComparisonView
from gui.wizard.methods.fixed_points import FixedPointsView
from gui.wizard.methods.indicator import IndicatorView
from gui.wizard.methods.least_squares import LeastSquaresView
from gui.wizard.methods.view import MethodView

VIEWS: dict[Method, MethodView] = {
    "fixed-points": FixedPointsView(),
    "comparison": ComparisonView(),
    "least-squares": LeastSquaresView(),
    "indicator": IndicatorView(),
}


def view_of(job: Job, thermometer: str = UNIT) -> MethodView:
    """The view of the job's method; given a companion's id, of that thermometer's."""
    return VIEWS[method_of(job, thermometer).name]


def views_of(job: Job) -> list[MethodView]:
    """That of each thermometer in the run."""
    return [view_of(job, name) for name in (UNIT, *(each.id for each in job.companions))]
