"""The steps that make a certificate: plan it, make its documents, store it, and store each signature.

Making and signing the documents is slow, so it is done outside any transaction, from a `Plan`. The
transaction that stores them works out the plan again, and takes them only if it is still the same.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, select

from engine.job import Job
from engine.methods import standards_of
from engine.problems import Refusal
from engine.result import Result
from engine.version import VERSION
from laboratory import clock
from laboratory.access.confirmation import check_confirmed
from laboratory.access.keys import current_key_row
from laboratory.access.number_pattern import Number
from laboratory.access.roles import Permission, Person
from laboratory.access.session import person_from
from laboratory.access.settings import Settings, read_settings
from laboratory.access.timekeeping import check_clock
from laboratory.certificates import provenance
from laboratory.certificates.archive import certificate_row
from laboratory.certificates.numbering import next_number, note_any_jump
from laboratory.certificates.reused_readings import remember_readings
from laboratory.certificates.review import Review, work_dates
from laboratory.jobs.records import job_number, listing, topic
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Ledger, Row, as_json, fetch, verified
from laboratory.storage.searching import summary
from laboratory.storage.tables import certificates, chain, documents, jobs, people, signing_keys
from laboratory.unsigned import Made
from reports.letterhead import Issue, Signatory
from reports.wording import describe, speaking


@dataclass(frozen=True)
class Plan:
    """All that decides a certificate's documents, but for the head of the log."""

    job: Job
    result: Result = field(compare=False)  # it follows from the job
    number: Number
    issue: Issue
    settings: Settings
    signers: tuple[tuple[int, str], ...]  # in signing order: each person's id, and their key's fingerprint
    concerns: tuple[str, ...]  # in English, for the log


def permission_to_sign(role: str) -> Permission:
    """What a person needs in order to sign in a box."""
    return "approve" if role == "signer" else "measure"


def usable_key(connection: Connection, person_id: int, role: str) -> str:
    """The fingerprint of the key with which a person can sign now. Refuses if they cannot."""
    from reports.signing.keys import describe_certificate

    person = person_from(verified(connection, people, fetch(connection, people, person_id)))
    if not person.may(permission_to_sign(role)):
        raise Refusal("laboratory.cannot_sign_now", name=person.name)
    key = current_key_row(connection, person.id)
    if key is not None:
        check_confirmed(connection, verified(connection, signing_keys, key))
    if key is None or describe_certificate(key["certificate"]).valid_until < clock.now():
        raise Refusal("laboratory.no_key", name=person.name)
    return str(key["fingerprint"])


def check_independent(connection: Connection, row: Row, approver: Person, settings: Settings) -> None:
    """Refuse an approver who submitted the job or had a hand in its readings."""
    if settings.one_person:
        return
    if row["submitter_id"] == approver.id:
        raise Refusal("laboratory.own_work", name=approver.name)
    if row["id"] and approver.id in provenance.authors_of_readings(connection, row["id"]):
        raise Refusal("laboratory.own_readings", name=approver.name)


def plan_for(connection: Connection, row: Row, review: Review, approver: Person, concession: str) -> Plan:
    """Check all that approval needs.

    `row` is the job's as submitted, with no id if it is not on record yet.
    """
    job, result, today = review.job, review.cleared(), clock.today()
    provenance.verify_surroundings(connection, job)
    check_clock(connection)
    settings = read_settings(connection)
    check_independent(connection, row, approver, settings)
    if row["replaces"] and certificate_row(connection, row["replaces"])["replaced_by"]:
        raise Refusal("laboratory.not_current", number=row["replaces"])  # a restore brought this job back
    review.check_concession(concession)
    submitter = person_from(verified(connection, people, fetch(connection, people, row["submitter_id"])))
    boxes = {"technician": submitter} if settings.technician_signs and submitter.id != approver.id else {}
    boxes["signer"] = approver
    # No number is spent on a certificate that could never be finished.
    signers = tuple((person.id, usable_key(connection, person.id, role)) for role, person in boxes.items())
    number = next_number(connection, settings.number_pattern, settings.first_number, today)
    issue = Issue(
        number=number.text,
        date=today,
        measured_by=row["submitted_by"],
        signatories=tuple(
            Signatory.parse({"role": role, "name": person.name, "title": person.title})
            for role, person in boxes.items()
        ),
        replaces=row["replaces"],
        replacement_changes=row["replacement_changes"],
        replacement_reason=row["replacement_reason"],
        concession=concession.strip() if review.concerns else "",
    )
    with speaking("en"):
        concerns = tuple(map(describe, review.concerns))
    return Plan(
        job=job,
        result=result,
        number=number,
        issue=issue,
        settings=settings,
        signers=signers,
        concerns=concerns,
    )


