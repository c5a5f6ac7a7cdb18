"""An SPRT at the fixed points. The cells' coefficients are from ITS-90 table 2 and the CCT Guide."""

import math
import random

from tests.simulation import platinum
from tests.simulation.equipment import Bridge, Fault, Simulated, between, draw, shunted
from tests.simulation.platinum import POINTS_C

FAULTS = (
    "swapped channels",
    "swapped currents",
    "wrong resistor",
    "other resistor of the same value",
    "resistor changed during the job",
    "wrong cell",
    "missed plateau",
    "missed plateau at TPW",
    "moist thermometer",
    "strained thermometer",
    "mistyped reading",
    "mistyped depth",
)

_PLANS = (
    (["tpw-zn"], ["Zn", "Sn"]),
    (["tpw-zn"], ["Zn", "Sn", "In", "Ga"]),
    (["tpw-sn"], ["Sn", "In"]),
    (["tpw-al"], ["Al", "Zn", "Sn"]),
    (["tpw-in"], ["In"]),
    (["ar-tpw", "tpw-zn"], ["Zn", "Sn", "Hg", "Ar"]),
    (["ar-tpw"], ["Hg", "Ar"]),
)
# dT/dh in mK/m, dT/dp in 1e-8 K/Pa at a freezing or melting point, and the cryoscopic constant in 1e-3/K.
_SUBSTANCES = {
    "Ar": (3.3, 0, 20.3),
    "Hg": (7.1, 0, 5.041),
    "TPW": (-0.73, 0, 9.684),
    "Ga": (-1.2, -2.0, 7.321),
    "In": (3.3, 4.9, 2.143),
    "Sn": (2.2, 3.3, 3.377),
    "Zn": (2.7, 4.3, 1.772),
    "Al": (1.6, 7.0, 1.489),
}
# Type 3 non-uniqueness (CCT Guide 5, 6.3), as u / mK = factor (t − t0)(t1 − t).
_NON_UNIQUENESS = ((0.01, 231.928, 1.5e-5), (231.928, 419.527, 3e-5), (419.527, 660.323, 3e-5))


class Cell:
    def __init__(self, rng, point):
        per_m, per_Pa, cryoscopic = _SUBSTANCES[point]
        grade = 0.15 if point in ("TPW", "Ga") else 1.0
        self.keys = keys = {
            "id": point,
            "depth_m": {"value": round(rng.uniform(0.15, 0.26), 3), "u": 0.005},
            "impurity_fraction": between(rng, 1e-7, 1e-6),
            "offset_mK": {"value": rng.gauss(0, 0.3 * grade), "U": grade * between(rng, 0.3, 2), "k": 2},
            "plateau_mK": {"half_width": grade * between(rng, 0.1, 0.6)},
            "immersion_mK": {"half_width": grade * between(rng, 0.05, 0.4)},
            "realisation_mK": {"u": grade * between(rng, 0.05, 0.3), "dof": 9},
        }
        self.stated_offset_mK = keys["offset_mK"]["value"]
        self.mK = draw(rng, keys["offset_mK"]) + draw(rng, keys["immersion_mK"])
        self.mK += per_m * rng.gauss(1, 0.15) * draw(rng, keys["depth_m"])
        self.mK += rng.uniform(-1, 1) * 1e6 * keys["impurity_fraction"] / cryoscopic
        if per_Pa:
            keys["pressure_Pa"] = {"value": rng.uniform(75e3, 103e3), "u": 200}
            self.mK += 1e-5 * per_Pa * (draw(rng, keys["pressure_Pa"]) - 101_325)
        if point == "TPW":
            keys["delta_D_permil"] = {"value": rng.uniform(-100, 0), "u": 2}
            keys["delta_18O_permil"] = {"value": rng.uniform(-15, 0), "u": 0.2}
            self.mK += (
                0.673 * draw(rng, keys["delta_D_permil"]) + 0.63 * draw(rng, keys["delta_18O_permil"])
            ) / 1e3

    def realised_mK(self, rng):
        return self.mK + draw(rng, self.keys["plateau_mK"]) + draw(rng, self.keys["realisation_mK"])


