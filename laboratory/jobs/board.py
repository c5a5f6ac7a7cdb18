"""The front desk: taking a thermometer in, the board, and the search."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from sqlalchemy import func, select

from engine.job import Customer, Job
from engine.problems import Problem
from laboratory import clock
from laboratory.access.session import Session, required_reason
from laboratory.access.settings import Settings, read_settings, rules_digest, verified_settings
from laboratory.jobs import schedules
from laboratory.jobs.editing import JobEditor
from laboratory.jobs.procedures import Procedures, procedure_of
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
    job_of,
    select_entries,
    topic,
)
from laboratory.register.customers import Customers, current_details
from laboratory.register.equipment import Register, job_date
from laboratory.register.past_certificates import past_record, past_rows
from laboratory.register.places import codes_of
from laboratory.register.tables import past_certificates
from laboratory.register.thermometers import KnownThermometer, same_thermometer, thermometers_matching
from laboratory.storage.changes import differences
from laboratory.storage.files import Source, StoredFile, attach, attached
from laboratory.storage.searching import between, containing, thermometer_key
from laboratory.storage.tables import jobs
from reports.letterhead import Letterhead

if TYPE_CHECKING:
    from reports.receipt import Intake

__all__ = ["STATE_NAMES", "Board", "JobEntry", "JobState", "Jobs", "KnownThermometer", "job_date"]

_COLUMNS = {
    "received": ("received",),
    "measuring": ("measuring",),
    "review": ("review", "signing"),
    "issued": ("issued",),
}


@dataclass(frozen=True)
class Board:
    """The jobs in each column of the board, and how many there are in all."""

    columns: dict[str, list[JobEntry]]  # the newest of each
    counts: dict[str, int]


def with_rules(job: Job, settings: Settings) -> Job:
    """The laboratory's rules wherever the job states none of its own, and its budget rows in any case."""
    blank, named = Job(), {row.name for row in settings.budget_rows}
    rules = {key: rule for key, rule in settings.rules().items() if getattr(job, key) == getattr(blank, key)}
    rows = (*settings.budget_rows, *(row for row in job.budget_rows if row.name not in named))
    return job.changed(**rules | {"budget_rows": rows})


