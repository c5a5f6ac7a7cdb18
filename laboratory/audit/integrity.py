"""Checks the whole archive against its log, and the log against the certificates that were signed.

Everything is read as a stream, so memory does not grow with the archive.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Executable, Table, exists, func, inspect, select

from engine.job import Job
from engine.problems import Message, Problem, message
from laboratory.audit.verification import Verification, read_pdf, verify_signatures
from laboratory.certificates.archive import EVER_ISSUED
from laboratory.certificates.numbering import logged_jumps
from laboratory.jobs.records import job_of
from laboratory.laboratory import Laboratory
from laboratory.storage.copying import Progress, batch_size
from laboratory.storage.ledger import as_json, line_hash, row_digest
from laboratory.storage.location import CERTIFICATES
from laboratory.storage.tables import certificates, chain, documents, log, metadata, records

MOST_FINDINGS = 1000
# The newest certificate's head covers all that came before it; a few more cost little.
QUICK_CERTIFICATES = 3
_ROWS_PER_PDF = 4000  # of the same cost, so that the bar moves evenly
_ROWS_PER_REPORT = 2000


@dataclass
class AuditReport:
    """What an audit checked, and what it found."""

    findings: list[Message] = field(default_factory=list)  # the first MOST_FINDINGS
    finding_count: int = 0
    events: int = 0
    records: int = 0
    certificates: int = 0  # whose PDF was opened and checked
    head: str = ""

    @property
    def passed(self) -> bool:
        """Whether nothing was found."""
        return self.finding_count == 0


def audit(
    lab: Laboratory, progress: Progress | None = None, *, copies: Sequence[Path] = (), quick: bool = False
) -> AuditReport:
    """`copies` are issued PDFs, or folders of them, kept elsewhere. `quick` opens only the newest PDFs."""
    for path in copies:
        if not path.exists():
            raise Problem("laboratory.no_such_path", path=str(path))
    report = AuditReport()
    try:
        _Audit(lab, report, progress).run([lab.folder / CERTIFICATES, *copies], quick)
    except Problem as problem:
        if problem.code != "laboratory.damaged":
            raise
        report.findings.append(problem.message)
        report.finding_count += 1
    return report


def pdfs_in(places: Sequence[Path]) -> Iterator[Path]:
    """The files that are named, and the PDFs at any depth in the folders."""
    for place in places:
        yield from (
            [place] if place.is_file() else (path for path in place.rglob("*.[pP][dD][fF]") if path.is_file())
        )


@dataclass
class _Audit:
    lab: Laboratory
    report: AuditReport
    progress: Progress | None
    done: int = 0
    total: int = 0
    connection: Connection = field(init=False)

    def run(self, copies: Sequence[Path], quick: bool) -> None:
        store = self.lab.session.store
        with store.transaction() as self.connection:
            self._check_shape()
            if not self.report.passed:
                return
            self.total = sum(1 for _path in pdfs_in(copies))
            self._check_database(quick)
        # Others go on working, so what lies outside the database is held against it as it is by then.
        if line := self.lab.session.evidence.first_contradiction(store):
            self._find("witness_contradicted", line=line)
        for path in pdfs_in(copies):
            with store.transaction() as self.connection:
                self._check_copy(path)
        if self.progress:
            self.progress(self.total, self.total)

    def _check_database(self, quick: bool) -> None:
        issued = select(certificates.c.id, certificates.c.number, certificates.c.job_id)
        issued = issued.where(certificates.c.state.in_(EVER_ISSUED))
        issued = issued.order_by(certificates.c.id.desc()).limit(QUICK_CERTIFICATES if quick else None)
        self.total += sum(self._count(table) for table in (log, log, certificates, *records()))
        count = self._count(issued.subquery())
        self.total += _ROWS_PER_PDF * count
        self._check_chain()
        for table in records():
            self._check_rows(table)
            self._check_succession(table)
        self._check_numbers()
        pdfs = ((row, self._archived_pdf(documents.c.id == row["id"])) for row in self._stream(issued))
        for row, outcome in verify_signatures(pdfs, self.lab, count):
            self._check_archived(row["number"], row["job_id"], outcome)

    def _find(self, code: str, **values: Any) -> None:
        self.report.finding_count += 1
        if len(self.report.findings) < MOST_FINDINGS:
            self.report.findings.append(message(f"laboratory.{code}", **values))

    def _advance(self, steps: int = 1) -> None:
        self.done += steps
        if self.progress and self.done % _ROWS_PER_REPORT < steps:
            self.progress(min(self.done, self.total), self.total)

    def _count(self, rows: Any) -> int:
        return self.connection.scalar(select(func.count()).select_from(rows)) or 0

    def _stream(self, query: Executable, batch: int = 200) -> Iterator[dict[str, Any]]:
        with self.connection.execute(query.execution_options(yield_per=batch)) as result:
            names = list(result.keys())
            for row in result:
                self._advance()
                yield dict(zip(names, row, strict=True))

    def _check_shape(self) -> None:
        present = set(inspect(self.connection).get_table_names())
        for name, table in metadata.tables.items():
            columns = (
                self.connection.exec_driver_sql(f"SELECT * FROM {name} LIMIT 0").keys()
                if name in present
                else ()
            )
            if set(columns) != set(table.c.keys()):
                self._find("table_changed", table=name)

    def _check_chain(self) -> None:
        sequence, head = 0, ""
        for line in self._stream(select(log).order_by(log.c.id)):
            if line["id"] != sequence + 1:
                self._find("lines_missing", first=sequence + 1, last=line["id"] - 1)
            elif line_hash(line, head) != line["hash"]:
                self._find("line_edited", line=line["id"])
            sequence, head = line["id"], str(line["hash"])
            self.report.events += 1
        self.report.head = head
        ends = self.connection.execute(select(chain.c.id, chain.c.sequence, chain.c.head).limit(2)).all()
        if ends != [(1, sequence, head)] or not sequence:
            self._find("log_end", line=sequence)
        elif moved_to := self.connection.scalar(select(chain.c.moved_to)):
            last = self.connection.execute(select(log).where(log.c.id == sequence)).one()
            if last.action != "laboratory.moved" or not last.changes.endswith(f"{as_json(str(moved_to))}]]"):
                self._find("record_edited", table=chain.name, id=1)

    def _check_rows(self, table: Table) -> None:
        """Each row must be as the log last left it."""
        about = (log.c.subject == table.name) & (log.c.subject_id == table.c.id)
        logged = select(log.c.digest_after).where(about).order_by(log.c.id.desc()).limit(1).scalar_subquery()
        for row in self._stream(select(table, logged.label("logged")), batch_size(table)):
            expected = row.pop("logged")
            if expected != row_digest(row):
                self._find(
                    "record_added" if expected is None else "record_edited", table=table.name, id=row["id"]
                )
            self.report.records += 1

    def _check_succession(self, table: Table) -> None:
        """Each logged row must be there, and each change must have begun where the one before ended.

        The second finds an edit that was made outside SPRTcal, even if the record was saved again since.
        """
        present = exists().where(table.c.id == log.c.subject_id).label("present")
        query = select(log.c.subject_id, log.c.digest_before, log.c.digest_after, present)
        row_id, digest = None, ""
        for line in self._stream(
            query.where(log.c.subject == table.name).order_by(log.c.subject_id, log.c.id)
        ):
            if line["subject_id"] != row_id:
                row_id, digest = line["subject_id"], ""
                if not line["present"]:
                    self._find("record_removed", table=table.name, id=row_id)
            if line["digest_before"] != digest:
                self._find("record_edited", table=table.name, id=row_id)
            digest = line["digest_after"]

    def _check_numbers(self) -> None:
        columns = certificates.c
        series, position, jumps = None, 0, logged_jumps(self.connection)
        query = select(columns.id, columns.number, columns.series, columns.position)
        for row in self._stream(query.order_by(columns.series, columns.position)):
            expected = position + 1 if row["series"] == series else 1
            # The very first certificate may continue a count from before SPRTcal.
            if (
                row["position"] != expected
                and row["id"] != 1
                and (row["series"], row["position"]) not in jumps
            ):
                self._find("number_gap", number=row["number"])
            series, position = (
                row["series"],
                row["position"] if isinstance(row["position"], int) else expected,
            )

    def _archived_pdf(self, *conditions: Any) -> bytes:
        query = (
            select(documents.c.pdf).join(certificates, certificates.c.id == documents.c.id).where(*conditions)
        )
        pdf = self.connection.scalar(query)
        return pdf if isinstance(pdf, bytes) else b""

    def _check_archived(self, number: str, job_id: int, outcome: Verification | Problem) -> None:
        found = self._judged(outcome, number)
        if found and found.number != number:
            self._find("other_document", number=number)
        elif found and found.job and not self._holds_job(job_id, found.job):
            self._find("other_job", number=number)
        self.report.certificates += 1
        self._advance(_ROWS_PER_PDF)

    def _holds_job(self, job_id: int, signed: Job) -> bool:
        """A job that was taken in and issued in one step is newer than the head that its PDF carries."""
        try:
            return job_of(self.connection, job_id).under_edition(None) == signed.under_edition(None)
        except Problem:
            return False

    def _check_copy(self, path: Path) -> None:
        self._advance()
        archived = self._archived_pdf(certificates.c.number == path.stem)
        try:
            pdf = read_pdf(path)
        except Problem as problem:
            if problem.code != "verify.too_large":
                raise
            if archived:  # otherwise it is some other document
                self._find("pdf_fails", name=str(path), verdict=problem.message)
            return
        if pdf != archived:
            for name, outcome in verify_signatures([(str(path), pdf)], self.lab, 1):
                self._judged(outcome, name, may_be_other=not archived)

    def _judged(
        self, found: Verification | Problem, name: str, may_be_other: bool = False
    ) -> Verification | None:
        """What was found, if the PDF is sound. Receipts, drafts and the like may lie among copies."""
        if isinstance(found, Problem):
            self._find("pdf_fails", name=name, verdict=found.message)
            return None
        if found.verdict in ("valid", "superseded", "withdrawn"):
            return found
        unfinished = found.standing is not None and found.standing.state not in EVER_ISSUED
        if not (may_be_other and found.intact and (unfinished or not found.number)):
            doubts = found.notes[-1:] if found.verdict == "not-in-archive" else []
            self._find("pdf_fails", name=name, verdict=next(iter(doubts), found.message))
        return None
