import datetime
import io
import re
import zlib

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer
from pyhanko.sign import fields, signers

from engine.problems import Problem
from reports.signing.archival import attachments
from reports.signing.inspection import inspect
from reports.signing.keys import make_key, open_key
from reports.signing.own_revision import only_fills_its_field
from reports.signing.signatures import sign
from reports.wording import describe
from tests.keys import PASSWORD, key, key_file
from tests.reports.signing import authority, documents
from tests.reports.signing.documents import FILES, appended, refused, sealed_document

EDITS = [
    documents.paint_over,
    documents.replace_attachment,
    documents.retitle,
    documents.add_note,
    documents.move_last_box,
    documents.drop_last_field,
]


def verdict(pdf):
    found = inspect(pdf)
    assert all(describe(finding) for finding in found.findings)
    return found.state, [finding.code.removeprefix("signing.") for finding in found.findings]


def signed_elsewhere(pdf, field, data=None, password=PASSWORD, box=None, edit=None):
    """By another program, which does not first look at what it signs."""
    signer = signers.SimpleSigner.load_pkcs12_data(data or key_file(), [], password.encode())
    spec = fields.SigFieldSpec(field, box=box) if box else None
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if edit:
        edit(writer)
    return signers.sign_pdf(
        writer, signers.PdfSignatureMetadata(field), signer, new_field_spec=spec
    ).getvalue()


def test_an_untouched_file(signed):
    found = inspect(signed)
    assert (found.state, found.missing, found.findings, found.long_term) == ("intact", (), (), False)
    assert [(each.field, each.key, each.covers) for each in found.signatures] == [
        ("technician", key("Demo technician").info, "revision"),
        ("signer", key().info, "file"),
    ]
    assert all(each.intact and each.key_valid_then and each.stamped_at is None for each in found.signatures)


def test_a_second_signature_from_another_program(signed_once):
    assert verdict(signed_elsewhere(signed_once, "signer")) == ("intact", [])


def test_a_file_cut_back_to_an_earlier_revision(sealed, signed_once, signed):
    assert verdict(signed[: len(signed_once)]) == ("incomplete", ["signature_missing"])
    assert inspect(signed[: len(signed_once)]).missing == ("signer",)
    assert verdict(signed[: len(sealed)]) == ("unsigned", ["unsigned"])


def test_one_changed_digit(signed):
    assert signed.count(b"W = 1.6097") == 1
    pdf = signed.replace(b"W = 1.6097", b"W = 1.6098")
    assert verdict(pdf) == ("altered", ["signature_broken"] * 2)
    assert not any(each.intact for each in inspect(pdf).signatures)