class Jobs:
    """Takes jobs in, and finds, loads and cancels them."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def intake(self, job: Job | None = None, sources: Sequence[Source] = ()) -> JobEntry:
        """Put a new job on record, with the files that its readings came from."""
        job = job or Job()
        with self._session.writing("intake", action="job.received") as ledger:
            check_role(self._session, differences(self._open_to_all(job).as_data(), job.as_data()))
            settings = verified_settings(ledger.connection)
            # A job that comes with its readings was received some day before, and only it can say which.
            if job.conditions.received is None and not job.readings:
                job = job.changed(conditions=job.conditions.changed(received=clock.today()))
            job_id = insert_job(ledger, with_rules(job, settings), rules_digest=rules_digest(settings))
            attach(ledger.about(topic=topic(job_id)), topic(job_id), sources)
            return entry_of(ledger.connection, job_id)

    def _open_to_all(self, job: Job) -> Job:
        """The front desk enters no figures, but a procedure brings budget rows and copies of standards."""
        if self._session.me.may("measure"):
            return job
        return Register(self._session).equipped(
            Job(conditions=job.conditions, budget_rows=job.budget_rows), codes_of(job)
        )

    def intake_order(
        self, order: Sequence[Job], *, promised: datetime.date | None = None, assignee_id: int | None = None
    ) -> list[JobEntry]:
        """Take in a job for each thermometer of one order: all of them, or none."""
        keys = [thermometer_key(job.thermometer) for job in order]
        for index, job in enumerate(order):
            if keys[index] and keys[index] in keys[:index]:
                raise Problem("register.listed_twice", serial=job.thermometer.serial)
        with self._session.writing("intake", action="job.received"):
            return [
                self.schedule(self.intake(job).id, promised=promised, assignee_id=assignee_id)
                for job in order
            ]

    def schedule(self, job_id: int, *, promised: datetime.date | None, assignee_id: int | None) -> JobEntry:
        """Set the date promised to the customer and the technician who does the work. None clears either."""
        return schedules.schedule(self._session, job_id, promised=promised, assignee_id=assignee_id)

    def record_return(self, job_id: int, date: datetime.date | None, note: str = "") -> JobEntry:
        """Record when the thermometer went back to the customer, and to whom or how. None undoes that."""
        return schedules.record_return(self._session, job_id, date, note)

    def entry(self, job_id: int) -> JobEntry:
        """The job's state and the details that lists show."""
        with self._session.reading() as connection:
            return entry_of(connection, job_id)

    def of_run(self, run_id: int) -> list[JobEntry]:
        """The jobs that a shared run was split into."""
        query = select_entries().where(jobs.c.id > run_id, jobs.c.run_id == run_id).order_by(jobs.c.id)
        with self._session.reading() as connection:
            return entries_of(connection, query)

    def load(self, job_id: int) -> Job:
        """The job as it is stored."""
        with self._session.reading() as connection:
            return job_of(connection, job_id)

    def edit(self, job_id: int) -> JobEditor:
        """An editor, which takes up any edit left in the outbox."""
        return JobEditor(self._session, job_id)

    def sources(self, job_id: int) -> list[StoredFile]:
        """The files that the job's readings came from."""
        with self._session.reading() as connection:
            return attached(connection, topic(job_id))

    def receipt(self, *job_ids: int) -> bytes:
        """One PDF for the thermometers of one order."""
        from reports.receipt import order_receipt_pdf

        return order_receipt_pdf(*self._as_received(job_ids))

    def labels(self, *job_ids: int) -> bytes:
        """A PDF with a label for each job's thermometer."""
        from reports.labels import intake_labels_pdf

        return intake_labels_pdf(*self._as_received(job_ids))

    def _as_received(self, job_ids: Sequence[int]) -> tuple[list["Intake"], Letterhead]:
        from reports.receipt import Intake

        with self._session.reading() as connection:
            return [
                Intake(
                    number=each.number, job=self.load(each.id), promised=each.promised, assignee=each.assignee
                )
                for each in map(self.entry, job_ids)
            ], read_settings(connection).letterhead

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
            settings = verified_settings(connection)
            local_points = {point.name: point for point in (*job.local_points, *settings.local_points)}
            job = job.changed(**settings.binding_rules(), local_points=list(local_points.values()))
            return Register(self._session).recopied(with_rules(job, settings))

    def board(self, limit: int = 50) -> Board:
        """The newest `limit` jobs of each column."""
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
        """The jobs with each word, received between the dates, newest first."""
        wanted = [*containing(jobs.c.words, text), *between(jobs.c.received, since, until)]
        query = (
            select_entries().where(*wanted).order_by(jobs.c.received.desc(), jobs.c.id.desc()).limit(limit)
        )
        with self._session.reading() as connection:
            return entries_of(connection, query)

    def customers(self, text: str = "", limit: int = 20) -> list[Customer]:
        """What a new job would copy of each customer whose name has these words."""
        return [entry.record.for_job() for entry in Customers(self._session).search(text, limit)]

    def thermometers(self, text: str = "", limit: int = 20) -> list[KnownThermometer]:
        """Each as on its latest visit, without what was found then, and with its owner's present details."""
        with self._session.reading() as connection:
            found = thermometers_matching(connection, text, limit)
            owners = {each.customer.name: each.customer for each in found}
            owners = {name: current_details(connection, owner) for name, owner in owners.items()}
        return [replace(each, customer=owners[each.customer.name]) for each in found]

    def same_as_last_time(self, job: Job, *, besides: int | None = None) -> Job | None:
        """The job, planned and equipped as on its thermometer's last visit. None if it is new here.

        A past certificate tells only the equation and the subranges. `besides` is the job's own id.
        """
        key = thermometer_key(job.thermometer)
        if not key:
            return None
        with self._session.reading() as connection:
            measured = jobs.c.state.in_(("review", "signing", "issued"))
            visits = select(jobs.c.id).where(
                same_thermometer(jobs, key), jobs.c.state != "cancelled", jobs.c.id != (besides or 0)
            )
            if last := connection.scalar(visits.order_by(measured.desc(), jobs.c.id.desc()).limit(1)):
                return Procedures(self._session).apply(procedure_of(job_of(connection, last)), job)
            past = past_rows(connection, same_thermometer(past_certificates, key), limit=1)
        curves = past_record(past[0]).curves if past else ()
        if not curves:
            return None
        return job.changed(fit=curves[0].fit, subranges=[each.subrange for each in curves if each.subrange])
