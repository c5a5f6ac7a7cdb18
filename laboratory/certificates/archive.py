"""The certificates: every number ever given out, with its status and its files."""

import datetime
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from sqlalchemy import Connection, select

from engine.editions import FIRST
from engine.job import Job, Thermometer
from engine.problems import Problem, Refusal
from laboratory.access.session import Session
from laboratory.jobs.records import job_of
from laboratory.storage import files
from laboratory.storage.disk import file_name, read_whole, write_whole, writing_to
from laboratory.storage.ledger import Row, fetch, storable, verified
from laboratory.storage.searching import between, containing, thermometer_key
from laboratory.storage.tables import certificates, documents
from reports.letterhead import Issue
from reports.wording import N_

# A `lost` number was used, but a restore took its record away and nobody has supplied its PDF.
CertificateStatus = Literal["signing", "issued", "void", "superseded", "withdrawn", "lost"]
STATUS_NAMES: dict[CertificateStatus, str] = {
    "signing": N_("Awaiting signatures"),
    "issued": N_("Issued"),
    "void": N_("Void"),
    "superseded": N_("Superseded"),
    "withdrawn": N_("Withdrawn"),
    "lost": N_("Lost"),
}
Standing, STANDING_NAMES = CertificateStatus, STATUS_NAMES
EVER_ISSUED = ("issued", "superseded", "withdrawn")
# The PDF is written last, so that where it is, the others are too.
SUFFIXES = {"dcc": ".xml", "workbook": ".xlsx", "pdf": ".pdf"}
# dWr/dT at the triple point of water, from the ITS-90 reference function.
_TPW_SLOPE_PER_K = 3.98853e-3


@dataclass(frozen=True)
class CertificateEntry:
    number: str
    job_id: int
    state: CertificateStatus
    date: datetime.date
    customer: str
    thermometer: str
    serial: str
    replaces: str
    replaced_by: str
    reason: str  # why it is void, superseded or withdrawn
    awaiting: str  # who signs next


@dataclass(frozen=True)
class HistoryPoint:
    """`date` is the end of the work. `change_mK` counts from the first that stands, at the same current."""

    number: str
    date: datetime.date
    state: CertificateStatus
    rtpw_ohm: float | None
    change_mK: float | None
    W: dict[str, float]


def entry_from(row: Row) -> CertificateEntry:
    values = {name: row[name] for name in CertificateEntry.__dataclass_fields__}
    values["date"] = datetime.date.fromisoformat(row["date"])
    return CertificateEntry(**values)


def find_certificate(connection: Connection, number: str) -> Row | None:
    return (
        connection.execute(select(certificates).where(certificates.c.number == storable(number)))
        .mappings()
        .first()
    )


def certificate_row(connection: Connection, number: str) -> Row:
    row = find_certificate(connection, number)
    if row is None:
        raise Problem("laboratory.no_such_certificate", number=number)
    return row


def issued_edition(stored: Row) -> int:
    """The edition of the methods behind a row of `documents`. Release 1.0.0 did not record it."""
    return int(json.loads(stored["data"]).get("edition", FIRST))


def _documents(connection: Connection, row: Row) -> Row:
    if row["state"] == "lost":
        raise Problem("laboratory.certificate_lost", number=row["number"])
    return fetch(connection, documents, row["id"])


def _fits(path: Path, content: bytes) -> bool:
    return not path.exists() or (path.is_file() and read_whole(path) == content)


def export_files(connection: Connection, row: Row, folder: Path) -> list[Path]:
    """Another file of the same name is never overwritten: ours then take a name ending in _2, _3…"""
    if row["state"] not in EVER_ISSUED:
        raise Refusal("laboratory.not_issued", number=row["number"])
    stored = verified(connection, documents, fetch(connection, documents, row["id"]))
    stem, copy = file_name(row["number"]), 1
    with writing_to(folder):
        while not all(_fits(folder / f"{stem}{suffix}", stored[kind]) for kind, suffix in SUFFIXES.items()):
            copy += 1
            stem = f"{file_name(row['number'])}_{copy}"
        paths = {kind: folder / f"{stem}{suffix}" for kind, suffix in SUFFIXES.items()}
        for kind, path in paths.items():
            if not path.exists():
                write_whole(path, stored[kind])
    return list(reversed(paths.values()))


