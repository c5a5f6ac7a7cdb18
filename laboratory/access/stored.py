"""Named JSON values: the settings, import mappings, described instruments, the step at which a job stands."""

import json
from collections.abc import Iterator, MutableMapping
from typing import Any

from sqlalchemy import Connection, bindparam, select

from laboratory.access.session import Session
from laboratory.storage.ledger import Ledger, Row, as_json, storable, verified
from laboratory.storage.tables import entries

_NAMED = select(entries).where(entries.c.area == bindparam("area"), entries.c.name == bindparam("name"))


def _row(connection: Connection, area: str, name: str) -> Row | None:
    return connection.execute(_NAMED, {"area": area, "name": storable(name)}).mappings().first()


def read_entry(connection: Connection, area: str, name: str) -> Any:
    """A stored value. Raises `KeyError` if there is none."""
    row = _row(connection, area, name)
    if row is None or not row["data"]:
        raise KeyError(name)
    return json.loads(row["data"])


def verify_entry(connection: Connection, area: str, name: str) -> None:
    """Refuse a value that differs from the log. One that was never stored passes."""
    if row := _row(connection, area, name):
        verified(connection, entries, row)


def write_entry(ledger: Ledger, area: str, name: str, value: Any, *, secret: bool = False) -> None:
    """Store a value. The log shows the old and the new one, unless it is `secret`."""
    row, shown = _row(ledger.connection, area, name), () if secret else None
    if row is None:
        ledger.insert(entries, shown, area=area, name=name, data=as_json(value))
    else:
        ledger.update(entries, row, shown, data=as_json(value))


def read_stored(connection: Connection, area: str) -> dict[str, Any]:
    """All of an area's `StoredValues`, by name."""
    query = select(entries).where(entries.c.area == f"stored:{area}", entries.c.data != "")
    return {row.name: json.loads(row.data) for row in connection.execute(query)}


class StoredValues(MutableMapping[str, Any]):
    """Reading gives a copy: assign a whole value to store it."""

    def __init__(self, session: Session, area: str) -> None:
        self._session = session
        self._area = f"stored:{area}"  # apart from the settings, which need another role

    def __getitem__(self, name: str) -> Any:
        with self._session.reading() as connection:
            return read_entry(connection, self._area, name)

    def __setitem__(self, name: str, value: Any) -> None:
        with self._session.writing("measure", "administer", action="stored.changed") as ledger:
            write_entry(ledger, self._area, name, value)

    def __delitem__(self, name: str) -> None:
        with self._session.writing("measure", "administer", action="stored.changed") as ledger:
            row = _row(ledger.connection, self._area, name)
            if row is None or not row["data"]:
                raise KeyError(name)
            ledger.update(entries, row, data="")

    def _names(self) -> list[str]:
        with self._session.reading() as connection:
            query = select(entries.c.name).where(entries.c.area == self._area, entries.c.data != "")
            return sorted(connection.scalars(query))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._names())
