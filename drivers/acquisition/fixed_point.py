"""A calibration at the fixed points: the order of its visits, and how each is measured."""

from drivers.acquisition.bench import Bench
from drivers.acquisition.station import Station
from drivers.acquisition.steps import Step, visited
from drivers.acquisition.thermometers import units_of
from drivers.acquisition.visits import visit
from engine.job import UNIT, Job, Stage
from engine.problems import Problem
from engine.subranges import points_needed


def plan(job: Job) -> list[Step]:
    """Water comes first and after every other point, whatever the order in which those were taken."""
    left: dict[str, list[str]] = {}
    for name in units_of(job):
        done = visited(job, name)
        missing = [point for point in points_needed(job.subranges) if point not in done]
        left[name] = ["TPW"] * (done[-1:] != ["TPW"]) + [each for point in missing for each in (point, "TPW")]
    steps = [Step(point, (UNIT,), done=True) for point in visited(job, UNIT)]
    while any(left.values()):
        point = max(left.values(), key=len)[0]
        together = tuple(name for name, points in left.items() if points[:1] == [point])
        for name in together:
            left[name].pop(0)
        steps.append(Step(point, together))
    return steps


def step_at(job: Job, point: str) -> Step:
    """Every thermometer of the run, at this point."""
    return Step(point, tuple(units_of(job)))


def staged_steps(job: Job, stage: Stage) -> list[Step]:
    """R(TPW), as found or after annealing."""
    return [Step("TPW", tuple(units_of(job)), stage=stage)]


def cell_points(job: Job) -> list[str]:
    """The points that the job has a cell for, and its local points."""
    return [*job.cells, *(local.name for local in job.local_points)]


def check(bench: Bench, steps: list[Step]) -> None:
    """Raise unless these steps can be measured."""
    bench.setup.check_currents()
    if not bench.job.subranges:
        raise Problem("instruments.no_subranges")


def measure(station: Station, steps: list[Step]) -> None:
    """A cell holds one thermometer at a time, so those of a run take turns on the plateau."""
    setup, count = station.bench.setup, station.bench.rules.readings_per_current
    for step in steps:
        for name in step.thermometers:
            target = station.target(step.point, name)
            visit(station, target, count=count, second_mA=setup.second_mA, stage=step.stage)
