"""A thermometer in stirred baths, beside one or two references: read in ohms, or on its own display."""

import math
import random
from functools import partial

from tests.simulation import platinum
from tests.simulation.equipment import Bridge, Fault, Multimeter, Simulated, between, draw, shunted

_OF_THE_BENCH = (
    "swapped references",
    "wrong resistor",
    "other resistor of the same value",
    "another reference's coefficients",
    "mistyped coefficient",
    "strained reference",
    "drifting bath",
    "unit not settled",
    "mistyped reading",
)
FAULTS = (*_OF_THE_BENCH, "swapped channels", "poor ice bath", "moist thermometer", "strained thermometer")
INDICATOR_FAULTS = _OF_THE_BENCH

_PLANS = (
    (50, 100, 150, 200, 250),
    (80, 110, 140, 170, 200),
    (30, 100, 170, 240, 310, 400),
    (-40, -20, 20, 60, 100, 150),
    (-80, -40, 30, 100, 200),
    (20, 30, 40, 50, 60),
)


def _varying(rng, stated):
    """An error with this uncertainty at every temperature, which changes slowly across the range."""
    first, second, turn = draw(rng, stated), draw(rng, stated), rng.uniform(0, 1 / 300)
    return lambda t_C: first * math.cos(turn * t_C) + second * math.sin(turn * t_C)


class Reference:
    def __init__(self, rng, name, U_mK, place_mK):
        self.certified = certified = platinum.standard(rng)
        self.keys = {
            "id": name,
            "subrange": "tpw-zn",
            "coefficients": {"a": certified.a, "b": certified.b},
            "subrange_below": "ar-tpw",
            "coefficients_below": {"a": certified.a, "b": certified.b_below},
            "rtpw_ohm": certified.rtpw_ohm,
            "calibration_mK": {"U": U_mK, "k": 2},
            "drift_mK": {"half_width": U_mK / 2},
        }
        self.calibration_mK = _varying(rng, self.keys["calibration_mK"])
        self._drift_mK, self.place_mK = draw(rng, self.keys["drift_mK"]), place_mK
        self.strain_ohm = 0.0

    def ohm(self, t_C, by_ratio):
        """If the job measures R(TPW), the stated uncertainties are those of W, and R(TPW) moves too."""
        at_zero_mK = self.calibration_mK(0) + self._drift_mK
        error_mK = 0 if by_ratio and abs(t_C) < 1 else self.calibration_mK(t_C) + self._drift_mK
        return self.certified.ohm(t_C + error_mK / 1e3) * (1 + by_ratio * 4e-6 * at_zero_mK) + self.strain_ohm


