"""When each standard is due for its next check between calibrations."""

import datetime
from dataclasses import dataclass

from sqlalchemy import func, select

from engine.cells.history import next_check
from engine.problems import Message, message
from laboratory import clock
from laboratory.access.session import Session
from laboratory.register.equipment import Equipment, Register
from laboratory.register.studies import Studies, topic
from laboratory.storage.tables import log

_CHECKS = ("plateau", "comparison")


@dataclass(frozen=True)
class Reminder:
    """`last` is the day of the standard's last check, or none if it has had none."""

    equipment: Equipment
    last: datetime.date | None
    due: datetime.date

    @property
    def overdue(self) -> bool:
        """Whether the day of the next check has come."""
        return self.due <= clock.today()

    @property
    def message(self) -> Message:
        """What to tell the user."""
        late = "cells.check_overdue" if self.last else "cells.never_checked"
        code = late if self.overdue else "cells.check_due"
        return message(code, cell=self.equipment.code, last=str(self.last), due=str(self.due))


def _registered_on(session: Session, equipment_id: int) -> datetime.date:
    with session.reading() as connection:
        time = connection.scalar(select(func.min(log.c.time)).where(log.c.topic == topic(equipment_id)))
    return datetime.datetime.fromisoformat(time).astimezone().date() if time else clock.today()


def reminder(session: Session, item: Equipment) -> Reminder:
    """A plateau, a comparison and a certificate are each a check. Before any, the registration counts."""
    checks = [each.date for each in Studies(session).of(item.id) if each.kind in _CHECKS]
    last = max([*checks, *filter(None, [item.standard.calibrated])], default=None)
    return Reminder(equipment=item, last=last, due=next_check(last or _registered_on(session, item.id)))


def reminders(session: Session) -> list[Reminder]:
    """The standards in service that have gone six months with no check, longest first."""
    with session.reading():
        everyone = [reminder(session, item) for item in Register(session).all("cell")]
    return sorted((each for each in everyone if each.overdue), key=lambda each: each.due)
