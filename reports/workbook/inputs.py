"""The sheet of inputs: each figure of the equipment once, so that one change reaches every budget.

The engine writes its corrections as plain arithmetic. Handed a `Varying`, they come back as formulas, with
the formula of each sensitivity coefficient (JCGM 100, 5.1.3).
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.model import STATED, Inputs
from engine.quantity import Quantity
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import DISTRIBUTIONS, INPUTS, SOURCES
from reports.workbook import words
from reports.workbook.formulas import Formula, Operand, sqrt
from reports.workbook.sheets import INFINITE, Cell, Line, Sheet, places, to_digits

ROOT_3 = sqrt(3)
_NAMED_BY_HEADING = ("resistor", "bridge", "ice_bath")


@dataclass(frozen=True, eq=False)
class Given:
    """One input quantity of a budget. `quoted` is u, U or the half-width."""

    source: str
    name: str
    unit: str
    estimate: Operand
    quoted: Operand
    divisor: Operand = 1.0
    distribution: Text | Formula = field(default_factory=lambda: say(DISTRIBUTIONS["normal"]))
    dof: Operand | str = INFINITE
    of: str = ""

    @property
    def varying(self) -> "Varying":
        return Varying(self.estimate, {self: 1.0})


def rectangular(source: str, name: str, unit: str, half_width: Operand, of: str = "") -> "Varying":
    return Given(
        source, name, unit, 0.0, half_width, ROOT_3, say(DISTRIBUTIONS["rectangular"]), of=of
    ).varying


def _times(a: Operand, b: Operand) -> Operand:
    return 0.0 if any(not isinstance(each, Formula) and each == 0 for each in (a, b)) else a * b


@dataclass(frozen=True)
class Varying:
    """A value, and its partial derivative by each input. Keep it on the left of a `Formula`."""

    value: Operand = 0.0
    slopes: Mapping[Given, Operand] = field(default_factory=dict)

    def _chained(self, value: Operand, own: Operand, other: "Varying", others: Operand) -> "Varying":
        slopes = {given: _times(own, slope) for given, slope in self.slopes.items()}
        for given, slope in other.slopes.items():
            slopes[given] = slopes.get(given, 0.0) + _times(others, slope)
        return Varying(value, slopes)

    def __add__(self, other: "Varying | Operand") -> "Varying":
        other = varying(other)
        return self._chained(self.value + other.value, 1.0, other, 1.0)

    def __sub__(self, other: "Varying | Operand") -> "Varying":
        other = varying(other)
        return self._chained(self.value - other.value, 1.0, other, -1.0)

    def __mul__(self, other: "Varying | Operand") -> "Varying":
        other = varying(other)
        return self._chained(_times(self.value, other.value), other.value, other, self.value)

    def __truediv__(self, other: "Varying | Operand") -> "Varying":
        other = varying(other)
        over = {given: slope / other.value for given, slope in self.slopes.items()}
        quotient = self.value / other.value
        return Varying(quotient, over)._chained(quotient, 1.0, other, -quotient / other.value)

    def __pow__(self, power: int) -> "Varying":
        return self._chained(self.value**power, power * self.value ** (power - 1), Varying(), 0.0)

    def __neg__(self) -> "Varying":
        return Varying() - self

    def __radd__(self, other: float) -> "Varying":
        return Varying(other) + self

    def __rsub__(self, other: float) -> "Varying":
        return Varying(other) - self

    def __rmul__(self, other: float) -> "Varying":
        return Varying(other) * self


def varying(value: Varying | Operand) -> Varying:
    return value if isinstance(value, Varying) else Varying(value)


def input_label(name: str) -> Text:
    kind, _colon, which = name.partition(":")
    return say(INPUTS[kind], id=which)


def source_label(source: str, of: str = "") -> Text:
    return say(SOURCES[source], id=of)


class Register(Inputs):
    """Writes down each input that a model takes, under the heading of the equipment that it belongs to."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._heading: Text | None = None
        note = N_("Each figure stands here once. Change a shaded cell and every sheet follows.")
        sheet.title(say(N_("Figures of the equipment and the thermometer")), say(note))
        sheet.header(*words.INPUT_COLUMNS, words.STANDARD_U, words.DOF, freeze=True)

    def start(self, owner: Text, name: str = "", stated: Iterable[str] = ()) -> None:
        """The heading is written only if something comes under it."""
        self.exact = frozenset(stated)
        self._heading = joined(": ", [owner, name]) if name else owner

    @property
    def is_empty(self) -> bool:
        return len(self.sheet.rows) == self.sheet.frozen_rows

    def _line(self, label: Text) -> Line:
        if self._heading is not None:
            self.sheet.heading(self._heading)
            self._heading = None
        return self.sheet.line(label)

    def figure(self, label: Text, value: Operand, unit: str, number_format: str = "") -> Cell:
        """A figure with no uncertainty of its own: given, or worked out from those above it."""
        line = self._line(label)
        cell = line.put(value, number_format, role="total" if isinstance(value, Formula) else "input")
        line.put(unit)
        return cell

    def take(self, source: str, name: str, quantity: Quantity | None, unit: str, of: str = "") -> Any:
        # On a stated row only the correction counts, so an input that corrects nothing would mislead.
        if quantity is None or (source in self.exact and not quantity.value):
            return 0.0
        return self.given(source, name, quantity, unit, of, applied=True).varying

    def error(self, source: str, name: str, quantity: Quantity | None, unit: str, of: str = "") -> Varying:
        """An effect whose estimate is zero."""
        return Varying() if quantity is None else self.given(source, name, quantity, unit, of).varying

    def given(
        self, source: str, name: str, quantity: Quantity, unit: str, of: str = "", *, applied: bool = False
    ) -> Given:
        if name == "current_low":
            label: Text = say(N_("Measuring current, relative to its nominal value"))
        elif name == "estimate" or of:
            label = source_label(source, of)
        elif source in _NAMED_BY_HEADING and name != STATED:
            label = input_label(name)
        else:
            label = joined(": ", [source_label(source, of), input_label(name)])
        line = self._line(label)
        estimate = line.given(quantity.value) if applied else line.put(0.0)
        line.put(unit)
        quoted = line.given(quantity.quoted, _typed_or_short(quantity.quoted))
        distribution = say(DISTRIBUTIONS[quantity.distribution])
        line.put(distribution)
        divisor = line.put(
            quantity.divisor if quantity.half_width is None else ROOT_3, places(3), role="input"
        )
        line.put(quoted / divisor, to_digits(quoted / divisor, 3))
        finite = quantity.dof is not None and math.isfinite(quantity.dof)
        dof = line.put(quantity.dof if finite else INFINITE, "General", role="input")
        return Given(source, name, unit, estimate if applied else 0.0, quoted, divisor, distribution, dof, of)


def _typed_or_short(quoted: float) -> str:
    """One that the engine derived has more digits than anyone would type."""
    return "" if float(f"{quoted:.5g}") == quoted else to_digits(quoted, 4)
