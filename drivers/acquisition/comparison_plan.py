"""The steps of a comparison (CEM TH-005, 5.3.2): water or ice, the set points, and water or ice again."""

from drivers.acquisition.baths import check_set_points
from drivers.acquisition.bench import Bench
from drivers.acquisition.steps import Step, visited
from drivers.acquisition.thermometers import thermometers_of, units_of, wired
from engine.job import ICE, Job, Stage
from engine.labels import set_point_C
from engine.problems import Problem


def _zero_point(job: Job) -> str:
    if not wired(job, units_of(job)):
        return "TPW"
    used = [each.point for each in job.readings if each.point in ("TPW", ICE) and not each.excluded]
    return used[0] if used else ICE if job.ice_bath and "TPW" not in job.cells else "TPW"


def step_at(job: Job, point: str) -> Step:
    """In a bath, every thermometer. In ice the references keep their certificate's R(TPW)."""
    if set_point_C(point) is not None:
        return Step(point, tuple(thermometers_of(job)))
    return Step(point, tuple(wired(job, units_of(job) if point == ICE else thermometers_of(job))))


def _bath_steps(job: Job, units: list[str], stage: Stage) -> list[Step]:
    measured = {set_point_C(point) for point in visited(job, units[0], stage)}
    names = (*units, *(each.id for each in job.references))
    return [
        Step(f"{t_C:.10g}", names, done=t_C in measured, stage=stage)
        for t_C in dict.fromkeys(job.set_points_C)
    ]


def plan(job: Job) -> list[Step]:
    """Every step, done or not. Indicators alone need water only for a reference with no certified R(TPW)."""
    zero, baths = step_at(job, _zero_point(job)), _bath_steps(job, units_of(job), "")
    if not wired(job, units_of(job)) and all(each.rtpw_ohm for each in job.references):
        return baths
    done = {name: visited(job, name) for name in zero.thermometers}
    first = tuple(name for name, points in done.items() if zero.point not in points)
    closed = all(step.done for step in baths)
    last = tuple(name for name, points in done.items() if not (closed and points[1:][-1:] == [zero.point]))
    return [Step(zero.point, first, done=not first), *baths, Step(zero.point, last, done=not last)]


def staged_steps(job: Job, stage: Stage) -> list[Step]:
    """Resistance thermometers in water or ice. As found, also each indicator at every set point."""
    units = wired(job, units_of(job))
    indicators = [name for name in units_of(job) if name not in units and stage == "as-found"]
    # With indicators the task takes days, and must be able to continue where it stopped.
    done = bool(indicators) and all(visited(job, name, stage) for name in units)
    zero = [Step(_zero_point(job), tuple(units), done=done, stage=stage)] if units else []
    return [*zero, *(_bath_steps(job, indicators, stage) if indicators else ())]


def set_points_of(steps: list[Step]) -> list[float]:
    """In °C, of those steps that are in a bath."""
    return [t_C for step in steps if (t_C := set_point_C(step.point)) is not None]


def check(bench: Bench, steps: list[Step]) -> None:
    """Raise unless these steps can be measured."""
    job = bench.job
    if bench.setup.comparison_self_heating:
        bench.setup.check_currents()
    if steps[0].stage and not set_points_of(steps):
        return
    check_set_points(bench, set_points_of(steps))
    if not job.set_points_C:
        raise Problem("instruments.no_set_points")
    # Two sequences in a row at one set point would count as one.
    used = (each for each in job.readings if not each.excluded and each.stage == steps[0].stage)
    latest = [set_point_C(reading.point) for reading in used][-1:]
    if latest != [None] and latest == [set_point_C(steps[0].point)]:
        raise Problem("instruments.exclude_first", point=steps[0].point)
