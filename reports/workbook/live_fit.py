"""A fitted curve as formulas, for the sheets that use it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.result import FitResult, PointResult
from engine.subranges import Term
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook.book import LivePoint
from reports.workbook.formulas import Formula, Operand
from reports.workbook.scale import Deviation, ExplicitCurve, Scale, below_zero_term, term_at
from reports.workbook.sheets import Cell

_POWERS = "  ²³⁴⁵⁶⁷⁸⁹"


@dataclass(frozen=True, kw_only=True)
class Equation:
    """What each coefficient multiplies: a subrange's `terms` in W, or with none of those the powers of t."""

    names: Sequence[str]
    terms: Sequence[Term] = ()
    W_Al: Operand = 0.0

    @property
    def labels(self) -> list[Text]:
        """One for each coefficient's column."""
        if self.terms:
            return [term.text.removeprefix(term.coefficient).strip() for term in self.terms]
        powers: list[Text] = [
            say(f"$t${_POWERS[power]}".strip()) if power else "1" for power in range(len(self.names))
        ]
        return [*powers[:3], say("($t$ − 100)$t$³")] if "C" in self.names else powers

    def terms_at(self, t90_C: Formula, W: Formula) -> list[Operand]:
        """Their values at one point."""
        if self.terms:
            return [term_at(term, W, self.W_Al) for term in self.terms]
        powers: list[Operand] = [t90_C**power if power else 1.0 for power in range(len(self.names))]
        return [*powers[:3], below_zero_term(t90_C)] if "C" in self.names else powers


@dataclass(frozen=True, kw_only=True)
class Member:
    """A point that a curve is fitted to, or that checks it."""

    label: Text
    point: PointResult
    live: LivePoint
    fitted: bool


@dataclass(frozen=True, kw_only=True)
class LiveResidual(Member):
    """A point with its residual."""

    residual_mK: Cell


@dataclass(frozen=True, kw_only=True)
class LiveFit:
    """A `FitResult` as formulas. `matrix` has a row for each fitted point, times that point's weight."""

    result: FitResult
    equation: Equation
    coefficients: Mapping[str, Cell]
    rtpw_ohm: Formula
    deviation: Deviation | None  # of an ITS-90 curve
    matrix: Formula
    weights: Sequence[Operand]
    # How far rounding error alone can move each coefficient. It exceeds a printed digit only for one that is
    # near zero or barely determined.
    slack: Mapping[str, float]
    residuals: Sequence[LiveResidual] = ()
    readout: "LiveFit | None" = None  # the curve that a readout takes below zero

    @cached_property
    def explicit(self) -> ExplicitCurve:
        """The curve, if it has no `deviation`."""
        return ExplicitCurve(self.coefficients)

    def certified_W(self, t90_C: Formula) -> Formula:
        """A start for Newton's method."""
        curve = self.result.curve
        return f.literal(round(float(curve.resistance_ohm(t90_C.value)) / curve.rtpw_ohm, 9))

    def resistance_near(self, t90_C: Formula, scale: Scale) -> Formula:
        """In ohms. An ITS-90 curve takes one step of Newton's method from the certified W."""
        if self.deviation is None:
            return self.explicit.resistance_ohm(t90_C)
        return self.rtpw_ohm * self.deviation.nearer(self.certified_W(t90_C), scale.reference_ratio(t90_C))

    def sensitivity_near(self, t90_C: Formula, scale: Scale) -> Formula:
        """In Ω/K."""
        if self.deviation is None:
            return self.explicit.sensitivity_ohm_per_K(t90_C)
        return self.rtpw_ohm * scale.slope_per_K(t90_C) / self.deviation.slope(self.certified_W(t90_C))
