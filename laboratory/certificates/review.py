"""What stands between a job and its certificate."""

import datetime
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, select

from engine.editions import CURRENT, edition_of
from engine.equipment import Standard
from engine.job import Job
from engine.methods import standards_of
from engine.problems import Message, Problem, Refusal, message
from engine.result import Result
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.settings import Settings, read_settings, rules_digest
from laboratory.access.timekeeping import clock_doubts
from laboratory.certificates.archive import Archive
from laboratory.certificates.holds import hold_warnings
from laboratory.certificates.reused_readings import reused_readings
from laboratory.jobs.records import job_of
from laboratory.register.equipment import Register, job_date
from laboratory.storage.ledger import Row, fetch
from laboratory.storage.searching import thermometer_key
from laboratory.storage.tables import certificates, jobs

_REPEATS_SEARCHED = 20  # of a thermometer's newest certificates
_JOB_KEYS = {"reference": "references", "other": "other_standards"}


@dataclass(frozen=True)
class Review:
    """A job's result, which for a run is its first thermometer's, and what was found in all of it."""

    job: Job
    result: Result | None
    obstacles: list[Message] = field(default_factory=list)  # these block issue outright
    concerns: list[Message] = field(default_factory=list)  # these, unless a signer records a reason
    cautions: list[Message] = field(default_factory=list)
    problem: Problem | None = None  # why there is no result
    parts: list[tuple[Job, Result]] = field(default_factory=list)  # one for each certificate

    def cleared(self) -> Result:
        """The result, unless something blocks issue outright."""
        if self.problem:
            raise self.problem
        if self.obstacles or self.result is None:
            raise Refusal("laboratory.obstacles", items=bulleted(self.obstacles))
        return self.result

    def check_concession(self, concession: str) -> None:
        """Refuse concerns for which the signer gives no reason."""
        if self.concerns and not concession.strip():
            raise Refusal("laboratory.concerns", items=bulleted(self.concerns))


def bulleted(messages: Sequence[Message]) -> Message:
    """Several messages as one, each on a line of its own."""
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


def _computed(job: Job, edition: int | None, known: Review | None) -> list[tuple[Job, Result]]:
    from engine.compute import compute

    same = [(part, result) for part, result in known.parts if part == job] if known else []
    return same[:1] or [(part, compute(part.under_edition(edition))) for part in parts_of(job)]


def review_job(
    session: Session,
    job: Job,
    rules_at_intake: str = "",
    *,
    known: Review | None = None,
    edition: int | None = None,
) -> Review:
    """Review a job under the current edition, or `edition`. A result in `known` is not computed again."""
    from reports.certificate.completeness import missing_details

    try:
        parts = _computed(job, edition, known)
    except Problem as problem:
        obstacle = message("laboratory.does_not_compute", problem=problem, key=problem.place.key)
        return Review(job, None, [obstacle], problem=problem)
    review = Review(job, parts[0][1], parts=parts)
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
        if not _follows_rules(job, settings, rules_at_intake):
            review.concerns.append(message("laboratory.own_rules"))
        if work_dates(job)[1] > clock.today():
            review.concerns.append(
                message("laboratory.work_in_future", date=work_dates(job)[1], key="conditions.finished")
            )
    for found in (review.obstacles, review.concerns, review.cautions):
        found[:] = [each for index, each in enumerate(found) if each not in found[:index]]
    return review


def review_on_record(session: Session, job_id: int) -> Review:
    """The same for a stored job, with what the rest of the records say.

    One with a number keeps its edition.
    """
    with session.reading() as connection:
        job, row = job_of(connection, job_id), fetch(connection, jobs, job_id)
    numbered = (
        row["state"] in ("signing", "issued") and Archive(session).entry(row["certificate"]).state != "lost"
    )
    edition = Archive(session).job(row["certificate"]).edition if numbered else None
    review = review_job(session, job, row["rules_digest"], edition=edition)
    if not numbered and edition_of(job) != CURRENT:
        review.cautions.append(message("laboratory.edition_ignored", stated=job.edition, current=CURRENT))
    if row["state"] != "issued":
        if not session.store.in_transaction:
            review.cautions.extend(
                each for each in hold_warnings(session) if each.code == "laboratory.on_hold"
            )
        with session.reading() as connection:
            review.cautions.extend(clock_doubts(connection))
    review.cautions.extend(cautions_from_archive(session, review, row))
    return review


def cautions_from_archive(session: Session, review: Review, row: Row) -> list[Message]:
    """Whether other certificates rest on the job's readings.

    `row` is blank for a job that is not on record.
    """
    with session.reading() as connection:
        repeats = [each for part, _result in review.parts for each in _repeats(connection, part, row)]
        return [*repeats, *reused_readings(connection, review.job, row["id"])]


def _repeats(connection: Connection, job: Job, row: Row) -> list[Message]:
    """Whether another certificate that still stands has this thermometer and the same readings."""
    query = select(certificates.c.number, certificates.c.job_id).where(
        certificates.c.thermometer_key == thermometer_key(job.thermometer),
        certificates.c.state.in_(("signing", "issued")),
        certificates.c.job_id != (row["id"] or 0),
        certificates.c.number != row["replaces"],
    )
    for number, job_id in connection.execute(
        query.order_by(certificates.c.id.desc()).limit(_REPEATS_SEARCHED)
    ).all():
        with suppress(Problem):  # a damaged job of the past is for the audit to report
            if _values(job_of(connection, job_id)) == _values(job):
                return [message("laboratory.issued_before", number=number)]
    return []


def _values(job: Job) -> list[dict[str, Any]]:
    return [reading.model_dump(exclude={"source", "line"}) for reading in job.readings]


def _follows_rules(job: Job, settings: Settings, rules_at_intake: str) -> bool:
    """A job may have budget rows besides the laboratory's, since these can only make U larger."""
    laboratorys = tuple(row for row in settings.budget_rows if row in job.budget_rows)
    leading = [job.budget_rows[:count] for count in range(len(job.budget_rows) + 1)]
    digests = {rules_digest(job.model_copy(update={"budget_rows": rows})) for rows in (laboratorys, *leading)}
    return not digests.isdisjoint((rules_at_intake, rules_digest(settings)))


def _review_standard(session: Session, review: Review, standard: Standard, key: str) -> None:
    from laboratory.register.reminders import doubts  # it loads the analysis of the studies

    started, finished = work_dates(review.job)
    review.concerns.extend(doubts(session, standard, started, finished))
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
