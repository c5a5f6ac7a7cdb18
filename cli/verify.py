"""`sprtcal verify PDF [--lab DIR] [--json]`."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from cli.impact import change_lines
from cli.text import print_json
from engine.problems import Problem
from laboratory.audit.verification import VERDICT_NAMES, SignatureReport, Verification, read_pdf, verify
from reports.wording import _, describe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add this command's arguments."""
    parser.add_argument("pdf", type=Path, metavar="PDF", help=_("the certificate"))
    purpose = _("the laboratory's folder, to check the keys too, and whether the certificate is current")
    parser.add_argument("--lab", type=Path, metavar="DIR", help=purpose)
    parser.add_argument("--json", action="store_true", help=_("print JSON and nothing else"))


def _verified(pdf: bytes, folder: Path | None) -> Verification:
    if folder is None:
        return verify(pdf)
    from cli.access import opened

    with opened(folder) as lab:
        return verify(pdf, lab)


def _signature_lines(signature: SignatureReport) -> Iterator[str]:
    time = f"{signature.time.astimezone():%Y-%m-%d %H:%M %z}" if signature.time else "—"
    yield _("Signed by {name}, {time}", name=signature.name, time=time)
    yield "  " + _("Key: {fingerprint}", fingerprint=signature.fingerprint)
    if not signature.intact:
        yield "  " + _("This signature does not match the file.")
    if signature.ours:
        yield "  " + _("It is this laboratory's key for {person}.", person=signature.person)
    elif signature.ours is not None:
        yield "  " + _("It is not a key of this laboratory.")


def _lines(found: Verification) -> Iterator[str]:
    from reports.certificate.figures import figure_name

    yield ": ".join(filter(None, [found.number, _(VERDICT_NAMES[found.verdict])]))
    yield describe(found.message)
    for signature in found.signatures:
        yield from _signature_lines(signature)
    versions = {"issued": found.issued_version, "current": found.this_version}
    if found.recomputes:
        yield _(
            "It recomputes to what it prints (issued with SPRTcal {issued}, checked with {current}).",
            **versions,
        )
    elif found.differences:
        yield _("FAILED: it does not recompute to what it prints.")
    for each in found.differences:
        yield "  " + _(
            "{figure}: printed {printed} (SPRTcal {issued}), recomputed {recomputed} (SPRTcal {current})",
            figure=figure_name(each.key),
            printed=each.printed or "—",
            recomputed=each.recomputed or "—",
            **versions,
        )
    if found.pages_agree:
        yield _("Its pages show the figures that its attachments hold.")
    elif found.page_findings:
        yield _("FAILED: its pages do not show what its attachments hold.")
        yield from (f"  {describe(each)}" for each in found.page_findings)
    yield from map(describe, found.notes)
    if changes := found.current_edition:
        yield describe(changes.message)
        yield from change_lines(changes)


def run(arguments: argparse.Namespace) -> int:
    """Exit status 0 if the certificate passes, and 1 if not."""
    try:
        found = _verified(read_pdf(arguments.pdf), arguments.lab)
    except Problem as problem:
        raise (
            problem.at(file=str(arguments.pdf))
            if problem.code.startswith(("signing.", "verify."))
            else problem
        ) from None
    if arguments.json:
        print_json(found.as_data())
    else:
        print("\n".join(_lines(found)))
    return 0 if found.passed else 1
