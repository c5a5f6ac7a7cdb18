"""A thermometer with its own indicator, as the wizard shows it."""

from engine.job import Job
from gui.wizard.methods.comparison import ComparisonView
from reports.wording import N_, _


class IndicatorView(ComparisonView):
    """A comparison in which the thermometer's display is typed, before and after any adjustment."""

    about = N_("For a probe with its own display. The result is the display's error at each point.")
    reading_fields = ("stage", "point", "thermometer")
    reading_tabs = ("immersion",)
    specifications = ("customer",)
    limits_hint = N_("Limits on the display's error, such as −0.1 and 0.1.")

    def name(self, job: Job) -> str:
        return _("With its own indicator")

    def advice(self, job: Job) -> list[str]:
        if not job.set_points_C:
            return [_("Type the set points to see the order.")]
        adjusting = _("If you will adjust it, first measure each point with the stage “As found”.")
        return [*super().advice(job), adjusting]
