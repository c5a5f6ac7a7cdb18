"""The people of a laboratory, their roles and their passwords."""

import hashlib
import hmac
import secrets
import unicodedata
from collections.abc import Iterable

from sqlalchemy import Connection, select

from engine.problems import Problem, Refusal
from laboratory.access.roles import ROLES, Person, Role
from laboratory.access.session import Session, person_from
from laboratory.storage.ledger import Ledger, Row, fetch, storable, verified
from laboratory.storage.tables import people

SHORTEST_PASSWORD = 8
# scrypt's N, r and p (RFC 7914). Each hash states its own, so they can be raised later.
COST = (2**15, 8, 3)


def _stretched(password: str, salt: bytes, n: int, r: int, p: int) -> str:
    # Keyboards differ in how they compose an ñ.
    secret = unicodedata.normalize("NFKC", storable(password)).encode()
    return hashlib.scrypt(secret, salt=salt, n=n, r=r, p=p, maxmem=2**28, dklen=32).hex()


def check_length(password: str) -> None:
    if len(password) < SHORTEST_PASSWORD:
        raise Problem("laboratory.password_too_short", length=SHORTEST_PASSWORD)


def password_hash(password: str) -> str:
    check_length(password)
    salt = secrets.token_bytes(16)
    return "$".join(["scrypt", *map(str, COST), salt.hex(), _stretched(password, salt, *COST)])


def _matches(password: str, stored: str) -> bool:
    try:
        _scheme, n, r, p, salt, expected = stored.split("$")
        return hmac.compare_digest(
            _stretched(password, bytes.fromhex(salt), int(n), int(r), int(p)), expected
        )
    except (ValueError, TypeError):
        return False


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
    if _by_login(ledger.connection, login):
        raise Problem("laboratory.login_taken", login=login)
    values = {"login": _named(login).casefold(), "name": _named(name), "title": title.strip()}
    return person_from(
        ledger.insert(people, **values, roles=_roles_text(roles), active=1, password_hash=hashed)
    )


class People:
    def __init__(self, session: Session) -> None:
        self._session = session

    def all(self) -> list[Person]:
        """Open to anyone, since the sign-in page lists them."""
        with self._session.store.transaction() as connection:
            return [
                person_from(row)
                for row in connection.execute(select(people).order_by(people.c.id)).mappings()
            ]

    def authenticate(self, login: str, password: str) -> Person:
        with self._session.store.transaction() as connection:
            row = _by_login(connection, login)
            if row is not None:
                verified(connection, people, row)
        if row is None or not (self._session.demonstration or _matches(password, row["password_hash"])):
            raise Problem("laboratory.wrong_password")
        if not row["active"]:
            raise Refusal("laboratory.person_inactive", name=row["name"])
        return person_from(row)

    def _hashed(self, password: str) -> str:
        return "" if self._session.demonstration else password_hash(password)

    def add(self, login: str, name: str, roles: Iterable[Role], password: str, title: str = "") -> Person:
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
        """An administrator can reset a sign-in, but not a key's password, so cannot sign as that person."""
        own = person_id == self._session.me.id
        if own:
            self.authenticate(self._session.me.login, old)
        hashed = self._hashed(new)
        with self._session.writing("read" if own else "administer", action="person.password") as ledger:
            ledger.update(people, fetch(ledger.connection, people, person_id), password_hash=hashed)
