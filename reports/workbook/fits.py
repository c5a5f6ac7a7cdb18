"""The coefficients: through the points or by least squares, for each equation of `engine.fits.forms`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.curves import Its90Curve
from engine.fits.readout import COLD_C
from engine.points import FIXED_POINTS, TPW_C
from engine.result import FitResult
from engine.subranges import SUBRANGES
from reports.certificate.model import PrintedFit
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, Reduced
from reports.workbook.formulas import Formula, Operand
from reports.workbook.live_fit import Equation, LiveFit, LiveResidual, Member
from reports.workbook.scale import Deviation, ExplicitCurve
from reports.workbook.sheets import Cell, Line, Sheet, places, scientific, span

_TERM_FORMAT = scientific(7)
# How far two programs may differ, as a fraction: in a point's W or R, and in its weight.
_ARITHMETIC, _WEIGHTS = 1e-12, 1e-4


@dataclass(frozen=True)
class _Row:
    """One point's line. `measured` is W for the ITS-90, and else R."""

    member: Member
    line: Line
    t90_C: Cell
    measured: Cell
    wr: Cell | None = None
    slope_per_K: Cell | None = None


def fit_title(fit: PrintedFit) -> Text:
    """The curve's name, with its current."""
    if fit.current_mA is None:
        return fit.name
    return say(N_("{curve}, at {current} mA"), curve=fit.name, current=fit.current_mA)


def symbol(coefficient: str) -> Text:
    """A coefficient's name, with its index as a subscript."""
    return say(f"${coefficient[0]}_{coefficient[1:]}$" if coefficient[1:] else f"${coefficient}$")


def _members(book: Book, reduced: Reduced, fit: FitResult) -> list[Member]:
    """The fitted points, then the check points. Pairs may repeat, so each point is matched only once."""
    free = [
        Member(label=printed.label, point=point, live=live, fitted=True)
        for printed, point, live in zip(
            book.certificate.points, book.result.points, reduced.points, strict=True
        )
        if point.current_mA == fit.current_mA or not point.readings
    ]
    wanted: list[tuple[str, float | None, bool]] = []
    if fit.subrange and not fit.least_squares:
        wanted = [(name, None, True) for name in SUBRANGES[fit.subrange].points]
    wanted += [(each.point, each.t90_C, each.fitted) for each in fit.residuals]
    uses = [each.use == "fit" for each in book.job.bath_points]
    baths = dict(zip((id(each) for each in free if not each.point.readings), uses, strict=False))
    found = []
    for name, t90_C, fitted in wanted:
        named = (each for each in free if name in (each.point.point, each.point.stands_in_for))
        alike = [each for each in named if t90_C in (None, each.point.t90_C)]
        member = next((each for each in alike if baths.get(id(each), fitted) == fitted), alike[0])
        free = [each for each in free if each is not member]
        found.append(replace(member, fitted=fitted))
    return found


