"""`sprtcal plateau`: analyse a freezing or melting curve."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

from cli.import_options import add_import_options, import_options, number_argument
from cli.text import print_json
from drivers.files.logs import load_log
from engine.cells.plateau import EndMethod, Plateau, Transition, analyse, detect_if_any, within
from engine.cells.realised import Realised, from_log
from engine.cells.studies import ValueRule
from engine.cells.value import PlateauValue, plateau_value
from engine.points import FIXED_POINTS
from engine.problems import Problem
from reports.cell_facts import VALUE_RULES, liquidus_facts, plateau_facts, value_facts, worded
from reports.wording import _, describe

_POINTS = {name.lower(): name for name in FIXED_POINTS} | {"pta": "TPW"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("log", type=Path, metavar="LOG", help=_("a log of the thermometer's resistance against time"))
    add("--point", required=True, metavar="P", help=_("the fixed point, such as In, Sn or Ga"))
    purpose = _("the thermometer's R(TPW), in ohms")
    add("--rtpw", required=True, type=number_argument, metavar="R", help=purpose)
    add("--kelvin", type=number_argument, metavar="T", help=_("the temperature, if the point is a local one"))
    add("--method", choices=get_args(EndMethod), default="spline", help=_("how the plateau's end is found"))
    add("--transition", choices=get_args(Transition), help=_("which plateau to take, in a log of both"))
    add("--start-s", type=number_argument, metavar="S", help=_("set the plateau's start by hand"))
    add("--end-s", type=number_argument, metavar="S", help=_("set the plateau's end by hand"))
    add("--value", choices=list(VALUE_RULES), help=_("how the plateau's value is taken; the default is mean"))
    purpose = _("the window of liquid fraction, such as 0.5 0.9")
    add("--liquid-fraction", type=number_argument, nargs=2, metavar=("LOW", "HIGH"), help=purpose)
    add("--json", action="store_true", help=_("print JSON and nothing else"))
    add_import_options(parser, log=True)


def _plateau(curve: Realised, arguments: argparse.Namespace) -> Plateau:
    start_s, end_s = arguments.start_s, arguments.end_s
    if start_s is not None and end_s is not None:
        return within(curve, start_s, end_s, detect_if_any(curve, arguments.transition))
    found = analyse(curve, arguments.method, arguments.transition)
    if start_s is None and end_s is None:
        return found
    limits_s = found.start_s if start_s is None else start_s, found.end_s if end_s is None else end_s
    return within(curve, *limits_s, found.detection)


def _rule(arguments: argparse.Namespace) -> ValueRule:
    fractions = arguments.liquid_fraction and sorted(arguments.liquid_fraction)
    kind = arguments.value or ("window" if fractions else "mean")
    if kind != "window" and fractions:
        raise Problem("cells.fractions_without_window")
    try:
        return ValueRule.parse({"kind": kind, "liquid_fraction": fractions})
    except Problem as problem:
        raise problem.at(key="--liquid-fraction") from None


def _as_json(curve: Realised, plateau: Plateau, value: PlateauValue, notes: list[str]) -> dict[str, Any]:
    detection, fit = plateau.detection, plateau.liquidus
    supercool = detection.supercool if detection else None
    return {
        "point": curve.point,
        "transition": plateau.transition,
        "method": plateau.method,
        "start_s": plateau.start_s,
        "end_s": plateau.end_s,
        "duration_s": plateau.duration_s,
        "mean_ohm": plateau.mean_ohm,
        "W": plateau.mean_ohm / curve.rtpw_ohm,
        "ohm_per_mK": curve.ohm_per_mK,
        "slope_mK_per_h": plateau.slope_mK_per_h,
        "change_mK": plateau.change_mK,
        "noise_mK": plateau.noise_mK,
        "readings": plateau.readings,
        "spikes": len(plateau.spikes_s),
        "gaps_s": plateau.gaps_s,
        "ends_s": detection.ends_s if detection else {},
        "supercool_mK": supercool and supercool.depth_mK,
        "recalescence_s": supercool and supercool.lowest_s,
        "cold_rods": [asdict(rod) for rod in detection.cold_rods] if detection else [],
        "impurity_fit": fit
        and {
            "pure_ohm": curve.ohm(fit.pure_mK),
            "depression_mK": fit.depression_mK,
            "u_depression_mK": fit.u_depression_mK,
            "fraction": fit.fraction,
            "resolved": fit.resolved,
        },
        "notes": notes,
        "value": value.rule.kind,
        "liquid_fraction": value.rule.liquid_fraction,
        "value_ohm": value.ohm,
        "value_W": value.ohm / curve.rtpw_ohm,
        "value_from_mean_mK": value.mK - plateau.mean_mK,
    }


def run(arguments: argparse.Namespace) -> int:
    point = _POINTS.get(arguments.point.lower(), arguments.point)
    if point not in FIXED_POINTS and arguments.kelvin is None:
        raise Problem("cells.unknown_point", given=point, choices=list(FIXED_POINTS))
    rule = _rule(arguments)
    log = load_log(arguments.log, import_options(arguments))
    for note in log.notes:
        print(describe(note), file=sys.stderr)
    try:
        curve = from_log(log, point, arguments.rtpw, arguments.kelvin)
        plateau = _plateau(curve, arguments)
        value = plateau_value(curve, plateau, rule)
    except Problem as problem:
        raise problem.at(file=str(arguments.log)) from None
    notes = [describe(note) for note in plateau.notes]
    if arguments.json:
        print_json(_as_json(curve, plateau, value, notes))
        return 0
    facts = worded(
        [
            *value_facts(rule, value.ohm, curve.rtpw_ohm),
            *plateau_facts(curve, plateau),
            *liquidus_facts(curve, plateau),
        ]
    )
    width = max(len(name) for name, _value in facts)
    print("\n".join([*(f"{name:<{width}}  {text}" for name, text in facts), *notes]))
    return 0
