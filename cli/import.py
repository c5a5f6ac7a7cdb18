"""`sprtcal import customers|equipment|certificates FILE --lab DIR`."""

import argparse
import sys
from pathlib import Path

from cli.access import add_laboratory, opened, show_progress, sign_in
from cli.import_options import add_file_options, import_options
from laboratory.lists.plan import PlannedRow
from laboratory.lists.transfer import LISTS, Preview, carry_out, preview
from reports.list_report import OUTCOMES, counts_text
from reports.wording import _, describe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    add = parser.add_argument
    add("list", choices=list(LISTS), help=_("which list the file holds"))
    add("file", type=Path, metavar="FILE", help=_("a workbook or a text file with a row of headings"))
    add_laboratory(parser, signed_in=True)
    add("--preview", action="store_true", help=_("show what each row would do, and change nothing"))
    add("--replace", action="store_true", help=_("replace values that differ from the laboratory's"))
    add(
        "--pdf-folder",
        type=Path,
        metavar="DIR",
        help=_("where the certificates' PDFs are, if not beside FILE"),
    )
    add_file_options(parser)


def _line(path: Path, row: PlannedRow) -> str:
    place = ", ".join(filter(None, (str(path), row.sheet, _("line {line}", line=row.line))))
    details = [f"({row.summary})"] if row.summary and row.outcome != "error" else []
    said = (f"{_(OUTCOMES[row.outcome])}.", *map(describe, row.notes), *details)
    return f"{place}: {row.label + ': ' if row.label else ''}{' '.join(said)}"


def _report(path: Path, found: Preview, *, every_row: bool) -> None:
    for row in found.rows:
        if row.outcome == "error":
            print(_line(path, row), file=sys.stderr)
        elif every_row or (row.notes and row.outcome != "same"):
            print(_line(path, row))
    if found.ignored:
        print(_("Not imported: {names}", names=found.ignored))
    print(counts_text(found.counts))


def run(arguments: argparse.Namespace) -> int:
    """Import every row, or none. Exits 2 if a row is wrong."""
    with opened(arguments.lab) as lab:
        sign_in(lab, arguments.user)
        found = preview(
            lab.session,
            arguments.list,
            arguments.file,
            options=import_options(arguments),
            replace=arguments.replace,
            pdf_folder=arguments.pdf_folder,
            progress=show_progress,
        )
        _report(arguments.file, found, every_row=arguments.preview)
        if arguments.preview:
            print(_("This was a preview. Nothing was imported."))
            return 2 if found.counts["error"] else 0
        print(_("Rows imported: {count}.", count=carry_out(lab.session, found, progress=show_progress)))
    return 0
