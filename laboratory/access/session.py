"""One person's access to the store. Every read and write passes here, where the roles are enforced."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Connection

from engine.problems import Refusal, message
from laboratory.access.roles import PERMISSIONS, ROLES, Permission, Person
from laboratory.storage import checkpoints, tables
from laboratory.storage.ledger import Ledger, Row, fetch
from laboratory.storage.store import Store

_CHANGING_PERSON = threading.Lock()


def person_from(row: Row) -> Person:
    roles = frozenset(role for role in ROLES if role in row["roles"].split())
    return Person(row["id"], row["login"], row["name"], row["title"], roles, bool(row["active"]))


def required_reason(reason: str) -> str:
    if not reason.strip():
        raise Refusal("laboratory.reason_needed")
    return reason.strip()


@dataclass
class Session:
    store: Store
    folder: Path
    identity: str  # tells this laboratory's files from another's in a shared folder
    demonstration: bool
    person: Person | None = None

    @property
    def me(self) -> Person:
        if self.person is None:
            raise Refusal("laboratory.not_signed_in")
        return self.person

    def become(self, person: Person | None) -> None:
        with _CHANGING_PERSON:
            self.person = person

    def refresh(self, person: Person) -> bool:
        """Take up a newer record of whoever is signed in. Work on another thread may outlast a sign-out."""
        with _CHANGING_PERSON:
            if self.person is None or self.person.id != person.id:
                return False
            self.person = person
            return True

    def require(self, *any_of: Permission) -> None:
        if not self.me.may(*any_of):
            roles = [role for role in ROLES if not PERMISSIONS[role].isdisjoint(any_of)]
            names = [message(f"laboratory.role.{role}") for role in roles]
            raise Refusal("laboratory.not_allowed", name=self.me.name, roles=names)

    def _check_afresh(self, connection: Connection, me: Person, any_of: tuple[Permission, ...]) -> None:
        """An administrator on another computer may have taken a role away since the sign-in."""
        person = person_from(fetch(connection, tables.people, me.id))
        if not self.refresh(person):
            raise Refusal("laboratory.not_signed_in")
        if not person.active:
            raise Refusal("laboratory.person_inactive", name=person.name)
        self.require(*any_of)

    @contextmanager
    def reading(self, *any_of: Permission) -> Iterator[Connection]:
        with self.store.transaction() as connection:
            self._check_afresh(connection, self.me, any_of or ("read",))
            yield connection

    @contextmanager
    def writing(
        self, *any_of: Permission, action: str, topic: str = "", reason: str = ""
    ) -> Iterator[Ledger]:
        outermost, me = not self.store.in_transaction, self.me
        with self.store.transaction(write=True) as connection:
            ledger = Ledger(connection, f"{me.name} ({me.login})", action, topic, reason)
            ledger.lock()
            self._check_afresh(connection, me, any_of)
            yield ledger
            head = ledger.head()
        # Edits come with every keystroke, and the next deed's hash covers them.
        if outermost and action not in ("job.edited", "job.step"):
            checkpoints.record(self.folder, *head)
