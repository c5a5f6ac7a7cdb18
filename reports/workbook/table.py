"""The certificate's table of R, W, dt/dR and U against t90, worked out from the live coefficients."""

from collections.abc import Sequence
from decimal import Decimal

from engine.rounding import round_uncertainty
from reports.certificate.model import PrintedTable, TableRow
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, Reduced
from reports.workbook.curve_uncertainty import MOST_POINTS, CurveUncertaintySheet
from reports.workbook.formulas import Formula
from reports.workbook.live_fit import LiveFit
from reports.workbook.sheets import Line, as_typed

# Below this Wr, Newton's method may not find W from Wr, so it starts from the certified W.
_COLD_WR = 0.1
_FIRST_ORDER = 1e-3  # relative: the largest residual is part of U, and is taken to first order here


def _at(label: Text, current_mA: Decimal | None) -> Text:
    return label if current_mA is None else say("{label} ({current} mA)", label=label, current=current_mA)


def _its90_row(
    book: Book, line: Line, t90_C: Formula, row: TableRow, fits: Sequence[LiveFit]
) -> tuple[Formula, Formula]:
    """Gives W and dR/dt at the last current. The working columns stand to the right of U."""
    working = 2 * len(fits) + 4
    wr = line.put(book.scale.reference_ratio(t90_C), words.RATIO_FORMAT, at=working, role="part")
    slope_per_K = line.put(book.scale.slope_per_K(t90_C), words.SLOPE_FORMAT, role="part")
    for number, fit in enumerate(fits):
        assert fit.deviation is not None
        start = fit.certified_W(t90_C) if wr.value < _COLD_WR else wr
        first = line.put(
            fit.deviation.nearer(start, wr), words.RATIO_FORMAT, at=working + 2 + number, role="part"
        )
        W = line.put(fit.deviation.nearer(first, wr), as_typed(row.W[number]), at=2 * number + 3)
        line.put(W * fit.rtpw_ohm, as_typed(row.resistance_ohm[number]), at=2 * number + 2)
        sensitivity = fit.rtpw_ohm * slope_per_K / fit.deviation.slope(W)
    return W, sensitivity


def _explicit_row(
    _book: Book, line: Line, t90_C: Formula, row: TableRow, fits: Sequence[LiveFit]
) -> tuple[Formula, Formula]:
    for fit, ohm, printed_W in zip(fits, row.resistance_ohm, row.W, strict=True):
        R = line.put(fit.explicit.resistance_ohm(t90_C), as_typed(ohm))
        W = line.put(R / fit.rtpw_ohm, as_typed(printed_W))
    return W, fits[-1].explicit.sensitivity_ohm_per_K(t90_C)


def _write_table(book: Book, reduced: Reduced, table: PrintedTable, fits: Sequence[LiveFit]) -> None:
    name, its90, spread = table.fits[0].name, fits[0].deviation is not None, fits[-1].result.uncertainty
    several = len(book.certificate.tables) > 1
    sheet, uncertainty = (
        book.sheet(say(N_("Table {curve}"), curve=name) if several else say(N_("Table"))),
        None,
    )
    notes = [
        N_("$W$ comes from $W_r$ in two steps of Newton's method; the grey columns are its working.")
    ] * its90
    if spread and table.rows[0].U_mK and len(spread.propagation.points) <= MOST_POINTS:
        rows_C = [float(row.t90_C) for row in table.rows]
        uncertainty = CurveUncertaintySheet(
            book, reduced.points, fit=fits[-1], spread=spread, name=name, rows_C=rows_C
        )
    elif table.rows[0].U_mK:
        notes.append(
            N_("With so many points, $U$ is copied from the certificate. It does not follow a changed input.")
        )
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
        W, slope = (_its90_row if its90 else _explicit_row)(book, line, t90_C, row, fits)
        line.put(1 / slope, as_typed(row.slope_K_per_ohm), at=2 * len(fits) + 2)
        if not (uncertainty and spread and row.U_mK):
            line.put(row.U_mK, role="certified")
            continue
        U_mK, apart_mK = uncertainty.at(t90_C, W)
        if cmc_mK := spread.scope and spread.scope.curve_mK(t90_C.value):
            U_mK = f.largest(U_mK, float(round_uncertainty(cmc_mK, cmc_mK)))
        cell = line.put(U_mK, as_typed(row.U_mK))
        subject = say("{curve}, {t} °C", curve=name, t=row.t90_C)
        book.agreement.hold(subject, say("$U$/mK"), cell, row.U_mK, apart_mK + _FIRST_ORDER * float(row.U_mK))


def write_tables(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
    """A sheet for each curve's table, and one for its uncertainty."""
    every = list(zip(book.certificate.fits, fits, strict=True))
    for table in book.certificate.tables:
        own = [live for printed, live in every if any(printed is each for each in table.fits)]
        _write_table(book, reduced, table, own)
