"""Signing keys: RSA with an X.509 certificate, kept in a PKCS#12 file under its holder's password."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Self

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from engine.problems import Problem
from reports.signing.model import KeyInfo

LEAST_BITS = 2048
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
        return key_info(self.certificate)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()


def _part(name: x509.Name, kind: x509.ObjectIdentifier) -> str:
    return ", ".join(str(attribute.value) for attribute in name.get_attributes_for_oid(kind))


def key_info(certificate: x509.Certificate) -> KeyInfo:
    subject, issuer = certificate.subject, certificate.issuer
    return KeyInfo(
        name=_part(subject, NameOID.COMMON_NAME) or subject.rfc4514_string(),
        organisation=_part(subject, NameOID.ORGANIZATION_NAME),
        issuer=_part(issuer, NameOID.COMMON_NAME) or issuer.rfc4514_string(),
        fingerprint=certificate.fingerprint(hashes.SHA256()).hex(),
        valid_from=certificate.not_valid_before_utc,
        valid_until=certificate.not_valid_after_utc,
        certificate=certificate.public_bytes(serialization.Encoding.PEM),
    )


def load_certificates(data: bytes) -> list[x509.Certificate]:
    """One certificate in DER, or any number in PEM."""
    try:
        if b"-----BEGIN" in data:
            return x509.load_pem_x509_certificates(data)
        return [x509.load_der_x509_certificate(data)]
    except ValueError:
        raise Problem("signing.not_a_certificate") from None


def describe_certificate(data: bytes) -> KeyInfo:
    return key_info(load_certificates(data)[0])


def check_kind(certificate: x509.Certificate) -> None:
    """Raise unless this is a kind of key whose signatures keep PDF/A-3 and pass validation."""
    name = key_info(certificate).name
    try:
        public = certificate.public_key()
    except UnsupportedAlgorithm:
        public = None
    # Any other algorithm needs PDF 2.0, which PDF/A-3 does not allow.
    if not isinstance(public, rsa.RSAPublicKey):
        raise Problem("signing.not_rsa", name=name)
    if public.key_size < LEAST_BITS:
        raise Problem("signing.key_too_short", name=name, bits=public.key_size, least=LEAST_BITS)
    usages = [each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage)]
    if not any(usage.content_commitment for usage in usages):
        raise Problem("signing.no_non_repudiation", name=name)


def check_dates(certificate: x509.Certificate, now: datetime.datetime | None = None) -> None:
    info, now = key_info(certificate), now or datetime.datetime.now(datetime.UTC)
    if now > info.valid_until:
        raise Problem("signing.key_expired", name=info.name, date=info.valid_until.date().isoformat())
    if now < info.valid_from:
        raise Problem("signing.key_not_yet_valid", name=info.name, date=info.valid_from.date().isoformat())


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


def _unwrapped(
    data: bytes, password: str
) -> tuple[rsa.RSAPrivateKey, x509.Certificate, list[x509.Certificate]]:
    try:
        private, certificate, chain = pkcs12.load_key_and_certificates(data, _secret(password) or None)
    except (ValueError, UnsupportedAlgorithm):
        raise Problem("signing.wrong_password" if _is_pkcs12(data) else "signing.not_pkcs12") from None
    if private is None or certificate is None:
        raise Problem("signing.key_file_incomplete")
    check_kind(certificate)
    if not isinstance(private, rsa.RSAPrivateKey):
        raise Problem("signing.key_file_incomplete")
    return private, certificate, chain


def import_key(
    data: bytes, password: str, new_password: str | None = None, *, now: datetime.datetime | None = None
) -> bytes:
    """Check a PKCS#12 file, and give it back strongly encrypted, however weakly it came."""
    private, certificate, chain = _unwrapped(data, password)
    check_dates(certificate, now)
    return _wrapped(private, certificate, chain, password if new_password is None else new_password)


def change_password(data: bytes, password: str, new_password: str) -> bytes:
    return _wrapped(*_unwrapped(data, password), new_password)


def open_key(data: bytes, password: str) -> Key:
    private, certificate, chain = _unwrapped(data, password)
    return Key(
        certificate, tuple(chain), lambda signed: private.sign(signed, padding.PKCS1v15(), hashes.SHA256())
    )
