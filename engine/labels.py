"""What the labels of a job's readings mean: which thermometer was read, and at what temperature."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.editions import Rule
from engine.job import ICE, Job, Reading
from engine.points import FIXED_POINTS, FixedPoint

# A cell further than this from its point's defined temperature has a mistyped one, which a check reports.
NEAR_DEFINED_K = 1.0
# A pair this near to 0.01 °C was measured in ice or in a water cell.
NEAR_TPW_K = 0.05


def realised_K(job: Job, point: str) -> float | None:
    """The temperature that the job states for a defining point's cell, if it counts."""
    cell, defined = job.cells.get(point), FIXED_POINTS.get(point)
    if not (cell and cell.temperature_K and defined):
        return None
    near = (
        Rule.CELL_TEMPERATURE.holds(job) and abs(cell.temperature_K.value - defined.T90_K) <= NEAR_DEFINED_K
    )
    return cell.temperature_K.value if near or defined.state == "measured" else None


def named_points(job: Job) -> dict[str, FixedPoint]:
    """The fixed points at the temperatures that this job's cells realised, and the laboratory's own points.

    The triple point of water stays at 273.16 K, since W is defined there. Its readings are corrected instead.
    """
    points = dict(FIXED_POINTS)
    for name in job.cells.keys() - {"TPW"}:
        if T90_K := realised_K(job, name):
            points[name] = replace(points[name], T90_K=T90_K)
    for local in job.local_points:
        points.setdefault(local.name, FixedPoint(local.name, local.temperature_K.value, "measured"))
    return points


def set_point_C(label: str) -> float | None:
    """The temperature in °C that a label gives as a number; none for a name."""
    try:
        t_C = float(label)
    except ValueError:
        return None
    return t_C if math.isfinite(t_C) else None


def temperature_of(job: Job, point: str) -> float | None:
    """In °C: a fixed or local point's, the ice point's, or a set point. None for an unknown name."""
    known = named_points(job).get(point)
    return 0.0 if point == ICE else known.t90_C if known else set_point_C(point)


def reported_readings(job: Job) -> Iterator[tuple[int, Reading]]:
    """With their indices, but for those that are excluded or belong to another thermometer of the run."""
    companions = {companion.id for companion in job.companions}
    for index, reading in enumerate(job.readings):
        if not reading.excluded and reading.thermometer not in companions:
            yield index, reading


def used_readings(job: Job) -> Iterator[tuple[int, Reading]]:
    """Of the reported readings, those of the calibration itself: without those of an earlier stage."""
    return ((index, reading) for index, reading in reported_readings(job) if not reading.stage)
