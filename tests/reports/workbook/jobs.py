"""Jobs that between them reach every branch of the workbook. All but the examples are made up."""

import math
import random
from functools import cache

from engine.curves import Its90Curve, iec_60751
from engine.job import Job
from engine.points import FIXED_POINTS
from tests.engine.made_up import case
from tests.support import example_job

AWKWARD = "=1+1 <b>Peña & Łódź</b>"
_METER = {
    "id": "DMM",
    "calibration_ohm": {"U": 2e-4, "k": 2, "dof": 30},
    "calibration_relative": {"U": 4e-6, "k": 2},
    "drift_relative": {"half_width": 2e-6},
    "resolution_ohm": 1e-5,
}
_COLD = {"a": -1.2e-4, "b": 1.5e-5, "c1": 4e-7, "c2": 1e-7, "c3": 2e-8, "c4": 3e-9, "c5": 1e-10}
_HOT = {"a": -1.2e-4, "b": -1e-5, "c": 2e-6, "d": 3e-5}
_P1 = {"a": -2e-4, "b": -1.4e-5}
_P1_BELOW = {"a": -1.5e-4, "b": 2e-5}


def varied(example, **changes):
    return Job.parse(example_job(example).as_data() | changes)


def edited(job, path, change):
    """The job with `change` applied to the value at a dotted path."""
    data = inner = job.as_data()
    *outer, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in outer:
        inner = inner[key]
    inner[last] = change(inner[last])
    return Job.parse(data)


def _visits(curve, points, currents=(1.0, 1.4142), **more):
    noise, readings = random.Random(90), []
    for point in ["TPW", *(visit for each in points for visit in (each, "TPW"))]:
        ohm = float(curve.resistance_ohm(FIXED_POINTS[point].t90_C))
        readings += [
            {
                "point": point,
                "current_mA": i,
                "resistance_ohm": ohm * (1 + 1e-6 * i * i + noise.gauss(0, 1e-7)),
            }
            for i in currents * 3
        ]
    cells = {point: {"plateau_mK": {"half_width": 0.3}} for point in ("TPW", *points)}
    for point in {"17K", "20K"} & set(points):
        cells[point]["temperature_K"] = {"value": FIXED_POINTS[point].T90_K, "u": 2e-4}
    return Job.parse({"subranges": [curve.subrange], "readings": readings, "cells": cells, **more})


def _every_option():
    """Repeat visits, an excluded reading, an assay, a local point, bath points and a CMC."""
    data = example_job("sprt-ar-to-zn").as_data()
    readings = data["readings"]
    readings[1] |= {"excluded": AWKWARD, "source": "@SUM(A1)", "time": "2026-03-03T09:30:00"}
    tin = [each | {"ratio": each["ratio"] * (1 + 3e-7)} for each in readings if each["point"] == "Sn"]
    local = [{"point": "CO2/[a]:'x'", "current_mA": i, "ratio": 0.19516 + 1e-6 * i * i} for i in (1.0, 1.414)]
    readings += [*tin, *local, *readings[-len(tin) :]]
    data["cells"]["Zn"] |= {
        "assay": [
            {"element": name, "fraction": {"value": 2e-7, "u": 1e-7}, "slope_K": {"value": -500.0, "u": 90.0}}
            for name in ("Pb", "Cd")
        ],
        "origins": {"plateau": {"study": "plateau", "date": "2026-01-05"}},
        "stated_mK": {"hydrostatic": 0.2, "tpw_propagation": 0.5},
    }
    data["cells"]["Sn"]["certificate_includes"] = ["gas_pressure"]
    data["local_points"] = [{"name": local[0]["point"], "temperature_K": {"value": 216.592, "u": 5e-4}}]
    data["bath_points"] = [
        {"t90_C": 100.0, "resistance_ohm": 35.1912, "U_mK": 6.0},
        {"t90_C": 300.0, "resistance_ohm": 54.1407, "U_mK": 9.0, "use": "check"},
    ]
    data["cmc"] = [{"range_C": [-50.0, 300.0], "U_mK": 2.04}]
    data["customer"]["name"] = AWKWARD
    data["thermometer"] |= {"serial": "+007", "model": "_x0041_ \x07", "maker": "  1E5"}
    return Job.parse(data | {"options": {"resistor_cancels": True}, "weighted": True})


