"""What stands between a job and its certificate."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.equipment import Standard
from engine.job import Job
from engine.methods import standards_of
from engine.problems import Message, Problem, Refusal, message
from engine.result import Result
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.settings import read_settings, rules_digest
from laboratory.register.equipment import Register, job_date

_JOB_KEYS = {"reference": "references", "other": "other_standards"}


@dataclass(frozen=True)
class Review:
    job: Job
    result: Result | None
    obstacles: list[Message] = field(default_factory=list)  # these block issue outright
    concerns: list[Message] = field(default_factory=list)  # these, unless a signer records a reason
    cautions: list[Message] = field(default_factory=list)
    problem: Problem | None = None  # why there is no result

    def cleared(self) -> Result:
        if self.problem:
            raise self.problem
        if self.obstacles or self.result is None:
            raise Refusal("laboratory.obstacles", items=bulleted(self.obstacles))
        return self.result

    def check_concession(self, concession: str) -> None:
        if self.concerns and not concession.strip():
            raise Refusal("laboratory.concerns", items=bulleted(self.concerns))


def bulleted(messages: Sequence[Message]) -> Message:
    if len(messages) == 1:
        return message("laboratory.item", item=messages[0])
    half = len(messages) // 2
    return message("laboratory.items", first=bulleted(messages[:half]), rest=bulleted(messages[half:]))


def work_dates(job: Job) -> tuple[datetime.date, datetime.date]:
    """Work with no stated end counts as lasting until its last timed reading, or else until today."""
    timed = [reading.time.date() for reading in job.readings if reading.time and not reading.excluded]
    return job_date(job), job.conditions.finished or max(timed, default=clock.today())


def parts_of(job: Job) -> list[Job]:
    """One job for each certificate."""
    if not job.companions:
        return [job]
    from engine.runs import split_run

    return split_run(job)


def review_job(session: Session, job: Job, rules_at_intake: str = "") -> Review:
    from engine.compute import compute
    from reports.certificate.completeness import missing_details

    try:
        parts = [(part, compute(part.under_edition(None))) for part in parts_of(job)]
    except Problem as problem:
        obstacle = message("laboratory.does_not_compute", problem=problem, key=problem.place.key)
        return Review(job, None, [obstacle], problem=problem)
    review = Review(job, parts[0][1])
    with session.reading() as connection:
        settings = read_settings(connection)
        for part, result in parts:
            if not result.has_budget:
                review.obstacles.append(message("laboratory.no_budget"))
            if not session.demonstration:
                review.obstacles.extend(missing_details(part, settings.letterhead))
            review.concerns.extend(check.message for check in result.failed_checks)
            review.cautions.extend(check.message for check in result.checks if check.passed and check.caution)
        for kind, standard in standards_of(job):
            _review_standard(session, review, standard, _JOB_KEYS.get(kind, kind.replace("cell:", "cells.")))
    if not session.demonstration:
        if rules_digest(job) not in (rules_at_intake, rules_digest(settings)):
            review.concerns.append(message("laboratory.own_rules"))
        if work_dates(job)[1] > clock.today():
            review.concerns.append(
                message("laboratory.work_in_future", date=work_dates(job)[1], key="conditions.finished")
            )
    for found in (review.obstacles, review.concerns, review.cautions):
        found[:] = [each for index, each in enumerate(found) if each not in found[:index]]
    return review


def _review_standard(session: Session, review: Review, standard: Standard, key: str) -> None:
    started, finished = work_dates(review.job)
    register = Register(session)
    item = register.find(standard.id)
    registered = register.registered_copy(standard, started)
    about = {"standard": standard.id or standard.serial or standard.model or key, "key": key}
    # The register counts too, so that blanking or moving the date in a job's copy hides nothing.
    dues = [each.due for each in (standard, registered) if each and each.due]
    if dues and min(dues) < finished:
        review.concerns.append(message("laboratory.overdue", **about, due=min(dues), date=finished))
    if standard.calibrated and standard.calibrated > started:
        review.concerns.append(
            message("laboratory.calibrated_later", **about, calibrated=standard.calibrated, date=started)
        )
    if item and item.retired:
        review.cautions.append(message("laboratory.standard_retired", **about, reason=item.retired))
    if session.demonstration:
        return
    if registered and registered != standard:
        review.cautions.append(message("laboratory.copy_outdated", **about))
    if not dues:
        review.cautions.append(message("laboratory.no_due_date", **about))
