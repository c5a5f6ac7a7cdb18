"""PDF/A-3b (ISO 19005-3): the pages, the files attached to them and the empty signature fields."""

# pyHanko's PDF objects have no type hints.
# mypy: allow-untyped-calls

import datetime
import io
from collections.abc import Sequence
from functools import cache
from typing import Any

from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.metadata import model as xmp
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import PdfFileWriter, copy_into_new_writer
from pyhanko.sign.fields import SigFieldSpec, append_signature_field, enumerate_sig_fields

from engine.problems import Problem
from engine.version import VERSION
from reports.signing.inspection import check_is_pdf, reading, without_tail
from reports.signing.model import Attachment, SignatureBox
from reports.signing.streams import avoid_final_returns

_name = generic.NameObject
_text = generic.TextStringObject


@cache
def _srgb_profile() -> bytes:
    from PIL import ImageCms

    return ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def _add_output_intent(writer: PdfFileWriter) -> None:
    profile = generic.StreamObject({_name("/N"): generic.NumberObject(3)}, stream_data=_srgb_profile())
    intent = generic.DictionaryObject()
    intent["/Type"] = _name("/OutputIntent")
    intent["/S"] = _name("/GTS_PDFA1")
    intent["/OutputConditionIdentifier"] = _text("sRGB IEC61966-2.1")
    intent["/DestOutputProfile"] = writer.add_object(profile)
    writer.root["/OutputIntents"] = generic.ArrayObject([intent])


def _one_line(text: str) -> str:
    """Without the control characters that XMP, being XML, cannot hold."""
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _describe(writer: PdfFileWriter, title: str, author: str, now: datetime.datetime) -> None:
    meta = writer.document_meta
    meta.title, meta.author = _one_line(title), _one_line(author)
    meta.creator, meta.created = f"SPRTcal {VERSION}", now
    identity = {"part": "3", "conformance": "B"}
    meta.xmp_extra = [
        xmp.XmpStructure(
            {xmp.ExpandedName(xmp.NS["pdfaid"], key): xmp.XmpValue(value) for key, value in identity.items()}
        )
    ]
    # Beside XMP, pyHanko fills in only those keys of the information dictionary that exist.
    keys = ("/Title", "/Author", "/Creator", "/CreationDate", "/ModDate")
    writer.set_info(generic.DictionaryObject({_name(key): _text("") for key in keys}))


def _attach(writer: PdfFileWriter, files: Sequence[Attachment], now: datetime.datetime) -> None:
    """pyHanko's own way to state a relationship would raise the version to PDF 2.0."""
    names, associated = generic.ArrayObject(), generic.ArrayObject()
    for file in sorted(files, key=lambda each: each.name):  # a name tree is sorted
        stream = embed.EmbeddedFileObject.from_file_data(
            writer,
            file.content,
            params=embed.EmbeddedFileParams(modification_date=now),
            mime_type=file.media_type,
        )
        spec = embed.FileSpec(
            file.name, file.name, stream, file.description or file.name, _name(f"/{file.relationship}")
        )
        reference = writer.add_object(spec.as_pdf_object())
        names.extend([generic.pdf_string(file.name), reference])
        associated.append(reference)
    trees = writer.root.setdefault(_name("/Names"), generic.DictionaryObject()).get_object()
    trees["/EmbeddedFiles"] = generic.DictionaryObject({_name("/Names"): names})
    writer.root["/AF"] = associated


def seal(
    pdf: bytes,
    title: str,
    author: str,
    attachments: Sequence[Attachment] = (),
    fields: Sequence[SignatureBox] = (),
    *,
    language: str = "en",
) -> bytes:
    """Make drawn pages, whose fonts are embedded, into PDF/A-3b. `fields` are in signing order."""
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    writer = copy_into_new_writer(PdfFileReader(io.BytesIO(pdf)), {"info": None})
    _describe(writer, title, author, now)
    _add_output_intent(writer)
    if language != "both":
        writer.root["/Lang"] = _text(language)
    if attachments:
        _attach(writer, attachments, now)
    for box in fields:
        left, bottom, right, top = (round(edge) for edge in box.rect)
        spec = SigFieldSpec(
            box.name, box.page, (left, bottom, right, top), readable_field_name=box.caption or None
        )
        append_signature_field(writer, spec)
    avoid_final_returns(writer)
    sealed = io.BytesIO()
    writer.write(sealed)
    return sealed.getvalue()


def attachments(pdf: bytes, reader: PdfFileReader | None = None) -> dict[str, bytes]:
    """The embedded files as the first signature covers them, whatever was appended since.

    `reader` is one that has already read this file.
    """
    check_is_pdf(pdf)
    with reading():
        reader = reader or PdfFileReader(io.BytesIO(without_tail(pdf)))
        if reader.encrypted:
            raise Problem("signing.encrypted")
        # As pyHanko finds a signature's revision, but without parsing the signature.
        fields = enumerate_sig_fields(reader, filled_status=True)
        signed = [reader.xrefs.get_last_change(value.reference) for _name, value, _field in fields]
        root: Any = reader.get_historical_root(min(signed)) if signed else reader.root
        if "/Names" not in root or "/EmbeddedFiles" not in root["/Names"]:
            return {}
        tree = root["/Names"]["/EmbeddedFiles"]
        entries = tree["/Names"] if "/Names" in tree else ()  # noqa: SIM401 (`get` leaves references unresolved)
        return {str(entries[at]): entries[at + 1]["/EF"]["/F"].data for at in range(0, len(entries), 2)}
