"""`sprtcal convert`: resistance to temperature and back, with ITS-90 or Callendar-Van Dusen coefficients."""

import argparse
import re
from collections.abc import Mapping

from cli.text import print_json, print_table
from drivers.numerals import parse_number
from engine.calibration import Calibration
from engine.curves import Curve, Its90Curve
from engine.equipment import check_coefficient_names
from engine.magnitudes import check_size, span_of
from engine.problems import Problem
from engine.stated_curves import IEC_RANGE_C, explicit_curve, looks_like_cvd
from engine.subranges import SUBRANGES
from reports.wording import _, command_name, number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    # argparse would take -1.5e2 and -38,8344 for options.
    parser._negative_number_matcher = re.compile(r"^-[\d.,]")
    parser.add_argument(
        "--fit",
        choices=_CURVES,
        default="its90",
        help=_("the type of curve; cvd takes the coefficients R0, A, B and C"),
    )
    parser.add_argument("--subrange", choices=SUBRANGES, help=_("the subrange of the ITS-90"))
    parser.add_argument("--rtpw", metavar="R", help=_("the resistance at the water triple point, in ohms"))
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


def _coefficients(pairs: list[str], own_names: Mapping[str, str]) -> dict[str, float]:
    """`own_names` gives, in lower case, the other names under which a coefficient may come."""
    coefficients = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        name = own_names.get(name.lower(), name.lower())
        if not equals or name in coefficients:
            raise Problem("fit.coefficient_once", given=pair).at(key="--coef")
        coefficients[name] = _number(value, f"--coef {name}")
    return coefficients


def _cvd_command(arguments: argparse.Namespace, coefficients: Mapping[str, float]) -> str:
    """The same conversion in its Callendar-Van Dusen form."""
    named = {"r0": _number(arguments.rtpw, "--rtpw"), **coefficients}
    given = [f"--coef {name.upper()}={value:.12g}" for name, value in named.items() if value]
    values = ["--ohm", *arguments.ohm] if arguments.ohm else ["--celsius", *arguments.celsius]
    return " ".join([command_name(), "convert --fit cvd", *given, *values])


def _its90_curve(arguments: argparse.Namespace) -> Curve:
    for option in ("subrange", "rtpw"):
        if getattr(arguments, option) is None:
            raise Problem("fit.its90_options").at(key=f"--{option}")
    subrange, rtpw_ohm = SUBRANGES[arguments.subrange], _number(arguments.rtpw, "--rtpw")
    if rtpw_ohm <= 0:
        raise Problem("job.not_above", given=rtpw_ohm, limit=0).at(key="--rtpw")
    check_size(rtpw_ohm, span_of("rtpw_ohm"), key="--rtpw")
    given = _coefficients(
        arguments.coef, {subrange.readout_name(name): name for name in subrange.coefficient_names}
    )
    if looks_like_cvd(given):
        raise Problem("fit.cvd_coefficients", command=_cvd_command(arguments, given)).at(key="--coef")
    # A readout holds 0 for the coefficients that its subrange does not use.
    coefficients = {
        name: value for name, value in given.items() if value or name in subrange.coefficient_names
    }
    for name, value in coefficients.items():
        check_size(value, span_of("coefficients"), key=f"--coef {name}")
    try:
        check_coefficient_names(subrange.name, coefficients)
    except Problem as problem:
        raise problem.at(key="--coef") from None
    return Its90Curve.over_subrange(subrange.name, rtpw_ohm, coefficients)


def _cvd_curve(arguments: argparse.Namespace) -> Curve:
    if arguments.subrange or arguments.rtpw:
        raise Problem("fit.cvd_options").at(key="--fit")
    coefficients = _coefficients(arguments.coef, {name.lower(): name for name in ("R0", "A", "B", "C")})
    check_size(coefficients.get("R0"), span_of("rtpw_ohm"), key="--coef R0")
    try:
        return explicit_curve(
            "cvd", coefficients, IEC_RANGE_C if "C" in coefficients else (0.0, IEC_RANGE_C[1])
        )
    except Problem as problem:
        raise problem.at(key="--coef") from None


_CURVES = {"its90": _its90_curve, "cvd": _cvd_curve}


def run(arguments: argparse.Namespace) -> int:
    """Print each value with its temperature, resistance and W."""
    calibration = Calibration(((_CURVES[arguments.fit](arguments), None),))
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
