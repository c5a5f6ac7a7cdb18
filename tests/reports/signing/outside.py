"""What other people's validators make of a PDF."""

import io
import re
import subprocess

import page
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from reports.signing.timestamps import for_pyhanko
from tests.support import require_program


def pdfa_faults(pdf):
    report = page.validate_pdf_bytes(pdf, profile="3b")
    # It wants every signature to reach the end of the file, which only the last of several can.
    waived = {"PDFA3B-SIGNATURE-BYTERANGE-001"} if pdf.count(b"/ByteRange") > 1 else set()
    # It also miscounts a stream that ends in a carriage return, as a certificate stored by pyHanko may.
    if b"/DSS" in pdf and b"\r\nendstream" in pdf:
        waived.add("PDFA3B-STREAM-LENGTH-001")
    return [f"{each.rule_id}: {each.message}" for each in report.failures if each.rule_id not in waived]


def pdfsig(pdf, folder, *options):
    """Poppler's text on each signature. Its exit status is 0 even for a tampered file."""
    path = folder / "for-pdfsig.pdf"
    path.write_bytes(pdf)
    command = [require_program("pdfsig"), *options, str(path)]
    text = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace").stdout
    return re.split(r"Signature #\d+:", text)[1:]


def pyhanko_statuses(pdf, roots, **context):
    return [
        validate_pdf_signature(each, ValidationContext(trust_roots=for_pyhanko(roots), **context))
        for each in PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
    ]
