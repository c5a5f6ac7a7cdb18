"""A logged curve with its plateau's limits, which can be dragged."""

from functools import partial
from typing import Any

from PySide6.QtCore import Signal

from engine.cells import views
from engine.cells.plateau import Plateau
from engine.cells.realised import Realised
from engine.cells.value import PlateauValue
from gui.kit.plots import Plot
from reports.wording import N_, _

VIEWS = {
    "close": N_("The plateau"),
    "whole": N_("The whole log"),
    "residuals": N_("Spline residual"),
    "liquidus": N_("1/F fit"),
    "power": N_("Furnace power"),
}
_HOUR_S = 3600.0


class PlateauPlot(Plot):
    limit_moved = Signal(str, float)  # "start" or "end", and its time in seconds

    def __init__(self) -> None:
        super().__init__(_("Time / h"), "mK", empty=_("Type the thermometer's R(TPW) to analyse the log."))
        self.limits: dict[str, Any] = {}

    def draw(
        self, view: str, curve: Realised, plateau: Plateau | None, limits_s: tuple[float, float]
    ) -> None:
        self.clear()
        self.limits = {}
        # Where each view leaves the plot empty.
        self.item.legend.setOffset((12, -6) if view == "liquidus" else (-150, -6))
        if plateau and plateau.liquidus and view == "liquidus":
            measured, fitted = views.against_inverse(plateau.liquidus)
            self.set_labels("1/F", _("From the pure metal / mK"))
            self.points(measured.time_s, measured.mK, _("Measured"))
            self.line(fitted.time_s, fitted.mK, _("Fitted line"), 1)
            return
        if curve.power is not None and view == "power":
            self.set_labels(_("Time / h"), _("Furnace power"))
            self.line(curve.trace.time_s / _HOUR_S, curve.power)
        elif plateau and view in ("close", "residuals"):
            self._draw_close(view, curve, plateau)
        else:
            self._draw_whole(curve, plateau)
        for (limit, name), at_s in zip((("start", _("Start")), ("end", _("End"))), limits_s, strict=True):
            self.limits[limit] = marker = self.marker(at_s / _HOUR_S, name, movable=True)
            marker.setBounds(curve.trace.time_s[[0, -1]] / _HOUR_S)
            marker.sigPositionChangeFinished.connect(partial(self._dropped, limit))

    def mark_value(self, view: str, plateau: Plateau | None, value: PlateauValue | None) -> None:
        """On the plateau's own view, the stretch that gives a value other than the mean."""
        if view == "close" and plateau and value and value.rule.kind != "mean":
            hours = [value.start_s / _HOUR_S, value.end_s / _HOUR_S]
            self.points(hours, [value.mK - plateau.mean_mK] * 2, _("Value"), 1, joined=True)

    def _dropped(self, limit: str, marker: Any) -> None:
        self.limit_moved.emit(limit, float(round(marker.value() * _HOUR_S)))

    def _draw_close(self, view: str, curve: Realised, plateau: Plateau) -> None:
        trace = views.surroundings(curve, plateau) if view == "close" else views.residuals(curve, plateau)
        reach_mK = views.reach_mK(plateau)
        self.set_labels(
            _("Time / h"), _("From the mean / mK") if view == "close" else _("From the spline / mK")
        )
        self.line(trace.time_s / _HOUR_S, trace.mK)
        self.level(0.0)
        self.item.setRange(xRange=trace.time_s[[0, -1]] / _HOUR_S, yRange=(-reach_mK, reach_mK))

    def _draw_whole(self, curve: Realised, plateau: Plateau | None) -> None:
        level_mK = plateau.mean_mK if plateau else 0.0
        self.set_labels(_("Time / h"), _("From the mean / K") if plateau else _("From the point / K"))
        self.line(curve.trace.time_s / _HOUR_S, (curve.trace.mK - level_mK) / 1e3)
        detection = plateau and plateau.detection
        if not detection:
            return
        rods = list(detection.cold_rods)
        marked = (
            (_("Recalescence"), [detection.supercool] if detection.supercool else []),
            (_("Cold rod"), rods),
        )
        for series, (name, dips) in enumerate(marked, 1):
            if dips:
                hours = [dip.lowest_s / _HOUR_S for dip in dips]
                self.points(hours, [-dip.depth_mK / 1e3 for dip in dips], name, series)
