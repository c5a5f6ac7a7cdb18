"""What a job's readings already cover, and what is left to measure, in order."""

from drivers.acquisition.methods import procedure_of
from drivers.acquisition.steps import Step
from engine.job import Job


def plan(job: Job) -> list[Step]:
    """Every step of the calibration. There are none if the job's method has no guided sequence."""
    return procedure_of(job).plan(job)


def points_of(job: Job) -> list[str]:
    """Every point that can be measured by itself: the plan's, and any others that the job has a cell for."""
    return list(dict.fromkeys([*(step.point for step in plan(job)), *procedure_of(job).other_points(job)]))


def step_at(job: Job, point: str) -> Step:
    """The step that measures this point again, or out of turn."""
    return procedure_of(job).step_at(job, point)
