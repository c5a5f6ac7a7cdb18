"""QR codes (ISO/IEC 18004)."""

from collections.abc import Sequence
from itertools import groupby

from reportlab.graphics.barcode import qrencoder
from reportlab.pdfgen.canvas import Canvas

from reports.pdf.blocks import QrCode
from reports.pdf.lines import Setter, Style
from reports.pdf.strips import Strip, gap

QUIET_MODULES = 4  # the clear border that the standard asks for
_MODULE = 1.45  # points: half a millimetre, which a telephone reads from an office printer's page
_QUIET = QUIET_MODULES * _MODULE
_CHECKERBOARD = 0
_CAPTION = Style(8)

Modules = Sequence[Sequence[bool]]


def qr_modules(content: str) -> Modules:
    """The code's squares row by row, true where they are dark."""
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(qrencoder.QR8bitByte(content.encode("utf-8")))
    # Readers take any of the eight masks. Trying them all would take longer than setting a page.
    code.version = code.calculate_version()
    code.makeImpl(False, _CHECKERBOARD)
    modules: Modules = code.modules
    return modules


def draw_qr(canvas: Canvas, modules: Modules, *, left: float, top: float, module: float) -> None:
    """Draw the code on a white border. Its corner and the side of one square are in points."""
    canvas.saveState()
    canvas.transform(module, 0, 0, -module, left, top)
    canvas.setFillColorRGB(1, 1, 1)
    side = len(modules) + 2 * QUIET_MODULES
    canvas.rect(-QUIET_MODULES, -QUIET_MODULES, side, side, stroke=0, fill=1)
    canvas.setFillColorRGB(0, 0, 0)
    boxes = []
    for row, squares in enumerate(modules):
        column = 0
        for dark, run in groupby(squares):
            length = len(list(run))
            boxes += [f"{column} {row} {length} 1 re"] if dark else []
            column += length
    canvas.addLiteral("\n".join([*boxes, "f"]))
    canvas.restoreState()


def qr_strips(setter: Setter, block: QrCode, width: float) -> list[Strip]:
    """The code, with its caption beside it."""
    modules = qr_modules(block.content)
    side = _MODULE * len(modules)
    lines = setter.lines(block.caption, _CAPTION, width - side - 16)
    height = max(side, len(lines) * _CAPTION.leading) + 2 * _QUIET
    top = (len(lines) * _CAPTION.leading - height) / 2 - _CAPTION.size
    text = [(side + 16, top - index * _CAPTION.leading, line) for index, line in enumerate(lines)]
    code = Strip(height, text, lambda canvas: draw_qr(canvas, modules, left=0, top=-_QUIET, module=_MODULE))
    return [code, gap(4)]
