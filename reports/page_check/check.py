"""The pages against the attachments.

The results, coefficients, tables and verdicts are looked for in any layout. Beyond them, a certificate holds
a digest of each page's text. One from release 1.0.0 holds none, so every row of its layout is looked for.
"""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal, InvalidOperation
from itertools import islice, pairwise

from engine.problems import Message, Problem, message
from engine.version import VERSION
from reports.certificate.attachments import Attached
from reports.certificate.model import Certificate
from reports.certificate.pages import pages as blocks_of
from reports.page_check.first_layout import rows_of_first_layout
from reports.page_check.rows import (
    FigureRow,
    PrintedLine,
    figure_row,
    main_rows,
    may_wrap,
    missing_anywhere,
    missing_in_order,
    numbers_in,
    verdicts_in,
)
from reports.pdf.blocks import Block, Columns, Row, Table
from reports.signing.page_text import Box, Page, Piece, read_pages
from reports.wording import number
from reports.wording.phrases import Phrase, Scientific, Value
from reports.wording.terms import VERDICTS

_MOST_FINDINGS = 10
_UNWRAPPED_CHARACTERS = 25
_DCC_NUMBER = re.compile(rb"(?<=[> ])-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?=[< ])")


def page_findings(pdf: bytes, attached: Attached, recomputed: Certificate | None) -> list[Message]:
    """What the pages show otherwise than the attachments; nothing if they agree.

    Give `recomputed` if the attached job recomputes to the attached figures: it has the budgets' details too.
    """
    try:
        return list(islice(_findings(read_pages(pdf), attached, recomputed), _MOST_FINDINGS))
    except Problem:
        return [message("verify.pages_unreadable")]
    except (InvalidOperation, LookupError, TypeError):
        return [message("certificate.damaged_attachment", name="certificate.json, result.json")]


def _findings(pages: Sequence[Page], attached: Attached, recomputed: Certificate | None) -> Iterator[Message]:
    lines = [PrintedLine(line, below) for page in pages for line, below in pairwise([*page.lines, []])]
    missing = list(missing_anywhere(main_rows(attached.figures), lines))
    if recomputed and not missing:
        missing = [row for rows in _sequences(attached, recomputed) for row in missing_in_order(rows, lines)]
    for row in missing:
        yield message("verify.row_missing", figures="; ".join(map(number, row.numbers)))
    yield from _verdict(pages, attached)
    yield from _identity(pages, attached)
    yield from _covered(pages, attached)
    yield from _digests(pages, attached.page_digests)
    if recomputed:
        yield from _other_attachments(attached, recomputed)


def _sequences(attached: Attached, certificate: Certificate) -> Iterator[Iterable[FigureRow]]:
    """Rows that follow one another, in the two layouts that this release knows: the first, and its own."""
    if not attached.page_digests and attached.job.edition is None:
        yield rows_of_first_layout(certificate)
    elif not attached.page_digests or attached.version == VERSION:
        blocks = blocks_of(certificate)
        yield (row for block in blocks for row in _table_rows(block))
        yield from (
            _table_rows(each) for block in blocks if isinstance(block, Columns) for each in block.blocks
        )


def _table_rows(block: Block) -> Iterator[FigureRow]:
    for row in block.rows if isinstance(block, Table) else ():
        yield figure_row(*map(_number_in, row.cells if isinstance(row, Row) else row))


def _number_in(cell: Value | None) -> Decimal | None:
    """A number that is not aligned with its column is set as a phrase with nothing else in it."""
    if isinstance(cell, Phrase) and re.fullmatch(r"\{\w+\}", cell.template):
        figure = _number_in(next(iter(cell.values.values())))
        return None if figure is None or may_wrap(figure) else figure
    if isinstance(cell, Scientific):
        return cell.value
    return cell if isinstance(cell, Decimal) else None


def _digests(pages: Sequence[Page], digests: Sequence[str]) -> Iterator[Message]:
    if digests and len(digests) != len(pages):
        yield message("verify.page_count", count=len(pages), made=len(digests))
    for page_number, (page, digest) in enumerate(zip(pages, digests, strict=False), 1):
        if page.digest != digest:
            yield message("verify.page_differs", page=page_number)


def _pieces(page: Page) -> list[Piece]:
    return [piece for line in page.lines for piece in line if piece.upright]


def _letters(text: str) -> str:
    """Without what wrapping and typesetting may change."""
    return "".join(each for each in unicodedata.normalize("NFC", text) if each.isalnum())


