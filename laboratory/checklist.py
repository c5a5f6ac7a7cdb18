"""The steps from an empty laboratory to its first certificate, and which of them are done."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy import select

from laboratory.laboratory import Laboratory
from laboratory.storage.tables import certificates

StepName = Literal["details", "people", "key", "scope", "equipment", "customers", "job", "certificate"]


@dataclass(frozen=True)
class ChecklistStep:
    """A certificate can be issued without an `optional` step."""

    name: StepName
    done: bool
    optional: bool = False


def checklist(lab: Laboratory) -> list[ChecklistStep]:
    """In the order in which to do them. Once the last is done, the list need not be shown."""
    with lab.session.reading() as connection:
        settings, people = lab.settings(), lab.people.all()
        measuring, approving = ({each.id for each in people if each.may(it)} for it in ("measure", "approve"))
        staffed = bool(measuring and approving) and (settings.one_person or len(measuring | approving) > 1)
        signs = lab.may("approve") or (lab.may("measure") and settings.technician_signs)
        kinds = {item.kind for item in lab.equipment.all()}
        measures = "multimeter" in kinds or {"bridge", "resistor"} <= kinds
        has_temperatures = "cell" in kinds or {"reference", "bath"} <= kinds
        issued = select(certificates.c.id).where(certificates.c.state.not_in(("signing", "void"))).limit(1)
        return [
            ChecklistStep("details", bool(settings.letterhead.address.strip())),
            ChecklistStep("people", staffed),
            ChecklistStep("key", not signs or lab.keys.current() is not None),
            ChecklistStep("scope", bool(settings.cmc), optional=True),
            ChecklistStep("equipment", measures and has_temperatures),
            ChecklistStep("customers", bool(lab.jobs.customers(limit=1)), optional=True),
            ChecklistStep("job", bool(lab.jobs.search(limit=1))),
            ChecklistStep("certificate", connection.scalar(issued) is not None),
        ]
