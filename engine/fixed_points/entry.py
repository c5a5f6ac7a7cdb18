"""What a calibration at the fixed points needs, and what its readings mean."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from engine.fixed_points.bath_points import stand_ins
from engine.fixed_points.corrections import cell_at, corrections_mK
from engine.job import Job, Reading
from engine.labels import realised_K
from engine.method_entry import RESISTANCE_KEYS, MethodEntry, Need, measured_fixed_points, meters
from engine.model import Inputs
from engine.points import FIXED_POINTS, FixedPoint
from engine.problems import Problem
from engine.stated import first_number_key, stated_keys
from engine.subranges import SubrangeName, measuring_order

if TYPE_CHECKING:
    from engine.evaluation import Evaluation


class FixedPoints(MethodEntry):
    """The thermometer is read in the cells of the ITS-90, usually at two currents."""

    name = "fixed-points"
    point_label = "named_point"
    columns = ("point", "current_mA")
    job_keys = RESISTANCE_KEYS | {"bath_points", "options.resistor_cancels"}
    keys_with_a_check = frozenset({"hysteresis_cycles", "thermometer.hysteresis_mK", "thermometer.other_mK"})
    label_slack_K = 1.0

    def evaluate(self, job: Job) -> "Evaluation":
        """Reduce the visits to W, and solve for the coefficients."""
        from engine.fixed_points.method import evaluate

        return evaluate(job)

    def equipment(self, job: Job) -> Mapping[str, Need]:
        """Cells and meters; with bath points, also what measured their temperature."""
        in_baths: dict[str, Need] = {"references": "optional", "bath": "optional"} if job.bath_points else {}
        return {"cells": "required", **meters(job), **in_baths}

    def label_C(self, reading: Reading, points: Mapping[str, FixedPoint]) -> float | None:
        """That of the fixed or local point."""
        return points[reading.point].t90_C if reading.point in points else None

    def unknown_label(self, reading: Reading, points: Mapping[str, FixedPoint]) -> Problem:
        """Lists the points that it could be."""
        return Problem("job.unknown_point", given=reading.point, known=list(points))

    def tpw_correction_mK(self, job: Job) -> float:
        """Those of the water cell."""
        return float(sum(corrections_mK(Inputs(), cell_at(job, "TPW"), FIXED_POINTS["TPW"]).values()))

    def anneal_limit_mK(self, job: Job) -> float:
        """By default, as much as R(TPW) may change during the calibration."""
        return job.limits.anneal_change_mK or job.limits.tpw_change_mK

    def planned_points(self, job: Job) -> list[str]:
        """The triple point of water first, and again after each other point."""
        return measuring_order(job.subranges, without=stand_ins(job).values())

    def required_cells(self, job: Job) -> list[str]:
        """One for each fixed point."""
        return list(dict.fromkeys([*self.planned_points(job), *measured_fixed_points(job)]))

    def subrange_choices(self, job: Job) -> list[tuple[SubrangeName, ...]]:
        """Only the job's own, since the subranges decide which points are measured."""
        return [job.subranges or ("tpw-zn",)]

    def unused_equipment_keys(self, job: Job) -> Iterator[str]:
        """Those of references and baths, and what does not apply to a cell's point."""
        for point, cell in job.cells.items():
            names = [] if point == "TPW" else ["delta_D_permil", "delta_18O_permil"]
            names += [] if realised_K(job, point) else ["temperature_K"]
            names += ["impurity_fraction"] if cell.assay else []
            yield from stated_keys(cell, f"cells.{point}", names)
        for number, reference in enumerate(job.references):
            yield from first_number_key(reference, f"references.{number}")
        yield from first_number_key(job.bath, "bath")
        yield from first_number_key(job.ice_bath, "ice_bath")
