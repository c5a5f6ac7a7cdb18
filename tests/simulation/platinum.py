"""True thermometers: the resistance at each temperature (ITS-90 equations 9a, 10a, 13 and 14; IEC 60751)."""

import math
from dataclasses import dataclass, field

# fmt: off
_A = (-2.13534729, 3.18324720, -1.80143597, 0.71727204, 0.50344027, -0.61899395, -0.05332322,
      0.28021362, 0.10715224, -0.29302865, 0.04459872, 0.11868632, -0.05248134)
_C = (2.78157254, 1.64650916, -0.13714390, -0.00649767, -0.00234444, 0.00511868, 0.00187982,
      -0.00204472, -0.00046122, 0.00045724)
POINTS_C = {"Ar": -189.3442, "Hg": -38.8344, "TPW": 0.01, "Ga": 29.7646, "In": 156.5985, "Sn": 231.928,
            "Zn": 419.527, "Al": 660.323}
# fmt: on


def reference_ratio(t_C):
    T_K = t_C + 273.15
    if t_C < 0.01:
        x = (math.log(T_K / 273.16) + 1.5) / 1.5
        return math.exp(sum(a * x**i for i, a in enumerate(_A)))
    return sum(c * ((T_K - 754.15) / 481) ** i for i, c in enumerate(_C))


class Thermometer:
    def ohm_per_K(self, t_C):
        return (self.ohm(t_C + 0.5) - self.ohm(t_C - 0.5)) / 1.0


@dataclass
class Its90(Thermometer):
    """`bumps` are its non-uniqueness: parabolas in mK, each as (low_C, high_C, factor)."""

    rtpw_ohm: float
    a: float
    b: float
    b_below: float
    bumps: list = field(default_factory=list)

    def ohm(self, t_C):
        t_C += sum(f * (t_C - low) * (high - t_C) for low, high, f in self.bumps if low < t_C < high) / 1e3
        W = wr = reference_ratio(t_C)
        for _ in range(4):
            second = self.b * (W - 1) if t_C >= 0.01 else self.b_below * math.log(W)
            W = wr + (W - 1) * (self.a + second)
        return self.rtpw_ohm * W


@dataclass
class Industrial(Thermometer):
    R0: float
    A: float
    B: float
    C: float

    def ohm(self, t_C):
        below = self.C * (t_C - 100) * t_C**3 if t_C < 0 else 0
        return self.R0 * (1 + self.A * t_C + self.B * t_C**2 + below)


def standard(rng):
    """A 25 Ω SPRT."""
    return Its90(
        rng.uniform(25.2, 25.8), rng.uniform(-3e-4, -5e-5), rng.gauss(-1e-5, 8e-6), rng.gauss(0, 6e-6)
    )


def secondary(rng):
    """A 100 Ω thermometer of slightly less pure platinum."""
    return Its90(rng.gauss(100, 0.03), rng.uniform(-9e-4, -2e-4), rng.gauss(-2e-5, 2e-5), rng.gauss(0, 1e-5))


def industrial(rng):
    """A Pt100, mostly within class B."""
    return Industrial(
        rng.gauss(100, 0.04), rng.gauss(3.9083e-3, 4e-6), rng.gauss(-5.775e-7, 6e-9), -4.183e-12
    )
