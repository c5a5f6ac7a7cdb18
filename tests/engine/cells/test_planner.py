import math

import numpy as np
import pytest
from scipy.optimize import brentq

from engine.cells.enthalpy import Body, Freezing
from engine.cells.planner import METALS, Design, predict
from engine.points import FIXED_POINTS
from engine.problems import Problem

K, DENSITY, SPECIFIC_HEAT, LATENT = 86.0, 7310.0, 233.0, 28_470.0  # thesis table 5-1
MOLAR_MASS_G = {"In": 114.818, "Sn": 118.710, "Zn": 65.38, "Al": 26.9815, "Ag": 107.868}


def indium(r_edges_m, z_edges_m, side, bottom):
    ones = np.ones((len(z_edges_m) - 1, len(r_edges_m) - 1))
    return Body(
        r_edges_m, z_edges_m, K * ones, DENSITY * SPECIFIC_HEAT * ones, DENSITY * LATENT * ones, side, bottom
    )


@pytest.fixture(scope="module")
def usual():
    return predict(Design())


@pytest.mark.parametrize("below_K", [1.0, 100.0])
def test_a_plane_front_follows_the_stefan_solution(below_K):
    stefan, diffusivity = SPECIFIC_HEAT * below_K / LATENT, K / (DENSITY * SPECIFIC_HEAT)
    rate = brentq(lambda x: x * math.exp(x * x) * math.erf(x) - stefan / math.sqrt(math.pi), 1e-6, 3)
    z_m = np.linspace(0, 0.1, 41)
    slab = Freezing(indium(np.linspace(0, 0.01, 3), z_m, 0.0, math.inf), 0.0, -below_K)
    step_s = (0.08 / (2 * rate)) ** 2 / diffusivity / 300
    for _ in range(3):
        for _ in range(100):
            slab.advance(step_s)
        length_m = 2 * math.sqrt(diffusivity * slab.time_s)
        assert 0.1 * (1 - slab.liquid_fraction) == pytest.approx(rate * length_m, rel=0.02)
    exact_K = -below_K * (1 - math.erf((z_m[10] + z_m[11]) / 2 / length_m) / math.erf(rate))
    assert slab.temperature_K[10, 0] == pytest.approx(exact_K, rel=0.02)


@pytest.mark.parametrize("transfer", [math.inf, 5000.0])
def test_a_cylinder_freezes_inward_as_the_quasi_steady_solution_says(transfer):
    radius_m, below_K = 0.02, 0.5
    rod = Freezing(indium(np.linspace(0, radius_m, 15), np.linspace(0, 0.1, 3), transfer, 0.0), 0.0, -below_K)
    while rod.liquid_fraction > 0.2:
        rod.advance(1.0)
    F = rod.liquid_fraction
    through_solid = radius_m**2 / (4 * K) * (1 - F + F * math.log(F))
    expected_s = DENSITY * LATENT / below_K * (through_solid + radius_m * (1 - F) / (2 * transfer))
    assert rod.time_s == pytest.approx(expected_s, rel=0.02)


def test_the_heat_that_the_furnace_took_is_the_latent_and_the_sensible_heat():
    prediction = predict(Design(impurity_ppm=0.0, furnace_below_K=10.0, transfer_W_per_m2_K=10.0))
    assert prediction.sensor_mK[-1] > -10_000
    metal_m3 = math.pi * (0.017**2 * 0.180 - 0.008**2 * 0.160)
    graphite_m3 = math.pi * (0.021**2 * 0.184 - 0.005**2 * 0.157) - metal_m3
    capacity_J_per_K = metal_m3 * DENSITY * SPECIFIC_HEAT + graphite_m3 * 1800 * 706.9
    expected_J = metal_m3 * DENSITY * LATENT - capacity_J_per_K * prediction.sensor_mK[-1] / 1e3
    assert prediction.mass_kg == pytest.approx(metal_m3 * DENSITY)
    # So weakly cooled, the whole cell is within 0.1 K of its sensor, and 0.1 K is 0.1 % of the heat.
    assert prediction.heat_lost_J == pytest.approx(expected_J, rel=0.001)


def test_energy_is_conserved_at_every_step():
    r_m, z_m = np.linspace(0, 0.02, 7), np.linspace(0, 0.05, 9)
    block = Freezing(indium(r_m, z_m, 800.0, 300.0), 2.0, -5.0)
    mass_kg = DENSITY * np.outer(np.diff(z_m), math.pi * np.diff(r_m**2))
    for step in range(60):
        block.advance(20.0, liquidus_K=-0.001 * step)
        released_J = mass_kg * (SPECIFIC_HEAT * (2.0 - block.temperature_K) + LATENT * (1 - block.liquid))
        assert block.heat_lost_J == pytest.approx(released_J.sum(), rel=1e-7)
    assert block.liquid_fraction == 0


def test_a_grid_twice_as_fine_gives_the_same_curve(usual):
    fine = predict(Design(), fineness=2)
    assert usual.plateau_s == pytest.approx(fine.plateau_s, rel=0.005)
    assert usual.freeze_s == pytest.approx(fine.freeze_s, rel=0.005)
    during = usual.time_s < 0.95 * usual.plateau_s
    assert usual.sensor_mK[during] == pytest.approx(
        np.interp(usual.time_s[during], fine.time_s, fine.sensor_mK), abs=0.02
    )


def test_the_plateau_follows_raoults_law(usual):
    half = np.argmin(np.abs(usual.liquid_fraction - 0.5))
    assert usual.sensor_mK[half] == pytest.approx(-0.1 / 2.143 / usual.liquid_fraction[half], rel=0.01)


def test_the_trends_of_geometry_purity_and_furnace(usual):
    assert predict(Design(furnace_below_K=0.5)).freeze_s == pytest.approx(2 * usual.freeze_s, rel=0.01)
    assert predict(Design(crucible_inner_diameter_mm=40.0)).plateau_s > 1.1 * usual.plateau_s
    assert predict(Design(below_well_mm=5.0)).plateau_s < 0.9 * usual.plateau_s
    assert predict(Design(impurity_ppm=2.0)).plateau_s < 0.7 * usual.plateau_s


@pytest.mark.parametrize("metal", METALS)
def test_each_latent_heat_agrees_with_the_cryoscopic_constant(metal):
    point = FIXED_POINTS[metal]
    J_per_mol = point.cryoscopic_per_K * 8.31446 * point.T90_K**2
    assert METALS[metal].latent_J_per_kg == pytest.approx(1e3 * J_per_mol / MOLAR_MASS_G[metal], rel=0.025)


def test_an_absurd_cell_ends_in_a_few_hundred_steps_and_reports_progress():
    design = Design(
        crucible_inner_diameter_mm=17.0, crucible_wall_mm=500.0, furnace_below_K=20.0, transfer_W_per_m2_K=1e4
    )
    done = []
    predict(design, lambda part, whole: done.append(part / whole))
    assert len(done) < 500
    assert (done[0], done[-1]) == (0, 1)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"well_wall_mm": 8.0}, "well_wall_mm"),
        ({"well_outer_diameter_mm": 34.0}, "well_outer_diameter_mm"),
        ({"metal_height_mm": 50.0}, "metal_height_mm"),
        ({"impurity_ppm": 100.0, "furnace_below_K": 0.05}, "furnace_below_K"),
    ],
)
def test_an_impossible_cell_names_its_dimension(changes, key):
    with pytest.raises(Problem) as raised:
        predict(Design(**changes))
    assert raised.value.place.key == key
