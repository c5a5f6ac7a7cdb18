"""The `sprtcal` command. Exit status: 0 done, 1 failed or refused, 2 bad input."""

import argparse
import atexit
import errno
import gc
import importlib
import locale
import os
import sys
import warnings
from collections.abc import Sequence

from cli.output import command_streams, discard
from cli.parser_words import argparse_translated
from engine.problems import Problem, Refusal
from engine.version import VERSION
from reports.wording import LANGUAGES, N_, _, command_name, describe, set_language

# Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`, loaded on use.
COMMANDS = {
    "compute": N_("show a job's results, budgets and checks"),
    "convert": N_("apply a calibration: resistance to temperature and back"),
    "demo": N_("make a demonstration laboratory and issue the examples"),
    "issue": N_("issue a job's certificate, workbook and DCC"),
    "verify": N_("check a certificate's signatures and recompute it"),
    "audit": N_("check a laboratory's whole archive"),
    "impact": N_("list the certificates that the current edition of the methods would change"),
    "import": N_("import customers, equipment or past certificates from a list"),
    "export": N_("write customers, equipment or certificates as a workbook"),
    "backup": N_("save a laboratory to one file"),
    "restore": N_("make a laboratory from a backup"),
    "move": N_("move a laboratory to a PostgreSQL server"),
    "reconcile": N_("let issuing go on after a restore, a move or a wrong clock"),
    "recover": N_("set an administrator's password with a recovery code"),
    "protect": N_("on PostgreSQL, keep the working account from changing the log"),
    "plateau": N_("analyse a freezing or melting curve"),
    "selftest": N_("validate this installation on published cases"),
}


def system_language() -> str:
    """The code of the language that the environment or the system asks for."""
    for name in ("SPRTCAL_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if os.environ.get(name):
            return os.environ[name][:2].lower()
    # Windows names its locales in English, as Spanish_Colombia. Python's table of aliases has the codes.
    name = (locale.getlocale()[0] or "").partition("_")[0]
    code = locale.normalize(name).partition("_")[0].lower()
    return code if code in LANGUAGES else "en"


def _parser(command: str | None) -> argparse.ArgumentParser:
    if command:
        parser = argparse.ArgumentParser(prog=f"{command_name()} {command}", description=_(COMMANDS[command]))
    else:
        listing = "\n".join(f"  {name:<11}{_(purpose)}" for name, purpose in COMMANDS.items())
        parser = argparse.ArgumentParser(
            prog=command_name(),
            description=_("Calibration of platinum resistance thermometers. Opens the window."),
            epilog=_("Commands (each takes --help):") + "\n" + listing,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.add_argument(
            "--version", action="version", version=f"SPRTcal {VERSION}", help=_("show the version and exit")
        )
    parser.add_argument("--language", choices=LANGUAGES, help=_("the language of the messages"))
    return parser


def _language_asked(words: list[str]) -> str | None:
    """Found before the parser is made, since its help and its complaints are in that language too."""
    early = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    early.add_argument("--language", nargs="?")
    code: str | None = early.parse_known_args(words)[0].language
    return code if code in LANGUAGES else None


def _take_command(words: list[str]) -> str | None:
    """It comes first, or after the language."""
    first = words[0] if words else ""
    place = 2 if first == "--language" else 1 if first.startswith("--language=") else 0
    return words.pop(place) if len(words) > place and words[place] in COMMANDS else None


def _run(words: list[str]) -> int:
    if asked := _language_asked(words):
        set_language(asked)
    command = _take_command(words)
    if command:
        # Loading the libraries makes many objects and no garbage, so collections only cost time.
        # Issuing loads the most. The others keep their memory low.
        gc.set_threshold(1_000_000 if command == "issue" else 200_000, 20, 100)
        atexit.register(gc.freeze)
    module = importlib.import_module(f"cli.{command or 'window'}")
    with argparse_translated():
        parser = _parser(command)
        module.add_arguments(parser)
        arguments = parser.parse_args(words)
    if arguments.language:
        set_language(arguments.language)
    status: int = module.run(arguments)
    if sys.stdout:
        sys.stdout.flush()  # here, where a full disk can still be reported
    return status


def _run_and_report(words: list[str]) -> int:
    try:
        return _run(words)
    except Problem as problem:
        print(describe(problem), file=sys.stderr)
        return 1 if isinstance(problem, Refusal) else 2
    except OSError as error:
        # The commands report the faults of their own files, which leaves redirected output.
        if error.errno not in (errno.ENOSPC, errno.EFBIG):
            raise
        discard(sys.stdout)
        print(describe(Problem("laboratory.no_room", path="stdout")), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command that the arguments name, and return its exit status."""
    # pyHanko names DSA when it loads, and cryptography warns of it. We use RSA alone.
    warnings.filterwarnings("ignore", "DSA is deprecated")
    set_language(system_language())
    with command_streams():
        return _run_and_report(list(sys.argv[1:] if argv is None else argv))
