"""Keys on a PKCS#11 token: a smart card, a USB token or a hardware security module."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from cryptography import x509

from engine.problems import Problem
from reports.signing.certificates import check_kind, fit_to_sign, issuers, key_info
from reports.signing.keys import Key
from reports.signing.model import WINDOWS_STORE, KeyInfo, Token
from reports.signing.windows_store import open_store_key, store_keys


@contextmanager
def _token_faults(label: str) -> Iterator[None]:
    from pkcs11 import exceptions

    try:
        yield
    except (exceptions.PinIncorrect, exceptions.PinInvalid, exceptions.PinLenRange):
        raise Problem("signing.wrong_pin", label=label) from None
    except (exceptions.PinLocked, exceptions.PinExpired):
        raise Problem("signing.pin_locked", label=label) from None
    except exceptions.PKCS11Error as error:
        raise Problem("signing.token_failed", label=label, detail=type(error).__name__) from None


def _tokens(library: str) -> list[Any]:
    try:
        import pkcs11
    except ImportError:
        raise Problem("signing.no_token_support") from None
    try:
        slots = pkcs11.lib(library).get_slots(token_present=True)
        tokens = [slot.get_token() for slot in slots]
    except (RuntimeError, OSError, ValueError):
        raise Problem("signing.bad_token_library", library=library) from None
    return [token for token in tokens if token.flags & pkcs11.TokenFlag.TOKEN_INITIALIZED]


def _certificates(session: Any) -> list[tuple[str, x509.Certificate]]:
    """Each certificate with the id that it shares with its private key."""
    from pkcs11 import Attribute, ObjectClass

    found = []
    for stored in list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE})):
        with suppress(ValueError):  # a token may hold certificates that are not X.509
            found.append(
                (stored[Attribute.ID].hex(), x509.load_der_x509_certificate(stored[Attribute.VALUE]))
            )
    return found


def token_keys(library: str) -> list[tuple[Token, KeyInfo]]:
    """The certificates that could sign, on every token present. If there is none, the Problem says why."""
    if library == WINDOWS_STORE:
        return store_keys()
    places = []
    for token in _tokens(library):
        with _token_faults(token.label), token.open() as session:
            places += [
                (certificate, Token(library=library, label=token.label, key_id=key_id))
                for key_id, certificate in _certificates(session)
            ]
    usable = fit_to_sign(list(dict(places)), Problem("signing.no_token_key"))
    return [
        (token, key_info(each)) for each in usable for certificate, token in places if certificate == each
    ]


def open_token_key(token: Token, pin: str) -> Key:
    """Log in to the token. Use the key in a `with` block, which logs out."""
    if token.library == WINDOWS_STORE:
        return open_store_key(token)
    key_id = token.key_id.lower()
    for present in _tokens(token.library):
        if present.label != token.label:
            continue
        # Tokens of one make may share a label, and a PIN tried on the wrong one counts towards locking it.
        with _token_faults(token.label), present.open() as session:
            stored = _certificates(session)
        own = [certificate for its_id, certificate in stored if its_id == key_id]
        if own:
            # A renewed certificate may stand beside the old one, for the same key.
            certificate = max(own, key=lambda each: each.not_valid_after_utc)
            check_kind(certificate)
            return _logged_in(present, token, pin, certificate, issuers(certificate, [c for _, c in stored]))
    raise Problem("signing.token_absent", label=token.label)


def _logged_in(
    present: Any, token: Token, pin: str, certificate: x509.Certificate, chain: tuple[x509.Certificate, ...]
) -> Key:
    from pkcs11 import Attribute, Mechanism, ObjectClass, PKCS11Error

    with _token_faults(token.label), ExitStack() as opened:
        session = opened.enter_context(present.open(user_pin=pin))
        private = session.get_key(ObjectClass.PRIVATE_KEY, id=bytes.fromhex(token.key_id))
        opened.pop_all()
    # A qualified signature's key usually wants the PIN again for each use. Older tokens lack the attribute.
    pin_again = None
    with suppress(PKCS11Error):
        pin_again = pin if private[Attribute.ALWAYS_AUTHENTICATE] else None

    def sign(data: bytes) -> bytes:
        with _token_faults(token.label):
            return bytes(private.sign(data, mechanism=Mechanism.SHA256_RSA_PKCS, pin=pin_again))

    def close() -> None:
        with suppress(PKCS11Error):  # a token that was pulled out is logged out already
            session.close()

    return Key(certificate, chain, sign, close)
