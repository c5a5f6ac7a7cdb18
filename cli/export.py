"""`sprtcal export customers|equipment|certificates FILE --lab DIR`."""

import argparse
from pathlib import Path

from cli.access import add_laboratory, opened, show_progress, sign_in
from engine.problems import Problem
from laboratory.lists.certificates_export import export_pdfs
from laboratory.lists.transfer import LISTS, blank_workbook, export
from laboratory.storage.disk import write_whole
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("list", choices=list(LISTS), help=_("which list to write"))
    add("file", type=Path, metavar="FILE", help=_("the workbook to write, ending in .xlsx"))
    add_laboratory(parser, signed_in=True)
    add("--blank", action="store_true", help=_("write an annotated workbook with no rows, to fill in"))
    add(
        "--pdf-folder", type=Path, metavar="DIR", help=_("also write each certificate's PDF into this folder")
    )


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.file
    if path.suffix.lower() != ".xlsx":
        raise Problem("lists.not_xlsx").at(file=str(path))
    if arguments.blank:
        write_whole(path, blank_workbook(arguments.list))
    else:
        with opened(arguments.lab) as lab:
            sign_in(lab, arguments.user)
            write_whole(path, export(lab.session, arguments.list, show_progress))
            if arguments.pdf_folder:
                count = export_pdfs(lab.session, arguments.pdf_folder, show_progress)
                print(_("PDFs in {folder}: {count}", folder=str(arguments.pdf_folder), count=count))
    print(path)
    return 0
