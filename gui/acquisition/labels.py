"""What a point is called, at the bench and wherever its readings are shown."""

from engine.labels import set_point_C
from reports.wording import number, terms


def point_words(point: str) -> str:
    """A reading's point as the user sees it: a symbol, or a set point with its unit."""
    t_C = set_point_C(point)
    return terms.point_symbol(point) if t_C is None else f"{number(t_C)} °C"