def test_a_changed_byte_anywhere_is_found(signed):
    _start, opens, closes, _rest = PdfFileReader(io.BytesIO(signed)).embedded_signatures[-1].byte_range
    in_signature = [opens + 500, signed.index(b"0" * 40, opens) - 20, closes - 9]
    # The signature's own container has framing bytes that nothing signs and that hold no content.
    outside = [at for at in range(7, len(signed), len(signed) // 40) if not opens < at < closes]
    for at in [0, *outside, *in_signature, len(signed) - 3, len(signed) - 1]:
        pdf = signed[:at] + (b"1" if signed[at : at + 1] != b"1" else b"2") + signed[at + 1 :]
        assert inspect(pdf).state in ("altered", "damaged"), at


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_appended_after_the_last_signature(signed, edit):
    assert verdict(appended(signed, edit)) == ("altered", ["edited"])


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_while_the_second_signature_is_awaited(signed_once, edit):
    assert inspect(appended(signed_once, edit)).state == "altered"


@pytest.mark.parametrize("edit", EDITS[:-1])
def test_an_edit_between_the_two_signatures(signed_once, edit):
    pdf = signed_elsewhere(appended(signed_once, edit), "signer")
    assert verdict(pdf) == ("altered", ["edited"])
    assert all(each.intact for each in inspect(pdf).signatures)


@pytest.mark.parametrize("edit", EDITS[:-1])
def test_an_edit_in_the_second_signatures_own_revision(signed_once, edit):
    assert verdict(signed_elsewhere(signed_once, "signer", edit=edit)) == ("altered", ["edited"])


def rewritten_metadata(rewrite):
    def edit(writer):
        reference = writer.root.raw_get("/Metadata")
        content = rewrite(PdfFileReader(writer.prev.stream).root["/Metadata"].data)
        kind = {generic.NameObject("/Subtype"): generic.NameObject("/XML")}
        writer.objects[0, reference.idnum] = generic.StreamObject(kind, stream_data=content)

    return edit


def pages_as_appearance(writer):
    writer.root["/AcroForm"]["/Fields"][1]["/AP"] = writer.root.raw_get("/Pages")


def object_in_trailer(writer):
    writer.set_custom_trailer_entry(generic.NameObject("/More"), writer.add_object(generic.ArrayObject()))


def object_as_producer(writer):
    writer.trailer_view["/Info"]["/Producer"] = writer.add_object(generic.TextStringObject("Another"))


@pytest.mark.parametrize(
    "edit",
    [
        pytest.param(rewritten_metadata(lambda xmp: xmp[:200]), id="metadata cut short"),
        pytest.param(rewritten_metadata(lambda xmp: re.sub(rb"</?x:xmpmeta.*?>", b"", xmp)), id="no XMP"),
        pages_as_appearance,
        object_in_trailer,
        object_as_producer,
    ],
)
def test_an_edit_of_what_the_second_signature_itself_writes(signed_once, edit):
    def as_the_last_step(writer):
        update = writer._update_meta
        writer._update_meta = lambda: (update(), edit(writer))

    assert verdict(signed_elsewhere(signed_once, "signer", edit=as_the_last_step)) == ("altered", ["edited"])


def is_recognised(pdf):
    return only_fills_its_field(pdf, *PdfFileReader(io.BytesIO(pdf)).embedded_signatures)


def test_our_own_second_signature_needs_no_full_analysis(signed):
    assert is_recognised(signed)


@pytest.mark.parametrize("points_at", ["an object to come", "/Info", "/Metadata", "the second field"])
def test_a_page_that_the_second_signature_would_change_gets_the_full_analysis(sealed, points_at):
    def prepare(writer):
        page = writer.find_page_for_modification(0)[0].get_object()
        page["/Thumb"] = {
            "an object to come": generic.IndirectObject(999, 0, writer),
            "/Info": writer.trailer_view.raw_get("/Info"),
            "/Metadata": writer.root.raw_get("/Metadata"),
            "the second field": writer.root["/AcroForm"]["/Fields"].raw_get(1),
        }[points_at]
        writer.update_container(page)

    once = sign(appended(sealed, prepare), "technician", key("Demo technician"))
    assert not is_recognised(signed_elsewhere(once, "signer"))


@pytest.mark.parametrize("box", [None, (72, 90, 200, 120)])
def test_a_countersignature_alters_nothing(signed, box):
    pdf = signed_elsewhere(signed, "customer", key_file("Demo technician"), box=box)
    assert verdict(pdf) == ("intact", ["verify.countersigned"])
    found = inspect(pdf)
    assert [each.field for each in found.signatures] == ["technician", "signer"]
    assert ([each.field for each in found.countersignatures], found.issued_length) == (
        ["customer"],
        len(signed),
    )


@pytest.mark.parametrize("edit", EDITS[:-1])
def test_an_edit_that_comes_with_a_countersignature_or_after_it(signed, edit):
    assert inspect(signed_elsewhere(appended(signed, edit), "customer")).state == "altered"
    assert inspect(appended(signed_elsewhere(signed, "customer"), edit)).state == "altered"


def test_a_stranger_cannot_sign_before_the_laboratory_has_finished(signed_once):
    early = signed_elsewhere(signed_once, "third")
    assert inspect(early).state == inspect(signed_elsewhere(early, "signer")).state == "altered"


def test_a_small_file_that_unpacks_to_too_much(sealed):
    packer = zlib.compressobj(1)
    packed = b"".join(packer.compress(bytes(10**7)) for _ in range(31)) + packer.flush()
    with pytest.raises(Problem, match="too_much_content"):
        inspect(sealed + b"99 0 obj <</Filter/FlateDecode>> stream\n" + packed + b"\nendstream")


def test_signatures_taken_out(signed):
    assert verdict(appended(signed, documents.drop_form)) == ("altered", ["signatures_removed"])


def test_a_file_saved_anew_by_an_editor(signed):
    saved = io.BytesIO()
    copy_into_new_writer(PdfFileReader(io.BytesIO(signed))).write(saved)
    assert inspect(saved.getvalue()).state == "altered"


@pytest.mark.parametrize("tail", [b"\n", b"% a comment\n", b"\0" * 5000])
def test_stray_bytes_at_the_end(signed, tail):
    assert verdict(signed + tail) == ("altered", ["edited"])
    assert len(inspect(signed + tail).signatures) == 2


def test_attachments_are_read_as_they_were_signed(sealed, signed):
    assert attachments(appended(sealed, documents.replace_attachment))["job.json"] == b"{}"
    assert attachments(appended(signed, documents.replace_attachment))["job.json"] == FILES[1].content


def test_a_truncated_file(sealed, signed):
    assert verdict(signed[: len(sealed) // 2]) == ("damaged", ["damaged"])
    assert refused(attachments, signed[: len(sealed) // 2]) == "damaged"
    for length in (9, len(sealed) + 999, len(signed) - 5000, len(signed) - 4, len(signed) - 1):
        assert inspect(signed[:length]).state in ("altered", "damaged"), length


@pytest.mark.parametrize("data", [b"", b"point,ratio\n", b"PK\3\4" + bytes(99)])
def test_a_file_that_is_no_pdf(data):
    assert refused(inspect, data) == refused(attachments, data) == "not_pdf"


def test_an_encrypted_file(sealed):
    writer, locked = copy_into_new_writer(PdfFileReader(io.BytesIO(sealed))), io.BytesIO()
    writer.encrypt("owner", "user")
    writer.write(locked)
    assert refused(inspect, locked.getvalue()) == refused(attachments, locked.getvalue()) == "encrypted"


def test_a_key_that_expired_after_signing_is_no_fault():
    then = datetime.datetime(2015, 6, 1, tzinfo=datetime.UTC)
    old = open_key(make_key("Demo signer", "", PASSWORD, years=1, throwaway=True, now=then), PASSWORD)
    pdf = sign(sealed_document("signer"), "signer", old, now=then)
    assert old.info.valid_until < authority.NOW
    assert verdict(pdf) == ("intact", [])
    assert inspect(pdf).signatures[0].key_valid_then


def test_a_key_that_had_expired_before_signing_is_pointed_out(signed_once):
    expired = authority.key_file(authority.issue("Bought key", days=(-400, -2)))
    pdf = signed_elsewhere(signed_once, "signer", expired, "bought")
    assert verdict(pdf) == ("intact", ["key_not_valid_then"])
    assert [each.key_valid_then for each in inspect(pdf).signatures] == [True, False]
