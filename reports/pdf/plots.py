"""Vector plots. Series differ in their line or marker, so they survive a black-and-white printer."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from engine.scale import Array
from reports.pdf.blocks import Plot, Series
from reports.pdf.lines import BLUE, FAINT, GREY, INK, RED, Colour, Line, Setter, Style, width_of
from reports.pdf.pen import draw_lines
from reports.pdf.strips import Strip, gap, kept
from reports.pdf.tables import caption_strips

_TEXT = Style(7.5)
_COLOURS: tuple[Colour, ...] = (BLUE, RED, (0.10, 0.42, 0.28), GREY)
_DASHES = ((4, 2.5), (1.2, 1.8), (6, 2, 1.2, 2))
_MOST_POINTS = 1200
_LEGEND_SAMPLE = 20.0


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    ticks: list[Decimal]
    start: float = 0.0
    length: float = 1.0

    def place(self, values: Array | float) -> Array:
        along = (np.asarray(values, dtype=float) - self.low) / (self.high - self.low)
        return np.asarray(np.round(self.start + self.length * along, 2))


def _axis(values: Array, most_ticks: int, margin: float, from_zero: bool = False) -> _Axis:
    """The data with a margin, and ticks in steps of 1, 2 or 5 times a power of ten."""
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    low, high = (min(low, 0.0), max(high, 0.0)) if from_zero else (low, high)
    if high - low <= 1e-12 * max(abs(low), 1e-3):
        low, high = low - 1, high + 1
    spare = margin * (high - low)
    low, high = low if from_zero and not low else low - spare, high + spare
    power = math.floor(math.log10((high - low) / most_ticks))
    steps = (Decimal(factor).scaleb(power + up) for up in (0, 1) for factor in (1, 2, 5))
    step = next(step for step in steps if float(step) * most_ticks >= high - low)
    counts = range(math.ceil(low / float(step)), math.floor(high / float(step)) + 1)
    return _Axis(low, high, [step * count for count in counts])


def _arrays(series: Series) -> tuple[Array, Array, Array]:
    x, y = np.asarray(series.x, dtype=float), np.asarray(series.y, dtype=float)
    error = np.zeros_like(y) if series.error is None else np.broadcast_to(series.error, y.shape).astype(float)
    shown = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    if shown.size > _MOST_POINTS:
        # Each stretch keeps its lowest and its highest point, so that no spike is lost.
        stretches = np.array_split(shown, _MOST_POINTS // 2)
        extremes = [each[pick(y[each])] for each in stretches for pick in (np.argmin, np.argmax)]
        shown = np.unique([shown[0], *extremes, shown[-1]])
    return x[shown], y[shown], error[shown]


def _looks(plot: Plot) -> list[tuple[Colour, int]]:
    """Each series' colour, and its place among those of its style. One with no label follows the last."""
    looks: list[tuple[Colour, int]] = []
    distinct: list[Series] = []
    for index, series in enumerate(plot.series):
        if index and not series.label and series.style == plot.series[index - 1].style:
            looks.append(looks[-1])
        else:
            variant = sum(each.style == series.style for each in distinct)
            looks.append((_COLOURS[len(distinct) % len(_COLOURS)], variant))
            distinct.append(series)
    return looks


def _draw_series(
    canvas: Canvas, style: str, look: tuple[Colour, int], x: Array, y: Array, bar: Array
) -> None:
    colour, variant = look
    canvas.setStrokeColorRGB(*colour)
    canvas.setLineWidth(1.1 if style == "line" else 0.8)
    if style == "points":
        canvas.setFillColorRGB(*((1, 1, 1) if variant % 2 else colour))
        for across, up, half in zip(x.tolist(), y.tolist(), bar.tolist(), strict=True):
            if half:
                caps = [(across - 2, end, across + 2, end) for end in (up - half, up + half)]
                canvas.lines([(across, up - half, across, up + half), *caps])
            canvas.circle(across, up, 2 if x.size < 60 else 0.6, fill=1)
    elif x.size:
        canvas.setDash(list(_DASHES[variant % len(_DASHES)]) if style == "dashed" else [])
        path = canvas.beginPath()
        path.moveTo(x[0], y[0])
        for across, up in zip(x[1:].tolist(), y[1:].tolist(), strict=True):
            path.lineTo(across, up)
        canvas.drawPath(path)
        canvas.setDash([])


