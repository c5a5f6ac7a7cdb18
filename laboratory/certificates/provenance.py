"""Where a certificate's content came from: is all of it as the log left it, and who entered the readings?"""

from collections.abc import Iterator

from sqlalchemy import Connection, select

from engine.job import Job
from engine.methods import standards_of
from laboratory.access.confirmation import author_of
from laboratory.access.settings import verified_settings
from laboratory.certificates.archive import certificate_row
from laboratory.jobs.records import topic
from laboratory.storage.ledger import (
    Row,
    fetch,
    verified,
    verify_no_line_is_missing,
    verify_table,
    verify_topic,
)
from laboratory.storage.tables import calibrations, certificates, equipment, job_contents, jobs, log

# These copy the readings of another job, and enter none.
_COPYING = ("job.split", "job.replacing", "certificate.recovered")


def _lineage(connection: Connection, job_id: int) -> Iterator[Row]:
    """The job, then the run that it was split from or the job that it replaces, and so on."""
    while job_id:
        row = fetch(connection, jobs, job_id)
        yield row
        earlier = row["run_id"] or (
            row["replaces"] and certificate_row(connection, row["replaces"])["job_id"]
        )
        job_id = earlier if earlier and earlier < job_id else 0


def verify_job(connection: Connection, job_id: int) -> None:
    """Refuse unless the job, and each one that it was copied from, is as the log left it."""
    for row in _lineage(connection, job_id):
        verified(connection, jobs, row)
        verified(connection, job_contents, fetch(connection, job_contents, row["id"]))
        verify_topic(connection, topic(row["id"]), besides=(jobs, job_contents))
        if row["replaces"]:
            verified(connection, certificates, certificate_row(connection, row["replaces"]))


def verify_surroundings(connection: Connection, job: Job) -> None:
    """Refuse unless the log is complete, and the settings and the job's equipment are as it left them."""
    verify_no_line_is_missing(connection)
    verified_settings(connection)
    # Whole, since a standard whose code was edited, or whose row was removed, would not be found by its code.
    verify_table(connection, equipment)
    verify_table(connection, calibrations)
    codes = [standard.id for _kind, standard in standards_of(job)]
    for equipment_id in connection.scalars(select(equipment.c.id).where(equipment.c.code.in_(codes))).all():
        verify_topic(connection, f"equipment:{equipment_id}", besides=(equipment, calibrations))


def authors_of_readings(connection: Connection, job_id: int) -> set[int]:
    """The ids of the people who entered, changed, excluded or removed any of the job's readings."""
    query = select(log.c.person).where(
        log.c.subject == job_contents.name,
        log.c.subject_id.in_([row["id"] for row in _lineage(connection, job_id)]),
        log.c.action.not_in(_COPYING),
        log.c.changes.contains('["readings'),
    )
    authors = [author_of(connection, written) for written in connection.scalars(query.distinct()).all()]
    return {author.id for author in authors if author}
