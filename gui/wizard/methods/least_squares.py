"""Least squares on pairs, as the wizard shows it."""

from engine.job import Job
from gui.wizard.methods.view import MethodView
from reports.wording import N_, _


class LeastSquaresView(MethodView):
    """Each reading is a temperature with its resistance and its U."""

    about = N_("For pairs of temperature and resistance that you already have, from cells, baths or both.")
    equipment_hint = N_(
        "Choose what was used, for the certificate to list. Each pair has its own uncertainty."
    )
    point_caption = N_("t₉₀ / °C, or a point")
    reading_tabs = ("extra",)
    shares_runs = False
    reading_fields = ("t90_C", "U_mK", "U_ohm")

    def advice(self, job: Job) -> list[str]:
        pairs = _(
            "Enter each temperature with its resistance. A certificate also needs each pair's uncertainty."
        )
        water = _(
            "One pair must be at 0.01 °C or in ice. It gives the resistance at the triple point of water."
        )
        return [pairs, water] if job.fit == "its90" else [pairs]

    def next_point(self, job: Job) -> str:
        return ""
