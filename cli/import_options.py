"""The options that settle how a file of readings or a log is read."""

import argparse
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from drivers.files.options import (
    DATE_ORDERS,
    DECIMAL_SIGNS,
    IGNORE,
    ROW_ORDERS,
    SECONDS_IN,
    SEPARATORS,
    VALUE_KINDS,
    VALUE_UNITS,
    ImportOptions,
)
from drivers.numerals import parse_number
from engine.problems import Problem
from reports.wording import _, describe

_PAIRED = ("column", "label", "thermometer")


def _pair(text: str) -> tuple[str, str]:
    name, equals, meaning = text.rpartition("=")
    if not (name.strip() and equals and meaning.strip()):
        raise argparse.ArgumentTypeError(_("write the file's name for it, =, and what it means"))
    return name.strip(), meaning.strip()


def _line(text: str) -> int | str:
    sheet, _mark, line = text.rpartition("!")
    return f"{sheet}!{int(line)}" if sheet else int(line)


def number_argument(text: str) -> float:
    """An option's number, with either decimal sign."""
    try:
        return parse_number(text)
    except Problem as problem:
        raise argparse.ArgumentTypeError(describe(problem)) from None


def _positive(text: str) -> float:
    if (value := number_argument(text)) <= 0:
        raise argparse.ArgumentTypeError(_("it must be above zero"))
    return value


def add_file_options(parser: argparse.ArgumentParser) -> Callable[..., object]:
    """Add the options for any file of cells. Returns the function that adds another to their group."""
    add = parser.add_argument_group(_("reading the file (needed only if a message asks)")).add_argument
    add("--encoding", metavar="NAME", help=_("the text's encoding, such as utf-8 or cp1252"))
    add("--separator", choices=SEPARATORS, help=_("the column separator"))
    add("--decimal", choices=DECIMAL_SIGNS, help=_("the decimal sign; the other sign then marks thousands"))
    add("--dates", choices=DATE_ORDERS, help=_("the order of day, month and year"))
    add("--sheet", metavar="NAME", help=_("the sheet of a workbook; * for all"))
    add("--skip-line", type=_line, action="append", metavar="N", help=_("leave out this line, or SHEET!N"))
    return add


def add_import_options(parser: argparse.ArgumentParser, *, log: bool = False) -> None:
    """Add the options for a readings file, or with `log` those for a log."""
    add = add_file_options(parser)
    add("--header-line", type=int, metavar="N", help=_("the line of the headings; 0 if there is none"))
    add(
        "--column",
        type=_pair,
        action="append",
        metavar="N=HEADING",
        help=_("read a column, given by number or heading, as if it had this heading; or N=ignore"),
    )
    add(
        "--values",
        choices=VALUE_UNITS if log else VALUE_KINDS,
        help=_("what the readings are, where the file does not say"),
    )
    add("--order", choices=ROW_ORDERS, help=_("where times run backwards: sort by time, or keep the order"))
    add("--cells", metavar="RANGE", help=_("read only these cells, such as B5:D20"))
    if log:
        add("--channel", metavar="NAME", help=_("the channel, in a log of several"))
        add("--time-unit", choices=SECONDS_IN, help=_("the unit of the elapsed time"))
        add("--interval-s", type=_positive, metavar="S", help=_("the time between rows, if none is logged"))
        add("--resistor-ohm", type=_positive, metavar="R", help=_("the standard resistor of a log of ratios"))
    else:
        add(
            "--current-mA", metavar="I", help=_("the current, where the file does not say; 0 if extrapolated")
        )
        add("--table", metavar="N", help=_("which of several tables with the same points; * for all"))
        add("--rtpw-ohm", type=_positive, metavar="R", help=_("R(TPW), for a table of W"))
        add("--title", choices=[IGNORE], help=_("import although the title block contradicts the job"))
        add("--other-tables", choices=[IGNORE], help=_("pass over tables that are not understood"))
        add("--label", type=_pair, action="append", metavar="NAME=POINT", help=_("the point a name means"))
        add(
            "--thermometer",
            type=_pair,
            action="append",
            metavar="NAME=ID",
            help=_("the thermometer a name or a channel means"),
        )


def import_options(arguments: argparse.Namespace) -> ImportOptions:
    """The options that were given on the command line."""
    given: dict[str, Any] = {}
    for each in fields(ImportOptions):
        if (value := getattr(arguments, each.name, None)) is not None:
            given[each.name] = dict(value) if each.name in _PAIRED else value
    return ImportOptions(**given)
