"""The main functions, tried in a throw-away demonstration laboratory."""

import io
import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

import openpyxl

from drivers.jobfile import load_job
from drivers.simulators.selftest import read_simulated_microk
from laboratory.audit.integrity import audit
from laboratory.audit.verification import VERDICT_NAMES, verify
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.storage.evidence import home_file
from reports.validation import Trial
from reports.wording import _

_INDIUM_W = 1.609518  # INM article, table 3


def _altered(pdf: bytes) -> bytes:
    """One bit of the first stream, which lies under the signatures."""
    at = pdf.index(b"stream") + 20
    return pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :]


def _workbook(content: bytes) -> Trial:
    def values(data_only: bool) -> list[object]:
        book = openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)
        return [cell for sheet in book for row in sheet.iter_rows(values_only=True) for cell in row]

    results = [
        result for cell, result in zip(values(False), values(True), strict=True) if str(cell).startswith("=")
    ]
    holds_W = any(isinstance(each, float) and abs(each - _INDIUM_W) < 5e-7 for each in results)
    seen = _("{count} formulas, one of which must give the published W(In)", count=len(results))
    return Trial(_("Write a workbook and read it back"), holds_W, seen)


def documents(folder: Path, afterwards: ExitStack) -> Iterator[Trial]:
    """Issue and check a certificate. `afterwards` removes what the laboratory left outside `folder`."""
    with create_demonstration(folder) as lab:
        evidence = home_file(lab.session.identity, lab.session.place).parent
        afterwards.callback(shutil.rmtree, evidence, ignore_errors=True)
        example = load_job(example_jobs()["inm-in-sn"])
        [entry] = lab.issuing.issue_job(example.job, example.sources, "", _("Self-test"))
        pdf = lab.archive.pdf(entry.number)
        found = verify(pdf, lab)
        yield Trial(_("Sign a certificate and verify it"), found.passed, _(VERDICT_NAMES[found.verdict]))
        found = verify(_altered(pdf), lab)
        yield Trial(
            _("Detect an altered certificate"), found.verdict == "altered", _(VERDICT_NAMES[found.verdict])
        )
        yield _workbook(lab.archive.workbook(entry.number))
        report = audit(lab)
        seen = _("{events} events, {findings} findings", events=report.events, findings=report.finding_count)
        yield Trial(_("Audit the archive"), report.passed, seen)


def bridge() -> Iterator[Trial]:
    """One reading from a simulated bridge, through its real driver."""
    loop = read_simulated_microk()
    seen = _("Sent {sent}, read {read}", sent=loop.sent_ratio, read=loop.read_ratio)
    yield Trial(_("Read a simulated bridge"), loop.sent_ratio == loop.read_ratio, seen)
