"""The words for an import's preview, for the window and the command line."""

from collections.abc import Mapping

from reports.wording import N_, _

OUTCOMES = {
    "new": N_("New"),
    "changed": N_("Changed"),
    "same": N_("Already there"),
    "left_out": N_("Left out"),
    "error": N_("Error"),
}


def counts_text(counts: Mapping[str, int]) -> str:
    """Such as "New: 12. Already there: 3."."""
    said = [f"{_(name)}: {counts[key]}." for key, name in OUTCOMES.items() if counts.get(key)]
    return " ".join(said) or _("The list has no rows.")
