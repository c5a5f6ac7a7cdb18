"""The DCC's building blocks: texts in each language, and D-SI quantities written with the printed digits."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from lxml import etree

from reports.certificate.statements import COVERAGE_PROBABILITY
from reports.wording.phrases import Value, Voice

Element = etree._Element

NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}

CELSIUS, KELVIN, MILLIKELVIN = r"\degreecelsius", r"\kelvin", r"\milli\kelvin"
OHM, ONE, PERCENT = r"\ohm", r"\one", r"\percent"
MILLIAMPERE, MILLIMETRE = r"\milli\ampere", r"\milli\metre"

# The `basic_` names are those of PTB's examples. No official ones were found for what only a platinum
# thermometer has, so the `sprtcal_` names are ours. Customers' programs rely on them: rename none.
REF_TYPES = {
    "standard": "basic_normalUsed",
    "ambient": "basic_temperature",
    "ambient_low": "basic_temperatureMin",
    "ambient_high": "basic_temperatureMax",
    "humidity": "basic_humidityRelative",
    "humidity_low": "basic_humidityRelativeMin",
    "humidity_high": "basic_humidityRelativeMax",
    "t90": "basic_referenceValue",
    "resistance": "basic_measuredValue",
    "error": "basic_measurementError",
    "range_low": "basic_validityRangeMin",
    "range_high": "basic_validityRangeMax",
    "coverage": "basic_uncertainty",
    "conformity": "basic_conformity",
    "recalibration": "basic_recalibration",
    "lower_limit": "sprtcal_toleranceLimitLower",
    "upper_limit": "sprtcal_toleranceLimitUpper",
    "current": "sprtcal_current",
    "immersion": "sprtcal_immersionDepth",
    "points": "sprtcal_points",
    "W": "sprtcal_resistanceRatio",
    "U": "sprtcal_expandedUncertainty",
    "k": "sprtcal_coverageFactor",
    "visits": "sprtcal_waterTriplePoint",
    "curve": "sprtcal_curve",
    "rtpw": "sprtcal_resistanceAtWaterTriplePoint",
    "coefficients": "sprtcal_coefficients",
    "coefficient": "sprtcal_coefficient",
    "max_U": "sprtcal_largestExpandedUncertainty",
    "residuals": "sprtcal_residuals",
    "residual": "sprtcal_residual",
    "scope": "sprtcal_accreditation",
    "within_scope": "sprtcal_withinAccreditedScope",
    "traceability": "sprtcal_traceability",
    "replacement": "sprtcal_replacement",
    "concession": "sprtcal_concession",
    "chain": "sprtcal_recordChain",
    "demonstration": "sprtcal_demonstration",
    "hysteresis": "sprtcal_hysteresis",
    "immersion_test": "sprtcal_immersionTest",
}


def add(parent: Element, path: str, text: object = None, ref: str = "") -> Element:
    """Append nested elements, such as `data/list`. A name is the DCC's unless it begins with `si:`."""
    for name in path.split("/"):
        prefix, _colon, local = name.rpartition(":")
        parent = etree.SubElement(parent, f"{{{NAMESPACES[prefix or 'dcc']}}}{local}")
    if text is not None:
        parent.text = _xml_text(str(text))
    if ref:
        parent.set("refType", REF_TYPES[ref])
    return parent


def _xml_text(text: str) -> str:
    """XML cannot hold control characters, and the schema refuses space at either end of an identifier."""
    return "".join(
        each for each in text if (each >= " " or each in "\t\n\r") and each not in "\ufffe\uffff"
    ).strip()


def add_if_given(parent: Element, path: str, text: object) -> None:
    if text is not None and _xml_text(str(text)):
        add(parent, path, text)


def _numbers(values: Sequence[Decimal]) -> str:
    return " ".join(f"{value:f}" if not value or value.adjusted() > -7 else f"{value:E}" for value in values)


@dataclass(frozen=True)
class Writer:
    voice: Voice

    def words(self, parent: Element, path: str, *values: Value, ref: str = "") -> Element:
        """Each value in each language. What a user typed is in no known language, and is written once."""
        element = add(parent, path, ref=ref)
        for value in values:
            if isinstance(value, str):
                add(element, "content", value)
                continue
            for language in self.voice.languages:
                add(element, "content", self.voice.plain_in(value, language)).set("lang", language)
        return element

    def named(self, parent: Element, path: str, name: Value, ref: str = "") -> Element:
        element = add(parent, path, ref=ref)
        self.words(element, "name", name)
        return element

    def real(
        self, parent: Element, name: Value, value: Decimal, unit: str, ref: str = "", label: str = ""
    ) -> None:
        real = add(self.named(parent, "quantity", name, ref), "si:real")
        add_if_given(real, "si:label", label)
        add(real, "si:value", _numbers([value]))
        add(real, "si:unit", unit)

    def column(
        self,
        parent: Element,
        name: Value,
        values: Sequence[Decimal | None],
        unit: str,
        ref: str,
        expanded: Sequence[tuple[Decimal | None, Decimal | None]] = (),
    ) -> Element | None:
        """A list of values, each with its U and k if `expanded` has them. Nothing, if a value is missing."""
        given = [value for value in values if value is not None]
        if len(given) < len(values):
            return None
        quantity = self.named(parent, "quantity", name, ref)
        reals = add(quantity, "si:realListXMLList")
        add(reals, "si:valueXMLList", _numbers(given))
        add(reals, "si:unitXMLList", unit)
        stated = [(U, k) for U, k in expanded if U and k]
        if len(stated) == len(given):
            spread = add(reals, "si:measurementUncertaintyUnivariateXMLList/si:expandedMUXMLList")
            add(spread, "si:valueExpandedMUXMLList", _numbers([U for U, _k in stated]))
            add(spread, "si:coverageFactorXMLList", _numbers([k for _U, k in stated]))
            add(spread, "si:coverageProbabilityXMLList", COVERAGE_PROBABILITY)
        return quantity