def _industrial(**more):
    """One reference, a multimeter, the unit read in ice, both sides of zero, a point taken in two parts."""
    noise, unit = random.Random(5), iec_60751(100.0)

    def read(point, thermometer, t_C):
        subrange, coefficients = ("ar-tpw", _P1_BELOW) if t_C < 0.01 else ("tpw-zn", _P1)
        curve = unit if thermometer == "unit" else Its90Curve.over_subrange(subrange, 25.5, coefficients)
        ohm = float(curve.resistance_ohm(t_C + noise.gauss(0, 0.004)))
        return {"point": point, "thermometer": thermometer, "resistance_ohm": round(ohm, 5)}

    readings = [read("ice", "unit", 0.0)]
    for t_C in (-80, -60, -40, -20, 0, 50, 100, 150, 250):
        readings += [read(str(t_C), name, t_C + 0.005) for name in ("P1", "P1", "unit", "P1")]
    readings += [read("50", "unit", 50.005), read("ice", "unit", 0.0)]
    reference = {"id": "P1", "coefficients": _P1, "rtpw_ohm": 25.5, "calibration_mK": {"U": 8.0, "k": 2}}
    reference |= {"subrange_below": "ar-tpw", "coefficients_below": _P1_BELOW, "other_mK": {"u": 1.0}}
    data = {
        "method": "comparison",
        "fit": "cvd",
        "readings": readings,
        "references": [reference],
        "multimeter": _METER,
        "bath": {"stability_mK": {"u": 2.0, "dof": 12}},
        "other_baths": [{"range_C": [-90.0, -30.0], "uniformity_mK": {"half_width": 9.0}}],
        "ice_bath": {"temperature_mK": {"half_width": 5.0}},
        "hysteresis_cycles": [
            {"t90_C": 100.0 + 0.01 * n, "resistance_ohm": 138.5055 + noise.gauss(0, 0.004)} for n in range(5)
        ],
        "thermometer": {"other_mK": {"u": 2.0}},
        "conditions": {"current_mA": 1.0},
    }
    return Job.parse(data | more)


def _repeated():
    """A sequence that fails, and then two good ones at the same set point."""
    job = example_job("th005-comparison")
    failed = [each.changed(ratio=each.ratio + 1e-4 * n) for n, each in enumerate(job.readings[3:8])]
    again = [each.changed(ratio=each.ratio + 4e-6) for each in job.readings[3:8]]
    return job.changed(readings=(*job.readings[:3], *failed, *again, *job.readings[3:]))


def _pairs(temperatures_C, **more):
    readings = [
        {"t90_C": t, "resistance_ohm": round(float(iec_60751(100.0).resistance_ohm(t)), 4), "U_mK": 10.0 + n}
        for n, t in enumerate(temperatures_C)
    ]
    return Job.parse({"method": "least-squares", "readings": readings, **more})


_OWN_ROWS = [
    {"name": AWKWARD, "uncertainty_mK": {"u": 1.5, "dof": 8}},
    {"name": "Radiation", "uncertainty_mK": {"half_width": 2.0}, "range_C": [100.0, 500.0]},
]


