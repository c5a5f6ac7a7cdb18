"""A calibration at the fixed points, as the wizard shows it."""

from engine.job import Job
from engine.methods import method_of
from engine.points import FIXED_POINTS
from gui.wizard.methods.view import MethodView
from reports.wording import N_, _, number, terms


class FixedPointsView(MethodView):
    """Each reading names a cell's point and its current."""

    about = N_("For standard thermometers (SPRT), measured in the cells of the ITS-90.")
    subranges_hint = N_("Tick every subrange that the certificate should give.")
    reading_fields = ("point", "current_mA")

    def name(self, job: Job) -> str:
        return _("Fixed points")

    def advice(self, job: Job) -> list[str]:
        if not job.subranges:
            return [_("Tick one or more subranges to see the points and their order.")]
        return [
            _("Read each point at two currents, such as 1 mA and √2 mA, to get the value at zero current.")
        ]

    def visits(self, job: Job) -> list[str]:
        return [
            terms.point_name(point)
            + ("" if point == "TPW" else f", {number(FIXED_POINTS[point].t90_C)}\u00a0°C")
            for point in (method_of(job).planned_points(job) if job.subranges else ())
        ]

    def asks_current(self, job: Job) -> bool:
        """Unless it is stated, the lowest current is taken. That is wrong for readings at half power."""
        currents_mA = {each.current_mA for each in job.readings if each.current_mA}
        return job.conditions.current_mA is not None or (len(currents_mA) > 1 and min(currents_mA) != 1)

    def service_fields(self, job: Job) -> set[str]:
        """The fit is the scale's own, and is weighted only with bath points in it."""
        hidden = {"fit": job.fit == "its90", "weighted": not job.bath_points}
        return {key for key in super().service_fields(job) | {"subranges"} if not hidden.get(key)}
