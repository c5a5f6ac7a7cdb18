"""The front desk: taking a thermometer in, the board, and the search."""

import datetime
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Column, func, select

from engine.job import Customer, Job, Thermometer
from laboratory import clock
from laboratory.access.session import Session, required_reason
from laboratory.access.settings import Settings, read_settings, rules_digest
from laboratory.jobs.editing import JobEditor
from laboratory.jobs.records import (
    EDITABLE,
    STATE_NAMES,
    JobEntry,
    JobState,
    check_role,
    entries_of,
    entry_of,
    in_state,
    insert_job,
    job_number,
    job_of,
    select_entries,
    topic,
)
from laboratory.register.equipment import Register, job_date
from laboratory.storage.changes import differences
from laboratory.storage.files import Source, StoredFile, attach, attached
from laboratory.storage.searching import between, compact, containing
from laboratory.storage.tables import job_contents, jobs

__all__ = ["STATE_NAMES", "Board", "JobEntry", "JobState", "Jobs", "KnownThermometer", "job_date"]

_COLUMNS = {
    "received": ("received",),
    "measuring": ("measuring",),
    "review": ("review", "signing"),
    "issued": ("issued",),
}


@dataclass(frozen=True)
class Board:
    columns: dict[str, list[JobEntry]]  # the newest of each
    counts: dict[str, int]


@dataclass(frozen=True)
class KnownThermometer:
    thermometer: Thermometer
    customer: Customer
    job_id: int


def with_rules(job: Job, settings: Settings) -> Job:
    """The laboratory's rules wherever the job states none of its own."""
    blank = Job()
    return job.changed(
        **{key: rule for key, rule in settings.rules().items() if getattr(job, key) == getattr(blank, key)}
    )


class Jobs:
    def __init__(self, session: Session) -> None:
        self._session = session

    def intake(self, job: Job | None = None, sources: Sequence[Source] = ()) -> JobEntry:
        job = job or Job()
        with self._session.writing("intake", action="job.received") as ledger:
            check_role(self._session, differences(Job().as_data(), job.as_data()))
            settings = read_settings(ledger.connection)
            # A job that comes with its readings was received some day before, and only it can say which.
            if job.conditions.received is None and not job.readings:
                job = job.changed(conditions=job.conditions.changed(received=clock.today()))
            job_id = insert_job(ledger, with_rules(job, settings), rules_digest=rules_digest(settings))
            attach(ledger.about(topic=topic(job_id)), topic(job_id), sources)
            return entry_of(ledger.connection, job_id)

    def entry(self, job_id: int) -> JobEntry:
        with self._session.reading() as connection:
            return entry_of(connection, job_id)

    def of_run(self, run_id: int) -> list[JobEntry]:
        """The jobs that a shared run was split into."""
        query = select_entries().where(jobs.c.id > run_id, jobs.c.run_id == run_id).order_by(jobs.c.id)
        with self._session.reading() as connection:
            return entries_of(connection, query)

    def load(self, job_id: int) -> Job:
        with self._session.reading() as connection:
            return job_of(connection, job_id)

    def edit(self, job_id: int) -> JobEditor:
        return JobEditor(self._session, job_id)

    def sources(self, job_id: int) -> list[StoredFile]:
        with self._session.reading() as connection:
            return attached(connection, topic(job_id))

    def receipt(self, job_id: int) -> bytes:
        from reports.receipt import receipt_pdf

        with self._session.reading() as connection:
            job, letterhead = job_of(connection, job_id), read_settings(connection).letterhead
        return receipt_pdf(job, job_number(job_id), letterhead)

    def cancel(self, job_id: int, reason: str) -> None:
        """The job and its readings stay on record. The front desk may cancel one that is not yet measured."""
        reason = required_reason(reason)
        writing = self._session.writing(
            "intake", "approve", action="job.cancelled", topic=topic(job_id), reason=reason
        )
        with writing as ledger:
            row = in_state(ledger.connection, job_id, *EDITABLE)
            if row["state"] != "received":
                self._session.require("measure", "approve")
            ledger.update(jobs, row, state="cancelled", note=reason)

    def refreshed(self, job: Job) -> Job:
        """With fresh copies of its registered equipment, and of the laboratory's rules."""
        with self._session.reading() as connection:
            settings = read_settings(connection)
            local_points = {point.name: point for point in (*job.local_points, *settings.local_points)}
            job = job.changed(
                cmc=settings.cmc, limits=settings.limits, local_points=list(local_points.values())
            )
            return Register(self._session).recopied(with_rules(job, settings))

    def board(self, limit: int = 50) -> Board:
        newest = select_entries().order_by(jobs.c.id.desc()).limit(limit)
        board = Board({}, {})
        with self._session.reading() as connection:
            for name, states in _COLUMNS.items():
                # One state at a time, so that each comes from the index already in order.
                found = [
                    job
                    for state in states
                    for job in entries_of(connection, newest.where(jobs.c.state == state))
                ]
                board.columns[name] = sorted(found, key=lambda job: -job.id)[:limit]
                board.counts[name] = (
                    connection.scalar(select(func.count()).where(jobs.c.state.in_(states))) or 0
                )
        return board

    def search(
        self,
        text: str = "",
        *,
        since: datetime.date | None = None,
        until: datetime.date | None = None,
        limit: int = 200,
    ) -> list[JobEntry]:
        wanted = [*containing(jobs.c.words, text), *between(jobs.c.received, since, until)]
        query = (
            select_entries().where(*wanted).order_by(jobs.c.received.desc(), jobs.c.id.desc()).limit(limit)
        )
        with self._session.reading() as connection:
            return entries_of(connection, query)

    def _latest(self, key: Column[Any], text: str, limit: int) -> list[tuple[int, dict[str, Any]]]:
        latest = func.max(jobs.c.id)
        query = select(latest).where(key != "", *containing(key, text)).group_by(key).order_by(latest.desc())
        with self._session.reading() as connection:
            ids = connection.scalars(query.limit(limit)).all()
            rows = connection.execute(select(job_contents).where(job_contents.c.id.in_(ids)))
            return sorted(((row.id, json.loads(row.data)) for row in rows), reverse=True)

    def customers(self, text: str = "", limit: int = 20) -> list[Customer]:
        """Each as on their latest job, without that job's order number."""
        return [_customer(data) for _id, data in self._latest(jobs.c.customer_key, text, limit)]

    def thermometers(self, text: str = "", limit: int = 20) -> list[KnownThermometer]:
        """Each as on its latest job, without what was found on that visit."""
        lasting = ("maker", "model", "serial", "description", "nominal_ohm", "range_C")
        return [
            KnownThermometer(
                Thermometer.parse(
                    {key: value for key, value in data["thermometer"].items() if key in lasting}
                ),
                _customer(data),
                job_id,
            )
            for job_id, data in self._latest(
                jobs.c.thermometer_key, " ".join(map(compact, text.split())), limit
            )
        ]


def _customer(data: dict[str, Any]) -> Customer:
    return Customer.parse(data["customer"] | {"order": ""})
