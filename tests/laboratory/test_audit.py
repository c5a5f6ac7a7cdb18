import gc
import hashlib
import shutil
import tracemalloc

import pytest
from sqlalchemy import Integer, LargeBinary

from laboratory.audit.integrity import audit
from laboratory.storage import tables
from laboratory.storage.ledger import line_hash, row_digest
from reports.wording import describe
from tests.laboratory.offices import as_, erase_evidence, issue, measured_job, raises, sql, submitted
from tests.laboratory.register_rows import add_register_rows


class Undo(Exception):
    pass


def found(lab, **options):
    report = audit(lab, **options)
    assert all(describe(finding) for finding in report.findings)
    assert report.passed == (not report.findings)
    return [(each.code.removeprefix("laboratory."), each.values.get("table")) for each in report.findings]


def found_after(lab, statement, **values):
    """Tampers, audits and undoes it, so that one database serves many cases."""
    with pytest.raises(Undo), lab.session.store.transaction(write=True):
        assert sql(lab, statement, **values) != 0
        findings = found(lab, quick=True)
        raise Undo
    return findings


def rows(lab, table):
    with lab.session.store.transaction() as connection:
        return [dict(row) for row in connection.execute(table.select().order_by(table.c.id)).mappings()]


def rewrite_chain(lab):
    """What someone who knows the format would do after editing rows: make the whole log agree with them."""
    latest = {(line["subject"], line["subject_id"]): line["id"] for line in rows(lab, tables.log)}
    digests = {
        (table.name, row["id"]): row_digest(row) for table in tables.records() for row in rows(lab, table)
    }
    head = ""
    for line in rows(lab, tables.log):
        subject = line["subject"], line["subject_id"]
        if latest[subject] == line["id"]:
            line["digest_after"] = digests.get(subject, "")
        head = line_hash(line, head)
        sql(
            lab,
            "UPDATE log SET hash = :h, digest_after = :d WHERE id = :id",
            h=head,
            d=line["digest_after"],
            id=line["id"],
        )
    sql(lab, "UPDATE chain SET head = :head", head=head)
    erase_evidence(lab)


def test_an_untouched_archive_passes_with_progress(stocked):
    steps = []
    report = audit(stocked, lambda done, total: steps.append(done / total))
    assert report.findings == []
    assert report.certificates == 2
    assert report.records == sum(len(rows(stocked, table)) for table in tables.records())
    assert (report.events, report.head) == tuple(sql(stocked, "SELECT sequence, head FROM chain")[0])
    assert steps == sorted(steps)
    assert steps[0] < steps[-1] == 1


def test_the_digest_of_a_row_is_the_documented_one():
    content = "b:b2:\x00\x01id:n1:7name:t5:Peña".encode()
    assert (
        row_digest({"name": "Peña", "id": 7, "absent": None, "b": b"\x00\x01"})
        == hashlib.sha256(content).hexdigest()
    )


def test_an_edit_of_any_column_of_any_table_is_found(stocked):
    add_register_rows(as_(stocked, "technician"), 1)
    for table in tables.metadata.tables.values():
        # A digest is made in the same way on a server, so there a few columns of each table will do.
        for column in list(table.columns)[:: -5 if stocked.session.store.on_server else 1]:
            value = (
                987654
                if isinstance(column.type, Integer)
                else b"x"
                if isinstance(column.type, LargeBinary)
                else "x"
            )
            findings = found_after(
                stocked, f'UPDATE {table.name} SET "{column.name}" = :value WHERE id = 1', value=value
            )
            assert findings, (table.name, column.name)
            if table in tables.records() and column.name != "id":
                assert ("record_edited", table.name) in findings


def test_a_row_removed_from_or_added_to_any_table_is_found(stocked):
    add_register_rows(as_(stocked, "technician"), 1)
    for table in tables.records():
        assert ("record_removed", table.name) in found_after(
            stocked, f"DELETE FROM {table.name} WHERE id = 1"
        )
        twin = {
            name: f"{value}-twin" if isinstance(value, str) else value
            for name, value in rows(stocked, table)[0].items()
        }
        names = ", ".join(f'"{name}"' for name in twin)
        statement = f"INSERT INTO {table.name} ({names}) VALUES ({', '.join(f':{name}' for name in twin)})"
        assert ("record_added", table.name) in found_after(stocked, statement, **twin | {"id": 500})


def test_a_log_that_was_edited_thinned_cut_short_or_emptied_is_found(stocked):
    assert found_after(stocked, "UPDATE log SET person = 'Someone else' WHERE id = 9") == [
        ("line_edited", None)
    ]
    assert ("lines_missing", None) in found_after(stocked, "DELETE FROM log WHERE id = 9")
    assert ("log_end", None) in found_after(stocked, "DELETE FROM log WHERE id = (SELECT max(id) FROM log)")
    assert ("log_end", None) in found_after(stocked, "DELETE FROM log")
    assert ("log_end", None) in found_after(stocked, "DELETE FROM chain")
    assert found_after(stocked, "DROP TABLE studies") == [("table_changed", "studies")]


