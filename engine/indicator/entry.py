"""What the calibration of a thermometer with its own indicator needs."""

from typing import TYPE_CHECKING

from engine.comparison.entry import BATH_KEYS, Comparison
from engine.job import UNIT, Job, Reading
from engine.problems import Problem

if TYPE_CHECKING:
    from engine.evaluation import Evaluation


class Indicator(Comparison):
    """A comparison whose unit is read on its own display. The result at each point is the display's error."""

    name = "indicator"
    optional_columns = ()
    unit_values = ("indication_C",)
    job_keys = BATH_KEYS | {"thermometer.resolution_C", "thermometer.adjustment"}

    def evaluate(self, job: Job) -> "Evaluation":
        """Find each bath's temperature from the references, and subtract it from the indication."""
        from engine.indicator.method import evaluate

        return evaluate(job)

    def wrong_value(self, reading: Reading) -> Problem:
        """The unit has an indication, and a reference a ratio or a resistance."""
        return Problem("job.needs_indication" if reading.thermometer == UNIT else "job.one_value")
