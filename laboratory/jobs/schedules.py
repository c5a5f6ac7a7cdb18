"""A job's promised date, its assignee and the thermometer's return. They are no part of the calibration."""

import datetime
from typing import Any

from sqlalchemy import select

from engine.problems import Problem
from laboratory import clock
from laboratory.access.session import Session, person_from
from laboratory.jobs.records import JobEntry, entry_of, topic
from laboratory.register.tables import job_schedules
from laboratory.storage.ledger import Ledger, fetch
from laboratory.storage.tables import people


def schedule(
    session: Session, job_id: int, *, promised: datetime.date | None, assignee_id: int | None
) -> JobEntry:
    """Set both, in any state of the job."""
    with session.writing("intake", "approve", action="job.scheduled", topic=topic(job_id)) as ledger:
        entry = entry_of(ledger.connection, job_id)
        _check_after_receipt(entry, promised, "promised")
        person = person_from(fetch(ledger.connection, people, assignee_id)) if assignee_id else None
        if person and assignee_id != entry.assignee_id and not person.may("measure"):
            raise Problem("register.cannot_be_assigned", name=person.name).at(key="assignee_id")
        name = person.name if person else ""
        return _write(ledger, entry, promised=promised, assignee_id=assignee_id, assignee=name)


def record_return(session: Session, job_id: int, date: datetime.date | None, note: str) -> JobEntry:
    """A thermometer can go back before its certificate is issued, or without one."""
    with session.writing("intake", "approve", action="job.returned", topic=topic(job_id)) as ledger:
        entry = entry_of(ledger.connection, job_id)
        _check_after_receipt(entry, date, "returned")
        if date and date > clock.today():
            raise Problem("register.returned_in_future").at(key="returned")
        return _write(ledger, entry, returned=date, returned_note=note.strip() if date else "")


def _check_after_receipt(entry: JobEntry, date: datetime.date | None, key: str) -> None:
    if date and date < entry.received:
        raise Problem("register.before_receipt", received=entry.received).at(key=key)


def _write(ledger: Ledger, entry: JobEntry, **changes: Any) -> JobEntry:
    before = {key: getattr(entry, key) for key in job_schedules.c.keys() if key != "id"}  # noqa: SIM118
    values = before | changes
    if values == before:
        return entry
    values |= {key: values[key].isoformat() if values[key] else "" for key in ("promised", "returned")}
    own = select(job_schedules).where(job_schedules.c.id == entry.id)
    if row := ledger.connection.execute(own).mappings().first():
        ledger.update(job_schedules, row, **values)
    else:
        ledger.insert(job_schedules, id=entry.id, **values)
    return entry_of(ledger.connection, entry.id)
