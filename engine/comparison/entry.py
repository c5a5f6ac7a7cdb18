"""What a comparison in baths needs, and what its readings mean."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from engine.equipment import Reference
from engine.job import ICE, Job, Method, Reading
from engine.labels import set_point_C
from engine.method_entry import RESISTANCE_KEYS, MethodEntry, Need, measured_points, meters
from engine.points import FixedPoint
from engine.stated import first_number_key, stated_keys

if TYPE_CHECKING:
    from engine.evaluation import Evaluation

BATH_KEYS = frozenset({"set_points_C", "thermometer.hysteresis_mK", "thermometer.other_mK"})


class Comparison(MethodEntry):
    """The thermometer is read beside one or two reference thermometers (TH-005)."""

    name: ClassVar[Method] = "comparison"
    procedures = ("CEM TH-005",)
    point_label = "set_point"
    columns = ("point", "thermometer")
    optional_columns: ClassVar[tuple[str, ...]] = ("current_mA",)
    job_keys = RESISTANCE_KEYS | BATH_KEYS | {"conditions.current_mA", "hysteresis_cycles"}
    label_slack_K = 5.0  # a bath may miss its set point

    def evaluate(self, job: Job) -> "Evaluation":
        """Find each bath's temperature from the references, and fit the thermometer's resistances."""
        from engine.comparison.method import evaluate

        return evaluate(job)

    def equipment(self, job: Job) -> Mapping[str, Need]:
        """References, a bath and meters, and a water cell or an ice bath."""
        ice: Need = "required" if ICE in measured_points(job) else "optional"
        return {
            "references": "required",
            "bath": "required",
            **meters(job),
            "cells": "optional",
            "ice_bath": ice,
        }

    def label_C(self, reading: Reading, points: Mapping[str, FixedPoint]) -> float | None:
        """The set point, the triple point of water or the ice point."""
        if reading.point == "TPW":
            return points["TPW"].t90_C
        return 0.0 if reading.point == ICE else set_point_C(reading.point)

    def references(self, job: Job) -> tuple[Reference, ...]:
        """All that the job names."""
        return job.references

    def planned_points(self, job: Job) -> list[str]:
        """The set points, each labelled as the job's readings already label it."""
        labels = {set_point_C(label): label for label in reversed(measured_points(job))}
        return [labels.get(t_C, f"{t_C:.12g}") for t_C in job.set_points_C]

    def offered_points(self, job: Job) -> list[str]:
        """Water and ice, the planned set points, and any others that were measured."""
        measured = [label for label in measured_points(job) if set_point_C(label) is not None]
        return list(dict.fromkeys(["TPW", ICE, *self.planned_points(job), *measured]))

    def unused_equipment_keys(self, job: Job) -> Iterator[str]:
        """Those of cells other than water, and coefficients for below zero that have no subrange."""
        for point, cell in job.cells.items():
            if point != "TPW":
                yield from first_number_key(cell, f"cells.{point}")
        for number, reference in enumerate(job.references):
            if reference.fit != "its90":
                yield from stated_keys(
                    reference, f"references.{number}", ["subrange_below", "coefficients_below"]
                )
            elif not reference.subrange_below:
                yield from stated_keys(reference, f"references.{number}", ["coefficients_below"])
