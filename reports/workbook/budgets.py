"""An uncertainty budget, laid out as TH-005 and the INM article print theirs (JCGM 100, 5.1 and annex G)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from engine.budget import COVERAGE
from engine.model import STATED
from engine.result import Budget, BudgetRow
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import INPUTS, STUDIES
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.formulas import Formula, Operand
from reports.workbook.inputs import Given, Register, Varying, input_label, source_label
from reports.workbook.sheets import (
    INFINITE,
    Cell,
    Line,
    Role,
    Sheet,
    as_typed,
    places,
    scientific,
    span,
    to_digits,
)

_CONTRIBUTION, _DOF, _SHARE, _QUARTIC = 9, 10, 11, 12
DOF_FORMAT = "[<100000]0.0;0.0E+00"
_MOST_DOF = 1e6  # beyond it k is 2.00, and TINV may fail


@dataclass
class Terms:
    """The inputs that the workbook has formulas for, each with its sensitivity coefficient in mK per unit.

    The result says which rows and inputs a budget has. These only bring them to life.
    """

    inputs: dict[tuple[str, str, str], tuple[Given, Operand]] = field(default_factory=dict)

    def add(self, measurand_mK: Varying, source: str = "") -> None:
        """`source` puts all its inputs on one row, whichever they came from."""
        for given, sensitivity in measurand_mK.slopes.items():
            row = (source, "") if source else (given.source, given.of)
            self.inputs[*row, given.name] = given, sensitivity

    def of_row(
        self, row: BudgetRow, register: Register, subject: Text, *, shared: bool
    ) -> list[tuple[Given, Operand]]:
        """An input with no formula here is written among the inputs, and keeps the engine's sensitivity."""
        return [
            self.inputs.get((row.source, row.of, each.name))
            or (register.from_result(row, each, subject, shared=shared), each.sensitivity_mK)
            for each in row.inputs
        ]


@dataclass(frozen=True)
class Totals:
    """The cells of a written budget. `rows` has each row's contribution in mK, by its source and its `of`."""

    u_mK: Cell
    dof: Cell
    k: Cell
    U_mK: Cell
    rows: Mapping[tuple[str, str], Cell]
    correlation_mK2: Operand = 0.0


@dataclass(frozen=True)
class _Part:
    line: Line
    u_mK: Cell
    dof: Cell
    quartic: Cell  # u⁴/ν, its term in the Welch-Satterthwaite sum


def start_budgets(sheet: Sheet, title: Text) -> None:
    """Write the title and the header of a sheet of budgets."""
    note = N_(
        "The figures come from the sheets of inputs and corrections. The last "
        "column holds the terms of the Welch-Satterthwaite formula."
    )
    sheet.title(title, say(note))
    sheet.header(
        *words.INPUT_COLUMNS,
        words.STANDARD_U,
        say(N_("Sensitivity, in mK per unit")),
        say(N_("Contribution, in mK")),
        words.DOF,
        say(N_("Share of the variance")),
        say("($u$⁴/$ν$)/mK⁴"),
        freeze=True,
    )


def _labelled(sheet: Sheet, label: Text, role: Role = "plain") -> Line:
    """A line with no input of its own, ready for its contribution."""
    line = sheet.line(role=role)
    line.put(label, columns=_CONTRIBUTION - 1)
    return line


def _input(line: Line, given: Given, sensitivity: Operand) -> _Part:
    estimate = given.estimate.value if isinstance(given.estimate, Formula) else given.estimate
    line.put(given.estimate, as_typed(float(f"{estimate:.10g}")), role="plain")
    line.put(given.unit, role="plain")
    quoted = line.put(given.quoted, to_digits(given.quoted, 3), role="plain")
    line.put(given.distribution, role="plain")
    divisor = line.put(given.divisor, places(3), role="plain")
    u = line.put(quoted / divisor, to_digits(quoted / divisor, 3), role="plain")
    c = line.put(sensitivity, to_digits(sensitivity, 4), role="plain")
    u_mK = line.put(abs(c) * u, words.MILLIKELVIN_FORMAT)
    dof = line.put(given.dof, DOF_FORMAT)
    line.put(None)
    return _Part(
        line, u_mK, dof, line.put(f.choose(f.is_number(dof), u_mK**4 / dof, 0), scientific(2), role="plain")
    )


def _effective_dof(u_mK: Formula, quartic: Formula) -> Formula:
    """JCGM 100, equation G.2b."""
    return f.choose(quartic > 0, u_mK**4 / quartic, INFINITE)


def _combined(line: Line, u_mK: Operand, quartic: Operand, *, role: Role | None = None) -> _Part:
    u = line.put(u_mK, words.MILLIKELVIN_FORMAT, at=_CONTRIBUTION, role=role)
    summed = line.put(quartic, scientific(2), at=_QUARTIC, role="plain")
    dof = line.put(_effective_dof(u, summed), DOF_FORMAT, at=_DOF)
    line.put(None)
    return _Part(line, u, dof, summed)