class Bench:
    def __init__(self, seed, fault):
        self.rng = rng = random.Random(seed)
        self.fault, self.set_points_C = fault, rng.choice(_PLANS)
        self.zero = rng.choice(("TPW", "ice"))
        self.references_at_zero = self.zero == "TPW" or rng.random() < 0.5
        uniformity_mK = between(rng, 3, 25)
        self.bath = {
            "id": "BATH",
            "stability_mK": {"half_width": between(rng, 2, 10)},
            "uniformity_mK": {"half_width": uniformity_mK},
        }
        # TH-005 asks the references to agree within the bath's uniformity, so they are better than that.
        U_mK, apart_mK = uniformity_mK * rng.uniform(0.1, 0.4), uniformity_mK * rng.uniform(-0.25, 0.25)
        places_mK = [apart_mK, -apart_mK] if rng.random() < 0.75 else [0.0]
        self.references = [Reference(rng, f"P{n}", U_mK, mK) for n, mK in enumerate(places_mK, 1)]
        self.place_mK = draw(rng, self.bath["uniformity_mK"])
        on_bridge = rng.random() < 0.5 or "resistor" in (fault.name or "")
        bridge = Bridge(rng, fault, between(rng, 2e-7, 3e-6), between(rng, 1e-6, 8e-6))
        meter = Multimeter(rng)
        self.readout = bridge if on_bridge else meter
        self.hysteresis = {"u": between(rng, 0.5, 8)}
        self.hysteresis_mK = _varying(rng, self.hysteresis)
        self.ice = {"id": "ICE", "temperature_mK": {"u": between(rng, 1, 4)}}
        self.cell = {"id": "TPW", "offset_mK": {"U": between(rng, 0.1, 1), "k": 2}, "depth_m": 0.2}
        self.zero_C = draw(rng, self.ice["temperature_mK"]) / 1e3
        if self.zero == "TPW":
            self.zero_C = 0.01 + (draw(rng, self.cell["offset_mK"]) - 0.73 * 0.2) / 1e3
        elif fault == "poor ice bath":
            self.zero_C += fault.size(0.01, 0.5)
        self.at_C = fault.rng.choice(self.set_points_C)  # where a fault happens
        self.keys = {"thermometer": {"hysteresis_mK": self.hysteresis}}
        # For the options.
        self.first_readings, self.leads_ohm, self.second_current = [], 0.0, False
        self.bath_factor, self.unit_mK = lambda t_C: 1.0, lambda t_C: 0.0
        self.stability = self.bath["stability_mK"]

    def row(self, point, name, ohm):
        return {"point": point, "thermometer": name, self.readout.column: self.readout.read(ohm, point)}

    def _reference_row(self, point, reference, t_C):
        return self.row(point, reference.keys["id"], reference.ohm(t_C, self.zero == "TPW"))

    def at_zero(self):
        references = self.references if self.references_at_zero else ()
        return [self._reference_row(self.zero, each, self.zero_C) for each in references]

    def _sequence(self, set_C):
        """P1, unit, P2, unit, P1. The bath is at other temperatures for the unit and for the references."""
        rng, fault, here = self.rng, self.fault, set_C == self.at_C
        t_C, factor = set_C + rng.gauss(0, 0.05), self.bath_factor(set_C)
        unit_mK = factor * (self.place_mK + draw(rng, self.stability))
        unit_mK += self.hysteresis_mK(t_C) + self.unit_mK(t_C)
        swing_mK = 0.45 * factor * draw(rng, self.stability)
        ramp_mK = fault.size(5, 300) if here and fault == "drifting bath" else 0
        if here and fault == "unit not settled":
            unit_mK += fault.size(20, 1000)
        if here and fault == "strained reference":
            self.references[0].strain_ohm = abs(fault.size(10, 300)) * 1e-4
        first, last = self.references[0], self.references[-1]
        turns = [(first, swing_mK), (None, unit_mK), (last, 0), (None, unit_mK), (first, -swing_mK)]
        for step, (reference, offset_mK) in enumerate(turns):
            # The bath is still approaching its set point, and the unit follows it late.
            late_mK = ramp_mK * math.exp(-(step - 1.5 * (reference is None)) / 3)
            now_C = t_C + (offset_mK + late_mK + (factor * reference.place_mK if reference else 0)) / 1e3
            yield (
                self._reference_row(str(set_C), reference, now_C)
                if reference
                else self.unit_row(set_C, now_C)
            )
            if self.second_current and here and step == 1:
                yield self.unit_row(set_C, now_C + 0.03) | {"current_mA": 1.4142}

    def _spoil(self, readings):
        fault, first = self.fault, self.references[0].keys
        if fault == "swapped references" and len(self.references) == 2:
            for row in readings:
                row["thermometer"] = {"P1": "P2", "P2": "P1"}.get(row["thermometer"], "unit")
        if fault == "swapped channels":
            for row in (row for row in readings if row["point"] == str(self.at_C)):
                row["thermometer"] = {"P1": "unit", "unit": "P1"}.get(row["thermometer"], "P2")
        if fault == "another reference's coefficients":
            other = Reference(fault.rng, "", 1, 0).keys
            first |= {key: other[key] for key in ("coefficients", "coefficients_below")}
        if fault == "mistyped coefficient":
            first["coefficients"]["a"] = 1e-4 * fault.mistyped(first["coefficients"]["a"] / 1e-4, 3)
        if fault == "mistyped reading":
            row = fault.rng.choice(readings)
            column, places = ("indication_C", 2) if "indication_C" in row else (self.readout.column, 5)
            row[column] = fault.mistyped(row[column], places)

    def job(self):
        readings = self.at_zero()
        readings += [row for set_C in self.set_points_C for row in self._sequence(set_C)]
        readings += self.at_zero()
        self._spoil(readings)
        return {
            "references": [each.keys for each in self.references],
            "bath": self.bath,
            "readings": self.first_readings + readings,
            **({"ice_bath": self.ice} if self.zero == "ice" else {"cells": {"TPW": self.cell}}),
            **self.readout.keys,
            **self.keys,
        }


