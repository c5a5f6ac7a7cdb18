"""The first sheet, with the results as the certificate states them."""

from collections.abc import Sequence
from decimal import Decimal

from engine.result import PointResult
from engine.subranges import SUBRANGES
from reports.certificate.model import PrintedFit, PrintedPoint
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import METHODS
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import DOF_FORMAT, as_stated
from reports.workbook.fits import fit_title, symbol
from reports.workbook.formulas import Formula
from reports.workbook.live_fit import LiveFit
from reports.workbook.sheets import Content, Line, Role, as_typed, places, scientific

_WIDTH = 11  # of the summary's facts, in columns
_U, _U_OHM, _U_W = say("$U$/mK"), say("$U$/Ω"), say("$U$($W$)")
_Figure = tuple[Text, Formula | None, Decimal | None]


def _fact(book: Book, label: Text, content: Content, role: Role = "plain") -> None:
    if content is not None and not (isinstance(content, str) and not content):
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
    _fact(book, say(N_("Edition of the methods")), str(book.result.edition))


def _values(live: LivePoint, printed: PrintedPoint) -> list[_Figure]:
    if live.indication_C is not None:
        error_C = live.indication_C - live.t90_C
        return [
            (words.INDICATION, live.indication_C, printed.indication_C),
            (words.ERROR, error_C, printed.error_C),
        ]
    return [(words.R, live.resistance_ohm, printed.resistance_ohm), (words.W, live.W, printed.W)]


def _uncertainties(line: Line, live: LivePoint, printed: PrintedPoint, cmc_mK: float | None) -> list[_Figure]:
    """Write the steps to U, and give U as the certificate states it in each unit."""
    if live.budget is None or printed.U_mK is None:
        return []
    line.put(live.budget.u_mK, words.MILLIKELVIN_FORMAT)
    line.put(live.budget.dof, DOF_FORMAT)
    line.put(live.budget.k, places(2))
    U_mK = line.put(live.budget.U_mK, words.MILLIKELVIN_FORMAT)
    cmc = line.put(cmc_mK, role="input" if cmc_mK else None)

    def stated(size_mK: Formula, per_mK: Formula | float) -> Formula:
        return as_stated(size_mK * per_mK, cmc * per_mK if cmc_mK else None)

    found: list[_Figure] = [(_U, stated(U_mK, 1.0), printed.U_mK)]
    if live.sensitivity_ohm_per_K is not None and live.resistance_ohm is not None:
        ohm_per_mK = live.sensitivity_ohm_per_K / 1000
        found.append(
            (_U_OHM, stated((live.resistance_budget or live.budget).U_mK, ohm_per_mK), printed.U_ohm)
        )
        if live.W is not None and printed.U_W:
            found.append((_U_W, stated(U_mK, ohm_per_mK * live.W / live.resistance_ohm), printed.U_W))
    return found


def _points(
    book: Book,
    title: Text,
    points: Sequence[LivePoint],
    results: Sequence[PointResult],
    printed_points: Sequence[PrintedPoint],
) -> None:
    sheet = book.summary
    sheet.heading(title)
    labels = [label for label, _live, _printed in _values(points[0], printed_points[0])]
    labels += [say("$u_c$/mK"), say("$ν_eff$"), say("$k$"), say("$k$ $u_c$/mK"), "CMC/mK", _U]
    if points[0].sensitivity_ohm_per_K is not None:
        labels += [_U_OHM, *[_U_W] * any(each.U_W for each in printed_points)]
    sheet.header(words.POINT, words.CURRENT, words.T90, *labels)
    for live, result, printed in zip(points, results, printed_points, strict=True):
        line, subject = sheet.line(printed.label, printed.current_mA), printed.label
        if printed.current_mA is not None:
            subject = say("{label} ({current} mA)", label=subject, current=printed.current_mA)
        for label, formula, figure in [(words.T90, live.t90_C, printed.t90_C), *_values(live, printed)]:
            cell = line.put(formula, as_typed(figure) if figure is not None else "")
            if not (label is words.W and figure == 1):
                book.agreement.hold(subject, label, cell, figure)
        book.agreement.hold(subject, say("$k$"), live.budget.k if live.budget else None, printed.k)
        for label, formula, figure in _uncertainties(line, live, printed, result.cmc_mK):
            cell = line.put(formula, as_typed(figure or 0), role="total" if label is _U else None)
            if label is _U or (label is _U_OHM and live.resistance_budget):
                book.agreement.hold(subject, label, cell, figure)


def _coefficients(live: LiveFit, printed: PrintedFit) -> list[tuple[Text, Formula, Decimal, float]]:
    figures: list[tuple[Text, Formula, Decimal, float]] = [(words.RTPW, live.rtpw_ohm, printed.rtpw_ohm, 0.0)]
    figures += [
        (symbol(name), live.coefficients[name], value, live.slack.get(name, 0.0))
        for name, value in printed.coefficients.items()
    ]
    if (readout := live.readout) and (subrange := readout.result.subrange):
        for name, cell in readout.coefficients.items():
            shown = SUBRANGES[subrange].readout_name(name)
            figures.append((symbol(shown), cell, printed.readout_below[shown], readout.slack.get(name, 0.0)))
    return figures


def _fit(book: Book, live: LiveFit, printed: PrintedFit) -> None:
    sheet, title = book.summary, fit_title(printed)
    sheet.heading(title)
    extent = say(N_("from {low} °C to {high} °C"), low=printed.low_C, high=printed.high_C)
    sheet.note(joined(",  ", [printed.equation, extent]))
    for label, formula, figure, slack in _coefficients(live, printed):
        line = sheet.line()
        line.put(label, columns=4)
        shown = as_typed(figure) if abs(figure) >= 1 else scientific(max(2, len(figure.as_tuple().digits)))
        cell = line.put(formula, shown, columns=2)
        if figure:  # a coefficient that was not fitted is exactly zero
            book.agreement.hold(title, label, cell, figure, slack)
    if printed.max_U_mK is not None:
        line = sheet.line()
        line.put(say(N_("Largest $U$/mK, as certified")), columns=4)
        line.put(printed.max_U_mK, role="certified", columns=2)


def write_summary(
    book: Book, reduced: Reduced, fits: Sequence[LiveFit], *, verdict: Formula | Text | None, checks: Formula
) -> None:
    """Write it last, since its first line says whether every result agrees with the certificate."""
    sheet, certificate = book.summary, book.certificate
    title = say(N_("Calculation of the calibration"))
    note = N_(
        "The signed PDF is the certificate; this workbook repeats its calculation with formulas. Blue "
        "figures on yellow are inputs: change one and the results follow. Figures on grey are copied from "
        "the certificate."
    )
    sheet.title(joined(" · ", [title, "DEMO"]) if certificate.letterhead.demonstration else title, say(note))
    status = sheet.line()
    sheet.frozen_rows = status.row
    sheet.line()
    _facts(book)
    _fact(book, say(N_("Checks")), checks, "total")
    _fact(book, say(N_("Conformity")), verdict, "total")
    _points(book, say(N_("Results")), reduced.points, book.result.points, certificate.points)
    if before := reduced.before_adjustment:
        title = say(N_("Results before the adjustment"))
        _points(book, title, before, book.result.before_adjustment, certificate.before_adjustment)
    for live, printed in zip(fits, certificate.fits, strict=True):
        _fit(book, live, printed)
    status.put(book.agreement.overall(), role="status", columns=_WIDTH)
