"""An administrator brings the records into agreement with what was issued, so that issuing can go on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sqlalchemy import Connection, select

from engine.problems import Message, Problem, message
from laboratory import clock
from laboratory.access.number_pattern import Number, digits_of, number_in, parse_number
from laboratory.access.place import record_places, recorded_places
from laboratory.access.session import Session, required_reason
from laboratory.access.settings import Settings, read_settings
from laboratory.audit.integrity import pdfs_in
from laboratory.certificates.archive import EVER_ISSUED, certificate_row, find_certificate
from laboratory.certificates.discrepancies import Survey, in_words, survey
from laboratory.certificates.holds import all_evidence, files_of_other_places
from laboratory.certificates.numbering import last_position, next_position, note_any_jump
from laboratory.jobs.records import topic
from laboratory.laboratory import Laboratory
from laboratory.recovering import SuppliedPdf, recover
from laboratory.storage import evidence, location
from laboratory.storage.changes import Change
from laboratory.storage.copying import Progress
from laboratory.storage.evidence import SeenCertificate
from laboratory.storage.ledger import Ledger, Row, fetch
from laboratory.storage.searching import folded
from laboratory.storage.tables import certificates, documents, jobs, signing_keys
from reports.signing.model import Signature

MOST_UNACCOUNTED = (
    1000  # more than this between the archive and a stated number is taken for a typing mistake
)


@dataclass
class Outcome:
    """What reconciling did, by certificate number."""

    recovered: list[str] = field(default_factory=list)
    lost: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    given_twice: list[str] = field(default_factory=list)
    passed_over: list[Message] = field(default_factory=list)  # PDFs that could not be taken, and why

    def messages(self) -> list[Message]:
        """The same in words."""
        lists = {"were_recovered": self.recovered, "were_lost": self.lost, "were_changed": self.changed}
        return [
            message("laboratory.were_reconciled"),
            *in_words(lists | {"given_twice": self.given_twice}),
            *self.passed_over,
        ]


def reconcile(
    lab: Laboratory,
    reason: str,
    *,
    pdfs: Sequence[Path] = (),
    last_numbers: Sequence[str] = (),
    progress: Progress | None = None,
) -> Outcome:
    """Account for every number that the evidence, the PDFs or `last_numbers` show, and let issuing go on.

    `pdfs` are files or folders. Each step is stored whole, and issuing waits until the last one, so work
    that was interrupted can be done again. It also serves later, for the PDF of a number recorded as lost.
    """
    with lab.session.reading("administer") as connection:
        settings = read_settings(connection)
    work = _Reconciliation(lab.session, required_reason(reason), settings, survey(lab.session))
    for path in pdfs:
        if not path.exists():
            raise Problem("laboratory.no_such_path", path=str(path))
    paths = list(pdfs_in([*pdfs, lab.folder / location.CERTIFICATES]))
    for done, path in enumerate(paths):
        if progress:
            progress(done, 2 * len(paths))
        work.examine(path, named=path in pdfs)
    work.account_for_numbers(last_numbers)
    for done, (path, signatures) in enumerate(work.usable.values(), 1):
        pdf = SuppliedPdf.read(path)
        recover(lab.session, pdf, signatures, work.seen.get(pdf.attached.issue.number), work.reason)
        if progress:
            progress(len(work.usable) + done, 2 * len(work.usable))
    work.finish(last_numbers)
    return work.outcome


class _Reconciliation:
    def __init__(self, session: Session, reason: str, settings: Settings, found: Survey) -> None:
        self.session, self.reason, self.settings, self.found = session, reason, settings, found
        known = all_evidence(session)
        self.seen, self.keys = known.certificates(), known.keys()
        self.usable: dict[str, tuple[Path, list[Signature]]] = {}
        self.doubtful: dict[str, Message] = {}  # numbers on PDFs that cannot be taken
        self.outcome = Outcome(given_twice=list(found.given_twice))

    def examine(self, path: Path, *, named: bool) -> None:
        """A folder may hold receipts and other files too, but a file that was named must be a certificate."""
        try:
            pdf = SuppliedPdf.read(path)
        except Problem as problem:
            if named:
                raise problem.at(file=str(path)) from None
            if problem.code != "certificate.not_ours":
                self.outcome.passed_over.append(
                    message("laboratory.pdf_fails", name=str(path), verdict=problem.message)
                )
            return
        number = pdf.attached.issue.number
        with self.session.reading() as connection:
            row = find_certificate(connection, number)
            stored = (
                connection.scalar(select(documents.c.pdf).where(documents.c.id == row["id"])) if row else None
            )
        same = not stored or pdf.content.startswith(stored) or stored.startswith(pdf.content)
        if not number or number in self.usable or (row and row["state"] in EVER_ISSUED and same):
            return
        try:
            signatures = pdf.signatures(self.session, set(self.keys))
        except Problem as problem:
            self.doubtful[number] = message("laboratory.pdf_fails", name=str(path), verdict=problem.message)
            self.outcome.passed_over.append(self.doubtful[number])
            return
        if same:
            self.usable[number] = path, signatures
        elif number not in self.outcome.given_twice:
            self.outcome.given_twice.append(number)

    def _number(self, connection: Connection, text: str) -> Number | None:
        if seen := self.seen.get(text):
            return Number(text, seen.series, seen.position)
        in_use = [
            *connection.scalars(select(certificates.c.series).distinct()),
            *(each.series for each in self.found.missing),
        ]
        return next(
            filter(None, (parse_number(each, text) for each in (self.settings.number_pattern, *in_use))), None
        )

    def _stated(self, connection: Connection, text: str, others: Sequence[Number]) -> Number:
        if (number := self._number(connection, text.strip())) is None:
            raise Problem("laboratory.not_our_number", number=text, pattern=self.settings.number_pattern)
        known = [
            last_position(connection, number.series),
            *(each.position for each in others if each.series == number.series),
        ]
        if number.position < max(known):
            later = number_in(number.series, max(known), digits_of(self.settings.number_pattern))
            raise Problem("laboratory.last_number_too_low", number=text, later=later.text)
        return number

    def account_for_numbers(self, last_numbers: Sequence[str]) -> None:
        """Record each number that was used and is not on record, as lost for now. All or nothing."""
        with self.session.writing("administer", action="certificate.lost", reason=self.reason) as ledger:
            connection = ledger.connection
            # A number that fits no pattern we know is a series of its own, so it can never be given again.
            used = [
                self._number(connection, text) or Number(text, text, 1)
                for text in dict.fromkeys([*(seen.number for seen in self.found.missing), *self.usable])
            ]
            used += [self._stated(connection, text, used) for text in last_numbers]
            for series in sorted({number.series for number in used}):
                for number in self._whole_series(connection, series, used):
                    self._record_as_lost(ledger, number)
            for text, fault in self.doubtful.items():
                if self._number(connection, text) and not find_certificate(connection, text):
                    raise Problem("laboratory.pdf_not_accounted_for", fault=fault, number=text)
            for seen in self.found.changed:
                self._change_status(ledger, seen)

    def _whole_series(self, connection: Connection, series: str, used: Sequence[Number]) -> list[Number]:
        """With the numbers in between.

        The evidence leaves none out, so a gap within it was made on purpose.
        """
        numbers = {number.position: number for number in reversed(used) if number.series == series}
        last_seen = max((seen.position for seen in self.seen.values() if seen.series == series), default=0)
        start = max(next_position(connection, series, self.settings.first_number), last_seen + 1)
        between = range(start, max(numbers) + 1)
        if len(between) > MOST_UNACCOUNTED + len(numbers):
            raise Problem(
                "laboratory.last_number_too_high", number=numbers[max(numbers)].text, count=len(between)
            )
        digits = digits_of(self.settings.number_pattern)
        return [
            numbers[position]
            if position in numbers and numbers[position].text in {*self.seen, *self.usable}
            else number_in(series, position, digits)
            for position in sorted({*numbers, *between})
        ]

    def _record_as_lost(self, ledger: Ledger, number: Number) -> None:
        same = (certificates.c.series == number.series) & (certificates.c.position == number.position)
        row = (
            ledger.connection.execute(
                select(certificates).where(same | (certificates.c.number == number.text))
            )
            .mappings()
            .first()
        )
        seen, coming = self.seen.get(number.text), number.text in self.usable
        ended = seen if seen and seen.state != "void" else None
        status = {
            "state": "lost",
            "reason": ended.reason if ended else "",
            "replaced_by": ended.replaced_by if ended else "",
        }
        ledger = ledger.about(action="certificate.listed") if coming else ledger
        if row is None:
            note_any_jump(ledger, number)
            facts = (
                {"date": seen.date, "serial": seen.serial} if seen else {"date": clock.today().isoformat()}
            )
            place = {"number": number.text, "series": number.series, "position": number.position, "job_id": 0}
            ledger.insert(
                certificates,
                **place,
                **facts,
                **status,
                standards="[]",
                words=folded(f"{number.text} {facts.get('serial', '')}"),
            )
        elif seen in self.found.missing and not coming:
            ledger = ledger.about(topic=topic(row["job_id"]))
            ledger.update(certificates, row, **status, awaiting="")
            self._move_job(ledger, row, state="issued")
        elif not coming:
            return
        (self.outcome.recovered if coming else self.outcome.lost).append(number.text)

    def _change_status(self, ledger: Ledger, seen: SeenCertificate) -> None:
        row = certificate_row(ledger.connection, seen.number)
        ledger = ledger.about(action=f"certificate.{seen.state}", topic=topic(row["job_id"]))
        ledger.update(
            certificates, row, state=seen.state, reason=seen.reason, replaced_by=seen.replaced_by, awaiting=""
        )
        if seen.state == "void":
            self._move_job(
                ledger,
                row,
                state="measuring",
                note=seen.reason,
                certificate="",
                submitter_id=None,
                submitted_by="",
            )
        self.outcome.changed.append(seen.number)

    def _move_job(self, ledger: Ledger, certificate: Row, /, **columns: object) -> None:
        job = fetch(ledger.connection, jobs, certificate["job_id"])
        if job["certificate"] == certificate["number"]:
            ledger.about(action="job.listed").update(jobs, job, **columns)

    def finish(self, last_numbers: Sequence[str]) -> None:
        """Retire the keys that were retired, accept this place, and stop any copy on this computer."""
        session, others = self.session, files_of_other_places(self.session)
        with session.writing("administer", action=evidence.RECONCILED, reason=self.reason) as ledger:
            for key in ledger.connection.execute(select(signing_keys)).mappings().all():
                retired, compromised = self.keys.get(key["fingerprint"], ("", False))
                ledger.about(action="key.retired").update(
                    signing_keys,
                    key,
                    retired=key["retired"] or retired,
                    compromised=key["compromised"] or int(compromised),
                )
            shared = not session.store.on_server and location.on_network_share(session.folder)
            kept = recorded_places(ledger.connection) if shared else []
            record_places(ledger, list(dict.fromkeys([*kept, session.place])))
            facts = {
                "last_number": list(last_numbers),
                "missing": self.outcome.lost,
                "given_twice": self.outcome.given_twice,
            }
            ledger.about(topic=evidence.RESTORE_TOPIC).note(
                [Change(key, None, each) for key, each in facts.items() if each]
            )
            head = ledger.head()
        # A copy in one of those places lacks this line, and so will wait in its turn.
        for path in others:
            if path.name != evidence.FILE:
                evidence.append(path, *head, [{"laboratory": session.identity, "moved_to": session.place}])
