"""The board, the search and the audit in an archive of 100,000 certificates.

Setting and signing that many would take days, so their records are made up and written in bulk, with a true
chain but no PDFs. The newest three are really issued, and they are the ones that a quick audit opens.
"""

import datetime
import gc
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import Table

from benchmarks.figure import Figure, best_s
from drivers.jobfile import load_job
from engine.job import Job
from laboratory.audit import audit
from laboratory.demonstration import create_demonstration, example_jobs, issue_examples
from laboratory.job_records import listing
from laboratory.laboratory import Laboratory
from laboratory.searching import summary
from laboratory.storage.ledger import Ledger, as_json, blank_row, line_hash, row_digest
from laboratory.storage.tables import certificates, chain, documents, job_contents, jobs, log

CERTIFICATES = 100_000
_FIRST_DAY = datetime.date(1995, 1, 1)


def _records(job: Job, job_id: int, certificate_id: int, state: str) -> dict[Table, dict[str, Any]]:
    job = job.changed(
        customer={"name": f"Made-up Customer {job_id % 2003} Ltd"},
        thermometer={"maker": "Made-up", "model": "S-25", "serial": f"SN{job_id % 20011:05}"},
    )
    day, number = str(_FIRST_DAY + datetime.timedelta(days=job_id // 10)), f"OLD-{certificate_id:06}"
    dates = {"date": day, "work_started": day, "work_finished": day}
    numbered = {"id": certificate_id, "number": number, "series": "OLD-{number}", "position": certificate_id}
    return {
        jobs: listing(job, job_id, number)
        | {"id": job_id, "state": "issued", "received": day, "certificate": number},
        job_contents: {
            "id": job_id,
            "revision": 1,
            "changed": f"{day}T12:00:00+00:00",
            "data": as_json(job.as_data()),
        },
        certificates: summary(job, number)
        | dates
        | numbered
        | {"job_id": job_id, "state": state, "standards": "[]"},
        documents: {"id": certificate_id, "signatures": 2, "data": "{}"},
    }


def fill(lab: Laboratory, job: Job, count: int, state: str = "void") -> None:
    """Add made-up certificates to a laboratory that has no others. The audit opens no void one's PDF."""
    job = job.changed(readings=(), cells={})
    with lab.session.store.transaction(write=True) as connection:
        ledger = Ledger(connection, "", "")
        (sequence, head), job_id, certificate_id = (
            ledger.head(),
            ledger.next_id(jobs),
            ledger.next_id(certificates),
        )
        for start in range(0, count, 1000):
            batch: dict[Table, list[dict[str, Any]]] = {log: []}
            for step in range(start, min(start + 1000, count)):
                for table, values in _records(job, job_id + step, certificate_id + step, state).items():
                    row = blank_row(table) | values
                    sequence += 1
                    line = blank_row(log) | {"id": sequence, "subject": table.name, "subject_id": row["id"]}
                    line |= {"action": "job.listed", "changes": "[]", "digest_after": row_digest(row)}
                    head = line["hash"] = line_hash(line, head)
                    batch.setdefault(table, []).append(row)
                    batch[log].append(line)
            for table, rows in batch.items():
                connection.execute(table.insert(), rows)
        connection.execute(chain.update(), {"sequence": sequence, "head": head})


def _audit(lab: Laboratory) -> None:
    if not audit(lab, quick=True).passed:
        raise AssertionError("the made-up archive fails its audit")


def _measure(count: int, url: str = "") -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder), url=url) as lab:
        fill(lab, load_job(example_jobs()["inm-in-sn"]).job, count, "issued")
        issue_examples(lab)
        # A text that is nowhere, or only in the oldest record, makes the search read them all.
        texts = ("nowhere", "OLD-000001", "customer 1234", "SN00042", "")
        searches = (lab.jobs.search, lab.archive.search)
        figures = {
            "board": 1e3 * best_s(lab.jobs.board),
            "search": 1e3 * max(best_s(partial(search, text)) for search in searches for text in texts),
            "customers": 1e3 * max(best_s(partial(lab.jobs.customers, text)) for text in texts),
            "audit": best_s(partial(_audit, lab), 1),
        }
        gc.collect()  # the peak is mostly the garbage of three PDFs, so start both sizes alike
        tracemalloc.start()
        _audit(lab)
        figures["memory"] = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
    return figures


def run() -> list[Figure]:
    small, large = _measure(CERTIFICATES // 10), _measure(CERTIFICATES)
    tenth = "10,000 certificates"
    return [
        Figure("Job board, 100,000 certificates", large["board"], "ms", 100),
        Figure("Slowest search, 100,000 certificates", large["search"], "ms", 100),
        Figure("Returning customers, 100,000 certificates", large["customers"], "ms", 100),
        Figure("Slowest search, ten times the archive", large["search"], "ms", 12, small["search"], tenth),
        Figure("Quick audit, 100,000 certificates", large["audit"], "s", 12, small["audit"], tenth),
        Figure("Its peak of Python's memory", large["memory"], "MB", 1.5, small["memory"], tenth),
    ]
