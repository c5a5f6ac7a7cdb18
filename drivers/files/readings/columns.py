"""The columns from which a method's readings are taken, and the questions when one is missing."""

from dataclasses import dataclass, replace

from drivers.files.cells.grid import numeral_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.readings.names import Names
from drivers.files.tables.contents import has_decimals, mostly, rough_numbers
from drivers.files.tables.headings import Column
from drivers.files.tables.layout import Layout
from engine.job import UNIT, Job
from engine.points import TPW_K
from engine.problems import Problem, message


@dataclass(frozen=True)
class ReadingColumns:
    values: list[Column]
    point: Column | None
    temperature: Column | None  # t90 of a pair, or the set point of a comparison
    thermometer: Column | None
    current: Column | None
    uncertainty: Column | None
    unit: Column | None
    excluded: Column | None
    times: list[Column]
    by_point: bool  # each column of values is one point

    @property
    def numeric(self) -> list[Column]:
        return [*self.values, *filter(None, (self.point, self.temperature, self.current, self.uncertainty))]


def _missing(layout: Layout, code: str, heading: str, numeric: bool) -> Problem:
    """Ask which column it is, if any could be."""
    spare = [
        column
        for column in layout.of("unknown", *(("ignore",) if code == "files.no_values" else ()))
        if not column.chosen
        and any(row[column.index] != "" for row in layout.sample)
        and (not numeric or mostly(column, layout.sample, numeral_of))
    ]
    cause = message(code)
    problem = (
        Question(
            cause, "column", [f"{each.index + 1}={meaning}" for each in spare for meaning in heading.split()]
        )
        if spare
        else Problem("files.add_column", cause=cause, heading=heading.split())
    )
    return problem.at(line=layout.header_line or None)


def _values(layout: Layout, options: ImportOptions) -> list[Column]:
    values = layout.of("value")
    if any(column.unit or column.chosen for column in values):
        values = [each for each in values if not each.weak or each.current_mA is not None]
    if not values:
        raise _missing(layout, "files.no_values", "resistance_ohm ratio", numeric=True)
    # A mean beside the readings that it is made of is not one more of them.
    singles = {(key(each.label), each.current_mA) for each in values if not each.is_mean}
    values = (
        [each for each in values if not (each.is_mean and (key(each.label), each.current_mA) in singles)]
        if singles
        else values
    )
    for column in values:
        layout.check_unit(column)
    ratios, ohms = (
        [each for each in values if each.unit and each.unit.base == base] for base in ("ratio", "ohm")
    )
    twins = [
        (ratio, ohm)
        for ratio in ratios
        for ohm in ohms
        if (ratio.label, ratio.current_mA) == (ohm.label, ohm.current_mA)
        and any(row[ratio.index] != "" and row[ohm.index] != "" for row in layout.sample)
    ]
    if twins and not options.values:
        raise Question(message("files.ratio_and_ohm"), "values", ("ratio", "ohm")).at(line=layout.header_line)
    spare = [ohm if options.values == "ratio" else ratio for ratio, ohm in twins]
    return [column for column in values if column not in spare]


def _uncertainty(layout: Layout) -> Column | None:
    column = layout.one("uncertainty")
    factors = {
        k for each in layout.columns if key(each.heading) == "k" for k in rough_numbers(each, layout.sample)
    }
    doubtful = column and (not column.unit or (factors - {2} and not column.chosen))
    if column and doubtful and any(row[column.index] != "" for row in layout.sample):
        meanings = ("U_mK", "U_K", "standard_u_mK", "standard_u_K", IGNORE)
        cause = message("files.which_uncertainty", name=column.name)
        raise Question(cause, "column", [f"{column.index + 1}={each}" for each in meanings]).at(
            line=layout.header_line
        )
    return column


def _temperature(layout: Layout) -> Column | None:
    column = layout.one("temperature")
    if column and not column.unit:
        stated = [each for row in layout.sample if (each := numeral_of(row[column.index]))]
        bare = [float(each.plain) for each in stated if not each.rest]
        # The ITS-90 writes T90 in kelvins and t90 in degrees Celsius.
        if bare and min(bare) > 13 and ("T90" in column.heading or any(abs(t - TPW_K) < 0.02 for t in bare)):
            choices = [f"{column.index + 1}={each}" for each in ("t90_C", "t90_K")]
            raise Question(message("files.which_unit", name=column.name), "column", choices)
    return column


def _only_numbers_the_points(point: Column, layout: Layout) -> bool:
    numbers = set(rough_numbers(point, layout.sample))
    return numbers <= set(range(1, len(layout.sample) + 1)) and (1 in numbers or 2 in numbers)


def reading_columns(layout: Layout, job: Job, names: Names, options: ImportOptions) -> ReadingColumns:
    if not layout.sample:
        raise Problem("files.no_rows")
    values, point = _values(layout, options), layout.one("point")
    by_point = not point and len(values) > 1 and all(names.known_point(each.label) for each in values)
    temperature = None
    if job.method == "least-squares":
        temperature = _temperature(layout)
    elif job.method == "comparison":
        temperature = layout.one("set_point") or (
            _temperature(layout) if not point or _only_numbers_the_points(point, layout) else None
        )
    elif not point:
        point = layout.one("set_point")
    if not (point or temperature or by_point):
        if job.method == "least-squares":
            raise _missing(layout, "files.no_temperatures", "t90_C", numeric=True)
        raise _missing(layout, "files.no_points", "point", numeric=False)
    thermometer = layout.one("thermometer")
    if job.method == "comparison" and not thermometer and not all(each.label for each in values):
        if len(values) == 1:
            raise _missing(layout, "files.no_thermometers", "thermometer", numeric=False)
        values = [each if each.label else replace(each, label=str(each.index + 1)) for each in values]
    if (
        job.method == "comparison"
        and not thermometer
        and UNIT not in (names.known_thermometer(each.label) for each in values)
    ):
        # The thermometer under calibration must be among the columns with unknown names.
        spare = [
            each
            for each in layout.of("unknown")
            if not each.unit and mostly(each, layout.sample, has_decimals)
        ]
        spare = [each for each in spare if names.known_thermometer(each.name) == UNIT] or spare
        values = sorted(
            values + [replace(each, role="value", label=each.name) for each in spare],
            key=lambda each: each.index,
        )
    current = layout.one("current")
    if job.method == "fixed-points" and not (current or options.current_mA):
        unstated = any(each.current_mA is None for each in values)
        problem = _missing(layout, "files.no_currents", "current_mA", numeric=True)
        if unstated and isinstance(problem, Question):
            raise problem
        if unstated and (job.conditions.current_mA is None or len(values) > 1):
            raise Question(message("files.no_currents"), "current_mA", ("1", "0"))
    return ReadingColumns(
        values=values,
        point=point,
        temperature=temperature,
        thermometer=thermometer,
        current=current,
        uncertainty=_uncertainty(layout) if job.method == "least-squares" else None,
        unit=layout.one("unit"),
        excluded=layout.one("excluded"),
        times=layout.of("time"),
        by_point=by_point,
    )
