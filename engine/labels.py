"""What the labels of a job's readings mean: which thermometer was read, and at what temperature."""

import difflib
import math
from collections.abc import Iterator

from engine.job import ICE, UNIT, Job, Reading
from engine.points import FIXED_POINTS, FixedPoint
from engine.problems import Problem

LOWEST_C, HIGHEST_C = -260.0, 1000.0
_NEAR_ITS_POINT_K = 1.0  # for a pair that gives both a point and a temperature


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
    try:
        t_C = float(label)
    except ValueError:
        return None
    return t_C if math.isfinite(t_C) else None


def labelled_C(job: Job, reading: Reading, points: dict[str, FixedPoint]) -> float | None:
    """The temperature at which a reading says that it was taken; none if its label means nothing here."""
    if job.method == "least-squares" and reading.t90_C is not None:
        return reading.t90_C
    if job.method == "comparison" and reading.point not in ("TPW", ICE):
        return set_point_C(reading.point)
    if reading.point in points:
        return points[reading.point].t90_C
    return 0.0 if reading.point == ICE and job.method != "fixed-points" else None


def used_readings(job: Job) -> Iterator[tuple[int, Reading]]:
    """With their indices, but for those that are excluded or belong to another thermometer of the run."""
    companions = {companion.id for companion in job.companions}
    for index, reading in enumerate(job.readings):
        if not reading.excluded and reading.thermometer not in companions:
            yield index, reading


def _nearest(name: str, known: list[str]) -> str:
    by_lower_case = {each.lower(): each for each in known}
    return by_lower_case[difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=0)[0]]


def _check_names(job: Job) -> None:
    points = list(named_points(job))
    for name in job.cells:
        if name not in points:
            problem = Problem("job.unknown_key", unknown=name, nearest=_nearest(name, points))
            raise problem.at(key=f"cells.{name}")
    names = [local.name for local in job.local_points]
    for name in names:
        if name in (*FIXED_POINTS, ICE, "") or names.count(name) > 1:
            raise Problem("job.name_taken", name=name).at(key="local_points")
    references = job.references if job.method == "comparison" else ()
    ids = [each.id for each in references] + [each.id for each in job.companions]
    for name in ids:
        if name in (UNIT, "") or ids.count(name) > 1:
            key = "references" if any(each.id == name for each in references) else "companions"
            raise Problem("job.name_taken", name=name).at(key=key)


def check_labels(job: Job) -> None:
    """Raise unless every reading in use has one value, a known thermometer and a known temperature."""
    _check_names(job)
    points = named_points(job)
    thermometers = [UNIT, *(each.id for each in job.references if job.method == "comparison")]
    for index, reading in used_readings(job):
        t_C = labelled_C(job, reading, points)
        if (reading.ratio is None) == (reading.resistance_ohm is None):
            problem = Problem("job.one_value")
        elif reading.thermometer not in thermometers:
            problem = Problem("job.unknown_thermometer", given=reading.thermometer, known=thermometers)
        elif t_C is None and job.method == "fixed-points":
            problem = Problem("job.unknown_point", given=reading.point, known=list(points))
        elif t_C is None:
            problem = Problem("job.no_temperature", given=reading.point)
        elif not LOWEST_C <= t_C <= HIGHEST_C:
            problem = Problem("job.beyond_platinum", t_C=t_C)
        elif reading.point in points and abs(t_C - points[reading.point].t90_C) > _NEAR_ITS_POINT_K:
            problem = Problem("job.wrong_temperature", point=reading.point, t_C=t_C)
        else:
            continue
        raise problem.at(reading=index)
