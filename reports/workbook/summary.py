"""The first sheet, with the results; and the sheet that holds each of them against the certificate."""

from collections.abc import Sequence
from decimal import Decimal

from reports.certificate.digits import places_of
from reports.certificate.model import PrintedFit, PrintedPoint
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import METHODS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import DOF_FORMAT
from reports.workbook.fits import LiveFit, fit_title, symbol
from reports.workbook.formulas import Formula
from reports.workbook.sheets import Cell, Content, Line, Role, as_typed, places, scientific, span

AGREES, DIFFERS = say(N_("agrees")), say(N_("DIFFERS"))
ALL_AGREE = say(N_("This workbook agrees with the certificate."))
SOME_DIFFER = say(N_("This workbook NO LONGER AGREES with the certificate."))
_WIDTH = 11  # of the summary, in columns
_NOISE = 1e-12  # relative: the last bits, in which two programs' arithmetic differs


class _Agreement:
    def __init__(self, book: Book) -> None:
        self.sheet, self._voice = book.sheet(say(N_("Agreement"))), book.certificate.voice
        note = N_(
            "A figure agrees if it lies within half a unit of the last digit that the certificate prints."
        )
        self.sheet.title(say(N_("Agreement with the certificate")), say(note))
        labels = (
            say(N_("Workbook")),
            say(N_("Certificate")),
            say(N_("Allowed difference")),
            say(N_("Result")),
        )
        self.sheet.header(say(N_("Point or curve")), say(N_("Quantity")), *labels, freeze=True)
        self._verdicts: list[Cell] = []

    def hold(
        self, subject: Text, quantity: Text, live: Formula, printed: Decimal, slack: float = 0.0
    ) -> None:
        line, digits = self.sheet.line(subject, quantity), places_of(printed)
        small = "E" in as_typed(printed)
        now = line.put(live, scientific(len(printed.as_tuple().digits) + 1) if small else places(digits + 1))
        then = line.put(printed, role="certified")
        half_unit = 0.5 * 10.0**-digits
        allowed = line.put(half_unit + slack + _NOISE * max(abs(float(printed)), half_unit), scientific(2))
        agrees, differs = self._voice.plain(AGREES), self._voice.plain(DIFFERS)
        verdict = f.if_error(f.choose(abs(now - then) > allowed, differs, agrees), differs)
        self._verdicts.append(line.put(verdict, role="status"))

    def overall(self) -> Formula:
        agreeing = f.count_of(span(self._verdicts), self._voice.plain(AGREES))
        texts = self._voice.plain(ALL_AGREE), self._voice.plain(SOME_DIFFER)
        return f.choose(agreeing.equals(len(self._verdicts)), *texts)


def _fact(book: Book, label: Text, content: Content, role: Role = "plain") -> None:
    if content is not None and content != "":
        line = book.summary.line()
        line.put(label, role="part", columns=3)
        line.put(content, role=role, columns=_WIDTH - 3)


def _facts(book: Book) -> None:
    job, issue, letterhead = book.job, book.certificate.issue, book.certificate.letterhead
    thermometer = job.thermometer
    _fact(book, say(N_("Certificate")), issue.number or say(N_("Draft")), "total")
    _fact(book, say(N_("Date of issue")), issue.date)
    _fact(book, say(N_("Laboratory")), letterhead.name)
    _fact(book, say(N_("Customer")), job.customer.name)
    _fact(book, say(N_("Maker")), thermometer.maker)
    _fact(book, say(N_("Model")), thermometer.model)
    _fact(book, say(N_("Serial number or code")), thermometer.serial)
    _fact(book, say(N_("Method")), say(METHODS[job.method]))


def _two_digits(x: Formula) -> Formula:
    """The decimal place of the second significant digit."""
    return 1 - f.floor(f.log10(x))


