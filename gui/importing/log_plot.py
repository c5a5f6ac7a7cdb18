"""A log's channels against time."""

from collections.abc import Sequence

from drivers.files.logs import Log
from drivers.files.logs.stretches import shared_times
from gui.kit.plots import Plot
from reports.wording import _


class LogPlot(Plot):
    """Its x axis is in minutes."""

    def __init__(self) -> None:
        super().__init__(_("Time / min"), "")

    def show_logs(self, logs: Sequence[Log]) -> None:
        self.clear()
        quantity = {"ohm": _("Resistance / Ω"), "ratio": _("Ratio"), "C": _("Temperature / °C")}
        self.set_labels(_("Time / min"), quantity[logs[0].unit])
        for series, (log, time_s) in enumerate(zip(logs, shared_times(logs), strict=True)):
            self.line(time_s / 60, log.values, log.channel if len(logs) > 1 else "", series)
