"""Is a certificate intact, is it ours, is it still current, and does it recompute to what it prints?"""

import datetime
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from engine.editions import FIRST
from engine.job import Job
from engine.problems import Message, Problem, message
from engine.result import Result
from engine.version import VERSION
from reports.letterhead import Issue
from reports.wording import N_, describe

if TYPE_CHECKING:
    from laboratory.certificates.archive import CertificateEntry
    from laboratory.laboratory import Laboratory
    from reports.certificate.attachments import Attached

# `intact` is all that can be said without the laboratory's records.
Verdict = Literal[
    "valid",
    "altered",
    "unknown-key",
    "superseded",
    "withdrawn",
    "intact",
    "unsigned",
    "void",
    "not-in-archive",
]
VERDICT_NAMES: dict[Verdict, str] = {
    "valid": N_("Valid"),
    "altered": N_("Altered after signing"),
    "unknown-key": N_("Intact, but signed by an unknown key"),
    "superseded": N_("Superseded"),
    "withdrawn": N_("Withdrawn"),
    "intact": N_("Intact"),
    "unsigned": N_("Not fully signed"),
    "void": N_("Void"),
    "not-in-archive": N_("Not confirmed by the archive"),
}


@dataclass(frozen=True)
class SignatureReport:
    field: str
    name: str  # as the key states it
    time: datetime.datetime | None
    fingerprint: str
    intact: bool
    key_valid_then: bool
    time_stamped: bool
    ours: bool | None = None
    person: str = ""  # whose key it is in our records


@dataclass(frozen=True)
class Difference:
    """A figure that is absent on one side is empty there."""

    key: str
    printed: str
    recomputed: str


@dataclass(frozen=True)
class Verification:
    verdict: Verdict
    intact: bool
    signatures: list[SignatureReport]
    notes: list[Message]
    number: str = ""
    standing: "CertificateEntry | None" = None
    recomputes: bool | None = None  # none if there was nothing to recompute
    differences: list[Difference] = field(default_factory=list)
    issued_version: str = ""
    this_version: str = VERSION
    job: Job | None = None
    result: Result | None = None
    issue: Issue | None = None

    @property
    def passed(self) -> bool:
        # A signed document with no job in it, such as a cell's report, passes only on the log's word.
        figures_hold = self.recomputes or (self.recomputes is None and self.verdict == "valid")
        keys_held = all(signature.key_valid_then for signature in self.signatures)
        return self.verdict in ("valid", "intact") and figures_hold and keys_held

    @property
    def message(self) -> Message:
        replaced_by, reason = (self.standing.replaced_by, self.standing.reason) if self.standing else ("", "")
        return message(f"laboratory.verdict.{self.verdict}", replaced_by=replaced_by, reason=reason)

    def as_data(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "passed": self.passed,
            "message": describe(self.message),
            "number": self.number,
            "intact": self.intact,
            "signatures": [
                vars(each) | {"time": each.time and each.time.isoformat()} for each in self.signatures
            ],
            "standing": self.standing and self.standing.state,
            "replaced_by": self.standing.replaced_by if self.standing else "",
            "recomputes": self.recomputes,
            "differences": [vars(each) for each in self.differences],
            "issued_version": self.issued_version,
            "this_version": self.this_version,
            "notes": [describe(note) for note in self.notes],
        }


def verify(pdf: bytes, lab: "Laboratory | None" = None, *, recompute: bool = True) -> Verification:
    """Needs nobody signed in, and changes nothing."""
    from reports.documents import read_attachments
    from reports.signing.inspection import inspect

    inspection = inspect(pdf)
    intact = inspection.state not in ("altered", "damaged")
    verdict: Verdict = "intact" if inspection.state == "intact" else "unsigned" if intact else "altered"
    signatures = [
        SignatureReport(
            field=each.field,
            name=each.key.name,
            time=each.stamped_at or each.signed_at,
            fingerprint=each.key.fingerprint,
            intact=each.intact,
            key_valid_then=each.key_valid_then,
            time_stamped=each.stamped_at is not None,
        )
        for each in inspection.signatures
    ]
    found = Verification(verdict, intact, signatures, list(inspection.findings))
    try:
        attached = read_attachments(pdf)
    except Problem as problem:
        if intact:
            found.notes.append(problem.message)
        # A certificate whose job this release cannot read has not been shown to recompute.
        found = replace(
            found, recomputes=None if problem.code == "certificate.not_ours" or not intact else False
        )
    else:
        found = replace(
            found, number=attached.issue.number, issue=attached.issue, issued_version=attached.version
        )
        if attached.letterhead.demonstration:
            found.notes.append(message("laboratory.demonstration_certificate"))
        # The job in an altered file says nothing of what its pages now show.
        if intact and recompute:
            found = _recomputed(found, attached)
    if lab is None:
        return found
    from laboratory.certificates.status import with_standing

    with lab.session.store.transaction() as connection:
        return with_standing(connection, found, pdf)


def _recomputed(found: Verification, attached: "Attached") -> Verification:
    from engine.compute import compute
    from reports.certificate.build import build_certificate

    try:
        result = compute(attached.job.under_edition(attached.job.edition or FIRST))
        figures = build_certificate(attached.job, result, attached.issue, attached.letterhead).figures()
    except Problem as problem:
        found.notes.append(message("laboratory.does_not_compute", problem=problem))
        return replace(found, job=attached.job, recomputes=False)
    differences = [
        Difference(key, attached.figures.get(key, ""), figures.get(key, ""))
        for key in attached.figures | figures
        if attached.figures.get(key) != figures.get(key)
    ]
    return replace(
        found, job=attached.job, result=result, recomputes=not differences, differences=differences
    )
