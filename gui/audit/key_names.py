"""Words for the dotted keys and JSON values of the log. A test fails for a job key that has none here."""

from collections.abc import Mapping
from typing import Any

from engine.job import UNIT
from gui.equipment.entries import FORMS, IDENTITY
from gui.kit.typed_numbers import show_number
from laboratory.access.roles import ROLE_NAMES
from laboratory.certificates.archive import STATUS_NAMES
from laboratory.jobs.board import STATE_NAMES
from laboratory.register.equipment import KIND_NAMES
from reports.wording import N_, _
from reports.wording.terms import FITS, METHODS, RULES, SOURCES, STANDARDS, point_symbol

_OF_EQUIPMENT = {
    entry.key: entry.name
    for tab in (IDENTITY, *(tab for _record, tabs in FORMS.values() for tab in tabs))
    for entry in tab.entries
    if entry.name
}
_NAMES = (
    {key: SOURCES[key] for key in ("self_heating", "hydrostatic", "gas_pressure", "impurities", "isotopes")}
    | {key: SOURCES[key] for key in ("cell_certificate", "plateau", "immersion", "realisation")}
    | {key: SOURCES[key] for key in ("thermometer_repeatability", "tpw_propagation")}
    | _OF_EQUIPMENT
    | STANDARDS
    | {
        "readings": N_("Reading"),
        "point": N_("Point"),
        "thermometer": N_("Thermometer"),
        "current_mA": N_("Current"),
        "ratio": N_("Ratio"),
        "resistance_ohm": N_("Resistance"),
        "t90_C": "t90",
        "U_mK": "U",
        "time": N_("Time"),
        "source": N_("Source"),
        "line": N_("Line"),
        "excluded": N_("Excluded because"),
        "customer": N_("Customer"),
        "name": N_("Name"),
        "address": N_("Address"),
        "contact": N_("Contact"),
        "order": N_("Order or reference"),
        "description": N_("Description"),
        "nominal_ohm": N_("Nominal resistance"),
        "condition": N_("Condition on receipt"),
        "annealing": N_("Annealing"),
        "immersion_mm": N_("Immersion depth"),
        "hysteresis_mK": N_("Hysteresis"),
        "companions": N_("Other thermometer"),
        "conditions": N_("Conditions"),
        "received": N_("Received on"),
        "started": N_("Work started"),
        "finished": N_("Work finished"),
        "ambient_C": N_("Ambient temperature"),
        "humidity_percent": N_("Relative humidity"),
        "location": N_("Place of the work"),
        "departures": N_("Departures from the method"),
        "remarks": N_("Remarks"),
        "recalibration_due": N_("Next calibration due"),
        "method": N_("Method"),
        "subranges": N_("Subrange"),
        "fit": N_("Fit"),
        "degree": N_("Degree"),
        "weighted": N_("Weighted"),
        "set_points_C": N_("Set point"),
        "cells": STANDARDS["cell"],
        "references": STANDARDS["reference"],
        "other_baths": STANDARDS["bath"],
        "other_standards": STANDARDS["other"],
        "local_points": N_("Local reference point"),
        "bath_points": N_("Bath point"),
        "hysteresis_cycles": N_("Hysteresis cycle"),
        "immersion_test": N_("Immersion test"),
        "conformity": N_("Statement of conformity"),
        "cmc": "CMC",
        "limits": N_("Check limits"),
        "options": N_("Options"),
        "presentation": N_("Presentation"),
        "language": N_("Language"),
        "annex_budgets": N_("Uncertainty budgets"),
        "annex_table": N_("Table of resistance against temperature"),
        "table_step_C": N_("Step of the table"),
        "tpw_change_mK": N_("Largest change at the water triple point"),
        "self_heating_mK": N_("Largest self-heating"),
        "consistency": N_("Largest spread between points"),
        "residual_mK": N_("Largest residual"),
        "least_points": N_("Fewest points"),
        "coefficients": N_("Coefficients"),
        "stated_mK": N_("Stated rows"),
        "sealed": N_("Sealed cell"),
        "value": N_("Value"),
        "half_width": N_("half-width"),
        "dof": "ν",
        "letterhead": N_("Identity"),
        "logo": N_("Logo"),
        "number_pattern": N_("Number pattern"),
        "time_stamping": N_("Time stamp"),
        "state": N_("State"),
        "number": N_("Number"),
        "date": N_("Date"),
        "reason": N_("Reason"),
        "note": N_("Reason"),
        "retired": N_("Out of service"),
        "submitted_by": N_("Submitted by"),
        "awaiting": N_("Next to sign"),
        "signatures": N_("Signatures"),
        "replaces": N_("Replaces"),
        "replaced_by": N_("Replaced by"),
        "login": N_("User name"),
        "title": N_("Position"),
        "roles": N_("Roles"),
        "active": N_("May sign in"),
        "fingerprint": N_("Fingerprint"),
        "kind": N_("Kind"),
        "code": N_("Code"),
        "accreditation_body": N_("Accreditation body"),
        "accreditation_mark": N_("Accreditation mark"),
        "accreditation_number": N_("Accreditation number"),
        "country": N_("Country"),
        "decimal_sign": N_("Decimal sign"),
        "paper": N_("Paper"),
        "texts": N_("Texts"),
        "demonstration": N_("Demonstration"),
        "first_number": N_("First number"),
        "due_warning_days": N_("Remind before a due date"),
        "one_person": N_("Whoever submits a job may also approve it"),
        "technician_signs": N_("The technician signs too, before the signer"),
        "url": N_("Server address"),
        "timeout_s": N_("Wait at most"),
        "long_term": N_("Embed what long-term validation needs"),
        "trusted": N_("Trusted authorities"),
        "revocation_lists": N_("Revocation lists"),
        "fetch_revocation": N_("Fetch revocation data from the network"),
        "resistor_cancels": N_("The standard resistor's value cancels from W"),
        "non_uniqueness_below_neon_mK": N_("Non-uniqueness below neon"),
        "coefficients_below": N_("Coefficients below 0.01 °C"),
        "element": N_("Element"),
        "fraction": N_("Mole fraction"),
        "slope_K": N_("Slope"),
        "origins": N_("Origin"),
        "study": N_("Study"),
        "depth_mm": N_("Depth"),
        "t_C": "t",
        "use": N_("Use"),
        "specification": N_("Specification"),
        "rule": N_("Decision rule"),
        "lower_C": N_("Lower limit"),
        "upper_C": N_("Upper limit"),
        "per_degree": N_("Limit per degree"),
        "replacement_changes": N_("What changes"),
        "replacement_reason": N_("Why"),
        "compromised": N_("Somebody else may have the key"),
        "withdrawn": N_("Withdrawn"),
        "person": N_("Who"),
        "digest": "SHA-256",
        "technician": ROLE_NAMES["technician"],
        "signer": ROLE_NAMES["signer"],
        "sha256": "SHA-256",
        "file": N_("Backup file"),
        "database": N_("Database"),
        "concern": N_("Concern"),
        "size": N_("Size in bytes"),
        "U_ohm": "U",
        "place": N_("Place"),
        "backup_made": N_("Date of the backup"),
        "missing": N_("Missing"),
        "last_number": N_("Last number used"),
        "given_twice": N_("Numbers given twice"),
        "account": N_("Account"),
        "latest_time": N_("Latest time in the log"),
        "by": N_("Who"),
        "backups": N_("Backups"),
        "automatic": N_("Automatic"),
        "every_days": N_("Days between backups"),
        "keep": N_("Backups to keep"),
        "folder": N_("Folder"),
        "trials": N_("Trials"),
        "seed": N_("Seed"),
        "agrees": N_("Agrees"),
        "indication_C": N_("Indication"),
        "tpw_agreement_mK": N_("Largest difference between successive readings"),
        "insulation_V": N_("Test voltage"),
        "format": N_("File format"),
        "wires": N_("Wires"),
        "anneal_change_mK": N_("Largest change after the last anneal"),
        "unit_change_mK": N_("Largest change during a comparison"),
        "insulation_Mohm": N_("Insulation resistance"),
        "edition": N_("Edition of the methods"),
        "duration_h": N_("Duration"),
        "calibration_table": N_("Uncertainty against temperature"),
        "uncertainty_table": N_("Uncertainty against temperature"),
        "curves": N_("Curve"),
        "resolution_C": N_("Resolution"),
        "budget_rows": N_("Laboratory's own budget row"),
        "points": N_("Points"),
        "construction": N_("Construction"),
        "uncertainty_mK": N_("Uncertainty"),
        "anneals": N_("Anneal"),
        "anneal": N_("Anneal"),
        "temperature_C": N_("Temperature"),
        "rtpw_uncertainty_mK": N_("Uncertainty of R(TPW)"),
        "stage": N_("Stage"),
        "ac_dc_relative": N_("AC/DC difference"),
        "style": N_("Certificate style"),
        "settings": N_("Instrument settings"),
        "leads_ohm": N_("Lead resistance"),
        "profile": N_("Values against temperature"),
        "previous": N_("Previous certificate"),
        "record": N_("Record"),
        "adjustment": N_("Adjustment"),
        "show_previous": N_("Print the drift since the previous certificate"),
        "footer_picture": N_("Footer picture"),
        "header_picture": N_("Header picture"),
        "blank_top_mm": N_("Space at the top"),
        "blank_bottom_mm": N_("Space at the bottom"),
        "label_size": N_("Label size"),
    }
)
_UNITS = {
    "ohm": "Ω",
    "C": "°C",
    "mK": "mK",
    "K": "K",
    "mA": "mA",
    "mm": "mm",
    "m": "m",
    "Pa": "Pa",
    "percent": "%",
    "Mohm": "MΩ",
    "V": "V",
    "h": "h",
}
_CHOICES: dict[str, Mapping[Any, str]] = {
    "thermometer": {UNIT: N_("Under calibration")},
    "state": {**STATUS_NAMES, **STATE_NAMES},
    "method": METHODS,
    "fit": FITS,
    "rule": RULES,
    "roles": ROLE_NAMES,
    "kind": KIND_NAMES,
    "stage": {"as-found": N_("As found"), "annealed": N_("After annealing")},
    "construction": {"wire": N_("Wire-wound"), "film": N_("Thin film")},
    "style": {"full": N_("Full"), "short": N_("Short")},
}
_LONGEST_TEXT = 2000


