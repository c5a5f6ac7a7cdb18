"""`sprtcal reconcile --lab DIR`: let issuing go on after a restore, a change of place or a wrong clock."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from cli.access import add_laboratory, opened, show_progress, sign_in
from cli.text import print_json
from laboratory.access.timekeeping import confirm_clock
from laboratory.certificates.discrepancies import Survey, survey
from laboratory.reconciling import reconcile
from reports.wording import _, describe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """With none of the options that act, the command only reports."""
    add = parser.add_argument
    add_laboratory(parser, signed_in=True)
    purpose = _("an issued PDF that the archive lacks, or a folder of them")
    add("--pdf", type=Path, action="append", default=[], metavar="PATH", help=purpose)
    purpose = _("the last certificate number that was used; give it once for each series")
    add("--last-number", action="append", default=[], metavar="NUMBER", help=purpose)
    add(
        "--confirm",
        action="store_true",
        help=_("state that no other number was used, and that this is the only copy in use"),
    )
    add(
        "--confirm-clock",
        action="store_true",
        help=_("state that this computer's clock is right, and the log's later times are wrong"),
    )
    add("--reason", default="", help=_("what happened, for the log"))
    add("--json", action="store_true", help=_("print JSON and nothing else"))


def _report(found: Survey) -> Iterator[str]:
    yield from map(describe, [*found.holds, *found.messages()])
    if found.holds:
        yield _(
            "To go on, run this command again with --pdf for the missing certificates, with "
            "--last-number, or "
            "with --confirm if no other number was used. Missing certificates without a PDF are recorded "
            "as lost."
        )
    else:
        yield _("Issuing is not on hold.")


def run(arguments: argparse.Namespace) -> int:
    """Exits 1 if issuing is still on hold."""
    reconciles = arguments.pdf or arguments.last_number or arguments.confirm
    reason = arguments.reason or _("Stated on the command line")
    with opened(arguments.lab, besides=("laboratory.on_hold",)) as lab:
        if reconciles or arguments.confirm_clock:
            sign_in(lab, arguments.user)
        if arguments.confirm_clock:
            confirm_clock(lab.session, reason)
            print(_("The date and time were confirmed."), file=sys.stderr if arguments.json else sys.stdout)
        outcome = reconciles and reconcile(
            lab, reason, pdfs=arguments.pdf, last_numbers=arguments.last_number, progress=show_progress
        )
        found = survey(lab.session)
    if arguments.json:
        print_json(
            {
                "on_hold": bool(found.holds),
                "last_number": found.last_number,
                "missing": [each.number for each in found.missing],
                "recovered": outcome.recovered if outcome else [],
                "lost": outcome.lost if outcome else [],
                "given_twice": (outcome or found).given_twice,
            }
        )
    else:
        print("\n".join(map(describe, outcome.messages()) if outcome else _report(found)))
    return 1 if found.holds else 0
