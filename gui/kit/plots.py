"""Plots in the window's colours. pyqtgraph is slow to load, so it waits for the first plot."""

import datetime
import html
import math
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QWidget

from gui.kit.layout import column
from gui.kit.notices import EmptyPage
from gui.kit.theme import changes, colours, set_role
from reports.wording import _, number

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_SYMBOLS = "ostd+x"
_LONG_CURVE = 5000  # above this, a wide or smoothed pen makes redrawing slow
_DAY_S = 86_400
_DATE_PX = 130  # between the ticks of an axis of dates
_EPOCH = datetime.date(1970, 1, 1)


def noon_s(day: datetime.date) -> float:
    """Where a day stands on an axis of dates."""
    return datetime.datetime.combine(day, datetime.time(12), datetime.UTC).timestamp()


@cache
def _pyqtgraph() -> Any:
    import pyqtgraph

    return pyqtgraph


def _tick_texts(values: list[float], scale: float, spacing: float) -> list[str]:
    """With as many decimals as the spacing needs, since 25.500012 Ω must not be shown as 25.5."""
    decimals = len(f"{spacing * scale:.12f}".rstrip("0").partition(".")[2])
    return [number(round(float(value * scale), decimals) + 0.0, f".{decimals}f") for value in values]


def _day_ticks(low_s: float, high_s: float, length_px: float) -> list[tuple[float, list[float]]]:
    """At noon, where a day's points are drawn, and a whole number of days apart."""
    step_s = _DAY_S * max(1, math.ceil((high_s - low_s) / _DAY_S * _DATE_PX / max(length_px, 1)))
    steps = range(math.floor(low_s / step_s), math.ceil(high_s / step_s))
    noons_s = (step * step_s + _DAY_S / 2 for step in steps)
    return [(step_s, [noon_s for noon_s in noons_s if low_s <= noon_s <= high_s])]


