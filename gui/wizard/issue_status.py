"""Where a job stands on its way to issue, gathered off the window's thread for the last step."""

from dataclasses import dataclass, field

from engine.problems import Message, Problem
from gui.kit.marks import State
from gui.wizard.findings import problem_words
from laboratory.audit.impact import pending_changes
from laboratory.certificates.archive import STATUS_NAMES, CertificateEntry
from laboratory.jobs.board import JobEntry
from laboratory.laboratory import Laboratory
from reports.edition_changes import EditionChanges
from reports.wording import _


@dataclass
class IssueStatus:
    """What the last step shows. `actions` are the names of the acts that this person may perform."""

    actions: set[str]
    pdf: bytes = b""
    problem: Problem | None = None  # what keeps the job from computing
    lacks_key: bool = False
    own_submission: bool = False  # of a signer, who may not approve it
    no_pdf: str = ""  # why there is none
    certificate: CertificateEntry | None = None
    edition_changes: EditionChanges | None = None  # if it was approved under an earlier edition
    members: list[JobEntry] = field(default_factory=list)  # the jobs that a run was split into
    obstacles: list[Message] = field(default_factory=list)
    concerns: list[Message] = field(default_factory=list)
    cautions: list[Message] = field(default_factory=list)


def _will_sign(lab: Laboratory, actions: set[str]) -> bool:
    """A job cannot be approved until all who sign it have a key, the one who submitted it included."""
    as_technician = bool(actions & {"submit", "send-back"}) and lab.settings().technician_signs
    return as_technician or bool(actions & {"approve", "sign", "issue"})


def issue_status(lab: Laboratory, job_id: int, thermometer: int) -> IssueStatus:
    """`thermometer` is the position in a run of the one whose draft is wanted."""
    entry = lab.jobs.entry(job_id)
    status = IssueStatus(set(lab.issuing.actions(job_id)))
    status.lacks_key = _will_sign(lab, status.actions) and lab.keys.current() is None
    status.own_submission = lab.may("approve") and "approve" not in status.actions
    if entry.state in ("signing", "issued"):
        status.certificate = lab.archive.entry(entry.certificate)
        status.pdf = lab.archive.pdf(entry.certificate)
        status.edition_changes = pending_changes(lab, job_id)
    elif entry.state == "split":
        status.members = lab.jobs.of_run(job_id)
        status.no_pdf = _("Each thermometer of this run now has a job of its own, with its own certificate.")
    elif entry.state != "cancelled":
        review = lab.issuing.review(job_id)
        status.obstacles, status.concerns, status.cautions = (
            review.obstacles,
            review.concerns,
            review.cautions,
        )
        if review.problem:
            status.obstacles, status.problem = [review.problem.message], review.problem
        try:
            status.pdf = lab.issuing.draft(job_id, thermometer)
        except Problem as problem:
            status.no_pdf = problem_words(problem)
    return status


def headline(entry: JobEntry, status: IssueStatus) -> tuple[str, State]:
    """Where the job stands, in one line."""
    certificate = status.certificate
    if certificate and certificate.state == "signing":
        return _(
            "{number} waits for the signature of {person}",
            number=certificate.number,
            person=certificate.awaiting,
        ), "info"
    if certificate and certificate.state == "issued":
        return _("{number} was issued on {date}", number=certificate.number, date=certificate.date), "good"
    if certificate and certificate.replaced_by:
        later = _("Replaced by {number}", number=certificate.replaced_by)
        return f"{certificate.number}: {later}", "caution"
    if certificate:
        return f"{certificate.number}: {_(STATUS_NAMES[certificate.state])}", "caution"
    if entry.state == "review" and status.own_submission:
        return _("You submitted it or entered its readings, so another signer must approve it"), "info"
    if entry.state == "review":
        return _("Submitted by {person}; waiting for a signer", person=entry.submitted_by), "info"
    if entry.state == "split":
        return _("One job for each thermometer"), "good"
    if entry.state == "cancelled":
        return _("Cancelled: {reason}", reason=entry.note), "caution"
    if status.obstacles:
        return _("Draft: not ready yet"), "pending"
    if status.concerns:
        return _("Draft: it needs a signer's reason"), "caution"
    return _("Draft: ready"), "good"
