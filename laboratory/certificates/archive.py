"""The certificates: every number ever given out, with its status and its files."""

import datetime
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from sqlalchemy import Connection, Table, select

from engine.editions import FIRST
from engine.job import Job, Thermometer
from engine.problems import Problem, Refusal
from engine.scale import TPW_SLOPE_PER_K
from laboratory.access.session import Session
from laboratory.jobs.records import job_of
from laboratory.register.past_certificates import find_past, past_pdf, past_record, past_rows
from laboratory.register.tables import past_certificates
from laboratory.register.thermometers import same_thermometer
from laboratory.storage import files
from laboratory.storage.disk import file_name, read_whole, write_whole, writing_to
from laboratory.storage.ledger import Row, fetch, storable, verified
from laboratory.storage.packing import unpacked
from laboratory.storage.searching import between, containing, thermometer_key
from laboratory.storage.tables import certificates, documents
from reports.letterhead import Issue
from reports.wording import N_

# A `lost` number was used, but a restore took its record away and nobody has supplied its PDF.
# An `imported` certificate was issued before SPRTcal, and is kept in the register's tables.
CertificateStatus = Literal["signing", "issued", "void", "superseded", "withdrawn", "lost", "imported"]
STATUS_NAMES: dict[CertificateStatus, str] = {
    "signing": N_("Awaiting signatures"),
    "issued": N_("Issued"),
    "void": N_("Void"),
    "superseded": N_("Superseded"),
    "withdrawn": N_("Withdrawn"),
    "lost": N_("Lost"),
    "imported": N_("Imported"),
}
EVER_ISSUED = ("issued", "superseded", "withdrawn")
# The PDF is written last, so that where it is, the others are too.
SUFFIXES = {"dcc": ".xml", "workbook": ".xlsx", "pdf": ".pdf"}


@dataclass(frozen=True)
class CertificateEntry:
    """A certificate as the archive lists it. `job_id` is 0 if no job of it is on record."""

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
    """The entry of a row of the table `certificates`."""
    values = {name: row[name] for name in CertificateEntry.__dataclass_fields__}
    values["date"] = datetime.date.fromisoformat(row["date"])
    return CertificateEntry(**values)


def _imported_entry(row: Row) -> CertificateEntry:
    blank = dict.fromkeys(("replaces", "replaced_by", "reason", "awaiting"), "")
    return entry_from({**blank, **row, "job_id": 0, "state": "imported"})


def _imported(connection: Connection, number: str) -> Row | None:
    return None if find_certificate(connection, number) else find_past(connection, number)


def find_certificate(connection: Connection, number: str) -> Row | None:
    """The row of a number that SPRTcal gave out, if there is one."""
    return (
        connection.execute(select(certificates).where(certificates.c.number == storable(number)))
        .mappings()
        .first()
    )


def certificate_row(connection: Connection, number: str) -> Row:
    """The same, or a `Problem`."""
    row = find_certificate(connection, number)
    if row is None:
        imported = find_past(connection, number)
        raise Problem(
            "register.only_imported" if imported else "laboratory.no_such_certificate", number=number
        )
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
    contents = {kind: unpacked(stored[kind]) for kind in SUFFIXES}
    stem, copy = file_name(row["number"]), 1
    with writing_to(folder):
        while not all(_fits(folder / f"{stem}{suffix}", contents[kind]) for kind, suffix in SUFFIXES.items()):
            copy += 1
            stem = f"{file_name(row['number'])}_{copy}"
        paths = {kind: folder / f"{stem}{suffix}" for kind, suffix in SUFFIXES.items()}
        for kind, path in paths.items():
            if not path.exists():
                write_whole(path, contents[kind])
    return list(reversed(paths.values()))


