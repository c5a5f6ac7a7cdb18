"""A result as a later job uses it: as the previous certificate, or as a reference's calibration."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine.as_certified import as_previous, as_reference, fits_at, uncertainty_table
from engine.compute import compute
from engine.equipment import Reference
from engine.problems import Problem
from engine.result import CurveUncertainty
from tests.engine.made_up import case, fixed_point_job, point_at
from tests.support import example_job


@cache
def sprt():
    return compute(example_job("sprt-ar-to-zn"))


def table_of(*curves):
    """Each curve is its temperatures and its U at k = 2."""
    spreads = [
        CurveUncertainty(t90_C=tuple(t), u_mK=tuple(U / 2 for U in Us), k=2.0, cmc_mK=(None,) * len(t))
        for t, Us in curves
    ]
    rows = uncertainty_table([replace(sprt().fits[0], uncertainty=each) for each in spreads])
    return [row.t90_C for row in rows], [row.uncertainty_mK.U for row in rows]


def test_the_curves_are_those_of_the_asked_current_or_else_the_working_one():
    assert [(fit.subrange, fit.current_mA) for fit in fits_at(sprt(), 0.0)] == [("ar-tpw", 0), ("tpw-zn", 0)]
    assert [fit.current_mA for fit in fits_at(sprt(), 5.0)] == [1, 1]


def test_u_is_rounded_up_to_three_digits_and_the_larger_one_stands_where_curves_meet():
    below, above = ([-100.0, 0.0], [0.12341, 2.0]), ([0.0, 100.0, 200.0], [1.5, 123.01, 1.1])
    assert table_of(below, above) == ([-100, 0, 100, 200], [0.124, 2.0, 124, 1.1])
    assert table_of(([-100.0, 0.0], [1.0, 1.0]), above)[1] == [1.0, 1.5, 124, 1.1]


@pytest.mark.parametrize("peak", [3, 44, 117])
def test_a_peak_between_two_rows_raises_those_two_alone(peak):
    t_C = list(map(float, range(121)))
    at_C, U_mK = table_of((t_C, [3.0 if t == peak else 1.0 for t in t_C]))
    assert at_C == list(range(0, 121, 10))
    assert U_mK == [3.0 if abs(t - peak) < 10 else 1.0 for t in at_C]


def test_a_reference_takes_each_curve_on_its_own_side():
    below, above = fits_at(sprt(), 1.0)
    found = as_reference(sprt(), Reference(id="P1"))
    assert (found.subrange_below, found.subrange, found.range_C) == ("ar-tpw", "tpw-zn", (-189.3442, 419.527))
    assert found.coefficients == pytest.approx(above.curve.coefficients, rel=1e-9)
    assert found.coefficients_below == pytest.approx(below.curve.coefficients, rel=1e-9)


def test_a_reference_takes_the_wider_of_two_subranges_that_start_together():
    result = compute(example_job("inm-in-sn"))
    assert {fit.subrange for fit in result.fits} == {"tpw-in", "tpw-sn"}
    found = as_reference(result, Reference(id="P1"))
    assert (found.subrange, found.subrange_below, found.range_C[1]) == ("tpw-sn", None, 231.928)


def test_a_reference_needs_u_for_every_curve_and_one_change_of_curve():
    below, above = fits_at(sprt(), 1.0)
    [gallium] = compute(fixed_point_job("hg-ga")).fits
    refused = {
        "register.no_curve": (below, replace(above, uncertainty=None)),
        "register.curves_overlap": (replace(gallium, current_mA=1.0, uncertainty=below.uncertainty), above),
    }
    for code, fits in refused.items():
        with pytest.raises(Problem) as raised:
            as_reference(replace(sprt(), fits=fits), Reference())
        assert raised.value.code == code


def test_below_zero_a_readouts_curve_adds_its_departure_to_u():
    result = compute(case("readout-below-zero"))
    [fit] = result.fits
    found, plain = as_reference(result, Reference()), uncertainty_table([fit])
    added_mK = np.subtract(
        *([row.uncertainty_mK.U for row in rows] for rows in (found.calibration_table, plain))
    )
    first_warm = next(index for index, row in enumerate(plain) if row.t90_C > 0)
    assert found.subrange_below == "ar-tpw" and fit.readout_departure_mK > 0.2
    # Rounding up to three digits adds 0.1 mK at most.
    assert added_mK[: first_warm + 1] == pytest.approx(fit.readout_departure_mK + 0.05, abs=0.051)
    assert not added_mK[first_warm + 1 :].any()


def test_the_previous_r_tpw_has_the_u_of_the_water_point():
    stated = as_previous(sprt()).rtpw_uncertainty_mK
    assert stated.quoted == pytest.approx(point_at(sprt(), "TPW").budget.U_mK, rel=0.01)
    comparison = compute(example_job("th005-comparison"))
    water_mK = point_at(comparison, "TPW").budget.U_mK
    assert as_previous(comparison).rtpw_uncertainty_mK.quoted == pytest.approx(water_mK, rel=0.01)
