"""The board, the search and the audit in an archive of 100,000 certificates.

Setting and signing that many would take days, so their records are made up and written in bulk, with a true
chain but no PDFs. The newest three are really issued, and they are the ones that a quick audit opens.
"""

import datetime
import gc
import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import Table

from benchmarks.databases import databases
from benchmarks.figure import Figure, best_s
from drivers.jobfile import load_job
from engine.job import Job
from laboratory.audit.integrity import audit
from laboratory.demonstration import create_demonstration, example_jobs, issue_examples
from laboratory.jobs.records import listing
from laboratory.laboratory import Laboratory
from laboratory.storage.ledger import Ledger, as_json, blank_row, line_hash, row_digest
from laboratory.storage.searching import summary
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


@contextmanager
def _archive(count: int, url: str = "") -> Iterator[Laboratory]:
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder), url=url) as lab:
        fill(lab, load_job(example_jobs()["inm-in-sn"]).job, count, "issued")
        issue_examples(lab)
        yield lab


def _slowest_ms(*searches: Callable[[str], object]) -> float:
    # A text that is nowhere, or only in the oldest record, makes the search read them all.
    texts = ("nowhere", "OLD-000001", "customer 1234", "SN00042", "")
    return 1e3 * max(best_s(partial(search, text)) for search in searches for text in texts)


def _search_ms(lab: Laboratory) -> float:
    return _slowest_ms(lab.jobs.search, lab.archive.search)


def _daily_work(lab: Laboratory, database: str) -> list[Figure]:
    where = f"100,000 certificates in {database}"
    return [
        Figure(f"Job board, {where}", 1e3 * best_s(lab.jobs.board), "ms", 100),
        Figure(f"Slowest search, {where}", _search_ms(lab), "ms", 100),
        Figure(f"Returning customers, {where}", _slowest_ms(lab.jobs.customers), "ms", 100),
    ]


def _audit_s(lab: Laboratory) -> float:
    return best_s(partial(_audit, lab), 1)


def _audit_MB(lab: Laboratory) -> float:
    gc.collect()  # the peak is mostly the garbage of three PDFs, so start both sizes alike
    tracemalloc.start()
    _audit(lab)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def run() -> list[Figure]:
    with _archive(CERTIFICATES) as large, _archive(CERTIFICATES // 10) as small:
        figures = _daily_work(large, "SQLite")
        for work, measure, unit, limit, rounds in (
            ("Slowest search", _search_ms, "ms", 12, 3),
            ("Quick audit", _audit_s, "s", 12, 2),
            ("Quick audit's peak of Python's memory", _audit_MB, "MB", 1.5, 1),
        ):
            # In turns, so that both sizes meet the machine in the same state.
            whole, tenth = map(
                min, zip(*((measure(large), measure(small)) for _ in range(rounds)), strict=True)
            )
            figures.append(
                Figure(f"{work}, ten times the archive", whole, unit, limit, tenth, "10,000 certificates")
            )
    with databases() as kinds:
        if "PostgreSQL" in kinds:
            with _archive(CERTIFICATES, kinds["PostgreSQL"]()) as served:
                figures += _daily_work(served, "PostgreSQL")
    return figures
