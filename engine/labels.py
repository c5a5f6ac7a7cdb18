"""What the labels of a job's readings mean: which thermometer was read, and at what temperature."""

import math
from collections.abc import Iterator

from engine.job import Job, Reading
from engine.points import FIXED_POINTS, FixedPoint


def named_points(job: Job) -> dict[str, FixedPoint]:
    """The fixed points, with this job's measured temperatures, and the laboratory's own points."""
    points = dict(FIXED_POINTS)
    for name, cell in job.cells.items():
        if name in points and points[name].state == "measured" and cell.temperature_K:
            points[name] = FixedPoint(name, cell.temperature_K.value, "measured")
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


def used_readings(job: Job) -> Iterator[tuple[int, Reading]]:
    """With their indices, but for those that are excluded or belong to another thermometer of the run."""
    companions = {companion.id for companion in job.companions}
    for index, reading in enumerate(job.readings):
        if not reading.excluded and reading.thermometer not in companions:
            yield index, reading
