"""The full audit and the impact list, for each certificate.

Release 1.0.0 checked one PDF after another on one core, and that is the audit's baseline here.
The impact list works on copies of the three certificates that are kept from that release.
"""

import tempfile
from itertools import cycle, islice
from pathlib import Path

from sqlalchemy import select

from benchmarks.archive import fill
from benchmarks.figure import Figure, best_s
from drivers.jobfile import load_job
from laboratory.audit.impact import impact
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import Laboratory
from laboratory.storage.tables import documents

CERTIFICATES = 300
_OLD = Path(__file__).parents[1] / "tests" / "data" / "releases" / "1.0.0" / "certificates"
_EXAMPLES = ("inm-in-sn", "sprt-ar-to-zn", "th005-comparison")  # the jobs of those three


def _full_audit(lab: Laboratory) -> None:
    if not audit(lab).passed:
        raise AssertionError("the archive fails its audit")


def _audit_ms(folder: Path) -> tuple[float, float]:
    """For each certificate: the whole audit, and its PDFs alone on one core."""
    jobs = [load_job(example_jobs()[name]).job for name in _EXAMPLES]
    with create_demonstration(folder) as lab:
        numbers = [lab.issuing.issue_job(job)[0].number for job in islice(cycle(jobs), CERTIFICATES)]
        pdfs = [lab.archive.pdf(number) for number in numbers[:30]]
        alone_s = best_s(lambda: [verify(pdf, lab, recompute=False) for pdf in pdfs], 2) / len(pdfs)
        return 1e3 * best_s(lambda: _full_audit(lab), 2) / CERTIFICATES, 1e3 * alone_s


def _impact_ms(folder: Path) -> float:
    old = cycle([path.read_bytes() for path in sorted(_OLD.glob("*.pdf"))])
    with create_demonstration(folder) as lab:
        fill(lab, load_job(example_jobs()[_EXAMPLES[0]]).job, CERTIFICATES, "issued")
        with lab.session.store.transaction(write=True) as connection:
            for row_id, pdf in zip(connection.scalars(select(documents.c.id)).all(), old, strict=False):
                connection.execute(documents.update().where(documents.c.id == row_id).values(pdf=pdf))
        return 1e3 * best_s(lambda: impact(lab), 2) / CERTIFICATES


def run() -> list[Figure]:
    """It first issues the certificates, which takes a few minutes."""
    with tempfile.TemporaryDirectory() as folder:
        audit_ms, alone_ms = _audit_ms(Path(folder) / "audit")
        impact_ms = _impact_ms(Path(folder) / "impact")
    return [
        Figure("Full audit, for each certificate", audit_ms, "ms", 0.25, alone_ms, "one PDF after another"),
        Figure("Impact list, for each certificate", impact_ms, "ms", 1, audit_ms, "the full audit"),
    ]
