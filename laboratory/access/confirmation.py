"""Two signatures must mean two people, so a key that somebody else could have made needs confirming.

Whoever resets a password can sign in as its owner and add a key. Such a key signs nothing until a third
person has confirmed that it is the owner's.
"""

import datetime
from dataclasses import dataclass

from sqlalchemy import Connection, select

from engine.problems import Refusal
from laboratory import clock
from laboratory.access.roles import Person
from laboratory.access.session import person_from
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Ledger, Row, fetch, last_line, noted
from laboratory.storage.tables import log, people, signing_keys

# By then the owner of a password that was reset in secret has found that it no longer works.
NEW_ACCOUNT_DAYS = 7


@dataclass(frozen=True)
class PasswordChange:
    """A line of the log. `by` is None if the log names nobody who is on record."""

    sequence: int
    time: datetime.datetime
    by: Person | None


def topic(key_id: int) -> str:
    """The log's topic for a key's confirmation."""
    return f"key:{key_id}"


def author_of(connection: Connection, written: str) -> Person | None:
    """The person whom a line of the log names. Names change, and logins do not."""
    everyone = map(person_from, connection.execute(select(people)).mappings())
    named = [person for person in everyone if written.endswith(f" ({person.login})")]
    return max(named, key=lambda person: len(person.login), default=None)


def _password_changes(connection: Connection, person_id: int) -> list[PasswordChange]:
    """Release 1.0.0 logged a reset as a change, so only the author tells them apart."""
    query = select(log.c.id, log.c.time, log.c.person).where(
        log.c.subject == people.name,
        log.c.subject_id == person_id,
        log.c.action.in_(("person.password", "person.password_reset")),
    )
    return [
        PasswordChange(
            line.id, datetime.datetime.fromisoformat(line.time), author_of(connection, line.person)
        )
        for line in connection.execute(query.order_by(log.c.id)).all()
    ]


def resets(connection: Connection, person_id: int) -> list[PasswordChange]:
    """Each time that somebody else set this person's password, oldest first."""
    changes = _password_changes(connection, person_id)
    return [change for change in changes if not change.by or change.by.id != person_id]


def _has_acted(connection: Connection, person: Person, *, after: int = 0, action: str = "") -> bool:
    query = select(log.c.id).where(
        log.c.id > after, log.c.person.endswith(f" ({person.login})", autoescape=True)
    )
    return connection.scalar(query.where(*([log.c.action == action] if action else [])).limit(1)) is not None


def _open_reset(connection: Connection, person: Person) -> PasswordChange | None:
    """The last reset, until the owner has chosen a password and then signed with a key that is trusted."""
    last = next(reversed(resets(connection, person.id)), None)
    if last is None:
        return None
    own = next(
        (each for each in _password_changes(connection, person.id) if each.sequence > last.sequence), None
    )
    return (
        None
        if own and _has_acted(connection, person, after=own.sequence, action="certificate.signed")
        else last
    )


def ask_for_confirmation(ledger: Ledger, key: Row, adder: Person) -> None:
    """Mark a new key as unconfirmed, unless only its owner can have added it, or it is a newcomer's first."""
    connection = ledger.connection
    holder = person_from(fetch(connection, people, key["person_id"]))
    earlier = select(signing_keys.c.id).where(
        signing_keys.c.person_id == holder.id, signing_keys.c.id != key["id"]
    )
    reset = _open_reset(connection, holder)
    for_another = adder.id != holder.id and (connection.scalar(earlier) or _has_acted(connection, holder))
    if not reset and not for_another:
        return
    involved = {holder, adder, *([reset.by] if reset and reset.by else [])}
    # Whoever reset one of these people's passwords may have been acting in their name.
    involved |= {each.by for person in involved if (each := _open_reset(connection, person)) and each.by}
    ledger.about(action="key.unconfirmed", topic=topic(key["id"])).note(
        [
            Change("fingerprint", None, key["fingerprint"]),
            Change("by", None, sorted({person.login for person in involved})),
        ]
    )


def awaits_confirmation(connection: Connection, key: Row) -> bool:
    """Whether a key may not sign yet."""
    line = last_line(connection, topic(key["id"]))
    return line is not None and line["action"] == "key.unconfirmed"


def check_confirmed(connection: Connection, key: Row) -> None:
    """Refuse a key that awaits confirmation."""
    if awaits_confirmation(connection, key):
        raise Refusal("laboratory.key_unconfirmed", name=fetch(connection, people, key["person_id"])["name"])


def check_may_confirm(connection: Connection, key: Row, person: Person) -> None:
    """Refuse the key's owner, whoever had a hand in it, and an account that may have been made for this."""
    asked = last_line(connection, topic(key["id"]))
    if asked is None or asked["action"] != "key.unconfirmed" or key["retired"]:
        raise Refusal("laboratory.nothing_to_confirm")
    if person.login in noted(asked)["by"]:
        raise Refusal("laboratory.cannot_confirm", name=person.name)
    about = (log.c.subject == people.name) & (log.c.subject_id == person.id)
    added = connection.execute(select(log.c.id, log.c.time).where(about).order_by(log.c.id).limit(1)).one()
    reset = _open_reset(connection, person_from(fetch(connection, people, key["person_id"])))
    trusted_from = datetime.datetime.fromisoformat(added.time) + datetime.timedelta(days=NEW_ACCOUNT_DAYS)
    if added.id > min(asked["id"], reset.sequence if reset else asked["id"]) and clock.now() < trusted_from:
        raise Refusal("laboratory.account_too_new", name=person.name, date=trusted_from.astimezone().date())