def _draw_grid(canvas: Canvas, across: _Axis, up: _Axis) -> None:
    left, right, bottom, top = across.start, across.start + across.length, up.start, up.start + up.length
    canvas.setLineWidth(0.4)
    canvas.setStrokeColorRGB(*FAINT)
    canvas.lines([(x, bottom, x, top) for x in across.place(np.array(across.ticks, dtype=float)).tolist()])
    canvas.lines([(left, y, right, y) for y in up.place(np.array(up.ticks, dtype=float)).tolist()])
    if up.low < 0 < up.high:
        canvas.setStrokeColorRGB(*GREY)
        canvas.line(left, float(up.place(0.0)), right, float(up.place(0.0)))
    canvas.setLineWidth(0.6)
    canvas.setStrokeColorRGB(*INK)
    canvas.rect(left, bottom, across.length, up.length)


def _legend(setter: Setter, plot: Plot, left: float, width: float) -> list[Strip]:
    rows: list[list[tuple[float, Line, Series, tuple[Colour, int]]]] = []
    x = width
    for series, look in zip(plot.series, _looks(plot), strict=True):
        if series.label:
            line = setter.line(series.label, _TEXT)
            if x + _LEGEND_SAMPLE + width_of(line) > width:
                rows.append([])
                x = left
            rows[-1].append((x, line, series, look))
            x += _LEGEND_SAMPLE + width_of(line) + 18

    def strip(row: list[tuple[float, Line, Series, tuple[Colour, int]]]) -> Strip:
        def draw(canvas: Canvas) -> None:
            for x, _line, series, look in row:
                ends = np.array([x + 8] if series.style == "points" else [x, x + 16])
                _draw_series(canvas, series.style, look, ends, ends * 0 - 5, ends * 0)

        return Strip(12, [(x + _LEGEND_SAMPLE, -7.5, line) for x, line, _series, _look in row], draw)

    return [strip(row) for row in rows]


def plot_strips(setter: Setter, plot: Plot, width: float) -> list[Strip]:
    data = [_arrays(series) for series in plot.series]
    heights = [y + side * bar for _x, y, bar in data for side in (-1, 1)]
    up = _axis(np.concatenate([np.zeros(0), *heights]), 7, 0.1, plot.from_zero)
    y_labels = [setter.line(tick, _TEXT) for tick in up.ticks]
    y_name = setter.lines(plot.y_label, _TEXT, plot.height - 20, inline=True)
    left = _TEXT.leading * len(y_name) + 9 + max(map(width_of, y_labels))
    across = _axis(np.concatenate([np.zeros(0), *(x for x, _y, _bar in data)]), 10, 0.03)
    across = replace(across, start=left, length=width - left)
    up = replace(up, start=28 - plot.height, length=plot.height - 31)

    text = [
        (left - 4 - width_of(line), float(up.place(float(tick))) - 2.6, line)
        for tick, line in zip(up.ticks, y_labels, strict=True)
    ]
    for tick in across.ticks:
        line = setter.line(tick, _TEXT)
        text.append((float(across.place(float(tick))) - width_of(line) / 2, up.start - 10.5, line))
    x_name = setter.line(plot.x_label, _TEXT)
    text.append((left + (across.length - width_of(x_name)) / 2, up.start - 22, x_name))

    def draw(canvas: Canvas) -> None:
        _draw_grid(canvas, across, up)
        for series, look, (x, y, bar) in zip(plot.series, _looks(plot), data, strict=True):
            _draw_series(
                canvas, series.style, look, across.place(x), up.place(y), up.place(y + bar) - up.place(y)
            )
        canvas.rotate(90)
        middle = up.start + up.length / 2
        draw_lines(
            canvas,
            [(middle - width_of(line) / 2, -8 - i * _TEXT.leading, line) for i, line in enumerate(y_name)],
        )

    picture = kept([gap(4), *_legend(setter, plot, left, width), Strip(plot.height, text, draw)])
    return [*picture, *kept(caption_strips(setter, plot.caption, width)), Strip(0), gap(9)]
