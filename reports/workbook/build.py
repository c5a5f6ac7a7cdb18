"""A certificate's workbook."""

from collections.abc import Callable

from engine.job import Job, Method
from engine.result import Result
from reports.certificate.model import Certificate
from reports.wording import N_
from reports.wording.phrases import say
from reports.workbook import comparison, fixed_points, pairs
from reports.workbook.book import Book, Reduced
from reports.workbook.fits import write_fits
from reports.workbook.summary import DIFFERS, SOME_DIFFER, write_summary
from reports.workbook.table import write_tables
from reports.workbook.xlsx import Cover, xlsx

_REDUCTIONS: dict[Method, Callable[[Book], Reduced]] = {
    "fixed-points": fixed_points.reduce,
    "comparison": comparison.reduce,
    "least-squares": pairs.reduce,
}


def workbook(job: Job, result: Result, certificate: Certificate) -> bytes:
    book = Book(job, result, certificate)
    reduced = _REDUCTIONS[job.method](book)
    fits = write_fits(book, reduced)
    write_tables(book, fits)
    write_summary(book, reduced, fits)
    if book.register.is_empty:
        book.sheets.remove(book.register.sheet)
    voice, letterhead = certificate.voice, certificate.letterhead
    title = certificate.issue.number or voice.plain(say(N_("Draft")))
    cover = Cover(
        title=f"DEMO · {title}" if letterhead.demonstration else title,
        author=letterhead.name,
        paper=letterhead.paper,
        alarms=(voice.plain(DIFFERS), voice.plain(SOME_DIFFER)),
    )
    return xlsx([*book.sheets, book.scale_sheet], cover)
