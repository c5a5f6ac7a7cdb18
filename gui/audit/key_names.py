"""Words for the dotted keys and JSON values of the log."""

from collections.abc import Mapping
from typing import Any

from engine.job import UNIT
from gui.audit.stored_keys import KEY_NAMES
from gui.kit.typed_numbers import show_number
from laboratory.access.roles import ROLE_NAMES
from laboratory.certificates.archive import STATUS_NAMES
from laboratory.jobs.board import STATE_NAMES
from laboratory.register.equipment import KIND_NAMES
from reports.wording import N_, _
from reports.wording.terms import FITS, METHODS, RULES, point_symbol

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
    "s": "s",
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
    if part not in KEY_NAMES:
        return point_symbol(part)
    unit = None if "_per_" in part else _UNITS.get(part.rpartition("_")[2])
    return f"{_(KEY_NAMES[part])} / {unit}" if unit else _(KEY_NAMES[part])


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