class Archive:
    def __init__(self, session: Session) -> None:
        self._session = session

    def entry(self, number: str) -> CertificateEntry:
        with self._session.reading() as connection:
            return entry_from(certificate_row(connection, number))

    def _where(self, *conditions: Any, limit: int | None = None) -> list[CertificateEntry]:
        query = (
            select(certificates)
            .where(*conditions)
            .order_by(certificates.c.date.desc(), certificates.c.id.desc())
        )
        with self._session.reading() as connection:
            return [entry_from(row) for row in connection.execute(query.limit(limit)).mappings()]

    def search(
        self,
        text: str = "",
        *,
        since: datetime.date | None = None,
        until: datetime.date | None = None,
        limit: int | None = 200,
    ) -> list[CertificateEntry]:
        wanted = [*containing(certificates.c.words, text), *between(certificates.c.date, since, until)]
        return self._where(*wanted, limit=limit)

    def relying_on(
        self, code: str, since: datetime.date | None = None, until: datetime.date | None = None
    ) -> list[CertificateEntry]:
        """The certificates whose work used a standard on any day between the dates."""
        with self._session.reading() as connection:
            query = select(certificates).where(
                certificates.c.standards.contains(json.dumps(code), autoescape=True),
                certificates.c.state != "void",
                *between(certificates.c.work_finished, since, None),
                *between(certificates.c.work_started, None, until),
            )
            rows = connection.execute(query.order_by(certificates.c.id.desc())).mappings()
            # SQLite's LIKE ignores case, and codes do not.
            return [entry_from(row) for row in rows if code in json.loads(row["standards"])]

    def _stored(self, number: str, column: str) -> Any:
        with self._session.reading() as connection:
            return _documents(connection, certificate_row(connection, number))[column]

    def pdf(self, number: str) -> bytes:
        return bytes(self._stored(number, "pdf"))

    def workbook(self, number: str) -> bytes:
        return bytes(self._stored(number, "workbook"))

    def dcc(self, number: str) -> bytes:
        return bytes(self._stored(number, "dcc"))

    def issue(self, number: str) -> Issue:
        return Issue.parse(json.loads(self._stored(number, "data"))["issue"])

    def job(self, number: str) -> Job:
        """The certificate's job, which states the edition that it was issued under."""
        with self._session.reading() as connection:
            row = certificate_row(connection, number)
            edition = issued_edition(_documents(connection, row))
            if row["state"] != "void":
                return job_of(connection, row["job_id"]).under_edition(edition)
        from reports.documents import read_attachments

        # The job of a void number went on being edited.
        return read_attachments(self.pdf(number)).job.under_edition(edition)

    def file(self, digest: str) -> bytes:
        with self._session.reading() as connection:
            return files.content(connection, digest)

    def export(self, number: str, folder: Path) -> list[Path]:
        with self._session.reading() as connection:
            return export_files(connection, certificate_row(connection, number), folder)

    def thermometer_history(self, which: str | Thermometer) -> list[HistoryPoint]:
        """Oldest first, given a thermometer or the number of one of its certificates."""
        query = select(certificates, documents.c.data).join(documents, documents.c.id == certificates.c.id)
        query = query.where(certificates.c.state.in_(EVER_ISSUED)).order_by(
            certificates.c.work_finished, certificates.c.id
        )
        with self._session.reading() as connection:
            number = which if isinstance(which, str) else ""
            key = (
                certificate_row(connection, which)["thermometer_key"]
                if isinstance(which, str)
                else thermometer_key(which)
            )
            same = certificates.c.thermometer_key == key if key else certificates.c.number == number
            found = [(row, json.loads(row.data)) for row in connection.execute(query.where(same))]
        first_ohm: dict[float | None, float] = {}
        for _row, data in sorted(found, key=lambda each: each[0].state != "issued"):
            if data["rtpw_ohm"]:
                first_ohm.setdefault(data["current_mA"], data["rtpw_ohm"])
        return [
            HistoryPoint(
                row.number,
                datetime.date.fromisoformat(row.work_finished),
                row.state,
                data["rtpw_ohm"],
                data["rtpw_ohm"]
                and 1e3 * (data["rtpw_ohm"] / first_ohm[data["current_mA"]] - 1) / _TPW_SLOPE_PER_K,
                data["W"],
            )
            for row, data in found
        ]
