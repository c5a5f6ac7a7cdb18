"""Who changed what, when and why, read from the log."""

import datetime
import json
from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from laboratory.access import actions
from laboratory.access.session import Session
from laboratory.jobs.records import job_number, topic
from laboratory.register.studies import topic as equipment_topic
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Row, fetch
from laboratory.storage.tables import equipment, jobs, log
from reports.wording import N_, _

ACTIONS = {
    **actions.ACTIONS,
    "file.attached": N_("File archived"),
    "equipment.added": N_("Equipment registered"),
    "equipment.retired": N_("Equipment taken out of service"),
    "equipment.reinstated": N_("Equipment put back in service"),
    "calibration.added": N_("Standard's certificate entered"),
    "calibration.corrected": N_("Standard's certificate corrected"),
    "study.added": N_("Study added"),
    "study.changed": N_("Study changed"),
    "study.withdrawn": N_("Study withdrawn"),
    "job.received": N_("Job received"),
    "job.edited": N_("Job edited"),
    "job.merged": N_("Two people's edits merged"),
    "job.set_aside": N_("Edit set aside in a conflict"),
    "job.cancelled": N_("Job cancelled"),
    "job.submitted": N_("Submitted for review"),
    "job.split": N_("Job made from a shared run"),
    "job.sent_back": N_("Sent back"),
    "job.replacing": N_("Replacement begun"),
    "job.conceded": N_("Issue allowed despite a concern"),
    "job.approved": N_("Approved"),
    "job.scheduled": N_("Promised date or assignee set"),
    "job.returned": N_("Return to the customer recorded"),
    "job.monte_carlo": N_("Monte Carlo check stored"),
    "equipment.renamed": N_("Equipment code corrected"),
    "customer.saved": N_("Customer saved"),
    "customer.merged": N_("Customers merged"),
    "customer.separated": N_("Merge of customers undone"),
    "procedure.saved": N_("Procedure saved"),
    "procedure.removed": N_("Procedure removed"),
    "list.imported": N_("List imported"),
    "past.imported": N_("Past certificate imported"),
    "impact.accepted": N_("No replacement needed after a change of the methods"),
}
# Lines that keep a derived record in step with an action that has a line of its own.
_BOOKKEEPING = (
    "job.listed",
    "job.step",
    "file.stored",
    "certificate.listed",
    "impact.offered",
    "equipment.listed",
)


@dataclass(frozen=True)
class Event:
    """One line of the log."""

    sequence: int
    time: datetime.datetime
    person: str
    action: str
    about: str  # the job's number or the equipment's code, if the line is about one
    subject: str  # the table, and the row's id in it
    key: int
    reason: str
    changes: list[Change]

    @property
    def words(self) -> str:
        """What was done, in the user's language."""
        return _(ACTIONS.get(self.action, self.action))


def _event(row: Row, codes: dict[str, str]) -> Event:
    kind, _colon, topic_id = row["topic"].partition(":")
    return Event(
        sequence=row["id"],
        time=datetime.datetime.fromisoformat(row["time"]),
        person=row["person"],
        action=row["action"],
        about=job_number(int(topic_id)) if kind == "job" else codes.get(row["topic"], ""),
        subject=row["subject"],
        key=row["subject_id"],
        reason=row["reason"],
        changes=[Change(*change) for change in json.loads(row["changes"])],
    )


class History:
    """Each list is newest first."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def _events(self, *conditions: Any, limit: int | None = None) -> list[Event]:
        query = select(log).where(log.c.action.not_in(_BOOKKEEPING), *conditions).order_by(log.c.id.desc())
        with self._session.reading() as connection:
            codes = {equipment_topic(item.id): item.code for item in connection.execute(select(equipment))}
            return [_event(row, codes) for row in connection.execute(query.limit(limit)).mappings()]

    def of_job(self, job_id: int) -> list[Event]:
        """With that of the shared run in which its readings were taken."""
        with self._session.reading() as connection:
            run_id = fetch(connection, jobs, job_id)["run_id"]
            return self._events(log.c.topic.in_([topic(each) for each in (job_id, run_id) if each]))

    def of_equipment(self, equipment_id: int) -> list[Event]:
        """All that was done to one standard."""
        return self._events(log.c.topic == equipment_topic(equipment_id))

    def recent(self, limit: int = 200, before: int | None = None) -> list[Event]:
        """The latest lines, or those before the line with that number."""
        return self._events(*([log.c.id < before] if before else []), limit=limit)

    def last_backup(self) -> datetime.datetime | None:
        """When the last backup was made, if any was."""
        made = self._events(log.c.subject == "", log.c.action == "laboratory.backed_up", limit=1)
        return made[0].time if made else None