def _whole_comparison():
    """Stages, leads, a second current, an immersion test, a study of the bath, a table of U and a drift."""
    data = _industrial(fit="its90", subranges=["tpw-zn"]).as_data()
    readings, unit = data["readings"], {"point": "ice", "thermometer": "unit"}
    at_100 = next(
        n for n, each in enumerate(readings) if (each["point"], each["thermometer"]) == ("100", "unit")
    )
    readings.insert(at_100 + 1, readings[at_100] | {"current_mA": 1.414})
    readings[at_100 + 1]["resistance_ohm"] += 0.004
    readings[:0] = [
        unit | {"resistance_ohm": 100.012, "stage": "as-found"},
        unit | {"resistance_ohm": 100.003, "stage": "annealed", "anneal": 1},
        unit | {"resistance_ohm": 100.001, "stage": "annealed", "anneal": 2},
        unit | {"resistance_ohm": 99.9996},
        *({"point": "ice", "thermometer": "P1", "resistance_ohm": R} for R in (25.49901, 25.49897)),
    ]
    for each in readings:
        each["resistance_ohm"] += 0.25 * (each["thermometer"] == "unit")
    data["references"][0]["calibration_table"] = [
        {"t90_C": t_C, "uncertainty_mK": {"U": U, "k": 2}}
        for t_C, U in ((-80.0, 9.0), (0.0, 4.0), (260.0, 12.0))
    ]
    data["bath"]["profile"] = [
        {"t_C": t_C, "stability_mK": {"half_width": 2 * u}, "uniformity_mK": {"u": u}}
        for t_C, u in ((-20.0, 3.0), (250.0, 7.0))
    ]
    old = {"fit": "cvd", "coefficients": {"R0": 100.01, "A": 3.908e-3, "B": -5.78e-7, "C": -4.2e-12}}
    data["thermometer"] |= {
        "wires": 2,
        "leads_ohm": {"value": 0.25, "u": 4e-4},
        "immersion_mm": 110.0,
        "range_C": [-100.0, 400.0],
        "insulation_Mohm": 500.0,
        "insulation_V": 100.0,
        "anneals": [{"temperature_C": 300.0, "duration_h": 4.0}] * 2,
        "previous": {"number": "OLD-1", "curves": [old], "uncertainty_mK": {"U": 30.0, "k": 2}},
    }
    data["immersion_test"] = [
        {"depth_mm": x, "t_C": round(150 - 127 * math.exp(-x / 11), 4)}
        for x in (50.0, 60.0, 80.0, 100.0, 140.0)
    ]
    data["conditions"]["ambient_C"] = [21.0, 25.5]
    data |= {"budget_rows": _OWN_ROWS, "conformity": {"specification": "AA", "rule": "four-way"}}
    return Job.parse(
        data | {"limits": {"ambient_C": [21.0, 25.0]}, "cmc": [{"range_C": [0.0, 99.0], "U_mK": 61.2}]}
    )


def _explicit_reference(fit):
    """The reference is an industrial thermometer too."""
    data, curve = _industrial().as_data(), iec_60751(100.0)
    old = Its90Curve.over_subrange("tpw-zn", 25.5, _P1)
    readings = [each for each in data["readings"] if each["point"] in ("ice", "0", "50", "100", "150", "250")]
    for each in (each for each in readings if each["thermometer"] == "P1"):
        each["resistance_ohm"] = round(
            float(curve.resistance_ohm(old.temperature_C(each["resistance_ohm"]))), 5
        )
    readings.insert(0, {"point": "TPW", "thermometer": "P1", "resistance_ohm": 100.0041})
    powers = {"c0": 100.0, "c1": 0.39083, "c2": -5.775e-5}
    reference = {"id": "P1", "fit": fit, "range_C": [-10.0, 300.0], "calibration_mK": {"U": 15.0, "k": 2}}
    reference["coefficients"] = dict(curve.coefficients) if fit == "cvd" else powers
    limits = {"upper_C": 0.02, "per_degree": 1e-4, "rule": "guarded"}
    return Job.parse(data | {"readings": readings, "references": [reference], "conformity": limits})


def _whole_fixed_points():
    """As found and annealed, a previous certificate, the AC/DC term and a laboratory's own rows."""
    data = example_job("sprt-ar-to-zn").as_data()
    first = data["readings"][0]
    data["readings"][:0] = [
        first | {"ratio": first["ratio"] * (1 + shift), "stage": stage}
        for stage, shift in (("as-found", 9e-6), ("annealed", 1e-6))
    ]
    old = {"subrange": "tpw-zn", "coefficients": {"a": -1.1e-4, "b": -1e-5}}
    data["thermometer"] |= {
        "anneals": [{"temperature_C": 450.0, "duration_h": 4.0}],
        "previous": {"current_mA": 1.0, "rtpw_ohm": 25.268, "curves": [old]},
    }
    data["resistor"]["ac_dc_relative"] = {"half_width": 3e-7}
    return Job.parse(data | {"budget_rows": _OWN_ROWS})


