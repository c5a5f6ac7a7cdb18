"""What every method's bench has: the draws, the readout, and the record of one simulated job."""

import math
import random
from dataclasses import dataclass


def draw(rng, stated):
    """The true value of a quantity that a job states. Few degrees of freedom give Student's t."""
    if not isinstance(stated, dict):
        return stated or 0.0
    if "half_width" in stated:
        return stated.get("value", 0) + rng.uniform(-1, 1) * stated["half_width"]
    z = rng.gauss(0, 1)
    if "dof" in stated:
        z /= math.sqrt(rng.gammavariate(stated["dof"] / 2, 2) / stated["dof"])
    return stated.get("value", 0) + z * (stated["u"] if "u" in stated else stated["U"] / stated["k"])


def between(rng, low, high):
    """Evenly on a logarithmic scale, to two digits, as a laboratory would state it."""
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.2g}")


class Fault:
    """One fault, or none. It has its own random numbers, so that the rest of the job stays as it is."""

    def __init__(self, name, seed):
        self.name, self.rng = name, random.Random(f"{name} {seed}")

    def __eq__(self, name):
        return self.name == name

    __hash__ = None

    def size(self, low, high):
        return self.rng.choice((-1, 1)) * between(self.rng, low, high)

    def mistyped(self, value, places):
        """With one digit wrong, at any place but the first."""
        digits = list(f"{value:.{places}f}")
        at = self.rng.choice([i for i, each in enumerate(digits) if each.isdigit()][1:])
        digits[at] = self.rng.choice([each for each in "0123456789" if each != digits[at]])
        return float("".join(digits))


class Bridge:
    """A bridge and its standard resistor. Each part of the range has its own error of ratio."""

    column = "ratio"

    def __init__(self, rng, fault, U_ratio, U_resistor):
        self.rng, self.errors = rng, {}
        self.places = 2 - math.floor(math.log10(U_ratio))
        resistor = {
            "id": "RS",
            "resistance_ohm": {"value": rng.gauss(100, 5e-4), "U": 100 * U_resistor, "k": 2},
            "drift_ohm": {"half_width": 40 * U_resistor},
            "calibrated_at_C": 23.0,
            "bath_C": {"value": rng.gauss(23, 0.2), "half_width": 0.05},
            "coefficient_per_K": {"value": 1.2e-6, "u": 2e-7},
        }
        bridge = {"id": "BRIDGE", "calibration": {"U": U_ratio, "k": 2}, "resolution": 10.0**-self.places}
        self.keys = {"resistor": resistor, "bridge": bridge}
        warming = draw(rng, resistor["coefficient_per_K"]) * (draw(rng, resistor["bath_C"]) - 23)
        self.ohm = (draw(rng, resistor["resistance_ohm"]) + draw(rng, resistor["drift_ohm"])) * (1 + warming)
        if fault == "wrong resistor":
            self.ohm *= fault.rng.choice((0.1, 0.25, 3.0))
        if fault == "other resistor of the same value":
            self.ohm *= 1 + fault.size(3e-6, 1e-4)

    def read(self, ohm, part):
        if part not in self.errors:
            self.errors[part] = draw(self.rng, self.keys["bridge"]["calibration"])
        return round(ohm / self.ohm + self.errors[part], self.places)


class Multimeter:
    column, places = "resistance_ohm", 5

    def __init__(self, rng):
        meter = {
            "id": "METER",
            "calibration_relative": {"U": between(rng, 2e-6, 2e-5), "k": 2},
            "calibration_ohm": {"U": between(rng, 2e-5, 3e-4), "k": 2},
            "resolution_ohm": 1e-5,
        }
        self.keys = {"multimeter": meter}
        self.gain, self.zero = draw(rng, meter["calibration_relative"]), draw(rng, meter["calibration_ohm"])

    def read(self, ohm, part):
        return round(ohm * (1 + self.gain) + self.zero, self.places)


def shunted(ohm, leak_ohm):
    """Moisture in the sheath conducts beside the platinum."""
    return ohm * leak_ohm / (ohm + leak_ohm)


@dataclass
class Simulated:
    """A job's keys, and the truth: the error in mK of a point of the result, or of a curve's resistance."""

    job: dict
    point_error_mK: object  # (point) -> mK
    curve_error_mK: object = None  # (t90_C, resistance_ohm, current_mA) -> mK
