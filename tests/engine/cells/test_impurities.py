"""The 1/F fit, on made-up plateaus that follow Raoult's law, and the purity that a user types."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import linregress

from engine.cells.impurities import fit_liquidus
from engine.cells.studies import Purity
from engine.cells.trace import Trace
from engine.cells.views import against_inverse
from engine.problems import Problem

START_S, END_S = 1000.0, 9000.0
DONE = np.arange(1, 16) / 16
TIME_S = START_S + DONE * (END_S - START_S)


def fit_of(mK, freezing=True, cryoscopic_per_K=2e-3):
    return fit_liquidus(Trace(TIME_S, mK), START_S, END_S, freezing, cryoscopic_per_K)


@pytest.mark.parametrize(("freezing", "liquid"), [(True, 1 - DONE), (False, DONE)])
def test_only_the_middle_half_of_a_freeze_or_a_melt_is_fitted(freezing, liquid):
    fit = fit_of(5 - 0.2 / liquid + 9.0 * (np.abs(liquid - 0.5) > 0.25), freezing)
    assert (fit.pure_mK, fit.depression_mK, fit.fraction) == pytest.approx((5, 0.2, 0.2e-3 * 2e-3))
    assert len(fit.against_inverse) == 9


def test_the_uncertainty_is_the_standard_error_of_the_slope():
    mK = 5 - 0.2 / DONE + np.random.default_rng(0).normal(0, 0.05, len(DONE))
    fit, expected = fit_of(mK, freezing=False), linregress(1 / DONE[3:12], mK[3:12])
    assert (fit.depression_mK, fit.u_depression_mK) == pytest.approx((-expected.slope, expected.stderr))


@pytest.mark.parametrize(("depression_mK", "resolved"), [(0.21, True), (0.19, False), (-0.5, False)])
def test_a_depression_must_exceed_twice_its_uncertainty(depression_mK, resolved):
    assert replace(fit_of(DONE), depression_mK=depression_mK, u_depression_mK=0.1).resolved == resolved


def test_a_point_with_no_cryoscopic_constant_gets_no_content():
    assert fit_of(-0.2 / (1 - DONE), cryoscopic_per_K=None).fraction is None


def test_a_fit_needs_five_readings_at_different_times():
    def fit(time_s):
        return fit_liquidus(Trace(time_s, np.zeros(len(time_s))), START_S, END_S, True, None)

    assert fit(TIME_S[4:9]).depression_mK == 0
    assert fit(TIME_S[4:8]) is None
    assert fit(np.full(5, 5000.0)) is None


def test_the_plot_is_counted_from_the_pure_metal():
    measured, line = against_inverse(fit_of(5 - 0.2 / (1 - DONE)))
    assert measured.mK == pytest.approx(-0.2 * measured.time_s)
    assert [*line.time_s, *line.mK] == pytest.approx([0, 4, 0, -0.8])


@pytest.mark.parametrize("ppm", [-0.1, 10_001.0])
def test_a_content_below_zero_or_above_one_percent_is_refused(ppm):
    with pytest.raises(Problem, match="bad_ppm"):
        Purity.of_ppm(ppm, method="maximum")


@pytest.mark.parametrize(("method", "code"), [("assay", "empty_assay"), ("maximum", "job.missing")])
def test_a_purity_needs_the_figures_of_its_method(method, code):
    with pytest.raises(Problem, match=code):
        Purity.parse({"method": method})
