"""The figures that the planner prints, against a heat balance worked out by hand."""

import math

import numpy as np
import pytest

from engine.cells.planner import Design, estimated_transfer_W_per_m2_K, predict


@pytest.fixture(scope="module")
def weakly_cooled():
    return predict(Design(impurity_ppm=0.2143, transfer_W_per_m2_K=2.0, plateau_drop_mK=0.1))


@pytest.mark.parametrize(("metal", "radiation", "gas"), [("In", 9.001, 11.348), ("Al", 92.246, 20.304)])
def test_the_estimated_heat_transfer_is_radiation_and_conduction(metal, radiation, gas):
    """They are 2 σ T³, and 0.026 W/(m K) × (T/300 K)^0.75 across 3 mm."""
    assert estimated_transfer_W_per_m2_K(metal) == pytest.approx(radiation + gas, abs=0.005)


def test_a_weakly_cooled_cell_freezes_in_its_latent_heat_over_the_loss_of_its_side_and_bottom(weakly_cooled):
    latent_J = 28_470 * 7310 * math.pi * (0.017**2 * 0.180 - 0.008**2 * 0.160)
    loss_W = 2.0 * math.pi * (0.042 * 0.184 + 0.021**2)
    assert weakly_cooled.freeze_s == pytest.approx(latent_J / loss_W, rel=0.005)


def test_the_plateau_lasts_until_the_liquidus_has_fallen_by_the_chosen_amount(weakly_cooled):
    """It starts at −c/A = −0.1 mK, so it has fallen by 0.1 mK more when half of the metal is frozen."""
    assert weakly_cooled.start_mK == pytest.approx(-0.1)
    assert weakly_cooled.plateau_s == pytest.approx(weakly_cooled.freeze_s / 2, rel=0.005)


def test_the_curve_runs_on_a_little_after_the_last_liquid(weakly_cooled):
    after = weakly_cooled.time_s >= weakly_cooled.freeze_s
    assert np.array_equal(weakly_cooled.liquid_fraction == 0, after)
    assert weakly_cooled.time_s[-1] == pytest.approx(1.03 * weakly_cooled.freeze_s, rel=0.002)
