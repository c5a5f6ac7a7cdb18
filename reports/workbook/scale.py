"""The ITS-90 as formulas: the reference functions (equations 9 and 10) and the deviation functions."""

from collections.abc import Callable, Mapping, Sequence

from engine import scale
from engine.points import TPW_C, TPW_K, ZERO_C_K
from engine.subranges import SUBRANGES, Term
from reports.wording import N_
from reports.wording.phrases import say
from reports.workbook.formulas import Formula, Operand, choose, exp, largest, literal, ln, power_series
from reports.workbook.sheets import Cell, Sheet, places, span

# Further from the triple point than this, no changed reading will carry a temperature across it.
_NEAR_TPW_K = 1.0
_EQUATIONS = (
    "ln $W_r$ = Σ $A_i$ [(ln($T_90$/273.16 K) + 1.5)/1.5]^$i$   (9a)",
    "$T_90$/273.16 K ≈ Σ $B_i$ [($W_r$^(1/6) − 0.65)/0.35]^$i$   (9b)",
    "$W_r$ = Σ $C_i$ [($T_90$/K − 754.15)/481]^$i$   (10a)",
    "$t_90$/°C ≈ Σ $D_i$ [($W_r$ − 2.64)/1.64]^$i$   (10b)",
)


class _Series:
    def __init__(self, cells: Sequence[Cell]) -> None:
        self._constant, self._rest = Formula(span(cells[:1]).text, cells[0].value), span(cells[1:])

    def __call__(self, x: Formula) -> Formula:
        return self._constant + power_series(x, self._rest)


class Scale:
    """Writes the constants on their own sheet, and gives formulas that use them."""

    def __init__(self, sheet: Sheet) -> None:
        note = N_(
            "Equations 9 serve below the triple point of water, and equations 10 above it. The inverses, 9b "
            "and 10b, only give a start for one step of Newton's method. The last two columns give the "
            "slopes."
        )
        sheet.title(say(N_("Reference functions of the ITS-90")), say(note))
        for equation in _EQUATIONS:
            sheet.note(say(equation.replace(".", sheet.voice.decimal_sign)))
        labels = ("$i$", "$A_i$", "$B_i$", "$C_i$", "$D_i$", "$i$ $A_i$", "$i$ $C_i$")
        sheet.header(*map(say, labels), freeze=True)
        lines = [sheet.line() for _ in scale.B]
        powers = [line.put(power) for power, line in enumerate(lines)]

        def column(at: int, values: Sequence[Operand], digits: int) -> list[Cell]:
            return [
                line.put(value, places(digits), at=at) for line, value in zip(lines, values, strict=False)
            ]

        A, B = column(2, scale.A, 8), column(3, scale.B, 9)
        C, D = column(4, scale.C, 8), column(5, scale.D, 6)
        self._A, self._B, self._C, self._D = map(_Series, (A, B, C, D))
        self._A_slope, self._C_slope = (
            _Series(column(at, [i * each for i, each in zip(powers, cells, strict=False)], 8)[1:])
            for at, cells in ((6, A), (7, C))
        )

    @staticmethod
    def _x_below(t90_C: Formula) -> Formula:
        return (ln((t90_C + ZERO_C_K) / TPW_K) + 1.5) / 1.5

    @staticmethod
    def _x_above(t90_C: Formula) -> Formula:
        return (t90_C - 481) / 481

    @staticmethod
    def _by_side(t90_C: Formula, below: Callable[[], Formula], above: Callable[[], Formula]) -> Formula:
        if abs(t90_C.value) < _NEAR_TPW_K:
            return choose(t90_C < TPW_C, below(), above())
        return below() if t90_C.value < 0 else above()

    def reference_ratio(self, t90_C: Formula) -> Formula:
        def joined(function: Callable[[Formula], Formula]) -> Formula:
            """Near the triple point, with the function's miss there tapered out, as in `engine.scale`."""
            if abs(t90_C.value) >= _NEAR_TPW_K:
                return function(t90_C)
            taper = largest(0, 1 - abs(t90_C - TPW_C) / scale.SEAM_K)
            return function(t90_C) + (1 - function(literal(TPW_C))) * taper

        return self._by_side(
            t90_C,
            lambda: joined(lambda t: exp(self._A(self._x_below(t)))),
            lambda: joined(lambda t: self._C(self._x_above(t))),
        )

    def slope_per_K(self, t90_C: Formula) -> Formula:
        def below() -> Formula:
            x = self._x_below(t90_C)
            return exp(self._A(x)) * self._A_slope(x) / (1.5 * (t90_C + ZERO_C_K))

        return self._by_side(t90_C, below, lambda: self._C_slope(self._x_above(t90_C)) / 481)

    def approximate_C(self, wr: Formula) -> Formula:
        """Good to 0.13 mK."""
        below = TPW_K * self._B((wr ** (literal(1) / 6) - 0.65) / 0.35) - ZERO_C_K
        return choose(wr < 1, below, self._D((wr - 2.64) / 1.64))

    def refined_C(self, wr: Formula, approximate_C: Formula) -> Formula:
        return approximate_C - (self.reference_ratio(approximate_C) - wr) / self.slope_per_K(approximate_C)


