"""Adhesive labels: one page for each, of the label's own size, in black alone for a thermal printer."""

import io
from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from reports.pdf import fonts
from reports.pdf.blocks import Label
from reports.pdf.lines import Line, Setter, Style, width_of
from reports.pdf.pen import draw_lines
from reports.pdf.qr import QUIET_MODULES, draw_qr, qr_modules
from reports.wording.phrases import Value, Voice

_BLACK = (0.0, 0.0, 0.0)
_MARGIN = 2 * mm  # label printers leave about this much blank
_QR_SHARE = 0.3  # of the label's width
_SMALLEST_SIZE = 4.5  # points


def _one_line(setter: Setter, value: Value, style: Style, width: float) -> Line:
    """Made smaller until it fits, and then cut short with an ellipsis."""
    text = " ".join(setter.voice.plain(value).split())
    natural = width_of(setter.line(text, style)) or 1.0
    size = max(_SMALLEST_SIZE, min(style.size, style.size * width / natural))
    style = Style(size, style.bold, _BLACK)
    if natural and width_of(setter.line(text, style)) > width + 0.01:
        text = text[:200]
        while width_of(setter.line(f"{text}…", style)) > width:
            text = text[:-1]
        text += "…"
    return setter.line(text, style)


def _draw_label(canvas: Canvas, setter: Setter, label: Label, width: float, height: float) -> None:
    modules = qr_modules(label.code)
    side = min(height - 2 * _MARGIN, _QR_SHARE * width)
    module = side / len(modules)
    draw_qr(canvas, modules, left=_MARGIN, top=(height + side) / 2, module=module)
    left = _MARGIN + side + QUIET_MODULES * module
    styled = [
        (label.heading, 1.0, False),
        (label.number, 1.5, True),
        *((each, 1.0, False) for each in label.lines),
    ]
    depth = sum(Style(relative).leading for _value, relative, _bold in styled)
    size = min(height / 11, (height - 2 * _MARGIN) / depth)
    top, placed = (height + size * depth) / 2, []
    for value, relative, bold in styled:
        style = Style(size * relative, bold)
        placed.append((left, top - style.size, _one_line(setter, value, style, width - left - _MARGIN)))
        top -= style.leading
    draw_lines(canvas, placed)


def render_labels(labels: Sequence[Label], voice: Voice, size_mm: tuple[float, float]) -> bytes:
    """A PDF whose pages have the given width and height."""
    file = io.BytesIO()
    width, height = (each * mm for each in size_mm)
    with fonts.in_use():
        canvas = Canvas(file, (width, height), initialFontName=fonts.REGULAR, lang=voice.languages[0])
        canvas.setTitle(", ".join(label.number for label in labels))
        canvas.setViewerPreference("PrintScaling", "None")
        for label in labels:
            _draw_label(canvas, Setter(voice), label, width, height)
            canvas.showPage()
        canvas.save()
    return file.getvalue()
