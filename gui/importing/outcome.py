"""What importing a file would do to the job. It is worked out off the window's thread."""

from collections.abc import Callable, Sequence
from concurrent import futures
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from drivers.files.preview import Preview
from engine.approximate import Approximation, approximate
from engine.job import Job, Reading
from engine.problems import Message
from gui.kit.marks import State
from gui.kit.tasks import Progress, wait_for
from reports.wording import _

T = TypeVar("T")
Reused = Callable[[Job], list[Message]]  # warns of readings that stand behind another certificate
_NO_CHANCE = 4
_POLL_S = 0.05


@dataclass(frozen=True)
class Outcome:
    """All but `preview` are of a table of readings for a job. `status` is the line that sums it up."""

    preview: Preview
    approximations: Sequence[Approximation] = ()
    warnings: Sequence[Message] = ()
    status: tuple[str, State] = ("", "info")


def approximations(job: Job, readings: Sequence[Reading]) -> list[Approximation]:
    """Of new readings, in the light of those that the job already has."""
    return approximate(job.changed(readings=(*job.readings, *readings)))[len(job.readings) :]


def _holds_already(job: Job, readings: Sequence[Reading]) -> bool:
    """One value may come twice by chance, but not several in a row."""
    what = attrgetter(
        "point", "t90_C", "thermometer", "current_mA", "ratio", "resistance_ohm", "indication_C"
    )
    held = {what(each) for each in job.readings if not each.excluded}
    runs = groupby(what(each) in held for each in readings)
    return any(known and len(list(run)) >= min(len(readings), _NO_CHANCE) for known, run in runs)


def _status(job: Job, readings: Sequence[Reading], suspects: int) -> tuple[str, State]:
    if _holds_already(job, readings):
        return _("The job already has readings of this file. Importing it would count them twice."), "caution"
    if suspects:
        text = _(
            "Readings: {count}. Suspect: {suspects}; they are imported too.",
            count=len(readings),
            suspects=suspects,
        )
        return text, "caution"
    return _("Readings: {count}.", count=len(readings)), "good"


def outcome_of(found: Preview, job: Job | None, reused: Reused | None) -> Outcome:
    """What the job would get from the file as it was read."""
    if not (job and found.imported):
        return Outcome(preview=found)
    readings = found.imported.readings
    near = approximations(job, readings)
    return Outcome(
        preview=found,
        approximations=near,
        warnings=reused(job.changed(readings=readings)) if reused else (),
        status=_status(job, readings, sum(each.suspect for each in near)),
    )


def wait_for_file(parent: QWidget | None, read: Callable[[], T]) -> T:
    """Raises `Cancelled` if the user gives up. A parser cannot be interrupted, so it is left to run out."""

    def wait(progress: Progress) -> T:
        pool = futures.ThreadPoolExecutor(1)
        reading = pool.submit(read)
        pool.shutdown(wait=False)
        while futures.wait([reading], _POLL_S).not_done:
            progress(0, 0)
        return reading.result()

    return wait_for(parent, _("Reading the file…"), wait, cancellable=True)
