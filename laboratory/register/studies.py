"""Keeps dated records about a standard, with their files: studies, checks and signed reports."""

import datetime
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, select

from laboratory.access.session import Session, required_reason
from laboratory.storage.files import Source, StoredFile, attach, attached, content
from laboratory.storage.ledger import Row, as_json, fetch
from laboratory.storage.tables import equipment, studies

COMMISSIONING = "commissioning"  # the kind of an instrument's commissioning check


@dataclass(frozen=True)
class StoredStudy:
    """One dated record about a standard. What `data` holds depends on its `kind`."""

    id: int
    equipment_id: int
    kind: str
    date: datetime.date
    data: dict[str, Any]
    person: str
    withdrawn: str  # the reason
    files: list[StoredFile]


def topic(equipment_id: int) -> str:
    """What gathers the log's lines about one standard."""
    return f"equipment:{equipment_id}"


def _study(connection: Connection, row: Row) -> StoredStudy:
    return StoredStudy(
        id=row["id"],
        equipment_id=row["equipment_id"],
        kind=row["kind"],
        date=datetime.date.fromisoformat(row["date"]),
        data=json.loads(row["data"]),
        person=row["person"],
        withdrawn=row["withdrawn"],
        files=attached(connection, f"study:{row['id']}"),
    )


class Studies:
    """Stores and reads these records. `standard_studies` gives them their meaning."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def of(self, equipment_id: int, kind: str | None = None, *, withdrawn: bool = False) -> list[StoredStudy]:
        """Oldest first. `withdrawn` includes those that were."""
        query = (
            select(studies)
            .where(studies.c.equipment_id == equipment_id)
            .order_by(studies.c.date, studies.c.id)
        )
        if kind:
            query = query.where(studies.c.kind == kind)
        if not withdrawn:
            query = query.where(studies.c.withdrawn == "")
        with self._session.reading() as connection:
            return [_study(connection, row) for row in connection.execute(query).mappings().all()]

    def get(self, study_id: int) -> StoredStudy:
        """Raises `Problem` if there is none with this id."""
        with self._session.reading() as connection:
            return _study(connection, fetch(connection, studies, study_id))

    def content(self, file: StoredFile) -> bytes:
        """The bytes of one of a study's files."""
        with self._session.reading() as connection:
            return content(connection, file.digest)

    def add(
        self,
        equipment_id: int,
        kind: str,
        date: datetime.date,
        data: dict[str, Any],
        files: Sequence[Source] = (),
    ) -> StoredStudy:
        """Store a record under the name of whoever is signed in."""
        with self._session.writing("equipment", action="study.added", topic=topic(equipment_id)) as ledger:
            row = ledger.insert(
                studies,
                equipment_id=fetch(ledger.connection, equipment, equipment_id)["id"],
                kind=kind,
                date=date.isoformat(),
                person=self._session.me.name,
                data=as_json(data),
            )
            attach(ledger, f"study:{row['id']}", files)
            return _study(ledger.connection, row)

    def change(self, study_id: int, data: dict[str, Any], reason: str) -> StoredStudy:
        """Replace its data. The log keeps the old values."""
        return self._update(study_id, "study.changed", required_reason(reason), data=as_json(data))

    def withdraw(self, study_id: int, reason: str) -> StoredStudy:
        """It stays on record, with the reason."""
        return self._update(study_id, "study.withdrawn", reason, withdrawn=required_reason(reason))

    def _update(self, study_id: int, action: str, reason: str, **values: str) -> StoredStudy:
        with self._session.writing("equipment", action=action, reason=reason) as ledger:
            row = fetch(ledger.connection, studies, study_id)
            ledger = ledger.about(topic=topic(row["equipment_id"]))
            return _study(ledger.connection, ledger.update(studies, row, **values))
