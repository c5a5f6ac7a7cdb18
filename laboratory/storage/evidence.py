"""What this computer has seen of a laboratory, kept outside the database and never erased.

A database that was put back to an earlier state is consistent in itself. Only these files show what it lost.
Each line is a head of the log, as `sequence hash`, and after release 1.0.0 also a JSON object:

    {"laboratory": id, "certificate": {…}}   a certificate's status at that head
    {"laboratory": id, "key": {…}}           a signing key's status at that head
    {"laboratory": id, "last_job": 12}       every such change up to that head stands above
    {…, "settled": true}                     the same, and the heads above need no more checking
"""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, fields
from itertools import islice
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Table, func, select

from engine.problems import Problem
from laboratory.storage.disk import make_private_file, make_private_folder
from laboratory.storage.ledger import Row, as_json, chain_holds, last_line, noted
from laboratory.storage.location import home
from laboratory.storage.store import Store
from laboratory.storage.tables import certificates, chain, jobs, log, signing_keys

FILE = "sprtcal-witness.txt"
RECONCILED = "laboratory.reconciled"
RESTORE_TOPIC = "restore"

_LINE = re.compile(rb"(\d{1,9}) ([0-9a-f]{64})(?: (\{.*\}))?\s*")
_TAIL_BYTES = 4096  # writers append after their commits, so the last few lines may be out of order
# A certificate's status only ever moves to a later stage.
_STAGES = {"signing": 0, "void": 1, "issued": 2, "withdrawn": 3, "superseded": 3}


@dataclass(frozen=True)
class Checkpoint:
    """One line of a file."""

    sequence: int
    head: str
    facts: dict[str, Any]


@dataclass(frozen=True)
class SeenCertificate:
    """The columns of a certificate's row that tell what was issued, without the customer's data."""

    number: str
    series: str
    position: int
    state: str
    date: str
    serial: str
    reason: str
    replaced_by: str

    def is_ahead_of(self, row: Row | None) -> bool:
        """Whether this says more than the row does. A number that is recorded as lost is accounted for."""
        return row is None or _stage(vars(self)) > _stage(row)

    def is_other_than(self, row: Row) -> bool:
        """Whether the row gives this number to another certificate."""
        return "lost" not in (self.state, row["state"]) and (self.date, self.serial) != (
            row["date"],
            row["serial"],
        )


def _stage(certificate: Row) -> tuple[int, bool]:
    return _STAGES.get(certificate["state"], len(_STAGES)), bool(certificate["replaced_by"])


def _parsed(lines: Iterable[bytes]) -> Iterator[Checkpoint]:
    """A line that a crash cut short is passed over. The next update writes its facts again."""
    for line in lines:
        if whole := _LINE.fullmatch(line):
            with suppress(ValueError, RecursionError):
                yield Checkpoint(int(whole[1]), whole[2].decode(), json.loads(whole[3] or "{}"))


def _checkpoints(path: Path) -> Iterator[Checkpoint]:
    """Every line of a file, oldest first."""
    with suppress(OSError), path.open("rb") as file:
        yield from _parsed(file)


def _unsettled(lines: Iterable[Checkpoint]) -> dict[int, set[str]]:
    """The heads that the log must still have, by their sequence numbers."""
    heads: dict[int, set[str]] = {}
    for line in lines:
        if line.facts.get("settled"):
            heads.clear()
        heads.setdefault(line.sequence, set()).add(line.head)
    return heads


def _first_missing(connection: Connection, heads: dict[int, set[str]]) -> int | None:
    """The sequence number of the first of these heads that the log does not have."""
    numbers = sorted(heads)
    for start in range(0, len(numbers), 500):
        batch = numbers[start : start + 500]
        query = select(log.c.id, log.c.hash).where(log.c.id.in_(batch))
        logged = {line.id: {line.hash} for line in connection.execute(query)}
        if missing := [number for number in batch if logged.get(number) != heads[number]]:
            return missing[0]
    return None


