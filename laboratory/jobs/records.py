"""How a job is kept: a short row for the board, and its whole content beside it."""

import base64
import datetime
import json
import lzma
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import Connection, Select, select

from engine.job import Job, Method
from engine.problems import Problem, Refusal, message
from laboratory import clock
from laboratory.access.session import Session
from laboratory.register.customers import customer_key
from laboratory.register.tables import job_schedules
from laboratory.storage.changes import Change, differences
from laboratory.storage.ledger import Ledger, Row, as_json, fetch
from laboratory.storage.packing import compressed, decompressed
from laboratory.storage.searching import summary
from laboratory.storage.tables import certificates, job_contents, jobs
from reports.wording import N_

# A run of several thermometers is `split` into one job for each when it is submitted.
JobState = Literal["received", "measuring", "review", "signing", "issued", "cancelled", "split"]
EDITABLE = ("received", "measuring")
STATE_NAMES: dict[JobState, str] = {
    "received": N_("Received"),
    "measuring": N_("Measuring"),
    "review": N_("In review"),
    "signing": N_("Awaiting signatures"),
    "issued": N_("Issued"),
    "cancelled": N_("Cancelled"),
    "split": N_("Split by thermometer"),
}

# What is agreed with the customer. Every other key of a job is the technician's.
_INTAKE_KEYS = {"customer", "thermometer", "companions", "conditions", "conformity", "presentation"}
_INTAKE_KEYS |= {"method", "subranges", "fit", "degree", "weighted", "set_points_C"}


@dataclass(frozen=True)
class JobEntry:
    """What lists and the board show of a job."""

    id: int
    number: str
    state: JobState
    method: Method
    customer: str
    thermometer: str
    serial: str
    received: datetime.date
    changed: datetime.datetime
    submitted_by: str
    note: str  # why it was sent back or cancelled
    certificate: str
    replaces: str
    replacement_changes: str
    replacement_reason: str
    run_id: int | None
    standing: str = ""  # the state of its certificate, if it has one
    promised: datetime.date | None = None
    assignee_id: int | None = None
    assignee: str = ""
    returned: datetime.date | None = None  # to the customer
    returned_note: str = ""  # to whom, or how

    @property
    def editable(self) -> bool:
        """Whether its state allows edits."""
        return self.state in EDITABLE

    @property
    def late(self) -> bool:
        """Whether the promised date has passed while the work is not finished."""
        finished = self.returned or self.state in ("issued", "cancelled", "split")
        return not finished and self.promised is not None and self.promised < clock.today()


def job_number(job_id: int) -> str:
    """The number that people see, such as J-00012."""
    return f"J-{job_id:05}"


def topic(job_id: int) -> str:
    """What gathers the log's lines about one job, and owns its files."""
    return f"job:{job_id}"


def select_entries() -> Select[Any]:
    """A query to narrow and pass to `entries_of`."""
    changed = select(job_contents.c.changed).where(job_contents.c.id == jobs.c.id).scalar_subquery()
    its_own = certificates.c.number == jobs.c.certificate
    standing = select(certificates.c.state).where(its_own).scalar_subquery()
    return select(jobs, changed.label("changed"), standing.label("standing"))


def _schedules(connection: Connection, rows: Sequence[Row]) -> dict[int, dict[str, Any]]:
    """The fields of `JobEntry` by job. A shared run's jobs have its schedule until they get their own."""
    ids = {each for row in rows for each in (row["id"], row["run_id"]) if each}
    query = select(job_schedules).where(job_schedules.c.id.in_(ids))
    found = {each["id"]: each for each in connection.execute(query).mappings()}
    return {
        row["id"]: {key: each[key] for key in ("assignee_id", "assignee", "returned_note")}
        | {key: datetime.date.fromisoformat(each[key]) for key in ("promised", "returned") if each[key]}
        for row in rows
        if (each := found.get(row["id"]) or found.get(row["run_id"]))
    }


