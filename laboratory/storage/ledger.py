"""The one way to write a record: each change adds a line to the hash-chained log in the same transaction.

A line holds the digest of the row before and after, and its own hash covers the hash of the line before.
"""

import hashlib
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from typing import Any, Self

from sqlalchemy import Connection, Insert, Select, Table, bindparam, func, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.storage.changes import Change, differences
from laboratory.storage.tables import chain, log, metadata

# PostgreSQL stores no NUL, and UTF-8 no half of a surrogate pair.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
Row = Mapping[Any, Any]

# Building a statement takes longer than running it, and one certificate runs these some hundred times.
_OF_ROW = (log.c.subject == bindparam("table")) & (log.c.subject_id == bindparam("row"))
_LAST_DIGEST = select(log.c.digest_after).where(_OF_ROW).order_by(log.c.id.desc()).limit(1)
_HISTORY = (
    select(log.c.subject_id, log.c.digest_before, log.c.digest_after)
    .where(log.c.subject == bindparam("table"))
    .order_by(log.c.subject_id, log.c.id)
)
_before = log.alias()
_WITH_PREVIOUS_HASH = select(
    log, select(_before.c.hash).where(_before.c.id == log.c.id - 1).scalar_subquery().label("previous")
)
_LINES_OF_ROW = _WITH_PREVIOUS_HASH.where(_OF_ROW).order_by(log.c.id)
_LINE = _WITH_PREVIOUS_HASH.where(log.c.id == bindparam("line"))
_NAMED = select(log.c.subject, log.c.subject_id).where(log.c.topic == bindparam("topic")).distinct()
_HEAD = select(chain.c.sequence, chain.c.head)
_MOVE_HEAD = chain.update()


def storable(text: str) -> str:
    """Text without the characters that a database cannot hold."""
    return text if text.isascii() and "\x00" not in text else _UNSTORABLE.sub("\ufffd", text)


def as_json(data: Any) -> str:
    """Compact JSON, in ASCII."""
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
    """The hash of a line of the log, which covers the hash of the line before."""
    return row_digest({**line, "hash": previous_hash})


def blank_row(table: Table) -> dict[str, Any]:
    """A row with each column's default."""
    return {column.name: getattr(column.default, "arg", None) for column in table.columns}


@cache
def _by_id(table: Table) -> Select[Any]:
    return select(table).where(table.c.id == bindparam("row"))


@cache
def _last_ids(table: Table) -> Select[Any, Any]:
    logged = select(func.max(log.c.subject_id)).where(log.c.subject == table.name)
    return select(logged.scalar_subquery(), select(func.max(table.c.id)).scalar_subquery())


@cache
def _insert_into(table: Table) -> Insert:
    return table.insert()


def _row_or_none(connection: Connection, table: Table, row_id: int) -> Row | None:
    return connection.execute(_by_id(table), {"row": row_id}).mappings().first()


def fetch(connection: Connection, table: Table, row_id: int) -> Row:
    """The row with this id, or a `Problem`."""
    row = _row_or_none(connection, table, row_id)
    if row is None:
        raise Problem("laboratory.no_such_record", table=table.name, id=row_id)
    return row


def chain_holds(connection: Connection, sequence: int | None, head: str) -> bool:
    """Whether the log has a line of that number with that hash."""
    in_range = isinstance(sequence, int) and 0 < sequence < 2**31
    return in_range and connection.scalar(select(log.c.hash).where(log.c.id == sequence)) == head


def last_line(connection: Connection, topic: str, *actions: str) -> Row | None:
    """The newest line of the log under a topic, with one of these actions if any are given."""
    query = select(log).where(log.c.topic == topic, *([log.c.action.in_(actions)] if actions else []))
    return connection.execute(query.order_by(log.c.id.desc()).limit(1)).mappings().first()


def noted(line: Row) -> dict[str, Any]:
    """The new values that a line of the log holds, by their keys."""
    try:
        return {key: new for key, _old, new in json.loads(line["changes"])}
    except (ValueError, TypeError):
        raise Refusal("laboratory.record_tampered", table=log.name, id=line["id"]) from None


def is_as_logged(connection: Connection, table: Table, row: Row) -> bool:
    """Whether a row is as the log last left it."""
    logged = connection.scalar(_LAST_DIGEST, {"table": table.name, "row": row["id"]})
    return bool(logged == row_digest(row))


def _is_chained(line: Any) -> bool:
    """Whether a line of the log agrees with its own hash, which covers that of the line before."""
    columns = line._asdict()
    previous_hash = columns.pop("previous") or ""
    return bool(line_hash(columns, previous_hash) == line.hash)


