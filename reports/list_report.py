"""The words for an import's preview, for the window and the command line."""

from collections.abc import Mapping
from typing import Any

from engine.quantity import Quantity
from reports.wording import N_, _, number

OUTCOMES = {
    "new": N_("New"),
    "changed": N_("Changed"),
    "same": N_("Already there"),
    "left_out": N_("Left out"),
    "error": N_("Error"),
}


def counts_text(counts: Mapping[Any, int]) -> str:
    """Such as "New: 12. Already there: 3."."""
    said = [f"{_(name)}: {counts[key]}." for key, name in OUTCOMES.items() if counts.get(key)]
    return " ".join(said) or _("The list has no rows.")


def stated_text(quantity: Quantity, unit: str) -> str:
    """An uncertainty as it was stated, such as "U = 3 mK (k = 2)". Empty if there is none."""
    figure = f"{number(quantity.quoted, '.6g')} {unit}".strip()
    if quantity.k:
        return f"U = {figure} (k = {number(quantity.k, 'g')})"
    if quantity.u is not None:
        return f"u = {figure}"
    return "" if quantity.half_width is None else f"± {figure}"


def figure_text(name: str, figure: Quantity | float, unit: str) -> str:
    """A name with its value, its uncertainty or both."""
    quantity = figure if isinstance(figure, Quantity) else Quantity(value=figure)
    value = f"{number(quantity.value, '.12g')} {unit}".strip() if quantity.value else ""
    return f"{name}: " + ", ".join(filter(None, (value, stated_text(quantity, unit))))
