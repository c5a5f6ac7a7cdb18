"""What least squares on pairs needs, and what its readings mean."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from engine.job import Job, Reading
from engine.least_squares.pairs import pair_temperature_C
from engine.method_entry import RESISTANCE_KEYS, MethodEntry, Need
from engine.points import FixedPoint
from engine.stated import first_number_key

if TYPE_CHECKING:
    from engine.evaluation import Evaluation

_RESISTOR_VALUE = ("resistance_ohm", "calibrated_at_C", "bath_C", "coefficient_per_K")


class LeastSquaresOnPairs(MethodEntry):
    """Each pair comes with its own U, so equipment is named for traceability only."""

    name = "least-squares"
    point_label = "temperature"
    columns = ("t90_C",)
    optional_columns = ("point", "U_mK", "U_ohm")
    job_keys = RESISTANCE_KEYS | {"conditions.current_mA"}
    label_slack_K = 2.0

    def evaluate(self, job: Job) -> "Evaluation":
        """Fit the pairs."""
        from engine.least_squares.method import evaluate

        return evaluate(job)

    def equipment(self, job: Job) -> Mapping[str, Need]:
        """Any, and none is required."""
        return dict.fromkeys(("cells", "bridge", "resistor", "multimeter", "references", "bath"), "optional")

    def label_C(self, reading: Reading, points: Mapping[str, FixedPoint]) -> float | None:
        """The pair's own temperature, or else that of the point that it names."""
        return pair_temperature_C(reading, points)

    def traceable_cells(self, job: Job) -> list[str]:
        """All that the job names, since a pair need not name its point."""
        return list(job.cells)

    def unused_equipment_keys(self, job: Job) -> Iterator[str]:
        """All but the resistor's value, which turns ratios into ohms."""
        for point, cell in job.cells.items():
            yield from first_number_key(cell, f"cells.{point}", [] if point == "TPW" else ["temperature_K"])
        for number, reference in enumerate(job.references):
            yield from first_number_key(reference, f"references.{number}")
        yield from first_number_key(job.bath, "bath")
        yield from first_number_key(job.ice_bath, "ice_bath")
        yield from first_number_key(job.resistor, "resistor", _RESISTOR_VALUE)
        yield from first_number_key(job.bridge, "bridge")
        yield from first_number_key(job.multimeter, "multimeter")
