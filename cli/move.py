"""`sprtcal move URL --lab DIR`."""

import argparse

from cli.access import add_laboratory, opened, show_progress, sign_in, with_database_password
from laboratory.backup import move
from laboratory.storage.location import server_of
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("url", metavar="URL", help=_("an empty database: postgresql://user@server/name"))
    add_laboratory(parser, signed_in=True)


def run(arguments: argparse.Namespace) -> int:
    with opened(arguments.lab) as lab:
        sign_in(lab, arguments.user)
        with_database_password(lambda password: move(lab, arguments.url, password, show_progress))
    print(
        _(
            "The laboratory is now at {url}. The old database takes no more changes.",
            url=server_of(arguments.lab),
        )
    )
    return 0
