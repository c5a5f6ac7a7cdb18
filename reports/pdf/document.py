"""Blocks in, a PDF out: on the laboratory's paper, with numbered pages and a marked end."""

import io
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas

from engine.job import Language
from engine.problems import Problem
from engine.version import VERSION
from reports.letterhead import Letterhead
from reports.pdf import blocks as kinds
from reports.pdf import fonts, prose
from reports.pdf.frame import Frame
from reports.pdf.lines import Setter, draw_lines
from reports.pdf.plots import plot_strips
from reports.pdf.qr import qr_strips
from reports.pdf.strips import Strip, height_of, paginate
from reports.pdf.tables import table_strips
from reports.signing.model import SignatureBox
from reports.wording import N_
from reports.wording.phrases import Text, Voice, say

_PAPERS = {"A4": A4, "Letter": LETTER}
_SIDE, _TOP, _BOTTOM = 56.0, 42.0, 32.0  # margins, in points
_END = say(N_("End of the document"))

_SETTERS: dict[type, Callable[[Setter, Any, float], list[Strip]]] = {
    kinds.Heading: prose.heading_strips,
    kinds.Paragraph: prose.paragraph_strips,
    kinds.Formula: prose.formula_strips,
    kinds.Facts: prose.facts_strips,
    kinds.Notice: prose.notice_strips,
    kinds.Signatures: prose.signature_strips,
    kinds.Table: table_strips,
    kinds.Plot: plot_strips,
    kinds.QrCode: qr_strips,
    kinds.PageBreak: lambda _setter, block, _width: [
        Strip(0, keep=True, new_page=True, after_cover=block.after_cover)
    ],
    kinds.Stretch: lambda *_unused: [Strip(0, stretch=True, keep=True)],
}

# reportlab's fonts keep state while a document is written, and a preview may be drawn during an issue.
_ONE_AT_A_TIME = threading.Lock()
# Its ASCII85 filter is slow, and only makes the file larger.
rl_config.useA85 = 0


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    boxes: tuple[SignatureBox, ...]


def render(
    blocks: Sequence[kinds.Block],
    letterhead: Letterhead,
    title: Text,
    number: str = "",
    *,
    language: Language | None = None,
    draft: bool = False,
    accredited: bool = False,
    end: Text = _END,
) -> Rendered:
    """`accredited` shows the laboratory's mark. A `draft` is watermarked and shows no number."""
    voice = Voice.of(language or letterhead.language, letterhead.decimal_sign)
    paper = _PAPERS[letterhead.paper]
    frame = Frame(Setter(voice), letterhead, title, number, draft, accredited, paper[0] - 2 * _SIDE)
    with _ONE_AT_A_TIME:
        fonts.register()
        return _drawn(frame, _pages(frame, blocks, end, paper[1]), paper)


def _pages(frame: Frame, blocks: Sequence[kinds.Block], end: Text, height: float) -> list[list[Strip]]:
    strips = frame.opening()
    room = height - _TOP - _BOTTOM - height_of(frame.foot(1, 1))
    if min(room - height_of(strips), room - height_of(frame.head())) < 0.55 * height:
        raise Problem("certificate.letterhead_too_long")
    for block in blocks:
        strips += _SETTERS[type(block)](frame.setter, block, frame.width)
    # The end mark never stands alone on a page.
    for strip in reversed(strips):
        strip.keep = True
        if strip.text:
            break
    return paginate(strips + frame.closing(end), room, room - height_of(frame.head()))


def _drawn(frame: Frame, pages: list[list[Strip]], paper: tuple[float, float]) -> Rendered:
    file = io.BytesIO()
    voice = frame.setter.voice
    canvas = Canvas(file, paper, initialFontName=fonts.REGULAR, pageCompression=1, lang=voice.languages[0])
    canvas.setTitle(f"{voice.plain(frame.title)} {frame.number}".strip())
    canvas.setAuthor(frame.letterhead.name)
    canvas.setSubject("")
    canvas.setCreator(f"SPRTcal {VERSION}")
    head = frame.head()
    boxes: list[SignatureBox] = []
    for index, page in enumerate(pages):
        frame.draw_watermark(canvas, paper)
        boxes += _draw_strips(canvas, head + page if index else page, paper[1] - _TOP, index)
        foot = frame.foot(index + 1, len(pages))
        _draw_strips(canvas, foot, _BOTTOM + height_of(foot), index)
        canvas.showPage()
    canvas.save()
    caption = voice.plain(say(N_("Digitally signed by")))
    return Rendered(file.getvalue(), tuple(replace(box, caption=caption) for box in boxes))


def _draw_strips(canvas: Canvas, strips: Sequence[Strip], top: float, page: int) -> list[SignatureBox]:
    text, boxes = [], []
    for strip in strips:
        if strip.draw:
            canvas.saveState()
            canvas.translate(_SIDE, top)
            strip.draw(canvas)
            canvas.restoreState()
        text += [(_SIDE + x, top + y, line) for x, y, line in strip.text]
        for name, left, lower, right, upper in strip.fields:
            boxes.append(SignatureBox(name, page, (_SIDE + left, top + lower, _SIDE + right, top + upper)))
        top -= strip.height
    draw_lines(canvas, text)
    return boxes