class _Fitting:
    def __init__(self, book: Book, sheet: Sheet, fit: FitResult, rtpw_ohm: Formula | None) -> None:
        self.book, self.sheet, self.fit, self.rtpw_ohm = book, sheet, fit, rtpw_ohm
        self.weighted = fit.least_squares and book.job.weighted
        self.equation = Equation(
            names=[name for name, value in fit.curve.coefficients.items() if name != "C" or value],
            terms=SUBRANGES[fit.subrange].terms if fit.subrange else (),
            W_Al=fit.curve.W_Al if isinstance(fit.curve, Its90Curve) else 0.0,
        )

    def _row(self, member: Member) -> _Row:
        live = member.live
        line = self.sheet.line(
            member.label if member.fitted else say(N_("{point} (check)"), point=member.label)
        )
        t90_C = line.put(live.t90_C, words.CELSIUS_FORMAT)
        if not self.equation.terms:
            ohm = live.fitted_ohm.get(self.fit.current_mA, live.resistance_ohm)
            return _Row(member, line, t90_C, line.put(ohm, words.OHM_FORMAT))
        W = line.put(live.W, words.RATIO_FORMAT)
        if member.point.t90_C == FIXED_POINTS["Al"].t90_C and not self.fit.least_squares:
            self.equation = replace(self.equation, W_Al=W)
        wr = line.put(self.book.scale.reference_ratio(t90_C), words.RATIO_FORMAT)
        return _Row(
            member, line, t90_C, W, wr, line.put(self.book.scale.slope_per_K(t90_C), words.SLOPE_FORMAT)
        )

    def _weight(self, row: _Row, number: int) -> Operand:
        """In proportion to one over the point's standard uncertainty, in the fitted quantity."""
        budget = row.member.live.budget
        if not self.weighted or budget is None:
            return 1.0
        if row.slope_per_K is not None:
            return row.line.put(1000 / (budget.u_mK * row.slope_per_K), scientific(4))
        # An explicit curve's slope depends on the weights in turn, so that factor stays as it was certified.
        certified = self.fit.residuals[number].weight * budget.u_mK.value
        return row.line.put(certified / budget.u_mK, scientific(4))

    def _equations(self, rows: Sequence[_Row]) -> tuple[Formula, Formula, list[Operand]]:
        """The matrix, what its rows must add up to, and the weights that both hold."""
        matrix, known, weights = [], [], []
        for number, row in enumerate(rows):
            weights.append(weight := self._weight(row, number))
            target = row.measured if row.wr is None else row.measured - row.wr
            known.append(row.line.put(target * weight, _TERM_FORMAT))
            terms = self.equation.terms_at(row.t90_C, row.measured)
            matrix += [row.line.put(term * weight, _TERM_FORMAT) for term in terms]
        return span(matrix), span(known), weights

    def _figure(self, label: Text, value: Operand, number_format: str = scientific(10)) -> Cell:
        return self.sheet.line(label, role="total").put(value, number_format)

    def _coefficients(self, solution: Sequence[Formula]) -> dict[str, Cell]:
        if self.fit.kind != "cvd":
            values: list[Operand] = [*solution, 0.0]  # a readout's b may be left at zero
            names = self.fit.curve.coefficients
            return {name: self._figure(symbol(name), x) for name, x in zip(names, values, strict=False)}
        R0 = self._figure(symbol("R0"), solution[0])
        values = [*(x / R0 for x in solution[1:]), 0.0]
        A, B, C = (self._figure(symbol(name), x) for name, x in zip("ABC", values, strict=False))
        alpha = self._figure(symbol("α"), A + 100 * B)
        self._figure(symbol("δ"), -1e4 * B / alpha)
        self._figure(symbol("β"), -1e8 * C / alpha)
        return {"R0": R0, "A": A, "B": B, "C": C}

    def _slack(self, rows: Sequence[_Row]) -> dict[str, float]:
        terms = (self.equation.terms_at(row.t90_C, row.measured) for row in rows)
        basis, curve = np.array([[f.literal(term).value for term in own] for own in terms]), self.fit.curve
        noise = _ARITHMETIC * max(row.measured.value for row in rows)
        if self.weighted:
            per_mK = float(curve.sensitivity_ohm_per_K(curve.high_C)) / 1e3
            noise += (
                _WEIGHTS * self.fit.max_residual_mK * per_mK / (curve.rtpw_ohm if self.fit.subrange else 1)
            )
        sizes = np.linalg.norm(basis, axis=0)
        slack = noise * np.abs(np.linalg.pinv(basis / sizes)).sum(axis=1) / sizes
        if self.fit.kind == "cvd":
            slack[1:] /= curve.rtpw_ohm
        return dict(zip(self.equation.names, slack.tolist(), strict=True))

    def write(self, members: Sequence[Member]) -> LiveFit:
        subrange = self.fit.subrange
        measured = [words.W, words.WR, words.WR_SLOPE] if subrange else [words.R]
        labels: list[Text] = [say("$W$ − $W_r$") if subrange else words.R, *self.equation.labels]
        if self.weighted:
            labels = [say(N_("Weight, $w$")), *(say("$w$ × [{label}]", label=label) for label in labels)]
        labels = [words.POINT, words.T90, *measured, *labels, say(N_("Residual, in mK"))]
        self.sheet.header(*labels)
        rows = list(map(self._row, members))
        fitted = [row for row in rows if row.member.fitted]
        matrix, known, weights = self._equations(fitted)
        self.sheet.line()
        coefficients = self._coefficients(f.solution(matrix, known))
        deviation = Deviation(subrange, coefficients, self.equation.W_Al) if subrange else None
        explicit = ExplicitCurve(coefficients)
        rtpw_ohm = _known(self.rtpw_ohm) if deviation else explicit.resistance_ohm(f.literal(TPW_C))
        return LiveFit(
            result=self.fit,
            equation=self.equation,
            coefficients=coefficients,
            rtpw_ohm=self._figure(words.RTPW, rtpw_ohm, words.OHM_FORMAT),
            deviation=deviation,
            matrix=matrix,
            weights=weights,
            slack=self._slack(fitted),
            residuals=[
                LiveResidual(
                    **vars(row.member),
                    residual_mK=row.line.put(
                        1000 * _residual_K(deviation or explicit, row), places(3), at=len(labels)
                    ),
                )
                for row in rows
            ],
        )

    def for_readout(self, live: LiveFit, below: Its90Curve) -> LiveFit:
        """a4 and b4 from the cold points (`engine.fits.readout`): a4 alone from one, and a from none."""
        self.sheet.heading(say(N_("For a readout below 0.01 °C: $a_4$ and $b_4$")))
        fit = replace(self.fit, subrange=below.subrange, curve=below, least_squares=False)
        readout = _Fitting(self.book, self.sheet, fit, live.rtpw_ohm)
        cold = [each for each in live.residuals if each.fitted and each.point.t90_C <= COLD_C]
        if not cold:
            return replace(live, result=fit, coefficients=readout._coefficients([live.coefficients["a"]]))
        if not below.coefficients["b"]:
            readout.equation = Equation(names=["a"], terms=readout.equation.terms[:1])
        return readout.write([Member(label=p.label, point=p.point, live=p.live, fitted=True) for p in cold])


