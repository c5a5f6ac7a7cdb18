"""The defining fixed points of the platinum range (ITS-90 tables 1 and 2; CCT Guide, part 2.1)."""

from dataclasses import dataclass
from typing import Literal

ZERO_C_K = 273.15
TPW_K = 273.16
TPW_C = 0.01
STANDARD_PRESSURE_PA = 101_325.0


@dataclass(frozen=True)
class FixedPoint:
    """A point's temperature, and how that depends on depth, pressure and impurities."""

    name: str
    T90_K: float
    state: Literal["triple", "melting", "freezing", "measured"]
    depth_mK_per_m: float = 0.0
    pressure_K_per_Pa: float = 0.0
    cryoscopic_per_K: float | None = None

    @property
    def t90_C(self) -> float:
        """Its temperature in °C."""
        return round(self.T90_K - ZERO_C_K, 6)


FIXED_POINTS = {
    point.name: point
    for point in (
        FixedPoint("e-H2", 13.8033, "triple", 0.25, 34e-8, 73.9e-3),
        # These two are nominal: a job states the temperature that was measured (ITS-90 3.3.1).
        FixedPoint("17K", 17.035, "measured"),
        FixedPoint("20K", 20.27, "measured"),
        FixedPoint("Ne", 24.5561, "triple", 1.9, 16e-8, 66.8e-3),
        FixedPoint("O2", 54.3584, "triple", 1.5, 12e-8, 18.1e-3),
        FixedPoint("Ar", 83.8058, "triple", 3.3, 25e-8, 20.3e-3),
        FixedPoint("Hg", 234.3156, "triple", 7.1, 5.4e-8, 5.041e-3),
        FixedPoint("TPW", TPW_K, "triple", -0.73, -7.5e-8, 9.684e-3),
        FixedPoint("Ga", 302.9146, "melting", -1.2, -2.0e-8, 7.321e-3),
        FixedPoint("In", 429.7485, "freezing", 3.3, 4.9e-8, 2.143e-3),
        FixedPoint("Sn", 505.078, "freezing", 2.2, 3.3e-8, 3.377e-3),
        FixedPoint("Zn", 692.677, "freezing", 2.7, 4.3e-8, 1.772e-3),
        FixedPoint("Al", 933.473, "freezing", 1.6, 7.0e-8, 1.489e-3),
        FixedPoint("Ag", 1234.93, "freezing", 5.4, 6.0e-8, 0.890e-3),
    )
}

# Where the two measured points must lie (ITS-90 3.3.1).
MEASURED_SPANS_K = {"17K": (16.9, 17.1), "20K": (20.2, 20.4)}
