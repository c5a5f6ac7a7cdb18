"""The files that a laboratory supplies for long-term validation, as the text that its settings store."""

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from engine.problems import Problem
from reports.signing.certificates import load_certificates


def load_revocation_list(data: bytes) -> x509.CertificateRevocationList:
    """From PEM or DER."""
    try:
        return x509.load_pem_x509_crl(data) if b"-----BEGIN" in data else x509.load_der_x509_crl(data)
    except ValueError:
        raise Problem("signing.not_a_revocation_list") from None


def read_certificates(data: bytes) -> list[str]:
    """Each certificate of a PEM or DER file, as PEM."""
    return [each.public_bytes(Encoding.PEM).decode("ascii") for each in load_certificates(data)]


def read_revocation_list(data: bytes) -> str:
    """A PEM or DER revocation list, as PEM."""
    return load_revocation_list(data).public_bytes(Encoding.PEM).decode("ascii")
