"""A budget row's name, where another message lists rows."""

from reports.wording import N_
from reports.wording.terms import SOURCES

MESSAGES = {f"row.{source}": name for source, name in SOURCES.items()} | {
    "row.reference_calibration": N_("calibration of a reference"),
    "row.reference_drift": N_("drift of a reference"),
}
