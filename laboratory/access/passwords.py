"""Hashes of passwords and recovery codes, and the wait after repeated failures."""

import datetime
import hashlib
import hmac
import math
import secrets
import unicodedata
from itertools import takewhile

from sqlalchemy import Connection, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.storage.ledger import storable
from laboratory.storage.tables import log

SHORTEST_PASSWORD = 8
# scrypt's N, r and p (RFC 7914). Each hash states its own, so they can be raised later.
COST = (2**15, 8, 3)
FAILED = "person.sign_in_failed"

_FREE_ATTEMPTS = 5
_FIRST_WAIT_S, _LONGEST_WAIT_S = 15, 900
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is easily taken for another


def topic(person_id: int) -> str:
    """The log's topic for a person's sign-ins and passwords."""
    return f"person:{person_id}"


def _stretched(password: str, salt: bytes, n: int, r: int, p: int) -> str:
    # Keyboards differ in how they compose an ñ.
    secret = unicodedata.normalize("NFKC", storable(password)).encode()
    return hashlib.scrypt(secret, salt=salt, n=n, r=r, p=p, maxmem=2**28, dklen=32).hex()


def check_length(password: str) -> None:
    """Raise a `Problem` for a password that is too short."""
    if len(password) < SHORTEST_PASSWORD:
        raise Problem("laboratory.password_too_short", length=SHORTEST_PASSWORD)


def password_hash(password: str) -> str:
    """A salted hash, with its parameters."""
    check_length(password)
    salt = secrets.token_bytes(16)
    return "$".join(["scrypt", *map(str, COST), salt.hex(), _stretched(password, salt, *COST)])


def matches(password: str, stored: str) -> bool:
    """Whether `stored` is a hash of the password."""
    try:
        _scheme, n, r, p, salt, expected = stored.split("$")
        return hmac.compare_digest(
            _stretched(password, bytes.fromhex(salt), int(n), int(r), int(p)), expected
        )
    except (ValueError, TypeError):
        return False


def new_recovery_code() -> str:
    """Five groups of five characters, which is over 120 bits."""
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(5)) for _ in range(5))


def plain_code(code: str) -> str:
    """A recovery code without the case, spaces and hyphens that it was typed with."""
    return "".join(filter(str.isalnum, code.upper()))


def check_may_try(connection: Connection, person_id: int) -> int:
    """Return the number of failures in a row. After five, each attempt must wait twice as long."""
    query = select(log.c.action, log.c.time).where(log.c.topic == topic(person_id))
    newest = connection.execute(query.order_by(log.c.id.desc()).limit(20)).all()
    failures = list(takewhile(lambda line: line.action == FAILED, newest))
    if len(failures) >= _FREE_ATTEMPTS:
        wait_s = min(_FIRST_WAIT_S * 2 ** (len(failures) - _FREE_ATTEMPTS), _LONGEST_WAIT_S)
        # A failure that a wrong clock dated far ahead must not lock the person out until then.
        elapsed_s = abs((clock.now() - datetime.datetime.fromisoformat(failures[0].time)).total_seconds())
        if elapsed_s < wait_s:
            raise Refusal("laboratory.too_many_attempts", seconds=math.ceil(wait_s - elapsed_s))
    return len(failures)
