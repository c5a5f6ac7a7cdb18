"""The parts of the ITS-90 that no platinum thermometer defines (ITS-90 3.1, 3.2, 3.3.1 and 3.4).

Each function refuses a value outside the range in which the scale defines it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.scale import horner

Isotope = Literal["He-3", "He-4"]

HYDROGEN_K = FIXED_POINTS["e-H2"].T90_K
NEON_K = FIXED_POINTS["Ne"].T90_K
SILVER_K = FIXED_POINTS["Ag"].T90_K
RADIATION_POINTS_K = {"Ag": SILVER_K, "Au": 1337.33, "Cu": 1357.77}
C2_M_K = 0.014388

# A limit's pressure, typed with its printed digits, must not be refused for its rounding.
_SLACK_K = 1e-4


def _root(function: Callable[[float], float], target: float, low: float, high: float) -> float:
    """Where a rising function reaches a value, by bisection to the last digit."""
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < target else (low, middle)
    return (low + high) / 2


def _check_range(T90_K: float, low_K: float, high_K: float) -> None:
    if not low_K - _SLACK_K <= T90_K <= high_K + _SLACK_K:
        raise Problem("cells.temperature_out_of_range", low_K=low_K, high_K=high_K)


@dataclass(frozen=True)
class _VapourEquation:
    """Equation 3, with one column of table 3."""

    low_K: float
    high_K: float
    A: tuple[float, ...]
    B: float
    C: float

    def temperature_K(self, pressure_Pa: float) -> float:
        return float(horner(self.A, (math.log(pressure_Pa) - self.B) / self.C))

    def pressure_Pa(self, T90_K: float) -> float:
        return math.exp(self.B + self.C * _root(lambda x: horner(self.A, x), T90_K, -1.05, 1.05))


# fmt: off
_HELIUM = {
    "He-3": (
        _VapourEquation(0.65, 3.2, (1.053447, 0.980106, 0.676380, 0.372692, 0.151656, -0.002263, 0.006596,
                                    0.088966, -0.004770, -0.054943), 7.3, 4.3),
    ),
    "He-4": (
        _VapourEquation(1.25, 2.1768, (1.392408, 0.527153, 0.166756, 0.050988, 0.026514, 0.001975, -0.017976,
                                       0.005409, 0.013259), 5.6, 2.9),
        _VapourEquation(2.1768, 5.0, (3.146631, 1.357655, 0.413923, 0.091159, 0.016349, 0.001826, -0.004325,
                                      -0.004973), 10.3, 1.9),
    ),
}
# Equations 6a and 6b: in cm³/mol, by powers of 1/T.
_VIRIAL = {
    "He-3": (16.69, -336.98, 91.04, -13.82),
    "He-4": (16.708, -374.05, -383.53, 1799.2, -4033.2, 3252.8),
}
# fmt: on


def helium_range_K(isotope: Isotope) -> tuple[float, float]:
    """The lowest and the highest T90 that the isotope's vapour pressure defines, in kelvin."""
    return _HELIUM[isotope][0].low_K, _HELIUM[isotope][-1].high_K


def helium_temperature_K(isotope: Isotope, pressure_Pa: float) -> float:
    """T90 in kelvin from helium's vapour pressure (ITS-90 equation 3)."""
    first, last = _HELIUM[isotope][0], _HELIUM[isotope][-1]
    # The range is judged on the pressure, because outside it the polynomial turns back into it.
    if (
        not first.pressure_Pa(first.low_K - _SLACK_K)
        <= pressure_Pa
        <= last.pressure_Pa(last.high_K + _SLACK_K)
    ):
        raise _pressure_problem(first.pressure_Pa(first.low_K), last.pressure_Pa(last.high_K))
    return (first if pressure_Pa <= first.pressure_Pa(first.high_K) else last).temperature_K(pressure_Pa)


def helium_pressure_Pa(isotope: Isotope, T90_K: float) -> float:
    """Helium's vapour pressure in pascals at this T90."""
    _check_range(T90_K, *helium_range_K(isotope))
    first, last = _HELIUM[isotope][0], _HELIUM[isotope][-1]
    return (first if first.high_K >= T90_K else last).pressure_Pa(T90_K)


def _pressure_problem(low_Pa: float, high_Pa: float) -> Problem:
    return Problem("cells.pressure_out_of_range", low_Pa=low_Pa, high_Pa=high_Pa)


# Equations 11a and 11b: the temperature in K, the pressure there in kPa, and kPa/K. Each holds for ±0.01 K.
_HYDROGEN = ((17.035, 33.3213, 13.32), (20.27, 101.292, 30.0))
_HYDROGEN_REACH_K = 0.01 + 1e-9


def hydrogen_temperature_K(pressure_Pa: float) -> float:
    """T90 in kelvin near 17 K or 20.3 K, from equilibrium hydrogen's vapour pressure."""
    for centre_K, centre_kPa, kPa_per_K in _HYDROGEN:
        from_centre_K = (pressure_Pa / 1e3 - centre_kPa) / kPa_per_K
        if abs(from_centre_K) <= _HYDROGEN_REACH_K:
            return centre_K + from_centre_K
    raise Problem("cells.hydrogen_out_of_range")


def hydrogen_pressure_Pa(T90_K: float) -> float:
    """Equilibrium hydrogen's vapour pressure in pascals, near 17 K or 20.3 K."""
    for centre_K, centre_kPa, kPa_per_K in _HYDROGEN:
        if abs(T90_K - centre_K) <= _HYDROGEN_REACH_K:
            return 1e3 * (centre_kPa + kPa_per_K * (T90_K - centre_K))
    raise Problem("cells.hydrogen_out_of_range")


