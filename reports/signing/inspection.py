"""Is a PDF still what was signed? This needs no network, and leaves whose the keys are to the caller.

A signature covers the file as it then was, and anything may be appended to a PDF. So a file is intact only
if each signature matches, each later revision adds nothing but a signature or validation data, and the last
signature or time stamp reaches the last byte. A signature in a field of its own, added after all those that
the file was waiting for, is a countersignature.
"""

import datetime
import hashlib
import io
import logging
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, Literal

from asn1crypto import cms
from pyhanko.pdf_utils.metadata.xmp_xml import parse_xmp
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import diff_analysis as rules
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import generic_cms
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.status import SignatureCoverageLevel

from engine.problems import Message, Problem, message
from reports.signing.keys import describe_certificate
from reports.signing.model import Signature
from reports.signing.own_revision import only_fills_its_field

# These libraries log each finding with its traceback, which Python would print for want of a handler.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

_COVERS: dict[SignatureCoverageLevel | None, Literal["file", "revision"]] = {
    SignatureCoverageLevel.ENTIRE_FILE: "file",
    SignatureCoverageLevel.ENTIRE_REVISION: "revision",
}
_SET_BY_SIGNING = {"/ModDate", "/Producer", "ModifyDate", "MetadataDate", "Producer"}
# As pyHanko's own, but a countersignature may be visible. `reports.page_check` sees what it hides.
_COUNTERSIGNING = rules.StandardDiffPolicy(
    DEFAULT_DIFF_POLICY.global_rules,
    rules.FormUpdatingRule(
        [
            rules.SigFieldCreationRule(allow_new_visible_after_certify=True),  # type: ignore[no-untyped-call]
            rules.SigFieldModificationRule(),
            rules.GenericFieldModificationRule(),
        ]
    ),
)
_MOST_UNPACKED_BYTES = 300_000_000  # all the streams of one file together
_STEP_BYTES = 1 << 16
_PACKED_STREAM = re.compile(rb"stream(?<!endstream)\r?\n")


@dataclass(frozen=True)
class Inspection:
    """`incomplete` is untouched but still lacks a signature; `damaged` is cut short or unreadable."""

    state: Literal["intact", "incomplete", "unsigned", "altered", "damaged"]
    signatures: tuple[Signature, ...] = ()
    missing: tuple[str, ...] = ()  # the empty fields, in signing order
    findings: tuple[Message, ...] = ()
    long_term: bool = False
    countersignatures: tuple[Signature, ...] = ()
    issued_length: int | None = None  # of the file before its first countersignature, in bytes
    creator: str = ""  # the program that made the file, as the file states it
    reader: PdfFileReader | None = field(default=None, compare=False, repr=False)  # to spare parsing it again


def check_is_pdf(pdf: bytes) -> None:
    """Raise `Problem` for any other kind of file."""
    # A signed file whose header was overwritten is a damaged PDF, not some other kind of file.
    if b"%PDF-" not in pdf[:1024] and not (b"/ByteRange" in pdf and b"%%EOF" in pdf[-1024:]):
        raise Problem("signing.not_pdf")


