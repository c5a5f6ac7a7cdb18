"""A QR code beside its caption."""

from itertools import groupby

from reportlab.graphics.barcode import qrencoder
from reportlab.pdfgen.canvas import Canvas

from reports.pdf.blocks import QrCode
from reports.pdf.lines import Setter, Style
from reports.pdf.strips import Strip, gap

_MODULE = 1.45  # points: half a millimetre, which a telephone reads from an office printer's page
_QUIET = 4 * _MODULE  # the clear border that ISO/IEC 18004 asks for
_CAPTION = Style(8)


def qr_strips(setter: Setter, block: QrCode, width: float) -> list[Strip]:
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(qrencoder.QR8bitByte(block.content.encode("utf-8")))
    code.make()
    side = _MODULE * len(code.modules)

    def draw(canvas: Canvas) -> None:
        canvas.setFillColorRGB(1, 1, 1)
        canvas.rect(-_QUIET, -side - 2 * _QUIET, side + 2 * _QUIET, side + 2 * _QUIET, stroke=0, fill=1)
        canvas.transform(_MODULE, 0, 0, -_MODULE, 0, -_QUIET)
        canvas.setFillColorRGB(0, 0, 0)
        boxes = []
        for row, modules in enumerate(code.modules):
            column = 0
            for dark, run in groupby(modules):
                length = len(list(run))
                boxes += [f"{column} {row} {length} 1 re"] if dark else []
                column += length
        canvas.addLiteral("\n".join([*boxes, "f"]))

    lines = setter.lines(block.caption, _CAPTION, width - side - 16)
    height = max(side, len(lines) * _CAPTION.leading) + 2 * _QUIET
    top = (len(lines) * _CAPTION.leading - height) / 2 - _CAPTION.size
    text = [(side + 16, top - index * _CAPTION.leading, line) for index, line in enumerate(lines)]
    return [Strip(height, text, draw), gap(4)]
