"""From a measured job to an issued certificate, and what may happen to it afterwards.

submit → approve (the number) → technician signs → signer signs → issued → superseded or withdrawn
   ↑        ↓ send back            ↓ void: the number stays on record, and the job goes back
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, select

from engine.job import Job
from engine.problems import Message, Problem, Refusal
from laboratory.access.keys import Keys
from laboratory.access.people import People
from laboratory.access.roles import Permission
from laboratory.access.session import Session, person_from, required_reason
from laboratory.access.settings import read_settings
from laboratory.access.timekeeping import check_clock
from laboratory.certificates import approval, provenance
from laboratory.certificates.archive import CertificateEntry, certificate_row, entry_from
from laboratory.certificates.holds import check_not_held
from laboratory.certificates.making import Making, workers_for
from laboratory.certificates.review import (
    Review,
    cautions_from_archive,
    parts_of,
    review_job,
    review_on_record,
)
from laboratory.jobs.board import Jobs, with_rules
from laboratory.jobs.records import (
    EDITABLE,
    JobEntry,
    compress_readings,
    entry_of,
    in_state,
    insert_job,
    job_number,
    job_of,
    listing,
    topic,
)
from laboratory.storage.copying import Progress
from laboratory.storage.files import Source, attached, link
from laboratory.storage.ledger import Ledger, Row, blank_row, fetch
from laboratory.storage.tables import certificates, jobs, people

if TYPE_CHECKING:
    from reports.signing.keys import Key

__all__ = ["Issuing", "Review"]

# The technician who is present at an issue in one go: their login, password and key password.
Colleague = tuple[str, str, str]
DEMONSTRATION_TECHNICIAN = "technician"


class Issuing:
    """Submitting, approving, signing, replacing and withdrawing: `lab.issuing`."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def _writing(
        self, job_id: int, action: str, *any_of: Permission, reason: str = ""
    ) -> AbstractContextManager[Ledger]:
        return self._session.writing(*any_of, action=action, topic=topic(job_id), reason=reason)

    def review(self, job_id: int) -> Review:
        """The job's result, and what stands between it and its certificate."""
        return review_on_record(self._session, job_id)

    def draft(self, job_id: int, thermometer: int = 0) -> bytes:
        """The PDF as it would be issued now, marked as a draft."""
        from engine.compute import compute
        from reports.documents import draft_pdf
        from reports.letterhead import Issue

        with self._session.reading() as connection:
            parts, entry = parts_of(job_of(connection, job_id)), entry_of(connection, job_id)
            letterhead = read_settings(connection).letterhead
        # The window may know of a thermometer that has not reached the database yet.
        job = parts[min(thermometer, len(parts) - 1)].under_edition(None)
        foreseen = Issue(
            replaces=entry.replaces,
            replacement_changes=entry.replacement_changes,
            replacement_reason=entry.replacement_reason,
        )
        return draft_pdf(job, compute(job), letterhead, foreseen)

    def actions(self, job_id: int) -> set[str]:
        """What the signed-in person's roles allow in the job's present state."""
        with self._session.reading() as connection:
            row, settings, me = fetch(connection, jobs, job_id), read_settings(connection), self._session.me
            mine, demonstration = row["submitter_id"] == me.id, self._session.demonstration
            allowed = {}
            if row["state"] in EDITABLE:
                alone = demonstration or (me.may("measure") and settings.one_person)
                allowed = {"submit": me.may("measure"), "issue": me.may("approve") and alone}
            elif row["state"] == "review":
                approves = me.may("approve") and (
                    settings.one_person
                    or not (mine or me.id in provenance.authors_of_readings(connection, job_id))
                )
                alone = demonstration or mine or not settings.technician_signs
                allowed = {"approve": approves, "issue": approves and alone}
                allowed["send-back"] = me.may("approve") or (mine and me.may("measure"))
            elif row["state"] == "signing":
                next_id, box = approval.still_to_sign(approval.documents_to_sign(connection, row))[0]
                allowed = {
                    "sign": next_id == me.id and me.may(approval.permission_to_sign(box.role)),
                    "void": me.may("approve"),
                }
        return {action for action, may in allowed.items() if may}

    def submit(self, job_id: int) -> list[int]:
        """The jobs now in review: this one, or one for each thermometer of a shared run."""
        self._session.require("measure")
        return self._submit(job_id, self.review(job_id))

    def _submit(self, job_id: int, known: Review) -> list[int]:
        with self._writing(job_id, "job.submitted", "measure") as ledger:
            provenance.verify_job(ledger.connection, job_id)
            row = in_state(ledger.connection, job_id, *EDITABLE)
            job = job_of(ledger.connection, job_id)
            review = known if known.job == job else review_job(self._session, job)
            review.cleared()
            submitted = {"submitter_id": self._session.me.id, "submitted_by": self._session.me.name}
            if not job.companions:
                ledger.update(jobs, row, state="review", **submitted)
                return [job_id]
            if row["replaces"]:
                raise Refusal("laboratory.replacement_of_one")
            ledger.update(jobs, row, state="split", **submitted)
            compress_readings(ledger, job_id)
            splitting = ledger.about(action="job.split")
            return [
                _derive(splitting, row, part, state="review", run_id=job_id, **submitted)
                for part, _result in review.parts
            ]

    def send_back(self, job_id: int, reason: str) -> None:
        """Return a job from review to the bench."""
        with self._writing(
            job_id, "job.sent_back", "measure", "approve", reason=required_reason(reason)
        ) as ledger:
            row = in_state(ledger.connection, job_id, "review")
            if row["submitter_id"] != self._session.me.id:
                self._session.require("approve")
            ledger.update(
                jobs, row, state="measuring", note=ledger.reason, submitter_id=None, submitted_by=""
            )

    def approve(self, job_id: int, concession: str = "") -> CertificateEntry:
        """Give the job its number. `concession` is the reason for issuing despite the review's concerns."""
        self._session.require("approve")
        return entry_from(
            Making(self._session, self._verified_review(job_id), concession).certificate(job_id)
        )

    def _verified_review(self, job_id: int) -> Review:
        """A record that was edited outside SPRTcal is refused as such, even if it no longer computes."""
        with self._session.reading() as connection:
            provenance.verify_job(connection, job_id)
            job, row = job_of(connection, job_id), fetch(connection, jobs, job_id)
            provenance.verify_surroundings(connection, job)
        return review_job(self._session, job, row["rules_digest"])

    def sign(self, job_id: int, key_password: str = "") -> CertificateEntry:
        """Add one's signature. On any failure the certificate stays as it was, awaiting this signature."""
        self._session.require("measure", "approve")
        check_not_held(self._session)
        with self._session.reading("measure", "approve") as connection:
            self._my_turn(connection, job_id)
        with Keys(self._session).open(key_password) as key:
            return entry_from(self._sign(job_id, key))

    def _my_turn(self, connection: Connection, job_id: int) -> tuple[Row, Row, str]:
        """The job's row, its documents and the fingerprint of one's key, if all is in order for signing."""
        provenance.verify_job(connection, job_id)
        row = in_state(connection, job_id, "signing")
        stored = approval.documents_to_sign(connection, row)
        next_id, box = approval.still_to_sign(stored)[0]
        if next_id != self._session.me.id:
            raise Refusal("laboratory.not_your_turn", number=row["certificate"], name=box.name)
        self._session.require(approval.permission_to_sign(box.role))
        provenance.verify_surroundings(connection, job_of(connection, job_id))
        check_clock(connection)
        return row, stored, approval.usable_key(connection, next_id, box.role)

    def _sign(self, job_id: int, key: "Key") -> Row:
        from reports.signing.signatures import sign

        with self._session.reading() as connection:
            _row, unsigned, _fingerprint = self._my_turn(connection, job_id)
            stamping = read_settings(connection).time_stamping
        pdf = sign(unsigned["pdf"], approval.still_to_sign(unsigned)[0][1].role, key, stamping)
        with self._writing(job_id, "certificate.signed", "measure", "approve") as ledger:
            check_not_held(self._session)
            row, stored, fingerprint = self._my_turn(ledger.connection, job_id)
            if dict(stored) != dict(unsigned) or fingerprint != key.info.fingerprint:
                raise Refusal("laboratory.changed_while_signing", job=job_number(job_id))
            return approval.store_signature(ledger, row, stored, pdf, fingerprint)

    def void(self, job_id: int, reason: str) -> None:
        """Abandon a number that still lacks a signature. It stays on record, and the job goes back."""
        with self._writing(job_id, "certificate.void", "approve", reason=required_reason(reason)) as ledger:
            row = in_state(ledger.connection, job_id, "signing")
            certificate = certificate_row(ledger.connection, row["certificate"])
            ledger.update(certificates, certificate, state="void", reason=ledger.reason, awaiting="")
            back = {"state": "measuring", "note": ledger.reason, "submitter_id": None, "submitted_by": ""}
            columns = listing(job_of(ledger.connection, job_id), job_id)
            ledger.about(action="job.listed").update(jobs, row, certificate="", **back, **columns)

    def issue(
        self,
        job_id: int,
        key_password: str = "",
        concession: str = "",
        out: Path | None = None,
        progress: Progress | None = None,
    ) -> list[CertificateEntry]:
        """Submit if need be, approve and sign. With `out`, also put the files there."""
        self._session.require("approve")
        review = self._verified_review(job_id)
        review.cleared()
        with self._session.reading() as connection:
            row = in_state(connection, job_id, *EDITABLE, "review")
            submitter = (
                person_from(fetch(connection, people, row["submitter_id"])) if row["submitter_id"] else None
            )
        technician = self._technician(submitter.login if submitter else DEMONSTRATION_TECHNICIAN)
        with workers_for(review.job) as workers:
            return Making(self._session, review, concession, out=out, workers=workers).in_one_go(
                row,
                lambda: Issuing(technician)._submit(job_id, review) if row["state"] in EDITABLE else [job_id],
                technician=technician,
                key_passwords={self._session.me.id: key_password},
                progress=progress,
            )

    def issue_job(
        self,
        job: Job,
        sources: Sequence[Source] = (),
        key_password: str = "",
        concession: str = "",
        out: Path | None = None,
        colleague: Colleague | None = None,
        progress: Progress | None = None,
        warn: Callable[[list[Message]], None] | None = None,
    ) -> list[CertificateEntry]:
        """The same for a job that is not on record yet. If it fails, a single job is not taken in either.

        `warn` is given the review's cautions beforehand.
        """
        with self._session.reading("approve") as connection:
            provenance.verify_surroundings(connection, job)
            settings = read_settings(connection)
        job = job.under_edition(None)
        with workers_for(job) as workers:
            review = review_job(self._session, with_rules(job, settings))
            review.cleared()
            if warn:
                warn([*review.cautions, *cautions_from_archive(self._session, review, blank_row(jobs))])
            passwords = {self._session.me.id: key_password}
            technician = self._technician(DEMONSTRATION_TECHNICIAN)
            if colleague:
                person = People(self._session).authenticate(*colleague[:2], signing_in=True)
                technician = replace(self._session, person=person)
                passwords.setdefault(person.id, colleague[2])
            return Making(self._session, review, concession, out=out, workers=workers).in_one_go(
                blank_row(jobs),
                lambda: Issuing(technician)._submit(Jobs(technician).intake(job, sources).id, review),
                technician=technician,
                key_passwords=passwords,
                progress=progress,
            )

    def _technician(self, login: str) -> Session:
        """A demonstration stands in for its technician, so that one person can try both signatures."""
        if self._session.demonstration:
            with suppress(Problem):
                return replace(self._session, person=People(self._session).authenticate(login, ""))
        return self._session

    def replace(self, number: str, reason: str, changes: str) -> JobEntry:
        """A new job, from the original's. The original stands until its replacement is issued."""
        texts = _replacement_texts(reason, changes)
        with self._session.writing("measure", "approve", action="job.replacing", reason=reason) as ledger:
            original = certificate_row(ledger.connection, number)
            if original["state"] == "lost" and not original["job_id"]:
                raise Refusal("laboratory.certificate_lost", number=number)
            if original["state"] not in ("issued", "withdrawn", "lost") or original["replaced_by"]:
                raise Refusal("laboratory.not_current", number=number)
            provenance.verify_job(ledger.connection, original["job_id"])
            under_way = jobs.c.state.in_([*EDITABLE, "review", "signing"]) & (jobs.c.replaces == number)
            if other := ledger.connection.scalar(select(jobs.c.id).where(under_way)):
                raise Refusal("laboratory.being_replaced", number=number, job=job_number(other))
            row = fetch(ledger.connection, jobs, original["job_id"])
            job = job_of(ledger.connection, row["id"]).under_edition(None)
            return entry_of(ledger.connection, _derive(ledger, row, job, replaces=number, **texts))

    def reword_replacement(self, job_id: int, reason: str, changes: str) -> None:
        """What the replacement will say of itself, if the work turned out otherwise than foreseen."""
        with self._writing(job_id, "job.edited", "measure", "approve") as ledger:
            row = in_state(ledger.connection, job_id, *EDITABLE)
            if not row["replaces"]:
                raise Refusal("laboratory.not_a_replacement", job=job_number(job_id))
            ledger.update(jobs, row, **_replacement_texts(reason, changes))

    def withdraw(self, number: str, reason: str) -> None:
        """Mark an issued certificate as no longer valid."""
        with self._session.writing(
            "approve", action="certificate.withdrawn", reason=required_reason(reason)
        ) as ledger:
            row = certificate_row(ledger.connection, number)
            if row["state"] != "issued":
                raise Refusal("laboratory.not_current", number=number)
            ledger.about(topic=topic(row["job_id"])).update(
                certificates, row, state="withdrawn", reason=ledger.reason
            )


def _replacement_texts(reason: str, changes: str) -> dict[str, str]:
    if not changes.strip():
        raise Refusal("laboratory.changes_needed")
    return {"replacement_reason": required_reason(reason), "replacement_changes": changes.strip()}


def _derive(ledger: Ledger, origin: Row, job: Job, **columns: object) -> int:
    """A job that carries on from another, with its source files."""
    job_id = insert_job(ledger, job, rules_digest=origin["rules_digest"], **columns)
    link(ledger.about(topic=topic(job_id)), topic(job_id), attached(ledger.connection, topic(origin["id"])))
    return job_id