def _adjusted_indicator():
    """Read in ice twice, and at its first two points before an adjustment, with the references at one."""
    data = case("indicator").as_data()
    readings = data["readings"]
    first, second = list(dict.fromkeys(each["point"] for each in readings if "indication_C" in each))[:2]
    before = [
        each
        | {"stage": "as-found"}
        | ({"indication_C": each["indication_C"] + 0.3} if "indication_C" in each else {})
        for each in readings
        if each["point"] == first or (each["point"] == second and "indication_C" in each)
    ]
    in_ice = [{"point": "ice", "indication_C": t_C} for t_C in (0.02, -0.04)]
    data["readings"] = [*before, in_ice[0], *readings, in_ice[1]]
    data["thermometer"] |= {"adjustment": "Offset set", "hysteresis_mK": {"u": 6.0}}
    limits = {"lower_C": -0.05, "upper_C": 0.1, "rule": "four-way"}
    return Job.parse(data | {"conformity": limits, "ice_bath": {"temperature_mK": {"u": 3.0}}})


def _pairs_from_ice():
    job = _pairs([-40.0, 0.0, 50.0, 150.0, 300.0], subranges=["tpw-zn"], budget_rows=_OWN_ROWS)
    thermometer = {"wires": 3, "leads_ohm": {"value": 0.001, "u": 0.002}}
    return job.changed(readings=[each.changed(U_ohm=0.003) for each in job.readings], thermometer=thermometer)


_CASES = (
    "bath-point-cmc",
    "cell-temperature",
    "class-beyond-range",
    "filtered-readings",
    "half-power",
    "indicator",
    "liquid-nitrogen",
    "readout-below-zero",
    "reference-shifted-in-tpw",
    "resistor-cancels",
    "u-above-tolerance",
)


@cache
def every_job():
    examples = ("inm-in-sn", "inm-least-squares", "sprt-ar-to-zn", "th005-comparison")
    cold, hot = (
        Its90Curve.over_subrange(*each) for each in (("h2-tpw", 25.5, _COLD), ("tpw-ag", 0.25, _HOT))
    )
    cold_points = ["Hg", "Ar", "O2", "Ne", "20K", "17K", "e-H2"]
    hot_points = ["Ag", "Al", "Zn", "Sn", "In"]
    silver_bath = [{"t90_C": 800.0, "resistance_ohm": float(hot.resistance_ohm(800.002)), "U_mK": 20.0}]
    in_baths = [each for each in _industrial().as_data()["readings"] if each["point"] != "ice"]
    return (
        {name: example_job(name) for name in examples}
        | {
            "every-option": _every_option(),
            "cold": _visits(cold, cold_points, subranges=["h2-tpw", "ne-tpw", "o2-tpw"]),
            "silver": _visits(hot, hot_points, (10.0, 14.0, 20.0), multimeter=_METER),
            "silver-fitted": _visits(hot, hot_points, (10.0,), bath_points=silver_bath),
            "fixed-cvd": varied("sprt-ar-to-zn", fit="cvd", subranges=[]),
            "industrial": _industrial(weighted=True),
            "industrial-its90": _industrial(fit="its90", subranges=["ar-tpw", "tpw-zn"], weighted=True),
            "industrial-no-zero": _industrial(fit="polynomial", degree=4, readings=in_baths),
            "pairs-repeated": _pairs(
                [0.01, 50.0, 50.0, 150.0, 300.0, 0.01], subranges=["tpw-zn"], weighted=True
            ),
            "repeated": _repeated(),
            "pairs-exact": _pairs([0.0, 100.0, 200.0], fit="cvd"),
            "pairs-line": _pairs([10.0, 20.0, 30.0], fit="polynomial", degree=1),
            "pairs-ninth-degree": _pairs([25.0 * n for n in range(-4, 20)], fit="polynomial", degree=9),
            "pairs-from-ice": _pairs_from_ice(),
            "whole-comparison": _whole_comparison(),
            "whole-fixed-points": _whole_fixed_points(),
            "adjusted-indicator": _adjusted_indicator(),
            "cvd-reference": _explicit_reference("cvd"),
            "polynomial-reference": _explicit_reference("polynomial"),
            "first-edition": _whole_comparison().changed(
                readings=_industrial().readings, thermometer={"immersion_mm": 110.0}, edition=1
            ),
        }
        | {name: case(name) for name in _CASES}
    )
