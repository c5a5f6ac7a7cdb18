"""What a column's heading says that it holds."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from drivers.files.cells.units import RATIO_W, UNITS, Unit
from drivers.files.cells.words import key
from drivers.files.tables.terms import (
    NUMBERED_R,
    STAGES,
    Term,
    concepts,
    point_named,
    says,
    stage_in,
    take_current,
    take_name,
    take_temperature,
    terms,
)

Role = Literal[
    "point",
    "set_point",
    "thermometer",
    "current",
    "value",
    "temperature",
    "uncertainty",
    "uncertainty_ohm",
    "time",
    "power",
    "unit",
    "excluded",
    "stage",
    "resistor",
    "counter",
    "note",
    "unknown",
    "ignore",
]
UNUSED_ROLES: tuple[Role, ...] = ("resistor", "counter", "note", "unknown", "ignore")
Owner = Literal["reference", "unit", "bath", ""]
DOUBTFUL = Unit("?")


@dataclass(frozen=True)
class Sought:
    """What a file is read for: a log, or the readings of thermometers whose names have these keys."""

    thermometers: frozenset[str] = frozenset()
    references: frozenset[str] = frozenset()  # those of them that are reference thermometers
    is_log: bool = False


LOG = Sought(is_log=True)


@dataclass(frozen=True)
class Column:
    """In a wide table, a column of values has its own `thermometer`, `point`, `current_mA` or `stage`."""

    index: int
    heading: str
    role: Role
    unit: Unit | None = None
    thermometer: str = ""  # the file's name for one of the job's
    label: str = ""  # the heading's other words, which may name a thermometer too
    point: str = ""
    current_mA: float | None = None
    stage: str = ""
    owner: Owner = ""
    weak: bool = False  # another column of its role is to be preferred
    chosen: bool = False  # by the user
    is_mean: bool = False
    counts_anneals: bool = False  # its stages are the numbers of anneals

    @property
    def name(self) -> str:
        """Its heading, or else its number."""
        return self.heading or str(self.index + 1)

    @property
    def base(self) -> str:
        """The base of its unit; empty if it states none."""
        return self.unit.base if self.unit else ""

    def meaning(self, heading: str) -> str:
        """The answer that gives this column another heading."""
        return f"{self.index + 1}={heading}"


@dataclass(frozen=True)
class _Heading:
    """A heading taken apart: `said` are its terms, without the thermometer, current and temperature."""

    text: str
    said: tuple[Term, ...]
    blank: Column  # with all that is known before its role is
    is_log: bool

    def has(self, *wanted: str) -> bool:
        return any(term.concept in wanted for term in self.said)

    def has_only(self, *wanted: str) -> bool:
        return all(term.concept in (*wanted, "filler") for term in self.said)

    @property
    def lower(self) -> list[str]:
        return [term.text.casefold() for term in self.said]

    def unit(self, base: str) -> Unit | None:
        names = (
            term.text.casefold() for term in reversed(self.said) if term.text != "a" or term is self.said[-1]
        )
        units = (UNITS.get(name) for name in names if name != "o" or _O_FOR_OHM.search(self.text))
        return next((unit for unit in units if unit and unit.base == base), None)

    def column(self, role: Role, base: str = "", weak: bool = False) -> Column:
        return replace(self.blank, role=role, unit=self.unit(base), weak=weak)


_R_OVER_RTPW = re.compile(r"R[^/]{0,8}/ ?R[ _(]{0,2}(?:TP|WTP|PT[AE]|H2O|0(?![\d.,])|0[.,]?01|273)", re.I)
_PER_KELVIN = re.compile(r"/ ?(?:°? ?[CK]|mK|kelvin)\b", re.I)
_IN_DEGREES = re.compile(r"[(\[/_] ?\W?[CKF] ?[)\]]?$")
_COVERAGE = re.compile(r"k ?= ?(\d+(?:[.,]\d+)?)", re.I)
# Left over in a heading, these hint at a unit that is not known here. Taking it for ohms would scale R(TPW).
_SCALES = re.compile(r"[kmu]w?|(kilo|mill?i|micro|mega).*|.*ohm.*|x10+|ppm", re.I)
_FACTOR = re.compile(r"(?:[×*·]|(?<![a-z])x) ?10|10\^|(?<![a-z\d])10?e[-+−]?\d|/ ?1000(?!\d| ?[Ωo])", re.I)
_O_FOR_OHM = re.compile(r"[(\[/_] ?O[)\]]?$")
_OF_A_VALUE = (
    "resistance",
    "ratio",
    "w",
    "rtpw",
    "reading",
    "indication",
    "mean",
    "filler",
    "equipment",
    *STAGES,
)


def _numbered(heading: _Heading) -> Column | None:
    """Point no., Serial no., Channel no."""
    if heading.has("point") and heading.has("number") and heading.has_only("point", "number"):
        return heading.column("point", weak=True)
    names = ("serial", "thermometer", "channel")
    if heading.has(*names) and heading.has("number", "serial") and heading.has_only(*names, "number"):
        return heading.column("thermometer", weak=True)
    return heading.column("thermometer", weak=True) if heading.text in ("SN", "NS") else None


def _anneal(heading: _Heading) -> Column | None:
    """Anneal, or Anneal no."""
    rest = [term.text for term in heading.said if term.concept not in ("number", "filler")]
    if len(rest) == 1 and says(rest[0], "anneal") and (heading.has("number") or not heading.blank.stage):
        return replace(heading.blank, role="stage", stage="", counts_anneals=True)
    return None


def _not_a_reading(heading: _Heading) -> Column | None:
    """A heading with one of these words is about something else, whatever more it says."""
    measures = heading.unit("ohm") or heading.has("resistance", "ratio", "temperature", "t90")
    if heading.has("note", "person") or (
        heading.has("serial") and heading.has("cell", "equipment", "resistor")
    ):
        return heading.column("note")
    if heading.has("resistor"):
        return heading.column("resistor", "ohm")
    if (heading.has("number") and not measures and not heading.has("time")) or heading.text.endswith("#"):
        return heading.column("counter")
    least = "min" in heading.lower and measures and heading.lower[0] != "t"
    scatter = heading.lower[:1] in (["s"], ["σ"]) and not heading.is_log
    per_kelvin = heading.unit("ohm") and _PER_KELVIN.search(heading.text)
    marked = key(heading.text) == "ignore" or heading.text.startswith(("Δ", "∆", "δ", "±"))
    aside = heading.has("statistic", "derived", "ambient", "humidity", "customer", "order", "maker", "model")
    return heading.column("ignore") if least or scatter or per_kelvin or marked or aside else None


def _uncertainty(heading: _Heading) -> Column | None:
    """Its unit turns a number into millikelvins or ohms, with k = 2."""
    if not heading.has("uncertainty"):
        return None
    if heading.has("w", "ratio"):
        return heading.column("ignore")
    stated = _COVERAGE.search(heading.text)
    k = Decimal(stated[1].replace(",", ".")) if stated else Decimal(1) if heading.has("standard") else None
    bare = replace(heading, said=terms(_COVERAGE.sub(" ", heading.text)))
    in_ohms, in_kelvins = bare.unit("ohm"), bare.unit("C")
    column = heading.column("uncertainty_ohm" if in_ohms else "uncertainty")
    # The GUM writes u for a standard uncertainty, but some programs write all headings in lower case.
    small_u = any(term.text == "u" for term in heading.said) and heading.text != heading.text.lower()
    if (k is None and small_u) or k == 0:
        return column
    if in_ohms:
        return replace(column, unit=Unit("ohm", in_ohms.factor * 2 / (k or 2)))
    return replace(column, unit=in_kelvins and Unit("mK", in_kelvins.factor * 1000 * 2 / (k or 2)))


def _power(heading: _Heading) -> Column | None:
    output = "%" in heading.text or heading.has("w") or bool({"output", "salida"}.intersection(heading.lower))
    if heading.has("power") or (heading.has("furnace") and output):
        return heading.column("power")
    return heading.column("ignore") if heading.has("furnace") and not heading.has("set_point") else None


def _time(heading: _Heading) -> Column | None:
    lower = heading.lower
    in_seconds = heading.unit("s") and (lower[0] == "t" or len(lower) == 1)
    timed = heading.has("time") or in_seconds or (heading.is_log and lower == ["t"])
    return heading.column("time", "s") if timed else None


def _current(heading: _Heading) -> Column | None:
    of_a_value = (
        heading.blank.current_mA is not None or heading.unit("ohm") or heading.has("resistance", "ratio")
    )
    if (heading.has("current") and not of_a_value) or heading.lower in (["ma"], ["ua"]):
        # "Current set point" is the set point at the time.
        is_adjective = heading.has("set_point", "temperature") and not heading.unit("mA")
        return None if is_adjective else heading.column("current", "mA")
    return None


def _label(heading: _Heading) -> list[str]:
    """The words of a value's heading that do not say what it is."""
    said = (*_OF_A_VALUE, "current") if heading.blank.current_mA is not None else _OF_A_VALUE
    rest = [
        term
        for term in heading.said
        if term.concept not in (*said, "number") and UNITS.get(term.text.casefold(), DOUBTFUL).base != "ohm"
    ]
    is_repeat = heading.has("reading", "mean") and all(term.concept == "digits" for term in rest)
    return [] if is_repeat else [term.text for term in rest]


