"""`sprtcal selftest`: validates this installation on published cases."""

import argparse
from pathlib import Path

from cli.window import has_display
from engine.problems import Problem
from laboratory.storage.disk import scratch_folder
from laboratory.validation.selftest import validate
from reports.validation import Figure, Trial, computed_text, validation_pdf, verdict_word
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--report", type=Path, metavar="PDF", help=_("write the report for the quality file"))
    # Qt's own option, for where the environment cannot be set.
    parser.add_argument("-platform", default="", help=argparse.SUPPRESS)


def _open_window(folder: Path, platform: str) -> Trial:
    """With no display it is drawn off the screen, which the report says."""
    from gui.app import application, open_window
    from gui.kit.tasks import finish_work
    from gui.selftest import window_trial

    application(platform if has_display(platform) else "offscreen")
    window = open_window(folder)
    try:
        return window_trial(window)
    finally:
        window.close()
        # The board may still be reading the database, and Windows cannot delete an open file.
        finish_work()


def _seen(case: Figure | Trial) -> str:
    if isinstance(case, Trial):
        return case.seen
    return _(
        "{computed}, against {published} ± {tolerance}",
        computed=computed_text(case),
        published=case.published,
        tolerance=case.tolerance,
    )


def run(arguments: argparse.Namespace) -> int:
    with scratch_folder() as scratch:
        validation = validate(scratch, lambda: _open_window(scratch, arguments.platform))
    for group in validation.groups:
        failed = [case for case in group.cases if not case.passed]
        print(f"[{verdict_word(not failed)}] {group.title} ({len(group.cases)})")
        for case in failed:
            print(f"    {case.name}: {_seen(case)}")
    print(validation.summary)
    if arguments.report:
        try:
            arguments.report.write_bytes(validation_pdf(validation))
        except OSError as error:
            raise Problem("result.report_not_written", reason=error.strerror).at(
                file=str(arguments.report)
            ) from None
    return 1 if validation.failed else 0
