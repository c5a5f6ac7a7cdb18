"""An audit pack: one zip with all that stands behind some certificates, readable without SPRTcal."""

import datetime
import hashlib
import json
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from engine.job import Job
from engine.methods import standards_of
from engine.version import VERSION
from laboratory import clock
from laboratory.audit.verification import verify
from laboratory.certificates.archive import EVER_ISSUED, STATUS_NAMES, CertificateEntry
from laboratory.jobs.history import Event
from laboratory.jobs.monte_carlo import stored_monte_carlo
from laboratory.laboratory import Laboratory
from laboratory.register.past_certificates import find_past, past_file, past_record
from laboratory.storage.copying import Progress
from laboratory.storage.disk import file_name, replacing
from laboratory.storage.files import StoredFile
from reports.result_json import monte_carlo_json
from reports.wording import _

Member = tuple[str, bytes]


def certificate_pack(lab: Laboratory, number: str, path: Path) -> None:
    """Write the pack of one certificate."""
    _write(lab, [lab.archive.entry(number)], path, None)


def period_pack(
    lab: Laboratory,
    since: datetime.date | None,
    until: datetime.date | None,
    path: Path,
    progress: Progress | None = None,
) -> int:
    """Every number given out between the dates, void ones too, so that the run can be seen to have no gap."""
    entries = lab.archive.search(since=since, until=until, limit=None)[::-1]
    _write(lab, entries, path, progress)
    return len(entries)


def _write(
    lab: Laboratory, entries: Sequence[CertificateEntry], path: Path, progress: Progress | None
) -> None:
    sums = []
    with (
        lab.session.reading(),
        replacing(path) as partial,
        zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as pack,
    ):
        for name, content in _members(lab, entries, progress):
            pack.writestr(name, content)
            sums.append(f"{hashlib.sha256(content).hexdigest()}  {name}\n")
        pack.writestr("SHA256SUMS", "".join(sums))


def _members(
    lab: Laboratory, entries: Sequence[CertificateEntry], progress: Progress | None
) -> Iterator[Member]:
    yield "README.txt", _contents(lab, entries)
    for key in lab.keys.all():
        yield f"keys/{file_name(key.person)}-{key.fingerprint[:16]}.pem", lab.keys.public_certificate(key.id)
    codes: set[str] = set()
    for done, entry in enumerate(entries, 1):
        members: Iterable[Member] = ()  # a lost number stands in the list only
        if entry.state == "imported":
            members = _of_imported(lab, entry.number)
        elif entry.state != "lost":
            job = lab.archive.job(entry.number)
            codes |= {standard.id for _kind, standard in standards_of(job)}
            members = _of_certificate(lab, entry, job)
        for name, content in members:
            yield f"certificates/{done:03}-{file_name(entry.number)}/{name}", content
        if progress:
            progress(done, len(entries))
    for item in filter(None, map(lab.equipment.find, sorted(codes))):
        for name, content in _of_standard(lab, item.id):
            yield f"standards/{item.id:03}-{file_name(item.code)}/{name}", content


def _of_certificate(lab: Laboratory, entry: CertificateEntry, job: Job) -> Iterator[Member]:
    if entry.state in EVER_ISSUED:
        stem, pdf = file_name(entry.number), lab.archive.pdf(entry.number)
        yield f"{stem}.pdf", pdf
        yield f"{stem}.xlsx", lab.archive.workbook(entry.number)
        yield f"{stem}.xml", lab.archive.dcc(entry.number)
        yield "verification.json", _json(verify(pdf, lab).as_data())
    yield "job.json", _json(job.as_data())
    yield "history.txt", _history(lab.history.of_job(entry.job_id))
    if check := stored_monte_carlo(lab.session, entry.job_id, job):
        run = {"person": check.person, "time": check.time.isoformat()}
        yield "monte-carlo.json", _json(run | monte_carlo_json(check.outcome))
    yield from _files(lab, "sources", lab.jobs.sources(entry.job_id))


def _of_imported(lab: Laboratory, number: str) -> Iterator[Member]:
    with lab.session.reading() as connection:
        row = find_past(connection, number)
        file = row and past_file(connection, row)
    if row:
        yield "imported.json", _json(past_record(row).as_data())
    if file:
        yield f"{file_name(number)}.pdf", lab.archive.file(file.digest)


def _of_standard(lab: Laboratory, equipment_id: int) -> Iterator[Member]:
    yield "history.txt", _history(lab.history.of_equipment(equipment_id))
    for calibration in lab.equipment.calibrations(equipment_id):
        yield f"certificate-{calibration.id}.json", _json(calibration.standard.as_data())
        yield from _files(lab, f"certificate-{calibration.id}", calibration.files)
    for study in lab.studies.of(equipment_id, withdrawn=True):
        facts = {
            "kind": study.kind,
            "date": str(study.date),
            "person": study.person,
            "withdrawn": study.withdrawn,
        }
        yield f"study-{study.id}.json", _json(facts | {"data": study.data})
        yield from _files(lab, f"study-{study.id}", study.files)


def _files(lab: Laboratory, folder: str, stored: Sequence[StoredFile]) -> Iterator[Member]:
    for position, file in enumerate(stored, 1):
        yield f"{folder}/{position}-{file_name(file.name)}", lab.archive.file(file.digest)


def _json(data: Any, indent: int | None = 1) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=indent).encode(errors="replace")


def _history(events: Sequence[Event]) -> bytes:
    lines = []
    for event in reversed(events):
        lines.append(f"#{event.sequence}  {event.time:%Y-%m-%d %H:%M:%S} UTC  {event.person}: {event.words}")
        if event.reason:
            lines.append("    " + _("Reason: {reason}", reason=" ".join(event.reason.split())))
        for change in event.changes:
            old, new = (
                "—" if value is None else _json(value, None).decode() for value in (change.old, change.new)
            )
            lines.append(f"    {change.key}: {old} → {new}")
    return "\n".join([*lines, ""]).encode(errors="replace")


def _contents(lab: Laboratory, entries: Sequence[CertificateEntry]) -> bytes:
    heading = _(
        "Audit pack of {laboratory}, made on {date} by {person} with SPRTcal {version}.",
        laboratory=lab.settings().letterhead.name,
        date=clock.today(),
        person=lab.session.me.name,
        version=VERSION,
    )
    guide = _(
        "certificates/ holds each certificate with its job, its source files, its history"
        " and its verification.\n"
        "standards/ holds the register's certificates and studies of the standards that they relied on.\n"
        "keys/ holds the laboratory's public keys. SHA256SUMS lists the checksum of every file."
    )
    rows = [
        (each.number, str(each.date), _(STATUS_NAMES[each.state]), each.customer, each.serial, each.reason)
        for each in entries
    ]
    listing = [" | ".join(" ".join(cell.split()) for cell in row if cell) for row in rows]
    return "\n".join([heading, "", guide, "", *listing, ""]).encode()
