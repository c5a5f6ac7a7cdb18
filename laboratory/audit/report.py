"""What the verification of one PDF finds."""

import datetime
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from engine.job import Job
from engine.problems import Message, message
from engine.result import Result
from engine.version import VERSION
from reports.letterhead import Issue
from reports.wording import N_, describe

if TYPE_CHECKING:
    from laboratory.certificates.archive import CertificateEntry
    from reports.edition_changes import EditionChanges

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
    "foreign",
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
    "foreign": N_("Not made by SPRTcal"),
}


@dataclass(frozen=True)
class SignatureReport:
    """One signature of the file."""

    field: str
    name: str  # as the key states it
    time: datetime.datetime | None
    fingerprint: str
    intact: bool
    key_valid_then: bool
    time_stamped: bool
    ours: bool | None = None
    person: str = ""  # whose key it is in our records

    def as_data(self) -> dict[str, Any]:
        """Plain JSON values."""
        return vars(self) | {"time": self.time and self.time.isoformat()}


@dataclass(frozen=True)
class Difference:
    """A figure that is absent on one side is empty there."""

    key: str
    printed: str
    recomputed: str


@dataclass(frozen=True)
class Verification:
    """`verdict` speaks of the signatures and the archive. `passed` also takes the figures into account."""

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
    pages_agree: bool | None = None  # none if the file has no attachments, or its pages were not read
    page_findings: list[Message] = field(default_factory=list)
    countersignatures: list[SignatureReport] = field(default_factory=list)
    issued_length: int | None = None  # of the file before them, in bytes
    edition: int | None = None  # of the methods that issued it
    current_edition: "EditionChanges | None" = None  # none unless that edition would change something

    @property
    def passed(self) -> bool:
        """Whether it can be relied on as issued. A later edition of the methods does not make it fail."""
        # A signed document with no job in it, such as a cell's report, passes only on the log's word.
        figures_hold = self.recomputes or (self.recomputes is None and self.verdict == "valid")
        keys_held = all(signature.key_valid_then for signature in self.signatures)
        return (
            self.verdict in ("valid", "intact")
            and figures_hold
            and keys_held
            and self.pages_agree is not False
        )

    @property
    def message(self) -> Message:
        """The verdict, as a sentence."""
        if self.verdict == "foreign":
            return message("verify.foreign")
        replaced_by, reason = (self.standing.replaced_by, self.standing.reason) if self.standing else ("", "")
        return message(f"laboratory.verdict.{self.verdict}", replaced_by=replaced_by, reason=reason)

    def as_data(self) -> dict[str, Any]:
        """The JSON of `sprtcal verify`."""
        return {
            "verdict": self.verdict,
            "passed": self.passed,
            "message": describe(self.message),
            "number": self.number,
            "intact": self.intact,
            "signatures": [each.as_data() for each in self.signatures],
            "standing": self.standing and self.standing.state,
            "replaced_by": self.standing.replaced_by if self.standing else "",
            "recomputes": self.recomputes,
            "differences": [vars(each) for each in self.differences],
            "issued_version": self.issued_version,
            "this_version": self.this_version,
            "notes": [describe(note) for note in self.notes],
            "pages_agree": self.pages_agree,
            "page_findings": [describe(each) for each in self.page_findings],
            "countersignatures": [each.as_data() for each in self.countersignatures],
            "edition": self.edition,
            "current_edition": self.current_edition and self.current_edition.as_data(),
        }
