"""The comparison of two made-up cells, whose uncertainties of 3 mK and 4 mK combine to 5 mK."""

import pytest

from engine.cells.comparison import check_temperatures, offset_mK, offsets_mK, verdict
from engine.cells.studies import Comparison
from engine.problems import Problem

INDIUM_K = 429.7485


def compared(T90_K=429.7455, reference_T90_K=429.7495):
    return Comparison(T90_K=T90_K, U_mK=3.0, reference_T90_K=reference_T90_K, reference_U_mK=4.0)


@pytest.mark.parametrize(
    ("T90_K", "difference_mK", "En", "agree"),
    [(429.7446, -4.9, 0.98, True), (429.7444, -5.1, 1.02, False), (429.7546, 5.1, 1.02, False)],
)
def test_cells_agree_up_to_a_normalised_error_of_one(T90_K, difference_mK, En, agree):
    good, words = verdict(compared(T90_K))
    assert (good, words.code) == (agree, "cells.agree" if agree else "cells.disagree")
    assert words.values == pytest.approx({"En": En, "difference_mK": difference_mK})


@pytest.mark.parametrize(
    ("T90_K", "beyond_K", "reference_T90_K"),
    [(273.155, 273.154999, 273.16), (505.083, 505.083001, 505.078), (1234.925, 1234.924999, 1234.93)],
)
def test_cells_exactly_on_the_limit_agree_and_a_microkelvin_beyond_it_do_not(
    T90_K, beyond_K, reference_T90_K
):
    assert verdict(compared(T90_K, reference_T90_K))[0]
    assert not verdict(compared(beyond_K, reference_T90_K))[0]


def test_each_cell_has_its_offset_from_the_defined_temperature():
    assert offsets_mK(compared(), INDIUM_K) == pytest.approx((-3.0, 1.0))
    offset = offset_mK(compared(), INDIUM_K)
    assert (offset.value, offset.standard_u) == (-3.0, 1.5)


@pytest.mark.parametrize("key", ["T90_K", "reference_T90_K"])
@pytest.mark.parametrize("given", [156.5985, 430.8])
def test_a_temperature_in_celsius_or_over_a_kelvin_away_is_refused(key, given):
    check_temperatures(compared(428.8, 430.7), INDIUM_K)
    with pytest.raises(Problem, match="not_this_point") as raised:
        check_temperatures(compared(**{key: given}), INDIUM_K)
    assert raised.value.place.key == key