def _label(row: BudgetRow) -> Text:
    name = source_label(row.source, row.of)
    if row.stated:
        return joined(" · ", [name, say(INPUTS[STATED])])
    if row.origin:
        return joined(" · ", [name, say(STUDIES[row.origin.study], date=row.origin.date)])
    return name


def _source(sheet: Sheet, label: Text, inputs: Sequence[tuple[Given, Operand]]) -> _Part:
    if len(inputs) == 1:
        return _input(sheet.line(label), *inputs[0])
    line = _labelled(sheet, label)
    if not inputs:
        return _combined(line, 0.0, 0.0, role="input")
    parts = []
    for given, sensitivity in inputs:
        indented = sheet.line(role="part")
        indented.put(input_label(given.name), indent=True)
        parts.append(_input(indented, given, sensitivity))
    u_mK = f.sqrt(f.sum_of_squares(span(part.u_mK for part in parts)))
    return _combined(line, u_mK, f.total(span(part.quartic for part in parts)))


def _correlation(sheet: Sheet, first: _Part, second: _Part) -> tuple[Line, Cell, Cell]:
    """Two fully correlated rows count as one, with the fewer degrees of freedom (TH-005 equation 15)."""
    line = _labelled(sheet, say(N_("Correlation of the readings, in mK²")))
    covariance = line.put(2 * first.u_mK * second.u_mK, words.MILLIKELVIN_FORMAT)
    line.put(None)
    together = (first.u_mK + second.u_mK) ** 4 / f.smallest(first.dof, second.dof)
    extra = f.choose(f.count(first.dof, second.dof) > 0, together - first.quartic - second.quartic, 0)
    return line, covariance, line.put(extra, scientific(2), at=_QUARTIC)


def write_budget(
    sheet: Sheet,
    budget: Budget,
    terms: Terms,
    *,
    register: Register,
    subject: Text,
    sensitivity_ohm_per_K: Formula | None = None,
    bath_rows: int = 0,
) -> Totals:
    """Write the rows and inputs of `budget`. The first `bath_rows` get a subtotal (TH-005 table II)."""
    parts: dict[tuple[str, str], _Part] = {}
    for row in budget.rows:
        inputs = terms.of_row(row, register, subject, shared=row.source in budget.shared)
        parts[row.source, row.of] = _source(sheet, _label(row), inputs)
        if len(parts) == bath_rows:
            u_mK = f.sqrt(f.sum_of_squares(*(part.u_mK for part in parts.values())))
            line = _labelled(sheet, say(N_("Temperature of the bath")), "total")
            _combined(line, u_mK, f.total(*(part.quartic for part in parts.values())))
    variance = f.sum_of_squares(*(part.u_mK for part in parts.values()))
    quartic = f.total(*(part.quartic for part in parts.values()))
    shares: list[tuple[Line, Formula]] = [(part.line, part.u_mK**2) for part in parts.values()]
    covariance: Operand = 0.0
    if len(budget.correlated) > 1:
        line, covariance, extra = _correlation(sheet, *(parts[source, ""] for source in budget.correlated))
        variance, quartic = variance + covariance, quartic + extra
        shares.append((line, covariance))
    label = say(N_("Combined standard uncertainty, $u_c$"))
    total = _combined(_labelled(sheet, label, "total"), f.sqrt(variance), quartic)
    for line, its_variance in shares:
        line.put(f.choose(total.u_mK > 0, its_variance / total.u_mK**2, 0), "0.0%", at=_SHARE)
    k, U_mK = _expanded(sheet, total, sensitivity_ohm_per_K)
    rows = {key: part.u_mK for key, part in parts.items()}
    return Totals(u_mK=total.u_mK, dof=total.dof, k=k, U_mK=U_mK, rows=rows, correlation_mK2=covariance)


def _expanded(sheet: Sheet, total: _Part, sensitivity_ohm_per_K: Formula | None) -> tuple[Cell, Cell]:
    # The small addition keeps rounding error from truncating 9 degrees of freedom to 8.
    whole_dof = f.largest(1, f.floor(f.smallest(total.dof, _MOST_DOF) + 1e-9))
    factor = f.rounded(f.student_t(round(1 - COVERAGE, 6), whole_dof), 2)
    label = say(
        N_("Coverage factor $k$ for {percent} %, from Student's distribution"), percent=100 * COVERAGE
    )
    k = _labelled(sheet, label).put(factor, places(2))
    label = say(N_("Expanded uncertainty $U$, in mK"))
    U_mK = _labelled(sheet, label, "total").put(k * total.u_mK, words.MILLIKELVIN_FORMAT)
    if sensitivity_ohm_per_K is not None:
        label = say(N_("Expanded uncertainty $U$, in Ω"))
        _labelled(sheet, label).put(U_mK * sensitivity_ohm_per_K / 1000, scientific(3))
    return k, U_mK


def as_stated(U: Formula, cmc: Formula | None = None) -> Formula:
    """U as a certificate states it: to two digits, and never below the CMC, which rounds upward."""

    def second_digit(x: Formula) -> Formula:
        return 1 - f.floor(f.log10(x))

    stated = f.rounded(U, second_digit(U))
    return stated if cmc is None else f.largest(stated, f.rounded_up(cmc, second_digit(cmc)))
