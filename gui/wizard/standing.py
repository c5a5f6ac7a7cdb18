"""Where a job stands on its way to issue, gathered off the window's thread for the last step."""

from dataclasses import dataclass, field

from engine.problems import Message, Problem
from gui.kit.marks import State
from gui.wizard.steps import problem_words
from laboratory.certificates.archive import STANDING_NAMES, CertificateEntry
from laboratory.jobs.board import JobEntry
from laboratory.laboratory import Laboratory
from reports.wording import _


@dataclass
class Standing:
    actions: set[str]
    pdf: bytes = b""
    problem: Problem | None = None  # what keeps the job from computing
    lacks_key: bool = False
    own_submission: bool = False  # of a signer, who may not approve it
    no_pdf: str = ""  # why there is none
    certificate: CertificateEntry | None = None
    members: list[JobEntry] = field(default_factory=list)  # the jobs that a run was split into
    obstacles: list[Message] = field(default_factory=list)
    concerns: list[Message] = field(default_factory=list)
    cautions: list[Message] = field(default_factory=list)


def _will_sign(lab: Laboratory, actions: set[str]) -> bool:
    """A job cannot be approved until all who sign it have a key, the one who submitted it included."""
    as_technician = bool(actions & {"submit", "send-back"}) and lab.settings().technician_signs
    return as_technician or bool(actions & {"approve", "sign", "issue"})


def find_standing(lab: Laboratory, job_id: int, thermometer: int) -> Standing:
    entry = lab.jobs.entry(job_id)
    standing = Standing(set(lab.issuing.actions(job_id)))
    standing.lacks_key = _will_sign(lab, standing.actions) and lab.keys.current() is None
    standing.own_submission = lab.may("approve") and "approve" not in standing.actions
    if entry.state in ("signing", "issued"):
        standing.certificate = lab.archive.entry(entry.certificate)
        standing.pdf = lab.archive.pdf(entry.certificate)
    elif entry.state == "split":
        standing.members = lab.jobs.of_run(job_id)
        standing.no_pdf = _(
            "Each thermometer of this run now has a job of its own, with its own certificate."
        )
    elif entry.state != "cancelled":
        review = lab.issuing.review(job_id)
        standing.obstacles, standing.concerns, standing.cautions = (
            review.obstacles,
            review.concerns,
            review.cautions,
        )
        if review.problem:
            standing.obstacles, standing.problem = [review.problem.message], review.problem
        try:
            standing.pdf = lab.issuing.draft(job_id, thermometer)
        except Problem as problem:
            standing.no_pdf = problem_words(problem)
    return standing


def headline(entry: JobEntry, standing: Standing) -> tuple[str, State]:
    certificate = standing.certificate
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
        return f"{certificate.number}: {_(STANDING_NAMES[certificate.state])}", "caution"
    if entry.state == "review" and standing.own_submission:
        return _("You submitted it, so another signer must approve it"), "info"
    if entry.state == "review":
        return _("Submitted by {person}; waiting for a signer", person=entry.submitted_by), "info"
    if entry.state == "split":
        return _("One job for each thermometer"), "good"
    if entry.state == "cancelled":
        return _("Cancelled: {reason}", reason=entry.note), "caution"
    if standing.obstacles:
        return _("Draft: not ready yet"), "pending"
    if standing.concerns:
        return _("Draft: it needs a signer's reason"), "caution"
    return _("Draft: ready"), "good"
