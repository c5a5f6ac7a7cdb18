"""The laboratory's signing keys: whose each is, and whether it is still in use.

A private key is stored only as a PKCS#12 file encrypted with its holder's key password, or stays on a token.
"""

import datetime
import hashlib
import json
import ssl
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sqlalchemy import Connection, bindparam, select

from engine.problems import Problem, Refusal
from laboratory.access import confirmation
from laboratory.access.passwords import check_length
from laboratory.access.roles import Permission
from laboratory.access.session import Session, required_reason
from laboratory.access.settings import verified_settings
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Row, as_json, fetch, verified
from laboratory.storage.tables import people, signing_keys
from reports.signing.model import KeyInfo, Token

if TYPE_CHECKING:
    from reports.signing.keys import Key

# No secret: a demonstration's keys are throw-aways, and all that they sign is marked DEMO.
_DEMONSTRATION_PASSWORD = "demonstration"
_BY_FINGERPRINT = select(signing_keys).where(signing_keys.c.fingerprint == bindparam("fingerprint"))


@dataclass(frozen=True)
class KeyEntry:
    """The public side of a signing key, and its status."""

    id: int
    person_id: int
    person: str
    fingerprint: str
    subject: str
    valid_from: datetime.datetime
    valid_to: datetime.datetime
    on_token: bool
    retired: str  # the reason
    compromised: bool
    certificate: bytes  # DER
    unconfirmed: bool  # it signs nothing until another person has confirmed it


def key_with(connection: Connection, fingerprint: str) -> Row | None:
    """The row of the key with this fingerprint, whether or not it is still in use."""
    return connection.execute(_BY_FINGERPRINT, {"fingerprint": fingerprint}).mappings().first()


def current_key_row(connection: Connection, person_id: int) -> Row | None:
    """The newest of a person's keys that is not retired."""
    in_use = (signing_keys.c.person_id == person_id) & (signing_keys.c.retired == "")
    return (
        connection.execute(select(signing_keys).where(in_use).order_by(signing_keys.c.id.desc()))
        .mappings()
        .first()
    )


def _entry(connection: Connection, row: Row) -> KeyEntry:
    from reports.signing.keys import describe_certificate

    info = describe_certificate(row["certificate"])
    return KeyEntry(
        id=row["id"],
        person_id=row["person_id"],
        person=fetch(connection, people, row["person_id"])["name"],
        fingerprint=row["fingerprint"],
        subject=info.name,
        valid_from=info.valid_from,
        valid_to=info.valid_until,
        on_token=bool(row["token"]),
        retired=row["retired"],
        compromised=bool(row["compromised"]),
        certificate=ssl.PEM_cert_to_DER_cert(info.certificate.decode()),
        unconfirmed=confirmation.awaits_confirmation(connection, row),
    )


