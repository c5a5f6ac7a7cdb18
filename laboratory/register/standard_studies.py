"""The studies of one standard of the register: what every kind of standard shares."""

import datetime
from typing import Any

from drivers.files.source import SourceFile
from engine.cells.studies import Evidence, Study
from engine.problems import Problem
from laboratory import clock
from laboratory.access.session import Session
from laboratory.register.equipment import Register
from laboratory.register.evidence import kind_of, parsed
from laboratory.register.reminders import Reminder, reminder
from laboratory.register.studies import Studies


class StandardStudies:
    """Adds, changes and withdraws evidence. A subclass says what is sound for its kind of standard."""

    def __init__(self, session: Session, equipment_id: int) -> None:
        self.session = session
        self.register, self.studies = Register(session), Studies(session)
        self.equipment = self.register.get(equipment_id)

    def all(self) -> list[Study[Evidence]]:
        """Oldest first, without those that were withdrawn."""
        return parsed(self.studies.of(self.equipment.id))

    def reminder(self) -> Reminder:
        """When the standard was last checked, and when it is due again."""
        return reminder(self.session, self.register.get(self.equipment.id))

    def check(self, evidence: Evidence, date: datetime.date | None) -> None:
        """Raise for whatever could not serve in a budget, so that it is never stored."""
        if date is None or date > clock.today():
            raise Problem("cells.bad_date").at(key="date")

    def _data(self, evidence: Evidence) -> dict[str, Any]:
        return {"evidence": evidence.as_data()}

    def add(self, evidence: Evidence, date: datetime.date | None, *logs: SourceFile) -> int:
        """Store a study with the logs that it came from, and return its id."""
        self.check(evidence, date)
        assert date is not None
        return self.studies.add(self.equipment.id, kind_of(evidence), date, self._data(evidence), logs).id

    def change(self, study_id: int, evidence: Evidence, reason: str) -> None:
        """Replace a study's figures. The log keeps the old ones."""
        self.check(evidence, self.studies.get(study_id).date)
        self.studies.change(study_id, self._data(evidence), reason)

    def withdraw(self, study_id: int, reason: str) -> None:
        """The study stays on record, and counts in no new budget."""
        self.studies.withdraw(study_id, reason)

    def log_of(self, study_id: int) -> SourceFile | None:
        """The file that a study was made from, if any."""
        files = self.studies.get(study_id).files
        return SourceFile(files[0].name, self.studies.content(files[0])) if files else None
