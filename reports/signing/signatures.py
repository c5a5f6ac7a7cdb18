"""PAdES signatures (ETSI EN 319 142-1): B-B, B-T with a time-stamp server, B-LTA with long-term validation.

A signature needs only the file and the key, so each can be made at another time and on another computer.
"""

import asyncio
import datetime
import io
import os
from typing import Any

from pyhanko.pdf_utils.form_tools import annot_width_height
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign import signers
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter, enumerate_sig_fields
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers.pdf_signer import DSSContentSettings, TimestampDSSContentSettings
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator import errors
from pyhanko_certvalidator.registry import SimpleCertificateStore

from engine.problems import Problem
from reports.signing.appearance import appearance
from reports.signing.certificates import check_dates, signing_usage
from reports.signing.inspection import Inspection, inspect, is_whole, stamp_time
from reports.signing.keys import Key
from reports.signing.model import TimeStamping
from reports.signing.timestamps import Server, for_pyhanko, validation_context

# By default pyHanko appends validation data after the last time stamp, where nothing would cover it.
_DATA_BEFORE_STAMP = DSSContentSettings(
    next_ts_settings=TimestampDSSContentSettings(include_vri=False, update_before_ts=True)
)


class _KeySigner(signers.Signer):
    def __init__(self, key: Key) -> None:
        certificate, *chain = for_pyhanko([key.certificate, *key.chain])
        registry = SimpleCertificateStore.from_certs(chain)  # type: ignore[no-untyped-call]
        super().__init__(signing_cert=certificate, cert_registry=registry)
        self._key = key
        self._size_bytes: int = certificate.public_key.byte_size

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        return bytes(self._size_bytes) if dry_run else self._key.sign(data)


class _DatedSigner(signers.PdfSigner):
    """Records the very time that the signature shows, rather than reading the clock again."""

    now: datetime.datetime

    def init_signing_session(self, pdf_out: BasePdfFileWriter, existing_fields_only: bool = False) -> Any:
        session = super().init_signing_session(pdf_out, existing_fields_only)
        session.system_time = self.now
        return session


def _check_turn(found: Inspection, field: str) -> None:
    if found.state in ("altered", "damaged"):
        raise Problem("signing.will_not_sign", reason=found.findings[0])
    if field not in found.missing:
        raise Problem("signing.no_such_field")
    if field != found.missing[0]:
        raise Problem("signing.out_of_turn")


def _style(writer: BasePdfFileWriter, field: str, key: Key, now: datetime.datetime) -> StaticStampStyle:
    _name, _value, reference = next(enumerate_sig_fields(writer, with_name=field))
    box = reference.get_object()
    return appearance(str(box.get("/TU", "")), key.info, now, *annot_width_height(box))


def _metadata(
    found: Inspection, key: Key, stamping: TimeStamping, reason: str
) -> signers.PdfSignatureMetadata:
    return signers.PdfSignatureMetadata(
        field_name=found.missing[0],
        md_algorithm="sha256",
        subfilter=SigSeedSubFilter.PADES,
        reason=reason or None,
        # The first signature certifies, which tells any viewer that only signatures may follow,
        # such as a customer's.
        certify=not found.signatures,
        docmdp_permissions=MDPPerm.FILL_FORMS,
        embed_validation_info=stamping.long_term,
        use_pades_lta=stamping.long_term,
        signer_key_usage={signing_usage(key.certificate) or "non_repudiation"},
        dss_settings=_DATA_BEFORE_STAMP,
        validation_context=validation_context(stamping, key) if stamping.long_term else None,
    )


def _room_for(key: Key) -> int:
    """Hexadecimal digits for a signature with no time stamp. pyHanko would find them by a trial signature.

    It holds the certificates, the issuer's name twice more, the signature's value and a few attributes.
    """
    own, *chain = for_pyhanko([key.certificate, *key.chain])
    certificates = sum(len(each.dump()) for each in (own, *chain))
    return int(2 * (certificates + 2 * len(own.issuer.dump()) + own.public_key.byte_size + 500))


def _validation_problem(error: BaseException) -> Problem:
    cause = error.__context__ if isinstance(error, SigningError) else error
    if isinstance(cause, errors.RevokedError):
        return Problem("signing.revoked")
    if isinstance(cause, errors.PathBuildingError | errors.InvalidCertificateError):
        return Problem("signing.authority_unknown")
    if isinstance(cause, errors.ExpiredError | errors.NotYetValidError):
        return Problem("signing.authority_expired")
    return Problem("signing.no_revocation_data")


def sign(
    pdf: bytes,
    field: str,
    key: Key,
    stamping: TimeStamping | None = None,
    *,
    reason: str = "",
    now: datetime.datetime | None = None,
) -> bytes:
    """The file with one more signature. After a Problem, the bytes that were given can be signed again."""
    stamping, now = stamping or TimeStamping(), now or datetime.datetime.now(datetime.UTC)
    check_dates(key.certificate, now)
    found = inspect(pdf)
    _check_turn(found, field)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    signer = _DatedSigner(
        _metadata(found, key, stamping, reason),
        _KeySigner(key),
        timestamper=Server(stamping) if stamping.url else None,
        stamp_style=_style(writer, field, key, now),
    )
    signer.now = now
    room = None if stamping.url else _room_for(key)
    try:
        signed: bytes = signer.sign_pdf(writer, existing_fields_only=True, bytes_reserved=room).getvalue()
    except (SigningError, errors.ValidationError, errors.PathError) as error:
        if not stamping.long_term:
            raise
        raise _validation_problem(error) from error
    # A token may hold a certificate that is not its key's, and a server may stamp something else.
    if not all(is_whole(each, signed) for each in PdfFileReader(io.BytesIO(signed)).embedded_signatures):
        raise Problem("signing.does_not_verify")
    return signed


def try_time_stamp(stamping: TimeStamping) -> datetime.datetime:
    """Ask the server to stamp some random bytes, and give the time that it states."""
    if not stamping.url:
        raise Problem("signing.bad_address")
    return stamp_time(asyncio.run(Server(stamping).stamp(os.urandom(32))))