def _verdict(pages: Sequence[Page], attached: Attached) -> Iterator[Message]:
    """The overall verdict opens a sentence, as in "Pass: …". So may a remark that somebody typed.

    In release 1.0.0 no other sentence did. Later, the decision rule may, so only the first one counts.
    """
    named = [
        (piece.text, verdicts)
        for page in pages
        for piece in _pieces(page)
        if (verdicts := verdicts_in(piece.text, before_colon=True))
    ]
    if not named:
        return
    records = [each.as_data() for each in (attached.job, attached.issue, attached.letterhead)]
    typed = _letters(re.sub(r"\\[nrt]", " ", json.dumps(records, ensure_ascii=False)))
    stated = [verdicts for text, verdicts in named if _letters(text) not in typed]
    expected = attached.figures.get("conformity/verdict//")
    if attached.page_digests:
        stated = stated[:1] if expected in VERDICTS else []
    if any(set(verdicts) != {expected} for verdicts in stated):
        yield message("verify.verdict_differs")


def _identity(pages: Sequence[Page], attached: Attached) -> Iterator[Message]:
    """Whose certificate it is. A value that is wrapped goes on at the same distance from the edge."""
    job, issue = attached.job, attached.issue
    texts = [issue.number, job.thermometer.serial, job.customer.name]
    if not attached.page_digests:
        conditions = job.conditions
        dates = (issue.number and issue.date, conditions.received, conditions.started, conditions.finished)
        texts += [job.thermometer.maker, job.thermometer.model, *(str(day) for day in dates if day)]
    columns: dict[int, str] = {}
    for piece in (piece for page in pages[:2] for piece in _pieces(page)):
        columns[round(piece.x)] = columns.get(round(piece.x), "") + piece.text
    whole = [_letters("".join(piece.text for piece in _pieces(page))) for page in pages]
    shown = [*map(_letters, columns.values()), whole[0]]
    missing = [text for text in texts if not any(_letters(text) in column for column in shown)]
    # Release 1.0.0 printed the number at the top and at the foot of every page.
    if not attached.page_digests and 0 < len(issue.number) < _UNWRAPPED_CHARACTERS:
        missing += [issue.number for page in whole if page.count(_letters(issue.number)) < 2]
    yield from (message("verify.text_missing", text=text) for text in dict.fromkeys(missing))


def _lies_over(box: Box, piece: Piece) -> bool:
    under = piece.box
    across = min(box.right, under.right) - max(box.left, under.left)
    return (
        across > 0.4 * piece.size
        and min(box.top, under.top) - max(box.bottom, under.bottom) > 0.3 * piece.size
    )


def _covered(pages: Sequence[Page], attached: Attached) -> Iterator[Message]:
    """Other text, a note or a later signature's picture may hide a figure that is still there beneath it."""
    figures = {Decimal(value) for value in attached.figures.values() if "." in value}

    def matters(text: str) -> bool:
        return bool(verdicts_in(text)) or any(
            each in figures and each != each.to_integral() for each in numbers_in(text)
        )

    for page_number, page in enumerate(pages, 1):
        pieces = _pieces(page)
        hidden = [piece for box in page.annotations for piece in pieces if _lies_over(box, piece)]
        if not attached.page_digests:  # a digest shows any text that was added
            hidden += _overprinted(pieces)
        if piece := next((piece for piece in hidden if matters(piece.text)), None):
            yield message("verify.covered", page=page_number, text=piece.text)


def _overprinted(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """`pieces` run from the top down, so each is compared only with the few that follow it."""
    for index, upper in enumerate(pieces):
        for lower in pieces[index + 1 : index + 30]:
            if upper.y - lower.y > lower.size:
                break
            if _lies_over(upper.box, lower):
                yield from (upper, lower)


def _other_attachments(attached: Attached, certificate: Certificate) -> Iterator[Message]:
    """The unrounded result and the DCC are what a customer's software reads instead of the pages."""
    printed: list[tuple[Decimal | None, float | None]] = []
    in_dcc: list[Decimal | None] = []
    points = [point for point in certificate.points if point.U_mK]
    for point, exact in zip(points, attached.result["points"], strict=False):
        names = ("t90_C", "resistance_ohm", "W", "error_C", "U_mK")
        printed += [(getattr(point, name), exact.get(name)) for name in names]
        in_dcc.append(point.resistance_ohm)
    for fit, exact in zip(certificate.fits, attached.result["fits"], strict=False):
        printed += [(value, exact["coefficients"][name]) for name, value in fit.coefficients.items()]
        in_dcc += fit.coefficients.values()
    for figure, value in printed:
        unit = Decimal(1).scaleb(int(figure.as_tuple().exponent)) if figure is not None else 0
        if figure is not None and (value is None or abs(figure - Decimal(value)) > unit):
            yield message("verify.attachment_differs", name="result.json", figure=figure)
    held = {Decimal(text.decode()) for text in _DCC_NUMBER.findall(attached.dcc)}
    for figure in in_dcc:
        if figure and figure not in held:
            yield message("verify.attachment_differs", name="dcc.xml", figure=figure)
