"""What the cells around a table say of it: names with values, as in a title block, and captions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from drivers.files.cells.grid import Cell, Position, Row, is_text, numeral_of, text_of
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.units import UNITS, unit_named
from drivers.files.cells.words import key
from drivers.files.tables.contents import has_decimals
from drivers.files.tables.headings import UNUSED_ROLES, Sought, read_heading
from drivers.files.tables.terms import (
    concepts,
    point_named,
    says,
    stage_in,
    take_current,
    take_name,
    take_temperature,
    terms,
)

CAPTION = "caption"  # the kind of a text that says nothing that is known here
OTHER = "other"  # the kind of a name that is not known here


@dataclass(frozen=True)
class Label:
    """`kind` is a key of `_KINDS`, "stage", "run", "results", `OTHER` or `CAPTION`."""

    kind: str
    value: Cell
    name: str = ""  # as the file has it, perhaps with a unit; empty for a caption
    positions: tuple[Position, ...] = ()

    @property
    def text(self) -> str:
        """Its value as text."""
        return text_of(self.value)


_THE_UNIT = {"thermometer", "under_test", "unit"}
_A_REFERENCE = {"reference", "standard"}
# For each kind of name: the sets of concepts of which it needs one each, and those that it may add.
_KINDS: dict[str, tuple[tuple[set[str], ...], set[str]]] = {
    "serial": (({"serial"},), {"number", *_THE_UNIT}),
    "thermometer": ((_THE_UNIT - {"unit"},), {"number", "channel"}),
    "point": (({"point", "set_point", "cell"},), {"temperature", "bath", "calibration"}),
    "current": (({"current"},), {"reading"}),
    "rtpw": (({"rtpw"},), {"reading", "resistance", *_THE_UNIT}),
    "resistor": (({"resistor"},), {"reading", "set_point", "resistance", *_A_REFERENCE}),
    "standard_resistance": (({"resistance"}, _A_REFERENCE), {"reading"}),
    "humidity": (({"humidity"},), {"ambient"}),
    "ambient": (({"ambient"},), {"temperature"}),
    "temperature": (({"temperature", "t90"},), {"bath", *_A_REFERENCE}),
    "received": (({"received"},), {"time", "data"}),
    "date": (({"time", "data", "started", "finished"},), {"calibration", "reading", "sequence"}),
    "customer": (({"customer"},), set()),
    "order": (({"order"},), {"number", "customer"}),
    "maker": (({"maker"},), _THE_UNIT),
    "model": (({"model"},), {"number", *_THE_UNIT}),
}
_EQUIPMENT = {"equipment", "cell", "bath", "furnace", "resistor", *_A_REFERENCE}
_NAME_AND_VALUE = re.compile(r"([^:=]*[^\W\d][^:=]*?)(?<!\d\d)\s*[:=]\s*(.*)", re.S)
_ASSIGNED = re.compile(r"([^:=]*[^\W\d][^:=]*?)\s*=\s*(.*)", re.S)
_R0 = re.compile(r"R[ _]?\(?[0₀o](?: ?°C)?\)?(?: ?[(\[/].*)?")
_COEFFICIENT = re.compile(r"[abcd]\d{0,2}|alpha|beta|delta|[αβδ]", re.I)
_SERIAL_IN_CAPTION = re.compile(r"\b(?:SN|NS)[ #-]*(?=\w{3})|#(?=\w{3})")
_PARTS = re.compile(r"[;:()]|,(?!\d)| [-–—/] ")


@lru_cache(maxsize=4096)
def name_kind(name: str) -> str:
    """The kind of label that has this name; empty if it is no such name."""
    name = name.strip(" :=#")
    if _R0.fullmatch(name):
        return "r0"
    if name in ("SN", "NS"):
        return "serial"
    column = read_heading(0, name, Sought())
    if column.base == "ohm" and says(name, "previous"):
        return OTHER
    at_zero = point_named(column.point) == "TPW" or key(column.point) in ("001degc", "27316k")
    if column.base == "ohm" and at_zero and not concepts(column.label) - _THE_UNIT:
        return "rtpw"
    said = {term.concept for term in terms(name) if term.concept or term.text.casefold() not in UNITS}
    said -= {"filler"}
    for kind, (needed, added) in _KINDS.items():
        if all(said & each for each in needed) and said <= added.union(*needed):
            return kind
    return OTHER if _COEFFICIENT.fullmatch(name) or ("person" in said and len(said) < 3) else ""


def _suits(name: str, value: Cell) -> bool:
    """Without a colon, a name counts as one only before a value of its kind, and not before a heading."""
    kind = name_kind(name)
    if kind == "point":
        return bool(numeral_of(value) or point_named(text_of(value)))
    if kind in ("date", "received"):
        return bool(timestamp_of(value))
    if kind in ("current", "rtpw", "r0", "standard_resistance", "temperature"):
        return bool(numeral_of(value))
    if not kind or (kind in ("serial", "thermometer") and has_decimals(value)):
        return False
    if is_text(value) and concepts(name) == {"under_test"}:
        return False  # UUT and P1 may head two columns
    column = read_heading(0, text_of(value), Sought())
    is_heading = (
        column.role not in (*UNUSED_ROLES, "value", "thermometer")
        or bool(column.unit)
        or "reading" in concepts(column.heading)
    )
    return not is_text(value) or not is_heading


def _ends_as_a_name(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.endswith((":", "="))


def _distinct_cells(row: Row) -> list[int]:
    """A merged cell counts once."""
    return [index for index in row.filled if not index or row[index] != row[index - 1]]


def _named(name: str, value: Cell, positions: tuple[Position, ...], sought: Sought) -> list[Label]:
    kind = name_kind(name)
    if kind in ("", OTHER) or (kind == "point" and not numeral_of(value)):
        # "Condition: as found" and "Table 2: tin" say as much as a caption does.
        said = [
            each
            for each in caption_labels(text_of(value), sought)
            if each.kind in ("stage", "point", "current")
        ]
        if kind == "point" or concepts(name) <= {"filler", "digits", "stage", "run", "number"}:
            return [replace(each, positions=positions) for each in said] or [
                Label(kind or OTHER, value, name, positions)
            ]
        if stage := stage_in(text_of(value)):
            return [Label("stage", stage, name, positions)]
    kind = kind or ("run" if concepts(name) <= {"run", "number"} else OTHER)
    return [Label("resistor" if kind == "standard_resistance" else kind, value, name.strip(" :="), positions)]


def _pair_at(row: Row, indices: Sequence[int]) -> int:
    """How many of these cells the name in the first one takes up, with its value and unit; or 0."""
    name, value, after = (row[indices[at]] if at < len(indices) else "" for at in range(3))
    if not isinstance(name, str) or not is_text(name) or value == "" or _ends_as_a_name(value):
        return 0
    if not (_ends_as_a_name(name) or _suits(name, value)):
        return 0
    return 3 if numeral_of(value) and (unit_named(text_of(after)) or after == "%") else 2


def _cell_labels(cell: Cell, position: Position, sought: Sought) -> list[Label]:
    text = text_of(cell).lstrip("#/ ")
    found = None if timestamp_of(cell) else _NAME_AND_VALUE.fullmatch(text) or _ASSIGNED.fullmatch(text)
    if found and not point_named(found[1]):
        if found[2]:
            return _named(found[1], found[2], (position,), sought)
        if name_kind(found[1]):
            return [Label(OTHER, "", found[1], (position,))]  # a field that was left blank
    return [replace(each, positions=(position,)) for each in caption_labels(text, sought)]


def _row_labels(row: Row, sought: Sought) -> Iterator[Label]:
    indices = _distinct_cells(row)
    while indices:
        if length := _pair_at(row, indices):
            name, value = text_of(row[indices[0]]), row[indices[1]]
            value = f"{text_of(value)} {row[indices[2]]}" if length == 3 else value
            yield from _named(name, value, tuple(map(row.position, indices[:length])), sought)
        else:
            yield from _cell_labels(row[indices[0]], row.position(indices[0]), sought)
        indices = indices[length or 1 :]


def is_pairs(row: Row) -> bool:
    """Whether a row holds names with their values, as a title block does."""
    if not is_text(row.first):
        return False
    indices = _distinct_cells(row)
    colons = [_ends_as_a_name(row[index]) for index in indices]
    if any(colons):
        return not all(colons) and not point_named(text_of(row.first))
    while length := _pair_at(row, indices):
        indices = indices[length:]
    return not indices


def is_names(row: Row) -> bool:
    """Whether a row holds only the names of a title block, whose values stand below them."""
    kinds = [name_kind(text_of(row[index])) for index in row.filled]
    return len(kinds) > 1 and all(kinds) and not {"point", "temperature"}.intersection(kinds)


def _of_the_unit(labels: list[Label]) -> Iterator[Label]:
    """On a line that begins with a standard or an instrument, the serial number and the model are its own."""
    of_equipment = False
    for label in labels:
        if label.kind in ("serial", "maker", "model", "rtpw", "r0") and of_equipment:
            label = replace(label, kind=OTHER)
        elif said := concepts(label.name or label.text) & (_EQUIPMENT | _THE_UNIT):
            of_equipment = bool(said & _EQUIPMENT)
        yield label


def read_labels(rows: Sequence[Row], sought: Sought) -> list[Label]:
    """The labels in rows that belong to no table's header or body."""
    labels: list[Label] = []
    at = 0
    while at < len(rows):
        row, below = rows[at], rows[at + 1] if at + 1 < len(rows) else None
        if below and below.follows(row) and is_names(row) and not is_names(below):
            for index in row.filled:
                labels += _named(
                    text_of(row[index]), below[index], (row.position(index), below.position(index)), sought
                )
            at += 1
        else:
            labels += _of_the_unit(list(_row_labels(row, sought)))
        at += 1
    return [label if label.value != "" else replace(label, kind=OTHER) for label in labels]