def check_unpacked_size(pdf: bytes) -> None:
    """A small file can unpack to gigabytes, and the PDF library unpacks each stream whole."""
    total, view = 0, memoryview(pdf)
    for found in _PACKED_STREAM.finditer(pdf):
        unpacker, at = zlib.decompressobj(), found.end()
        total += _STEP_BYTES // 8  # so that countless small streams end the search too
        with suppress(zlib.error):
            while not unpacker.eof and at < len(pdf) and total <= _MOST_UNPACKED_BYTES:
                total += max(len(unpacker.decompress(view[at : at + _STEP_BYTES])), _STEP_BYTES // 8)
                at += _STEP_BYTES
        if total > _MOST_UNPACKED_BYTES:
            raise Problem("verify.too_much_content")


@contextmanager
def reading() -> Iterator[None]:
    """A damaged file can make the PDF, ASN.1 and XML parsers fail in any way at all."""
    try:
        yield
    except Problem:
        raise
    except Exception as error:
        raise Problem("signing.damaged") from error


def without_tail(pdf: bytes) -> bytes:
    """Up to the end of the last whole revision, so that what precedes stray bytes can still be read."""
    end = pdf.rfind(b"%%EOF") + len(b"%%EOF")
    for line_end in (b"\r\n", b"\n", b"\r"):
        if pdf.startswith(line_end, end):
            return pdf[: end + len(line_end)]
    return pdf[:end]


def _matches(signed_data: cms.SignedData, content_type: str, digest: bytes, certificate: Any = None) -> bool:
    certificate = certificate or generic_cms.extract_certs_for_validation(signed_data).signer_cert
    signer_info = signed_data["signer_infos"][0]
    return all(generic_cms.validate_sig_integrity(signer_info, certificate, content_type, digest))


def stamp_matches(token: cms.SignedData, stamped: bytes) -> bool:
    """Whether an RFC 3161 token is whole, and is for these bytes."""
    content = token["encap_content_info"]["content"]
    imprint = content.parsed["message_imprint"]
    expected = hashlib.new(imprint["hash_algorithm"]["algorithm"].native, stamped).digest()
    digest = hashlib.new(token["signer_infos"][0]["digest_algorithm"]["algorithm"].native, bytes(content))
    return imprint["hashed_message"].native == expected and _matches(token, "tst_info", digest.digest())


def stamp_time(token: cms.SignedData) -> datetime.datetime:
    """The time that an RFC 3161 token states."""
    time: datetime.datetime = token["encap_content_info"]["content"].parsed["gen_time"].native
    return time


def _is_stamp(embedded: EmbeddedPdfSignature) -> bool:
    return bool(embedded.sig_object_type == "/DocTimeStamp")


def _token(embedded: EmbeddedPdfSignature) -> cms.SignedData | None:
    return next(generic_cms.extract_tst_data_iter(embedded.signer_info, signed=False), None)


def is_whole(embedded: EmbeddedPdfSignature, pdf: bytes) -> bool:
    """Whether a signature or a document time stamp matches the bytes that it covers."""
    contents = bytes(embedded.pkcs7_content)
    # No signature can cover the room reserved for itself, so what it left unused must still be blank.
    if contents[len(cms.ContentInfo.load(contents).dump()) :].strip(b"\0"):
        return False
    if _is_stamp(embedded):
        start, length, resume, rest = embedded.byte_range
        return stamp_matches(embedded.signed_data, pdf[start : start + length] + pdf[resume : resume + rest])
    token = _token(embedded)
    return _matches(embedded.signed_data, "data", embedded.compute_digest(), embedded.signer_cert) and (
        token is None or stamp_matches(token, embedded.signer_info["signature"].native)
    )


def _signature(embedded: EmbeddedPdfSignature, intact: bool) -> Signature:
    key = describe_certificate(embedded.signer_cert.dump())
    token = _token(embedded)
    signed_at = embedded.self_reported_timestamp
    if signed_at is not None and signed_at.tzinfo is None:
        signed_at = signed_at.replace(tzinfo=datetime.UTC)
    stamped_at, stamped_by = None, ""
    if token is not None:
        server = generic_cms.extract_certs_for_validation(token).signer_cert
        stamped_at, stamped_by = stamp_time(token), describe_certificate(server.dump()).name
    then = stamped_at or signed_at
    return Signature(
        field=embedded.field_name,
        intact=intact,
        covers=_COVERS.get(embedded.coverage, "part"),
        key=key,
        signed_at=signed_at,
        stamped_at=stamped_at,
        stamped_by=stamped_by,
        key_valid_then=then is not None and key.valid_from <= then <= key.valid_until,
    )


def _description(revision: Any) -> dict[Any, Any]:
    """The title, author and the like, which pyHanko's rules would let any revision rewrite."""
    trailer, root = revision.trailer_view, revision.root
    found = {key: trailer["/Info"][key] for key in trailer["/Info"]} if "/Info" in trailer else {}
    if "/Metadata" in root:
        # As a plain stream: pyHanko cannot give an earlier revision's in the form that it has for metadata.
        for structure in parse_xmp(io.BytesIO(root.raw_get("/Metadata").get_object().data)):
            found |= {name: value for name, value in structure if name.local_name not in _SET_BY_SIGNING}
    return {key: value for key, value in found.items() if key not in _SET_BY_SIGNING}


def _allowed_after(embedded: EmbeddedPdfSignature, most: ModificationLevel, policy: rules.DiffPolicy) -> bool:
    changes = embedded.evaluate_modifications(policy)
    return isinstance(changes, DiffResult) and changes.modification_level <= most


def _field_names(revision: Any, *, filled: bool | None = None) -> list[str]:
    return [name for name, _value, _box in enumerate_sig_fields(revision, filled_status=filled)]


def _only_signed_since(
    reader: PdfFileReader, own: list[EmbeddedPdfSignature], later: list[EmbeddedPdfSignature], pdf: bytes
) -> bool:
    first, last, everything = own[0], [*own, *later][-1], reader.embedded_signatures
    if everything[-1].coverage != SignatureCoverageLevel.ENTIRE_FILE:
        return False
    if len(everything) == 1:
        return True
    sealed = reader.get_historical_resolver(first.signed_revision)
    expected = {*_field_names(sealed), *(each.field_name for each in everything)}
    policy = _COUNTERSIGNING if later else DEFAULT_DIFF_POLICY
    in_turn = not later or (
        later[0].signed_revision > own[-1].signed_revision and not _field_names(reader, filled=False)
    )
    return (
        set(_field_names(reader)) == expected
        and in_turn
        and _allowed_after(last, ModificationLevel.LTA_UPDATES, DEFAULT_DIFF_POLICY)
        and (
            first is last
            or (len(everything) == len(own) == 2 and only_fills_its_field(pdf, first, last))
            or _allowed_after(first, ModificationLevel.FORM_FILLING, policy)
        )
        and _description(sealed) == _description(reader)
    )


def _creator(reader: PdfFileReader) -> str:
    trailer = reader.trailer_view
    return str(trailer["/Info"]["/Creator"]) if "/Info" in trailer and "/Creator" in trailer["/Info"] else ""


def _issued_length(reader: PdfFileReader, later: list[EmbeddedPdfSignature]) -> int | None:
    if not later:
        return None
    before = [each for each in reader.embedded_signatures if each.signed_revision < later[0].signed_revision]
    _start, _length, resume, rest = before[-1].byte_range
    return int(resume + rest)


def _inspected(pdf: bytes) -> Inspection:
    revisions = without_tail(pdf)
    reader = PdfFileReader(io.BytesIO(revisions))
    if reader.encrypted:
        raise Problem("signing.encrypted")
    missing, everything = tuple(_field_names(reader, filled=False)), reader.embedded_signatures
    embedded = [each for each in everything if not _is_stamp(each)]
    if not embedded:
        if pdf[len(revisions) :].strip():
            raise Problem("signing.damaged")
        if b"/ByteRange" in pdf and not everything:
            return Inspection("altered", missing=missing, findings=(message("signing.signatures_removed"),))
        return Inspection(
            "unsigned", missing=missing, findings=(message("signing.unsigned"),), creator=_creator(reader)
        )

    for each in everything:
        each.compute_integrity_info(skip_diff=True)
    awaited = _field_names(reader.get_historical_resolver(embedded[0].signed_revision))
    own = [each for each in embedded if each.field_name in awaited]
    later = [each for each in embedded if each.field_name not in awaited]
    signatures = tuple(_signature(each, is_whole(each, pdf)) for each in own)
    countersignatures = tuple(_signature(each, is_whole(each, pdf)) for each in later)
    faults: list[Message] = [
        message("signing.signature_broken", name=each.key.name)
        for each in (*signatures, *countersignatures)
        if not each.intact or each.covers == "part"
    ]
    if not faults and not all(is_whole(each, pdf) for each in everything if _is_stamp(each)):
        faults.append(message("signing.stamp_broken"))
    if not faults and not (revisions == pdf and _only_signed_since(reader, own, later, pdf)):
        faults.append(message("signing.edited"))

    notes = [message("signing.signature_missing", count=len(missing))] if missing else []
    notes += [
        message("signing.key_not_valid_then", name=each.key.name)
        for each in signatures
        if each.intact and not each.key_valid_then
    ]
    notes += [message("verify.countersigned", name=each.key.name) for each in countersignatures]
    return Inspection(
        state="altered" if faults else "incomplete" if missing else "intact",
        signatures=signatures,
        missing=missing,
        findings=(*faults, *notes),
        long_term=not faults and "/DSS" in reader.root and any(map(_is_stamp, everything)),
        countersignatures=countersignatures,
        issued_length=_issued_length(reader, later),
        creator=_creator(reader),
        reader=reader,
    )


def inspect(pdf: bytes) -> Inspection:
    """Check every signature, and what was added after each. Raises `Problem` for a file that is no PDF."""
    check_is_pdf(pdf)
    check_unpacked_size(pdf)
    try:
        with reading():
            return _inspected(pdf)
    except Problem as problem:
        if problem.code == "signing.encrypted":
            raise
        return Inspection("damaged", findings=(message("signing.damaged"),))
