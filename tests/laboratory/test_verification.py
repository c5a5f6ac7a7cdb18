import dataclasses
import datetime
import hashlib
import io
import json
import zipfile

import pytest

from engine.editions import CURRENT
from engine.version import VERSION
from laboratory.audit.packs import certificate_pack, period_pack
from laboratory.audit.verification import verify
from reports.documents import read_attachments
from tests.laboratories import PASSWORD, empty_laboratory
from tests.laboratory.offices import SOURCE, as_, measured_job, raises, sql, submitted
from tests.reports.signing.test_inspection import signed_elsewhere


def with_appended_edit(pdf):
    from pyhanko.pdf_utils import generic
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 300 300 re f")))
    writer.write(output)
    return output.getvalue()


def test_valid_and_then_withdrawn(stocked):
    pdf = stocked.archive.pdf("T/001")
    found = verify(pdf, stocked)
    assert (found.verdict, found.passed, found.recomputes, found.pages_agree) == ("valid", True, True, True)
    assert (found.job, found.current_edition) == (measured_job().under_edition(CURRENT), None)
    as_(stocked, "signer").issuing.withdraw("T/001", "The cell was found cracked")
    found = verify(pdf, stocked)
    assert (found.verdict, found.passed) == ("withdrawn", False)
    assert "The cell was found cracked" in found.as_data()["message"]
    sql(stocked, "UPDATE certificates SET state = 'issued', reason = '' WHERE id = 1")
    assert verify(pdf, stocked).verdict == "not-in-archive"


def test_without_the_laboratory_it_is_only_intact(local_stocked):
    found = verify(local_stocked.archive.pdf("T/001"))
    assert (found.verdict, found.passed, found.standing) == ("intact", True, None)
    assert [signature.ours for signature in found.signatures] == [None, None]


def test_another_laboratory_does_not_know_the_key(local_stocked, tmp_path):
    with empty_laboratory(tmp_path / "other") as other:
        found = verify(local_stocked.archive.pdf("T/001"), other)
    assert (found.verdict, found.passed, found.intact, found.recomputes) == ("unknown-key", False, True, True)


def test_any_alteration_is_told_apart(local_stocked):
    pdf = local_stocked.archive.pdf("T/001")
    flipped = [
        pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :] for at in (len(pdf) // 7, len(pdf) // 2, len(pdf) - 9)
    ]
    for altered in (*flipped, with_appended_edit(pdf), pdf[:-2000]):
        found = verify(altered, local_stocked)
        assert (found.verdict, found.passed, found.job) == ("altered", False, None)
    with raises("signing.not_pdf"):
        verify(b"no PDF")


def test_a_draft_is_no_certificate(local_stocked):
    found = verify(local_stocked.issuing.draft(3), local_stocked)
    assert (found.verdict, found.passed) == ("unsigned", False)


def test_a_strangers_pdf_is_no_draft(local_stocked):
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(io.BytesIO())
    canvas.drawString(72, 700, "A made-up invoice")
    for pdf in (unsigned := canvas.getpdfdata(), signed_elsewhere(unsigned, "someone")):
        found = verify(pdf, local_stocked)
        assert (found.verdict, found.passed, found.pages_agree) == ("foreign", False, None)
        assert "draft" not in json.dumps(found.as_data())


def test_a_customers_countersignature(local_stocked):
    pdf = local_stocked.archive.pdf("T/001")
    found = verify(signed_elsewhere(pdf, "customer", box=(400, 5, 550, 25)), local_stocked)
    assert (found.verdict, found.passed, len(found.signatures)) == ("valid", True, 2)
    assert [each["field"] for each in found.as_data()["countersignatures"]] == ["customer"]
    hiding = verify(signed_elsewhere(pdf, "customer", box=(0, 0, 595, 842)), local_stocked)
    assert (hiding.passed, [each.code for each in hiding.page_findings]) == (False, ["verify.covered"])


def test_a_huge_file_is_refused_unread(tmp_path, capsys):
    from cli.main import main

    with (path := tmp_path / "huge.pdf").open("wb") as file:
        file.write(b"%PDF-1.7")
        file.truncate(101 * 10**6)
    assert main(["verify", str(path)]) == 2
    assert "larger than 100 MB" in capsys.readouterr().err


def test_a_key_retired_since_is_no_fault(local_stocked):
    local_stocked.keys.retire(2, "Left the laboratory")
    local_stocked.people.change(as_(local_stocked, "signer").person.id, active=False)
    assert verify(local_stocked.archive.pdf("T/001"), local_stocked).passed


def test_a_key_that_expired_after_signing_is_no_fault(local_office):
    from reports.signing.keys import make_key, open_key
    from reports.signing.signatures import sign

    local_office.save_settings(local_office.settings().changed(technician_signs=False))
    as_(local_office, "signer").issuing.approve(submitted(local_office))
    then = datetime.datetime(2015, 1, 1, tzinfo=datetime.UTC)
    key = open_key(make_key("Made-up", "Made-up", PASSWORD, years=1, throwaway=True, now=then), PASSWORD)
    assert verify(sign(local_office.archive.pdf("T/001"), "signer", key, now=then)).passed


