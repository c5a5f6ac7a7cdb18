"""One person's access to the store. Every read and write passes here, where the roles are enforced."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Connection

from engine.problems import Refusal, message
from laboratory.access.roles import PERMISSIONS, ROLES, Permission, Person
from laboratory.storage import evidence, tables
from laboratory.storage.ledger import Ledger, Row, fetch
from laboratory.storage.store import Store

PROGRAM = "SPRTcal"  # the author of a line of the log that no person wrote
_CHANGING_PERSON = threading.Lock()


def person_from(row: Row) -> Person:
    """The person of a row of the table `people`."""
    roles = frozenset(role for role in ROLES if role in row["roles"].split())
    return Person(
        id=row["id"],
        login=row["login"],
        name=row["name"],
        title=row["title"],
        roles=roles,
        active=bool(row["active"]),
    )


def required_reason(reason: str) -> str:
    """The reason without its outer spaces. An empty one is refused."""
    if not reason.strip():
        raise Refusal("laboratory.reason_needed")
    return reason.strip()


@dataclass
class Session:
    """An open laboratory, and whoever is signed in to it."""

    store: Store
    folder: Path
    identity: str  # tells this laboratory's files from another's in a shared folder
    demonstration: bool
    place: str  # where its database is: see `place.current_place`
    person: Person | None = None

    @property
    def me(self) -> Person:
        """Whoever is signed in. Refuses if nobody is."""
        if self.person is None:
            raise Refusal("laboratory.not_signed_in")
        return self.person

    @property
    def evidence(self) -> evidence.Evidence:
        """The files that show what was issued here: one in the folder, and one that outlasts it."""
        paths = (self.folder / evidence.FILE, evidence.home_file(self.identity, self.place))
        return evidence.Evidence(self.identity, paths)

    def become(self, person: Person | None) -> None:
        """Sign a person in, or with None out."""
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
        """Refuse unless the signed-in person has one of these permissions."""
        if not self.me.may(*any_of):
            roles = [role for role in ROLES if not PERMISSIONS[role].isdisjoint(any_of)]
            names = [message(f"laboratory.role.{role}") for role in roles]
            raise Refusal("laboratory.not_allowed", name=self.me.name, roles=names)

    def _check_again(self, connection: Connection, me: Person, any_of: tuple[Permission, ...]) -> None:
        """An administrator on another computer may have taken a role away since the sign-in."""
        person = person_from(fetch(connection, tables.people, me.id))
        if not self.refresh(person):
            raise Refusal("laboratory.not_signed_in")
        if not person.active:
            raise Refusal("laboratory.person_inactive", name=person.name)
        self.require(*any_of)

    @contextmanager
    def reading(self, *any_of: Permission) -> Iterator[Connection]:
        """A transaction that sees one moment, for a person with one of these permissions."""
        with self.store.transaction() as connection:
            self._check_again(connection, self.me, any_of or ("read",))
            yield connection

    @contextmanager
    def writing(
        self, *any_of: Permission, action: str, topic: str = "", reason: str = ""
    ) -> Iterator[Ledger]:
        """A transaction that holds the write lock. Others wait for it, so do no slow work within."""
        me = self.me
        with self.writing_as(me.in_log, action=action, topic=topic, reason=reason) as ledger:
            self._check_again(ledger.connection, me, any_of)
            yield ledger

    @contextmanager
    def writing_as(self, author: str, *, action: str, topic: str = "", reason: str = "") -> Iterator[Ledger]:
        """The same with no check of roles, for what is logged before anybody has signed in."""
        outermost = not self.store.in_transaction
        with self.store.transaction(write=True) as connection:
            ledger = Ledger(connection, author, action, topic, reason, last_id_seen=self.evidence.last_id)
            ledger.lock()
            yield ledger
        # Edits come with every keystroke, and the next action's hash covers them.
        if outermost and action not in ("job.edited", "job.step"):
            self.evidence.update(self.store)
