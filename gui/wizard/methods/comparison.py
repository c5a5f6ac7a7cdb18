"""A comparison in baths, as the wizard shows it."""

from itertools import takewhile
from typing import Any, ClassVar

from drivers.acquisition.comparison import order_of
from drivers.acquisition.plan import plan, step_at
from engine.currents import same_current
from engine.job import UNIT, Job, Reading
from engine.labels import set_point_C
from engine.methods import method_of
from gui.wizard.methods.view import MethodView
from gui.wizard.readings.labels import in_use, set_point_label
from reports.wording import N_, _


def _bath_points(job: Job) -> list[str]:
    """Those planned, then any others that have been measured."""
    return [point for point in method_of(job).offered_points(job) if set_point_C(point) is not None]


def _in_sequence(job: Job) -> list[Reading]:
    """Those in use, without the ones at a second current."""
    working_mA = job.conditions.current_mA
    return [
        each
        for each in in_use(job)
        if each.thermometer in {reference.id for reference in job.references}
        or not (working_mA and each.current_mA)
        or same_current(each.current_mA, working_mA)
    ]


class ComparisonView(MethodView):
    """Each reading names a set point and a thermometer. The entry boxes follow the order of TH-005 5.3.2."""

    about = N_("For Pt100 and other industrial thermometers, against one or two references (CEM TH-005).")
    run_methods = ("comparison", "indicator")
    reading_fields: ClassVar[tuple[str, ...]] = ("point", "thermometer")
    reading_tabs: ClassVar[tuple[str, ...]] = ("hysteresis", "immersion", "self-heating", "stages")

    def advice(self, job: Job) -> list[str]:
        if not job.set_points_C:
            return [_("Type the set points to see the order. The procedure asks for five or more.")]
        return [
            _(
                "In the bath, read the first reference, the thermometer, the second reference, the "
                "thermometer, and the first reference again."
            )
        ]

    def visits(self, job: Job) -> list[str]:
        zero = _("Triple point of water, or ice")
        temperatures_C = [set_point_C(step.point) for step in plan(job)] if job.set_points_C else []
        return [zero if t_C is None else _("Bath at {t} °C", t=t_C) for t_C in temperatures_C]

    def typed_point(self, job: Job, t_C: float) -> dict[str, Any]:
        return {"point": set_point_label(job, t_C), "t90_C": None}

    def next_point(self, job: Job) -> str | None:
        """The plan's first point, each set point until its sequence is whole, and the first point again."""
        used = _in_sequence(job)
        if not used:
            return next((step.point for step in plan(job)), None)
        if self._place_in_order(job, used[-1].point) or not job.set_points_C:
            return used[-1].point
        measured = {each.point for each in used}
        return next((point for point in _bath_points(job) if point not in measured), used[0].point)

    def next_thermometer(self, job: Job, point: str) -> str:
        return self._order(job, point)[self._place_in_order(job, point)]

    def with_measured_points(self, job: Job) -> Job:
        return job.model_copy(update={"set_points_C": tuple(map(float, _bath_points(job)))})

    def _order(self, job: Job, point: str) -> list[str]:
        """The thermometers in the order in which they are read at one point."""
        references = [each.id for each in job.references]
        if references and set_point_C(point) is not None:
            return order_of(job)
        read = step_at(job, point).thermometers
        units = [name for name in read if name not in references]
        references = [name for name in references if name in read]
        return [*references[:1], *units, *references[1:]] or [UNIT]

    def _place_in_order(self, job: Job, point: str) -> int:
        """How far the latest readings have come in that order: 0 if the point is finished, or not begun."""
        taken = sum(1 for _each in takewhile(lambda each: each.point == point, reversed(_in_sequence(job))))
        return taken % len(self._order(job, point))
