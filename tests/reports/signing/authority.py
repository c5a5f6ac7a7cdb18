"""A made-up certification authority, to issue the keys that a laboratory would buy."""

import datetime
import hashlib
import hmac
from functools import cache

from asn1crypto.pkcs12 import AuthenticatedSafe, Pfx
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12

NOW = datetime.datetime.now(datetime.UTC)
DAY = datetime.timedelta(days=1)
_USAGES = (
    "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign "
    "crl_sign encipher_only decipher_only"
)


@cache
def private_key(_whose="holder"):
    return rsa.generate_private_key(65537, 2048)


def _name(text):
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, text)])


def issue(name, private=None, usages=("digital_signature", "content_commitment"), days=(-1, 365), more=()):
    builder = x509.CertificateBuilder(
        issuer_name=_name("Made-up Authority"),
        subject_name=_name(name),
        public_key=(private or private_key()).public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=NOW + days[0] * DAY,
        not_valid_after=NOW + days[1] * DAY,
    )
    if usages:
        builder = builder.add_extension(x509.KeyUsage(*(each in usages for each in _USAGES.split())), True)
    for extension, critical in more:
        builder = builder.add_extension(extension, critical)
    return builder.sign(private_key("authority"), hashes.SHA256())


@cache
def root():
    is_authority = [(x509.BasicConstraints(True, None), True)]
    return issue(
        "Made-up Authority", private_key("authority"), ("key_cert_sign", "crl_sign"), more=is_authority
    )


def listed_at(url):
    point = x509.DistributionPoint([x509.UniformResourceIdentifier(url)], None, None, None)
    return (x509.CRLDistributionPoints([point]), False)


def revocation_list(*revoked):
    builder = x509.CertificateRevocationListBuilder(root().subject, NOW - DAY, NOW + 30 * DAY)
    for certificate in revoked:
        entry = x509.RevokedCertificateBuilder(certificate.serial_number, NOW - DAY).build()
        builder = builder.add_revoked_certificate(entry)
    return builder.sign(private_key("authority"), hashes.SHA256())


def pem(thing):
    return thing.public_bytes(serialization.Encoding.PEM).decode()


def private_pem(private):
    form = serialization.PrivateFormat.PKCS8
    return private.private_bytes(serialization.Encoding.PEM, form, serialization.NoEncryption())


def key_file(certificate, private=None, password="bought"):
    lock = (
        serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()
    )
    return pkcs12.serialize_key_and_certificates(None, private or private_key(), certificate, [root()], lock)


def file_of_keys(pairs, password):
    """One PKCS#12 file with several keys, under triple DES. OpenSSL cannot write one."""
    lock = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(2)
        .key_cert_algorithm(pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC)
        .build(password.encode())
    )
    files = [pkcs12.serialize_key_and_certificates(None, key, each, [root()], lock) for each, key in pairs]
    safe = AuthenticatedSafe([part for file in files for part in Pfx.load(file).authenticated_safe]).dump()
    # RFC 7292, appendix B, with one iteration.
    salt, secret = b"made-up!", (password + "\0").encode("utf-16-be")
    mac_key = hashlib.sha256(b"\3" * 64 + salt * 8 + (secret * 64)[:64]).digest()
    mac = {"digest_algorithm": {"algorithm": "sha256"}, "digest": hmac.digest(mac_key, safe, "sha256")}
    content = {"content_type": "data", "content": safe}
    return Pfx({"version": "v3", "auth_safe": content, "mac_data": {"mac": mac, "mac_salt": salt}}).dump()
