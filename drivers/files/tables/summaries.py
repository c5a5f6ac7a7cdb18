"""Rows that sum up the readings above them: a mean, a standard deviation, a count."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from drivers.files.cells.grid import Row, numeral_of, rough_number
from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key
from drivers.files.tables.headings import Column, Sought
from drivers.files.tables.terms import point_named, take_current, terms

Summary = Literal["mean", "statistic", ""]
_SYMBOLS = {"s", "σ", "n", "u", "std", "min", "δ", "w"}
_MEAN_SIGNS = ("x̄", "X̄", "R̄", "ø", "Ø", "⌀", "<R>")
_COMPUTED = {"statistic", "derived", "uncertainty", "results"}


@lru_cache(maxsize=4096)
def _kind(text: str, is_key: bool) -> Summary:
    said = [term for term in terms(text) if term.concept != "filler"]
    found = {term.concept for term in said}
    first = said[0].text.casefold() if said else ""
    if is_key and (
        found & _COMPUTED
        or first in _SYMBOLS
        or text.startswith(("Δ", "∆"))
        or found == {"number", "reading"}
    ):
        return "statistic"
    # Beside a reading, "mean of five readings" is a remark on a true row.
    known = all(term.concept not in ("", "digits") or term.text.casefold() in UNITS for term in said)
    if known and "statistic" in found:
        return "statistic"
    return "mean" if ("mean" in found and (known or is_key)) or text.startswith(_MEAN_SIGNS) else ""


def summary_kind(row: Row, columns: Sequence[Column], sought: Sought) -> Summary:
    """Whether a word in the row says that it is computed from other rows."""
    for column in columns:
        cell = row[column.index]
        if not isinstance(cell, str) or not cell or numeral_of(cell) or column.role in ("excluded", "unit"):
            continue
        if column.role == "thermometer" and (key(cell) in sought.thermometers or key(cell) == "std"):
            continue
        is_key = column.role in (
            "point",
            "set_point",
            "temperature",
            "current",
            "counter",
            "thermometer",
            "time",
        )
        if column.role != "value" and (
            kind := _kind(cell, is_key or (column.role == "unknown" and cell is row.first))
        ):
            return kind
    return ""


def point_of_summary(text: str) -> str | None:
    """The point in a label such as "Mean TPW"."""
    said = terms(take_current(text)[1])
    return point_named(" ".join(term.text for term in said if term.concept != "mean"))


def is_unlabelled_mean(row: Row, above: Sequence[Row], values: Sequence[Column]) -> bool:
    """Whether a row lacks a cell that the rows above have, and holds the mean of the last few of them."""
    if len(above) < 2 or not set(row.filled) < set(above[-1].filled):
        return False
    column = next((each for each in values if numeral_of(row[each.index])), None)
    numeral = numeral_of(row[column.index]) if column else None
    if not (column and numeral):
        return False
    digit = 10.0 ** -min(len(numeral.plain.partition(".")[2]), 12)
    numbers = [rough_number(each[column.index]) or 0.0 for each in above[-200:]]
    means = (sum(numbers[-count:]) / count for count in range(2, len(numbers) + 1))
    return any(abs(mean - float(numeral.plain)) <= 0.6 * digit for mean in means)
