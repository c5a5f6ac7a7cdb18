"""Points that come as a temperature and a resistance: a least-squares job's, and extra ones from a bath."""

from collections.abc import Callable, Sequence

from engine.fits.least_squares import APART_K
from engine.labels import NEAR_TPW_K
from engine.points import TPW_C
from engine.readout import Readout
from engine.result import PointResult
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms, Totals, start_budgets
from reports.workbook.formulas import Formula
from reports.workbook.readings import Instrument, Readings

_Pair = tuple[Formula, Formula]  # t90 in °C, and R in ohms


def _budgets(
    book: Book, points: Sequence[PointResult], terms: Callable[[PointResult], Terms]
) -> list[Totals | None]:
    """Each has a line or two, so they share a sheet."""
    if not any(point.budget for point in points):
        return [None] * len(points)
    sheet = book.sheet(say(N_("Budgets")))
    start_budgets(sheet, say(N_("Uncertainties stated for the points")))
    found: list[Totals | None] = []
    for point in points:
        label, own = point_label(point.point), terms(point)
        if point.budget:
            sheet.heading(label)
            rows = (row for row in point.budget.rows if row.source == "leads")
            for each in (each for row in rows for each in row.inputs):
                own.add(book.leads_ohm * each.sensitivity_mK)
        found.append(book.budget(label, point.budget, own, sheet=sheet) if point.budget else None)
    return found


def bath_points(book: Book, rtpw_ohm: Formula, terms: Callable[[PointResult], Terms]) -> list[LivePoint]:
    """Of a fixed-point job. They were measured at the working current."""
    points = [point for point in book.result.points if not point.readings]
    if points:
        book.corrections.heading(say(N_("Points measured in a bath")))
        book.corrections.header("", words.POINT, words.T90, say(N_("Measured, in Ω")), words.R, words.W)
    found = []
    for point, pair, totals in zip(points, book.job.bath_points, _budgets(book, points, terms), strict=True):
        line = book.corrections.line(None, point_label(point.point))
        t90_C = line.given(pair.t90_C)
        R = line.put(line.given(pair.resistance_ohm) - book.leads_ohm.value, words.OHM_FORMAT)
        found.append(
            LivePoint(
                t90_C=t90_C,
                resistance_ohm=R,
                W=line.put(R / rtpw_ohm, words.RATIO_FORMAT),
                sensitivity_ohm_per_K=rtpw_ohm * book.scale.slope_per_K(t90_C),
                budget=totals,
            )
        )
    return found


def _rtpw_ohm(book: Book, pairs: Sequence[_Pair]) -> Formula | None:
    """The last pair at 0.01 °C, or else from the last in ice (TH-005 annex I), if the result has a W."""
    if book.result.points[0].W is None:
        return None
    if at_tpw := [R for t90_C, R in pairs if abs(t90_C.value - TPW_C) < 1e-6]:
        return at_tpw[-1]
    ice_C, ice_ohm = next(pair for pair in reversed(pairs) if abs(pair[0].value) <= NEAR_TPW_K)
    far_C, far_ohm = max(pairs, key=lambda pair: abs(pair[0].value))
    slope = book.scale.slope_per_K(f.literal(TPW_C))
    if abs(far_C.value) > APART_K:
        slope *= (far_ohm / ice_ohm - 1) / (book.scale.reference_ratio(far_C) - 1)
    line = book.corrections.line()
    line.put(say(N_("$R$(TPW) from the ice point, in Ω")), columns=2)
    return line.put(ice_ohm * (1 + slope * (TPW_C - ice_C)), words.OHM_FORMAT, role="total")


def reduce(book: Book) -> Reduced:
    """The pairs as they are given, with their stated uncertainties."""
    sheet, points = book.corrections, book.result.points
    instrument = Instrument(Readout.of(book.job), book.register, budgeted=False)
    groups = {point.readings[0]: 0 for point in points}
    readings = Readings(
        book.readings, book.job, book.result, groups, [words.R], Rs=instrument.Rs, leads=book.leads_ohm.value
    )
    sheet.title(
        say(N_("From the readings to the results")), say(N_("The pairs are used as they were given."))
    )
    sheet.header(words.POINT, words.T90, words.R, words.W, freeze=True)
    lines = [sheet.line(point_label(point.point)) for point in points]
    pairs = [
        (line.given(point.t90_C), line.put(readings.mean(point.readings), words.OHM_FORMAT))
        for line, point in zip(lines, points, strict=True)
    ]
    rtpw_ohm, budgets = _rtpw_ohm(book, pairs), _budgets(book, points, lambda _point: Terms())
    found = [
        LivePoint(
            t90_C=t90_C,
            resistance_ohm=R,
            W=None if rtpw_ohm is None else line.put(R / rtpw_ohm, words.RATIO_FORMAT),
            budget=totals,
        )
        for line, (t90_C, R), totals in zip(lines, pairs, budgets, strict=True)
    ]
    return Reduced(
        readings=readings, points=found, rtpw_ohm={} if rtpw_ohm is None else {points[0].current_mA: rtpw_ohm}
    )
