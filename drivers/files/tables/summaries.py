"""Rows that sum up the readings above them: a mean, a standard deviation, a count."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from drivers.files.cells.grid import Row, is_text, numeral_of, rough_number, text_of
from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key
from drivers.files.tables.headings import Column, Sought
from drivers.files.tables.terms import Term, point_named, take_current, terms

Summary = Literal["mean", "statistic", ""]
_SYMBOLS = {"s", "σ", "n", "u", "std", "min", "δ", "w"}
_MEAN_SIGNS = ("x̄", "X̄", "R̄", "ø", "Ø", "⌀", "<R>")
_COMPUTED = {"statistic", "derived", "uncertainty", "results"}


def _is_a_symbol(said: Sequence[Term], text: str) -> bool:
    """As s, n or u(R) is, but not N/A."""
    is_abbreviation = re.fullmatch(r"[nN] ?\. ?\w\.?|\w ?/ ?\w", text)
    return (said[0].text.casefold() in _SYMBOLS and not is_abbreviation) or text.startswith(("Δ", "∆"))


@lru_cache(maxsize=4096)
def _kind(text: str, names_the_row: bool) -> Summary:
    """Beside a reading, "mean of five readings" is a remark on a true row. In its name's place it is not."""
    said = [term for term in terms(text) if term.concept != "filler"]
    found = {term.concept for term in said}
    if text.startswith(_MEAN_SIGNS):
        return "mean"
    if not said or not (names_the_row or all(term.concept or term.text.casefold() in UNITS for term in said)):
        return ""
    if names_the_row and (found & _COMPUTED or _is_a_symbol(said, text) or found == {"number", "reading"}):
        return "statistic"
    if names_the_row or not found & {"digits", "set_point", "point"}:
        return (
            "statistic"
            if "statistic" in found or text in ("s", "σ", "Min")
            else "mean"
            if "mean" in found
            else ""
        )
    return ""


def _could_name_the_row(column: Column, row: Row, sought: Sought) -> bool:
    is_first = row.filled[0] == column.index
    if column.role == "thermometer":
        return key(text_of(row[column.index])) not in (*sought.thermometers, "std")
    return column.role in ("point", "counter") or (is_first and column.role != "note")


def summary_kind(row: Row, columns: Sequence[Column], sought: Sought) -> Summary:
    """Whether a word in the row says that it is computed from other rows."""
    for column in columns:
        cell = row[column.index]
        if column.role in ("excluded", "unit", "value") or not is_text(cell) or text_of(cell).startswith("#"):
            continue
        names_the_row = _could_name_the_row(column, row, sought)
        if (names_the_row or column.role != "thermometer") and (kind := _kind(text_of(cell), names_the_row)):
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
    digit = 10.0 ** min(max(int(Decimal(numeral.plain).as_tuple().exponent), -12), 0)
    numbers = [rough_number(each[column.index]) or 0.0 for each in above[-200:]]
    means = (sum(numbers[-count:]) / count for count in range(2, len(numbers) + 1))
    return any(abs(mean - float(numeral.plain)) <= 0.6 * digit for mean in means)
