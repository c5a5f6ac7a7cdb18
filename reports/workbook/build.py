"""A certificate's workbook."""

from collections.abc import Callable

from engine.job import Job, Method
from engine.result import Result
from reports.certificate.model import Certificate
from reports.wording import N_
from reports.wording.phrases import say
from reports.workbook import comparison, fixed_points, indicator, pairs
from reports.workbook.agreement import DIFFERS, SOME_DIFFER
from reports.workbook.book import Book, Reduced
from reports.workbook.checks import FAILED, write_checks
from reports.workbook.conformity import write_conformity
from reports.workbook.fits import write_fits
from reports.workbook.summary import write_summary
from reports.workbook.table import write_tables
from reports.workbook.thermometer import write_thermometer
from reports.workbook.xlsx import Cover, xlsx

# The workbook's table of methods: what takes each from its readings to its points and budgets.
_REDUCTIONS: dict[Method, Callable[[Book], Reduced]] = {
    "fixed-points": fixed_points.reduce,
    "comparison": comparison.reduce,
    "least-squares": pairs.reduce,
    "indicator": indicator.reduce,
}


def workbook(job: Job, result: Result, certificate: Certificate) -> bytes:
    """The .xlsx file that repeats the certificate's calculation as formulas."""
    book = Book(job, result, certificate)
    reduced = _REDUCTIONS[job.method](book)
    fits = write_fits(book, reduced)
    write_tables(book, reduced, fits)
    write_thermometer(book, reduced, fits)
    verdict = write_conformity(book, reduced)
    checks = write_checks(book, reduced, fits)
    write_summary(book, reduced, fits, verdict=verdict, checks=checks)
    if book.register.is_empty:
        book.sheets.remove(book.register.sheet)
    voice, letterhead = certificate.voice, certificate.letterhead
    title = certificate.issue.number or voice.plain(say(N_("Draft")))
    cover = Cover(
        title=f"DEMO · {title}" if letterhead.demonstration else title,
        author=letterhead.name,
        paper=letterhead.paper,
        alarms=tuple(map(voice.plain, (DIFFERS, SOME_DIFFER, FAILED))),
    )
    return xlsx([*book.sheets, book.agreement.sheet, book.scale_sheet], cover)
