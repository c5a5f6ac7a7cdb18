"""What a job's readings already cover, and what is left to measure, in order."""

from dataclasses import dataclass
from itertools import groupby

from drivers.acquisition.setup import thermometers_of, units_of
from engine.job import ICE, UNIT, Job
from engine.labels import named_points, set_point_C
from engine.subranges import points_needed


@dataclass(frozen=True)
class Step:
    point: str
    thermometers: tuple[str, ...]
    done: bool = False


def temperature_of(job: Job, point: str) -> float | None:
    """In °C: a fixed or local point's, the ice point's, or a set point."""
    known = {name: named.t90_C for name, named in named_points(job).items()} | {ICE: 0.0}
    return known.get(point, set_point_C(point))


def plan(job: Job) -> list[Step]:
    if job.method == "fixed-points":
        return _visits(job)
    return _bath_run(job) if job.method == "comparison" else []


def points_of(job: Job) -> list[str]:
    """Every point that can be measured by itself: the plan's, and the job's other cells."""
    others = [*job.cells, *(local.name for local in job.local_points)] if job.method != "comparison" else []
    return list(dict.fromkeys([*(step.point for step in plan(job)), *others]))


def step_at(job: Job, point: str) -> Step:
    with_references = job.method == "comparison" and point != ICE
    return Step(point, tuple(thermometers_of(job) if with_references else units_of(job)))


def _visited(job: Job, thermometer: str) -> list[str]:
    readings = [each for each in job.readings if each.thermometer == thermometer and not each.excluded]
    return [point for point, _readings in groupby(each.point for each in readings)]


def _visits(job: Job) -> list[Step]:
    """Water comes first and after every other point, whatever the order in which those were taken."""
    left: dict[str, list[str]] = {}
    for name in units_of(job):
        visited = _visited(job, name)
        missing = [point for point in points_needed(job.subranges) if point not in visited]
        left[name] = ["TPW"] * (visited[-1:] != ["TPW"]) + [
            each for point in missing for each in (point, "TPW")
        ]
    steps = [Step(point, (UNIT,), done=True) for point in _visited(job, UNIT)]
    while any(left.values()):
        point = max(left.values(), key=len)[0]
        together = tuple(name for name, points in left.items() if points[:1] == [point])
        for name in together:
            left[name].pop(0)
        steps.append(Step(point, together))
    return steps


def _zero_point(job: Job) -> str:
    used = [each.point for each in job.readings if each.point in ("TPW", ICE) and not each.excluded]
    return used[0] if used else ICE if job.ice_bath and "TPW" not in job.cells else "TPW"


def _bath_run(job: Job) -> list[Step]:
    """TH-005: water or ice, the set points, and water or ice again."""
    zero = step_at(job, _zero_point(job))
    measured = {set_point_C(point) for point in _visited(job, UNIT)}
    baths = [
        Step(f"{t_C:.10g}", tuple(thermometers_of(job)), done=t_C in measured)
        for t_C in dict.fromkeys(job.set_points_C)
    ]
    visited = {name: _visited(job, name) for name in zero.thermometers}
    first = tuple(name for name, points in visited.items() if zero.point not in points)
    closed = all(step.done for step in baths)
    last = tuple(name for name, points in visited.items() if not (closed and points[1:][-1:] == [zero.point]))
    return [Step(zero.point, first, done=not first), *baths, Step(zero.point, last, done=not last)]
