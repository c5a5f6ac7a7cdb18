"""What surrounds the blocks: the letterhead, each page's head and foot, and the watermark."""

import math
from dataclasses import dataclass

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from reports.letterhead import Letterhead
from reports.pdf.lines import BLUE, GREY, RED, RULE, Line, Piece, Setter, Style, width_of
from reports.pdf.pen import draw_lines
from reports.pdf.pictures import BANNER_PX, LOGO_PX, printable_picture
from reports.pdf.strips import Strip, at, height_of, kept, rule, side_by_side
from reports.wording import N_
from reports.wording.phrases import DEMONSTRATION, Text, own_words, say

_PICTURE_BOX = (110.0, 56.0)
_TALLEST_HEADER, _TALLEST_FOOTER = 40 * mm, 20 * mm
_MARGINS, _COMPACT_MARGINS = (56.0, 34.0, 26.0), (40.0, 28.0, 24.0)  # side, top and bottom, in points
_MARGINAL = Style(7, colour=GREY)
_WATERMARK = (0.935, 0.935, 0.945)
_DRAFT = say(N_("DRAFT"))


def _picture_size(
    content: bytes | None, box: tuple[float, float] = _PICTURE_BOX, longest_px: int = LOGO_PX
) -> tuple[float, float]:
    if not content:
        return 0.0, 0.0
    across, down = printable_picture(content, longest_px).size
    scale = min(box[0] / across, box[1] / down)
    return across * scale, down * scale


def _banner(content: bytes | None, width: float, tallest: float) -> Strip:
    """A picture across the page."""
    across, down = _picture_size(content, (width, tallest), BANNER_PX)

    def draw(canvas: Canvas) -> None:
        if content:
            picture = ImageReader(printable_picture(content, BANNER_PX))
            canvas.drawImage(picture, (width - across) / 2, -down, across, down)

    return Strip(down, draw=draw)


