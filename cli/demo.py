"""`sprtcal demo DIR`."""

import argparse
from pathlib import Path

from cli.access import opened, show_progress
from engine.problems import Problem
from laboratory.demonstration import create_demonstration, issue_examples
from laboratory.demonstration.routine import add_routine_work
from laboratory.storage.location import CERTIFICATES, holds_laboratory
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    purpose = _("a folder for it; a demonstration already there is kept, and issues the examples again")
    parser.add_argument("folder", type=Path, metavar="DIR", help=purpose)


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    existing = holds_laboratory(folder)
    with opened(folder) if existing else create_demonstration(folder) as lab:
        if not lab.demonstration:
            raise Problem("laboratory.not_a_demonstration", folder=str(folder))
        if existing:
            print(
                _("{folder} already holds a demonstration. The examples get new numbers.", folder=str(folder))
            )
        issued = issue_examples(lab, show_progress)
        if not existing:
            add_routine_work(lab)
        for entry in issued:
            print(f"{entry.number}  {entry.thermometer}  {entry.serial}")
            for path in lab.archive.export(entry.number, folder / CERTIFICATES):
                print(f"  {path}")
    print(_('Check one with: sprtcal verify PDF --lab "{folder}"', folder=str(folder)))
    return 0
