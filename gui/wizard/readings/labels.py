"""What readings are labelled with: their points and their thermometers."""

from itertools import takewhile

from drivers.acquisition.comparison import order_of
from engine.job import ICE, UNIT, Job, Reading
from engine.labels import set_point_C
from engine.points import FIXED_POINTS
from engine.subranges import points_needed
from gui.wizard.page import thermometers_of
from reports.wording import _, number, terms


def set_point_label(job: Job, t_C: float) -> str:
    """As the job's readings already spell it, so that 80 and 80.0 stay one point."""
    labels = dict.fromkeys(reading.point for reading in job.readings)
    return next((label for label in labels if set_point_C(label) == t_C), format(t_C, ".12g"))


def point_words(point: str) -> str:
    t_C = set_point_C(point)
    return terms.point_symbol(point) if t_C is None else f"{number(t_C)} °C"


def bath_points(job: Job) -> list[str]:
    """Those planned, then any others that have been measured."""
    measured = [
        label for label in dict.fromkeys(each.point for each in in_use(job)) if set_point_C(label) is not None
    ]
    return list(dict.fromkeys([*(set_point_label(job, t_C) for t_C in job.set_points_C), *measured]))


def points_offered(job: Job) -> list[str]:
    if job.method == "comparison":
        return ["TPW", ICE, *bath_points(job)]
    planned = points_needed(job.subranges) if job.method == "fixed-points" else []
    return list(dict.fromkeys(["TPW", *planned, *(point.name for point in job.local_points), *FIXED_POINTS]))


def thermometers_offered(job: Job) -> dict[str, str]:
    references = {each.id: _("Reference {id}", id=each.id) for each in job.references}
    return (references if job.method == "comparison" else {}) | thermometers_of(job)


def in_use(job: Job) -> list[Reading]:
    return [reading for reading in job.readings if not reading.excluded]


def reading_order(job: Job, point: str) -> list[str]:
    """The thermometers in the order in which they are read at one point of a comparison (TH-005 5.3.2)."""
    units = [UNIT, *(companion.id for companion in job.companions)]
    references = [each.id for each in job.references]
    if point == ICE or not references:
        return units
    return [references[0], *units, *references[1:]] if point == "TPW" else order_of(job)


def place_in_order(job: Job, point: str) -> int:
    """How far the latest readings have come in that order: 0 if the point is finished, or not begun."""
    taken = sum(1 for _each in takewhile(lambda each: each.point == point, reversed(in_use(job))))
    return taken % len(reading_order(job, point))


def next_point(job: Job) -> str:
    """Water or ice, each set point until its sequence is whole, and water or ice again."""
    used = in_use(job)
    if not used:
        return ICE if job.ice_bath and "TPW" not in job.cells else "TPW"
    if place_in_order(job, used[-1].point) or not job.set_points_C:
        return used[-1].point
    measured = {each.point for each in used}
    return next((point for point in bath_points(job) if point not in measured), used[0].point)
