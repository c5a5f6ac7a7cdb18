"""`sprtcal audit --lab DIR`."""

import argparse
from pathlib import Path

from cli.access import add_laboratory, opened, show_progress
from cli.text import print_json
from engine.problems import Problem
from laboratory.audit.integrity import AuditReport, audit
from reports.wording import _, describe

# A laboratory too damaged to open has failed its audit, which is not the user's bad input.
_DAMAGE = ("laboratory.damaged", "laboratory.settings_damaged", "laboratory.not_a_laboratory")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_laboratory(parser)
    purpose = _("an issued PDF, or a folder of them, kept elsewhere: the log must agree with each")
    parser.add_argument("--copies", type=Path, action="append", default=[], metavar="PATH", help=purpose)
    parser.add_argument(
        "--quick", action="store_true", help=_("check every record, but open only the newest PDFs")
    )
    parser.add_argument("--json", action="store_true", help=_("print JSON and nothing else"))


def _report(arguments: argparse.Namespace) -> AuditReport:
    try:
        lab = opened(arguments.lab)
    except Problem as problem:
        if problem.code not in _DAMAGE:
            raise
        return AuditReport([problem.message], 1)
    with lab:
        return audit(lab, show_progress, copies=arguments.copies, quick=arguments.quick)


def run(arguments: argparse.Namespace) -> int:
    """Exits 1 if there is any finding."""
    report = _report(arguments)
    if arguments.json:
        findings = [{"code": each.code, "message": describe(each)} for each in report.findings]
        print_json(vars(report) | {"passed": report.passed, "findings": findings})
        return 0 if report.passed else 1
    for finding in report.findings:
        print(f"• {describe(finding)}")
    counts = {"events": report.events, "records": report.records, "certificates": report.certificates}
    print(_("Checked: log lines {events}, records {records}, signed PDFs {certificates}.", **counts))
    if not report.passed:
        print(_("The audit FAILED. Findings: {count}.", count=report.finding_count))
        return 1
    print(_("The archive is intact. Head of the chain: {head}", head=report.head))
    return 0
