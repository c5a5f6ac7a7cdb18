"""What a person must be told about their account and their key, after signing in."""

import datetime
from collections.abc import Iterator
from contextlib import suppress

from sqlalchemy import Connection, select

from engine.problems import Message, Refusal, message
from laboratory import clock
from laboratory.access import confirmation
from laboratory.access.keys import current_key_row
from laboratory.access.people import has_recovery_code
from laboratory.access.roles import Person
from laboratory.access.session import Session, person_from
from laboratory.storage.tables import log, people, signing_keys

KEY_EXPIRY_DAYS = 60
# Nobody can dismiss a notice, since whoever reset the password could do that before its owner came.
SHOWN_FOR_DAYS = 30


def notices(session: Session) -> list[Message]:
    """For the signed-in person. A demonstration has no passwords, and so none of these."""
    if session.demonstration:
        return []
    with session.reading() as connection:
        kinds = (_of_resets, _of_own_key, _of_others_keys, _of_recovery)
        return [notice for kind in kinds for notice in kind(connection, session.me)]


def _shown(time: datetime.datetime) -> str:
    return f"{time.astimezone():%Y-%m-%d %H:%M}"


def _of_resets(connection: Connection, me: Person) -> Iterator[Message]:
    """Each reset, and each key that was added since or by somebody else."""
    events = []
    for reset in confirmation.resets(connection, me.id):
        name = reset.by.name if reset.by else "?"
        events.append(
            (reset.time, message("laboratory.password_was_reset", name=name, time=_shown(reset.time)))
        )
    asked = select(log.c.time, log.c.person, signing_keys.c.fingerprint).where(
        signing_keys.c.person_id == me.id,
        log.c.topic == "key:" + signing_keys.c.id.cast(log.c.topic.type),
        log.c.action == "key.unconfirmed",
    )
    for line in connection.execute(asked):
        time, key = datetime.datetime.fromisoformat(line.time), line.fingerprint[:16].upper()
        events.append(
            (time, message("laboratory.key_was_added", name=line.person, fingerprint=key, time=_shown(time)))
        )
    # Someone who was away when it happened needs another reset to get in, and then sees the earlier ones.
    if any(clock.now() - time < datetime.timedelta(days=SHOWN_FOR_DAYS) for time, _event in events):
        yield from (event for _time, event in sorted(events, key=lambda each: each[0])[-4:])


def _of_own_key(connection: Connection, me: Person) -> Iterator[Message]:
    if (key := current_key_row(connection, me.id)) is None:
        return
    from reports.signing.keys import describe_certificate

    if confirmation.awaits_confirmation(connection, key):
        yield message("laboratory.key_unconfirmed", name=me.name)
    until = describe_certificate(key["certificate"]).valid_until
    if until < clock.now():
        yield message("laboratory.key_expired", date=until.astimezone().date())
    elif until < clock.now() + datetime.timedelta(days=KEY_EXPIRY_DAYS):
        yield message("laboratory.key_expires", date=until.astimezone().date())


def _of_others_keys(connection: Connection, me: Person) -> Iterator[Message]:
    if not me.may("intake", "approve", "administer"):
        return
    query = select(signing_keys, people.c.name).join(people, people.c.id == signing_keys.c.person_id)
    for key in connection.execute(query.where(signing_keys.c.retired == "")).mappings().all():
        with suppress(Refusal):
            confirmation.check_may_confirm(connection, key, me)
            yield message("laboratory.key_to_confirm", name=key["name"], key_id=key["id"])


def _of_recovery(connection: Connection, me: Person) -> Iterator[Message]:
    everyone = map(person_from, connection.execute(select(people)).mappings().all())
    if [person.id for person in everyone if person.may("administer")] == [me.id] and not has_recovery_code(
        connection, me.id
    ):
        yield message("laboratory.no_recovery_code")
