"""Pairs of temperature and resistance, each with its U, as another laboratory's certificate gives them."""

import math
import random

from tests.simulation import platinum
from tests.simulation.equipment import Fault, Simulated, between

FAULTS = ("mistyped reading", "mistyped temperature", "missed plateau", "swapped rows", "swapped channels")

_PLANS = (
    (0.01, 231.928, 419.527),
    (0.01, 29.7646, 156.5985, 231.928, 419.527),
    (0.01, 50, 100, 150, 200, 250),
    (0.01, 20, 40, 60, 80, 100, 120, 140),
    (-80, -38.8344, 0.01, 100, 200, 300),
)


def _spoil(fault, readings, thermometer, other):
    at = fault.rng.randrange(1, len(readings))
    row, before = readings[at], readings[at - 1]
    if fault == "mistyped reading":
        row["resistance_ohm"] = fault.mistyped(row["resistance_ohm"], 4)
    if fault == "mistyped temperature":
        row["t90_C"] = fault.mistyped(row["t90_C"], 3)
    if fault == "missed plateau":
        row["resistance_ohm"] = thermometer.ohm(row["t90_C"] + fault.size(0.02, 3))
    if fault == "swapped rows":
        row["t90_C"], before["t90_C"] = before["t90_C"], row["t90_C"]
    if fault == "swapped channels":
        row["resistance_ohm"] = other(fault.rng).ohm(row["t90_C"])


def simulate(seed, fault=None, option=None):
    rng = random.Random(seed)
    plan_C, U_mK = rng.choice(_PLANS), between(rng, 2, 20)
    fit = rng.choice(("its90", "cvd") if plan_C[0] < 0 else ("its90", "cvd", "polynomial"))
    kind = rng.choice((platinum.standard, platinum.secondary)) if fit == "its90" else platinum.industrial
    thermometer = kind(rng)
    # The job cannot say how much of U is common to the points, so every share is tried.
    common, share = rng.gauss(0, 1), rng.random()
    readings = []
    for t_C in plan_C:
        own_U_mK = U_mK * (1 + abs(t_C) / 300)
        error_mK = own_U_mK / 2 * (math.sqrt(share) * common + math.sqrt(1 - share) * rng.gauss(0, 1))
        ohm = round(thermometer.ohm(t_C + error_mK / 1e3), 6)
        readings.append({"t90_C": float(t_C), "resistance_ohm": ohm, "U_mK": own_U_mK})
    _spoil(Fault(fault, seed), readings, thermometer, kind)
    job = {"method": "least-squares", "fit": fit, "weighted": rng.random() < 0.3, "readings": readings}
    if fit == "its90":
        job["subranges"] = ["ar-tpw", "tpw-zn"] if plan_C[0] < 0 else ["tpw-zn"]

    def error_mK(t_C, ohm, current_mA=None):
        return 1e3 * (ohm - thermometer.ohm(t_C)) / thermometer.ohm_per_K(t_C)

    return Simulated(job, lambda point: error_mK(point.t90_C, point.resistance_ohm), error_mK)
