import hashlib
import ssl
import subprocess

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, pkcs12

from reports.signing.certificates import key_warning
from reports.signing.keys import change_password, describe_certificate, import_key, make_key, open_key
from reports.signing.trust import read_certificates, read_revocation_list
from tests.keys import PASSWORD, key, key_file
from tests.reports.signing import authority
from tests.reports.signing.documents import refused
from tests.support import require_program


def test_openssl_reads_a_key_made_here_and_finds_it_strong(tmp_path):
    (tmp_path / "key.p12").write_bytes(make_key("Peña Łódź", "Made-up Laboratory", "secret"))
    openssl = require_program("openssl")
    command = [openssl, "pkcs12", "-in", tmp_path / "key.p12", "-passin", "pass:secret", "-nokeys", "-info"]
    opened = subprocess.run(command, capture_output=True, check=True)
    assert b"AES-256-CBC, Iteration 200000" in opened.stderr
    command = [openssl, "x509", "-noout", "-text", "-nameopt", "utf8"]
    text = subprocess.run(command, input=opened.stdout, capture_output=True, check=True).stdout.decode()
    assert all(part in text for part in ("3072 bit", "Non Repudiation", "Peña Łódź", "CA:FALSE"))


def test_the_fingerprint_is_the_sha256_of_the_certificate():
    info = key().info
    assert info.fingerprint == hashlib.sha256(ssl.PEM_cert_to_DER_cert(info.certificate.decode())).hexdigest()
    assert info.readable_fingerprint.replace(" ", "").lower() == info.fingerprint
    assert (info.name, info.organisation) == ("Demo signer", "Made-up Laboratory")
    assert describe_certificate(info.certificate) == info


def test_a_name_too_long_for_a_certificate_is_cut_between_characters():
    info = open_key(make_key("x" + "ñ" * 70, "", PASSWORD, throwaway=True), PASSWORD).info
    assert (info.name, info.organisation) == ("x" + "ñ" * 31, "")


def test_a_key_needs_a_name_and_a_password():
    assert refused(make_key, " ", "", PASSWORD, throwaway=True) == "name_needed"
    assert refused(make_key, "Demo signer", "", "", throwaway=True) == "password_needed"


def test_an_imported_key_keeps_its_chain_and_takes_the_new_password():
    certificate = authority.issue("Bought key")
    stored = import_key(authority.key_file(certificate), "bought", "mine")
    opened = open_key(stored, "mine")
    assert (opened.certificate, opened.chain) == (certificate, (authority.root(),))
    assert opened.info.issuer == "Made-up Authority"
    assert refused(open_key, stored, "bought") == "wrong_password"


def test_a_key_that_came_in_the_clear_is_not_stored_so():
    bare = authority.key_file(authority.issue("Bought key"), password="")
    assert refused(import_key, bare, "") == "password_needed"
    assert refused(open_key, import_key(bare, "", "mine"), "") == "wrong_password"


@pytest.mark.parametrize("password", ["wrong", "", PASSWORD + "\0"])
def test_a_wrong_password(password):
    assert refused(import_key, key_file(), password) == "wrong_password"


@pytest.mark.parametrize(
    ("code", "make_private", "terms"),
    [
        ("no_non_repudiation", authority.private_key, {"usages": ("key_encipherment",)}),
        ("no_non_repudiation", authority.private_key, {"usages": ()}),
        ("key_expired", authority.private_key, {"days": (-400, -2)}),
        ("key_not_yet_valid", authority.private_key, {"days": (2, 400)}),
        ("not_rsa", lambda: ec.generate_private_key(ec.SECP256R1()), {}),
        ("key_too_short", lambda: rsa.generate_private_key(65537, 1024), {}),
    ],
)
def test_an_unfit_key_is_refused_when_it_is_added(code, make_private, terms):
    private = make_private()
    data = authority.key_file(authority.issue("Bought key", private, **terms), private)
    assert refused(import_key, data, "bought") == code


def test_an_expired_key_does_not_stop_a_change_of_password():
    expired = authority.issue("Bought key", days=(-400, -2))
    assert (
        open_key(change_password(authority.key_file(expired), "bought", "new"), "new").certificate == expired
    )


def test_other_files_are_not_taken_for_a_key():
    for data in (b"", b"text", authority.root().public_bytes(Encoding.DER), key_file()[:200]):
        assert refused(import_key, data, PASSWORD) == "not_pkcs12"
    public_only = pkcs12.serialize_key_and_certificates(None, None, authority.root(), None, NoEncryption())
    assert refused(import_key, public_only, "", "mine") == "key_file_incomplete"


@pytest.mark.parametrize("encoding", [Encoding.PEM, Encoding.DER])
def test_an_authoritys_files_are_read_in_either_encoding(encoding):
    root, revoked = authority.root(), authority.revocation_list()
    assert read_certificates(root.public_bytes(encoding)) == [authority.pem(root)]
    assert read_revocation_list(revoked.public_bytes(encoding)) == authority.pem(revoked)
    assert refused(read_certificates, revoked.public_bytes(encoding)) == "not_a_certificate"
    assert refused(read_revocation_list, root.public_bytes(encoding)) == "not_a_revocation_list"


def test_a_key_with_only_the_digital_signature_usage_is_accepted_with_a_warning():
    certificate = authority.issue("Bought key", usages=("digital_signature", "key_encipherment"))
    info = open_key(import_key(authority.key_file(certificate), "bought"), "bought").info
    assert key_warning(info.certificate).code == "signing.only_digital_signature"
    assert key_warning(key().info.certificate) is None


def two_keys(first, second, password="contraseña"):
    privates = authority.private_key("first"), authority.private_key()
    certificates = [
        authority.issue(**{"name": "Holder", "private": private} | terms)
        for private, terms in zip(privates, (first, second), strict=True)
    ]
    return authority.file_of_keys(zip(certificates, privates, strict=True), password), certificates


@pytest.mark.parametrize(
    "other",
    [
        {"usages": ("key_encipherment",)},
        {"usages": ("digital_signature",), "days": (-1, 900)},
        {"days": (-400, -2)},
    ],
)
@pytest.mark.parametrize("place", [0, 1])
def test_of_two_keys_in_one_file_the_signing_key_alone_is_stored(other, place):
    data, certificates = two_keys(*[other, {}][:: 1 if place else -1])
    opened = open_key(import_key(data, "contraseña"), "contraseña")
    assert (opened.certificate, set(opened.chain)) == (certificates[place], {authority.root()})
    assert certificates[place].public_key().verify(opened.sign(b"x"), b"x", PKCS1v15(), SHA256()) is None


def test_a_file_with_two_peoples_keys_or_with_no_usable_one_says_why():
    assert refused(import_key, two_keys({}, {"name": "Another holder"})[0], "contraseña") == "several_holders"
    expired = two_keys({"days": (-400, -2)}, {"usages": ("key_encipherment",)})[0]
    assert refused(import_key, expired, "contraseña") == "key_expired"