@dataclass(frozen=True, kw_only=True)
class Frame:
    """Lengths are in the points of the layout, each of which is printed as `scale` points of the paper."""

    setter: Setter
    letterhead: Letterhead
    title: Text
    number: str
    draft: bool
    accredited: bool
    paper: tuple[float, float]
    compact: bool = False
    scale: float = 1.0

    @property
    def size(self) -> tuple[float, float]:
        return self.paper[0] / self.scale, self.paper[1] / self.scale

    @property
    def _margins(self) -> tuple[float, float, float]:
        return _COMPACT_MARGINS if self.compact else _MARGINS

    @property
    def left(self) -> float:
        return self._margins[0] / self.scale

    @property
    def width(self) -> float:
        return self.size[0] - 2 * self.left

    @property
    def top(self) -> float:
        return self.size[1] - max(self._margins[1], (self.letterhead.blank_top_mm or 0) * mm) / self.scale

    @property
    def bottom(self) -> float:
        return max(self._margins[2], (self.letterhead.blank_bottom_mm or 0) * mm) / self.scale

    @property
    def room(self) -> float:
        """The height above the foot."""
        return self.top - self.bottom - height_of(self.foot(1, 1))

    def _right(self, lines: list[Line]) -> list[tuple[float, Line]]:
        return [(self.width - width_of(line), line) for line in lines]

    def _centred(self, value: Text, style: Style) -> list[Strip]:
        lines = self.setter.lines(value, style, self.width)
        return side_by_side([[((self.width - width_of(line)) / 2, line) for line in lines]], style)

    def _laboratory(self) -> Strip:
        """The logo, name and address, or the laboratory's own header; and the accreditation mark."""
        head, lines = self.letterhead, self.setter.lines
        mark = head.accreditation_mark if self.accredited else None
        if head.has_own_header:
            head = Letterhead()
        logo_size, mark_size = _picture_size(head.logo), _picture_size(mark)
        left = logo_size[0] + 14 if head.logo else 0.0
        room = self.width - left - (mark_size[0] + 14 if mark else 0.0)
        name = Style(13 if len(head.name) < 45 else 10.5, bold=True, colour=BLUE)
        small = Style(7.5, colour=GREY)
        text, depth = [], 0.0
        for value, style in ((head.name, name), (head.address, small), (head.contact, small)):
            for line in lines(value, style, room):
                text.append((left, -depth - style.size, line))
                depth += style.leading
        banner = _banner(self.letterhead.header_picture, room, _TALLEST_HEADER)
        height = max(depth, logo_size[1], mark_size[1], banner.height)

        def draw(canvas: Canvas) -> None:
            banner.draw_at(canvas, 0, (banner.height - height) / 2)
            for content, size, x in (
                (head.logo, logo_size, 0.0),
                (mark, mark_size, self.width - mark_size[0]),
            ):
                if content:
                    canvas.drawImage(
                        ImageReader(printable_picture(content)), x, -(height + size[1]) / 2, *size
                    )

        return Strip(height + 8, [(x, y - (height - depth) / 2, line) for x, y, line in text], draw)

    def _identity(self) -> Text:
        if self.draft:
            return say(N_("Draft: not a valid document"))
        return self.number

    def opening(self) -> list[Strip]:
        """The letterhead and the title, on the first page."""
        laboratory = [self._laboratory(), rule(0, self.width, 1.4, BLUE)]
        if self.compact:
            return kept([*laboratory, Strip(6), *self._title_beside_number(), Strip(4)])
        title = self._centred(self.title, Style(19, bold=True, colour=BLUE))
        for strip in title[1:] if len(self.setter.voice.languages) > 1 else ():
            line = [piece._replace(size=13) for piece in strip.text[0][2]]
            strip.text, strip.height = [((self.width - width_of(line)) / 2, -12, line)], 20
        identity = self._centred(self._identity(), Style(9.5, colour=RED) if self.draft else Style(13))
        return kept([*laboratory, Strip(16), *title, *identity, Strip(12)])

    def _title_beside_number(self) -> list[Strip]:
        style, lines = Style(15, bold=True, colour=BLUE), self.setter.lines
        number = Style(9.5, colour=RED) if self.draft else Style(13, bold=True)
        title = lines(self.title, style, 0.68 * self.width, inline=True)
        return side_by_side(
            [at(0, title), self._right(lines(self._identity(), number, 0.3 * self.width))], style
        )

    def head(self) -> list[Strip]:
        """Of every page but the first."""
        style = Style(7.5, colour=GREY)
        name = self.setter.lines(self.letterhead.name, Style(7.5, bold=True, colour=BLUE), 0.5 * self.width)
        title = self.setter.lines(self.title, style, 0.47 * self.width, inline=True)
        number = self.setter.lines(self._identity(), Style(7.5, bold=True), 0.47 * self.width, inline=True)
        strips = side_by_side([at(0, name), self._right(title + number)], style)
        return [*strips, Strip(3), rule(0, self.width, 0.8, BLUE), Strip(12)]

    def foot(self, page: int, pages: int) -> list[Strip]:
        """With the laboratory's own header, the name and address stand here, as text."""
        head, lines = self.letterhead, self.setter.lines
        parts = f"{head.name}\n{head.address}".splitlines() if head.has_own_header else []
        notes = lines(" · ".join(part.strip() for part in parts if part.strip()), _MARGINAL, self.width)
        notes += lines(own_words(head.texts, "footer") or "", _MARGINAL, self.width)
        if self.letterhead.demonstration:
            notes += lines(DEMONSTRATION, Style(7, bold=True, colour=RED), self.width)
        count = self.setter.line(say(N_("Page {page} of {pages}"), page=page, pages=pages), _MARGINAL)
        identity = lines(self._identity(), _MARGINAL, 0.6 * self.width, inline=True)
        last = side_by_side([at(0, identity), self._right([count])], _MARGINAL)
        above = side_by_side([at(0, notes)], _MARGINAL)
        return [
            Strip(8),
            rule(0, self.width, 0.4, RULE),
            Strip(3),
            *above,
            *last,
            _banner(head.footer_picture, self.width, _TALLEST_FOOTER),
        ]

    def closing(self, words: Text) -> list[Strip]:
        line = self.setter.line(words, Style(8, colour=GREY))
        left = (self.width - width_of(line)) / 2

        def draw(canvas: Canvas) -> None:
            canvas.setLineWidth(0.4)
            canvas.setStrokeColorRGB(*GREY)
            canvas.lines(
                [(left - 60, -10, left - 8, -10), (self.width - left + 8, -10, self.width - left + 60, -10)]
            )

        return [Strip(16, [(left, -13, line)], draw)]

    def draw_watermark(self, canvas: Canvas) -> None:
        voice, page_size = self.setter.voice, self.paper
        words = [voice.plain_in(_DRAFT, language) for language in voice.languages if self.draft]
        words += ["DEMO"] if self.letterhead.demonstration else []
        if not words:
            return
        font = Style(bold=True).font
        size = min(130.0, 520 / max(Piece(word, font, 1, 0, _WATERMARK).width for word in words))
        canvas.saveState()
        canvas.translate(page_size[0] / 2, page_size[1] / 2)
        canvas.rotate(math.degrees(math.atan2(page_size[1], page_size[0])))
        # With no text of its own, its slanting letters stay out of what a reader copies or searches.
        # The foot of the page says the same in words.
        canvas.addLiteral("/Span <</ActualText ()>> BDC")
        for index, word in enumerate(words):
            piece = Piece(word, font, size, 0, _WATERMARK)
            draw_lines(canvas, [(-piece.width / 2, size * (len(words) / 2 - index - 0.86), [piece])])
        canvas.addLiteral("EMC")
        canvas.restoreState()
