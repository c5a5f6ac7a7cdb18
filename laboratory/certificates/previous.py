"""A thermometer's previous certificate, whether it was issued here or imported."""

from sqlalchemy import Connection, select

from engine.history import PreviousCertificate
from engine.job import Job
from laboratory.access.session import Session
from laboratory.access.settings import read_settings
from laboratory.certificates.archive import Archive
from laboratory.jobs.records import topic as job_topic
from laboratory.register.equipment import job_date
from laboratory.register.past_certificates import past_record, past_rows
from laboratory.register.tables import past_certificates
from laboratory.register.thermometers import same_thermometer
from laboratory.storage.ledger import Row, verified, verify_topic
from laboratory.storage.searching import thermometer_key
from laboratory.storage.tables import certificates


def verified_job(session: Session, connection: Connection, certificate: Row) -> Job:
    """The certificate's job under its own edition, for figures that another certificate will rely on."""
    verify_topic(connection, job_topic(certificate["job_id"]))
    return Archive(session).job(certificate["number"])


def previous_certificate(session: Session, job: Job) -> PreviousCertificate | None:
    """For `thermometer.previous`: the latest that stands from before the job's work. It computes a job."""
    from engine.as_certified import as_previous
    from engine.compute import compute

    key, day = thermometer_key(job.thermometer), job_date(job).isoformat()
    if not key:
        return None
    with session.reading() as connection:
        issuer = read_settings(connection).letterhead.name
        same = same_thermometer(past_certificates, key)
        past = past_rows(connection, same, past_certificates.c.date <= day, limit=1)
        since = past[0]["date"] if past else ""
        query = select(certificates).where(
            same_thermometer(certificates, key),
            certificates.c.state == "issued",
            certificates.c.work_finished.between(since, day),
        )
        newest = (certificates.c.work_finished.desc(), certificates.c.id.desc())
        for row in connection.execute(query.order_by(*newest)).mappings().all():
            earlier = verified_job(session, connection, row)
            # A replacement finds the certificate that it replaces, which is no earlier calibration.
            if earlier.readings[:1] != job.readings[:1]:
                break
        else:
            found = past and past_record(verified(connection, past_certificates, past[0])).as_previous()
            return found.changed(issuer=issuer) if found else None
    figures = as_previous(compute(earlier), job.conditions.current_mA)
    current_mA = earlier.conditions.current_mA if figures.current_mA is None else figures.current_mA
    return figures.changed(
        number=row["number"], issuer=issuer, date=row["work_finished"], current_mA=current_mA
    )
