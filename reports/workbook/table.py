"""The certificate's table of R, W and dt/dR against t90, worked out from the live coefficients."""

from collections.abc import Sequence
from decimal import Decimal

from engine.result import FitResult
from reports.certificate.model import PrintedTable, TableRow
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import words
from reports.workbook.book import Book
from reports.workbook.fits import LiveFit
from reports.workbook.formulas import Formula, literal
from reports.workbook.sheets import Line, as_typed

# Below this Wr, Newton's method may not find W from Wr, so it starts from the certified W.
_COLD_WR = 0.1


def _at(label: Text, current_mA: Decimal | None) -> Text:
    return label if current_mA is None else say("{label} ({current} mA)", label=label, current=current_mA)


def _its90_row(
    book: Book, line: Line, t90_C: Formula, row: TableRow, fits: Sequence[tuple[LiveFit, FitResult]]
) -> Formula:
    """Gives dR/dt at the last current. The working columns stand to the right of U."""
    working = 2 * len(fits) + 4
    wr = line.put(book.scale.reference_ratio(t90_C), words.RATIO_FORMAT, at=working, role="part")
    slope_per_K = line.put(book.scale.slope_per_K(t90_C), words.SLOPE_FORMAT, role="part")
    for number, (fit, result) in enumerate(fits):
        assert fit.deviation is not None
        start: Formula = wr
        if wr.value < _COLD_WR:
            start = literal(round(float(result.curve.resistance_ohm(t90_C.value)) / result.curve.rtpw_ohm, 9))
        first = line.put(
            fit.deviation.nearer(start, wr), words.RATIO_FORMAT, at=working + 2 + number, role="part"
        )
        W = line.put(fit.deviation.nearer(first, wr), as_typed(row.W[number]), at=2 * number + 3)
        line.put(W * fit.rtpw_ohm, as_typed(row.resistance_ohm[number]), at=2 * number + 2)
        sensitivity = fit.rtpw_ohm * slope_per_K / fit.deviation.slope(W)
    return sensitivity


def _explicit_row(
    line: Line, t90_C: Formula, row: TableRow, fits: Sequence[tuple[LiveFit, FitResult]]
) -> Formula:
    for (fit, _result), ohm, W in zip(fits, row.resistance_ohm, row.W, strict=True):
        line.put(line.put(fit.resistance_ohm(t90_C), as_typed(ohm)) / fit.rtpw_ohm, as_typed(W))
    return fits[-1][0].sensitivity_ohm_per_K(t90_C)


def _write_table(book: Book, table: PrintedTable, fits: Sequence[tuple[LiveFit, FitResult]]) -> None:
    name, its90 = table.fits[0].name, table.fits[0].kind == "its90"
    several = len(book.certificate.tables) > 1
    sheet = book.sheet(say(N_("Table {curve}"), curve=name) if several else say(N_("Table")))
    notes = [N_("$U$ between the points is copied from the certificate. It does not follow a changed input.")]
    notes += [
        N_("$W$ comes from $W_r$ in two steps of Newton's method; the grey columns are its working.")
    ] * its90
    sheet.title(say(N_("Table of the curve: {curve}"), curve=name), *map(say, notes))
    currents = [fit.current_mA if len(fits) > 1 else None for fit in table.fits]
    labels = [words.T90, *(_at(label, each) for each in currents for label in (words.R, words.W))]
    labels += [say("(d$t$/d$R$)/(K/Ω)"), say("$U$/mK")]
    if its90:
        labels += [words.WR, words.WR_SLOPE, *(_at(say(N_("First step")), each) for each in currents)]
    sheet.header(*labels, freeze=True)
    for row in table.rows:
        line = sheet.line()
        t90_C = line.put(row.t90_C)
        slope = _its90_row(book, line, t90_C, row, fits) if its90 else _explicit_row(line, t90_C, row, fits)
        line.put(1 / slope, as_typed(row.slope_K_per_ohm), at=2 * len(fits) + 2)
        line.put(row.U_mK, role="certified")


def write_tables(book: Book, fits: Sequence[LiveFit]) -> None:
    every = list(zip(book.certificate.fits, fits, book.result.fits, strict=True))
    for table in book.certificate.tables:
        own = [
            (live, result) for printed, live, result in every if any(printed is each for each in table.fits)
        ]
        _write_table(book, table, own)
