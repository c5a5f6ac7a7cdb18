"""Spreadsheet formulas that carry their own results. Each function here is the spreadsheet's own.

Arithmetic on a `Formula` writes the formula and works it out in the same step, so that a cell's stored result
cannot drift from its formula. Only functions that Excel 2007 had are used, so none needs a prefix.
"""

import math
import operator
import statistics
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, ROUND_UP, Decimal
from functools import lru_cache
from typing import Any

import numpy as np

from engine import student

# How tightly a formula's outermost operator binds.
_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_OPERATORS: dict[str, tuple[Callable[[Any, Any], Any], int]] = {
    "+": (operator.add, _SUM),
    "-": (operator.sub, _SUM),
    "*": (operator.mul, _PRODUCT),
    "/": (operator.truediv, _PRODUCT),
    "^": (operator.pow, _POWER),
    "<": (operator.lt, _COMPARISON),
    ">": (operator.gt, _COMPARISON),
    "=": (operator.eq, _COMPARISON),
    "<>": (operator.ne, _COMPARISON),
}


@dataclass(eq=False, slots=True)  # never changed, but a frozen one takes three times as long to make
class Formula:
    """`value` is a number, a text, a truth, or for a range the list of its cells' values."""

    text: str
    value: Any
    binding: int = _ATOM

    def __add__(self, other: "Operand") -> "Formula":
        return self if _is(other, 0) else _combined(self, "+", other)

    def __radd__(self, other: float) -> "Formula":
        return self if other == 0 else _combined(other, "+", self)

    def __sub__(self, other: "Operand") -> "Formula":
        return self if _is(other, 0) else _combined(self, "-", other)

    def __rsub__(self, other: float) -> "Formula":
        return -self if other == 0 else _combined(other, "-", self)

    def __mul__(self, other: "Operand") -> "Formula":
        if _is(other, -1):
            return -self
        return self if _is(other, 1) else _combined(self, "*", other)

    def __rmul__(self, other: float) -> "Formula":
        if other == -1:
            return -self
        return self if other == 1 else _combined(other, "*", self)

    def __truediv__(self, other: "Operand") -> "Formula":
        return self if _is(other, 1) else _combined(self, "/", other)

    def __rtruediv__(self, other: float) -> "Formula":
        return _combined(other, "/", self)

    def __pow__(self, other: "Operand") -> "Formula":
        return self if _is(other, 1) else _combined(self, "^", other)

    def __neg__(self) -> "Formula":
        # A spreadsheet reads -x^2 as (-x)^2.
        return Formula(f"-{_bracketed(self, _ATOM)}", -self.value, _SUM)

    def __abs__(self) -> "Formula":
        return _call("ABS", abs, self)

    def __lt__(self, other: "Operand") -> "Formula":
        return _combined(self, "<", other)

    def __gt__(self, other: "Operand") -> "Formula":
        return _combined(self, ">", other)

    def equals(self, other: "Operand") -> "Formula":
        return _combined(self, "=", other)

    def differs_from(self, other: "Operand") -> "Formula":
        return _combined(self, "<>", other)

    def __bool__(self) -> bool:
        raise TypeError("A formula is no Python condition: use `choose`, or its `value`.")


Operand = Formula | float


def _is(operand: Operand, number: float) -> bool:
    return not isinstance(operand, Formula) and operand == number


def literal(operand: Operand | str) -> Formula:
    """A constant inside a formula. Users' text never comes here: it stands in cells of its own."""
    if isinstance(operand, Formula):
        return operand
    if isinstance(operand, str):
        return Formula('"' + operand.replace('"', '""') + '"', operand)
    return _number(float(operand) + 0.0)  # the sum makes −0.0 into 0.0


@lru_cache(maxsize=1024)
def _number(value: float) -> Formula:
    return Formula(repr(value).removesuffix(".0").upper(), value, _SUM if value < 0 else _ATOM)


def _bracketed(formula: Formula, binding: int) -> str:
    return f"({formula.text})" if formula.binding < binding else formula.text


def _worked_out(function: Callable[..., Any], *values: Any) -> Any:
    """NaN where a spreadsheet gives an error, as it may in the branch that `choose` does not take."""
    try:
        return function(*values)
    except (ArithmeticError, ValueError, TypeError):
        return math.nan


def _combined(left: Operand, sign: str, right: Operand) -> Formula:
    function, binding = _OPERATORS[sign]
    a, b = literal(left), literal(right)
    text = _bracketed(a, binding) + sign + _bracketed(b, binding + 1)
    return Formula(text, _worked_out(function, a.value, b.value), binding)


def _call(name: str, function: Callable[..., Any], *arguments: Operand | str) -> Formula:
    given = [literal(each) for each in arguments]
    text = f"{name}({','.join(each.text for each in given)})"
    return Formula(text, _worked_out(function, *(each.value for each in given)))


def _over(name: str, function: Callable[[list[float]], float], arguments: Iterable[Operand]) -> Formula:
    """A function of any number of cells and ranges. Like a spreadsheet, it passes over text and blanks."""

    def of_numbers(*values: Any) -> float:
        flat = [each for value in values for each in (value if isinstance(value, list) else [value])]
        return function([each for each in flat if isinstance(each, int | float)])

    return _call(name, of_numbers, *arguments)


