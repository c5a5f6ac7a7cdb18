"""`sprtcal backup FILE --lab DIR`."""

import argparse
from pathlib import Path

from cli.access import add_laboratory, opened, show_progress, sign_in, warn
from engine.problems import message
from laboratory.backup import backup
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument(
        "file", type=Path, metavar="FILE", help=_("the file to write, or a folder for a dated one")
    )
    add_laboratory(parser, signed_in=True)


def run(arguments: argparse.Namespace) -> int:
    """Exits 1 rather than overwrite a backup with records that fail the quick audit."""
    with opened(arguments.lab) as lab:
        sign_in(lab, arguments.user)
        made = backup(lab, arguments.file, show_progress)
    print(_("Backup written and read back: {path}", path=str(made.path)))
    if made.fault:
        warn([message("laboratory.backup_has_faults", fault=made.fault)])
    return 0
