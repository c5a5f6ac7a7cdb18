"""Readings that already stand behind another thermometer's certificate, as when an old file is imported.

Each certificate is listed under three of its values. Those of release 1.0.0 are searched as text instead.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from sqlalchemy import ColumnElement, Connection, func, or_, select

from engine.job import UNIT, Job
from engine.problems import Message, Problem, message
from laboratory.access.session import Session
from laboratory.access.stored import read_entry, write_entry
from laboratory.jobs.records import job_of
from laboratory.storage.ledger import Ledger
from laboratory.storage.searching import compact
from laboratory.storage.tables import certificates, entries, job_contents, jobs

_AREA = "readings"
_LISTED_AFTER = "listed after"  # the id of the last certificate that may not be listed
_LEAST_DIGITS = 5  # a rounder value recurs by chance
_LEAST_SHARED = 3
_MOST_LOOKED_UP = 500
_NO_LONGER_VALID = ("superseded", "withdrawn", "void")


def _values(job: Job, thermometer: str = UNIT) -> list[str]:
    """A thermometer's distinct resistances and ratios, spelled as a stored job spells them."""
    used = (each for each in job.readings if each.thermometer == thermometer and not each.excluded)
    spelled = (repr(value) for each in used if (value := each.resistance_ohm or each.ratio))
    return list(
        dict.fromkeys(text for text in spelled if len(text.replace(".", "").strip("0")) >= _LEAST_DIGITS)
    )


def _sample(values: list[str]) -> set[str]:
    return {values[0], values[len(values) // 2], values[-1]} if values else set()


def _entry(connection: Connection, name: str, default: Any) -> Any:
    try:
        return read_entry(connection, _AREA, name)
    except KeyError:
        return default


def remember_readings(ledger: Ledger, job: Job, number: str) -> None:
    """List a new certificate under a few of its values."""
    connection = ledger.connection
    if _entry(connection, _LISTED_AFTER, None) is None:
        earlier = select(func.max(certificates.c.id)).where(certificates.c.number != number)
        write_entry(ledger, _AREA, _LISTED_AFTER, connection.scalar(earlier) or 0)
    for value in sorted(_sample(_values(job))):
        write_entry(ledger, _AREA, value, [*_entry(connection, value, []), number])


def _candidates(connection: Connection, values: list[str]) -> list[ColumnElement[bool]]:
    """The conditions that find the listed and the unlisted certificates that may share these values."""
    wanted = {*values[:_MOST_LOOKED_UP], *_sample(values)}
    listed = select(entries.c.name).where(entries.c.area == _AREA, entries.c.name.in_(wanted))
    numbers = [number for name in connection.scalars(listed).all() for number in _entry(connection, name, [])]
    in_text = or_(*(job_contents.c.data.contains(value) for value in _sample(values)))
    last_unlisted = _entry(connection, _LISTED_AFTER, None)
    unlisted = in_text if last_unlisted is None else (certificates.c.id <= last_unlisted) & in_text
    return [certificates.c.number.in_(numbers), unlisted]


def _stored_values(connection: Connection, job_id: int) -> set[str]:
    try:
        return set(_values(job_of(connection, job_id)))
    except Problem:
        return set()  # the audit reports a damaged record


def _warnings(
    connection: Connection,
    serial: str,
    values: list[str],
    *,
    replaces: str,
    stored: Callable[[int], set[str]],
) -> list[Message]:
    current = (
        select(certificates.c.number, certificates.c.serial, certificates.c.job_id)
        .join(job_contents, job_contents.c.id == certificates.c.job_id)
        .where(certificates.c.state.not_in(_NO_LONGER_VALID), certificates.c.number != replaces)
    )
    found = {
        row for each in _candidates(connection, values) for row in connection.execute(current.where(each))
    }
    warnings = []
    for number, other, job_id in sorted(row for row in found if compact(row.serial) != compact(serial)):
        theirs = stored(job_id)
        shared = len(theirs.intersection(values))
        if shared >= max(min(_LEAST_SHARED, len(values)), min(len(values), len(theirs)) / 2):
            about = {"serial": serial or "—", "other": other or "—", "number": number}
            warnings.append(message("files.reused_readings", shared=shared, count=len(values), **about))
    return warnings


def reused_readings(connection: Connection, job: Job, job_id: int | None = None) -> list[Message]:
    """A warning for each valid certificate of another thermometer that shares most of these readings.

    The certificate that the stored job `job_id` replaces does not count, since it may have a wrong serial.
    """
    replaces = connection.scalar(select(jobs.c.replaces).where(jobs.c.id == job_id)) if job_id else ""
    serials = {UNIT: job.thermometer.serial} | {each.id: each.thermometer.serial for each in job.companions}
    stored = cache(partial(_stored_values, connection))
    return [
        warning
        for thermometer, serial in serials.items()
        if len(values := _values(job, thermometer)) > 1
        for warning in _warnings(connection, serial, values, replaces=replaces or "", stored=stored)
    ]


def reused_in(session: Session, job: Job, job_id: int | None = None) -> list[Message]:
    """The same, for a caller that has no connection."""
    with session.reading() as connection:
        return reused_readings(connection, job, job_id)
