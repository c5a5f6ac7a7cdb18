"""How a reading says where it was taken: by a point's name, a set point or a measured temperature.

This is the package's one table of what differs between methods.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from drivers.files.cells.grid import numeral_of, text_of
from drivers.files.roles.names import set_point_label
from drivers.files.roles.temperatures import Evidence, bath_temperature, measured_temperature, with_its_unit
from drivers.files.tables.contents import rough_numbers
from drivers.files.tables.headings import Column, Role
from drivers.files.tables.labels import Label
from drivers.files.tables.terms import concepts
from engine.job import Job
from engine.method_entry import PointLabel
from engine.methods import method_of
from engine.points import FIXED_POINTS

_SAME_POINT_K = 0.005


@dataclass(frozen=True)
class Where:
    """A reading's `point` and `t90_C`."""

    point: str = ""
    t90_C: float | None = None


class Placing(ABC):
    """One way of saying where a reading was taken."""

    bare_columns: ClassVar[tuple[Role, ...]]  # the numbers of a file without a header, in their order
    in_sequence: ClassVar[bool] = True  # the order of the readings matters
    heading: ClassVar[str] = "point"  # of the column that says it
    no_column: ClassVar[str] = "files.no_points"
    no_cell: ClassVar[str] = "files.no_point"

    @abstractmethod
    def columns(self, evidence: Evidence) -> tuple[Column | None, Column | None]:
        """The column of points and the column of temperatures."""

    @abstractmethod
    def where(self, point: str, t_C: float | None) -> Where | None:
        """From the name and the temperature that a row gives; none if they do not suffice."""

    def label(self, labels: dict[str, Label]) -> Label | None:
        """Of the labels above a table, the one that says it."""
        return labels.get("point") or labels.get("temperature")

    def is_a_name(self, text: str) -> bool:
        """17K and 20K are names at the fixed points, but temperatures anywhere else."""
        return not numeral_of(text)


def _only_numbers_the_rows(point: Column, evidence: Evidence) -> bool:
    sample = evidence.layout.sample
    numbers = set(rough_numbers(point, sample))
    return not point.unit and numbers <= set(range(1, len(sample) + 1)) and (1 in numbers or 2 in numbers)


class _ByName(Placing):
    bare_columns = ("current", "value")

    def columns(self, evidence: Evidence) -> tuple[Column | None, Column | None]:
        layout = evidence.layout
        named = [each for each in layout.of("point") if not _only_numbers_the_rows(each, evidence)]
        point = named[0] if len(named) == 1 else layout.one("point") or layout.one("set_point")
        return point, None if point else bath_temperature(evidence)

    def where(self, point: str, t_C: float | None) -> Where | None:
        near = (
            name
            for name, each in FIXED_POINTS.items()
            if t_C is not None and abs(each.t90_C - t_C) < _SAME_POINT_K
        )
        return Where(name) if (name := point or next(near, "")) else None

    def is_a_name(self, text: str) -> bool:
        return True


class _BySetPoint(Placing):
    bare_columns = ("point", "value")

    def columns(self, evidence: Evidence) -> tuple[Column | None, Column | None]:
        point, set_point = evidence.layout.one("point"), evidence.layout.one("set_point")
        if set_point:
            return point, with_its_unit(evidence, set_point)
        return point, None if point and not _only_numbers_the_rows(point, evidence) else bath_temperature(
            evidence
        )

    def where(self, point: str, t_C: float | None) -> Where | None:
        return Where(point or set_point_label(t_C or 0.0)) if point or t_C is not None else None


class _ByTemperature(Placing):
    bare_columns = ("temperature", "value")
    in_sequence = False
    heading = "t90_C"
    no_column = "files.no_temperatures"
    no_cell = "files.no_temperature"

    def columns(self, evidence: Evidence) -> tuple[Column | None, Column | None]:
        point, sample = evidence.layout.one("point"), evidence.layout.sample
        names = point and all(evidence.names.known_point(text_of(row[point.index])) for row in sample)
        temperature = measured_temperature(evidence, bool(names))
        if point and not temperature:
            return None if _only_numbers_the_rows(point, evidence) else with_its_unit(evidence, point), None
        return point, temperature

    def where(self, point: str, t_C: float | None) -> Where | None:
        return Where(point, t_C) if point or t_C is not None else None

    def label(self, labels: dict[str, Label]) -> Label | None:
        point = labels.get("point")
        return labels.get("temperature") or (
            point if point and "set_point" not in concepts(point.name) else None
        )


_PLACINGS: dict[PointLabel, Placing] = {
    "named_point": _ByName(),
    "set_point": _BySetPoint(),
    "temperature": _ByTemperature(),
}


def placing_of(job: Job) -> Placing:
    """How the readings of the job's method say where they were taken."""
    return _PLACINGS[method_of(job).point_label]
