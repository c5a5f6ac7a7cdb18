"""The coefficients: through the points or by least squares, for each equation of `engine.fits.forms`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.curves import Its90Curve
from engine.points import TPW_C
from engine.result import FitResult, PointResult
from engine.subranges import SUBRANGES
from reports.certificate.model import PrintedFit
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.formulas import Formula, Operand
from reports.workbook.scale import Deviation, term_at
from reports.workbook.sheets import Cell, Line, Sheet, places, scientific, span

_TERM_FORMAT = scientific(7)
_POWERS = "  ²³⁴⁵⁶⁷⁸⁹"
# How far two programs may differ, as a fraction: in a point's W or R, and in its weight.
_ARITHMETIC, _WEIGHTS = 1e-12, 1e-4


@dataclass(frozen=True)
class LiveFit:
    coefficients: Mapping[str, Cell]
    rtpw_ohm: Formula
    deviation: Deviation | None  # of an ITS-90 curve
    # How far rounding error alone can move each coefficient. It exceeds a printed digit only for one that is
    # near zero or barely determined.
    slack: Mapping[str, float]

    def resistance_ohm(self, t: Formula) -> Formula:
        """Of a Callendar-Van Dusen curve or a polynomial."""
        c = self.coefficients
        if "R0" not in c:
            constant, *rest = c.values()
            return constant + f.power_series(t, span(rest))
        return c["R0"] * (1 + c["A"] * t + c["B"] * t**2 + c["C"] * _below_zero(t))

    def sensitivity_ohm_per_K(self, t: Formula) -> Formula:
        c = self.coefficients
        if "R0" not in c:
            _constant, first, *rest = c.values()
            return sum(
                (power * each * t ** (power - 1) for power, each in enumerate(rest, 2)), start=first + 0
            )
        return c["R0"] * (c["A"] + 2 * c["B"] * t + c["C"] * f.choose(t < 0, (4 * t - 300) * t**2, 0))


@dataclass(frozen=True)
class _Member:
    label: Text
    result: PointResult
    live: LivePoint
    fitted: bool


@dataclass(frozen=True)
class _Row:
    """One point's line. `measured` is W for the ITS-90, and else R."""

    member: _Member
    line: Line
    t90_C: Cell
    measured: Cell
    wr: Cell | None = None
    slope_per_K: Cell | None = None


def _below_zero(t: Formula) -> Formula:
    return f.choose(t < 0, (t - 100) * t**3, 0)


def fit_title(fit: PrintedFit) -> Text:
    if fit.current_mA is None:
        return fit.name
    return say(N_("{curve}, at {current} mA"), curve=fit.name, current=fit.current_mA)


