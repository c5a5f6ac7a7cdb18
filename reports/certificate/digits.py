"""How many digits each kind of figure keeps. The rules themselves are in `engine.rounding`."""

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from engine.rounding import round_like, significant


def as_given(value: float) -> Decimal:
    """A defined or typed value, with the digits that it has and no more."""
    return Decimal(f"{Decimal(f'{value:.12g}') + 0:f}")


def as_given_or_none(value: float | None) -> Decimal | None:
    """`as_given`, for a value that may be missing."""
    return None if value is None else as_given(value)


def to_places(value: float, places: int) -> Decimal:
    """Rounded to so many decimal places."""
    return round_like(value, Decimal(1).scaleb(-places))


def places_of(rounded: Decimal) -> int:
    """How many decimal places a rounded value has."""
    return -int(rounded.as_tuple().exponent)


def aligned(values: Sequence[float]) -> list[Decimal]:
    """Typed values, each with as many places as any of them was given."""
    places = max((places_of(as_given(value)) for value in values), default=0)
    return [to_places(value, places) for value in values]


@lru_cache(maxsize=1024)  # the budgets of a job's points repeat most of their inputs
def trimmed(value: float, digits: int) -> Decimal:
    """At most so many significant digits, without zeros at the end."""
    return as_given(float(significant(value, digits)))


def degrees_of_freedom(dof: float) -> Decimal:
    """Truncated, as they are for k. Beyond 10 000 they make no difference to it."""
    return Decimal(math.floor(dof + 1e-9)) if dof < 1e4 else Decimal("Infinity")