def _value(heading: _Heading, unit: Unit | None) -> Column:
    rest = _label(heading)
    label, point = " ".join(rest), heading.blank.point
    if heading.has("rtpw") or point_named(label):
        label, point = "", "TPW" if heading.has("rtpw") else label
    if _FACTOR.search(heading.text) or any(_SCALES.fullmatch(word) for word in rest):
        label, unit = "", DOUBTFUL
    weak = not (unit or heading.blank.thermometer)
    return replace(heading.blank, role="value", unit=unit, label=label, point=point, weak=weak)


def _stated_value(heading: _Heading) -> Column | None:
    if _R_OVER_RTPW.search(heading.text):
        return replace(heading.blank, role="value", unit=RATIO_W, point="")
    if heading.has("w") and not heading.has("resistance"):
        computed = heading.is_log or re.search(r"W[^-−]*[-−] ?(?:1|W)", heading.text)
        return heading.column("ignore") if computed else _value(heading, RATIO_W)
    if heading.has("ratio"):
        return _value(heading, UNITS["ratio"])
    is_resistance = heading.has("resistance", "rtpw") or any(map(NUMBERED_R.fullmatch, heading.lower))
    if not (is_resistance or heading.unit("ohm")):
        return None
    if heading.has("set_point"):
        return heading.column("ignore")
    return _value(heading, heading.unit("ohm") or UNITS["ohm"])


