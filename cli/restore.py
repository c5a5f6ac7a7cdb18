"""`sprtcal restore FILE --lab DIR [--url URL]`."""

import argparse
from pathlib import Path

from cli.access import show_progress, with_database_password
from laboratory.backup import restore
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=_("the backup"))
    add("--lab", type=Path, required=True, metavar="DIR", help=_("a folder that holds no laboratory yet"))
    add("--url", default="", help=_("restore into this empty PostgreSQL database"))


def run(arguments: argparse.Namespace) -> int:
    """It needs no sign-in, since the folder holds no laboratory yet."""
    with_database_password(
        lambda password: restore(
            arguments.file,
            arguments.lab,
            url=arguments.url,
            database_password=password,
            progress=show_progress,
        )
    )
    print(
        _(
            "Restored into {folder}. Certificates issued since the backup are not in it, so issuing "
            "waits until an administrator has reconciled the records with the command “reconcile”.",
            folder=str(arguments.lab),
        )
    )
    return 0
