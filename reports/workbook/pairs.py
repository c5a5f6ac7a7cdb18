"""Points that come as a temperature and a resistance: a least-squares job's, and extra ones from a bath."""

from collections.abc import Sequence

from engine.currents import sole_current_mA
from engine.model import STATED
from engine.points import TPW_C
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import PointResult
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms, Totals, start_budgets, write_budget
from reports.workbook.formulas import Formula
from reports.workbook.readings import Instrument, Readings


def _budgets(book: Book, points: Sequence[tuple[PointResult, Text]]) -> list[Totals | None]:
    """Each has a line or two, so they share a sheet."""
    if not any(point.budget for point, _label in points):
        return [None] * len(points)
    sheet = book.sheet(say(N_("Budgets")))
    start_budgets(sheet, say(N_("Uncertainties stated for the points")))
    found: list[Totals | None] = []
    for point, label in points:
        if point.budget is None:
            found.append(None)
            continue
        book.register.start(label)
        terms = Terms()
        for each in point.budget.rows[0].inputs:
            if each.name == STATED:
                terms.add(book.register.error("pair", STATED, Quantity(U=each.quoted, k=each.divisor), "mK"))
            else:
                local = next(local for local in book.job.local_points if local.name == point.point)
                uncertainty = local.temperature_K.changed(value=0.0)
                terms.add(book.register.error("pair", each.name, uncertainty, "K") * -1000)
        sheet.heading(label)
        found.append(write_budget(sheet, terms))
    return found


def _labelled(book: Book) -> list[tuple[PointResult, Text]]:
    return [
        (point, its.label) for point, its in zip(book.result.points, book.certificate.points, strict=True)
    ]


def bath_points(book: Book, rtpw_ohm: Formula) -> list[LivePoint]:
    """Of a fixed-point job. They were measured at the working current."""
    points = [(point, label) for point, label in _labelled(book) if not point.readings]
    if points:
        book.corrections.heading(say(N_("Points measured in a bath")))
        book.corrections.header("", words.POINT, words.T90, words.R, words.W)
    found = []
    for (point, label), totals in zip(points, _budgets(book, points), strict=True):
        line = book.corrections.line(None, label)
        t90_C, R = line.given(point.t90_C), line.given(point.resistance_ohm)
        found.append(LivePoint(t90_C, R, line.put(R / rtpw_ohm, words.RATIO_FORMAT), totals))
    return found


def reduce(book: Book) -> Reduced:
    sheet, points = book.corrections, _labelled(book)
    instrument = Instrument(Readout.of(book.job), book.register, budgeted=False)
    groups = {point.readings[0]: 0 for point, _label in points}
    readings = Readings(book.readings, book.job, instrument.Rs, groups, [words.R])
    sheet.title(
        say(N_("From the readings to $W$")), say(N_("The pairs are used as given, with no correction."))
    )
    sheet.header(words.POINT, words.T90, words.R, words.W, freeze=True)
    pairs = []
    for point, label in points:
        line = sheet.line(label)
        t90_C = line.given(point.t90_C)
        pairs.append((line, t90_C, line.put(readings.mean_ohm(point.readings), words.OHM_FORMAT)))
    at_tpw = [R for _line, t90_C, R in pairs if abs(t90_C.value - TPW_C) < 1e-6]
    found = [
        LivePoint(t90_C, R, line.put(R / at_tpw[-1], words.RATIO_FORMAT) if at_tpw else None, totals)
        for (line, t90_C, R), totals in zip(pairs, _budgets(book, points), strict=True)
    ]
    return Reduced(found, {sole_current_mA(book.job): at_tpw[-1]} if at_tpw else {})