def test_a_certificate_signed_with_our_key_outside_the_application_is_not_confirmed(local_stocked):
    from engine.compute import compute
    from reports.documents import make_documents
    from reports.signing.signatures import sign

    lab, job = local_stocked, measured_job().changed(customer=measured_job().customer.changed(name="Another"))
    stated = lab.archive.issue("T/001")
    stated = stated.changed(signatories=stated.signatories[1:])
    with as_(lab, "signer").keys.open(PASSWORD) as key:
        forged = sign(make_documents(job, compute(job), stated, lab.settings().letterhead).pdf, "signer", key)
    found = verify(forged, lab)
    assert (found.verdict, found.notes[-1].code) == ("not-in-archive", "laboratory.other_document")


def test_a_release_that_computes_otherwise_shows_both_values_and_versions(
    local_stocked, monkeypatch, tmp_path, capsys
):
    import engine.compute
    import reports.documents
    from cli.main import main

    pdf, compute = local_stocked.archive.export("T/001", tmp_path)[0], engine.compute.compute
    attached = dataclasses.replace(read_attachments(pdf.read_bytes()), version="0.0.1")

    def later_compute(job):
        result = compute(job)
        moved = dataclasses.replace(result.points[1], W=result.points[1].W + 0.001)
        return dataclasses.replace(result, points=(result.points[0], moved, *result.points[2:]))

    monkeypatch.setattr(reports.documents, "read_attachments", lambda *_file: attached)
    monkeypatch.setattr(engine.compute, "compute", later_compute)
    (difference,) = (each for each in verify(pdf.read_bytes()).differences if "/W/" in each.key)
    assert float(difference.recomputed) - float(difference.printed) == pytest.approx(0.001, abs=1e-9)
    assert main(["verify", str(pdf)]) == 1
    shown = f"printed {difference.printed} (SPRTcal 0.0.1), "
    shown += f"recomputed {difference.recomputed} (SPRTcal {VERSION})"
    assert shown in capsys.readouterr().out


def test_another_document_is_valid_only_if_the_log_has_it(local_office):
    from reports.signing.archival import seal
    from reports.signing.model import SignatureBox
    from reports.signing.signatures import sign

    signer = as_(local_office, "signer")
    page = signer.jobs.receipt(as_(local_office, "front-desk").jobs.intake().id)
    sealed = seal(page, "A report", "Made-up", (), [SignatureBox("signer", 0, (50, 50, 250, 100))])
    assert verify(signer.keys.sign_document(sealed, "signer", PASSWORD), local_office).passed
    with signer.keys.open(PASSWORD) as key:
        assert verify(sign(sealed, "signer", key, reason="outside"), local_office).verdict == "not-in-archive"


def test_the_history_of_a_thermometer(stocked):
    first, second = stocked.archive.thermometer_history("T/002")
    assert (first.number, first.change_mK, second.number) == ("T/001", 0, "T/002")
    # Four parts in a million at 3.9885 parts in a thousand per kelvin.
    assert second.change_mK == pytest.approx(1.003, abs=0.0005)
    assert second.W["Sn"] == pytest.approx(first.W["Sn"], abs=1e-12)
    respelt = measured_job().thermometer.changed(maker="ISOTECH", model="670-sh")
    assert stocked.archive.thermometer_history(respelt) == [first, second]
    assert stocked.archive.thermometer_history(respelt.changed(maker="Another")) == []


def test_the_certificates_that_relied_on_a_standard(stocked):
    def relying(code, since=None, until=None):
        dates = [date and datetime.date.fromisoformat(date) for date in (since, until)]
        return [entry.number for entry in stocked.archive.relying_on(code, *dates)]

    assert relying("RS-25") == relying("CELL-Sn", "2026-03-09", "2026-09-01") == ["T/002", "T/001"]
    assert relying("RS-25", "2026-03-10") == ["T/002"]
    assert relying("RS-25", "2026-03-05", "2026-03-06") == ["T/001"]
    assert relying("RS-2") == relying("rs-25") == relying("%") == relying("SPARE-CELL") == []


def test_an_audit_pack_holds_what_stands_behind_a_certificate(local_stocked, tmp_path):
    auditor = as_(local_stocked, "auditor")
    certificate_pack(auditor, "T/001", tmp_path / "one.zip")
    with zipfile.ZipFile(tmp_path / "one.zip") as pack:
        held = {name: pack.read(name) for name in pack.namelist()}
    folder = "certificates/001-T-001"
    assert held[f"{folder}/T-001.pdf"] == auditor.archive.pdf("T/001")
    assert held[f"{folder}/sources/1-readings.csv"] == SOURCE.content
    assert held["standards/002-RS-25/certificate-2/1-scan.pdf"] == b"made-up scan"
    assert json.loads(held[f"{folder}/verification.json"])["verdict"] == "valid"
    assert "Test signer (signer): Approved" in held[f"{folder}/history.txt"].decode()
    sums = held.pop("SHA256SUMS").decode().splitlines()
    assert sums == [f"{hashlib.sha256(content).hexdigest()}  {name}" for name, content in held.items()]
    today = auditor.archive.entry("T/002").date
    assert period_pack(auditor, None, today, tmp_path / "all.zip") == 2
    assert period_pack(auditor, today + datetime.timedelta(days=1), None, tmp_path / "none.zip") == 0
