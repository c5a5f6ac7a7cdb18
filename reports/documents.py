"""A job's documents: the certificate as a PDF, its workbook and its DCC, all from one `Certificate`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from engine.job import Job
from engine.problems import Problem, Refusal
from engine.result import Result
from reports.certificate.attachments import Attached, attached, attachments_of
from reports.certificate.build import build_certificate
from reports.certificate.model import Certificate
from reports.certificate.pages import END, SHORT_FORM_PAGES, TITLE, pages
from reports.letterhead import Issue, Letterhead

if TYPE_CHECKING:
    from pyhanko.pdf_utils.reader import PdfFileReader

    from reports.pdf.document import Rendered


@dataclass(frozen=True)
class Documents:
    """What is issued for one job."""

    pdf: bytes  # PDF/A-3b, with an empty signature field named for each signatory's role
    workbook: bytes
    dcc: bytes
    certificate: Certificate


def make_documents(job: Job, result: Result, issue: Issue, letterhead: Letterhead) -> Documents:
    """The PDF ready to sign, the workbook and the DCC. A result with no uncertainty is refused."""
    from reports.workbook.build import workbook

    if not result.has_budget:
        raise Refusal("result.no_uncertainty")
    certificate = build_certificate(job, result, issue, letterhead)
    pdf, dcc = sealed_pdf_and_dcc(certificate, result)
    return Documents(pdf, workbook(job, result, certificate), dcc, certificate)


def sealed_pdf_and_dcc(certificate: Certificate, result: Result) -> tuple[bytes, bytes]:
    """The PDF/A file with its attachments and its empty signature fields, and the DCC."""
    from reports.dcc.document import dcc_xml
    from reports.result_json import result_json
    from reports.signing.archival import seal
    from reports.signing.page_text import page_digests

    rendered = _rendered(certificate)
    dcc = dcc_xml(certificate)
    pdf = seal(
        rendered.pdf,
        f"{certificate.voice.plain(TITLE)} {certificate.issue.number}".strip(),
        certificate.letterhead.name,
        attachments_of(
            certificate, result=result_json(result), dcc=dcc, page_digests=page_digests(rendered.pdf)
        ),
        rendered.boxes,
        language=certificate.voice.languages[0],
    )
    return pdf, dcc


def certificate_pdf(certificate: Certificate) -> bytes:
    """The certificate's pages alone, with no attachments and no signature fields."""
    return _rendered(certificate).pdf


def draft_pdf(job: Job, result: Result, letterhead: Letterhead, foreseen: Issue | None = None) -> bytes:
    """The certificate as it would be, watermarked and with no number."""
    return certificate_pdf(build_certificate(job, result, foreseen or Issue(), letterhead))


def read_attachments(pdf: bytes, reader: "PdfFileReader | None" = None) -> Attached:
    """What was attached when the certificate was signed."""
    from reports.signing.archival import attachments

    return attached(attachments(pdf, reader))


def _rendered(certificate: Certificate) -> "Rendered":
    from reports.pdf.document import render

    try:
        return render(
            pages(certificate),
            certificate.letterhead,
            TITLE,
            certificate.issue.number,
            language=certificate.job.presentation.language,
            draft=certificate.is_draft,
            accredited=certificate.accredited,
            end=END,
            most_pages=SHORT_FORM_PAGES if certificate.is_short else None,
        )
    except Problem as problem:
        if problem.code == "certificate.unprintable":
            character = chr(int(problem.message.values["number"][2:], 16))
            records = {
                "letterhead": certificate.letterhead.as_data(),
                "issue": certificate.issue.as_data(),
                **certificate.job.as_data(),
            }
            problem.at(key=next(_keys_holding(character, records), ""))
        raise


def _keys_holding(character: str, data: Any, key: str = "") -> Iterator[str]:
    if isinstance(data, str) and character in data:
        yield key
    elif isinstance(data, dict | list):
        for name, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _keys_holding(character, value, f"{key}.{name}" if key else str(name))
