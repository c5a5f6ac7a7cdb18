"""`sprtcal issue JOB --lab DIR --out OUT`."""

import argparse
from pathlib import Path

from cli.access import add_laboratory, opened, secret, show_progress, sign_in, warn
from cli.import_options import add_import_options, import_options
from drivers.jobfile import load_job
from engine.editions import CURRENT, edition_of
from engine.problems import Problem, Refusal, message
from laboratory.certificates.issuing import Colleague
from laboratory.laboratory import Laboratory
from reports.wording import _

_REFUSED_LATER = ("laboratory.on_hold", "laboratory.clock_behind")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add = parser.add_argument
    add("job", type=Path, metavar="JOB", help=_("the job file"))
    add_laboratory(parser, signed_in=True)
    add("--out", type=Path, required=True, metavar="OUT", help=_("the folder for the PDF, workbook and DCC"))
    add("--readings", type=Path, metavar="FILE", help=_("take the readings from this file instead"))
    add("--technician", metavar="LOGIN", help=_("who measured and signs first, if that is not you"))
    add("--reason", default="", help=_("why it may be issued despite a failed check or an overdue standard"))
    add_import_options(parser)


def _key_password(lab: Laboratory, variable: str, login: str) -> str:
    return "" if lab.demonstration else secret(variable, _("Key password or PIN of {login}:", login=login))


def _colleague(lab: Laboratory, login: str | None) -> Colleague | None:
    if not login or lab.demonstration:
        return (login, "", "") if login else None
    password = secret("SPRTCAL_TECHNICIAN_PASSWORD", _("Password of {login}:", login=login))
    signs = lab.settings().technician_signs
    return login, password, _key_password(lab, "SPRTCAL_TECHNICIAN_KEY_PASSWORD", login) if signs else ""


def run(arguments: argparse.Namespace) -> int:
    """Exits 1 if issuing is refused, and 2 for a job that is wrong."""
    with opened(arguments.lab, besides=_REFUSED_LATER) as lab:
        loaded = load_job(arguments.job, arguments.readings, import_options(arguments), lab.import_mappings())
        warn(loaded.notes)
        if edition_of(loaded.job) != CURRENT:
            warn([message("laboratory.edition_ignored", stated=loaded.job.edition, current=CURRENT)])
        sign_in(lab, arguments.user)
        lab.session.require("approve")
        key_password = _key_password(lab, "SPRTCAL_KEY_PASSWORD", lab.session.me.login)
        colleague = _colleague(lab, arguments.technician)
        try:
            issued = lab.issuing.issue_job(
                loaded.job,
                loaded.sources,
                key_password,
                arguments.reason,
                arguments.out,
                colleague,
                show_progress,
                warn,
            )
        except Problem as problem:
            if problem.code == "laboratory.concerns":
                raise Refusal("laboratory.give_reason", problem=problem) from None
            if problem.place.key == "issue.concession":
                raise problem.at(key="--reason") from None
            about_job = not problem.code.startswith(("laboratory.", "signing."))
            raise (loaded.locate(problem) if about_job else problem) from None
        for entry in issued:
            print(_("Issued certificate {number}.", number=entry.number))
            for path in lab.archive.export(entry.number, arguments.out):
                print(f"  {path}")
    return 0