def _part_name(part: str) -> str:
    if part not in _NAMES:
        return point_symbol(part)
    unit = _UNITS.get(part.rpartition("_")[2])
    return f"{_(_NAMES[part])} / {unit}" if unit else _(_NAMES[part])


def key_name(key: str) -> str:
    """readings.3.ratio is "Reading 4 › Ratio". A key with no name of its own stays as job files spell it."""
    names: list[str] = []
    for part in key.removeprefix("data.").split("."):
        if part.isdecimal() and names:
            names[-1] += f" {int(part) + 1}"
        else:
            names.append(_part_name(part))
    return " › ".join(names)


def value_text(value: Any, key: str = "") -> str:
    """A stored value in the user's language. `key` says which choice it is, if it is one."""
    choices = _CHOICES.get(key.rpartition(".")[2], {})
    if isinstance(value, str) and value and all(word in choices for word in value.split()):
        return ", ".join(_(choices[word]) for word in value.split())
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, float):
        return show_number(value)
    if isinstance(value, list):
        return "; ".join(map(value_text, value))
    if isinstance(value, dict):
        texts = {key: value_text(each, key) for key, each in value.items()}
        return (
            "(" + "; ".join(f"{_part_name(key)}: {text}" for key, text in texts.items() if text) + ")"
            if value
            else ""
        )
    text = "" if value is None else str(value)
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
