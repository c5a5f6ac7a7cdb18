"""RFC 3161 time stamps and the data for long-term validation: all of signing that uses a network."""

import datetime
import hashlib
import http.client
import urllib.error
import urllib.request
from collections.abc import Iterable
from typing import Any

from asn1crypto import tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.sign.timestamps import TimeStamper
from pyhanko_certvalidator import ValidationContext

from engine.problems import Problem
from reports.signing.certificates import load_certificates
from reports.signing.inspection import stamp_matches
from reports.signing.keys import Key
from reports.signing.model import TimeStamping
from reports.signing.trust import load_revocation_list

_LONGEST_REPLY_BYTES = 1 << 20
_CLOCK_TOLERANCE = datetime.timedelta(minutes=5)


class Server(TimeStamper):
    """Asks through urllib, which follows the system's proxy settings and its trusted authorities."""

    def __init__(self, stamping: TimeStamping) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._stamping = stamping

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        url = self._stamping.url
        request = urllib.request.Request(url, req.dump(), {"Content-Type": "application/timestamp-query"})
        try:
            with urllib.request.urlopen(request, timeout=self._stamping.timeout_s) as reply:
                return tsp.TimeStampResp.load(reply.read(_LONGEST_REPLY_BYTES))
        except urllib.error.HTTPError as error:
            error.close()
            raise Problem("signing.stamp_refused", url=url) from error
        except (OSError, http.client.HTTPException) as error:
            raise Problem("signing.stamp_unreachable", url=url) from error

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
            raise Problem("signing.stamp_refused", url=self._stamping.url) from error

    async def stamp(self, data: bytes) -> Any:
        """A token for these bytes, checked."""
        token = (await self.async_timestamp(hashlib.sha256(data).digest(), "sha256"))["content"]
        if not stamp_matches(token, data):
            raise Problem("signing.stamp_refused", url=self._stamping.url)
        return token


def for_pyhanko(certificates: Iterable[x509.Certificate]) -> list[asn1_x509.Certificate]:
    return [asn1_x509.Certificate.load(each.public_bytes(Encoding.DER)) for each in certificates]


def validation_context(stamping: TimeStamping, key: Key) -> ValidationContext:
    """Trusts what the laboratory supplied and the root of the key's own chain, and nothing else."""
    known = [each for text in stamping.trusted for each in load_certificates(text.encode())]
    known += [key.certificate, *key.chain]
    lists = [load_revocation_list(text.encode()) for text in stamping.revocation_lists]
    return ValidationContext(
        trust_roots=for_pyhanko(each for each in known if each.subject == each.issuer),
        other_certs=for_pyhanko(known),
        crls=[each.public_bytes(Encoding.DER) for each in lists],
        allow_fetching=stamping.fetch_revocation,
        revocation_mode="hard-fail",
        time_tolerance=_CLOCK_TOLERANCE,
    )
