"""`sprtcal convert`: resistance to temperature and back, with an ITS-90 calibration."""

import argparse
import re

from cli.text import print_json, print_table
from drivers.numerals import parse_number
from engine.calibration import Calibration
from engine.curves import Its90Curve
from engine.equipment import check_coefficient_names
from engine.magnitudes import check_size, span_of
from engine.problems import Problem
from engine.subranges import SUBRANGES, Subrange
from reports.wording import _, number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # argparse would take -1.5e2 and -38,8344 for options.
    parser._negative_number_matcher = re.compile(r"^-[\d.,]")
    parser.add_argument("--subrange", required=True, choices=SUBRANGES, help=_("the subrange of the ITS-90"))
    parser.add_argument(
        "--rtpw", required=True, metavar="R", help=_("the resistance at the water triple point, in ohms")
    )
    parser.add_argument(
        "--coef",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=_("a coefficient, such as a=-1.2e-4"),
    )
    values = parser.add_mutually_exclusive_group(required=True)
    values.add_argument("--ohm", nargs="+", action="extend", metavar="R", help=_("resistances to convert"))
    values.add_argument(
        "--celsius", nargs="+", action="extend", metavar="t", help=_("temperatures to convert")
    )
    parser.add_argument("--json", action="store_true", help=_("print JSON and nothing else"))


def _number(text: str, option: str) -> float:
    try:
        return parse_number(text)
    except Problem as problem:
        raise problem.at(key=option) from None


def _coefficients(subrange: Subrange, pairs: list[str]) -> dict[str, float]:
    """Under their own names, or those that a readout gives them in this subrange."""
    own_names = {subrange.readout_name(name): name for name in subrange.coefficient_names}
    coefficients = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        name = own_names.get(name.lower(), name.lower())
        if not equals or name in coefficients:
            raise Problem("fit.coefficient_once", given=pair).at(key="--coef")
        coefficients[name] = _number(value, f"--coef {name}")
        check_size(coefficients[name], span_of("coefficients"), key=f"--coef {name}")
    try:
        check_coefficient_names(subrange.name, coefficients)
    except Problem as problem:
        raise problem.at(key="--coef") from None
    return coefficients


def run(arguments: argparse.Namespace) -> int:
    rtpw_ohm = _number(arguments.rtpw, "--rtpw")
    if rtpw_ohm <= 0:
        raise Problem("job.not_above", given=rtpw_ohm, limit=0).at(key="--rtpw")
    check_size(rtpw_ohm, span_of("rtpw_ohm"), key="--rtpw")
    coefficients = _coefficients(SUBRANGES[arguments.subrange], arguments.coef)
    calibration = Calibration(((Its90Curve.over_subrange(arguments.subrange, rtpw_ohm, coefficients), None),))
    if arguments.ohm:
        found = calibration.at_resistances([_number(text, "--ohm") for text in arguments.ohm])
    else:
        found = calibration.at_temperatures([_number(text, "--celsius") for text in arguments.celsius])
    if arguments.json:
        keys = ("t90_C", "resistance_ohm", "W", "extrapolated")
        print_json([{key: getattr(each, key) for key in keys} for each in found])
        return 0
    rows = [
        [
            "",
            number(each.t90_C, ".5f"),
            number(each.resistance_ohm, ".7f"),
            number(each.W, ".9f"),
            _("extrapolated") if each.extrapolated else "",
        ]
        for each in found
    ]
    print_table([["", "t90/°C", "R/Ω", "W", ""], *rows], indent=0)
    return 0
