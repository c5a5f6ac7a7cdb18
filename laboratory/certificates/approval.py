"""The two steps that make a certificate, each within its caller's transaction: number it, and sign it."""

import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection

from engine.job import Job
from engine.methods import standards_of
from engine.problems import Refusal
from engine.result import Result
from engine.version import VERSION
from laboratory import clock
from laboratory.access.keys import current_key_row
from laboratory.access.roles import Person
from laboratory.access.session import person_from
from laboratory.access.settings import Settings
from laboratory.certificates.archive import certificate_row
from laboratory.certificates.numbering import Number, next_number
from laboratory.certificates.review import Review, work_dates
from laboratory.jobs.records import job_number, listing
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Ledger, Row, as_json, fetch, verified
from laboratory.storage.searching import summary
from laboratory.storage.tables import certificates, documents, jobs, people
from reports.letterhead import Issue, Signatory
from reports.wording import describe, speaking


def signing_order(settings: Settings, submitter: Person, approver: Person) -> list[Person]:
    if submitter.id == approver.id and not settings.one_person:
        raise Refusal("laboratory.own_work", name=approver.name)
    return [submitter, approver] if settings.technician_signs and submitter.id != approver.id else [approver]


def _check_can_sign(connection: Connection, person: Person) -> None:
    """Before a number is spent on a certificate that could never be finished."""
    from reports.signing.keys import describe_certificate

    if not person.may("measure", "approve"):
        raise Refusal("laboratory.cannot_sign_now", name=person.name)
    key = current_key_row(connection, person.id)
    if key is None or describe_certificate(key["certificate"]).valid_until < clock.now():
        raise Refusal("laboratory.no_key", name=person.name)


def _main_figures(result: Result) -> dict[str, Any]:
    """For the thermometer's history: at zero current if there is one, which compares best over the years."""
    fit = min(result.fits, key=lambda fit: fit.current_mA or 0.0)
    points = sorted(result.points, key=lambda point: -(point.current_mA or 0.0))
    return {
        "rtpw_ohm": float(fit.curve.rtpw_ohm),
        "current_mA": fit.current_mA,
        "W": {point.point: float(point.W) for point in points if point.W and point.point not in ("", "TPW")},
    }


def insert_certificate(ledger: Ledger, job: Job, job_id: int, number: Number, **columns: Any) -> Row:
    started, finished = work_dates(job)
    return ledger.insert(
        certificates,
        number=number.text,
        series=number.series,
        position=number.position,
        job_id=job_id,
        work_started=started.isoformat(),
        work_finished=finished.isoformat(),
        standards=as_json([standard.id for _kind, standard in standards_of(job) if standard.id]),
        **summary(job, number.text, job_number(job_id)) | columns,
    )


def give_number(
    ledger: Ledger, row: Row, review: Review, settings: Settings, approver: Person, concession: str
) -> Row:
    """Allocate the number, the date and the chain's head, and set the unsigned documents."""
    from reports.documents import make_documents

    job, result, today = review.job, review.cleared(), clock.today()
    submitter = person_from(fetch(ledger.connection, people, row["submitter_id"]))
    signers = signing_order(settings, submitter, approver)
    review.check_concession(concession)
    for person in signers:
        _check_can_sign(ledger.connection, person)
    if review.concerns:
        with speaking("en"):
            concerns = [Change("concern", None, describe(concern)) for concern in review.concerns]
        ledger.about(action="job.conceded", reason=concession.strip()).note(concerns)
    number = next_number(ledger.connection, settings.number_pattern, settings.first_number, today)
    columns = {
        "state": "signing",
        "date": today.isoformat(),
        "replaces": row["replaces"],
        "awaiting": signers[0].name,
    }
    certificate = insert_certificate(ledger.about(action="job.approved"), job, row["id"], number, **columns)
    ledger.about(action="job.listed").update(
        jobs, row, state="signing", note="", certificate=number.text, **listing(job, row["id"], number.text)
    )
    sequence, head = ledger.head()
    issue = Issue(
        number=number.text,
        date=today,
        measured_by=row["submitted_by"],
        signatories=tuple(
            Signatory(
                role="signer" if person is approver else "technician", name=person.name, title=person.title
            )
            for person in signers
        ),
        chain_sequence=sequence,
        chain_head=head,
        replaces=row["replaces"],
        replacement_changes=row["replacement_changes"],
        replacement_reason=row["replacement_reason"],
        concession=concession.strip() if review.concerns else "",
    )
    made = make_documents(job.under_edition(result.edition), result, issue, settings.letterhead)
    data = {"issue": issue.as_data(), "signers": [person.id for person in signers], "version": VERSION}
    data["edition"] = result.edition
    ledger.about(action="certificate.listed").insert(
        documents,
        id=certificate["id"],
        signatures=0,
        data=as_json(data | _main_figures(result)),
        pdf=made.pdf,
        workbook=made.workbook,
        dcc=made.dcc,
    )
    return certificate


def still_to_sign(stored: Row) -> Sequence[tuple[int, Signatory]]:
    """Each person's id and signature box, in order."""
    data = json.loads(stored["data"])
    return list(zip(data["signers"], Issue.parse(data["issue"]).signatories, strict=True))[
        stored["signatures"] :
    ]


def documents_to_sign(connection: Connection, row: Row) -> Row:
    certificate = certificate_row(connection, row["certificate"])
    return verified(connection, documents, fetch(connection, documents, certificate["id"]))


def store_signature(ledger: Ledger, row: Row, stored: Row, pdf: bytes, fingerprint: str) -> Row:
    """The last signature issues the certificate, and supersedes the one that it replaces."""
    (_id, signatory), *others = still_to_sign(stored)
    ledger.about(action="certificate.signed").update(
        documents,
        stored,
        [Change(signatory.role, None, fingerprint)],
        pdf=pdf,
        signatures=stored["signatures"] + 1,
    )
    certificate = fetch(ledger.connection, certificates, stored["id"])
    if others:
        return ledger.about(action="certificate.listed").update(
            certificates, certificate, awaiting=others[0][1].name
        )
    ledger.about(action="job.listed").update(jobs, row, state="issued")
    if row["replaces"]:
        original = certificate_row(ledger.connection, row["replaces"])
        reason = row["replacement_reason"]
        standing = {"state": "superseded", "reason": reason} if original["state"] == "issued" else {}
        superseding = ledger.about(
            action="certificate.superseded", topic=f"job:{original['job_id']}", reason=reason
        )
        superseding.update(certificates, original, replaced_by=certificate["number"], **standing)
    return ledger.about(action="certificate.issued").update(
        certificates, certificate, state="issued", awaiting=""
    )