class Archive:
    """The certificates and their files, by number: `lab.archive`."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def entry(self, number: str) -> CertificateEntry:
        """One certificate."""
        with self._session.reading() as connection:
            imported = _imported(connection, number)
            return _imported_entry(imported) if imported else entry_from(certificate_row(connection, number))

    def search(
        self,
        text: str = "",
        *,
        since: datetime.date | None = None,
        until: datetime.date | None = None,
        limit: int | None = 200,
    ) -> list[CertificateEntry]:
        """The certificates with each word of the text, newest first. Imported ones are among them."""

        def wanted(table: Table) -> list[Any]:
            return [*containing(table.c.words, text), *between(table.c.date, since, until)]

        newest = (certificates.c.date.desc(), certificates.c.id.desc())
        query = select(certificates).where(*wanted(certificates)).order_by(*newest).limit(limit)
        with self._session.reading() as connection:
            found = [entry_from(row) for row in connection.execute(query).mappings()]
            found += map(_imported_entry, past_rows(connection, *wanted(past_certificates), limit=limit))
        return sorted(found, key=lambda entry: entry.date, reverse=True)[:limit]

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
        """The PDF, with the signatures that it has so far."""
        with self._session.reading() as connection:
            if imported := _imported(connection, number):
                return past_pdf(connection, imported)
        return bytes(self._stored(number, "pdf"))

    def workbook(self, number: str) -> bytes:
        """The Excel workbook."""
        return unpacked(self._stored(number, "workbook"))

    def dcc(self, number: str) -> bytes:
        """The digital calibration certificate's XML."""
        return unpacked(self._stored(number, "dcc"))

    def issue(self, number: str) -> Issue:
        """The date, the signatories and the other facts of issue."""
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
        """An archived source file or scan, by its SHA-256."""
        with self._session.reading() as connection:
            return files.content(connection, digest)

    def export(self, number: str, folder: Path) -> list[Path]:
        """Write the PDF, the workbook and the DCC into a folder, and return their paths."""
        with self._session.reading() as connection:
            return export_files(connection, certificate_row(connection, number), folder)

    def thermometer_history(self, which: str | Thermometer) -> list[HistoryPoint]:
        """Oldest first, given a thermometer or the number of one of its certificates."""
        with self._session.reading() as connection:
            if isinstance(which, str):
                number, row = which, _imported(connection, which) or certificate_row(connection, which)
            else:
                number, row = "", {"thermometer_key": thermometer_key(which)}
            found = sorted(_visits(connection, row["thermometer_key"], number), key=lambda each: each[0].date)
        first_ohm: dict[float | None, float] = {}
        for point, current_mA in sorted(found, key=lambda each: each[0].state not in ("issued", "imported")):
            if point.rtpw_ohm:
                first_ohm.setdefault(current_mA, point.rtpw_ohm)
        return [
            replace(point, change_mK=1e3 * (point.rtpw_ohm / first_ohm[current_mA] - 1) / TPW_SLOPE_PER_K)
            if point.rtpw_ohm
            else point
            for point, current_mA in found
        ]


def _visits(connection: Connection, key: str, number: str) -> Iterator[tuple[HistoryPoint, float | None]]:
    """Each certificate of a thermometer, with the current of its R(TPW). With no key, only that number."""

    def same(table: Table) -> Any:
        return same_thermometer(table, key) if key else table.c.number == number

    for past in map(past_record, reversed(past_rows(connection, same(past_certificates)))):
        point = HistoryPoint(
            number=past.number, date=past.date, state="imported", rtpw_ohm=past.rtpw_ohm, change_mK=None, W={}
        )
        yield point, past.current_mA
    query = select(certificates, documents.c.data).join(documents, documents.c.id == certificates.c.id)
    query = query.where(certificates.c.state.in_(EVER_ISSUED), same(certificates))
    for row in connection.execute(query.order_by(certificates.c.id)).all():
        data, date = json.loads(row.data), datetime.date.fromisoformat(row.work_finished)
        point = HistoryPoint(
            number=row.number,
            date=date,
            state=row.state,
            rtpw_ohm=data["rtpw_ohm"],
            change_mK=None,
            W=data["W"],
        )
        yield point, data["current_mA"]
