"""One step of a guided run, and the steps that a job's readings already cover."""

from dataclasses import dataclass
from itertools import groupby

from engine.job import Job, Stage


@dataclass(frozen=True)
class Step:
    """These thermometers at one point. A step with a `stage` comes before the calibration."""

    point: str
    thermometers: tuple[str, ...]
    done: bool = False
    stage: Stage = ""


def visited(job: Job, thermometer: str, stage: Stage = "") -> list[str]:
    """The points at which this thermometer has been read, in order."""
    own = (each for each in job.readings if each.thermometer == thermometer and each.stage == stage)
    return [point for point, _readings in groupby(each.point for each in own if not each.excluded)]
