"""What signing takes and gives. Nothing here loads a PDF or cryptography library."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, model_validator

from engine.problems import Problem
from engine.record import Fault, Record


@dataclass(frozen=True)
class Attachment:
    """A file embedded in the PDF. `relationship` is PDF/A-3's word for what it is to the pages."""

    name: str
    content: bytes
    media_type: str
    description: str = ""
    relationship: Literal["Source", "Data", "Alternative", "Supplement"] = "Data"


@dataclass(frozen=True)
class SignatureBox:
    """Where a signature will show: `page` from 0, or −1 for the last; `rect` in points from the bottom left.

    The `caption` travels in the file, so a signature made elsewhere is still in the document's language.
    """

    name: str
    page: int
    rect: tuple[float, float, float, float]
    caption: str = ""


@dataclass(frozen=True)
class KeyInfo:
    """The public side of a signing key. `fingerprint` is the SHA-256 of the certificate, which is PEM."""

    name: str
    organisation: str
    issuer: str
    fingerprint: str
    valid_from: datetime.datetime
    valid_until: datetime.datetime
    certificate: bytes

    @property
    def readable_fingerprint(self) -> str:
        return " ".join(self.fingerprint[at : at + 4] for at in range(0, len(self.fingerprint), 4)).upper()


WINDOWS_STORE = "Windows certificate store"  # as a `Token`'s library; its `key_id` is then a fingerprint


class Token(Record):
    """Where a key is on a PKCS#11 token, or in the Windows certificate store. It holds no secret."""

    library: str
    label: str
    key_id: Annotated[str, Field(pattern=r"^([0-9a-fA-F]{2})*$")]


class TimeStamping(Record):
    """An RFC 3161 server, and what long-term validation needs. With no `url`, signing uses no network."""

    url: str = ""
    timeout_s: Annotated[float, Field(gt=0, le=300)] = 10.0
    long_term: bool = False
    trusted: tuple[str, ...] = ()  # PEM: the authorities behind the server and the keys
    revocation_lists: tuple[str, ...] = ()  # PEM
    fetch_revocation: bool = False  # from the addresses that the certificates name

    @model_validator(mode="after")
    def _name_a_usable_server(self) -> Self:
        if self.long_term and not self.url:
            raise Fault(Problem("signing.long_term_needs_server"), "url")
        if not self.url:
            return self
        try:
            address = urlsplit(self.url)
            usable = address.scheme in ("http", "https") and bool(address.hostname) and address.port != 0
        except ValueError:
            usable = False
        # A password in the address would be stored, and shown in messages, in the clear.
        if not usable or "@" in address.netloc or any(each.isspace() for each in self.url):
            raise Fault(Problem("signing.bad_address"), "url")
        return self


@dataclass(frozen=True)
class Signature:
    field: str
    intact: bool  # the bytes that it covers are those that were signed
    covers: Literal["file", "revision", "part"]
    key: KeyInfo
    signed_at: datetime.datetime | None  # by the signer's own clock
    stamped_at: datetime.datetime | None  # by the time-stamp server's
    stamped_by: str
    key_valid_then: bool
