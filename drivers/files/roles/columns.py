"""The columns from which a table's readings are taken, and the questions when one is missing."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from drivers.files.cells.grid import numeral_of, rough_number
from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.roles.corrections import corrected_values, without_uncorrected
from drivers.files.roles.names import Names
from drivers.files.roles.physics import is_platinum
from drivers.files.roles.placing import placing_of
from drivers.files.roles.temperatures import Evidence
from drivers.files.tables.contents import has_decimals, mostly, rough_numbers
from drivers.files.tables.headings import UNUSED_ROLES, Column, Role
from drivers.files.tables.labels import name_kind
from drivers.files.tables.layout import Layout
from drivers.files.tables.terms import concepts, point_named
from engine.job import UNIT
from engine.methods import method_of
from engine.problems import Problem, message

NO_VALUES = "files.no_values"
_UNCERTAINTIES: dict[Role, tuple[str, ...]] = {
    "uncertainty": ("U_mK", "U_K", "standard_u_mK", "standard_u_K", "U_ohm", IGNORE),
    "uncertainty_ohm": ("U_ohm", "standard_u_ohm", IGNORE),
}


@dataclass(frozen=True)
class ReadingColumns:
    """The columns of one table that are used, by what they are used for."""

    values: list[Column]
    rtpw: list[Column]  # R(TPW) or R0 beside the values
    point: Column | None
    temperature: Column | None  # t90 of a pair, or the set point of a comparison
    thermometer: Column | None
    current: Column | None
    uncertainties: list[Column]
    unit: Column | None
    stage: Column | None
    anneal: Column | None
    excluded: Column | None
    times: list[Column]

    @property
    def by_point(self) -> bool:
        """Whether each column of values is one point."""
        return all(each.point for each in self.values)

    @property
    def places(self) -> list[Column]:
        """The columns that say where a row was taken."""
        return [each for each in (self.point, self.temperature) if each]

    @property
    def numeric(self) -> list[Column]:
        """The columns from which numbers are read."""
        return [*self.values, *self.rtpw, *self.places, *self.uncertainties, *filter(None, [self.current])]

    @property
    def beside(self) -> list[Column]:
        """The columns that describe the values of their row."""
        others = (self.thermometer, self.current, self.unit, self.stage, self.anneal, self.excluded)
        return [*self.places, *self.uncertainties, *self.times, *filter(None, others)]


def missing_column(layout: Layout, code: str, headings: Sequence[str], numeric: bool) -> Problem:
    """Ask which column it is, if any could be."""
    spare = [
        column
        for column in layout.of(*(UNUSED_ROLES if code == NO_VALUES else ("unknown",)))
        if not column.chosen
        and layout.examples(column)
        and (not numeric or mostly(column, layout.sample, numeral_of))
    ]
    if not spare:
        return layout.at_header(Problem("files.add_column", cause=message(code), heading=list(headings)))
    choices = [each.meaning(heading) for each in spare for heading in headings]
    return layout.at_header(Question(message(code), "column", choices))


def _indications(evidence: Evidence) -> list[Column]:
    """The temperatures that thermometers with their own indicators showed."""
    layout, names = evidence.layout, evidence.names
    in_rows = bool(layout.of("thermometer") and layout.of("point", "set_point"))
    return [
        replace(each, role="value", unit=each.unit or UNITS["degc"], weak=False)
        for each in (layout.of("temperature") if names.indicators else ())
        if (names.known_thermometer(each.thermometer) in names.indicators if each.thermometer else False)
        or (not each.thermometer and (each.owner == "unit" or (in_rows and not each.owner)))
    ]


def _by_physics(evidence: Evidence) -> list[Column]:
    """Where no heading is known: the only column that changes with temperature as platinum does."""
    layout = evidence.layout
    places = layout.of("point", "set_point", "temperature")
    holding = [
        replace(each, role="value", label=each.heading)
        for each in layout.of("unknown")
        if not each.unit and any(is_platinum(evidence.pairs(place, each)) for place in places)
    ]
    if len(holding) == 1:
        evidence.notes.append(message("files.values_by_physics", name=holding[0].name))
    return holding


def _is_told_apart(column: Column, names: Names) -> bool:
    """Beside columns with a unit, one without holds readings only if it has a point, current or owner."""
    has_owner = bool(column.owner) if len(names.ids) > 1 else not names.is_generic(column.thermometer)
    return has_owner or bool(column.point) or column.current_mA is not None


def _likely_values(evidence: Evidence) -> list[Column]:
    layout, names = evidence.layout, evidence.names
    values = [each for each in layout.of("value") if each.chosen or layout.examples(each)] or layout.of(
        "value"
    )
    if not names.references:
        values = [each for each in values if each.owner not in ("reference", "bath") or each.chosen] or values
    if any(each.unit or each.chosen for each in values if not _is_rtpw(each)):
        values = [each for each in values if each.unit or each.chosen or _is_told_apart(each, names)]
    values = [*values, *corrected_values(layout, values), *_indications(evidence)]
    return sorted(values, key=lambda each: each.index) or _by_physics(evidence)


def _is_rtpw(column: Column) -> bool:
    return name_kind(column.heading) in ("rtpw", "r0") or point_named(column.point) == "TPW"


def _split_off_rtpw(evidence: Evidence, values: list[Column]) -> tuple[list[Column], list[Column]]:
    """The values, and the columns of R(TPW) beside them. W serves only where R is not given."""
    layout = evidence.layout
    if all(each.point for each in values) and not layout.of("point", "set_point"):
        return values, []
    rest = [each for each in values if not (each.point or _is_rtpw(each))]
    rtpw = [each for each in values if _is_rtpw(each) and each.base != "W"]
    as_W = [each for each in rest if each.base == "W"]
    # A certificate may give R on one row only, beside W = 1.
    sparse = [
        each for each in rest if as_W and each not in as_W and _is_only_beside_one(layout, each, as_W[0])
    ]
    measured = [each for each in rest if each not in as_W and each not in sparse]
    if measured and not any(each.chosen for each in as_W):
        return measured, [each for each in rtpw if name_kind(each.heading) != "r0"]
    return (as_W, rtpw + sparse) if as_W else ([replace(each, point="") for each in values], [])


def _is_only_beside_one(layout: Layout, column: Column, W: Column) -> bool:
    beside = [rough_number(row[W.index]) for row in layout.sample if row[column.index] != ""]
    return len(beside) < len(layout.sample) and set(beside) <= {1.0, None}


def _series(column: Column) -> tuple[object, ...]:
    return key(column.thermometer), column.point, column.current_mA, column.stage


def _without_means(values: list[Column]) -> list[Column]:
    """A mean beside the readings that it is made of is not one more of them."""
    singles = [each for each in values if not each.is_mean]
    of_singles = {_series(each) for each in singles}
    return [
        each
        for each in values
        if not each.is_mean or (_series(each) not in of_singles and any(_series(each))) or not singles
    ]


def _in_one_unit(layout: Layout, values: list[Column], options: ImportOptions) -> list[Column]:
    ratios, ohms = ([each for each in values if each.base == base] for base in ("ratio", "ohm"))
    twins = [
        (ratio, ohm)
        for ratio in ratios
        for ohm in ohms
        if (_series(ratio), ratio.label) == (_series(ohm), ohm.label)
        and any(row[ratio.index] != "" and row[ohm.index] != "" for row in layout.sample)
    ]
    if twins and not options.values:
        raise layout.at_header(Question(message("files.ratio_and_ohm"), "values", ("ratio", "ohm")))
    spare = [ohm if options.values == "ratio" else ratio for ratio, ohm in twins]
    return [column for column in values if column not in spare]


def _check_distinct(layout: Layout, values: Sequence[Column]) -> None:
    """Raw and corrected readings of one thermometer are not repeats."""
    alike: dict[tuple[object, ...], dict[str, Column]] = defaultdict(dict)
    for column in values:
        if column.thermometer and not column.chosen:
            alike[_series(column)][key(column.label).rstrip("0123456789")] = column
    for rivals in alike.values():
        if len(rivals) > 1:
            raise layout.which_of(list(rivals.values()))


def _with_the_unit(evidence: Evidence, values: list[Column]) -> list[Column]:
    """In a wide comparison, the unit must be among the columns with unknown names."""
    layout, known = evidence.layout, evidence.names.known_thermometer
    if any(each.base == "C" or known(each.thermometer or each.label) == UNIT for each in values):
        return values
    spare = [
        each for each in layout.of("unknown") if not each.unit and mostly(each, layout.sample, has_decimals)
    ]
    spare = [each for each in spare if known(each.name) == UNIT] or spare
    added = [replace(each, role="value", label=each.name) for each in spare]
    return sorted({each.index: each for each in added + values}.values(), key=lambda each: each.index)


def _uncertainty(layout: Layout, role: Role) -> Column | None:
    columns = [each for each in layout.of(role) if layout.examples(each)]
    expanded = [each for each in columns if each.unit and "standard" not in concepts(each.heading)]
    columns = [each for each in columns if each.chosen] or expanded or columns
    if len(columns) > 1:
        raise layout.which_of(columns)
    factors = {
        k for each in layout.columns if key(each.heading) == "k" for k in rough_numbers(each, layout.sample)
    }
    for column in columns:
        if not column.unit or (factors - {2} and not column.chosen):
            cause = message("files.which_uncertainty", name=column.name)
            raise layout.at_header(Question(cause, "column", map(column.meaning, _UNCERTAINTIES[role])))
    return columns[0] if columns else None


def _as_points(evidence: Evidence, values: list[Column]) -> list[Column]:
    """Headings that are local points, or bare set points beside a column of thermometers."""
    names, in_rows = evidence.names, bool(evidence.layout.of("thermometer"))
    labels = [each.point or names.relabelled(each.label) for each in values]
    known = all(
        names.known_point(each) or (numeral_of(each) and (in_rows or not each.isdigit())) for each in labels
    )
    if not known or len(values) < 2:
        return values
    return [replace(each, point=label, label="") for each, label in zip(values, labels, strict=True)]


def reading_columns(evidence: Evidence, options: ImportOptions) -> ReadingColumns:
    """Raises a problem with the cause `NO_VALUES` if the table has no readings."""
    layout, method = evidence.layout, method_of(evidence.job)
    values = _likely_values(evidence)
    if not values:
        raise missing_column(layout, NO_VALUES, ("resistance_ohm", "ratio"), numeric=True)
    if not layout.of("point", "set_point"):
        values = _as_points(evidence, values)
    values, rtpw = _split_off_rtpw(evidence, values)
    values = _in_one_unit(layout, without_uncorrected(layout, _without_means(values)), options)
    for column in values:
        layout.check_unit(column)
    _check_distinct(layout, values)
    thermometer = layout.one("thermometer")
    by_point = all(each.point for each in values)
    point, temperature = (
        (None, None) if by_point else placing_of(evidence.job).columns(replace(evidence, values=values))
    )
    if "thermometer" in method.columns and not (thermometer or by_point):
        values = _with_the_unit(evidence, values)
    uncertainties = (
        _uncertainty(layout, role) for role in _UNCERTAINTIES if "U_mK" in method.optional_columns
    )
    return ReadingColumns(
        values=values,
        rtpw=rtpw,
        point=point,
        temperature=temperature,
        thermometer=thermometer,
        current=layout.one("current"),
        uncertainties=[each for each in uncertainties if each],
        unit=layout.one("unit"),
        stage=layout.one("stage"),
        anneal=next((each for each in layout.columns if each.counts_anneals), None),
        excluded=layout.one("excluded"),
        times=layout.of("time"),
    )
