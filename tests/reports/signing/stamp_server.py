"""An RFC 3161 server on loopback, whose replies are made by `openssl ts`."""

import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from reports.signing.model import TimeStamping
from tests.reports.signing import authority
from tests.support import require_program

_CONFIGURATION = """
[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = server.pem
signer_key = server.key
signer_digest = sha256
default_policy = 1.2.3.4.1
digests = sha256, sha384, sha512
ess_cert_id_alg = sha256
"""


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        query = self.rfile.read(int(self.headers["Content-Length"]))
        self._send(*(self.server.canned or (200, self.server.reply_to(query))))

    def do_GET(self):
        self._send(200, authority.revocation_list().public_bytes(Encoding.DER), "application/pkix-crl")

    def _send(self, status, body, kind="application/timestamp-reply"):
        self.server.requests.append(self.command)
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_arguments):
        pass


class StampServer(HTTPServer):
    def __init__(self, folder):
        self.openssl = require_program("openssl")
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.requests, self.canned = folder, [], None
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.listed = authority.listed_at(f"{self.url}authority.crl")
        purpose = (x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), True)
        private = authority.private_key("server")
        certificate = authority.issue("Made-up Time Service", private, more=[purpose, self.listed])
        (folder / "server.pem").write_text(authority.pem(certificate), "ascii")
        (folder / "server.key").write_bytes(authority.private_pem(private))
        (folder / "serial").write_text("01\n", "ascii")
        (folder / "tsa.cnf").write_text(_CONFIGURATION, "ascii")

    def reply_to(self, query):
        (self.folder / "query").write_bytes(query)
        command = [self.openssl, "ts", "-reply", "-config", "tsa.cnf", "-queryfile", "query"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, check=True).stdout

    def stamping(self, long_term=False):
        return TimeStamping(
            url=self.url,
            long_term=long_term,
            trusted=(authority.pem(authority.root()),),
            revocation_lists=(authority.pem(authority.revocation_list()),),
        )

    def stop(self):
        self.shutdown()
        self.server_close()


@contextmanager
def stamp_server(folder):
    server = StampServer(folder)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        try:
            yield server
        finally:
            server.stop()
