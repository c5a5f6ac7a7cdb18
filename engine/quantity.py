"""A value with its uncertainty, as a certificate or a data sheet states it (JCGM 100, 4.3)."""

import math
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
        if sum(given is not None for given in (self.u, self.U, self.half_width)) > 1:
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
        return math.sqrt(3) if self.half_width is not None else self.k or 1.0

    @property
    def standard_u(self) -> float:
        return self.quoted / self.divisor

    @property
    def distribution(self) -> Distribution:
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
