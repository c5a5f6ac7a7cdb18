"""A plateau's value, on made-up curves whose shape is known in closed form."""

import json
import math

import numpy as np
import pytest

from cli.main import main
from engine.cells import history, outcomes
from engine.cells.plateau import analyse, within
from engine.cells.studies import Study, ValueRule
from engine.cells.value import plateau_value
from engine.problems import Problem
from tests.engine.cells.curves import Recipe, make

LIQUIDUS, WINDOW = ValueRule(kind="liquidus"), ValueRule(kind="window", liquid_fraction=(0.6, 0.9))
# Three times the noise of the mean of a fiftieth, and what the plateau falls within it.
TOLERANCE_MK = 0.04


def from_mean_mK(made, rule, plateau=None):
    curve = made.curve()
    return (plateau_value(curve, plateau or analyse(curve), rule).ohm - made.mean_ohm) / made.ohm_per_mK


@pytest.mark.parametrize("melt", [False, True])
def test_a_plateau_that_changes_evenly_by_one_millikelvin(melt):
    """Its temperature is F − 0.5 mK from the mean, whichever way it runs."""
    made = make(Recipe(point="Zn", melt=melt, change_mK=1.0, run_off_s=300.0))
    assert from_mean_mK(made, ValueRule()) == pytest.approx(0.0, abs=TOLERANCE_MK)
    assert from_mean_mK(made, LIQUIDUS) == pytest.approx(0.5, abs=TOLERANCE_MK)
    assert from_mean_mK(made, WINDOW) == pytest.approx(0.25, abs=TOLERANCE_MK)


def test_a_drooping_zinc_freeze():
    """With x of it done the curve is (ln 5/0.8 − 1/(1 − 0.8 x)) · 2/4 mK, and the window is its integral."""
    made = make(Recipe(point="Zn", raoult=True, change_mK=2.0, run_off_s=300.0))
    level = math.log(5) / 0.8
    window = math.log((1 - 0.8 * 0.1) / (1 - 0.8 * 0.4)) / (0.8 * 0.3)
    assert from_mean_mK(made, LIQUIDUS) == pytest.approx((level - 1) / 2, abs=TOLERANCE_MK)
    assert from_mean_mK(made, WINDOW) == pytest.approx((level - window) / 2, abs=TOLERANCE_MK)


@pytest.mark.parametrize("seed", range(3))
def test_neither_noise_nor_spikes_lift_the_liquidus(seed):
    made = make(Recipe(change_mK=0.4, noise_mK=0.1, spikes=30, step_s=5.0, seed=seed))
    assert from_mean_mK(made, LIQUIDUS) == pytest.approx(0.2, abs=TOLERANCE_MK)


def test_a_window_needs_the_whole_plateau():
    made = make(Recipe())
    cut = made.curve()
    cut = type(cut)(**{**vars(cut), "trace": cut.trace.between(0, made.end_s - 5000)})
    with pytest.raises(Problem, match="fraction_unknown"):
        plateau_value(cut, analyse(cut), WINDOW)
    curve = made.curve()
    first_half = within(curve, made.start_s, made.start_s + 15_000, analyse(curve).detection)
    with pytest.raises(Problem, match="window_beyond_plateau"):
        plateau_value(curve, first_half, ValueRule(kind="window", liquid_fraction=(0.3, 0.9)))
    for fractions in (None, (0.5, 0.5), (0.5, 90.0)):
        with pytest.raises(Problem, match="bad_window"):
            ValueRule.parse({"kind": "window", "liquid_fraction": fractions})


def test_the_study_and_a_jobs_readings_have_the_chosen_value():
    made = make(Recipe(change_mK=1.0))
    curve = made.curve()
    plateau, top_ohm = analyse(curve), made.mean_ohm + 0.5 * made.ohm_per_mK
    readings = outcomes.as_readings(curve, plateau, 1.0, "log", rule=LIQUIDUS)
    close = {"abs": TOLERANCE_MK * made.ohm_per_mK}
    assert np.mean([each.resistance_ohm for each in readings]) == pytest.approx(top_ohm, **close)
    saved = [outcomes.as_realisation(curve, plateau, "log", rule=rule) for rule in (None, LIQUIDUS, LIQUIDUS)]
    assert (saved[1].analysis.value_rule, saved[1].W * curve.rtpw_ohm) == (
        LIQUIDUS,
        pytest.approx(top_ohm, **close),
    )
    assert "value_rule" not in saved[0].as_data()["analysis"]
    studies = [Study(index, None, each) for index, each in enumerate(saved)]
    assert history.chart(studies, "W", curve.T90_K).values == (0.0, 0.0)


def test_the_command_takes_the_rule(tmp_path, capsys):
    made, log = make(Recipe(change_mK=1.0, run_off_s=300.0)), tmp_path / "log.csv"
    rows = np.column_stack([made.time_s, made.ohm])
    np.savetxt(log, rows, "%.8f", ",", header="time_s,resistance_ohm", comments="")
    command = ["plateau", str(log), "--point", "In", "--rtpw", "25.5", "--json"]
    assert main([*command, "--liquid-fraction", "0.9", "0.6"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["value"], found["liquid_fraction"]) == ("window", [0.6, 0.9])
    assert (found["value_ohm"] - made.mean_ohm) / made.ohm_per_mK == pytest.approx(0.25, abs=TOLERANCE_MK)
    assert main([*command, "--value", "window"]) == 2
    assert "two liquid fractions" in capsys.readouterr().err
