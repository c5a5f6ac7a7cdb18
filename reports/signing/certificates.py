"""What an X.509 certificate says of its key, and whether that key may sign a document."""

import datetime
from collections.abc import Sequence
from typing import Literal

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.x509.oid import NameOID

from engine.problems import Message, Problem, message
from reports.signing.model import KeyInfo

LEAST_BITS = 2048


def _part(name: x509.Name, kind: x509.ObjectIdentifier) -> str:
    return ", ".join(str(attribute.value) for attribute in name.get_attributes_for_oid(kind))


def key_info(certificate: x509.Certificate) -> KeyInfo:
    """What a certificate says of its key and its holder."""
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
    if signing_usage(certificate) is None:
        raise Problem("signing.no_non_repudiation", name=name)


def signing_usage(certificate: x509.Certificate) -> Literal["non_repudiation", "digital_signature"] | None:
    """The key usage under which it can sign a document (RFC 5280, 4.2.1.3), the stronger if it has both."""
    usage = next(
        (each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage)), None
    )
    if usage and usage.content_commitment:
        return "non_repudiation"
    # An authority's own key often has the digital signature usage too.
    return "digital_signature" if usage and usage.digital_signature and not usage.key_cert_sign else None


def key_warning(certificate: bytes) -> Message | None:
    """What the holder should know of a key that is accepted. `certificate` is PEM or DER."""
    loaded = load_certificates(certificate)[0]
    if signing_usage(loaded) == "digital_signature":
        return message("signing.only_digital_signature", name=key_info(loaded).name)
    return None


def issuers(
    certificate: x509.Certificate, stored: Sequence[x509.Certificate]
) -> tuple[x509.Certificate, ...]:
    """Those of `stored` that stand behind it, its own issuer first."""
    by_subject = {each.subject: each for each in stored if each != certificate}
    chain = []
    while issuer := by_subject.pop(certificate.issuer, None):
        chain.append(issuer)
        certificate = issuer
    return tuple(chain)


def fit_to_sign(
    certificates: Sequence[x509.Certificate], none_at_all: Problem, now: datetime.datetime | None = None
) -> list[x509.Certificate]:
    """Those that can sign: non-repudiation first, then the latest to expire. If none can, raises why."""
    usable, reason = [], none_at_all
    for certificate in certificates:
        try:
            check_kind(certificate)
            check_dates(certificate, now)
        except Problem as problem:
            # That the signing key has expired says more than that its companion is for encryption.
            if reason is none_at_all or problem.code != "signing.no_non_repudiation":
                reason = problem
        else:
            usable.append(certificate)
    if not usable:
        raise reason
    return sorted(
        usable,
        key=lambda each: (signing_usage(each) == "non_repudiation", each.not_valid_after_utc),
        reverse=True,
    )


def check_dates(certificate: x509.Certificate, now: datetime.datetime | None = None) -> None:
    """Raise unless it is valid at this time."""
    info, now = key_info(certificate), now or datetime.datetime.now(datetime.UTC)
    if now > info.valid_until:
        raise Problem("signing.key_expired", name=info.name, date=info.valid_until.date().isoformat())
    if now < info.valid_from:
        raise Problem("signing.key_not_yet_valid", name=info.name, date=info.valid_from.date().isoformat())