def _thermometer_in(text: str, sought: Sought) -> Label | None:
    """From "S/N 10231", "Probe B" or one of the job's own names."""
    said = terms(_SERIAL_IN_CAPTION.sub("serial ", text))
    for kind, words in (("serial", {"serial"}), ("thermometer", _THE_UNIT)):
        start = next((at for at, term in enumerate(said) if term.concept in words), len(said))
        name = [
            term.text for term in said[start + 1 :] if term.concept not in ("number", "serial", *_THE_UNIT)
        ]
        is_code = 0 < len(name) <= 3 and (len(name[-1]) == 1 or any(map(str.isdigit, "".join(name))))
        if is_code and not concepts(text) & _EQUIPMENT and not unit_named(name[-1] if len(name) > 1 else ""):
            return Label(kind, " ".join(name))
    known, _rest = take_name(text, sought.thermometers)
    if known or concepts(text) - {"digits", "thermometer"} in ({"reference"}, {"standard"}):
        return Label("thermometer", known or text.strip())
    return None


def _caption_part(text: str, sought: Sought) -> Iterator[Label]:
    temperature, rest = take_temperature(text)
    said = concepts(rest) - {"filler", "digits", "number", "reading", "data"}
    set_point = re.fullmatch(r"(\D+?)\s*([-+]?\d[\d.,]*)", text.strip())
    if point_named(text):
        yield Label("point", text.strip())
        return
    if stage := stage_in(text):
        yield Label("stage", stage)
    if temperature and said <= {"point", "set_point", "bath", "temperature", "run", "sequence"}:
        yield Label("point", temperature)
    elif set_point and "set_point" in said and name_kind(set_point[1]) == "point":
        yield Label("point", set_point[2])
    elif thermometer := _thermometer_in(text, sought):
        yield thermometer
    elif said == {"calibration"}:
        yield Label("stage", "as-left")
    elif "results" in said or said == {"mean"}:
        yield Label("results", text.strip())
    if "run" in said and "" not in said:
        yield Label("run", text.strip())


def caption_labels(text: str, sought: Sought) -> list[Label]:
    """What a caption or a sheet's name says, such as "Tin point, 1 mA" or "S/N 10231, as left"."""
    current_mA, rest = take_current(text[:300])
    parts = [rest] if point_named(rest) else [part for part in _PARTS.split(rest) if part.strip()]
    labels = [label for part in parts for label in _caption_part(part, sought)]
    if len({point_named(each.text) or each.text for each in labels if each.kind == "point"}) > 1:
        labels = [each for each in labels if each.kind != "point"]  # a title that lists the points
    labels += [Label("current", current_mA)] if current_mA is not None else []
    return labels or [Label(OTHER if timestamp_of(text) else CAPTION, text)]
