"""The immersion test of a comparison (TH-005 5.3.1)."""

import numpy as np

from engine.comparison.studies import immersion_of
from engine.job import Depth
from engine.problems import Problem
from gui.kit.layout import STRETCH, card, column, label, row
from gui.kit.marks import StateLabel
from gui.kit.plots import Plot
from gui.kit.tables import Column, RecordTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from reports.wording import _, describe


class ImmersionTab(Page):
    """The depths and temperatures, beside a plot of their fit."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = JobForm(draft, measuring=True, label_characters=0)
        columns = [Column("depth_mm", _("Depth"), "mm"), Column("t_C", _("Temperature read"), "°C")]
        self.form.add("immersion_test", _("Immersion test"), RecordTable(Depth, columns, rows=9))
        self.finding = StateLabel()
        self.plot = Plot(
            _("Depth / mm"), _("Temperature read / °C"), empty=_("Enter the depths on the left.")
        )
        how = _("Lower the thermometer into a steady bath in steps, and enter what it reads at each depth.")
        entry = card("", label(how), self.form, self.finding, STRETCH)
        self.setLayout(row((entry, 2), (column(self.plot), 3), gap=12))

    def refresh(self) -> None:
        job = self.draft.job
        self.plot.clear()
        self.plot.show_empty(not job.immersion_test)
        self.plot.points(
            [step.depth_mm for step in job.immersion_test], [step.t_C for step in job.immersion_test]
        )
        self.finding.set("", "info")
        try:
            fit = immersion_of(job.under_edition(self.draft.edition))
        except Problem as problem:
            self.finding.set(describe(problem.message), "caution")
            return
        if fit is None:
            return
        depths = [step.depth_mm for step in job.immersion_test]
        along_mm = np.linspace(min(depths), max(*depths, job.thermometer.immersion_mm or 0), 200)
        D_K = fit.t0_C if fit.D_K is None else fit.D_K
        self.plot.line(along_mm, fit.t0_C - D_K * np.exp(-along_mm / fit.x0_mm), series=1)
        text = _(
            "t = t₀ − D exp(−x/x₀), with t₀ = {t:z.3f} °C, D = {D:.3g} K and x₀ = {x:.1f} mm.",
            t=fit.t0_C,
            D=D_K,
            x=fit.x0_mm,
        )
        if fit.error_mK is None:
            text += " " + _("State the immersion depth in the thermometer step to see the error there.")
        else:
            text += " " + _(
                "At {depth} mm the error is {error:.2f} mK.",
                depth=job.thermometer.immersion_mm,
                error=fit.error_mK,
            )
        self.finding.set(text, "info")
