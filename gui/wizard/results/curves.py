"""U against temperature, and the residuals of the points that a curve does not pass through."""

from collections.abc import Callable

from gui.kit.layout import column, label
from gui.kit.plots import Plot
from gui.wizard.draft import Draft
from gui.wizard.results.tab import ResultTab, Shown, words
from reports.wording import _


class CurvesTab(ResultTab):
    """The plot of U in mK, and below it that of the residuals."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self.uncertainty = Plot(_("t₉₀ / °C"), _("U / mK"))
        self.residuals = Plot(_("t₉₀ / °C"), _("Residual / mK"))
        about = label(
            _("The expanded uncertainty of a temperature that is found with the coefficients."), "muted"
        )
        self.setLayout(column(about, (self.uncertainty, 3), (self.residuals, 2), gap=8))

    def show_result(self, shown: Shown) -> None:
        fits = [currents[-1] for currents in shown.printed.curves()]
        self.uncertainty.clear()
        self.residuals.clear()
        highest_mK = 0.0
        for series, fit in enumerate(fits):
            if fit.uncertainty:
                self.uncertainty.line(
                    fit.uncertainty.t90_C,
                    fit.uncertainty.U_mK,
                    words(fit.name),
                    series,
                    dashed=series % 2 == 1,
                )
                highest_mK = max(highest_mK, *fit.uncertainty.U_mK)
            if fit.residuals:
                t_C, residuals_mK = zip(
                    *((float(each.t90_C), float(each.residual_mK)) for each in fit.residuals), strict=True
                )
                self.residuals.points(t_C, residuals_mK, words(fit.name) if len(fits) > 1 else "", series)
        points = {float(each.t90_C): float(each.U_mK) for each in shown.printed.points if each.U_mK}
        self.uncertainty.points(list(points), list(points.values()), _("Calibration points"), len(fits))
        # From zero, or a flat curve would look steep; and with room at the top for the legend.
        self.uncertainty.item.setYRange(0, 1.6 * max(highest_mK, *points.values(), 1e-3))
        self.residuals.level(0)
        self.residuals.setVisible(any(fit.residuals for fit in fits))
