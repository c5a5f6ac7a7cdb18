"""Bringing a certificate back into the archive from its PDF, after a restore has lost its record."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import select

from engine.problems import Refusal
from laboratory import clock
from laboratory.access.keys import key_with
from laboratory.access.number_pattern import Number
from laboratory.access.people import insert_person
from laboratory.access.session import Session
from laboratory.audit.verification import read_pdf
from laboratory.certificates import approval
from laboratory.certificates.archive import certificate_row, find_certificate
from laboratory.certificates.reused_readings import remember_readings
from laboratory.jobs.records import insert_job, listing, topic
from laboratory.storage.evidence import SeenCertificate
from laboratory.storage.ledger import Ledger, Row, as_json, fetch, is_as_logged
from laboratory.storage.packing import packed
from laboratory.storage.tables import certificates, documents, jobs, people, signing_keys
from reports.edition_changes import as_issued
from reports.signing.model import Signature
from reports.wording import _

if TYPE_CHECKING:
    from reports.certificate.attachments import Attached


@dataclass(frozen=True)
class SuppliedPdf:
    """A certificate's PDF, as read from disk."""

    content: bytes
    attached: "Attached"

    @classmethod
    def read(cls, path: Path) -> "SuppliedPdf":
        """Raises a `Problem` for a file that is no certificate of SPRTcal's."""
        from reports.documents import read_attachments

        content = read_pdf(path)
        return cls(content, read_attachments(content))

    def signatures(self, session: Session, known_keys: set[str]) -> list[Signature]:
        """The laboratory's signatures.

        Refuses unless the file is intact, and they are all by keys of ours.
        """
        from reports.signing.inspection import inspect

        found, roles = inspect(self.content), [box.role for box in self.attached.issue.signatories]
        signatures = [each for each in found.signatures if each.field in roles]
        if found.state != "intact" or [each.field for each in signatures] != roles or not roles:
            raise Refusal("laboratory.pdf_not_intact")
        with session.reading() as connection:
            for signature in signatures:
                row = key_with(connection, signature.key.fingerprint)
                if not (
                    is_as_logged(connection, signing_keys, row)
                    if row
                    else signature.key.fingerprint in known_keys
                ):
                    raise Refusal("laboratory.pdf_not_ours", name=signature.key.name)
        return signatures


def _signer_id(ledger: Ledger, signature: Signature, name: str) -> int:
    """A key that was added after the backup comes back as retired, since only its public side is left."""
    if row := key_with(ledger.connection, signature.key.fingerprint):
        return int(row["person_id"])
    person_id = ledger.connection.scalar(
        select(people.c.id).where(people.c.name == name).order_by(people.c.id)
    )
    if person_id is None:
        adding = ledger.about(action="person.added", topic="")
        login = f"recovered-{signature.key.fingerprint[:8]}"
        person_id = insert_person(adding, login, name, "", ["auditor"], "").id
        adding.update(people, fetch(ledger.connection, people, person_id), active=0)
    ledger.about(action="key.added", topic="").insert(
        signing_keys,
        person_id=person_id,
        fingerprint=signature.key.fingerprint,
        certificate=signature.key.certificate,
        retired=_("Its private part was lost in a restore"),
        compromised=0,
    )
    return int(person_id)


def _job_for(ledger: Ledger, certificate: Row, attached: "Attached") -> int:
    """The certificate's own job if the backup has it, and otherwise a new one from the PDF's."""
    issue = attached.issue
    its_own = select(jobs).where(jobs.c.id == certificate["job_id"], jobs.c.certificate == issue.number)
    row: Row | None = ledger.connection.execute(its_own).mappings().first()
    if row is None:
        job_id = insert_job(
            ledger,
            attached.job.under_edition(None),
            submitted_by=issue.measured_by,
            replaces=issue.replaces,
            replacement_changes=issue.replacement_changes,
            replacement_reason=issue.replacement_reason,
        )
        row = fetch(ledger.connection, jobs, job_id)
    columns = listing(attached.job, row["id"], issue.number)
    listed = ledger.about(action="job.listed", topic=topic(row["id"]))
    listed.update(jobs, row, state="issued", certificate=issue.number, **columns)
    return int(row["id"])


def recover(
    session: Session, pdf: SuppliedPdf, signatures: list[Signature], seen: SeenCertificate | None, reason: str
) -> None:
    """Fill in a number that is lost or unsigned: its PDF, DCC and job, and a workbook made anew."""
    from engine.compute import compute
    from reports.certificate.build import build_certificate
    from reports.workbook.build import workbook

    attached, issue = pdf.attached, pdf.attached.issue
    job = as_issued(attached.job)
    result = compute(job)
    sheets = packed(workbook(job, result, build_certificate(job, result, issue, attached.letterhead)))
    with session.writing("administer", action="certificate.recovered", reason=reason) as ledger:
        row = certificate_row(ledger.connection, issue.number)
        if row["state"] not in ("lost", "signing", "void"):
            return
        job_id = _job_for(ledger, row, attached)
        ledger = ledger.about(topic=topic(job_id))
        signers = [
            _signer_id(ledger, each, box.name)
            for each, box in zip(signatures, issue.signatories, strict=True)
        ]
        data = {"issue": issue.as_data(), "signers": signers, "version": attached.version}
        data |= approval.main_figures(result) | {"recovered": clock.today().isoformat()}
        files = {
            "signatures": len(signers),
            "data": as_json(data),
            "pdf": pdf.content,
            "dcc": packed(attached.dcc),
        }
        listed = ledger.about(action="certificate.listed")
        if (
            stored := ledger.connection.execute(select(documents).where(documents.c.id == row["id"]))
            .mappings()
            .first()
        ):
            listed.update(documents, stored, **files)
        else:
            listed.insert(documents, id=row["id"], workbook=sheets, **files)
        columns = approval.certificate_columns(
            job, job_id, Number(row["number"], row["series"], row["position"])
        )
        ledger.update(
            certificates,
            row,
            **columns,
            **_status(row, seen),
            date=str(issue.date),
            replaces=issue.replaces,
            awaiting="",
        )
        remember_readings(listed.about(topic=""), job, issue.number)
        original = find_certificate(ledger.connection, issue.replaces)
        if original and not original["replaced_by"]:
            approval.supersede(ledger, original, issue.number, issue.replacement_reason)


def _status(row: Row, seen: SeenCertificate | None) -> dict[str, str]:
    """A lost number keeps the reason for which it was withdrawn, and the number that replaced it."""
    if seen and seen.state in ("withdrawn", "superseded"):
        return {
            "state": seen.state,
            "reason": seen.reason,
            "replaced_by": seen.replaced_by or row["replaced_by"],
        }
    if row["state"] == "lost" and (row["replaced_by"] or row["reason"]):
        return {"state": "superseded" if row["replaced_by"] else "withdrawn"}
    return {"state": "issued", "reason": ""}
