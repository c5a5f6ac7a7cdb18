"""The files inside a certificate, from which it can be audited with no database.

Every later release must read each layout that was ever issued. Add keys freely; for any other change,
raise `LAYOUT` and keep reading the old one.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.job import Job
from engine.problems import Problem
from engine.version import VERSION
from reports.certificate.model import Certificate
from reports.letterhead import Issue, Letterhead
from reports.signing.model import Attachment
from reports.wording import N_
from reports.wording.phrases import say

LAYOUT = 1
_CERTIFICATE, _JOB, _RESULT, _DCC = "certificate.json", "job.json", "result.json", "dcc.xml"


@dataclass(frozen=True)
class Attached:
    """What a certificate's attachments hold."""

    job: Job
    issue: Issue
    letterhead: Letterhead
    figures: dict[str, str]
    result: dict[str, Any]
    version: str  # of the release that issued it
    dcc: bytes
    page_digests: tuple[str, ...]  # of each page's text; release 1.0.0 attached none


def _json(data: Mapping[str, Any]) -> bytes:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode("utf-8")


def attachments_of(
    certificate: Certificate, *, result: Mapping[str, Any], dcc: bytes, page_digests: Sequence[str]
) -> list[Attachment]:
    """The job, its result, the printed figures and the DCC, as files to embed."""
    record = {
        "layout": LAYOUT,
        "software": "SPRTcal",
        "version": VERSION,
        "issue": certificate.issue.as_data(),
        "letterhead": certificate.letterhead.as_data(),
        "figures": certificate.figures(),
        "page_digests": list(page_digests),
    }

    def words(template: str) -> str:
        return certificate.voice.plain(say(template))

    job = certificate.job.under_edition(certificate.edition)
    kind = "application/json"
    return [
        Attachment(_JOB, _json(job.as_data()), kind, words(N_("The job, with its readings")), "Source"),
        Attachment(_RESULT, _json(result), kind, words(N_("The result, not rounded"))),
        Attachment(
            _CERTIFICATE, _json(record), kind, words(N_("The details of issue and the printed values"))
        ),
        Attachment(_DCC, dcc, "application/xml", words(N_("Digital calibration certificate")), "Alternative"),
    ]


def _damaged(name: str) -> Problem:
    return Problem("certificate.damaged_attachment", name=name)


def _table(files: Mapping[str, bytes], name: str) -> dict[str, Any]:
    try:
        data = json.loads(files[name])
    except (KeyError, ValueError, RecursionError):
        raise _damaged(name) from None
    if not isinstance(data, dict):
        raise _damaged(name)
    return data


def attached(files: Mapping[str, bytes]) -> Attached:
    """Read the embedded files. Damaged ones, and those of a later release, are refused."""
    if _CERTIFICATE not in files and _JOB not in files:
        raise Problem("certificate.not_ours")
    record = _table(files, _CERTIFICATE)
    layout, version, figures = record.get("layout"), record.get("version"), record.get("figures")
    if not isinstance(layout, int) or not isinstance(version, str):
        raise _damaged(_CERTIFICATE)
    if layout > LAYOUT:
        raise Problem("certificate.newer_layout", version=version)
    if not isinstance(figures, dict) or not all(isinstance(value, str) for value in figures.values()):
        raise _damaged(_CERTIFICATE)
    digests = record.get("page_digests", [])
    if not isinstance(digests, list) or not all(isinstance(each, str) for each in digests):
        raise _damaged(_CERTIFICATE)
    if _DCC not in files:
        raise _damaged(_DCC)
    job, result = _table(files, _JOB), _table(files, _RESULT)
    try:
        issue, letterhead = Issue.parse(record.get("issue")), Letterhead.parse(record.get("letterhead"))
        return Attached(
            job=Job.parse(job),
            issue=issue,
            letterhead=letterhead,
            figures=figures,
            result=result,
            version=version,
            dcc=files[_DCC],
            page_digests=tuple(digests),
        )
    except Problem as problem:
        if _release(version) > _release(VERSION):
            raise Problem("certificate.newer_layout", version=version) from problem
        raise _damaged(f"{_JOB}, {_CERTIFICATE}") from problem


def _release(version: str) -> list[int]:
    return [int(part) for part in version.split(".") if part.isdecimal()]