def _powers(W: Formula, power: int, log_power: int) -> Operand:
    return ((W - 1) ** power if power else 1.0) * (ln(W) ** log_power if log_power else 1.0)


def term_at(term: Term, W: Formula, W_Al: Operand) -> Formula:
    if term.above_aluminium:
        return largest(W - W_Al, 0) ** 2
    return literal(_powers(W, term.power, term.log_power))


def _term_slope(term: Term, W: Formula, W_Al: Operand) -> Operand:
    if term.above_aluminium:
        return 2 * largest(W - W_Al, 0)
    p, q = term.power, term.log_power
    return (p * _powers(W, p - 1, q) if p else 0.0) + (q * _powers(W, p, q - 1) / W if q else 0.0)


class Deviation:
    """W − Wr of one thermometer in one subrange (equations 12 to 14)."""

    def __init__(self, subrange: str, coefficients: Mapping[str, Formula], W_Al: Operand) -> None:
        self._terms = [(coefficients[term.coefficient], term) for term in SUBRANGES[subrange].terms]
        self._W_Al = W_Al

    def reference_ratio(self, W: Formula) -> Formula:
        wr = W
        for coefficient, term in self._terms:
            wr -= coefficient * term_at(term, W, self._W_Al)
        return wr

    def slope(self, W: Formula) -> Formula:
        """dWr/dW."""
        slope = literal(1)
        for coefficient, term in self._terms:
            slope -= coefficient * _term_slope(term, W, self._W_Al)
        return slope

    def nearer(self, W: Formula, wr: Formula) -> Formula:
        """One step of Newton's method towards the W that has this Wr."""
        return W - (self.reference_ratio(W) - wr) / self.slope(W)


def below_zero_term(t: Formula) -> Formula:
    """What Callendar-Van Dusen's C multiplies."""
    return choose(t < 0, (t - 100) * t**3, 0)


class ExplicitCurve:
    """R from t by Callendar-Van Dusen's equation, or by a polynomial whose coefficients stand in order."""

    def __init__(self, coefficients: Mapping[str, Cell]) -> None:
        self._c = coefficients

    def resistance_ohm(self, t: Formula) -> Formula:
        """At a temperature in °C."""
        c = self._c
        if "R0" not in c:
            constant, *rest = c.values()
            return constant + power_series(t, span(rest))
        return c["R0"] * (1 + c["A"] * t + c["B"] * t**2 + c["C"] * below_zero_term(t))

    def sensitivity_ohm_per_K(self, t: Formula) -> Formula:
        """dR/dt."""
        c = self._c
        if "R0" not in c:
            _constant, first, *rest = c.values()
            return sum((power * each * t ** (power - 1) for power, each in enumerate(rest, 2)), first + 0)
        return c["R0"] * (c["A"] + 2 * c["B"] * t + c["C"] * choose(t < 0, (4 * t - 300) * t**2, 0))

    def nearer(self, t: Formula, resistance_ohm: Formula) -> Formula:
        """One step of Newton's method towards the temperature that has this resistance."""
        return t - (self.resistance_ohm(t) - resistance_ohm) / self.sensitivity_ohm_per_K(t)
