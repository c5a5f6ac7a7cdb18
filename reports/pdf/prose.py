"""The blocks that are mostly words: headings, paragraphs, facts, notices and signature boxes."""

from collections.abc import Sequence

from reportlab.pdfgen.canvas import Canvas

from reports.pdf.blocks import Fact, Facts, Formula, Heading, Notice, Paragraph, Signatures
from reports.pdf.lines import BLUE, BODY, GREY, LABEL, RED, RULE, SMALL, Setter, Style, width_of
from reports.pdf.strips import Strip, at, gap, kept, rule, side_by_side

_LABEL_WIDTHS = (150.0, 185.0)  # for one language and for two
_SIGNATURE_HEIGHT = 46.0
_SIGNATURE_GAP = 24.0


def heading_strips(setter: Setter, heading: Heading, width: float) -> list[Strip]:
    style = Style(10.5 if heading.level == 1 else 9, bold=True, colour=BLUE)
    label = setter.lines(heading.label, style)
    indent = max(20.0, width_of(label[0]) + 8) if label else 0.0
    lines = setter.lines(heading.text, style, width - indent, inline=True)
    strips = side_by_side([at(0, label), at(indent, lines)], style)
    underline = [Strip(1.5), rule(0, width, 0.4, RULE)] if heading.level == 1 else []
    return kept([gap(11 if heading.level == 1 else 6), *strips, *underline, Strip(4)])


def paragraph_strips(setter: Setter, paragraph: Paragraph, width: float) -> list[Strip]:
    style = SMALL if paragraph.small else BODY
    lines = setter.lines(paragraph.text, style, width) + setter.lines(paragraph.then, style, width)
    strips = side_by_side([at(0, lines)], style)
    if paragraph.lead_in:
        return kept([*strips, gap(4.5)])
    # A long paragraph may be split, but leaves two lines on either page.
    for strip in strips[1:-2]:
        strip.keep = False
    return [*strips, gap(4.5)]


def formula_strips(setter: Setter, formula: Formula, width: float) -> list[Strip]:
    style = Style(9.5)
    lines = setter.lines(formula.text, style, width - 20)
    centred = [((width - width_of(line)) / 2, line) for line in lines]
    return kept([Strip(1), *side_by_side([centred], style), Strip(5)])


def _fact_rows(setter: Setter, rows: Sequence[Fact], left: float, width: float, large: bool) -> list[Strip]:
    style = Style(9.5) if large else BODY
    column = min(_LABEL_WIDTHS[len(setter.voice.languages) - 1], 0.39 * width)
    strips: list[Strip] = []
    for label, value in rows:
        labels = setter.lines(label, LABEL, column - left - 8, inline=True)
        values = setter.lines(value, style, width - column, inline=True)
        row = side_by_side([at(left, labels), at(column, values)], style)
        for strip in row[max(len(values), 1) :]:
            strip.height = LABEL.leading - 1
            strip.text = [(x, y + 3, line) for x, y, line in strip.text]
        row[-1].height += 3 if large else 2
        strips += row
    return strips


def facts_strips(setter: Setter, facts: Facts, width: float) -> list[Strip]:
    strips = _fact_rows(setter, facts.rows, 0, width, facts.large)
    if facts.large:
        return [rule(0, width, 0.4, RULE), Strip(6, keep=True), *strips, gap(3)]
    return [*kept(strips[:-1]), *strips[-1:], gap(4)]


def notice_strips(setter: Setter, notice: Notice, width: float) -> list[Strip]:
    indent, title = 10.0, Style(9, bold=True)
    strips = [
        Strip(2),
        *side_by_side([at(indent, setter.lines(notice.title, title, width - indent, inline=True))], title),
        *side_by_side([at(indent, setter.lines(notice.text, BODY, width - indent))], BODY),
        Strip(2),
        *_fact_rows(setter, notice.facts, indent, width, large=False),
    ]
    for strip in kept(strips):

        def bar(canvas: Canvas, height: float = strip.height) -> None:
            canvas.setFillColorRGB(*RED)
            canvas.rect(0, -height - 0.2, 2.5, height + 0.4, stroke=0, fill=1)

        strip.draw = bar
    return [gap(3, keep=True), *strips, Strip(0), gap(7)]


def signature_strips(setter: Setter, block: Signatures, width: float) -> list[Strip]:
    """The role, a space for the signature, a line and the name. A lone signer stands on the right."""
    across = max(2, len(block.signers))
    each = (width - _SIGNATURE_GAP * (across - 1)) / across
    lefts = [(each + _SIGNATURE_GAP) * place for place in range(across - len(block.signers), across)]
    placed = list(zip(lefts, block.signers, strict=True))
    roles = [at(x, setter.lines(signer.role, LABEL, each, inline=True)) for x, signer in placed]
    names = [
        at(x, setter.lines(signer.name, BODY, each) + setter.lines(signer.title, LABEL, each))
        for x, signer in placed
    ]

    def draw(canvas: Canvas) -> None:
        canvas.setLineWidth(0.5)
        canvas.setStrokeColorRGB(*GREY)
        canvas.lines([(x, -_SIGNATURE_HEIGHT - 3, x + each, -_SIGNATURE_HEIGHT - 3) for x in lefts])

    fields = [
        (signer.field, x, -_SIGNATURE_HEIGHT - 1, x + each, -1.0) for x, signer in placed if signer.field
    ]
    space = Strip(_SIGNATURE_HEIGHT + 6, draw=draw, fields=fields)
    strips = [gap(8), *side_by_side(roles, LABEL), space, *side_by_side(names, BODY)]
    return [*kept(strips), Strip(0), gap(10)]
