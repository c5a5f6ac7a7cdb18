"""The one way to write a record: each change adds a line to the hash-chained log in the same transaction.

A line holds the digest of the row before and after, and its own hash covers the hash of the line before.
"""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from sqlalchemy import Connection, Table, func, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.storage.changes import Change, differences
from laboratory.storage.tables import chain, log, metadata

# PostgreSQL stores no NUL, and UTF-8 no half of a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
Row = Mapping[Any, Any]


def storable(text: str) -> str:
    return text if text.isascii() and "\x00" not in text else _UNSTORABLE.sub("\ufffd", text)


def as_json(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"), allow_nan=False)


def row_digest(row: Row) -> str:
    """Stored for ever, so never to be changed. A column that is NULL is left out, so one can be added."""
    digest = hashlib.sha256()
    for name, value in sorted(row.items()):
        if value is not None:
            content = value if isinstance(value, bytes) else str(value).encode()
            kind = "b" if isinstance(value, bytes) else "t" if isinstance(value, str) else "n"
            digest.update(f"{name}:{kind}{len(content)}:".encode())
            digest.update(content)
    return digest.hexdigest()


def line_hash(line: Row, previous_hash: str) -> str:
    return row_digest({**line, "hash": previous_hash})


def blank_row(table: Table) -> dict[str, Any]:
    return {column.name: getattr(column.default, "arg", None) for column in table.columns}


def fetch(connection: Connection, table: Table, row_id: int) -> Row:
    row = connection.execute(select(table).where(table.c.id == row_id)).mappings().first()
    if row is None:
        raise Problem("laboratory.no_such_record", table=table.name, id=row_id)
    return row


def is_as_logged(connection: Connection, table: Table, row: Row) -> bool:
    about = (log.c.subject == table.name) & (log.c.subject_id == row["id"])
    logged = connection.scalar(select(log.c.digest_after).where(about).order_by(log.c.id.desc()).limit(1))
    return bool(logged == row_digest(row))


def _is_chained(connection: Connection, sequence: int) -> bool:
    """Whether a line of the log agrees with its own hash, and the next line with that."""
    around = select(log).where(log.c.id.between(sequence - 1, sequence + 1))
    lines = {line["id"]: line for line in connection.execute(around).mappings()}
    hashes = {0: ""} | {number: line["hash"] for number, line in lines.items()}
    return all(
        line_hash(line, hashes.get(number - 1, "missing")) == line["hash"]
        for number, line in lines.items()
        if number >= sequence
    )


def verified(connection: Connection, table: Table, row: Row) -> Row:
    """Return a row that a signature is about to rely on, or refuse it.

    Each change must have begun where the one before ended. Otherwise an edit made outside SPRTcal would
    count as logged as soon as somebody saved the record again.
    """
    about = (log.c.subject == table.name) & (log.c.subject_id == row["id"])
    query = select(log.c.id, log.c.digest_before, log.c.digest_after).where(about).order_by(log.c.id)
    lines = connection.execute(query).all()
    expected = [*(line.digest_before for line in lines), row_digest(row)]
    if ["", *(line.digest_after for line in lines)] != expected or not _is_chained(connection, lines[-1].id):
        raise Refusal("laboratory.record_tampered", table=table.name, id=row["id"])
    return row


def verify_topic(connection: Connection, topic: str) -> None:
    """Refuse unless every record that the log names under a topic, such as one job, is there as logged."""
    named = select(log.c.subject, log.c.subject_id).where(log.c.topic == topic, log.c.subject != "")
    for name, row_id in connection.execute(named.distinct()).all():
        table = metadata.tables.get(name, log)
        row = connection.execute(select(table).where(table.c.id == row_id)).mappings().first()
        verified(connection, table, row or {"id": row_id})


def _shown(table: Table, row: Row) -> dict[str, Any]:
    shown = {
        column.name: row[column.name]
        for column in table.columns
        if column.name != "id" and column.info.get("logged", True) and row[column.name] not in ("", None)
    }
    if "data" in shown:
        data = json.loads(shown.pop("data"))
        shown |= data if isinstance(data, dict) and not data.keys() & shown.keys() else {"data": data}
    return shown


@dataclass(frozen=True)
class Ledger:
    """Writes on behalf of one person. `topic` gathers the lines of one job or one piece of equipment."""

    connection: Connection
    person: str
    action: str
    topic: str = ""
    reason: str = ""

    def about(self, **changes: str) -> Self:
        return replace(self, **changes)  # type: ignore[arg-type]

    def lock(self) -> None:
        end = self.connection.execute(select(chain).with_for_update()).first()
        if end is None:
            raise Problem("laboratory.no_such_record", table=chain.name, id=1)
        if end.moved_to:
            raise Refusal("laboratory.moved", database=end.moved_to)

    def head(self) -> tuple[int, str]:
        end = self.connection.execute(select(chain.c.sequence, chain.c.head)).one()
        return end.sequence, end.head

    def next_id(self, table: Table) -> int:
        """From the log, so that the id of a row removed behind our back is not given out again."""
        logged = self.connection.scalar(select(func.max(log.c.subject_id)).where(log.c.subject == table.name))
        return int(max(logged or 0, self.connection.scalar(select(func.max(table.c.id))) or 0)) + 1

    def insert(self, table: Table, changes: Sequence[Change] | None = None, /, **values: Any) -> Row:
        row = blank_row(table) | _clean(values)
        row["id"] = row["id"] or self.next_id(table)
        self.connection.execute(table.insert(), row)
        changes = differences({}, _shown(table, row)) if changes is None else changes
        self._append(table.name, row["id"], "", row_digest(row), changes)
        return row

    def update(
        self, table: Table, old: Row, changes: Sequence[Change] | None = None, /, **values: Any
    ) -> Row:
        """`old` must have been read in this transaction."""
        values = {name: value for name, value in _clean(values).items() if value != old[name]}
        if not values:
            return old
        row = {**old, **values}
        self.connection.execute(table.update().where(table.c.id == old["id"]).values(values))
        changes = differences(_shown(table, old), _shown(table, row)) if changes is None else changes
        self._append(table.name, old["id"], row_digest(old), row_digest(row), changes)
        return row

    def note(self, changes: Sequence[Change] = ()) -> None:
        """Log a deed that changes no record."""
        self._append("", 0, "", "", changes)

    def _append(
        self, subject: str, subject_id: int, before: str, after: str, changes: Sequence[Change]
    ) -> None:
        sequence, head = self.head()
        line = _clean(
            {
                "id": sequence + 1,
                "time": clock.now().isoformat(),
                "person": self.person,
                "action": self.action,
                "topic": self.topic,
                "subject": subject,
                "subject_id": subject_id,
                "reason": self.reason,
                "changes": as_json([(change.key, change.old, change.new) for change in changes]),
                "digest_before": before,
                "digest_after": after,
            }
        )
        line["hash"] = line_hash(line, head)
        self.connection.execute(log.insert(), line)
        self.connection.execute(chain.update(), {"sequence": line["id"], "head": line["hash"]})


def _clean(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: storable(value) if isinstance(value, str) else value for name, value in values.items()}
