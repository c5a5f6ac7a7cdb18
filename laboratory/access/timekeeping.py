"""This computer's clock, held against the times in the log."""

import datetime
from contextlib import suppress
from itertools import pairwise

from sqlalchemy import Connection, select

from engine.problems import Message, Refusal, message
from laboratory import clock
from laboratory.access.session import Session, required_reason
from laboratory.storage.changes import Change
from laboratory.storage.tables import log

TOLERANCE = datetime.timedelta(minutes=5)
LONGEST_PAUSE = datetime.timedelta(days=90)
_CONFIRMED = "clock.confirmed"


def _recent_times(connection: Connection) -> list[datetime.datetime]:
    """Since the clock was last checked or confirmed.

    The last line alone would not do: signing in adds one.
    """
    checked = select(log.c.id).where(log.c.action.in_(("job.approved", _CONFIRMED)))
    since = connection.scalar(checked.order_by(log.c.id.desc()).limit(1)) or 0
    times = []
    for text in connection.scalars(select(log.c.time).where(log.c.id >= since).order_by(log.c.id)):
        with suppress(ValueError, TypeError):  # the audit reports a line that was edited
            times.append(datetime.datetime.fromisoformat(text).astimezone(datetime.UTC))
    return times


def _shown(time: datetime.datetime) -> str:
    return f"{time.astimezone():%Y-%m-%d %H:%M}"


def clock_doubts(connection: Connection) -> list[Message]:
    """Whether the clock is behind the log, or has jumped far ahead since the last approval."""
    times, now = _recent_times(connection), clock.now()
    if times and max(times) - now > TOLERANCE:
        return [message("laboratory.clock_behind", now=_shown(now), latest=_shown(max(times)))]
    jumps = [before for before, after in pairwise([*times, now]) if after - before > LONGEST_PAUSE]
    return [
        message(
            "laboratory.clock_ahead",
            today=clock.today(),
            days=(now - before).days,
            before=before.astimezone().date(),
        )
        for before in jumps[-1:]
        if now - before > LONGEST_PAUSE
    ]


def check_clock(connection: Connection) -> None:
    """Refuse a clock that is behind the log, which would date a certificate before its own records."""
    for doubt in clock_doubts(connection):
        if doubt.code == "laboratory.clock_behind":
            raise Refusal(doubt.code, **doubt.values)


def confirm_clock(session: Session, reason: str) -> None:
    """Record an administrator's word that the clock is right, whatever times the log has so far."""
    with session.writing("administer", action=_CONFIRMED, reason=required_reason(reason)) as ledger:
        latest = max(_recent_times(ledger.connection), default=clock.now())
        ledger.note([Change("latest_time", latest.isoformat(), clock.now().isoformat())])
