"""Through SoftHSM2, with a token that its own program and OpenSC's have set up."""

import subprocess
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding

from reports.signing.inspection import inspect
from reports.signing.signatures import sign
from reports.signing.tokens import open_token_key, token_keys
from tests.keys import key
from tests.reports.signing import authority
from tests.reports.signing.documents import refused
from tests.reports.signing.outside import pdfa_faults, pdfsig, pyhanko_statuses
from tests.support import require, require_program

PIN = "246810"


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    """One for the session, because a PKCS#11 library reads its configuration once in a process."""
    softhsm, opensc = require_program("softhsm2-util"), require_program("pkcs11-tool")
    found = next(Path(softhsm).resolve().parent.parent.glob("lib*/softhsm/libsofthsm2.so"), None)
    require(found, "the SoftHSM2 library")
    folder = tmp_path_factory.mktemp("token")
    (folder / "tokens").mkdir()
    (folder / "softhsm.conf").write_text(f"directories.tokendir = {folder / 'tokens'}\n", "utf-8")
    (folder / "key.pem").write_bytes(authority.private_pem(authority.private_key()))

    def run(*command):
        subprocess.run([*command, "--pin", PIN], cwd=folder, check=True, capture_output=True)

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", str(folder / "softhsm.conf"))
        run(softhsm, "--init-token", "--free", "--label", "Card", "--so-pin", "13579135")
        run(softhsm, "--import", "key.pem", "--token", "Card", "--label", "Signing", "--id", "0a01")
        strict = authority.private_key("first")
        (folder / "strict.pem").write_bytes(authority.private_pem(strict))
        run(
            opensc,
            "--module",
            found,
            "-w",
            "strict.pem",
            "--type",
            "privkey",
            "--id",
            "0c03",
            "--always-auth",
        )
        for key_id, certificate in [
            ("0c03", authority.issue("Strict holder", strict, usages=("digital_signature",))),
            ("0a01", authority.issue("Card holder")),
            ("0b02", authority.root()),
        ]:
            (folder / "one.der").write_bytes(certificate.public_bytes(Encoding.DER))
            run(opensc, "--module", found, "-w", "one.der", "--type", "cert", "--id", key_id)
        yield str(found)


def test_a_token_signs(library, signed_once, tmp_path):
    token, info = token_keys(library)[0]
    assert (token.label, token.key_id, info.name) == ("Card", "0a01", "Card holder")
    with open_token_key(token, PIN) as on_token:
        assert on_token.chain == (authority.root(),)
        pdf = sign(signed_once, "signer", on_token)
    found = inspect(pdf)
    assert (found.state, found.signatures[1].key) == ("intact", info)
    assert ["Signature is Valid" in each for each in pdfsig(pdf, tmp_path)] == [True, True]
    statuses = pyhanko_statuses(pdf, [key("Demo technician").certificate, authority.root()])
    assert [each.bottom_line for each in statuses] == [True, True]
    assert pdfa_faults(pdf) == []
    assert refused(sign, signed_once, "signer", on_token) == "token_failed"  # logged out


def test_each_fault_of_a_token_is_named(library, tmp_path):
    token, _info = token_keys(library)[0]
    assert refused(open_token_key, token, "000000") == "wrong_pin"
    assert refused(open_token_key, token.changed(label="Another card"), PIN) == "token_absent"
    assert refused(open_token_key, token.changed(key_id="ff"), PIN) == "token_absent"
    assert refused(open_token_key, token.changed(key_id="0b02"), PIN) == "no_non_repudiation"
    assert refused(token_keys, str(tmp_path / "missing.so")) == "bad_token_library"
    with open_token_key(token, PIN) as on_token:
        assert len(on_token.sign(b"still usable")) == 256


def test_a_token_that_wants_the_pin_for_each_signature_signs_again_and_again(library):
    _first, (token, info) = token_keys(library)
    with open_token_key(token, PIN) as on_token:
        signatures = [on_token.sign(b"again") for _ in range(2)]
    expected = authority.private_key("first").sign(b"again", PKCS1v15(), SHA256())
    assert (info.name, signatures) == ("Strict holder", [expected] * 2)
