import datetime
import io
import socket

import pytest
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import signers
from pyhanko.sign.timestamps import HTTPTimeStamper
from pyhanko.sign.validation.dss import DocumentSecurityStore

from reports.signing.inspection import inspect
from reports.signing.keys import open_key
from reports.signing.model import TimeStamping
from reports.signing.signatures import sign, try_time_stamp
from tests.keys import key
from tests.reports.signing import authority
from tests.reports.signing.documents import appended, paint_over, refused, retitle
from tests.reports.signing.outside import pdfa_faults, pdfsig, pyhanko_statuses


@pytest.fixture
def bought(server):
    return open_key(authority.key_file(authority.issue("Bought key", more=[server.listed])), "bought")


def clock():
    return datetime.datetime.now(datetime.UTC)


def stamped_again(pdf, server):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.PdfTimeStamper(HTTPTimeStamper(server.url)).timestamp_pdf(writer, "sha256").getvalue()


def test_both_signatures_are_stamped(sealed, server, tmp_path):
    before = clock().replace(microsecond=0)
    pdf = sign(sign(sealed, "technician", key(), server.stamping()), "signer", key(), server.stamping())
    found = inspect(pdf)
    assert (found.state, found.long_term) == ("intact", False)
    assert [each.stamped_by for each in found.signatures] == ["Made-up Time Service"] * 2
    assert before <= found.signatures[0].stamped_at <= try_time_stamp(server.stamping()) <= clock()
    statuses = pyhanko_statuses(pdf, [key().certificate, authority.root()])
    assert [each.bottom_line and each.timestamp_validity.trusted for each in statuses] == [True, True]
    assert ["Signature is Valid" in each for each in pdfsig(pdf, tmp_path)] == [True, True]
    assert pdfa_faults(pdf) == []


def test_a_changed_time_in_a_stamp_is_found(signed_once, server):
    pdf = sign(signed_once, "signer", key(), server.stamping())
    time = inspect(pdf).signatures[1].stamped_at.strftime("\x18\x0f%Y%m%d%H%M%SZ").encode()
    earlier = time[:2] + b"2001" + time[6:]
    changed = pdf.replace(time.hex().upper().encode(), earlier.hex().encode())
    assert changed != pdf
    assert inspect(changed).state == "altered"


def test_long_term_validation_from_supplied_lists(sealed, server, bought, tmp_path):
    stamping = server.stamping(long_term=True)
    once = sign(sealed, "technician", key(), stamping)
    assert inspect(once).state == "incomplete"
    pdf = sign(once, "signer", bought, stamping)
    assert set(server.requests) == {"POST"}
    found = inspect(pdf)
    assert (found.state, found.long_term, len(found.signatures)) == ("intact", True, 2)
    assert pdfa_faults(pdf) == []
    assert sum("Signature is Valid" in each for each in pdfsig(pdf, tmp_path)) >= 2
    # The file alone gives a validator that insists on revocation data all that it needs.
    store = DocumentSecurityStore.read_dss(PdfFileReader(io.BytesIO(pdf)))
    lists = [each.get_object().data for each in store.crls]
    roots = [key().certificate, authority.root()]
    statuses = pyhanko_statuses(pdf, roots, crls=lists, revocation_mode="hard-fail")
    assert [each.bottom_line for each in statuses] == [True, True]
    assert inspect(appended(pdf, paint_over)).state == "altered"
    assert inspect(pdf.replace(b"ETSI.RFC3161", b"ETSI.RFC3162")).state == "altered"


def test_a_key_with_only_the_digital_signature_usage_signs_for_the_long_term(signed_once, server, tmp_path):
    certificate = authority.issue("Bought key", usages=("digital_signature",), more=[server.listed])
    bought = open_key(authority.key_file(certificate), "bought")
    pdf = sign(signed_once, "signer", bought, server.stamping(long_term=True))
    assert (inspect(pdf).state, inspect(pdf).long_term) == ("intact", True)
    assert sum("Signature is Valid" in each for each in pdfsig(pdf, tmp_path)) >= 2


def test_lists_are_fetched_only_when_that_is_allowed(sealed, server, bought):
    stamping = server.stamping(long_term=True).changed(revocation_lists=())
    assert refused(sign, sealed, "technician", bought, stamping) == "no_revocation_data"
    assert "GET" not in server.requests
    assert inspect(sign(sealed, "technician", bought, stamping.changed(fetch_revocation=True))).long_term
    assert "GET" in server.requests


def test_long_term_validation_refuses_what_it_cannot_vouch_for(sealed, server, bought):
    stamping = server.stamping(long_term=True)
    assert refused(sign, sealed, "technician", key(), stamping.changed(trusted=())) == "authority_unknown"
    revoked = (authority.pem(authority.revocation_list(bought.certificate)),)
    assert (
        refused(sign, sealed, "technician", bought, stamping.changed(revocation_lists=revoked)) == "revoked"
    )


def test_a_later_archival_stamp_is_no_alteration_and_hides_none(signed, server):
    assert inspect(stamped_again(signed, server)).state == "intact"
    for edit in (paint_over, retitle):
        assert inspect(stamped_again(appended(signed, edit), server)).state == "altered"


@pytest.mark.parametrize("long_term", [False, True])
def test_a_server_that_is_down_loses_nothing(signed_once, server, long_term):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        down = server.stamping(long_term).changed(url=f"http://127.0.0.1:{closed.getsockname()[1]}/")
        assert refused(sign, signed_once, "signer", key(), down) == "stamp_unreachable"
        closed.listen()
        assert refused(try_time_stamp, down.changed(timeout_s=0.05)) == "stamp_unreachable"
    assert inspect(sign(signed_once, "signer", key(), server.stamping(long_term))).state == "intact"


@pytest.mark.parametrize(
    "reply",
    [
        (503, b""),
        (200, b""),
        (200, b"<html>Sign in to this network</html>"),
        (200, b"0\x050\x03\x02\x01\x02"),
    ],
)
def test_a_server_that_gives_no_stamp(sealed, server, reply):
    server.canned = reply
    assert refused(sign, sealed, "technician", key(), server.stamping()) == "stamp_refused"


@pytest.mark.parametrize(
    "url",
    [
        "tsa.invalid",
        "file:///stamp",
        "http://",
        "http://a:b@tsa.invalid",
        "http://tsa.invalid:x",
        "http://a b",
    ],
)
def test_an_unusable_address_is_refused_in_the_settings(url):
    assert refused(TimeStamping.parse, {"url": url}) == "bad_address"


def test_long_term_validation_needs_a_server():
    assert refused(TimeStamping.parse, {"long_term": True}) == "long_term_needs_server"
