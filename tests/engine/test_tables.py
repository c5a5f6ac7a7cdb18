"""Conversions and tables from a finished calibration, and the fits that a job could have."""

from dataclasses import replace
from functools import cache

import pytest

from engine.additions import serves
from engine.alternatives import Alternative, alternatives
from engine.calibration import Calibration, annex_table, from_celsius, readout_coefficients, table_step_C
from engine.callendar import cvd_from_callendar
from engine.compute import compute
from engine.curves import iec_60751
from engine.job import BudgetAddition
from engine.problems import Problem
from engine.result import CurveUncertainty, Residual
from tests.engine.made_up import TYPICAL, fixed_point_job, true_W
from tests.support import example_job


@cache
def zinc_fit():
    return compute(fixed_point_job()).fits[0]


def over(low_C, high_C, rtpw_ohm=25.0):
    curve = replace(zinc_fit().curve, low_C=low_C, high_C=high_C, rtpw_ohm=rtpw_ohm)
    return replace(zinc_fit(), curve=curve, uncertainty=None)


def test_boiling_water_in_each_unit():
    assert [from_celsius(100, unit) for unit in ("°C", "K", "°F")] == pytest.approx([100, 373.15, 212])


def test_a_temperature_takes_the_narrowest_curve_that_covers_it_or_else_the_nearest():
    calibration = Calibration.of([over(0, 300, 1.0), over(250, 350, 2.0)])
    rows = calibration.at_temperatures([-5, 100, 280, 400])
    assert calibration.span_C == (0, 350)
    assert [round(row.resistance_ohm / row.W) for row in rows] == [1, 1, 2, 2]
    assert pytest.approx(true_W("tpw-zn", TYPICAL["tpw-zn"], 553.15), abs=1e-9) == rows[2].W


def test_a_resistance_needs_only_one_curve_that_can_give_it():
    [row] = Calibration.of([over(0, 300, 1.0), over(0, 400)]).at_resistances([25.0])
    assert row.t90_C == pytest.approx(0.01, abs=1e-6)


@pytest.mark.parametrize(("start", "stop", "step"), [(0, 300, 0.001), (100, 50, 1)])
def test_a_table_that_is_too_long_or_runs_backwards_is_refused(start, stop, step):
    with pytest.raises(Problem) as raised:
        Calibration.of([zinc_fit()]).table(start, stop, step)
    assert raised.value.code == "fit.table_rows"


def test_the_annex_has_its_two_ends_and_the_multiples_of_a_step_that_fits_a_page():
    assert [table_step_C(span) for span in (3, 38, 39, 420, 5000)] == [0.1, 1, 2, 20, 50]
    assert [row.t90_C for row in annex_table(over(97.5, 200))] == [97.5, *range(100, 201, 5)]
    # In binary, 0.3 / 0.1 is just below 3, and 2.1 / 0.3 just above 7.
    assert [row.t90_C for row in annex_table(over(0.3, 0.6), 0.1)] == [0.3, 0.4, 0.5, 0.6]
    assert [row.t90_C for row in annex_table(over(1.5, 2.1), 0.3)] == [1.5, 1.8, 2.1]


def test_callendars_constants_of_iec_60751_both_ways():
    found = cvd_from_callendar(R0=100, alpha=0.00385055, delta=1.49978574, beta=0.10863383)
    assert found == pytest.approx(
        {"R0": 100, "A": 3.9083e-3, "B": -5.775e-7, "C": -4.183e-12}, rel=1e-7, abs=0
    )
    assert [name for name, _value in readout_coefficients(iec_60751(100))] == ["R0", "A", "B", "C"]
    constants = {name: float(value) for name, value in readout_coefficients(iec_60751(100), callendar=True)}
    assert constants == pytest.approx({"R0": 100, "ALPHA": 0.00385055, "DELTA": 1.4997857, "BETA": 0.1086338})


def test_an_own_row_serves_two_kelvin_beyond_its_range():
    row = BudgetAddition.parse({"name": "Made up", "uncertainty_mK": {"u": 1.0}, "range_C": [50.0, 100.0]})
    assert [serves(row, "", t_C) for t_C in (47, 49, 101, 103)] == [False, True, True, False]


def test_an_alternative_shows_its_worst_curve_at_the_working_current():
    def fit(residual_mK, u_mK):
        residuals = (Residual(point="", t90_C=0, residual_mK=residual_mK, fitted=True),)
        spread = CurveUncertainty(t90_C=(0, 1), u_mK=u_mK, k=2, cmc_mK=(None, None))
        return replace(zinc_fit(), residuals=residuals, uncertainty=spread)

    both = Alternative({}, False, (fit(1, (1, 2)), fit(-3, (4, 0.5))))
    assert (both.max_residual_mK, both.max_U_mK) == (3, 8)
    chosen = next(each for each in alternatives(example_job("inm-in-sn")) if each.chosen)
    assert {each.current_mA for each in chosen.fits} == {1}
