"""`sprtcal move URL --lab DIR`."""

import argparse

from cli.access import add_laboratory, opened, show_progress, sign_in, warn, with_database_password
from cli.protect import add_server_administrator, protect
from engine.problems import message
from laboratory.server import move
from laboratory.storage.location import server_of
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("url", metavar="URL", help=_("an empty database: postgresql://user@server/name"))
    add_laboratory(parser, signed_in=True)
    add_server_administrator(parser)


def run(arguments: argparse.Namespace) -> int:
    """It needs an administrator of the laboratory."""
    with opened(arguments.lab) as lab:
        sign_in(lab, arguments.user)
        with_database_password(lambda password: move(lab, arguments.url, password, show_progress))
    print(
        _(
            "The laboratory is now at {url}. The old database takes no more changes.",
            url=server_of(arguments.lab),
        )
    )
    if arguments.server_admin or arguments.account:
        protect(arguments.lab, arguments.server_admin or "postgres", arguments.account)
    elif not lab.demonstration:
        warn([message("laboratory.log_unprotected")])
    return 0