class Comparison(Bench):
    def __init__(self, seed, fault):
        super().__init__(seed, fault)
        rng, cold = self.rng, self.set_points_C[0] < 0
        fit = rng.choice(("its90", "cvd") if cold else ("its90", "cvd", "polynomial"))
        self.unit = platinum.secondary(rng) if fit == "its90" else platinum.industrial(rng)
        self.keys |= {"method": "comparison", "fit": fit, "conditions": {"current_mA": 1.0}}
        self.keys["thermometer"]["nominal_ohm"] = 100.0
        if fit == "its90":
            self.keys["subranges"] = ["ar-tpw", "tpw-zn"] if cold else ["tpw-zn"]
        self.scale, self.step = 1.0, 1 + rng.gauss(0, 0.5) * 4e-6  # it drifts a little at each point
        self.leak_ohm = between(fault.rng, 3e4, 2e6) if fault == "moist thermometer" else None

    def _ohm(self, t_C):
        """Moisture dries out once the thermometer has been above 100 °C."""
        self.scale *= self.step
        self.leak_ohm = None if t_C > 100 else self.leak_ohm
        ohm = self.scale * self.unit.ohm(t_C)
        return self.leads_ohm + (shunted(ohm, self.leak_ohm) if self.leak_ohm else ohm)

    def unit_row(self, set_C, t_C):
        if set_C == self.at_C and self.fault == "strained thermometer":
            self.scale, self.at_C = self.scale * (1 + abs(self.fault.size(10, 500)) * 4e-6), None
        return self.row(str(set_C), "unit", self._ohm(t_C))

    def at_zero(self):
        t_C = self.zero_C + (self.hysteresis_mK(0) + self.unit_mK(0)) / 1e3
        return [*super().at_zero(), self.row(self.zero, "unit", self._ohm(t_C))]

    def curve_error_mK(self, t_C, ohm, current_mA=None):
        """Against the thermometer as it goes back to the customer."""
        return 1e3 * (ohm - self.scale * self.unit.ohm(t_C)) / self.unit.ohm_per_K(t_C)

    def point_error_mK(self, point):
        return self.curve_error_mK(point.t90_C, point.resistance_ohm)


class Indicator(Bench):
    def __init__(self, seed, fault):
        super().__init__(seed, fault)
        rng = self.rng
        self.places = rng.choice((1, 2, 2, 3))
        self.offset_C, self.gain = rng.gauss(0, 0.1), rng.gauss(0, 5e-4)
        self.keys["method"] = "indicator"
        self.keys["thermometer"]["resolution_C"] = 10.0**-self.places

    def unit_row(self, set_C, t_C):
        shown_C = t_C + self.offset_C + self.gain * t_C + self.rng.gauss(0, 0.0005)
        return {"point": str(set_C), "thermometer": "unit", "indication_C": round(shown_C, self.places)}

    def point_error_mK(self, point):
        return 1e3 * (point.error_C - self.offset_C - self.gain * point.t90_C)


def simulate(seed, fault=None, option=None, kind=Comparison):
    bench = kind(seed, Fault(fault, seed))
    if option:
        option(bench)
    return Simulated(bench.job(), bench.point_error_mK, getattr(bench, "curve_error_mK", None))


simulate_indicator = partial(simulate, kind=Indicator)
