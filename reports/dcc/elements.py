"""The DCC's building blocks: texts in each language, and D-SI quantities written with the printed digits."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from lxml import etree

from reports.certificate.statements import COVERAGE_PROBABILITY
from reports.wording.phrases import Value, Voice

Element = etree._Element

NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}

CELSIUS, KELVIN, MILLIKELVIN = r"\degreecelsius", r"\kelvin", r"\milli\kelvin"
OHM, ONE, HOUR = r"\ohm", r"\one", r"\hour"
MILLIAMPERE, MILLIMETRE = r"\milli\ampere", r"\milli\metre"
_ZERO_CELSIUS_K = Decimal("273.15")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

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
    "indication": "basic_measuredValue",
    "set_point": "basic_calibrationValue",
    "lower_acceptance": "basic_acceptanceLimitLower",
    "upper_acceptance": "basic_acceptanceLimitUpper",
    "range": "basic_validityRange",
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
    "not_assessed": "sprtcal_conformityNotAssessed",
    "readout_coefficient": "sprtcal_readoutCoefficient",
    "readout_departure": "sprtcal_largestReadoutDifference",
    "purity": "sprtcal_purityCriterion",
    "as-found": "sprtcal_asFound",
    "annealed": "sprtcal_afterAnnealing",
    "as-left": "sprtcal_asLeft",
    "anneal_temperature": "sprtcal_annealingTemperature",
    "anneal_time": "sprtcal_annealingTime",
    "change": "sprtcal_change",
    "change_as_found": "sprtcal_changeAsFound",
    "drift": "sprtcal_changeSincePreviousCertificate",
    "previous_rtpw": "sprtcal_previousResistanceAtWaterTriplePoint",
    "wires": "sprtcal_wires",
    "insulation": "sprtcal_insulationResistance",
    "voltage": "sprtcal_testVoltage",
    "self_heating": "sprtcal_selfHeating",
    "self_heating_per_power": "sprtcal_selfHeatingCoefficient",
    "before_adjustment": "sprtcal_pointsBeforeAdjustment",
}


@cache
def _tags(path: str) -> tuple[str, ...]:
    names = (name.rpartition(":") for name in path.split("/"))
    return tuple(f"{{{NAMESPACES[prefix or 'dcc']}}}{local}" for prefix, _colon, local in names)


def add(parent: Element, path: str, text: object = None, ref: str = "") -> Element:
    """Append nested elements, such as `data/list`. A name is the DCC's unless it begins with `si:`."""
    for tag in _tags(path):
        parent = etree.SubElement(parent, tag)
    if text is not None:
        parent.text = _xml_text(str(text))
    if ref:
        parent.set("refType", REF_TYPES[ref])
    return parent


def _xml_text(text: str) -> str:
    """XML cannot hold control characters, and the schema refuses space at either end of an identifier."""
    return _NOT_IN_XML.sub("", text).strip()


def add_if_given(parent: Element, path: str, text: object) -> None:
    """Append the element unless its text is empty."""
    if text is not None and _xml_text(str(text)):
        add(parent, path, text)


def _numbers(values: Sequence[Decimal]) -> str:
    return " ".join(f"{value:f}" if not value or value.adjusted() > -7 else f"{value:E}" for value in values)


def _in_each_unit(
    quantity: Element, values: Sequence[Decimal], unit: str
) -> list[tuple[Element, Sequence[Decimal], str]]:
    """Where each form of the values goes. As in PTB's examples, °C is a hybrid that gives kelvin first."""
    if unit != CELSIUS:
        return [(quantity, values, unit)]
    hybrid = add(quantity, "si:hybrid")
    return [(hybrid, [t_C + _ZERO_CELSIUS_K for t_C in values], KELVIN), (hybrid, values, CELSIUS)]


@dataclass(frozen=True)
class Writer:
    """Writes texts in the certificate's languages, and quantities. A `ref` is a key of `REF_TYPES`."""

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
        """An element that opens with its name."""
        element = add(parent, path, ref=ref)
        self.words(element, "name", name)
        return element

    def real(
        self, parent: Element, name: Value, value: Decimal | None, unit: str, ref: str = "", label: str = ""
    ) -> None:
        """One value. Nothing, if it is missing."""
        if value is None:
            return
        for holder, values, its_unit in _in_each_unit(
            self.named(parent, "quantity", name, ref), [value], unit
        ):
            real = add(holder, "si:real")
            add_if_given(real, "si:label", label)
            add(real, "si:value", _numbers(values))
            add(real, "si:unit", its_unit)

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
        stated = [(U, k) for U, k in expanded if U is not None and k]
        for holder, its_values, its_unit in _in_each_unit(quantity, given, unit):
            reals = add(holder, "si:realListXMLList")
            add(reals, "si:valueXMLList", _numbers(its_values))
            add(reals, "si:unitXMLList", its_unit)
            if len(stated) == len(given):
                spread = add(reals, "si:measurementUncertaintyUnivariateXMLList/si:expandedMUXMLList")
                add(spread, "si:valueExpandedMUXMLList", _numbers([U for U, _k in stated]))
                add(spread, "si:coverageFactorXMLList", _numbers([k for _U, k in stated]))
                add(spread, "si:coverageProbabilityXMLList", COVERAGE_PROBABILITY)
        return quantity
