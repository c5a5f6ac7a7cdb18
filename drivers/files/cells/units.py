"""Units of measurement, and what instruments write in place of a value."""

import re
from dataclasses import dataclass
from decimal import Decimal

from drivers.files.cells.words import key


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
    "ma milliamp milliamps milliampere miliamperios": Unit("mA"),
    "ua microamp microamps microamperios": Unit("mA", Decimal("0.001")),
    "a amp amps ampere amperes amperios": Unit("mA", Decimal(1000)),
    "degc c oc celsius": Unit("C"),
    "degk k kelvin kelvins": Unit("C", offset=Decimal("-273.15")),
    "mk millikelvin": Unit("C", Decimal("0.001"), Decimal(-273150)),
    "degf f fahrenheit": Unit("C", Decimal(5) / 9, Decimal(-32)),
    "ms millis milliseconds": Unit("s", Decimal("0.001")),
    "s sec secs seconds seg segundos secondes sek sekunden": Unit("s"),
    "min mins minutes minutos minuten": Unit("s", Decimal(60)),
    "h hr hrs hours horas heures stunden": Unit("s", Decimal(3600)),
    "d days dias jours tage": Unit("s", Decimal(86400)),
    "v volts vdc": Unit("V"),
    "mv": Unit("V", Decimal("0.001")),
}
UNITS = {name: unit for names, unit in _UNIT_NAMES.items() for name in names.split()}


# W = R / R(TPW). It is not among `UNITS`, since a W after a number means watts.
RATIO_W = Unit("W")
# A meter shows these for an open lead. Only the capital tells them from milliohms.
_MEGOHMS = re.compile(r"M ?(?:[\u03a9\u2126]|[Oo]hms?)")


def unit_named(text: str) -> Unit | None:
    """The unit that the whole text names."""
    return Unit("ohm", Decimal(10**6)) if _MEGOHMS.fullmatch(text) else UNITS.get(key(text))


_OVERLOADS = {
    "ol",
    "ovl",
    "ovld",
    "over",
    "overload",
    "overflow",
    "overrange",
    "open",
    "sobrecarga",
    "surcharge",
    "uberlauf",
}
OVERLOAD = 9e37  # SCPI writes 9.9E37 for infinity and 9.91E37 for "not a number"


def is_overload(text: str) -> bool:
    """Whether an instrument writes this text when it cannot measure."""
    return key(text) in _OVERLOADS