def total(*arguments: Operand) -> Formula:
    return _over("SUM", math.fsum, arguments)


def mean(*arguments: Operand) -> Formula:
    return _over("AVERAGE", statistics.fmean, arguments)


def count(*arguments: Operand) -> Formula:
    return _over("COUNT", len, arguments)


def standard_deviation(*arguments: Operand) -> Formula:
    return _over("STDEV", statistics.stdev, arguments)


def sum_of_squares(*arguments: Operand) -> Formula:
    return _over("SUMSQ", lambda values: math.fsum(each * each for each in values), arguments)


def sum_of_products(*ranges: Formula) -> Formula:
    """SUMPRODUCT of ranges of one shape."""
    return _call("SUMPRODUCT", lambda *lists: math.fsum(map(math.prod, zip(*lists, strict=True))), *ranges)


def largest(*arguments: Operand) -> Formula:
    return _over("MAX", lambda values: max(values, default=0.0), arguments)


def smallest(*arguments: Operand) -> Formula:
    return _over("MIN", lambda values: min(values, default=0.0), arguments)


def spread(*arguments: Operand) -> Formula:
    """The largest minus the smallest."""
    return largest(*arguments) - smallest(*arguments)


def between(points: Sequence[tuple[Formula, Formula]], x: Formula) -> Formula:
    """Linear between the two points on either side of x as it is now, and the nearest one's value beyond."""
    points = sorted(points, key=lambda point: point[0].value)
    above = bisect_right([at.value for at, _value in points], x.value)
    if above in (0, len(points)):
        return points[min(above, len(points) - 1)][1]
    (low_x, low), (high_x, high) = points[above - 1 : above + 1]
    return low + (high - low) * (x - low_x) / (high_x - low_x)


def sqrt(x: Operand) -> Formula:
    return _call("SQRT", math.sqrt, x)


def ln(x: Operand) -> Formula:
    return _call("LN", math.log, x)


def log10(x: Operand) -> Formula:
    return _call("LOG10", math.log10, x)


def exp(x: Operand) -> Formula:
    return _call("EXP", math.exp, x)


def floor(x: Operand) -> Formula:
    return _call("INT", math.floor, x)


def _decimal_rounding(mode: str) -> Callable[[float, float], float]:
    return lambda x, places: float(Decimal(f"{x:.15g}").quantize(Decimal(1).scaleb(-int(places)), mode))


def rounded(x: Operand, places: Operand) -> Formula:
    return _call("ROUND", _decimal_rounding(ROUND_HALF_UP), x, places)


def rounded_up(x: Operand, places: Operand) -> Formula:
    return _call("ROUNDUP", _decimal_rounding(ROUND_UP), x, places)


def is_number(x: Formula) -> Formula:
    return _call("ISNUMBER", lambda value: isinstance(value, int | float) and math.isfinite(value), x)


def choose(condition: Formula, then: Operand | str, otherwise: Operand | str) -> Formula:
    return _call("IF", lambda holds, a, b: a if holds else b, condition, then, otherwise)


def if_error(x: Formula, otherwise: Operand | str) -> Formula:
    return _call("IFERROR", lambda a, b: b if isinstance(a, float) and math.isnan(a) else a, x, otherwise)


def count_of(cells: Formula, text: str) -> Formula:
    return _call("COUNTIF", lambda values, wanted: values.count(wanted), cells, text)


def student_t(two_tails: float, dof: Operand) -> Formula:
    """TINV, which truncates the degrees of freedom."""
    return _call("TINV", lambda p, v: student.student_t(math.floor(v), 1 - p), two_tails, dof)


def power_series(x: Formula, coefficients: Formula) -> Formula:
    """Σ c_i x^i from i = 1. The constant term stays outside, because Excel refuses 0^0."""

    def series(at: float, _first: float, _step: float, factors: list[float]) -> float:
        return sum(factor * at**power for power, factor in enumerate(factors, 1))

    return _call("SERIESSUM", series, x, 1, 1, coefficients)


def solution(matrix: Formula, known: Formula) -> Sequence[Formula]:
    """The coefficients x of matrix × x = known: exact if the matrix is square, else by least squares."""
    y = np.array(known.value, dtype=float)
    A = np.array(matrix.value, dtype=float).reshape(len(y), -1)
    sizes = np.linalg.norm(A, axis=0)
    x = np.linalg.lstsq(A / sizes, y, rcond=0)[0] / sizes
    rows, columns = A.shape
    if rows == 1:
        texts = [f"{known.text}/{matrix.text}"]
    elif rows == columns:
        texts = [f"INDEX(MMULT(MINVERSE({matrix.text}),{known.text}),{i + 1},1)" for i in range(columns)]
    else:  # LINEST gives the last column's coefficient first
        texts = [f"INDEX(LINEST({known.text},{matrix.text},0),1,{columns - i})" for i in range(columns)]
    return [Formula(text, float(value), _PRODUCT) for text, value in zip(texts, x, strict=True)]
