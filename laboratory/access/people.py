"""The people of a laboratory, their roles and their passwords."""

import datetime
from collections.abc import Iterable
from contextlib import suppress

from sqlalchemy import Connection, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.access import confirmation, passwords
from laboratory.access.passwords import check_length, password_hash
from laboratory.access.roles import ROLES, Person, Role
from laboratory.access.session import PROGRAM, Session, person_from
from laboratory.access.stored import read_entry, verify_entry, write_entry
from laboratory.storage.ledger import Ledger, Row, fetch, storable, verified
from laboratory.storage.tables import people

_RECOVERY = "recovery"
_RESET_MENTIONED = datetime.timedelta(days=90)


def _by_login(connection: Connection, login: str) -> Row | None:
    query = select(people).where(people.c.login == storable(login.strip().casefold()))
    return connection.execute(query).mappings().first()


def _roles_text(roles: Iterable[Role]) -> str:
    chosen = set(roles)
    if not chosen or not chosen <= set(ROLES):
        raise Problem("laboratory.role_needed")
    if "auditor" in chosen and len(chosen) > 1:
        raise Problem("laboratory.auditor_only_reads")
    return " ".join(role for role in ROLES if role in chosen)


def _named(text: str) -> str:
    if not text.strip():
        raise Problem("laboratory.person_name_needed")
    return text.strip()


def insert_person(
    ledger: Ledger, login: str, name: str, title: str, roles: Iterable[Role], hashed: str
) -> Person:
    """Add a person with the hash of their password."""
    if _by_login(ledger.connection, login):
        raise Problem("laboratory.login_taken", login=login)
    values = {"login": _named(login).casefold(), "name": _named(name), "title": title.strip()}
    return person_from(
        ledger.insert(people, **values, roles=_roles_text(roles), active=1, password_hash=hashed)
    )


def has_recovery_code(connection: Connection, person_id: int) -> bool:
    """Whether a recovery code was ever made for this person."""
    try:
        return bool(read_entry(connection, _RECOVERY, str(person_id)))
    except KeyError:
        return False


