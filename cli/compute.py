"""`sprtcal compute`: a job's results, budgets and checks."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cli.import_options import add_import_options, import_options
from cli.result_text import print_monte_carlo, print_result
from cli.text import print_json
from drivers.jobfile import load_job
from engine.compute import compute
from engine.editions import CURRENT, FIRST, edition_of
from engine.job import Job
from engine.montecarlo import SEED, TRIALS, monte_carlo
from engine.problems import Problem, message
from engine.runs import reading_indices, split_run
from reports.result_json import monte_carlo_json, result_json
from reports.wording import _, describe


def _between(least: int, most: int) -> Callable[[str], int]:
    def whole(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(
                _("give a whole number from {least} to {most}", least=least, most=most)
            )
        return int(text)

    return whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument("job", type=Path, metavar="JOB", help=_("the job file"))
    parser.add_argument(
        "--readings", type=Path, metavar="FILE", help=_("use this readings file instead of the job's")
    )
    parser.add_argument("--json", action="store_true", help=_("print JSON and nothing else"))
    parser.add_argument(
        "--edition",
        type=_between(FIRST, CURRENT),
        metavar="N",
        help=_("the edition of the methods; by default the job's, or else the current one"),
    )
    parser.add_argument(
        "--monte-carlo", action="store_true", help=_("check the budgets and curves by Monte Carlo")
    )
    parser.add_argument(
        "--trials",
        type=_between(10_000, 20_000_000),
        default=TRIALS,
        help=_("the number of Monte Carlo trials"),
    )
    parser.add_argument(
        "--seed", type=_between(0, 2**32), default=SEED, help=_("the seed of the Monte Carlo check")
    )
    add_import_options(parser)


def _one_thermometer(job: Job, arguments: argparse.Namespace) -> dict[str, Any]:
    result = compute(job)
    check = monte_carlo(job, arguments.trials, arguments.seed) if arguments.monte_carlo else None
    if not arguments.json:
        print_result(job, result)
        if check:
            print_monte_carlo(result, check)
    return result_json(result) | ({"monte_carlo": monte_carlo_json(check)} if check else {})


def _companions(run_job: Job, arguments: argparse.Namespace) -> dict[str, Any]:
    found = {}
    for companion, job in zip(run_job.companions, split_run(run_job)[1:], strict=True):
        try:
            found[companion.id] = _one_thermometer(job, arguments)
        except Problem as problem:
            if problem.place.reading is not None:
                problem.at(reading=reading_indices(run_job, companion.id)[problem.place.reading])
            raise
    return {"companions": found} if found else {}


def run(arguments: argparse.Namespace) -> int:
    """Print each thermometer's result. The exit status is 0 even if a check fails."""
    loaded = load_job(arguments.job, arguments.readings, import_options(arguments))
    for note in loaded.notes:
        print(describe(note), file=sys.stderr)
    job = loaded.job.under_edition(arguments.edition or loaded.job.edition)
    if job.edition is None and arguments.job.suffix.lower() == ".json":
        print(describe(message("result.no_edition", current=CURRENT, first=FIRST)), file=sys.stderr)
    try:
        data = _one_thermometer(job, arguments) | _companions(job, arguments)
    except Problem as problem:
        raise loaded.locate(problem) from None
    if arguments.json:
        print_json(data | {"edition": edition_of(job)})
    return 0
