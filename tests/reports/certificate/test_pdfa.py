"""PDF/A-3b as veraPDF, the reference validator, sees it. Its start is slow, so it runs once for all files."""

import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from reports.signing.signatures import sign
from tests.keys import key
from tests.reports.certificate.cases import (
    ACCREDITED,
    AWKWARD_NAME,
    documents_of,
    example_documents,
    picture,
    short_form,
    with_details,
)
from tests.support import example_job, require_program


def signed(pdf):
    return sign(sign(pdf, "technician", key("Demo technician")), "signer", key())


def broken_rules(files, folder):
    """The clauses of ISO 19005-3 that each file breaks. A file that veraPDF cannot read is left out."""
    for name, pdf in files.items():
        (folder / name).write_bytes(pdf)
    command = [require_program("verapdf"), "--flavour", "3b", "--format", "xml", *files]
    quick_start = os.environ | {"JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    report = subprocess.run(command, cwd=folder, env=quick_start, capture_output=True, timeout=300).stdout
    return {
        Path(job.findtext("item/name")).name: [rule.get("clause") for rule in job.iter("rule")]
        for job in ElementTree.fromstring(report).iter("job")
        if job.find("validationReport") is not None
    }


def test_certificates_are_pdf_a_3b_before_and_after_signing(tmp_path):
    require_program("verapdf")
    job = with_details(example_job("th005-comparison"))
    job = short_form(job.changed(customer=job.customer.changed(name=AWKWARD_NAME), conformity={}))
    letterhead = ACCREDITED.changed(
        language="both",
        demonstration=True,
        header_picture=picture("navy", (1600, 120)),
        footer_picture=picture("navy", (1600, 40), "CMYK", "JPEG"),
    )
    full = example_documents("sprt-ar-to-zn")[0]
    sound = {
        "unsigned.pdf": example_documents("inm-in-sn")[0],
        "full.pdf": signed(full),
        "short.pdf": signed(documents_of(job, letterhead)[0]),
    }
    # Clause 6.8 asks each embedded file to state its relationship.
    spoiled = {"spoiled.pdf": sound["unsigned.pdf"].replace(b"/AFRelationship", b"/XXRelationship")}
    assert broken_rules(sound | spoiled, tmp_path) == {name: [] for name in sound} | {"spoiled.pdf": ["6.8"]}
