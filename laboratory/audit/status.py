"""What the laboratory's records say of a signed document. A row counts only if it agrees with the log."""

import hashlib
import json
from dataclasses import replace

from sqlalchemy import Connection, select

from engine.problems import Message, message
from laboratory.access.keys import key_with
from laboratory.access.session import Session
from laboratory.audit.report import SignatureReport, Verdict, Verification
from laboratory.certificates.archive import entry_from, find_certificate
from laboratory.certificates.holds import known_elsewhere
from laboratory.storage.ledger import Row, chain_holds, is_as_logged
from laboratory.storage.tables import certificates, documents, log, people, signing_keys

_VERDICTS: dict[str, Verdict] = {
    "issued": "valid",
    "superseded": "superseded",
    "withdrawn": "withdrawn",
    "void": "void",
}


def _with_holder(connection: Connection, signature: SignatureReport, notes: list[Message]) -> SignatureReport:
    row = key_with(connection, signature.fingerprint)
    if row is None or not is_as_logged(connection, signing_keys, row):
        return replace(signature, ours=False)
    person = connection.scalar(select(people.c.name).where(people.c.id == row["person_id"])) or ""
    if row["compromised"]:
        notes.append(message("laboratory.key_compromised", name=person, reason=row["retired"]))
    return replace(signature, ours=True, person=person)


def _doubt(connection: Connection, found: Verification, row: Row | None, pdf: bytes) -> Message | None:
    if row is None or found.issue is None:
        return message("laboratory.number_unknown", number=found.number)
    if row["state"] == "lost":
        return message("laboratory.certificate_lost", number=found.number)
    stored = connection.execute(select(documents).where(documents.c.id == row["id"])).mappings().first()
    if not (
        stored and is_as_logged(connection, documents, stored) and is_as_logged(connection, certificates, row)
    ):
        return message("laboratory.record_tampered", table=certificates.name, id=row["id"])
    # A later signature or time stamp is appended, so one of two copies may run on beyond the other.
    if not (pdf.startswith(stored["pdf"]) or stored["pdf"].startswith(pdf)):
        return message("laboratory.other_document", number=found.number)
    # A restore took away the lines of the log that a recovered certificate names.
    if recovered := json.loads(stored["data"]).get("recovered"):
        found.notes.append(message("laboratory.was_recovered", date=recovered))
    elif not chain_holds(connection, found.issue.chain_sequence, found.issue.chain_head):
        return message("laboratory.chain_contradicted", number=found.number, line=found.issue.chain_sequence)
    return None


def _logged_as_signed(connection: Connection, pdf: bytes) -> bool:
    named = log.c.changes.contains(hashlib.sha256(pdf).hexdigest())
    return bool(
        connection.scalar(
            select(log.c.id).where(log.c.subject == "", log.c.action == "document.signed", named)
        )
    )


def with_status(session: Session, found: Verification, pdf: bytes, *, holds: list[Message]) -> Verification:
    """Add whose keys signed it, and whether the archive holds this very file as a current certificate.

    `holds` are the laboratory's `hold_warnings`.
    """
    found.notes.extend(holds)
    with session.store.transaction() as connection:
        found = _as_recorded(connection, found, pdf[: found.issued_length])
    # A database that was put back may have forgotten a withdrawal.
    seen = known_elsewhere(session, found.number) if holds and found.verdict == "valid" else None
    if found.standing and seen and (verdict := _VERDICTS.get(seen.state)) in ("superseded", "withdrawn"):
        status = replace(found.standing, state=verdict, reason=seen.reason, replaced_by=seen.replaced_by)
        return replace(found, verdict=verdict, standing=status)
    return found


def _as_recorded(connection: Connection, found: Verification, pdf: bytes) -> Verification:
    found = replace(
        found, signatures=[_with_holder(connection, each, found.notes) for each in found.signatures]
    )
    if not all(signature.ours for signature in found.signatures):
        return replace(found, verdict="unknown-key") if found.verdict == "intact" else found
    if found.verdict == "intact" and found.issue is None:
        return replace(found, verdict="valid" if _logged_as_signed(connection, pdf) else "not-in-archive")
    row = find_certificate(connection, found.number)
    doubt = _doubt(connection, found, row, pdf)
    if row is not None and is_as_logged(connection, certificates, row):
        found = replace(found, standing=entry_from(row))
    state = found.standing.state if found.standing else ""
    if found.verdict != "intact":
        return replace(found, verdict="void") if found.intact and state == "void" and not doubt else found
    if doubt:
        found.notes.append(doubt)
    return replace(found, verdict="not-in-archive" if doubt else _VERDICTS.get(state, "not-in-archive"))
