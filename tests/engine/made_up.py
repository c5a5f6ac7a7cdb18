"""Made-up thermometers and their jobs. The deviation functions are typed anew from the ITS-90's text."""

from functools import cache
from math import log

from scipy.optimize import brentq

from drivers.jobfile import load_job
from engine.compute import compute
from engine.job import Job
from engine.scale import reference_ratio
from engine.subranges import measuring_order
from tests.support import DATA

# ITS-90 table 1, and a value within 3.3.1 for each of the two measured points.
T90_K = {
    "e-H2": 13.8033, "17K": 17.04, "20K": 20.28, "Ne": 24.5561, "O2": 54.3584, "Ar": 83.8058, "Hg": 234.3156,
    "TPW": 273.16, "Ga": 302.9146, "In": 429.7485, "Sn": 505.078, "Zn": 692.677, "Al": 933.473, "Ag": 1234.93,
}  # fmt: skip

# Of the size that real thermometers have.
TYPICAL = {
    "h2-tpw": {"a": -1.5e-4, "b": 1e-5, "c1": 2e-7, "c2": 1e-7, "c3": 2e-8, "c4": 1.5e-9, "c5": 5e-11},
    "ne-tpw": {"a": -1.5e-4, "b": 1e-5, "c1": 3e-6, "c2": 1e-6, "c3": 1e-7},
    "o2-tpw": {"a": -1.5e-4, "b": 1e-5, "c1": 1e-6},
    "ar-tpw": {"a": -1.5e-4, "b": 1e-5},
    "hg-ga": {"a": -1.5e-4, "b": 1e-5},
    "tpw-ag": {"a": -1.5e-4, "b": -2e-5, "c": 3e-6, "d": 2e-5},
    "tpw-al": {"a": -1.5e-4, "b": -2e-5, "c": 3e-6},
    "tpw-zn": {"a": -1.5e-4, "b": -2e-5},
    "tpw-sn": {"a": -1.5e-4, "b": -2e-5},
    "tpw-in": {"a": -1.5e-4},
    "tpw-ga": {"a": -1.5e-4},
}


def deviation(subrange, c, W):
    x, L = W - 1, log(W)
    if subrange == "ar-tpw":
        return c["a"] * x + c["b"] * x * L
    total = c["a"] * x + c.get("b", 0) * x**2 + c.get("c", 0) * x**3
    n = {"h2-tpw": 2, "ne-tpw": 0, "o2-tpw": 1}.get(subrange, 0)
    total += sum(c.get(f"c{i}", 0) * L ** (i + n) for i in range(1, 6))
    if subrange == "tpw-ag" and W > 3:
        total += c["d"] * max(W - true_W("tpw-al", c, T90_K["Al"]), 0) ** 2
    return total


def true_W(subrange, coefficients, T_K):
    wr = float(reference_ratio(T_K))
    return brentq(lambda W: W - deviation(subrange, coefficients, W) - wr, wr * 0.9, wr * 1.5, xtol=1e-16)


def fixed_point_job(subrange="tpw-zn", coefficients=None, visits=None, rtpw_ohm=25.0, **keys):
    """One reading at zero current in each visit."""
    coefficients = coefficients or TYPICAL[subrange]
    readings = [
        {"point": p, "current_mA": 0.0, "resistance_ohm": rtpw_ohm * true_W(subrange, coefficients, T90_K[p])}
        for p in visits or measuring_order((subrange,))
    ]
    cells = exact_cells(each["point"] for each in readings)
    cells |= {point: {"temperature_K": T90_K[point]} for point in ("17K", "20K") if subrange == "h2-tpw"}
    return Job.parse({"subranges": [subrange], "readings": readings, "cells": cells} | keys)


def exact_cells(points):
    """Described, and with nothing to correct."""
    return {point: {"depth_m": 0.0, "offset_mK": 0.0} for point in points}


def iec_ohm(t, R0=100.0, A=3.9083e-3, B=-5.775e-7, C=-4.183e-12):
    return R0 * (1 + A * t + B * t * t + (C * (t - 100) * t**3 if t < 0 else 0))


def pairs_job(pairs, **keys):
    readings = [dict(zip(("t90_C", "resistance_ohm", "U_mK"), map(float, p), strict=False)) for p in pairs]
    return Job.parse({"method": "least-squares", "readings": readings} | keys)


def edited(job, path, value):
    """A copy with one dotted key set; None removes it."""
    data = place = job.as_data()
    *parents, last = (int(part) if part.lstrip("-").isdigit() else part for part in path.split("."))
    for part in parents:
        place = place[part] if isinstance(place, list) else place.setdefault(part, {})
    if value is None:
        del place[last]
    else:
        place[last] = value
    return Job.parse(data)


def rows_mK(point):
    return {(row.source + " " + row.of).strip(): row.u_mK for row in point.budget.rows}


def point_at(result, name):
    return next(point for point in result.points if point.point == name)


def check_named(result, name):
    return next(check for check in result.checks if check.name == name)


def failed(job):
    return [check.name for check in compute(job).failed_checks]


@cache
def case(name):
    return load_job(DATA / "cases" / name / "job.toml").job
