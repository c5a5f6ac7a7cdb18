"""The English and Spanish names of points and units, however they are spelled."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from drivers.numerals import plain_text

_SYMBOLS = (
    (re.compile(r"[°º˚] ?([CFK])|(?<![a-z])(?:deg|grados?)[ ._]?([CFK])(?![a-z])", re.I), r" deg\1\2 "),
    (re.compile(r"(?<![a-z])([kmuµμ]?) ?[ΩΩω]", re.I), r" \1ohm "),
    (re.compile(r"[µμΜ]"), "u"),
    # Windows-1252 has no Ω, so Excel saves a question mark.
    (re.compile(r"(?:^|(?<=[(\[/ _]))([km]?)\?(?=[)\]]|$)"), r" \1ohm "),
)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words and numbers of a text, with no accents and with its symbols spelled out."""
    text = plain_text(text).replace("℃", "°C").replace("℉", "°F")
    for symbol, spelled in _SYMBOLS:
        text = symbol.sub(spelled, text)
    text = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return tuple(re.findall(r"[^\W_]+", text))


def key(text: str) -> str:
    """What two spellings of one name have in common."""
    return "".join(words(text)).casefold()


@dataclass(frozen=True)
class Unit:
    """A figure in this unit is (figure + offset) × factor in the unit that `base` names."""

    base: str
    factor: Decimal = Decimal(1)
    offset: Decimal = Decimal(0)


_UNIT_NAMES = {
    "ohm ohms ohmio ohmios o ohm4w ohm2w": Unit("ohm"),
    "kohm kohms ko kiloohm kilohm kilohms": Unit("ohm", Decimal(1000)),
    "mohm mohms milliohm milliohms": Unit("ohm", Decimal("0.001")),
    "ratio": Unit("ratio"),
    "ma milliamp milliamps miliamperios": Unit("mA"),
    "ua microamp microamps microamperios": Unit("mA", Decimal("0.001")),
    "a amp amps ampere amperes amperios": Unit("mA", Decimal(1000)),
    "degc c oc celsius": Unit("C"),
    "degk k kelvin": Unit("C", offset=Decimal("-273.15")),
    "mk": Unit("C", Decimal("0.001"), Decimal(-273150)),
    "degf f fahrenheit": Unit("C", Decimal(5) / 9, Decimal(-32)),
    "ms millis milliseconds": Unit("s", Decimal("0.001")),
    "s sec secs seconds seg segundos": Unit("s"),
    "min mins minutes minutos": Unit("s", Decimal(60)),
    "h hr hrs hours horas": Unit("s", Decimal(3600)),
    "d days dias": Unit("s", Decimal(86400)),
    "v volts vdc": Unit("V"),
    "mv": Unit("V", Decimal("0.001")),
}
UNITS = {name: unit for names, unit in _UNIT_NAMES.items() for name in names.split()}


def unit_named(text: str) -> Unit | None:
    return UNITS.get(key(text))


_POINT_NAMES = {
    "TPW": "tpw wtp pta ptagua h2o water agua ptw",
    "ice": "ice hielo icepoint",
    "e-H2": "eh2 h2 hydrogen hidrogeno",
    "17K": "17k 170k 17035k",
    "20K": "20k 203k 2027k",
    "Ne": "ne neon",
    "O2": "o2 oxygen oxigeno",
    "Ar": "ar argon",
    "Hg": "hg mercury mercurio",
    "Ga": "ga gallium galio",
    "In": "in indium indio",
    "Sn": "sn tin estano",
    "Zn": "zn zinc cinc",
    "Al": "al aluminium aluminum aluminio",
    "Ag": "ag silver plata",
}
_POINTS = {name: point for point, names in _POINT_NAMES.items() for name in names.split()}
_PHASE_CHANGES = {
    "freezing",
    "freeze",
    "melting",
    "melt",
    "solidificacion",
    "congelacion",
    "fusion",
    "fp",
    "mp",
}
_ABOUT_A_POINT = _PHASE_CHANGES | {
    *("triple", "point", "fixed", "of", "the", "cell", "tp", "equilibrium", "bath"),
    *("punto", "fijo", "de", "del", "la", "celda", "pt", "pf", "ps", "equilibrio", "en", "bano"),
}


@lru_cache(maxsize=1024)
def point_named(text: str) -> str | None:
    """The point that a label such as PTA, Estaño or "Freezing point of tin (cell 2)" names."""
    unremarked = re.sub(r"\(.*?\)", " ", text)
    for label in (text, unremarked, re.sub(r"\d{1,2}\W*$", "", unremarked)):
        said = [word.casefold() for word in words(label)]
        name = "".join(word for word in said if word not in _ABOUT_A_POINT)
        point = _POINTS.get(name) or _POINTS.get(re.sub(r"^(?:tp|fp|mp)|(?:tp|fp|mp)$", "", name))
        # The freezing point of water is 10 mK below its triple point.
        if point and not (point == "TPW" and _PHASE_CHANGES.intersection(said)):
            return point
    return None


_OVERLOADS = {"ol", "ovl", "ovld", "over", "overload", "overflow", "overrange", "open", "sobrecarga"}
OVERLOAD = 9e37  # SCPI writes 9.9E37 for infinity and 9.91E37 for "not a number"


def is_overload(text: str) -> bool:
    return key(text) in _OVERLOADS