def issue_at(plan: Plan, connection: Connection) -> Issue:
    """The plan's facts of issue, with the head of the log as it is now."""
    sequence, head = connection.execute(select(chain.c.sequence, chain.c.head)).one()
    return plan.issue.changed(chain_sequence=sequence, chain_head=head)


def main_figures(result: Result) -> dict[str, Any]:
    """For the thermometer's history: at zero current if there is one, which compares best over the years."""
    fit = min(result.fits, key=lambda fit: fit.current_mA or 0.0, default=None)
    points = sorted(result.points, key=lambda point: -(point.current_mA or 0.0))
    return {
        "edition": result.edition,
        "rtpw_ohm": fit and float(fit.curve.rtpw_ohm),
        "current_mA": fit and fit.current_mA,
        "W": {point.point: float(point.W) for point in points if point.W and point.point not in ("", "TPW")},
    }


def certificate_columns(job: Job, job_id: int, number: Number) -> dict[str, Any]:
    """The columns of a certificate's row that follow from its job and its number."""
    started, finished = work_dates(job)
    return summary(job, number.text, job_number(job_id)) | {
        "number": number.text,
        "series": number.series,
        "position": number.position,
        "job_id": job_id,
        "work_started": started.isoformat(),
        "work_finished": finished.isoformat(),
        "standards": as_json([standard.id for _kind, standard in standards_of(job) if standard.id]),
    }


def store_approval(ledger: Ledger, row: Row, plan: Plan, made: Made) -> Row:
    """Give the number out, and store the unsigned documents. Returns the certificate's row."""
    job, issue = plan.job, made.issue
    ledger = ledger.about(topic=topic(row["id"]))
    if plan.concerns:
        concerns = [Change("concern", None, concern) for concern in plan.concerns]
        ledger.about(action="job.conceded", reason=issue.concession).note(concerns)
    note_any_jump(ledger, plan.number)
    certificate = ledger.about(action="job.approved").insert(
        certificates,
        **certificate_columns(job, row["id"], plan.number),
        state="signing",
        date=str(issue.date),
        replaces=issue.replaces,
        awaiting=issue.signatories[0].name,
    )
    ledger.about(action="job.listed").update(
        jobs, row, state="signing", note="", certificate=issue.number, **listing(job, row["id"], issue.number)
    )
    data = {
        "issue": issue.as_data(),
        "signers": [person_id for person_id, _key in plan.signers],
        "version": VERSION,
    }
    ledger.about(action="certificate.listed").insert(
        documents,
        id=certificate["id"],
        signatures=0,
        data=as_json(data | main_figures(plan.result)),
        pdf=made.pdf,
        workbook=made.workbook,
        dcc=made.dcc,
    )
    remember_readings(ledger.about(action="certificate.listed", topic=""), job, issue.number)
    return certificate


def still_to_sign(stored: Row) -> Sequence[tuple[int, Signatory]]:
    """Each person's id and signature box, in order."""
    data = json.loads(stored["data"])
    boxes = list(zip(data["signers"], Issue.parse(data["issue"]).signatories, strict=True))
    return boxes[stored["signatures"] :]


def documents_to_sign(connection: Connection, row: Row) -> Row:
    """The documents of a job's certificate, if they are as the log left them."""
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
        supersede(
            ledger,
            certificate_row(ledger.connection, row["replaces"]),
            certificate["number"],
            row["replacement_reason"],
        )
    return ledger.about(action="certificate.issued").update(
        certificates, certificate, state="issued", awaiting=""
    )


def supersede(ledger: Ledger, original: Row, replaced_by: str, reason: str) -> None:
    """Mark a certificate as replaced. One that was withdrawn stays withdrawn."""
    status = {"state": "superseded", "reason": reason} if original["state"] == "issued" else {}
    superseding = ledger.about(
        action="certificate.superseded", topic=topic(original["job_id"]), reason=reason
    )
    superseding.update(certificates, original, replaced_by=replaced_by, **status)
