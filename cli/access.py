"""What the commands on a laboratory share: opening it, signing in, and a progress bar.

No password is ever an argument, since other users of a computer can list a process's arguments.
"""

import argparse
import getpass
import os
import sys
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from typing import TypeVar

from engine.problems import Message, Problem
from laboratory.laboratory import Laboratory, open_laboratory
from reports.wording import _, describe

T = TypeVar("T")
_BAR_WIDTH = 30


def add_laboratory(parser: argparse.ArgumentParser, *, signed_in: bool = False) -> None:
    """Add `--lab`, and for a command that signs in `--user`."""
    parser.add_argument("--lab", type=Path, required=True, metavar="DIR", help=_("the laboratory's folder"))
    if signed_in:
        parser.add_argument("--user", metavar="LOGIN", help=_("who you are; a demonstration needs nobody"))


def secret(variable: str, prompt: str) -> str:
    """From the environment, for a scheduled task; else from the keyboard."""
    if variable in os.environ:
        return os.environ[variable]
    try:
        if sys.stdin and sys.stdin.isatty():
            return getpass.getpass(prompt + " ")
    except EOFError:
        pass
    raise Problem("laboratory.no_secret", variable=variable)


def with_database_password(attempt: Callable[[str], T]) -> T:
    """Try without a password, and ask for one if the server wants it."""
    try:
        return attempt("")
    except Problem as problem:
        if problem.code != "laboratory.database_password" or not (sys.stdin and sys.stdin.isatty()):
            raise
    return attempt(getpass.getpass(_("Password of the database:") + " "))


def opened(folder: Path, *, besides: Collection[str] = ()) -> Laboratory:
    """Open a laboratory and print its warnings, but for those with a code that the command deals with."""
    lab = with_database_password(lambda password: open_laboratory(folder, database_password=password))
    warn(warning for warning in lab.warnings if warning.code not in besides)
    return lab


def warn(messages: Iterable[Message]) -> None:
    """Print to standard error."""
    for each in messages:
        print(describe(each), file=sys.stderr)


def chosen_login(lab: Laboratory, login: str | None) -> str:
    """The login that was given, or the one in the environment, or that of the only person there is."""
    logins = [person.login for person in lab.people.all() if person.active]
    if not (login := login or os.environ.get("SPRTCAL_USER")) and len(logins) != 1:
        raise Problem("laboratory.user_needed", logins=logins)
    return login or logins[0]


def sign_in(lab: Laboratory, login: str | None, *, quietly: bool = False) -> None:
    """Sign in, and print the person's notices. A demonstration asks for nothing."""
    if lab.demonstration:
        if login := login or os.environ.get("SPRTCAL_USER"):
            lab.sign_in(login)
        return
    login = chosen_login(lab, login)
    lab.sign_in(login, secret("SPRTCAL_PASSWORD", _("Password of {login}:", login=login)))
    if not quietly:
        warn(lab.notices())


def show_progress(done: int, total: int) -> None:
    """Draw a bar, on a terminal only."""
    if sys.stderr and sys.stderr.isatty() and total:
        filled = _BAR_WIDTH * done // total
        bar = f"[{'#' * filled:<{_BAR_WIDTH}}] {100 * done // total:3} %"
        print("\r" + (bar if done < total else " " * len(bar) + "\r"), end="", file=sys.stderr, flush=True)
