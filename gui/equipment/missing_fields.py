"""What a registered standard still lacks, told in the register and not at the last step of a job."""

from engine.equipment import Standard
from gui.equipment.entries import FORMS, IDENTITY
from reports.certificate.completeness import UNCERTIFIED_KINDS
from reports.wording import N_, _

_TRACEABLE = {
    "certificate": N_("the number of its certificate"),
    "issuer": N_("the issuer of its certificate"),
}
_ESSENTIAL = {
    "resistor": {"resistance_ohm": N_("its certified value")},
    "reference": {
        "coefficients": N_("its coefficients"),
        "calibration_mK": N_("the uncertainty of its calibration"),
    },
}


def _has(standard: Standard, key: str) -> bool:
    return bool(
        getattr(standard, key) or (key == "calibration_mK" and getattr(standard, "calibration_table", ()))
    )


def _has_no_figures(kind: str, standard: Standard) -> bool:
    record_type, tabs = FORMS[kind]
    identity = {entry.key: getattr(standard, entry.key) for entry in IDENTITY.entries}
    return bool(tabs) and standard == record_type(**identity)


def missing_fields(kind: str, standard: Standard) -> list[str]:
    """In words, for a sentence such as "It lacks: …". `kind` is the register's."""
    essential = _ESSENTIAL.get(kind, {})
    needed = essential if kind in UNCERTIFIED_KINDS else _TRACEABLE | essential
    missing = [_(words) for key, words in needed.items() if not _has(standard, key)]
    if not essential and _has_no_figures(kind, standard):
        missing.append(_("its figures for the budget"))
    return missing
