"""Signing keys: RSA with an X.509 certificate, kept in a PKCS#12 file under its holder's password."""

import datetime
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Self

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from engine.problems import Problem
from reports.signing.certificates import (
    LEAST_BITS,
    check_kind,
    fit_to_sign,
    key_info,
    load_certificates,
    signing_usage,
)
from reports.signing.model import KeyInfo

_BITS = 3072  # NIST SP 800-57 part 1, table 4: for use beyond 2030
_ROUNDS = 200_000  # of PBKDF2, run once for the key and once for its certificates
_THROWAWAY_ROUNDS = 2048
_NAME_BYTES = 64  # RFC 5280, appendix A: ub-common-name


@dataclass(frozen=True)
class Key:
    """An unlocked key, wherever it lives. `sign` gives the RSASSA-PKCS1-v1_5 signature with SHA-256."""

    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...]
    sign: Callable[[bytes], bytes] = field(repr=False)
    close: Callable[[], None] = field(repr=False, default=lambda: None)

    @property
    def info(self) -> KeyInfo:
        """Its public side."""
        return key_info(self.certificate)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()


def describe_certificate(data: bytes) -> KeyInfo:
    """What the first certificate in PEM or DER data says of its key."""
    return key_info(load_certificates(data)[0])


def _subject(name: str, organisation: str) -> x509.Name:
    parts = [(NameOID.ORGANIZATION_NAME, organisation), (NameOID.COMMON_NAME, name)]
    fitted = [(kind, text.strip().encode()[:_NAME_BYTES].decode(errors="ignore")) for kind, text in parts]
    return x509.Name([x509.NameAttribute(kind, text) for kind, text in fitted if text])


def _wrapped(
    private: rsa.RSAPrivateKey,
    certificate: x509.Certificate,
    chain: Sequence[x509.Certificate],
    password: str,
    rounds: int = _ROUNDS,
) -> bytes:
    if not password:
        raise Problem("signing.password_needed")
    encryption = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(rounds)
        .key_cert_algorithm(pkcs12.PBES.PBESv2SHA256AndAES256CBC)
        .hmac_hash(hashes.SHA256())
        .build(_secret(password))
    )
    return pkcs12.serialize_key_and_certificates(None, private, certificate, chain, encryption)


def _secret(password: str) -> bytes:
    # OpenSSL takes the password as a C string.
    if "\0" in password:
        raise Problem("signing.wrong_password")
    return password.encode()


def make_key(
    name: str,
    organisation: str,
    password: str,
    *,
    years: int = 10,
    throwaway: bool = False,
    now: datetime.datetime | None = None,
) -> bytes:
    """A new self-signed key as a PKCS#12 file. A `throwaway` one is weaker and quick, for demonstrations."""
    if not name.strip():
        raise Problem("signing.name_needed")
    private = rsa.generate_private_key(65537, LEAST_BITS if throwaway else _BITS)
    subject, now = _subject(name, organisation), now or datetime.datetime.now(datetime.UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(subject, subject, private.public_key(), x509.random_serial_number())
        # A day early, because the computer that signs may have a slower clock than this one.
        .not_valid_before(now - datetime.timedelta(days=1))
        .not_valid_after(now + datetime.timedelta(days=365.25 * years))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(private.public_key()), critical=False)
        .sign(private, hashes.SHA256())
    )
    return _wrapped(private, certificate, (), password, _THROWAWAY_ROUNDS if throwaway else _ROUNDS)


def _is_pkcs12(data: bytes) -> bool:
    from asn1crypto.pkcs12 import Pfx

    try:
        return bool(Pfx.load(data)["version"].native == "v3")
    except (ValueError, TypeError):
        return False


def _private_keys(data: bytes, secret: bytes | None) -> list[PrivateKeyTypes]:
    """All that the file holds outside its encrypted parts, where every program puts them.

    OpenSSL gives only the first, and an authority's file often has the encryption key before the signing key.
    """
    from asn1crypto.pkcs12 import Pfx, SafeContents

    keys = []
    with suppress(ValueError, TypeError):
        parts = (each for each in Pfx.load(data).authenticated_safe if each["content_type"].native == "data")
        for bag in (bag for part in parts for bag in SafeContents.load(part["content"].native)):
            kind = bag["bag_id"].native
            if kind in ("key_bag", "pkcs8_shrouded_key_bag"):
                with suppress(ValueError, TypeError, UnsupportedAlgorithm):
                    password = None if kind == "key_bag" else secret or b""
                    keys.append(serialization.load_der_private_key(bag["bag_value"].untag().dump(), password))
    return keys


def _loaded(
    data: bytes, password: str
) -> tuple[PrivateKeyTypes, x509.Certificate | None, list[x509.Certificate]]:
    try:
        private, certificate, others = pkcs12.load_key_and_certificates(data, _secret(password) or None)
    except (ValueError, UnsupportedAlgorithm):
        raise Problem("signing.wrong_password" if _is_pkcs12(data) else "signing.not_pkcs12") from None
    if private is None:
        raise Problem("signing.key_file_incomplete")
    return private, certificate, others


def _unwrapped(
    data: bytes, password: str
) -> tuple[rsa.RSAPrivateKey, x509.Certificate, list[x509.Certificate]]:
    """Of a stored key's file, which holds only one."""
    private, certificate, chain = _loaded(data, password)
    if certificate is None:
        raise Problem("signing.key_file_incomplete")
    check_kind(certificate)
    if not isinstance(private, rsa.RSAPrivateKey):
        raise Problem("signing.key_file_incomplete")
    return private, certificate, chain


def import_key(
    data: bytes, password: str, new_password: str | None = None, *, now: datetime.datetime | None = None
) -> bytes:
    """Check a PKCS#12 file, and give back its signing key alone, with strong encryption."""
    first, own, others = _loaded(data, password)
    certificates = [*([own] if own else []), *others]
    private_of = {}
    for private in (first, *_private_keys(data, _secret(password) or None)):
        for certificate in certificates:
            with suppress(UnsupportedAlgorithm):
                if certificate.public_key() == private.public_key():
                    private_of[certificate] = private
    best, *rest = fit_to_sign(list(private_of), Problem("signing.key_file_incomplete"), now)
    names = sorted(
        {key_info(each).name for each in (best, *rest) if signing_usage(each) == signing_usage(best)}
    )
    if len(names) > 1:
        raise Problem("signing.several_holders", names=names)
    chosen = private_of[best]
    assert isinstance(chosen, rsa.RSAPrivateKey)
    chain = [each for each in certificates if each not in private_of]
    return _wrapped(chosen, best, chain, password if new_password is None else new_password)


def change_password(data: bytes, password: str, new_password: str) -> bytes:
    """The same stored key, encrypted under another password."""
    return _wrapped(*_unwrapped(data, password), new_password)


def open_key(data: bytes, password: str) -> Key:
    """Unlock a key that `make_key` or `import_key` gave."""
    private, certificate, chain = _unwrapped(data, password)
    return Key(
        certificate, tuple(chain), lambda signed: private.sign(signed, padding.PKCS1v15(), hashes.SHA256())
    )
