"""The sheet of inputs: each figure of the equipment once, so that one change reaches every budget.

The engine writes its corrections as plain arithmetic. Handed a `Varying`, they come back as formulas, with
the formula of each sensitivity coefficient (JCGM 100, 5.1.3).
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from engine.model import STATED, Inputs
from engine.quantity import Quantity, interpolated
from engine.result import BudgetInput, BudgetRow
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import DISTRIBUTIONS, INPUTS, SOURCES
from reports.workbook import words
from reports.workbook.formulas import Formula, Operand, between, literal, sqrt
from reports.workbook.sheets import INFINITE, Cell, Line, Sheet, places, to_digits

ROOT_3 = sqrt(3)
_NAMED_BY_HEADING = ("resistor", "bridge", "ice_bath", "leads")


@dataclass(frozen=True, eq=False, kw_only=True)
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
    """An error of estimate zero that lies evenly within ± this size."""
    return Given(
        source=source,
        name=name,
        of=of,
        unit=unit,
        estimate=0.0,
        quoted=half_width,
        divisor=ROOT_3,
        distribution=say(DISTRIBUTIONS["rectangular"]),
    ).varying


def scatter(
    source: str, name: str, unit: str, u: Operand, dof: Operand | str, estimate: Operand = 0.0
) -> "Varying":
    """A type A evaluation."""
    return Given(source=source, name=name, unit=unit, estimate=estimate, quoted=u, dof=dof).varying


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
    return say(INPUTS[kind], id=which) if kind in INPUTS else name


def source_label(source: str, of: str = "") -> Text:
    return say(SOURCES[source], id=of) if source in SOURCES else source


class Register(Inputs):
    """Writes down each input that a model takes, under the heading of the equipment that it belongs to."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._heading: Text | None = None
        self._last_subject: Text | None = None
        self._from_results: dict[tuple[str, str, BudgetInput], Given] = {}
        note = N_("Each figure stands here once. Change a shaded cell and every sheet follows.")
        sheet.title(say(N_("Figures of the equipment and the thermometer")), say(note))
        sheet.header(*words.INPUT_COLUMNS, words.STANDARD_U, words.DOF, freeze=True)

    def start(self, owner: Text, name: str = "", stated: Iterable[str] = ()) -> None:
        """The heading is written only if something comes under it."""
        self.exact, self._last_subject = frozenset(stated), None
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

    def coefficients(self, values: Mapping[str, float], of: str = "") -> dict[str, Cell]:
        """A curve's coefficients, one under another."""
        return {
            name: self.figure(say("{name} ({of})", name=name, of=of) if of else name, value, "")
            for name, value in values.items()
        }

    def by_temperature(
        self,
        source: str,
        name: str,
        table: Sequence[tuple[float, Quantity | None]],
        otherwise: Quantity | None,
        of: str = "",
    ) -> Callable[[Formula], Given | None]:
        """An uncertainty in mK against °C (`engine.quantity.interpolated`); with no table, one figure."""
        rows = sorted(
            ((t_C, row) for t_C, row in table if row), key=lambda pair: (pair[0], pair[1].standard_u)
        )
        if not rows:
            sole = self.given(source, name, otherwise, "mK", of) if otherwise else None
            return lambda _t_C: sole
        written = [self.given(source, name, row, "mK", of, at_C=t_C) for t_C, row in rows]
        u_mK = [
            (literal(t_C), literal(each.quoted) / each.divisor)
            for (t_C, _row), each in zip(rows, written, strict=True)
        ]

        def at(t_C: Formula) -> Given:
            like = interpolated(rows, t_C.value)
            assert like is not None
            return Given(
                source=source,
                name=name,
                of=of,
                unit="mK",
                estimate=0.0,
                quoted=between(u_mK, t_C) * (divisor := like.divisor if like.half_width is None else ROOT_3),
                divisor=divisor,
                distribution=say(DISTRIBUTIONS[like.distribution]),
                dof=like.dof or INFINITE,
            )

        return at

    def from_result(self, row: BudgetRow, each: BudgetInput, subject: Text, *, shared: bool) -> Given:
        """An input that the workbook has no model for. Budgets that share its error share its cells."""
        key = row.source, row.of, replace(each, sensitivity_mK=0.0)
        if not shared or key not in self._from_results:
            subject = say(N_("Common to several points")) if shared else subject
            if subject != self._last_subject:
                self.start(subject)
            figure: dict[str, Any] = {"U": each.quoted, "k": each.divisor}
            if each.distribution == "rectangular":
                figure = {"half_width": each.quoted}
            quantity = Quantity(dof=each.dof if math.isfinite(each.dof) else None, **figure)
            given = self.given(row.source, each.name, quantity, each.unit, row.of)
            self._from_results[key], self._last_subject = replace(given, estimate=each.estimate), subject
        return self._from_results[key]

    def given(
        self,
        source: str,
        name: str,
        quantity: Quantity,
        unit: str,
        of: str = "",
        *,
        applied: bool = False,
        at_C: float | None = None,
    ) -> Given:
        """Write an input's line. Its estimate counts only if it is `applied` as a correction."""
        if name == "current_low":
            label: Text = say(N_("Measuring current, relative to its nominal value"))
        elif name == "estimate" or of:
            label = source_label(source, of)
        elif source in _NAMED_BY_HEADING and name != STATED:
            label = input_label(name)
        else:
            label = joined(": ", [source_label(source, of), input_label(name)])
        line = self._line(label if at_C is None else say("{label} ({t} °C)", label=label, t=at_C))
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
        return Given(
            source=source,
            name=name,
            of=of,
            unit=unit,
            estimate=estimate if applied else 0.0,
            quoted=quoted,
            divisor=divisor,
            distribution=distribution,
            dof=dof,
        )


def _typed_or_short(quoted: float) -> str:
    """One that the engine derived has more digits than anyone would type."""
    return "" if float(f"{quoted:.5g}") == quoted else to_digits(quoted, 4)
