"""Taking jobs from review to their numbers, and with the keys at hand to their last signatures.

Each certificate is stored whole or not at all, in one short transaction.
"""

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from engine.job import Job
from engine.problems import Problem, Refusal
from laboratory import unsigned
from laboratory.access.keys import Keys
from laboratory.access.number_pattern import digits_of, number_in
from laboratory.access.roles import Person
from laboratory.access.session import Session
from laboratory.access.settings import read_settings
from laboratory.certificates import approval, delivery, provenance
from laboratory.certificates.approval import Plan
from laboratory.certificates.archive import CertificateEntry, entry_from
from laboratory.certificates.holds import check_not_held
from laboratory.certificates.review import Review, review_job
from laboratory.certificates.turns import turn
from laboratory.jobs.records import in_state, job_of, topic
from laboratory.storage.copying import Progress
from laboratory.storage.ledger import Ledger, Row, fetch
from laboratory.storage.tables import documents, jobs
from laboratory.unsigned import Made
from laboratory.workers import Workers, worker_count

if TYPE_CHECKING:
    from reports.signing.keys import Key

_ATTEMPTS = 20
_WORTH_WORKERS = 6  # certificates: for fewer, starting the workers takes longer than they save
_Begun = tuple[Plan, Callable[[], Made]]  # a plan, and what gives its documents


