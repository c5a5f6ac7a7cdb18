"""Former names, until their callers use `laboratory.register`."""

from typing import Any

from laboratory.register import cell_studies
from laboratory.register import reminders as checks


def reminders(lab: Any) -> list[checks.Reminder]:
    return checks.reminders(lab.session)


def CellStudies(lab: Any, equipment_id: int) -> cell_studies.CellStudies:
    return cell_studies.CellStudies(lab.session, equipment_id)
