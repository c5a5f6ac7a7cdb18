import datetime
import socket
import subprocess
import zlib

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes

from reports.signing.archival import attachments
from reports.signing.inspection import inspect
from reports.signing.keys import Key, make_key, open_key
from reports.signing.model import Attachment
from reports.signing.signatures import sign
from tests.keys import PASSWORD, key
from tests.reports.signing import authority
from tests.reports.signing.documents import FILES, TITLE, appended, paint_over, refused, sealed_document
from tests.reports.signing.outside import pdfa_faults, pdfsig, pyhanko_statuses
from tests.support import require_program


def poppler(program, pdf, folder, *options):
    (folder / "shown.pdf").write_bytes(pdf)
    command = [require_program(program), "-enc", "UTF-8", "shown.pdf", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.mark.parametrize("stage", ["sealed", "signed_once", "signed"])
def test_every_stage_is_pdfa_3b_and_keeps_its_files(stage, request, tmp_path):
    pdf = request.getfixturevalue(stage)
    assert pdfa_faults(pdf) == []
    assert attachments(pdf) == {file.name: file.content for file in FILES}
    assert TITLE in poppler("pdfinfo", pdf, tmp_path)
    poppler("pdfdetach", pdf, tmp_path, "-saveall")
    assert all((tmp_path / file.name).read_bytes() == file.content for file in FILES)


def test_a_stream_that_would_end_in_a_carriage_return(tmp_path):
    content = next(each for n in range(256) if zlib.compress(each := bytes([n])).endswith(b"\r"))
    pdf = sealed_document("signer", files=[Attachment("one.bin", content, "application/octet-stream")])
    assert (pdfa_faults(pdf), attachments(pdf)) == ([], {"one.bin": content})
    poppler("pdfdetach", pdf, tmp_path, "-saveall")
    assert (tmp_path / "one.bin").read_bytes() == content


def test_the_pdfa_validator_can_fail(sealed):
    assert pdfa_faults(sealed.replace(b"/AFRelationship", b"/XXRelationship"))


def test_pdfsig_accepts_both_signatures(signed, tmp_path):
    first, last = pdfsig(signed, tmp_path)
    assert "Common Name: Demo technician" in first and "Common Name: Demo signer" in last
    assert all("Signature is Valid" in each and "ETSI.CAdES.detached" in each for each in (first, last))
    assert "- Total document signed" in last


def test_a_key_with_a_long_issuer_and_a_long_chain_has_room(signed_once):
    unit = x509.NameAttribute(x509.NameOID.ORGANIZATIONAL_UNIT_NAME, "ñ" * 60)
    short = key().certificate
    certificate = x509.CertificateBuilder(
        issuer_name=x509.Name([unit] * 30),
        subject_name=short.subject,
        public_key=short.public_key(),
        serial_number=2**159 - 1,
        not_valid_before=authority.NOW - authority.DAY,
        not_valid_after=authority.NOW + authority.DAY,
    ).sign(authority.private_key("authority"), hashes.SHA512())
    chain = tuple(authority.issue(f"Made-up link {each}") for each in range(4))
    assert inspect(sign(signed_once, "signer", Key(certificate, chain, key().sign))).state == "intact"


def test_pdfsig_trusts_a_key_once_the_customer_has_added_its_authority(signed_once, tmp_path):
    bought = open_key(authority.key_file(authority.issue("Bought key")), "bought")
    signed = sign(signed_once, "signer", bought)
    certutil, store = require_program("certutil"), f"sql:{tmp_path}"
    (tmp_path / "authority.pem").write_text(authority.pem(authority.root()), "ascii")
    subprocess.run([certutil, "-N", "-d", store, "--empty-password"], check=True)
    add = ["-A", "-d", store, "-n", "laboratory", "-t", ",C,", "-i", tmp_path / "authority.pem"]
    subprocess.run([certutil, *add], check=True)
    trusted = ["Certificate is Trusted" in each for each in pdfsig(signed, tmp_path, "-nssdir", store)]
    assert trusted == [False, True]


def test_pyhanko_accepts_both_signatures(signed):
    statuses = pyhanko_statuses(signed, [key("Demo technician").certificate, key().certificate])
    assert [status.bottom_line for status in statuses] == [True, True]


def test_one_person_signs_alone_with_a_bought_key(tmp_path):
    bought = open_key(authority.key_file(authority.issue("Bought key")), "bought")
    pdf = sign(sealed_document("signer"), "signer", bought)
    assert inspect(pdf).state == "intact"
    assert pdfa_faults(pdf) == []
    assert [status.bottom_line for status in pyhanko_statuses(pdf, [authority.root()])] == [True]
    (text,) = pdfsig(pdf, tmp_path)
    assert "Signature is Valid" in text and "- Total document signed" in text


def test_each_signature_shows_who_and_when(sealed, tmp_path):
    monday = datetime.datetime(2031, 3, 3, 9, 30, tzinfo=datetime.UTC)
    friday = monday + datetime.timedelta(days=4)
    # The font has no Chinese, and a character that it lacks would break PDF/A.
    odd = open_key(make_key(TITLE + " 王", "", PASSWORD, throwaway=True, now=monday), PASSWORD)
    pdf = sign(sign(sealed, "technician", odd, now=monday), "signer", odd, now=friday)
    assert [each.signed_at for each in inspect(pdf).signatures] == [monday, friday]
    assert pdfa_faults(pdf) == []
    shown = poppler("pdftotext", pdf, tmp_path, "-")
    for text in (TITLE, "Firmado digitalmente por", "2031-03-03 09:30:00 UTC", "2031-03-07 09:30:00 UTC"):
        assert text in shown
    assert odd.info.readable_fingerprint[:19] in shown


def test_signing_and_inspecting_use_no_network_unless_it_is_set_up(sealed, monkeypatch):
    attempts = []
    monkeypatch.setattr(socket, "getaddrinfo", lambda *address, **_options: attempts.append(address))
    monkeypatch.setattr(socket.socket, "connect", lambda _self, address: attempts.append(address))
    listed = authority.issue("Bought key", more=[authority.listed_at("http://authority.invalid/list.crl")])
    pdf = sign(sealed, "technician", open_key(authority.key_file(listed), "bought"))
    assert (inspect(pdf).state, attempts) == ("incomplete", [])


def test_what_may_not_be_signed(sealed, signed_once, signed):
    assert refused(sign, sealed, "signer", key()) == "out_of_turn"
    assert refused(sign, signed_once, "technician", key()) == "no_such_field"
    assert refused(sign, signed, "signer", key()) == "no_such_field"
    assert refused(sign, appended(signed_once, paint_over), "signer", key()) == "will_not_sign"
    assert refused(sign, signed_once[:999], "signer", key()) == "will_not_sign"
    assert refused(sign, b"text", "signer", key()) == "not_pdf"
    too_late = key().info.valid_until + datetime.timedelta(seconds=1)
    assert refused(sign, sealed, "technician", key(), now=too_late) == "key_expired"


def test_a_certificate_that_is_not_the_keys_signs_nothing(sealed):
    mismatched = Key(key().certificate, (), key("Demo technician").sign)
    assert refused(sign, sealed, "technician", mismatched) == "does_not_verify"
