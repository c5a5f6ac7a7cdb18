"""Which column holds the temperature of the readings, and in which unit."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from drivers.files.cells.grid import numeral_of, rough_number, text_of
from drivers.files.cells.units import UNITS, Unit
from drivers.files.options import Question
from drivers.files.roles.corrections import check_correction, corrected_among
from drivers.files.roles.names import Names
from drivers.files.roles.physics import (
    Pairs,
    implied_rtpw,
    in_celsius,
    is_platinum,
    is_usual,
    resistor_ohm,
)
from drivers.files.tables.contents import mostly, rough_numbers
from drivers.files.tables.headings import Column
from drivers.files.tables.layout import Layout
from drivers.files.tables.terms import concepts, says, terms
from engine.curves import iec_60751
from engine.job import Job
from engine.labels import temperature_of
from engine.points import TPW_K
from engine.problems import Message, Problem, message

_UNITS = {"C": UNITS["degc"], "K": UNITS["degk"], "F": UNITS["degf"]}
_SYMBOLS = {"C": "°C", "K": "K", "F": "°F"}
_SAME_K = 1e-6
_LAST_DIGIT_K = 0.0011


@dataclass(frozen=True)
class Evidence:
    """All that can tell the role of a table's columns. `notes` collect what physics has settled."""

    layout: Layout
    job: Job
    names: Names
    values: Sequence[Column] = ()
    notes: list[Message] = field(default_factory=list)

    def pairs(self, temperature: Column, value: Column) -> Pairs:
        """The temperatures in °C and the readings that two columns give for the table's first thermometer."""
        rows = [row for row in self.layout.sample if numeral_of(row[value.index])]
        for column in self.layout.of("thermometer"):
            rows = [row for row in rows if row[column.index] == rows[0][column.index]]
        pairs = []
        for row in rows:
            number, point = (
                rough_number(row[temperature.index]),
                self.names.known_point(text_of(row[temperature.index])),
            )
            t_C = (
                temperature_of(self.job, point)
                if point
                else None
                if number is None
                else in_celsius(number, temperature.unit)
            )
            pairs += [] if t_C is None else [(t_C, rough_number(row[value.index]) or 0.0)]
        return pairs

    def units_that_hold(self, column: Column) -> list[str]:
        """Of C, K and F, those in which a platinum thermometer could have given the readings."""
        if not self.values:
            return []
        value = self.values[0]
        pairs = {name: self.pairs(replace(column, unit=unit), value) for name, unit in _UNITS.items()}
        holding = [name for name, each in pairs.items() if is_platinum(each)]
        if len(holding) < 2:
            return holding
        factor = (
            (resistor_ohm(self.job) or 0.0)
            if value.base == "ratio"
            else float(value.unit.factor if value.unit else 1)
        )
        usual = [name for name in holding if is_usual((implied_rtpw(pairs[name]) or 0.0) * factor, self.job)]
        return usual or (["C"] if "C" in holding else holding)

    def holds(self, column: Column) -> bool:
        """Whether the column could be the temperature of the readings."""
        if column.unit and self.values:
            return is_platinum(self.pairs(column, self.values[0]))
        return bool(self.units_that_hold(column))


def _unit_name(unit: Unit | None) -> str:
    return next((name for name, each in _UNITS.items() if each == unit), "C")


def _which(evidence: Evidence, code: str, columns: Sequence[Column]) -> Problem:
    layout = evidence.layout
    choices = {each.meaning(f"t90_{_unit_name(each.unit)}" if each.unit else "t90"): each for each in columns}
    details = {
        choice: message("files.column_values", name=each.name, values=layout.examples(each))
        for choice, each in choices.items()
    }
    return layout.at_header(Question(message(code), "column", choices, details))


def _which_unit(evidence: Evidence, code: str, column: Column, names: Sequence[str]) -> Problem:
    cause = message(code, name=column.name, values=evidence.layout.examples(column))
    return evidence.layout.at_header(
        Question(cause, "column", [column.meaning(f"t90_{name}") for name in names])
    )


def _could_be_kelvins(column: Column, numbers: Sequence[float]) -> bool:
    # The ITS-90 writes T90 in kelvins and t90 in degrees Celsius.
    return min(numbers) > 13 and ("T90" in column.heading or any(abs(t - TPW_K) < 0.02 for t in numbers))


def with_its_unit(evidence: Evidence, column: Column) -> Column:
    """Physics supplies a unit that is not stated. It never overrides a stated one, but asks."""
    cells = [numeral_of(row[column.index]) for row in evidence.layout.sample]
    bare = [float(each.plain) for each in cells if each and not each.rest]
    if not bare or (column.chosen and column.unit):
        return column
    holding = evidence.units_that_hold(column)
    if column.unit:
        stated = _unit_name(column.unit)
        if holding and not evidence.holds(column) and len(set(bare)) > 2:
            raise _which_unit(
                evidence, "files.unit_against_physics", column, list(dict.fromkeys([*holding, stated]))
            )
        return column
    if len(holding) > 1 or (not holding and _could_be_kelvins(column, bare)):
        raise _which_unit(evidence, "files.which_temperature_unit", column, holding or ["C", "K"])
    if holding in ([], ["C"]):
        return column
    evidence.notes.append(message("files.unit_by_physics", name=column.name, unit=_SYMBOLS[holding[0]]))
    return replace(column, unit=_UNITS[holding[0]])


def _in_celsius(evidence: Evidence, column: Column) -> list[float]:
    return [in_celsius(number, column.unit) for number in rough_numbers(column, evidence.layout.sample)]


def _agree(evidence: Evidence, one: Column, other: Column) -> bool:
    ours, theirs = _in_celsius(evidence, one), _in_celsius(evidence, other)
    return len(ours) == len(theirs) and all(abs(a - b) < _SAME_K for a, b in zip(ours, theirs, strict=True))


