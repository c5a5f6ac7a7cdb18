"""When each standard is due for its next check between calibrations, and what puts one in doubt."""

import datetime
from dataclasses import dataclass

from sqlalchemy import func, select

from engine.cells.checks import judge_checks
from engine.cells.history import next_check
from engine.cells.studies import Comparison, Evidence, IntermediateCheck, Realisation, Study
from engine.equipment import Standard
from engine.problems import Message, message
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.settings import read_settings
from laboratory.register.equipment import Equipment, Register
from laboratory.register.evidence import parsed
from laboratory.register.studies import Studies, topic
from laboratory.storage.tables import certificates, log

_CHECKED_KINDS = ("cell", "reference", "resistor")


@dataclass(frozen=True)
class Reminder:
    """`last` is the day of the standard's last check, or none if it has had none."""

    equipment: Equipment
    last: datetime.date | None
    due: datetime.date
    failed: bool = False  # that check was out of limits, and no certificate has followed it

    @property
    def overdue(self) -> bool:
        """Whether the day of the next check has come."""
        return self.due <= clock.today()

    @property
    def message(self) -> Message:
        """What to tell the user."""
        late = "cells.check_overdue" if self.last else "cells.never_checked"
        code = "cells.check_failed" if self.failed else late if self.overdue else "cells.check_due"
        return message(code, standard=self.equipment.code, last=str(self.last), due=str(self.due))


def _registered_on(session: Session, equipment_id: int) -> datetime.date:
    with session.reading() as connection:
        time = connection.scalar(select(func.min(log.c.time)).where(log.c.topic == topic(equipment_id)))
    return datetime.datetime.fromisoformat(time).astimezone().date() if time else clock.today()


def reminder(session: Session, item: Equipment) -> Reminder:
    """A check, a plateau, a comparison and a certificate each count. Before any, the registration does."""
    return _reminder(session, item, _checks(session, item))


def _checks(session: Session, item: Equipment) -> list[Study[Evidence]]:
    studies = parsed(Studies(session).of(item.id))
    return [
        each for each in studies if isinstance(each.evidence, Realisation | Comparison | IntermediateCheck)
    ]


def _reminder(session: Session, item: Equipment, checks: list[Study[Evidence]]) -> Reminder:
    judged = judge_checks(checks, Register(session).certified_on(item.id))
    if judged and not judged[-1].passed and judged[-1].certified == item.standard.calibrated:
        day = judged[-1].study.date
        return Reminder(equipment=item, last=day, due=day, failed=True)
    last = max([*(each.date for each in checks), *filter(None, [item.standard.calibrated])], default=None)
    return Reminder(equipment=item, last=last, due=next_check(last or _registered_on(session, item.id)))


def _should_have_a_check(session: Session, item: Equipment) -> bool:
    return item.kind == "cell" and next_check(_registered_on(session, item.id)) <= clock.today()


def reminders(session: Session) -> list[Reminder]:
    """The standards in service whose last check failed or is six months old: failed first, then oldest.

    A reference or a resistor is listed only once the laboratory has begun to check it. A cell with no check
    is listed six months after its registration at the earliest, since its earlier checks are kept elsewhere.
    """
    with session.reading():
        items = [item for item in Register(session).all() if item.kind in _CHECKED_KINDS]
        found = [(item, _checks(session, item)) for item in items]
        everyone = [
            _reminder(session, *each) for each in found if each[1] or _should_have_a_check(session, each[0])
        ]
    return sorted((each for each in everyone if each.overdue), key=lambda each: (not each.failed, each.due))


def _failed_check(
    session: Session, item: Equipment, started: datetime.date, finished: datetime.date
) -> Message | None:
    """Why work between these days is in doubt: the standard's last check before it, or its next, failed."""
    certified_on = Register(session).certified_on(item.id)
    judged, certified = judge_checks(_checks(session, item), certified_on), certified_on(started).calibrated
    own = [each for each in judged if each.certified == certified or started <= each.study.date <= finished]
    before = [each for each in own if each.study.date < started][-1:]
    during = [each for each in own if started <= each.study.date <= finished]
    after = [each for each in own if each.study.date > finished][:1]
    failed = next((each for each in (*before, *during, *after) if not each.passed), None)
    if failed is None:
        return None
    return message("cells.used_with_failed_check", standard=item.code, date=failed.study.date)


def recalled_certificate(session: Session, standard: Standard) -> Message | None:
    """Says so if the standard's certificate is one of this laboratory's, and was replaced or withdrawn."""
    with session.reading() as connection:
        own = select(certificates.c.state).where(certificates.c.number == standard.certificate)
        recalled = connection.scalar(own) in ("superseded", "withdrawn")
        if recalled and standard.issuer == read_settings(connection).letterhead.name:
            return message("register.certificate_recalled", standard=standard.id, number=standard.certificate)
    return None


def doubts(
    session: Session, standard: Standard, started: datetime.date, finished: datetime.date
) -> list[Message]:
    """Why a signer should look twice at work that used a job's standard between these days."""
    with session.reading():
        item = Register(session).find(standard.id)
        checked = item is not None and item.kind in ("reference", "resistor")
        failed = _failed_check(session, item, started, finished) if item and checked else None
        return [each for each in (failed, recalled_certificate(session, standard)) if each]