def _check_history(table: Table, row_id: int, row: Row | None, lines: Sequence[Any]) -> None:
    """Each change must have begun where the one before ended, and the last must have left the row as it is.

    Otherwise an edit made outside SPRTcal would count as logged as soon as somebody saved the record again.
    """
    found = [*(line.digest_before for line in lines), row and row_digest(row)]
    if found != ["", *(line.digest_after for line in lines)]:
        raise Refusal("laboratory.record_tampered", table=table.name, id=row_id)


def verified(connection: Connection, table: Table, row: Row) -> Row:
    """Return a row that a signature is about to rely on, or refuse it if it differs from the log."""
    lines = connection.execute(_LINES_OF_ROW, {"table": table.name, "row": row["id"]}).all()
    _check_history(table, row["id"], row, lines)
    # The next line too, or an edit of the last one would need only its own hash made anew.
    following = connection.execute(_LINE, {"line": lines[-1].id + 1}).all()
    if not all(map(_is_chained, [*lines, *following])):
        raise Refusal("laboratory.record_tampered", table=table.name, id=row["id"])
    return row


def verify_table(connection: Connection, table: Table) -> None:
    """Refuse unless a small table has exactly the rows that the log accounts for."""
    rows = {row["id"]: row for row in connection.execute(select(table)).mappings()}
    lines = groupby(connection.execute(_HISTORY, {"table": table.name}).all(), lambda line: line.subject_id)
    histories = {row_id: list(its) for row_id, its in lines}
    for row_id in rows | histories:
        _check_history(table, row_id, rows.get(row_id), histories.get(row_id, []))


def verify_no_line_is_missing(connection: Connection) -> None:
    """Refuse a log with a line taken out, which could make an earlier state of a record seem the last."""
    lines = connection.scalar(select(func.count()).select_from(log))
    if lines != connection.scalar(select(chain.c.sequence)):
        raise Refusal("laboratory.log_incomplete")


def verify_topic(connection: Connection, topic: str, *, besides: Sequence[Table] = ()) -> None:
    """Refuse unless every record that the log names under a topic, such as one job, is there as logged."""
    passed_over = ["", *(table.name for table in besides)]
    for name, row_id in connection.execute(_NAMED, {"topic": topic}).all():
        if name not in passed_over:
            table = metadata.tables.get(name, log)
            verified(connection, table, _row_or_none(connection, table, row_id) or {"id": row_id})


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
    last_id_seen: Callable[[Table], int] | None = None  # by this computer, before any restore

    def about(self, **changes: str) -> Self:
        """The same ledger with another action, topic or reason."""
        return replace(self, **changes)  # type: ignore[arg-type]

    def lock(self) -> None:
        """Wait for other writers, so that all changes stand in one order."""
        end = self.connection.execute(select(chain).with_for_update()).first()
        if end is None:
            raise Problem("laboratory.no_such_record", table=chain.name, id=1)
        if end.moved_to:
            raise Refusal("laboratory.moved", database=end.moved_to)

    def head(self) -> tuple[int, str]:
        """The sequence number and the hash of the log's last line."""
        end = self.connection.execute(_HEAD).one()
        return end.sequence, end.head

    def next_id(self, table: Table) -> int:
        """From the log, so that the id of a row that was removed outside SPRTcal is not given out again."""
        logged, stored = self.connection.execute(_last_ids(table)).one()
        return int(max(logged or 0, stored or 0, self.last_id_seen(table) if self.last_id_seen else 0)) + 1

    def insert(self, table: Table, changes: Sequence[Change] | None = None, /, **values: Any) -> Row:
        """Add a row. `changes` takes the place of the values that the log would show."""
        row = blank_row(table) | _clean(values)
        row["id"] = row["id"] or self.next_id(table)
        self.connection.execute(_insert_into(table), row)
        changes = differences({}, _shown(table, row)) if changes is None else changes
        self._append(table.name, row["id"], "", row_digest(row), changes)
        return row

    def update(
        self, table: Table, old: Row, changes: Sequence[Change] | None = None, /, **values: Any
    ) -> Row:
        """Change a row. `old` must have been read in this transaction."""
        values = {name: value for name, value in _clean(values).items() if value != old[name]}
        if not values:
            return old
        row = {**old, **values}
        self.connection.execute(table.update().where(table.c.id == old["id"]).values(values))
        changes = differences(_shown(table, old), _shown(table, row)) if changes is None else changes
        self._append(table.name, old["id"], row_digest(old), row_digest(row), changes)
        return row

    def note(self, changes: Sequence[Change] = ()) -> None:
        """Log an action that changes no record."""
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
        self.connection.execute(_insert_into(log), line)
        self.connection.execute(_MOVE_HEAD, {"sequence": line["id"], "head": line["hash"]})


def _clean(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: storable(value) if isinstance(value, str) else value for name, value in values.items()}
