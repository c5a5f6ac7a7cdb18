"""Columns of raw values, of their corrections, and of corrected values. No correction is applied here."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from drivers.files.cells.grid import rough_number
from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, Question
from drivers.files.tables.contents import rough_numbers
from drivers.files.tables.headings import Column
from drivers.files.tables.layout import Layout
from drivers.files.tables.terms import concepts, says
from engine.problems import Problem, message

_ROUNDING = 0.1  # the share of a correction that rounding may account for
_LARGEST_CORRECTION_K = 5
_CLOSE = 0.02  # a resistance is corrected by less than this fraction


def differ_by(layout: Layout, one: Column, other: Column, correction: Column) -> bool:
    """Whether in every row two columns differ by the third, in either direction."""
    rows = ([rough_number(row[each.index]) for each in (one, other, correction)] for row in layout.sample)
    steps = [(abs(a - b), abs(c or 0.0)) for a, b, c in rows if a is not None and b is not None]
    slack = _ROUNDING * max((stated for _found, stated in steps), default=0.0)
    return slack > 0 and all(abs(found - stated) <= slack for found, stated in steps)


def corrected_values(layout: Layout, values: Sequence[Column]) -> list[Column]:
    """A column headed only "Corrected" holds readings if its numbers are close to those of the readings."""
    return [
        replace(each, role="value", unit=twin.unit, label=each.heading)
        for each in layout.of("unknown")
        if says(each.heading, "corrected")
        if (twin := next((value for value in values if _are_close(layout, each, value)), None))
    ]


def _are_close(layout: Layout, one: Column, other: Column) -> bool:
    ours, theirs = rough_numbers(one, layout.sample), rough_numbers(other, layout.sample)
    return bool(ours) and all(isclose(a, b, rel_tol=_CLOSE) for a, b in zip(ours, theirs, strict=False))


def without_uncorrected(layout: Layout, values: list[Column]) -> list[Column]:
    """A net resistance replaces the one from which it is computed, if the table shows the difference."""
    net = [each for each in values if says(each.heading, "corrected")]
    return [
        each
        for each in values
        if each in net
        or each.chosen
        or not any(differ_by(layout, each, other, step) for other in net for step in layout.of("ignore"))
    ]


def _is_a_correction(layout: Layout, column: Column) -> bool:
    if column.chosen or not says(column.heading, "correction") or "ohm" in key(column.heading):
        return False
    largest = max(map(abs, rough_numbers(column, layout.sample)), default=0.0)
    return largest > 0 and (column.role == "ignore" or largest < _LARGEST_CORRECTION_K)


def _corrections(layout: Layout) -> list[Column]:
    """The corrections of temperatures that are not said to be the unit's."""
    return [each for each in layout.columns if each.owner != "unit" and _is_a_correction(layout, each)]


def _is_raw(column: Column) -> bool:
    is_a_reading = "reading" in concepts(column.heading) or says(column.heading, "raw")
    return column.owner == "reference" and is_a_reading


def _shows_the_unit(layout: Layout) -> bool:
    return any(each.owner == "unit" for each in layout.of("temperature"))


def is_corrected_reference(layout: Layout, column: Column) -> bool:
    """Beside the unit's own temperature, a bare "Corrected" may be the unit's as well."""
    is_ours = column.owner == "reference" or not _shows_the_unit(layout)
    return is_ours and says(column.heading, "corrected") and not _is_a_correction(layout, column)


def corrected_among(layout: Layout, columns: Sequence[Column]) -> list[Column]:
    """The temperatures that include the reference's correction, by their headings or by their sums."""
    raw = [each for each in columns if _is_raw(each)]
    return [each for each in columns if is_corrected_reference(layout, each)] or [
        each
        for each in columns
        if each.owner == "reference" and each not in raw
        if any(differ_by(layout, each, other, step) for other in raw for step in _corrections(layout))
    ]


def check_correction(layout: Layout, temperature: Column) -> None:
    """Ask about a correction of the reference that the temperature may not include."""
    if temperature.chosen or says(temperature.heading, "corrected"):
        return
    others = [each for each in layout.of("temperature") if each.index != temperature.index]
    is_the_only_one = temperature.owner == "reference" and not _shows_the_unit(layout)
    for step in _corrections(layout):
        sums = [each for each in others if differ_by(layout, temperature, each, step)]
        is_applied = any(map(_is_raw, sums))
        is_the_units = step.owner != "reference" and any(each.owner == "unit" for each in sums)
        is_ours = step.owner == "reference" or step.index == temperature.index + 1 or is_the_only_one
        if is_ours and not (is_applied or is_the_units):
            raise _about_correction(layout, temperature, step, sums)


def _about_correction(layout: Layout, temperature: Column, step: Column, sums: Sequence[Column]) -> Problem:
    cause = message(
        "files.unapplied_correction", name=step.name, values=layout.examples(step), other=temperature.name
    )
    details = {
        each.meaning("t90_C" if each.unit == UNITS["degc"] else "t90"): message(
            "files.column_values", name=each.name, values=layout.examples(each)
        )
        for each in sums
    }
    return layout.at_header(Question(cause, "column", [*details, step.meaning(IGNORE)], details))