class Bench:
    def __init__(self, seed, fault):
        self.rng = rng = random.Random(seed)
        self.fault = fault
        self.subranges, points = rng.choice(_PLANS)
        self.visits = ["TPW"]
        for point in [*points, *points[:1] * (rng.random() < 0.25)]:
            self.visits += [point, "TPW"]
        self.thermometer = platinum.standard(rng)
        self.thermometer.bumps = [(low, high, rng.gauss(0, u)) for low, high, u in _NON_UNIQUENESS]
        if self.subranges == ["tpw-in"]:
            # Its equation has no second term, and the ITS-90 defines the temperature by that equation.
            self.thermometer.b = 0.0
        self.cells = {point: Cell(rng, point) for point in dict.fromkeys(self.visits)}
        self.bridge = Bridge(rng, fault, between(rng, 3e-8, 4e-7), between(rng, 2e-7, 2e-6))
        self.bridge.keys["bridge"]["current_relative"] = {"u": 0.002}
        second_mA = rng.choice((1.4142, 1.4142, 0.7071))
        self.true_mA = {each: each * rng.gauss(1, 0.002) for each in (1.0, second_mA)}
        self.heating_mK = {point: rng.uniform(0.8, 3) for point in self.cells}  # at 1 mA
        self.noise_mK, self.count = between(rng, 0.02, 0.2), rng.choice((3, 5, 40))
        self.memory = rng.choice((0, 0.8)) if self.count > 30 else 0  # a readout's filter
        self.scale = 1.0  # the thermometer's own changes
        self.at = fault.rng.randrange(1, len(self.visits), 2)  # the visit at which a fault happens
        self.keys, self.first_readings, self.bath_point_C = {}, [], None  # for the options

    def _temperature_C(self, index, point):
        fault, t_C = self.fault, POINTS_C[point] + self.cells[point].realised_mK(self.rng) / 1e3
        if fault == "wrong cell" and index == self.at:
            return POINTS_C[fault.rng.choice([each for each in POINTS_C if each != point])]
        if fault == "missed plateau" and index == self.at:
            return t_C + fault.size(0.005, 3)
        if fault == "missed plateau at TPW" and index == self.at + 1:
            return t_C + fault.size(0.0005, 0.1)
        return t_C

    def _visit(self, index, point):
        rng, fault, thermometer = self.rng, self.fault, self.thermometer
        self.scale *= 1 + rng.gauss(0, 0.03) * 4e-6
        if index == self.at and fault == "strained thermometer":
            self.scale *= 1 + abs(fault.size(0.5, 50)) * 4e-6
        if index == self.at and fault == "resistor changed during the job":
            self.bridge.ohm *= 1 + fault.size(2e-6, 1e-4)
        if index == self.at and fault == "swapped channels":
            thermometer = platinum.standard(fault.rng)
        t_C = self._temperature_C(index, point)
        ohm, ohm_per_mK = self.scale * thermometer.ohm(t_C), thermometer.ohm_per_K(t_C) / 1e3
        if fault == "moist thermometer" and point in ("TPW", "Ga"):
            # The water condenses near 0 °C, by a different amount after each heating.
            ohm = shunted(
                ohm, between(random.Random(self.thermometer.a), 1e5, 1e7) * fault.rng.uniform(0.5, 2)
            )
        noise, (working, second) = rng.gauss(0, 1), self.true_mA
        for current in (working, second, working):
            true_mA = self.true_mA[current]
            if index == self.at and fault == "swapped currents":
                true_mA = working + second - current
            for _ in range(self.count if current == second else (self.count + 1) // 2):
                noise = self.memory * noise + rng.gauss(0, math.sqrt(1 - self.memory**2))
                warmer_mK = self.heating_mK[point] * true_mA**2 + self.noise_mK * noise
                ratio = self.bridge.read(ohm + warmer_mK * ohm_per_mK, point)
                yield {"point": point, "current_mA": current, "ratio": ratio}

    def job(self):
        readings = [row for index, point in enumerate(self.visits) for row in self._visit(index, point)]
        if self.fault == "mistyped reading":
            row = self.fault.rng.choice(readings)
            row["ratio"] = self.fault.mistyped(row["ratio"], self.bridge.places)
        if self.fault == "mistyped depth":
            self.cells[self.visits[self.at]].keys["depth_m"]["value"] *= self.fault.rng.choice(
                (10, 100, 1000)
            )
        if self.bath_point_C:
            warmer_mK = self.rng.gauss(0, 2.5) + self.rng.uniform(0.8, 3)
            ohm = self.scale * self.thermometer.ohm(self.bath_point_C + warmer_mK / 1e3)
            self.keys["bath_points"] = [{"t90_C": self.bath_point_C, "resistance_ohm": ohm, "U_mK": 5.0}]
        return {
            "method": "fixed-points",
            "subranges": self.subranges,
            "thermometer": {"nominal_ohm": 25.5},
            "conditions": {"current_mA": 1.0},
            "cells": {point: cell.keys for point, cell in self.cells.items()},
            "readings": self.first_readings + readings,
            **self.bridge.keys,
            **self.keys,
        }

    def _ohm(self, point, t_C, current_mA):
        """At the end of the job."""
        return self.scale * self.thermometer.ohm(t_C + self.heating_mK[point] * current_mA**2 / 1e3)

    def point_error_mK(self, point):
        """Of R at the triple point, and of W elsewhere. A bath point only repeats what the job states."""
        if point.point not in self.cells:
            return None
        tpw_ohm = self._ohm("TPW", 0.01, point.current_mA)
        given_ohm = point.resistance_ohm if point.point == "TPW" else point.W * tpw_ohm
        true_ohm = self._ohm(point.point, point.t90_C, point.current_mA)
        return 1e3 * (given_ohm - true_ohm) / self.thermometer.ohm_per_K(point.t90_C)

    def curve_error_mK(self, t_C, ohm, current_mA):
        """Between the points, self-heating depends on the user's bath. So only 0 mA has a true value."""
        if current_mA:
            return None
        return 1e3 * (ohm - self.scale * self.thermometer.ohm(t_C)) / self.thermometer.ohm_per_K(t_C)


def simulate(seed, fault=None, option=None):
    bench = Bench(seed, Fault(fault, seed))
    if option:
        option(bench)
    return Simulated(bench.job(), bench.point_error_mK, bench.curve_error_mK)
