"""Which past certificates a corrected method touches, and what was decided (ISO/IEC 17025:2017, 7.10)."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import Connection, Select, select

from engine.editions import CURRENT
from engine.problems import Refusal
from laboratory import clock
from laboratory.access.session import required_reason
from laboratory.access.stored import read_entry, write_entry
from laboratory.audit.parallel import for_each_pdf
from laboratory.certificates.archive import CertificateEntry, certificate_row, entry_from, issued_edition
from laboratory.jobs.records import EDITABLE, job_number, topic
from laboratory.laboratory import Laboratory
from laboratory.storage.copying import Progress
from laboratory.storage.ledger import fetch
from laboratory.storage.tables import certificates, documents, jobs
from reports.edition_changes import EditionChanges, changes_in_pdf
from reports.wording import N_, _

_AREA = "impact"
_OFFERED = f"{CURRENT}:offered"

Action = Literal["open", "replacing", "accepted"]
ACTION_NAMES: dict[Action, str] = {
    "open": N_("To be decided"),
    "replacing": N_("Replacement started"),
    "accepted": N_("No replacement needed"),
}


@dataclass(frozen=True)
class Decision:
    """What has been done about an affected certificate. Once replaced or withdrawn, it leaves the list."""

    action: Action = "open"
    job_id: int | None = None  # of the replacement
    reason: str = ""
    person: str = ""
    date: str = ""

    def details(self) -> str:
        """The replacement's job, or who decided against one and why."""
        if self.job_id is not None:
            return job_number(self.job_id)
        return f"{self.person}, {self.date}: {self.reason}" if self.reason else ""


@dataclass(frozen=True)
class Affected:
    """A current certificate that the current edition would change."""

    entry: CertificateEntry
    changes: EditionChanges
    decision: Decision

    def as_data(self) -> dict[str, Any]:
        """Plain JSON values."""
        entry = self.entry
        facts = {"number": entry.number, "date": entry.date.isoformat(), "customer": entry.customer}
        facts |= {"thermometer": entry.thermometer, "serial": entry.serial}
        return facts | self.changes.as_data() | {"decision": vars(self.decision)}


@dataclass(frozen=True)
class ImpactReport:
    """`affected` has the worst first. `checked` counts all the current certificates."""

    affected: list[Affected]
    checked: int

    def summary(self) -> str:
        """The counts, as a sentence in the user's language."""
        return _(
            "Current certificates checked against edition {edition} of the methods: {checked}. "
            "Affected: {affected}. Still to be decided: {undecided}.",
            edition=CURRENT,
            checked=self.checked,
            affected=len(self.affected),
            undecided=sum(each.decision.action == "open" for each in self.affected),
        )

    def as_data(self) -> dict[str, Any]:
        """The JSON of `sprtcal impact`."""
        affected = [each.as_data() for each in self.affected]
        return {"edition": CURRENT, "checked": self.checked, "affected": affected}


def _current() -> Select[Any]:
    return select(certificates).where(certificates.c.state == "issued").order_by(certificates.c.id)


def _pdf(lab: Laboratory, certificate_id: int) -> bytes:
    with lab.session.store.transaction() as connection:
        return bytes(
            connection.scalar(select(documents.c.pdf).where(documents.c.id == certificate_id)) or b""
        )


def _decision(connection: Connection, number: str) -> Decision:
    under_way = jobs.c.state.in_([*EDITABLE, "review", "signing"]) & (jobs.c.replaces == number)
    if job_id := connection.scalar(select(jobs.c.id).where(under_way)):
        return Decision(action="replacing", job_id=job_id)
    with suppress(KeyError):
        stored: Mapping[str, str] = read_entry(connection, _AREA, f"{CURRENT}/{number}")
        return Decision(
            action="accepted", reason=stored["reason"], person=stored["person"], date=stored["date"]
        )
    return Decision()


def impact(lab: Laboratory, progress: Progress | None = None) -> ImpactReport:
    """Recompute every current certificate under the current edition. Others can go on working meanwhile."""
    with lab.session.store.transaction() as connection:
        rows = connection.execute(_current()).mappings().all()
        query = select(documents.c.id, documents.c.data).where(
            documents.c.id.in_(_current().with_only_columns(certificates.c.id).order_by(None))
        )
        unchanged = {
            stored["id"]
            for stored in connection.execute(query).mappings()
            if issued_edition(stored) == CURRENT
        }
    wanted, affected = [row for row in rows if row["id"] not in unchanged], []
    pdfs = ((row, _pdf(lab, row["id"])) for row in wanted)
    for done, (row, _content, changes) in enumerate(for_each_pdf(changes_in_pdf, pdfs, len(wanted)), 1):
        if changes:
            affected.append(Affected(entry=entry_from(row), changes=changes, decision=Decision()))
        if progress:
            progress(done, len(wanted))
    affected.sort(key=lambda each: each.changes.severity, reverse=True)
    return with_decisions(lab, ImpactReport(affected=affected, checked=len(rows)))


def with_decisions(lab: Laboratory, report: ImpactReport) -> ImpactReport:
    """The report with what has been decided by now, and without certificates that are no longer current."""
    with lab.session.store.transaction() as connection:
        current = set(connection.scalars(_current().with_only_columns(certificates.c.number)))
        affected = [
            Affected(
                entry=each.entry, changes=each.changes, decision=_decision(connection, each.entry.number)
            )
            for each in report.affected
            if each.entry.number in current
        ]
    return ImpactReport(affected=affected, checked=report.checked)


def accept(lab: Laboratory, number: str, reason: str) -> None:
    """Record a signer's decision that a certificate needs no replacement. It holds for this edition only."""
    with lab.session.writing("approve", action="impact.accepted", reason=required_reason(reason)) as ledger:
        row = certificate_row(ledger.connection, number)
        if row["state"] != "issued":
            raise Refusal("laboratory.not_current", number=number)
        if job_id := _decision(ledger.connection, number).job_id:
            raise Refusal("laboratory.being_replaced", number=number, job=job_number(job_id))
        decision = {"reason": ledger.reason, "person": lab.session.me.name, "date": clock.today().isoformat()}
        write_entry(ledger.about(topic=topic(row["job_id"])), _AREA, f"{CURRENT}/{number}", decision)


def pending_changes(lab: Laboratory, job_id: int) -> EditionChanges | None:
    """What the current edition would change in a job that was approved earlier and awaits signatures."""
    with lab.session.store.transaction() as connection:
        job = fetch(connection, jobs, job_id)
        if job["state"] != "signing":
            return None
        certificate_id = certificate_row(connection, job["certificate"])["id"]
    return changes_in_pdf(_pdf(lab, certificate_id))


def should_offer(lab: Laboratory) -> bool:
    """Whether a signer is here, an earlier edition issued a current certificate, and nobody was told yet."""
    if not lab.may("approve"):
        return False
    with lab.session.store.transaction() as connection:
        with suppress(KeyError):
            return not read_entry(connection, _AREA, _OFFERED)
        # Editions only rise, so the oldest certificate tells.
        oldest = connection.execute(_current().limit(1)).first()
        return oldest is not None and issued_edition(fetch(connection, documents, oldest.id)) != CURRENT


def record_offer(lab: Laboratory) -> None:
    """Note that a signer was told of this edition, so that nobody is asked again."""
    with lab.session.writing("approve", action="impact.offered") as ledger:
        write_entry(ledger, _AREA, _OFFERED, {"person": lab.session.me.name})