def _day_texts(values: list[float], scale: float, spacing: float) -> list[str]:
    """Written as every other date is; pyqtgraph's own axis names the months in English."""
    days = (_EPOCH.toordinal() + int(value // _DAY_S) for value in values)
    last = datetime.date.max.toordinal()
    return [datetime.date.fromordinal(day).isoformat() if 0 < day <= last else "" for day in days]


def _series_colour(series: int) -> str:
    return colours().series[series % len(colours().series)]


def _pen(colour: str, width: float = 1, dashed: bool = False) -> Any:
    """pyqtgraph's widths are in the screen's own pixels, which at 200 % would draw a hair."""
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    scale = int(QGuiApplication.primaryScreen().devicePixelRatio())
    return _pyqtgraph().mkPen(colour, width=width * max(scale, 1), style=style)


class Plot(QWidget):
    """Lines and points on two axes. `series` picks a colour and a symbol."""

    def __init__(self, x_label: str, y_label: str, *, dates: bool = False, empty: str = "") -> None:
        """With `empty`, which says what to do, there are no axes until `show_empty(False)`."""
        super().__init__()
        pg = _pyqtgraph()
        self.view = pg.PlotWidget(enableMenu=False)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.item = self.view.getPlotItem()
        self.item.showGrid(x=True, y=True, alpha=0.15)
        self._legend = self.item.addLegend(offset=(12, 6))
        self._tints: list[Callable[[], object]] = []
        for side in ("left", "bottom"):
            axis = self.item.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1)
            axis.tickStrings = _tick_texts
            if dates and side == "bottom":
                axis.tickValues, axis.tickStrings = _day_ticks, _day_texts
        frame = QFrame()
        set_role(frame, "card")
        inside = column(self.view)
        inside.setContentsMargins(8, 10, 12, 6)
        frame.setLayout(inside)
        self.setLayout(column(frame))
        self._nothing = EmptyPage(_("Nothing to plot yet"), empty) if empty else None
        if self._nothing:
            inside.addWidget(self._nothing)
            self.show_empty(True)
        self.setMinimumHeight(160)
        self.set_labels(x_label, y_label)
        changes().changed.connect(self._recolour)

    def show_empty(self, empty: bool) -> None:
        if self._nothing:
            self._nothing.setVisible(empty)
            self.view.setVisible(not empty)

    def set_labels(self, x_label: str, y_label: str) -> None:
        self._labels = {"bottom": x_label, "left": y_label}
        self.setAccessibleName(f"{y_label}, {x_label}")
        self._recolour()

    def _recolour(self) -> None:
        c = colours()
        self.view.setBackground(c.surface)
        for side, text in self._labels.items():
            axis = self.item.getAxis(side)
            axis.setPen(c.outline)
            axis.setTextPen(c.muted)
            axis.setLabel(html.escape(text), color=c.muted)
        self._legend.setBrush(c.surface + "d0")
        # Without a frame, its samples pass for points of the plot.
        self._legend.setPen(c.outline)
        self._legend.setLabelTextColor(c.text)
        for _sample, name in self._legend.items:
            name.setText(name.text, color=c.text)
        for tint in self._tints:
            tint()

    def _add(self, item: Any, tint: Callable[[], object]) -> Any:
        tint()
        self._tints.append(tint)
        self.item.addItem(item)
        self._legend.setVisible(bool(self._legend.items))
        return item

    def line(
        self, x: "ArrayLike", y: "ArrayLike", name: str = "", series: int = 0, dashed: bool = False
    ) -> Any:
        curve = _pyqtgraph().PlotDataItem(x, y, name=html.escape(name) or None)
        # A curve that starts empty is a live one, and may grow long.
        short = curve.xData is not None and 0 < len(curve.xData) < _LONG_CURVE
        curve.opts["antialias"] = short
        self._add(curve, lambda: curve.setPen(_pen(_series_colour(series), 2 if short else 1, dashed)))
        if not short:
            curve.setDownsampling(auto=True, method="peak")
            curve.setClipToView(True)
        return curve

    def points(
        self,
        x: "ArrayLike",
        y: "ArrayLike",
        name: str = "",
        series: int = 0,
        error: "ArrayLike | None" = None,
        joined: bool = False,
    ) -> Any:
        """`error` is the half-length of each point's bar."""
        import numpy as np

        pg = _pyqtgraph()
        if error is not None:
            bars = pg.ErrorBarItem(
                x=np.asarray(x, float), y=np.asarray(y, float), height=2 * np.asarray(error)
            )
            self._add(bars, lambda: bars.setData(pen=_pen(_series_colour(series))))
        symbol = _SYMBOLS[series % len(_SYMBOLS)]
        dots = pg.PlotDataItem(
            x, y, name=html.escape(name) or None, symbol=symbol, symbolSize=8, antialias=True
        )

        def tint() -> None:
            colour = _series_colour(series)
            dots.setPen(_pen(colour) if joined else None)
            dots.setSymbolPen(colour)
            dots.setSymbolBrush(colour)

        return self._add(dots, tint)

    def _rule(self, at: float, angle: int, name: str, dashed: bool, movable: bool) -> Any:
        text = name.replace("{", "{{").replace("}", "}}") or None
        place = {"position": 0.97, "anchors": [(1, 1), (1, 1)] if angle == 0 else [(0, 0), (1, 0)]}
        rule = _pyqtgraph().InfiniteLine(at, angle, movable=movable, label=text, labelOpts=place)

        def tint() -> None:
            rule.setPen(_pen(colours().text if movable else colours().muted, 2 if movable else 1, dashed))
            rule.setHoverPen(_pen(colours().accent, 3))
            if text:
                rule.label.setColor(colours().muted)

        return self._add(rule, tint)

    def level(self, y: float, name: str = "", dashed: bool = True) -> Any:
        return self._rule(y, 0, name, dashed, movable=False)

    def marker(self, x: float, name: str = "", movable: bool = False) -> Any:
        return self._rule(x, 90, name, dashed=not movable, movable=movable)

    def clear(self) -> None:
        self._tints.clear()
        self.item.clear()
        self._legend.hide()
        self.item.enableAutoRange()