class People:
    """The laboratory's people: `lab.people`."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def all(self) -> list[Person]:
        """Open to anyone, since the sign-in page lists them."""
        with self._session.store.transaction() as connection:
            return [
                person_from(row)
                for row in connection.execute(select(people).order_by(people.c.id)).mappings()
            ]

    def authenticate(self, login: str, password: str, *, signing_in: bool = False) -> Person:
        """The person, if the password is theirs. A failure is logged, and with `signing_in` a success too."""
        row, failures = self._attempted(login)
        if not self._session.demonstration:
            if not passwords.matches(password, row["password_hash"]):
                raise self._failure(row)
            if row["active"] and (signing_in or failures):
                self._log(person_from(row).in_log, "person.signed_in", row["id"])
        if not row["active"]:
            raise Refusal("laboratory.person_inactive", name=row["name"])
        return person_from(row)

    def _attempted(self, login: str) -> tuple[Row, int]:
        """The person's row and their failures in a row, unless they must wait."""
        with self._session.store.transaction() as connection:
            if row := _by_login(connection, login):
                return verified(connection, people, row), passwords.check_may_try(connection, row["id"])
        if not self._session.demonstration:
            # What was typed is left out, since it may be a password in the wrong field.
            self._log(PROGRAM, passwords.FAILED, 0)
        raise Problem("laboratory.wrong_password")

    def _failure(self, row: Row) -> Problem:
        """Log a wrong password. If somebody has reset it lately, this is how its owner learns."""
        self._log(f"{PROGRAM}: {row['login']}", passwords.FAILED, row["id"])
        with self._session.store.transaction() as connection:
            resets = confirmation.resets(connection, row["id"])
        if resets and clock.now() - resets[-1].time < _RESET_MENTIONED:
            name = resets[-1].by.name if resets[-1].by else "?"
            return Problem(
                "laboratory.wrong_password_since_reset", name=name, date=resets[-1].time.astimezone().date()
            )
        return Problem("laboratory.wrong_password")

    def _log(self, author: str, action: str, person_id: int) -> None:
        # People must still get into a read-only archive, or into a laboratory whose disk is full.
        with (
            suppress(Problem),
            self._session.writing_as(author, action=action, topic=passwords.topic(person_id)) as ledger,
        ):
            ledger.note()

    def _hashed(self, password: str) -> str:
        return "" if self._session.demonstration else password_hash(password)

    def add(self, login: str, name: str, roles: Iterable[Role], password: str, title: str = "") -> Person:
        """Add a person. This needs an administrator."""
        self._session.require("administer")
        hashed = self._hashed(password)
        with self._session.writing("administer", action="person.added") as ledger:
            return insert_person(ledger, login, name, title, roles, hashed)

    def change(
        self,
        person_id: int,
        *,
        name: str | None = None,
        title: str | None = None,
        roles: Iterable[Role] | None = None,
        active: bool | None = None,
        reason: str = "",
    ) -> Person:
        """Change what is given. One administrator must remain."""
        with self._session.writing("administer", action="person.changed", reason=reason) as ledger:
            row = fetch(ledger.connection, people, person_id)
            changed = ledger.update(
                people,
                row,
                name=row["name"] if name is None else _named(name),
                title=row["title"] if title is None else title.strip(),
                roles=row["roles"] if roles is None else _roles_text(roles),
                active=row["active"] if active is None else int(active),
            )
            if not any(person.may("administer") for person in self.all()):
                raise Refusal("laboratory.last_administrator")
        person = person_from(changed)
        self._session.refresh(person)
        return person

    def set_password(self, person_id: int, new: str, old: str = "") -> None:
        """Change one's own password, or as an administrator reset another's. Keys keep their passwords."""
        own = person_id == self._session.me.id
        if own:
            self.authenticate(self._session.me.login, old)
        hashed = self._hashed(new)
        with self._session.writing(
            "read" if own else "administer",
            action="person.password" if own else "person.password_reset",
            topic=passwords.topic(person_id),
        ) as ledger:
            ledger.update(people, fetch(ledger.connection, people, person_id), password_hash=hashed)

    def make_recovery_code(self, code: str = "") -> str:
        """A code with which the signed-in administrator can set a new password. It replaces their last.

        `code` is one from `passwords.new_recovery_code` that the person was shown beforehand.
        """
        self._session.require("administer")
        code = code or passwords.new_recovery_code()
        hashed = password_hash(passwords.plain_code(code))
        with self._session.writing("administer", action="person.recovery_code") as ledger:
            write_entry(ledger, _RECOVERY, str(self._session.me.id), hashed, secret=True)
        return code

    def recover(self, login: str, code: str, new_password: str) -> str:
        """Set an administrator's password with their recovery code.

        A code works once: this returns the next.
        """
        check_length(new_password)
        row, _failures = self._attempted(login)
        person, name = person_from(row), str(row["id"])
        with self._session.store.transaction() as connection:
            verify_entry(connection, _RECOVERY, name)
            stored = (
                read_entry(connection, _RECOVERY, name) if has_recovery_code(connection, person.id) else ""
            )
        if not (person.may("administer") and passwords.matches(passwords.plain_code(code), stored)):
            self._failure(row)
            raise Problem("laboratory.wrong_recovery_code")
        following = passwords.new_recovery_code()
        hashes = password_hash(new_password), password_hash(passwords.plain_code(following))
        with self._session.writing_as(
            person.in_log, action="person.recovered", topic=passwords.topic(person.id)
        ) as ledger:
            ledger.update(people, fetch(ledger.connection, people, person.id), password_hash=hashes[0])
            write_entry(ledger.about(action="person.recovery_code"), _RECOVERY, name, hashes[1], secret=True)
        return following
