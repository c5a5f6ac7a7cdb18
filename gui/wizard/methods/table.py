"""The window's one table of methods. A new method is a view in this folder, and one line here."""

from engine.job import Job, Method
from gui.wizard.methods.comparison import ComparisonView
from gui.wizard.methods.fixed_points import FixedPointsView
from gui.wizard.methods.least_squares import LeastSquaresView
from gui.wizard.methods.view import MethodView

VIEWS: dict[Method, MethodView] = {
    "fixed-points": FixedPointsView(),
    "comparison": ComparisonView(),
    "least-squares": LeastSquaresView(),
}


def view_of(job: Job) -> MethodView:
    """The view of the job's method."""
    return VIEWS[job.method]