class _Outdated(Exception):
    """Somebody took the number, or changed what the documents were made from."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan

    def foresee(self, _connection: Connection) -> Plan:
        return self.plan


@contextmanager
def workers_for(job: Job) -> Iterator[Workers | None]:
    """For a long run, workers that load their libraries while the caller reviews it."""
    if len(job.companions) + 1 < _WORTH_WORKERS:
        yield None
        return
    with Workers() as workers:
        for _each in range(worker_count()):
            workers.submit(unsigned.load_libraries)
        yield workers


@dataclass
class Making:
    """One approver's work on one job, or on the jobs of one run."""

    session: Session
    review: Review  # its results are used again for as long as the job is the same
    concession: str
    out: Path | None = None
    workers: Workers | None = None
    _keys: Mapping[int, tuple[Person, "Key"]] = field(default_factory=dict, init=False)  # by person
    _run: Sequence[int] = field(default=(), init=False)  # its jobs, once a run has been split

    def _plan_of(self, connection: Connection, job_id: int) -> Plan:
        """The plan for a job that is in review."""
        provenance.verify_job(connection, job_id)
        row = in_state(connection, job_id, "review")
        review = review_job(self.session, job_of(connection, job_id), row["rules_digest"], known=self.review)
        return approval.plan_for(connection, row, review, self.session.me, self.concession)

    def certificate(self, job_id: int) -> Row:
        """Make the certificate of a job that is in review, and return its row."""
        return self._certificate(lambda connection: self._plan_of(connection, job_id), lambda: job_id)

    def _certificate(
        self, foresee: Callable[[Connection], Plan], submit: Callable[[], int], begun: _Begun | None = None
    ) -> Row:
        if begun is None:
            unsigned.load_libraries()  # before the turn, so that nobody else waits for it
        check_not_held(self.session)
        with turn(self.session.store):
            for _attempt in range(_ATTEMPTS):
                plan, made = begun or self._begin(foresee)
                try:
                    return self._stored(plan, made(), submit)
                except _Outdated as outdated:
                    begun = self._begin(outdated.foresee)
        raise Problem("laboratory.busy", database=self.session.store.name)

    def _begin(self, foresee: Callable[[Connection], Plan], workers: Workers | None = None) -> _Begun:
        with self.session.reading("approve") as connection:
            plan = foresee(connection)
            arguments = (plan.job, approval.issue_at(plan, connection), plan.settings.letterhead)
        if workers:
            return plan, workers.submit(unsigned.make, *arguments)
        return plan, lambda: unsigned.make(*arguments, plan.result)

    def _run_in_order(self) -> Iterator[Row]:
        """In a long run, workers make the next few documents meanwhile, with the numbers that they expect."""
        if self.workers is None or len(self._run) != len(self.review.parts):
            yield from map(self.certificate, self._run)
            return
        begun: deque[_Begun] = deque()
        for done, job_id in enumerate(self._run):
            foresee = partial(self._plan_of, job_id=job_id)
            if not begun:
                begun.append(self._begin(foresee, self.workers))
            for later in range(done + len(begun), min(done + 2 * worker_count(), len(self._run))):
                begun.append(self._begin(partial(self._plan_after, begun[-1][0], later), self.workers))
            expected = begun[0][0].number.text
            row = self._certificate(foresee, partial(int, job_id), begun.popleft())
            if row["number"] != expected:  # somebody else issued a certificate in between
                begun.clear()
            yield row

    def _plan_after(self, before: Plan, index: int, connection: Connection) -> Plan:
        """The likely plan for one of the run. Like any other, it is checked before it is stored."""
        job, result = self.review.parts[index]
        if result.failed_checks or before.concerns:
            plan = self._plan_of(connection, self._run[index])
        else:
            plan = replace(before, job=job, result=result)
        digits = digits_of(plan.settings.number_pattern)
        number = number_in(before.number.series, before.number.position + 1, digits)
        return replace(plan, number=number, issue=plan.issue.changed(number=number.text))

    def _check_keys(self, plan: Plan) -> None:
        for (person_id, fingerprint), box in zip(plan.signers, plan.issue.signatories, strict=True):
            if person_id not in self._keys:
                raise Refusal("laboratory.not_your_turn", number=plan.number.text, name=box.name)
            if self._keys[person_id][1].info.fingerprint != fingerprint:
                raise Refusal("laboratory.no_key", name=box.name)

    def _signed(self, plan: Plan, made: Made) -> list[bytes]:
        """The PDF after each signature."""
        from reports.signing.signatures import sign

        self._check_keys(plan)
        pdfs = [made.pdf]
        for (person_id, _fingerprint), box in zip(plan.signers, plan.issue.signatories, strict=True):
            pdfs.append(sign(pdfs[-1], box.role, self._keys[person_id][1], plan.settings.time_stamping))
        return pdfs[1:]

    def _stored(self, plan: Plan, made: Made, submit: Callable[[], int]) -> Row:
        signed = self._signed(plan, made) if self._keys else []
        with self.session.writing("approve", action="job.approved") as ledger:
            check_not_held(self.session)
            job_id = submit()
            if (actual := self._plan_of(ledger.connection, job_id)) != plan:
                raise _Outdated(actual)
            certificate = approval.store_approval(ledger, fetch(ledger.connection, jobs, job_id), plan, made)
            for (person_id, fingerprint), pdf in zip(plan.signers, signed, strict=False):
                signing = ledger.about(person=self._keys[person_id][0].in_log, topic=topic(job_id))
                row, stored = (
                    fetch(ledger.connection, jobs, job_id),
                    fetch(ledger.connection, documents, certificate["id"]),
                )
                certificate = approval.store_signature(signing, row, stored, pdf, fingerprint)
            if self.out:
                delivery.reserve(ledger.connection, self.out, self.session.identity, certificate)
        return certificate

    def in_one_go(
        self,
        row: Row,
        submit: Callable[[], Sequence[int]],
        *,
        technician: Session,
        key_passwords: Mapping[int, str],
        progress: Progress | None,
    ) -> list[CertificateEntry]:
        """Open the keys, and issue.

        `row` is the job's, and `submit` returns the jobs that it put in review.
        """
        session = self.session
        if row["state"] != "review":
            technician.require("measure")
            row = {**row, "submitter_id": technician.me.id, "submitted_by": technician.me.name}
        self.review.check_concession(self.concession)
        check_not_held(session)
        with session.reading() as connection:
            both_sign = read_settings(connection).technician_signs and technician.me.id != session.me.id

        def foresee(connection: Connection) -> Plan:
            first, part = self.review, self.review.parts[0][0]
            if len(first.parts) > 1:
                first = review_job(session, part, row["rules_digest"], known=first)
            return approval.plan_for(connection, row, first, session.me, self.concession)

        with ExitStack() as stack:
            self._keys = {
                each.me.id: (each.me, stack.enter_context(Keys(each).open(key_passwords.get(each.me.id, ""))))
                for each in ([technician, session] if both_sign else [session])
            }
            return [entry_from(each) for each in self._all_certificates(foresee, submit, progress)]

    def _all_certificates(
        self,
        foresee: Callable[[Connection], Plan],
        submit: Callable[[], Sequence[int]],
        progress: Progress | None,
    ) -> list[Row]:
        """Issue a job that `submit` stores only with its certificate, or each thermometer of a run in turn.

        If one of a run fails, those before it stay issued and the others stay in review.
        """
        issued: list[Row] = []
        try:
            if len(self.review.parts) == 1:
                issued.append(self._certificate(foresee, lambda: submit()[0]))
            else:
                self._check_run(foresee)
                self._run = submit()
                for row in self._run_in_order():
                    issued.append(row)
                    self._deliver()
                    if progress:
                        progress(len(issued), len(self._run))
        except Problem as problem:
            if problem.code != "laboratory.offline":
                with suppress(Problem):
                    self._deliver()  # gives up the room that was reserved
            raise (self._interrupted(problem, issued) if self._run else problem) from None
        try:
            self._deliver()
        except Problem as problem:
            raise Problem(
                "laboratory.issued_not_copied", numbers=[issued[-1]["number"]], problem=problem
            ) from None
        return issued

    def _check_run(self, foresee: Callable[[Connection], Plan]) -> None:
        """Whatever would stop the first certificate should do so before the run is on record."""
        with self.session.reading("approve") as connection:
            plan = foresee(connection)
        self._check_keys(plan)
        if self.out:
            delivery.check_folder(self.out)

    def _interrupted(self, problem: Problem, issued: Sequence[Row]) -> Problem:
        kind = Refusal if isinstance(problem, Refusal) else Problem
        return kind("laboratory.run_interrupted", problem=problem, issued=len(issued), total=len(self._run))

    def _deliver(self) -> None:
        if self.out and self.out.is_dir():
            with self.session.store.transaction(write=True) as connection:
                Ledger(connection, "", "").lock()
                delivery.deliver(connection, self.out, self.session.identity)
