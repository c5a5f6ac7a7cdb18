"""`sprtcal protect --lab DIR`: on PostgreSQL, leave the computers an account that cannot change the log."""

import argparse
import os
from pathlib import Path

from cli.access import add_laboratory, secret
from engine.problems import Problem
from laboratory.server import protect_log
from laboratory.storage.store import PASSWORD_VARIABLE
from reports.wording import _

_ADMINISTRATOR_VARIABLE = "SPRTCAL_SERVER_ADMIN_PASSWORD"


def add_server_administrator(parser: argparse.ArgumentParser, default: str = "") -> None:
    """The options that `move` shares."""
    purpose = _("an administrator's account on the PostgreSQL server, such as postgres, to protect the log")
    parser.add_argument("--server-admin", default=default, metavar="ACCOUNT", help=purpose)
    purpose = _("switch this computer to another working account, which is created if it does not exist")
    parser.add_argument("--account", default="", metavar="ACCOUNT", help=purpose)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It needs an administrator of the server, and nobody from the laboratory."""
    add_laboratory(parser)
    add_server_administrator(parser, "postgres")


def protect(folder: Path, administrator: str, account: str) -> None:
    """Ask for the passwords, protect the log, and print the address for the other computers."""
    prompt = _("Password of {login}:", login=account)
    new_password = secret(PASSWORD_VARIABLE, prompt) if account else ""

    def attempt(password: str) -> str:
        return protect_log(
            folder,
            administrator=administrator,
            password=password,
            account=account,
            account_password=new_password,
        )

    try:
        url = attempt(os.environ.get(_ADMINISTRATOR_VARIABLE, ""))
    except Problem as problem:
        if (
            problem.code != "laboratory.server_administrator_password"
            or _ADMINISTRATOR_VARIABLE in os.environ
        ):
            raise
        url = attempt(secret(_ADMINISTRATOR_VARIABLE, _("Password of {login}:", login=administrator)))
    print(_("The log is protected. Every computer must use this address: {url}", url=url))


def run(arguments: argparse.Namespace) -> int:
    """Running it again does no harm."""
    protect(arguments.lab, arguments.server_admin, arguments.account)
    return 0
