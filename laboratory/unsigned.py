"""A certificate's documents before signing. A worker makes them too, so nothing here loads the database."""

from dataclasses import dataclass

from engine.editions import CURRENT
from engine.job import Job
from engine.result import Result
from laboratory.storage.packing import packed
from reports.letterhead import Issue, Letterhead


@dataclass(frozen=True)
class Made:
    """A certificate's unsigned PDF, and its workbook and DCC packed for storing."""

    issue: Issue
    pdf: bytes
    workbook: bytes
    dcc: bytes


def load_libraries() -> None:
    """Import what `make` needs, which takes about a second."""
    import reports.documents
    import reports.pdf.document
    import reports.signing.archival
    import reports.workbook.build  # noqa: F401


def make(job: Job, issue: Issue, letterhead: Letterhead, result: Result | None = None) -> Made:
    """Make the documents, which state the current edition."""
    from engine.compute import compute
    from reports.documents import make_documents

    job = job.under_edition(CURRENT)
    made = make_documents(job, result or compute(job), issue, letterhead)
    return Made(issue=issue, pdf=made.pdf, workbook=packed(made.workbook), dcc=packed(made.dcc))