def _known(formula: Formula | None) -> Formula:
    assert formula is not None, "the engine fits W only where it has R(TPW)"
    return formula


def _residual_K(curve: Deviation | ExplicitCurve, row: _Row) -> Formula:
    """The curve's temperature at the measured resistance, minus the point's, to first order."""
    if isinstance(curve, Deviation):
        return (curve.reference_ratio(row.measured) - _known(row.wr)) / _known(row.slope_per_K)
    return (row.measured - curve.resistance_ohm(row.t90_C)) / curve.sensitivity_ohm_per_K(row.t90_C)


def write_fits(book: Book, reduced: Reduced) -> list[LiveFit]:
    """The sheet of coefficients, if the result has a curve."""
    if not book.result.fits:
        return []
    sheet = book.sheet(say(N_("Coefficients")))
    note = N_(
        "Each point gives one equation: the column before the terms equals the sum of the terms, each times "
        "its coefficient. With more points than coefficients they are solved by least squares."
    )
    sheet.title(say(N_("Coefficients")), say(note))
    found = []
    for fit, printed in zip(book.result.fits, book.certificate.fits, strict=True):
        sheet.heading(fit_title(printed))
        sheet.note(printed.equation)
        fitting = _Fitting(book, sheet, fit, reduced.rtpw_ohm.get(fit.current_mA))
        live = fitting.write(_members(book, reduced, fit))
        found.append(
            replace(live, readout=fitting.for_readout(live, fit.readout_below)) if fit.readout_below else live
        )
    return found
