"""What a column's heading says that it holds."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from drivers.files.cells.words import UNITS, Unit, key, point_named, words

Role = Literal[
    "point",
    "set_point",
    "thermometer",
    "current",
    "value",
    "temperature",
    "uncertainty",
    "time",
    "power",
    "unit",
    "excluded",
    "stage",
    "uncertainty_ohm",
    "unknown",
    "ignore",
]


@dataclass(frozen=True)
class Column:
    """In a wide table, a column of values has its own `label` (a thermometer or a point) or `current_mA`."""

    index: int
    heading: str
    role: Role
    unit: Unit | None = None
    label: str = ""
    current_mA: float | None = None
    weak: bool = False  # another column of its role is to be preferred
    chosen: bool = False  # by the user
    is_mean: bool = False

    @property
    def name(self) -> str:
        return self.heading or str(self.index + 1)

    @property
    def is_serial(self) -> bool:
        return any(word.casefold() in _SERIAL for word in words(self.heading))


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_RESISTANCE = _set("resistance resistencia resistances resistencias res r rt rx rt90 resist fres")
_RATIO = _set("ratio ratios razon relacion cociente")
_READING = _set("reading readings lectura lecturas value valor medida medicion measurement indicacion")
_TEMPERATURE = _set("temperature temperatura temp t90 t")
_SET_POINT = _set("setpoint consigna sp set nominal")
_POINT = _set("point punto fixedpoint puntofijo fp pf")
_CELL = _set("cell celda celula")
_CURRENT = _set("current corriente intensidad excitation excitacion i")
_THERMOMETER = _set("thermometer termometro sensor probe sonda")
_CHANNEL = _set("channel canal ch chan id")
_UNCERTAINTY = _set("uncertainty incertidumbre unc u u95")
_TIME = _set("time tiempo date fecha hora timestamp datetime elapsed transcurrido fechahora")
_POWER = _set("power potencia heater calefactor duty")
_UNIT = _set("unit units unidad unidades")
_EXCLUDED = _set("excluded excluida excluido")
_SERIAL = _set("serial serie")
_NUMBER = _set("number numero num no n")
_MEAN = _set("mean average avg media medio promedio")
_FILLERS = _MEAN | _set("of the de del la el at measured medido bridge puente its90")
# A heading with one of these is about something other than the readings, whatever else it says.
_ASIDES = _set(
    "std stdev stddev sd dev deviation desviacion desv sigma error correction correccion delta diff "
    "difference diferencia drift deriva max maximum maximo minimum minimo residual residuo resistor ambient "
    "ambiente ambiental room lab humidity humedad note notes nota notas comment comments comentario "
    "comentarios observaciones remarks operator operador count counter contador index indice record registro "
    "number numero num no tolerance tolerancia range rango resolution resolucion insulation aislamiento "
    "t68 ipts ipts68 eipt eipt68"
)
_PLAIN_ROLES: tuple[tuple[Role, frozenset[str]], ...] = (
    ("unit", _UNIT),
    ("excluded", _EXCLUDED),
    ("stage", _set("stage etapa")),
)
_NUMBERED_ROLES: tuple[tuple[Role, frozenset[str]], ...] = (
    ("point", _POINT),
    ("thermometer", _SERIAL | _THERMOMETER | _CHANNEL),
)
_AT_CURRENT = re.compile(
    r"(?:(√ ?2|sqrt ?\(?2\)?)(?:[ _]?mA)?|(?<![a-z\d.,])(\d+(?:[.,]\d+)?)[ _]?mA)(?![a-z])", re.I
)
_PREFIXES = {"k": "k", "kilo": "k", "m": "m", "milli": "m", "mili": "m", "micro": "u"}
# Left over in a heading, these hint at a unit that is not known here. Taking it for ohms would scale R(TPW).
_SCALES = re.compile(r"[kmu]w?|(kilo|mill?i|micro|mega).*|.*ohm.*|x?10+|ppm", re.I)
_FACTOR = re.compile(r"(?:[×*·]|(?<![a-z])x) ?10|10\^|(?<![a-z\d])10?e[-+−]?\d|/ ?1000(?!\d| ?[Ωo])", re.I)
DOUBTFUL = Unit("?")
_COVERAGE = re.compile(r"k ?= ?(\d+(?:[.,]\d+)?)", re.I)
_JOINED = re.compile(r"(?<=[a-z]{3})(?=[A-Z][a-z]|[CKS]$|[mM][AK]$)|(?<=t90)(?=C$)")


def _with_prefixes_joined(said: Sequence[str]) -> list[str]:
    """Programs that part words at capitals write mA as "M A"."""
    joined: list[str] = []
    for word in said:
        prefix = _PREFIXES.get(joined[-1].casefold(), "") if joined else ""
        if prefix and word.casefold() in UNITS and prefix + word.casefold() in UNITS:
            joined[-1] = prefix + word
        else:
            joined.append(word)
    return joined


def _without(said: list[str], names: Collection[str]) -> tuple[list[str], str]:
    """Take out the longest run of words that is one of these names."""
    for length in range(min(len(said), 6), 0, -1):
        for start in range(len(said) - length + 1):
            run = said[start : start + length]
            if "".join(run).casefold() in names:
                return said[:start] + said[start + length :], " ".join(run)
    return said, ""


def _unit(lower: list[str], base: str) -> Unit | None:
    return next((UNITS[word] for word in reversed(lower) if word in UNITS and UNITS[word].base == base), None)


def _uncertainty(index: int, heading: str, lower: list[str]) -> Column:
    """Its unit turns a figure into millikelvin with k = 2."""
    stated = _COVERAGE.search(heading)
    unit = _unit([word.casefold() for word in _with_prefixes_joined(words(_COVERAGE.sub(" ", heading)))], "C")
    k = Decimal(stated[1].replace(",", ".")) if stated else None
    if k is None and {"standard", "tipica", "estandar"}.intersection(lower):
        k = Decimal(1)
    # The GUM writes u for a standard uncertainty, but some programs write all headings in lower case.
    doubtful = k is None and "u" in words(heading) and heading != heading.lower()
    if unit is None or doubtful or k == 0:
        return Column(index, heading, "uncertainty")
    return Column(index, heading, "uncertainty", Unit("mK", unit.factor * 1000 * 2 / (k or 2)))


def _value(index: int, heading: str, said: list[str], name: str, current_mA: float | None) -> Column | None:
    lower = [re.sub(r"(?<=^r)\d$", "", word.casefold()) for word in said]
    has = set(lower).intersection
    unit = _unit([word for word in lower if word != "o" or len(lower) > 1], "ohm")
    if has(_RATIO) or {"rs"} < set(lower) & {"rs", "r", "rt", "rx"}:
        unit = UNITS["ratio"]
    elif has({"rs", "nominal"}):
        return Column(index, heading, "ignore")
    elif has(_RESISTANCE):
        unit = unit or UNITS["ohm"]
    if "w" in lower or ("min" in lower and unit):
        return Column(index, heading, "ignore")
    if not (unit or has(_READING) or name or current_mA is not None):
        return None
    known = _RESISTANCE | _RATIO | _READING | _FILLERS | {"rs"}
    rest = [
        word
        for word, folded in zip(said, (word.casefold() for word in said), strict=True)
        if not (folded in known or word in ("in", "en") or (folded in UNITS and UNITS[folded].base == "ohm"))
    ]
    if has(_READING) and all(word.isdigit() for word in rest):
        rest = []
    if current_mA is not None:
        rest = [word for word in rest if word.casefold() not in _CURRENT | {"a", "zero", "cero"}]
    if _FACTOR.search(heading) or any(_SCALES.fullmatch(word) for word in rest if not word.isdigit()):
        return Column(index, heading, "value", DOUBTFUL, name, current_mA)
    label = name or " ".join(rest)
    return Column(
        index, heading, "value", unit, label, current_mA, weak=not (unit or name), is_mean=bool(has(_MEAN))
    )


def read_heading(index: int, heading: str, thermometers: Collection[str] = (), log: bool = False) -> Column:
    """`thermometers` are the keys of the names by which the job's thermometers go."""
    at = _AT_CURRENT.search(heading)
    current_mA = None if not at else math.sqrt(2) if at[1] else float(at[2].replace(",", "."))
    text = _JOINED.sub(" ", _AT_CURRENT.sub(" ", heading))
    said, name = _without(_with_prefixes_joined(words(text)), thermometers)
    lower = [word.casefold() for word in said]
    has = set(lower).intersection

    def column(role: Role, base: str = "", weak: bool = False) -> Column:
        return Column(index, heading, role, _unit(lower, base), name, weak=weak)

    for role, names in _NUMBERED_ROLES:
        if has(names) and set(lower) <= names | _NUMBER | _FILLERS and has(_NUMBER | _SERIAL):
            return column(role, weak=True)
    if name and _without(said, thermometers)[1] and re.search(r"[-−–/]", heading):
        return column("unknown")  # a difference or a quotient of two thermometers
    if key(heading) == "ignore" or has(_ASIDES) or heading.endswith("#") or heading.startswith(("Δ", "±")):
        return column("ignore")
    if has(_UNCERTAINTY):
        return (
            column("uncertainty_ohm", "ohm") if _unit(lower, "ohm") else _uncertainty(index, heading, lower)
        )
    if key(heading) == "indicationc":
        return column("value", "C")
    if has(_POWER):
        return column("power")
    if has({"furnace", "horno"}):
        return column("power" if "%" in heading or has({"w", "output", "salida"}) else "ignore")
    in_seconds = bool(_unit(lower, "s")) and (lower[0] == "t" or len(lower) == 1)
    if has(_TIME) or in_seconds or (log and lower == ["t"]):
        return column("time", "s")
    if "a" in lower[:-1]:
        lower.remove("a")  # the article or the preposition, not amperes
    if has(_CURRENT) and current_mA is None and not _unit(lower, "ohm") and not has(_RESISTANCE | _RATIO):
        return column("current", "mA")
    if lower in (["ma"], ["ua"]):
        return column("current", "mA")
    value = _value(index, heading, said, name, current_mA)
    if value and (value.unit or value.role == "ignore"):
        return value
    if has(_SET_POINT):
        return column("set_point", "C")
    if has(_POINT | _CELL):
        return column("point", "C", weak=not has(_POINT))
    if has(_TEMPERATURE) or has({"degc", "degf", "celsius", "kelvin"}):
        return column("temperature", "C", weak="t90" not in lower)
    if _unit(lower, "V"):
        return column("unknown", "V")
    if value:
        return value
    if has(_THERMOMETER | _CHANNEL) and set(lower) <= _THERMOMETER | _CHANNEL | _FILLERS | {"name", "nombre"}:
        return column("thermometer", weak=not has(_THERMOMETER))
    for role, names in _PLAIN_ROLES:
        if lower and set(lower) <= names:
            return column(role)
    if point_named(heading):
        return Column(index, heading, "value", label=heading)
    return column("unknown")
