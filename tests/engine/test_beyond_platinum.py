import math

import numpy as np
import pytest

from engine import beyond_platinum as scale
from engine.problems import Problem

R = 8.314462618


@pytest.mark.parametrize(
    ("isotope", "pressure_Pa", "T90_K", "within_K"),
    [
        ("He-4", 5041.8, 2.1768, 5e-5),  # the lambda point
        ("He-4", 101_325.0, 4.2221, 5e-5),  # the normal boiling points
        ("He-3", 101_325.0, 3.1968, 5e-5),
        ("He-4", 114.7, 1.25, 1e-4),  # the ends of the ranges; this pressure has only four digits
        ("He-4", 196_016.0, 5.0, 5e-5),
        ("He-3", 115.9, 0.65, 5e-5),
    ],
)
def test_helium_at_its_known_points(isotope, pressure_Pa, T90_K, within_K):
    assert scale.helium_temperature_K(isotope, pressure_Pa) == pytest.approx(T90_K, abs=within_K)


def test_the_two_helium_4_equations_meet_at_the_lambda_point():
    below, above = (scale.helium_pressure_Pa("He-4", T_K) for T_K in (2.1768, 2.1768 + 1e-12))
    assert below == pytest.approx(above, abs=0.02)  # 2 µK


@pytest.mark.parametrize("isotope", ["He-3", "He-4"])
def test_helium_round_trips_and_is_refused_outside_its_range(isotope):
    low_K, high_K = scale.helium_range_K(isotope)
    for T_K in np.linspace(low_K, high_K, 40):
        assert scale.helium_temperature_K(isotope, scale.helium_pressure_Pa(isotope, T_K)) == pytest.approx(
            T_K, abs=1e-9
        )
    for pressure_Pa in (-1.0, 0.0, 1.0, 110.0, 2e5, 1e7, math.nan):
        with pytest.raises(Problem, match="pressure_out_of_range"):
            scale.helium_temperature_K(isotope, pressure_Pa)
    for T_K in (low_K - 0.001, high_K + 0.001):
        with pytest.raises(Problem, match="temperature_out_of_range"):
            scale.helium_pressure_Pa(isotope, T_K)


@pytest.mark.parametrize(
    ("pressure_Pa", "T90_K"), [(33_321.3, 17.035), (33_454.5, 17.045), (101_292.0, 20.27), (100_992.0, 20.26)]
)
def test_hydrogen_vapour_pressure(pressure_Pa, T90_K):
    assert scale.hydrogen_temperature_K(pressure_Pa) == pytest.approx(T90_K, abs=1e-9)
    assert scale.hydrogen_pressure_Pa(T90_K) == pytest.approx(pressure_Pa)


def test_hydrogen_boils_at_20_271_K_and_is_refused_between_its_points():
    assert scale.hydrogen_temperature_K(101_325.0) == pytest.approx(20.271, abs=5e-4)
    with pytest.raises(Problem, match="hydrogen_out_of_range"):
        scale.hydrogen_temperature_K(50_000.0)
    with pytest.raises(Problem, match="hydrogen_out_of_range"):
        scale.hydrogen_pressure_Pa(17.05)


@pytest.mark.parametrize(("T_K", "cm3_per_mol"), [(4.0, -85.1), (5.0, -64.3), (10.0, -23.1), (20.0, -2.7)])
def test_the_virial_coefficient_of_helium_4_is_near_its_calculated_value(T_K, cm3_per_mol):
    # The scale's equation was fitted to measurements, good to about 0.3 cm³/mol.
    assert 1e6 * scale.second_virial_m3_per_mol("He-4", T_K) == pytest.approx(cm3_per_mol, abs=0.3)


def real_gas_Pa(isotope, density, T_K):
    """Equations 6a and 6b, written out."""
    B = {
        "He-3": 16.69 - 336.98 / T_K + 91.04 / T_K**2 - 13.82 / T_K**3,
        "He-4": 16.708 - 374.05 / T_K - 383.53 / T_K**2 + 1799.2 / T_K**3 - 4033.2 / T_K**4 + 3252.8 / T_K**5,
    }[isotope]
    return density * R * T_K * (1 + 1e-6 * B * density)


@pytest.mark.parametrize(
    ("isotope", "lowest_K", "stated", "within_K"),
    [("He-3", 3.0, 160.0, 1e-9), ("He-4", 3.2, 160.0, 1e-9), ("He-4", 4.2221, None, 1e-3)],
)
def test_a_gas_thermometer_reads_a_real_gas(isotope, lowest_K, stated, within_K):
    pressures_Pa = tuple(real_gas_Pa(isotope, 160.0, T_K) for T_K in (lowest_K, 13.8033, 24.5561))
    gas = scale.calibrate_gas_thermometer(isotope, lowest_K, pressures_Pa, stated)
    for T_K in (lowest_K, 6.0, 17.0, 20.3, 24.5561):
        assert gas.temperature_K(real_gas_Pa(isotope, 160.0, T_K)) == pytest.approx(T_K, abs=within_K)
        assert gas.temperature_K(gas.pressure_Pa(T_K)) == pytest.approx(T_K, abs=1e-9)
    for T_K in (2.9 if stated else 4.1, 24.6):
        with pytest.raises(Problem, match="out_of_range"):
            gas.temperature_K(real_gas_Pa(isotope, 160.0, T_K))


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("He-4", 5.5, (5500.0, 13_803.0, 24_556.0)), "gas_lowest_point"),
        (("He-4", 4.0, (4000.0, 13_803.0, 24_556.0)), "gas_needs_density"),
        (("He-3", 4.5, (4500.0, 13_803.0, 24_556.0)), "gas_needs_density"),
        (("He-3", 4.5, (4500.0, 13_803.0, 24_556.0), 0.0), "gas_density"),
        (("He-4", 4.5, (4500.0, 24_556.0, 13_803.0)), "gas_pressures"),
        (("He-4", 4.5, (0.0, 0.0, 0.0)), "gas_pressures"),
    ],
)
def test_a_gas_thermometer_outside_the_definition_is_refused(arguments, code):
    with pytest.raises(Problem, match=code):
        scale.calibrate_gas_thermometer(*arguments)


def test_the_radiance_of_gold_against_silver():
    # Wien's approximation, which is good to 1e-7 here.
    wien = math.exp(0.014388 / 650e-9 * (1 / 1234.93 - 1 / 1337.33))
    assert scale.radiance_ratio("Ag", 650.0, 1337.33) == pytest.approx(wien, rel=1e-7)
    assert scale.radiation_temperature_K("Ag", 650.0, wien) == pytest.approx(1337.33, abs=1e-4)
    assert scale.radiation_temperature_K("Cu", 900.0, 1.0) == pytest.approx(1357.77, abs=1e-9)


def test_the_radiation_law_is_plancks_and_not_wiens():
    ratio = (math.exp(0.014388 / (1e-5 * 1337.33)) - 1) / (math.exp(0.014388 / (1e-5 * 3000)) - 1)
    assert scale.radiation_temperature_K("Au", 10_000.0, ratio) == pytest.approx(3000)


@pytest.mark.parametrize("ratio", [-1.0, 0.0, 0.2, 1e300])
def test_the_radiation_law_is_refused_outside_its_range(ratio):
    with pytest.raises(Problem, match="below_silver"):
        scale.radiation_temperature_K("Au", 650.0, ratio)