def _point(heading: _Heading) -> Column | None:
    if heading.has("set_point"):
        return heading.column("set_point", "C")
    if (
        heading.has("point", "cell")
        and not heading.has("temperature", "t90")
        and not point_named(heading.text)
    ):
        return heading.column("point", "C", weak=not heading.has("point"))
    return None


def _temperature(heading: _Heading) -> Column | None:
    in_degrees = {"degc", "degf", "degk", "celsius", "kelvin"}.intersection(heading.lower)
    if heading.has("temperature", "t90") or in_degrees or _IN_DEGREES.search(heading.text):
        return heading.column("temperature", "C", weak=not heading.has("t90"))
    return heading.column("unknown", "V") if heading.unit("V") else None


def _other(heading: _Heading) -> Column:
    blank = heading.blank
    named = blank.thermometer or blank.point or blank.stage or blank.current_mA is not None
    if named or heading.has("reading", "indication", "mean", "under_test", "reference", "standard"):
        return _value(heading, None)
    if heading.has("thermometer", "channel") and heading.has_only("thermometer", "channel"):
        return heading.column("thermometer", weak=not heading.has("thermometer"))
    plain: tuple[Role, ...] = ("unit", "excluded", "stage")
    for role in plain:
        if heading.has(role) and heading.has_only(role):
            return heading.column(role)
    if point_named(heading.text):
        return replace(blank, role="value", point=heading.text, weak=True)
    return replace(blank, role="value", label=heading.text, weak=True) if heading.text.isdigit() else blank


# The first rule that knows a heading gives its role.
_RULES: tuple[Callable[[_Heading], Column | None], ...] = (
    _numbered,
    _anneal,
    _not_a_reading,
    _uncertainty,
    _power,
    _time,
    _current,
    _stated_value,
    _point,
    _temperature,
)


def _owner(text: str, thermometer: str, sought: Sought) -> Owner:
    said = concepts(text)
    if thermometer:
        return "reference" if key(thermometer) in sought.references else "unit"
    if said & {"under_test"}:
        return "unit"
    if said & {"reference", "standard"}:
        return "reference"
    if said & {"indication", "thermometer"}:
        return "unit"
    return "bath" if "bath" in said else ""


@lru_cache(maxsize=4096)
def read_heading(index: int, text: str, sought: Sought) -> Column:
    """The column that a heading describes, before its cells are looked at."""
    current_mA, rest = take_current(text)
    temperature, rest = take_temperature(rest)
    thermometer, rest = take_name(rest, sought.thermometers)
    blank = Column(
        index=index,
        heading=text,
        role="unknown",
        thermometer=thermometer,
        point=temperature,
        current_mA=current_mA,
        stage=stage_in(rest),
        owner=_owner(rest, thermometer, sought),
        is_mean="mean" in concepts(rest),
    )
    other, _rest = take_name(rest, sought.thermometers) if thermometer else ("", "")
    if other and re.search(r"[-−–/]", text) and _owner("", other, sought) + blank.owner != "unitunit":
        return blank  # a difference or a quotient of two thermometers
    heading = _Heading(text, terms(rest), blank, sought.is_log)
    return next((column for rule in _RULES if (column := rule(heading))), None) or _other(heading)
