"""A value with its uncertainty, as a certificate or a data sheet states it (JCGM 100, 4.3)."""

import math
from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from engine.problems import Problem
from engine.record import Fault, Record

# Strict, so that neither `true` nor the text "1,5" is taken for a number.
Number = Annotated[float, Field(strict=True)]
NotNegative = Annotated[float, Field(strict=True, ge=0)]
Positive = Annotated[float, Field(strict=True, gt=0)]
Distribution = Literal["normal", "rectangular"]


class Quantity(Record):
    """`value` and at most one of `u`, `U` with `k`, or `half_width`. A bare number is exact."""

    value: Number = 0.0
    u: NotNegative | None = None
    U: NotNegative | None = None
    k: Positive | None = None
    half_width: NotNegative | None = None
    dof: Annotated[float, Field(strict=True, ge=1)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _accept_bare_number(cls, data: Any) -> Any:
        return data if isinstance(data, dict | Quantity) else {"value": data}

    @model_validator(mode="after")
    def _state_one_uncertainty(self) -> Self:
        if (self.u, self.U, self.half_width).count(None) < 2:
            raise Fault(Problem("job.several_uncertainties"))
        if (self.U is None) != (self.k is None):
            raise Fault(Problem("job.U_needs_k"))
        return self

    @property
    def quoted(self) -> float:
        """The figure as stated: u, U or the half-width."""
        return self.u or self.U or self.half_width or 0.0

    @property
    def divisor(self) -> float:
        """What turns the quoted figure into a standard uncertainty."""
        return math.sqrt(3) if self.half_width is not None else self.k or 1.0

    @property
    def standard_u(self) -> float:
        """In the unit of the value."""
        return self.quoted / self.divisor

    @property
    def distribution(self) -> Distribution:
        """Rectangular if a half-width is stated."""
        return "normal" if self.half_width is None else "rectangular"


def _without_value(quantity: Quantity) -> Quantity:
    if quantity.value != 0:
        raise Fault(Problem("job.uncertainty_only", given=quantity.value))
    return quantity


def _above_zero(quantity: Quantity) -> Quantity:
    if quantity.value <= 0:
        raise Fault(Problem("job.not_above", given=quantity.value, limit=0))
    return quantity


def _not_below_zero(quantity: Quantity) -> Quantity:
    if quantity.value < 0:
        raise Fault(Problem("job.too_small", given=quantity.value, limit=0))
    return quantity


# An effect whose estimate is zero. A bare number here is surely meant as an uncertainty, of unknown kind.
Uncertainty = Annotated[Quantity, AfterValidator(_without_value)]
PositiveQuantity = Annotated[Quantity, AfterValidator(_above_zero)]
NotNegativeQuantity = Annotated[Quantity, AfterValidator(_not_below_zero)]


def _in_order(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise Fault(Problem("job.span_reversed", low=span[0], high=span[1]))
    return span


Span = Annotated[tuple[Number, Number], AfterValidator(_in_order)]


class UncertaintyAt(Record):
    """One row of a table of uncertainty against temperature."""

    t90_C: Number
    uncertainty_mK: Uncertainty


def interpolated(rows: Iterable[tuple[float, Quantity | None]], t_C: float) -> Quantity | None:
    """An uncertainty from a table by temperature: linear between rows, and the nearest row's beyond them."""
    known = sorted(((at_C, row) for at_C, row in rows if row), key=lambda pair: (pair[0], pair[1].standard_u))
    below = [pair for pair in known if pair[0] <= t_C]
    if not known or not below or len(below) == len(known):
        return (below[-1] if below else known[0])[1] if known else None
    (low_C, low), (high_C, high) = below[-1], known[len(below)]
    u = low.standard_u + (high.standard_u - low.standard_u) * (t_C - low_C) / (high_C - low_C)
    dof = min(filter(None, (low.dof, high.dof)), default=None)
    if low.half_width is not None and high.half_width is not None:
        return Quantity(half_width=u * low.divisor, dof=dof)
    return Quantity(U=u * low.k, k=low.k, dof=dof) if low.k and low.k == high.k else Quantity(u=u, dof=dof)