def home_file(identity: str, place: str) -> Path:
    """This computer's own copy, which stays when the laboratory's folder is lost or put back."""
    return home() / "evidence" / identity / f"{hashlib.sha256(as_json(place).encode()).hexdigest()[:16]}.txt"


def append(path: Path, sequence: int, head: str, facts: Iterable[dict[str, Any]]) -> None:
    """Add lines for one head, in one write. A full disk must not make a stored change look failed."""
    lines = [f"\n{sequence} {head} {as_json(each)}" for each in facts]
    with suppress(OSError):
        make_private_folder(path.parent)
        make_private_file(path)
        with path.open("ab", buffering=0) as file:
            file.write("".join(lines).encode())
            if len(lines) > 1:
                os.fsync(file.fileno())


@dataclass(frozen=True)
class Evidence:
    """The files of one laboratory. Each is read before the database, which then cannot seem to lag."""

    identity: str
    paths: tuple[Path, ...]

    def certificates(self) -> dict[str, SeenCertificate]:
        """The latest status that any of the files has for each number."""
        found: dict[str, SeenCertificate] = {}
        for facts in self._facts("certificate"):
            if all(type(facts.get(field.name)) is field.type for field in fields(SeenCertificate)):
                seen = SeenCertificate(**{field.name: facts[field.name] for field in fields(SeenCertificate)})
                known = found.get(seen.number)
                # That a number was once recorded as lost says less than any other status.
                if (
                    not known
                    or known.state == "lost"
                    or (seen.state != "lost" and seen.is_ahead_of(vars(known)))
                ):
                    found[seen.number] = seen
        return found

    def keys(self) -> dict[str, tuple[str, bool]]:
        """For each key's fingerprint: why it was retired, if it was, and whether it is compromised."""
        found: dict[str, tuple[str, bool]] = {}
        for facts in self._facts("key"):
            retired, compromised = found.get(fingerprint := str(facts.get("fingerprint")), ("", False))
            found[fingerprint] = (
                str(facts.get("retired") or retired),
                bool(facts.get("compromised") or compromised),
            )
        return found

    def _facts(self, kind: str) -> Iterator[dict[str, Any]]:
        for path in self.paths:
            for line in _checkpoints(path):
                if line.facts.get("laboratory") == self.identity and isinstance(line.facts.get(kind), dict):
                    yield line.facts[kind]

    def is_ahead_of(self, store: Store) -> bool:
        """Whether this computer has seen a state of the log that the database has lost."""
        return not all(self._agrees(store, path, self._tail(path)) for path in self.paths)

    def first_contradiction(self, store: Store) -> int | None:
        """The same for the audit, from every line: the first sequence number that the log does not have."""
        for path in self.paths:
            lines = _checkpoints(path)
            found: int | None = None
            while batch := list(islice(lines, 500)):
                with store.transaction() as connection:
                    earlier = None if any(line.facts.get("settled") for line in batch) else found
                    found = earlier or _first_missing(connection, _unsettled(batch))
            with store.transaction() as connection:
                if found and not self._was_reconciled(connection, path):
                    return found
        return None

    def update(self, store: Store) -> None:
        """Add what has changed. A file that is ahead is left so, until an administrator has reconciled."""
        with suppress(Problem):
            for path in self.paths:
                if self._agrees(store, path, tail := self._tail(path)):
                    self._add_changes(store, path, tail)

    def _tail(self, path: Path) -> list[Checkpoint]:
        """The last lines. They vouch for those before, since nothing is added to a file that is ahead."""
        with suppress(OSError), path.open("rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES))
            # The first piece may have lost digits of its sequence number, and would pass for another line.
            if self._complete_up_to(tail := list(_parsed(file.read().split(b"\n")[1:]))):
                return tail
        return list(_checkpoints(path))  # release 1.0.0 added to it whatever had happened

    def _complete_up_to(self, lines: list[Checkpoint]) -> int:
        return next((line.sequence for line in reversed(self._ends(lines))), 0)

    def _ends(self, lines: list[Checkpoint]) -> list[Checkpoint]:
        ours = (line for line in lines if line.facts.get("laboratory") == self.identity)
        return [line for line in ours if isinstance(line.facts.get("last_job"), int)]

    def last_id(self, table: Table) -> int:
        """The highest id that was seen in the table of jobs, and 0 for any other.

        A job's id is on its receipt and names its local files, so it must not be used again either.
        """
        tails = [self._tail(path) for path in self.paths] if table is jobs else []
        return max((line.facts["last_job"] for tail in tails for line in self._ends(tail)), default=0)

    def _agrees(self, store: Store, path: Path, tail: list[Checkpoint]) -> bool:
        with store.transaction() as connection:
            return _first_missing(connection, _unsettled(tail)) is None or self._was_reconciled(
                connection, path
            )

    def _was_reconciled(self, connection: Connection, path: Path) -> bool:
        """Whether a reconciliation that is newer than the file, on any computer, accounts for all of it."""
        latest = last_line(connection, RESTORE_TOPIC, RECONCILED)
        if latest is None or any(
            line.sequence >= latest["id"] and chain_holds(connection, line.sequence, line.head)
            for line in _checkpoints(path)
        ):
            return False
        reported = noted(latest).get("given_twice", [])
        return all(
            seen.number in reported and row and seen.is_other_than(row)
            for seen, row in Evidence(self.identity, (path,)).discrepancies(connection)
        )

    def discrepancies(self, connection: Connection) -> list[tuple[SeenCertificate, Row | None]]:
        """Each certificate that the files know better than the database, with its row if there is one."""
        unmatched, found = self.certificates(), []
        columns = [certificates.c[field.name] for field in fields(SeenCertificate)]
        for row in connection.execute(select(*columns)).mappings():
            seen = unmatched.pop(row["number"], None)
            if seen and seen.state != "lost" and (seen.is_other_than(row) or seen.is_ahead_of(row)):
                found.append((seen, row))
        every: list[tuple[SeenCertificate, Row | None]] = [
            *found,
            *((seen, None) for seen in unmatched.values()),
        ]
        return sorted(every, key=lambda pair: (pair[0].series, pair[0].position))

    def _add_changes(self, store: Store, path: Path, tail: list[Checkpoint]) -> None:
        mine: dict[str, Any] = {"laboratory": self.identity}
        with store.transaction() as connection:
            end = connection.execute(select(chain.c.sequence, chain.c.head)).first()
            settles = _first_missing(connection, _unsettled(tail)) is not None
            since = 0 if settles else self._complete_up_to(tail)
            if end is None or since == end.sequence or not chain_holds(connection, *end):
                return
            seen = [field.name for field in fields(SeenCertificate)]
            facts = [mine | {"certificate": row} for row in _changed(connection, certificates, seen, since)]
            facts += [
                mine | {"key": row}
                for row in _changed(
                    connection, signing_keys, ["fingerprint", "retired", "compromised"], since
                )
            ]
            seen_jobs = [line.facts["last_job"] for line in self._ends(tail)]
            last = mine | {"last_job": max([connection.scalar(select(func.max(jobs.c.id))) or 0, *seen_jobs])}
        append(path, end.sequence, end.head, [*facts, last | {"settled": True} if settles else last])


def _changed(connection: Connection, table: Table, names: list[str], since: int) -> list[dict[str, Any]]:
    # The joined text keeps the database on the log's last lines, and off the index of all the table's lines.
    named = select(log.c.subject_id).where(log.c.id > since, log.c.subject + "" == table.name)
    query = select(*(table.c[name] for name in names)).where(table.c.id.in_(named)).order_by(table.c.id)
    return [
        dict(row)
        for row in connection.execute(query).mappings()
        if all(isinstance(value, str | int) for value in row.values())
    ]