def entries_of(connection: Connection, query: Select[Any]) -> list[JobEntry]:
    """The jobs that a query from `select_entries` finds."""
    rows = connection.execute(query).mappings().all()
    schedules = _schedules(connection, rows)
    plain = ("id", "state", "method", "customer", "thermometer", "serial", "submitted_by", "note")
    replacement = ("replaces", "replacement_changes", "replacement_reason")
    return [
        JobEntry(
            **{name: row[name] for name in (*plain, *replacement, "certificate", "run_id")},
            **schedules.get(row["id"], {}),
            number=job_number(row["id"]),
            standing=row["standing"] or "",
            received=datetime.date.fromisoformat(row["received"]),
            # The board still opens if a job's content was removed behind our back.
            changed=datetime.datetime.fromisoformat(row["changed"] or f"{row['received']}T00:00Z"),
        )
        for row in rows
    ]


def entry_of(connection: Connection, job_id: int) -> JobEntry:
    """Raises `Problem` if there is no such job."""
    found = entries_of(connection, select_entries().where(jobs.c.id == job_id))
    if not found:
        raise Problem("laboratory.no_such_record", table=jobs.name, id=job_id)
    return found[0]


def data_of(content: Row) -> dict[str, Any]:
    """The JSON values in a row of `job_contents`."""
    try:
        data = dict(json.loads(content["data"]))
        if isinstance(data.get("readings"), str):
            data["readings"] = json.loads(decompressed(base64.b64decode(data["readings"])))
        return data
    except (ValueError, TypeError, lzma.LZMAError):
        raise Refusal("laboratory.record_tampered", table=job_contents.name, id=content["id"]) from None


def compress_readings(ledger: Ledger, job_id: int) -> None:
    """For a run that has been split, whose readings each thermometer's job holds again in plain text."""
    content = fetch(ledger.connection, job_contents, job_id)
    data = data_of(content)
    data["readings"] = base64.b64encode(compressed(as_json(data["readings"]).encode())).decode()
    ledger.about(action="job.listed").update(job_contents, content, (), data=as_json(data))


def job_of(connection: Connection, job_id: int) -> Job:
    """The job as it is stored."""
    return Job.parse(data_of(fetch(connection, job_contents, job_id)))


def in_state(connection: Connection, job_id: int, *states: str) -> Row:
    """The job's row. Raises `Refusal` unless it is in one of these states."""
    row = fetch(connection, jobs, job_id)
    if row["state"] not in states:
        state = message(f"laboratory.state.{row['state']}")
        raise Refusal("laboratory.wrong_state", job=job_number(job_id), state=state)
    return row


def check_role(session: Session, changes: Sequence[Change]) -> None:
    """Refuse changes that only a technician may make, unless the person is one."""
    if any(change.key.partition(".")[0] not in _INTAKE_KEYS for change in changes):
        session.require("measure")


def listing(job: Job, job_id: int, certificate: str = "") -> dict[str, Any]:
    """The columns of the short row that follow from the content."""
    columns = summary(job, job_number(job_id), certificate)
    columns |= {"method": job.method, "customer_key": customer_key(job.customer.name)}
    return columns | ({"received": job.conditions.received.isoformat()} if job.conditions.received else {})


def insert_job(ledger: Ledger, job: Job, **columns: Any) -> int:
    """Store a new job within the caller's transaction, and return its id."""
    job_id = ledger.next_id(jobs)
    ledger = ledger.about(topic=topic(job_id))
    defaults = {"state": "measuring" if job.readings else "received", "received": clock.today().isoformat()}
    ledger.about(action="job.listed").insert(jobs, id=job_id, **defaults | listing(job, job_id) | columns)
    data = job.as_data()
    blank = Job().as_data()
    if job.readings and (job.companions or columns.get("run_id")):
        # A run has thousands. The row's digest covers them, and any change logs the value that it replaces.
        entered = [
            *differences(blank, data | {"readings": []}),
            Change("readings.count", None, len(job.readings)),
        ]
    else:
        entered = differences(blank, data)
    ledger.insert(
        job_contents, entered, id=job_id, revision=1, changed=clock.now().isoformat(), data=as_json(data)
    )
    return job_id