def test_an_edit_is_still_found_after_the_application_has_built_on_it(stocked):
    sql(stocked, "UPDATE job_contents SET data = replace(data, 'Isotech', 'Other') WHERE id = 3")
    editor = as_(stocked, "technician").jobs.edit(3)
    editor.save(editor.job.changed(weighted=True))
    assert found(stocked) == [("record_edited", "job_contents")]


def test_a_rewritten_chain_contradicts_the_issued_pdfs(stocked):
    sql(stocked, "UPDATE job_contents SET data = replace(data, 'Isotech', 'Other') WHERE id = 1")
    rewrite_chain(stocked)
    report = audit(stocked)
    later, own = report.findings
    assert (later.values["verdict"].code, own.code) == (
        "laboratory.chain_contradicted",
        "laboratory.other_job",
    )
    assert not audit(stocked, quick=True).passed


def test_a_forged_pdf_under_a_rewritten_chain_is_found(local_stocked):
    forged = local_stocked.archive.pdf("T/002").replace(b"/Type /Page", b"/Type /Pago", 1)
    sql(local_stocked, "UPDATE documents SET pdf = :pdf WHERE id = 2", pdf=forged)
    rewrite_chain(local_stocked)
    assert [each.values["verdict"].code for each in audit(local_stocked).findings] == [
        "laboratory.verdict.altered"
    ]


def test_a_database_put_back_is_found_by_the_witness_and_by_a_customers_copy(local_office, tmp_path):
    lab, database = local_office, local_office.folder / "laboratory.sqlite"
    lab.close()
    shutil.copy(database, tmp_path / "earlier")
    issue(lab, out=tmp_path / "sent")
    assert found(lab, copies=[tmp_path / "sent"]) == []
    lab.close()
    shutil.copy(tmp_path / "earlier", database)
    assert found(lab) == [("witness_contradicted", None)]
    erase_evidence(lab)
    assert found(lab) == []
    (finding,) = audit(lab, copies=[tmp_path / "sent"]).findings
    assert finding.values["verdict"].code == "laboratory.number_unknown"


def test_an_altered_copy_in_the_laboratorys_folder_is_found_and_a_receipt_is_not(local_stocked):
    pdf = local_stocked.archive.export("T/001", local_stocked.folder / "certificates")[0]
    pdf.with_name("receipt.pdf").write_bytes(local_stocked.jobs.receipt(3))
    assert found(local_stocked) == []
    content = pdf.read_bytes()
    for altered in (content + b"% appended\n", content[: len(content) // 2], b"no PDF at all"):
        pdf.write_bytes(altered)
        assert found(local_stocked) == [("pdf_fails", None)]


def test_nothing_is_approved_numbered_or_signed_in_on_a_tampered_record(stocked):
    job_id, signer = submitted(stocked), as_(stocked, "signer")
    for statement in (
        f"UPDATE job_contents SET data = replace(data, 'Isotech', 'Other') WHERE id = {job_id}",
        "DELETE FROM certificates WHERE id = 2",
    ):
        with pytest.raises(Undo), stocked.session.store.transaction(write=True):
            sql(stocked, statement)
            with raises("record_tampered"):
                signer.issuing.approve(job_id)
            raise Undo
    sql(stocked, "UPDATE people SET roles = 'signer' WHERE login = 'auditor'")
    with raises("record_tampered"):
        as_(stocked, "auditor")


def peak_of_audit(lab):
    gc.collect()
    tracemalloc.start()
    try:
        assert audit(lab).passed
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_memory_does_not_grow_with_the_archive(local_office):
    from benchmarks.archive import fill

    assert audit(local_office).passed  # fills the caches
    peaks = []
    for count in (1200, 2400):  # below 1200, the peak still rises towards its ceiling
        fill(local_office, measured_job(), count)
        peaks.append(peak_of_audit(local_office))
    # With three times the records.
    assert peaks[1] < 1.3 * peaks[0]


def test_a_value_of_the_wrong_type_is_found(local_stocked):
    for statement in (
        "UPDATE documents SET pdf = 'text'",
        "UPDATE certificates SET position = 'text' WHERE id = 1",
        "UPDATE people SET name = CAST(name AS BLOB)",
        "UPDATE log SET hash = x'ff', subject_id = 1.5",
    ):
        assert found_after(local_stocked, statement)
    sql(local_stocked, "UPDATE jobs SET note = CAST(x'ff' AS TEXT)")
    assert found(local_stocked) == [("damaged", None)]