def _is_round(evidence: Evidence, column: Column) -> bool:
    return all(number.is_integer() for number in rough_numbers(column, evidence.layout.sample))


def _is_from_the_readings(evidence: Evidence, column: Column) -> bool:
    """A readout shows the temperature that IEC 60751 gives for the resistance."""
    pairs = evidence.pairs(column, evidence.values[0])
    if not is_platinum(pairs) or not all(-200 <= t_C <= 850 for t_C, _ohm in pairs):
        return False
    return any(
        all(
            abs(float(iec_60751(nominal).resistance_ohm(t_C)) - ohm) < 0.004 * nominal * _LAST_DIGIT_K
            for t_C, ohm in pairs
        )
        for nominal in (100.0, 1000.0)
    )


def _is_stated_t90(column: Column) -> bool:
    return column.owner == "reference" or (column.role == "temperature" and not column.weak)


def _is_vaguely_owned(evidence: Evidence, column: Column) -> bool:
    """SPRT or Probe may be the reference or the unit, unless the readings are headed by the same word."""
    named = {term.text.casefold() for term in terms(column.heading) if term.concept == "thermometer"}
    of_values = {term.text.casefold() for each in evidence.values for term in terms(each.heading)}
    is_plain = column.thermometer or concepts(column.heading) & {"under_test", "customer"}
    return column.owner == "unit" and bool(named - of_values) and not is_plain


def _with_its_owner(evidence: Evidence, column: Column) -> Column:
    """Beside an industrial thermometer, an SPRT is the reference."""
    is_sprt = says(column.heading, "standard_thermometer") and _is_vaguely_owned(evidence, column)
    return replace(column, owner="reference") if is_sprt and evidence.job.fit != "its90" else column


def _rivals(evidence: Evidence, column: Column, others: Sequence[Column]) -> list[Column]:
    """The other temperatures that could as well be the reference's."""
    is_stated = _is_stated_t90(column)
    # Whole numbers under t90 may be set points.
    if column.chosen or column.owner == "reference" or (is_stated and not _is_round(evidence, column)):
        return []
    if not is_stated and _is_from_the_readings(evidence, column):
        return list(others)
    return [
        each
        for each in others
        if _is_vaguely_owned(evidence, each) and evidence.holds(each)
        if not (_agree(evidence, column, each) or _is_from_the_readings(evidence, each))
    ]


def _candidates(evidence: Evidence) -> list[Column]:
    """The columns that are not said to be the unit's own temperature, best first rank only."""
    layout, taken = evidence.layout, {each.index for each in evidence.values}
    filled = [each for each in layout.columns if any(row[each.index] != "" for row in layout.sample)]
    headed = [each for each in filled if each.role == "temperature"]
    if chosen := [each for each in headed if each.chosen]:
        return chosen
    unsaid = [
        each
        for each in filled
        if each.role in ("unknown", "value") and not (each.unit or each.chosen or each.index in taken)
        if mostly(each, layout.sample, numeral_of) and evidence.holds(each)
    ]
    owned = (_with_its_owner(evidence, each) for each in (*headed, *unsaid))
    columns = [each for each in owned if each.owner != "unit"]
    if corrected := corrected_among(layout, columns):
        return corrected
    stated = [each for each in columns if _is_stated_t90(each) and not says(each.heading, "raw")]
    return [each for each in columns if not stated or each in stated or says(each.heading, "corrected")]


def _narrowed(evidence: Evidence, columns: list[Column]) -> list[Column]:
    if len(columns) < 2:
        return columns
    columns = [each for each in columns if each.is_mean] or columns
    if len(holding := [each for each in columns if evidence.holds(each)]) == 1:
        evidence.notes.append(message("files.temperature_by_physics", name=holding[0].name))
    columns = holding or columns
    columns = [each for each in columns if _is_stated_t90(each) or not _is_round(evidence, each)] or columns
    return columns[:1] if all(_agree(evidence, columns[0], each) for each in columns) else columns


def measured_temperature(evidence: Evidence, has_points: bool) -> Column | None:
    """The reference's temperature, as against the set point, the room's and the unit's own."""
    layout = evidence.layout
    columns = _narrowed(evidence, _candidates(evidence))
    if len(columns) > 1:
        raise _which(evidence, "files.which_temperature", columns)
    taken = {each.index for each in columns}
    others = [each for each in layout.of("set_point", "temperature") if each.index not in taken]
    others = [each for each in others if mostly(each, layout.sample, numeral_of)]
    if not columns:
        if others and not has_points:
            raise _which(evidence, "files.no_reference_temperature", others)
        return None
    column = columns[0]
    if others and (rivals := _rivals(evidence, column, others)):
        raise _which(evidence, "files.which_temperature", [column, *rivals])
    check_correction(layout, column)
    if column.role != "temperature":
        evidence.notes.append(message("files.temperature_by_physics", name=column.name))
    return with_its_unit(evidence, replace(column, role="temperature"))


def bath_temperature(evidence: Evidence) -> Column | None:
    """The temperature that stands in for the set point of a comparison."""
    taken = {each.index for each in evidence.values}
    columns = [
        each for each in evidence.layout.of("temperature") if each.index not in taken and each.owner != "unit"
    ]
    columns = (
        [each for each in columns if each.chosen]
        or [each for each in columns if each.owner != "reference"]
        or columns
    )
    if len(columns) > 1:
        columns = [each for each in columns if evidence.holds(each)] or columns
    if len(columns) > 1:
        raise evidence.layout.which_of(columns)
    return with_its_unit(evidence, columns[0]) if columns else None