def second_virial_m3_per_mol(isotope: Isotope, T90_K: float) -> float:
    """Helium's second virial coefficient at this T90 (ITS-90 equation 6)."""
    return float(horner(_VIRIAL[isotope], 1 / T90_K)) * 1e-6


@dataclass(frozen=True)
class GasThermometer:
    """T90 = (a + bp + cp²)/(1 + B(T90) N/V), equation 5. With no density it is equation 4."""

    isotope: Isotope
    density_mol_per_m3: float
    a_K: float
    b_K_per_Pa: float
    c_K_per_Pa2: float

    @property
    def low_K(self) -> float:
        """The lowest T90 at which it may be used, in kelvin."""
        return 3.0 if self.density_mol_per_m3 else 4.2

    def _quadratic_K(self, pressure_Pa: float) -> float:
        return self.a_K + self.b_K_per_Pa * pressure_Pa + self.c_K_per_Pa2 * pressure_Pa**2

    def _ideal_K(self, T90_K: float) -> float:
        return T90_K * (1 + second_virial_m3_per_mol(self.isotope, T90_K) * self.density_mol_per_m3)

    def _pressure_Pa(self, T90_K: float) -> float:
        rise_K = self._ideal_K(T90_K) - self.a_K
        return 2 * rise_K / (self.b_K_per_Pa + math.sqrt(self.b_K_per_Pa**2 + 4 * self.c_K_per_Pa2 * rise_K))

    def pressure_Pa(self, T90_K: float) -> float:
        """Its pressure in pascals at this T90."""
        _check_range(T90_K, self.low_K, NEON_K)
        return self._pressure_Pa(T90_K)

    def temperature_K(self, pressure_Pa: float) -> float:
        """T90 in kelvin at this pressure."""
        low_K, high_K = self.low_K - _SLACK_K, NEON_K + _SLACK_K
        if not self._pressure_Pa(low_K) <= pressure_Pa <= self._pressure_Pa(high_K):
            raise _pressure_problem(self._pressure_Pa(self.low_K), self._pressure_Pa(NEON_K))
        return _root(self._ideal_K, self._quadratic_K(pressure_Pa), low_K, high_K)


# Far above any density in use, and well below that at which equation 5 would stop rising with temperature.
_DENSEST_MOL_PER_M3 = 1000.0


def calibrate_gas_thermometer(
    isotope: Isotope,
    lowest_K: float,
    pressures_Pa: tuple[float, float, float],
    density_mol_per_m3: float | None = None,
) -> GasThermometer:
    """From the pressures at `lowest_K`, at the triple point of hydrogen and at that of neon."""
    if not 3.0 <= lowest_K <= 5.0:
        raise Problem("cells.gas_lowest_point")
    if density_mol_per_m3 is None and (isotope == "He-3" or lowest_K < 4.2):
        raise Problem("cells.gas_needs_density")
    if density_mol_per_m3 is not None and not 0 < density_mol_per_m3 <= _DENSEST_MOL_PER_M3:
        raise Problem("cells.gas_density", most=_DENSEST_MOL_PER_M3)
    empty = GasThermometer(isotope, density_mol_per_m3 or 0.0, 0.0, 0.0, 0.0)
    ideal_K = [empty._ideal_K(T90_K) for T90_K in (lowest_K, HYDROGEN_K, NEON_K)]
    per_K = [pressure_Pa / T_K for pressure_Pa, T_K in zip(pressures_Pa, ideal_K, strict=True)]
    if not 1e-3 < min(per_K) <= max(per_K) < min(1.15 * min(per_K), 1e6):
        raise Problem("cells.gas_pressures")
    c, b, a = (float(each) for each in np.polyfit(pressures_Pa, ideal_K, 2))
    return GasThermometer(isotope, empty.density_mol_per_m3, a, b, c)


_WAVELENGTHS_NM = (100.0, 20_000.0)
_HOTTEST_K = 1e6


def _c2_over_wavelength_K(wavelength_nm: float) -> float:
    if not _WAVELENGTHS_NM[0] <= wavelength_nm <= _WAVELENGTHS_NM[1]:
        raise Problem("cells.wavelength", low_nm=_WAVELENGTHS_NM[0], high_nm=_WAVELENGTHS_NM[1])
    return C2_M_K / (wavelength_nm * 1e-9)


def radiance_ratio(reference: str, wavelength_nm: float, T90_K: float) -> float:
    """Equation 15, against the freezing point of Ag, Au or Cu. The wavelength is in vacuum."""
    x_K = _c2_over_wavelength_K(wavelength_nm)
    if not SILVER_K - _SLACK_K <= T90_K <= _HOTTEST_K:
        raise Problem("cells.below_silver")
    return math.expm1(x_K / RADIATION_POINTS_K[reference]) / math.expm1(x_K / T90_K)


def radiation_temperature_K(reference: str, wavelength_nm: float, ratio: float) -> float:
    """T90 in kelvin from a ratio of spectral radiances (ITS-90 equation 15)."""
    x_K = _c2_over_wavelength_K(wavelength_nm)
    least, most = (radiance_ratio(reference, wavelength_nm, T_K) for T_K in (SILVER_K - _SLACK_K, _HOTTEST_K))
    if not least <= ratio <= most:
        raise Problem("cells.below_silver")
    return x_K / math.log1p(math.expm1(x_K / RADIATION_POINTS_K[reference]) / ratio)
