"""Draws a control chart, for a cell's realisations and for the checks of other standards."""

from collections.abc import Sequence

from engine.cells.history import Chart
from gui.kit.plots import Plot, noon_s
from reports.wording import _


def draw_chart(
    plot: Plot, chart: Chart, also_shown: Sequence[float] = (), *, with_limits: bool = True
) -> None:
    """The values with their mean and control limits. The axis reaches to `also_shown` too."""
    shown = [*chart.values, *also_shown]
    plot.points([noon_s(date) for date in chart.dates], chart.values, joined=True)
    if not also_shown:
        plot.level(chart.mean, _("Mean"), dashed=False)
    if with_limits:
        low, high = chart.limits
        # Beside other levels, the names would overlap.
        plot.level(high, "" if also_shown else _("Upper control limit"))
        plot.level(low, "" if also_shown else _("Lower control limit"))
        shown += [low, high]
    plot.item.setYRange(min(shown), max(shown), padding=0.15)
