"""Is a certificate intact, is it ours, is it still current, and does it recompute to what it prints?"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from engine.editions import edition_of
from engine.problems import Problem, message
from laboratory.audit.parallel import Key, for_each_pdf
from laboratory.audit.report import VERDICT_NAMES, Difference, SignatureReport, Verdict, Verification
from reports.edition_changes import as_issued, edition_changes

if TYPE_CHECKING:
    from laboratory.laboratory import Laboratory
    from reports.certificate.attachments import Attached
    from reports.signing.model import Signature

__all__ = ["VERDICT_NAMES", "SignatureReport", "Verification", "read_pdf", "verify", "verify_signatures"]

LARGEST_PDF_MB = 100


def read_pdf(path: Path) -> bytes:
    """The file's bytes. One that is too large to be a certificate is refused without reading it all."""
    try:
        with path.open("rb") as file:
            size, most = path.stat().st_size, LARGEST_PDF_MB * 10**6
            # `read` sets aside all the memory that it may need. A pipe or a device has no size.
            pdf = file.read((size or most) + 1) if size <= most else b""
    except OSError as error:
        raise Problem("laboratory.cannot_read", path=str(path), detail=error.strerror or str(error)) from None
    if max(size, len(pdf)) > most:
        raise Problem("verify.too_large", limit=LARGEST_PDF_MB).at(file=str(path))
    return pdf


def _report(signature: "Signature") -> SignatureReport:
    return SignatureReport(
        field=signature.field,
        name=signature.key.name,
        time=signature.stamped_at or signature.signed_at,
        fingerprint=signature.key.fingerprint,
        intact=signature.intact,
        key_valid_then=signature.key_valid_then,
        time_stamped=signature.stamped_at is not None,
    )


def verify(pdf: bytes, lab: "Laboratory | None" = None, *, recompute: bool = True) -> Verification:
    """Check a PDF, and with `lab` also against its records. Needs nobody signed in, and changes nothing.

    With `recompute` off, the job is not computed and the pages are not read.
    """
    from reports.documents import read_attachments
    from reports.signing.inspection import inspect

    inspection = inspect(pdf)
    intact = inspection.state not in ("altered", "damaged")
    verdict: Verdict = "intact" if inspection.state == "intact" else "unsigned" if intact else "altered"
    found = Verification(
        verdict=verdict,
        intact=intact,
        signatures=list(map(_report, inspection.signatures)),
        countersignatures=list(map(_report, inspection.countersignatures)),
        notes=list(inspection.findings),
        issued_length=inspection.issued_length,
    )
    try:
        attached = read_attachments(pdf, inspection.reader)
    except Problem as problem:
        no_job = problem.code == "certificate.not_ours"
        if no_job and intact and not inspection.creator.startswith("SPRTcal"):
            return replace(found, verdict="foreign", notes=[])
        if intact:
            found.notes.append(problem.message)
        # A certificate whose job this release cannot read has not been shown to recompute.
        found = replace(found, recomputes=None if no_job or not intact else False)
    else:
        found = replace(
            found, number=attached.issue.number, issue=attached.issue, issued_version=attached.version
        )
        if attached.letterhead.demonstration:
            found.notes.append(message("laboratory.demonstration_certificate"))
        if recompute:
            found = _recomputed(found, attached, pdf)
        elif intact:
            found = replace(found, job=as_issued(attached.job))
    if lab is None:
        return found
    return _status_in(lab)(found, pdf)


def _status_in(lab: "Laboratory") -> Callable[[Verification, bytes], Verification]:
    """Loaded on use, since a check with no laboratory needs no database library."""
    from laboratory.audit.status import with_status
    from laboratory.certificates.holds import hold_warnings

    return partial(with_status, lab.session, holds=hold_warnings(lab.session))


def _signatures_or_problem(pdf: bytes) -> Verification | Problem:
    try:
        return verify(pdf, recompute=False)
    except Problem as problem:
        return problem


def verify_signatures(
    pdfs: Iterable[tuple[Key, bytes]], lab: "Laboratory", count: int
) -> Iterator[tuple[Key, Verification | Problem]]:
    """`verify` without recomputing, for each of `count` PDFs, on every core. No problem is raised."""
    with_status = _status_in(lab)
    for key, pdf, found in for_each_pdf(_signatures_or_problem, pdfs, count):
        yield key, found if isinstance(found, Problem) else with_status(found, pdf)


def _recomputed(found: Verification, attached: "Attached", pdf: bytes) -> Verification:
    from engine.compute import compute
    from reports.certificate.build import build_certificate
    from reports.page_check.check import page_findings

    job, result, certificate = as_issued(attached.job), None, None
    try:
        result = compute(job)
        certificate = build_certificate(job, result, attached.issue, attached.letterhead)
    except Problem as problem:
        found.notes.append(message("laboratory.does_not_compute", problem=problem))
    figures = certificate.figures() if certificate else attached.figures
    differences = [
        Difference(key=key, printed=attached.figures.get(key, ""), recomputed=figures.get(key, ""))
        for key in attached.figures | figures
        if attached.figures.get(key) != figures.get(key)
    ]
    recomputes = certificate is not None and not differences
    findings = page_findings(pdf, attached, certificate if recomputes else None)
    found = replace(found, pages_agree=not findings, page_findings=findings, edition=edition_of(job))
    # The job in an altered file may not be the one that was signed.
    if not found.intact:
        return found
    return replace(
        found,
        job=job,
        result=result if certificate else None,
        recomputes=recomputes,
        differences=differences,
        current_edition=edition_changes(attached) if recomputes else None,
    )
