"""The outcome of a Monte Carlo check, kept with its job for as long as the job's figures stay the same."""

import datetime
import hashlib
import json
from dataclasses import dataclass

from pydantic import TypeAdapter
from sqlalchemy import select

from engine.editions import edition_of
from engine.job import Job
from engine.montecarlo import MonteCarlo
from laboratory import clock
from laboratory.access.session import Session
from laboratory.jobs.records import topic
from laboratory.register.tables import monte_carlo_checks
from laboratory.storage.changes import Change
from laboratory.storage.ledger import as_json, fetch, verified
from laboratory.storage.tables import jobs

_NO_EFFECT = ("customer", "presentation")


@dataclass(frozen=True)
class StoredMonteCarlo:
    """The outcome, with who ran the check and when."""

    outcome: MonteCarlo
    person: str
    time: datetime.datetime


def _digest(job: Job) -> str:
    data = job.under_edition(edition_of(job)).as_data()
    text = json.dumps({key: value for key, value in data.items() if key not in _NO_EFFECT}, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def keep_monte_carlo(session: Session, job_id: int, job: Job, outcome: MonteCarlo) -> None:
    """Store the outcome for `job`, which in a shared run is one thermometer's part of it."""
    stored = StoredMonteCarlo(outcome=outcome, person=session.me.name, time=clock.now())
    data = as_json(TypeAdapter(StoredMonteCarlo).dump_python(stored, mode="json"))
    logged = [Change(key, None, getattr(outcome, key)) for key in ("trials", "seed", "agrees")]
    with session.writing("measure", "approve", action="job.monte_carlo", topic=topic(job_id)) as ledger:
        fetch(ledger.connection, jobs, job_id)
        ledger.insert(monte_carlo_checks, logged, job_id=job_id, job_digest=_digest(job), data=data)


def stored_monte_carlo(session: Session, job_id: int, job: Job) -> StoredMonteCarlo | None:
    """The latest outcome for the job as it is now, also if it was run before a shared run was split."""
    checks = monte_carlo_checks.c
    with session.reading() as connection:
        ids = [job_id, fetch(connection, jobs, job_id)["run_id"] or job_id]
        query = select(monte_carlo_checks).where(checks.job_id.in_(ids), checks.job_digest == _digest(job))
        row = connection.execute(query.order_by(checks.id.desc()).limit(1)).mappings().first()
        if row is None:
            return None
        data = verified(connection, monte_carlo_checks, row)["data"]
    return TypeAdapter(StoredMonteCarlo).validate_json(data)
