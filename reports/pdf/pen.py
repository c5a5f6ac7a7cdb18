"""Lines of text as PDF operators (ISO 32000-1, 9.4).

reportlab's text object measures every string again, and writes most of its bytes as four characters.
This takes a third of the time, and makes a certificate smaller.
"""

from collections.abc import Sequence
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from reports.pdf.lines import Line

# reportlab encodes a page's operators as UTF-8, so a byte above 127 needs its escape too.
_ESCAPES = {code: f"\\{code:03o}" for code in (*b"()\\\r\n", *range(128, 256))}


def _strings(canvas: Canvas, font_name: str, text: str) -> list[tuple[str, str]]:
    """The text as PDF strings, each with the name of the font's subset that holds its letters."""
    font: Any = pdfmetrics.getFont(font_name)
    document = canvas._doc
    return [
        (font.getSubsetInternalName(subset, document), codes.decode("latin-1").translate(_ESCAPES))
        for subset, codes in font.splitString(text, document)
    ]


def draw_lines(canvas: Canvas, placed: Sequence[tuple[float, float, Line]]) -> None:
    """Draw each line from its (x, baseline), as one text object."""
    operators: list[str] = []
    font, rise, colour, start = ("", 0.0), 0.0, None, (0.0, float("nan"))
    for x, y, line in ((round(x, 2), round(y, 2), line) for x, y, line in placed if line):
        # A table's rows then repeat the same steps, which compress well.
        operators.append(f"{x - start[0]:.2f} 0 Td" if y == start[1] else f"1 0 0 1 {x:.2f} {y:.2f} Tm")
        start = (x, y)
        for piece in line:
            if piece.colour != colour:
                colour = piece.colour
                operators.append("{:g} {:g} {:g} rg".format(*colour))
            if piece.rise != rise:
                rise = piece.rise
                operators.append(f"{rise:g} Ts")
            for subset, string in _strings(canvas, piece.font, piece.text):
                if (subset, piece.size) != font:
                    font = (subset, piece.size)
                    operators.append(f"{subset} {piece.size:g} Tf")
                operators.append(f"({string})Tj")
    if operators:
        canvas.addLiteral(" ".join(["q BT", *operators, "ET Q"]))
