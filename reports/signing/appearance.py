"""What a signature shows on the page. pyHanko's own text stamps would break PDF/A, so reportlab draws it."""

import datetime
import io

from pyhanko.pdf_utils.content import PdfContent, ResourceType
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.stamp import StaticStampStyle
from reportlab.pdfgen.canvas import Canvas

from engine.problems import Problem
from reports.pdf.fonts import REGULAR, em_width, in_use, printable
from reports.signing.model import KeyInfo
from reports.signing.streams import avoid_final_returns

_INK = (0.10, 0.20, 0.42)
_FINGERPRINT_SHOWN = 19  # four groups of four; the signature's details hold the whole


def _drawable(text: str) -> str:
    """A bought key's name cannot be changed, so a character that the font lacks must not stop the signing."""
    try:
        return printable(text).replace("\n", " ")
    except Problem:
        return "?" if len(text) == 1 else "".join(map(_drawable, text))


def _drawn(caption: str, key: KeyInfo, now: datetime.datetime, width: float, height: float) -> bytes:
    # In one font, since each signature embeds its own copy of every font that it uses.
    lines = [
        (caption, 6.5),
        (key.name, 10.5),
        (f"{now.astimezone(datetime.UTC):%Y-%m-%d %H:%M:%S} UTC", 7.0),
        (f"SHA-256 {key.readable_fingerprint[:_FINGERPRINT_SHOWN]} …", 6.0),
    ]
    lines = [(shown, size) for text, size in lines if (shown := _drawable(text).strip())]
    leading, indent = 1.3, 8.0
    needed = leading * sum(size for _text, size in lines) + 3
    scale = min(1.0, height / needed)
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=(width, height), initialFontName=REGULAR)
    canvas.setFillColorRGB(*_INK)
    canvas.rect(1, (height - needed * scale) / 2, 1.5, needed * scale, stroke=0, fill=1)
    baseline = (height + needed * scale) / 2
    for text, size in lines:
        baseline -= leading * size * scale
        canvas.setFontSize(min(size * scale, (width - indent - 2) / em_width(text, REGULAR)))
        canvas.drawString(indent, baseline + 1, text)
    canvas.save()
    return output.getvalue()


class _Drawing(PdfContent):
    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width=width, height=height))
        self._pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        avoid_final_returns(self._ensure_writer)
        self.set_resource(ResourceType.XOBJECT, NameObject("/Signature"), page)
        return b"/Signature Do"


def appearance(
    caption: str, key: KeyInfo, now: datetime.datetime, width: float, height: float
) -> StaticStampStyle:
    """The signer's name, the time and the start of the fingerprint, in a box of this size in points."""
    centred = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    with in_use():
        drawing = _Drawing(_drawn(caption, key, now, width, height), width, height)
    return StaticStampStyle(border_width=0, background=drawing, background_layout=centred)