def _members(book: Book, reduced: Reduced, fit: FitResult) -> list[_Member]:
    """The fitted points, then the check points. Pairs may repeat, so each point is matched only once."""
    free = [
        _Member(printed.label, point, live, True)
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
    baths = dict(zip((id(each) for each in free if not each.result.readings), uses, strict=False))
    found = []
    for name, t90_C, fitted in wanted:
        alike = [each for each in free if each.result.point == name and t90_C in (None, each.result.t90_C)]
        member = next((each for each in alike if baths.get(id(each), fitted) == fitted), alike[0])
        free = [each for each in free if each is not member]
        found.append(_Member(member.label, member.result, member.live, fitted))
    return found


class _Fitting:
    def __init__(self, book: Book, sheet: Sheet, reduced: Reduced, fit: FitResult) -> None:
        self.book, self.sheet, self.fit = book, sheet, fit
        self.rtpw_ohm = reduced.rtpw_ohm.get(fit.current_mA)
        self.weighted = fit.least_squares and book.job.weighted
        self.members = _members(book, reduced, fit)
        self.terms = SUBRANGES[fit.subrange].terms if fit.subrange else ()
        self.names = [name for name, value in fit.curve.coefficients.items() if name != "C" or value]
        self.W_Al: Operand = fit.curve.W_Al if isinstance(fit.curve, Its90Curve) else 0.0

    def _labels(self) -> list[Text]:
        if self.terms:
            return [term.text.removeprefix(term.coefficient).strip() for term in self.terms]
        powers: list[Text] = [
            say(f"$t${_POWERS[power]}".strip()) if power else "1" for power in range(len(self.names))
        ]
        return [*powers[:3], say("($t$ − 100)$t$³")] if "C" in self.names else powers

    def _basis(self, row: _Row) -> list[Operand]:
        if self.terms:
            return [term_at(term, row.measured, self.W_Al) for term in self.terms]
        powers: list[Operand] = [row.t90_C**power if power else 1.0 for power in range(len(self.names))]
        return [*powers[:3], _below_zero(row.t90_C)] if "C" in self.names else powers

    def _row(self, member: _Member) -> _Row:
        live = member.live
        line = self.sheet.line(
            member.label if member.fitted else say(N_("{point} (check)"), point=member.label)
        )
        t90_C = line.put(live.t90_C, words.CELSIUS_FORMAT)
        if not self.terms:
            # At the fixed points W carries the result, and the last R(TPW) turns it back into ohms.
            by_W = self.book.job.method == "fixed-points" and live.W is not None and self.rtpw_ohm is not None
            ohm = _known(live.W) * _known(self.rtpw_ohm) if by_W else live.resistance_ohm
            return _Row(member, line, t90_C, line.put(ohm, words.OHM_FORMAT))
        W = line.put(live.W, words.RATIO_FORMAT)
        if member.result.point == "Al" and not self.fit.least_squares:
            self.W_Al = W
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

    def _solved(self, rows: Sequence[_Row]) -> Sequence[Formula]:
        matrix, known = [], []
        for number, row in enumerate(rows):
            weight = self._weight(row, number)
            target = row.measured if row.wr is None else row.measured - row.wr
            known.append(row.line.put(target * weight, _TERM_FORMAT))
            matrix += [row.line.put(term * weight, _TERM_FORMAT) for term in self._basis(row)]
        return f.solution(span(matrix), span(known))

    def _figure(self, label: Text, value: Operand, number_format: str = scientific(10)) -> Cell:
        return self.sheet.line(label, role="total").put(value, number_format)

    def _coefficients(self, solution: Sequence[Formula]) -> dict[str, Cell]:
        if self.fit.kind != "cvd":
            return {name: self._figure(symbol(name), x) for name, x in zip(self.names, solution, strict=True)}
        R0 = self._figure(symbol("R0"), solution[0])
        values: list[Operand] = [*(x / R0 for x in solution[1:]), 0.0]
        A, B, C = (self._figure(symbol(name), x) for name, x in zip("ABC", values, strict=False))
        alpha = self._figure(symbol("α"), A + 100 * B)
        self._figure(symbol("δ"), -1e4 * B / alpha)
        self._figure(symbol("β"), -1e8 * C / alpha)
        return {"R0": R0, "A": A, "B": B, "C": C}

    def _slack(self, rows: Sequence[_Row]) -> dict[str, float]:
        basis = np.array([[f.literal(term).value for term in self._basis(row)] for row in rows])
        noise = _ARITHMETIC * max(row.measured.value for row in rows)
        if self.weighted:
            per_mK = float(self.fit.curve.sensitivity_ohm_per_K(self.fit.curve.high_C)) / 1e3
            noise += (
                _WEIGHTS * self.fit.max_residual_mK * per_mK / (self.fit.curve.rtpw_ohm if self.terms else 1)
            )
        sizes = np.linalg.norm(basis, axis=0)
        slack = noise * np.abs(np.linalg.pinv(basis / sizes)).sum(axis=1) / sizes
        if self.fit.kind == "cvd":
            slack[1:] /= self.fit.curve.rtpw_ohm
        return {"C": 0.0} | dict(zip(self.names, slack.tolist(), strict=True))

    def write(self) -> LiveFit:
        measured = [words.W, words.WR, words.WR_SLOPE] if self.terms else [words.R]
        labels: list[Text] = [say("$W$ − $W_r$") if self.terms else words.R, *self._labels()]
        if self.weighted:
            labels = [say(N_("Weight, $w$")), *(say("$w$ × [{label}]", label=label) for label in labels)]
        labels = [words.POINT, words.T90, *measured, *labels, say(N_("Residual, in mK"))]
        self.sheet.header(*labels)
        rows = [self._row(member) for member in self.members]
        fitted = [row for row in rows if row.member.fitted]
        solution = self._solved(fitted)
        self.sheet.line()
        coefficients = self._coefficients(solution)
        deviation = Deviation(self.fit.subrange, coefficients, self.W_Al) if self.fit.subrange else None
        live = LiveFit(coefficients, f.literal(0), deviation, self._slack(fitted))
        rtpw_ohm = _known(self.rtpw_ohm) if deviation else live.resistance_ohm(f.literal(TPW_C))
        live = LiveFit(
            coefficients, self._figure(words.RTPW, rtpw_ohm, words.OHM_FORMAT), deviation, live.slack
        )
        for row in rows:
            row.line.put(1000 * _residual_K(live, row), places(3), at=len(labels))
        return live


def _known(formula: Formula | None) -> Formula:
    assert formula is not None, "the engine fits W only where it has R(TPW)"
    return formula


def _residual_K(fit: LiveFit, row: _Row) -> Formula:
    """The curve's temperature at the measured resistance, minus the point's, to first order."""
    if fit.deviation:
        return (fit.deviation.reference_ratio(row.measured) - _known(row.wr)) / _known(row.slope_per_K)
    return (row.measured - fit.resistance_ohm(row.t90_C)) / fit.sensitivity_ohm_per_K(row.t90_C)


def symbol(coefficient: str) -> Text:
    return say(f"${coefficient[0]}_{coefficient[1:]}$" if coefficient[1:] else f"${coefficient}$")


def write_fits(book: Book, reduced: Reduced) -> list[LiveFit]:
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
        found.append(_Fitting(book, sheet, reduced, fit).write())
    return found
