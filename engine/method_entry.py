"""What every calibration method says of itself. `engine.methods` has the table of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar, Literal

from engine.equipment import Reference, Standard
from engine.job import ICE, UNIT, Job, Method, Reading
from engine.labels import named_points
from engine.points import FIXED_POINTS, FixedPoint
from engine.problems import Problem
from engine.subranges import SubrangeName

if TYPE_CHECKING:
    from engine.evaluation import Evaluation

RESISTANCE_VALUES = ("ratio", "resistance_ohm")
# The job keys of every method that reads the thermometer in ohms and fits a curve.
RESISTANCE_KEYS = frozenset(
    {"fit", "degree", "weighted", "subranges"}
    | {
        f"thermometer.{name}"
        for name in ("nominal_ohm", "construction", "wires", "leads_ohm", "anneals", "previous")
    }
)
Need = Literal["required", "optional"]
# How a reading says where it was taken: a fixed or local point, a bath's set point, or a measured t90.
PointLabel = Literal["named_point", "set_point", "temperature"]


class MethodEntry(ABC):
    """One method: what it needs, what its readings mean, and how it computes.

    Everything but `evaluate` works on an unfinished job, and loads nothing heavy.
    """

    name: ClassVar[Method]
    procedures: ClassVar[tuple[str, ...]] = ()  # published ones, besides the ITS-90 and the GUM
    point_label: ClassVar[PointLabel]
    # Fields of `Reading`: those that place a reading, those that it may add, and those for the unit's value.
    columns: ClassVar[tuple[str, ...]]
    optional_columns: ClassVar[tuple[str, ...]] = ()
    unit_values: ClassVar[tuple[str, ...]] = RESISTANCE_VALUES
    # Of the job keys that only some methods use, this method's. Ask `engine.methods.uses` about any key.
    job_keys: ClassVar[frozenset[str]]
    keys_with_a_check: ClassVar[frozenset[str]] = frozenset()  # unused keys that a check speaks of
    label_slack_K: ClassVar[float]  # how far a reading may lie from the temperature of its label

    @abstractmethod
    def evaluate(self, job: Job) -> "Evaluation":
        """The result with the method's own checks, and the measurement models behind it."""

    @abstractmethod
    def equipment(self, job: Job) -> Mapping[str, Need]:
        """The job keys that hold equipment for this method, in the order in which to ask for them.

        A multimeter can replace the bridge and the resistor.
        """

    @abstractmethod
    def label_C(self, reading: Reading, points: Mapping[str, FixedPoint]) -> float | None:
        """The temperature in °C at which a reading says that it was taken; none if its label is unknown."""

    @abstractmethod
    def unused_equipment_keys(self, job: Job) -> Iterator[str]:
        """The dotted keys of equipment figures that the job states and this method takes no account of."""

    def unknown_label(self, reading: Reading, points: Mapping[str, FixedPoint]) -> Problem:
        """What to say of a reading whose label gives no temperature."""
        return Problem("job.no_temperature", given=reading.point)

    def wrong_value(self, reading: Reading) -> Problem:
        """What to say of a reading that has no value, several, or one of the wrong kind."""
        return Problem("job.one_value" if reading.indication_C is None else "job.not_an_indicator")

    def tpw_correction_mK(self, job: Job) -> float:
        """The sum of the corrections that this method applies to a reading in the water cell."""
        return 0.0

    def anneal_limit_mK(self, job: Job) -> float:
        """The change of R(TPW) below which an anneal need not be repeated."""
        return job.limits.anneal_change_mK or job.limits.tpw_agreement_mK

    def references(self, job: Job) -> tuple[Reference, ...]:
        """The reference thermometers that are read beside the unit."""
        return ()

    def thermometers(self, job: Job) -> list[str]:
        """What a reading's `thermometer` can be: the references, the unit, and its companions."""
        return [*(each.id for each in self.references(job)), UNIT, *(each.id for each in job.companions)]

    def planned_points(self, job: Job) -> list[str]:
        """The labels of the visits that the job plans, in measuring order."""
        return []

    def offered_points(self, job: Job) -> list[str]:
        """The labels to offer for a new reading, likeliest first."""
        local = [each.name for each in job.local_points]
        return list(dict.fromkeys(["TPW", *self.planned_points(job), *local, *named_points(job)]))

    def required_cells(self, job: Job) -> list[str]:
        """The fixed points, planned or measured, for which the job must name a cell."""
        return []

    def subrange_choices(self, job: Job) -> list[tuple[SubrangeName, ...]]:
        """The sets of subranges worth comparing: the job's own, and with or without a split at zero."""
        own = job.subranges or ("tpw-zn",)
        return [own, own[-1:] if len(own) > 1 else ("ar-tpw", *own)]

    def traceable_cells(self, job: Job) -> list[str]:
        """The points whose cells the result relies on."""
        measured = measured_points(job)
        return [point for point in job.cells if point in measured]

    def standards(self, job: Job) -> list[tuple[str, Standard]]:
        """Each standard that the result relies on, with its kind: a cell's is `cell:` and its point."""
        found: list[tuple[str, Standard | None]] = [
            (f"cell:{point}", job.cells[point]) for point in self.traceable_cells(job)
        ]
        if "references" in self.equipment(job):
            found += [("reference", reference) for reference in job.references]
            found += [("bath", bath) for bath in (job.bath, *job.other_baths)]
        if ICE in measured_points(job):
            found.append(("ice_bath", job.ice_bath))
        found += [("bridge", job.bridge), ("resistor", job.resistor), ("multimeter", job.multimeter)]
        found += [("other", standard) for standard in job.other_standards]
        return [(kind, standard) for kind, standard in found if standard is not None]


def measured_points(job: Job) -> list[str]:
    """The labels of the readings that are not excluded, in the order in which they first appear."""
    return list(dict.fromkeys(reading.point for reading in job.readings if not reading.excluded))


def measured_fixed_points(job: Job) -> list[str]:
    """Those of `measured_points` that the scale defines."""
    return [point for point in measured_points(job) if point in FIXED_POINTS]


def meters(job: Job) -> dict[str, Need]:
    """A bridge with its standard resistor, or else a multimeter."""
    by_bridge: Need = "optional" if job.multimeter else "required"
    return {"bridge": by_bridge, "resistor": by_bridge, "multimeter": "optional"}
