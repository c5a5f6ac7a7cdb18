"""How many digits each kind of figure keeps. The rules themselves are in `engine.rounding`."""

import math
from collections.abc import Sequence
from decimal import Decimal

from engine.rounding import round_like, significant

_STEPS_C = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 25, 50, 100, 200)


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


def trimmed(value: float, digits: int) -> Decimal:
    """At most so many significant digits, without zeros at the end."""
    return as_given(float(significant(value, digits)))


def round_temperatures(
    low_C: Decimal, high_C: Decimal, rows: int, step_C: float | None = None
) -> list[Decimal]:
    """The ends of a range and the multiples of a step between them. The default step gives about `rows`."""
    fitting = (step for step in _STEPS_C if float(high_C - low_C) / step <= rows)
    step = as_given(step_C or next(fitting, _STEPS_C[-1]))
    counts = range(math.floor(low_C / step) + 1, math.ceil(high_C / step))
    return [low_C, *(step * count for count in counts), high_C]


def degrees_of_freedom(dof: float) -> Decimal:
    """Truncated, as they are for k. Beyond 10 000 they make no difference to it."""
    return Decimal(math.floor(dof + 1e-9)) if dof < 1e4 else Decimal("Infinity")