def _uncertainty(line: Line, live: LivePoint, printed: PrintedPoint, cmc_mK: float | None) -> Formula | None:
    """U as a certificate states it: to two digits, and never below the CMC, which rounds upward."""
    if live.budget is None or printed.U_mK is None:
        line.put(None, columns=6)
        return None
    line.put(live.budget.u_mK, words.MILLIKELVIN_FORMAT)
    line.put(live.budget.dof, DOF_FORMAT)
    line.put(live.budget.k, places(2))
    U_mK = line.put(live.budget.U_mK, words.MILLIKELVIN_FORMAT)
    stated, cmc = f.rounded(U_mK, _two_digits(U_mK)), line.put(cmc_mK, role="input" if cmc_mK else None)
    if cmc_mK:
        stated = f.largest(stated, f.rounded_up(cmc, _two_digits(cmc)))
    return line.put(stated, as_typed(printed.U_mK), role="total")


def _points(book: Book, points: Sequence[LivePoint], agreement: _Agreement) -> None:
    sheet, U = book.summary, say("$U$/mK")
    sheet.heading(say(N_("Results")))
    labels = (say("$u_c$/mK"), say("$ν_eff$"), say("$k$"), say("$k$ $u_c$/mK"), "CMC/mK", U)
    sheet.header(words.POINT, words.CURRENT, words.T90, words.R, words.W, *labels)
    for live, result, printed in zip(points, book.result.points, book.certificate.points, strict=True):
        line, subject = sheet.line(printed.label, printed.current_mA), printed.label
        if printed.current_mA is not None:
            subject = say("{label} ({current} mA)", label=subject, current=printed.current_mA)
        for label, formula, figure in (
            (words.T90, live.t90_C, printed.t90_C),
            (words.R, live.resistance_ohm, printed.resistance_ohm),
            (words.W, live.W, printed.W),
        ):
            cell = line.put(formula, as_typed(figure) if figure is not None else "")
            if figure is not None and not (label is words.W and figure == 1):
                agreement.hold(subject, label, cell, figure)
        stated = _uncertainty(line, live, printed, result.cmc_mK)
        if stated is not None and live.budget and printed.U_mK and printed.k:
            agreement.hold(subject, say("$k$"), live.budget.k, printed.k)
            agreement.hold(subject, U, stated, printed.U_mK)


def _fit(book: Book, live: LiveFit, printed: PrintedFit, agreement: _Agreement) -> None:
    sheet, title = book.summary, fit_title(printed)
    sheet.heading(title)
    extent = say(N_("from {low} °C to {high} °C"), low=printed.low_C, high=printed.high_C)
    sheet.note(joined(",  ", [printed.equation, extent]))
    figures: list[tuple[Text, Formula, Decimal, float]] = [(words.RTPW, live.rtpw_ohm, printed.rtpw_ohm, 0.0)]
    figures += [
        (symbol(name), live.coefficients[name], value, live.slack[name])
        for name, value in printed.coefficients.items()
    ]
    for label, formula, figure, slack in figures:
        line = sheet.line()
        line.put(label, columns=4)
        shown = as_typed(figure) if abs(figure) >= 1 else scientific(max(2, len(figure.as_tuple().digits)))
        cell = line.put(formula, shown, columns=2)
        if figure:  # a C that was not fitted is exactly zero
            agreement.hold(title, label, cell, figure, slack)
    if printed.max_U_mK is not None:
        line = sheet.line()
        line.put(say(N_("Largest $U$/mK, as certified")), columns=4)
        line.put(printed.max_U_mK, role="certified", columns=2)


def write_summary(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
    sheet, agreement = book.summary, _Agreement(book)
    title = say(N_("Calculation of the calibration"))
    note = N_(
        "The signed PDF is the certificate; this workbook repeats its calculation with formulas. Blue "
        "figures on yellow are inputs: change one and the results follow. Figures on grey are copied from "
        "the certificate."
    )
    sheet.title(
        joined(" · ", [title, "DEMO"]) if book.certificate.letterhead.demonstration else title, say(note)
    )
    status = sheet.line()
    sheet.frozen_rows = status.row
    sheet.line()
    _facts(book)
    _points(book, reduced.points, agreement)
    for live, printed in zip(fits, book.certificate.fits, strict=True):
        _fit(book, live, printed, agreement)
    status.put(agreement.overall(), role="status", columns=_WIDTH)
