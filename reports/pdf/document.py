"""Blocks in, a PDF out: on the laboratory's paper, with numbered pages and a marked end."""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas

from engine.job import Language
from engine.problems import Problem, Refusal
from engine.version import VERSION
from reports.letterhead import Letterhead
from reports.pdf import blocks as kinds
from reports.pdf import fonts, prose
from reports.pdf.columns import Unit, column_strips, column_width
from reports.pdf.frame import Frame
from reports.pdf.lines import Setter
from reports.pdf.pen import draw_lines
from reports.pdf.plots import plot_strips
from reports.pdf.qr import qr_strips
from reports.pdf.strips import Strip, height_of, paginate
from reports.pdf.tables import is_too_wide, table_strips
from reports.signing.model import SignatureBox
from reports.wording import N_
from reports.wording.phrases import Text, Voice, say

_PAPERS = {"A4": A4, "Letter": LETTER}
_END = say(N_("End of the document"))
# A compact document is printed at the largest of these sizes at which it fits its pages.
_COMPACT_SCALES = (0.95, 0.9, 0.85, 0.8, 0.76, 0.72)

# reportlab's ASCII85 filter is slow, and only makes the file larger.
rl_config.useA85 = 0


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


@dataclass(frozen=True)
class Rendered:
    """A PDF, and where its signatures go."""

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
    most_pages: int | None = None,
) -> Rendered:
    """The blocks as a PDF. `accredited` shows the laboratory's mark; a `draft` is watermarked.

    With `most_pages` the document is compact: it has narrow margins, and type as small as it needs.
    """
    frame = Frame(
        setter=Setter(Voice.of(language or letterhead.language, letterhead.decimal_sign)),
        letterhead=letterhead,
        title=title,
        number=number,
        draft=draft,
        accredited=accredited,
        paper=_PAPERS[letterhead.paper],
    )
    with fonts.in_use():
        if most_pages is None:
            return _drawn(frame, _pages(frame, blocks, end))
        for scale in _COMPACT_SCALES:
            frame = replace(frame, compact=True, scale=scale)
            pages = _pages(frame, blocks, end)
            if len(pages) <= most_pages and all(height_of(page) <= frame.room for page in pages):
                return _drawn(frame, pages)
    raise Refusal("certificate.too_long_for_short_form", pages=most_pages)


def _strips(frame: Frame, blocks: Sequence[kinds.Block], width: float) -> list[Strip]:
    return [strip for block in blocks for strip in _SETTERS[type(block)](frame.setter, block, width)]


def _units(frame: Frame, columns: kinds.Columns) -> Iterator[tuple[list[kinds.Block], Unit | None]]:
    """Each run of blocks that stay together, with its strips for one column; none if it is too wide."""
    narrow = column_width(frame.width)
    blocks: list[kinds.Block] = []
    unit: Unit = []
    for index, block in enumerate(columns.blocks, 1):
        blocks.append(block)
        unit += _strips(frame, [block], narrow)
        if not unit[-1].keep or index == len(columns.blocks):
            wide = any(
                isinstance(each, kinds.Table) and is_too_wide(frame.setter, each, narrow) for each in blocks
            )
            yield blocks, None if wide else unit
            blocks, unit = [], []


def _pages(frame: Frame, blocks: Sequence[kinds.Block], end: Text) -> list[list[Strip]]:
    strips, room = frame.opening(), frame.room
    if min(room - height_of(strips), room - height_of(frame.head())) < 0.45 * frame.size[1]:
        raise Problem("certificate.letterhead_too_long")
    later_room = room - height_of(frame.head())
    for block in blocks:
        if not isinstance(block, kinds.Columns):
            strips += _strips(frame, [block], frame.width)
            continue
        for wide, grouped in groupby(_units(frame, block), key=lambda pair: pair[1] is None):
            run = list(grouped)
            if wide or len(run) == 1:
                strips += _strips(frame, [each for together, _unit in run for each in together], frame.width)
            else:
                filled = paginate(strips, room, later_room)
                left = (later_room if filled[1:] else room) - height_of(filled[-1])
                units = [unit for _blocks, unit in run if unit]
                strips += column_strips(units, frame.width, left=left, room=later_room)
    # The end mark never stands alone on a page.
    for strip in reversed(strips):
        strip.keep = True
        if strip.text:
            break
    return paginate(strips + frame.closing(end), room, later_room)


def _drawn(frame: Frame, pages: list[list[Strip]]) -> Rendered:
    file = io.BytesIO()
    voice = frame.setter.voice
    canvas = Canvas(
        file, frame.paper, initialFontName=fonts.REGULAR, pageCompression=1, lang=voice.languages[0]
    )
    canvas.setTitle(f"{voice.plain(frame.title)} {frame.number}".strip())
    canvas.setAuthor(frame.letterhead.name)
    canvas.setSubject("")
    canvas.setCreator(f"SPRTcal {VERSION}")
    head = frame.head()
    boxes: list[SignatureBox] = []
    for index, page in enumerate(pages):
        frame.draw_watermark(canvas)
        canvas.saveState()
        canvas.scale(frame.scale, frame.scale)
        boxes += _draw_strips(canvas, frame, head + page if index else page, frame.top, index)
        foot = frame.foot(index + 1, len(pages))
        _draw_strips(canvas, frame, foot, frame.bottom + height_of(foot), index)
        canvas.restoreState()
        canvas.showPage()
    canvas.save()
    caption = voice.plain(say(N_("Digitally signed by")))
    return Rendered(file.getvalue(), tuple(replace(box, caption=caption) for box in boxes))


def _draw_strips(
    canvas: Canvas, frame: Frame, strips: Sequence[Strip], top: float, page: int
) -> list[SignatureBox]:
    text, boxes, scale = [], [], frame.scale
    for strip in strips:
        strip.draw_at(canvas, frame.left, top)
        text += [(frame.left + x, top + y, line) for x, y, line in strip.text]
        for name, left, lower, right, upper in strip.fields_at(frame.left, top):
            boxes.append(
                SignatureBox(name, page, (scale * left, scale * lower, scale * right, scale * upper))
            )
        top -= strip.height
    draw_lines(canvas, text)
    return boxes
