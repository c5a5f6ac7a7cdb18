"""Signs a Windows program in place: `python -m installer.authenticode FILE.p12 TIME_SERVER PROGRAM`.

It is a command because NSIS must call it for the uninstaller, which exists only while NSIS runs.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from installer.commands import run

PASSWORD_VARIABLE = "SPRTCAL_CERTIFICATE_PASSWORD"


def sign(certificate: Path, time_server: str, program: Path) -> None:
    """With no time server, the signature lapses when the certificate does."""
    if PASSWORD_VARIABLE not in os.environ:
        raise SystemExit(f"Put the certificate's password in {PASSWORD_VARIABLE}.")
    with tempfile.TemporaryDirectory() as private:
        # In an argument, other users of the machine could read it.
        password, signed = Path(private, "password"), Path(private, "signed.exe")
        password.write_bytes(os.fsencode(os.environ[PASSWORD_VARIABLE]))
        key = ("-pkcs12", certificate, "-readpass", password)
        stamp = ("-ts", time_server) if time_server else ()
        run(
            "osslsigncode",
            "sign",
            *key,
            *stamp,
            "-h",
            "sha256",
            "-n",
            "SPRTcal",
            "-in",
            program,
            "-out",
            signed,
        )
        shutil.copyfile(signed, program)


if __name__ == "__main__":
    sign(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]))
