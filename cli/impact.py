"""`sprtcal impact --lab DIR [--json] [--export FILE]`."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from cli.text import print_json
from reports.wording import _

if TYPE_CHECKING:
    from reports.edition_changes import EditionChanges

_MOST_FIGURES = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add this command's arguments."""
    from cli.access import add_laboratory

    add_laboratory(parser)
    parser.add_argument("--json", action="store_true", help=_("print JSON and nothing else"))
    purpose = _("also save the list, with every changed figure, as an Excel workbook")
    parser.add_argument("--export", type=Path, metavar="FILE", help=purpose)


def change_lines(changes: "EditionChanges") -> Iterator[str]:
    """The failed checks and the largest changes, old beside new."""
    yield from (f"  {finding}" for finding in changes.findings())
    for each in changes.figures[:_MOST_FIGURES]:
        name, old, new, size = each.texts()
        yield f"  {name}: {old} → {new}" + (f" ({size})" if size else "")
    if (more := len(changes.figures) - _MOST_FIGURES) > 0:
        yield "  " + _("More figures that change: {count}. --json lists them all.", count=more)


def run(arguments: argparse.Namespace) -> int:
    """Exit status 0 whenever the list could be made, even if certificates are affected."""
    from cli.access import opened, show_progress
    from laboratory.audit.impact import ACTION_NAMES, impact
    from laboratory.audit.impact_export import impact_workbook
    from laboratory.storage.disk import write_whole

    with opened(arguments.lab) as lab:
        report = impact(lab, show_progress)
        if arguments.export:
            write_whole(arguments.export, impact_workbook(report, lab.settings().letterhead))
    if arguments.json:
        print_json(report.as_data())
        return 0
    for each in report.affected:
        entry = each.entry
        print(" · ".join(filter(None, (entry.number, str(entry.date), entry.customer, entry.serial))))
        print(
            "  " + " · ".join(filter(None, (_(ACTION_NAMES[each.decision.action]), each.decision.details())))
        )
        print(*change_lines(each.changes), "", sep="\n")
    print(report.summary())
    return 0