class Keys:
    """The signing keys: `lab.keys`. With no `person_id`, a method means the signed-in person."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def all(self, person_id: int | None = None) -> list[KeyEntry]:
        """One person's keys, or everybody's, oldest first."""
        with self._session.reading() as connection:
            rows = connection.execute(select(signing_keys).order_by(signing_keys.c.id)).mappings().all()
            return [_entry(connection, row) for row in rows if person_id in (None, row["person_id"])]

    def current(self, person_id: int | None = None) -> KeyEntry | None:
        """The key with which a person signs."""
        with self._session.reading() as connection:
            row = current_key_row(connection, person_id or self._session.me.id)
            return _entry(connection, row) if row else None

    def public_certificate(self, key_id: int) -> bytes:
        """A key's certificate, as PEM."""
        with self._session.reading() as connection:
            return bytes(fetch(connection, signing_keys, key_id)["certificate"])

    def _needed_for(self, person_id: int | None) -> tuple[Permission, ...]:
        own = person_id in (None, self._session.me.id)
        return ("measure", "approve", "administer") if own else ("administer",)

    def _password(self, key_password: str) -> str:
        return _DEMONSTRATION_PASSWORD if self._session.demonstration else key_password

    def make(self, key_password: str, person_id: int | None = None) -> KeyEntry:
        """Create a key, and store it encrypted with the password."""
        from reports.signing.keys import make_key, open_key

        with self._session.reading(*self._needed_for(person_id)) as connection:
            name = fetch(connection, people, person_id or self._session.me.id)["name"]
            organisation = verified_settings(connection).letterhead.name
        password = self._password(key_password)
        check_length(password)
        pkcs12 = make_key(name, organisation, password, throwaway=self._session.demonstration)
        return self._add(open_key(pkcs12, password).info, person_id, encrypted_key=pkcs12)

    def import_file(self, pkcs12: bytes, key_password: str, person_id: int | None = None) -> KeyEntry:
        """Store the key of a PKCS#12 file, under the same password."""
        from reports.signing.keys import import_key, open_key

        self._session.require(*self._needed_for(person_id))
        self._require_real_laboratory()
        if not key_password:
            raise Problem("laboratory.key_unprotected")
        pkcs12 = import_key(pkcs12, key_password)
        return self._add(open_key(pkcs12, key_password).info, person_id, encrypted_key=pkcs12)

    def add_token(self, token: Token, pin: str, person_id: int | None = None) -> KeyEntry:
        """Register a key that stays on its token."""
        from reports.signing.tokens import open_token_key

        self._session.require(*self._needed_for(person_id))
        self._require_real_laboratory()
        with open_token_key(token, pin) as key:
            return self._add(key.info, person_id, token=as_json(token.as_data()))

    def _require_real_laboratory(self) -> None:
        if self._session.demonstration:
            raise Refusal("laboratory.demonstration_keys")

    def _add(self, info: KeyInfo, person_id: int | None, **place: Any) -> KeyEntry:
        with self._session.writing(*self._needed_for(person_id), action="key.added") as ledger:
            holder = fetch(ledger.connection, people, person_id or self._session.me.id)
            if key_with(ledger.connection, info.fingerprint):
                raise Problem("laboratory.key_known")
            row = ledger.insert(
                signing_keys,
                person_id=holder["id"],
                fingerprint=info.fingerprint,
                certificate=info.certificate,
                compromised=0,
                **place,
            )
            if not self._session.demonstration:
                confirmation.ask_for_confirmation(ledger, row, self._session.me)
            return _entry(ledger.connection, row)

    def must_prove_identity(self) -> bool:
        """Whether `confirm` needs one's own key password, since one's password was once reset."""
        with self._session.reading() as connection:
            return bool(confirmation.resets(connection, self._session.me.id))

    def confirm(self, key_id: int, key_password: str = "") -> None:
        """State that another person's new key really is theirs."""
        needed: tuple[Permission, ...] = ("intake", "approve", "administer")
        with self._session.reading(*needed) as connection:
            confirmation.check_may_confirm(
                connection, fetch(connection, signing_keys, key_id), self._session.me
            )
        if self.must_prove_identity():
            with self.open(key_password):
                pass
        with self._session.writing(
            *needed, action="key.confirmed", topic=confirmation.topic(key_id)
        ) as ledger:
            key = verified(ledger.connection, signing_keys, fetch(ledger.connection, signing_keys, key_id))
            confirmation.check_may_confirm(ledger.connection, key, self._session.me)
            ledger.note([Change("fingerprint", None, key["fingerprint"])])

    def change_password(self, key_id: int, key_password: str, new_password: str) -> None:
        """Encrypt a stored key with a new password."""
        from reports.signing.keys import change_password

        self._require_real_laboratory()
        check_length(new_password)
        with self._session.reading() as connection:
            row = fetch(connection, signing_keys, key_id)
        if row["token"]:
            raise Refusal("laboratory.key_on_token")
        pkcs12 = change_password(row["encrypted_key"], key_password, new_password)
        with self._session.writing(*self._needed_for(row["person_id"]), action="key.password") as ledger:
            ledger.update(signing_keys, fetch(ledger.connection, signing_keys, key_id), encrypted_key=pkcs12)

    def retire(self, key_id: int, reason: str, compromised: bool = False) -> None:
        """What the key signed stays valid: the archive, not the key, says which certificates are ours."""
        with self._session.writing("read", action="key.retired", reason=required_reason(reason)) as ledger:
            row = fetch(ledger.connection, signing_keys, key_id)
            self._session.require(*self._needed_for(row["person_id"]))
            ledger.update(
                signing_keys, row, retired=ledger.reason, compromised=int(compromised) or row["compromised"]
            )

    def open(self, key_password: str) -> "Key":
        """The signed-in person's own key, to be used in a `with`."""
        with self._session.reading("measure", "approve") as connection:
            row = current_key_row(connection, self._session.me.id)
            if row is None:
                raise Refusal("laboratory.no_key", name=self._session.me.name)
            confirmation.check_confirmed(connection, verified(connection, signing_keys, row))
        if row["token"]:
            from reports.signing.tokens import open_token_key

            return open_token_key(Token.parse(json.loads(row["token"])), key_password)
        from reports.signing.keys import open_key

        return open_key(row["encrypted_key"], self._password(key_password))

    def sign_document(self, pdf: bytes, field: str, key_password: str = "") -> bytes:
        """Sign a document that is no certificate, such as a cell's report."""
        from reports.signing.signatures import sign

        needed: tuple[Permission, ...] = ("approve",) if field == "signer" else ("measure", "approve")
        with self._session.reading(*needed) as connection:
            stamping = verified_settings(connection).time_stamping
        with self.open(key_password) as key:
            signed = sign(pdf, field, key, stamping)
        with self._session.writing(*needed, action="document.signed") as ledger:
            ledger.note([Change("sha256", None, hashlib.sha256(signed).hexdigest())])
        return signed
